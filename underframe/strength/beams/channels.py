"""Pressed channels with their round corners, bent about the strong axis."""

import math
from dataclasses import dataclass

from underframe.standards.stock import Section
from underframe.strength.beams import hollow_sections

_OUTSTAND = 0.43  # buckling coefficient of a flange with one free edge
_PLATE = 28.4  # width over thickness, times ε, that gives a coefficient of 1 a slenderness of 1
_FLANGE_OFFSET = 0.188  # in Winter's curves
_WEB_OFFSET = 0.055  # in Winter's curves


@dataclass(frozen=True)
class ChannelSection:
    depth: float
    flange: float
    thickness: float
    inside_radius: float

    @property
    def area(self) -> float:
        return self._toe_to_toe.area / 2

    @property
    def second_moment(self) -> float:
        return hollow_sections.second_moment(self._toe_to_toe) / 2

    @property
    def section_modulus(self) -> float:
        return 2 * self.second_moment / self.depth

    @property
    def _toe_to_toe(self) -> Section:
        """Two of them make a hollow section."""
        return Section(
            name="RHS",
            height=2 * self.flange,
            width=self.depth,
            wall=self.thickness,
            corner_radius=self.inside_radius + self.thickness,
        )

    def share_before_buckling(self, yield_strength: float, psi: float) -> float:
        """ρ of its more slender wall (EN 1993-1-5:2006, 4.4). `psi` is the stress ratio across the web, −1 to 1."""
        corner = 1.5 * self.thickness  # a flat is the width less that, whatever the radius
        flange = outstand_share((self.flange - corner) / self.thickness, yield_strength)
        web = internal_share((self.depth - 2 * corner) / self.thickness, yield_strength, psi)
        return min(flange, web)


def outstand_share(width_to_thickness: float, yield_strength: float) -> float:
    """ρ of a steel wall with one free edge, evenly compressed."""
    return _reduction(_slenderness(width_to_thickness, yield_strength, _OUTSTAND), _FLANGE_OFFSET)


def internal_share(width_to_thickness: float, yield_strength: float, psi: float) -> float:
    """ρ of a steel wall that is held along both edges."""
    coefficient = 8.2 / (1.05 + psi) if psi > 0 else 7.81 - 6.29 * psi + 9.78 * psi**2
    return _reduction(_slenderness(width_to_thickness, yield_strength, coefficient), _WEB_OFFSET * (3 + psi))


def _slenderness(width_to_thickness: float, yield_strength: float, coefficient: float) -> float:
    return width_to_thickness / (_PLATE * math.sqrt(235 / yield_strength * coefficient))


def _reduction(slenderness: float, offset: float) -> float:
    fully_effective = 0.5 + math.sqrt(0.25 - offset)
    return 1.0 if slenderness <= fully_effective else (slenderness - offset) / slenderness**2
