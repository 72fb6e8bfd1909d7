"""What a rule or a protractor can be laid on: a part's corners, crowns and straight lines, in its own axes."""

import math
from collections.abc import Iterator
from functools import singledispatch

import numpy as np

from underframe.model.geometry.contour import Contour
from underframe.model.geometry.placement import Array, Placement, unit
from underframe.model.parts.foreign import Foreign
from underframe.model.parts.milled import Milled
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.sculpted import Sculpted
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.model.places.metal import metal_of
from underframe.model.places.surfaces import free_edges, regions_of_plate, round_holes

_CHORD_ERROR = 0.001  # mm
_ROUND_A_RING = 360  # points
_NUDGES = 0.05 * np.array([(x, y, z) for x in (-1, 1) for y in (-1, 1) for z in (-1, 1)])  # mm


@singledispatch
def corners_of(part: Part) -> Array:
    """Points [n, 3] of its edges, close enough on curves to give their crowns. The outside of a bend has none."""
    raise TypeError(f"{part.name} has no edges that are known without its solid.")


@corners_of.register
def _of_plate(part: Plate) -> Array:
    flats = (region for region in regions_of_plate(part) if not region.zone)
    return np.vstack([flat.placement.apply(_prism(flat.outline, part.thickness)) for flat in flats])


@corners_of.register
def _of_milled(part: Milled) -> Array:
    return _uncut(part, _prism(part.outline, part.height))


@corners_of.register
def _of_sculpted(part: Sculpted) -> Array:
    return _uncut(part, np.vstack([lump.placement.apply(corners_of(lump.part)) for lump in part.lumps]))


@corners_of.register
def _of_foreign(part: Foreign) -> Array:
    return np.unique(part.facets.reshape(-1, 3), axis=0)


def _uncut(part: Part, points: Array) -> Array:
    remains = metal_of(part).contains(points[:, None] + _NUDGES).any(axis=1)
    return points[remains] if remains.any() else points


@corners_of.register
def _of_turned(part: Turned) -> Array:
    profile = np.array([vertex[:2] for vertex in part.section().vertices])
    x, radius = np.repeat(profile, _ROUND_A_RING, axis=0).T
    turn = np.tile(np.linspace(0, math.tau, _ROUND_A_RING, endpoint=False), len(profile))
    return np.column_stack([x, radius * np.cos(turn), radius * np.sin(turn)])


@corners_of.register
def _of_tube(part: Tube) -> Array:
    rings = [end.frame.apply(np.column_stack([rim := part.rim_at(end), end.reach(rim)])) for end in part.ends]
    for before, after in zip(part.straights, part.straights[1:], strict=False):
        rings += [before.frame.apply(_level(part.rim, before.length)), after.frame.apply(_level(part.rim, 0))]
    return np.vstack(rings)


@corners_of.register
def _of_weldment(part: Weldment) -> Array:
    known = (member for member in part.members if metal_of(member.part).is_known)
    return np.vstack([member.placement.apply(corners_of(member.part)) for member in known])


def _prism(outline: Contour, height: float) -> Array:
    points = np.array(outline.points(_CHORD_ERROR))
    return np.vstack([_level(points, 0), _level(points, height)])


def _level(points: Array, height: float) -> Array:
    return np.column_stack([points, np.full(len(points), height)])


def lines_of(part: Part) -> Array:
    """Straight edges and centre lines [n, 2, 3], the longest first. Those of holes are hard to see, and come last."""
    lines = sorted(_lines(part), key=lambda line: -round(math.dist(*line), 6))
    mouths = [hole for _, hole in round_holes(part)]
    lines += [hole.placement.apply([(0, 0, 0), (0, 0, -hole.diameter)]) for hole in mouths[:1]]
    lines += [np.array([mouths[0].origin, hole.origin]) for hole in mouths[1:2] if hole.origin != mouths[0].origin]
    return np.array(lines)


@singledispatch
def _lines(part: Part) -> Iterator[Array]:
    return iter(())


@_lines.register
def _in_plate(part: Plate) -> Iterator[Array]:
    for flat in (region for region in regions_of_plate(part) if not region.zone):
        for edge in (each for each in free_edges(flat) if not each.bulge):
            yield flat.placement.apply([(*edge.start, 0), (*edge.end, 0)])
        yield _across(flat.outline, flat.placement, part.thickness)


@_lines.register
def _in_milled(part: Milled) -> Iterator[Array]:
    yield from (np.array([(*edge.start, 0), (*edge.end, 0)]) for edge in part.outline.edges() if not edge.bulge)
    yield _across(part.outline, Placement(), part.height)


@_lines.register
def _in_sculpted(part: Sculpted) -> Iterator[Array]:
    return (lump.placement.apply(line) for lump in part.lumps for line in _lines(lump.part))


@_lines.register
def _in_foreign(part: Foreign) -> Iterator[Array]:
    for face in part.flats:
        edges = face.outline.edges() if face.outline else ()
        yield from (face.placement.apply([(*edge.start, 0), (*edge.end, 0)]) for edge in edges if not edge.bulge)


@_lines.register
def _in_turned(part: Turned) -> Iterator[Array]:
    yield np.array([(0, 0, 0), (part.length, 0, 0)])


@_lines.register
def _in_tube(part: Tube) -> Iterator[Array]:
    for straight in part.straights:
        yield straight.frame.apply([(0, 0, 0), (0, 0, straight.length)])
    for end in (each for each in part.ends if not part.section.is_round):
        if end.cut is None or all(each.cut for each in part.ends):
            outline = part.contour().mirrored() if end is part.ends[0] else part.contour()
            side = max((edge for edge in outline.edges() if not edge.bulge), key=lambda edge: round(edge.length, 6))
            yield end.frame.apply([(*side.start, 0), (*side.end, 0)])


def _across(outline: Contour, placement: Placement, thickness: float) -> Array:
    corner = outline.vertices[0][:2]
    return placement.apply([(*corner, 0), (*corner, thickness)])


def natural_axes(part: Part) -> Placement:
    """Those in which it is drawn square: its own, unless it is a tube whose path starts at a slant."""
    if not isinstance(part, Tube):
        return Placement()
    frame = part.straights[0].frame
    ways = frame.matrix[:3, 2:3] if part.section.is_round else frame.matrix[:3, :3]
    if np.allclose(np.abs(ways).max(axis=0), 1, rtol=0, atol=1e-9):
        return Placement()
    return Placement.along(frame.origin, unit(frame.matrix[:3, 2]), frame.matrix[:3, 0])
