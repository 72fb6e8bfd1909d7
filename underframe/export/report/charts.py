"""Lays a line chart out in SVG coordinates. The template draws it, and so escapes its labels."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from underframe.model.findings.records import Chart, figure

_LEFT = 68.0
_RIGHT = 498.0
_TOP = 10.0
_BOTTOM = 250.0
_WIDEST = 6  # characters that fit beside an axis
_FLAT = 1e-7  # a smaller range is rounding noise


@dataclass(frozen=True)
class Plot:
    chart: Chart
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    lines: list[list[tuple[float, float]]]  # the points of each curve
    frame: tuple[float, float, float, float] = (_LEFT, _RIGHT, _TOP, _BOTTOM)


def plot(chart: Chart) -> Plot:
    to_x, x_ticks = _axis([x for curve in chart.curves for x in curve.x], _LEFT, _RIGHT, chart.log_x)
    to_y, y_ticks = _axis([y for curve in chart.curves for y in curve.y], _BOTTOM, _TOP, chart.log_y)
    placed = (zip(map(to_x, curve.x), map(to_y, curve.y), strict=True) for curve in chart.curves)
    return Plot(chart, x_ticks, y_ticks, [[(x, y) for x, y in points if math.isfinite(x + y)] for points in placed])


def _axis(
    values: list[float], start: float, end: float, log: bool
) -> tuple[Callable[[float], float], list[tuple[float, str]]]:
    def scaled(value: float) -> float:
        return float(value) if not log else math.log10(value) if value > 0 else math.nan

    finite = [value for value in map(scaled, values) if math.isfinite(value)] or [0.0]
    span = max(finite) - min(finite) if max(finite) - min(finite) > _FLAT else max(abs(finite[0]), 1.0)
    power = 10 ** math.floor(math.log10(span / 8))
    step = next(power * factor for factor in (1, 2, 5, 10) if span / (power * factor) <= 8)
    step = max(step, 1) if log else step
    first = math.floor(min(finite) / step + 1e-6)
    last = max(math.ceil(max(finite) / step - 1e-6), first + 1)

    def place(value: float) -> float:
        return round(start + (end - start) * (scaled(value) / step - first) / (last - first), 1)

    ticks = [10.0 ** (tick * step) if log else tick * step for tick in range(first, last + 1)]
    longest = max(len(figure(tick)) for tick in ticks)
    return place, [(place(tick), _short(tick) if longest > _WIDEST else figure(tick)) for tick in ticks]


def _short(tick: float) -> str:
    digits, _, power = f"{tick:.3e}".partition("e")
    return figure(tick) if not tick or 0.01 <= abs(tick) < 1e4 else f"{float(digits):g}e{int(power)}"
