"""Saint-Venant torsion of any solid section, by boundary elements on Prandtl's stress function."""

from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.contour import Contour
from underframe.model.geometry.placement import Array


@dataclass(frozen=True)
class Torsion:
    constant: float  # J: torque = G·J·twist per unit length
    modulus: float  # torque per unit of the highest shear stress


def section_torsion(section: Contour, repeats: int = 1, per_edge: int = 32) -> Torsion:
    """`section` runs anticlockwise, and is made of `repeats` equal sectors about the origin."""
    points = np.array([complex(*edge.at(index / per_edge)) for edge in section.edges() for index in range(per_edge)])
    size = 4 * np.abs(points).max()  # at a radius near 1 the logarithmic kernel is singular
    start = points / size
    end = np.roll(points, -1) / size
    lengths = np.abs(end - start)
    middles = (start + end) / 2
    sector = len(points) // repeats

    # With Gθ = 1 the boundary shear τ satisfies ∮τ·ln r ds = 2∬ln r dA, and the right side is a boundary integral too.
    local = (middles[:sector, None] - start) * lengths / (end - start)
    logs = _log_integral(local.real, local.imag) - _log_integral(local.real - lengths, local.imag)
    right = (local.imag * (logs - lengths / 2)).sum(axis=1)
    shear = np.linalg.solve(logs.reshape(sector, repeats, sector).sum(axis=1), right)

    squares = np.abs(middles) ** 2 + lengths**2 / 12
    polar_moment = (squares * (start.conj() * end).imag).sum() / 4
    constant = (squares / 2 * np.tile(shear, repeats) * lengths).sum() - polar_moment
    return Torsion(float(constant * size**4), float(constant / np.abs(shear).max() * size**3))


def _log_integral(x: Array, y: Array) -> Array:
    """∫ln √(x² + y²) dx."""
    return x * (np.log(x * x + y * y) / 2 - 1) + np.abs(y) * np.arctan2(x, np.abs(y))
