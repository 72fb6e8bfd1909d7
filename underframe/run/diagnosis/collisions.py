"""Which keys move two parts that collide against each other, found by nudging them."""

import heapq
import math
import time
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import Any

from underframe.kinematics.clearance.meeting import Meeting
from underframe.model.assembly import Assembly
from underframe.model.motion.sweep import Approach
from underframe.readers.design_file import BLANK
from underframe.run.diagnosis.trials import Stage, Trials, unheard
from underframe.run.diagnosis.values import nudged
from underframe.run.inputs.loading import Source

_MOST_TRIALS = 48  # for one pair of parts
_TRIALS_ON_REFUSED = 32  # past which a group that is refused waits for the others
_MOST_SECONDS = 15.0  # of the processor, for one pair: only a backstop
_MOST_OWN = 12  # of the user's changes, which are each tried alone
_CHOICES_NAMED = 3
_OTHERS_NAMED = 2
_LEAST_SHIFT = 0.05  # mm
_LEAST_SHARE = 0.05  # of the largest shift

Group = tuple[str, ...]


class Movers:
    """For one design file and its settings. Its trials serve every pair that is asked about."""

    def __init__(self, source: Source, settings: Mapping[str, Any]) -> None:
        self._trials = Trials(source, settings)

    def remark(self, assembly: Assembly, first: str, second: str, approach: Approach | None) -> str:
        """A sentence, or nothing if no key was found."""
        start = self._trials.run({}, Stage.PARTS)
        if start.job is None or start.assembly is None:
            return ""
        own = {placed.name for placed in start.assembly.placed}
        obstacles = [f"obstacles.{name.partition('/')[0]}.position" for name in (first, second) if name not in own]
        keys = [*_Ranking(self._trials, Meeting(assembly, first, second, approach)).keys(), *obstacles]
        return f"Keys that move {first} against {second} there: {', '.join(keys)}." if keys else ""


class _Ranking:
    """Whole tables are nudged at once, and only those that shift the meeting most are halved, down to single keys."""

    def __init__(self, trials: Trials, meeting: Meeting) -> None:
        self._trials = trials
        self._meeting = meeting
        self._deadline = time.process_time() + _MOST_SECONDS
        self._start = trials.run({}, Stage.PARTS)
        assert self._start.job
        self._changed = [each.key for each in self._start.job.changes if each.key in self._start.read]
        self._shifts: dict[Group, float] = {}

    def keys(self) -> list[str]:
        """The choices first, and among them the user's own. Then the facts and requirements that the user changed."""
        declared = self._trials.keys
        changed = self._changed
        own = sorted(changed, key=lambda name: declared[name].role != "choice")[:_MOST_OWN]
        own = [name for name in own if _LEAST_SHIFT < self._shift((name,)) < math.inf]
        own.sort(key=lambda name: -self._shift((name,)))
        usable = [name for name in declared if name in self._start.read and name not in changed and self._nudge(name)]
        # A design that declares no choices still has keys that move its parts.
        rest = [name for name in usable if declared[name].role == "choice"] or usable
        found = [*own, *self._strongest(rest)]
        least = _LEAST_SHARE * max((self._shift((name,)) for name in found), default=0.0)
        found = [name for name in found if self._shift((name,)) >= least]
        choices = [name for name in found if declared[name].role == "choice"][:_CHOICES_NAMED]
        others = [name for name in found if declared[name].role != "choice"]
        return [*choices, *others[: _OTHERS_NAMED if choices else _CHOICES_NAMED]]

    def _strongest(self, names: Sequence[str]) -> list[str]:
        tables = [tuple(keys) for _, keys in groupby(names, key=lambda name: name.rpartition(".")[0])]
        queue = list(self._shifting(tables))
        heapq.heapify(queue)
        found: list[str] = []
        while queue and len(found) < _CHOICES_NAMED:
            _, group = heapq.heappop(queue)
            if len(group) == 1:
                found += group
                continue
            for half in self._shifting([group[: len(group) // 2], group[len(group) // 2 :]]):
                heapq.heappush(queue, half)
        return found

    def _shifting(self, groups: Sequence[Group]) -> Iterator[tuple[float, Group]]:
        """As entries of the queue. Nothing is known of a group that is refused, so it is halved first."""
        for group in groups:
            shift = self._shift(group)
            if _LEAST_SHIFT < shift < math.inf:
                yield -shift, group
            elif shift == math.inf and len(group) > 1:
                yield -shift if len(self._shifts) < _TRIALS_ON_REFUSED else -_LEAST_SHIFT, group

    def _nudge(self, name: str, way: int = 1) -> dict[str, Any]:
        """A user's own word or switch cannot be nudged, so it is taken back. Their file is not: all hangs on it."""
        assert self._start.job
        value = nudged(self._trials.keys[name], self._start.job.parameters, way)
        if value is not None:
            return {name: value}
        return {name: BLANK} if name in self._changed and not name.endswith(".file") else {}

    def _shift(self, group: Group) -> float:
        """Infinite if it is refused both ways. None is sought once the budget is spent."""
        if group not in self._shifts:
            if len(self._shifts) >= _MOST_TRIALS or time.process_time() > self._deadline:
                return 0.0
            shifts = (self._measured(group, way) for way in (1, -1))
            self._shifts[group] = next((shift for shift in shifts if shift is not None), math.inf)
        return self._shifts[group]

    def _measured(self, group: Group, way: int) -> float | None:
        changes = {key: value for name in group for key, value in self._nudge(name, way).items()}
        if (assembly := self._trials.run(changes, Stage.PARTS).assembly) is None:
            return None
        try:
            with unheard():
                return self._meeting.shift_in(assembly)
        except Exception:  # a nudge may lock the linkage, drop a member or spoil a solid; the check itself must stand
            return None
