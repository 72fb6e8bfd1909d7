"""What an upright is made from: its bores, its three ball joints and its caliper, in its own axes."""

import math
from dataclasses import dataclass

from underframe.assemblies.wishbone_corner.parts.clevis import Fork, nose_radius
from underframe.model.geometry.contour import Point2
from underframe.model.geometry.placement import Point
from underframe.standards.bolts import Thread
from underframe.standards.materials import Material

STEP = 3.0  # along the axis, from the ring gear to the inner bearing
_FLANGE_WALL = 1.75  # each side of a motor screw
_LUG_WIDTH = 4.0  # bolt diameters
_RELIEF = 1.0  # by which the motor's flange is turned smaller than the barrel


@dataclass(frozen=True)
class Lug:
    """Two cheeks round a ball joint. The bolt goes in from below, through the near one."""

    centre: Point
    bolt: Thread
    gap: float
    near: float
    far: float
    throat: float  # from the bolt's axis to the bottom of the slot
    tapped: bool = False  # the far cheek, where a nut has no room

    @property
    def nose(self) -> float:
        return nose_radius(self.bolt)


@dataclass(frozen=True)
class Bores:
    bearing: float  # outside diameter
    bearing_width: float
    spacing: float  # of the bearings' middles
    ring: float  # outside diameter of the ring gear
    ring_width: float
    keys: int
    key: float  # diameter of the round keys that hold the ring gear
    motor_screw: Thread
    motor_screws: int

    @property
    def inner_seat(self) -> float:
        """z of the inner bearing's middle."""
        return self.ring_width + STEP + self.bearing_width / 2

    @property
    def height(self) -> float:
        return self.inner_seat + self.spacing + self.bearing_width / 2

    @property
    def flange(self) -> float:
        """Its outside radius."""
        return self.ring / 2 + self.motor_screw.diameter + 2 * _FLANGE_WALL


@dataclass(frozen=True)
class CaliperLugs:
    screw: Thread
    spacing: float
    distance: float  # of the line through both screws from the wheel's axis
    thickness: float


@dataclass(frozen=True)
class UprightSizes:
    material: Material
    bores: Bores
    lower: Lug
    tie: Lug
    upper: Point
    fork: Fork  # that holds the upper ball joint
    shims: float  # thickness of all
    pad: float  # thickness, under them
    caliper: CaliperLugs
    sensor: float  # diameter of its hole
    wall: float
    web: float
    upper_rib: float
    tie_rib: float
    lower_rib: float
    fillet: float

    @property
    def height(self) -> float:
        return self.bores.height

    @property
    def barrel(self) -> float:
        """Its outside radius."""
        return self.bores.flange + _RELIEF

    @property
    def lower_width(self) -> float:
        return _LUG_WIDTH * self.lower.bolt.diameter + 2 * max(self.lower_rib - self.fillet, 0)

    @property
    def pad_level(self) -> float:
        return self.upper[2] + self.fork.standoff + self.shims

    @property
    def arms_from(self) -> float:
        """z at which the arms start."""
        noses = (lug.centre[2] - lug.nose - _RELIEF for lug in (self.lower, self.tie))
        return math.floor(min(self.bores.ring_width, *noses, self.pad_level - self.fillet))

    @property
    def tie_side(self) -> int:
        return 1 if self.tie.centre[0] > 0 else -1

    @property
    def caliper_holes(self) -> tuple[Point2, Point2]:
        """Opposite the tie rod."""
        x = -self.tie_side * self.caliper.distance
        return (x, -self.caliper.spacing / 2), (x, self.caliper.spacing / 2)
