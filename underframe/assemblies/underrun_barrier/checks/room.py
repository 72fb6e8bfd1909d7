"""The room that the barrier must leave: to the ground, round the recovery eyes, and within its own brackets."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from shapely import affinity

from underframe.assemblies.underrun_barrier import side_view
from underframe.assemblies.underrun_barrier.arrangement import RUNNING_GAP
from underframe.assemblies.underrun_barrier.layout import Layout
from underframe.assemblies.underrun_barrier.parameters import KeepOut, UnderrunBarrier
from underframe.assemblies.underrun_barrier.parts.arm import xz
from underframe.kinematics.clearance.approaches import closest_approaches
from underframe.kinematics.clearance.keep_out import distance_from_point, distance_from_prism
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Finding, Method
from underframe.model.geometry.contour import Contour, polar, rectangle
from underframe.model.geometry.placement import Placement
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.weldment import Weldment
from underframe.parts.features.seating import upright
from underframe.solids.extents import SIDE_VIEW, silhouette, vertices_in_place
from underframe.underrun.room import clear_of, departure_findings
from underframe.underrun.spaces import zone_spaces

_WORKING = "Measured on the solids, in the working position"
_OFF_THE_STOP = 3.0  # degrees
_FINE_STEP = 0.2  # degrees


def findings(p: UnderrunBarrier, at: Layout, assembly: Assembly, sweep: Sweep) -> Iterator[Finding]:
    yield from _departure(p, assembly, sweep)
    yield _in_its_brackets(at, assembly, sweep)
    room = p.keep_out
    parts = assembly.fitted

    if room.recovery_eyes:
        x, y, z = room.eye
        distance, nearest = min(distance_from_point(parts, (x, side * y, z)) for side in (1, -1))
        whose = "ČOS 251001" if room.eye_radius == KeepOut().eye_radius else "your own limit"
        method = Method(f"least distance from an eye's centre ({whose})", (), _WORKING, f"The nearest is {nearest}")
        yield Check.at_least(
            "keep_out.recovery_eyes",
            "Room round the recovery eyes",
            value=distance,
            limit=room.eye_radius,
            unit="mm",
            method=method,
        )
        width = 2 * (abs(y) + room.tow_bar_length * math.sin(math.radians(room.tow_bar_side))) + 1
        swing = (
            ("length", room.tow_bar_length, "mm"),
            ("up", room.tow_bar_up, "deg"),
            ("down", room.tow_bar_down, "deg"),
            ("aside", room.tow_bar_side, "deg"),
        )
        yield clear_of(
            "tow_bar",
            "the tow bar's swing",
            distance_from_prism(parts, tow_bar_swing(room), width, upright(width)),
            least=p.clearance.minimum,
            source=_WORKING,
            given=swing,
        )
    for space in zone_spaces(p.zones):
        length, width, height = np.subtract(space.high, space.low).tolist()
        plan = rectangle(length, width, length / 2, width / 2)
        nearest_to_it = distance_from_prism(parts, plan, height, Placement.at(space.low))
        yield clear_of(space.name, space.title, nearest_to_it, least=p.clearance.minimum, source=_WORKING)


def tow_bar_swing(room: KeepOut) -> Contour:
    """As (x, z). It is taken right across the width that the bar can reach."""
    eye = (room.eye[0], room.eye[2])
    up = math.radians(room.tow_bar_up)
    down = math.radians(room.tow_bar_down)
    top, bottom = (polar(room.tow_bar_length, math.pi + angle, eye) for angle in (-up, down))
    return Contour.of([eye, (*top, math.tan((up + down) / 4)), bottom])


def _ramp(p: UnderrunBarrier, assembly: Assembly, sweep: Sweep, position: int) -> tuple[float, str]:
    """The departure angle that the barrier leaves at that position of its swing, and the part that sets it."""
    angles = []
    for placed in assembly.fitted:
        corners = Placement(sweep.poses[placed.body][position]).apply(vertices_in_place(placed))
        angles.append((side_view.ramp(p, corners @ (1, 0, 1j)), placed.name))
    return min(angles, key=lambda each: each[0])


def _departure(p: UnderrunBarrier, assembly: Assembly, sweep: Sweep) -> Iterator[Finding]:
    ramps = {"working": _ramp(p, assembly, sweep, 0), "raised": _ramp(p, assembly, sweep, -1)}
    return departure_findings(p, ramps, "measured on the solids")


def _in_its_brackets(at: Layout, assembly: Assembly, sweep: Sweep) -> Check:
    """The general search leaves this pair out, since the arms rest on their stops."""
    body = assembly["body"]
    bracket = assembly["bracket-left"]
    # An arm turns in its own plane, so its side gaps never change, and the stop can be met only in outline.
    arm, inner, outer = (
        vertices_in_place(*each)[:, 1] for each in ((body, "arm-left"), (bracket, "inner"), (bracket, "outer"))
    )
    gaps = {"an arm and a cheek": min(arm.min() - inner.max(), outer.min() - arm.max())}
    outline = silhouette(body, SIDE_VIEW, "arm-left")
    stop = silhouette(bracket, SIDE_VIEW, "stop")
    swings = np.arange(_OFF_THE_STOP, at.hinge.swing + _FINE_STEP, _FINE_STEP)
    gaps["an arm and the stop"] = min(stop.distance(affinity.rotate(outline, -s, xz(at.pivot))) for s in swings)
    rest = assembly.part("body", Weldment).only(lambda name: name.startswith(("tube", "gusset-left")))
    pair = Assembly(assembly.name, (replace(body, part=rest), bracket), assembly.linkage)
    gaps["the cross-member and a bracket"] = closest_approaches(pair, sweep, RUNNING_GAP)[0].distance
    closest = min(gaps, key=gaps.__getitem__)
    formula = f"least distance over the swing; to the stop, from {_OFF_THE_STOP:g}° off it"
    method = Method(
        formula, (), "Measured on the solids", f"It is least between {closest}. The limit is Underframe's own"
    )
    return Check.at_least(
        "swing.clearance",
        "Clearance between body and bracket",
        value=gaps[closest],
        limit=RUNNING_GAP,
        unit="mm",
        method=method,
    )
