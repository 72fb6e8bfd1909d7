"""Free-body cuts through a member: the forces on each, and the stress that they give at its fibres."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from underframe.model.findings.formula import Term, formula, given, sqrt
from underframe.model.geometry.placement import Array

AXIAL, ABOUT_X, ABOUT_Y, BIMOMENT, BESIDE_OPENING, ALONG_X, ALONG_Y, WARPING_TORQUE, TORQUE = range(9)
NORMAL = slice(AXIAL, BESIDE_OPENING)
BENDING = slice(ABOUT_X, BESIDE_OPENING)
SHEAR_FLOW = slice(ALONG_X, TORQUE)
_SYMBOLS = (  # of each force, and of what it is divided by to give a stress
    ("N N", "A mm²"),
    ("Mx N·mm", "Wx mm³"),
    ("My N·mm", "Wy mm³"),
    ("B N·mm²", "Wω mm⁴"),
    ("Mv N·mm", "Wv mm³"),
    ("Vx N", "Avx mm²"),
    ("Vy N", "Avy mm²"),
    ("Tω N·mm", "WTω mm³"),
    ("Tt N·mm", "Wt mm³"),
)
FORCES = len(_SYMBOLS)
_NOISE = 1e-4  # share of the greatest stress at a fibre, below which a term is not printed
Place = tuple[int, int, int]
"""State, cut and fibre."""


@dataclass(frozen=True, eq=False)
class Cuts:
    """A cut's z is its normal. Lengths are in mm, in the part's own axes."""

    points: Array  # [cut, fibre, 3]
    normals: Array  # [cut, 3]
    forces: Array  # [state, cut, force], in the order of the names above
    unit_stresses: Array  # [cut, fibre, force]: MPa for a unit of each
    beside_hole: Array  # [cut, fibre]
    spacing: Array  # [cut]: the most that lies between neighbouring fibres
    describe: Callable[[int], str]  # a cut, to follow "on"

    def stress_from(self, forces: slice) -> Array:
        """[state, cut, fibre]"""
        by_cut = self.forces[..., forces].swapaxes(0, 1) @ self.unit_stresses[..., forces].swapaxes(1, 2)
        return by_cut.swapaxes(0, 1)

    def stress_of(self, force: int) -> Array:
        return self.forces[:, :, None, force] * self.unit_stresses[..., force]

    @cached_property
    def normal(self) -> Array:
        return self.stress_from(NORMAL)

    @cached_property
    def equivalent(self) -> Array:
        """To find the worst place by."""
        normal = np.abs(self.normal) + np.abs(self.stress_of(BESIDE_OPENING))
        shear = np.abs(self.stress_from(SHEAR_FLOW)) + np.abs(self.stress_of(TORQUE))
        return np.sqrt(normal**2 + 3 * shear**2)

    def worked(self, place: Place) -> Term:
        """The equivalent stress at one place, with its working."""
        state, cut, fibre = place
        forces = self.forces[state, cut]
        units = self.unit_stresses[cut, fibre]
        stresses = np.abs(forces * units)
        terms = {
            index: _quotient(forces[index], 1 / units[index], _SYMBOLS[index])
            for index in np.flatnonzero(stresses > _NOISE * stresses.max()).tolist()
        }
        normal = _added(terms, NORMAL, BESIDE_OPENING)
        shear = _added(terms, SHEAR_FLOW, TORQUE)
        return equivalent_stress(normal, shear)

    def near(self, points: Array, reach: float) -> Array:
        """[cut, fibre]: whether the metal that a fibre stands for comes within `reach` of any of the points."""
        squares = (points**2).sum(axis=1) - 2 * self.points.reshape(-1, 3) @ points.T
        nearest = squares.min(axis=1).reshape(self.points.shape[:2]) + (self.points**2).sum(axis=2)
        levels = self.normals @ points.T - (self.normals * self.points[:, 0]).sum(axis=1, keepdims=True)
        passes = np.abs(levels).min(axis=1, keepdims=True) <= reach
        return passes & (nearest <= reach**2 + (self.spacing[:, None] / 2) ** 2)


@formula("σv MPa", "EN 1993-1-1:2005, 6.2.1(5)", normal="σ MPa", shear="τ MPa")
def equivalent_stress(normal: Term, shear: Term) -> Term:
    return sqrt(normal**2 + 3 * shear**2)


def _quotient(force: float, modulus: float, symbols: tuple[str, str]) -> Term:
    above, below = (symbol.split() for symbol in symbols)
    return given(above[0], force, above[1]) / given(below[0], modulus, below[1])


def _added(terms: dict[int, Term], with_signs: slice, either_way: int) -> Term | float:
    signed = [terms[index] for index in range(FORCES)[with_signs] if index in terms]
    parts = [abs(sum(signed[1:], signed[0]))] if signed else []
    parts += [abs(terms[either_way])] if either_way in terms else []
    return sum(parts[1:], parts[0]) if parts else 0.0


def worst_place(values: Array) -> Place:
    state, cut, fibre = np.unravel_index(np.argmax(values), values.shape)
    return (int(state), int(cut), int(fibre))


def bending_stresses(offsets: Array, spreads: Array) -> Array:
    """[cut, fibre, 2] for unit moments about x and y, at `offsets` from centroids with `spreads` ∫r·rᵀ dA."""
    slopes = offsets @ np.linalg.inv(spreads)
    return np.stack([slopes[..., 1], -slopes[..., 0]], axis=-1)


def section_forces(force: Array, moment: Array) -> Array:
    """[state, cut, force] from resultants in the cuts' axes, with all the torque as Saint-Venant's."""
    forces = np.zeros((*force.shape[:2], FORCES))
    forces[..., [ALONG_X, ALONG_Y, AXIAL]] = force
    forces[..., [ABOUT_X, ABOUT_Y, TORQUE]] = moment
    return forces


def torque_about(centres: Array, forces: Array) -> Array:
    """[state, cut]: about these points (x, y) of the cuts, and not about their origins."""
    return forces[..., TORQUE] - centres[..., 0] * forces[..., ALONG_Y] + centres[..., 1] * forces[..., ALONG_X]


def rectangle_torsion_modulus(width: Array | float, thickness: Array | float) -> Array:
    """Torque for a unit of shear stress in the middle of the long side (Timoshenko and Goodier 1970)."""
    long = np.maximum(width, thickness)
    short = np.minimum(width, thickness)
    return (long * short) ** 2 / (3 * long + 1.8 * short)
