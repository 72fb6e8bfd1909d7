"""A result as the terminal shows it."""

import sys

from underframe.model.findings import Check, figure
from underframe.model.result import Result

_WORST_SHOWN = 6
_BEFORE_THE_KERNEL = ("motion",)  # quick, and input can still be refused: a refusal should stand alone


def progress(stage: str) -> None:
    if stage not in _BEFORE_THE_KERNEL:
        print(f"  {stage} ...", file=sys.stderr, flush=True)


def exit_code(result: Result) -> int:
    return {"pass": 0, "fail": 1, "not_run": 3}[result.status]


def summary(result: Result, every: bool) -> str:
    """The checks, ending with the worst and the verdict, where a terminal leaves them in sight."""
    checks = result.worst_first
    unmet = [check for check in checks if check.status != "pass"]
    shown = checks if every else checks[: max(_WORST_SHOWN, len(unmet))]
    width = max((len(check.id) for check in shown), default=0)
    lines = [_line(check, width) for check in reversed(shown)]
    if result.passed:
        verdict = f"PASS: all {len(checks)} checks"
    else:
        failed = [check.id for check in unmet if check.status == result.status]
        verdict = f"{'FAIL' if result.status == 'fail' else 'NOT RUN'}: {', '.join(failed)}"
    facts = [
        f"{id} {figure(v.value)} {v.unit}" for id, v in result.values.items() if id in ("mass", "clearance.minimum")
    ]
    return "\n".join([*lines, f"{verdict} ({', '.join([result.design, *facts])})", ""])


def _line(check: Check, width: int) -> str:
    if check.value is None or check.limit is None or check.utilisation is None:
        return f"not run      {check.id:<{width}}  {check.title}: {check.method}"
    used = f"{check.utilisation:5.0%}" if check.utilisation < 100 else " over"
    bound = "limit" if check.sense == "≤" else "at least"
    reading = f"{figure(check.value)} {check.unit}".strip() + f", {bound} {figure(check.limit)}"
    line = f"{'pass' if check.status == 'pass' else 'FAIL'}  {used}  {check.id:<{width}}  {check.title}: {reading}"
    return f"{line}. {check.method.remark}" if check.status == "fail" and check.method.remark else line
