"""The section of an involute spline, as arcs. A shaft tooth, and so a hub space, is centred on the first axis."""

import math
from itertools import pairwise

from underframe.model.geometry.contour import Contour, Edge, Point2, Vertex, bulge_about, bulge_through, polar
from underframe.standards.splines import Spline

_FLANK_ERROR = 0.0015  # mm between the arcs and the true involute


def shaft_profile(spline: Spline) -> Contour:
    return _all_round(spline, _shaft_flank(spline, spline.shaft_tip / 2))


def hub_profile(spline: Spline) -> Contour:
    """The hole in the hub."""
    base = spline.base_diameter / 2
    radius = spline.root_radius
    # A curve parallel to an involute is the same involute, turned. The fillet's centre lies on it.
    reach = spline.hub_root / 2 - radius
    angle = spline.half_angle(reach, spline.space_width) - radius / base
    flank = _flank(spline, spline.space_width, math.hypot(base, _roll(spline, reach) + radius), spline.hub_tip / 2)
    foot = polar(spline.hub_root / 2, angle)
    return _all_round(spline, [(*foot, bulge_about(polar(reach, angle), foot, flank[0][:2])), *flank])


def shaft_space(spline: Spline) -> Contour:
    """What the cutter takes from between the first two teeth, out to just beyond their tips."""
    down = _shaft_flank(spline, spline.shaft_tip / 2 + 0.05 * spline.module)
    up = _mirrored(down, math.pi / spline.teeth)
    return Contour.of([*_then_round(down, up[0]), *_then_round(up, down[0])])


def _shaft_flank(spline: Spline, tip: float) -> list[Vertex]:
    """From the tip down the flank and round the root radius."""
    base = spline.base_diameter / 2
    radius = spline.root_radius
    reach = spline.shaft_root / 2 + radius
    angle = spline.half_angle(reach, spline.tooth_thickness) + radius / base
    *flank, last = _flank(spline, spline.tooth_thickness, tip, math.hypot(base, _roll(spline, reach) - radius))
    foot = polar(spline.shaft_root / 2, angle)
    return [*flank, (last[0], last[1], bulge_about(polar(reach, angle), last[:2], foot)), (*foot, 0.0)]


def _roll(spline: Spline, radius: float) -> float:
    """Length of the line unwound from the base circle."""
    return math.sqrt(radius**2 - (spline.base_diameter / 2) ** 2)


def _flank(spline: Spline, width: float, outer: float, inner: float) -> list[Vertex]:
    """As few arcs as follow the involute closely, from radius `outer` down to `inner`."""

    def at(share: float) -> Point2:
        roll = _roll(spline, outer) * (1 - share) + _roll(spline, inner) * share
        radius = math.hypot(spline.base_diameter / 2, roll)
        return polar(radius, spline.half_angle(radius, width))

    count = 0
    while True:
        count += 1
        shares = [index / count for index in range(count + 1)]
        arcs = [Edge(at(a), at(b), bulge_through(at(a), at((a + b) / 2), at(b))) for a, b in pairwise(shares)]
        probes = [(arc, at((index + part) / count)) for index, arc in enumerate(arcs) for part in (0.25, 0.8)]
        if max(abs(math.dist(arc.centre, point) - arc.radius) for arc, point in probes) <= _FLANK_ERROR:
            return [*((*arc.start, arc.bulge) for arc in arcs), (*arcs[-1].end, 0.0)]


def _mirrored(path: list[Vertex], angle: float) -> list[Vertex]:
    """The path mirrored in the ray at `angle`, and run backwards."""
    points = [polar(math.hypot(x, y), 2 * angle - math.atan2(y, x)) for x, y, _ in reversed(path)]
    bulges = [*(vertex[2] for vertex in reversed(path[:-1])), 0.0]
    return [(*point, bulge) for point, bulge in zip(points, bulges, strict=True)]


def _then_round(path: list[Vertex], to: Vertex) -> list[Vertex]:
    """The path, leaving its last point on a circle about the axis."""
    x, y, _ = path[-1]
    return [*path[:-1], (x, y, bulge_about((0, 0), (x, y), to[:2]))]


def _all_round(spline: Spline, down: list[Vertex]) -> Contour:
    up = _mirrored(down, math.pi / spline.teeth)
    following = Contour(tuple(down)).moved(angle=360 / spline.teeth).vertices[0]
    pitch = Contour((*_then_round(down, up[0]), *_then_round(up, following)))
    turned = (pitch.moved(angle=360 * index / spline.teeth) for index in range(spline.teeth))
    return Contour(tuple(vertex for each in turned for vertex in each.vertices))
