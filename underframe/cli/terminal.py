"""A result as the terminal shows it."""

import sys
from collections.abc import Sequence
from contextlib import AbstractContextManager, redirect_stdout

from underframe.export.assumed import assumptions, in_one_line
from underframe.model.findings.records import Check, figure
from underframe.model.result import SOLIDS_LEFT_OUT, Result
from underframe.model.shortening import first_of

_WORST_SHOWN = 6
_NAMES_SHOWN = 6  # of each kind that was not checked
_IDS_NAMED = 2  # of the checks that did not run
_REASONS_GIVEN = 2
_BESIDE_THE_VERDICT = ("mass", "clearance.minimum")


def progress(stage: str) -> None:
    print(f"  {stage} ...", file=sys.stderr, flush=True)


def designs_prints() -> AbstractContextManager[object]:
    """Sends what a user's design prints to standard error, so that standard output is ours alone."""
    return redirect_stdout(sys.stderr)


def exit_code(result: Result) -> int:
    unknown = [check for check in result.checks.values() if check.status == "not_run" and not check.left_out]
    for reason in dict.fromkeys(str(check.method) for check in unknown):
        print(f"Not computed: {reason}", file=sys.stderr)
    return 1 if result.status == "fail" else 3 if unknown else 0


def summary(result: Result, every: bool, next_step: str = "") -> str:
    """The checks, ending with the worst and the verdict, where a terminal leaves them in sight.

    `every` gives all checks that ran, and the notes.
    """
    shown = [check for check in (result.worst_first if every else result.worst(_WORST_SHOWN)) if _has_run(check)]
    width = max((len(check.id) for check in shown), default=0)
    lines: list[str] = []
    if every and not result.assembly.placed and not result.items:  # a calculation's answer is its values
        lines += (f"{id}  {v.title}: {figure(v.value)} {v.unit}".strip() for id, v in result.values.items())
    lines += (_line(check, width) for check in reversed(shown))
    if every:
        lines += (f"Note: {text}" for text in dict.fromkeys(note.text for note in result.notes))
    if assumed := assumptions(result):
        lines.append(f"Assumed: {in_one_line(assumed)} The report and check --json list all.")
    if missing := [check for check in result.checks.values() if not _has_run(check)]:
        lines.append(f"Not run: {_summed_up(missing)}")
    lines += (f"{label}: {text}" for label, text in result.provisos(None if every else _NAMES_SHOWN))
    if next_step:
        lines.append(next_step)
    figures = [f"{id} {figure(v.value)} {v.unit}" for id, v in result.values.items() if id in _BESIDE_THE_VERDICT]
    return "\n".join([*lines, f"{_verdict(result)} ({', '.join([result.design, *figures])})", ""])


def _has_run(check: Check) -> bool:
    return check.status != "not_run"


def _summed_up(missing: Sequence[Check]) -> str:
    counted = "1 check, which does" if len(missing) == 1 else f"{len(missing)} checks, which do"
    ids = first_of([check.id for check in missing], _IDS_NAMED, ", ")
    reasons = list(dict.fromkeys(" ".join(str(check.method).split()).rstrip(".") for check in missing))
    return f"{counted} not count as passed ({ids}): {first_of(reasons, _REASONS_GIVEN, '; ')}."


def _verdict(result: Result) -> str:
    asked_for = [check for check in result.worst_first if not check.left_out]
    count = len(asked_for)
    if any(check.status != "pass" for check in asked_for):
        ids = ", ".join(check.id for check in asked_for if check.status == result.status)
        return f"{'FAIL' if result.status == 'fail' else 'NOT RUN'}: {ids}"
    if SOLIDS_LEFT_OUT in result.checks:
        return f"{count} checks by hand pass; those on the solids were not run"
    if left_out := len(result.checks) - count:
        return f"{count} checks pass; {left_out} by finite elements were not run"
    if result.unchecked.all_strength:
        return f"NO STRENGTH WAS CHECKED; {count} other checks pass"
    if result.unchecked:
        return f"PASS, IN PART: {count} checks, which leave out what is not checked above"
    if count == 1:
        return "PASS: its one check"
    return f"PASS: all {count} checks" if count else "Calculated; there are no checks"


def _line(check: Check, width: int) -> str:
    assert check.value is not None and check.limit is not None and check.utilisation is not None  # it has run
    used = f"{check.utilisation:5.0%}" if check.utilisation < 100 else " over"
    bound = "limit" if check.sense == "≤" else "at least"
    whose = " (your own limit)" if check.own_limit else ""
    reading = f"{figure(check.value)} {check.unit}".strip() + f", {bound} {figure(check.limit)}{whose}"
    if check.is_met_exactly and check.utilisation:
        reading += ", met exactly"
    line = f"{'pass' if check.status == 'pass' else 'FAIL'}  {used}  {check.id:<{width}}  {check.title}: {reading}"
    return f"{line}. {check.method.remark}" if check.status == "fail" and check.method.remark else line
