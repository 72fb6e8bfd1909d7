"""Turns a design's first refusal into all its problems, each with a remedy that was tried."""

import traceback
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

from underframe.kinematics.linkage.solver import LockOut
from underframe.model.errors import InputError, several
from underframe.readers.design_file import BadKeys, known_tables
from underframe.run.diagnosis.remedies import Problem, Search, mentions
from underframe.run.diagnosis.trials import Trial, Trials, cause_in, is_refusal
from underframe.run.diagnosis.values import others
from underframe.run.diagnosis.wording import TOGETHER, lines_for, pointer_to_size
from underframe.run.inputs.loading import Source
from underframe.run.inputs.python_designs import with_causes
from underframe.standards.tables import nearest

_MOST_PROBLEMS = 6
_MOST_IN_DOUBT = 6  # keys with a bad value or a bad spelling, past which nothing further is looked for
_BOTH_WAYS = 2
_READERS = "underframe.readers."


def explained(error: InputError, source: Source, settings: Mapping[str, Any]) -> str | None:
    """None if there is nothing to add."""
    if bad := next((each for each in with_causes(error) if isinstance(each, BadKeys)), None):
        return _beyond_bad_keys(bad, source, settings)
    if not _is_open_to_trial(error):
        return None
    trials = Trials(source, settings)
    first = trials.run({})
    refusal = str(error).removeprefix(f"{source.origin}: ")
    if first.refusal and any(isinstance(each, LockOut) for each in with_causes(error)):
        first = replace(first, refusal=refusal)  # a trial finds the place of a lock only roughly
    # One that needs solids or obstacles does not come again, and stands as it is.
    if first.job is None or first.refusal != refusal:
        return None
    problems, last = _problems(trials, first)
    advice = [TOGETHER] * (len(problems) > 1) + pointer_to_size(problems, trials)
    between = "\n" if len(problems) > 1 else " "  # one problem is one line
    return between.join([several(lines_for(problems, last, trials)), *advice])


def _is_open_to_trial(error: InputError) -> bool:
    """A data file is not read again: no key mends it, and it may be huge."""
    frames = (frame for each in with_causes(error) for frame, _ in traceback.walk_tb(each.__traceback__))
    return is_refusal(error) and not any(frame.f_globals.get("__name__", "").startswith(_READERS) for frame in frames)


def _problems(trials: Trials, refused: Trial) -> tuple[list[Problem], Trial]:
    """Each is sought with the remedies of those before it. The trial has them all."""
    problems: list[Problem] = []
    while refused.refusal and len(problems) < _MOST_PROBLEMS:
        problem, remedied = Search(trials, refused).solved()
        problems = _joined(problems, problem)
        if remedied is None:
            return problems, refused
        refused = remedied
    return _without_needless(trials, problems, refused)


def _joined(problems: list[Problem], new: Problem) -> list[Problem]:
    """One that an earlier remedy brought about is no problem of the user's. Its remedy completes that one."""
    for index, earlier in reversed(list(enumerate(problems))):
        its_own = set(new.causes) - {*earlier.causes, *earlier.remedy}
        follows = not new.causes or not set(new.causes).isdisjoint(earlier.remedy)
        if new.remedy and follows and not its_own:
            completed = replace(earlier, remedy=tuple(dict.fromkeys(earlier.remedy + new.remedy)))
            return [*problems[:index], completed, *problems[index + 1 :]]
    return [*problems, new]


def _without_needless(trials: Trials, problems: list[Problem], last: Trial) -> tuple[list[Problem], Trial]:
    """A choice that worked round a fact is not needed if that fact had to change after all."""
    needed: list[Problem] = []
    for problem in problems:
        if last.works and problem.causes and set(problem.causes) <= set(last.changes) - set(problem.remedy):
            fewer = trials.run({name: value for name, value in last.changes.items() if name not in problem.remedy})
            if fewer.works:
                problem = replace(problem, remedy=problem.causes)
                last = fewer
        if not any(problem.remedy == each.remedy for each in needed):
            needed.append(problem)
    return needed, last


def _beyond_bad_keys(bad: BadKeys, source: Source, settings: Mapping[str, Any]) -> str | None:
    """The design's own refusals too, unless what the user meant by a bad key could bear on the first of them."""
    if len(bad.paths) > _MOST_IN_DOUBT:
        return None
    tables = known_tables(source.design.parameters, source.tables, settings)
    trials = Trials(replace(source, tables=_without(tables, bad.paths)), {})
    try:
        job = trials.source.job()
    except InputError:
        return None
    if not job.changes or job.inputs:
        return None
    first = trials.run({})
    doubted = [name for path in bad.paths for name in _meant_by(path, trials)]
    if not first.refusal or len(doubted) > _MOST_IN_DOUBT or any(_bears_on(name, first, trials) for name in doubted):
        return None
    problems, last = _problems(trials, first)
    sound = [each for each in problems[1:] if not any(_bears_on(name, each.refused, trials) for name in doubted)]
    lines = lines_for([problems[0], *sound], last, trials, is_whole=False)
    return several([*bad.lines, *lines])


def _without(tables: Mapping[str, Any], paths: Sequence[tuple[str, ...]]) -> dict[str, Any]:
    kept = {name: value for name, value in tables.items() if (name,) not in paths}
    return {
        name: _without(value, [path[1:] for path in paths if path[:1] == (name,)]) if isinstance(value, dict) else value
        for name, value in kept.items()
    }


def _meant_by(path: tuple[str, ...], trials: Trials) -> list[str]:
    """The keys that a bad one may stand for: itself, the nearest in spelling, or all of the nearest table."""
    name = ".".join(path)
    if len(path) > 1:
        return [guess] if (guess := nearest(name, trials.keys)) else []
    table = nearest(name, {key.path[0] for key in trials.keys.values()})
    return [key.name for key in trials.keys.values() if table == key.path[0] or name == key.path[-1]]


def _bears_on(name: str, refused: Trial, trials: Trials) -> bool:
    """Unless the design has not read it yet, or other values of it give the very same refusal."""
    assert refused.job
    if name not in refused.read:
        return False
    if mentions(refused.refusal, name):
        return True
    values = others(trials.keys[name], refused.job.parameters)
    again = (trials.run({**refused.changes, name: value}, refused.stage) for value in values)
    # One that is refused sooner shows nothing.
    telling = list(islice((each for each in again if each.is_as_far_as(refused)), _BOTH_WAYS))
    return not telling or any(cause_in(each) != cause_in(refused) for each in telling)
