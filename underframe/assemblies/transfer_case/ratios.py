"""The case's main sizes, its two ratios, and the torques that follow."""

import math
from collections.abc import Iterator

from underframe.assemblies.transfer_case.assembly import places
from underframe.assemblies.transfer_case.parameters import TransferCase
from underframe.assemblies.usual_sizes import usual_size
from underframe.model.findings.records import Caution, Check, Finding, Heading, Method
from underframe.model.findings.shaft_sketch import box, support
from underframe.model.findings.sketch import Arrow, Label, Sketch, Span, Stroke
from underframe.model.findings.working import worked
from underframe.standards.gears import Teeth
from underframe.vehicle.gearbox_sizes import BEARING_SPAN, TRANSFER_CASE
from underframe.vehicle.gradients import axle_loads, climbing_force
from underframe.vehicle.wheel_loads import GRAVITY

_ROAD_SPEED = 0.377  # km/h of a wheel of 1 m radius at 1 rpm
_MOST_MISMATCH = 0.04  # mm


def teeth(p: TransferCase, gear: int) -> Teeth:
    g = p.gears
    return Teeth(p.value(f"gears.teeth_{gear}"), g.module, math.radians(g.pressure_angle), math.radians(g.helix_angle))


def input_torque(p: TransferCase) -> float:
    return 1000 * p.engine.torque * p.driveline.first_gear * p.driveline.efficiency


def countershaft_torque(p: TransferCase) -> float:
    return input_torque(p) * p.gears.teeth_2 / p.gears.teeth_1


def findings(p: TransferCase) -> Iterator[Finding]:
    yield from _sizes(p)
    yield from _ratios(p)
    yield from _adhesion(p)


def _sizes(p: TransferCase) -> Iterator[Finding]:
    g = p.gears
    d = p.driveline
    torque = input_torque(p)
    yield Heading("Main sizes", "By rules of thumb, with the torque in N·m.")
    yield _scheme(p)
    given = (("Mm", p.engine.torque, "N·m"), ("i1", d.first_gear, ""), ("η", d.efficiency, ""))
    yield worked(
        "torque.input", "Highest torque into the case", torque / 1000, "N·m", formula="M = Mm·i1·η", given=given
    )
    first, second = ((teeth(p, n).diameter + teeth(p, n + 1).diameter) / 2 for n in (1, 3))
    sizes = (("mn", g.module, "mm"), ("z1", g.teeth_1, ""), ("z2", g.teeth_2, ""), ("β", g.helix_angle, "deg"))
    yield worked(
        "case.centre_distance", "Centre distance", first, "mm", formula="A = mn·(z1 + z2)/(2·cos β)", given=sizes
    )
    yield from usual_size(
        "case.centre_distance", "centre distance", symbol="A", factors=TRANSFER_CASE, torque=torque, size=first
    )
    yield from usual_size(
        "case.bearing_span", "bearing span", symbol="l", factors=BEARING_SPAN, torque=torque, size=places(p)[2]
    )
    if g.layout != "offset":
        method = Method("|A12 − A34|", [("A12", first, "mm"), ("A34", second, "mm")])
        title = "Offset between input and output"
        yield Check.at_most(
            "case.mismatch", title, value=abs(first - second), limit=_MOST_MISMATCH, unit="mm", method=method
        )


def _ratios(p: TransferCase) -> Iterator[Finding]:
    v = p.vehicle
    d = p.driveline
    g = p.gears
    radius = ("rd", v.tyre_radius / 1000, "m")
    axle = ("i0", d.final_drive, "")
    speed = ("n", p.engine.speed, "rpm")
    top = ("itop", d.top_gear, "")
    yield Heading("Ratios")
    total = _ROAD_SPEED * p.engine.speed * radius[1] / v.top_speed
    wanted = ("V", v.top_speed, "km/h")
    formula = "icS = 0.377·n·rd/V"
    yield worked(
        "ratio.high_total", "Overall ratio for the top speed", total, "", formula=formula, given=[speed, radius, wanted]
    )
    most = total / (d.top_gear * d.final_drive)
    title = "High range for that speed, at most"
    yield worked(
        "ratio.high_needed", title, most, "", formula="iS = icS/(itop·i0)", given=[("icS", total, ""), top, axle]
    )
    method = Method("the chosen ratio ≤ iS", [("engine's reach", v.top_speed * most / g.high_ratio, "km/h")])
    yield Check.at_most("ratio.high", "Ratio in high range", value=g.high_ratio, limit=most, unit="", method=method)

    total = climbing_force(v.mass, math.radians(v.slope)) * radius[1] / (p.engine.torque * d.efficiency)
    given = (
        ("m", v.mass, "kg"),
        ("α", v.slope, "deg"),
        radius,
        ("Mm", p.engine.torque, "N·m"),
        ("η", d.efficiency, ""),
    )
    yield worked(
        "ratio.low_total", "Overall ratio for the slope", total, "", formula="icT = m·g·sin α·rd/(Mm·η)", given=given
    )
    least = total / (d.first_gear * d.final_drive)
    title = "Low range for that slope, at least"
    first = d.first_gear
    yield worked(
        "ratio.low_needed",
        title,
        least,
        "",
        formula="iT = icT/(i1·i0)",
        given=[("icT", total, ""), ("i1", first, ""), axle],
    )
    counts = [(f"z{n}", teeth(p, n).count, "") for n in range(1, 5)]
    yield worked("ratio.low", "Low range as chosen", _low(p), "", formula="z2/z1 · z4/z3", given=counts)
    yield Check.at_least(
        "ratio.low", "Ratio in low range", value=_low(p), limit=least, unit="", method=Method("the chosen ratio ≥ iT")
    )


