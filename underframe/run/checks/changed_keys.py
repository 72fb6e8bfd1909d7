"""What a user must be told about the keys that they changed: which set limits, are absurd, or have no effect."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from underframe.model.assembly import Assembly
from underframe.model.errors import UnderframeError
from underframe.model.findings.records import Caution, Check, Finding, Note, figure
from underframe.model.keys.listing import DeclaredKey, declared_keys
from underframe.model.keys.parameters import Parameters, Table, scale_of, size_of
from underframe.model.keys.project import Project
from underframe.model.keys.rates import Rates
from underframe.model.keys.reads import Reads, was_read
from underframe.model.keys.units import Scale, likely_meaning
from underframe.model.parts.plate import Plate

_READ_BY_DESIGNS = ("shop.slot_play", "shop.bend_radius", "shop.k_factor")
_FOR_BENDS = ("shop.bend_lines", "shop.bend_line_style", "shop.min_flange", "shop.min_bend_radius")
_FOR_HOLES = ("shop.min_hole", "shop.min_edge")
_FOR_SLOTS = ("shop.min_slot", "shop.min_web")


@dataclass(frozen=True, eq=False)
class Change:
    """A key whose value is not the shipped one."""

    key: str
    table: Table
    name: str  # of the table's attribute
    value: Any
    shipped: Any
    unit: str
    scale: Scale
    is_criterion: bool

    def __str__(self) -> str:
        shipped = "none" if self.shipped is None else figure(self.shipped)
        value = "none" if self.value is None else f"{figure(self.value)} {self.unit}".strip()
        return f"{self.key} = {value} (shipped: {shipped})"


def changes(table: Table, shipped: Table, path: tuple[str, ...] = ()) -> Iterator[Change]:
    """Tables that the user names, such as materials and obstacles, have no shipped values and are not among them."""
    for name, field in type(table).model_fields.items():
        value = getattr(table, name)
        usual = getattr(shipped, name)
        keys = (*path, field.alias or name)
        if isinstance(value, Table) and isinstance(usual, Table):
            yield from changes(value, usual, keys)
        elif value != usual and not isinstance(value, dict):
            extra: Any = field.json_schema_extra or {}
            yield Change(
                key=".".join(keys),
                table=table,
                name=name,
                value=value,
                shipped=usual,
                unit=extra.get("unit", ""),
                scale=replace(scale_of(field), usual=size_of(usual)),
                is_criterion="criterion" in extra,
            )


def doubtful_units(changed: Sequence[Change], with_units: Collection[str]) -> Iterator[Caution]:
    """`with_units` holds the keys whose unit the user wrote out."""
    for change in (each for each in changed if each.unit and each.key not in with_units):
        size = size_of(change.value)
        if change.scale.holds(size) and (meant := likely_meaning(size, change.unit, change.scale)):
            yield Caution(
                f"{change.key} is read as {size:g} {change.unit}, far from the usual {change.scale.usual:g}. "
                f'{meant}. If it is right, write "{size:g} {change.unit}".'
            )


def with_limits_marked(
    findings: Sequence[Finding],
    parameters: Parameters,
    changed: Sequence[Change],
    evaluate: Callable[[Parameters], Sequence[Finding]],
) -> tuple[Finding, ...]:
    """Marks each check that would read otherwise under the shipped criteria."""
    criteria = [change for change in changed if change.is_criterion and not _is_general(change.key)]
    if not criteria:
        return tuple(findings)
    try:
        usual = {each.id: each for each in evaluate(_as_shipped(parameters, criteria)) if isinstance(each, Check)}
    except UnderframeError:  # the shipped criteria do not suit this design; the verdict still lists the user's
        return tuple(findings)

    def differs(check: Check) -> bool:
        other = usual.get(check.id)
        return other is None or (check.value, check.limit) != (other.value, other.limit)

    return tuple(
        replace(each, own_limit=True) if isinstance(each, Check) and differs(each) else each for each in findings
    )


def with_general_limits_marked(findings: Sequence[Finding], changed: Sequence[Change]) -> Iterator[Finding]:
    """The checks that every design gets have their key as their id, or cite it as their source."""
    keys = [change.key for change in changed if change.is_criterion]
    for each in findings:
        if isinstance(each, Check) and any(key == each.id or each.method.source.endswith(key) for key in keys):
            yield replace(each, own_limit=True)
        else:
            yield each


def _as_shipped(table: Any, criteria: Sequence[Change]) -> Any:
    inner = {name: _as_shipped(value, criteria) for name, value in table if isinstance(value, Table)}
    shipped = {change.name: change.shipped for change in criteria if change.table is table}
    return table.model_copy(update=inner | shipped)


def without_effect(parameters: Parameters, reads: Reads, assembly: Assembly, has_analyses: bool) -> frozenset[str]:
    """The dotted keys, changed or not."""

    def has_effect(key: DeclaredKey) -> bool:
        if issubclass(key.table, Project) or (issubclass(key.table, Rates) and key.attribute in Rates.model_fields):
            return True
        is_read = was_read(reads, key.table_in(parameters), key.attribute)
        if assembly.placed and _is_general(key.name):
            return is_read or _general_effect(key.name, assembly, has_analyses)
        return is_read

    return frozenset(key.name for key in declared_keys(type(parameters)) if not has_effect(key))


def _is_general(key: str) -> bool:
    """Read by the pipeline and the writers, for every design."""
    return key.startswith(("shop.", "clearance.", "analysis.")) and key not in _READ_BY_DESIGNS


def _general_effect(key: str, assembly: Assembly, has_analyses: bool) -> bool:
    plates = [part for part in assembly.quantities() if isinstance(part, Plate)]
    if key == "analysis.solver":
        return has_analyses
    if key == "clearance.minimum":
        return bool(assembly.moving_pairs())
    if key == "shop.min_bend_distance":
        return any(plate.bends and plate.inner_contours for plate in plates)
    if key in _FOR_BENDS:
        return any(plate.bends for plate in plates)
    if key in _FOR_HOLES:
        return any(plate.inner_contours for plate in plates)
    if key in _FOR_SLOTS:
        return any(len(plate.inner_contours) > len(plate.holes) for plate in plates)
    return key in ("shop.projection", "shop.finish") or bool(plates)


def no_effect_caution(keys: Sequence[str], cautions: Sequence[str], is_quick: bool) -> Iterator[Caution]:
    """Keys that the design itself warns of are left to it, since it can say why."""
    told = " ".join(text for text in cautions if "no effect" in text)
    if untold := [key for key in keys if key not in told]:
        verb = "has" if len(untold) == 1 else "have"
        scope = " on what was run" if is_quick else ""
        yield Caution(f"{', '.join(untold)} {verb} no effect{scope}, with the other keys as they are.")


def passed_over_note(keys: Sequence[str]) -> Iterator[Note]:
    if keys:
        yield Note(f"This design has no use for {', '.join(keys)}, and passes over what is given there.")
