"""Weld sizes, and the runs of fillet welds along a plate's edge."""

import math
from collections.abc import Sequence

from underframe.model.geometry.contour import Edge, Point2
from underframe.model.geometry.placement import Placement, Point

Runs = tuple[tuple[Point, ...], ...]
FOR_FATIGUE = "Weld quality ISO 5817 level B, for fatigue."  # a note; the IIW's classes take such welds for granted


def throat_for(thickness: float, most: float = 5.0) -> float:
    """The usual half thickness, up to `most` (by default what one pass lays), and no less than EN 1993-1-8's 3 mm."""
    return max(3.0, min(math.floor(thickness / 2), most))


def leg(throat: float) -> float:
    return throat * math.sqrt(2)


def along(edge: Edge) -> list[Point2]:
    return [*edge.points(0.05), edge.end]


def on_faces(path: Sequence[Point2], plate: Placement, *heights: float) -> Runs:
    """A path on a plate's pattern as one run for each of its faces at `heights`, in the weldment's axes."""
    return tuple(tuple(plate.point((x, y, z)) for x, y in path) for z in heights)
