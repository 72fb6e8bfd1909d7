"""A shaft's seat: in rolling bearings, or in a hub that is pressed, splined or keyed on."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from underframe.model.connections.connection import Connection
from underframe.model.connections.pinned import Lug
from underframe.model.geometry.placement import Placement, Point, Z
from underframe.standards.bearings import BearingSize
from underframe.standards.keys import Key
from underframe.standards.splines import Spline

WAYS = (1, -1)  # along the seat's z


@dataclass(frozen=True, eq=False)
class Mating:
    """A step of the shaft and the bore round it, with the tolerances that were chosen for them together."""

    diameter: float  # of the step
    fit: str
    bore: Lug  # its `start` and `thickness` are those of the length that carries


@dataclass(frozen=True)
class Abutment:
    """What keeps a ring or a hub from sliding one way."""

    title: str  # "the shoulder of shaft", or the name of a circlip or another part
    thrust: float | None  # N that it holds. None for another part, whose own fastening does not know of this force


@dataclass(frozen=True, eq=False, kw_only=True)
class Seat(Connection):
    """`parts` are the shaft's component, and then the hub's or the housings'."""

    kind = "seat"

    placement: Placement  # z is the shaft's own x, from its start
    matings: tuple[Mating, ...]  # in the order of z
    hardware: tuple[str, ...] = ()  # as placed: bearings, a key, circlips

    @property
    def axis(self) -> Point:
        return self.placement.direction(Z)

    @property
    def centre(self) -> Point:
        return self.placement.point((0, 0, (self.matings[0].bore.start + self.matings[-1].bore.end) / 2))


Abutments = Mapping[int, Abutment | None]
"""For each way in which the shaft may push: what takes that, or None if nothing does."""


@dataclass(frozen=True, eq=False)
class SeatedBearing:
    size: BearingSize
    ways: tuple[int, ...]  # in which it holds the shaft along z: both, one, or none if it floats
    centre: float  # z, where its force acts on the shaft
    inner: Abutments = field(default_factory=dict)
    outer: Abutments = field(default_factory=dict)


@dataclass(frozen=True, eq=False, kw_only=True)
class BearingSeat(Seat):
    bearings: tuple[SeatedBearing, ...]  # one for each mating
    turns: Mapping[str, float]  # that it must last, under each load case
    static_safety: float
    turning: str = "shaft"  # or "housing": whose ring turns against the load


@dataclass(frozen=True, eq=False, kw_only=True)
class PressFit(Seat):
    friction: float
    roughness: float  # Ra of the rougher face, in µm
    temperatures: tuple[float, float]  # °C in service: cold and hot


@dataclass(frozen=True, eq=False, kw_only=True)
class SplineSeat(Seat):
    """The hub is free to slide."""

    spline: Spline


@dataclass(frozen=True, eq=False, kw_only=True)
class KeySeat(Seat):
    key: Key
    length: float  # of its straight flanks, without any round ends
    key_yield: float  # MPa
    abutments: Abutments = field(default_factory=dict)
