"""Finds a structure's next equilibrium by Newton's method.

Contact and friction change the tangent at every iteration, and new factors cost as much as some twenty-five of those.
So there the old factors serve on, corrected by what each step has shown (BFGS; Matthies and Strang 1979).
"""

import math
from dataclasses import dataclass, replace

import numpy as np

from underframe.model.placement import Array
from underframe.strength.fe.factors import Factors
from underframe.strength.fe.plastic import State, Structure

_BALANCED = 5e-3  # what may be left of the force, as a share
_SETTLED = 1e-5  # and of the energy, where the factors are old
_ITERATIONS = 20
_STILL_GOOD = 0.2  # a tangent that cut the imbalance to this share is used again
_LINE_SEARCHES = 4
_OVERSHOOT = 0.6
_ON_OLD_FACTORS = 25  # iterations
_MOST_FACTORISATIONS = 10  # between those


def balanced(
    structure: Structure,
    before: State,
    imposed: Array,
    guess: Array,
    scale: float,
    forced: tuple[float, float] | None = None,
) -> State | None:
    """The equilibrium with the means at `imposed`, or None if it is not found. `scale` is a force that matters.

    `forced` is a pull to put on the first mean instead, and the furthest that it may go.
    """
    search = _Search(structure, before, imposed, scale, forced)
    state = structure.strained(before, guess, before.pull)
    try:
        return search.on_old_factors(state) if structure.links.has_contact else search.by_newton(state)
    except _RunsAway:
        return None


def extrapolated(known: list[tuple[float, State]], share: float) -> Array:
    """A parabola follows a turning part, where a straight line would stretch it."""
    shares = [at for at, _ in known]
    weights = [math.prod((share - other) / (at - other) for other in shares if other != at) for at in shares]
    return np.array(weights) @ np.array([state.movement for _, state in known])


class _RunsAway(Exception):
    """The force cannot be carried within the movement that is allowed, or the numbers have overflowed."""


@dataclass(frozen=True, eq=False)
class _Secant:
    step: Array
    gain: Array  # in the resisted forces


@dataclass(eq=False)
class _Search:
    structure: Structure
    before: State
    imposed: Array
    scale: float
    forced: tuple[float, float] | None

    def by_newton(self, state: State) -> State | None:
        factors = None
        was = 0.0
        for iteration in range(_ITERATIONS):
            left = self._imbalance(state)
            if iteration and left < _BALANCED:
                return state
            if factors is None or iteration < 2 or left > _STILL_GOOD * was:
                factors = self.structure.refactorise(self.before, state)
            was = left
            state = self._stepped(state, *self._change(factors, state, self.structure.resisted(state)))
        return None

    def on_old_factors(self, state: State) -> State | None:
        structure = self.structure
        factors = structure.factors or structure.refactorise(self.before, state)
        for _ in range(_MOST_FACTORISATIONS):
            state = self._stepped(state, *self._change(factors, state, structure.resisted(state)))
            secants: list[_Secant] = []
            for _ in range(_ON_OLD_FACTORS):
                change, pull = self._corrected(factors, state, secants)
                state = replace(state, pull=pull)
                work = float(change @ structure.left_over(state))
                energy = max(each.forces @ each.movement for each in (state, self.before))
                if self._imbalance(state) < _BALANCED and abs(work) <= _SETTLED * energy:
                    return state
                if work >= 0:  # these factors are of a shape that buckles
                    break
                last = state
                state = self._stepped(last, change, pull)
                secant = _Secant(state.movement - last.movement, structure.resisted(state) - structure.resisted(last))
                secants += [secant] if secant.step @ secant.gain > 0 else []
            factors = structure.refactorise(self.before, state)
        return None

    def _imbalance(self, state: State) -> float:
        left = float(np.linalg.norm(self.structure.system.basis.T @ self.structure.left_over(state)))
        if not np.isfinite(left):
            raise _RunsAway
        return left / max(self.scale, np.abs(state.pull).max(), np.finfo(float).tiny)

    def _change(self, factors: Factors, state: State, resisted: Array) -> tuple[Array, Array]:
        """By the tangent: the change of movement that balances these forces, and the pulls then."""
        at = self.structure.system.means @ state.movement
        change, pull = factors.solve(-resisted, self._goal(at) - at)
        if not self.forced:
            return change, pull
        shape, stiffness = factors.first_mode
        onward = (self.forced[0] - pull[0]) / stiffness[0]
        if stiffness[0] <= 0 or at[0] + onward > self.forced[1]:
            raise _RunsAway
        return change + onward * shape, pull + onward * stiffness

    def _corrected(self, factors: Factors, state: State, secants: list[_Secant]) -> tuple[Array, Array]:
        left = self.structure.left_over(state)
        shares = []
        for each in reversed(secants):
            shares.append(each.step @ left / (each.step @ each.gain))
            left -= shares[-1] * each.gain
        change, pull = self._change(factors, state, left + self.structure.system.means.T @ state.pull)
        for each, share in zip(secants, reversed(shares), strict=True):
            change -= (share + each.gain @ change / (each.step @ each.gain)) * each.step
        return change, pull

    def _goal(self, at: Array) -> Array:
        return np.append(at[0], self.imposed[1:]) if self.forced else self.imposed

    def _stepped(self, start: State, change: Array, pull: Array) -> State:
        """The whole of `change`, unless that overshoots the least energy along it, as it does where metal unloads."""
        structure = self.structure
        at = structure.system.means @ start.movement
        if not np.allclose(at, self._goal(at), atol=1e-6):  # the guide has yet to move, and must go the whole way
            return structure.strained(self.before, start.movement + change, pull)
        share = 1.0
        downhill = change @ structure.left_over(replace(start, pull=pull))
        for _ in range(_LINE_SEARCHES):
            state = structure.strained(self.before, start.movement + share * change, pull)
            if downhill >= 0 or (uphill := change @ structure.left_over(state)) < -_OVERSHOOT * downhill:
                break
            share *= max(downhill / (downhill - uphill), 0.25)
        return state
