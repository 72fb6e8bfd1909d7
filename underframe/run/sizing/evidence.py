"""What a trial tells a search about each check."""

from collections.abc import Iterator, Mapping, Sequence

from underframe.model.findings.records import Check
from underframe.run.sizing.search import Score
from underframe.run.sizing.trials import REFUSED, Trial

_NOT_REFUSED = 0.02  # how far inside its limit a variant counts that is not refused: none knows how near it came
_GAVE_WAY = 0.15  # the least excess of an analysis that did not reach its end


def excesses_of(trial: Trial, estimate: Score) -> dict[str, float]:
    """Not to be refused is to pass that check. An analysis that stops at its limit tells nothing of its margin."""
    excesses = {REFUSED: -_NOT_REFUSED, **trial.score.excess}
    readings = [check for check in trial.result.checks.values() if check.analysis] if trial.result else []
    for check in (each for each in readings if each.is_met_exactly):
        excesses.pop(check.id, None)
    for own in _unfinished(readings):
        if cause := _likeliest_cause(own, estimate):
            # Its other checks did not run because of that one, and not by any fault of their own.
            for check in (each for each in own if each.status == "not_run"):
                excesses.pop(check.id, None)
            excesses[cause] = max(excesses.get(cause, 0.0), _GAVE_WAY)
    return excesses


def allowances_met(trial: Trial, estimates: Mapping[str, Check]) -> set[str]:
    """The passed checks whose estimate is in another unit. Such a rule of thumb says nothing of their margin."""
    checks = trial.result.checks.values() if trial.result else ()
    return {each.id for each in checks if each.status == "pass" and estimates.get(each.id, each).unit != each.unit}


def _unfinished(readings: Sequence[Check]) -> Iterator[list[Check]]:
    """The checks of each analysis that was run, but not to its end."""
    names = dict.fromkeys(check.analysis for check in readings if check.status == "not_run" and not check.left_out)
    for name in names:
        yield [check for check in readings if check.analysis == name]


def _likeliest_cause(own: Sequence[Check], estimate: Score) -> str | None:
    estimated = [check for check in own if check.id in estimate.excess]
    suspects = [check for check in estimated if check.status == "fail"] or estimated
    return max((check.id for check in suspects), key=estimate.excess.__getitem__, default=None)
