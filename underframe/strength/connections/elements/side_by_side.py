"""The quick method's figures beside those of the elements, and where the quick ones were too low."""

from collections.abc import Iterator, Mapping, Sequence

from underframe.model.findings.records import Check, Finding, Listing, Note
from underframe.model.shortening import first_names
from underframe.strength.connections.elements.mesh_error import is_fatigue
from underframe.strength.connections.judging import BY_ELEMENTS, BY_ELEMENTS_TITLE

_UNSAFE = 1.1  # the computed force over the quick one
_SLIGHT = 0.02  # a utilisation under which the two are not set side by side
_SLOPE = 3  # damage grows with this power of the stress, at the least
_NAMED = 6
_COLUMNS = ("Check", "Quick", "Elements", "Unit", "Used", "Remark")


def side_by_side(checks: Sequence[Check], quick: Mapping[str, Check]) -> Iterator[Finding]:
    """The most used first. `quick` has the quick method's checks, by their ids."""
    rows = []
    unsafe = []
    for check in sorted(checks, key=lambda each: each.severity, reverse=True):
        other = quick.get(check.id.removeprefix(BY_ELEMENTS))
        if not _is_compared(check, other):
            continue
        assert check.value and check.utilisation
        by_hand = other.value if other else None
        share = (by_hand or 0.0) / check.value
        remark = ""
        if _UNSAFE * share ** (1 / _SLOPE if is_fatigue(check) else 1) < 1:
            remark = f"quick is {100 * (1 - share):.0f} % too low"
            unsafe.append(check.id.removeprefix(f"{BY_ELEMENTS}connection."))
        title = check.title.replace(BY_ELEMENTS_TITLE, "")
        rows.append((title, by_hand, check.value, check.unit, f"{100 * check.utilisation:.0f} %", remark))
    if unsafe:
        yield Note(
            f"The quick method was unsafe by more than 10 % in {first_names(unsafe, _NAMED)}. "
            "So do not rest this design on --quick or --by-hand alone."
        )
    if rows:
        yield Listing("The quick method beside the elements", _COLUMNS, rows)


def _is_compared(check: Check, quick: Check | None) -> bool:
    """One that the quick method lacks is a force that it took for nothing, unless it only combines others."""
    if not check.value or (check.utilisation or 0) < _SLIGHT:
        return False
    return bool(check.unit) if quick is None else quick.value is not None and quick.unit == check.unit
