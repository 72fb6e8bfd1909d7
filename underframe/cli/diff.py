"""underframe diff"""

import json
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from underframe.cli.options import JsonOption

if TYPE_CHECKING:
    from underframe.readers.results_file import SavedCheck, SavedPart, SavedValue
    from underframe.run.comparing import Change, Differences

_FIGURES_SHOWN = 12  # of the checks that keep their verdict, and of the values
_WITHOUT_FINGERPRINTS = (
    "One side has no fingerprints, so parts are compared by material, stock, volume and mass. "
    "A hole that has moved, a tolerance or a note does not show."
)


def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="An output folder, a release, or a results.json.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The one to compare with it.")],
    as_json: JsonOption = False,
) -> None:
    """Say which parameters, parts and checks differ between two builds. Exits 1 if any do."""
    from underframe.export.cells import printable
    from underframe.readers.results_file import read_results
    from underframe.run.comparing import differences

    found = differences(read_results(old), read_results(new))
    print(json.dumps(_record(found), indent=1) if as_json else "\n".join(map(printable, _lines(found))))
    raise typer.Exit(1 if found else 0)


def _record(found: "Differences") -> dict[str, Any]:
    def figures(change: "Change[Any]") -> dict[str, Any]:
        sides = {"old": change.old, "new": change.new}
        return {"id": change.name} | {side: each and each.model_dump(exclude={"id"}) for side, each in sides.items()}

    return {
        "parameters": [{"key": each.name, "old": each.old, "new": each.new} for each in found.parameters],
        "parts": {
            "changed": [each.name for each in found.parts if each.old and each.new],
            "added": [each.name for each in found.parts if not each.old],
            "removed": [each.name for each in found.parts if not each.new],
        },
        "checks": [figures(each) for each in found.checks],
        "quantities": [{"name": each.name, "old": each.old, "new": each.new} for each in found.quantities],
        "values": [figures(each) for each in found.values],
        "notes": [] if found.has_fingerprints else [_WITHOUT_FINGERPRINTS],
    }


def _lines(found: "Differences") -> Iterator[str]:
    turned = [each for each in found.checks if _turns(each)]
    moved = sorted((each for each in found.checks if not _turns(each)), key=_nearness, reverse=True)
    yield from _section("Parameters", [f"{c.name}: {_setting(c.old)} -> {_setting(c.new)}" for c in found.parameters])
    yield from _section("Parts", [f"{each.name}: {_part(each.old, each.new)}" for each in found.parts])
    yield from _section("Quantities", [f"{each.name}: {each.old} -> {each.new}" for each in found.quantities])
    for title, checks, most in (("Checks with another verdict", turned, None), ("Other checks", moved, _FIGURES_SHOWN)):
        yield from _section(title, [f"{c.name}: {_check(c.old)} -> {_check(c.new)}" for c in checks], most)
    values = [f"{each.name}: {_value(each.old)} -> {_value(each.new)}" for each in found.values]
    yield from _section("Values", values, _FIGURES_SHOWN)
    if not found:
        yield "No parameter, part, check or value differs."
    if not found.has_fingerprints:
        yield f"Note: {_WITHOUT_FINGERPRINTS}"


def _section(title: str, lines: Sequence[str], most: int | None = None) -> Iterator[str]:
    shown = lines[:most]
    if shown:
        yield f"{title}:"
    yield from (f"  {line}" for line in shown)
    if len(shown) < len(lines):
        yield f"  and {len(lines) - len(shown)} more, which --json lists"


def _turns(change: "Change[SavedCheck]") -> bool:
    """One that comes or goes while it passes changes no verdict."""
    before, after = (each.status if each else "pass" for each in (change.old, change.new))
    return before != after


def _nearness(change: "Change[SavedCheck]") -> float:
    return max(each.utilisation or 0.0 for each in (change.old, change.new) if each)


def _setting(value: object) -> str:
    if isinstance(value, list):
        return f"[{', '.join(map(_setting, value))}]"
    if isinstance(value, float):
        return f"{value:.15g}"
    return "left out" if value is None else json.dumps(value, ensure_ascii=False)


def _part(old: "SavedPart | None", new: "SavedPart | None") -> str:
    if not (old and new):
        return "added" if new else "removed"
    pairs = [(old.material, new.material), (old.stock, new.stock)]
    pairs.append((f"{old.mass_kg or 0:.3f} kg", f"{new.mass_kg or 0:.3f} kg"))
    return "; ".join(["changed", *(f"{before} -> {after}" for before, after in pairs if before != after)])


def _value(value: "SavedValue | None") -> str:
    if value is None:
        return "none"
    return "unlimited" if value.value is None else f"{value.value:.6g} {value.unit}".strip()


def _check(check: "SavedCheck | None") -> str:
    if check is None or check.status == "not_run":
        return "not run" if check else "none"
    used = "" if check.utilisation is None else f" at {check.utilisation:.1%}"
    return f"{'pass' if check.status == 'pass' else 'FAIL'}{used} ({_value(check)})"
