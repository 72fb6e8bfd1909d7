"""The sizes and ratings of rod ends and spherical plain bearings."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from underframe.standards import bolts
from underframe.standards.catalogue import Angle, Factor, Fault, Force, Length, Row, Stress, named

_MOST_TILT = 45.0  # degrees
_MOST_PRESSURE = 2000.0  # MPa on the ball: several times any real rating, so that one in N is caught


@dataclass(frozen=True, kw_only=True)
class Ball(Row):
    """What a rod end and a spherical bearing have in common."""

    name: str
    bore: Length
    ball_diameter: Length
    ball_width: Length
    housing_width: Length
    ring_diameter: Length  # of a bearing without a head
    static_rating: Force  # radial, C0
    tilt: Angle  # each way
    title: str = ""  # what it is ordered as, if its name is not enough
    axial_share: Factor = 0.1  # of that rating, along its bolt. SKF's rule for rod ends, taken for bearings too

    @property
    def thread(self) -> bolts.Thread:
        """Of the bolt through it."""
        return bolts.thread(f"M{self.bore:g}")

    @property
    def face_diameter(self) -> float:
        """Of the flat on each side of the ball."""
        return math.sqrt(self.ball_diameter**2 - self.ball_width**2)

    def faults(self) -> Iterator[Fault]:
        yield from self.rising("housing_width", "ball_width", "ball_diameter", "ring_diameter")
        if self.ball_diameter <= math.hypot(self.bore, self.ball_width):
            yield "ball_diameter", "leaves no face round the bore of a ball so wide"
        if self.static_rating > _MOST_PRESSURE * self.ball_diameter * self.housing_width:
            yield "static_rating", 'is more than any ball of this size bears. If it is in N, put "[N]" in the heading'
        if self.tilt > _MOST_TILT:
            yield "tilt", f"must be at most {_MOST_TILT:g}°, as it counts from the middle"
        if self.axial_share > 1:
            yield "axial_share", "must be at most 1, as it is a share of the static rating"


@dataclass(frozen=True, kw_only=True)
class SphericalSize(Ball):
    table = "spherical_bearings"


@dataclass(frozen=True, kw_only=True)
class BallSize(Ball):
    """A male rod end."""

    table = "rod_ends"

    head_diameter: Length
    length: Length  # from the ball's centre to the shank's end
    thread_length: Length
    lock_nut_height: Length  # ISO 4035
    shank: str  # its thread
    shank_yield: Stress = 300.0  # that of the softest steel that makers use
    hollow: Length = 0.0  # diameter of a hole up the shank

    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        yield from self.rising("ring_diameter", "head_diameter")
        yield from self.rising("lock_nut_height", "thread_length")
        if self.length - self.thread_length <= self.head_diameter / 2:
            yield "thread_length", "runs into the head. The length counts from the ball's centre"
        if self.hollow and self.hollow >= bolts.thread(self.shank).root_diameter:
            yield "hollow", "leaves no wall in the shank"


def ball_size(name: str | BallSize) -> BallSize:
    """The shipped ones go by the bolt through them, as "M10". A row stands for itself."""
    return name if isinstance(name, BallSize) else named(BallSize, name, "rod end")


def spherical_size(name: str | Ball) -> Ball:
    return name if isinstance(name, Ball) else named(SphericalSize, name, "spherical bearing")
