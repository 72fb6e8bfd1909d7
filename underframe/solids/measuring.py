"""Exact distances and overlaps between two solids."""

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common
from OCP.BRepExtrema import BRepExtrema_DistShapeShape
from OCP.Extrema import Extrema_ExtFlag_MIN

from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Point
from underframe.solids import properties
from underframe.solids.primitives import boxes_meet, rough_box

NEGLIGIBLE_VOLUME = 0.01  # mm³: the kernel's rounding where faces touch
_MARGIN = 0.5  # mm: `within` comes from meshes, whose error the kernel aims for but does not promise


def nearest_points(first: cq.Shape, second: cq.Shape, within: float) -> tuple[float, tuple[Point, Point]]:
    """The distance between two surfaces known to be no more than `within` apart, and where it is."""
    first = _faces_near(first, second, within)
    second = _faces_near(second, first, within)
    search = BRepExtrema_DistShapeShape(first.wrapped, second.wrapped, Extrema_ExtFlag_MIN)
    if not search.IsDone():
        raise ComputeError("the CAD kernel could not measure a distance.")
    return search.Value(), (search.PointOnShape1(1).Coord(), search.PointOnShape2(1).Coord())


def shared_volume(first: cq.Shape, second: cq.Shape) -> float:
    common = BRepAlgoAPI_Common(first.wrapped, second.wrapped)
    if not common.IsDone():
        raise ComputeError("the CAD kernel could not intersect two solids.")
    return sum(abs(properties.volume(solid)) for solid in cq.Shape.cast(common.Shape()).Solids())


def _faces_near(shape: cq.Shape, other: cq.Shape, within: float) -> cq.Shape:
    box = rough_box(other)
    return cq.Compound.makeCompound(
        [face for face in shape.Faces() if boxes_meet(rough_box(face), box, within + _MARGIN)]
    )
