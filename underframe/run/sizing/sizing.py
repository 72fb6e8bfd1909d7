"""The least of a value among the variants that pass, and what stops it from being less."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from underframe.cache.store import some_cache
from underframe.model.errors import InputError, UnderframeError, require
from underframe.model.keys.units import parse_quantity
from underframe.model.result import Result
from underframe.run.axes import Axis, Vary, axes_of
from underframe.run.inputs.loading import Job, Source
from underframe.run.pipeline import Progress, Stages
from underframe.run.sizing.clearing import cleared
from underframe.run.sizing.confirming import Corrected, confirmed
from underframe.run.sizing.judge import LEAST_MOVE, Band, Depth, Goal, Judge, broken, first_with, shown_value
from underframe.run.sizing.search import Lattice, Point, Score, search
from underframe.standards.tables import folded

Keep = Mapping[str, float | str | tuple[float, float] | None]
KEPT_WITHIN = 0.0025  # of a kept value
_TIGHT = math.log(0.99)  # a check that is used to 99 % binds


@dataclass(frozen=True)
class Sizing:
    """What `size` found: the best variant that passes, or else the nearest miss."""

    values: dict[str, Any]  # of the varied keys, or of the choices that changed. "?" is "left out"
    result: Result  # with them
    unmet: tuple[str, ...]  # what the nearest miss breaks; nothing if it passes
    binding: tuple[str, ...]  # ids of the checks that stop it from being better
    limits: tuple[str, ...]  # what happens one step further along each key, in words
    objective: str
    before: float | None  # the objective of the design as it was given
    variants: int  # tried
    was: Mapping[str, Any] = field(default_factory=dict)  # what the changed choices were; only without `vary`
    remarks: tuple[str, ...] = ()  # sentences that must stand beside the answer

    @property
    def found(self) -> bool:
        return not self.unmet


def size(
    source: Source,
    vary: Vary,
    settings: Mapping[str, Any],
    objective: tuple[str, int] | None,
    keep: Keep,
    quick: bool,
    progress: Progress,
) -> Sizing:
    """`objective` is an id, with 1 to minimise it or -1 to maximise it. Without one, it is the mass or the move."""
    axes = axes_of(source, settings, vary, sizing=True)
    for note in (axis.note for axis in axes if axis.note):
        progress(note)
    ordered = tuple(index for index, axis in enumerate(axes) if axis.key.is_number)
    lattice = Lattice(tuple(len(axis.values) for axis in axes), ordered)
    given = source.job(settings).parameters
    start = tuple(_nearest_index(axis, axis.key.value_in(given)) for axis in axes)
    with some_cache():
        moves_points = all(axis.key.is_coordinate and axis.key.path[0] == "hardpoints" for axis in axes)
        aim = objective or (LEAST_MOVE if moves_points else "mass", 1)
        on_curves = _goal_on_curves(source.job(settings), aim, keep) if moves_points else None
        goal, cheap, before = on_curves or _goal(
            source, settings, axes, objective=aim, keep=keep, deepest=Depth.QUICK if quick else Depth.FULL
        )
        judge = Judge(source, settings, axes, goal, progress)
        point = search(partial(judge.score, cheap), lattice, start)
        if refusal := judge.score(cheap, point).refusal:
            raise InputError(f"{source.origin}: every variant that was tried is refused. For one: {refusal}")
        depth = max(cheap, Depth.QUICK)
        if cheap == Depth.CURVES:
            point, depth = _with_hardware(judge, lattice, point, start)
        elif not judge.score(cheap, point).violation and judge.score(depth, point).violation:
            progress("clearance or fit binds, so the search now measures them in every variant")
            cheap = depth
            point = min((point, start), key=lambda each: judge.score(cheap, each).rank)
            point = search(partial(judge.score, cheap), lattice, point)
        near: Callable[[Point], Score] = partial(judge.score, cheap)
        passes = not judge.score(depth, point).violation if on_curves else not near(point).violation
        if not quick and depth < Depth.FULL and passes and judge.stages(point).has_analyses:
            point = confirmed(judge, lattice, cheap, point, start)
            depth = Depth.FULL
            near = Corrected(judge, lattice, cheap, margin=0, hopeful=False)
        result = judge.confirmed.get(point) or judge.result(depth, point)
        unmet = tuple(broken(judge.score(depth, point)))
        steps = [] if unmet else list(_steps_further(near, lattice, axes, point))
    binding = [id for _, ids in steps for id in ids if id in result.checks] + _tight(judge, depth, point, result)
    if on_curves:
        binding += [id for id in _in_the_way(judge, point) if id in result.checks]
    return Sizing(
        values=judge.values_at(point),
        result=result,
        unmet=unmet,
        binding=() if unmet else tuple(dict.fromkeys(binding)),
        limits=tuple(words for words, _ in steps),
        objective=goal.id,
        before=before,
        variants=len({point for scores in judge.scores.values() for point in scores}),
    )


def _nearest_index(axis: Axis, value: Any) -> int:
    indices = range(len(axis.values))
    if not axis.key.is_number:
        return next((index for index in indices if folded(str(axis.values[index])) == folded(str(value))), 0)
    return len(indices) // 2 if value is None else min(indices, key=lambda index: abs(axis.values[index] - value))


def _goal_on_curves(job: Job, objective: tuple[str, int], keep: Keep) -> tuple[Goal, Depth, float | None] | None:
    """If a suspension's curves give every value named, the search needs no hardware."""
    from underframe.run import curves_alone

    id, sign = objective
    for curves in curves_alone.ways_to_the_curves(job):
        try:
            values = curves(job).values
        except UnderframeError:  # some variant may still be sound
            return None
        if all(each in values for each in {id, *keep} - {LEAST_MOVE}):
            bands = (
                band_of(each, values[each].value if to is None else to, values[each].unit) for each, to in keep.items()
            )
            return Goal(id, sign, tuple(bands), curves), Depth.CURVES, values[id].value if id in values else None
    return None


