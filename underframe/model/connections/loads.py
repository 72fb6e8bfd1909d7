"""Load cases, the masses that are carried, and where the vehicle holds it all."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from numpy.typing import ArrayLike

from underframe.model.analyses.proof import Gauge, Imperfection
from underframe.model.connections.component import Feature
from underframe.model.errors import ShapeError
from underframe.model.geometry.placement import ORIGIN, Point
from underframe.model.motion.sweep import Sweep

GRAVITY = 9.81  # N/kg
AT_REST: Point = (0.0, 0.0, -1.0)  # in g
Position = tuple[float, ...]
"""The setting of each drive, in degrees or mm."""

Vector = Point | Callable[[Sweep], ArrayLike]
"""In vehicle axes. A function gives a row for each position of the sweep."""


@dataclass(frozen=True, eq=False)
class CarriedMass:
    """Something that the design carries. It has no stiffness, and is not in the mass or the parts list."""

    name: str
    mass: float  # kg
    centre: Point
    on: tuple[Feature, ...]


@dataclass(frozen=True, eq=False)
class Load:
    """Shared between its features by the lever rule. A pressure acts on each of them."""

    on: tuple[Feature, ...]
    force: Vector = ORIGIN  # N
    moment: Vector = ORIGIN  # N·mm
    pressure: float = 0.0  # MPa, into the face
    is_steady: bool = False  # it stays while the rest of its case comes and goes

    def require_sound(self) -> None:
        if not self.on:
            raise ShapeError('it acts on nothing. Give a face, hole or point, such as plate["front"].')
        if not math.isfinite(self.pressure):
            raise ShapeError(f"its pressure is {self.pressure}, but must be a number.")
        for feature in (each for each in self.on if self.pressure and not each.frame.outline):
            raise ShapeError(f"{feature} is not a flat face, so it cannot take a pressure.")


@dataclass(frozen=True, eq=False)
class Continuation:
    """A tube or rail goes on beyond a held end, and is held only after so much more of it."""

    end: Feature
    length: float


@dataclass(frozen=True, eq=False)
class ProofTest:
    """How a load case is followed into the plastic range, and what is read. Places are in vehicle axes."""

    title: str
    travel: float  # mm of the load's own movement, at which the test is given up
    gauges: Mapping[str, Gauge]  # each on the component that it names as its body
    imperfections: tuple[Imperfection, ...]
    continuations: tuple[Continuation, ...]
    without: tuple[str, ...]  # components that are not meshed


@dataclass(frozen=True, eq=False)
class Winding:
    """The linkage's springs are wound as in one position of the sweep, while the parts stand at the design position."""

    position: Position
    sizes: Mapping[str, float]  # by coordinate: N or N·mm in place of the sweep's effort, in the same sense


@dataclass(frozen=True, eq=False)
class LoadCase:
    """Loads that act together."""

    name: str
    loads: tuple[Load, ...] = ()
    masses: tuple[CarriedMass, ...] = ()
    acceleration: Point | None = None  # in g, weight included: how the masses and the made parts are pulled
    cycles: float = 0.0  # from rest to the load and back; if it reverses, from one side to the other and back
    reverses: bool = False  # it also acts the other way from rest
    over_motion: bool = False  # at every position of the sweep
    source: str = ""
    to_failure: bool = False  # the element model also raises its loads until something gives way
    test: ProofTest | None = None
    positions: tuple[Position, ...] = ()  # if it follows the motion only through these
    spectrum: tuple[tuple[float, float], ...] = ()  # its cycles in blocks: each a share of the full range, and a count
    winding: Winding | None = None

    @property
    def features(self) -> list[Feature]:
        """All that it acts on."""
        return [*(face for load in self.loads for face in load.on), *(face for mass in self.masses for face in mass.on)]
