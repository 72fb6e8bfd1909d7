"""A skin's faces, put together into one flat pattern."""

import math
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import combinations

import cadquery as cq
import numpy as np
import shapely
from shapely.affinity import affine_transform

from underframe.model.errors import ShapeError
from underframe.model.geometry.arc_fitting import SAMPLING
from underframe.model.geometry.contour import Contour, Edge, Point2
from underframe.model.geometry.edges import contour_of, simplified
from underframe.model.parts.bend import Bend
from underframe.solids.unfolding.corners import Corner
from underframe.solids.unfolding.features import Feature
from underframe.solids.unfolding.patches import Curl, Patch, flat_edges, xy
from underframe.solids.unfolding.regions import contours_of, joined, polygons_in, region_of
from underframe.solids.unfolding.skin import Skin
from underframe.solids.unfolding.surfaces import ALIGNED, SAME

SLIT = 0.2  # mm wide, about one cut
AGREEMENT = 0.002  # between the pattern and the body, in area and in volume
_SHORTEST_SLIT = 0.5  # mm
_TAPER = 2.0  # zones by which a flat may be wider where a corner begins than at the corner
_FAR = 1e6  # mm


@dataclass(frozen=True)
class Pattern:
    outline: Contour
    holes: tuple[Contour, ...]
    slits: tuple[Point2, ...] = ()  # where one was added
    reliefs: tuple[Point2, ...] = ()  # likewise


def pattern_of(skin: Skin, edge: Feature, filled: Sequence[Feature]) -> Pattern:
    """The features that are `filled` leave no hole."""
    body = skin.sheet.body
    skipped = {side.edge for feature in filled for side in feature.front}
    regions = {}
    holes = []
    corners: list[Point2] = []
    for face, patch in skin.patches.items():
        laid = [[each for side in wire for each in flat_edges([patch], side)] for wire in body.wires[face]]
        _require_area(patch, [contour_of(edges) for edges in laid if edges])
        corners += [each.start for each in laid[0]]
        regions[patch] = region_of(laid[0])
        for wire, edges in zip(body.wires[face][1:], laid[1:], strict=True):
            if all(side.edge in skipped for side in wire):
                continue
            if any(skin.has(body.across(side)) for side in wire) or _is_in_a_corner(skin, patch, edges):
                regions[patch] = regions[patch].difference(region_of(edges))
                corners += [each.start for each in edges]
            else:
                holes.append(simplified(contour_of(edges), SAMPLING))
        if len(skin.patches) == 1 and not edge.uncut:
            return Pattern(simplified(contour_of(laid[0]), SAMPLING), tuple(holes))
    reliefs = _relieve(skin, regions)
    pieces, seams = _with_corners(skin, regions)
    _require_no_overlap(pieces)
    metal = joined(pieces)
    slits = _slits(pieces, [*seams, *_seams(skin)], metal)
    fillings = [feature.mouths[0] for feature in filled]
    metal = joined([metal, edge.shadow, *fillings])
    metal = metal.difference(shapely.MultiPolygon(slits))
    whole, *others = sorted(polygons_in(metal), key=lambda polygon: -polygon.area)
    if any(other.area > SLIT * other.length for other in others):
        raise ShapeError("its flat pattern would fall into pieces")
    rings = [whole.exterior, *(ring for ring in whole.interiors if shapely.Polygon(ring).area > SAME * ring.length)]
    outline, *inner = contours_of(rings, [*corners, *edge.corners])
    return Pattern(outline, (*inner, *holes), slits=tuple(slit.centroid.coords[0] for slit in slits), reliefs=reliefs)


def _require_area(patch: Patch, contours: list[Contour]) -> None:
    """The kernel's own measure of the face is the check on its edges."""
    area = patch.sheet.body.areas[patch.face] * patch.stretches[0]
    whole = [contour for contour in contours if contour.vertices]
    laid = sum(contour.area * (-1 if index else 1) for index, contour in enumerate(whole))
    if abs(laid - area) > AGREEMENT * area + SAME * sum(contour.length for contour in whole):
        raise ShapeError("the edges of one of its faces do not enclose that face. Repair it, and export it again")


