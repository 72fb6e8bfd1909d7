"""Saint-Venant torsion of any solid section, by boundary elements on Prandtl's stress function."""

import math
from dataclasses import dataclass

import numpy as np

from underframe.model.contour import Contour

_PER_EDGE = 24  # elements on the shortest edge, and at least as many on any other
_MOST_PER_EDGE = 200


@dataclass(frozen=True)
class Torsion:
    constant: float  # J: torque = G·J·twist per unit length
    modulus: float  # torque per unit of the highest shear stress


def section_torsion(section: Contour, repeats: int = 1) -> Torsion:
    """`section` runs anticlockwise. `repeats` says that it is made of so many equal sectors about the origin."""
    edges = list(section.edges())
    length = min(edge.length for edge in edges) / _PER_EDGE
    counts = [min(math.ceil(round(edge.length / length, 3)), _MOST_PER_EDGE) for edge in edges]
    points = np.array([complex(*edge.at(i / n)) for edge, n in zip(edges, counts, strict=True) for i in range(n)])
    size = 4 * np.abs(points).max()  # at a radius near 1 the logarithmic kernel is singular
    start, end = points / size, np.roll(points, -1) / size
    lengths, middles, sector = np.abs(end - start), (start + end) / 2, len(points) // repeats

    # With Gθ = 1 the boundary shear τ satisfies ∮τ·ln r ds = 2∬ln r dA, and the right side is a boundary integral too.
    local = (middles[:sector, None] - start) * lengths / (end - start)
    logs = (local * np.log(local) - (local - lengths) * np.log(local - lengths)).real - lengths
    right = (local.imag * (logs - lengths / 2)).sum(axis=1)
    shear = np.linalg.solve(logs.reshape(sector, repeats, sector).sum(axis=1), right)

    squares = np.abs(middles) ** 2 + lengths**2 / 12
    polar_moment = (squares * (start.conj() * end).imag).sum() / 4
    constant = (squares / 2 * np.tile(shear, repeats) * lengths).sum() - polar_moment
    return Torsion(float(constant * size**4), float(constant / np.abs(shear).max() * size**3))
