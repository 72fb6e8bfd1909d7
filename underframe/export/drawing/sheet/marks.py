"""What a sheet is made of, in mm on the paper. The PDF and the DXF are both written from these.

A point on the paper is a complex number, so that turning is multiplying.
"""

import cmath
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from underframe.export.drawing.sheet.lettering import DESCENT, SMALL, one_line, width_of
from underframe.model.geometry.placement import Point

Pen = Literal["frame", "outline", "thin", "hidden", "centre", "phantom"]
Box = tuple[float, float, float, float]

WEIGHTS: dict[Pen, float] = {
    "frame": 0.7,
    "outline": 0.5,
    "thin": 0.25,
    "hidden": 0.25,
    "centre": 0.25,
    "phantom": 0.25,
}
DASHES: dict[Pen, tuple[float, ...]] = {  # ISO 128-2: lengths of line and of gap in turn
    "hidden": (3.0, 0.75),
    "centre": (7.0, 1.0, 0.5, 1.0),
    "phantom": (7.0, 1.0, 0.5, 1.0, 0.5, 1.0),
}
ARROW = 3.0
HATCH_PITCH = 2.0
RISING = cmath.rect(1, math.pi / 4)
_ARROW_HALF_WIDTH = 0.5
_ARC_STEP = 0.2  # radians between the points that stand for an arc when room is looked for


@dataclass(frozen=True)
class Stroke:
    points: tuple[complex, ...]
    pen: Pen = "thin"

    def shifted(self, by: complex) -> "Stroke":
        return Stroke(_moved(self.points, by), self.pen)


@dataclass(frozen=True)
class Arc:
    """Anticlockwise, in radians."""

    centre: complex
    radius: float
    pen: Pen = "thin"
    start: float = 0.0
    sweep: float = math.tau

    @cached_property
    def points(self) -> tuple[complex, ...]:
        count = math.ceil(self.sweep / _ARC_STEP) or 1
        return tuple(
            self.centre + cmath.rect(self.radius, self.start + self.sweep * n / count) for n in range(count + 1)
        )

    def shifted(self, by: complex) -> "Arc":
        return Arc(self.centre + by, self.radius, self.pen, self.start, self.sweep)


@dataclass(frozen=True)
class Fill:
    """A black triangle."""

    points: tuple[complex, ...]

    def shifted(self, by: complex) -> "Fill":
        return Fill(_moved(self.points, by))


@dataclass(frozen=True)
class Hatch:
    rings: tuple[tuple[complex, ...], ...]  # closed, and the outer one first
    along: complex = RISING
    pitch: float = HATCH_PITCH

    @property
    def points(self) -> tuple[complex, ...]:
        return self.rings[0]

    def shifted(self, by: complex) -> "Hatch":
        return Hatch(tuple(_moved(ring, by) for ring in self.rings), self.along, self.pitch)


@dataclass(frozen=True)
class Text:
    text: str
    at: complex  # the left end of its baseline
    height: float
    along: complex = 1

    @cached_property
    def points(self) -> tuple[complex, ...]:
        """The corners of the room that it takes."""
        width = width_of(self.text, self.height)
        low = -DESCENT * self.height
        corners = (complex(0, low), complex(width, low), complex(width, self.height), complex(0, self.height))
        return tuple(self.at + corner * self.along for corner in corners)

    def shifted(self, by: complex) -> "Text":
        return Text(self.text, self.at + by, self.height, self.along)


Plain = Stroke | Arc | Fill | Hatch | Text


@dataclass(frozen=True)
class Dimension:
    """Its picture, and what it measures. `defining` is on the paper:

    linear: both measured points and a point of the dimension line; diameter: two opposite points of the circle;
    radius: the centre and a point of the arc; angular: the vertex, a point on each leg and one on the dimension's arc.
    """

    kind: Literal["linear", "diameter", "radius", "angular"]
    value: float  # mm or degrees, on the part
    form: str  # its text, with <> for the value
    decimals: int
    defining: tuple[complex, ...]
    marks: tuple[Plain, ...]
    along: complex = 1
    anchors: tuple[Point, ...] = ()  # what a linear dimension joins, in the part's axes
    direction: Point | None = None  # along which it measures there

    @property
    def text(self) -> Text:
        return next(mark for mark in self.marks if isinstance(mark, Text))

    def shifted(self, by: complex) -> "Dimension":
        return replace(self, defining=_moved(self.defining, by), marks=tuple(shifted_plain(self.marks, by)))


Mark = Plain | Dimension


@dataclass(frozen=True)
class Sheet:
    width: float
    height: float
    marks: tuple[Mark, ...]


def text(words: str, at: complex, height: float = SMALL, share: float = 0.0, along: complex = 1) -> Text:
    """With the point that is `share` of the way along its baseline on `at`."""
    words = one_line(words)
    return Text(words, at - along * share * width_of(words, height), height, along)


def centred(words: str, at: complex, height: float) -> Text:
    return text(words, at - 0.5j * height, height, 0.5)


def arrow(tip: complex, heading: complex, size: float = 1.0) -> Fill:
    wings = (complex(ARROW, side * _ARROW_HALF_WIDTH) * size for side in (1, -1))
    return Fill((tip, *(tip - heading * wing for wing in wings)))


def rectangle(box: Box, pen: Pen = "thin") -> Stroke:
    left, bottom, right, top = box
    corners = (complex(left, bottom), complex(right, bottom), complex(right, top), complex(left, top))
    return Stroke((*corners, corners[0]), pen)


def plain(marks: Iterable[Mark]) -> Iterator[Plain]:
    for mark in marks:
        yield from mark.marks if isinstance(mark, Dimension) else (mark,)


def box_of(points: Sequence[complex]) -> Box:
    xs = [point.real for point in points]
    ys = [point.imag for point in points]
    return min(xs), min(ys), max(xs), max(ys)


def bounds(marks: Iterable[Mark]) -> Box:
    return box_of([point for mark in plain(marks) for point in mark.points])


def shifted(marks: Iterable[Mark], by: complex) -> list[Mark]:
    return [mark.shifted(by) for mark in marks]


def shifted_plain(marks: Iterable[Plain], by: complex) -> list[Plain]:
    return [mark.shifted(by) for mark in marks]


def _moved(points: Iterable[complex], by: complex) -> tuple[complex, ...]:
    return tuple([point + by for point in points])
