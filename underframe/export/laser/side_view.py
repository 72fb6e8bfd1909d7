"""A bent plate seen along its bends, with the outside length of each leg."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.contour import Contour, Edge, Point2, bulge_through
from underframe.model.geometry.edges import backwards
from underframe.model.geometry.placement import Array, Placement, Z
from underframe.model.parts.bend import Zone
from underframe.model.parts.plate import Plate
from underframe.model.parts.regions import Region
from underframe.standards.bending import setback

_SAME = 1e-6  # mm
_PARALLEL = 1 - 1e-9  # cosine


@dataclass(frozen=True)
class LegSize:
    start: Point2
    end: Point2
    outwards: complex  # unit vector to the side on which its dimension belongs


@dataclass(frozen=True)
class BendLabel:
    numbers: tuple[int, ...]  # of the plate's bends that lie one behind the other here, from 1
    crown: Point2
    outwards: complex


@dataclass(frozen=True)
class SideView:
    """Only what is seen edge on: the bends about one direction, and the legs beside them."""

    contours: tuple[Contour, ...]
    legs: tuple[LegSize, ...]
    labels: tuple[BendLabel, ...]


def side_views(plate: Plate) -> list[SideView]:
    """One for each direction in which bends run on the formed part."""
    groups: list[list[tuple[Region, Zone]]] = []
    for region, zone in ((region, region.zone) for region in plate.regions if region.zone):
        parallel = (group for group in groups if abs(_axis(*group[0]) @ _axis(region, zone)) > _PARALLEL)
        if (group := next(parallel, None)) is None:
            groups.append(group := [])
        group.append((region, zone))
    return [_view(plate, group) for group in groups]


def _axis(region: Region, zone: Zone) -> Array:
    return np.array((region.placement @ zone.frame).direction((0, 1, 0)))


def _seen(eye: Placement, region: Region, point: Point2, z: float) -> Point2:
    return eye.point(region.formed(point, z))[:2]


def _view(plate: Plate, group: list[tuple[Region, Zone]]) -> SideView:
    first, first_zone = group[0]
    axis = _axis(first, first_zone)
    eye = Placement.at(z=-axis, x=np.cross(axis, first.placement.direction(Z))).inverse()
    contours = []
    labels: dict[Point2, tuple[set[int], Point2, complex]] = {}
    for region, zone in group:
        steps = (zone.origin + zone.across * zone.width * share for share in (0, 0.5, 1))
        under, over = zip(
            *([_seen(eye, region, (p.real, p.imag), z) for z in (0, plate.thickness)] for p in steps), strict=True
        )
        contours.append(_sector(under, over))
        crown, inside = (under[1], over[1]) if zone.bend.angle > 0 else (over[1], under[1])
        outwards = (complex(*crown) - complex(*inside)) / plate.thickness
        numbers = labels.setdefault(_key(crown), (set(), crown, outwards))[0]
        numbers.add(plate.bends.index(zone.bend) + 1)
    zones = {backwards(seam): zone for region, zone in group for seam in region.seams}
    legs = {}
    for flat in (region for region in plate.regions if not region.zone):
        for contour, leg in _legs(eye, flat, zones, plate.thickness):
            contours.append(contour)
            if leg:
                legs[_key(leg.start), _key(leg.end)] = leg
    return SideView(
        tuple({tuple(_key(vertex[:2]) for vertex in each.vertices): each for each in contours}.values()),
        tuple(legs.values()),
        tuple(BendLabel(tuple(sorted(numbers)), crown, outwards) for numbers, crown, outwards in labels.values()),
    )


def _sector(under: Sequence[Point2], over: Sequence[Point2]) -> Contour:
    """Between two arcs, each given by three points."""
    return Contour.of([(*under[0], bulge_through(*under)), under[2], (*over[2], -bulge_through(*over)), over[0]])


def _key(point: Point2) -> Point2:
    return (round(point[0], 3), round(point[1], 3))


def _legs(
    eye: Placement, flat: Region, zones: dict[Edge, Zone], thickness: float
) -> Iterator[tuple[Contour, LegSize | None]]:
    seams = [seam for seam in flat.seams if seam in zones]
    if not seams:
        return
    across = zones[seams[0]].across
    turn = -math.degrees(cmath.phase(across))

    def seen(station: float, z: float) -> Point2:
        return _seen(eye, flat, ((across * station).real, (across * station).imag), z)

    low, _, high, _ = flat.outline.moved(angle=turn).bounds
    contour = Contour.of([seen(low, 0), seen(high, 0), seen(high, thickness), seen(low, thickness)])
    lows = []
    highs = []
    for seam in seams:
        start = complex(*seam.start) / across
        end = complex(*seam.end) / across
        reach = setback(zones[seam].bend.angle, zones[seam].bend.radius, thickness)
        if end.imag > start.imag:  # the flat lies to the left of its seams
            highs.append(start.real + reach)
        else:
            lows.append(start.real - reach)
    # A leg that ends in a skew bend has no one length.
    steps = ((complex(*seam.end) - complex(*seam.start)) / across for seam in flat.seams)
    if any(min(abs(step.real), abs(step.imag)) > _SAME for step in steps) and not (lows and highs):
        yield contour, None
        return
    outside = 0.0 if zones[seams[0]].bend.angle > 0 else thickness
    outwards = (complex(*seen(0, outside)) - complex(*seen(0, thickness - outside))) / thickness
    starts = lows or [low]
    ends = highs or [high]
    for first, last in dict.fromkeys(
        [*((each, max(ends)) for each in starts), *((min(starts), each) for each in ends)]
    ):
        yield contour, LegSize(seen(first, outside), seen(last, outside), outwards)
