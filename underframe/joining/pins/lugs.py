"""Where a pin's axis passes through a component, and the bores that are made there."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache, singledispatch

import numpy as np

from underframe.joining.bench import Bench
from underframe.joining.bolts.stacks import TOUCHING, require_whole_rim, ring, walls_on
from underframe.joining.drilling import drilled
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.pinned import Lug
from underframe.model.connections.welded import WeldedJoint
from underframe.model.errors import ShapeError
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Placement, Z
from underframe.model.parts.milled import Cut, Drilling, Milled
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned, stations
from underframe.model.parts.weldment import Weldment
from underframe.model.places.surfaces import round_holes

IN_LINE = 0.05  # mm between two axes
PARALLEL = 1 - 1e-6  # cosine
_ON_THE_AXIS = np.zeros(2)
_RIM = 0.3  # mm outside a hole, where its member is looked for


def member_of(component: Component, feature: Feature) -> tuple[str, Component]:
    """The member of a ready weldment that has the feature, as a component of its own. Otherwise "" and the whole."""
    name, dot, _ = feature.name.partition(".")
    if not (dot and isinstance(component.part, Weldment)) or feature.name in component.part.faces:
        return "", component
    member = component.part.member(name)
    return name, replace(component, part=member.part, placement=component.placement @ member.placement)


def is_welded(bench: Bench, component: str) -> bool:
    """It is known only once all welds are found."""
    welds = (each for each in bench.connections.values() if isinstance(each, WeldedJoint))
    return isinstance(bench.components[component].part, Weldment) or any(component in weld.parts for weld in welds)


def lugs_of(bench: Bench, where: Feature | Component, axis: Placement, diameter: float) -> list[Lug]:
    """In the order of z. One that has no hole yet has a `hole` of 0. Of a named hole, only the metal round it."""
    component = bench.component(where)
    is_hole = isinstance(where, Feature) and bool(where.frame.diameter)
    if isinstance(where, Feature) and is_hole:
        require_in_line(where, axis)
        if plain := _round_a_plain_hole(component, where, axis):
            return [plain]
    found = list(_walls(component, axis, diameter))
    if isinstance(where, Feature) and is_hole:
        low, high = _span(axis, where.frame.placement, where.frame.depth)
        found = [lug for lug in found if low < lug.middle < high]
    if not found:
        raise ShapeError(f"it meets no metal of {component.name} between flat faces that are square to it.")
    return found


def require_in_line(hole: Feature, axis: Placement) -> None:
    cosine = abs(np.dot(hole.normal, axis.direction(Z)))
    if cosine < PARALLEL:
        angle = np.degrees(np.arccos(cosine))
        raise ShapeError(f"{hole} is not in line with the eye: it is turned by {angle:.3g}°.")
    offset = np.hypot(*axis.local(hole.origin)[:2])
    if offset > IN_LINE:
        raise ShapeError(f"{hole} is not in line with the eye: it is {offset:.3g} mm off. Mate one on the other.")


def _span(axis: Placement, mouth: Placement, depth: float) -> list[float]:
    return sorted(axis.local(mouth.apply([(0, 0, 0), (0, 0, -depth)]))[:, 2].tolist())


def _round_a_plain_hole(component: Component, hole: Feature, axis: Placement) -> Lug | None:
    member, own = member_of(component, hole)
    mouth = own.placement.local(hole.origin)
    for frame in _plain_holes(own.part):
        if frame.diameter == hole.frame.diameter and np.linalg.norm(mouth - frame.origin) < IN_LINE:
            start, _ = _span(axis, hole.frame.placement, frame.depth)
            return Lug(
                component=component.name,
                member=member,
                part=own.part,
                start=start,
                thickness=frame.depth,
                hole=frame.diameter,
                fit=frame.fit,
            )
    return None


@lru_cache(maxsize=16)  # several pins pass through the same plates
def _plain_holes(part: Part) -> list[Frame]:
    """A plate's hole, a turned bore, or one that the design describes itself, has metal all along it."""
    described = [frame for frame in part.faces.values() if frame.diameter and frame.depth]
    return [*described, *(frame for _, frame in round_holes(part))] if isinstance(part, Plate | Turned) else described


