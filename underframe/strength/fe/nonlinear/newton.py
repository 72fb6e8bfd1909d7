"""Finds a structure's next equilibrium by Newton's method."""

import math
from dataclasses import dataclass, replace

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.fe.nonlinear.linearised import Linearised
from underframe.strength.fe.nonlinear.plastic import State, Structure, Tangent
from underframe.strength.fe.statics.factors import Factors

_BALANCED = 5e-3  # what may be left of the force, as a share
_ITERATIONS = 20
_STILL_GOOD = 0.2  # a tangent that cut the imbalance to this share is used again
_LINE_SEARCHES = 4
_OVERSHOOT = 0.6
# With contact:
_NEAR = 0.05  # an imbalance after the first step at which the last equilibrium's tangent still serves
_STILL_FAIR = 0.4  # as `_STILL_GOOD`
_OF_A_STEP = 0.02  # share of the imbalance that a step may leave in the links
_LOST = 1e4  # an imbalance from which there is no way back
_ASTRAY = 100.0  # and one from which a shorter push is the quicker way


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
        return search.with_contact(state) if structure.links.has_contact else search.by_newton(state)
    except _RunsAway:
        return None


def extrapolated(known: list[tuple[float, State]], share: float) -> Array:
    """A parabola follows a turning part, where a straight line would stretch it."""
    shares = [at for at, _ in known]
    weights = [math.prod((share - other) / (at - other) for other in shares if other != at) for at in shares]
    return np.array(weights) @ np.array([state.movement for _, state in known])


class _RunsAway(Exception):
    """The force cannot be carried within the movement that is allowed, or the numbers have overflowed."""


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
                factors = self.structure.refactorise(self.before, state).factors
            was = left
            state = self._stepped(state, *self._change(factors, state))
        return None

    def with_contact(self, state: State) -> State | None:
        """It starts on the tangent of the last equilibrium."""
        structure = self.structure
        tangent = structure.tangent or structure.refactorise(self.before, state)
        was = math.inf
        for iteration in range(_ITERATIONS):
            left = self._imbalance(state)
            if iteration and left < _BALANCED:
                return state
            if left > (_LOST if self.forced or iteration < 2 else _ASTRAY):
                break
            if left > (_NEAR if iteration == 1 else _STILL_FAIR * was):
                tangent = structure.refactorise(self.before, state)
            was = left
            state = self._linked_step(tangent, state, left, is_first=not iteration)
        return None

    def _linked_step(self, tangent: Tangent, state: State, left: float, *, is_first: bool) -> State:
        structure = self.structure
        means = structure.system.means
        at = means @ state.movement
        force = self.forced[0] if self.forced else None
        linearised = Linearised(structure, tangent, before=self.before, state=state, force=force)
        found = linearised.step(self._goal(at) - at, tolerance=self.scale * max(_BALANCED / 2, _OF_A_STEP * left))
        if found is None:
            return self._stepped(state, *self._change(tangent.factors, state))
        change, pull = found
        if self.forced and (at + means @ change)[0] > self.forced[1]:
            raise _RunsAway
        if is_first:  # it stretches whatever turns, which is no overshoot: the next step undoes that
            return structure.strained(self.before, state.movement + change, pull)
        return self._stepped(state, change, pull)

    def _imbalance(self, state: State) -> float:
        left = float(np.linalg.norm(self.structure.system.basis.T @ self.structure.left_over(state)))
        if not np.isfinite(left):
            raise _RunsAway
        return left / max(self.scale, np.abs(state.pull).max(), np.finfo(float).tiny)

    def _change(self, factors: Factors, state: State) -> tuple[Array, Array]:
        """By the tangent: the change of movement that brings balance, and the pulls then."""
        at = self.structure.system.means @ state.movement
        change, pull = factors.solve(-self.structure.resisted(state), self._goal(at) - at)
        if not self.forced:
            return change, pull
        shape, stiffness = factors.first_mode
        onward = (self.forced[0] - pull[0]) / stiffness[0]
        if stiffness[0] <= 0 or at[0] + onward > self.forced[1]:
            raise _RunsAway
        return change + onward * shape, pull + onward * stiffness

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
