"""Follows a structure up to a proof force and back. Where force steps fail, it is pushed on by its movement."""

import math
from collections.abc import Callable
from dataclasses import replace
from itertools import takewhile

import numpy as np
from scipy import sparse

from underframe.model.analyses.analysis import Proof
from underframe.model.analyses.proof import Gauge
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array, unit
from underframe.strength.fe.meshing.mesh import Mesh
from underframe.strength.fe.nonlinear.newton import balanced, extrapolated
from underframe.strength.fe.nonlinear.plastic import Solid, State, Structure, solution_of
from underframe.strength.fe.statics.system import Solution, System

CARRIED = 0.999  # of the force
_ALONG_A_GAUGE = 101  # points
_LONGEST_STEP = 1 / 4  # of the travel
_PUSH = 1 / 10  # of the travel
_PUSH_IN_CONTACT = 1 / 20  # since a longer one seldom settles, and costs most when it does not
_PARABOLA = 3  # states
_MOST_CUTS = 4
_PAST_THE_PEAK = 0.98
_GIVING_WAY = 0.1  # of the first slope
_SHORT = 0.95  # of the force
_HALVINGS = 2  # where pins bear, a step may fail for their contact alone, long before anything gives way
_IN_PLAY = 0.05  # of the force

Progress = Callable[[str], None]


def followed(system: System, study: Proof) -> Solution:
    # The loads become one more mean, the first, whose pull is the force and whose value is the movement.
    row = sparse.csr_array(system.loading(study.loads)[0][None] / study.force)
    means = sparse.csr_array(sparse.vstack([row, system.means]))
    structure = Structure(Solid.of(system, study.hardening), replace(system, means=means))
    states = path_of(structure, study, structure.at_rest())[1:]
    return replace(solution_of(system, states), shares=np.array([state.pull[0] / study.force for state in states]))


def path_of(
    structure: Structure, study: Proof, start: State, progress: Progress = lambda text: None, *, has_play: bool = False
) -> list[State]:
    """The structure's first mean is the load. The last state is without it, if all of it was carried.

    One that `has_play` is a mechanism once the load is off, and has no equilibrium there to find.
    """
    path = _Path(structure, study, start, in_play=_IN_PLAY * study.force if has_play else -math.inf)
    for share in study.shares:
        progress(f"to {share:.0%} of the force")
        if not path.reach(share * study.force, halvings=_HALVINGS if has_play else 0):
            return path.states
    progress("taking the force off")
    if has_play:
        path.spring_back()
    else:
        path.let_go()
    return path.states


def furthest(mesh: Mesh, solid: int, gauge: Gauge, movement: Array) -> float:
    """What the gauge reads on that solid, of a movement [node, 3]."""
    points = np.vstack([np.linspace(start, end, _ALONG_A_GAUGE) for start, end in gauge.lines])
    nodes, weights = mesh.locate(points, solid)
    return float((weights * (movement[nodes] @ unit(gauge.direction))).sum(axis=1).max())


