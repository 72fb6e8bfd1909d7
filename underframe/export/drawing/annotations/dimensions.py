"""Linear and angular dimensions (ISO 129-1), each put at the nearest place where its text is clear."""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, count, product

import numpy as np
import shapely

from underframe.export.drawing.sheet.lettering import NORMAL, number, width_of
from underframe.export.drawing.sheet.marks import ARROW, Arc, Dimension, Plain, Stroke, Text, arrow, text
from underframe.export.drawing.views.room import Shapes, area, line, round_text
from underframe.export.drawing.views.view import View
from underframe.model.geometry.placement import Point

STAND_OFF = 10.0  # from the outline to the first dimension line
_PITCH = 7.5  # between dimension lines
_TEXT_LIFT = 1.7
_GAP = 0.8  # of an extension line from the part
_PAST = 1.5  # and past the dimension line
_TAIL = ARROW + 1.5  # of the dimension line, behind an arrow that is outside
_NARROW = 2 * ARROW + 1.5  # the arrows of a shorter dimension go outside
_NARROW_ANGLE = math.radians(46)  # the text of a smaller one may stand beside it
_PATIENCE = 14  # rows tried before an extension line is broken where it meets text
_CROWDING = 7.0  # mm of extension line that one more row on a side is worth
_SLIDE = 4.0
_NIL = 1e-6


@dataclass(frozen=True)
class Span:
    """A distance along `direction`. Each end may offer several points that all give the same distance."""

    starts: Sequence[Point]
    ends: Sequence[Point]
    direction: Point
    form: str = "<>"
    side: complex = 0  # roughly where it goes on the paper; 0 takes the nearer side
    decimals: int = 2
    close: bool = False  # to its own ends, rather than outside the whole view

    @property
    def value(self) -> float:
        return abs(float(np.dot(np.subtract(self.ends[0], self.starts[0]), self.direction)))

    @property
    def words(self) -> str:
        return self.form.replace("<>", number(self.value, self.decimals), 1)


@dataclass(frozen=True)
class _Plan:
    """A span in axes of its own: x along its text, y up from it."""

    span: Span
    along: complex
    sign: int  # of y, towards its side
    anchors: tuple[Point, Point]
    ends: tuple[complex, complex]  # the left one first
    edge: float  # y of the view's outline on that side

    @property
    def length(self) -> float:
        return self.ends[1].real - self.ends[0].real

    def extensions(self, level: float) -> list[tuple[complex, complex]]:
        tips = ((end + self.sign * _GAP * 1j, complex(end.real, level + self.sign * _PAST)) for end in self.ends)
        return [(foot * self.along, tip * self.along) for foot, tip in tips]


def readable(direction: complex) -> complex:
    """The one of ±direction along which text reads from the bottom or from the right."""
    along = direction / abs(direction)
    return along if along.real > _NIL or (along.real > -_NIL and along.imag > 0) else -along


def add_spans(view: View, spans: Sequence[Span]) -> None:
    """The shortest go nearest, so that no extension line need cross a dimension line."""
    plans: list[_Plan] = []
    for span in sorted((span for span in spans if span.value > _NIL), key=lambda span: round(span.value, 6)):
        plans.append(min(_plans(view, span), key=lambda plan: _effort(plan, plans)))
    # Text keeps off the extension lines that are still to come, as far out as they are likely to run.
    reaches = (STAND_OFF + _PITCH * (len(_beside(plan, plans)) - 1) for plan in plans)
    rays = [
        [line(*ends) for ends in p.extensions(p.edge + p.sign * far)] for p, far in zip(plans, reaches, strict=True)
    ]
    for index, plan in enumerate(plans):
        _place(view, plan, Shapes(ray for later in rays[index + 1 :] for ray in later))


def _plans(view: View, span: Span) -> Iterator[_Plan]:
    along = readable(view.sight.flat(span.direction))
    heights = (view.outline / along).imag
    for sign in (-1, 1):
        if (span.side / along).imag * sign >= 0:
            offers = ([(view.at(point) / along, point) for point in points] for points in (span.starts, span.ends))
            nearest = (max(offer, key=lambda each, sign=sign: round(sign * each[0].imag, 6)) for offer in offers)  # type: ignore[misc]
            (a, first), (b, second) = sorted(nearest, key=lambda each: each[0].real)
            edge = sign * max(-math.inf if span.close else float((sign * heights).max()), sign * a.imag, sign * b.imag)
            yield _Plan(span=span, along=along, sign=sign, anchors=(first, second), ends=(a, b), edge=edge)


