"""What an upright is made from: its bores, its three ball joints and its caliper, in its own axes."""

import math
from dataclasses import dataclass

import underframe as uf
from underframe.provisional import Material, Thread
from underframe.provisional.outlines import Point2, polar

Point = tuple[float, float, float]

PLUG = uf.thread("M5")
CARRIER_SCREW = uf.thread("M4")
SHOULDER = 2.0  # behind a bearing: its height, and its length
TAPPED = 1.5  # diameters of a screw's thread in aluminium
STEP = 3.0  # along the axis, from the ring gear to the inner bearing
_FLANGE_WALL = 1.75  # each side of a motor screw
_LUG_WIDTH = 4.0  # bolt diameters
_RELIEF = 1.0  # by which the motor's flange is turned smaller than the barrel
_EDGE = 1.4  # bolt diameters from a hole's centre to the nose
_PAD_WIDTH = (5.5, 4.0)  # screw diameters, and mm more
_SCREW_EDGE = 1.33  # diameters, which is 1.2 clearance holes
_DRAIN = math.radians(60)  # below the level plug, clear of the lower arm's loads
_CARRIER_SCREWS = (-30, 60, 150, 240)  # degrees from the level plug, upwards
_OFF_THE_MIDDLE = 0.5  # mm, by which the plugs lie further out than the middle of the cavity's end


def nose_radius(bolt: Thread) -> float:
    return round(_EDGE * bolt.diameter)


@dataclass(frozen=True)
class UpperFork:
    """The clevis that holds the upper ball joint, as the upright's pad sees it."""

    gap: float
    cheek: float
    throat: float  # from the bolt's axis to the bottom of the slot
    screw: Thread

    @property
    def base(self) -> float:
        return math.ceil(TAPPED * self.screw.diameter)

    @property
    def standoff(self) -> float:
        """From the bolt's axis to the face that it is screwed on by."""
        return self.throat + self.base

    @property
    def width(self) -> float:
        diameters, more = _PAD_WIDTH
        return diameters * self.screw.diameter + more

    @property
    def spacing(self) -> float:
        """Of the two screws."""
        return self.width - 2 * math.ceil(_SCREW_EDGE * self.screw.diameter)

    @property
    def height(self) -> float:
        return self.gap + 2 * self.cheek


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

    @property
    def thread_depth(self) -> float:
        """In the far cheek, whose hole is blind."""
        return self.far - _RELIEF if self.tapped else 0.0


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
    def key_length(self) -> float:
        return self.ring_width - SHOULDER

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
    fork: UpperFork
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
    wheel_centre: float  # its z
    is_sealed: bool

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

    @property
    def plug_holes(self) -> dict[str, Point2]:
        """In the outer face, on the tie rod's side."""
        return {"level": self._round_the_bearing(0), "drain": self._round_the_bearing(-_DRAIN)}

    @property
    def carrier_holes(self) -> dict[str, Point2]:
        """For the screws of the seal's carrier."""
        angles = map(math.radians, _CARRIER_SCREWS if self.is_sealed else ())
        return {f"seal-screw-{number}": self._round_the_bearing(angle) for number, angle in enumerate(angles, 1)}

    def _round_the_bearing(self, angle: float) -> Point2:
        x, y = polar((self.bores.bearing / 2 + self.barrel - self.wall) / 2 + _OFF_THE_MIDDLE, angle)
        return self.tie_side * x, y
