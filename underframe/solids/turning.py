"""The solid of a turned part, with true involute splines."""

import math
from dataclasses import replace
from functools import lru_cache

import cadquery as cq
import numpy as np
from OCP.BRepBuilderAPI import BRepBuilderAPI_Sewing

from underframe.model.geometry.contour import Contour
from underframe.model.geometry.placement import ORIGIN, Placement, X, Y, Z
from underframe.model.parts.spline_profile import hub_profile, shaft_space
from underframe.model.parts.turned import Splined, Step, Turned, stations
from underframe.solids.primitives import face, moved, prism, revolved, rough_box, unwrapped

_OVERRUN = 0.5  # tools start and end this far outside the metal
_NEAR = 1e-4


def turned_solid(part: Turned) -> cq.Shape:
    solid: cq.Shape = revolved(_core(part).section())
    if external := [splined for splined in part.splines if not splined.internal]:
        solid = _with_teeth(solid, part, external)
    if broaches := [moved(_broach(splined), _end(part, splined)) for splined in part.splines if splined.internal]:
        solid = unwrapped(solid.cut(*broaches))
    if blocks := [_block(part, start, step) for start, step in stations(part.outside) if step.thickness]:
        solid = unwrapped(solid.fuse(*blocks).clean())
    for keyway in part.keyways:
        floor = part.diameters_at(keyway.middle)[0] / 2 - keyway.depth
        cutter = moved(prism(keyway.outline(), keyway.depth + _OVERRUN), Placement.at((0, 0, floor)))
        solid = unwrapped(solid.cut(cutter))
    return solid


def _core(part: Turned) -> Turned:
    """With each rectangular step as a cylinder that lies just inside it."""
    steps = (
        Step(step.length, min(step.diameter, step.end_diameter, step.thickness) - _OVERRUN) if step.thickness else step
        for step in part.outside
    )
    return replace(part, outside=tuple(steps))


def _block(part: Turned, start: float, step: Step) -> cq.Shape:
    assert step.thickness
    a = step.diameter / 2
    b = step.end_diameter / 2
    end = start + step.length
    outline = Contour.of([(start, -a), (end, -b), (end, b), (start, a)])
    block = moved(prism(outline, step.thickness), Placement.at((0, 0, -step.thickness / 2)))
    return block.intersect(revolved(_bored_bar(part))) if part.bore else block


def _bored_bar(part: Turned) -> Contour:
    return replace(part, outside=(Step(part.length, 2 * part.diameter),), splines=(), keyways=()).section()


def _end(part: Turned, splined: Splined) -> Placement:
    """Axes whose z runs into the part from the splined end, and whose x is the part's y."""
    return Placement.at(z=X, x=Y) if splined.end == "start" else Placement.at((part.length, 0, 0), (-1, 0, 0), Y)


def _broach(splined: Splined) -> cq.Shape:
    tool = prism(hub_profile(splined.spline), splined.length + 2 * _OVERRUN)
    return moved(tool, Placement.at((0, 0, -_OVERRUN)))


def _with_teeth(blank: cq.Shape, part: Turned, splines: list[Splined]) -> cq.Shape:
    """Cuts one space and repeats its faces round the shaft, which is five times quicker than cutting them all."""
    kept = blank.Faces()
    added = []
    for splined in splines:
        step = part.outside[0 if splined.end == "start" else -1]
        chamfers = step.chamfers if splined.end == "start" else step.chamfers[::-1]
        end = _end(part, splined)
        plain = kept
        kept = []
        bores = []
        for each in plain:
            corners = end.inverse().apply([vertex.toTuple() for vertex in each.Vertices()])
            depths = corners[:, 2]
            radius = np.hypot(corners[:, 0], corners[:, 1]).max()
            if depths.max() < _NEAR:
                bores = each.innerWires()
            elif depths.max() > step.length + _NEAR or np.ptp(depths) < _NEAR or 2 * radius < splined.spline.shaft_root:
                kept.append(each)
        pitch = _one_pitch(replace(splined, end="start", name=""), step.diameter / 2, step.length, chamfers)
        rim = [edge for each in pitch for edge in each.Edges() if rough_box(edge)[1, 2] < 10 * _NEAR]
        turns = [(index + 0.5) * math.tau / splined.spline.teeth for index in range(splined.spline.teeth)]
        places = [end @ Placement.at(x=(math.cos(turn), math.sin(turn), 0)) for turn in turns]
        outline = cq.Wire.assembleEdges(moved(edge, place) for place in places for edge in rim)
        added += [cq.Face.makeFromWires(outline, bores), *(moved(each, place) for place in places for each in pitch)]
    sewing = BRepBuilderAPI_Sewing(_NEAR)
    for each in (*kept, *added):
        sewing.Add(each.wrapped)
    sewing.Perform()
    return cq.Solid.makeSolid(cq.Shape.cast(sewing.SewedShape()).Shells()[0]).clean()


@lru_cache(maxsize=4)
def _one_pitch(splined: Splined, radius: float, length: float, chamfers: tuple[float, float]) -> list[cq.Face]:
    """The outside of the end step about z, from the middle of one tooth to the middle of the next."""
    pitch = 360 / splined.spline.teeth
    first, last = chamfers
    corners = [(0, 0), (radius - first, 0), (radius, first), (radius, length - last), (radius - last, length)]
    half_section = moved(face(Contour.of([*corners, (0, length)])), Placement.at(z=(0, -1, 0), x=X))
    wedge = cq.Solid.revolve(half_section, pitch, ORIGIN, Z).rotate(ORIGIN, Z, -pitch / 2)
    return [each for each in wedge.cut(_cutter_path(splined)).Faces() if each.geomType() != "PLANE"]


def _cutter_path(splined: Splined) -> cq.Shape:
    """What a form cutter sweeps in the space on the x axis: straight at full depth, then its own arc as the run-out."""
    spline = splined.spline
    space = shaft_space(spline).moved(angle=-180 / spline.teeth)
    straight = moved(prism(space, splined.length + _OVERRUN), Placement.at((0, 0, -_OVERRUN)))
    arbor = spline.shaft_root / 2 + splined.cutter_radius
    swing = math.degrees(math.asin(min((splined.run_out + _OVERRUN) / splined.cutter_radius, 1.0)))
    run_out = cq.Solid.revolve(face(space), swing, (arbor, 0, 0), (arbor, 1, 0)).translate((0, 0, splined.length))
    return unwrapped(straight.fuse(run_out, glue=True))
