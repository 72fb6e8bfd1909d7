"""Full-size paper templates that wrap round a tube to mark its end cuts."""

import itertools
import math
from collections.abc import Iterator
from functools import partial

import numpy as np
import shapely

from underframe.export.drawing.annotations.dimensions import Span, add_spans
from underframe.export.drawing.annotations.leaders import Aim, add_leader
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.sheet.lettering import SMALL, number
from underframe.export.drawing.sheet.marks import Stroke, rectangle, text
from underframe.export.drawing.views.layout import Content, Figure
from underframe.export.drawing.views.view import View
from underframe.model.geometry.placement import Array, Point, X, Y
from underframe.model.parts.tube import Cope, End, Tube

END_NAMES = ("A", "B")
_MARGIN = 20.0  # from the deepest point of the cut to the base line, at least
_BAR = 100.0
_DIVISION = 10.0
_BAR_HEIGHT = 3.0
_STEP = 0.5  # between the points of a cut's line
_FINE = 1e-4
_LARGEST = (330.0, 190.0)  # that an A3 sheet takes


def long_point(tube: Tube, end: End) -> Point:
    """The tip of the cut on the outside, in the end's own axes."""
    rim = tube.rim_at(end)
    reach = end.reach(rim)
    best = reach > reach.max() - _FINE * _FINE
    # Where a whole flat side is as long, its middle. Two opposite horns have no middle on the wall.
    points = rim[best]
    x, y = points.mean(axis=0) if np.ptp(np.flatnonzero(best)) == best.sum() - 1 else points[0]
    return (float(x), float(y), float(reach.max()))


def wall(tube: Tube, inside: bool = False) -> tuple[Array, Array]:
    """Distances round the outside from the top line, anticlockwise seen from beyond the end, and the points there.

    That is the way a template runs to the right when it lies on the tube printed side out, with the cut at its top.
    """
    ring = tube.contour().polygon(_FINE).exterior
    ring = ring if ring.is_ccw else ring.reverse()
    around = np.linspace(0, ring.length, 4 * math.ceil(ring.length / _STEP / 4) + 1)
    top = ring.project(shapely.Point(0, tube.section.height))
    points = shapely.line_interpolate_point(ring, (around + top) % ring.length)
    if inside:
        bore = tube.contour(inside=True).polygon(_FINE).exterior
        points = shapely.line_interpolate_point(bore, shapely.line_locate_point(bore, points))
    return around, shapely.get_coordinates(points)


def base_line(tube: Tube, end: End) -> float:
    """Along the end's own axis: a whole number of mm from the tip, so that it can be marked with a rule."""
    tip = tube.overhang(end)
    return tip - math.ceil(tip - float(end.reach(tube.rim).min()) + _MARGIN)


def template_contents(tube: Tube) -> Iterator[Content]:
    if not tube.section.is_hollow:
        return
    girth = tube.contour().length
    for name, end in zip(END_NAMES, tube.ends, strict=True):
        height = tube.overhang(end) - base_line(tube, end)
        if end.cut is None or not end.angle or height > _LARGEST[1]:
            continue
        notes = [
            f"Print at 100 %, and check that the bar is {number(_BAR)} mm long.",
            f"Wrap it on printed side out, with the cut towards end {name} and both its sides on the top line.",
            f"The base line is {number(height)} from the tip of end {name}, "
            f"and {number(tube.cut_length - height, 1)} from the other tip"
            + (" before bending." if tube.elbows else "."),
        ]
        if isinstance(end.cut, Cope):
            notes.append(
                "The dashed line is the inside of the wall. Cutting square to the wall, follow the lower line."
            )
        strips = next(count for count in itertools.count(1) if girth / count <= _LARGEST[0])
        if strips > 1:
            notes.append(f"Cut out its {strips} strips, and tape them end to end on one base line.")
        figures = partial(_figures, tube, end, name, strips)
        yield Content(figures, (girth / strips, height), (1.0,), notes=notes, may_shrink=False)


def _figures(tube: Tube, end: End, name: str, strips: int, scale: float, room: float) -> list[Figure]:
    views = [_strip(tube, end, name, index, strips) for index in range(strips)]
    return [*map(Figure, views), Figure(_scale_bar())]


def _strip(tube: Tube, end: End, name: str, index: int, strips: int) -> View:
    view = View(1.0)
    base = base_line(tube, end)
    around, points = wall(tube)
    whole = (around + 1j * (end.reach(points) - base)).tolist()
    own = slice(index * (len(whole) - 1) // strips, (index + 1) * (len(whole) - 1) // strips + 1)
    cut = whole[own]
    left = cut[0].real
    right = cut[-1].real
    view.path(cut)
    view.path([cut[0], complex(left), complex(right), cut[-1]], "thin")
    view.occupy(shapely.Polygon([(left, 0), *((p.real, p.imag) for p in cut), (right, 0)]))
    if isinstance(end.cut, Cope):
        view.path((around + 1j * (end.reach(wall(tube, inside=True)[1]) - base)).tolist()[own], "hidden")
    for quarter in range(5):
        top = whole[quarter * (len(whole) - 1) // 4]
        if left < top.real < right:
            view.path([complex(top.real), top], "centre")
        # End A is seen from outside the tube, which turns the clock of the tables the other way.
        angle = 90 * (4 - quarter if name == END_NAMES[0] else quarter) % 360
        if left <= top.real <= right:
            is_last = top.real == right
            view.draw(text(f"{angle}°", complex(top.real + (-1.5 if is_last else 1.5), 1.5), SMALL, is_last))
    peak = max(cut, key=lambda point: round(point.imag, 6))
    length = Span([(left, 0, 0)], [(right, 0, 0)], X, side=-1j, decimals=1)
    add_spans(view, [length, Span([(left, 0, 0)], [(peak.real, peak.imag, 0)], Y, side=-1, decimals=1)])
    add_leader(view, [Aim(complex(left + (right - left) * share)) for share in (0.9, 0.97)], callout("base line"))
    which = f", strip {index + 1} of {strips}" if strips > 1 else ""
    view.caption(f"Template for end {name}{which} (1:1)")
    return view


def _scale_bar() -> View:
    bar = View(1.0)
    bar.draw(rectangle((0, 0, _BAR, _BAR_HEIGHT)))
    bar.draw(*(Stroke((complex(x), complex(x, _BAR_HEIGHT))) for x in np.arange(_DIVISION, _BAR, _DIVISION)))
    bar.draw(text("0", -2j * SMALL, SMALL, 0.5), text(f"{number(_BAR)} mm", _BAR - 2j * SMALL, SMALL, 0.5))
    return bar
