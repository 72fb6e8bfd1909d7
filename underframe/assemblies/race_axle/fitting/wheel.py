"""The upright with all that is in it and on it, or the team's own in its place; and the wheel."""

import math
from collections.abc import Sequence
from dataclasses import replace

import underframe as uf
from underframe import provisional
from underframe.assemblies.race_axle.fitting import loads
from underframe.assemblies.race_axle.fitting.joints import Cheeks, holes_in
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.layout import Layout
from underframe.assemblies.race_axle.parts import hub, upright, vehicle, wheel_end
from underframe.assemblies.race_axle.parts.forks import Fork, upright_axes
from underframe.assemblies.race_axle.parts.wheel_end import SEAL_WIDTH, WheelEnd
from underframe.provisional import Component, fittings, motions
from underframe.provisional.motions import GROUND, as_point, unit

_AT_REST = 1.0  # N·mm a radian: the wheel is round, so it need not spin for its clearance to be known
_BEHIND_A_SLOT = 6.0  # mm of a fork of the team's own
_SCREW_STEP = 5  # mm between stock lengths
_CALIPER_SNUG = 0.8  # share of the full preload, in a thread of aluminium


def fit_wheel_end(a: uf.Assembling, p: Keys, at: Layout) -> Cheeks:
    axes = upright_axes(at.duty)
    if at.wheel_end:
        carrier = a.add("upright", upright.upright(p, at.duty, at.wheel_end, at.arms), at=axes, body="upright")
        cheeks = holes_in(carrier, *(fork.pivot for fork in at.forks))
        turning = _fit_hub(a, p, at, at.wheel_end, carrier=carrier)
        _fit_brake(a, p, at.wheel_end, carrier=carrier, turning=turning)
        later = _fit_drive(a, p, at, at.wheel_end, carrier=carrier, turning=turning)
    else:
        carrier, cheeks = _give_upright(a, p, axes, at.forks)
        turning = carrier
        later = []
        loads.load_own_upright(a, at.duty, carrier)
    later += [
        a.given(part.name, part, at=_along(axes, -p.rim.width / 2), body=turning.body)
        for part in vehicle.rim_and_tyre(p)
    ]
    if at.duty.corner.drive == "shaft" and not at.duty.corner.is_shaft_assumed:
        later.append(_give_half_shaft(a, p, at))
    fittings.fitted_before(a, [f"{fork.pivot.name}-bolt" for fork in at.forks], later)
    return cheeks


def _along(axes: uf.Placement, level: float) -> uf.Placement:
    """For a part that lies along the wheel's axis, from that z."""
    return axes @ uf.Placement.along((0, 0, level), (0, 0, 1))


def _fit_hub(a: uf.Assembling, p: Keys, at: Layout, end: WheelEnd, *, carrier: Component) -> Component:
    part = hub.hub(p, end)
    turning = a.add("hub", part, at=_along(end.axes, end.start), body="wheel")
    nut = fittings.fitting(a, "hub-nut", hub.nut(p, end), own="start", on=turning["nut"])
    provisional.bearing_seat(
        a,
        "wheel-bearings",
        shaft=(turning["inner-seat"], turning["outer-seat"]),
        housing=(carrier["inner-seat"], carrier["outer-seat"]),
        size=end.bearing.name,
        nut=(nut.part.name, hub.nut_holds(end, part.material, part.ruling_size)),
        turns={block.load.name: block.turns for block in at.duty.laps},
        static_safety=p.bearings.static_safety,
    )
    motions.moving(a, springs=[uf.spring("wheel-bearings.turn", _AT_REST)])
    seal = hub.seal(end)
    seals = [
        fittings.fitting(a, f"{side}-seal", seal, own="start", on=carrier[f"{side}-seal"].moved(z=-SEAL_WIDTH))
        for side in ("inner", "outer")
    ]
    fittings.touching(a, seals, [turning, nut], "its lip runs on it")
    fittings.touching(a, ["wheel-bearings-bearing-1"], [nut], "it sets the bearings")
    a.note(
        "Warm the upright to 100 °C for the bearings' outer rings. Pack them with grease, and press the seals in flush."
    )
    a.note("Turn the hub while you tighten its nut, until it has no play and just turns freely. Then stake the nut.")
    loads.load_the_hub(a, at.duty, end, turning=turning, carrier=carrier)
    return turning