def _is_in_a_corner(skin: Skin, patch: Patch, edges: list[Edge]) -> bool:
    points = np.array([complex(*point) for edge in edges for point in edge.points()])
    corners = (corner for corner in skin.corners.values() if patch.face in (corner.near.face, corner.far.face))
    return any(np.abs(((points - each.centre) / each.heading).imag).min() < each.zone for each in corners)


def _relieve(skin: Skin, regions: dict[Patch, shapely.Geometry]) -> tuple[Point2, ...]:
    """Takes out of the `regions` the metal that two corners would both bend, and gives where it was."""
    places = []
    for face, patch in skin.patches.items():
        corners = [corner for faces, corner in skin.corners.items() if face in faces]
        for first, second in combinations(corners, 2):
            if abs((first.heading / second.heading).real) < ALIGNED:
                relief = _zone(first, face).intersection(_zone(second, face))
                if (taken := regions[patch].intersection(relief)).area > SAME:
                    regions[patch] = regions[patch].difference(relief)
                    places.append(taken.centroid.coords[0])
    return tuple(places)


def _zone(corner: Corner, face: cq.Face) -> shapely.Geometry:
    """The end of one of its flats that is drawn into the bend, and a little past the bend's ends."""
    start, end = corner.reach
    depth = corner.zone - corner.face_end + SAME
    side = 1 if face == corner.near.face else -1
    zone = shapely.box(start - depth, side * (corner.zone - depth), end + depth, side * corner.zone)
    return _turned(zone, corner.heading, corner.centre)


def _with_corners(
    skin: Skin, regions: dict[Patch, shapely.Geometry]
) -> tuple[list[shapely.Geometry], list[shapely.LineString]]:
    """The pieces, with the end of each flat at a corner drawn to the bend's line; and the seams between them."""
    pieces = []
    seams = []
    for corner in skin.corners.values():
        for face, heading in ((corner.near.face, corner.heading), (corner.far.face, -corner.heading)):
            patch = skin.patches[face]
            local = _turned(_turned(regions[patch], 1, -corner.centre), 1 / heading)
            reach = sorted(end * (heading / corner.heading).real for end in corner.reach)
            rest, ends = _drawn_in(local, corner, reach)
            regions[patch] = _turned(rest, heading, corner.centre)
            pieces += [_turned(end, heading, corner.centre) for end in ends]
            lines = ([(end.bounds[0], y), (end.bounds[2], y)] for end in ends for y in (0, corner.zone))
            seams += [_turned(shapely.LineString(line), heading, corner.centre) for line in lines]
    return [*pieces, *regions.values()], seams


def _drawn_in(
    flat: shapely.Geometry, corner: Corner, reach: list[float]
) -> tuple[shapely.Geometry, list[shapely.Geometry]]:
    """The bend's line is the x axis here, and the flat is above it. Gives the rest of it, and its ends in the bend."""
    low = corner.face_end - SAME
    span = shapely.box(reach[0], low, reach[1], corner.zone)
    spare = _TAPER * (corner.zone - corner.face_end)
    ends = []
    for strip in polygons_in(flat.intersection(shapely.box(-_FAR, low, _FAR, corner.zone))):
        left, _, right, _ = strip.bounds
        runs_on = left < reach[0] - spare or right > reach[1] + spare  # beside a flange without a relief
        ends += polygons_in(strip.intersection(span)) if runs_on else [strip] * strip.intersects(span)
    # What is left of the face within the thickness of the other flat is only the cut edge of that.
    edge = corner.face_end + corner.near.sheet.thickness * math.tan(corner.angle / 2) + SAME
    rest = flat.difference(shapely.union_all([end.buffer(SAME / 100, join_style="mitre") for end in ends]))
    kept = [part for part in polygons_in(rest) if part.bounds[3] > edge or part.bounds[1] < low]
    stretch = corner.zone / (corner.zone - corner.face_end)
    drawn = [affine_transform(end, [1, 0, 0, stretch, 0, corner.zone * (1 - stretch)]) for end in ends]
    return shapely.MultiPolygon(kept), drawn


