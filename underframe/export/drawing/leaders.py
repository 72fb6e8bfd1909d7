"""Leaders: a search for the shortest one whose label is clear of everything."""

import cmath
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Literal

import numpy as np
import shapely

from underframe.export.drawing.lettering import number
from underframe.export.drawing.marks import ARROW, Arc, Dimension, Plain, Stroke, arrow, bounds, shifted_plain
from underframe.export.drawing.room import CLEAR, coordinates
from underframe.export.drawing.symbols import callout
from underframe.export.drawing.view import View

Label = Callable[[int], Sequence[Plain]]
"""Marks for the end of a leader at 0, running to the right for +1 and to the left for −1."""

SLANTS = tuple(cmath.rect(1, math.radians(quarter + angle)) for angle in (60, 30) for quarter in (0, 90, 180, 270))
_LENGTHS = np.array([9.0, 13, 17, 22, 28, 35, 43, 52, 63, 75])
# What a leader will grow by, in mm, rather than cross a line of the part, cross a dimension, or widen the view by 1.
_PAST_OUTLINE, _PAST_NOTATION, _WIDENING = 4.0, 16.0, 0.35
_DOT = 0.25  # radius of a circle that the thickest pen fills
_ELBOW_ROOM = 2.5  # along the line, between a label and other text
_TRIED = 150  # of the shortest leaders with a clear label
_ROUNDS = 4  # of ever longer leaders, before one may cross text
_STEEPER = 3.0  # what a flat leader costs more than a steep one


@dataclass(frozen=True)
class Aim:
    """A point on the paper, and the directions in which a leader may leave it."""

    point: complex
    directions: Sequence[complex] = SLANTS
    on_face: bool = False  # ends in a dot, where one on an edge has an arrow


def facing(point: complex, outwards: complex) -> Aim:
    return Aim(point, [slant for slant in SLANTS if (slant / outwards).real * abs(outwards) > 0.4])


def round_circle(view: View, centre: complex, radius: float) -> list[Aim]:
    return [Aim(view.paper(centre) + radius * view.scale * slant, (slant,)) for slant in SLANTS]


def add_leader(view: View, aims: Iterable[Aim], label: Label) -> None:
    view.annotate(*_leader(view, list(aims), label)[0])


def add_size(
    view: View, kind: Literal["diameter", "radius"], value: float, form: str, aims: Sequence[Aim], *more: str
) -> None:
    """A diameter or a radius on a leader. An aim's direction is a spoke: outwards, or inwards if `value` < 0."""
    size = abs(value)
    marks, tip, heading = _leader(view, aims, callout(form.replace("<>", number(size), 1), *more))
    view.annotate(Dimension(kind, size, form, 2, (tip - heading * value * view.scale, tip), tuple(marks)))


def _leader(view: View, aims: Sequence[Aim], label: Label) -> tuple[list[Plain], complex, complex]:
    room = view.room
    labels = {sign: label(sign) for sign in (1, -1)}
    boxes = {sign: np.add(bounds(marks), np.array([-1, -1, 1, 1]) * CLEAR) for sign, marks in labels.items()}
    starts = np.array([(aim.point, heading) for aim in aims for heading in aim.directions], dtype=complex)
    tips, headings = np.repeat(starts, len(_LENGTHS), axis=0).T
    left, bottom, right, top = view.box
    for attempt in count():
        lengths = np.tile(_LENGTHS + attempt * _LENGTHS[-1], len(starts))
        knees = tips + headings * lengths
        rightwards = headings.real > -1e-9
        corners = np.tile(coordinates(knees), 2) + np.where(rightwards[:, None], boxes[1], boxes[-1])
        beyond = np.maximum((corners - (left, bottom, right, top)) * (-1, -1, 1, 1), 0).sum(axis=1)
        costs = np.round(lengths + _WIDENING * beyond + _STEEPER * np.abs(headings.real), 6)
        shapes, clear = shapely.box(*corners.T), np.argsort(costs, kind="stable")
        for taken in (room.metal, room.notation, room.drawn):
            clear = clear[taken.hits(shapes[clear]) == 0]
        clear = clear[room.texts.hits(shapely.box(*(corners[clear] + np.array([-1, 0, 1, 0]) * _ELBOW_ROOM).T)) == 0]
        lines = shapely.linestrings(coordinates(np.column_stack([tips + headings * ARROW / 2, knees])[clear]))
        if attempt < _ROUNDS:
            open_way = room.texts.hits(lines) == 0
            clear, lines = clear[open_way], lines[open_way]
        if len(clear):
            break
    clear, lines = clear[:_TRIED], lines[:_TRIED]
    crossings = _PAST_OUTLINE * room.drawn.hits(lines) + _PAST_NOTATION * room.notation.hits(lines)
    best = clear[np.argmin(costs[clear] + crossings)]
    tip, heading, knee = complex(tips[best]), complex(headings[best]), complex(knees[best])
    room.texts.add(shapes[best])
    marks = shifted_plain(labels[1 if rightwards[best] else -1], knee)
    end = Arc(tip, _DOT, "frame") if aims[0].on_face else arrow(tip, -heading)
    return [Stroke((tip, knee)), end, *marks], tip, heading
