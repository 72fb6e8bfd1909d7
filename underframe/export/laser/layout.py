"""Parts laid on sheets, and the proof that they keep their distance."""

import math
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import shapely
from shapely.affinity import rotate, translate

from underframe.model.geometry.contour import Contour
from underframe.model.keys.shop import Shop
from underframe.model.parts.blank import Blank

_FINE = 0.001  # mm between an arc and its chords, in the proof
_ROUGH = 1e-5  # the same, as a share of the outline's length, when an angle is sought
_ROUNDING = 1e-6  # mm
_WORTH_TURNING = 0.95  # a part keeps its own axes unless turning shrinks its box to this share
_FIT_STEPS = 360  # angles tried in half a turn for a part that fits only aslant


@dataclass(frozen=True)
class Stock:
    """A sheet's length lies along x."""

    length: float
    width: float
    gap: float  # between parts, and from the sheet's edge

    @property
    def room(self) -> tuple[float, float]:
        return self.length - 2 * self.gap, self.width - 2 * self.gap

    def holds(self, size: tuple[float, float], spare: float = 0.0) -> bool:
        return all(need + spare <= room + _ROUNDING / 2 for need, room in zip(size, self.room, strict=True))


@dataclass(frozen=True)
class Spot:
    """A blank, turned by `angle` degrees about its origin and then shifted."""

    blank: Blank
    x: float
    y: float
    angle: float

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        return self.blank.outline.moved(self.x, self.y, self.angle).bounds


@dataclass(frozen=True)
class Sheet:
    stock: Stock
    spots: tuple[Spot, ...]

    @cached_property
    def used_length(self) -> float:
        return max(spot.bounds[2] for spot in self.spots) + self.stock.gap

    @cached_property
    def used_width(self) -> float:
        return max(spot.bounds[3] for spot in self.spots) + self.stock.gap

    @cached_property
    def utilisation(self) -> float:
        """The share of the whole sheet that becomes parts."""
        return sum(spot.blank.area for spot in self.spots) / (self.stock.length * self.stock.width)

    def keeps_gap(self) -> bool:
        """Measured on the parts' own outlines, whatever the packer took them to be."""
        least = self.stock.gap - _ROUNDING
        for left, bottom, right, top in (spot.bounds for spot in self.spots):
            if min(left, bottom, self.stock.length - right, self.stock.width - top) < least:
                return False
        shapes = {blank: blank.outline.polygon(_FINE) for blank in {spot.blank for spot in self.spots}}
        placed = [translate(rotate(shapes[s.blank], s.angle, origin=(0, 0)), s.x, s.y) for s in self.spots]
        if least <= 0:  # parts may touch, so only their insides tell an overlap
            placed = list(shapely.buffer(placed, -_FINE))
            least = 0.0
        return shapely.STRtree(placed).query(placed, "dwithin", least).shape[1] == len(placed)


def size_at(outline: Contour, angle: float) -> tuple[float, float]:
    left, bottom, right, top = outline.moved(angle=angle).bounds
    return right - left, top - bottom


def best_angle(outline: Contour, stock: Stock) -> float:
    """The angle that gives it the smallest box on the sheet, lengthwise. If none fits, the one that misses least."""
    polygon = outline.polygon(outline.length * _ROUGH)
    sides = pairwise(shapely.oriented_envelope(polygon).exterior.coords)
    (x0, y0), (x1, y1) = max(sides, key=lambda side: math.dist(*side))
    length, width = size_at(outline, 0.0)
    own = 0.0 if length >= width else 90.0
    tightest = round(-math.degrees(math.atan2(y1 - y0, x1 - x0)) % 180, 9)
    turning_pays = math.prod(size_at(outline, tightest)) < _WORTH_TURNING * length * width
    for angle in (tightest, own) if turning_pays else (own, tightest):
        if stock.holds(size_at(outline, angle)):
            return angle
    hull = Contour.of(polygon.convex_hull.exterior.coords)

    def overflow(angle: float) -> float:
        return max(need / max(room, _FINE) for need, room in zip(size_at(hull, angle), stock.room, strict=True))

    return min((tightest + 180 * step / _FIT_STEPS for step in range(_FIT_STEPS)), key=overflow)


def stock_for(shop: Shop, thickness: float) -> Stock:
    width, length = sorted((shop.sheet_width, shop.sheet_length))
    return Stock(length, width, shop.gap_for(thickness))
