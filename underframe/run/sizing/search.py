"""The best point of a lattice under constraints, in few evaluations.

Ordered axes are searched by sequential linear programming in a trust region, with whole-number steps. A step that
breaks a constraint is corrected with the same slopes before it is judged. Each value of an unordered axis is tried
once, and is followed up if those slopes say that it could win.
"""

import itertools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.stats import qmc

from underframe.model.geometry.placement import Array

Point = tuple[int, ...]
OBJECTIVE = ""
_ALL_TRIED = 32  # a lattice, or a set of combinations, of up to this many is tried whole
_MOST_STEPS = 60
_CORRECTIONS = 3
_PROBED = (1, -1, 4, -4)  # times a probe's length, until one is not refused
_BROAD = 8  # slopes that judge other kinds are taken over this part of each range
_DOUBT = 0.5  # and are allowed to be out by this share of what they predict
_LEAPS = (2, 12)  # at the end, steps of up to these parts of each range are tried once more


@dataclass(frozen=True)
class Score:
    objective: float = math.inf
    excess: Mapping[str, float] = field(default_factory=dict)  # of each constraint; above 0 it is broken
    refusal: str = ""
    # Of a constraint or the OBJECTIVE that has creases: smooth numbers, of which it is the greatest.
    facets: Mapping[str, Array] = field(default_factory=dict, compare=False)

    @property
    def violation(self) -> float:
        return math.inf if self.refusal else sum(each for each in self.excess.values() if each > 0)

    @property
    def rank(self) -> tuple[float, float]:
        return self.violation, self.objective


@dataclass(frozen=True)
class Lattice:
    sizes: tuple[int, ...]
    ordered: tuple[int, ...]  # the axes along which neighbours are alike

    def moved(self, point: Point, axis: int, by: int) -> Point:
        return (*point[:axis], min(max(point[axis] + by, 0), self.sizes[axis] - 1), *point[axis + 1 :])

    def kind(self, point: Point) -> Point:
        """Its place on the unordered axes."""
        return tuple(index for axis, index in enumerate(point) if axis not in self.ordered)


def search(score: Callable[[Point], Score], lattice: Lattice, start: Point) -> Point:
    """The best passing point found, or else the nearest miss. `score` should remember its answers."""

    def best(points: Sequence[Point]) -> Point:
        return min(points, key=lambda point: score(point).rank)

    def settled(point: Point, thorough: bool = False) -> Point:
        point = _descended(score, lattice, point)
        if lattice.ordered and (thorough or score(point).violation):
            spread = scattered(lattice, point)
            other = best(spread if score(point).violation else spread[2 : 3 + len(lattice.ordered)])
            if score(point).violation or score(other).rank < score(point).rank:
                return best([point, _descended(score, lattice, other)])
        return point

    if math.prod(lattice.sizes) <= _ALL_TRIED:
        return best([start, *itertools.product(*map(range, lattice.sizes))])
    unordered = [axis for axis in range(len(start)) if axis not in lattice.ordered]
    few = math.prod(lattice.sizes[axis] for axis in unordered) <= _ALL_TRIED
    found = settled(start)
    tried = {lattice.kind(start)}
    before = None
    while found != before:
        before = found
        for axes in [unordered] if few else [[axis] for axis in unordered]:
            others = (_with(found, axes, at) for at in itertools.product(*(range(lattice.sizes[a]) for a in axes)))
            untried = [point for point in others if lattice.kind(point) not in tried]
            tried.update(map(lattice.kind, untried))
            for hope, point in sorted(_hopes(score, lattice, found, untried)):
                if hope < score(found).rank:
                    found = best([found, settled(point)])
    return settled(found, thorough=True)


