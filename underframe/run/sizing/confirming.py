"""Goes on from a design that passes the cheap checks, when finite elements fail it, in few further analyses.

The search stays with the cheap checks. To them it adds what the full ones have been seen to add, as a linear model
about the nearest variant that was analysed. Each answer is then analysed, which improves the model.
"""

from dataclasses import replace
from functools import cache

import numpy as np

from underframe.run.sizing.judge import FAR, Depth, Judge, broken
from underframe.run.sizing.search import Lattice, Point, Score, search

_MOST_ROUNDS = 8
_PROBE = 8  # a slope is first taken over this part of the range
_MARGIN = 0.004  # aimed inside the limit, once more for each analysis that failed
_WORTH_ANOTHER = 0.002  # least gain, as a share of the objective


def confirmed(judge: Judge, lattice: Lattice, cheap: Depth, point: Point, start: Point) -> Point:
    """The best variant that passes in full, or else the nearest miss."""
    full = judge.scores[Depth.FULL]

    def best() -> Point:
        return min(full, key=lambda each: full[each].rank)

    if not judge.score(Depth.FULL, point).violation or _undecided(judge, point):
        return point
    for axis in lattice.ordered:
        for probe in (lattice.moved(point, axis, sign * max(lattice.sizes[axis] // _PROBE, 1)) for sign in (1, -1)):
            if probe != point and not judge.score(Depth.FULL, probe).refusal:
                break
    misses = 1
    for round_ in range(_MOST_ROUNDS):
        model = Corrected(judge, lattice, cheap, _MARGIN * misses, hopeful=round_ < _MOST_ROUNDS // 2)
        point = search(cache(model), lattice, best())
        so_far = full[best()]
        gain = so_far.objective - model(point).objective
        if point in full or (not so_far.violation and gain < _WORTH_ANOTHER * abs(so_far.objective)):
            break
        misses += bool(judge.score(Depth.FULL, point).violation)
    if full[best()].violation and not judge.score(cheap, start).violation:
        judge.score(Depth.FULL, start)
    return best()


def _undecided(judge: Judge, point: Point) -> bool:
    """Nothing fails, but a solver did not run. Other sizes would not mend that."""
    return point in judge.confirmed and judge.confirmed[point].status == "not_run"


class Corrected:
    """A `hopeful` model knows nothing against a material or section until it has been analysed."""

    def __init__(self, judge: Judge, lattice: Lattice, cheap: Depth, margin: float, hopeful: bool) -> None:
        self._judge = judge
        self._lattice = lattice
        self._cheap = cheap
        self._margin = margin
        self._hopeful = hopeful
        self._full = {point: score for point, score in judge.scores[Depth.FULL].items() if not score.refusal}
        self._ids = list(dict.fromkeys(id for score in self._full.values() for id in broken(score)))
        self._added = {
            point: np.array(
                [score.excess.get(id, -FAR) - judge.score(cheap, point).excess.get(id, 0) for id in self._ids]
            )
            for point, score in self._full.items()
        }

    def __call__(self, point: Point) -> Score:
        if point in self._judge.scores[Depth.FULL]:
            return self._judge.scores[Depth.FULL][point]
        score = self._judge.score(self._cheap, point)
        kind = self._lattice.kind
        alike = [each for each in self._full if kind(each) == kind(point)] or ([] if self._hopeful else [*self._full])
        if score.refusal or not alike:
            return score
        anchor = min(alike, key=lambda each: float(np.linalg.norm(self._offset(each, point))))
        added = self._added[anchor] + self._offset(point, anchor) @ self._slopes(anchor) + self._margin
        excess = {id: score.excess.get(id, 0) + float(more) for id, more in zip(self._ids, added, strict=True)}
        return replace(score, excess={**score.excess, **excess})

    def _offset(self, point: Point, origin: Point) -> np.ndarray:
        return (np.subtract(point, origin) / self._lattice.sizes)[list(self._lattice.ordered)]

    def _slopes(self, anchor: Point) -> np.ndarray:
        """By least squares over pairs of analysed variants of one kind; those near the anchor count most."""
        kind = self._lattice.kind
        rows = []
        rises = []
        for a, b in ((a, b) for a in self._full for b in self._full if a < b and kind(a) == kind(b)):
            weight = 1 / sum(float(np.linalg.norm(self._offset(each, anchor))) ** 2 + 1e-3 for each in (a, b))
            rows.append(weight * self._offset(a, b))
            rises.append(weight * (self._added[a] - self._added[b]))
        if not rows:
            return np.zeros((len(self._lattice.ordered), len(self._ids)))
        return np.linalg.lstsq(np.array(rows), np.array(rises), rcond=None)[0]
