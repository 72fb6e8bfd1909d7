"""What a part must hold to fit its neighbours. Sizes are in mm."""

import math
from dataclasses import dataclass
from typing import Literal

import numpy as np

from underframe.model.fabrication import Location
from underframe.model.geometry.placement import Point, as_point, unit
from underframe.standards.fits import Limits

Use = Literal["bolt", "pin", "bearing"]
"""A "bearing" is one of a shaft's rolling bearings. Any other thing that fills a hole is a "pin"."""


def each_way(zone: float) -> float:
    """The ± along each of two axes whose square lies within a round zone of that diameter, in tenths."""
    return math.floor(10 * max(zone, 0) / 2 / math.sqrt(2)) / 10


@dataclass(frozen=True)
class UsedHole:
    """Through all the walls of one member."""

    member: str
    start: Point
    end: Point
    diameter: float
    fit: str
    use: Use
    zone: float  # the diameter of its position tolerance (ISO 1101)
    is_tapped: bool = False

    @property
    def direction(self) -> Point:
        return as_point(unit(np.subtract(self.end, self.start)))

    @property
    def tolerance(self) -> float:
        """± from another hole that a welding jig must hold. 0 where it is finished after welding."""
        return 0.0 if self.fit else each_way(self.zone)


@dataclass(frozen=True)
class Pattern:
    """The holes that must all match one other part."""

    mate: str
    holes: tuple[UsedHole, ...]

    @property
    def members(self) -> set[str]:
        return {hole.member for hole in self.holes}

    @property
    def tolerance(self) -> float:
        return min(hole.tolerance for hole in self.holes)


@dataclass(frozen=True, kw_only=True)
class Size(Location):
    """A length with limits of its own. Its title names what it must fit.

    gap: between two cheeks. filled: such a gap, which a plate between the cheeks sets. width: of what goes into a gap.
    spacing: of two eyes that go into two gaps. vehicle: between two faces that are bolted to the vehicle.
    """

    kind: Literal["gap", "filled", "width", "diameter", "spacing", "vehicle"]
    limits: Limits

    @property
    def deviations(self) -> str:
        upper = self.limits.upper
        lower = self.limits.lower
        if upper == -lower:
            return f"±{upper:g}"
        # A bare 0 after the size would read as one more of its digits.
        return f"{upper:+g}/{f'{lower:+g}' if lower else '0'}".replace("-", "−")


@dataclass(frozen=True)
class Foot:
    """A face that is bolted to another piece."""

    member: str
    point: Point
    normal: Point


@dataclass(frozen=True)
class FitMate:
    """What goes into a bore that has a fit, or onto such a step."""

    diameter: float
    fit: str
    mate: str


@dataclass(frozen=True)
class Mating:
    """All of it for one part, in the part's axes, and for all its copies."""

    patterns: tuple[Pattern, ...] = ()
    sizes: tuple[Size, ...] = ()
    feet: tuple[Foot, ...] = ()
    fits: tuple[FitMate, ...] = ()

    @property
    def holes(self) -> list[UsedHole]:
        return list(dict.fromkeys(hole for pattern in self.patterns for hole in pattern.holes))

    def on_diameter(self, diameter: float) -> str:
        """The deviations of a round size that has limits and no fit, to follow its number."""
        own = (size for size in self.sizes if size.kind == "diameter" and math.isclose(size.value, diameter))
        return next((f" {size.deviations}" for size in own), "")
