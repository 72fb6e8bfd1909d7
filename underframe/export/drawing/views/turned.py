"""The lines of a turned part, straight from its profile. Splines (ISO 6413) and threads (ISO 6410) are simplified."""

import cmath
import math
import re
from collections.abc import Iterator

import shapely
from shapely import affinity

from underframe.export.drawing.sheet.marks import Pen
from underframe.export.drawing.views.view import Break, View, freehand
from underframe.model.geometry.contour import Contour, Edge, bulge_about
from underframe.model.parts.turned import Splined, Turned, stations

_SAME = 1e-6
_CORNER = math.radians(1)  # a smaller kink in the profile draws no line round the part
_PAST_BORE = 0.22  # how far a local section runs past what it shows, in diameters
_MINOR = 0.83  # of a thread's major diameter, as it is drawn where only one of the two is known


def major_diameter(thread: str, drawn: float) -> float:
    """From a metric thread's name, or else roughly from the diameter of its tap drill."""
    found = re.match(r"M(\d+(?:\.\d+)?)", thread)
    return float(found[1]) if found else drawn / _MINOR


def spline_span(part: Turned, splined: Splined) -> tuple[float, float]:
    """The part's end, and where the full depth ends."""
    return (0.0, splined.length) if splined.end == "start" else (part.length, part.length - splined.length)


def sectioned(part: Turned) -> list[Break]:
    """The lengths that are shown cut open: all of it, or only the ends of a long shaft with blind holes."""
    solid = [(x, x + step.length) for x, step in stations(part.bore) if not (step.diameter or step.end_diameter)]
    if not part.bore or len(solid) == len(part.bore):
        return []
    start, end = max(solid, key=lambda span: span[1] - span[0], default=(0.0, 0.0))
    reach = {splined.end: splined.length + splined.run_out for splined in part.splines}
    left = start and max(start, reach.get("start", 0)) + _PAST_BORE * part.diameter
    right = min(end, part.length - reach.get("end", 0)) - _PAST_BORE * part.diameter
    right = part.length if end > part.length - _SAME else right
    if right - left < part.diameter:
        return [(0.0, part.length)]
    return [span for span in ((0.0, left), (right, part.length)) if span[1] > span[0]]


def draw_turned(view: View, part: Turned) -> None:
    cut = sectioned(part)
    section = part.section()
    half = section.polygon()
    for edge in (edge for edge in section.edges() if max(edge.start[1], edge.end[1]) > _SAME):
        _both_sides(view, edge)
    for x, radius, outside in _rings(part, section):
        opened = any(start <= x <= end for start, end in cut)
        if opened != outside and radius > _SAME:
            view.path([complex(x, -radius), complex(x, radius)])
    for splined in part.splines:
        half = half.difference(_draw_spline(view, part, splined, cut))
    _draw_threads(view, part)
    _draw_milling(view, part, cut)
    whole = shapely.union_all([half, _mirrored(half)], grid_size=_SAME)
    for start, end in cut:
        view.hatch(whole.intersection(_opening(view, part, start, end)))
    view.occupy(section.polygon().union(_mirrored(section.polygon())))
    view.close_breaks()


def _mirrored(shape: shapely.Geometry) -> shapely.Geometry:
    return affinity.scale(shape, 1, -1, origin=(0, 0))


def _both_sides(view: View, edge: Edge, pen: Pen = "outline") -> None:
    view.edge(edge, pen)
    view.edge(Edge((edge.start[0], -edge.start[1]), (edge.end[0], -edge.end[1]), -edge.bulge), pen)


