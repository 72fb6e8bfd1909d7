"""A step of Newton's method in which only the metal is linearised, and the links keep their own laws.

Contact and friction change the tangent at every iteration, and new factors cost as much as twenty of those. So the
factors only suggest shapes, one for the forces that are left over each time, and the step is the best sum of all.
"""

import numpy as np
from scipy import linalg

from underframe.model.geometry.placement import Array
from underframe.strength.fe.nonlinear.links import Pulled
from underframe.strength.fe.nonlinear.plastic import State, Structure, Tangent

_MOST_SHAPES = 30
_ITERATIONS = 3  # among the shapes, for each new one
_LINE_SEARCHES = 12
_NEARLY_LEVEL = 0.2  # of the energy's first slope along a line
_RIDGE = 1e-10


class Linearised:
    """About `state`, with a tangent that may be older. With a `force`, the first mean is pulled and not held."""

    def __init__(
        self, structure: Structure, tangent: Tangent, *, before: State, state: State, force: float | None
    ) -> None:
        self._structure = structure
        self._factors = tangent.factors
        self._metal = tangent.metal
        self._before = before.pulled
        self._force = force
        self._rows = structure.links.springs.rows
        self._resisted = structure.resisted(state) - state.sprung
        self._strains = self._rows @ state.movement
        self._shapes = np.zeros((_MOST_SHAPES + 1, state.movement.size))
        self._efforts = np.zeros_like(self._shapes)  # that the metal needs for each
        self._stretches = np.zeros((len(self._shapes), len(self._strains)))  # of the links
        self._stiffness = np.zeros((len(self._shapes),) * 2)
        self._works = np.zeros(len(self._shapes))  # of the metal's forces and the load, at the start
        self._amounts = np.zeros(0)

    def step(self, shifts: Array, tolerance: float) -> tuple[Array, Array] | None:
        """The change of movement that shifts the means so far, and their pulls. None if the tangent buckles."""
        system = self._structure.system
        start = np.zeros_like(self._resisted)
        if shifts.any():
            start = self._factors.solve(start, shifts)[0]
            self._resisted = self._resisted + self._effort(start)
            self._strains = self._strains + self._rows @ start
        if self._force is not None:
            self._add(self._factors.first_mode[0])
        while True:
            if len(self._amounts) and not self._settle():
                return None
            count = len(self._amounts)
            resisted = self._resisted + self._amounts @ self._efforts[:count]
            resisted += self._pulled(self._amounts).forces @ self._rows
            shape, pull = self._factors.solve(-resisted, np.zeros(len(shifts)))
            pull[0] = pull[0] if self._force is None else self._force
            left = np.linalg.norm(system.basis.T @ (resisted - system.means.T @ pull))
            if count >= _MOST_SHAPES or (count > 1 and left < tolerance) or not shape.any():
                return start + self._amounts @ self._shapes[:count], pull
            self._add(shape)

    def _effort(self, shape: Array) -> Array:
        return self._metal @ shape + self._structure.system.springs * shape

    def _add(self, shape: Array) -> None:
        last = len(self._amounts)
        shape = shape / np.abs(shape).max()
        self._shapes[last] = shape
        self._efforts[last] = self._effort(shape)
        self._stretches[last] = self._rows @ shape
        self._stiffness[last, : last + 1] = self._stiffness[: last + 1, last] = self._efforts[: last + 1] @ shape
        self._works[last] = self._resisted @ shape - (self._force or 0.0) * (self._structure.system.means @ shape)[0]
        self._amounts = np.append(self._amounts, 0.0)

    def _pulled(self, amounts: Array) -> Pulled:
        return self._structure.links.pulled(self._before, self._strains + amounts @ self._stretches[: len(amounts)])

    def _slopes(self, amounts: Array) -> tuple[Array, Pulled]:
        """Of the energy, against each amount."""
        own = slice(len(amounts))
        pulled = self._pulled(amounts)
        return self._works[own] + self._stiffness[own, own] @ amounts + self._stretches[own] @ pulled.forces, pulled

    def _settle(self) -> bool:
        """Moves the amounts towards the least energy. False if that has no least."""
        own = slice(len(self._amounts))
        stretches = self._stretches[own]
        slopes, pulled = self._slopes(self._amounts)
        for _ in range(_ITERATIONS):
            links = self._structure.links.slopes(self._before, pulled)
            curvature = self._stiffness[own, own] + stretches @ (links @ stretches.T)
            curvature += _RIDGE * np.diag(curvature.diagonal())
            try:
                change = -linalg.cho_solve(linalg.cho_factor(curvature), slopes)
            except (linalg.LinAlgError, ValueError):
                return False
            share, slopes, pulled = self._along(change, downhill=float(change @ slopes))
            self._amounts = self._amounts + share * change
            if share == 1:
                break
        return True

    def _along(self, change: Array, downhill: float) -> tuple[float, Array, Pulled]:
        """The share of that change at which the energy is nearly least, or all of it. And the slopes there."""
        low = 0.0
        high = share = 1.0
        for attempt in range(_LINE_SEARCHES):
            share = (low + high) / 2 if attempt else 1.0
            slopes, pulled = self._slopes(self._amounts + share * change)
            slope = change @ slopes
            if abs(slope) <= -_NEARLY_LEVEL * downhill or (slope < 0 and not attempt):
                break
            low, high = (share, high) if slope < 0 else (low, share)
        return share, slopes, pulled