def _walls(component: Component, axis: Placement, diameter: float) -> Iterator[Lug]:
    for wall in walls_on(component, axis, _ON_THE_AXIS, diameter):
        hole = wall.hole.diameter if wall.hole else 0.0
        rim = axis.apply(ring(_ON_THE_AXIS, (hole or diameter) + 2 * _RIM, (wall.start + wall.end) / 2))
        member = None
        if isinstance(component.part, Weldment):
            shares = [each.contains(component.placement.local(rim)).sum() for each in component.metal.solids]
            member = component.part.members[int(np.argmax(shares))]
        yield Lug(
            component=component.name,
            member=member.name if member else "",
            part=member.part if member else component.part,
            start=wall.start,
            thickness=wall.end - wall.start,
            hole=hole,
            fit=wall.hole.fit if wall.hole else "",
        )


def bored(bench: Bench, lug: Lug, axis: Placement, diameter: float, fit: str) -> Lug:
    """Makes the hole if there is none, and gives it the fit. One with play, or with its own fit, stays as it is."""
    if lug.fit or lug.hole > diameter + IN_LINE:
        return lug
    component = bench.components[lug.component]
    start = axis.point((0, 0, lug.start))
    bore = Drilling(start, axis.direction(Z), diameter, round(lug.thickness, 6), fit)
    if lug.hole:
        part = with_fit(component.part, component, bore)
    else:
        for wall in walls_on(component, axis, _ON_THE_AXIS, diameter):
            if abs(wall.start - lug.start) < TOUCHING:
                require_whole_rim(wall, axis, _ON_THE_AXIS, diameter)
        part = drilled(component, bore)
    bench.rework(lug.component, part)
    return replace(lug, hole=diameter, fit=fit)


@singledispatch
def with_fit(part: Part, component: Component, bore: Drilling) -> Part:
    """`bore` is in vehicle axes, where the component has a hole already. A given solid takes the fit as a note."""
    note = f"The Ø{bore.diameter:g} bore for the pin is {bore.fit}."
    return replace(part, notes=tuple(dict.fromkeys([*part.notes, note])))


@with_fit.register
def _of_plate(part: Plate, component: Component, bore: Drilling) -> Part:
    is_it = [_is_along(component, bore, frame.origin) for _, frame in round_holes(part)]
    holes = (replace(hole, fit=bore.fit) if here else hole for hole, here in zip(part.holes, is_it, strict=True))
    return replace(part, holes=tuple(holes))


@with_fit.register
def _of_turned(part: Turned, component: Component, bore: Drilling) -> Part:
    steps = (
        replace(step, fit=bore.fit) if _is_along(component, bore, (x + step.length / 2, 0, 0)) else step
        for x, step in stations(part.bore)
    )
    return replace(part, bore=tuple(steps))


@with_fit.register
def _of_milled(part: Milled, component: Component, bore: Drilling) -> Part:
    return replace(part, cuts=tuple(_fitted(cut, component, bore) for cut in part.cuts))


@with_fit.register
def _of_tube(part: Tube, component: Component, bore: Drilling) -> Part:
    return replace(part, holes=tuple(_fitted(hole, component, bore) for hole in part.holes))  # type: ignore[misc]


@with_fit.register
def _of_weldment(part: Weldment, component: Component, bore: Drilling) -> Part:
    """A member's hole is reamed by a cut of the weldment, since other weldments may share the member."""
    cuts = tuple(_fitted(cut, component, bore) for cut in part.cuts)
    return drilled(component, bore) if cuts == part.cuts else replace(part, cuts=cuts)


def _fitted(cut: Cut, component: Component, bore: Drilling) -> Cut:
    if not isinstance(cut, Drilling) or cut.diameter != bore.diameter:
        return cut
    line = np.array([cut.start, np.add(cut.start, cut.direction)])
    on_the_axis = Placement.at(bore.start, bore.direction).local(component.placement.apply(line))
    return replace(cut, fit=bore.fit) if np.abs(on_the_axis[:, :2]).max() < IN_LINE else cut


def _is_along(component: Component, bore: Drilling, point: tuple[float, float, float]) -> bool:
    x, y, z = Placement.at(bore.start, bore.direction).local(component.placement.apply(point))
    return bool(np.hypot(x, y) < IN_LINE and -TOUCHING < z < (bore.depth or 0) + TOUCHING)
