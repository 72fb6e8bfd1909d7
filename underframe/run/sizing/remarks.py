"""What a user must be told beside a sized design, in sentences that claim only what was tried."""

from collections.abc import Iterator, Mapping, Sequence

from underframe.model.findings.records import Check, figure
from underframe.model.result import Result
from underframe.model.shortening import first_names
from underframe.run.sizing.hindrance import Remedy
from underframe.run.sizing.judge import shown_value

_MOST_SHOWN = 3  # checks


def in_the_way(result: Result, unmet: Sequence[str], found: Sequence[Remedy]) -> Iterator[str]:
    checks = [result.checks[id] for id in unmet if id in result.checks]
    standing = [*map(_standing, checks), *(f"{id} is not met" for id in unmet if id not in result.checks)]
    yield f"In the nearest miss {first_names(standing, _MOST_SHOWN)}."
    passes = (
        "It passes the checks that were run" if any(each.left_out for each in result.checks.values()) else "It passes"
    )
    for remedy in found:
        yield _remedy_in_words(remedy, unmet, passes)
    if not found:
        yield "No one fact or requirement was found with which these choices pass."


def _standing(check: Check) -> str:
    if check.value is None or check.limit is None or check.utilisation is None:
        return f"{check.id} did not run"
    if check.value > 0 and check.limit > 0:
        return f"{check.id} is at {_per_cent(check.utilisation)}"
    return f"{check.id} is {_with_unit(figure(check.value), check.unit)} against {figure(check.limit)}"


def _per_cent(utilisation: float) -> str:
    """A failure never reads as 100 %."""
    return f"{100 * utilisation:.{0 if abs(utilisation - 1) >= 0.01 else 2}f} %"


def _remedy_in_words(remedy: Remedy, unmet: Sequence[str], passes: str) -> str:
    mended = first_names([id for id in unmet if id not in remedy.still_unmet], _MOST_SHOWN)
    subject = (
        f"It meets {mended}, though not {first_names(remedy.still_unmet, _MOST_SHOWN)},"
        if remedy.still_unmet
        else passes
    )
    value = _with_unit(shown_value(remedy.value), remedy.unit)
    words = f"{subject} with the {remedy.role} {remedy.key} = {value} in place of {shown_value(remedy.present)}"
    return f"{words}, which you did not give: it was only assumed." if remedy.is_assumed else f"{words}."


def doubts(estimates: Mapping[str, float]) -> Iterator[str]:
    """`estimates` are the utilisations above 1 of checks that were not run."""
    if estimates:
        standing = first_names(
            [f"{id} at {_per_cent(utilisation)}" for id, utilisation in estimates.items()], _MOST_SHOWN
        )
        yield f"No variant met every estimate. Of the checks that were not run, the design estimates {standing}."


def unjudged_changes(result: Result, before: Mapping[str, float], after: Mapping[str, float]) -> Iterator[str]:
    """`before` and `after` hold each part's mass."""
    changed = [name for name in result.unchecked.parts if before.get(name) != after.get(name)]
    if changed:
        yield (
            f"Sizing changed {', '.join(changed)}, whose strength no check judges. "
            "If they carry load, judge that yourself."
        )


def _with_unit(number: str, unit: str) -> str:
    return f"{number} {unit}".strip()
