"""Cuts a parallel key's two keyways, each in the way that its kind of part takes one."""

import math
from dataclasses import replace

import numpy as np

from underframe.joining.bench import Bench
from underframe.joining.pins.lugs import IN_LINE, PARALLEL
from underframe.joining.seats.matings import axis_of, span_of, step_at, turned
from underframe.model.assembly import Placed
from underframe.model.connections.component import Component, Feature
from underframe.model.connections.seat import Mating
from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.placement import Placement, X, Y, Z
from underframe.model.parts.gear import KEYWAY_FIT, Gear, keyed_bore
from underframe.model.parts.milled import Milled, Pocket
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.turned import Keyway
from underframe.parts.keys import parallel_key
from underframe.standards.keys import Key, key_for, longest_key

_LAND = 1.0  # mm of the step beyond each end of the keyway
_LEAST_RIM = 1.0  # mm of the hub over its keyway


def fit_key(bench: Bench, name: str, mating: Mating, *, shaft: str) -> tuple[Placed, Keyway]:
    """Cuts the shaft's keyway for the longest key that fits, and gives that key in its place."""
    component = bench.components[shaft]
    part = turned(component)
    key = key_for(mating.diameter)
    index, start = step_at(part.outside, mating.bore.middle)
    step = part.outside[index]
    first = max(mating.bore.start, start + step.corners[0]) + _LAND
    last = min(mating.bore.end, start + step.length - step.corners[1]) - _LAND
    length = longest_key(key, last - first)
    keyway = Keyway(round((first + last - length) / 2, 6), length, key.width, key.shaft_depth)
    if any(abs(each.middle - keyway.middle) < (each.length + length) / 2 for each in part.keyways):
        raise ShapeError(f"{shaft} has a keyway there already. Let this statement alone cut it.")
    bench.rework(shaft, replace(part, keyways=(*part.keyways, keyway)))

    floor = Placement.at((keyway.start, 0, mating.diameter / 2 - key.shaft_depth))
    return Placed(name, parallel_key(key, length), component.placement @ floor, component.body), keyway


def cut_hub_keyway(bench: Bench, mating: Mating, *, shaft: str, bore: Feature) -> None:
    """A hub of the vehicle is drawn with it too, so that the key has room, and the fitter is told."""
    component = bench.components[shaft]
    hub = bench.component(bore)
    key = key_for(mating.diameter)
    axis = axis_of(component)
    low, high = span_of(bore, axis)
    mouth = Placement.at(axis.point((0, 0, high)), axis.direction(Z), component.placement.direction(Z))
    _require_rim(hub, mouth, key, mating.diameter, high - mating.bore.middle)
    bench.rework(hub.name, _keyed(hub, hub.placement.inverse() @ mouth, mating, high - low))
    if hub.given:
        bench.notes.append(f"{hub.name} must have a keyway DIN 6885-1, {key.width:g} {KEYWAY_FIT} wide.")


def _require_rim(hub: Component, mouth: Placement, key: Key, diameter: float, depth: float) -> None:
    height = diameter / 2 + key.hub_depth + _LEAST_RIM
    corners = mouth.apply([(height, side * key.width / 2, -depth) for side in (-1, 0, 1)])
    if hub.metal.is_known and not hub.metal.contains(corners).all():
        raise ShapeError(f"a keyway {key.hub_depth:g} mm deep would break out of {hub.name}. Give it more metal.")


def _keyed(hub: Component, mouth: Placement, mating: Mating, depth: float) -> Part:
    """`mouth` is in the hub's own axes. Its x points at the key, and the bore runs down its −z."""
    part = hub.part
    key = key_for(mating.diameter)
    floor = mating.diameter / 2 + key.hub_depth
    note = (
        f"Bore Ø{mating.diameter:g} {mating.bore.fit} with keyway DIN 6885-1: {key.width:g} {KEYWAY_FIT} wide, "
        f"{floor + mating.diameter / 2:g} over the bore."
    )
    if isinstance(part, Gear):
        _, y, z = mouth.direction(X)
        if np.dot(mouth.direction(X), Y) < PARALLEL:
            raise ShapeError(
                f"the keyway of {hub.name} is on its +y side, {abs(math.degrees(math.atan2(z, y))):.0f}° from the "
                "shaft's +z. Turn it there with moved(turn=...)."
            )
        return replace(part, key=key)
    if isinstance(part, Milled):
        face = Placement(np.round(mouth.matrix, 9) + 0.0)
        slot = Pocket(rectangle(floor, key.width, floor / 2), depth, face, "keyway")
        return replace(part, cuts=(*part.cuts, slot), notes=(*part.notes, note))
    if isinstance(part, Plate) and not part.bends:
        x, y, _ = mouth.origin
        along, across, _ = mouth.direction(X)
        cutout = keyed_bore(mating.diameter, key).moved(angle=math.degrees(math.atan2(across, along))).moved(x, y)
        holes = tuple(hole for hole in part.holes if math.dist((hole.x, hole.y), (x, y)) > IN_LINE)
        return replace(part, holes=holes, cutouts=(*part.cutouts, cutout), notes=(*part.notes, note))
    raise ShapeError(
        f"a keyway can be cut in a Milled part, a flat Plate or a Gear, which {hub.name} is not. "
        "Describe a round hub as Milled, or use a spline or a press fit."
    )
