"""Exact distances and overlaps between two solids."""

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.Extrema import Extrema_ExtFlag_MIN

from underframe.model.errors import ComputeError
from underframe.model.placement import Point


def nearest_points(first: cq.Shape, second: cq.Shape) -> tuple[float, tuple[Point, Point]]:
    """The distance, and where it is. Between two solids it is 0 when one lies inside the other."""
    search = BRepExtrema_DistShapeShape(first.wrapped, second.wrapped, Extrema_ExtFlag_MIN)
    if not search.IsDone():
        raise ComputeError("the CAD kernel could not measure a distance.")
    return search.Value(), (search.PointOnShape1(1).Coord(), search.PointOnShape2(1).Coord())


def shared_volume(first: cq.Shape, second: cq.Shape) -> float:
    common = BRepAlgoAPI_Common(first.wrapped, second.wrapped)
    if not common.IsDone():
        raise ComputeError("the CAD kernel could not intersect two solids.")
    return sum(abs(solid.Volume()) for solid in cq.Shape.cast(common.Shape()).Solids())
