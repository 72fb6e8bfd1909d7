"""Sketches of a barrier on its vehicle, and of the test points."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal

import shapely
from shapely import affinity

from underframe.model.findings.records import figure
from underframe.model.findings.sketch import Arrow, Label, Sketch, Span, Stroke
from underframe.standards.r58 import RAM_WIDTH
from underframe.underrun.barrier import SIDES, Barrier
from underframe.underrun.demands import Demands, TestPoint
from underframe.underrun.keys import Keys
from underframe.underrun.outlines import Parts, Prism, tyre_prism
from underframe.underrun.spaces import spaces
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


def views(p: Keys, barrier: Barrier, asked: Demands, *, parts: Parts, raised: Parts = ()) -> Iterator[Sketch]:
    """`raised` are the parts that swing, in that position."""
    yield ram_sketch(
        p.vehicle,
        asked.points,
        rear_face=barrier.rear_face,
        rails=[_plan(barrier.prism(f"rail-{side}")) for side in SIDES],
        barrier=[_plan(prism) for name, prism in parts if name in barrier.components],
    )
    yield _from_the_side(p, barrier, parts=parts, raised=raised)


def _plan(prism: Prism) -> shapely.Geometry:
    rear, _, front, _ = prism.outline.bounds
    return shapely.box(prism.right, rear, prism.left, front)


def _from_the_side(p: Keys, barrier: Barrier, *, parts: Parts, raised: Parts) -> Sketch:
    v = p.vehicle
    front = v.overhang + v.tyre_diameter / 2
    face = barrier.rear_face
    height = barrier.member.centre.imag
    behind = -2 * ARROW
    marks: list[Stroke | Arrow | Label | Span] = [
        Stroke([(behind, 0), (front, 0)]),
        Stroke([(front, v.floor_height), (0, v.floor_height)], "thin"),
        Stroke([(0, v.floor_height), (0, 0)], "dashed"),
        *strokes(tyre_prism(v).outline, "thin"),
        *strokes(barrier.prism("rail-left").outline, "thin"),
        *strokes(shapely.union_all([Prism.of(space).outline for space in spaces(p)]), "zone"),
    ]
    for _, prism in sorted(parts, key=lambda part: -part[1].outline.area):
        if prism.left > 0:
            marks += strokes(prism.outline, "filled")
    marks += strokes(shapely.union_all([prism.outline for _, prism in raised]), "dashed")
    marks += [
        Arrow((min(face, 0) - ARROW / 2, height), (face, height), "F"),
        Span((face, 0), (face, barrier.underside), figure(barrier.underside), face + ARROW),
    ]
    if not math.isclose(face, 0):
        marks.append(Span((0, 0), (face, 0), figure(face), -ARROW / 2))
    return Sketch("The barrier on its vehicle, with the spaces that it leaves free", marks)
