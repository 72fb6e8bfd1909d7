"""What a design reads off the element model of its connections, beyond the general checks."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from underframe.model.connections.component import Feature
from underframe.model.geometry.placement import Point


@dataclass(frozen=True, eq=False, kw_only=True)
class AnyGauge:
    """It reads the greatest of its `cases`, which are the names of load cases or of trials.

    Where the mesh error alone takes the reading past its `limit`, a finer mesh is solved. The design judges it.
    """

    cases: tuple[str, ...]
    limit: float = math.inf


@dataclass(frozen=True, eq=False)
class ShiftGauge(AnyGauge):
    """The mean movement of some flat `faces` along `direction`, in mm, from the state in which the bolts are tight."""

    faces: tuple[Feature, ...]
    direction: Point


@dataclass(frozen=True, eq=False)
class StressGauge(AnyGauge):
    """The highest von Mises stress on the surface of some `parts`, in MPa, as if they did not yield.

    It keeps `clear` mm from welds, washers and sharp inside corners, where stress has no limit. With `holes`, it is
    read only within a diameter of their axes. The first mesh is `finer` at some places, each with a size in mm.
    """

    parts: tuple[str, ...]
    clear: float = 0.0
    holes: tuple[Feature, ...] = ()
    finer: tuple[tuple[Feature, float], ...] = ()


@dataclass(frozen=True, eq=False)
class BoltGauge(AnyGauge):
    """The rise in the force of one of some `bolts`, in N, from its least preload. The first has the `number` 1."""

    bolts: str
    number: int


@dataclass(frozen=True)
class Trial:
    """A load that only gauges read, and no check judges: a `force` in N on a `sleeve` that has slid by `shift` mm."""

    sleeve: str
    force: Point
    shift: float = 0.0


@dataclass(frozen=True, eq=False)
class Gauging:
    name: str
    title: str
    part: str  # a component of the model that is read
    gauges: Mapping[str, AnyGauge]
    trials: Mapping[str, Trial]