def _beside(plan: _Plan, others: list[_Plan]) -> list[_Plan]:
    return [other for other in others if abs(other.along * other.sign - plan.along * plan.sign) < _NIL]


def _effort(plan: _Plan, others: list[_Plan]) -> float:
    low, high = (end.real for end in plan.ends)
    rows = [(other.ends[0].real, other.ends[1].real) for other in _beside(plan, others)]
    under = sum(a < high - _NIL and b > low + _NIL for a, b in rows)
    crossed = sum(a < low - _NIL < b - 2 * _NIL or a + 2 * _NIL < high + _NIL < b for a, b in rows)
    return round(sum(abs(plan.edge - end.imag) for end in plan.ends) + _CROWDING * (under + 3 * crossed), 6)


def _text_places(low: float, high: float, width: float) -> list[tuple[float, float]]:
    """Middles for the text, each with its cost in rows."""
    middle = (low + high) / 2
    slack = (high - low - width) / 2 - 1
    places = [(0.0, middle)] if slack >= 0 else []
    for step, sign in product(range(1, 5), (1, -1)):
        if slack > _SLIDE / 2:
            places.append((0.1 * step, middle + sign * slack * step / 4))
    clear = (high - low + width) / 2 + (_TAIL if high - low < _NARROW else ARROW)
    outside = product(range(6), (1, -1))
    return places + [(1.2 + 0.45 * step, middle + sign * (clear + _SLIDE * step)) for step, sign in outside]


def _place(view: View, plan: _Plan, coming: Shapes) -> None:
    room = view.room
    words = plan.span.words
    low, high = (end.real for end in plan.ends)
    places = _text_places(low, high, width_of(words, NORMAL))
    for first, may_break in chain([(0, False)], ((row, True) for row in count(0, _PATIENCE))):
        tries = sorted((row + cost, row, x) for row in range(first, first + _PATIENCE) for cost, x in places)
        barred: set[int] = set()
        for _, row, x in tries:
            if row in barred:
                continue
            level = plan.edge + plan.sign * (STAND_OFF + row * _PITCH)
            lane = _lane(low, high, level, plan.along)
            if room.rules.meets(lane) or (plan.span.close and room.drawn.meets(lane)):
                barred.add(row)
                continue
            label = text(words, complex(x, level + _TEXT_LIFT) * plan.along, NORMAL, 0.5, plan.along)
            marks, reach = _ruled(low, high, level, plan.along, label)
            extensions = plan.extensions(level)
            shape = round_text(label)
            lines = [line(*marks[0].points), *(line(*ends) for ends in extensions if not may_break)]
            own = (line(*ends) for ends in extensions)
            if any(map(shape.intersects, own)) or not room.is_free(shape) or coming.meets(shape):
                continue
            if room.texts.meets(*lines) or room.rules.meets(_lane(*reach, level, plan.along)):
                continue
            pieces = [piece for ends in extensions for piece in room.texts.outside(line(*ends))] if may_break else []
            extensions = [
                (complex(*each.coords[0]), complex(*each.coords[-1])) for each in pieces if each.length
            ] or extensions
            defining = (*(end * plan.along for end in plan.ends), complex(high, level) * plan.along)
            _record(
                view,
                plan.span,
                defining,
                marks=(*marks, *map(Stroke, extensions), label),
                along=plan.along,
                anchors=plan.anchors,
            )
            return


def _lane(low: float, high: float, level: float, along: complex) -> shapely.Geometry:
    """A little short of its ends, so that dimensions can follow one another in a row."""
    inset = min(0.05, (high - low) / 4)
    half = _PITCH / 2
    corners = ((low + inset, -half), (high - inset, -half), (high - inset, half), (low + inset, half))
    return area([complex(x, level + y) * along for x, y in corners])


def _ruled(
    low: float, high: float, level: float, along: complex, label: Text
) -> tuple[list[Plain], tuple[float, float]]:
    """The dimension line, which runs on under a text that is outside, its arrows, and how far it reaches."""
    sense, tail = (-1, _TAIL) if high - low < _NARROW else (1, 0.0)
    under = [(corner / along).real for corner in label.points]
    reach = (min(low - tail, *under), max(high + tail, *under))
    a, b, start, end = (complex(x, level) * along for x in (low, high, *reach))
    return [Stroke((start, end)), arrow(a, -sense * along), arrow(b, sense * along)], reach