def _fit_brake(a: uf.Assembling, p: Keys, end: WheelEnd, *, carrier: Component, turning: Component) -> None:
    """With the wheel's studs, which hold the disc too."""
    bore = p.rim.centre_bore
    disc = vehicle.ring("brake-disc", diameter=p.car.disc_diameter, bore=bore, length=end.disc_thickness)
    pad = vehicle.ring("wheel-centre", diameter=wheel_end.flange_diameter(p), bore=bore, length=p.rim.pad)
    clamped = [
        a.given(disc.name, disc, at=_along(end.axes, end.flange_face), body=turning.body),
        a.given(pad.name, pad, at=_along(end.axes, end.wheel_face), body=turning.body),
    ]
    stud = hub.stud(p, end)
    studs = [
        fittings.fitting(a, f"wheel-stud-{number}", stud, own="start", on=turning[f"stud-{number}"])
        for number in range(1, p.rim.studs + 1)
    ]
    fittings.touching(a, studs, clamped, "it goes through it")
    a.note(f"Set the wheel's studs with thread lock. Tighten their nuts to {hub.stud_torque(p) / 1000:.0f} N·m.")

    low, _ = vehicle.caliper_levels(p, end)
    turn = (math.cos(end.caliper.angle), math.sin(end.caliper.angle), 0)
    caliper = a.given(
        "caliper", vehicle.caliper(p, end), at=end.axes @ uf.Placement.at((0, 0, low), x=turn), body="upright"
    )
    pads = end.axes.apply(end.caliper.pads)
    motions.guided(a, "caliper", carrier, by=caliper, at=pads, firmly=True)
    motions.guided(a, "brake", turning, by=caliper, at=pads, only_along=end.axes.direction(end.caliper.drag))
    length = _SCREW_STEP * ((vehicle.CALIPER_EAR + end.caliper.lug) // _SCREW_STEP)
    screws = [
        fittings.screw(
            a,
            f"caliper-{number}",
            on=caliper[f"screw-{number}"],
            thread=end.caliper.screw.name,
            length=length,
            snug=_CALIPER_SNUG,
            grade=p.joints.grade,
        )
        for number in (1, 2)
    ]
    fittings.touching(a, screws, [caliper], "it goes through its ear")


def _fit_drive(
    a: uf.Assembling, p: Keys, at: Layout, end: WheelEnd, *, carrier: Component, turning: Component
) -> list[Component]:
    """Returns its parts."""
    drive = at.duty.corner.drive
    if not end.spline:
        return []
    part = vehicle.stub(p, end.spline, has_a_joint=drive == "shaft")
    start = end.start + wheel_end.spline_length(end.spline) - part.length
    stub = a.given(part.name, part, at=_along(end.axes, start), body=turning.body)
    provisional.spline_seat(a, "drive", stub["spline"], turning["spline"])
    fittings.touching(a, [turning], [stub], "splined")
    loads.load_the_drive(a, at.duty, stub=stub, turning=turning)
    a.note("Keep the drive's stub in the hub by a screw and a washer from the wheel's side.")
    if drive == "shaft":
        return [stub]
    a.note(f"Screw the motor on with {upright.MOTOR_SCREWS} {wheel_end.MOTOR_SCREW} on Ø{upright.motor_circle(end):g}.")
    return [
        stub,
        a.given(
            "motor", vehicle.motor(p, end), at=_along(end.axes, end.start - p.drive.motor_length), body=carrier.body
        ),
    ]


def _give_half_shaft(a: uf.Assembling, p: Keys, at: Layout) -> Component:
    """It swings about its outer joint, and slides through its inner one."""
    outer = at.duty.points["shaft_outer"]
    inner = at.duty.points["shaft_inner"]
    way = as_point(unit(inner - outer))
    motions.moving(
        a,
        motions.Joint("shaft-outer", ("upright", "half-shaft"), as_point(outer), ("tilt_x", "tilt_y"), way),
        motions.Joint(
            "shaft-inner", ("half-shaft", GROUND), as_point(inner), ("slide", "turn", "tilt_x", "tilt_y"), way
        ),
    )
    part = vehicle.ring("half-shaft", diameter=p.drive.shaft_diameter, bore=0, length=math.dist(outer, inner))
    return a.given(part.name, part, at=uf.Placement.along(outer, way), body="half-shaft")


def _give_upright(a: uf.Assembling, p: Keys, axes: uf.Placement, forks: Sequence[Fork]) -> tuple[Component, Cheeks]:
    own = p.own_upright
    barrel = vehicle.ring("own-upright", diameter=own.diameter, bore=0, length=own.length)
    barrel = replace(barrel, points={"wheel": (own.inboard, 0, 0)})
    carrier = a.given(barrel.name, barrel, at=_along(axes, -own.inboard), body="upright")
    cheeks: Cheeks = {}
    for fork in forks:
        pivot = fork.pivot
        at = fork.under_the_head
        block = fork.block(
            p.material("upright.material"), length=fork.throat + _BEHIND_A_SLOT, half_width=fork.half_width
        )
        block = replace(block, cuts=(fork.slot(at, fork.half_width), pivot.drilling(at)), faces=pivot.cheek_holes(at))
        fitted = a.given(block.name, block, at=at, body=carrier.body)
        motions.guided(a, block.name, fitted, by=carrier, at=pivot.centre, firmly=True)
        cheeks |= holes_in(fitted, pivot)
    return carrier, cheeks
