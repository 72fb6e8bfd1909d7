"""The solid of a gear. Each flank and fillet is one spline surface: its section, screwed along the axis."""

import math
from collections.abc import Sequence

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_Sewing
from OCP.Geom import Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal
from scipy.interpolate import BSpline, make_interp_spline

from underframe.model.geometry.contour import Contour, rectangle
from underframe.model.geometry.placement import Array, Placement, X, Y
from underframe.model.parts.gear import Gear
from underframe.model.parts.gear_profile import all_round
from underframe.solids.primitives import moved, prism, revolved, unwrapped

_NEAR = 1e-5
_OVERRUN = 0.5  # tools start and end this far outside the metal
_HELIX_DEGREE = 5  # with the step below, a helix is within 10⁻⁷ of its radius
_HELIX_STEP = 0.12  # radians between its points


def gear_solid(part: Gear) -> cq.Shape:
    radius = part.bore / 2
    chamfer = part.chamfer
    width = part.width
    half = [(-_OVERRUN, 0.0), (-_OVERRUN, radius + chamfer), (0.0, radius + chamfer), (chamfer, radius)]
    # The seam goes opposite the keyway.
    bore = revolved(Contour.of([*half, *((width - x, r) for x, r in reversed(half))])).rotate((0, 0, 0), X, 180)
    tool: cq.Shape = bore
    if part.key:
        slot = prism(rectangle(part.keyway_floor, part.key.width, part.keyway_floor / 2), width + 2 * _OVERRUN)
        tool = tool.fuse(moved(slot, Placement.at((-_OVERRUN, 0, 0), X, Y))).clean()
    return unwrapped(screwed(all_round(part.teeth), width, part.teeth.twist).cut(tool))


def screwed(section: Sequence[Array], width: float, twist: float) -> cq.Shape:
    """A closed chain of curves, as points y + iz half-way along, turning by `twist` radians a millimetre of x."""
    degree = _HELIX_DEGREE if twist else 1
    stations = np.linspace(0, width, max(degree, math.ceil(abs(twist) * width / _HELIX_STEP)) + 1)
    turn = np.exp(1j * twist * (stations - width / 2))
    helix = make_interp_spline(stations, np.c_[stations, turn.real, turn.imag], degree)
    surfaces = [_surface(curve, helix) for curve in section]
    sewing = BRepBuilderAPI_Sewing(_NEAR)
    for surface in surfaces:
        sewing.Add(BRepBuilderAPI_MakeFace(surface, _NEAR).Face())
    for x in (0.0, width):
        rim = cq.Wire.assembleEdges(cq.Edge(BRepBuilderAPI_MakeEdge(surface.VIso(x)).Edge()) for surface in surfaces)
        sewing.Add(cq.Face.makeFromWires(rim).wrapped)
    sewing.Perform()
    return cq.Solid.makeSolid(cq.Shape.cast(sewing.SewedShape()).Shells()[0])


def _surface(points: Array, helix: BSpline) -> Geom_BSplineSurface:
    """Turning is a product of complex numbers, so the surface's poles are products of the two curves' poles."""
    along = np.concatenate([[0], np.cumsum(np.abs(np.diff(points)))])
    curve = make_interp_spline(along, np.c_[points.real, points.imag], min(3, len(points) - 1))
    products = np.outer(curve.c @ (1, 1j), helix.c[:, 1:] @ (1, 1j))
    poles = TColgp_Array2OfPnt(1, len(curve.c), 1, len(helix.c))
    for (i, j), pole in np.ndenumerate(products):
        poles.SetValue(i + 1, j + 1, gp_Pnt(helix.c[j, 0], pole.real, pole.imag))
    u_knots, u_repeats = _knots(curve)
    v_knots, v_repeats = _knots(helix)
    return Geom_BSplineSurface(poles, u_knots, v_knots, u_repeats, v_repeats, curve.k, helix.k)


def _knots(spline: BSpline) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    values, counts = np.unique(spline.t, return_counts=True)
    knots = TColStd_Array1OfReal(1, len(values))
    repeats = TColStd_Array1OfInteger(1, len(values))
    for index, (value, count) in enumerate(zip(values.tolist(), counts.tolist(), strict=True), 1):
        knots.SetValue(index, value)
        repeats.SetValue(index, count)
    return knots, repeats
