"""Faces, prisms and bodies of revolution from contours, and the moves and cuts made on them."""

from typing import TypeVar

import cadquery as cq
import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRepBndLib import BRepBndLib
from OCP.gp import gp_Trsf
from OCP.TopLoc import TopLoc_Location

from underframe.model.geometry.contour import Contour
from underframe.model.geometry.placement import Array, Placement

Shape = TypeVar("Shape", bound=cq.Shape)


def wire(contour: Contour) -> cq.Wire:
    """On the xy plane. A circle becomes one edge, so that a hole has one face."""
    edges = list(contour.edges())
    if len(edges) == 2 and edges[0].bulge == edges[1].bulge and abs(edges[0].bulge) == 1:
        return cq.Wire.makeCircle(edges[0].radius, cq.Vector(*edges[0].centre, 0), cq.Vector(0, 0, 1))
    return cq.Wire.assembleEdges(
        cq.Edge.makeThreePointArc(edge.start, edge.at(0.5), edge.end)
        if edge.bulge
        else cq.Edge.makeLine(edge.start, edge.end)
        for edge in edges
    )


def face(outline: Contour, inner: tuple[Contour, ...] = ()) -> cq.Face:
    return cq.Face.makeFromWires(wire(outline), [wire(contour) for contour in inner])


def prism(outline: Contour, height: float, inner: tuple[Contour, ...] = ()) -> cq.Solid:
    """From the xy plane along z."""
    return cq.Solid.extrudeLinear(face(outline, inner), cq.Vector(0, 0, height))


def revolved(section: Contour) -> cq.Solid:
    """A half section, as (x, radius), turned about the x axis."""
    return cq.Solid.revolve(face(section), 360, (0, 0, 0), (1, 0, 0))


def location(placement: Placement) -> cq.Location:
    transform = gp_Trsf()
    transform.SetValues(*placement.matrix[:3].ravel().tolist())
    return cq.Location(transform)


def moved(shape: Shape, placement: Placement) -> Shape:
    return shape.moved(location(placement))


def rough_box(shape: cq.Shape) -> Array:
    """The low and the high corner of a box that holds the shape. Far quicker than the tightest one."""
    box = Bnd_Box()
    BRepBndLib.Add_s(shape.wrapped, box, False)
    return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])


def boxes_meet(first: Array, second: Array, within: float = 0.0) -> bool:
    return bool((first[0] <= second[1] + within).all() and (second[0] <= first[1] + within).all())


def unwrapped(shape: cq.Shape) -> cq.Shape:
    """The solid itself, where a boolean has returned it alone in a compound."""
    solids = shape.Solids()
    return solids[0] if len(solids) == 1 else shape


def unplaced(shape: Shape) -> tuple[Shape, Placement]:
    """The shape in its own axes, and where it was."""
    transform = shape.wrapped.Location().Transformation()
    matrix = [[transform.Value(row, column) for column in range(1, 5)] for row in range(1, 4)]
    return type(shape)(shape.wrapped.Located(TopLoc_Location())), Placement(np.array([*matrix, [0, 0, 0, 1]]))
