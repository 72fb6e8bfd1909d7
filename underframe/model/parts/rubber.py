"""The elastomer in a bush: how stiff it is, and how far it may be strained."""

import math
from dataclasses import dataclass

from underframe.model.errors import require_sizes

_SHORT_BUSH = 5.0  # shear moduli: 4 in plane compression and 1 in shear


@dataclass(frozen=True)
class Elastomer:
    """The limits are for rare peaks. They are our assumptions, and go into the line that the bush is ordered by."""

    name: str
    shear_modulus: float  # MPa
    pressure: float  # MPa, on the bore's projected area
    shear_strain: float  # from twist, at the bore
    edge_strain: float  # from tilt: the share of its thickness by which an end is squeezed


ELASTOMERS = {
    "rubber": Elastomer("rubber 65 Shore A", shear_modulus=1.2, pressure=10, shear_strain=1.5, edge_strain=0.35),
    "polyurethane": Elastomer(
        "polyurethane 80 Shore A", shear_modulus=2.5, pressure=15, shear_strain=1.3, edge_strain=0.3
    ),
}


@dataclass(frozen=True)
class Rubber:
    """A sleeve of elastomer between two stiff cylinders. Sizes are in mm."""

    elastomer: Elastomer
    bore: float
    thickness: float
    length: float

    def __post_init__(self) -> None:
        require_sizes("a bush", bore=self.bore, thickness=self.thickness, length=self.length)

    @property
    def diameter(self) -> float:
        return self.bore + 2 * self.thickness

    @property
    def radial_stiffness(self) -> float:
        """N/mm."""
        return self._bedding(self.length) * self.length

    @property
    def conical_stiffness(self) -> float:
        """N·mm a radian. Each half is squeezed its own way, and so bulges as a bush of half the length."""
        return self._bedding(self.length / 2) * self.length**3 / 12

    @property
    def torsional_stiffness(self) -> float:
        """N·mm a radian, if it is bonded."""
        return math.pi * self.elastomer.shear_modulus * self.length / (self.bore**-2 - self.diameter**-2)

    @property
    def axial_stiffness(self) -> float:
        """N/mm."""
        return math.tau * self.elastomer.shear_modulus * self.length / math.log(self.diameter / self.bore)

    @property
    def most_force(self) -> float:
        """N, across its axis."""
        return self.elastomer.pressure * self.bore * self.length

    @property
    def most_twist(self) -> float:
        """Degrees each way, if it is bonded."""
        return math.degrees(self.elastomer.shear_strain * (1 - (self.bore / self.diameter) ** 2) / 2)

    @property
    def most_tilt(self) -> float:
        """Degrees each way."""
        return math.degrees(2 * self.elastomer.edge_strain * self.thickness / self.length)

    def _bedding(self, length: float) -> float:
        """N/mm for each mm of length. The rubber escapes round the bush and out of its ends, as a thin film does.

        It tends to the long and the short bush of Adkins and Gent (1954).
        """
        radius = (self.bore + self.thickness) / 2
        slenderness = length / (2 * radius)
        bulging = 12 * (radius / self.thickness) ** 2 * (1 - math.tanh(slenderness) / slenderness)
        return math.pi * self.elastomer.shear_modulus * radius / self.thickness * (_SHORT_BUSH + bulging)
