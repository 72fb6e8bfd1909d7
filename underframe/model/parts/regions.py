"""A bent plate's flat pattern, cut along its bends' tangent lines into flats and bend zones, and where each goes."""

import cmath
import math
from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import combinations, pairwise
from typing import TYPE_CHECKING

import numpy as np

from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, Edge, Point2
from underframe.model.geometry.edges import anticlockwise, backwards, contour_of, share_at, split
from underframe.model.geometry.placement import Placement, Point
from underframe.model.parts.bend import Zone

if TYPE_CHECKING:
    from shapely import Polygon

_ON_LINE = 1e-6  # mm
_FINE = 1e-4  # mm between an arc and the chords that stand for it
_SHORT_OF_EDGE = 0.05  # mm by which a bend's line may stop before the edge
_OVERSHOOT = 2.0  # zone widths that a slanted edge may carry a zone past its line's end: an edge at 76°


@dataclass(frozen=True)
class Region:
    """A flat, or a piece of a bend zone. The metal lies to the left of every edge."""

    outline: Contour
    inner: tuple[Contour, ...]
    seams: tuple[Edge, ...]  # the edges where it meets other regions
    zone: Zone | None
    placement: Placement  # of a flat; of a zone's near side

    def formed(self, point: Point2, z: float = 0.0) -> Point:
        return self.placement.point(self.zone.curved(point, z) if self.zone else (*point, z))

    def polygon(self) -> "Polygon":
        return _polygon(self.outline, self.inner)

    def distance_to(self, point: Point2) -> float:
        import shapely

        return self.polygon().distance(shapely.Point(point))


def regions_of(
    name: str, outline: Contour, inner: tuple[Contour, ...], zones: list[Zone], anchor: Point2 = (0.0, 0.0)
) -> tuple[Region, ...]:
    """The flat nearest to `anchor` stays put, and comes first. A ShapeError says why a bend cannot be made."""
    contours = [anticlockwise(outline), *(anticlockwise(each).reversed() for each in inner)]
    edges = [edge for contour in contours for edge in contour.edges()]
    metal = _polygon(outline, inner)
    sides = [side for zone in zones for side in (zone, zone.from_far_side())]
    for side in sides:
        edges = _split_at(edges, side, 0.0)
    for zone in zones:
        _require_edge_to_edge(name, zone, edges, metal)
    entries: dict[Edge, Zone] = {}  # each seam that has a zone on its left
    for side in sides:
        seams = _chords(side, 0.0, edges, metal)
        if not seams:
            raise _refusal(name, side, f"leaves no flat beside its zone, which is {side.width:.3g} mm wide.")
        for seam in seams:
            if _overshoot(side, seam) > _OVERSHOOT * side.width:
                raise _refusal(name, side, f"needs a relief right across its zone, {side.width:.3g} mm wide.")
            if entries.setdefault(seam, side) is not side:
                raise _overlap(name, side)
    _require_no_crossing(name, entries)
    both_ways = dict.fromkeys(seam for entry in entries for seam in (entry, backwards(entry)))
    return _placed(name, _traced(edges, list(both_ways)), entries, anchor=anchor)


def _polygon(outline: Contour, inner: tuple[Contour, ...]) -> "Polygon":
    from shapely import Polygon

    return Polygon(outline.polygon(_FINE).exterior, [contour.polygon(_FINE).exterior for contour in inner])


def _refusal(name: str, zone: Zone, cause: str) -> ShapeError:
    x0, y0 = zone.bend.start
    x1, y1 = zone.bend.end
    return ShapeError(f"the bend of {name} from ({x0:.4g}, {y0:.4g}) to ({x1:.4g}, {y1:.4g}) {cause}")


def _overlap(name: str, zone: Zone) -> ShapeError:
    return _refusal(name, zone, "runs into another bend. Move them apart, or cut a relief between them.")


def _split_at(edges: list[Edge], zone: Zone, offset: float) -> list[Edge]:
    """With a vertex wherever they cross the line that is `offset` into the zone."""
    return [piece for edge in edges for piece in split(edge, _crossings(edge, zone, offset))]


def _crossings(edge: Edge, zone: Zone, offset: float) -> list[float]:
    if edge.bulge:
        centre = zone.local(edge.centre)
        reach = abs(centre.real - offset)
        if reach > edge.radius - _ON_LINE:
            return []
        half = math.sqrt(edge.radius**2 - reach**2)
        points = (zone.origin + zone.across * complex(offset, centre.imag + side) for side in (-half, half))
        shares = [share_at(edge, (point.real, point.imag)) for point in points]
    else:
        a = zone.local(edge.start).real - offset
        b = zone.local(edge.end).real - offset
        shares = [a / (a - b)] if a * b < 0 and min(abs(a), abs(b)) > _ON_LINE else []
    return [share for share in shares if _ON_LINE < share * edge.length < edge.length - _ON_LINE]


def _span(zone: Zone) -> list[float]:
    return sorted(zone.local(end).imag for end in (zone.bend.start, zone.bend.end))


def _overshoot(zone: Zone, chord: Edge) -> float:
    low, high = _span(zone)
    return max(zone.local(chord.start).imag - high, low - zone.local(chord.end).imag)


