"""Curing what makes a drawing unfit to cut: doubled lines, and arcs drawn as many short lines."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

import shapely

from underframe.model.geometry.arc_fitting import fitted
from underframe.model.geometry.chaining import TOUCHING
from underframe.model.geometry.contour import Contour, Edge, Point2
from underframe.model.geometry.edges import contour_of, share_at, simplified

DOUBLED = 0.02  # mm within which one curve lies on another
FACETS = 0.02  # mm that a run of short lines may move to become an arc
_FEWEST_FACETS = 6
_MOST_BARE = 0.25  # share of a very short edge
_PROBES = (0.5, 0.001, 0.25, 0.75, 0.999)


def without_doubles(curves: Sequence[Sequence[Edge]]) -> tuple[list[Edge], list[Edge]]:
    """The edges that are left, and the doubled ones that are dropped. Of two on one another, the longer stays."""
    copies = Counter(map(tuple, curves))  # a heap of exact copies would take time as its square
    curves = list(copies)
    edges = [edge for curve in curves for edge in curve]
    lines = [shapely.LineString([*edge.points(DOUBLED / 2), edge.end]) for edge in edges]
    tree = shapely.STRtree(lines)
    middles = shapely.points([edge.at(0.5) for edge in edges])
    neighbours = defaultdict(set)
    for index, other in tree.query(middles, "dwithin", 2 * DOUBLED).T.tolist():
        if index != other:
            neighbours[index].add(other)
    dropped: set[int] = set()

    def is_doubled(index: int, own: range, tolerance: float) -> bool:
        if index not in neighbours:
            return False
        others = [other for other in tree.query(lines[index], "dwithin", 2 * DOUBLED).tolist() if other not in own]
        return _covered(edges[index], [edges[other] for other in others if other not in dropped], tolerance)

    spans = []
    start = 0
    for curve in curves:
        spans.append(range(start, start := start + len(curve)))
    # A whole curve may be slightly off its double. A single edge may not, or the sides of a sharp tip would go.
    for span in sorted(spans, key=lambda span: sum(edges[index].length for index in span)):
        if all(is_doubled(index, span, DOUBLED) for index in span):
            dropped.update(span)
    for index in sorted(neighbours.keys() - dropped, key=lambda index: (edges[index].length, -index)):
        if is_doubled(index, range(index, index + 1), TOUCHING):
            dropped.add(index)
    doubled = [edge for curve, count in copies.items() for edge in curve * (count - 1)]
    doubled += [edges[index] for index in sorted(dropped)]
    return [edge for index, edge in enumerate(edges) if index not in dropped], doubled


def _covered(edge: Edge, others: Sequence[Edge], tolerance: float) -> bool:
    """Whether other edges run alongside all of it. Merely ending near it does not count."""
    cuts = {min(max(share_at(edge, end), 0.0), 1.0) for other in others for end in (other.start, other.end)}
    bare = 0.0
    for low, high in pairwise(sorted({0.0, 1.0, *cuts})):
        probes = [edge.at(low + (high - low) * share) for share in _PROBES]
        if not any(_alongside(probes, other, tolerance) for other in others):
            bare += high - low
    return bare <= min(2 * tolerance / edge.length, _MOST_BARE)


def _alongside(points: Iterable[Point2], edge: Edge, tolerance: float) -> bool:
    slack = TOUCHING / edge.length
    shares = ((point, share_at(edge, point)) for point in points)
    return all(-slack <= at <= 1 + slack and math.dist(point, edge.at(at)) <= tolerance for point, at in shares)


def without_facets(contour: Contour) -> tuple[Contour, bool]:
    """With arcs for runs of short lines that follow them closely, and whether there were any."""
    edges = []
    changed = False
    for curved, group in groupby(simplified(contour).edges(), key=lambda edge: bool(edge.bulge)):
        run = list(group)
        if not curved and len(run) >= _FEWEST_FACETS:
            arcs = fitted([*(edge.start for edge in run), run[-1].end], FACETS)
            if 2 * len(arcs) <= len(run):
                run = arcs
                changed = True
        edges += run
    return simplified(contour_of(edges), FACETS / 10 if changed else TOUCHING), changed
