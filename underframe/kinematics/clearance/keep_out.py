"""How far an assembly stays from places and volumes that must be left free."""

import math
from collections.abc import Sequence

import cadquery as cq
import numpy as np

from underframe.model.assembly import Placed
from underframe.model.geometry.contour import Contour
from underframe.model.geometry.placement import Placement, Point
from underframe.solids.extents import solids_in_place
from underframe.solids.measuring import NEGLIGIBLE_VOLUME, shared_volume
from underframe.solids.primitives import moved, prism, rough_box


def distance_from_point(parts: Sequence[Placed], point: Point) -> tuple[float, str]:
    """The least distance, and the part that has it."""
    return _nearest(parts, cq.Vertex.makeVertex(*point))


def distance_from_prism(parts: Sequence[Placed], outline: Contour, height: float, at: Placement) -> tuple[float, str]:
    """Nothing for a part that reaches into it, or lies wholly inside."""
    return _nearest(parts, moved(prism(outline, height), at))


def _nearest(parts: Sequence[Placed], volume: cq.Shape) -> tuple[float, str]:
    low, high = rough_box(volume)
    solids = [(placed.name, solid, rough_box(solid)) for placed in parts for solid in solids_in_place(placed)]
    bounds = [float(np.linalg.norm(np.maximum(np.maximum(box[0] - high, low - box[1]), 0))) for *_, box in solids]
    least = math.inf
    nearest = ""
    for index in np.argsort(bounds, kind="stable"):
        if bounds[index] >= least:
            break
        name, solid, _ = solids[index]
        inside = not bounds[index] and volume.Solids() and shared_volume(solid, volume) > NEGLIGIBLE_VOLUME
        if (distance := 0.0 if inside else solid.distance(volume)) < least:
            least = distance
            nearest = name
    return least, nearest
