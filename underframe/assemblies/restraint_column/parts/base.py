"""The base: a milled plate on two rows of bolts, lightened where nothing stands on it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import underframe as uf
from underframe.assemblies.restraint_column import keys
from underframe.assemblies.restraint_column.parts import skid
from underframe.provisional import Material, ShapeError, Thread
from underframe.provisional.outlines import Contour, Point2

if TYPE_CHECKING:
    from shapely import Geometry

_CORNER = 10.0  # radius
_NOTCH_CORNER = 20.0
_BESIDE_A_WASHER = 1.0
_BESIDE_A_SPANNER = 2.0
_BESIDE_A_WELD = 3.0
_BESIDE_A_POCKET = 8.0
_BEFORE_THE_NOTCH = 15.0  # of plate beyond the column's welds
_SPANNER = 1.5  # its diameter, over the head's size across flats
_NEAREST_INNER = 0.8  # spanners from the middle
# From a corner bolt, which keeps a skid's pad off the rail's slot.
_SKID_ALONG = 60.0
_SKID_ACROSS = 32.0
_GRID = 5
_DOWN = (0.0, 0.0, -1.0)


@dataclass(frozen=True)
class Foot:
    """What a column covers of its base."""

    contours: tuple[Contour, ...]
    weld_leg: float
    opening: float  # diameter of the hole that it wants in the middle
    is_lightened: bool = True  # the base has a notch in each end

    @cached_property
    def covered(self) -> "Geometry":
        import shapely

        return shapely.union_all([contour.polygon() for contour in self.contours]).buffer(self.weld_leg)

    def leaves_free(self, place: Point2, diameter: float) -> bool:
        import shapely

        return bool(self.covered.distance(shapely.Point(place)) >= diameter / 2 + _BESIDE_A_SPANNER)


def base_plate(
    plan: keys.Base, foot: Foot, *, thickness: float, bolts: int, thread: Thread, has_skids: bool, material: Material
) -> uf.Milled:
    """Centred on the origin. Its holes are "bolt-1" onwards, and its skids' are "skid-1" onwards.

    The corner bolts come first. They go round from the one at +x and +y, by way of that at −x and +y.
    """
    _require_room(plan, foot, thread)
    spanner = _SPANNER * thread.across_flats
    places = _bolt_places(plan, foot, count=bolts, spanner=spanner)
    cuts: list[uf.Drilling | uf.Pocket] = [
        uf.Drilling((*place, thickness), _DOWN, thread.clearance_hole, name=f"bolt-{number}")
        for number, place in enumerate(places, 1)
    ]
    cuts.append(uf.Drilling((0, 0, thickness), _DOWN, foot.opening))

    first_skid = (plan.bolt_span / 2 - _SKID_ALONG, plan.row_spacing / 2 - _SKID_ACROSS)
    if has_skids:
        is_crowded = min(math.dist(first_skid, place) for place in places) < (skid.POCKET + spanner) / 2
        if is_crowded or min(first_skid) < skid.POCKET or not foot.leaves_free(first_skid, skid.POCKET):
            raise ShapeError("there is no room for the skids between the column and the bolts.")
        for number, place in enumerate(_corners(*first_skid), 1):
            cuts += skid.cuts(f"skid-{number}", place)
    return uf.Milled(
        name="base",
        material=material,
        outline=_outline(plan, foot, half_notch=first_skid[1] - skid.POCKET / 2 - _BESIDE_A_POCKET),
        height=thickness,
        cuts=tuple(cuts),
        notes=(
            "The outline may be flame-cut from plate, to ISO 9013-332. Ra does not hold there.",
            "The hole in the middle: +0.5/−0.",
        ),
    )


def _require_room(plan: keys.Base, foot: Foot, thread: Thread) -> None:
    to_an_edge = min(plan.length - plan.bolt_span, plan.width - plan.row_spacing) / 2
    if to_an_edge < thread.washer_diameter / 2 + _BESIDE_A_WASHER:
        raise ShapeError(f"the Ø{thread.washer_diameter:g} washers would overhang the base.")
    along, across = foot.covered.bounds[2:]
    if min(plan.length / 2 - along, plan.width / 2 - across) < _BESIDE_A_WELD:
        raise ShapeError(
            f"the column and its welds cover {2 * along:.0f} × {2 * across:.0f} mm, too much for the base."
        )


def _bolt_places(plan: keys.Base, foot: Foot, *, count: int, spanner: float) -> list[Point2]:
    """Inner bolts are as near to the column as they can be turned, where they hold the plate flattest."""
    outer = plan.bolt_span / 2
    row = plan.row_spacing / 2
    if not foot.leaves_free((outer, row), spanner) or min(outer, row) < spanner:
        raise ShapeError("there is no room for a spanner on the corner bolts.")
    places = _corners(outer, row)
    if count == len(places):
        return places
    for inner in range(_on_the_grid(_NEAREST_INNER * spanner), math.floor(outer - spanner), _GRID):
        if foot.leaves_free((inner, row), spanner):
            return [*places, *_corners(inner, row)]
    raise ShapeError("there is no room for the inner bolts between the column and the corner bolts.")


def _outline(plan: keys.Base, foot: Foot, half_notch: float) -> Contour:
    """With a notch in each end, if there is room for one."""
    x = plan.length / 2
    y = plan.width / 2
    start = _on_the_grid(foot.covered.bounds[2] + _BEFORE_THE_NOTCH)
    if not foot.is_lightened or min(half_notch, (x - start) / 2) <= _NOTCH_CORNER:
        return uf.rectangle(plan.length, plan.width, radius=_CORNER)
    low = [(x, -y, _CORNER), (x, -half_notch, _CORNER), (start, -half_notch, _NOTCH_CORNER)]
    end = [*low, *((u, -v, radius) for u, v, radius in reversed(low))]
    return uf.rounded([(sign * u, sign * v, radius) for sign in (1, -1) for u, v, radius in end])


def _corners(x: float, y: float) -> list[Point2]:
    return [(x, y), (-x, y), (-x, -y), (x, -y)]


def _on_the_grid(least: float) -> int:
    return _GRID * math.ceil(least / _GRID)
