"""The sharp edges of a part, along which a weld can run, in its own axes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import singledispatch
from itertools import pairwise

import numpy as np

from underframe.model.geometry.contour import Contour, Edge, Point2, circle
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Array, Placement, Point, X, Z
from underframe.model.parts.milled import Milled
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.regions import Region
from underframe.model.parts.sculpted import Sculpted
from underframe.model.parts.tube import End, Tube
from underframe.model.parts.turned import Turned
from underframe.model.places.surfaces import free_edges, regions_of_plate, round_holes

_CHORD_ERROR = 0.02  # mm
_CURVED_STEP = 2.0  # mm between the points of an edge that bends in space
_SHARP = 0.9  # cosine of the least turn that makes a corner


@dataclass(frozen=True, eq=False)
class Rim:
    points: Array  # [n, 3]
    across: Point  # a direction in one of the faces that meet here, to measure angles from
    thickness: float  # of the plate or wall
    is_return: bool = False  # it crosses a plate's thickness, and is welded only to close a run
    is_opening: bool = False  # it goes round a hole or a slot, and is welded only to a part that passes through

    def carried(self, placement: Placement) -> "Rim":
        return replace(self, points=placement.apply(self.points), across=placement.direction(self.across))


@singledispatch
def rims_of(part: Part) -> Iterator[Rim]:
    return iter(())


@rims_of.register
def _of_plate(part: Plate) -> Iterator[Rim]:
    for region in regions_of_plate(part):
        yield from _of_region(region, part.thickness)
        for contour in () if region.zone else region.inner:
            yield from _of_opening(contour, region.placement, (0, part.thickness), part.thickness)


def _of_opening(contour: Contour, placement: Placement, levels: Sequence[float], thickness: float) -> Iterator[Rim]:
    ring = contour.points(_CHORD_ERROR)
    for z in levels:
        points = placement.apply([(x, y, z) for x, y in (*ring, ring[0])])
        yield Rim(points, placement.direction(Z), thickness, is_opening=True)


def rims_of_hole(hole: Frame, thickness: float) -> Iterator[Rim]:
    """At both its ends."""
    return _of_opening(circle(hole.diameter), hole.placement, (0, -hole.depth), thickness)


def _of_region(region: Region, thickness: float) -> Iterator[Rim]:
    normal = region.placement.direction(Z)
    for edge in free_edges(region):
        points = _along(edge, _CURVED_STEP if region.zone else math.inf)
        for z in (0, thickness):
            yield Rim(np.array([region.formed(point, z) for point in points]), normal, thickness)
    for corner in () if region.zone else _corners(region.outline):
        ends = np.array([region.formed(corner, z) for z in (0, thickness)])
        yield Rim(ends, region.placement.direction(X), thickness, is_return=True)


@rims_of.register
def _of_milled(part: Milled) -> Iterator[Rim]:
    left, bottom, right, top = part.outline.bounds
    thinnest = min(right - left, top - bottom, part.height)
    for rim in _of_region(Region(part.outline, (), (), None, Placement()), part.height):
        yield replace(rim, thickness=thinnest, is_return=False)
    for _, hole in round_holes(part):
        yield from rims_of_hole(hole, thinnest)


@rims_of.register
def _of_sculpted(part: Sculpted) -> Iterator[Rim]:
    return (rim.carried(lump.placement) for lump in part.lumps for rim in rims_of(lump.part))


@rims_of.register
def _of_turned(part: Turned) -> Iterator[Rim]:
    for x, radius in _corners(part.section()):
        outside, bore = part.diameters_at(min(max(x, 0.0), part.length))
        if radius > 0:
            ring = circle(2 * radius).points(_CHORD_ERROR)
            wall = (outside - bore) / 2 if bore else outside
            points = np.array([(x, y, z) for y, z in (*ring, ring[0])])
            yield Rim(points, X, min(wall, part.length), is_opening=2 * radius < bore + _CHORD_ERROR)


@rims_of.register
def _of_tube(part: Tube) -> Iterator[Rim]:
    wall = part.ruling_size
    # The start's own axes are turned over, so it sees the section mirrored.
    for end, section in zip(part.ends, (part.contour().mirrored(), part.contour()), strict=True):
        yield Rim(_round_the_end(section, end), end.frame.direction(Z), wall)
    for straight in part.straights:
        for corner in _corners(part.contour()):
            ends = straight.frame.apply([(*corner, 0), (*corner, straight.length)])
            yield Rim(ends, straight.frame.direction(X), wall)
    for _, hole in round_holes(part):
        yield from rims_of_hole(hole, wall)


def _round_the_end(section: Contour, end: End) -> Array:
    step = _CURVED_STEP if end.cut else math.inf
    points = np.array([point for edge in section.edges() for point in _along(edge, step)[:-1]])
    closed = np.vstack([points, points[:1]])
    return end.frame.apply(np.column_stack([closed, end.reach(closed)]))


def _along(edge: Edge, step: float) -> list[Point2]:
    count = max(len(edge.points(_CHORD_ERROR)), math.ceil(edge.length / step))
    return [edge.at(index / count) for index in range(count + 1)]


def _corners(contour: Contour) -> Sequence[Point2]:
    """Those that point outwards."""
    edges = list(contour.edges())
    sense = math.copysign(1, contour.signed_area)
    turns = ((after.start, _heading(after, -1) / _heading(before, 1)) for before, after in pairwise([*edges, edges[0]]))
    return [corner for corner, turn in turns if turn.real < _SHARP and turn.imag * sense > 0]


def _heading(edge: Edge, at: int) -> complex:
    """At its start for −1, and at its end for 1."""
    chord = complex(*edge.end) - complex(*edge.start)
    return chord / abs(chord) * complex(math.cos(edge.sweep / 2), at * math.sin(edge.sweep / 2))
