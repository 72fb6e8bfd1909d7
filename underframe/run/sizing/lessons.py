"""What the real checks have taught the estimates."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from fnmatch import fnmatchcase

import numpy as np

from underframe.model.findings.records import Check, Value
from underframe.run.sizing.lines import Line
from underframe.run.sizing.search import Point, Score

_RESERVE = 0.01  # aimed inside a limit whose estimate was out, and once more for each failure
_EXACT = 1e-6  # an estimate that is this near is the check itself
# Where not all can pass, a check that has been run goes before one that is only estimated.
_WEIGHT_IF_RUN = 10.0
_WEIGHT_IF_GUESSED = 3.0  # it has been run, but has no estimate of its own
_MOST_MISLED = 2  # failures of a check that is scaled from another, before the choices are probed instead
_ELEMENTS = "fe."


@dataclass(frozen=True)
class _Reading:
    level: float  # as estimated
    excess: float  # as it really was

    @property
    def error(self) -> float:
        return self.excess - self.level


@dataclass
class Ratio:
    """A real check as a multiple of an estimate. Excesses are logarithms, so the multiple is a shift."""

    level: str
    shift: float = 0.0
    failed: list[_Reading] = field(default_factory=list)
    passed: list[_Reading] = field(default_factory=list)

    def learn(self, level: float, excess: float) -> None:
        (self.failed if excess > 0 else self.passed).append(_Reading(level, excess))
        self.shift = self._after_failures() if self.failed else _eased(self.passed[-1].error)

    def _after_failures(self) -> float:
        """No failure is forgotten, or the search would go to and fro."""
        worst = max(each.error for each in self.failed)
        if abs(worst) < _EXACT:
            return 0.0
        reserve = _RESERVE * len(self.failed)
        failure = min(self.failed, key=lambda each: each.level)
        below = [each for each in self.passed if each.level < failure.level and each.excess < -reserve]
        if not below:
            return worst + reserve
        # The limit lies between the two, however the estimate's error varies.
        success = max(below, key=lambda each: each.level)
        share = (-reserve - success.excess) / (failure.excess - success.excess)
        return -(success.level + share * (failure.level - success.level))


def _eased(error: float) -> float:
    """The shift of an estimate whose check has always passed."""
    return error if error > _EXACT else min(error + _RESERVE, 0.0)


@dataclass
class Trend:
    """A real check that nothing estimates, as the sum of what each choice that was probed has been seen to do."""

    lines: Sequence[Line]
    anchor: Point
    level: float
    effects: dict[int, dict[int, float]] = field(default_factory=dict)  # by axis and place

    def at(self, point: Point) -> float:
        return self.level + sum(self._effect(axis, point[axis]) for axis in self.effects)

    def learn(self, point: Point, excess: float) -> None:
        """What it had wrong is put down to the one probed choice that has moved, if there is just one."""
        error = excess - self.at(point)
        new = [axis for axis, effects in self.effects.items() if point[axis] not in effects]
        if len(new) == 1:
            (axis,) = new
            self.effects[axis][point[axis]] = self._effect(axis, point[axis]) + error
        elif excess > 0 or self.at(point) > 0:
            self.level += error

    def learn_from_probe(self, axis: int, origin: int, place: int, change: float) -> None:
        effects = self.effects.setdefault(axis, {origin: 0.0})
        effects[place] = self._effect(axis, origin) + change

    def _effect(self, axis: int, place: int) -> float:
        effects = self.effects[axis]
        ordered = self.lines[axis].ordered
        places = sorted(each for each in effects if each < ordered)
        if place in effects or place >= ordered or len(places) < 2:
            return effects.get(place, 0.0)
        above = int(np.clip(np.searchsorted(places, place), 1, len(places) - 1))
        low, high = places[above - 1 : above + 1]
        return effects[low] + (effects[high] - effects[low]) * (place - low) / (high - low)


class Lessons:
    def __init__(self, lines: Sequence[Line]) -> None:
        self._lines = lines
        self.ratios: dict[str, Ratio] = {}
        self.trends: dict[str, Trend] = {}

    def applied(self, score: Score, levels: Mapping[str, float], point: Point) -> Score:
        """`levels` are the point's, as `levels_of` gives them."""
        if score.refusal:
            return score
        excess = dict(score.excess)
        for id, ratio in self.ratios.items():
            if ratio.level in levels:
                weight = _WEIGHT_IF_RUN if ratio.level == id else _WEIGHT_IF_GUESSED
                excess[id] = (levels[ratio.level] + ratio.shift) * weight
        for id, trend in self.trends.items():
            excess[id] = (trend.at(point) + _RESERVE) * _WEIGHT_IF_GUESSED
        return replace(score, excess=excess)

    def known_excess(self, score: Score) -> float:
        """Summed over the checks that have been run."""
        return sum(max(score.excess.get(id, 0), 0) for id in (*self.ratios, *self.trends))

    def learn(
        self, point: Point, real: Mapping[str, float], levels: Mapping[str, float], likes: Mapping[str, str]
    ) -> None:
        """`real` holds the excesses. `likes` gives, for a check that has no estimate, the level most like it."""
        for id, excess in real.items():
            failed = excess > 0
            if id in self.trends:
                self.trends[id].learn(point, excess)
                continue
            if id in levels or (failed and id in likes):
                self.ratios.setdefault(id, Ratio(id if id in levels else likes[id]))
            ratio = self.ratios.get(id)
            if ratio and ratio.level in levels:
                ratio.learn(levels[ratio.level], excess)
            is_misled = ratio is not None and ratio.level != id and len(ratio.failed) > _MOST_MISLED
            if failed and (ratio is None or ratio.level not in levels or is_misled):
                self.ratios.pop(id, None)
                self.trends[id] = Trend(self._lines, point, excess)