def _with_hardware(judge: Judge, lattice: Lattice, point: Point, start: Point) -> tuple[Point, Depth]:
    """From the best on the curves to the best whose hardware passes too, and the depth at which that is judged."""
    if judge.score(Depth.CURVES, point).violation:
        return point, Depth.CURVES
    found = cleared(judge, lattice, point, start) if judge.score(Depth.QUICK, point).violation else point
    if refusal := judge.score(Depth.QUICK, found).refusal:
        best = ", ".join(f"{key} = {shown_value(value)}" for key, value in judge.values_at(point).items())
        raise InputError(
            f"The curves are best with {best}, but the hardware is refused: {refusal} "
            'To size the points alone, set design = "wishbone-kinematics".'
        )
    return found, Depth.QUICK


def _in_the_way(judge: Judge, point: Point) -> list[str]:
    """What was broken by the variants that were built and had better curves."""
    reached = judge.score(Depth.CURVES, point).objective
    return [id for score in judge.scores[Depth.QUICK].values() if score.objective < reached for id in broken(score)]


def _goal(
    source: Source,
    settings: Mapping[str, Any],
    axes: Sequence[Axis],
    objective: tuple[str, int],
    keep: Keep,
    deepest: Depth,
) -> tuple[Goal, Depth, float | None]:
    """With the least depth that gives every value named, and the objective's value in the design as given."""
    id, sign = objective
    varied = {axis.key.name: axis.key for axis in axes if axis.key.is_number}
    try:
        stages = Stages(job := source.job(settings))
        units = {id: value.unit for id, value in stages.weighed().values.items()}
    except UnderframeError:  # some variant may still be sound
        if None in keep.values():
            raise
        depth = max(Depth.FULL if each.startswith("fe.") else Depth("clearance." in each) for each in (id, *keep))
        return Goal(id, sign, tuple(band_of(each, to, "") for each, to in keep.items())), min(depth, deepest), None
    require(stages.has_solids or id != "mass" or id in units, f"{source.origin}: has no mass. Give --minimise ID.")
    if id == LEAST_MOVE:
        depth = Depth.WEIGHED
        before = None
    elif id in varied and id not in units:
        depth = Depth.WEIGHED
        before = varied[id].value_in(job.parameters)
    else:
        depth, before = first_with(stages, id, "--minimise" if sign > 0 else "--maximise", deepest)
    bands = []
    for each, to in keep.items():
        needed, present = first_with(stages, each, "--keep", deepest)
        bands.append(band_of(each, present if to is None else to, units.get(each, "")))
        depth = max(depth, needed)
    return Goal(id, sign, tuple(bands)), depth, before


def band_of(id: str, given: float | str | tuple[float, float] | None, unit: str) -> Band:
    if isinstance(given, tuple):
        return Band(id, *given)
    try:
        if isinstance(given, str) and ":" in given:
            low, _, high = (piece.strip() for piece in given.partition(":"))
            ends = (parse_quantity(low, unit) if low else -math.inf, parse_quantity(high, unit) if high else math.inf)
            require(ends[0] <= ends[1], f"--keep {id}={given}: the lower end comes first.")
            return Band(id, *ends)
        value = parse_quantity(given, unit)
    except ValueError as error:
        raise InputError(f"--keep {id}={given}: the value {error}.") from None
    return Band(id, value - KEPT_WITHIN * abs(value), value + KEPT_WITHIN * abs(value))


def _steps_further(
    score: Callable[[Point], Score], lattice: Lattice, axes: Sequence[Axis], point: Point
) -> Iterator[tuple[str, list[str]]]:
    """For each number, why it goes no further the way that would be better."""
    here = score(point)
    for index in (index for index in lattice.ordered if lattice.sizes[index] > 1):
        axis = axes[index]
        others = [other for by in (-1, 1) if (other := lattice.moved(point, index, by)) != point]
        for other in others:
            there = score(other)
            setting = f"{axis.key.name} = {shown_value(axis.values[other[index]])}"
            if there.refusal:
                yield f"{setting} is refused: {there.refusal}", []
            elif there.objective < here.objective and (ids := broken(there)):
                yield f"{setting} fails {', '.join(ids)}", ids
        if len(others) == 1:
            yield f"{axis.key.name} is at the end of its range", []


def _tight(judge: Judge, depth: Depth, point: Point, result: Result) -> list[str]:
    """Those at their limit that the varied keys move."""
    others = [score for scores in judge.scores.values() for score in scores.values()]
    return [
        id
        for id, excess in sorted(judge.score(depth, point).excess.items(), key=lambda each: -each[1])
        if id in result.checks
        and excess > _TIGHT
        and any(abs(s.excess.get(id, excess) - excess) > 1e-6 for s in others)
    ]
