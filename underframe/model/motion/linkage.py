"""A linkage: bodies, the joints and springs between them, and the coordinates that drive it.

Everything is given in vehicle axes at the design position, where every coordinate is zero. A body is only a name.
"""

from dataclasses import dataclass
from typing import Literal

from underframe.model.errors import require, require_unique
from underframe.model.geometry.placement import Point, Z

GROUND = "ground"

Freedom = Literal["shift_x", "shift_y", "slide", "turn", "tilt_x", "tilt_y"]
FREEDOMS: tuple[Freedom, ...] = ("shift_x", "shift_y", "slide", "turn", "tilt_x", "tilt_y")
"""A joint's six coordinates. Its z is `axis` and its x is `across`; both are fixed in the first body.

The second body turns about z by any angle, then tilts about the turned x, then about the tilted y.
"""


@dataclass(frozen=True)
class Joint:
    """Holds at zero every coordinate that is not `free`. Coordinates are named "joint.freedom"."""

    name: str
    bodies: tuple[str, str]
    point: Point
    free: tuple[Freedom, ...]
    axis: Point = Z
    across: Point | None = None


@dataclass(frozen=True)
class Link:
    """A rod with a ball at each end. Its coordinate "name.stretch" is zero unless it is `free`, as in a damper.

    Points are in mm.
    """

    name: str
    bodies: tuple[str, str]
    ends: tuple[Point, Point]
    free: bool = False


@dataclass(frozen=True)
class Spring:
    """Stiffness among free coordinates, per mm and per radian. Springs settle what the joints leave open."""

    coordinates: tuple[str, ...]
    stiffness: tuple[tuple[float, ...], ...]


@dataclass(frozen=True)
class Drive:
    """A free coordinate that is swept from `low` to `high`, in degrees or mm."""

    name: str
    title: str
    coordinate: str
    low: float
    high: float
    steps: int = 23
    keys: tuple[str, ...] = ()  # of the design file, to name when the linkage cannot get there

    def __post_init__(self) -> None:
        least = 1 if self.low == self.high else 2
        require(self.steps >= least, f'the drive "{self.name}" has {self.steps} steps, but needs {least} or more.')

    @property
    def unit(self) -> str:
        return "deg" if is_angle(self.coordinate) else "mm"


@dataclass(frozen=True)
class Linkage:
    """Joints between named bodies, the coordinates that are swept, and springs. It is given at the design position."""

    joints: tuple[Joint | Link, ...]
    drives: tuple[Drive, ...]
    springs: tuple[Spring, ...] = ()

    def __post_init__(self) -> None:
        require_unique("joints", (joint.name for joint in self.joints))
        require_unique("drives", (drive.name for drive in self.drives))
        require(bool(self.drives) or not self.joints, "the linkage has no drive, so its motion cannot be checked.")
        held = {GROUND}
        for _ in self.joints:
            held.update(body for joint in self.joints if held.intersection(joint.bodies) for body in joint.bodies)
        for joint in self.joints:
            first, second = joint.bodies
            require(first != second, f'the joint "{joint.name}" has "{first}" on both sides.')
            require(first in held, f'no chain of joints leads from "{first}" to the fixed body, "{GROUND}".')

    @property
    def bodies(self) -> tuple[str, ...]:
        """The ground first."""
        return tuple(dict.fromkeys([GROUND, *(body for joint in self.joints for body in joint.bodies)]))

    def describe(self, position: tuple[float, ...]) -> str:
        settings = zip(self.drives, position, strict=True)
        return ", ".join(f"{d.title} {value:+.1f}{'°' if d.unit == 'deg' else ' mm'}" for d, value in settings)


def is_angle(coordinate: str) -> bool:
    return coordinate.rpartition(".")[2] in FREEDOMS[3:]


def hinge(name: str, first: str, second: str, point: Point, axis: Point) -> Joint:
    """Lets `second` turn on `first`, about `axis` through `point`, in mm. Its coordinate is "NAME.turn"."""
    return Joint(name, (first, second), point, ("turn",), axis)


def slider(name: str, first: str, second: str, point: Point, axis: Point) -> Joint:
    """Lets `second` slide on `first`, along `axis` through `point`, in mm. Its coordinate is "NAME.slide"."""
    return Joint(name, (first, second), point, ("slide",), axis)


def ball(name: str, first: str, second: str, point: Point, axis: Point = Z) -> Joint:
    """A ball joint at `point`, in mm. `axis` is the bolt's, from which misalignment is measured."""
    return Joint(name, (first, second), point, ("turn", "tilt_x", "tilt_y"), axis)


def sliding_ball(name: str, first: str, second: str, point: Point, axis: Point) -> Joint:
    """Holds only across its axis, as a rubber bush or a short plain bearing does."""
    return Joint(name, (first, second), point, ("slide", "turn", "tilt_x", "tilt_y"), axis)


def spring(coordinate: str, stiffness: float) -> Spring:
    """A spring in one free coordinate, in N/mm or N·mm a radian."""
    return Spring((coordinate,), ((stiffness,),))
