"""One view of a part: from the part's axes to the paper, with its scale, its breaks and all that is drawn on it."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely
from numpy.typing import ArrayLike

from underframe.export.drawing.sheet.lettering import NORMAL
from underframe.export.drawing.sheet.marks import (
    HATCH_PITCH,
    RISING,
    Arc,
    Box,
    Hatch,
    Mark,
    Pen,
    Stroke,
    bounds,
    box_of,
    text,
)
from underframe.export.drawing.views.room import Room, coordinates, line
from underframe.model.geometry.contour import Contour, Edge
from underframe.model.geometry.edges import as_circle
from underframe.model.geometry.placement import Array, Point, X, Y, as_point

Side = Literal["above", "below", "left", "right"]
Break = tuple[float, float]

OVERSHOOT = 2.5  # of a centre line past its outline
_BREAK_GAP = 3.0
_BESIDE_BREAK = 22.0  # paper that stays of a broken length, on each side
_CHORD = 0.02  # on the paper
_ON_LINE = 0.2
_FAR = 1e7
_SQUARE = 1e-6  # cosine


@dataclass(frozen=True)
class Sight:
    """The directions of the part that run right and up on the paper."""

    right: Point = X
    up: Point = Y

    @property
    def towards(self) -> Point:
        """Out of the paper."""
        return as_point(np.cross(self.right, self.up))

    def flat(self, point: ArrayLike) -> complex:
        return complex(np.dot(point, self.right), np.dot(point, self.up))

    def lifted(self, point: complex) -> Point:
        a, b, c = self.right
        d, e, f = self.up
        u = point.real
        v = point.imag
        return (a * u + d * v, b * u + e * v, c * u + f * v)

    def shows(self, direction: ArrayLike) -> bool:
        """At its true length."""
        return abs(float(np.dot(direction, self.towards))) < _SQUARE

    def looks_along(self, direction: ArrayLike) -> bool:
        return abs(self.flat(direction)) < _SQUARE

    @property
    def from_behind(self) -> "Sight":
        return self.seen_from("left").seen_from("left")

    def seen_from(self, side: Side) -> "Sight":
        near = self.towards
        away = as_point(np.negative(self.towards))
        turned = {"above": (self.right, away), "below": (self.right, near), "left": (near, self.up)}
        return Sight(*turned.get(side, (away, self.up)))


def breaks_for(plain: Iterable[Break], length: float, scale: float, room: float) -> tuple[Break, ...]:
    """What to leave out of the `plain` stretches so that `length` fits `room`. An enlargement is never broken."""
    breaks = []
    excess = length - room / scale if scale <= 1 else 0.0
    gap = _BREAK_GAP / scale
    for start, end in sorted(plain, key=lambda stretch: stretch[0] - stretch[1]):
        spare = end - start - 2 * _BESIDE_BREAK / scale
        if excess > 0 and spare > _BESIDE_BREAK / scale:
            removed = min(spare, max(excess + gap, _BESIDE_BREAK / scale))
            breaks.append(((start + end - removed) / 2, (start + end + removed) / 2))
            excess -= removed - gap
    return tuple(sorted(breaks))


def gaps_between(features: Iterable[Break]) -> list[Break]:
    gaps = []
    reach = math.inf
    for index, (start, end) in enumerate(sorted(features)):
        if start > reach:
            gaps.append((reach, start))
        reach = max(reach, end) if index else end
    return gaps


class View:
    """Drawn on in the plane of its sight, in the part's mm. The part's origin is at 0 on the paper."""

    def __init__(
        self, scale: float, sight: Sight | None = None, breaks: Sequence[Break] = (), window: shapely.Polygon = None
    ) -> None:
        self.scale = scale
        self.sight = sight or Sight()
        self.breaks = tuple(breaks)
        self.marks: list[Mark] = []
        self.room = Room()
        self.is_captioned = False
        self._outline: list[complex] = []
        self._centre_lines: dict[int, list[Stroke]] = defaultdict(list)  # by their distance from the origin
        self._severed: dict[float, list[float]] = {side: [] for each in breaks for side in each}
        stops = [-_FAR, *self._severed, _FAR]
        strips = [shapely.box(a, -_FAR, b, _FAR) for a, b in zip(stops[::2], stops[1::2], strict=True)]
        self._kept = window if window is not None else shapely.MultiPolygon(strips) if breaks else None
        shapely.prepare(self._kept)

    def paper(self, point: complex) -> complex:
        u = point.real * self.scale
        for start, end in self.breaks:
            u -= min(max((point.real - start) / (end - start), 0), 1) * ((end - start) * self.scale - _BREAK_GAP)
        return complex(u, point.imag * self.scale)

    def at(self, point: ArrayLike) -> complex:
        return self.paper(self.sight.flat(point))

    def keeps(self, point: complex) -> bool:
        return self._kept is None or bool(shapely.intersects_xy(self._kept, point.real, point.imag))

    @property
    def outline(self) -> Array:
        """Points on the paper that dimensions stand off from."""
        return np.array(self._outline)

    @property
    def box(self) -> Box:
        return box_of(self._outline)

    def draw(self, *marks: Mark) -> None:
        """Lines of the part that are already on the paper."""
        self.marks += marks
        self.room.take(marks, self.room.drawn)
        for mark in marks:
            if isinstance(mark, Stroke | Arc) and mark.pen != "centre":
                self._outline += mark.points

    def annotate(self, *marks: Mark) -> None:
        self.marks += marks
        self.room.take(marks, self.room.notation)

    def path(self, points: Sequence[complex], pen: Pen = "outline") -> None:
        pieces = [points]
        if self._kept is not None and not self._kept.contains(whole := line(*points)):
            parts = shapely.get_parts(shapely.line_merge(self._kept.intersection(whole)))
            pieces = [[complex(*xy) for xy in part.coords] for part in parts if part.length]
            for end in (end for piece in pieces for end in (piece[0], piece[-1]) if pen == "outline"):
                for side in (side for side in self._severed if math.isclose(side, end.real, abs_tol=_SQUARE)):
                    self._severed[side].append(end.imag)
        self.draw(*(Stroke(tuple(map(self.paper, piece)), pen) for piece in pieces))

    def edge(self, edge: Edge, pen: Pen = "outline") -> None:
        points = [complex(*point) for point in (*edge.points(_CHORD / self.scale), edge.end)]
        if not edge.bulge or not (self._kept is None or self._kept.contains(line(*points))):
            self.path(points, pen)
            return
        first = points[0 if edge.bulge > 0 else -1]
        spoke = (first - complex(*edge.centre)) * self.scale
        self.draw(Arc(self.paper(first) - spoke, abs(spoke), pen, cmath.phase(spoke), abs(edge.sweep)))

    def circle(self, centre: complex, radius: float, pen: Pen = "outline") -> None:
        if self._kept is None or self._kept.contains(shapely.Point(centre.real, centre.imag).buffer(radius)):
            self.draw(Arc(self.paper(centre), radius * self.scale, pen))
        else:
            self.path(Arc(centre, radius).points, pen)

    def contour(self, contour: Contour, pen: Pen = "outline") -> None:
        if found := as_circle(contour):
            self.circle(complex(*found[0]), found[1], pen)
        else:
            for edge in contour.edges():
                self.edge(edge, pen)

    def axis(self, start: complex, end: complex) -> None:
        a = self.paper(start)
        b = self.paper(end)
        beyond = OVERSHOOT * (b - a) / abs(b - a)
        self._centre_line(a - beyond, b + beyond)

    def cross(self, centre: complex, half_width: float = 0.0, half_height: float | None = None) -> None:
        at = self.paper(centre)
        height = half_width if half_height is None else half_height
        arms = (half_width * self.scale + OVERSHOOT, (height * self.scale + OVERSHOOT) * 1j)
        for arm in arms:
            self._centre_line(at - arm, at + arm)
        self._outline.append(at)

    def _centre_line(self, start: complex, end: complex) -> None:
        """Joined with any that it overlaps, as two chain lines on one another print as a full line."""
        way = (end - start) / abs(end - start)
        low = start / way
        high = end / way
        row = round(abs(low.imag))
        for near, other in [(n, each) for n in (row - 1, row, row + 1) for each in self._centre_lines[n]]:
            a, b = sorted((point / way for point in other.points), key=lambda point: point.real)
            if abs(a.imag - low.imag) + abs(b.imag - low.imag) < _CHORD and a.real < high.real and b.real > low.real:
                low, high = complex(min(low.real, a.real), low.imag), complex(max(high.real, b.real), low.imag)
                self._centre_lines[near].remove(other)
                self.marks = [mark for mark in self.marks if mark is not other]
        self._centre_lines[row].append(joined := Stroke((low * way, high * way), "centre"))
        self.draw(joined)

    def on_the_part(self, points: Sequence[complex]) -> list[complex]:
        """Those of some points on the paper that a line passes through."""
        spots = shapely.buffer(shapely.points(coordinates(points)), _ON_LINE, quad_segs=1)
        return [point for point, count in zip(points, self.room.drawn.hits(spots), strict=True) if count]

    def pinpoint(self, point: ArrayLike) -> None:
        """A small cross on the end of a dimension, unless a line is there already."""
        if not self.on_the_part([self.at(point)]):
            self.cross(self.sight.flat(point))

    def hatch(self, shape: shapely.Geometry, along: complex = RISING, pitch: float = HATCH_PITCH) -> None:
        self.draw(*(Hatch(rings, along, pitch) for rings in self._on_paper(shape)))

    def occupy(self, shape: shapely.Geometry) -> None:
        """Keeps labels off this part of the view."""
        for outer, *_ in self._on_paper(shape):
            self.room.metal.add(shapely.polygons(coordinates(outer)))

    def close_breaks(self) -> None:
        """Draws the thin freehand line at each side of each break."""
        for side, heights in self._severed.items():
            if heights:
                low, high = (self.paper(complex(side, height)) for height in (min(heights), max(heights)))
                self.draw(Stroke(freehand(low, high), "thin"))

    def caption(self, *lines: str) -> None:
        self.is_captioned = True
        left, _, right, _ = self.box
        for words in reversed(lines):
            self.annotate(text(words, complex((left + right) / 2, bounds(self.marks)[3] + NORMAL), NORMAL, 0.5))

    def _on_paper(self, shape: shapely.Geometry) -> list[tuple[tuple[complex, ...], ...]]:
        parts = shapely.get_parts(shape if self._kept is None else self._kept.intersection(shape))
        return [
            tuple(tuple(self.paper(complex(*xy)) for xy in ring.coords) for ring in (part.exterior, *part.interiors))
            for part in parts
            if part.area
        ]


def freehand(start: complex, end: complex, swing: float = 0.7, steps: int = 16) -> tuple[complex, ...]:
    across = 1j * (end - start) / abs(end - start) * swing if end != start else 0
    return tuple(start + (end - start) * n / steps + across * math.sin(math.tau * n / steps) for n in range(steps + 1))