def levels_of(score: Score, values: Mapping[str, Value]) -> dict[str, float]:
    """The logarithms that a real check can be scaled from: each estimate's excess, and each value, both ways up."""
    levels = dict(score.excess)
    for value in (each for each in values.values() if 0 < each.value < math.inf):
        levels[_level_name(value.id, "≤")] = math.log(value.value)
        levels[_level_name(value.id, "≥")] = -math.log(value.value)
    return levels


def likes_of(real: Sequence[Check], estimates: Mapping[str, Check], values: Mapping[str, Value]) -> dict[str, str]:
    """The level from which each real check is best scaled. `real` has the worst first.

    To probe by finite elements is dear, so a reading that has no like goes with another that failed beside it.
    """
    likes = {check.id: like for check in real if (like := _most_like(check, estimates, values))}
    readings = [
        check.id for check in real if check.status == "fail" and (check.analysis or check.id.startswith(_ELEMENTS))
    ]
    beside = next((likes[id] for id in readings if id in likes), None)
    return {**dict.fromkeys(readings, beside), **likes} if beside else likes


def _most_like(check: Check, estimates: Mapping[str, Check], values: Mapping[str, Value]) -> str | None:
    """The level of the check or value by hand that has its name, or else of the most used check of the same part."""
    by_hand = check.id.removeprefix(_ELEMENTS)
    if by_hand in estimates:
        return by_hand
    if by_hand in values and values[by_hand].unit == check.unit:
        return _level_name(by_hand, check.sense)
    alike = [each for each in estimates.values() if each.utilisation and _share_a_part(check, each)]
    return max(alike, key=lambda each: (each.unit == check.unit, each.utilisation)).id if alike else None


def _level_name(value: str, sense: str) -> str:
    return f"{value} {sense}"


def _share_a_part(first: Check, second: Check) -> bool:
    return any(fnmatchcase(one, other) or fnmatchcase(other, one) for one in first.covers for other in second.covers)
