"""A search's progress, as whole lines that are few enough to be read in a log."""

import math
import time
from collections.abc import Callable

from underframe.model.findings.records import figure
from underframe.run.pipeline import Progress
from underframe.run.sizing.estimates import MASS
from underframe.run.sizing.judge import Goal, broken
from underframe.run.sizing.search import Score

_EVERY = 5.0  # s
_SLOW = 0.5  # s for one variant
_TIMED_OVER = 20  # variants, so that the time to load the kernel does not count for much


class Reporter:
    def __init__(self, goal: Goal, count: Callable[[], int], most: int, progress: Progress) -> None:
        """`count` gives the variants so far, of which there may be `most`."""
        self._goal = goal
        self._count = count
        self._most = most
        self._progress = progress
        self._began = time.monotonic()
        self._count_at_first = count()
        self._reported = -math.inf
        self._is_timed = False

    def if_due(self, best: Score) -> None:
        if time.monotonic() - self._reported >= _EVERY:
            self.now(best)
        if not self._is_timed and self._count() - self._count_at_first >= _TIMED_OVER:
            self._is_timed = True
            self._warn_if_slow()

    def now(self, best: Score) -> None:
        self._reported = time.monotonic()
        unit = " kg" if self._goal.id == MASS else ""
        reached = f"{self._goal.id} about {figure(self._goal.sign * best.objective)}{unit}"
        unmet = broken(best)
        more = f" and {len(unmet) - 1} more" if len(unmet) > 1 else ""
        state = f"fails {unmet[0]}{more}" if unmet else "meets the estimates"
        self._progress(f"searching, {self._count()} tried: {reached}, {state}")

    def _warn_if_slow(self) -> None:
        each = (time.monotonic() - self._began) / _TIMED_OVER
        if each > _SLOW:
            minutes = math.ceil(each * self._most / 60)
            self._progress(f"a variant takes {each:.1f} s, so this may take {minutes} minutes; --hold shortens it")
