"""Sketches of the test points, and of the working and raised positions."""

import cmath
import math
from collections.abc import Iterator

import shapely
from shapely import affinity

from underframe.assemblies.underrun_barrier.layout import Layout
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.model.assembly import Assembly
from underframe.model.findings import figure
from underframe.model.sketch import Arrow, Label, Sketch, Span, Stroke
from underframe.solids.extents import SIDE_VIEW, silhouette
from underframe.standards.r58 import RAM_WIDTH

_PLAN = (1, 0)
_COARSELY = 0.5  # mm
_ARROW = 260.0


def sketches(p: UnderrunBarrier, at: Layout, assembly: Assembly, departure: float) -> Iterator[Sketch]:
    """`departure` is the angle with the barrier raised."""
    yield _from_above(p, at, assembly)
    yield _from_the_side(p, at, assembly, departure)


def _strokes(shape: shapely.Geometry, style: str) -> list[Stroke]:
    rings = (part.exterior.coords for part in shapely.get_parts(shape.simplify(_COARSELY)) if part.area)
    return [Stroke(list(ring), style) for ring in rings]  # type: ignore[arg-type]


def _from_above(p: UnderrunBarrier, at: Layout, assembly: Assembly) -> Sketch:
    """Looking down with the vehicle's front at the top, so that its left is on the left."""

    def shown(name: str) -> shapely.Geometry:
        return affinity.scale(silhouette(assembly[name], _PLAN), -1, 1, origin=(0, 0))

    face, half, (outer, inner, middle) = p.cross_member.setback, p.vehicle.width / 2, at.points
    tyres = p.vehicle.overhang - p.vehicle.tyre_diameter / 2
    near = shapely.box(-2 * half, 0, 2 * half, tyres + _ARROW)
    marks: list[Stroke | Arrow | Label | Span] = []
    for side in ("left", "right"):
        marks += [*_strokes(shown(f"{side}-tyre") & near, "thin"), *_strokes(shown(f"{side}-rail"), "thin")]
        marks += _strokes(shown(f"bracket-{side}"), "filled")
    marks += _strokes(shown("body"), "filled")
    for number, (point, sign) in enumerate(((outer, -1), (inner, -1), (middle, 0), (inner, 1), (outer, 1)), 1):
        y = sign * point.y
        marks += _strokes(shapely.box(y - RAM_WIDTH / 2, face - RAM_WIDTH / 6, y + RAM_WIDTH / 2, face), "zone")
        marks.append(Arrow((y, face - _ARROW), (y, face - RAM_WIDTH / 6), f"P{number}"))
        marks.append(Label((y, face - 1.65 * _ARROW), f"{figure(point.force / 1000)} kN"))
    below, above = face - 2.2 * _ARROW, tyres + 1.4 * _ARROW
    marks += [
        Span((-inner.y, below), (inner.y, below), figure(2 * inner.y), -_ARROW / 4),
        Span((-half, below), (-outer.y, below), figure(half - outer.y), -_ARROW / 4),
        Span((-half, above), (half, above), figure(2 * half), _ARROW / 8),
    ]
    return Sketch("Test points, from above", marks)


def _from_the_side(p: UnderrunBarrier, at: Layout, assembly: Assembly, departure: float) -> Sketch:
    v, body = p.vehicle, silhouette(assembly["body"], SIDE_VIEW)
    raised = affinity.rotate(body, -at.hinge.swing, (at.pivot.real, at.pivot.imag))
    ram = at.pivot + at.centre - at.section.width / 2
    angle = math.radians(departure)
    toe = v.overhang - v.tyre_diameter / 2 * math.tan(angle / 2)
    rearmost = min(raised.bounds[0], 0) - _ARROW
    ramp = toe + cmath.rect(min((toe - rearmost) / math.cos(angle), v.floor_height / math.sin(angle)), math.pi - angle)
    underside = ram.imag - at.section.height / 2
    marks: list[Stroke | Arrow | Label | Span] = [Stroke([(rearmost, 0), (v.overhang + v.tyre_diameter / 2, 0)])]
    for name in ("left-tyre", "left-rail", "floor"):
        marks += _strokes(silhouette(assembly[name], SIDE_VIEW), "thin")
    marks += [
        *_strokes(body, "filled"),
        *_strokes(silhouette(assembly["bracket-left"], SIDE_VIEW), "solid"),
        *_strokes(raised, "dashed"),
        Stroke([(toe, 0), (ramp.real, ramp.imag)], "dashed"),
        Label((toe - 1.3 * _ARROW, _ARROW / 4), f"{departure:.1f}°"),
        Arrow((ram.real - _ARROW, ram.imag), (ram.real, ram.imag), "F"),
        Stroke([(0, v.floor_height), (0, underside / 2)], "thin"),
        Span((0, underside), (ram.real, underside), figure(ram.real), -underside / 2),
        Span((ram.real, 0), (ram.real, underside), figure(underside), ram.real + _ARROW / 2),
    ]
    return Sketch("Working and raised positions, from the right", marks)
