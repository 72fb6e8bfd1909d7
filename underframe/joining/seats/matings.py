"""Finds where a shaft's step lies in a bore, and writes the fit onto both."""

from dataclasses import replace

import numpy as np

from underframe.joining.bench import Bench
from underframe.joining.bolts.stacks import ring
from underframe.joining.pins.lugs import IN_LINE, PARALLEL, member_of, with_fit
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.pinned import Lug
from underframe.model.connections.seat import Mating
from underframe.model.errors import ShapeError, require_type
from underframe.model.geometry.placement import Placement, X, Y, Z
from underframe.model.parts.milled import Drilling
from underframe.model.parts.turned import Step, Turned, stations

SAME_SIZE = 1e-3  # mm
_INSIDE = 0.3  # mm within a bore's wall, where there must be air
_SEAT_ROUGHNESS = 0.8  # Ra, µm
_ON_THE_AXIS = np.zeros(2)


def turned(component: Component) -> Turned:
    if not isinstance(component.part, Turned):
        raise ShapeError(f"{component.name} is a {type(component.part).__name__}, but the shaft must be a Turned part.")
    return component.part


def axis_of(shaft: Component) -> Placement:
    """Its z is the shaft's own x, and its x the shaft's y."""
    return shaft.placement @ Placement.at(z=X, x=Y)


def span_of(feature: Feature, axis: Placement) -> tuple[float, float]:
    """Where a hole or a step starts and ends along z."""
    ends = axis.local(feature.frame.placement.apply([(0, 0, 0), (0, 0, -feature.frame.depth)]))[:, 2]
    return round(float(ends.min()), 6), round(float(ends.max()), 6)


def step_at(steps: tuple[Step, ...], x: float) -> tuple[int, float]:
    """The index of the step there, and where it starts."""
    starts = [start for start, _ in stations(steps)]
    index = max(int(np.searchsorted(starts, x, side="right")) - 1, 0)
    return index, starts[index]


def with_step(steps: tuple[Step, ...], index: int, *new: Step) -> tuple[Step, ...]:
    return (*steps[:index], *new, *steps[index + 1 :])


def require_one_body(bench: Bench, mating: Mating, shaft: Component) -> None:
    hub = bench.components[mating.bore.component]
    if hub.body != shaft.body:
        raise ShapeError(
            f'it fixes {hub.name} to {shaft.name}, but they are on the bodies "{hub.body}" and "{shaft.body}".'
        )


def mating_of(bench: Bench, step: Feature, bore: Feature) -> Mating:
    """With the fits that the parts have of their own, over all the length that the two share."""
    require_type("the shaft's step", step, Feature, 'shaft["seat"]')
    require_type("the bore", bore, Feature, 'hub["bore"]')
    shaft = bench.component(step)
    hub = bench.component(bore)
    part = turned(shaft)
    if not any(each.name == step.name and each.to is None and not each.thread for each in part.outside):
        raise ShapeError(f"{step} is no plain round step on the outside of {shaft.name}. Give such a `Step` a name.")
    if not bore.frame.diameter or hub.name == shaft.name:
        raise ShapeError(f"{bore} is no hole in another part.")

    axis = axis_of(shaft)
    _require_in_line(step, bore, axis)
    spans = [span_of(step, axis), span_of(bore, axis)]
    start = max(low for low, _ in spans)
    end = min(high for _, high in spans)
    if end - start < SAME_SIZE:
        raise ShapeError(
            f"{step} does not reach into {bore}. Along {shaft.name}, the step is from {spans[0][0]:g} to "
            f"{spans[0][1]:g} mm and the hole from {spans[1][0]:g} to {spans[1][1]:g}. Shift it with moved(z=...)."
        )
    if hub.metal.contains(axis.apply(ring(_ON_THE_AXIS, bore.frame.diameter - 2 * _INSIDE, (start + end) / 2))).any():
        raise ShapeError(f"{bore} is no hole in another part.")

    member, own = member_of(hub, bore)
    index, _ = step_at(part.outside, (start + end) / 2)
    lug = Lug(
        component=hub.name,
        member=member,
        part=own.part,
        start=start,
        thickness=end - start,
        hole=bore.frame.diameter,
        fit=bore.frame.fit,
    )
    return Mating(step.frame.diameter, part.outside[index].fit, lug)


