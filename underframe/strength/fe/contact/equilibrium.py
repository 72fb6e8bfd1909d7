"""Equilibrium of metal and springs, for many loads on one factorisation.

Each round turns the forces that are left over into new shapes, by one back-substitution, and then gives each load its
best sum of all shapes so far. So what one load case has found out about the contact serves the others. The factors
only suggest shapes, and need not be exact. Where much metal yields, they are made anew for one load at a time.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from scipy import sparse

from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.inverse import Inverse
from underframe.strength.fe.contact.metal import PARTS, Metal, Yielding
from underframe.strength.fe.contact.springs import Slips, Springs
from underframe.strength.fe.contact.subspace import MOST_SHAPES, Subspace

BALANCED = 2e-3  # the sizes of all forces that are left over, as a share of those of the load
OF_THE_PRELOAD = 0.02  # a smaller load is balanced as closely as this one
_AT_ONCE = 16  # loads
_PATIENCE = 40  # rounds on the first factors,
_LATER_PATIENCE = 5  # and on each later one
_MOST_FACTORISATIONS = 30  # for one load
_MUCH_YIELDS = 0.03  # share of the Gauss points, from which new factors cost less than more rounds
_KEPT = 30  # of the latest shapes, when room is made for more,
_KEPT_LATER = 8  # and with new factors
_NEARLY_YIELDS = 0.85
_OPEN = 1e-4  # share of its assumed stiffness that a spring without force keeps in later factors


@dataclass(frozen=True, eq=False)
class State:
    movement: Array  # of all unknowns
    strains: Array  # of the springs
    forces: Array  # in them
    plastic: Array  # [element, 4]
    imbalance: float  # as a share of the load
    loosest: int  # the node with the most force left over

    @property
    def is_balanced(self) -> bool:
        return self.imbalance <= BALANCED


def _never(plastic: Array) -> bool:
    return False


def _silent(text: str) -> None:
    """The progress report that says nothing."""


class Statics:
    """`basis` gives all unknowns from the free ones. `gives_way` ends the work on a load by its plastic strains.

    The springs of `slips` are among the `springs`. A state has their forces as if they had not yielded.
    """

    def __init__(
        self,
        metal: Metal,
        basis: sparse.csr_array,
        springs: Springs,
        *,
        stiffness: sparse.csr_array,
        slips: Slips | None = None,
        gives_way: Callable[[Array], bool] = _never,
        progress: Callable[[str], None] = _silent,
    ) -> None:
        self._metal = metal
        self.basis = basis
        self._springs = springs
        self._gives_way = gives_way
        self._progress = progress
        self._stiffness = sparse.csr_array(basis.T.tocsr() @ stiffness @ basis)
        self._rows = sparse.csr_array(springs.rows @ basis)
        self._space = Subspace(self._stiffness, self._rows, springs.assumed)
        self._watched = np.zeros(0, dtype=int)
        self._yielding = Yielding.at(metal, self._watched)
        if slips:
            self._yielding, rows = Yielding.of(slips)
            self._space.watch(sparse.csr_array(rows @ basis))
        self._start = np.zeros(0)  # the amounts from which each load starts
        self._least_load = np.finfo(float).tiny
        self._inverse = Inverse()
        self._factors: Literal["none", "assumed", "tangent"] = "none"

    def assumed_inverse(self) -> Inverse:
        """Of the elastic metal and the springs' assumed stiffness."""
        if self._factors != "assumed":
            self._inverse.factorise(self._sprung(self._springs.assumed))
            self._factors = "assumed"
        return self._inverse

    def tighten(self, bolts: Array, preloads: Array) -> State:
        """Pulls those springs to their preloads, and locks them there."""
        springs = self._springs
        loose = springs.stiffness.copy()
        loose[bolts] = 0
        self._springs = replace(springs, stiffness=loose, hardening=springs.hardening * (loose > 0))
        (state,) = self.solve((-preloads @ springs.rows[bolts])[None], goes_on=True)
        slack = springs.slack.copy()
        slack[bolts] = state.strains[bolts] - preloads / springs.stiffness[bolts]
        self._springs = replace(springs, slack=slack)
        self._least_load = max(OF_THE_PRELOAD * preloads.sum(), self._least_load)
        return replace(state, forces=self._springs.forces(state.strains))

    def solve(self, loads: Array, goes_on: bool = False) -> list[State]:
        """A state for each row of forces on all unknowns. If it `goes_on`, later loads start from the last of these."""
        states: list[State] = []
        for first in range(0, len(loads), _AT_ONCE):
            states += self._settled(loads[first : first + _AT_ONCE], goes_on)
        return states

    def _settled(self, loads: Array, goes_on: bool) -> list[State]:
        batch = _Batch((self.basis.T @ loads.T).T, np.tile(self._start, (len(loads), 1)))
        states = self._rounds(
            batch, list(range(len(loads))), _LATER_PATIENCE if self._factors == "tangent" else _PATIENCE
        )
        for index in range(len(loads)):
            for _ in range(_MOST_FACTORISATIONS):
                if self._is_over(states[index]):
                    break
                self._thin_out(batch, _KEPT_LATER)
                self._refactorise(batch.amounts[index])
                states |= self._rounds(batch, [index], _LATER_PATIENCE)
            if not states[index].is_balanced:
                break  # the answer is void, so the rest can be spared
        if goes_on:
            self._start = batch.amounts[-1]
        return [states[index] for index in range(len(loads))]

    def _is_over(self, state: State) -> bool:
        return state.is_balanced or self._gives_way(state.plastic)

    def _rounds(self, batch: "_Batch", pending: list[int], most: int) -> dict[int, State]:
        space = self._space
        states: dict[int, State] = {}
        for round_number in range(most + 1):
            works = batch.loads[pending] @ space.shapes.T
            for index, work in zip(pending, works, strict=True) if space.count else ():
                batch.amounts[index] = space.least_energy(batch.amounts[index], work, self._springs, self._yielding)
            found, left = self._states(batch.loads[pending], batch.amounts[pending])
            states |= dict(zip(pending, found, strict=True))
            goes_on = [not self._is_over(state) for state in found]
            pending = [index for index, is_open in zip(pending, goes_on, strict=True) if is_open]
            is_plastic = max(np.count_nonzero(each.plastic) / each.plastic.size for each in found) > _MUCH_YIELDS
            if not pending or round_number >= (_LATER_PATIENCE if is_plastic else most):
                break
            self._progress(f"{max(states[index].imbalance for index in pending):.1%} out of balance")
            self._extend(batch, left[:, goes_on])
        return states

    def _extend(self, batch: "_Batch", left: Array) -> None:
        space = self._space
        if space.count + left.shape[1] > MOST_SHAPES:
            self._thin_out(batch, _KEPT)
        space.add((self.assumed_inverse() if self._factors == "none" else self._inverse)(left))
        more = space.count - len(self._start)
        self._start = np.pad(self._start, (0, more))
        batch.amounts = np.pad(batch.amounts, ((0, 0), (0, more)))

    def _thin_out(self, batch: "_Batch", kept: int) -> None:
        amounts = self._space.thin_out(np.vstack([self._start, batch.amounts]), kept)
        self._start = amounts[0]
        batch.amounts = amounts[1:]

    def _states(self, loads: Array, amounts: Array) -> tuple[list[State], Array]:
        """And the forces [free unknown, load] that are left over."""
        space = self._space
        free = np.ascontiguousarray((amounts @ space.shapes).T)
        movements = np.ascontiguousarray((self.basis @ free).T)
        mises = [self._metal.elastic_mises(movement) for movement in movements]
        self._watch(np.max(mises, axis=0))
        strains = amounts @ space.strains.T
        forces = self._springs.forces(strains)
        reliefs = np.array([self._yielding.relief(self._stresses(each)).ravel() for each in amounts])
        left = loads.T - self._stiffness @ free - self._rows.T @ forces.T + space.stress_rows.T @ reliefs.T
        sizes = np.abs(left)
        shares = sizes.sum(axis=0) / np.maximum(np.abs(loads).sum(axis=1), self._least_load)
        states = [
            State(
                movement=movements[index],
                strains=strains[index],
                forces=forces[index],
                plastic=self._metal.plastic_strains(mises[index]),
                imbalance=float(shares[index]),
                loosest=int(np.abs(self.basis @ sizes[:, index]).argmax()) // 3,
            )
            for index in range(len(loads))
        ]
        return states, left

    def _stresses(self, amounts: Array) -> Array:
        return (self._space.stresses @ amounts).reshape(-1, PARTS)

    def _watch(self, mises: Array) -> None:
        """Once a point yields that is not followed yet, all are added that are near to it."""
        shares = (mises / self._metal.yield_strength[:, None]).ravel()
        shares[self._watched] = 0
        if shares.max() > 1:
            new = np.flatnonzero(shares > _NEARLY_YIELDS)
            self._space.watch(sparse.csr_array(self._metal.stress_rows(new) @ self.basis))
            self._watched = np.append(self._watched, new)
            self._yielding += Yielding.at(self._metal, new)

    def _sprung(self, slopes: Array) -> sparse.csr_array:
        acting = np.flatnonzero(slopes)
        rows = self._rows[acting]
        return sparse.csr_array(self._stiffness + rows.T.tocsr() @ rows.multiply(slopes[acting, None]).tocsr())

    def _refactorise(self, amounts: Array) -> None:
        springs = self._springs
        slopes = np.maximum(
            springs.slopes(self._space.strains @ amounts),
            _OPEN * np.maximum(springs.assumed, _OPEN * springs.stiffness),
        )
        points, roots = self._yielding.loss(self._stresses(amounts))
        blocks = (roots, points, np.arange(len(points) + 1))
        shape = (PARTS * len(points), self._space.stress_rows.shape[0])
        lost = sparse.bsr_array(blocks, shape=shape).tocsr() @ self._space.stress_rows
        self._inverse.factorise(self._sprung(slopes) - lost.T.tocsr() @ lost)
        self._factors = "tangent"


@dataclass(eq=False)
class _Batch:
    loads: Array  # [load, free unknown]
    amounts: Array  # [load, shape]
