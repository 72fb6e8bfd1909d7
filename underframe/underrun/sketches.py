"""The sketch of the test points."""

from collections.abc import Iterable, Sequence
from typing import Literal

import shapely
from shapely import affinity

from underframe.model.findings.records import figure
from underframe.model.findings.sketch import Arrow, Label, Sketch, Span, Stroke
from underframe.standards.r58 import RAM_WIDTH
from underframe.underrun.demands import TestPoint
from underframe.underrun.tables import Vehicle

ARROW = 260.0  # mm long
_COARSELY = 0.5  # mm


def strokes(shape: shapely.Geometry, style: Literal["solid", "thin", "dashed", "filled", "zone"]) -> list[Stroke]:
    rings = (part.exterior.coords for part in shapely.get_parts(shape.simplify(_COARSELY)) if part.area)
    return [Stroke(list(ring), style) for ring in rings]


def ram_sketch(
    vehicle: Vehicle,
    points: Sequence[TestPoint],
    *,
    rear_face: float,
    rails: Iterable[shapely.Geometry],
    barrier: Iterable[shapely.Geometry],
) -> Sketch:
    """The outlines are in (y, x). It looks down with the vehicle's front at the top, and its left on the left."""
    half = vehicle.width / 2
    outer, inner, middle, *_ = points
    to_the_tyres = vehicle.overhang - vehicle.tyre_diameter / 2
    edges = (-half, half - vehicle.tyre_width)
    tyres = [shapely.box(y, to_the_tyres, y + vehicle.tyre_width, to_the_tyres + ARROW) for y in edges]
    marks: list[Stroke | Arrow | Label | Span] = []
    for outline in (*tyres, *rails):
        marks += strokes(_from_above(outline), "thin")
    for outline in barrier:
        marks += strokes(_from_above(outline), "filled")
    pad = rear_face - RAM_WIDTH / 6
    for number, (point, sign) in enumerate(((outer, -1), (inner, -1), (middle, 0), (inner, 1), (outer, 1)), 1):
        y = sign * point.y
        marks += strokes(shapely.box(y - RAM_WIDTH / 2, pad, y + RAM_WIDTH / 2, rear_face), "zone")
        marks.append(Arrow((y, rear_face - ARROW), (y, pad), f"P{number}"))
        marks.append(Label((y, rear_face - 1.65 * ARROW), f"{figure(point.force / 1000)} kN"))
    below = rear_face - 2.2 * ARROW
    above = to_the_tyres + 1.4 * ARROW
    marks += [
        Span((-inner.y, below), (inner.y, below), figure(2 * inner.y), -ARROW / 4),
        Span((-half, below), (-outer.y, below), figure(half - outer.y), -ARROW / 4),
        Span((-half, above), (half, above), figure(2 * half), ARROW / 8),
    ]
    return Sketch("Test points, from above", marks)


def _from_above(outline: shapely.Geometry) -> shapely.Geometry:
    return affinity.scale(outline, -1, 1, origin=(0, 0))
