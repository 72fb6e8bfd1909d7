"""A hub that is pressed, splined or keyed onto a shaft."""

import math
from dataclasses import replace
from functools import partial
from typing import Literal

import numpy as np

from underframe.joining.assembling import Assembling, bench_of
from underframe.joining.bench import Bench, stating
from underframe.joining.seats.abutments import RingFace, abutment, add_circlip
from underframe.joining.seats.keyways import cut_hub_keyway, fit_key
from underframe.joining.seats.matings import (
    SAME_SIZE,
    axis_of,
    fitted,
    mating_of,
    require_one_body,
    require_one_size,
    roughness_of,
    span_of,
    step_at,
    turned,
    with_step,
)
from underframe.model.assembly import Contact
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.seat import WAYS, KeySeat, Mating, PressFit, SplineSeat
from underframe.model.errors import ShapeError
from underframe.model.geometry.placement import Y
from underframe.model.parts.turned import Splined, Step, Turned
from underframe.standards import splines
from underframe.standards.fits import limits
from underframe.standards.keys import key_for

_PRESS_FIT = ("H7", "s6")
_KEYED_FIT = ("H7", "k6")
_MOST_FRICTION = 0.3
_TEMPERATURES = (-60.0, 200.0)  # °C, between which the metals keep their strength and their expansion
_IN_MESH = 0.01  # degrees


def press_fit(
    a: Assembling,
    name: str,
    shaft: Feature,
    hub: Feature,
    *,
    fit: str = "",
    friction: float = 0.08,
    cold: float = -30.0,
    hot: float = 80.0,
) -> None:
    """Presses or shrinks the `hub`'s bore onto a step of the `shaft`. It must hold from `cold` to `hot`, in °C.

    `fit` is the bore's and the step's, as "H7/u6". Without it they keep their own, or else become H7/s6.
    The `friction` as shipped is that of oiled steel.
    """
    bench = bench_of(a)
    with stating("press fit", name):
        if not 0 < friction <= _MOST_FRICTION:
            raise ShapeError(f"its friction is {friction:g}, but must be over 0 and at most {_MOST_FRICTION:g}.")
        if not _TEMPERATURES[0] <= cold <= hot <= _TEMPERATURES[1]:
            raise ShapeError(f"`cold` and `hot` must rise, from {_TEMPERATURES[0]:g} to {_TEMPERATURES[1]:g} °C.")
        bore_fit, _, shaft_fit = fit.replace(" ", "").partition("/") if fit else (_PRESS_FIT[0], "", _PRESS_FIT[1])
        if not (bore_fit.isupper() and shaft_fit.islower()):
            raise ShapeError(f'its fit is "{fit}". Give the bore\'s and then the shaft\'s, as "H7/s6".')
        mating = _fixed(bench, shaft, hub)
        mating = fitted(bench, mating, shaft.component, hub, shaft_fit=shaft_fit, bore_fit=bore_fit)
        both = f"{mating.bore.fit}/{mating.fit}"
        if fit and both != f"{bore_fit}/{shaft_fit}":
            raise ShapeError(f"its fit is {fit}, but the parts' own make it {both}. Leave one of the two out.")
        if limits(mating.diameter, mating.fit).lower <= limits(mating.diameter, mating.bore.fit).upper:
            raise ShapeError(f"Ø{mating.diameter:g} {both} may be loose. Use a tighter fit, such as H7/s6, or a key.")
        seat = PressFit(
            name=name,
            parts=(shaft.component, hub.component),
            placement=axis_of(bench.component(shaft)),
            matings=(mating,),
            friction=friction,
            roughness=roughness_of(bench, mating, shaft, hub),
            temperatures=(cold, hot),
        )
        bench.connect(seat)
        bench.notes.append(f"Press or shrink {hub.component} onto {shaft.component}: Ø{mating.diameter:g} {both}.")