def _turned(shape: shapely.Geometry, turn: complex, shift: complex = 0j) -> shapely.Geometry:
    return affine_transform(shape, [turn.real, -turn.imag, turn.imag, turn.real, shift.real, shift.imag])


def _seams(skin: Skin) -> list[shapely.LineString]:
    body = skin.sheet.body
    sides = ((patch, side) for face, patch in skin.patches.items() for side in body.sides(face))
    shared = ((patch, side) for patch, side in sides if body.across(side) in skin.patches)
    return [shapely.LineString([xy(end) for end in patch.laid(side.ends)[0]]) for patch, side in shared]


def _require_no_overlap(pieces: list[shapely.Geometry]) -> None:
    cores = [piece.buffer(-SAME) for piece in pieces]
    first, second = shapely.STRtree(cores).query(cores, "intersects")
    if (first != second).any():
        raise ShapeError("its flanges would overlap when laid flat")


def _slits(
    pieces: list[shapely.Geometry], seams: list[shapely.LineString], metal: shapely.Geometry
) -> list[shapely.Polygon]:
    """Where pieces touch and yet must part, as beside a flange without a relief."""
    borders = shapely.union_all([piece.boundary for piece in pieces if not piece.is_empty])
    within = borders.intersection(metal.buffer(-2 * SAME)).difference(shapely.MultiLineString(seams).buffer(2 * SAME))
    lines = [line for line in shapely.get_parts(within) if line.geom_type == "LineString" and not line.is_empty]
    cuts = shapely.line_merge(shapely.MultiLineString(lines)).buffer(SLIT / 2, cap_style="square")
    return [slit for slit in polygons_in(cuts) if slit.area > SLIT * (_SHORTEST_SLIT + SLIT)]


def bends_of(skin: Skin) -> tuple[Bend, ...]:
    """The pieces into which holes cut a bend lie between the same faces and on one axis, and count as one."""
    body = skin.sheet.body
    groups: dict[frozenset[cq.Face], list[list[Curl]]] = defaultdict(list)
    for curl in (patch for patch in skin.patches.values() if isinstance(patch, Curl)):
        beside = frozenset(map(body.across, body.sides(curl.face))).intersection(skin.patches)
        lines = (line for line in groups[beside] if _are_on_one_axis(curl, line[0]))
        if (line := next(lines, None)) is None:
            groups[beside].append(line := [])
        line.append(curl)
    return (*(_bend(line) for lines in groups.values() for line in lines), *map(_corner_bend, skin.corners.values()))


def _are_on_one_axis(first: Curl, second: Curl) -> bool:
    return bool(np.linalg.norm(first.cylinder.spoke(second.cylinder.origin)) < SAME)


def _bend(pieces: Collection[Curl]) -> Bend:
    curl = next(iter(pieces))
    local = (np.concatenate([piece.rim for piece in pieces]) - curl.image) / curl.heading
    middle = (local.imag.min() + local.imag.max()) / 2
    start, end = (
        curl.image + curl.heading * complex(station, middle) for station in (min(local.real), max(local.real))
    )
    angle = round(math.degrees(np.ptp(local.imag) / curl.allowance), 3)
    return Bend(xy(start), xy(end), angle=angle if curl.is_hollow else -angle, radius=round(curl.inside_radius, 6))


def _corner_bend(corner: Corner) -> Bend:
    start, end = (xy(corner.centre + corner.heading * station) for station in corner.reach)
    angle = round(math.degrees(corner.angle), 3)
    return Bend(start, end, angle=-angle if corner.front.is_convex else angle, radius=round(corner.inside_radius, 6))
