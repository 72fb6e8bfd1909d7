"""Sketches of the test points, and of the working and raised positions."""

import cmath
import math
from collections.abc import Iterator

import shapely
from shapely import affinity

from underframe.assemblies.underrun_barrier.layout import Layout
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.model.assembly import Assembly
from underframe.model.findings.records import figure
from underframe.model.findings.sketch import Arrow, Label, Sketch, Span, Stroke
from underframe.solids.extents import SIDE_VIEW, silhouette
from underframe.underrun.sketches import ARROW, ram_sketch, strokes

_PLAN = (1, 0)


def sketches(p: UnderrunBarrier, at: Layout, assembly: Assembly, departure: float) -> Iterator[Sketch]:
    """`departure` is the angle with the barrier raised."""
    yield _from_above(p, at, assembly)
    yield _from_the_side(p, at, assembly, departure)


def _from_above(p: UnderrunBarrier, at: Layout, assembly: Assembly) -> Sketch:
    def shown(*names: str) -> list[shapely.Geometry]:
        return [silhouette(assembly[name], _PLAN) for name in names]

    return ram_sketch(
        p.vehicle,
        at.points,
        rear_face=p.cross_member.setback,
        rails=shown("left-rail", "right-rail"),
        barrier=shown("bracket-left", "bracket-right", "body"),
    )


def _from_the_side(p: UnderrunBarrier, at: Layout, assembly: Assembly, departure: float) -> Sketch:
    v = p.vehicle
    body = silhouette(assembly["body"], SIDE_VIEW)
    raised = affinity.rotate(body, -at.hinge.swing, (at.pivot.real, at.pivot.imag))
    ram = at.pivot + at.centre - at.section.width / 2
    angle = math.radians(departure)
    toe = v.overhang - v.tyre_diameter / 2 * math.tan(angle / 2)
    rearmost = min(raised.bounds[0], 0) - ARROW
    ramp = toe + cmath.rect(min((toe - rearmost) / math.cos(angle), v.floor_height / math.sin(angle)), math.pi - angle)
    underside = ram.imag - at.section.height / 2
    marks: list[Stroke | Arrow | Label | Span] = [Stroke([(rearmost, 0), (v.overhang + v.tyre_diameter / 2, 0)])]
    for name in ("left-tyre", "left-rail", "floor"):
        marks += strokes(silhouette(assembly[name], SIDE_VIEW), "thin")
    marks += [
        *strokes(body, "filled"),
        *strokes(silhouette(assembly["bracket-left"], SIDE_VIEW), "solid"),
        *strokes(raised, "dashed"),
        Stroke([(toe, 0), (ramp.real, ramp.imag)], "dashed"),
        Label((toe - 1.3 * ARROW, ARROW / 4), f"{departure:.1f}°"),
        Arrow((ram.real - ARROW, ram.imag), (ram.real, ram.imag), "F"),
        Stroke([(0, v.floor_height), (0, underside / 2)], "thin"),
        Span((0, underside), (ram.real, underside), figure(ram.real), -underside / 2),
        Span((ram.real, 0), (ram.real, underside), figure(underside), ram.real + ARROW / 2),
    ]
    return Sketch("Working and raised positions, from the right", marks)
