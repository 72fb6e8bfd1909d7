"""How far a point is from a part, by the part's description alone. Holes and cuts are left out, so it is rough."""

import math
from functools import singledispatch

import numpy as np
import shapely

from underframe.model.geometry.contour import Contour
from underframe.model.geometry.placement import Array
from underframe.model.parts.milled import Milled
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned


@singledispatch
def standoff(part: Part, point: Array) -> float | None:
    """Negative inside. The point is in the part's axes. None for a kind whose shape is not described."""
    return None


@standoff.register
def _from_plate(part: Plate, point: Array) -> float:
    if not part.bends:
        return _from_prism(part.outline, part.thickness, point)
    flats = (region for region in part.regions if region.zone is None)
    return min(_from_prism(flat.outline, part.thickness, flat.placement.inverse().apply(point)) for flat in flats)


@standoff.register
def _from_milled(part: Milled, point: Array) -> float:
    return _from_prism(part.outline, part.height, point)


@standoff.register
def _from_turned(part: Turned, point: Array) -> float:
    return _from_contour(part.section(), point[0], math.hypot(point[1], point[2]))


@standoff.register
def _from_tube(part: Tube, point: Array) -> float:
    return min(_from_prism(part.contour(), run.length, run.frame.inverse().apply(point)) for run in part.straights)


def _from_prism(outline: Contour, height: float, point: Array) -> float:
    across = _from_contour(outline, point[0], point[1])
    along = abs(point[2] - height / 2) - height / 2
    outside = float(np.hypot(max(across, 0), max(along, 0)))
    return outside or float(max(across, along))


def _from_contour(contour: Contour, x: float, y: float) -> float:
    polygon = contour.polygon()
    distance = float(polygon.exterior.distance(shapely.Point(x, y)))
    return -distance if shapely.contains_xy(polygon, x, y) else distance
