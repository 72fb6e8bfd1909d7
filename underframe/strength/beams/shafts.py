"""Round shafts, solid or hollow, in torsion and bending."""

import math
from itertools import pairwise

import numpy as np

from underframe.model.parts.turned import Turned, stations

SHEAR_YIELD = 0.6  # share of the tensile yield strength (Papež 2017)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)


def polar_moment(diameter: float, bore: float = 0.0) -> float:
    """Of a round section, in mm⁴ from mm."""
    return math.pi * (diameter**4 - bore**4) / 32


def torsion_modulus(diameter: float, bore: float = 0.0) -> float:
    """Of a round section, in mm³ from mm."""
    return 2 * polar_moment(diameter, bore) / diameter


def bending_modulus(diameter: float, bore: float = 0.0) -> float:
    """Of a round section, in mm³ from mm."""
    return polar_moment(diameter, bore) / diameter


def area(diameter: float, bore: float = 0.0) -> float:
    return math.pi * (diameter**2 - bore**2) / 4


def shear_area(diameter: float, bore: float = 0.0) -> float:
    """κ·A, with Cowper's coefficient for Poisson's ratio 0.3: 0.89 when solid, and 0.53 with a thin wall."""
    poisson = 0.3
    ratio = (bore / diameter) ** 2
    divisor = 7 + 6 * poisson + (20 + 12 * poisson) * ratio / (1 + ratio) ** 2
    return 6 * (1 + poisson) / divisor * area(diameter, bore)


def flexibility(shaft: Turned, start: float, end: float) -> float:
    """∫dx/Jp along the shaft's own profile. Divided by G, it is the twist per unit torque."""
    shoulders = {x for steps in (shaft.outside, shaft.bore) for x, _ in stations(steps) if start < x < end}
    edges = sorted({start, end, *shoulders})
    return sum(
        weight * (b - a) / 2 / polar_moment(*shaft.diameters_at((a + b + node * (b - a)) / 2))
        for a, b in pairwise(edges)
        for node, weight in zip(_NODES, _WEIGHTS, strict=True)
    )


def shoulder_kt_torsion(small: float, large: float, radius: float) -> float:
    """Stress concentration of a filleted shoulder (DIN 743-2)."""
    r_t = radius / ((large - small) / 2)
    r_d = radius / small
    return 1 + 1 / math.sqrt(3.4 * r_t + 38 * r_d * (1 + 2 * r_d) ** 2 + r_t**2 * small / large)


def shoulder_kt_bending(small: float, large: float, radius: float) -> float:
    r_t = radius / ((large - small) / 2)
    r_d = radius / small
    return 1 + 1 / math.sqrt(0.62 * r_t + 11.6 * r_d * (1 + 2 * r_d) ** 2 + 0.2 * r_t**3 * small / large)


def groove_kt_bending(small: float, large: float, radius: float) -> float:
    """Of a round groove (DIN 743-2). One with a flat floor has a little less."""
    r_t = radius / ((large - small) / 2)
    r_d = radius / small
    return 1 + 1 / math.sqrt(0.2 * r_t + 5.5 * r_d * (1 + 2 * r_d) ** 2)
