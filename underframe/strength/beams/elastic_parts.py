"""A length of shaft and a flat blade as springs, from their own profiles. Sizes are in mm and forces in N."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.model.parts.plate import Plate
from underframe.model.parts.turned import Turned
from underframe.strength.beams import plates, shafts

_PLASTIC_RESERVE = 1.5  # of a rectangle


@dataclass(frozen=True, eq=False)
class ShaftLength:
    """Of a turned shaft, between two places along its own x, in mm."""

    shaft: Turned
    start: float
    end: float

    @cached_property
    def flexibility(self) -> float:
        """∫dx/Jp, in 1/mm³."""
        return shafts.flexibility(self.shaft, self.start, self.end)

    @property
    def rate(self) -> float:
        """In torsion, in N·mm a radian."""
        return self.shaft.material.shear_modulus / self.flexibility

    @property
    def end_slopes(self) -> Array:
        """[2, 2] in radians for each N·mm at its ends, as a beam on two pins. Its second moment is half of Jp."""
        return 2 * self.flexibility / (6 * self.shaft.material.elastic_modulus) * np.array([[2.0, -1.0], [-1.0, 2.0]])


@dataclass(frozen=True, eq=False)
class Cantilever:
    """A flat plate that is clamped at `root`, bends up to `end`, and is loaded at `tip`: places along its x, in mm."""

    plate: Plate
    root: float
    end: float
    tip: float

    @cached_property
    def _sections(self) -> plates.Sections:
        return plates.sections(self.plate, self.root, self.end)

    @property
    def depth(self) -> float:
        """At mid-length, in mm."""
        return float(np.median(self._sections.width))

    @property
    def compliance(self) -> float:
        """In its plane, in mm/N."""
        return plates.edge_compliance(self._sections, self.tip, self.plate.material.elastic_modulus)

    @property
    def sideways_compliance(self) -> float:
        """Out of its plane, in mm/N."""
        return plates.flat_compliance(self._sections, self.tip, self.plate.material.elastic_modulus)

    @property
    def limit_load(self) -> float:
        """In N, at which a plastic hinge forms in its plane."""
        return self._limit_load(self._sections.modulus)

    @property
    def sideways_limit_load(self) -> float:
        """Likewise out of its plane."""
        return self._limit_load(self._sections.flat_modulus)

    @property
    def tipping_load(self) -> float:
        """In N, at which a load in its plane buckles it sideways, by Prandtl's solution for its `depth`."""
        steel = self.plate.material
        return plates.tipping_load(
            width=self.depth,
            thickness=self.plate.thickness,
            length=self.tip,
            elastic_modulus=steel.elastic_modulus,
            shear_modulus=steel.shear_modulus,
        )

    def _limit_load(self, moduli: Array) -> float:
        strength = self.plate.material.yield_strength(self.plate.thickness)
        return float((_PLASTIC_RESERVE * strength * moduli / (self.tip - self._sections.at)).min())
