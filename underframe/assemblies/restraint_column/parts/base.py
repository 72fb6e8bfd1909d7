"""The base of a column: a milled plate on two rows of bolts, lightened where nothing stands on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

from underframe.assemblies.restraint_column.parts import skid
from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, Point2, rectangle, rounded
from underframe.model.parts.milled import Cut, Drilling, Milled
from underframe.parts.fasteners import spanner_diameter
from underframe.standards.bolts import Thread
from underframe.standards.materials import Material

_CORNER = 10.0  # radii
_NOTCH_CORNER = 20.0  # radii
_BESIDE_A_SPANNER = 2.0
_BESIDE_A_WELD = 3.0
_BESIDE_A_POCKET = 8.0
_BEFORE_THE_NOTCH = 15.0  # of plate beyond the column's welds
_SKID_INSET = (60.0, 32.0)  # from a corner bolt, which keeps the pad off the rail's slot
_GRID = 5
_DOWN = (0.0, 0.0, -1.0)


@dataclass(frozen=True)
class Foot:
    """What a column covers of its base."""

    contours: Sequence[Contour]
    weld_leg: float
    opening: float  # diameter of the hole that it wants in the middle


@dataclass(frozen=True)
class BaseSizes:
    length: float  # along the rails
    width: float
    thickness: float
    bolt_span: float  # between the outer bolts of a row
    row_spacing: float
    bolts: int
    lightened: bool
    skids: bool


def base_plate(sizes: BaseSizes, foot: Foot, thread: Thread, material: Material) -> Milled:
    """Centred on the origin, on z = 0. Its points are "bolt_1" onwards, and "skid_1" onwards.

    The corner bolts come first. They go round from the one at +x and +y, by way of that at −x and +y.
    """
    import shapely

    s = sizes
    spanner = spanner_diameter(thread)
    outer = s.bolt_span / 2
    row = s.row_spacing / 2
    if min(s.length / 2 - outer, s.width / 2 - row) < thread.washer_diameter / 2 + 1:
        raise ShapeError(f"the Ø{thread.washer_diameter:g} washers would overhang the base.")
    covered = shapely.union_all([contour.polygon() for contour in foot.contours]).buffer(foot.weld_leg)
    reach, across = covered.bounds[2:]
    if min(s.length / 2 - reach, s.width / 2 - across) < _BESIDE_A_WELD:
        raise ShapeError(
            f"the column and its welds cover {2 * reach:.0f} × {2 * across:.0f} mm, too much for the base."
        )

    def is_free(x: float, y: float, diameter: float) -> bool:
        return bool(covered.distance(shapely.Point(x, y)) >= diameter / 2 + _BESIDE_A_SPANNER)

    if not is_free(outer, row, spanner) or min(outer, row) < spanner:
        raise ShapeError("there is no room for a spanner on the corner bolts.")
    bolts = _corners(outer, row)
    if s.bolts > len(bolts):
        # As near to the column as they can be turned, where they hold the plate flattest.
        places = range(_GRID * math.ceil(0.8 * spanner / _GRID), math.floor(outer - spanner), _GRID)
        if (inner := next((x for x in places if is_free(x, row, spanner)), None)) is None:
            raise ShapeError("there is no room for the inner bolts between the column and the corner bolts.")
        bolts += _corners(inner, row)

    x = outer - _SKID_INSET[0]
    y = row - _SKID_INSET[1]
    skids = _corners(x, y) if s.skids else []
    crowded = min(math.dist((x, y), bolt) for bolt in bolts) < (skid.POCKET + spanner) / 2
    if skids and (crowded or min(x, y) < skid.POCKET or not is_free(x, y, skid.POCKET)):
        raise ShapeError("there is no room for the skids between the column and the bolts.")

    cuts: list[Cut] = [Drilling((*at, s.thickness), _DOWN, thread.clearance_hole) for at in bolts]
    cuts.append(Drilling((0, 0, s.thickness), _DOWN, foot.opening))
    notch = (_GRID * math.ceil((reach + _BEFORE_THE_NOTCH) / _GRID), y - skid.POCKET / 2 - _BESIDE_A_POCKET)
    points = {f"bolt_{n}": (*at, s.thickness) for n, at in enumerate(bolts, 1)}
    return Milled(
        name="base",
        material=material,
        outline=_outline(s, *notch),
        height=s.thickness,
        cuts=(*cuts, *(cut for at in skids for cut in skid.skid_cuts(at))),
        points=points | {f"skid_{n}": (*at, 0.0) for n, at in enumerate(skids, 1)},
        notes=("The outline may be flame-cut from plate.", "The hole in the middle: +0.5/−0."),
    )


def _corners(x: float, y: float) -> list[Point2]:
    return [(x, y), (-x, y), (-x, -y), (x, -y)]


def _outline(s: BaseSizes, start: float, half: float) -> Contour:
    """With a notch in each end, from `start` outwards, if there is room for one."""
    x = s.length / 2
    y = s.width / 2
    if not s.lightened or min(half, (x - start) / 2) <= _NOTCH_CORNER:
        return rectangle(s.length, s.width, radius=_CORNER)
    low = [(x, -y, _CORNER), (x, -half, _CORNER), (start, -half, _NOTCH_CORNER)]
    end = [*low, *((u, -v, radius) for u, v, radius in reversed(low))]
    return rounded([(sign * u, sign * v, radius) for sign, (u, v, radius) in product((1, -1), end)])
