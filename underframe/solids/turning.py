"""The solid of a turned part, with true involute splines."""

import math

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing

from underframe.model.contour import Contour
from underframe.model.placement import ORIGIN, Placement, X, Y, Z
from underframe.model.spline_profile import hub_profile, shaft_space
from underframe.model.turned import Splined, Turned
from underframe.solids.primitives import face, moved, prism, revolved, unwrapped

_OVERRUN = 0.5  # tools start and end this far outside the metal
_NEAR = 1e-4


def turned_solid(part: Turned) -> cq.Shape:
    solid: cq.Shape = revolved(part.section())
    if external := [splined for splined in part.splines if not splined.internal]:
        solid = _with_teeth(solid, part, external)
    if broaches := [moved(_broach(splined), _end(part, splined)) for splined in part.splines if splined.internal]:
        solid = unwrapped(solid.cut(*broaches))
    return solid


def _end(part: Turned, splined: Splined) -> Placement:
    """Axes whose z runs into the part from the splined end, and whose x is the part's y."""
    return Placement.at(z=X, x=Y) if splined.end == "start" else Placement.at((part.length, 0, 0), (-1, 0, 0), Y)


def _broach(splined: Splined) -> cq.Shape:
    tool = prism(hub_profile(splined.spline), splined.length + 2 * _OVERRUN)
    return moved(tool, Placement.at((0, 0, -_OVERRUN)))


def _with_teeth(blank: cq.Shape, part: Turned, splines: list[Splined]) -> cq.Shape:
    """Cuts one space and repeats its faces round the shaft, which is five times quicker than cutting them all."""
    faces = blank.Faces()
    for splined in splines:
        step = part.outside[0 if splined.end == "start" else -1]
        chamfers = step.chamfers if splined.end == "start" else step.chamfers[::-1]
        end = _end(part, splined)
        toothed = _toothed_faces(splined, step.diameter / 2, step.length, chamfers)
        rim = [edge for each in toothed for edge in each.Edges() if edge.BoundingBox().zmax < _NEAR]
        kept, bores = [], []
        for each in faces:
            box = moved(each, end.inverse()).BoundingBox()
            if box.zmax < _NEAR:
                bores = each.innerWires()
            elif box.zmax > step.length + _NEAR or box.zlen < _NEAR or box.xmax < splined.spline.shaft_root / 2:
                kept.append(each)
        outline = moved(cq.Wire.assembleEdges(rim), end)
        faces = [*kept, cq.Face.makeFromWires(outline, bores), *(moved(each, end) for each in toothed)]
    sewing = BRepBuilderAPI_Sewing(_NEAR)
    for each in faces:
        sewing.Add(each.wrapped)
    sewing.Perform()
    return cq.Solid.makeSolid(cq.Shape.cast(sewing.SewedShape()).Shells()[0]).clean()


def _toothed_faces(splined: Splined, radius: float, length: float, chamfers: tuple[float, float]) -> list[cq.Face]:
    """The outside of the end step about z, without its two flat ends."""
    pitch, (first, last) = 360 / splined.spline.teeth, chamfers
    corners = [(0, 0), (radius - first, 0), (radius, first), (radius, length - last), (radius - last, length)]
    half_section = moved(face(Contour.of([*corners, (0, length)])), Placement.at(z=(0, -1, 0), x=X))
    wedge = cq.Solid.revolve(half_section, pitch, ORIGIN, Z).rotate(ORIGIN, Z, -pitch / 2)
    curved = [each for each in wedge.cut(_cutter_path(splined)).Faces() if each.geomType() != "PLANE"]
    return [each.rotate(ORIGIN, Z, pitch * (index + 0.5)) for index in range(splined.spline.teeth) for each in curved]


def _cutter_path(splined: Splined) -> cq.Shape:
    """What a form cutter sweeps in the space on the x axis: straight at full depth, then its own arc as the run-out."""
    spline = splined.spline
    space = shaft_space(spline).moved(angle=-180 / spline.teeth)
    straight = moved(prism(space, splined.length + _OVERRUN), Placement.at((0, 0, -_OVERRUN)))
    arbor = spline.shaft_root / 2 + splined.cutter_radius
    swing = math.degrees(math.asin(min((splined.run_out + _OVERRUN) / splined.cutter_radius, 1.0)))
    run_out = cq.Solid.revolve(face(space), swing, (arbor, 0, 0), (arbor, 1, 0)).translate((0, 0, splined.length))
    return unwrapped(straight.fuse(run_out, glue=True))
