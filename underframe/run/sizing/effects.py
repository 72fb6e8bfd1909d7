"""A model of the score in which each choice has its own effect, and the effects of several add up.

That is exact for the masses of separate parts, and for the logarithm of a stress that is a product of powers.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp

from underframe.model.geometry.placement import Array
from underframe.run.sizing.lines import Line, moved
from underframe.run.sizing.search import Point, Score
from underframe.system.silence import silenced

Effect = dict[str, float]
"""What a move adds to each constraint's excess, and under `_OBJECTIVE` to the objective."""

_OBJECTIVE = ""
_EVERY_PLACE_WITHIN = 8  # further from the centre, the places on offer thin out
_THINNING = 1.25
_COST_OF_EXCESS = 100.0  # in objectives: to pass comes first
_COST_OF_A_MOVE = 1e-5  # so that a choice that makes no difference stays
_NOISE = 1e-9
_SOLVER = {"presolve": False, "node_limit": 200, "mip_rel_gap": 0.01}


@dataclass(frozen=True)
class Move:
    axis: int
    place: int


class Effects:
    """What was measured at earlier centres is kept until it is measured again."""

    def __init__(self, score: Callable[[Point], Score], lines: Sequence[Line]) -> None:
        self._score = score
        self._lines = lines
        # For each axis and place, the effect from an origin of no meaning. None is refused.
        self._profiles: list[dict[int, Effect | None]] = [{} for _ in lines]

    def forget(self, axis: int) -> None:
        self._profiles[axis] = {}

    def is_idle(self, axis: int) -> bool:
        """Nothing that was tried on it made a difference."""
        return all(effect == {} for effect in self._profiles[axis].values())

    def measure(self, centre: Point, move: Move) -> None:
        profile = self._profiles[move.axis]
        origin = profile[centre[move.axis]] = self._at(move.axis, centre[move.axis]) or {}
        there = self._score(moved(centre, move.axis, move.place))
        profile[move.place] = None if there.refusal else _sum(origin, _difference(self._score(centre), there))

    def offers(self, centre: Point, ids: Sequence[str]) -> dict[Move, Array]:
        """Each move that is not known to be refused, with its effect on the objective and then on these ids."""
        offers = {}
        for axis, line in enumerate(self._lines):
            origin = _vector(self._at(axis, centre[axis]) or {}, ids)
            for place in sorted({*self._profiles[axis], *_thinned(line, centre[axis])} - {centre[axis]}):
                if (effect := self._at(axis, place)) is not None:
                    offers[Move(axis, place)] = _vector(effect, ids) - origin
        return offers

    def _at(self, axis: int, place: int) -> Effect | None:
        """Between two measured numbers, on the straight line from one to the other."""
        profile = self._profiles[axis]
        if place in profile:
            return profile[place]
        below = max((each for each in profile if each < place), default=None)
        above = min((each for each in profile if place < each < self._lines[axis].ordered), default=None)
        if below is None or above is None:
            return None
        low = profile[below]
        high = profile[above]
        if low is None or high is None:
            return None
        share = (place - below) / (above - below)
        return {id: (1 - share) * low.get(id, 0) + share * high.get(id, 0) for id in {**low, **high}}


def as_vector(score: Score, ids: Sequence[str]) -> Array:
    """In the order of an offer's effects."""
    return _vector({**score.excess, _OBJECTIVE: score.objective}, ids)


def best_moves(
    levels: Array, offers: Mapping[Move, Array], most: int, ruled_out: Sequence[Sequence[Move]]
) -> list[Move]:
    """At most one a choice, and `most` in all, for the least excess and then the least objective."""
    moves = [move for move, effect in offers.items() if effect.min() < -_NOISE]
    if not moves:
        return []
    effects = np.array([offers[move] for move in moves]).T
    constraints = len(levels) - 1
    scale = abs(levels[0]) or np.abs(effects[0]).max() or 1

    def counting(weights: Sequence[float], limit: float) -> LinearConstraint:
        return LinearConstraint(np.r_[weights, np.zeros(constraints)], ub=limit)

    limits = [counting([move.axis == axis for move in moves], 1) for axis in sorted({move.axis for move in moves})]
    limits.append(counting([1] * len(moves), most))
    limits += [counting([1 if move in those else -1 for move in moves], len(those) - 1) for those in ruled_out]
    if constraints:
        limits.append(LinearConstraint(np.hstack([effects[1:], -np.eye(constraints)]), ub=-levels[1:]))
    with silenced():  # HiGHS has a debugging line that no option turns off
        found = milp(
            np.r_[effects[0] / scale + _COST_OF_A_MOVE, np.full(constraints, _COST_OF_EXCESS)],
            constraints=limits,
            integrality=np.r_[np.ones(len(moves)), np.zeros(constraints)],
            bounds=Bounds(0, np.r_[np.ones(len(moves)), np.full(constraints, np.inf)]),
            options=dict(_SOLVER),
        )
    return [] if found.x is None else [move for move, taken in zip(moves, found.x, strict=False) if round(taken)]


def _thinned(line: Line, place: int) -> list[int]:
    if place >= line.ordered:
        return list(range(0, line.ordered, 1 + line.ordered // _EVERY_PLACE_WITHIN**2))
    distances = list(range(1, _EVERY_PLACE_WITHIN + 1))
    while distances[-1] < line.ordered:
        distances.append(round(distances[-1] * _THINNING))
    places = (place + sign * distance for distance in distances for sign in (1, -1))
    return [each for each in places if 0 <= each < line.ordered]


def _difference(here: Score, there: Score) -> Effect:
    """A check that only one of the two has counts only as far as it is broken."""
    effect = {_OBJECTIVE: there.objective - here.objective}
    for id in {**here.excess, **there.excess}:
        if id in here.excess and id in there.excess:
            effect[id] = there.excess[id] - here.excess[id]
        else:
            effect[id] = max(there.excess.get(id, 0), 0) - max(here.excess.get(id, 0), 0)
    return {id: change for id, change in effect.items() if abs(change) > _NOISE}


def _sum(first: Effect, second: Effect) -> Effect:
    return {id: first.get(id, 0) + second.get(id, 0) for id in {**first, **second}}


def _vector(effect: Mapping[str, float], ids: Sequence[str]) -> Array:
    return np.array([effect.get(id, 0.0) for id in (_OBJECTIVE, *ids)])