def _low(p: TransferCase) -> float:
    return p.gears.teeth_2 / p.gears.teeth_1 * p.gears.teeth_4 / p.gears.teeth_3


def _adhesion(p: TransferCase) -> Iterator[Finding]:
    v = p.vehicle
    slope = math.radians(p.vehicle.slope)
    front, rear = axle_loads(v.mass, slope, v.wheelbase, v.cg_to_front_axle, v.cg_height)
    m = ("m", v.mass, "kg")
    alpha = ("α", v.slope, "deg")
    yield Heading("On the slope")
    sizes = (("L", v.wheelbase, "mm"), ("l1", v.cg_to_front_axle, "mm"), ("h", v.cg_height, "mm"))
    formula = "R1 = m·g·(cos α·(L − l1) − sin α·h)/L"
    yield worked("axle.front_load", "Load on the front axle", front, "N", formula=formula, given=[m, alpha, *sizes])
    yield worked(
        "axle.rear_load",
        "Load on the rear axle",
        rear,
        "N",
        formula="R2 = m·g·cos α − R1",
        given=[m, alpha, ("R1", front, "N")],
    )
    tipping = math.degrees(math.atan2(v.wheelbase - v.cg_to_front_axle, v.cg_height))
    method = Method("α ≤ atan((L − l1)/h), so that R1 ≥ 0", sizes)
    yield Check.at_most(
        "axle.tipping", "Slope against tipping backwards", value=v.slope, limit=tipping, unit="deg", method=method
    )
    needed = climbing_force(v.mass, slope) / rear
    title = "Adhesion needed with the rear axle alone"
    yield worked(
        "adhesion.rear_drive", title, needed, "", formula="φ = m·g·sin α/R2", given=[m, alpha, ("R2", rear, "N")]
    )
    yield worked(
        "adhesion.all_wheels",
        "Adhesion needed with both axles locked",
        math.tan(slope),
        "",
        formula="φ = tan α",
        given=[alpha],
    )
    if math.tan(slope) > v.adhesion:
        yield Caution(
            f"The gears can climb {v.slope:g}°, but at an adhesion of {v.adhesion:g} the tyres hold only "
            f"{math.degrees(math.atan(v.adhesion)):.1f}°, even with both axles locked together."
        )

    yield Heading("Torques in low range and first gear")
    torque = input_torque(p) / 1000
    g = p.gears
    into = ("M", torque, "N·m")
    pair = (("z1", g.teeth_1, ""), ("z2", g.teeth_2, ""))
    counter = countershaft_torque(p) / 1000
    yield worked(
        "torque.countershaft", "On the countershaft", counter, "N·m", formula="T = M·z2/z1", given=[into, *pair]
    )
    output = torque * _low(p)
    low = ("iT", _low(p), "")
    yield worked("torque.output", "On the output shaft", output, "N·m", formula="M2 = M·iT", given=[into, low])
    wheels = output * p.driveline.final_drive
    axle = ("i0", p.driveline.final_drive, "")
    yield worked(
        "torque.wheels", "On all wheels together", wheels, "N·m", formula="Mw = M·iT·i0", given=[into, low, axle]
    )
    grip = v.adhesion * v.mass * GRAVITY * v.tyre_radius / 1000
    given = (("φ", v.adhesion, ""), m, ("rd", v.tyre_radius / 1000, "m"))
    yield worked(
        "torque.adhesion", "What the tyres hold on the level", grip, "N·m", formula="Mad = φ·m·g·rd", given=given
    )
    yield Check.at_most(
        "torque.wheels",
        "Wheel torque against adhesion",
        value=wheels,
        limit=grip,
        unit="N·m",
        method=Method("Mw ≤ Mad"),
    )


def _scheme(p: TransferCase) -> Sketch:
    first, second, span = places(p)
    width = p.countershaft.seat_length / 2
    d1, d2, d3, d4 = (teeth(p, n).diameter for n in range(1, 5))
    above = (d1 + d2) / 2
    beyond = (d3 + d4) / 2 * (-1 if p.gears.layout == "offset" else 1)
    marks: list[Stroke | Arrow | Label | Span] = []
    for number, (x, y, size) in enumerate(
        ((first, above, d1), (first, 0, d2), (second, 0, d3), (second, beyond, d4)), 1
    ):
        marks += [box(x, y, width, size), Label((x, y + size / 4), str(number))]
    marks += [Stroke([(0, 0), (span, 0)]), Stroke([(0, above), (0.48 * span, above)])]
    marks += [Stroke([(0.52 * span, beyond), (1.2 * span, beyond)]), Arrow((-0.2 * span, above), (0, above), "M")]
    marks += [support(x, 0, span / 20) for x in (0, span)]
    marks += [Label((-0.08 * span, 0), "A"), Label((1.08 * span, 0), "B"), Label((1.3 * span, beyond), "out")]
    return Sketch("Low range", marks)