def key_seat(a: Assembling, name: str, shaft: Feature, hub: Feature, *, circlips: bool = False) -> None:
    """Keys the `hub`'s bore to a step of the `shaft`, with the longest parallel key DIN 6885 A that fits.

    The key lies on the shaft's +z side. `circlips` adds one on each side of the hub that has nothing behind it.
    A shaft of the vehicle brings its own key: square-ended, as long as the seat, and as strong as that shaft.
    """
    bench = bench_of(a)
    with stating("key seat", name):
        mating = _fixed(bench, shaft, hub)
        mating = fitted(bench, mating, shaft.component, hub, shaft_fit=_KEYED_FIT[1], bore_fit=_KEYED_FIT[0])
        key = key_for(mating.diameter)
        component = bench.component(shaft)
        hardware = []
        if component.given:
            length = mating.bore.thickness
            key_yield = component.part.material.yield_strength(component.part.ruling_size)
            bench.notes.append(
                f"{component.name} must have a square-ended key DIN 6885 B {key.width:g}×{key.height:g}, at least "
                f"{length:g} long. Key and shaft need a yield strength of {key_yield:g} MPa."
            )
        else:
            placed, keyway = fit_key(bench, f"{name}-key", mating, shaft=component.name)
            length = keyway.length - keyway.width
            key_yield = placed.part.material.yield_strength(key.height)
            hardware.append(placed)
        cut_hub_keyway(bench, mating, shaft=component.name, bore=hub)
        bench.hardware += hardware
        seat = KeySeat(
            name=name,
            parts=(shaft.component, hub.component),
            placement=axis_of(component),
            matings=(mating,),
            hardware=tuple(each.name for each in hardware),
            key=key,
            length=length,
            key_yield=key_yield,
        )
        bench.connect(seat)
        bench.last_steps.append(partial(_retain, bench, seat, span_of(hub, seat.placement), circlips))


def spline_seat(
    a: Assembling, name: str, shaft: Feature, hub: Feature, *, module: float | None = None, teeth: int = 0
) -> None:
    """Cuts a spline DIN 5480 on an end step of the `shaft`, and in the bore of a turned `hub`. The hub can slide.

    Describe both with the spline's reference diameter, in mm. They are turned to the tips of its teeth.
    Without a `module`, the shaft has its spline already, and the hub is described with the diameter of that step.
    A hub of the vehicle is drawn without teeth, and the fitter is told which it must have.
    """
    bench = bench_of(a)
    with stating("spline seat", name):
        mating = _fixed(bench, shaft, hub)
        inner = bench.component(shaft)
        outer = bench.component(hub)
        if module is None:
            spline = _own_spline(inner, mating)
        else:
            spline = splines.spline(mating.diameter, module, teeth)
            _spline_shaft(bench, inner, mating, spline)
        if outer.given:
            bench.notes.append(f"{outer.name} must be splined to fit {spline.standard} {spline.size}.")
            bench.contacts.append(Contact(inner.name, outer.name, "splined"))
        else:
            _spline_hub(bench, outer, spline, shaft=inner, level=mating.bore.middle)
        seat = SplineSeat(
            name=name,
            parts=(inner.name, outer.name),
            placement=axis_of(inner),
            matings=(mating,),
            spline=spline,
        )
        bench.connect(seat)


def _fixed(bench: Bench, shaft: Feature, hub: Feature) -> Mating:
    mating = mating_of(bench, shaft, hub)
    require_one_size(mating, shaft, hub)
    require_one_body(bench, mating, bench.component(shaft))
    return mating


def _retain(bench: Bench, seat: KeySeat, ends: tuple[float, float], circlips: bool) -> None:
    shaft, hub = seat.parts
    hardware = list(seat.hardware)
    abutments = {}
    with stating("key seat", seat.name):
        for way, level in zip(WAYS, ends, strict=True):
            face = RingFace(shaft, "shaft", seat.matings[0].diameter, axis=seat.placement, level=level, looks=-way)
            abutments[way] = abutment(bench, face, hub)
            if circlips and not abutments[way]:
                hardware.append(f"{seat.name}-circlip-{len(hardware)}")
                abutments[way] = add_circlip(bench, face, hardware[-1], seat.name)
    bench.connections[seat.name] = replace(seat, abutments=abutments, hardware=tuple(hardware))


