"""Labels for the end of a leader, which is at 0. Fonts lack these symbols, so they are geometry."""

import cmath
import math
from collections.abc import Callable, Sequence

import numpy as np

from underframe.export.drawing.sheet.lettering import LINE_PITCH, NORMAL, SMALL, number, width_of
from underframe.export.drawing.sheet.marks import (
    Arc,
    Fill,
    Plain,
    Stroke,
    arrow,
    centred,
    rectangle,
    shifted_plain,
    text,
)
from underframe.model.fabrication import LaidWeld
from underframe.model.parts.weldment import Weld
from underframe.model.workshop.controls import Control
from underframe.model.workshop.preparation import groove_of

_Label = Callable[[int], list[Plain]]

_PAD = 1.2
_LIFT = 1.5  # of text above its line
_FRAME = 7.0  # height of a tolerance frame and of a datum's box (ISO 7083)
_BALLOON = 4.5  # radius
_TICK = (complex(-2.0, 3.5), 0j, complex(4.3, 7.5))  # ISO 21920-1
_DATUM_FOOT = 1.6
_DATUM_STEM = 5.0
_SYMBOL = 4.0  # height of a weld's symbol
_JUNCTION = 1.4  # radius of the all-round circle
_FLAG = 7.0
_DASHED_BELOW = 1.2  # the identification line
_FORK = 2.5


def callout(first: str, *more: str, control: Control | None = None) -> _Label:
    """Text on a shelf, with smaller lines under it, and under those a tolerance frame."""

    def label(sign: int) -> list[Plain]:
        width = max([width_of(first, NORMAL), *(width_of(words, SMALL) for words in more)]) + 3 * _PAD
        left = 2 * _PAD if sign > 0 else _PAD - width
        under = (text(words, complex(left, -LINE_PITCH * SMALL * row)) for row, words in enumerate(more, 1))
        marks: list[Plain] = [Stroke((0j, complex(sign * width))), text(first, complex(left, _LIFT), NORMAL), *under]
        if control:
            marks += shifted_plain(_framed(control, sign), -1j * (LINE_PITCH * SMALL * len(more) + _PAD + _FRAME / 2))
        return marks

    return label


def _framed(control: Control, sign: int) -> list[Plain]:
    """The frame without its leader, and the datum's letter if it has one."""
    is_position = control.kind == "position"
    zone = f"{'Ø' * is_position}{number(control.zone, 3)}{' CZ' * (is_position and len(control.holes) > 1)}"
    _, *marks = _tolerance_frame(_sign_of(control.kind), [zone, *control.datums])(sign)
    foot = complex(sign * (_FORK + _FRAME / 2), -_FRAME / 2)
    return [*marks, *(datum(control.letter, foot, -1j) if control.letter else ())]


def _sign_of(kind: str) -> list[Plain]:
    radius = 1.6
    reach = 2.6
    slant = complex(1.8, 2.2)
    if kind == "position":
        return [Arc(0j, radius), Stroke((complex(-reach), complex(reach))), Stroke((-1j * reach, 1j * reach))]
    if kind == "run-out":
        return [Stroke((-slant, slant / 2)), arrow(slant, slant / abs(slant), 0.9)]
    if kind == "flatness":
        return [Stroke((-2.6 - 1.4j, 1.2 - 1.4j, 2.6 + 1.4j, -1.2 + 1.4j, -2.6 - 1.4j))]
    lean = cmath.rect(1, math.radians(60))
    tangents = (Stroke(tuple(lean * complex(end, side * radius) for end in (-reach, reach))) for side in (1, -1))
    return [Arc(0j, radius), *tangents]


def balloons(numbers: Sequence[int]) -> _Label:
    """Several in a row stand for the pieces of one joint."""

    def label(sign: int) -> list[Plain]:
        ordered = numbers[::sign]
        centres = [complex(sign * _BALLOON * (2 * index + 1)) for index in range(len(numbers))]
        figures = (centred(str(each), centre, NORMAL) for each, centre in zip(ordered, centres, strict=True))
        return [*(Arc(centre, _BALLOON) for centre in centres), *figures]

    return label


def roughness_mark(value: float) -> list[Plain]:
    """The sign for a machined surface, with its point at 0."""
    words = f"Ra {number(value)}"
    short, _, long = _TICK
    roof = long + width_of(words, SMALL) + 2 * _PAD
    lettered = text(words, long + complex(_PAD, -SMALL - _PAD), SMALL)
    return [Stroke((-short.conjugate(), *_TICK, roof)), lettered]


def roughness(value: float) -> _Label:
    def label(sign: int) -> list[Plain]:
        marks = roughness_mark(value)
        foot = _FRAME if sign > 0 else -marks[0].points[-1].real
        return [Stroke((0j, complex(foot + sign * _FORK))), *shifted_plain(marks, foot)]

    return label


def run_out(value: float, datum: str) -> _Label:
    """A tolerance frame for circular run-out (ISO 1101)."""
    return _tolerance_frame(_sign_of("run-out"), [number(value, 3), datum])


def position(value: float, datums: str) -> _Label:
    """A tolerance frame for the position of an axis, with one letter for each datum."""
    return _tolerance_frame(_sign_of("position"), [f"Ø{number(value, 3)}", *datums])


