"""Dimensions for what lies in one plane: an outline, and the holes and openings in it."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import shapely
from shapely import affinity

from underframe.export.drawing.annotations.dimensions import Span
from underframe.export.drawing.annotations.leaders import Aim, add_leader, add_size, facing, round_circle
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.sheet.lettering import number, times
from underframe.export.drawing.sheet.marks import Arc
from underframe.export.drawing.sheet.panels import Panel, table
from underframe.export.drawing.views.view import View
from underframe.model.geometry.contour import Contour, Edge, rectangle
from underframe.model.geometry.edges import anticlockwise, as_circle, simplified
from underframe.model.workshop.controls import Control

_SAME = 1e-6
_MIRRORED = 0.03  # mm by which the chords of two halves may differ
_MOST_LEVELS = 6  # of an outline's square edges, along one axis; with more it is left to its file or table
_MOST_POSITIONS = 9  # along one axis; with more the holes go in a table
_MOST_RADII = 6
_THREAD_ARC = (math.radians(80), math.radians(280))  # ISO 6410: start and sweep
_SEAT = math.radians(30)  # the least sweep of an arc that sits on something round


@dataclass(frozen=True)
class Opening:
    """A hole, slot or pocket, and the text that calls it out. In `form`, <> stands for a round one's diameter."""

    contour: Contour
    form: str
    more: tuple[str, ...] = ()
    thread: float = 0.0  # its major diameter, if it is tapped
    control: Control | None = None
    runs_out: bool = False  # of the part, so that its middle means nothing

    @property
    def centre(self) -> complex:
        left, bottom, right, top = self.contour.bounds
        return complex(left + right, bottom + top) / 2

    @property
    def diameter(self) -> float | None:
        found = as_circle(self.contour)
        return 2 * found[1] if found else None


@dataclass(frozen=True)
class Face:
    outline: Contour
    openings: Sequence[Opening] = ()
    levels: Sequence[tuple[complex, complex]] = ()  # more points to locate, each along 1 or 1j
    from_corner: bool = False  # as a milling machine is set up; otherwise from a hole or the line of symmetry
    overall: bool = True
    steps: bool = True  # whether the outline's square edges are located


def rectangle_radius(contour: Contour) -> float | None:
    """Its corner radius, if it is a rectangle that lies square to the axes."""
    left, bottom, right, top = contour.bounds
    radius = min((edge.radius for edge in contour.edges() if edge.bulge), default=0.0)
    if 2 * radius > min(right - left, top - bottom) + _SAME:
        return None
    ideal = rectangle(right - left, top - bottom, (left + right) / 2, (bottom + top) / 2, radius)
    same = math.isclose(ideal.area, contour.area, rel_tol=1e-7) and math.isclose(
        ideal.length, contour.length, rel_tol=1e-7
    )
    return radius if same else None


def opening_size(contour: Contour) -> str:
    """Width by height, as it lies on the paper."""
    left, bottom, right, top = contour.bounds
    radius = rectangle_radius(contour)
    return f"{number(right - left)} × {number(top - bottom)}" + (f", R{number(radius)}" if radius else "")


def _edges(contour: Contour) -> list[Edge]:
    return list(anticlockwise(simplified(contour)).edges())


def _heading(edge: Edge, end: int) -> complex:
    return (complex(*edge.end) - complex(*edge.start)) * cmath.rect(1, edge.sweep * (end - 0.5))


def seats(outline: Contour) -> list[Edge]:
    """Hollow arcs that are no fillets. Each sits on something round, so its centre matters."""
    edges = _edges(outline)
    return [
        edge
        for before, edge in zip([edges[-1], *edges], edges, strict=False)
        if edge.sweep < -_SEAT and abs(cmath.phase(_heading(edge, 0) / _heading(before, 1))) > _SEAT
    ]


def _level(point: complex, axis: complex) -> float:
    return round((point / axis).real, 5) + 0.0


def _grouped(points: Sequence[complex], axis: complex) -> dict[float, list[complex]]:
    groups = defaultdict(list)
    for point in points:
        groups[_level(point, axis)].append(point)
    return dict(groups)


def _extremes(outline: Contour, axis: complex) -> list[complex]:
    """Its corners, and the crowns of its arcs along `axis`."""
    points = [complex(x, y) for x, y, _ in outline.vertices]
    for edge in (edge for edge in outline.edges() if edge.bulge):
        centre = complex(*edge.centre)
        middle = complex(*edge.at(0.5)) - centre
        points += [
            centre + edge.radius * way for way in (axis, -axis) if abs(cmath.phase(way / middle)) < abs(edge.sweep) / 2
        ]
    return points


def _is_symmetric(face: Face, axis: complex, middle: float) -> bool:
    def flipped(contour: Contour) -> shapely.Geometry:
        flip = (-1, 1) if axis == 1 else (1, -1)
        return affinity.scale(contour.polygon().exterior, *flip, origin=(middle, middle))

    if not face.outline.polygon().exterior.buffer(_MIRRORED).contains(flipped(face.outline)):
        return False
    marked = [(each.centre, each.form) for each in face.openings] + [
        (p, "") for p, along in face.levels if along == axis
    ]
    keys = {(round(_level(p, axis) - middle, 4) + 0.0, _level(p, axis * 1j), form) for p, form in marked}
    return all((-offset + 0.0, across, form) in keys for offset, across, form in keys)


def is_tabulated(face: Face) -> bool:
    centres = [each.centre for each in face.openings]
    return any(len(_grouped(centres, axis)) > _MOST_POSITIONS for axis in (1, 1j))


