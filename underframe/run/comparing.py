"""What differs between two saved results, whichever releases of Underframe wrote them."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, Generic, TypeVar

from underframe.assemblies import SHIPPED
from underframe.model.design import HardwareParameters
from underframe.model.errors import UnderframeError
from underframe.readers.results_file import SavedCheck, SavedPart, SavedResults, SavedValue
from underframe.run.inputs.loading import Source

_NOISE = 1e-6  # as a share, and also outright
_Kind = TypeVar("_Kind")


@dataclass(frozen=True)
class Change(Generic[_Kind]):
    """None stands for what one side does not have."""

    name: str
    old: _Kind | None
    new: _Kind | None


@dataclass(frozen=True)
class Differences:
    parameters: list[Change[Any]]
    parts: list[Change[SavedPart]]
    quantities: list[Change[int]]  # of the parts that both have
    checks: list[Change[SavedCheck]]
    values: list[Change[SavedValue]]
    has_fingerprints: bool  # without them, a part is known only by its material, stock, volume and mass

    def __bool__(self) -> bool:
        return any((self.parameters, self.parts, self.quantities, self.checks, self.values))


def differences(old: SavedResults, new: SavedResults) -> Differences:
    parts = _paired({part.name: part for part in old.parts}, {part.name: part for part in new.parts})
    kept = [(each.old, each.new) for each in parts if each.old and each.new]
    checks = _paired({check.id: check for check in old.checks}, {check.id: check for check in new.checks})
    return Differences(
        parameters=list(_parameter_changes(old, new)),
        parts=[each for each in parts if not (each.old and each.new and _is_same_part(each.old, each.new))],
        quantities=[Change(a.name, a.quantity, b.quantity) for a, b in kept if a.quantity != b.quantity],
        checks=[each for each in checks if not _is_same_figure(each)],
        values=[each for each in _paired(old.values, new.values) if not _is_same_figure(each)],
        has_fingerprints=all(a.fingerprint and b.fingerprint for a, b in kept),
    )


def _paired(old: Mapping[str, _Kind], new: Mapping[str, _Kind]) -> list[Change[_Kind]]:
    return [Change(name, old.get(name), new.get(name)) for name in {**new, **old}]


def _is_same(old: object, new: object) -> bool:
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=_NOISE, abs_tol=_NOISE)
    return old == new


def _is_same_part(old: SavedPart, new: SavedPart) -> bool:
    if old.fingerprint and new.fingerprint:
        return old.fingerprint == new.fingerprint
    known = ("material", "process", "stock", "volume_mm3", "mass_kg")
    return all(_is_same(getattr(old, name), getattr(new, name)) for name in known)


def _is_same_figure(pair: Change[Any]) -> bool:
    if pair.old is None or pair.new is None:
        return False
    return all(_is_same(before, getattr(pair.new, name)) for name, before in pair.old)


def _parameter_changes(old: SavedResults, new: SavedResults) -> Iterator[Change[Any]]:
    """A key that one of the releases did not have is no change, while it has the value that such a file gets."""
    if old.design != new.design:
        yield Change("design", old.design, new.design)
    for each in _paired(_dotted(old.parameters), _dotted(new.parameters)):
        before = _implied(old.design, old.format).get(each.name) if each.old is None else each.old
        after = _implied(new.design, new.format).get(each.name) if each.new is None else each.new
        if before != after:
            yield each


@cache
def _implied(design: str, format: int) -> dict[str, Any]:
    """What a file of that format has for each key that it leaves out. Of a user's own design, only the common keys."""
    try:
        shipped = Source(SHIPPED[design].load(), design, Path(), format=format).job().parameters
    except (KeyError, UnderframeError):
        shipped = HardwareParameters()
    return _dotted(shipped.model_dump(by_alias=True, exclude_none=True, mode="json"))


def _dotted(tables: Mapping[str, Any], path: str = "") -> dict[str, Any]:
    found: dict[str, Any] = {}
    for name, value in tables.items():
        found |= _dotted(value, f"{path}{name}.") if isinstance(value, dict) else {f"{path}{name}": value}
    return found
