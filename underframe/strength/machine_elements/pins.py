"""The elastic stresses of a pin in double shear."""

import math
from dataclasses import dataclass

from underframe.strength.connections.pins.pin_formulas import bearing_stress, pin_area, pin_modulus, pin_moment


@dataclass(frozen=True)
class Clevis:
    """An eye between two cheeks, with `gap` on each side."""

    diameter: float
    eye: float
    cheek: float
    gap: float

    def shear_stress(self, force: float) -> float:
        return force / (2 * pin_area(self.diameter).value)

    def bending_stress(self, force: float) -> float:
        """Each cheek bears at its outer face (Januška 2018), unless the gap makes EN 1993-1-8's moment the greater."""
        with_gaps = pin_moment(force, cheek=self.cheek, eye=self.eye, gap=self.gap).value
        moment = max(force / 2 * (self.cheek + self.eye / 4), with_gaps)
        return moment / pin_modulus(self.diameter).value

    def equivalent_stress(self, force: float) -> float:
        return math.sqrt(self.bending_stress(force) ** 2 + 3 * self.shear_stress(force) ** 2)

    def bearing_in_cheeks(self, force: float) -> float:
        return bearing_stress(force, self.diameter, 2 * self.cheek).value

    def bearing_in_eye(self, force: float) -> float:
        return bearing_stress(force, self.diameter, self.eye).value