def _hopes(
    score: Callable[[Point], Score], lattice: Lattice, known: Point, others: Sequence[Point]
) -> Iterator[tuple[tuple[float, float], Point]]:
    """For each other kind, the best rank that it might reach, going by the slopes at `known`, and where to start."""
    probes = np.maximum(np.array(lattice.sizes)[list(lattice.ordered)] // _BROAD, 1)
    model = _Model(score, lattice, known, probes) if others and lattice.ordered and not score(known).refusal else None
    for other in others:
        if lattice.ordered and score(other).refusal:
            other = next((each for each in scattered(lattice, other) if not score(each).refusal), other)
        yield (model.hope(other) if model and not score(other).refusal else score(other).rank), other


def _with(point: Point, axes: Sequence[int], indices: Sequence[int] | Array) -> Point:
    changed = dict(zip(axes, map(int, indices), strict=True))
    return tuple(changed.get(axis, index) for axis, index in enumerate(point))


def scattered(lattice: Lattice, point: Point) -> list[Point]:
    """Both far corners, and then an even spread between them."""
    count = len(lattice.ordered)
    tops = np.array(lattice.sizes)[list(lattice.ordered)] - 1
    shares = [np.ones(count), *qmc.Halton(count, scramble=False).random(3 * count + 1)]
    return [_with(point, lattice.ordered, np.rint(share * tops)) for share in shares]


def _descended(score: Callable[[Point], Score], lattice: Lattice, point: Point) -> Point:
    if not lattice.ordered or score(point).refusal:
        return point
    axes = list(lattice.ordered)
    tops = np.array(lattice.sizes)[axes] - 1
    radius = np.maximum(tops // 4, 1)
    for _ in range(_MOST_STEPS):
        model = _Model(score, lattice, point, np.maximum(radius // 4, 1))
        tried = model.steps(radius)
        if radius.max() == 1:
            tried += [lattice.moved(point, axis, by) for axis in axes for by in (-1, 1)]
            for part in _LEAPS if len(axes) > 1 else ():
                tried += model.steps(np.maximum(tops // part, 1))
        found = min([point, *tried], key=lambda each: score(each).rank)
        if found != point:
            reach = (np.abs(np.subtract(found, point))[axes] / radius).max()
            point = found
            radius = np.clip(np.rint(radius * (2 * reach if reach >= 1 else reach / 2)), 1, tops)
        elif radius.max() == 1:
            break
        else:
            radius = np.maximum(radius // (3 if tried else 16), 1)
        radius = np.maximum(radius.astype(int), 1)
    return point


class _Model:
    """The objective and every constraint as linear in the ordered axes, about one point."""

    def __init__(self, score: Callable[[Point], Score], lattice: Lattice, centre: Point, probes: Array) -> None:
        self._score = score
        self._lattice = lattice
        self._centre = centre
        self._probes = probes
        self._axes = list(lattice.ordered)
        self._names = list(score(centre).excess)
        sizes = [len(score(centre).facets.get(name, [0])) for name in (OBJECTIVE, *self._names)]
        self._owners = np.repeat(np.arange(len(sizes)), sizes)  # of each row: 0 is the objective
        self._slopes = np.zeros((len(self._owners), len(self._axes)))
        for column, axis in enumerate(self._axes):
            # Where both neighbours are refused, as the smallest bores beside none are, the slope is taken further off.
            for probe in (lattice.moved(centre, axis, times * int(probes[column])) for times in _PROBED):
                if probe != centre and not score(probe).refusal:
                    self._slopes[:, column] = (self._levels(probe) - self._levels(centre)) / (
                        probe[axis] - centre[axis]
                    )
                    break

    def _levels(self, point: Point) -> Array:
        here = self._score(point)
        centre = self._score(self._centre)
        levels: dict[str, Any] = {**centre.excess, **here.excess, OBJECTIVE: here.objective, **here.facets}
        return np.hstack([levels[name] for name in (OBJECTIVE, *self._names)])

    def hope(self, other: Point) -> tuple[float, float]:
        """A rank that is likely better than any which the ordered axes can reach from `other`."""
        here = np.array(other)[self._axes]
        tops = np.array(self._lattice.sizes)[self._axes] - 1
        step = _best_step(levels := self._levels(other), self._slopes, self._owners, low=-here, high=tops - here)
        hoped = levels + self._slopes @ step - _DOUBT * np.abs(self._slopes) @ np.abs(step)
        return float(hoped[self._owners > 0].clip(0).sum()), float(hoped[self._owners == 0].max())

    def steps(self, radius: Array) -> list[Point]:
        """The best step within `radius`, and its corrections."""
        centre = np.array(self._centre)[self._axes]
        tops = np.array(self._lattice.sizes)[self._axes] - 1
        low = np.maximum(centre - radius, 0)
        high = np.minimum(centre + radius, tops)
        tried: list[Point] = []
        at = self._centre
        slopes = self._slopes.copy()
        for _ in range(1 + _CORRECTIONS):
            here = np.array(at)[self._axes]
            step = _best_step(self._levels(at), slopes, self._owners, low=low - here, high=high - here)
            trial = _with(at, self._axes, here + step)
            if trial == self._centre or trial in tried:
                break
            tried.append(trial)
            if self._score(trial).refusal:
                if not self._fence(trial, low, high):
                    break
                continue
            if not self._score(trial).violation:
                break
            # Broyden's update makes the slopes true of the step just taken.
            weights = step / self._probes**2
            miss = self._levels(trial) - self._levels(at) - slopes @ step
            slopes += np.outer(miss, weights) / (weights @ step)
            at = trial
        return tried

    def _fence(self, refused: Point, low: Array, high: Array) -> bool:
        """Stops each axis whose own move is refused, so that the others can go on. Says whether there was one."""
        fenced = False
        for column, axis in enumerate(self._axes if len(self._axes) > 1 else ()):
            if (by := refused[axis] - self._centre[axis]) and self._score(
                self._lattice.moved(self._centre, axis, by)
            ).refusal:
                (high if by > 0 else low)[column] = self._centre[axis]
                fenced = True
        return fenced


def _best_step(levels: Array, slopes: Array, owners: Array, low: Array, high: Array) -> Array:
    """The least objective that keeps every constraint; failing that, the least violation."""
    still = np.abs(slopes).max(axis=0) == 0
    low, high = np.where(still, np.clip(0, low, high), low), np.where(still, np.clip(0, low, high), high)
    is_aim = owners == 0
    binds = ~is_aim & (np.abs(slopes).max(axis=1) > 1e-12)
    scale = np.abs(slopes[is_aim]).max() or 1

    def solved(rows: Array, room: Array, cost: Array, slacks: Array, least: float = 0.0) -> Array | None:
        """Each column of `slacks` is one more unknown, which eases its rows and costs its own size."""
        more = slacks.shape[1]
        found = milp(
            np.r_[cost, np.ones(more)],
            constraints=[LinearConstraint(np.hstack([rows, -slacks]), ub=room)] if len(rows) else [],
            integrality=np.r_[np.ones(len(low)), np.zeros(more)],
            bounds=Bounds(np.r_[low, np.full(more, least)], np.r_[high, np.full(more, np.inf)]),
            options={"presolve": False},
        )
        return None if found.x is None else np.rint(found.x[: len(low)])

    free = np.zeros(len(low))
    if is_aim.sum() == 1:
        step = solved(slopes[binds], -levels[binds], slopes[0] / scale, slacks=np.zeros((binds.sum(), 0)))
    else:  # a ceiling over the objective's facets is pushed down
        kept = is_aim | binds
        weights = np.where(is_aim, 1 / scale, 1)[kept]
        rows = slopes[kept] * weights[:, None]
        step = solved(rows, -levels[kept] * weights, free, slacks=1.0 * is_aim[kept, None], least=-np.inf)
    if step is None:
        step = solved(
            slopes[binds], -levels[binds], free, slacks=1.0 * (owners[binds, None] == np.unique(owners[binds]))
        )
    return free if step is None else step
