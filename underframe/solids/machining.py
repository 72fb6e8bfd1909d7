"""Drillings, pockets and slits, cut from a solid."""

from collections.abc import Sequence

import cadquery as cq
import numpy as np

from underframe.model.contour import circle, rectangle
from underframe.model.milled import Cut, Drilling, Pocket
from underframe.model.placement import Placement
from underframe.solids.primitives import moved, prism, unwrapped


def machined(solid: cq.Shape, cuts: Sequence[Cut]) -> cq.Shape:
    if not cuts:
        return solid
    box = solid.BoundingBox()
    tools = [_tool(cut, np.array(box.center.toTuple()), box.DiagonalLength) for cut in cuts]
    return unwrapped(solid.cut(*tools))


def _tool(cut: Cut, centre: np.ndarray, size: float) -> cq.Shape:
    if isinstance(cut, Pocket):
        return moved(prism(cut.contour, -cut.depth), cut.face)
    through = size + float(np.linalg.norm(centre - cut.start))
    if isinstance(cut, Drilling):
        return moved(prism(circle(cut.diameter), cut.depth or through), Placement.at(cut.start, cut.direction))
    return moved(prism(rectangle(cut.width, 2 * through), through), Placement.at(cut.start, cut.direction, cut.normal))