def position_table(face: Face, title: str) -> list[Panel]:
    if not is_tabulated(face):
        return []
    corner = complex(*face.outline.bounds[:2])
    rows = [
        (", ".join((each.form.replace("<>", number(each.diameter or 0)), *each.more)), number(at.real), number(at.imag))
        for each in face.openings
        for at in [each.centre - corner]
    ]
    return table(f"{title}: centres from the left and the bottom of the overall size", ("Feature", "X", "Y"), rows)


def draw_opening(view: View, opening: Opening) -> None:
    """Its centre lines, and its thread."""
    left, bottom, right, top = opening.contour.bounds
    if opening.thread:
        view.draw(Arc(view.paper(opening.centre), opening.thread / 2 * view.scale, "thin", *_THREAD_ARC))
    view.cross(opening.centre, (right - left) / 2, (top - bottom) / 2)


def face_spans(view: View, face: Face) -> Iterator[Span]:
    """Also draws the centre lines that the dimensions start from."""
    seat_centres = [complex(*edge.centre) for edge in seats(face.outline)]
    for centre in seat_centres:
        view.cross(centre)
    closed = [opening for opening in face.openings if not opening.runs_out]
    for opening in closed:
        draw_opening(view, opening)
    centres = [*([] if is_tabulated(face) else [each.centre for each in closed]), *seat_centres]
    for axis in (1, 1j):
        yield from _along(view, face, axis, centres)


def _along(view: View, face: Face, axis: complex, centres: list[complex]) -> Iterator[Span]:
    def span(starts: list[complex], ends: list[complex]) -> Span:
        value = abs(_level(ends[0] - starts[0], axis))
        # A size that follows from a curve is not to be held to the hundredth.
        decimals = 2 if face.from_corner or abs(value - round(value, 2)) < 10 * _SAME else 1
        lifted = ([view.sight.lifted(point) for point in points] for points in (starts, ends))
        return Span(next(lifted), next(lifted), view.sight.lifted(axis), decimals=decimals)

    sides = _grouped(_extremes(face.outline, axis), axis)
    low = min(sides)
    high = max(sides)
    if face.overall:
        yield span(sides[low], sides[high])
    square = [e for e in _edges(face.outline) if not e.bulge and abs(_level(_heading(e, 0), axis)) < _SAME]
    edges = _grouped([complex(*end) for edge in square for end in (edge.start, edge.end)], axis)
    steps = [point for level, points in edges.items() if low < level < high for point in points]
    steps = steps if face.steps and len(_grouped(steps, axis)) <= _MOST_LEVELS else []
    levels = _grouped([*centres, *steps, *(point for point, along in face.levels if along == axis)], axis)
    middle = (low + high) / 2
    if not face.from_corner and _is_symmetric(face, axis, middle):
        across = [_level(point, axis * 1j) for point in (*_extremes(face.outline, axis * 1j), *centres)]
        view.axis(*(axis * complex(middle, each) for each in (min(across), max(across))))
        for level in (level for level in levels if level < middle - 100 * _SAME):
            yield span(levels[level], levels[min(levels, key=lambda other: abs(other + level - 2 * middle))])
        return
    edge = high if high in edges and low not in edges and not face.from_corner else low
    if not face.from_corner and any(abs(centre) < _SAME for centre in centres):
        datum = levels.pop(0.0)
        levels.setdefault(edge, sides[edge])
    else:
        datum = sides[edge]
        levels = {level: points for level, points in levels.items() if level not in (low, high)}
    yield from (span(datum, points) for points in levels.values())


def call_out_openings(view: View, openings: Sequence[Opening], *remarks: str) -> None:
    groups = defaultdict(list)
    for opening in openings:
        groups[opening.form, (*opening.more, *remarks), round(opening.diameter or 0, 6), opening.control].append(
            opening
        )
    for (form, more, diameter, control), group in groups.items():
        if diameter:
            aims = [aim for each in group for aim in round_circle(view, each.centre, diameter / 2)]
            add_size(view, "diameter", diameter, times(len(group)) + form, aims, *more, control=control)
        else:
            edges = [edge for each in group for edge in _edges(each.contour)]
            aims = [
                facing(view.paper(complex(*e.at(share))), -1j * _heading(e, 0)) for e in edges for share in (0.25, 0.75)
            ]
            drawn = view.on_the_part([aim.point for aim in aims])
            aims = [aim for aim in aims if aim.point in drawn] or aims
            add_leader(view, aims, callout(times(len(group)) + form, *more))


def arcs_by_radius(outline: Contour) -> list[list[Edge]]:
    """None for a circle, or if there are so many radii that the contour is a free one."""
    groups = defaultdict(list)
    for edge in (edge for edge in _edges(outline) if edge.bulge):
        groups[round(edge.radius, 4), edge.bulge > 0].append(edge)
    return list(groups.values()) if len(groups) <= _MOST_RADII and not as_circle(outline) else []


def call_out_radius(view: View, arcs: Sequence[Edge]) -> None:
    """A leader from the air: along a spoke outwards, or for a hollow arc inwards."""
    sense = math.copysign(1, arcs[0].bulge)
    points = [(complex(*arc.at(share)), complex(*arc.centre)) for arc in arcs for share in (0.5, 0.3, 0.7, 0.15, 0.85)]
    aims = [Aim(view.paper(p), [sense * (p - centre) / abs(p - centre)]) for p, centre in points if view.keeps(p)]
    count = len({(round(arc.centre[0], 3), round(arc.centre[1], 3)) for arc in arcs})
    if aims:
        add_size(view, "radius", sense * arcs[0].radius, times(count) + "R<>", aims)
