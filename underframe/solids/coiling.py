"""The solid of a coil spring.

The wire's skin is laid directly as B-spline faces. The kernel's own sweep gives one face many turns long, on which
booleans and meshers fail.
"""

import math
from itertools import pairwise

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_Sewing
from OCP.Geom import Geom_BSplineSurface
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array2OfPnt
from OCP.TColStd import TColStd_Array1OfInteger, TColStd_Array1OfReal, TColStd_Array2OfReal

from underframe.model.geometry.placement import Array
from underframe.model.parts.coiled import STEP, TRANSITION, Coiled

_SPANS_A_TURN = 20  # keeps the wire within 0.003 % of the coil's radius
_SPANS_A_TRANSITION = 4
_HALF_CIRCLE = np.array([(1, 0), (1, 2), (-1, 2), (-1, 0)])  # exact, as a rational cubic with these weights
_WEIGHTS = (1, 1 / 3, 1 / 3, 1)
# Of the ground face's length. The kernel finds the volume of a longer trimmed face up to 1 % too small.
_END_FACES = (0, 0.17, 0.5, 0.68, 0.86, 1.15)
_SEWN = 1e-5  # mm


def coiled_solid(part: Coiled) -> cq.Shape:
    faces = [_skin(part, turns, side) for turns in _stretches(part) for side in (1, -1)]
    for turn in (0, part.coils):
        outer, over, _, inner = _section(part, np.array([turn]), 1)[0]
        middle = (outer + inner) / 2
        up = (over - outer) / 2
        arcs = [cq.Edge.makeThreePointArc(*(cq.Vector(*p) for p in (outer, middle + s * up, inner))) for s in (1, -1)]
        faces.append(cq.Face.makeFromWires(cq.Wire.assembleEdges(arcs)))
    sewing = BRepBuilderAPI_Sewing(_SEWN)
    for face in faces:
        sewing.Add(face.wrapped)
    sewing.Perform()
    wire = cq.Solid.makeSolid(cq.Shape.cast(sewing.SewedShape()).Shells()[0])
    width = 2 * part.diameter
    ground = wire.intersect(cq.Solid.makeBox(width, width, part.free_length, (-width / 2, -width / 2, 0)))
    return ground.Solids()[0] if len(ground.Solids()) == 1 else ground


def _stretches(part: Coiled) -> list[Array]:
    """The knots of each face, in turns. No face ends near the end of a ground face, where it would leave a sliver."""
    end = [*(share * part.ground_turns for share in _END_FACES), part.closed]
    middle = np.linspace(part.closed, part.coils - part.closed, math.ceil(2 * part.active) + 1)[1:-1]
    bounds = [*end, *middle, *(part.coils - turn for turn in end[::-1])]
    bends = (part.closed, part.closed + TRANSITION, part.coils - part.closed - TRANSITION, part.coils - part.closed)
    stretches = []
    for low, high in pairwise(bounds):
        stops = [low, *(turn for turn in bends if low + STEP < turn < high - STEP), high]
        spans = (
            np.linspace(a, b, max(math.ceil((b - a) * _SPANS_A_TURN), _SPANS_A_TRANSITION), endpoint=False)
            for a, b in pairwise(stops)
        )
        stretches.append(np.concatenate([*spans, [high]]))
    return stretches


def _section(part: Coiled, turns: Array, side: int) -> Array:
    """[turn, 4, 3]: the control points of the upper or lower half of the wire's section, square to its centre line."""
    return part.centre(turns)[:, None] + part.wire / 2 * (_HALF_CIRCLE * (1, side)) @ part.section_axes(turns)[:, :2]


def _skin(part: Coiled, turns: Array, side: int) -> cq.Face:
    """Cubic along the wire, through its sections and with their true slopes, so that neighbours join smoothly."""
    points = _section(part, turns, side)
    slopes = (_section(part, turns + STEP, side) - _section(part, turns - STEP, side)) / (2 * STEP)
    thirds = np.diff(turns)[:, None, None] / 3
    inner = np.stack([points[:-1] + thirds * slopes[:-1], points[1:] - thirds * slopes[1:]], axis=1)
    net = np.concatenate([points[:1], inner.reshape(-1, 4, 3), points[-1:]])
    poles = TColgp_Array2OfPnt(1, len(net), 1, 4)
    weights = TColStd_Array2OfReal(1, len(net), 1, 4)
    for row, column in np.ndindex(len(net), 4):
        poles.SetValue(row + 1, column + 1, gp_Pnt(*net[row, column]))
        weights.SetValue(row + 1, column + 1, _WEIGHTS[column])
    # Parameters in about mm keep a mesher's triangles in shape.
    along, along_counts = _knots(turns * math.pi * part.diameter)
    across, across_counts = _knots(np.array([0, math.pi * part.wire / 2]))
    surface = Geom_BSplineSurface(poles, weights, along, across, along_counts, across_counts, 3, 3)
    surface.InsertVKnot(across.Last() / 2, 1, 0.0)  # the same shape, in a quarter fewer triangles
    return cq.Face(BRepBuilderAPI_MakeFace(surface, _SEWN / 100).Face())


def _knots(values: Array) -> tuple[TColStd_Array1OfReal, TColStd_Array1OfInteger]:
    knots = TColStd_Array1OfReal(1, len(values))
    counts = TColStd_Array1OfInteger(1, len(values))
    for index, value in enumerate(values, 1):
        knots.SetValue(index, float(value))
        counts.SetValue(index, 4 if index in (1, len(values)) else 2)
    return knots, counts
