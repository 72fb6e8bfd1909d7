"""Lays a line chart out in SVG coordinates. The template draws it, and so escapes its labels."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from underframe.model.findings import Chart, figure

_LEFT, _RIGHT, _TOP, _BOTTOM = 56.0, 508.0, 10.0, 250.0


@dataclass(frozen=True)
class Plot:
    chart: Chart
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    lines: list[str]  # the points of each curve
    frame: tuple[float, float, float, float] = (_LEFT, _RIGHT, _TOP, _BOTTOM)


def plot(chart: Chart) -> Plot:
    to_x, x_ticks = _axis([x for curve in chart.curves for x in curve.x], _LEFT, _RIGHT)
    to_y, y_ticks = _axis([y for curve in chart.curves for y in curve.y], _BOTTOM, _TOP)
    lines = [
        " ".join(f"{to_x(x)},{to_y(y)}" for x, y in zip(curve.x, curve.y, strict=True) if math.isfinite(x + y))
        for curve in chart.curves
    ]
    return Plot(chart, x_ticks, y_ticks, lines)


def _axis(values: list[float], start: float, end: float) -> tuple[Callable[[float], float], list[tuple[float, str]]]:
    finite = [value for value in values if math.isfinite(value)] or [0.0]
    span = max(finite) - min(finite) or abs(finite[0]) or 1.0
    power = 10 ** math.floor(math.log10(span / 8))
    step = next(power * factor for factor in (1, 2, 5, 10) if span / (power * factor) <= 8)
    first = math.floor(min(finite) / step + 1e-6)
    last = max(math.ceil(max(finite) / step - 1e-6), first + 1)

    def place(value: float) -> float:
        return round(start + (end - start) * (value / step - first) / (last - first), 1)

    return place, [(place(tick * step), figure(tick * step)) for tick in range(first, last + 1)]
