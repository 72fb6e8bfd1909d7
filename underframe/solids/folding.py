"""The solid of a plate: its flat pattern, folded."""

import math

import cadquery as cq
from OCP.BRepAlgoAPI import BRepAlgoAPI_Check
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeFace, BRepBuilderAPI_Sewing
from OCP.Geom import Geom_CylindricalSurface
from OCP.gp import gp_Ax3
from OCP.ShapeFix import ShapeFix_Face

from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Edge
from underframe.model.parts.bend import Zone
from underframe.model.parts.plate import Plate
from underframe.model.parts.regions import Region
from underframe.solids.primitives import moved, prism, unwrapped

_SEWING = 1e-4  # mm
_SQUARE = 1e-6  # mm by which an edge may be off square or parallel to a bend and still count as such
_SPLINE_STEP = math.radians(2)  # between the points that carry a slanted or round edge through a bend


def plate_solid(plate: Plate) -> cq.Shape:
    if not plate.bends:
        flat = prism(plate.outline, plate.thickness, plate.inner_contours)
        if not plate.edge_radius:
            return flat
        return flat.fillet(plate.edge_radius, flat.faces(">Z").Faces()[0].outerWire().Edges())
    # Sewing the skin together needs no boolean between tangent bodies, which is where the kernel fails.
    sewing = BRepBuilderAPI_Sewing(_SEWING)
    for region in plate.regions:
        for face in _zone_faces(region, region.zone) if region.zone else _flat_faces(region, plate.thickness):
            sewing.Add(moved(face, region.placement).wrapped)
    sewing.Perform()
    solid = cq.Solid.makeSolid(cq.Shape.cast(sewing.SewedShape()).Shells()[0])
    can_meet_itself = sum(abs(bend.angle) for bend in plate.bends) > 90 and len(plate.bends) > 1
    if can_meet_itself and solid.isValid() and not BRepAlgoAPI_Check(solid.wrapped, False, True).IsValid():
        raise ShapeError(f"{plate.name} runs into itself when it is bent. Shorten a flange, or open a bend.")
    return unwrapped(solid.clean())


def _flat_faces(region: Region, thickness: float) -> list[cq.Face]:
    seams = [cq.Vector(*seam.at(0.5), thickness / 2) for seam in region.seams]
    faces = prism(region.outline, thickness, region.inner).Faces()
    centres = (face.Center() for face in faces)
    return [face for face, at in zip(faces, centres, strict=True) if all((at - s).Length > _SEWING for s in seams)]


def _zone_faces(region: Region, zone: Zone) -> list[cq.Face]:
    loops = [list(contour.edges()) for contour in (region.outline, *region.inner)]
    heights = (0.0, zone.thickness)
    skins = [_skin(zone, [[_curved(zone, edge, z) for edge in loop] for loop in loops], z) for z in heights]
    return skins + [_wall(zone, edge) for loop in loops for edge in loop if edge not in region.seams]


def _step(zone: Zone, edge: Edge) -> complex:
    return zone.local(edge.end) - zone.local(edge.start)


def _curved(zone: Zone, edge: Edge, z: float) -> cq.Edge:
    def at(share: float) -> cq.Vector:
        return cq.Vector(zone.curved(edge.at(share), z))

    if not edge.bulge and abs(_step(zone, edge).real) <= _SQUARE:
        return cq.Edge.makeLine(at(0), at(1))
    if not edge.bulge and abs(_step(zone, edge).imag) <= _SQUARE:
        return cq.Edge.makeThreePointArc(at(0), at(0.5), at(1))
    count = 3 + math.ceil(max(abs(edge.sweep), math.radians(abs(zone.bend.angle))) / _SPLINE_STEP)
    shares = [index / count for index in range(count + 1)]
    return cq.Edge.makeSpline([at(share) for share in shares], parameters=shares, tol=_SQUARE / count)


def _wall(zone: Zone, edge: Edge) -> cq.Face:
    under = _curved(zone, edge, 0.0)
    over = _curved(zone, edge, zone.thickness)
    if under.geomType() == "BSPLINE":
        return cq.Face.makeRuledSurface(under, over)
    ends = [cq.Edge.makeLine(zone.curved(end, 0.0), zone.curved(end, zone.thickness)) for end in (edge.start, edge.end)]
    return cq.Face.makeFromWires(cq.Wire.assembleEdges([under, ends[1], over, ends[0]]))


def _skin(zone: Zone, loops: list[list[cq.Edge]], z: float) -> cq.Face:
    origin = cq.Vector(zone.frame.origin)
    middle = zone.origin + zone.across * zone.width / 2
    outwards = cq.Vector(zone.curved((middle.real, middle.imag), z)) - origin
    # The cylinder's seam is put opposite the bend, where no edge crosses it.
    axes = gp_Ax3(origin.toPnt(), cq.Vector(zone.frame.direction((0, 1, 0))).toDir(), (-outwards).toDir())
    wires = [cq.Wire.assembleEdges(loop).wrapped for loop in loops]
    # The loops run anticlockwise seen from +z, which for an upward bend is the cylinder's inside.
    outer, *inner = (cq.Wire(wire.Reversed()).wrapped if zone.bend.angle > 0 else wire for wire in wires)
    maker = BRepBuilderAPI_MakeFace(Geom_CylindricalSurface(axes, outwards.Length), outer, False)
    for wire in inner:
        maker.Add(wire)
    fix = ShapeFix_Face(maker.Face())
    fix.SetPrecision(_SQUARE)
    fix.FixMissingSeamMode = fix.FixOrientationMode = 0
    fix.Perform()
    return cq.Face(fix.Face())
