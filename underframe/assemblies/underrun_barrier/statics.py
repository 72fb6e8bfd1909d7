"""How a rigid barrier passes the test's forces to its pins, stops and shear blocks.

Forces in an arm's plane are x + i·z. A moment is positive when it presses the arm on its stop.
"""

from dataclasses import dataclass

import numpy as np

from underframe.assemblies.underrun_barrier.parts.arm import Hinge
from underframe.model.geometry.placement import Array


@dataclass(frozen=True)
class ArmLoad:
    """What one arm passes to its bracket."""

    where: str
    force: complex
    moment: float  # about the pivot
    outwards: tuple[float, float] = (0.0, 0.0)  # off the rail: at the pivot, and at the stop
    on_bolt: float = 0.0  # the pull that finite elements of the bracket find for this load

    def on_stop(self, hinge: Hinge) -> float:
        return max(self.moment, 0) / hinge.stop_lever

    def on_lock(self, hinge: Hinge) -> float:
        return max(-self.moment, 0) / abs(hinge.lock)

    def on_pin(self, hinge: Hinge) -> complex:
        return self.force - self.on_stop(hinge) * hinge.normal + self.on_lock(hinge) * lock_push(hinge)

    def on_blocks(self, blocks: tuple[complex, complex]) -> tuple[complex, complex]:
        """They share the force equally, and the moment as a couple."""
        middle = (blocks[0] + blocks[1]) / 2
        half = (blocks[1] - blocks[0]) / 2
        couple = 1j * (self.moment - (middle.conjugate() * self.force).imag) / (2 * half.conjugate())
        return self.force / 2 - couple, self.force / 2 + couple

    def on_block(self, blocks: tuple[complex, complex]) -> float:
        return max(map(abs, self.on_blocks(blocks)))

    def scaled(self, factor: float) -> "ArmLoad":
        sideways = (factor * self.outwards[0], factor * self.outwards[1])
        return ArmLoad(self.where, factor * self.force, factor * self.moment, sideways, factor * self.on_bolt)


def lock_push(hinge: Hinge) -> complex:
    """The way in which the lock pin pushes the arm."""
    return 1j * hinge.lock / abs(hinge.lock)


def on_the_pivot(weight: float, grip: np.ndarray, force: Array) -> Array:
    """While the barrier is raised by a force square to its arm."""
    return np.abs(weight + force * grip / np.abs(grip))


def raising_force(weight: float, centre: np.ndarray, grip: np.ndarray, friction_radius: float) -> Array:
    """For each place of the centre of gravity and of the hand, both from the pivot."""
    force = np.zeros(len(grip))
    for _ in range(3):  # the pin's friction depends on the force itself, but only a little
        force = (weight * np.abs(centre.real) + friction_radius * on_the_pivot(weight, grip, force)) / np.abs(grip)
    return force
