"""For one refusal: which of the user's keys bring it about, and the nearest value that gets past it."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from underframe.readers.design_file import BLANK
from underframe.run.diagnosis.trials import Changes, Stage, Trial, Trials, blamed_in, cause_in
from underframe.run.diagnosis.values import between, is_number, others

_TRIED_ALONE = 3  # suspects, before the rest are halved
_MOST_HALVINGS = 6
_MOST_CHOICES = 10
_MOST_FOR_MOTION = 2  # the keys read last shape parts, and seldom move a joint
# Shares of the budget. What the search among choices leaves is for the fact itself, and for the next problems.
_FOR_CHOICES = 0.6
_FOR_NEARNESS = 0.9


@dataclass(frozen=True)
class Problem:
    refused: Trial
    causes: tuple[str, ...]  # keys that the user changed, without which it does not arise
    remedy: tuple[str, ...]  # the keys that were changed to get past it; none if nothing did
    tried: tuple[str, ...] = ()  # the keys that were changed in vain
    yields_to_choices: bool = False  # one that `size` varies bears on it


def mentions(text: str, key: str) -> bool:
    return bool(re.search(rf"(?<![\w.]){re.escape(key)}(?!\.?\w)", text))


class Search:
    def __init__(self, trials: Trials, refused: Trial) -> None:
        assert refused.job
        self._trials = trials
        self._refused = refused
        self._job = refused.job
        self._tried: dict[str, None] = {}
        self._yields_to_choices = False
        self._ratios: list[float] = []

    def solved(self) -> tuple[Problem, Trial | None]:
        """With the whole run that its remedy gives. A choice is changed sooner than a fact or a requirement."""
        causes = self._causes()
        # A choice may have to change as much as the fact did.
        own = (each for each in self._job.changes if each.key in causes)
        self._ratios = [e.value / e.shipped for e in own if is_number(e.value) and is_number(e.shipped) and e.shipped]
        remedy = None
        if len(causes) != 1 or not self._is_choice(causes[0]):
            remedy = self._by_a_choice(causes)
        if remedy is None and causes:
            remedy = self._by_its_causes(causes)
        if remedy is None:
            remedy = self._by_any([name for name in self._named() if not self._is_choice(name)], 1.0)
        changed = remedy.changes.items() if remedy else ()
        keys = tuple(name for name, value in changed if (name, value) not in self._refused.changes.items())
        return Problem(self._refused, causes, keys, tuple(self._tried), self._yields_to_choices), remedy

    def _run(self, changes: Changes, until: Stage | None = None) -> Trial:
        self._tried.update(dict.fromkeys(name for name in changes if name in self._refused.read))
        return self._trials.run({**self._refused.changes, **changes}, until or self._refused.stage)

    def _is_choice(self, name: str) -> bool:
        return self._trials.keys[name].role == "choice"

    def _named(self) -> list[str]:
        return self._likeliest_first([name for name in self._trials.keys if mentions(self._refused.refusal, name)])

    def _likeliest_first(self, names: Sequence[str]) -> list[str]:
        """Those that the refusal names, and then those that the design read last before it."""
        cause = cause_in(self._refused)
        blamed = blamed_in(self._refused.refusal)
        read = self._refused.read

        def rank(name: str) -> tuple[bool, bool, int]:
            is_first_named = mentions(cause, name) or name in blamed[:1]
            return not is_first_named, name not in blamed, read.index(name) if name in read else len(read)

        return sorted(names, key=rank)

    def _causes(self) -> tuple[str, ...]:
        """The fewest of the user's changes that must be taken back."""
        changed = [each.key for each in self._job.changes if each.key in self._trials.keys]
        suspects = self._likeliest_first(changed)
        for name in suspects[:_TRIED_ALONE]:
            if self._clears([name]):
                return (name,)
        if len(suspects) < 2 or not self._clears(suspects):
            return ()
        while len(suspects) > 1:
            halves = suspects[: len(suspects) // 2], suspects[len(suspects) // 2 :]
            if (half := next(filter(self._clears, halves), None)) is None:
                break
            suspects = half
        for name in reversed(suspects):
            if (rest := [each for each in suspects if each != name]) and self._clears(rest):
                suspects = rest
        return tuple(suspects)

    def _clears(self, names: Sequence[str]) -> bool:
        return self._trials.spent < 1 and self._run(dict.fromkeys(names, BLANK)).is_past(self._refused)

    def _by_its_causes(self, causes: Sequence[str]) -> Trial:
        """From the shipped values back towards the user's, as far as it goes."""
        best = self._run(dict.fromkeys(causes, BLANK))
        for name in causes:
            assert best.job
            if (shipped := self._trials.keys[name].value_in(best.job.parameters)) not in (None, ""):
                stated = self._run({**best.changes, name: shipped})
                best = self._nearest(name, stated) if stated.is_as_far_as(best) else best
        return self._run(best.changes, Stage.FINDINGS)

    def _by_a_choice(self, causes: Sequence[str]) -> Trial | None:
        if not causes and not self._named():
            return None  # nothing ties it to a key: it is likely to be a slip in the design itself
        choices = dict.fromkeys(filter(self._is_choice, (*self._named(), *self._refused.read)))
        return self._by_any(self._likeliest_first(list(choices)), _FOR_CHOICES if causes else _FOR_NEARNESS)

    def _by_any(self, names: Sequence[str], until_spent: float) -> Trial | None:
        """The first that gets past it, and is not itself named in the next refusal."""
        for name, value in self._steps(names):
            if self._trials.spent >= until_spent:
                break
            if (trial := self._run({name: value})).is_past(self._refused):
                whole = self._run(self._nearest(name, trial).changes, Stage.FINDINGS)
                if not whole.is_broken and not mentions(whole.refusal, name):
                    return whole
            self._yields_to_choices |= self._yields_to(name, trial)
        return None

    def _yields_to(self, name: str, trial: Trial) -> bool:
        key = self._trials.keys[name]
        if key.role != "choice" or key.tries in ((), []) or trial.is_broken:
            return False
        is_named = mentions(self._refused.refusal, name)
        return trial.is_past(self._refused) or (is_named and cause_in(trial) != cause_in(self._refused))

    def _steps(self, names: Sequence[str]) -> Iterator[tuple[str, Any]]:
        """A step each way for every key, and then the rest. A key that moves the refusal's figures gets all at once."""
        values = {name: others(self._trials.keys[name], self._job.parameters, self._ratios) for name in names}
        most = _MOST_FOR_MOTION if self._refused.stage == Stage.MOTION else _MOST_CHOICES
        usable = [name for name in names if values[name]][:most]
        for name in usable:
            first = values[name][:2]
            rest = values[name][2:]
            yield from ((name, value) for value in first)
            if any(self._moves_it({name: value}) for value in first):
                yield from ((name, value) for value in rest)
        yield from ((name, value) for name in usable for value in values[name][2:])

    def _moves_it(self, changes: Changes) -> bool:
        trial = self._run(changes)
        return trial.has_problem_of(self._refused) and cause_in(trial) != cause_in(self._refused)

    def _nearest(self, name: str, far: Trial) -> Trial:
        """Trials stop after the refusal's own stage, unless the near value proves to fail at a later one."""
        bad = self._trials.keys[name].value_in(self._job.parameters)
        near = self._halved(name, bad, far, self._refused.stage)
        whole = self._run(near.changes, Stage.FINDINGS)
        if near is far or whole.works or whole.stage == self._refused.stage:
            return near
        far = self._run(far.changes, whole.stage)
        return self._halved(name, near.changes[name], far, whole.stage) if far.is_past(whole) else near

    def _halved(self, name: str, bad: Any, best: Trial, until: Stage) -> Trial:
        for _ in range(_MOST_HALVINGS):
            middle = between(self._trials.keys[name], self._job.parameters, bad, best.changes[name])
            if middle is None or self._trials.spent >= _FOR_NEARNESS:
                break
            trial = self._run({**best.changes, name: middle}, until)
            if trial.is_past(self._refused) and trial.is_as_far_as(best):
                best = trial
            else:
                bad = middle
        return best
