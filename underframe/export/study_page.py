"""study.html: the trade-off front, and how each value answers to the varied keys."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import Any

from jinja2 import Environment, StrictUndefined

from underframe.export.report.charts import Plot, plot
from underframe.export.study_rows import UTILISATION, Grid, Variant
from underframe.model.findings.records import Chart, Curve, figure

_MOST_SHOWN = 500  # variants of the front, and as many of the rest; study.csv has them all
_MOST_PLOTS = 40
_MOST_LINES = 10
_LONG = 1e4


@dataclass(frozen=True)
class _Figure:
    plot: Plot
    variants: Sequence[Sequence[Variant]]  # at the points of each curve


def write_study_page(grid: Grid, title: str, settings: Mapping[str, Any], quick: bool, path: Path) -> None:
    total = sum(grid.counts.values())
    front = set(sorted(grid.front)[:: math.ceil(len(grid.front) / _MOST_SHOWN) or 1])
    shown = [each for each in grid.variants() if each.index in front or _is_sampled(each.index, total)]
    has_checks = any(each.governing for each in shown)
    columns = list(dict.fromkeys([*(id for id, _ in grid.objectives), *[UTILISATION] * has_checks]))
    plotted = [id for id in dict.fromkeys([*columns, *grid.changing]) if id not in grid.axes or id in grid.labels]
    on_front = [each for each in shown if each.index in grid.front]
    on_front.sort(key=lambda each: [sign * each.number(id) for id, sign in grid.objectives])
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters |= {"figure": _figure, "setting": _setting}
    assets = files("underframe.export") / "assets"
    page = environment.from_string((assets / "study.html").read_text(encoding="utf-8")).render(
        style=(files("underframe.export.report") / "assets" / "report.css").read_text(encoding="utf-8"),
        title=title,
        grid=grid,
        settings=settings,
        left_out=quick and any(each.row.status == "pass" and each.row.reason for each in shown),
        provisos=grid.provisos,
        total=total,
        shown=shown,
        on_front=on_front,
        columns=[id for id in columns if id not in grid.axes],
        trade_off=_trade_off(grid, shown, on_front) if len(grid.objectives) > 1 else None,
        effects=[_effect(grid, shown, id) for id in plotted[:_MOST_PLOTS]],
        not_plotted=len(plotted[_MOST_PLOTS:]),
    )
    path.write_text(page, encoding="utf-8")


def _is_sampled(index: int, total: int) -> bool:
    """By the golden ratio, since every nth row of a grid could all share one key's value."""
    return index * (math.sqrt(5) - 1) / 2 % 1 < _MOST_SHOWN / total


def _figure(value: float) -> str:
    return "–" if math.isnan(value) else figure(value)


def _setting(value: object) -> str:
    return f"{value:.10g}" if isinstance(value, float) else str(value)


def _scale(figures: Sequence[float], label: str) -> tuple[float, str]:
    """Long figures would not fit beside an axis."""
    most = max(map(abs, figures), default=0)
    power = 3 * math.floor(math.log10(most) / 3) if most >= _LONG else 0
    return 10.0**power, f"{label} (× 1e{power})" if power else label


def _drawn(
    title: str, labels: tuple[str, str], curves: Mapping[str, Sequence[tuple[float, float, Variant]]], joined: set[str]
) -> _Figure:
    finite = {name: [p for p in points if math.isfinite(p[0] + p[1])] for name, points in curves.items()}
    (x_unit, x_label), (y_unit, y_label) = (
        _scale([p[:2][axis] for points in finite.values() for p in points], label) for axis, label in enumerate(labels)
    )
    lines = [
        Curve(
            name,
            [p[0] / x_unit for p in points],
            [p[1] / y_unit for p in points],
            "line" if name in joined else "points",
        )
        for name, points in finite.items()
    ]
    return _Figure(plot(Chart(title, x_label, y_label, lines)), [[p[2] for p in points] for points in finite.values()])


def _trade_off(grid: Grid, shown: Sequence[Variant], on_front: Sequence[Variant]) -> _Figure:
    (x, _), (y, _) = grid.objectives[:2]
    groups = {
        "passes": [each for each in shown if each.row.status == "pass" and each.index not in grid.front],
        "does not pass": [each for each in shown if each.row.status != "pass"],
        "front": on_front,
    }
    curves = {name: [(each.number(x), each.number(y), each) for each in group] for name, group in groups.items()}
    return _drawn("", (grid.label(x), grid.label(y)), curves, {"front"} if len(grid.objectives) == 2 else set())


def _effect(grid: Grid, shown: Sequence[Variant], id: str) -> _Figure:
    """Against the number with most values, with a line for each combination of the other keys if they are few."""
    numbers = [key for key, (_, values) in grid.axes.items() if type(values[0]) in (int, float)]
    along = max(numbers, key=lambda key: len(grid.axes[key][1]), default=None)
    others = [key for key in grid.axes if key != along]
    few = math.prod(len(grid.axes[key][1]) for key in others) <= _MOST_LINES
    named = others if few else [key for key in others if len(grid.axes[key][1]) <= _MOST_LINES][:1]
    curves = defaultdict(list)
    for each in shown:
        name = ", ".join(f"{key} = {_setting(each.keys[key])}" for key in named)
        curves[name].append((each.keys[along] if along else each.index + 1, each.number(id), each))
    ordered = {name: sorted(points, key=lambda point: point[0]) for name, points in curves.items()}
    x_label = ", ".join(filter(None, (along, grid.axes[along][0]))) if along else "Variant"
    return _drawn(grid.label(id), (x_label, id), ordered, set(curves) if few else set())
