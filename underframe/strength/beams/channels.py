"""Pressed channels with their round corners, bent about the strong axis."""

import math

_OUTSTAND = 0.43  # buckling coefficient of a flange with one free edge
_PLATE = 28.4  # width over thickness, times ε, that gives a coefficient of 1 a slenderness of 1
_FLANGE_OFFSET = 0.188  # in Winter's curves
_WEB_OFFSET = 0.055  # in Winter's curves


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
