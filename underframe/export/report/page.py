"""Fills the report's template. Everything that a user can name is escaped."""

from collections.abc import Iterable, Mapping, Sequence
from importlib.resources import files
from pathlib import Path
from typing import TypeVar

from jinja2 import Environment, StrictUndefined

from underframe.export.report.charts import plot
from underframe.export.report.scene import scene
from underframe.model.findings import Check, Value, figure
from underframe.model.result import Result

_WORST_SHOWN = 6
_Record = TypeVar("_Record", Check, Value)


def write_report(result: Result, path: Path, part_files: Mapping[str, Sequence[str]]) -> None:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters["figure"] = lambda value: "–" if value is None else figure(value)
    failing = sum(check.status != "pass" and not check.left_out for check in result.checks.values())
    page = environment.from_string(_asset("report.html")).render(
        result=result,
        worst=[check for check in result.worst_first if not check.left_out][: max(_WORST_SHOWN, failing)],
        counts={s: sum(c.status == s for c in result.checks.values()) for s in ("pass", "fail", "not_run")},
        checks=_by_subject(result.checks.values()),
        values=_by_subject(result.values.values()),
        plots=[plot(chart) for chart in result.charts],
        files=part_files,
        scene=scene(result),
        asset=_asset,
    )
    path.write_text(page, encoding="utf-8")


def _asset(name: str) -> str:
    return (files(__package__) / "assets" / name).read_text(encoding="utf-8")


def _by_subject(records: Iterable[_Record]) -> dict[str, list[_Record]]:
    """Under the first word of their ids."""
    groups: dict[str, list[_Record]] = {}
    for record in records:
        groups.setdefault(record.id.partition(".")[0].replace("_", " ").capitalize(), []).append(record)
    return groups
