"""What a press brake's operator needs: bend lines, profiles with outside sizes and angles, and the bend table."""

import cmath
import math
from collections.abc import Iterator

import shapely

from underframe.export.drawing.annotations.dimensions import Span, add_angle, add_spans
from underframe.export.drawing.annotations.leaders import Aim, add_leader, facing
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.projection import bodies_of, pictorial, sketch
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.panels import Panel, table
from underframe.export.drawing.views.hidden_lines import Scene
from underframe.export.drawing.views.layout import Figure
from underframe.export.drawing.views.view import View
from underframe.export.laser.side_view import BendLabel, SideView, side_views
from underframe.model.parts.bend import Bend
from underframe.model.parts.plate import Plate

_SAME = 1e-6
_RIGHT_ANGLES = (90, 180)


def _on_metal(plate: Plate, bend: Bend) -> tuple[complex, complex]:
    """The ends of its line, which may be given longer than the plate is wide."""
    inside = shapely.LineString([bend.start, bend.end]).intersection(plate.outline.polygon(_SAME * 100))
    points = sorted(shapely.get_coordinates(inside).tolist(), key=lambda point: math.dist(point, bend.start))
    return complex(*points[0]), complex(*points[-1])


def bend_levels(plate: Plate) -> list[tuple[complex, complex]]:
    """The points that locate each bend's line, with the axis along which each is measured."""
    levels: list[tuple[complex, complex]] = []
    for start, end in (_on_metal(plate, bend) for bend in plate.bends):
        step = end - start
        axis = 1 if abs(step.real) <= abs(step.imag) else 1j
        square = abs((step / axis).real) < _SAME
        levels += [(point, each) for point in (start, end) for each in ((axis,) if square else (1, 1j))]
    return levels


def draw_bends(view: View, plate: Plate) -> None:
    for bend in plate.bends:
        view.path(_on_metal(plate, bend), "phantom")


def label_bends(view: View, plate: Plate) -> None:
    for index, bend in enumerate(plate.bends, 1):
        start, end = _on_metal(plate, bend)
        aims = [Aim(view.paper(start + (end - start) * share)) for share in (0.15, 0.3, 0.7, 0.85)]
        add_leader(view, aims, callout(f"B{index} {'up' if bend.angle > 0 else 'down'} {number(abs(bend.angle), 1)}°"))


def bend_table(plate: Plate) -> list[Panel]:
    rows = []
    for index, bend in enumerate(plate.bends, 1):
        allowance = plate.allowance(bend)
        angle = abs(bend.angle)
        k = (allowance / math.radians(angle) - bend.radius) / plate.thickness
        start, end = _on_metal(plate, bend)
        sizes = (number(bend.radius), number(abs(end - start), 1), number(allowance), number(k, 3))
        rows.append((f"B{index}", "up" if bend.angle > 0 else "down", f"{number(angle, 1)}°", *sizes))
    header = ("Bend", "Way", "From flat", "Inside radius", "Length", "Allowance", "K-factor")
    return table("Bends. Up is towards you; each line is the middle of its bend", header, rows)


def formed_figures(plate: Plate, scale: float) -> Iterator[Figure]:
    for profile in side_views(plate):
        yield Figure(_profile(plate, profile, scale))
    if len(plate.bends) > 1:
        view = sketch(Scene(bodies_of(plate), pictorial()))
        view.caption("Formed, not to scale")
        yield Figure(view)


def _profile(plate: Plate, profile: SideView, scale: float) -> View:
    view = View(scale)
    # Grown a little and shrunk again, so that flats and bends join without a line between them.
    pieces = [contour.polygon(0.01 / scale).buffer(_SAME * 100, join_style="mitre") for contour in profile.contours]
    metal = shapely.union_all(pieces).simplify(_SAME * 1000)
    for ring in shapely.get_rings(shapely.get_parts(metal)):
        view.path([complex(*point) for point in ring.coords])
    view.occupy(metal)
    spans = []
    for leg in profile.legs:
        start = complex(*leg.start)
        end = complex(*leg.end)
        ends = ([view.sight.lifted(point)] for point in (start, end))
        direction = view.sight.lifted((end - start) / abs(end - start))
        spans.append(Span(next(ends), next(ends), direction, side=leg.outwards, decimals=1, close=True))
    add_spans(view, [*spans, *_thickness(view, plate, profile)])
    for label in profile.labels:
        _bend_angle(view, plate, label)
        names = ", ".join(f"B{each}" for each in label.numbers)
        add_leader(view, [facing(view.paper(complex(*label.crown)), label.outwards)], callout(names))
    view.caption(
        "Formed, along " + ", ".join(f"B{n}" for n in sorted(n for each in profile.labels for n in each.numbers))
    )
    return view


def _thickness(view: View, plate: Plate, profile: SideView) -> Iterator[Span]:
    """At the free end of a leg."""
    corners = [complex(x, y) for contour in profile.contours for x, y, _ in contour.vertices]
    for leg in profile.legs:
        for tip, other in ((leg.start, leg.end), (leg.end, leg.start)):
            outer = complex(*tip)
            if sum(abs(corner - outer) < 1000 * _SAME for corner in corners) == 1:
                ends = ([view.sight.lifted(point)] for point in (outer, outer - leg.outwards * plate.thickness))
                yield Span(next(ends), next(ends), view.sight.lifted(leg.outwards), side=outer - complex(*other))
                return


def _bend_angle(view: View, plate: Plate, label: BendLabel) -> None:
    """Between the legs, inside, as a protractor reads it. A right angle needs none."""
    bend = plate.bends[label.numbers[0] - 1]
    if abs(bend.angle) not in _RIGHT_ANGLES:
        half = math.radians(abs(bend.angle)) / 2
        corner = complex(*label.crown) + label.outwards * (bend.radius / math.cos(half) - bend.radius - plate.thickness)
        first, second = (-label.outwards * cmath.rect(1, sign * (math.pi / 2 - half)) for sign in (1, -1))
        add_angle(view, corner, (first, second), (math.inf, math.inf))
