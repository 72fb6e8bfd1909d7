"""The critical speed of a shaft that turns between two joints, and other limits of a propeller tube."""

import math

from underframe.standards.materials import Material
from underframe.strength.beams.shafts import area, polar_moment, shear_area

MOUNTINGS = {"overhung": 0.9, "between-bearings": 1.0, "fixed": 1.3}  # K in Krmela 2021


def critical_speed(diameter: float, bore: float, length: float, material: Material) -> float:
    """In rpm: the first bending mode of a pinned Euler-Bernoulli beam. Sizes are in mm."""
    sound = math.sqrt(material.elastic_modulus / (material.density * 1e-12))  # mm/s
    return 30 / math.pi * (math.pi / length) ** 2 * sound * math.hypot(diameter, bore) / 4


def shear_correction(diameter: float, bore: float, length: float, material: Material) -> float:
    """The share of that speed that shear and the sections' own inertia leave (Timoshenko)."""
    inertia = polar_moment(diameter, bore) / 2 * (math.pi / length) ** 2
    turning = inertia / area(diameter, bore)
    shearing = inertia * material.elastic_modulus / (material.shear_modulus * shear_area(diameter, bore))
    total = 1 + turning + shearing
    return math.sqrt(2 / (total + math.sqrt(total**2 - 4 * turning * shearing)))


def handbook_speed(diameter: float, bore: float, length: float, mounting: float = 1.0) -> float:
    """In rpm, for steel. With K = 1 it is 18 % under the ideal beam's, which allows for play and soft bearings."""
    return mounting * 1e8 * math.hypot(diameter, bore) / length**2


def equivalent_length(length: float, section: tuple[float, float], other: tuple[float, float]) -> float:
    """Of the `other` section, with the critical speed that `length` of `section` has. Each is outside and bore."""
    return length * math.sqrt(math.hypot(*other) / math.hypot(*section))


def buckling_shear(diameter: float, wall: float, material: Material) -> float:
    """The shear stress at which a long, thin tube buckles in torsion (Timoshenko and Gere 1961)."""
    poisson = min(max(material.elastic_modulus / (2 * material.shear_modulus) - 1, 0.0), 0.5)
    slenderness = (2 * wall / (diameter - wall)) ** 1.5
    return material.elastic_modulus * slenderness / (3 * math.sqrt(2) * (1 - poisson**2) ** 0.75)