def _rings(part: Turned, section: Contour) -> Iterator[tuple[float, float, bool]]:
    """Each corner of the profile, which is seen as a line across the part, and whether it is on the outside."""
    edges = list(section.edges())
    rings = dict[tuple[float, bool], float]()
    turned_back = False  # the profile runs along the outside first, then back along the bore
    for before, edge in zip([edges[-1], *edges], edges, strict=False):
        x, radius = edge.start
        turned_back = turned_back or (before.start[0] > part.length - _SAME and edge is not edges[0])
        arriving = (complex(*before.end) - complex(*before.start)) * cmath.rect(1, before.sweep / 2)
        leaving = (complex(*edge.end) - complex(*edge.start)) * cmath.rect(1, -edge.sweep / 2)
        if abs(cmath.phase(leaving / arriving)) > _CORNER:
            key = (round(x, 6), not turned_back)
            # A shoulder's face is drawn already, so the line need only reach its foot.
            rings[key] = min(radius, rings.get(key, radius))
    for (x, outside), radius in rings.items():
        if _SAME < x < part.length - _SAME:
            yield x, radius, outside
    for x in (0.0, part.length):
        bore = min(radius for u, radius, _ in section.vertices if abs(u - x) < _SAME)
        yield from ((x, bore, outside) for outside in (True, False))


def _opening(view: View, part: Turned, start: float, end: float) -> shapely.Polygon:
    """The area of a section. Where it ends inside the part, its freehand boundary is drawn."""
    sides = []
    for x, sense in ((start, 1), (end, -1)):
        boundary: list[complex] = []
        if 0 < x < part.length:
            radius = part.diameters_at(x)[0] / 2
            boundary = list(freehand(complex(x, -radius), complex(x, radius), radius / 20))
            view.path(boundary, "thin")
        sides += [complex(x, -part.diameter), *boundary, complex(x, part.diameter)][::sense]
    return shapely.Polygon([(point.real, point.imag) for point in sides])


def _draw_spline(view: View, part: Turned, splined: Splined, cut: list[Break]) -> shapely.Geometry:
    """Returns the teeth, which are not hatched."""
    s = splined.spline
    face, full = spline_span(part, splined)
    root, tip = (s.hub_root / 2, s.hub_tip / 2) if splined.internal else (s.shaft_root / 2, s.shaft_tip / 2)
    opened = any(start <= full <= end for start, end in cut)
    pen: Pen = "outline" if opened else "thin"
    _both_sides(view, Edge((face, root), (full, root)), pen)
    _both_sides(view, Edge((face, s.pitch_diameter / 2), (full, s.pitch_diameter / 2)), "centre")
    out = (full + math.copysign(splined.run_out, full - face), tip)
    bulge = 0.0 if splined.internal else bulge_about((full, root + splined.cutter_radius), (full, root), out)
    run_out = Edge((full, root), out, bulge)
    _both_sides(view, run_out, pen)
    if not splined.internal and not opened:
        view.path([complex(full, -tip), complex(full, tip)])
    beyond = 0.0 if splined.internal else part.diameter
    return shapely.Polygon([(face, root), *run_out.points(), out, (out[0], beyond), (face, beyond)]).buffer(0)


def _draw_milling(view: View, part: Turned, cut: list[Break]) -> None:
    """Keyways, the thin diagonals that mark a flat face (ISO 128-3), and the centres of balls."""
    for keyway in part.keyways:
        view.contour(keyway.outline(), "phantom" if any(a <= keyway.middle <= b for a, b in cut) else "outline")
    for start, step in stations(part.outside):
        if step.thickness and not any(a <= start < b for a, b in cut):
            for side in (0.5, -0.5):
                ends = [complex(start, side * step.diameter), complex(start + step.length, -side * step.end_diameter)]
                view.path(ends, "thin")
        if step.ball:
            view.cross(complex(start + step.ball_centre), 0, step.ball_diameter / 2)


def _draw_threads(view: View, part: Turned) -> None:
    for steps, inside in ((part.outside, False), (part.bore, True)):
        for start, step in (each for each in stations(steps) if each[1].thread):
            end = start + step.length
            radius = (major_diameter(step.thread, step.diameter) if inside else _MINOR * step.diameter) / 2
            _both_sides(view, Edge((start, radius), (end, radius)), "thin")
            for x in (x for x in (start, end) if _SAME < x < part.length - _SAME):
                reach = max(radius, step.diameter / 2)
                view.path([complex(x, -reach), complex(x, reach)])
