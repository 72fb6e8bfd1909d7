"""Milled parts, and the cuts that they share with weldments machined after welding."""

import math
from dataclasses import dataclass, field

import numpy as np

from underframe.model.errors import require_sizes
from underframe.model.geometry.contour import Contour
from underframe.model.geometry.placement import Placement, Point, as_point, unit
from underframe.model.parts.part import Part, Process
from underframe.standards.materials import Form


@dataclass(frozen=True)
class Drilling:
    """A round hole, drilled or bored from `start` along `direction`. Sizes are in mm."""

    start: Point
    direction: Point
    diameter: float  # of a tapped hole, the tap drill's
    depth: float | None = None  # None goes through
    fit: str = ""
    thread: str = ""
    name: str = ""
    position: float | None = None  # diameter of the zone for its axis, from a milled part's three lowest faces

    def __post_init__(self) -> None:
        require_sizes("a drilling", diameter=self.diameter, depth=self.depth)

    @property
    def heading(self) -> Point:
        """The way that the tool points."""
        return as_point(unit(self.direction))


@dataclass(frozen=True)
class Pocket:
    """`contour` lies on the xy plane of `face`, and is cut down its −z. It may run out into the air.

    Sizes are in mm.
    """

    contour: Contour
    depth: float
    face: Placement = field(default_factory=Placement)
    name: str = ""
    floor_radius: float = 0.0  # of a bull-nose cutter; the contour must then be smooth, with larger radii

    def __post_init__(self) -> None:
        require_sizes("a pocket", depth=self.depth)

    @property
    def start(self) -> Point:
        return self.face.origin

    @property
    def heading(self) -> Point:
        """The way that the tool points."""
        return self.face.direction((0, 0, -1))


@dataclass(frozen=True)
class Slit:
    """A saw cut that starts at `start` and runs out of the part along `direction`, right across it."""

    start: Point
    direction: Point
    normal: Point  # of the cut's faces
    width: float
    name: str = ""

    @property
    def heading(self) -> Point:
        """Along the saw's edge: the slit is seen that way from either side."""
        return as_point(unit(np.cross(self.direction, self.normal)))


@dataclass(frozen=True)
class Turning:
    """Metal that a lathe takes away. `section` is (distance from `start` along `direction`, radius)."""

    start: Point
    direction: Point
    section: Contour
    name: str = ""

    @property
    def heading(self) -> Point:
        """The way that the tool points."""
        return as_point(unit(self.direction))


Cut = Drilling | Pocket | Slit | Turning


@dataclass(frozen=True, eq=False, kw_only=True)
class Milled(Part):
    """A profile on the xy plane, `height` tall, and the cuts made in it. Sizes are in mm."""

    outline: Contour
    height: float
    cuts: tuple[Cut, ...] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        require_sizes(self.name, height=self.height)

    @property
    def process(self) -> Process:
        return "milled"

    @property
    def form(self) -> Form:
        return "flat"

    @property
    def ruling_size(self) -> float:
        """The plate was rolled or quenched at its billet's thickness, whatever is then milled away."""
        return billet(self.height)

    @property
    def finished_size(self) -> float:
        return self.height

    @property
    def described_volume(self) -> float | None:
        return None if self.cuts else self.outline.area * self.height

    @property
    def stock(self) -> str:
        left, bottom, right, top = self.outline.bounds
        sizes = (right - left, top - bottom, self.height)
        return "Block " + " × ".join(str(billet(size)) for size in sizes)


def billet(size: float) -> int:
    """The side of a block that leaves metal to mill off."""
    return 5 * math.ceil((size + 2) / 5)
