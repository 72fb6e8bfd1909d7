"""Variants that are put to the real checks, with their solids and, unless it is quick, finite elements."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from underframe.model.errors import UnderframeError, require
from underframe.model.result import Result
from underframe.run.diagnosis import naming_movers
from underframe.run.inputs.loading import Source
from underframe.run.pipeline import Progress, Stages
from underframe.run.sizing.judge import FAR, Goal, broken, scored
from underframe.run.sizing.search import Score

REFUSED = "refused"  # stands for a check, where it is the solids or the solver that refuse a variant
_MOST_TRIALS = 24
_MOST_ANALYSED = 8


@dataclass(frozen=True)
class Trial:
    score: Score
    result: Result | None = None
    error: UnderframeError | None = None
    is_analysed: bool = False

    @property
    def passed(self) -> bool:
        return not self.score.violation

    @property
    def is_undecided(self) -> bool:
        """Nothing fails, but a solver did not run. Other sizes would not mend that."""
        if self.result is None or self.passed or self.result.status != "not_run":
            return False
        return self.is_analysed and not any(outcome.readings for outcome in self.result.outcomes.values())

    def result_or_error(self) -> Result:
        if self.result is None:
            assert self.error
            raise self.error
        return self.result

    def words_on(self, id: str) -> str:
        """All that it says of a check that it breaks."""
        check = self.result.checks.get(id) if self.result else None
        return f"{id} {check.title} {' '.join(check.covers)} {check.method}" if check else str(self.error or id)


class Trials:
    def __init__(
        self, source: Source, settings: Mapping[str, Any], goal: Goal, quick: bool, progress: Progress
    ) -> None:
        self._source = source
        self._settings = settings
        self._goal = goal
        self._quick = quick
        self._progress = progress
        self._made: list[Trial] = []

    @property
    def are_spent(self) -> bool:
        return len(self._made) >= _MOST_TRIALS or sum(each.is_analysed for each in self._made) >= _MOST_ANALYSED

    def run(self, changes: Mapping[str, Any], purpose: str, analyse: bool | None = None) -> Trial:
        """Left to itself, it runs finite elements only if all else passes."""
        label = f"trial {len(self._made) + 1}, {purpose}"
        try:
            trial = self._trial(changes, label, analyse)
        except UnderframeError as error:
            trial = Trial(Score(excess={REFUSED: FAR}), error=error)
        self._made.append(trial)
        verdict = "is refused" if trial.error else "passes" if trial.passed else f"fails {broken(trial.score)[0]}"
        self._progress(f"{label}: {verdict}")
        return trial

    def _trial(self, changes: Mapping[str, Any], label: str, analyse: bool | None) -> Trial:
        settings = {**self._settings, **changes}
        stages = Stages(self._source.job(settings), remark=naming_movers(self._source, settings))
        if stages.has_solids:
            self._progress(f"{label}: solids and clearance")
        result = stages.quick()
        if analyse is None:
            analyse = not self._scored(result).violation
        if not (analyse and stages.has_analyses) or self._quick:
            return Trial(self._scored(result), result)
        self._progress(f"{label}: finite elements")
        result = stages.full()
        return Trial(self._scored(result), result, is_analysed=True)

    def _scored(self, result: Result) -> Score:
        score = scored(self._goal, {id: value.value for id, value in result.values.items()}, result.checks.values())
        require(not score.refusal, f"{self._source.origin}: {score.refusal}")
        return score
