"""Leaders: a search for the shortest one whose label is clear of everything."""

import cmath
import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, count
from typing import Literal

import numpy as np
import shapely

from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.marks import ARROW, Arc, Dimension, Plain, Stroke, arrow, bounds, shifted_plain
from underframe.export.drawing.views.room import CLEAR, coordinates
from underframe.export.drawing.views.view import View
from underframe.model.geometry.placement import Array
from underframe.model.workshop.controls import Control

Label = Callable[[int], Sequence[Plain]]
"""Marks for the end of a leader at 0, running to the right for +1 and to the left for −1."""

SLANTS = tuple(cmath.rect(1, math.radians(quarter + angle)) for angle in (60, 30) for quarter in (0, 90, 180, 270))
_SPOKES = tuple(cmath.rect(1, math.radians(angle)) for angle in range(0, 360, 15) if angle % 90)
_LENGTHS = np.array([9.0, 13, 17, 22, 28, 35, 43, 52, 63, 75])
# What a leader will grow by, in mm, rather than cross a line of the part, cross a dimension, or widen the view by 1.
_PAST_OUTLINE = 4.0
_PAST_NOTATION = 16.0
_WIDENING = 0.35
_DOT = 0.25  # radius of a circle that the thickest pen fills
_ELBOW_ROOM = 2.5  # between a label and a dimension line, or text beside it
_TRIED = 150  # of the shortest leaders with a clear label
_LEANS = (0, 12, -12, 25, -25, 40, -40)  # degrees
_EITHER_SIDE = (0, 180)  # of an arc, along its spoke
_ALL_WAYS = tuple(range(0, 360, 15))
# Each search in turn: how its leaders may lean, what is added to their lengths, and that they must not cross text.
_ROUNDS = (((0,), 0, True), (_LEANS, 0, True), (_LEANS, 70, True), (_ALL_WAYS, 0, True), (_ALL_WAYS, 70, True))
_GROWN = np.array([-1, -1, 1, 1])  # outwards, for each side of a box
_FACING = 0.4  # cosine, between a leader and the normal of what it points at
_NIL = 1e-9
_AWKWARD = 18.0  # and one that starts beside another arrow, or could be taken for an extension line
_NEARLY_UPRIGHT = 0.4  # cosine
_STEEPER = 3.0  # what a flat leader costs more than a steep one


@dataclass(frozen=True)
class Aim:
    """A point on the paper, and the directions in which a leader may leave it."""

    point: complex
    directions: Sequence[complex] = SLANTS
    on_face: bool = False  # ends in a dot, where one on an edge has an arrow


def facing(point: complex, outwards: complex) -> Aim:
    return Aim(point, [slant for slant in SLANTS if (slant * abs(outwards) / outwards).real > _FACING])


def round_circle(view: View, centre: complex, radius: float) -> list[Aim]:
    return [Aim(view.paper(centre) + radius * view.scale * slant, (slant,)) for slant in _SPOKES]


def add_leader(view: View, aims: Iterable[Aim], label: Label) -> None:
    view.annotate(*_leader(view, list(aims), label)[0])


def add_size(
    view: View,
    kind: Literal["diameter", "radius"],
    value: float,
    form: str,
    aims: Sequence[Aim],
    *more: str,
    control: Control | None = None,
) -> None:
    """A diameter or a radius on a leader. An aim's direction is a spoke: outwards, or inwards if `value` < 0."""
    size = abs(value)
    label = callout(form.replace("<>", number(size), 1), *more, control=control)
    marks, tip = _leader(view, aims, label, fan=False)
    spoke = next(aim.directions[0] for aim in aims if aim.point == tip)
    view.annotate(
        Dimension(
            kind=kind,
            value=size,
            form=form,
            decimals=2,
            defining=(tip - spoke * value * view.scale, tip),
            marks=tuple(marks),
        )
    )


def _leader(view: View, aims: Sequence[Aim], label: Label, fan: bool = True) -> tuple[list[Plain], complex]:
    """Its marks and its tip. With `fan`, a leader that is hemmed in may lean away from its directions."""
    labels = {sign: label(sign) for sign in (1, -1)}
    boxes = {sign: np.add(bounds(marks), _GROWN * CLEAR) for sign, marks in labels.items()}
    searches = (
        _search(
            view, aims, boxes, leans=leans if fan or len(leans) == 1 else _EITHER_SIDE, beyond=beyond, polite=polite
        )
        for leans, beyond, polite in chain(_ROUNDS, ((_LEANS, far, False) for far in count(0, int(_LENGTHS[-1]))))
    )
    tip, heading, length = next(found for found in searches if found)
    knee = tip + heading * length
    sign = 1 if heading.real > -_NIL else -1
    view.room.texts.add(shapely.box(*boxes[sign] + np.tile((knee.real, knee.imag), 2)))
    view.room.tips.add(shapely.Point(tip.real, tip.imag))
    end = Arc(tip, _DOT, "frame") if aims[0].on_face else arrow(tip, -heading)
    return [Stroke((tip, knee)), end, *shifted_plain(labels[sign], knee)], tip


def _search(
    view: View, aims: Sequence[Aim], boxes: Mapping[int, Array], leans: Sequence[float], beyond: float, polite: bool
) -> tuple[complex, complex, float] | None:
    """The cheapest tip, heading and length. Unless it is `polite`, the line may cross text."""
    room = view.room
    turns = np.exp(1j * np.radians(leans))
    starts = np.array([(aim.point, way * turn) for aim in aims for way in aim.directions for turn in turns])
    tips, headings = np.repeat(starts, len(_LENGTHS), axis=0).T
    lengths = np.tile(_LENGTHS + beyond, len(starts))
    knees = tips + headings * lengths
    corners = np.tile(coordinates(knees), 2) + np.where((headings.real > -_NIL)[:, None], boxes[1], boxes[-1])
    near = shapely.box(*(np.tile(coordinates(starts[:, 0]), 2) + _GROWN * ARROW).T)
    crowded = np.repeat((room.rules.hits(near) + room.tips.hits(near)) > 0, len(_LENGTHS))
    costs = lengths + _WIDENING * np.maximum((corners - view.box) * _GROWN, 0).sum(axis=1)
    costs += (
        _AWKWARD * crowded + _AWKWARD * (np.abs(headings.real) < _NEARLY_UPRIGHT) + _STEEPER * np.abs(headings.real)
    )
    shapes = shapely.box(*corners.T)
    clear = np.argsort(np.round(costs, 6), kind="stable")
    for taken in (room.metal, room.notation, room.drawn):
        clear = clear[taken.hits(shapes[clear]) == 0]
    clear = clear[room.texts.hits(shapely.box(*(corners[clear] + _GROWN * (_ELBOW_ROOM, 0, _ELBOW_ROOM, 0)).T)) == 0]
    clear = clear[room.rules.hits(shapely.box(*(corners[clear] + _GROWN * _ELBOW_ROOM).T)) == 0]
    lines = shapely.linestrings(coordinates(np.column_stack([tips + headings * ARROW / 2, knees])[clear]))
    if polite:
        open_way = room.texts.hits(lines) == 0
        clear = clear[open_way]
        lines = lines[open_way]
    if not len(clear):
        return None
    clear = clear[:_TRIED]
    lines = lines[:_TRIED]
    crossings = _PAST_OUTLINE * room.drawn.hits(lines) + _PAST_NOTATION * room.notation.hits(lines)
    best = clear[np.argmin(np.round(costs[clear] + crossings, 6))]
    return complex(tips[best]), complex(headings[best]), float(lengths[best])
