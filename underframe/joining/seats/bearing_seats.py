"""A shaft in one or two rolling bearings."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from typing import Literal

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import Bench, stating
from underframe.joining.pins.hinges import Swing, add_hinge
from underframe.joining.seats.abutments import RingFace, abutment, add_circlip
from underframe.joining.seats.matings import SAME_SIZE, axis_of, fitted, mating_of
from underframe.model.assembly import Contact, Placed
from underframe.model.connections.component import Feature
from underframe.model.connections.seat import WAYS, Abutment, BearingSeat, Mating, SeatedBearing
from underframe.model.errors import ShapeError, require_sizes
from underframe.model.geometry.placement import Placement
from underframe.parts.bearings import RollingBearing, rolling_bearing
from underframe.standards.bearings import BearingSize

_FITS = {"shaft": ("k6", "H7"), "housing": ("g6", "N7")}  # the ring that turns against the load is the tight one
_OPPOSED = {"O": (1, -1), "X": (-1, 1)}  # the way in which each of a pair holds the shaft, in the order of z


def bearing_seat(
    a: Assembling,
    name: str,
    shaft: Feature | Sequence[Feature],
    housing: Feature | Sequence[Feature],
    *,
    size: str | Sequence[str],
    arrangement: Literal["O", "X"] = "O",
    floats: bool = False,
    turning: Literal["shaft", "housing"] = "shaft",
    circlips: bool = False,
    nut: tuple[str, float] | None = None,
    turns: Mapping[str, float] | None = None,
    static_safety: float = 1.5,
    swing: Swing | None = None,
) -> None:
    """Puts a rolling bearing between a step of the `shaft` and a hole of the `housing`, or two between two of each.

    Of deep-groove bearings the first takes the thrust, unless it `floats`. Angular and taper bearings come in pairs,
    back to back ("O") or face to face ("X"). `turning` says which part turns against the load, and so chooses the
    fits. `circlips` adds one wherever a ring that takes thrust has nothing behind it. A lock `nut`, given as its
    part's name and the N that it holds, does that for an inner ring; you place it. `turns` gives the revolutions
    that it must last under each load case, by name. If the shaft is on a body of its own, `swing` drives it from one
    angle to another, in degrees.
    """
    bench = bench_of(a)
    with stating("bearing seat", name):
        steps = [shaft] if isinstance(shaft, Feature) else list(shaft)
        bores = [housing] if isinstance(housing, Feature) else list(housing)
        sizes = [size] * len(steps) if isinstance(size, str | int) else list(size)
        if not 1 <= len(steps) == len(bores) == len(sizes) <= 2:
            raise ShapeError("give one step, one hole and one size, or two steps and two holes.")
        if turning not in _FITS or arrangement not in _OPPOSED:
            raise ShapeError('`turning` is "shaft" or "housing", and `arrangement` is "O" or "X".')
        require_sizes("it", static_safety=static_safety)
        if not isinstance(turns or {}, Mapping) or not all(0 < each < math.inf for each in (turns or {}).values()):
            raise ShapeError('give its turns for each load case, such as turns={"driving": 50e6}.')

        parts = [rolling_bearing(str(each)) for each in sizes]
        matings = [_seated(bench, *each, turning) for each in zip(steps, bores, parts, strict=True)]
        if len({step.component for step in steps}) > 1:
            raise ShapeError("its two steps are on different parts. Give those of one shaft.")
        order = sorted(range(len(matings)), key=lambda index: matings[index].bore.start)
        ways = _ways([part.size for part in parts], order, arrangement, floats)
        seat = BearingSeat(
            name=name,
            parts=tuple(dict.fromkeys(each.component for each in (*steps, *bores))),
            placement=axis_of(bench.component(steps[0])),
            matings=tuple(matings[index] for index in order),
            hardware=tuple(f"{name}-bearing-{number}" for number in range(1, len(order) + 1)),
            bearings=tuple(_bearing(parts[index].size, matings[index], ways[index]) for index in order),
            turns=dict(turns or {}),
            static_safety=static_safety,
            turning=turning,
            covers=nut[:1] if nut else (),
        )
        _place(bench, seat, [parts[index] for index in order], swing)
        bench.connect(seat)
        bench.last_steps.append(partial(_retain, bench, seat, circlips, nut and Abutment(*nut)))


def _seated(bench: Bench, step: Feature, bore: Feature, bearing: RollingBearing, turning: str) -> Mating:
    """The bearing lies against a shoulder if there is one, and else in the middle."""
    size = bearing.size
    mating = mating_of(bench, step, bore)
    if max(abs(mating.diameter - size.bore), abs(mating.bore.hole - size.outside)) > SAME_SIZE:
        raise ShapeError(
            f"the bearing {size.name} needs a shaft of Ø{size.bore:g} in a hole of Ø{size.outside:g}, "
            f"but {step} is Ø{mating.diameter:g} and {bore} is Ø{mating.bore.hole:g}."
        )
    spare = mating.bore.thickness - size.width
    if spare < -SAME_SIZE:
        shared = mating.bore.thickness
        raise ShapeError(f"the bearing {size.name} is {size.width:g} mm wide, but {step} and {bore} share {shared:g}.")

    axis = axis_of(bench.component(step))
    faces = (_face(mating, step.component, axis, ring=ring, looks=way) for ring in ("inner", "outer") for way in WAYS)
    backed = next((face.looks for face in faces if face.is_backed_by(bench.components[face.owner])), 0)
    start = mating.bore.start + spare * (1 + backed) / 2
    mating = replace(mating, bore=replace(mating.bore, start=start, thickness=size.width))
    shaft_fit, bore_fit = _FITS[turning]
    return fitted(bench, mating, step.component, bore, shaft_fit=shaft_fit, bore_fit=bore_fit)


def _face(mating: Mating, shaft: str, axis: Placement, *, ring: str, looks: int) -> RingFace:
    level = mating.bore.end if looks > 0 else mating.bore.start
    if ring == "inner":
        return RingFace(shaft, "shaft", mating.diameter, axis=axis, level=level, looks=looks)
    return RingFace(mating.bore.component, "bore", mating.bore.hole, axis=axis, level=level, looks=looks)


def _ways(sizes: Sequence[BearingSize], order: Sequence[int], arrangement: str, floats: bool) -> list[tuple[int, ...]]:
    one_way = [size for size in sizes if size.is_one_way]
    if not one_way:
        return [() if floats else WAYS, ()]
    if len(one_way) == 1 or floats:
        raise ShapeError(
            f"the bearing {one_way[0].name} takes thrust one way only, and cannot float. "
            "State it together with an angular or taper bearing that faces it."
        )
    return [(_OPPOSED[arrangement][order.index(index)],) for index in range(len(sizes))]


def _bearing(size: BearingSize, mating: Mating, ways: tuple[int, ...]) -> SeatedBearing:
    if not size.is_one_way:
        return SeatedBearing(size, ways, mating.bore.middle)
    return SeatedBearing(size, ways, mating.bore.middle + ways[0] * (size.width / 2 - size.centre))


def _place(bench: Bench, seat: BearingSeat, parts: Sequence[RollingBearing], swing: Swing | None) -> None:
    shaft, *housings = (bench.components[name] for name in seat.parts)
    if seat.matings[0].bore.end > seat.matings[-1].bore.start + SAME_SIZE and len(parts) > 1:
        raise ShapeError("its two bearings would lie in the same place. Give each a step or a hole of its own.")
    if len({each.body for each in housings}) > 1:
        raise ShapeError(f"{' and '.join(seat.parts[1:])} are on different bodies, so the shaft could not turn.")
    for name, part, mating in zip(seat.hardware, parts, seat.matings, strict=True):
        at = Placement.along(seat.placement.point((0, 0, mating.bore.start)), seat.axis)
        bench.hardware.append(Placed(name, part, at, housings[0].body, kit=seat.name))
    if shaft.body != housings[0].body:
        add_hinge(bench, seat, swing)
    elif swing:
        raise ShapeError(f"it has a swing, but {shaft.name} is on the body of its housing. Add it with body=...")


def _retain(bench: Bench, seat: BearingSeat, circlips: bool, nut: Abutment | None) -> None:
    """Last of all, since a cover may be added after the bearing."""
    shaft = seat.parts[0]
    hardware = list(seat.hardware)

    def behind(face: RingFace, moving: str) -> Abutment | None:
        found = abutment(bench, face, moving) or (nut if face.seat == "shaft" else None)
        if found or not circlips:
            return found
        hardware.append(f"{seat.name}-circlip-{len(hardware) - len(seat.hardware) + 1}")
        return add_circlip(bench, face, hardware[-1], seat.name)

    bearings = []
    with stating("bearing seat", seat.name):
        for bearing, mating in zip(seat.bearings, seat.matings, strict=True):
            face = partial(_face, mating, shaft, seat.placement)
            inner = {way: behind(face(ring="inner", looks=-way), mating.bore.component) for way in bearing.ways}
            outer = {way: behind(face(ring="outer", looks=way), shaft) for way in bearing.ways}
            bearings.append(replace(bearing, inner=inner, outer=outer))
    bench.connections[seat.name] = replace(seat, bearings=tuple(bearings), hardware=tuple(hardware))

    # A bearing is drawn as one ring, so it touches all that its inner ring does.
    if bench.components[shaft].body != bench.components[seat.parts[1]].body:
        beside = [each.title for bearing in bearings for each in bearing.inner.values() if each and not each.thrust]
        for ring, other in product(seat.hardware, (shaft, *beside, *hardware[len(seat.hardware) :])):
            bench.contacts.append(Contact(ring, other, "in a rolling bearing"))
