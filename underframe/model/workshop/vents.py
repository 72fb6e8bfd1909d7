"""The holes by which air and zinc leave a weldment's closed tubes in the galvanising bath."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.model.geometry.placement import Array, Placement, as_point
from underframe.model.parts.milled import Drilling
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.weldment import Member, Weldment
from underframe.model.places.metal import metal_of

VENT = "galvanising vent"  # the name of each

# The usual rule beside EN ISO 14713-2, from memory: a quarter of the diameter or the diagonal, and 10 mm at least.
_SHARE = 0.25
_SMALLEST = 10.0  # mm
_STEP = 0.5  # mm, in looking for what closes an end
_CLEAR = 2.0  # mm between a vent and the tube's wall
_OF_THE_WELD = 15.0  # mm between a vent in the wall and the end's deepest point
_BEHIND = 50.0  # mm of air that a vent must open into


def vents_of(weldment: Weldment) -> list[Drilling]:
    """One at each closed end, on opposite sides: in the plate that closes it, or else in the tube's wall."""
    tubes = (each for each in weldment.members if isinstance(each.part, Tube) and each.part.section.is_hollow)
    return [vent for member in tubes for vent in _vents(weldment, member)]


def _vents(weldment: Weldment, member: Member) -> Iterator[Drilling]:
    tube = member.part
    assert isinstance(tube, Tube)
    section = tube.section
    across = section.width if section.is_round else math.hypot(section.width, section.height)
    bore = min(section.width, section.height) - 2 * section.wall
    diameter = min(max(math.ceil(_SHARE * across), _SMALLEST), math.floor(bore - _CLEAR))
    up = member.placement.direction(tube.straights[0].frame.direction((0, 1, 0)))
    for end, side in zip(tube.ends, (1, -1), strict=True):
        at = member.placement @ end.frame
        way = side * math.copysign(1, np.dot(at.direction((0, 1, 0)), up))
        reach = end.reach(tube.rim_at(end))
        line = np.arange(reach.min() - section.width, reach.max() + section.wall, _STEP)
        closing = _met(weldment, member, at.apply([(0, 0, z) for z in line]))
        if not closing:
            continue
        y = way * (section.height / 2 - section.wall - _CLEAR - diameter / 2)
        if vent := _through_the_plate(weldment, closing[0], at @ Placement.at((0, y, 0)), diameter):
            yield vent
            continue
        mouth = at.point((0, way * section.height / 2, _inner_face(weldment, member, at, line, reach) - diameter / 2))
        yield Drilling(mouth, at.direction((0, -way, 0)), diameter, depth=section.height / 2, name=VENT)


def _met(weldment: Weldment, but: Member | None, points: Array) -> list[Member]:
    others = (each for each in weldment.members if each is not but)
    return [each for each in others if metal_of(each.part).carried(each.placement).contains(points).any()]


def _inner_face(weldment: Weldment, member: Member, at: Placement, line: Array, reach: Array) -> float:
    """Along the end's z: as near to the end as a vent can be, clear of the weld and of any plug in the tube."""
    points = at.apply([(0, 0, z) for z in line])
    filled = np.any([metal_of(m.part).carried(m.placement).contains(points) for m in _met(weldment, member, points)], 0)
    return float(min(line[filled].min(), reach.min() - _OF_THE_WELD))


def _through_the_plate(weldment: Weldment, closing: Member, at: Placement, diameter: float) -> Drilling | None:
    """None unless the end is closed by a plate that is square to it, with air behind."""
    plate = closing.part
    if not isinstance(plate, Plate) or plate.bends:
        return None
    faces = at.local(closing.placement.apply([(0, 0, 0), (0, 0, plate.thickness)]))[:, 2]
    if not math.isclose(np.ptp(faces), plate.thickness, abs_tol=_STEP / 100):
        return None
    if _met(weldment, None, at.apply([(0, 0, faces.max() + z) for z in np.arange(_STEP, _BEHIND, _STEP)])):
        return None
    inwards = as_point(np.negative(at.direction((0, 0, 1))))
    return Drilling(at.point((0, 0, faces.max())), inwards, diameter, depth=plate.thickness, name=VENT)
