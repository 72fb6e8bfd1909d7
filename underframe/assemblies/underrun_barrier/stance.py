"""Where the cross-member hangs, and from where. Points are x + i·z, in mm."""

from dataclasses import dataclass

from underframe.provisional import Section

_JAW_PLAY = 0.25  # mm above and below the cross-member
_SOLE = 0.25  # mm that are added under a jaw
_UNDER_THE_JAW = 2.0  # thicknesses of metal below the cross-member
_AHEAD_OF_THE_JAW = 2.5


@dataclass(frozen=True)
class Stance:
    """The barrier in its working position, before it has a hinge."""

    section: Section
    half_length: float  # of the cross-member, without its caps
    pivot: complex  # from the ground under the vehicle's rearmost point
    centre: complex  # of the cross-member, from the pivot
    arm_thickness: float
    arm_y: float  # from the middle of the vehicle to that of an arm
    gap: float  # between the cheeks
    eye_radius: float
    force: float  # N: the most that the test puts on one arm, by the lever rule

    @property
    def drop(self) -> float:
        return -self.centre.imag

    @property
    def reach(self) -> float:
        """From the pivot back to the cross-member's rear face."""
        return self.section.width / 2 - self.centre.real

    @property
    def jaws(self) -> list[complex]:
        """An arm's slot, from the upper tip round to the lower. It stays ahead of the cross-member's rear face."""
        section = self.section
        rear = self.centre.real - section.width / 2 + section.corner_radius
        front = self.centre.real + section.width / 2
        top = self.centre.imag + section.height / 2 + _JAW_PLAY
        bottom = self.centre.imag - section.height / 2 - _JAW_PLAY
        return [complex(rear, top), complex(front, top), complex(front, bottom), complex(rear, bottom)]

    @property
    def sole(self) -> list[complex]:
        """An arm's two lowest corners, the rear one first."""
        front, rear = (corner - 1j * _SOLE for corner in self.jaws[2:])
        return [
            rear - 1j * self.arm_thickness,
            front + complex(_AHEAD_OF_THE_JAW, -_UNDER_THE_JAW) * self.arm_thickness,
        ]
