"""On a weldment's sheet: where the holes that take bolts, pins and bearings are, and how closely to hold them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from underframe.export.drawing.annotations.dimensions import Span
from underframe.export.drawing.projection import drawn_at, overall
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.views.axes import Cylinder, draw_axes, draw_bores, rim_shows
from underframe.export.drawing.views.hidden_lines import Scene
from underframe.export.drawing.views.view import View
from underframe.model.fabrication import Fabrication, Location
from underframe.model.geometry.contour import circle
from underframe.model.geometry.placement import Array, Placement, Point, X, Y, Z, as_point
from underframe.model.places.landmarks import corners_of
from underframe.model.workshop.records import Pattern, UsedHole
from underframe.standards import tolerances

AFTER_WELDING = "after welding"
_LEVEL = 0.05  # mm, which would print as 0
_SQUARE = 1e-6
_MOST_ROWS = 6  # with more, only the outermost are located, unless they have a tolerance
_FOR_INFORMATION = "(<>)"


@dataclass(frozen=True)
class HoleSpan:
    scene: int
    span: Span
    holes: Sequence[UsedHole]  # that it may end on


def hole_spans(
    weldment: Fabrication, patterns: Sequence[Pattern], scenes: Sequence[Scene], box: Array
) -> list[HoleSpan]:
    """A pattern's first row from a face of the datum, and its other rows from the first. The strictest come first."""
    found: dict[tuple[float, ...], HoleSpan] = {}
    for pattern in sorted(patterns, key=lambda each: (len(each.members) == 1, each.tolerance)):
        for axis in range(3):
            for each in _along(axis, pattern, _Datum(weldment, scenes, box)):
                levels = sorted(round(end[0][axis], 1) for end in (each.span.starts, each.span.ends))
                found.setdefault((axis, *levels), each)
    return [each for each in found.values() if each.span.value >= _LEVEL]


@dataclass(frozen=True)
class _Datum:
    weldment: Fabrication
    scenes: Sequence[Scene]
    box: Array

    def face(self, axis: int, scene: int, holes: Sequence[UsedHole]) -> list[Point]:
        """An outer face of the first member, and one that members are measured from if it can be."""
        member = self.weldment.members[0]
        corners = member.placement.apply(corners_of(member.part))
        direction = (X, Y, Z)[axis]
        locations = (each for each in self.weldment.measures if isinstance(each, Location))
        used = [each.start[axis] for each in locations if each.direction == direction and each.value >= _LEVEL]

        def faults(points: Sequence[Point]) -> tuple[float, ...]:
            level = points[0][axis]
            return (
                np.abs(self.box[:, axis] - level).min() > _LEVEL,
                all(abs(each - level) > _LEVEL for each in used),
                round(min(abs(hole.start[axis] - level) for hole in holes), 1),
            )

        extremes = [as_point(corners[index]) for index in (corners[:, axis].argmin(), corners[:, axis].argmax())]
        every = range(len(self.weldment.members))  # a cap may hide the datum, and be flush with it
        sides = [points for each in extremes if (points := drawn_at(self.scenes[scene], [0], each, direction))]
        sides = sides or [
            points for each in extremes if (points := drawn_at(self.scenes[scene], every, each, direction))
        ]
        whole = overall(self.scenes[scene].bodies, self.box, axis)
        return min(sides or [list(whole.starts), list(whole.ends)], key=faults)


def _along(axis: int, pattern: Pattern, datum: _Datum) -> Iterator[HoleSpan]:
    direction = (X, Y, Z)[axis]
    holes = [hole for hole in pattern.holes if abs(hole.direction[axis]) < 1 - _SQUARE]
    if not holes:
        return
    showing = [index for index, scene in enumerate(datum.scenes) if scene.sight.shows(direction)]
    scene = max(showing, key=lambda i: sum(abs(np.dot(h.direction, datum.scenes[i].sight.towards)) for h in holes))
    face = datum.face(axis, scene, holes)
    by_level: dict[float, list[UsedHole]] = {}
    for hole in sorted(holes, key=lambda each: abs(each.start[axis] - face[0][axis])):
        by_level.setdefault(round(hole.start[axis], 2), []).append(hole)
    first, *rows = by_level.values()
    starts = [hole.start for hole in first]
    yield HoleSpan(scene, Span(face, starts, direction, _FOR_INFORMATION, decimals=1), first)
    for row in rows if len(rows) < _MOST_ROWS or _is_held(pattern) else rows[-1:]:
        span = Span(starts, [hole.start for hole in row], direction, _FOR_INFORMATION)
        if _is_held(pattern):
            span = replace(span, form=f"<> ±{number(pattern.tolerance)}" if pattern.tolerance else "<>")
        yield HoleSpan(scene, span, [*first, *row])


def _is_held(pattern: Pattern) -> bool:
    """Whether welding to the general tolerance could keep its bolts out."""
    length = float(np.ptp([hole.start for hole in pattern.holes], axis=0).max())
    return len(pattern.members) > 1 and pattern.tolerance < tolerances.welded(length)


def mark_holes(view: View, scene: Scene, holes: Sequence[UsedHole]) -> None:
    """So that each dimension ends on a centre line. A hole that the view hides is dashed."""
    cylinders = [Cylinder(hole.start, hole.end, hole.diameter) for hole in dict.fromkeys(holes)]
    draw_axes(view, cylinders)
    draw_bores(view, cylinders)
    is_open: dict[tuple[complex, float], bool] = {}
    for each in cylinders:
        centre = complex(np.round(view.sight.flat(each.start), 2))
        if view.sight.looks_along(each.direction):
            is_open[centre, each.diameter] = is_open.get((centre, each.diameter)) or rim_shows(each, scene)
        elif not view.sight.shows(each.direction) or np.abs(each.direction).max() < 1 - _SQUARE:
            # A slanting hole is located by its mouth.
            rim = Placement.at(each.start, each.direction).apply([(x, y, 0) for x, y in circle(each.diameter).points()])
            view.path([view.sight.flat(point) for point in (*rim, rim[0])], "hidden")
            view.cross(centre, each.diameter / 2)
    for centre, diameter in (hole for hole, shows in is_open.items() if not shows):
        view.circle(centre, diameter / 2, "hidden")


def hole_notes(weldment: Fabrication, patterns: Sequence[Pattern], numbers: Mapping[str, int]) -> Iterator[str]:
    if patterns and len(weldment.members) > 1:
        yield "Check the sizes to the holes before welding: they tell which way round each member goes."
    for pattern in filter(_is_held, patterns):
        items = sorted({numbers[name] for name in pattern.members})
        holes = f"The holes for {pattern.mate} in item{'s' * (len(items) > 1)} {', '.join(map(str, items))}"
        if pattern.tolerance:
            yield (
                f"{holes} are to be within ±{number(pattern.tolerance)} of their places from the first of them, also "
                "where they are drawn in line. This rules over the members' own places. Use a jig, or leave these "
                f"holes out of the members and drill them {AFTER_WELDING}."
            )
        elif not all(hole.fit for hole in pattern.holes):
            yield f"{holes} have no play for welding. Finish them {AFTER_WELDING}, in one set-up, to match it."
