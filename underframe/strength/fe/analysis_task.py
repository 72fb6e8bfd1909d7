"""One analysis, as the work of a process of its own."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from underframe.model.analyses.outcome import Outcome
from underframe.strength.fe.job import Job


@dataclass(frozen=True, eq=False)
class AnalysisTask:
    job: Job

    def solve(self, folder: Path, progress: Callable[[str], None]) -> Outcome:
        from underframe.strength.fe.refinement import analyse  # only the process that solves loads the solvers

        return analyse(self.job, progress)

    def failed(self, reason: str) -> Outcome:
        return Outcome(self.job.title, reason=reason)

    def is_whole(self, found: Outcome) -> bool:
        return not found.reason
