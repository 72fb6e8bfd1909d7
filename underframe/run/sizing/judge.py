"""Scores a design's variants at several depths of checking."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Any

from underframe.model.errors import InputError, UnderframeError
from underframe.model.findings.records import Check, figure
from underframe.model.result import Result
from underframe.run.axes import Axis
from underframe.run.inputs.loading import Job, Source
from underframe.run.pipeline import Progress, Stages
from underframe.run.sizing.facets import Facets, facets_of
from underframe.run.sizing.search import OBJECTIVE, Point, Score
from underframe.standards.tables import nearest

FAR = 5.0  # the excess of a check that is far from its limit, on either side
LEAST_CHANGE = "change from the start"  # the objective of a design that has no mass
LEAST_MOVE = "move of the points"  # the objective where coordinates are varied to meet targets, in mm
_BARELY = 1e-9


class Depth(IntEnum):
    CURVES = -1  # of a suspension, without its hardware
    WEIGHED = 0
    QUICK = 1
    FULL = 2


@dataclass(frozen=True)
class Band:
    """Where a value must stay."""

    id: str
    low: float
    high: float

    @property
    def name(self) -> str:
        return f"--keep {self.id}"


@dataclass(frozen=True)
class Goal:
    id: str  # a value, or a varied key
    sign: int  # 1 to minimise, -1 to maximise
    bands: tuple[Band, ...]
    curves: Callable[[Job], Result] | None = None  # gives every value named, if no hardware is needed for them


def result_at(stages: Stages, depth: Depth) -> Result:
    return (stages.weighed, stages.quick, stages.full)[depth]()


def first_with(stages: Stages, id: str, option: str, deepest: Depth) -> tuple[Depth, float]:
    """The least depth that gives this value, and the value."""
    for depth in (Depth.WEIGHED, Depth.QUICK, Depth.FULL):
        values = result_at(stages, depth).values
        if id in values:
            return depth, values[id].value
        if depth == deepest or (depth == Depth.QUICK and not id.startswith("fe.")):
            break
    guess = nearest(id, values)
    remedy = f"Did you mean {guess}?" if guess else "`underframe check --json` lists the values."
    raise InputError(f"{option} {id}: the design gives no such value{' with --quick' * id.startswith('fe.')}. {remedy}")


class Judge:
    def __init__(
        self, source: Source, settings: Mapping[str, Any], axes: Sequence[Axis], goal: Goal, progress: Progress
    ) -> None:
        self._source = source
        self._settings = settings
        self._axes = axes
        self._goal = goal
        self._progress = progress
        self.scores: dict[Depth, dict[Point, Score]] = {depth: {} for depth in Depth}
        self.confirmed: dict[Point, Result] = {}
        self._latest: dict[tuple[Depth, Point], Result] = {}  # kept so that its solids and meshes serve the next
        given = source.job(settings).parameters
        self._given = [axis.key.value_in(given) for axis in axes]

    def values_at(self, point: Point) -> dict[str, Any]:
        return {axis.key.name: axis.values[index] for axis, index in zip(self._axes, point, strict=True)}

    def stages(self, point: Point) -> Stages:
        return Stages(self._job(point), marks_limits=False)

    def result(self, depth: Depth, point: Point) -> Result:
        if depth == Depth.CURVES and self._goal.curves:
            return self._goal.curves(self._job(point))
        if (depth, point) not in self._latest:
            self._latest = {(depth, point): result_at(self.stages(point), depth)}
        return self._latest[depth, point]

    def _job(self, point: Point) -> Job:
        return self._source.job({**self._settings, **self.values_at(point)})

    def score(self, depth: Depth, point: Point) -> Score:
        if point not in self.scores[depth]:
            shown = ", ".join(f"{key} = {shown_value(value)}" for key, value in self.values_at(point).items())
            if depth == Depth.FULL:
                self._progress(f"{shown}: finite elements")
            try:
                result = self.result(depth, point)
                score = self._scored(result, point, on_curves=depth == Depth.CURVES)
                if depth == Depth.FULL:
                    self.confirmed[point] = result
            except UnderframeError as error:
                score = Score(refusal=str(error).removeprefix(f"{self._source.origin}: "))
            self.scores[depth][point] = score
            if depth != Depth.CURVES:  # hundreds come in a few seconds
                self._progress(f"{shown}: {self._verdict(score)}")
        return self.scores[depth][point]

    def _scored(self, result: Result, point: Point, on_curves: bool) -> Score:
        values = {**self.values_at(point), **{id: value.value for id, value in result.values.items()}}
        if self._goal.id == LEAST_MOVE:
            values[LEAST_MOVE] = math.dist(self._given, list(self.values_at(point).values()))
        return scored(self._goal, values, result.checks.values(), facets_of(result.columns) if on_curves else None)

    def _verdict(self, score: Score) -> str:
        if score.refusal:
            return "refused"
        worst = f"fails {broken(score)[0]}" if score.violation else "passes"
        return f"{self._goal.id} {figure(self._goal.sign * score.objective)}, {worst}"


def scored(goal: Goal, values: Mapping[str, float], checks: Iterable[Check], facets: Facets | None = None) -> Score:
    facets = facets or {}
    values = {LEAST_CHANGE: 0.0, **values}
    for id in (goal.id, *(band.id for band in goal.bands)):
        if not math.isfinite(values.get(id, math.nan)):
            return Score(refusal=f"it gives no figure for {id}.")
    excess = {check.id: _excess(check) for check in checks if not check.left_out}
    smooth = {OBJECTIVE: facets[goal.id, goal.sign]} if (goal.id, goal.sign) in facets else {}
    for band in goal.bands:
        scale = max((abs(end) for end in (band.low, band.high) if math.isfinite(end)), default=0) or 1
        for side, sign, end in (("low", -1, band.low), ("high", 1, band.high)):
            name = f"{band.name} ({side})"
            excess[name] = max(sign * (values[band.id] - end) / scale, -FAR)
            if (band.id, sign) in facets and math.isfinite(end):
                smooth[name] = (facets[band.id, sign] - sign * end) / scale
    return Score(goal.sign * values[goal.id], excess, facets=smooth)


def broken(score: Score) -> list[str]:
    """Worst first."""
    return sorted((id for id, excess in score.excess.items() if excess > 0), key=lambda id: -score.excess[id])


def shown_value(value: object) -> str:
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(shown_value, value))}]"
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def _excess(check: Check) -> float:
    """The logarithm of its utilisation, which power laws make nearly linear. A check that did not run is broken."""
    if check.value is None or check.limit is None:
        return FAR
    demand, capacity = (check.value, check.limit) if check.sense == "≤" else (check.limit, check.value)
    if not math.isfinite(demand - capacity) or demand == capacity == 0:
        excess = -FAR if check.status == "pass" else FAR
    elif demand > 0 and capacity > 0:
        excess = math.log(demand / capacity)
    else:
        excess = FAR * (demand - capacity) / (abs(demand) + abs(capacity) if demand * capacity else 1)
    return min(max(excess, -FAR), 0) if check.status == "pass" else min(max(excess, _BARELY), FAR)
