"""The section on a tube's sheet, looking from end A towards end B with the top line up."""

from collections.abc import Iterator

from underframe.export.drawing.annotations.dimensions import Span, add_spans
from underframe.export.drawing.annotations.leaders import Aim, add_leader, add_size, facing
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.sheet.lettering import number, ratio
from underframe.export.drawing.views.layout import scales_for
from underframe.export.drawing.views.view import View
from underframe.model.geometry.contour import Contour, Point2
from underframe.model.geometry.placement import X, Y
from underframe.model.parts.tube import Tube
from underframe.standards.stock import Section

_LEAST_SECTION = 25.0  # on the paper
_LEAST_OPEN_SECTION = 45.0  # on the paper


def top_line(section: Section) -> Point2:
    """Where it lies in the section: on the top's middle, or on the back of an angle's upright leg."""
    return (-section.width / 2 if section.shape == "L" else 0.0, section.height / 2)


def section_view(tube: Tube, with_top_line: bool) -> View:
    s = tube.section
    least = _LEAST_OPEN_SECTION if s.is_open else _LEAST_SECTION
    view = View(scales_for((max(s.height, s.width), least))[-1])
    outside = _mirrored(tube.contour()) if s.is_handed else tube.contour()
    metal = outside.polygon()
    view.contour(outside)
    for inside in tube.inner_contours:
        view.contour(inside)
        metal = metal.difference(inside.polygon())
    view.hatch(metal)
    view.occupy(outside.polygon())
    if not s.is_handed or tube.elbows:
        view.cross(0, s.width / 2, s.height / 2)
    add_spans(view, list(_open_spans(s) if s.is_open else _closed_spans(s)))
    if s.is_open:
        _call_out_radii(view, outside, s)
    if with_top_line:
        x, y = top_line(s)
        point = view.paper(complex(-x, y))
        add_leader(view, [facing(point, 1j) if s.is_open else Aim(point)], callout("top line"))
    view.caption(f"Section{', from A towards B' * s.is_handed} ({ratio(view.scale)})")
    return view


def _mirrored(contour: Contour) -> Contour:
    """To one who looks along the tube, the section's x runs to the left."""
    return Contour(tuple((-x, y, -bulge) for x, y, bulge in contour.vertices))


def _closed_spans(s: Section) -> Iterator[Span]:
    x = s.width / 2
    y = s.height / 2
    yield Span([(0, -y, 0)], [(0, y, 0)], Y, "Ø<>" if s.is_round else "<>", -1)
    if s.is_hollow:
        yield Span([(x - s.wall, 0, 0)], [(x, 0, 0)], X, side=-1j)
    if not s.is_round:
        yield Span([(-x, 0, 0)], [(x, 0, 0)], X, side=-1j)


def _open_spans(s: Section) -> Iterator[Span]:
    """On the paper, a channel's web and an angle's upright leg are on the right."""
    x = s.width / 2
    y = s.height / 2
    back = s.wall / 2 if s.shape == "I" else x
    yield Span([(x - s.corner_radius, -y, 0)], [(x - s.corner_radius, y, 0)], Y, side=1)
    yield Span([(-x, -y, 0)], [(x, s.corner_radius - y, 0)], X, side=-1j)
    on_web = y - s.toe_radius if s.shape == "L" else 0.0
    yield Span([(back - s.wall, on_web, 0)], [(back, on_web, 0)], X, side=1j)
    on_flange = 0.0 if s.flange_slope else s.toe_radius - x
    yield Span([(on_flange, -y, 0)], [(on_flange, s.flange_thickness - y, 0)], Y, side=-1)


def _call_out_radii(view: View, outline: Contour, s: Section) -> None:
    for radius in dict.fromkeys(each for each in (s.root_radius, s.toe_radius) if each):
        aims = []
        is_root = radius == s.root_radius
        for edge in (edge for edge in outline.edges() if edge.bulge and round(edge.radius - radius, 6) == 0):
            point = complex(*edge.at(0.5))
            spoke = (point - complex(*edge.centre)) / radius
            aims.append(Aim(view.paper(point), (-spoke if is_root else spoke,)))
        taper = [f"flanges taper {number(100 * s.flange_slope)} %"] if s.flange_slope and is_root else []
        add_size(view, "radius", -radius if is_root else radius, "R<>", aims, *taper)
