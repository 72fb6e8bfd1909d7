"""Lines and true arcs in place of curves that a cutting machine cannot read."""

import math
from collections.abc import Sequence

import numpy as np

from underframe.model.geometry.contour import Contour, Edge, Point2, bulge_through
from underframe.model.geometry.edges import contour_of, simplified
from underframe.model.geometry.placement import Array

FIT = 0.005  # mm between a curve and the arcs that replace it
SAMPLING = FIT / 5  # mm between a curve and the chords that it is handed over as
_MOST_BULGE = 1.5  # 225°: beyond it an arc's ends fix its centre badly
_LEAST_BULGE = 1e-5
_SAME_POINT = 1e-7


def fitted(points: Sequence[Point2], tolerance: float = FIT) -> list[Edge]:
    """Few edges that stay within `tolerance` of the path through `points`. Its corners stay corners."""
    path = np.array([complex(*point) for point in points])
    path = path[np.concatenate([[True], np.abs(np.diff(path)) > _SAME_POINT])]
    edges = []
    start = 0
    while start < len(path) - 1:
        # Double the reach until it fails, then halve the difference.
        best = Edge(_xy(path[start]), _xy(path[start + 1]))
        fits = 1
        fails = len(path) - start
        while fails - fits > 1:
            reach = min(2 * fits, (fits + fails) // 2)
            if edge := _edge_through(path[start : start + reach + 1], tolerance):
                best = edge
                fits = reach
            else:
                fails = reach
        edges.append(best)
        start += fits
    return edges


def fitted_contour(points: Sequence[Point2], tolerance: float = FIT) -> Contour:
    return simplified(contour_of(fitted([*points, points[0]], tolerance)), tolerance / 5)


def _xy(point: complex) -> Point2:
    return (float(point.real), float(point.imag))


def _edge_through(path: Array, tolerance: float) -> Edge | None:
    chord = path[-1] - path[0]
    start = _xy(path[0])
    end = _xy(path[-1])
    if abs(chord) <= tolerance:
        return Edge(start, end) if abs(chord) > _SAME_POINT and np.abs(path - path[0]).max() <= tolerance else None
    local = (path - path[0]) * abs(chord) / chord
    straight = np.abs(local.imag).max() <= tolerance and np.diff(local.real).min() >= -tolerance
    if straight and np.abs(local.imag).max() <= tolerance / 10:
        return Edge(start, end)
    middle = path[1 + np.argmin(np.abs(np.abs(path - path[0]) - np.abs(path - path[-1]))[1:-1])]
    if min(abs(middle - path[0]), abs(middle - path[-1])) > _SAME_POINT:
        arc = Edge(start, end, bulge_through(start, _xy(middle), end))
        if _LEAST_BULGE < abs(arc.bulge) < _MOST_BULGE:
            spokes = np.concatenate([path, (path[1:] + path[:-1]) / 2]) - complex(*arc.centre)
            turned = np.abs(np.angle(spokes[1 : len(path)] / spokes[: len(path) - 1])).sum()
            if np.abs(np.abs(spokes) - arc.radius).max() <= tolerance and math.isclose(turned, abs(arc.sweep)):
                return arc
    return Edge(start, end) if straight else None
