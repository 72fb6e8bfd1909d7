"""A few hundred shapes of the whole mesh, and the sum of them that has the least energy under a load.

The energy is convex, so Newton's method with a line search finds its least from any start.
"""

from dataclasses import dataclass

import numpy as np
from scipy import linalg, optimize, sparse

from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.metal import PARTS, Yielding
from underframe.strength.fe.contact.springs import Springs

MOST_SHAPES = 150
_DEPENDENT = 1e-8  # a new shape adds nothing if less than this share of its energy is its own
_RIDGE = 1e-11
_NEWTON_STEPS = 12
_GOOD_ENOUGH = 1e-3  # of what the first step gained


class Subspace:
    """All matrices act on the free unknowns. Each shape is a row."""

    def __init__(self, stiffness: sparse.csr_array, springs: sparse.csr_array, assumed: Array) -> None:
        self._stiffness = stiffness
        self._springs = springs
        self._assumed = assumed
        self._store = np.empty((MOST_SHAPES, stiffness.shape[0]))
        self.count = 0
        self._energies = np.zeros((0, 0))  # of the elastic metal, for each pair of shapes
        self.strains = np.zeros((springs.shape[0], 0))  # [spring, shape]
        self.stress_rows = sparse.csr_array((0, stiffness.shape[0]))
        self.stresses = np.zeros((0, 0))  # [point and part, shape]

    @property
    def shapes(self) -> Array:
        return self._store[: self.count]

    def watch(self, rows: sparse.csr_array) -> None:
        """Follows the stress at more Gauss points."""
        self.stress_rows = sparse.csr_array(sparse.vstack([self.stress_rows, rows]))
        used = np.unique(rows.indices)
        self.stresses = np.vstack([self.stresses, rows[:, used] @ self.shapes[:, used].T])

    def add(self, shapes: Array) -> None:
        """[unknown, shape]. Those that repeat each other are left out."""
        forces = self._stiffness @ shapes
        strains = self._springs @ shapes
        mix = _independent(shapes.T @ forces + strains.T @ (self._assumed[:, None] * strains))
        shapes = shapes @ mix
        old = self.count
        self.count += mix.shape[1]
        self._store[old : self.count] = shapes.T
        border = self.shapes @ forces @ mix
        self._energies = np.block([[self._energies, border[:old]], [border.T]])
        self.strains = np.hstack([self.strains, strains @ mix])
        self.stresses = np.hstack([self.stresses, self.stress_rows @ shapes])

    def thin_out(self, amounts: Array, latest: int) -> Array:
        """Keeps only the `latest` shapes and these sums [state, shape], whose amounts it gives anew."""
        whole = self._energies + self.strains.T @ (self._assumed[:, None] * self.strains)
        kept = np.vstack([amounts, np.eye(self.count)[-latest:]]).T
        mix = kept @ _independent(kept.T @ whole @ kept, least=_RIDGE)
        shapes = mix.T @ self.shapes
        self.count = len(shapes)
        self._store[: self.count] = shapes
        self._energies = mix.T @ self._energies @ mix
        self.strains = self.strains @ mix
        self.stresses = self.stresses @ mix
        return amounts @ whole @ mix

    def least_energy(self, start: Array, work: Array, springs: Springs, yielding: Yielding) -> Array:
        """The amount of each shape. `work` is what the load does on each."""
        amounts = start
        first_gain = 0.0
        for _ in range(_NEWTON_STEPS):
            at = self._point(amounts)
            relief = yielding.relief(at.stresses).ravel()
            slope = self._energies @ amounts - work + springs.forces(at.strains) @ self.strains - relief @ self.stresses
            step = _descent(self._curvature(at, springs, yielding), slope)
            line = _Line(at, self._point(step), springs, yielding)
            share = line.lowest(float(step @ (self._energies @ amounts - work)), float(step @ self._energies @ step))
            amounts = amounts + share * step
            gain = -slope @ step
            first_gain = first_gain or share * gain
            if gain <= _GOOD_ENOUGH * first_gain:
                break
        return amounts

    def _point(self, amounts: Array) -> "_Point":
        return _Point(self.strains @ amounts, (self.stresses @ amounts).reshape(-1, PARTS))

    def _curvature(self, at: "_Point", springs: Springs, yielding: Yielding) -> Array:
        slopes = springs.slopes(at.strains)
        acting = np.flatnonzero(slopes)
        sprung = np.sqrt(slopes[acting])[:, None] * self.strains[acting]
        points, roots = yielding.loss(at.stresses)
        lost = (roots @ self.stresses.reshape(-1, PARTS, self.count)[points]).reshape(-1, self.count)
        return self._energies + sprung.T @ sprung - lost.T @ lost


@dataclass(frozen=True, eq=False)
class _Point:
    strains: Array  # of the springs
    stresses: Array  # [point, 5]


@dataclass(frozen=True, eq=False)
class _Line:
    start: _Point
    step: _Point
    springs: Springs
    yielding: Yielding

    def lowest(self, elastic_slope: float, curvature: float) -> float:
        """The share of the step, up to all. The slope and the curvature are those of the load and the elastic metal."""

        def slope(share: float) -> float:
            forces = self.springs.forces(self.start.strains + share * self.step.strains)
            relief = self.yielding.relief(self.start.stresses + share * self.step.stresses)
            return float(
                elastic_slope + share * curvature + forces @ self.step.strains - np.vdot(relief, self.step.stresses)
            )

        at_start = slope(0.0)
        if at_start >= 0:
            return 0.0
        if slope(1.0) <= -_GOOD_ENOUGH * at_start:
            return 1.0
        return float(optimize.brentq(slope, 0.0, 1.0, xtol=1e-15, rtol=1e-3, disp=False))


def _independent(energies: Array, least: float = _DEPENDENT) -> Array:
    """Sums of some shapes, as columns, each with unit energy and none with another."""
    own = energies.diagonal()
    scales = 1 / np.sqrt(np.where(own > 0, own, np.inf))  # slivers in a mesh can round one's energy to less than none
    values, vectors = np.linalg.eigh(scales[:, None] * energies * scales)
    kept = values > least
    return scales[:, None] * vectors[:, kept] / np.sqrt(values[kept])


def _descent(curvature: Array, slope: Array) -> Array:
    """A part that has yet to take up its play has no stiffness, and rounding may leave it less than none."""
    ridge = _RIDGE
    while True:
        try:
            return -linalg.cho_solve(linalg.cho_factor(curvature + ridge * np.eye(len(slope))), slope)
        except linalg.LinAlgError:
            ridge *= 100
