"""A line for each problem: the keys, the design's own words, and what was found to help."""

from collections.abc import Sequence

from underframe.model.design import Design
from underframe.model.keys.listing import DeclaredKey
from underframe.readers.design_file import BLANK
from underframe.run.diagnosis.remedies import Problem, mentions
from underframe.run.diagnosis.trials import Trial, Trials, blamed_in, cause_in
from underframe.run.diagnosis.values import as_written
from underframe.run.inputs.loading import Job

TOGETHER = "Each was found with those above it put right."
_MOST_KEYS = 2
_MOST_TRIED_SHOWN = 4


def lines_for(problems: Sequence[Problem], last: Trial, trials: Trials, is_whole: bool = True) -> list[str]:
    """A remedy "works" only if the design, with all of them, was run and not refused."""
    verb = "works" if last.works and is_whole else "gets past this"
    job = problems[0].refused.job
    assert job
    return [
        f"{_refusal(problem)} {_remedy(problem, last, job, trials, verb)}"
        if problem.remedy
        else _unsolved(problem, trials)
        for problem in problems
    ]


def _refusal(problem: Problem) -> str:
    """The keys that the experiment found take the place of those that the design suspected."""
    cause = cause_in(problem.refused)
    blamed = blamed_in(problem.refused.refusal)
    found = list(dict.fromkeys((*problem.causes, *problem.remedy)))
    keys = found if len(found) <= _MOST_KEYS else problem.causes or found
    if not blamed and all(mentions(cause, name) for name in problem.causes):
        text = cause
    else:
        text = f"{', '.join(keys)}: {cause}"
    return text if text.endswith((".", "?")) else f"{text}."


def _remedy(problem: Problem, last: Trial, job: Job, trials: Trials, verb: str) -> str:
    """A measurement or a requirement is not ours to change, so its value is given as a bound to hold it against."""
    keys = [trials.keys[name] for name in problem.remedy]
    fixed = [key for key in keys if key.role != "choice" and last.changes[key.name] != BLANK]
    settings = " with ".join(_setting(key.name, last) for key in keys if key not in fixed)
    if not fixed:
        return f"{settings.replace('leaving', 'Leaving', settings.startswith('leaving '))} {verb}."
    checked = ", and ".join(_present(key, job) for key in fixed)
    bounds = " with ".join(_with_unit(last.changes[key.name], key) for key in fixed)
    return f"Check {checked}: the nearest found that {verb} is {bounds}{f', with {settings}' if settings else ''}."


def _setting(name: str, last: Trial) -> str:
    value = last.changes[name]
    return f"leaving out {name}" if value == BLANK else f"{name} = {as_written(value)}"


def _present(key: DeclaredKey, job: Job) -> str:
    value = _with_unit(key.value_in(job.parameters), key)
    return f"{key.name}, which {'' if key.name in job.given else 'you did not give and '}is {value}"


def _with_unit(value: object, key: DeclaredKey) -> str:
    return f"{as_written(value)} {key.unit}".strip()


def _unsolved(problem: Problem, trials: Trials) -> str:
    refusal = problem.refused.refusal
    if not problem.tried or not any(mentions(refusal, name) for name in trials.keys):
        return refusal
    more = len(problem.tried) - _MOST_TRIED_SHOWN
    tried = ", ".join(problem.tried[:_MOST_TRIED_SHOWN]) + (f" and {more} more" if more > 0 else "")
    return f"{refusal} Other values of {tried} were tried, but none alone is enough."


def pointer_to_size(problems: Sequence[Problem], trials: Trials) -> list[str]:
    """Only where choices were seen to bear on a problem that no one of them could end."""

    def is_mended_by_choices(problem: Problem) -> bool:
        return bool(problem.remedy) and all(trials.keys[name].role == "choice" for name in problem.remedy)

    may_help = any(problem.yields_to_choices and not is_mended_by_choices(problem) for problem in problems)
    if not may_help or not isinstance(trials.source.design, Design):
        return []
    return [f"If your figures are right, `underframe size {trials.source.origin}` tries several choices at once."]