def _chords(zone: Zone, offset: float, edges: list[Edge], metal: "Polygon") -> list[Edge]:
    """Where the line at `offset` runs through metal beside the bend's line, with the rest of the zone on its left."""
    from shapely import contains_xy

    low, high = _span(zone)
    on_line = {edge.start for edge in edges if abs(zone.local(edge.start).real - offset) <= _ON_LINE}
    sides = {frozenset((edge.start, edge.end)) for edge in edges if not edge.bulge}
    return [
        Edge(a, b)
        for a, b in pairwise(sorted(on_line, key=lambda point: -zone.local(point).imag))
        if min(zone.local(a).imag, high) - max(zone.local(b).imag, low) > _SHORT_OF_EDGE
        and frozenset((a, b)) not in sides
        and any(contains_xy(metal, *Edge(a, b).at(share)) for share in (0.5, 0.3))  # a hole may touch it at one
    ]


def _require_edge_to_edge(name: str, zone: Zone, edges: list[Edge], metal: "Polygon") -> None:
    chords = _chords(zone, zone.width / 2, _split_at(edges, zone, zone.width / 2), metal)
    if not chords:
        raise _refusal(name, zone, "does not cross the plate.")
    if any(_overshoot(zone, chord) > _SHORT_OF_EDGE for chord in chords):
        raise _refusal(name, zone, "ends in the metal. Run it from edge to edge, or to a relief.")


def _require_no_crossing(name: str, entries: dict[Edge, Zone]) -> None:
    for first, second in combinations(entries, 2):
        a, b = (entries[first].local(end).real for end in (second.start, second.end))
        c, d = (entries[second].local(end).real for end in (first.start, first.end))
        if a * b < 0 and c * d < 0 and min(map(abs, (a, b, c, d))) > _ON_LINE:
            raise _overlap(name, entries[first])


def _heading(edge: Edge) -> complex:
    """Towards a point a little way along, which tells apart edges that leave on the same tangent."""
    return (complex(*edge.end) - complex(*edge.start)) * cmath.rect(1, edge.sweep / 2 * (_FINE - 1))


def _traced(edges: list[Edge], seams: list[Edge]) -> list[Region]:
    """Follow the edges, always turning as far left as they allow: each loop bounds one region."""
    from shapely import contains_xy

    leaving = defaultdict(list)
    for edge in (*edges, *seams):
        leaving[edge.start].append(edge)
    unused = dict.fromkeys((*edges, *seams))
    loops = []
    while unused:
        edge = next(iter(unused))
        loop = []
        while edge in unused:
            del unused[edge]
            loop.append(edge)
            back = backwards(edge)
            onward = (each for each in leaving[edge.end] if each != back)
            edge = max(onward, key=lambda each: cmath.phase(-_heading(each) / _heading(back)))
        loops.append((contour_of(loop), tuple(edge for edge in loop if edge in seams)))
    holes = [(contour, own) for contour, own in loops if contour.signed_area < 0]
    regions = []
    for outline, own in sorted((loop for loop in loops if loop[0].signed_area > 0), key=lambda loop: loop[0].area):
        polygon = outline.polygon(_FINE)
        inside = [hole for hole in holes if contains_xy(polygon, *next(hole[0].edges()).at(0.3))]
        inside = [hole for hole in inside if not any(backwards(seam) in own for seam in hole[1])]
        holes = [hole for hole in holes if hole not in inside]
        own += tuple(seam for hole in inside for seam in hole[1])
        regions.append(Region(outline, tuple(hole[0] for hole in inside), own, None, Placement()))
    return regions


def _placed(name: str, regions: list[Region], entries: dict[Edge, Zone], anchor: Point2) -> tuple[Region, ...]:
    owners = {seam: index for index, region in enumerate(regions) for seam in region.seams}
    for seam, zone in entries.items():
        region = regions[owners[seam]]
        if any(other not in entries or entries[other].bend is not zone.bend for other in region.seams):
            raise _overlap(name, zone)
        if any(not -_FINE < zone.local(point).real < zone.width + _FINE for point in region.outline.points()):
            raise _refusal(name, zone, "does not part the plate in two. Run it from edge to edge, or to a relief.")
    flats = [index for index, region in enumerate(regions) if not any(seam in entries for seam in region.seams)]
    root = min(flats, key=lambda index: (round(regions[index].distance_to(anchor), 6), -regions[index].outline.area))
    placed = {root: regions[root]}
    waiting = [root]
    while waiting:
        region = placed[waiting.pop()]
        for seam in region.seams:
            back = backwards(seam)
            index = owners[back]
            placement = _placement_at(region, seam)
            if index not in placed:
                placed[index] = replace(regions[index], zone=entries.get(back), placement=placement)
                waiting.append(index)
            elif not np.allclose(_placement_at(placed[index], back).matrix, placement.matrix, rtol=0, atol=_FINE):
                zone = entries.get(seam) or entries[back]
                raise _refusal(name, zone, "would tear the plate: its two sides are also joined elsewhere.")
    return tuple(placed.values())


def _placement_at(region: Region, seam: Edge) -> Placement:
    far = region.zone and region.zone.local(seam.start).real > region.zone.width / 2
    return region.placement @ region.zone.fold if region.zone and far else region.placement
