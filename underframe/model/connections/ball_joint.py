"""A rod end or a spherical bearing, on a bolt between two cheeks."""

import math
from dataclasses import dataclass

from underframe.model.connections.connection import Connection
from underframe.model.connections.pinned import Lug, PinnedJoint
from underframe.model.geometry.placement import Placement, Point
from underframe.model.parts.part import Part
from underframe.standards.bolts import Bolt, Thread
from underframe.standards.rod_ends import Ball


@dataclass(frozen=True)
class Shank:
    """Of a rod end."""

    thread: Thread
    left_hand: bool
    direction: Point  # from the ball to its rod
    reach: float  # from the ball's centre to the rod's end
    engaged: float  # length of thread in the rod
    yield_strength: float
    hollow: float = 0.0  # diameter of a hole up it

    @property
    def area(self) -> float:
        return self.thread.stress_area - math.pi / 4 * self.hollow**2

    @property
    def root(self) -> float:
        """The diameter of a solid shank that is as strong in bending."""
        root = self.thread.root_diameter
        return root * (1 - (self.hollow / root) ** 4) ** (1 / 3)


@dataclass(frozen=True, eq=False, kw_only=True)
class BallJoint(Connection):
    """`parts` are the component that carries the ball's housing, and then the cheeks'."""

    kind = "ball"

    size: Ball
    housing_axis: Point  # the way that the bolt would run if the ball were not tilted
    as_pin: PinnedJoint  # the bolt as a pin through the cheeks, with the ball for its eye
    bolt: Bolt
    preload: float  # N: the most that `torque` gives
    torque: float  # N·mm
    spacers: tuple[float, float]  # their lengths, under the head and under the nut. 0 is none
    spacer_diameter: float
    pressed: tuple[Part, ...]  # the cheeks' and the spacers', on which that diameter bears
    hardware: tuple[str, ...]  # as placed, the rod end or the bearing first
    engaged: float = 0.0  # length of thread in the second cheek, where that is tapped in place of a nut
    shank: Shank | None = None
    eye: Lug | None = None  # the metal round a spherical bearing, along the z of `eye_axis`
    eye_axis: Placement | None = None
    holds: float | None = None  # N along the bolt that the bearing is kept in its eye against

    @property
    def centre(self) -> Point:
        return self.as_pin.centre
