"""The best point over many choices, in some hundreds of evaluations.

Each choice is moved alone, to measure its effect. The best combination of moves is worked out from those effects and
tried, and a miss corrects the next. Where that gains no more, the likeliest pairs of moves are tried one by one.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import combinations, islice, product

from underframe.run.sizing.effects import Effects, Move, as_vector, best_moves
from underframe.run.sizing.lines import Line, moved, named_in
from underframe.run.sizing.search import Point, Score

_ALL_TRIED = 64  # points
_FEWER_MOVES = (4, 2)  # at once, after a combination of any number has missed
_CORRECTIONS = 3  # for each number of moves
_MOST_PAIRS = 40  # of each kind, where the model gains no more
_PATIENCE = 300  # evaluations that a failing design is given to make headway
_HEADWAY = 0.95  # of the summed excess
_LEAST_RELIEF = 1e-3  # of the summed excess, for a failing point to count as better
_LEAST_GAIN = 1e-6  # as a share of the objective


class _Spent(Exception):
    """The last evaluation that was allowed has been made."""


def descend(
    score: Callable[[Point], Score],
    lines: Sequence[Line],
    start: Point,
    may_try: Callable[[Point], bool] = lambda point: True,
    report: Callable[[Score], None] = lambda score: None,
) -> Point:
    """The best passing point found, or else the nearest miss.

    The search ends at a point that it may not try. After each that it does, `report` is given the best score so far.
    """
    descent = _Descent(score, lines, start, may_try, report)
    with suppress(_Spent):
        if math.prod(line.size for line in lines) <= _ALL_TRIED:
            descent.try_all()
        elif not score(start).refusal:
            descent.run()
    return descent.best


def is_better(score: Score, than: Score) -> bool:
    if score.refusal or than.refusal:
        return not score.refusal
    if bool(score.violation) != bool(than.violation):
        return not score.violation
    if score.violation < than.violation - _LEAST_RELIEF:
        return True
    is_less = score.objective < than.objective - _LEAST_GAIN * abs(than.objective)
    return is_less and score.violation <= than.violation


class _Descent:
    def __init__(
        self,
        score: Callable[[Point], Score],
        lines: Sequence[Line],
        start: Point,
        may_try: Callable[[Point], bool],
        report: Callable[[Score], None],
    ) -> None:
        self._evaluate = score
        self._lines = lines
        self._may_try = may_try
        self._report = report
        self._scores = {start: score(start)}
        self._effects = Effects(self._score, lines)
        self._least_violation = self._scores[start].violation
        self._headway_at = 0
        self.best = start

    def try_all(self) -> None:
        for point in product(*(range(line.size) for line in self._lines)):
            self._score(point)

    def run(self) -> None:
        is_wide = True
        while True:
            centre = self.best
            self._survey(centre, is_wide)
            self._combine(centre)
            if self.best == centre and is_wide:
                self._try_pairs(centre)
                if self.best == centre:
                    return
            is_wide = self.best == centre
            if self.best != centre:
                self._go_on_from(centre)

    def _score(self, point: Point) -> Score:
        if point not in self._scores:
            if self._is_hopeless or not self._may_try(point):
                raise _Spent
            self._scores[point] = self._evaluate(point)
            if is_better(self._scores[point], self._scores[self.best]):
                self._accept(point)
            self._report(self._scores[self.best])
        return self._scores[point]

    def _accept(self, point: Point) -> None:
        self.best = point
        if (violation := self._scores[point].violation) < _HEADWAY * self._least_violation:
            self._least_violation = violation
            self._headway_at = len(self._scores)

    @property
    def _is_hopeless(self) -> bool:
        """To make a design lighter that will never pass is no use to anybody."""
        return bool(self._scores[self.best].violation) and len(self._scores) - self._headway_at > _PATIENCE

    def _ever_broken(self) -> list[str]:
        """The model leaves out the rest: a size that follows from its own check only adds noise."""
        return sorted({id for score in self._scores.values() for id, excess in score.excess.items() if excess > 0})

    def _survey(self, centre: Point, is_wide: bool) -> None:
        for axis, line in enumerate(self._lines):
            if is_wide:
                self._effects.forget(axis)
            elif self._effects.is_idle(axis):
                continue
            for place in (line.probes if is_wide else line.neighbours)(centre[axis]):
                self._effects.measure(centre, Move(axis, place))

    def _combine(self, centre: Point) -> None:
        """Until a combination is the best point so far."""
        ruled_out: list[list[Move]] = []
        for most in (len(centre), *(each for each in _FEWER_MOVES if each < len(centre))):
            last: list[Move] = []  # the model is made true of this combination
            for _ in range(_CORRECTIONS):
                ids = self._ever_broken()
                offers = self._effects.offers(centre, ids)
                last = last if all(move in offers for move in last) else []
                levels = as_vector(self._score(_after(centre, last)), ids) - sum(offers[move] for move in last)
                moves = best_moves(levels, offers, most, ruled_out)
                if not moves:
                    break
                trial = _after(centre, moves)
                refusal = self._score(trial).refusal
                if self.best == trial:
                    return
                ruled_out.append(moves)
                for move in moves:
                    self._effects.measure(centre, move)
                last = last if refusal else moves

    def _go_on_from(self, centre: Point) -> None:
        """The same way again, and twice as far each time: a thin wall, for one, is found along a narrow valley."""
        while (further := self._as_far_again(centre)) != self.best:
            self._score(further)
            if self.best != further:
                return

    def _as_far_again(self, centre: Point) -> Point:
        return tuple(
            min(max(2 * new - old, 0), line.ordered - 1) if max(old, new) < line.ordered else new
            for line, old, new in zip(self._lines, centre, self.best, strict=True)
        )

    def _try_pairs(self, centre: Point) -> None:
        for pairs in (self._near_misses(centre), self._with_what_is_named(centre)):
            untried = (point for point in pairs if point not in self._scores)
            for point in islice(untried, _MOST_PAIRS):
                self._score(point)
                if self.best != centre:
                    return

    def _near_misses(self, centre: Point) -> Iterator[Point]:
        """Pairs of measured moves that would be a gain if they passed, those that the model fails least first."""
        ids = self._ever_broken()
        here = self._scores[centre]
        levels = as_vector(here, ids)
        offers = self._effects.offers(centre, ids)
        measured = [move for move in offers if _after(centre, [move]) in self._scores]
        useful = [move for move in measured if offers[move].min() < 0]
        hopes = []
        for first, second in combinations(useful, 2):
            hoped = levels + offers[first] + offers[second]
            if first.axis != second.axis and (here.violation or hoped[0] < levels[0]):
                hopes.append((hoped[1:].clip(0).sum(), hoped[0], _after(centre, [first, second])))
        return (point for _, _, point in sorted(hopes))

    def _with_what_is_named(self, centre: Point) -> Iterator[Point]:
        """A move that is refused alone, with a step of another choice that its refusal names."""
        for axis, line in enumerate(self._lines):
            for place in (*line.neighbours(centre[axis]), *range(line.ordered, line.size)):
                refused = moved(centre, axis, place)
                for other in named_in(self._score(refused).refusal, self._lines):
                    steps = self._lines[other].neighbours(centre[other]) if other != axis else []
                    yield from (moved(refused, other, step) for step in steps)


def _after(centre: Point, moves: Sequence[Move]) -> Point:
    places = {move.axis: move.place for move in moves}
    return tuple(places.get(axis, place) for axis, place in enumerate(centre))
