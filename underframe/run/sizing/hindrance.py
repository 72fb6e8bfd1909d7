"""When no choices pass: the fact or requirement that is in the way, found by changing each and looking."""

import math
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from underframe.model.keys.listing import DeclaredKey, declared_keys
from underframe.readers.design_file import Key, key_named
from underframe.run.inputs.loading import Job
from underframe.run.sizing.judge import broken
from underframe.run.sizing.lines import position_in
from underframe.run.sizing.round_numbers import round_numbers_about
from underframe.run.sizing.search import Score
from underframe.run.sizing.trials import Trial

_MOST_NAMED = 2  # keys
_MOST_TRIALS = 4
_MOST_ANALYSED = 2
_FIRST_STEP = 4  # round numbers: some 15 %
_GUESSED_STEPS = (6, 20)  # round numbers: about a fifth, and about half or double
_REACH = 20  # times a key's value, either way
_HELPS = 1e-3  # least fall of the summed excess


@dataclass(frozen=True)
class Remedy:
    """A value that has been put to the real checks, with the choices of the nearest miss."""

    key: str
    role: str
    value: Any
    present: Any
    unit: str
    is_assumed: bool
    still_unmet: tuple[str, ...]  # nothing if it passes


@dataclass(frozen=True)
class _Hope:
    declared: DeclaredKey
    key: Key
    values: Sequence[Any]  # from the least change that is estimated to do, outwards
    change: float


def remedies(
    job: Job,
    miss: Trial,
    estimate: Callable[[Mapping[str, Any]], Score],
    trial: Callable[[Mapping[str, Any]], Trial],
    *,
    unestimated: Collection[str] = (),
) -> list[Remedy]:
    """`job` is the nearest miss. `estimate` and `trial` take keys to lay over it.

    No fact moves the estimate of an `unestimated` check, so none is tried on that.
    """
    unmet = broken(miss.score)
    words = " ".join(map(miss.words_on, unmet))
    keys = [key for key in declared_keys(job.design.parameters) if key.role != "choice"]
    keys = [key for key in keys if key.path[0] != "shop" or position_in(words, key.name) is not None]

    def hopes_for(wanted: Sequence[str]) -> list[_Hope]:
        if any(id in unestimated for id in wanted):
            return []
        return [hope for key in keys if (hope := _hope(job, key, wanted, estimate))]

    hopes = hopes_for(unmet)
    if not hopes and len(unmet) > 1:  # no one key mends them all
        hopes = hopes_for(unmet[:1])
    hopes.sort(key=lambda hope: (position_in(words, hope.key.name) is None, hope.change))
    hopes = [*_of_each_role_first(hopes), *_own_limits(job, keys, miss, hopes)]
    if not hopes:
        named = (key for key in keys if position_in(words, key.name) is not None and key.name not in unmet)
        hopes = [hope for key in named for hope in _guesses(job, key)]

    found: list[Remedy] = []
    trials_left = _MOST_ANALYSED if miss.is_analysed else _MOST_TRIALS
    for hope in hopes:
        for value in hope.values[: min(trials_left, 2)]:
            trials_left -= 1
            outcome = trial({hope.key.name: value})
            left = tuple(broken(outcome.score))
            if outcome.result and set(left) <= set(unmet) - {unmet[0]}:
                found.append(_remedy(job, hope, value, left))
                break
            if unmet[0] not in left:  # it has brought on something else
                break
        if len(found) == _MOST_NAMED:
            break
    return found


def _remedy(job: Job, hope: _Hope, value: Any, left: tuple[str, ...]) -> Remedy:
    return Remedy(
        key=hope.key.name,
        role=hope.declared.role,
        value=value,
        present=hope.key.value_in(job.parameters),
        unit=hope.key.unit,
        is_assumed=hope.key.name in job.assumed,
        still_unmet=left,
    )


def _of_each_role_first(hopes: Sequence[_Hope]) -> list[_Hope]:
    """A user wants to know both what to give up, and what to change."""
    roles = [hope.declared.role for hope in hopes]
    firsts = [hope for index, hope in enumerate(hopes) if roles.index(hope.declared.role) == index]
    return [*firsts, *(hope for hope in hopes if hope not in firsts)]


