"""The solid of a plate: its flat pattern, folded."""

import cadquery as cq

from underframe.model.plate import Plate
from underframe.solids.primitives import prism


def plate_solid(plate: Plate) -> cq.Shape:
    return prism(plate.outline, plate.thickness, plate.inner_contours)
