"""The solid of a tube: straights and elbows end to end, the cuts at its ends, and its holes."""

import math

import cadquery as cq
import numpy as np

from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import circle
from underframe.model.geometry.placement import Placement, unit
from underframe.model.parts.milled_tube import MilledTube
from underframe.model.parts.spring_bar import SpringBar
from underframe.model.parts.tube import COPE_GAP, Cope, End, Tube
from underframe.solids.machining import in_the_air, machined
from underframe.solids.primitives import face, moved, prism, unwrapped

_OVERRUN = 1.0  # a straight runs this far past the tip of its cut before it is cut


def tube_solid(tube: Tube) -> cq.Shape:
    blank = _undrilled(tube)
    for hole in (hole for hole in tube.holes if in_the_air(blank, [hole])):
        place = ", ".join(f"{each:g}" for each in hole.start)
        raise ShapeError(f"the hole at ({place}) misses {tube.name}. Start it on a face, and aim it into the metal.")
    if isinstance(tube, MilledTube):
        blank = machined(blank, tube.pockets)
    return machined(_with_eyes(blank, tube) if isinstance(tube, SpringBar) else blank, tube.holes)


def _with_eyes(blank: cq.Shape, bar: SpringBar) -> cq.Shape:
    for at in bar.eye_placements:
        ring = moved(prism(circle(bar.eye.diameter), bar.eye.width), at)
        blank = blank.fuse(ring).cut(moved(prism(circle(bar.eye.bore), bar.eye.width), at))
    return unwrapped(blank.clean())


def _undrilled(tube: Tube) -> cq.Shape:
    outside = tube.contour()
    inside = tube.inner_contours
    last = len(tube.straights) - 1
    pieces: list[cq.Shape] = []
    for index, straight in enumerate(tube.straights):
        ends = (tube.ends[0] if index == 0 else None, tube.ends[1] if index == last else None)
        before, after = (tube.overhang(end) + _OVERRUN if end and end.cut else 0.0 for end in ends)
        blank = prism(outside, before + straight.length + after, inside)
        piece: cq.Shape = moved(blank, straight.frame @ Placement.at((0, 0, -before)))
        for end in (end for end in ends if end and end.cut):
            # A cope can leave offcuts on the far side of the other tube.
            middle = cq.Vector(end.frame.point((0, 0, -straight.length)))
            piece = min(piece.cut(_tool(tube, end)).Solids(), key=lambda each, at=middle: (each.Center() - at).Length)  # type: ignore[misc]
        pieces.append(piece)
    for straight, elbow in zip(tube.straights, tube.elbows, strict=False):
        section = moved(face(outside, inside), straight.frame @ Placement.at((0, 0, straight.length)))
        pieces.append(cq.Solid.revolve(section, elbow.angle, elbow.centre, tuple(np.add(elbow.centre, elbow.axis))))
    return unwrapped(pieces[0].fuse(*pieces[1:], glue=True)) if last else pieces[0]


def _tool(tube: Tube, end: End) -> cq.Shape:
    assert end.cut is not None
    size = 2 * (
        math.hypot(tube.section.width, tube.section.height) + float(np.ptp(end.reach(tube.rim_at(end)))) + _OVERRUN
    )
    if isinstance(end.cut, Cope):
        axis = unit(end.cut.axis)
        size = size + abs(tube.overhang(end)) + math.hypot(*end.cut.offset)
        start = np.add(end.frame.origin, end.cut.offset) - axis * size
        # The cylinder's seam goes on its far side, where the cut does not cross it.
        at = Placement.at(start, axis, end.frame.direction((0, 0, 1)))
        return moved(prism(circle(end.cut.diameter + 2 * COPE_GAP), 2 * size), at)
    outwards = np.multiply(end.cut.normal, np.sign(end.local(end.cut.normal)[2]))
    return moved(prism(circle(2 * size), size), Placement.at(end.frame.origin, outwards))
