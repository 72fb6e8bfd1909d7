"""Fills the report's template. Everything that a user can name is escaped."""

import re
from collections.abc import Iterable, Mapping, Sequence
from importlib.resources import files
from itertools import groupby
from pathlib import Path
from typing import TypeVar

from jinja2 import Environment, StrictUndefined
from markupsafe import Markup, escape

from underframe.export.assumed import assumptions
from underframe.export.report.charts import plot
from underframe.export.report.scene import scene
from underframe.export.report.sketches import drawn
from underframe.model.findings import Chart, Check, Finding, Heading, Listing, SurfacePlot, Value, figure
from underframe.model.result import Result
from underframe.model.sketch import Sketch

_WORST_SHOWN = 6
_INDEXED = re.compile(r"(?<![\w.])([^\W\d_]{1,2})_(?:([^\W_]+)|\(([^()]*)\))")  # F_T and i_(z−1), but no key's name
_Record = TypeVar("_Record", Check, Value)


def write_report(result: Result, path: Path, part_files: Mapping[str, Sequence[str]]) -> None:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters |= {"figure": _cell, "plot": plot, "drawn": drawn, "kind": lambda each: type(each).__name__}
    environment.filters["symbols"] = _with_subscripts
    rest, *sections = _sections(result.findings)
    page = environment.from_string(_asset("report.html")).render(
        result=result,
        worst=result.worst(_WORST_SHOWN),
        assumed=assumptions(result),
        counts={s: sum(c.status == s for c in result.checks.values()) for s in ("pass", "fail", "not_run")},
        checks=_by_subject(each for each in rest[1] if isinstance(each, Check)),
        values=_by_subject(result.values.values()),
        sections=[(heading, _blocks(findings)) for heading, findings in sections],
        figures=[each for each in rest[1] if isinstance(each, Chart | Sketch)],
        listings=[each for each in rest[1] if isinstance(each, Listing)],
        surface_plots=result.all_of(SurfacePlot),
        files=part_files,
        scene=scene(result) if result.assembly.placed else {"fields": []},
        asset=_asset,
    )
    path.write_text(page, encoding="utf-8")


def _cell(value: str | float | None) -> str:
    return "–" if value is None else value if isinstance(value, str) else figure(value)


def _with_subscripts(text: str) -> Markup:
    return Markup(_INDEXED.sub(r"\1<sub>\2\3</sub>", str(escape(text))))


def _sections(findings: Iterable[Finding]) -> list[tuple[Heading, list[Finding]]]:
    """First all that stands under no heading."""
    sections: list[tuple[Heading, list[Finding]]] = [(Heading(""), [])]
    current = sections[0][1]
    for finding in findings:
        if not isinstance(finding, Heading):
            current.append(finding)
        elif finding.title:
            sections.append((finding, current := []))
        else:
            current = sections[0][1]
    return sections


def _blocks(findings: list[Finding]) -> list[tuple[bool, list[Finding]]]:
    """Runs of figures, which stand side by side, and runs of the rest. A check speaks for its own value."""
    checked = {each.id for each in findings if isinstance(each, Check)}
    shown = (each for each in findings if not (isinstance(each, Value) and each.id in checked and not each.method))
    return [(figures, list(run)) for figures, run in groupby(shown, lambda each: isinstance(each, Chart | Sketch))]


def _asset(name: str) -> str:
    return (files(__package__) / "assets" / name).read_text(encoding="utf-8")


def _by_subject(records: Iterable[_Record]) -> dict[str, list[_Record]]:
    """Under the first word of their ids."""
    groups: dict[str, list[_Record]] = {}
    for record in records:
        groups.setdefault(record.id.partition(".")[0].replace("_", " ").capitalize(), []).append(record)
    return groups
