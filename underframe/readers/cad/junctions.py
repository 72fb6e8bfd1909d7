"""Making edges end where they meet: overshoots are trimmed, and an edge that another ends on is split there."""

import math
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import shapely

from underframe.model.geometry.chaining import TOUCHING, nodes_of
from underframe.model.geometry.contour import Edge, Point2
from underframe.model.geometry.edges import backwards, distance_to, share_at, split

OVERSHOOT = 3.0  # mm that a line may run past a corner
ON = 0.001  # mm within which a point is on an edge
_LONGEST_TIP = 0.4  # share of an edge. The arms of a small centre mark cross beyond it
_ROUGH = 0.01  # mm between an arc and its chords, in the search for neighbours


def line_of(edge: Edge, tolerance: float = _ROUGH) -> shapely.LineString:
    return shapely.LineString([*edge.points(tolerance), edge.end])


def ends_of(edges: Sequence[Edge]) -> list[Point2]:
    """An end is numbered twice its edge's index, plus one if it is the edge's end."""
    return [point for edge in edges for point in (edge.start, edge.end)]


def meeting(edges: Sequence[Edge], reach: float) -> tuple[list[Edge], list[Point2]]:
    """Also where an overshoot was trimmed. A free end that stops within `reach` of an edge is led on to it.

    Edges that cross far from their ends do not meet: four construction lines would enclose a hole.
    """
    edges = list(edges)
    trimmed = _trim_crossed_tips(edges)
    free = _free_ends(edges)
    pieces = []
    cuts = _feet(edges, free, reach)
    for index, edge in enumerate(edges):
        own = _split_at(edge, cuts[index])
        if len(own) > 1 and 2 * index in free and own[0].length <= OVERSHOOT:
            trimmed.append(own.pop(0).end)
        if len(own) > 1 and 2 * index + 1 in free and own[-1].length <= OVERSHOOT:
            trimmed.append(own.pop().start)
        pieces += own
    return pieces, trimmed


def _free_ends(edges: Sequence[Edge]) -> set[int]:
    nodes = nodes_of(ends_of(edges))
    counts = Counter(nodes)
    return {end for end, node in enumerate(nodes) if counts[node] == 1}


def _split_at(edge: Edge, points: Sequence[Point2]) -> list[Edge]:
    stations = [(0.0, edge.start)]
    for share, point in sorted((share_at(edge, point), point) for point in points):
        if min(math.dist(point, stations[-1][1]), math.dist(point, edge.end)) > TOUCHING:
            stations.append((share, point))
    stations.append((1.0, edge.end))
    return [Edge(p, q, math.tan(edge.sweep * (b - a) / 4)) for (a, p), (b, q) in pairwise(stations)]


def _trim_crossed_tips(edges: list[Edge]) -> list[Point2]:
    free = sorted(_free_ends(edges))
    outward = (edges[end // 2] if end % 2 else backwards(edges[end // 2]) for end in free)
    tips = [line_of(split(edge, [1 - min(OVERSHOOT / edge.length, _LONGEST_TIP)])[1], TOUCHING) for edge in outward]
    if not tips:
        return []
    done: set[int] = set()
    corners = []
    for first, second in shapely.STRtree(tips).query(tips, "crosses").T.tolist():
        crossing = tips[first].intersection(tips[second])
        if done & {first, second} or crossing.geom_type != "Point":
            continue
        done |= {first, second}
        corners.append((crossing.x, crossing.y))
        for end in (free[first], free[second]):
            edges[end // 2] = _split_at(edges[end // 2], corners[-1:])[0 if end % 2 else -1]
    return corners


def _feet(edges: list[Edge], free: set[int], reach: float) -> dict[int, list[Point2]]:
    """Where ends stand on each edge. A free end that stands just off is moved."""
    ends = ends_of(edges)
    tree = shapely.STRtree([line_of(edge) for edge in edges])
    near = defaultdict(list)
    for end, index in tree.query(shapely.points(ends), "dwithin", reach + 2 * _ROUGH).T.tolist():
        if index != end // 2:
            near[end].append(index)
    cuts = defaultdict(list)
    for end, others in near.items():
        point = ends[end]
        if end in free:
            point = _led_on(edges, end, others, free, reach)
        for index in others:
            if distance_to(edges[index], point) <= ON:
                cuts[index].append(point)
    return cuts


def _led_on(edges: list[Edge], end: int, others: list[int], free: set[int], reach: float) -> Point2:
    own = edges[end // 2]
    point = own.end if end % 2 else own.start
    index = min(others, key=lambda other: distance_to(edges[other], point))
    other = edges[index]
    share = min(max(share_at(other, point), 0.0), 1.0)
    foot = other.at(share)
    is_gap = share in (0.0, 1.0) and 2 * index + int(share) in free  # which chaining closes, and tells of
    is_overshoot = min(distance_to(own, other.start), distance_to(own, other.end)) <= ON and 0 < share < 1
    if is_gap or is_overshoot or not TOUCHING < math.dist(point, foot) <= min(reach, own.length * _LONGEST_TIP):
        return point
    edges[end // 2] = replace(own, end=foot) if end % 2 else replace(own, start=foot)
    return foot