def _require_in_mesh(shaft: Component, hub: Component, spline: splines.Spline) -> None:
    """A shaft's tooth and a hub's space are each centred on the part's own y."""
    x, y, _ = axis_of(shaft).inverse().direction(hub.placement.direction(Y))
    off = math.remainder(math.degrees(math.atan2(y, x)), 360 / spline.teeth)
    if abs(off) > _IN_MESH:
        raise ShapeError(
            f"the teeth of {hub.name} would not mesh with those of {shaft.name}. "
            f"Turn it by {-off:.3f}° about the shaft's x, as with moved(turn={-off:.3f}) on the step."
        )


def _end_of(steps: tuple[Step, ...], x: float, of: str) -> tuple[int, Literal["start", "end"]]:
    index, _ = step_at(steps, x)
    if 0 < index < len(steps) - 1:
        raise ShapeError(f"a spline is cut in from an end, but this step lies in the middle of {of}.")
    is_start = index == 0 and (len(steps) > 1 or x <= steps[0].length / 2 + SAME_SIZE)
    return index, "start" if is_start else "end"


def _from_the_end(shaft: Turned, mating: Mating, end: str) -> float:
    """How far a spline must reach from that end of the shaft, to go right through the hub."""
    return mating.bore.end if end == "start" else shaft.length - mating.bore.start


def _own_spline(shaft: Component, mating: Mating) -> splines.Spline:
    part = turned(shaft)
    _, end = _end_of(part.outside, mating.bore.middle, shaft.name)
    own = next((each for each in part.splines if each.end == end and not each.internal), None)
    if own is None:
        raise ShapeError(f"{shaft.name} has no spline at its {end}. Give a module, and one is cut.")
    needed = _from_the_end(part, mating, end)
    if needed > own.length + SAME_SIZE:
        raise ShapeError(
            f"the spline of {shaft.name} is {own.length:g} mm long, but {mating.bore.component} reaches {needed:g} mm "
            f"from its {end}."
        )
    return own.spline


def _spline_shaft(bench: Bench, shaft: Component, mating: Mating, spline: splines.Spline) -> None:
    if shaft.given:
        raise ShapeError(
            f"{shaft.name} is the vehicle's, so nothing can be cut in it. "
            "Describe it with its spline, and give no module."
        )
    part = turned(shaft)
    index, end = _end_of(part.outside, mating.bore.middle, shaft.name)
    if any(each.end == end and not each.internal for each in part.splines):
        raise ShapeError(f"{shaft.name} has a spline at its {end} already. To use that one, give no module.")
    length = _from_the_end(part, mating, end)
    outside = with_step(part.outside, index, replace(part.outside[index], diameter=spline.shaft_tip))
    cut = Splined(spline, end, float(np.round(length, 6)))
    bench.rework(shaft.name, replace(part, outside=outside, splines=(*part.splines, cut)))


def _spline_hub(bench: Bench, hub: Component, spline: splines.Spline, *, shaft: Component, level: float) -> None:
    """In the step of its bore that is at `level` along the shaft."""
    part = hub.part
    if not isinstance(part, Turned):
        raise ShapeError(f"a spline can be cut only in a Turned hub, which {hub.name} is not.")
    _require_in_mesh(shaft, hub, spline)
    x, _, _ = hub.placement.local(axis_of(shaft).point((0, 0, level)))
    index, end = _end_of(part.bore, float(x), part.name)
    step = part.bore[index]
    bore = with_step(part.bore, index, replace(step, diameter=spline.hub_tip))
    cut = Splined(spline, end, step.length, internal=True)
    bench.rework(hub.name, replace(part, bore=bore, splines=(*part.splines, cut)))
