"""Sketches of a stated barrier on its vehicle."""

import math
from collections.abc import Iterator, Sequence

import shapely

from underframe.model.findings.records import figure
from underframe.model.findings.sketch import Arrow, Label, Sketch, Span, Stroke
from underframe.underrun.demands import Demands
from underframe.underrun.keys import Keys
from underframe.underrun.prisms import Prism, tyre_prism
from underframe.underrun.sketches import ARROW, ram_sketch, strokes
from underframe.underrun.spaces import spaces
from underframe.underrun.stated.barrier import SIDES, Barrier


def views(p: Keys, barrier: Barrier, asked: Demands, parts: Sequence[tuple[str, Prism]]) -> Iterator[Sketch]:
    yield ram_sketch(
        p.vehicle,
        asked.points,
        rear_face=barrier.rear_face,
        rails=[_plan(barrier.prism(f"rail-{side}")) for side in SIDES],
        barrier=[_plan(prism) for name, prism in parts if name in barrier.components],
    )
    yield _from_the_side(p, barrier, parts)


def _plan(prism: Prism) -> shapely.Geometry:
    rear, _, front, _ = prism.outline.bounds
    return shapely.box(prism.right, rear, prism.left, front)


def _from_the_side(p: Keys, barrier: Barrier, parts: Sequence[tuple[str, Prism]]) -> Sketch:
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
    marks += [
        Arrow((min(face, 0) - ARROW / 2, height), (face, height), "F"),
        Span((face, 0), (face, barrier.underside), figure(barrier.underside), face + ARROW),
    ]
    if not math.isclose(face, 0):
        marks.append(Span((0, 0), (face, 0), figure(face), -ARROW / 2))
    return Sketch("The barrier on its vehicle, with the spaces that it leaves free", marks)
