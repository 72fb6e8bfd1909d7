"""The rules of size and of room, from the side view in place of the solids."""

import math
from collections.abc import Iterator

import numpy as np
import shapely

from underframe.assemblies.underrun_barrier import side_view
from underframe.assemblies.underrun_barrier.arrangement import RUNNING_GAP
from underframe.assemblies.underrun_barrier.checks.room import tow_bar_swing
from underframe.assemblies.underrun_barrier.layout import Layout
from underframe.assemblies.underrun_barrier.mounting import Mounting
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Finding, Method
from underframe.model.parts.plate import Plate
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.underrun.prisms import Prism, tyre_prism
from underframe.underrun.room import beside_the_tyres
from underframe.underrun.rules import Sizes, point_rules, size_rules
from underframe.underrun.spaces import zone_spaces

_METHOD = Method("from the side view")
_CHORD = 0.2  # mm


def checks(p: UnderrunBarrier, at: Layout, on: Mounting, assembly: Assembly) -> Iterator[Finding]:
    arm = assembly.part("body", Weldment).part("arm-left", Plate)
    outline = [complex(*point) for point in arm.outline.points(_CHORD)]
    bracket = side_view.bracket(at, on)
    middle = at.pivot + at.centre
    sizes = Sizes(
        underside=middle.imag - at.section.height / 2,
        top=middle.imag + at.section.height / 2,
        rear_face=p.cross_member.setback,
        short=(p.cross_member.narrower,),
        end_radius=p.cross_member.cap_radius,
    )
    yield from size_rules(p, at, sizes, "From the side view")
    yield from point_rules(p, at)

    metal = shapely.Polygon(arm.outline.points(_CHORD), [each.points(_CHORD) for each in arm.inner_contours])
    force = side_view.handling_forces(p, at, metal, _swings(at))
    yield Check.at_most(
        "r58.handling_force",
        "Handling force",
        value=force.max(),
        limit=at.limits.handling_force,
        unit="N",
        method=_METHOD,
    )
    if asked := p.vehicle.departure_angle:
        fixed = shapely.get_coordinates(bracket) @ (1, 1j)
        angle = min(side_view.raised_ramp(p, at, at.hinge.swing), side_view.ramp(p, fixed))
        yield Check.at_least(
            "keep_out.departure_angle", "Departure angle, raised", value=angle, limit=asked, unit="deg", method=_METHOD
        )
    yield from _over_the_swing(p, at, outline, bracket)
    yield from _standing(p, _prisms(p, at, outline, bracket, assembly.part("left-pivot-pin", Turned).length))


def _swings(at: Layout) -> np.ndarray:
    return np.linspace(0, at.hinge.swing, math.ceil(at.hinge.swing / 2) + 1)


def _over_the_swing(p: UnderrunBarrier, at: Layout, arm: list[complex], bracket: shapely.Geometry) -> Iterator[Check]:
    swings = _swings(at)
    tyre = tyre_prism(p.vehicle)
    vehicle = shapely.geometrycollections([side_view.rail(p), side_view.floor(p), tyre.outline])
    beside_the_tyre = max(tyre.right - at.arm_y - p.arms.thickness / 2, 0)
    gap = min(
        side_view.cross_member_gaps(at, vehicle, swings).min(),
        side_view.arm_gaps(at, arm, side_view.floor(p), swings).min(),
        math.hypot(side_view.arm_gaps(at, arm, tyre.outline, swings[:1])[0], beside_the_tyre),
    )
    yield _clear("clearance.minimum", "Clearance to the vehicle", gap, p.clearance.minimum)
    in_the_brackets = side_view.cross_member_gaps(at, bracket, swings).min()
    yield _clear("swing.clearance", "Clearance between body and bracket", in_the_brackets, RUNNING_GAP)


def _prisms(
    p: UnderrunBarrier, at: Layout, arm: list[complex], bracket: shapely.Geometry, pin_length: float
) -> list[Prism]:
    web = p.frame.width / 2
    middle = at.pivot + at.centre
    half = complex(at.section.width, at.section.height) / 2
    low = middle - half
    high = middle + half
    hanging = at.pivot + np.array(arm)
    pins = (at.pivot, at.pivot + at.hinge.lock)
    return [
        Prism(shapely.box(low.real, low.imag, high.real, high.imag), 0, p.vehicle.width / 2 - p.cross_member.narrower),
        Prism(
            shapely.Polygon(np.column_stack([hanging.real, hanging.imag])),
            at.arm_y - p.arms.thickness / 2,
            at.arm_y + p.arms.thickness / 2,
        ),
        Prism(bracket, web, web + 2 * p.bracket.thickness + at.gap),
        *(Prism(shapely.Point(pin.real, pin.imag).buffer(p.pin.diameter), web, web + pin_length) for pin in pins),
    ]


def _standing(p: UnderrunBarrier, parts: list[Prism]) -> Iterator[Check]:
    def gap(other: Prism) -> float:
        return min(part.distance(other) for part in parts)

    least = p.clearance.minimum
    room = p.keep_out
    yield beside_the_tyres(gap(tyre_prism(p.vehicle)), least)
    if room.recovery_eyes:
        x, y, z = room.eye
        eye = Prism(shapely.Point(x, z), abs(y), abs(y))
        yield _clear("keep_out.recovery_eyes", "Room round the recovery eyes", gap(eye), room.eye_radius)
        reach = abs(y) + room.tow_bar_length * math.sin(math.radians(room.tow_bar_side))
        yield _clear(
            "keep_out.tow_bar", "Clear of the tow bar", gap(Prism(tow_bar_swing(room).polygon(), 0, reach)), least
        )
    for space in zone_spaces(p.zones):
        box = Prism.of(space)
        yield _clear(f"keep_out.{space.name}", f"Clear of {space.title}", min(gap(box), gap(box.mirrored())), least)


def _clear(id: str, title: str, gap: float, least: float) -> Check:
    return Check.at_least(id, title, value=gap, limit=least, unit="mm", method=_METHOD)
