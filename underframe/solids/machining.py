"""Drillings, pockets, slits and turned recesses, cut from a solid."""

import math
from collections.abc import Sequence

import cadquery as cq
import numpy as np

from underframe.model.geometry.contour import circle, rectangle
from underframe.model.geometry.placement import Placement
from underframe.model.parts.milled import Cut, Drilling, Pocket, Turning
from underframe.solids.measuring import NEGLIGIBLE_VOLUME, shared_volume
from underframe.solids.primitives import boxes_meet, moved, prism, revolved, rough_box, unwrapped

_OFF_MOUTH = 0.01  # mm


def machined(solid: cq.Shape, cuts: Sequence[Cut]) -> cq.Shape:
    """`solid` itself when no cut reaches it."""
    if not cuts:
        return solid
    box = rough_box(solid)
    tools = [tool for cut in cuts if boxes_meet(rough_box(tool := _tool(cut, box)), box)]
    return unwrapped(solid.cut(*tools)) if tools else solid


def in_the_air(blank: cq.Shape, cuts: Sequence[Cut]) -> list[Cut]:
    """Those that take no metal from it, and would still be on its drawing."""
    box = rough_box(blank)
    return [cut for cut in cuts if shared_volume(_tool(cut, box), blank) <= NEGLIGIBLE_VOLUME]


def out_of_reach(solid: cq.Shape, cuts: Sequence[Cut]) -> list[Cut]:
    """The pockets and holes whose tool, coming straight in from outside, would meet the finished part on its way."""
    box = rough_box(solid)
    blocked: list[Cut] = []
    for cut in cuts:
        if isinstance(cut, Pocket):
            contour = cut.contour
            mouth = cut.face
        elif isinstance(cut, Drilling):
            contour = circle(cut.diameter)
            mouth = Placement.at(cut.start, np.negative(cut.direction))
        else:
            continue
        way_in = moved(prism(contour, math.dist(*box)), mouth @ Placement.at((0, 0, _OFF_MOUTH)))
        if boxes_meet(rough_box(way_in), box) and shared_volume(way_in, solid) > NEGLIGIBLE_VOLUME:
            blocked.append(cut)
    return blocked


def _tool(cut: Cut, box: np.ndarray) -> cq.Shape:
    if isinstance(cut, Pocket):
        tool = prism(cut.contour, -cut.depth)
        if cut.floor_radius:
            floor = [edge for edge in tool.Edges() if edge.Center().z < _OFF_MOUTH - cut.depth]
            tool = tool.fillet(cut.floor_radius, floor)
        return moved(tool, cut.face)
    if isinstance(cut, Turning):
        return moved(revolved(cut.section), Placement.along(cut.start, cut.direction))
    through = math.dist(*box) + math.dist(box.mean(axis=0), cut.start)
    if isinstance(cut, Drilling):
        return moved(prism(circle(cut.diameter), cut.depth or through), Placement.at(cut.start, cut.direction))
    return moved(prism(rectangle(cut.width, 2 * through), through), Placement.at(cut.start, cut.direction, cut.normal))