class _Path:
    def __init__(self, structure: Structure, study: Proof, start: State, *, in_play: float) -> None:
        self._in_play = in_play  # under this force it is only taking up its play
        self._study = study
        self._structure = structure
        self._means = structure.system.means
        self.states = [start]
        self._tangent = structure.tangent  # of the last state. A failed step leaves one that is of no use
        self._buckled = False

    def reach(self, force: float, halvings: int = 0) -> bool:
        """False if the structure gives way, or runs out of travel, first. A step that fails is halved so often."""
        recent = [(float(state.pull[0]), state) for state in self._recent()]
        if self._take(self._forced(force, extrapolated(recent, force))):
            return True
        if halvings:
            half_way = (float(self.states[-1].pull[0]) + force) / 2
            return self.reach(half_way, halvings - 1) and self.reach(force, halvings - 1)
        push = (_PUSH_IN_CONTACT if self._structure.links.has_contact else _PUSH) * self._study.travel
        cuts = 0
        while (at := self._at(last := self.states[-1])) < self._study.travel * (1 - 1e-6):
            if (state := self._moved(min(at + push, self._study.travel))) is None:
                if (cuts := cuts + 1) > _MOST_CUTS:
                    self._require_giving_way()
                    return False
                push /= 2
            elif state.pull[0] >= force:
                share = (force - last.pull[0]) / (state.pull[0] - last.pull[0])
                if self._take(self._forced(force, last.movement + share * (state.movement - last.movement))):
                    return True
                if (cuts := cuts + 1) > _MOST_CUTS:
                    raise ComputeError(f"no equilibrium was found at {force:.0f} N")
                push *= share / 2
            else:
                self._take(state)
                if len(self._bearing) < 2:
                    continue
                if state.pull[0] < _PAST_THE_PEAK * max(each.pull[0] for each in self.states) or self._is_hopeless():
                    return False
        return False

    def let_go(self) -> None:
        if not (self.states[-1].equivalent.any() or self.states[-1].pulled.slips.any()):
            self.states.append(self.states[0])
        elif not self._take(self._forced(0, self._sprung_back())):
            for force in (self._study.force / 2, 0):
                if not self._take(self._forced(force, self.states[-1].movement)):
                    raise ComputeError("no equilibrium was found with the load taken off")

    def spring_back(self) -> None:
        """In a straight line, with the elastic stiffness that it had once its play was taken up. That stays so.

        Under the full force it is softer, so the set that is left errs on the high side.
        """
        seated = self._bearing[1]
        top = self.states[-1]
        shape, stiffness = self._structure.without_yielding().refactorise(seated, seated).factors.first_mode
        movement = top.movement - top.pull[0] / stiffness[0] * shape
        self.states.append(replace(top, movement=movement, pull=np.zeros_like(top.pull)))

    def _sprung_back(self) -> Array:
        """A guess. A straight line back would stretch the turning parts until they yield, and mislead the contact."""
        top = self.states[-1]
        if not self._structure.links.has_contact:
            return top.movement
        elastic = self._structure.without_yielding()
        if top.equivalent.any():
            elastic.refactorise(top, top)
        state = balanced(elastic, top, np.zeros(len(top.pull)), top.movement, self._study.force, forced=(0, np.inf))
        self._tangent = elastic.tangent if state else self._tangent
        return (state or top).movement

    def _take(self, state: State | None) -> bool:
        if state:
            self.states.append(state)
            self._tangent = self._structure.tangent
        return state is not None

    @property
    def _bearing(self) -> list[State]:
        """From the last state on in which it was still taking up its play."""
        loose = list(takewhile(lambda state: state.pull[0] < self._in_play, self.states))
        return self.states[max(len(loose) - 1, 0) :]

    def _recent(self) -> list[State]:
        """Those to extrapolate from. Bolts slip in the first step, so then the tangent is a better guide."""
        is_early = self._structure.links.has_contact and len(self.states) <= _PARABOLA
        return self.states[-1 if is_early else -_PARABOLA :]

    def _at(self, state: State) -> float:
        return float((self._means @ state.movement)[0])

    def _forced(self, force: float, guess: np.ndarray) -> State | None:
        most = min(self._at(self.states[-1]) + _LONGEST_STEP * self._study.travel, self._study.travel)
        self._structure.tangent = self._tangent
        held = np.zeros(self._means.shape[0])
        state = balanced(self._structure, self.states[-1], held, guess, self._study.force, forced=(force, most))
        return self._if_stable(state) if force or not self._structure.links.has_contact else state

    def _moved(self, to: float) -> State | None:
        guess = extrapolated([(self._at(state), state) for state in self._recent()], to)
        self._structure.tangent = self._tangent
        imposed = to * np.eye(self._means.shape[0])[0]
        return self._if_stable(balanced(self._structure, self.states[-1], imposed, guess, self._study.force))

    def _if_stable(self, state: State | None) -> State | None:
        """Newton's method finds a straight column in balance at any load."""
        if state is None or self._structure.is_stable(self.states[-1], state):
            return state
        self._buckled = True
        return None

    def _slopes(self) -> np.ndarray:
        curve = np.array([(self._at(state), state.pull[0]) for state in self._bearing])
        return np.diff(curve[:, 1]) / np.diff(curve[:, 0])

    def _is_hopeless(self) -> bool:
        """It has all but stopped gaining, and would fall short even if it kept that slope to the end."""
        slopes = self._slopes()
        last = self.states[-1]
        at_best = last.pull[0] + slopes[-1] * (self._study.travel - self._at(last))
        return bool(slopes[-1] < _GIVING_WAY * slopes[0] and at_best < _SHORT * self._study.force)

    def _require_giving_way(self) -> None:
        """Only a structure that has buckled or gone soft has collapsed. Otherwise it is the method that failed."""
        slopes = self._slopes()
        if not (slopes.size and (self._buckled or slopes[-1] < _GIVING_WAY * slopes[0])):
            raise ComputeError(f"no equilibrium was found beyond {self.states[-1].pull[0]:.0f} N")
