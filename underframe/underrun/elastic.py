"""How far the rails and the cross-member give in the test, as elastic beams. Points are x + i·z."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.standards.materials import Material
from underframe.underrun.demands import TestPoint


@dataclass(frozen=True)
class Cantilever:
    """A rail, from where the test holds it back to its bracket."""

    material: Material
    area: float
    second_moment: float
    web_area: float
    end: complex  # on its axis, at the bracket
    length: float

    def compliance(self, forces: Sequence[tuple[complex, complex]]) -> Array:
        """In mm/N, among forces on a rigid bracket, each given as its point and its direction."""
        bending = self.material.elastic_modulus * self.second_moment
        along = self.length / (self.material.elastic_modulus * self.area)
        shear = self.length / (self.material.shear_modulus * self.web_area)
        across = self.length**3 / (3 * bending) + shear
        turn = self.length / bending
        both = -(self.length**2) / (2 * bending)
        at_the_end = np.array([[along, 0, 0], [0, across, both], [0, both, turn]])
        efforts = np.array([(way.real, way.imag, ((at - self.end).conjugate() * way).imag) for at, way in forces])
        return efforts @ at_the_end @ efforts.T


def bending_under_the_ram(point: TestPoint, support_y: float, stiffness: float) -> float:
    """In mm, of a cross-member of that E·I on two rigid supports."""
    span = 2 * support_y
    beyond = abs(point.y) - support_y
    if beyond > 0:
        return point.force * beyond**2 * (span + beyond) / (3 * stiffness)
    return point.force * beyond**2 * (span + beyond) ** 2 / (3 * stiffness * span)