def _record(
    view: View,
    span: Span,
    defining: tuple[complex, ...],
    marks: tuple[Plain, ...],
    along: complex,
    anchors: tuple[Point, ...],
) -> None:
    view.annotate(
        Dimension(
            kind="linear",
            value=span.value,
            form=span.form,
            decimals=span.decimals,
            defining=defining,
            marks=marks,
            along=along,
            anchors=anchors,
            direction=span.direction,
        )
    )
    view.room.rules.add(line(*marks[0].points))


def add_across(view: View, choices: Sequence[Span]) -> tuple[complex, complex]:
    """A dimension right across the part, with no extension lines, at the best of several places. Returns its ends."""
    along = readable(view.sight.flat(choices[0].direction))
    words = choices[0].words
    half = width_of(words, NORMAL) / 2
    for step in count():
        for span in choices:
            anchors = sorted((span.starts[0], span.ends[0]), key=lambda point: (view.at(point) / along).real)
            a, b = (view.at(point) / along for point in anchors)
            middle = (a.real + b.real) / 2
            inside = [x for x in (middle, (middle + b.real) / 2, middle + half + 1.5) if x + half < b.real - 1]
            for x in [b.real + half + _TAIL + _SLIDE * (step - 1)] if step else inside:
                label = text(words, complex(x, a.imag + _TEXT_LIFT) * along, NORMAL, 0.5, along)
                marks, _ = _ruled(a.real, b.real, a.imag, along, label)
                blocked = step < 2 * _PATIENCE and view.room.texts.meets(line(*marks[0].points))
                if not blocked and view.room.is_free(round_text(label)):
                    _record(
                        view,
                        span,
                        defining=(a * along, b * along, b * along),
                        marks=(*marks, label),
                        along=along,
                        anchors=tuple(anchors),
                    )
                    return a * along, b * along
    raise AssertionError("the paper has no end, so there is always room")


def add_angle(view: View, vertex: complex, legs: tuple[complex, complex], drawn: tuple[float, float]) -> None:
    """The smaller angle between two directions from `vertex`. The part already draws `drawn` mm of each leg."""
    sweep = cmath.phase(legs[1] / legs[0])
    order = (0, 1) if sweep > 0 else (1, 0)
    first, last = (legs[index] / abs(legs[index]) for index in order)
    centre = view.paper(vertex)
    sweep = abs(sweep)
    words = f"{number(math.degrees(sweep), 1)}°"
    clear = abs(complex(width_of(words, NORMAL), NORMAL)) / 2 + 1
    shares = (0.5, 0.3, 0.7, 0.15, 0.85, *((-0.6, 1.6) if sweep < _NARROW_ANGLE else ()))
    for step, share in ((step, share) for step in count() for share in shares):
        radius = max(STAND_OFF, min(_NARROW / sweep, 4 * STAND_OFF)) + _SLIDE * step
        spoke = first * cmath.rect(1, share * sweep)
        label = text(words, centre + spoke * (radius + clear) - 0.5j * NORMAL, NORMAL, 0.5)
        arc = Arc(centre, radius, "thin", cmath.phase(first), sweep)
        own = (line(centre + (radius - ARROW) * leg, centre + (radius + _PAST) * leg) for leg in (first, last))
        if any(map(round_text(label).intersects, own)):
            continue
        if view.room.is_free(round_text(label)) and (step > _PATIENCE or not view.room.texts.meets(line(*arc.points))):
            break
    sense = 1 if radius * sweep >= _NARROW else -1
    marks: list[Plain] = [arc, label]
    for leg, turn, index in zip((first, last), (-1, 1), order, strict=True):
        lean = cmath.rect(1, -sense * turn * ARROW / radius / 2)  # so that the arrow's back lies on the arc too
        marks.append(arrow(centre + radius * leg, sense * turn * 1j * leg * lean))
        if (start := drawn[index] * view.scale + _GAP) < radius:
            marks.append(Stroke((centre + start * leg, centre + (radius + _PAST) * leg)))
    middle = first * cmath.rect(1, sweep / 2)
    defining = (centre, *(centre + radius * each for each in (first, last, middle)))
    view.annotate(
        Dimension(
            kind="angular", value=math.degrees(sweep), form="<>°", decimals=1, defining=defining, marks=tuple(marks)
        )
    )
