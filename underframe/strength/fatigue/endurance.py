"""Endurance limits, and life at few cycles by ČSN 69 0010, as Papež 2017 applies them; mean stress by FKM."""

import math

from underframe.standards.materials import Material

# Fully reversed, as shares of the tensile strength.
BENDING_ENDURANCE = 0.43
TORSION_ENDURANCE = 0.25

OTHER_ENDURANCE = 0.30  # the same for wrought aluminium at a million cycles, and taken for all that is not steel

# The standard's constant A, in MPa.
CARBON_STEEL = 60_000.0
ALLOY_STEEL = 45_000.0

# The FKM guideline's aM and bM.
_STEEL_MEAN = (0.35, -0.1)
_ALUMINIUM_MEAN = (1.0, -0.04)

_MELTING = 2300.0  # °C, in the standard's temperature term


def reversed_strength(material: Material, size: float) -> float:
    """An estimate of the amplitude that a smooth piece bears for a million cycles. `size` is its stock's, in mm."""
    share = BENDING_ENDURANCE if material.is_steel else OTHER_ENDURANCE
    return share * material.tensile_strength(size)


def mean_stress_sensitivity(material: Material, size: float) -> float:
    """M = aM·Rm/1000 + bM of the FKM guideline. All that is not steel gets wrought aluminium's, which is stricter."""
    factor, offset = _STEEL_MEAN if material.is_steel else _ALUMINIUM_MEAN
    return max(factor * material.tensile_strength(size) / 1000 + offset, 0.0)


def neuber_constant(tensile: float) -> float:
    """√a in √mm for steel. The cubic falls to nothing near 1750 MPa, where a notch has its full effect."""
    return max(1.238 - 0.225e-2 * tensile + 0.160e-5 * tensile**2 - 0.410e-9 * tensile**3, 0.0)


def notch_factor(kt: float, radius: float, neuber: float) -> float:
    sensitivity = 1 / (1 + neuber / math.sqrt(radius))
    return 1 + sensitivity * (kt - 1)


def endurance_limit(share: float, tensile: float, notch: float, surface: float, size: float = 1.0) -> float:
    """Of the notched part. `share` is BENDING_ENDURANCE or TORSION_ENDURANCE."""
    return share * tensile * size * surface / notch


def threshold(tensile: float, proof: float) -> float:
    """The standard's B: below this amplitude, life is unlimited."""
    return 0.66 * tensile - 0.43 * proof


def low_cycle_life(
    amplitude: float, a: float, b: float, temperature: float, on_stress: float = 1.0, on_cycles: float = 1.0
) -> float:
    """Allowed cycles at a pseudo-elastic stress amplitude, with safety factors on stress and on cycles."""
    excess = amplitude - b / on_stress
    return (a / excess * (_MELTING - temperature) / _MELTING) ** 2 / on_cycles if excess > 0 else math.inf
