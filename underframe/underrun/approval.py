"""The table that goes to the technical service. Under a clause stands the regulation's own figure, and no other."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import chain

from underframe.model.findings.records import Check, Finding, Heading, Listing, figure
from underframe.model.keys.assumptions import assumed_among
from underframe.model.shortening import first_names
from underframe.underrun.demands import Demands
from underframe.underrun.keys import Keys
from underframe.underrun.virtual_test import UNVALIDATED

Row = tuple[str, ...]

# Each check's clause, and the key of [regulation] that can change its limit.
_MEASURED = {
    "section_height": ("7.1", "section_height"),
    "end_radius": ("7.1", ""),
    "handling_force": ("7.2", "handling_force"),
    "ground_clearance": ("16, height", "ground_clearance"),
    "test_height": ("16, height", "test_height"),
    "width_over": ("16, width", ""),
    "width_short": ("16, width", ""),
    "distance": ("16, distance", "distance"),
    "outer_point": ("Annex 5, 3.1", ""),
    "inner_spacing": ("Annex 5, 3.1", ""),
}
_IF_IT_MOVES = ("handling_force",)
_UNDER_LOAD = {
    "distance": ("16, distance", "distance_loaded"),
    "distance_after": ("16, distance", "distance_loaded"),
    "rise": ("16, height", "rise"),
}
# The facts that set each row's limit or its value.
_CLASS = ("vehicle.gross_mass", "vehicle.category")
_HEIGHT = (*_CLASS, "vehicle.suspension", "frame.height", "vehicle.overhang", "vehicle.tyre_diameter")
_FACTS = {
    "section_height": _CLASS,
    "ground_clearance": _HEIGHT,
    "test_height": _HEIGHT,
    "width_over": ("vehicle.width",),
    "width_short": ("vehicle.width",),
    "distance": (*_CLASS, "frame.setback"),
    "outer_point": ("vehicle.width",),
}
_RAILS = ("width", "height", "depth", "flange", "thickness", "material", "setback")
_UNDER_LOAD_FACTS = tuple(dict.fromkeys((*_CLASS, "vehicle.width", *(f"frame.{key}" for key in _RAILS), *_HEIGHT)))
_MOST_NAMED = 3
_FORCES = {"p1": "outer_force", "p2": "inner_force", "p3": "outer_force", "p4": "inner_force", "p5": "outer_force"}
_OURS = "none: Underframe's own"
_YOURS = "none: your own"
_UNDERLOADED = "not shown: tested at a lower force"


@dataclass(frozen=True)
class Device:
    """What the table says of one kind of barrier alone."""

    kind: str  # "fixed" or "folding"
    moving_rules: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # each with the facts that it rests on
    own_checks: tuple[str, ...] = ()  # the ids of rows that have no clause
    test_facts: tuple[str, ...] = ()  # further keys that its test rests on
    remark: str = ""


def approval_table(p: Keys, asked: Demands, findings: Iterable[Finding], device: Device) -> Iterator[Finding]:
    """From the checks among `findings`."""
    checks = {each.id: each for each in findings if isinstance(each, Check)}
    facts = _FACTS | dict(device.moving_rules)
    test_facts = (*_UNDER_LOAD_FACTS, *device.test_facts)
    v = p.vehicle
    assumed = assumed_among(*dict.fromkeys(chain(test_facts, *device.moving_rules.values())))
    proviso = f"These facts were assumed, and must be confirmed first: {', '.join(assumed)}. " if assumed else ""
    yield Heading(
        f"For approval: UN Regulation 58, {p.regulation.series} series",
        (
            f"A {device.kind} device, by calculation, for a vehicle of category {p.category} and "
            f"{figure(v.gross_mass)} kg that is {figure(v.width)} mm over its rear tyres and has {v.suspension} "
            f"suspension. {proviso}Limits and clause numbers are "
            f"from secondary sources: check them against the text in force. {UNVALIDATED} {device.remark}"
        ).strip(),
    )
    rows: list[Row] = []
    for name, (clause, key) in _MEASURED.items():
        if name not in _IF_IT_MOVES or name in device.moving_rules:
            rows += _resting_on(facts.get(name, ()), _rows(asked, checks[f"r58.{name}"], clause, key))
    for point in asked.points:
        force = _FORCES[point.name]
        is_underloaded = point.force < getattr(asked.required, force)
        for name, (clause, key) in {"force": ("7.3", force), **_UNDER_LOAD}.items():
            if check := checks.get(f"fe.r58.{point.name}.{name}"):
                rows += _resting_on(test_facts, _rows(asked, check, clause, key, is_underloaded=is_underloaded))
    rows += _resting_on((), (_row(_OURS, checks[id]) for id in device.own_checks))
    rows.sort(key=lambda row: row[0] in (_OURS, _YOURS))
    columns = ("Clause", "Subject", "Requirement", "Value", "Verdict", "Rests on assumed facts")
    yield Listing("Requirements", columns, rows, "approval.csv")


def _resting_on(facts: tuple[str, ...], rows: Iterable[Row]) -> list[Row]:
    shown = first_names(assumed_among(*facts), _MOST_NAMED)
    return [(*row, shown) for row in rows]


def _rows(asked: Demands, check: Check, clause: str, key: str, *, is_underloaded: bool = False) -> Iterator[Row]:
    """A limit that the user changed has a row of its own."""
    if key and (used := getattr(asked.limits, key)) != (required := getattr(asked.required, key)):
        yield _row(_YOURS, check)
        if required is None:
            return
        check = _against(check, required / used)
    row = _row(clause, check)
    yield (*row[:-1], _UNDERLOADED) if is_underloaded else row


def _against(check: Check, share: float) -> Check:
    """Judged again with its limit scaled, which keeps any allowance for the mesh."""
    if check.value is None or check.limit is None:
        return check
    judge = Check.at_most if check.sense == "≤" else Check.at_least
    again = judge(check.id, check.title, check.value, share * check.limit, check.unit, check.method)
    return replace(check, limit=again.limit, status=again.status)


def _row(clause: str, check: Check) -> Row:
    if check.value is None or check.limit is None:
        return (clause, check.title, "", "", "not run")
    required, found = (f"{figure(number)} {check.unit}" for number in (check.limit, check.value))
    return (clause, check.title, f"{check.sense} {required}", found, check.status)
