"""A figure for the report, drawn to one scale with y upwards. Any unit of length will do."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Spot = tuple[float, float]


def way_between(start: complex, end: complex) -> complex:
    """Of unit length."""
    return (end - start) / abs(end - start) if end != start else 1


@dataclass(frozen=True)
class Stroke:
    """A polyline. A "filled" one is closed and shaded, as a part is; a "zone" is closed and tinted."""

    points: Sequence[Spot]
    style: Literal["solid", "thin", "dashed", "filled", "zone"] = "solid"

    @property
    def spots(self) -> list[complex]:
        return [complex(*spot) for spot in self.points]


@dataclass(frozen=True)
class Arrow:
    """A force or a movement. Its label stands at `start`."""

    start: Spot
    end: Spot
    label: str = ""

    @property
    def spots(self) -> list[complex]:
        return [complex(*self.start), complex(*self.end)]


@dataclass(frozen=True)
class Label:
    at: Spot  # its middle
    text: str

    @property
    def spots(self) -> list[complex]:
        return [complex(*self.at)]


@dataclass(frozen=True)
class Span:
    """A dimension, set off by `offset` to the left of the way from `start` to `end`."""

    start: Spot
    end: Spot
    label: str
    offset: float = 0.0

    @property
    def spots(self) -> list[complex]:
        """What it measures between, and then the ends of its line."""
        ends = [complex(*self.start), complex(*self.end)]
        return ends + [end + 1j * self.offset * way_between(*ends) for end in ends]


Mark = Stroke | Arrow | Label | Span


@dataclass(frozen=True)
class Sketch:
    title: str
    marks: Sequence[Mark]
