"""Flat patterns that are drawn a panel at a time, each closed along its bend lines."""

import math
from collections import Counter
from collections.abc import Sequence

import shapely

from underframe.model.geometry.chaining import TOUCHING, nodes_of
from underframe.model.geometry.contour import Edge
from underframe.model.geometry.edges import contour_of
from underframe.readers.cad.junctions import ON, meeting

_LEAST_SHARED = 1.0  # mm


def joined_panels(curves: Sequence[Sequence[Edge]]) -> tuple[list[Sequence[Edge]], list[Edge]]:
    """The curves without the lines that two closed ones share from opposite sides, and those lines."""
    closed = [curve for curve in dict.fromkeys(map(tuple, curves)) if _may_be_panel(curve)]
    polygons = [contour_of(curve).polygon(ON) for curve in closed]
    pairs = shapely.STRtree(polygons).query(polygons, "dwithin", ON).T.tolist() if closed else []
    beside = [pair for pair in pairs if pair[0] < pair[1] and _are_beside(polygons[pair[0]], polygons[pair[1]])]
    panels = dict.fromkeys(closed[index] for pair in beside for index in pair)
    if not panels:
        return list(curves), []
    pieces, _ = meeting([edge for panel in panels for edge in panel], 0.0)
    twins = nodes_of([piece.at(0.5) for piece in pieces], ON)
    counts = Counter(twins)
    shared = {twin: piece for twin, piece in zip(twins, pieces, strict=True) if counts[twin] > 1}
    own = [[piece] for twin, piece in zip(twins, pieces, strict=True) if twin not in shared]
    return [*(curve for curve in curves if tuple(curve) not in panels), *own], list(shared.values())


def _may_be_panel(curve: Sequence[Edge]) -> bool:
    is_closed = math.dist(curve[0].start, curve[-1].end) <= TOUCHING
    return is_closed and any(not edge.bulge for edge in curve) and contour_of(curve).area > _LEAST_SHARED**2


def _are_beside(first: shapely.Polygon, second: shapely.Polygon) -> bool:
    if not first.exterior.dwithin(second.exterior, ON) or not (first.is_valid and second.is_valid):
        return False
    shared = first.exterior.intersection(second.exterior.buffer(ON)).length
    return shared > _LEAST_SHARED and first.intersection(second).area < ON * shared
