"""Operations on the lines and arcs that contours are made of."""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

from underframe.model.geometry.contour import Contour, Edge, Point2, circle

_SAME_CURVE = 1e-5  # mm by which two edges may differ and still be joined into one


def backwards(edge: Edge) -> Edge:
    return Edge(edge.end, edge.start, -edge.bulge)


def contour_of(edges: Iterable[Edge]) -> Contour:
    return Contour.of([(*edge.start, edge.bulge) for edge in edges])


def anticlockwise(contour: Contour) -> Contour:
    return contour if contour.signed_area > 0 else contour.reversed()


def split(edge: Edge, shares: Iterable[float]) -> list[Edge]:
    """The edge in pieces, cut at these shares of the way along."""
    inside = sorted(shares)
    stations = zip([0.0, *inside, 1.0], [edge.start, *map(edge.at, inside), edge.end], strict=True)
    return [Edge(p, q, math.tan(edge.sweep * (b - a) / 4)) for (a, p), (b, q) in pairwise(stations)]


def share_at(edge: Edge, point: Point2) -> float:
    """How far along the edge's line or circle the nearest point lies: from 0 to 1 on the edge itself."""
    start = complex(*edge.start)
    target = complex(*point)
    if not edge.bulge:
        return ((target - start) / (complex(*edge.end) - start)).real
    centre = complex(*edge.centre)
    return 0.5 + cmath.phase((target - centre) / (complex(*edge.at(0.5)) - centre)) / edge.sweep


def distance_to(edge: Edge, point: Point2) -> float:
    return math.dist(point, edge.at(min(max(share_at(edge, point), 0.0), 1.0)))


def as_circle(contour: Contour, tolerance: float = _SAME_CURVE) -> tuple[Point2, float] | None:
    """Centre and radius, if the contour is a circle."""
    edges = list(contour.edges())
    if not all(edge.bulge for edge in edges):
        return None
    longest = max(edges, key=lambda edge: edge.length)
    centre = longest.centre
    radius = longest.radius
    probes = (edge.at(share) for edge in edges for share in (0.0, 0.5))
    return (centre, radius) if all(abs(math.dist(centre, point) - radius) <= tolerance for point in probes) else None


def simplified(contour: Contour, tolerance: float = _SAME_CURVE) -> Contour:
    """The same contour, with each run of edges on one line or one circle made into one edge."""
    if found := as_circle(contour, tolerance):
        return circle(2 * found[1], *found[0])
    runs: list[tuple[Edge, list[Edge]]] = []
    for edge in contour.edges():
        if runs and (whole := _joined(runs[-1][0], edge, runs[-1][1], tolerance)):
            runs[-1] = (whole, [*runs[-1][1], edge])
        else:
            runs.append((edge, [edge]))
    if len(runs) > 2 and (whole := _joined(runs[-1][0], runs[0][0], runs[-1][1] + runs[0][1], tolerance)):
        runs = [(whole, []), *runs[1:-1]]
    return contour_of(edge for edge, _ in runs)


def _joined(first: Edge, second: Edge, pieces: Sequence[Edge], tolerance: float) -> Edge | None:
    sweep = first.sweep + second.sweep
    if bool(first.bulge) != bool(second.bulge) or math.dist(first.start, second.end) <= tolerance:
        return None
    whole = Edge(first.start, second.end, math.tan(sweep / 4))
    probes = (piece.at(share) for piece in (second, *pieces) for share in (0.0, 0.5))
    return whole if all(distance_to(whole, point) <= tolerance for point in probes) else None
