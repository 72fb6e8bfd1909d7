"""The hinge that an arm shares with its bracket.

Points are x + i·z in mm from the pivot, in the working position. The arm hangs down and back, and swings up clockwise.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from underframe.provisional import ShapeError

PIN_PLAY = 1.0  # mm on the diameter, in the arm
_BESIDE_THE_NOTCH = 1.0  # mm of straight edge
_ROUND_THE_LOCK_HOLE = 1.5  # thicknesses of metal


def xz(point: complex) -> tuple[float, float]:
    return (point.real, point.imag)


@dataclass(frozen=True)
class Hinge:
    """The test's moment goes into the pivot pin and a stop ahead of the arm. A lock pin behind it holds the reverse."""

    pin: float
    lock_pin: float
    eye_radius: float
    normal: complex  # in which the arm presses the stop
    stop_lever: float
    stop_offset: float  # along the normal
    stop_length: float
    depth: float  # of the arm at the stop
    lock_radius: float
    swing: float  # degrees

    @property
    def pivot_hole(self) -> float:
        return self.pin + PIN_PLAY

    @property
    def lock_hole(self) -> float:
        return self.lock_pin + PIN_PLAY

    @property
    def stop(self) -> complex:
        return complex(self.stop_offset, -self.stop_lever) * self.normal

    @property
    def stop_bottom(self) -> complex:
        return self.stop - 0.5j * self.stop_length * self.normal

    @property
    def stop_top(self) -> complex:
        return self.stop + 0.5j * self.stop_length * self.normal

    @property
    def heel(self) -> complex:
        """The corner of the arm's rear edge, across from the stop."""
        return self.stop - self.depth * self.normal

    def tangent(self, point: complex, turn: int) -> complex:
        """Where a line from `point` touches the eye: anticlockwise of it for a `turn` of 1."""
        if abs(point) <= self.eye_radius:
            raise ShapeError(f"the arm's R{self.eye_radius:g} eye reaches as far as its stop or its heel.")
        return cmath.rect(self.eye_radius, cmath.phase(point) + turn * math.acos(self.eye_radius / abs(point)))

    @cached_property
    def rear_edge(self) -> complex:
        """Its direction, from the eye down to the heel."""
        edge = self.heel - self.tangent(self.heel, -1)
        return edge / abs(edge)

    @cached_property
    def lock(self) -> complex:
        """The lock pin, half sunk in the arm's rear edge."""
        start = self.tangent(self.heel, -1)
        margin = self.lock_hole / 2 + _BESIDE_THE_NOTCH
        along = math.sqrt(max(self.lock_radius**2 - self.eye_radius**2, 0))
        if not margin < along < abs(self.heel - start) - margin:
            raise ShapeError(f"a lock pin {self.lock_radius:g} mm from the pivot is off the arm's rear edge.")
        return start + self.rear_edge * along

    @property
    def raised_lock(self) -> complex:
        """The hole that comes to the lock pin when the arm is raised."""
        return self.lock * cmath.rect(1, math.radians(self.swing))

    @property
    def metal_beside_the_lock_hole(self) -> float:
        """The least to the arm's rear edge, to its notch and to the pivot's hole."""
        from_the_notch = self.raised_lock - self.lock
        to_the_edge = abs((from_the_notch / self.rear_edge).imag)
        to_the_notch = abs(from_the_notch) - self.lock_hole / 2
        to_the_pivot = abs(self.raised_lock) - self.pivot_hole / 2
        return min(to_the_edge, to_the_notch, to_the_pivot) - self.lock_hole / 2

    def lobe(self, thickness: float) -> list[complex]:
        """Corners that leave metal ahead of that hole, the lower first."""
        margin = self.lock_hole / 2 + _ROUND_THE_LOCK_HOLE * thickness
        return [self.raised_lock + margin * complex(1, side) * self.normal for side in (-0.5, 0.5)]