def _tolerance_frame(symbol: list[Plain], entries: Sequence[str]) -> _Label:
    def label(sign: int) -> list[Plain]:
        cells = [words for words in entries if words]
        widths = [max(width_of(words, NORMAL) + 2 * _PAD, _FRAME) for words in cells]
        left = _FORK if sign > 0 else -_FORK - _FRAME - sum(widths)
        half = _FRAME / 2
        marks: list[Plain] = [Stroke((0j, complex(sign * _FORK))), rectangle((left, -half, left + _FRAME, half))]
        marks += shifted_plain(symbol, complex(left + half))
        left += _FRAME
        for words, width in zip(cells, widths, strict=True):
            marks += [rectangle((left, -half, left + width, half)), centred(words, complex(left + width / 2), NORMAL)]
            left += width
        return marks

    return label


def datum(letter: str, foot: complex, outwards: complex) -> list[Plain]:
    """ISO 5459. In line with a diameter's dimension, it means that cylinder's axis."""
    base = _DATUM_FOOT * 1j * outwards
    middle = foot + outwards * (_DATUM_STEM + _FRAME / 2)
    half = _FRAME / 2
    return [
        Fill((foot + base, foot - base, foot + outwards * _DATUM_FOOT * math.sqrt(3))),
        Stroke((foot, foot + outwards * _DATUM_STEM)),
        rectangle((middle.real - half, middle.imag - half, middle.real + half, middle.imag + half)),
        centred(letter, middle, NORMAL),
    ]


def weld_kind(weld: Weld) -> str:
    return "flare bevel" if isinstance(weld, LaidWeld) and weld.is_flare else weld.kind


def weld_size(weld: Weld) -> str:
    """The throat of a fillet, the penetration of a butt or flare weld, and the width of a plug's slot or hole."""
    if isinstance(weld, LaidWeld) and weld.kind == "plug":
        centre = np.mean(weld.runs[0][:-1], axis=0)
        return f"d{number(2 * math.dist(centre, weld.runs[0][0]), 1)}"
    if isinstance(weld, LaidWeld) and weld.is_flare:
        return f"s{number(max(bead.inset for bead in weld.beads), 1)}"
    return {"fillet": "a", "butt": "s", "plug": "c"}[weld.kind] + number(weld.throat)


def weld_symbol(weld: Weld, length: str, reference: str) -> _Label:
    """ISO 2553, system A: a symbol on the full line is for the arrow's side."""

    def label(sign: int) -> list[Plain]:
        size = weld_size(weld)
        before = width_of(size, NORMAL) + _PAD
        after = width_of(length, NORMAL) + _PAD if length else 0.0
        lead = 2 * _FORK
        total = lead + before + 1.5 * _SYMBOL + after + _FORK
        left = lead if sign > 0 else _FORK - total
        end = complex(sign * total)
        marks: list[Plain] = [Stroke((0j, end))]
        for side in (1, -1) if weld.both_sides else (1,):
            baseline = _LIFT * 1j if side > 0 else -(NORMAL + _PAD) * 1j
            marks.append(text(size, left + baseline, NORMAL))
            marks += [Stroke(tuple(left + before + complex(p.real, side * p.imag) for p in _weld_shape(weld)))]
            if length:
                marks.append(text(length, left + before + 1.5 * _SYMBOL + _PAD + baseline, NORMAL))
        if not weld.both_sides:  # a symmetrical weld needs no dashed line
            marks.append(Stroke((sign * _FORK - _DASHED_BELOW * 1j, end - _DASHED_BELOW * 1j), "hidden"))
        if weld.all_round:
            marks.append(Arc(0j, _JUNCTION))
        if weld.on_site:
            top = (_FLAG + _FORK) * 1j
            marks += [Stroke((0j, top)), Fill((top, top - _FORK * 1j, top + complex(sign * _SYMBOL, -_FORK / 2)))]
        marks.append(Stroke((end + complex(sign, 1) * _FORK, end, end + complex(sign, -1) * _FORK)))
        return [*marks, text(reference, end + sign * (_FORK + _PAD / 2) - 0.5j * SMALL, SMALL, (1 - sign) / 2)]

    return label


def _weld_shape(weld: Weld) -> list[complex]:
    shapes: dict[str, tuple[complex, ...]] = {
        "fillet": (0, 1j, 1),
        "flare bevel": (
            1j,
            0,
            0.3,
            *(1 + 0.3j + cmath.rect(0.7, math.radians(angle)) for angle in range(180, 89, -15)),
        ),
        "plug": (0, 0.8j, 1.5 + 0.8j, 1.5),
        # The sign for a butt weld whose preparation is left to the welding procedure.
        "butt": (0, 1j, 1 + 1j, 1, 1j, 1 + 1j, 0),
        "square": (0.2 + 1j, 0.2, 0.8, 0.8 + 1j),
        "V": (1j, 0.5, 1 + 1j),
        "bevel": (1j, 0, 1 + 1j),
    }
    groove = groove_of(weld)
    return [point * _SYMBOL for point in shapes[groove.kind if groove else weld_kind(weld)]]
