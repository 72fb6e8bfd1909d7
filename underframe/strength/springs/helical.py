"""Helical compression springs of round wire, by ČSN 02 6001 and 02 6006 as Krmela 2021 gives them.

`diameter` is the coil's mean diameter, and `modulus` the shear modulus.
"""

import math
from dataclasses import dataclass

from underframe.model.parts.coiled import Coiled

LEAST_GAP = 0.1  # wires, between active coils at full load
_R20 = (1, 1.12, 1.25, 1.4, 1.6, 1.8, 2, 2.24, 2.5, 2.8, 3.15, 3.55, 4, 4.5, 5, 5.6, 6.3, 7.1, 8, 9, 10)
_WIRE_TOLERANCE = 1.05


def stress_factor(index: float) -> float:
    """For the curvature of the wire and the direct shear, at the inside of the coil."""
    return (index + 0.2) / (index - 1)


def shear_stress(force: float, diameter: float, wire: float) -> float:
    """In MPa, with the factor for curvature, from a force in N, and the coil's mean diameter and the wire's in mm."""
    return 8 * force * diameter * stress_factor(diameter / wire) / (math.pi * wire**3)


def static_stress(force: float, diameter: float, wire: float) -> float:
    """Torsion and direct shear, without the curvature."""
    return 8 * force * (diameter + wire / 2) / (math.pi * wire**3)


def rate(modulus: float, wire: float, diameter: float, active: float) -> float:
    """In N/mm, from the shear modulus in MPa, and the wire's and the coil's mean diameter in mm."""
    return modulus * wire**4 / (8 * diameter**3 * active)


def active_coils(modulus: float, wire: float, diameter: float, wanted_rate: float) -> float:
    """For a rate in N/mm, from the shear modulus in MPa, and the wire's and the coil's mean diameter in mm."""
    return rate(modulus, wire, diameter, 1) / wanted_rate


def wire_for_index(force: float, index: float, stress: float) -> float:
    """The wire that reaches `stress` in a coil of `index` wires across."""
    return math.sqrt(8 * force * index * stress_factor(index) / (math.pi * stress))


def wire_for_diameter(force: float, diameter: float, stress: float) -> float:
    """The wire that reaches `stress` in a coil of this diameter. The stress factor depends on it, so it is iterated.

    Units are N, mm and MPa.
    """
    wire = 0.0
    for _ in range(50):
        factor = stress_factor(max(diameter / wire, 2)) if wire else 1
        wire = 2 * (force * diameter * factor / (math.pi * stress)) ** (1 / 3)
    return wire


def standard_wire(least: float) -> float:
    """The next diameter of the R20 series, which spring wire is drawn to."""
    decade = 10 ** math.floor(math.log10(least))
    return round(next(size * decade for size in _R20 if size * decade >= least * (1 - 1e-9)), 6)


def shortest_length(wire: float, active: float, coils: float) -> float:
    """At full load: the closed spring with its wire at the upper tolerance, and a gap at each active coil."""
    return _WIRE_TOLERANCE * (coils - 1) * wire + LEAST_GAP * wire * active


def buckling_deflection(free_length: float, diameter: float, moduli: float, seating: float) -> float:
    """EN 13906-1. `moduli` is G/E. `seating` is 0.5 between guided parallel seats and 1 between pivots."""
    slender = (1 - moduli) / (0.5 + moduli) * (math.pi * diameter / (seating * free_length)) ** 2
    return math.inf if slender >= 1 else free_length * 0.5 / (1 - moduli) * (1 - math.sqrt(1 - slender))


def surge_frequency(modulus: float, density: float, wire: float, diameter: float, active: float) -> float:
    """Hz, between two seats. `density` is in kg/m³."""
    return wire / (math.tau * active * diameter**2) * math.sqrt(modulus / (2 * density * 1e-12))


@dataclass(frozen=True)
class Characteristic:
    """Force against deflection at a constant pitch. A cone's coils close one by one, from its large end."""

    modulus: float
    wire: float
    large: float
    small: float
    active: float
    travel: float  # from free to solid

    @staticmethod
    def of(part: Coiled) -> "Characteristic":
        sizes = (part.wire, part.diameter, part.small_diameter, part.active, part.travel)
        return Characteristic(part.material.shear_modulus, *sizes)

    @property
    def constant(self) -> float:
        """k = F·D³, for the force F that closes the coil of diameter D."""
        return self.travel * self.modulus * self.wire**4 / (8 * self.active)

    @property
    def first_contact(self) -> float:
        return self.constant / self.large**3

    @property
    def solid_force(self) -> float:
        return self.constant / self.small**3

    def largest_free(self, force: float) -> float:
        """The diameter of the largest coil that is still open. It has the highest stress."""
        return max(min((self.constant / force) ** (1 / 3), self.large), self.small) if force else self.large

    def free_coils(self, force: float) -> float:
        if force <= self.first_contact:
            return self.active
        if force >= self.solid_force:
            return 0.0
        return self.active * (self.largest_free(force) - self.small) / (self.large - self.small)

    def rate(self, force: float = 0.0) -> float:
        """The slope at this force."""
        largest = self.largest_free(force)
        free = self.free_coils(force)
        sizes = (largest**2 + self.small**2) * (largest + self.small)
        return self.modulus * self.wire**4 / (2 * free * sizes) if free else math.inf

    def deflection(self, force: float) -> float:
        """What the closed coils gave, and what the open ones give."""
        return self.travel * (1 - self.free_coils(force) / self.active) + force / self.rate(force)

    def shear_stress(self, force: float) -> float:
        return shear_stress(force, self.largest_free(force), self.wire)

    def curve(self, steps: int = 24) -> list[tuple[float, float]]:
        """Deflection and force, from free to solid."""
        bend = self.solid_force - self.first_contact
        forces = [0, *(self.first_contact + bend * (n / steps) ** 2 for n in range(steps + 1 if bend else 1))]
        return [(self.deflection(force), force) for force in forces]
