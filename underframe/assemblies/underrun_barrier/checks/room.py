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
from underframe.kinematics.clearance import closest_approaches
from underframe.kinematics.keep_out import distance_from_point, distance_from_prism
from underframe.model.assembly import Assembly
from underframe.model.contour import Contour, polar, rectangle
from underframe.model.findings import Caution, Check, Finding, Given, Method, Note, Value
from underframe.model.placement import Placement
from underframe.model.sweep import Sweep
from underframe.model.weldment import Weldment
from underframe.parts.barrier_arm import xz
from underframe.parts.features.seating import upright
from underframe.solids.extents import SIDE_VIEW, silhouette, vertices_in_place

_WORKING = "Measured on the solids, in the working position"
_OFF_THE_STOP, _FINE_STEP = 3.0, 0.2  # degrees


def findings(p: UnderrunBarrier, at: Layout, assembly: Assembly, sweep: Sweep) -> Iterator[Finding]:
    yield from _departure(p, assembly, sweep)
    yield _in_its_brackets(at, assembly, sweep)
    room, parts = p.keep_out, assembly.fitted

    def clear_of(id: str, title: str, found: tuple[float, str], *given: Given) -> Check:
        method = Method("least distance from any part", given, _WORKING, f"The nearest is {found[1]}")
        return Check.at_least(f"keep_out.{id}", f"Clear of {title}", found[0], p.clearance.minimum, "mm", method)

    if room.recovery_eyes:
        x, y, z = room.eye
        distance, nearest = min(distance_from_point(parts, (x, side * y, z)) for side in (1, -1))
        whose = "ČOS 251001" if room.eye_radius == KeepOut().eye_radius else "your own limit"
        method = Method(f"least distance from an eye's centre ({whose})", (), _WORKING, f"The nearest is {nearest}")
        yield Check.at_least(
            "keep_out.recovery_eyes", "Room round the recovery eyes", distance, room.eye_radius, "mm", method
        )
        width = 2 * (abs(y) + room.tow_bar_length * math.sin(math.radians(room.tow_bar_side))) + 1
        yield clear_of(
            "tow_bar",
            "the tow bar's swing",
            distance_from_prism(parts, tow_bar_swing(room), width, upright(width)),
            ("length", room.tow_bar_length, "mm"),
            ("up", room.tow_bar_up, "deg"),
            ("down", room.tow_bar_down, "deg"),
            ("aside", room.tow_bar_side, "deg"),
        )
    for name, zone in p.zones.items():
        low, high = zip(*map(sorted, zip(zone.corner, zone.opposite, strict=True)), strict=True)
        plan = rectangle(high[0] - low[0], high[1] - low[1], (low[0] + high[0]) / 2, (low[1] + high[1]) / 2)
        yield clear_of(
            f"zones.{name}", name, distance_from_prism(parts, plan, high[2] - low[2], Placement.at((0, 0, low[2])))
        )


def tow_bar_swing(room: KeepOut) -> Contour:
    """As (x, z). It is taken right across the width that the bar can reach."""
    eye, up, down = (room.eye[0], room.eye[2]), math.radians(room.tow_bar_up), math.radians(room.tow_bar_down)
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
    v = p.vehicle
    own = p.own_departure_angle
    inputs = [("tyre's diameter", v.tyre_diameter, "mm"), ("overhang", v.overhang, "mm")]
    source = "ISO 612; measured on the solids"
    ramps = {"working": _ramp(p, assembly, sweep, 0), "raised": _ramp(p, assembly, sweep, -1)}
    yield Value("departure_angle.bare", "Departure angle without a barrier", own, "deg")
    for position, ramp in ramps.items():
        angle, first = min(ramp, (own, "the vehicle's own rails or body"))
        formula = "the steepest ramp that touches the tyres and no part of the vehicle or its barrier"
        method = Method(formula, inputs, source, f"It first meets {first}")
        title = f"Departure angle, with the barrier in its {position} position"
        yield Value(f"departure_angle.{position}", title, angle, "deg", method=method)

    angle, lowest = ramps["raised"]
    if v.departure_angle is None:
        yield Note(
            f"No vehicle.departure_angle was asked for. It is {min(ramps['working'][0], own):.1f}° with the barrier "
            f"down, {min(angle, own):.1f}° with it raised, and {own:.1f}° without it."
        )
        return
    if v.departure_angle > own:
        yield Caution(
            f"vehicle.departure_angle is {v.departure_angle:g}°, "
            f"but the vehicle's own rails and body allow at most {own:.1f}°."
        )
    formula = "the steepest ramp that touches the tyres and no part of the raised barrier"
    method = Method(formula, inputs, source, f"It first meets {lowest}")
    title = "Departure angle, raised"
    yield Check.at_least("keep_out.departure_angle", title, angle, v.departure_angle, "deg", method)


def _in_its_brackets(at: Layout, assembly: Assembly, sweep: Sweep) -> Check:
    """The general search leaves this pair out, since the arms rest on their stops."""
    body, bracket = assembly["body"], assembly["bracket-left"]
    # An arm turns in its own plane, so its side gaps never change, and the stop can be met only in outline.
    arm, inner, outer = (
        vertices_in_place(*each)[:, 1] for each in ((body, "arm-left"), (bracket, "inner"), (bracket, "outer"))
    )
    gaps = {"an arm and a cheek": min(arm.min() - inner.max(), outer.min() - arm.max())}
    outline, stop = silhouette(body, SIDE_VIEW, "arm-left"), silhouette(bracket, SIDE_VIEW, "stop")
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
        "swing.clearance", "Clearance between body and bracket", gaps[closest], RUNNING_GAP, "mm", method
    )