def require_one_size(mating: Mating, step: Feature, bore: Feature) -> None:
    if abs(mating.diameter - mating.bore.hole) > SAME_SIZE:
        raise ShapeError(f"{step} is Ø{mating.diameter:g}, but {bore} is Ø{mating.bore.hole:g}. Give both one size.")


def fitted(bench: Bench, mating: Mating, shaft: str, bore: Feature, *, shaft_fit: str, bore_fit: str) -> Mating:
    """Gives each its fit, unless it has one of its own. The vehicle's parts stay as they are, with a note."""
    component = bench.components[shaft]
    axis = axis_of(component)
    if not mating.fit and component.given:
        bench.notes.append(f"The Ø{mating.diameter:g} seat on {shaft} must be {shaft_fit}.")
    elif not mating.fit:
        part = turned(component)
        index, _ = step_at(part.outside, mating.bore.middle)
        step = part.outside[index]
        step = replace(step, fit=shaft_fit, roughness=step.roughness or _SEAT_ROUGHNESS)
        bench.rework(shaft, replace(part, outside=with_step(part.outside, index, step)))
    if not mating.bore.fit:
        fit_bore(bench, bore, axis, bore_fit)
    return Mating(mating.diameter, mating.fit or shaft_fit, replace(mating.bore, fit=mating.bore.fit or bore_fit))


def fit_bore(bench: Bench, bore: Feature, axis: Placement, fit: str) -> None:
    hub = bench.component(bore)
    if hub.given:
        bench.notes.append(f"The Ø{bore.frame.diameter:g} bore in {hub.name} must be {fit}.")
        return
    low, high = span_of(bore, axis)
    drilling = Drilling(axis.point((0, 0, low)), axis.direction(Z), bore.frame.diameter, high - low, fit)
    bench.rework(hub.name, with_fit(hub.part, hub, drilling))


def add_note(bench: Bench, name: str, note: str) -> None:
    """On the component's drawing, or for the fitter if it is the vehicle's."""
    component = bench.components[name]
    if component.given:
        bench.notes.append(f"{name}: {note}")
    else:
        bench.rework(name, replace(component.part, notes=tuple(dict.fromkeys([*component.part.notes, note]))))


def roughness_of(bench: Bench, mating: Mating, step: Feature, bore: Feature) -> float:
    """Ra of the rougher face, in µm. One that has none stated gets a note."""
    shaft = turned(bench.component(step))
    hub = mating.bore.part
    in_the_bore = [each for each in hub.bore if each.name == bore.name] if isinstance(hub, Turned) else []
    stated = {
        step.component: shaft.outside[step_at(shaft.outside, mating.bore.middle)[0]].roughness,
        bore.component: in_the_bore[0].roughness if in_the_bore else None,
    }
    for name in (name for name, roughness in stated.items() if not roughness):
        add_note(bench, name, f"The Ø{mating.diameter:g} press fit needs Ra {_SEAT_ROUGHNESS:g}.")
    return max(each or _SEAT_ROUGHNESS for each in stated.values())


def _require_in_line(step: Feature, bore: Feature, axis: Placement) -> None:
    cosine = abs(np.dot(bore.normal, step.normal))
    if cosine < PARALLEL:
        raise ShapeError(f"{bore} is not in line with {step}: it is turned by {np.degrees(np.arccos(cosine)):.3g}°.")
    offset = np.hypot(*axis.local(bore.origin)[:2])
    if offset > IN_LINE:
        raise ShapeError(f"{bore} is not in line with {step}: it is {offset:.3g} mm off. Mate one on the other.")
