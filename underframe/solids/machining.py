"""Drillings, pockets and slits, cut from a solid."""

from collections.abc import Sequence

import cadquery as cq
import numpy as np

from underframe.model.contour import circle, rectangle
from underframe.model.milled import Cut, Drilling, Pocket
from underframe.model.placement import Placement
from underframe.solids.primitives import boxes_meet, moved, prism, rough_box, unwrapped


def machined(solid: cq.Shape, cuts: Sequence[Cut]) -> cq.Shape:
    """`solid` itself when no cut reaches it."""
    if not cuts:
        return solid
    box = rough_box(solid)
    tools = [_tool(cut, box.mean(axis=0), float(np.linalg.norm(box[1] - box[0]))) for cut in cuts]
    tools = [tool for tool in tools if boxes_meet(rough_box(tool), box)]
    return unwrapped(solid.cut(*tools)) if tools else solid


def _tool(cut: Cut, centre: np.ndarray, size: float) -> cq.Shape:
    if isinstance(cut, Pocket):
        return moved(prism(cut.contour, -cut.depth), cut.face)
    through = size + float(np.linalg.norm(centre - cut.start))
    if isinstance(cut, Drilling):
        return moved(prism(circle(cut.diameter), cut.depth or through), Placement.at(cut.start, cut.direction))
    return moved(prism(rectangle(cut.width, 2 * through), through), Placement.at(cut.start, cut.direction, cut.normal))
