"""Sizing over all of a design's choices."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from underframe.cache.store import some_cache
from underframe.model.errors import InputError, require
from underframe.model.result import Result
from underframe.run.diagnosis import explaining
from underframe.run.inputs.loading import Source
from underframe.run.pipeline import Progress, estimated
from underframe.run.sizing.choices import Choices, choices_of
from underframe.run.sizing.choosing import Choosing
from underframe.run.sizing.estimates import MASS, Estimate, Estimator
from underframe.run.sizing.hindrance import remedies
from underframe.run.sizing.judge import LEAST_CHANGE, Goal, broken
from underframe.run.sizing.lines import moved
from underframe.run.sizing.refused_start import first_accepted
from underframe.run.sizing.remarks import doubts, in_the_way, unjudged_changes
from underframe.run.sizing.search import Point
from underframe.run.sizing.sizing import Keep, Sizing, band_of
from underframe.run.sizing.trials import Trial, Trials
from underframe.standards.tables import nearest


def size(
    source: Source,
    settings: Mapping[str, Any],
    *,
    hold: Sequence[str],
    objective: tuple[str, int] | None,
    keep: Keep,
    quick: bool,
    progress: Progress,
) -> Sizing:
    """With no `objective`, the least mass; or if the design has none, the least change."""
    choices = choices_of(source, settings, hold)
    progress(f"{len(choices.each)} choices: {', '.join(line.name for line in choices.lines)}")
    estimator = Estimator(source, settings, wanted=[*keep, *(objective or ())[:1]])
    with some_cache():
        given = estimator({})
        accepted = _accepted(source, settings, choices, estimator, progress)
        at_first = estimator(choices.changes_at(accepted))
        goal = _goal(source, objective, keep, given, at_first)
        trials = Trials(source, settings, goal, quick, progress)
        choosing = Choosing(choices, goal, estimator, trials, progress)
        point = choosing.best_from(accepted)
        changes = choices.changes_at(point)
        trial = choosing.tried[point]
        result = trial.result_or_error()
        binding: list[str] = []
        remarks: list[str] = []
        if trial.passed:
            binding = [id for id in _steps_further(choosing, choices, point) if id in result.checks]
            remarks += doubts(_unconfirmed(choosing, point, result))
            remarks += unjudged_changes(result, at_first.masses, estimator(changes).masses)
        elif not trial.is_undecided:
            progress("nothing passes; looking for the fact or requirement in the way")
            job = source.job({**settings, **changes})
            found = remedies(
                job,
                trial,
                partial(choosing.score, point),
                partial(_trial_with, trials, trial, changes),
                unestimated=choosing.lessons.trends,
            )
            remarks += in_the_way(result, broken(trial.score), found)
    return Sizing(
        values=changes,
        result=result,
        unmet=tuple(broken(trial.score)),
        binding=tuple(dict.fromkeys(binding)),
        limits=(),
        objective=goal.id,
        before=given.values[goal.id].value if changes and goal.id in given.values else None,
        variants=estimator.count,
        was={name: choices.given(name) for name in changes},
        remarks=tuple(remarks),
    )


def _trial_with(trials: Trials, miss: Trial, changes: Mapping[str, Any], others: Mapping[str, Any]) -> Trial:
    """It goes only as deep as the miss did."""
    return trials.run({**changes, **others}, f"with another {', '.join(others)}", analyse=miss.is_analysed)


def _unconfirmed(choosing: Choosing, point: Point, result: Result) -> dict[str, float]:
    """The utilisations that are estimated above 1 for checks that were left out."""
    score = choosing.estimate(point)
    return {
        id: math.exp(score.excess[id]) for id in broken(score) if id in result.checks and result.checks[id].left_out
    }


def _steps_further(choosing: Choosing, choices: Choices, point: Point) -> Iterator[str]:
    """The check that is estimated to break worst at each step of one number that would gain."""
    here = choosing.score(point)
    for axis, line in enumerate(choices.lines):
        for there in (choosing.score(moved(point, axis, place)) for place in line.neighbours(point[axis])):
            if there.objective < here.objective:
                yield from [id for id in broken(there) if id not in broken(here)][:1]


def _accepted(
    source: Source, settings: Mapping[str, Any], choices: Choices, estimator: Estimator, progress: Progress
) -> Point:
    def refusal(point: Point) -> str:
        return estimator(choices.changes_at(point)).refusal

    if refusal(choices.start):
        progress("the design is refused as it stands; looking for choices with which it is not")
    accepted = first_accepted(refusal, choices.lines, choices.start, choices.shipped)
    if accepted is None:
        progress("no choice that was tried cures it")
        with explaining(source, settings):
            estimated(source.job({**settings, **choices.dropped}))  # raises it again, as its own kind of error
        raise InputError(f"{source.origin}: {refusal(choices.start)}")
    return accepted


def _goal(source: Source, objective: tuple[str, int] | None, keep: Keep, given: Estimate, accepted: Estimate) -> Goal:
    def require_estimated(option: str, id: str) -> None:
        guess = nearest(id, accepted.values)
        remedy = f"Did you mean {guess}?" if guess else "Name the keys to vary with --vary, which searches on solids."
        require(id in accepted.values, f"{option} {id}: the design gives no such value without its solids. {remedy}")

    id, sign = objective or (MASS if MASS in accepted.values else LEAST_CHANGE, 1)
    if objective:
        require_estimated("--minimise" if sign > 0 else "--maximise", id)
    bands = []
    for kept, to in keep.items():
        require_estimated("--keep", kept)
        require(to is not None or not given.refusal, f"{source.origin}: {given.refusal}")
        bands.append(band_of(kept, given.values[kept].value if to is None else to, accepted.values[kept].unit))
    return Goal(id, sign, tuple(bands))
