"""Sizing over all of a design's choices."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from underframe.cache.store import some_cache
from underframe.model.errors import InputError, require
from underframe.model.result import Result
from underframe.run.loading import Source
from underframe.run.pipeline import Progress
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
from underframe.run.sizing.trials import Trials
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
    estimator = Estimator(source, settings)
    with some_cache():
        given = estimator({})
        accepted = _accepted(source, choices, estimator, progress)
        goal = _goal(source, objective, keep, given, estimator(choices.changes_at(accepted)))
        trials = Trials(source, settings, goal, quick, progress)
        choosing = Choosing(choices, goal, estimator, trials, progress)
        point = choosing.best_from(accepted)
        trial = choosing.tried[point]
        if trial.result is None:
            assert trial.error
            raise trial.error
        changes = choices.changes_at(point)
        unmet = tuple(broken(trial.score))
        if trial.passed:
            before = given if not given.refusal else estimator(choices.changes_at(accepted))
            remarks = [
                *doubts(_unconfirmed(choosing, point, trial.result)),
                *unjudged_changes(trial.result, before.masses, estimator(changes).masses),
            ]
        elif trial.is_undecided:
            remarks = []
        else:
            progress("nothing passes; looking for the fact or requirement in the way")
            found = remedies(
                source.job({**settings, **changes}),
                trial,
                lambda others: choosing.score(point, others),
                lambda others: trials.run({**changes, **others}, f"with another {', '.join(others)}"),
            )
            remarks = list(in_the_way(trial.result, unmet, found))
        steps = list(_steps_further(choosing, choices, point)) if trial.passed else []
    return Sizing(
        values=changes,
        result=trial.result,
        unmet=unmet,
        binding=tuple(dict.fromkeys(id for id in steps if id in trial.result.checks)),
        limits=(),
        objective=goal.id,
        before=given.values[goal.id].value if goal.id in given.values else None,
        variants=estimator.count,
        was={name: choices.given(name) for name in changes},
        remarks=tuple(remarks),
    )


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


def _accepted(source: Source, choices: Choices, estimator: Estimator, progress: Progress) -> Point:
    def refusal(point: Point) -> str:
        return estimator(choices.changes_at(point)).refusal

    if refusal(choices.start):
        progress("the design is refused as it stands; looking for choices with which it is not")
    accepted = first_accepted(refusal, choices.lines, choices.start, choices.shipped)
    if accepted is None:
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
