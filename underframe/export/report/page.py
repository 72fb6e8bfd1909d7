"""Fills the report's template. Everything that a user can name is escaped."""

import re
from collections.abc import Iterable, Mapping, Sequence
from importlib.resources import files
from pathlib import Path
from typing import TypeVar

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup, escape

from underframe.export.assumed import assumptions, counted
from underframe.export.report.charts import plot
from underframe.export.report.scene import scene
from underframe.export.report.sections import sections_of
from underframe.export.report.sketches import drawn
from underframe.model.findings.records import Chart, Check, Listing, SurfacePlot, Value, figure
from underframe.model.findings.sketch import Sketch
from underframe.model.result import Result

_WORST_SHOWN = 6
_INDEXED = re.compile(r"(?<![\w.])([^\W\d_]{1,2})_(?:([^\W_]+)|\(([^()]*)\))")  # F_T and i_(z−1), but no key's name
_BETWEEN_STEPS = re.compile(r"; (?![^(]*\))")  # but not within brackets
_RELATION = re.compile("[=≤≥<>]")
_Record = TypeVar("_Record", Check, Value)


def write_report(
    result: Result, path: Path, part_files: Mapping[str, Sequence[str]], fitting: Sequence[str] = ()
) -> None:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters |= {"figure": _cell, "plot": plot, "drawn": drawn, "kind": lambda each: type(each).__name__}
    environment.filters["symbols"] = _with_subscripts
    environment.filters["steps"] = _steps
    environment.filters["counted"] = counted
    rest, *sections = sections_of(result.findings, result.assembly)
    page = environment.from_string(_asset("report.html")).render(
        result=result,
        worst=result.worst(_WORST_SHOWN),
        assumed=assumptions(result),
        counts={s: sum(c.status == s for c in result.checks.values()) for s in ("pass", "fail", "not_run")},
        checks=_by_subject(each for each in rest.findings if isinstance(each, Check)),
        values=_by_subject(result.values.values()),
        sections=sections,
        folds=any(each.is_stated for each in sections),
        has_bolts=any(each.kind == "bolts" for each in result.assembly.connections),
        figures=[each for each in rest.findings if isinstance(each, Chart | Sketch)],
        listings=[each for each in rest.findings if isinstance(each, Listing)],
        surface_plots=result.all_of(SurfacePlot),
        files=part_files,
        fitting=fitting,
        scene=scene(result) if result.assembly.placed else {"fields": []},
        asset=_asset,
    )
    path.write_text(page, encoding="utf-8")


def _cell(value: str | float | None) -> str:
    return "–" if value is None else value if isinstance(value, str) else figure(value)


def _with_subscripts(text: str) -> Markup:
    return Markup(_INDEXED.sub(r"\1<sub>\2\3</sub>", str(escape(text))))


def _steps(formula: str) -> list[str]:
    """One to a line, where each is an equation or a condition. A sentence stays whole."""
    steps = _BETWEEN_STEPS.split(formula)
    return steps if all(_RELATION.search(step) for step in steps[1:]) else [formula]


def _asset(name: str) -> str:
    return (files(__package__) / "assets" / name).read_text(encoding="utf-8")


def _by_subject(records: Iterable[_Record]) -> dict[str, list[_Record]]:
    """Under the first word of their ids."""
    groups: dict[str, list[_Record]] = {}
    for record in records:
        groups.setdefault(record.id.partition(".")[0].replace("_", " ").capitalize(), []).append(record)
    return groups
