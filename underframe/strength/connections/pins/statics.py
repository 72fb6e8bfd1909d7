"""A pin as a short beam: two forces from the eye, and two from the cheeks.

Forces square to the pin are x + i·y in the joint's axes, one for each state. The pressure is taken as even over each
lug, or over each half of a lug that stands alone, as in EN 1993-1-8:2005, figure 3.11.
"""

from dataclasses import dataclass

import numpy as np

from underframe.model.connections.pinned import Lug, PinnedJoint
from underframe.model.geometry.placement import Array


@dataclass(frozen=True, eq=False)
class Band:
    """A length of the pin, and the force that it puts on the lug there."""

    lug: Lug
    middle: float  # along z
    width: float
    force: Array

    @property
    def as_whole(self) -> Array:
        """The size of the force that would press the whole lug as hard."""
        return np.abs(self.force) * self.lug.thickness / self.width


Bands = tuple[Band, Band]


def bands(joint: PinnedJoint, lugs: tuple[Lug, ...], wrench: Array) -> Bands:
    """`wrench` [state, 6] is what the pin puts on these lugs together, about the eye's centre, in vehicle axes."""
    across = joint.placement.matrix[:3, :2] @ (1, 1j)
    force = wrench[:, :3] @ across
    first_moment = -1j * (wrench[:, 3:] @ across)  # Σ z·F, whose moment is i times it
    width = [lug.thickness * len(lugs) / 2 for lug in (lugs[0], lugs[-1])]
    near = lugs[0].start + width[0] / 2
    far = lugs[-1].end - width[1] / 2
    on_far = (first_moment - force * (near - joint.middle)) / (far - near)
    return Band(lugs[0], near, width[0], force - on_far), Band(lugs[-1], far, width[1], on_far)


def _sections(eye: Bands, cheeks: Bands) -> tuple[Array, Array]:
    """The shear force and the bending moment [section, state] between and at the four bands, seen in the same axes."""
    first, second, third, last = sorted((*eye, *cheeks), key=lambda band: band.middle)
    shears = np.array([first.force, first.force + second.force, last.force])
    moments = np.array([first.force * (second.middle - first.middle), last.force * (last.middle - third.middle)])
    return shears, moments


@dataclass(frozen=True, eq=False)
class PinLoads:
    """A turning eye sees a force in another direction than the cheeks do, so each side has its own axes."""

    joint: PinnedJoint
    eye: Bands
    cheeks: Bands
    shears: Array  # [side, section, state], as the eye and as the cheeks see them
    moments: Array
    thrust: Array  # the size of the force along the pin

    @staticmethod
    def of(joint: PinnedJoint, on_eye: Array, on_cheeks: Array) -> "PinLoads":
        eye = bands(joint, joint.eye, on_eye)
        cheeks = bands(joint, joint.cheeks, on_cheeks)
        seen = [
            _sections(eye, bands(joint, joint.cheeks, -on_eye)),
            _sections(bands(joint, joint.eye, -on_cheeks), cheeks),
        ]
        return PinLoads(
            joint=joint,
            eye=eye,
            cheeks=cheeks,
            shears=np.array([shears for shears, _ in seen]),
            moments=np.array([moments for _, moments in seen]),
            thrust=np.abs(on_eye[:, :3] @ joint.axis),
        )
