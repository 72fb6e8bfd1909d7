"""Lays a sketch out in SVG coordinates. The template draws it, and so escapes its text."""

import cmath
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from underframe.model.findings.sketch import Arrow, Label, Sketch, Span, Stroke, way_between

WIDTH = 520
_MOST_HEIGHT = 380
_MARGIN = complex(56, 26)  # room for labels
_HEAD = complex(9, 3)  # length and half width
_LETTER = complex(3.3, 8)  # half the width and height that one takes

Mark = Stroke | Arrow | Label | Span


@dataclass(frozen=True)
class Line:
    points: str
    style: str


@dataclass(frozen=True)
class Text:
    x: float
    y: float
    text: str
    turn: float = 0.0


@dataclass(frozen=True)
class Drawn:
    height: int
    lines: list[Line]
    texts: list[Text]


def drawn(sketch: Sketch) -> Drawn:
    spots = [spot for mark in sketch.marks for spot in mark.spots] or [0j]
    low = complex(min(s.real for s in spots), min(s.imag for s in spots))
    size = complex(max(s.real for s in spots), max(s.imag for s in spots)) - low
    room = complex(WIDTH, _MOST_HEIGHT) - 2 * _MARGIN
    scale = 1 / (max(size.real / room.real, size.imag / room.imag) or 1)
    height = math.ceil(size.imag * scale + 2 * _MARGIN.imag)

    def place(spot: complex) -> complex:
        return ((spot - low - size / 2) * scale).conjugate() + complex(WIDTH, height) / 2

    pieces = [piece for mark in sketch.marks for piece in _pieces(mark, place)]
    return Drawn(height, [p for p in pieces if isinstance(p, Line)], [p for p in pieces if isinstance(p, Text)])


def _line(points: list[complex], style: str) -> Line:
    closed = points + points[:1] if style in ("filled", "zone", "head", "tick") else points
    return Line(" ".join(f"{p.real:.1f},{p.imag:.1f}" for p in closed), style)


def _head(start: complex, end: complex, style: str, size: complex = _HEAD) -> Line:
    return _line([end, end - size * way_between(start, end), end - size.conjugate() * way_between(start, end)], style)


def _text(at: complex, text: str, turn: float = 0.0) -> Text:
    return Text(round(at.real, 1), round(at.imag, 1), text, round(turn, 1))


def _pieces(mark: Mark, place: Callable[[complex], complex]) -> Iterator[Line | Text]:
    spots = [place(spot) for spot in mark.spots]
    match mark:
        case Stroke():
            yield _line(spots, mark.style)
        case Label():
            yield _text(spots[0], mark.text)
        case Arrow():
            back = way_between(*spots[::-1])
            yield from (_line(spots, "force"), _head(spots[0], spots[1], "head"))
            clear = complex(back.real * _LETTER.real * (len(mark.label) + 1), back.imag * _LETTER.imag)
            yield _text(spots[0] + clear, mark.label)
        case Span():
            start, end, first, last = spots
            yield _line([start, first, last, end], "thin")
            yield from (_head(a, b, "tick", 0.6 * _HEAD) for a, b in ((first, last), (last, first)))
            way = way_between(first, last)
            way = way if way.real > 1e-6 or (abs(way.real) <= 1e-6 and way.imag < 0) else -way  # so that it reads
            yield _text((first + last) / 2 - 1j * way * _LETTER.imag, mark.label, math.degrees(cmath.phase(way)))
