"""A figure for the report, drawn to one scale with y upwards. Any unit of length will do."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

Spot = tuple[float, float]


@dataclass(frozen=True)
class Stroke:
    """A polyline. A "filled" one is closed and shaded, as a part is; a "zone" is closed and tinted."""

    points: Sequence[Spot]
    style: Literal["solid", "thin", "dashed", "filled", "zone"] = "solid"


@dataclass(frozen=True)
class Arrow:
    """A force or a movement. Its label stands at `start`."""

    start: Spot
    end: Spot
    label: str = ""


@dataclass(frozen=True)
class Label:
    at: Spot  # its middle
    text: str


@dataclass(frozen=True)
class Span:
    """A dimension, set off by `offset` to the left of the way from `start` to `end`."""

    start: Spot
    end: Spot
    label: str
    offset: float = 0.0


@dataclass(frozen=True)
class Sketch:
    title: str
    marks: Sequence[Stroke | Arrow | Label | Span]
