"""Where a weldment goes on the part of the vehicle that it is welded to."""

from collections.abc import Mapping, Sequence

import numpy as np

from underframe.joining.welds.locating import located
from underframe.joining.welds.weldments import Welded
from underframe.model.connections.component import Component
from underframe.model.connections.welded import WeldedJoint
from underframe.model.geometry.placement import Point, as_point
from underframe.model.parts.part import Measure
from underframe.model.parts.weldment import Member, Weld

_AXES = ("along the vehicle", "across the vehicle", "in height")
_LINES = ("the vehicle's length", "the vehicle's width", "upright")
_VIEWS = ("the front", "the side", "above")


def place_on_vehicle(
    welded: Welded, components: Mapping[str, Component], welds: Sequence[WeldedJoint]
) -> tuple[list[Measure], list[str]]:
    """Mounting dimensions in vehicle axes, and a note for each angle. Nothing, if it has no weld to the vehicle."""
    weld = next((each for each in welds if each.on_site and each.name in welded.weld_names), None)
    if weld is None:
        return [], []
    given, made = sorted((components[name] for name in weld.parts), key=lambda each: not each.given)
    runs = tuple(tuple(map(as_point, seam.points)) for seam in weld.seams)
    members = [Member(each.name, each.part, each.placement) for each in (given, made)]
    locations, slants = located(members, [Weld(weld.name, (given.name, made.name), weld.throat, runs)])
    measures = [
        Measure(f"{each.title}, {_named(each.direction, _AXES)}", each.start, each.end, each.direction)
        for each in locations
    ]
    notes = [
        f"Weld {made.name} to {given.name} at {each.value:.1f}° to {_named(each.reference, _LINES)}, "
        f"as seen from {_named(each.seen_along, _VIEWS)}."
        for each in slants
    ]
    return measures, notes


def _named(axis: Point, words: Sequence[str]) -> str:
    return words[int(np.abs(axis).argmax())]
