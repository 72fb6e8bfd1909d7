"""A bore that slides or turns on other parts, and the pin that holds it at one place."""

from dataclasses import dataclass
from typing import Literal

from underframe.model.connections.connection import Connection
from underframe.model.geometry.placement import Array, Placement, Point, Z
from underframe.model.parts.part import Part

LEVELS = 2  # rings of points along a bore


@dataclass(frozen=True, eq=False)
class Land:
    """Where the bore lies on one part: all round it, on one flat face, or on the flats that key a round bore."""

    component: str
    points: Array  # [point, 3] of the bore
    normals: Array  # [point, 3], from the bore into that part
    areas: Array  # mm² that each point stands for
    kind: Literal["all round", "face", "key"]


@dataclass(frozen=True, eq=False, kw_only=True)
class Sleeve(Connection):
    """`parts` are the one with the bore, and then those that it is on."""

    kind = "seat"

    placement: Placement  # in the middle of the bore, with z along it
    width: float
    lands: tuple[Land, ...]
    takes_thrust: bool

    @property
    def axis(self) -> Point:
        return self.placement.direction(Z)

    @property
    def centre(self) -> Point:
        return self.placement.origin


@dataclass(frozen=True, eq=False, kw_only=True)
class IndexPin(Connection):
    """`parts` are the one that guides the pin, and the one with the holes. Sizes are in mm."""

    kind = "pin"

    pin: Part
    diameter: float
    point: Point  # in the middle of what is engaged
    holds_along: Point
    engaged: float  # its length in the hole
    guided: float  # and in the part that guides it
    lever: float  # from `point` to where that part begins