def _hope(
    job: Job, declared: DeclaredKey, wanted: Sequence[str], estimate: Callable[[Mapping[str, Any]], Score]
) -> _Hope | None:
    key = key_named(job.design.parameters, declared.name)
    present = key.value_in(job.parameters)
    before = estimate({})
    others = set(broken(before)) - set(wanted)

    def excess(value: Any) -> float:
        score = estimate({key.name: value})
        return score.violation if score.refusal else sum(score.excess[id] for id in broken(score) if id not in others)

    now = sum(max(before.excess.get(id, 0), 0) for id in wanted)
    if not now or present is None:
        return None
    if not key.is_number:
        options = (False, True) if bool in key.kinds else key.options
        doing = [option for option in options if option != present and not excess(option)]
        # The one that only just does is the nearest to what the user has.
        doing.sort(key=lambda option: -estimate({key.name: option}).excess.get(wanted[0], -math.inf))
        return _Hope(declared, key, doing, change=1) if doing else None
    for values in _either_way(present, key):
        if (first := _first_that_does(values, excess, now)) is not None:
            ratio = abs(values[first] / present) if present and values[first] else 0
            change = 1 - min(ratio, 1 / ratio) if ratio else 1
            return _Hope(declared, key, values[first::_FIRST_STEP], change)
    return None


def _first_that_does(values: Sequence[float], excess: Callable[[float], float], now: float) -> int | None:
    """Goes outwards in growing steps for as long as that helps, and then halves the last step."""
    last = len(values) - 1
    short = -1
    far = min(_FIRST_STEP - 1, last)
    while 0 < (there := excess(values[far])) < now - _HELPS and far < last:
        now = there
        short = far
        far = min(2 * far + 1, last)
    if abs(there - now) <= _HELPS and there:
        return None
    # It may have gone past what would do, to what is refused or breaks another check.
    found = None if there else far
    while far - short > 1:
        middle = (short + far) // 2
        there = excess(values[middle])
        if not there:
            found = far = middle
        elif found is not None or there < now - _HELPS:
            short = middle
        elif short < 0 and there < math.inf:
            break
        else:
            far = middle
    return found


def _guesses(job: Job, declared: DeclaredKey) -> Iterator[_Hope]:
    """For checks that nothing estimates: a number that the failure names, a short and a long step each way."""
    key = key_named(job.design.parameters, declared.name)
    present = key.value_in(job.parameters)
    if key.is_number and present is not None:
        for values in _either_way(present, key):
            steps = dict.fromkeys(values[min(step, len(values)) - 1] for step in _GUESSED_STEPS)
            yield _Hope(declared, key, list(steps), change=1)


def _either_way(present: float, key: Key) -> list[list[float]]:
    """Round numbers above it and below it, each nearest first."""
    numbers = round_numbers_about(present, key, _REACH)
    rising = [each for each in numbers if each > present]
    falling = [each for each in reversed(numbers) if each < present]
    return [each for each in (rising, falling) if each]


def _own_limits(job: Job, keys: Sequence[DeclaredKey], miss: Trial, known: Sequence[_Hope]) -> Iterator[_Hope]:
    """For checks that nothing estimates: a requirement that is the very limit of the worst one."""
    check = miss.result.checks.get(broken(miss.score)[0]) if miss.result else None
    if check is None or not check.value or not check.limit:
        return
    for declared in (each for each in keys if each.role == "requirement"):
        key = key_named(job.design.parameters, declared.name)
        is_limit = key.unit == check.unit and key.value_in(job.parameters) == check.limit
        if is_limit and all(hope.key != key for hope in known):
            numbers = round_numbers_about(check.value, key)
            laxer = [each for each in numbers if each >= check.value]
            stricter = [each for each in reversed(numbers) if each <= check.value]
            yield _Hope(declared, key, (laxer if check.sense == "≤" else stricter)[:1], change=1)
