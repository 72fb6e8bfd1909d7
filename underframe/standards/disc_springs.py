"""Disc springs without flat bearing faces (Almen and László 1936, as in EN 16984)."""

import math
from dataclasses import dataclass

_PLATE_MODULUS = 206_000 / (1 - 0.3**2)  # MPa, of spring steel


@dataclass(frozen=True)
class DiscSpring:
    """A disc spring of these sizes, in mm. `force` gives the N at a deflection in mm."""

    diameter: float
    bore: float
    thickness: float
    cone: float  # its free height less its thickness

    def force(self, deflection: float) -> float:
        ratio = self.diameter / self.bore
        t = self.thickness
        shape = ((ratio - 1) / ratio) ** 2 / ((ratio + 1) / (ratio - 1) - 2 / math.log(ratio)) / math.pi
        cone = self.cone / t
        pressed = deflection / t
        scale = 4 * _PLATE_MODULUS * t**4 / (shape * self.diameter**2)
        return scale * pressed * ((cone - pressed) * (cone - pressed / 2) + 1)
