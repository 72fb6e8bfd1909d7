"""The axle's moments, and the stresses in the half-shaft and its splines."""

import math
from collections.abc import Iterator
from dataclasses import replace

from underframe.assemblies.axle_shaft.assembly import BOOKS_STRESS, BOOKS_TENSILE, allowable, axle_of, needed_diameter
from underframe.assemblies.axle_shaft.parameters import AxleShaft
from underframe.model.findings.records import Check, Finding, Heading, Method, Note, figure
from underframe.model.findings.shaft_sketch import box
from underframe.model.findings.sketch import Arrow, Sketch, Span, Stroke
from underframe.model.findings.working import worked
from underframe.model.parts.turned import Turned
from underframe.strength.beams import shafts
from underframe.strength.beams.shaft_bending import equivalent_moment
from underframe.strength.machine_elements import splines
from underframe.strength.machine_elements.keys import carrying_length
from underframe.strength.suitability import steel_check

_PRESSURE_SAFETY = 1.5


def moments(p: AxleShaft) -> Iterator[Finding]:
    axle = axle_of(p)
    weight = ("Fvt", axle.weight, "N")
    load = ("Ra", axle.wheel_load, "N")
    grip = ("φ", axle.adhesion, "")
    overhang = ("L2", axle.overhang, "mm")
    radius = ("Rd", axle.tyre_radius, "mm")
    yield Heading("Moments in the axle", "Running straight, with both wheels braked to the limit of adhesion.")
    yield from _sketches(p)
    yield worked(
        "wheel.load",
        "Load on each wheel",
        load[1],
        "N",
        formula="Ra = (2·Gk + Fvt)/2",
        given=[("Gk", axle.sprung, "N"), weight],
    )
    found = {}
    for symbol, id, title, moment, formula, given in (
        (
            "Mvt",
            "weight_moment",
            "From its own weight",
            axle.weight_moment,
            "Fvt/2·L/2",
            (weight, ("L", axle.track, "mm")),
        ),
        ("Mzn", "load_moment", "From the wheel's load", axle.load_moment, "Ra·L2", (load, overhang)),
        ("Mbs", "braking_moment", "From the braking force", axle.braking_moment, "Ra·φ·L2", (load, grip, overhang)),
        ("Mbn", "torque", "Torque at which a wheel slips", axle.torque, "Ra·φ·Rd", (load, grip, radius)),
    ):
        found[symbol] = (symbol, moment / 1000, "N·m")
        yield worked(f"shaft.{id}", title, moment / 1000, "N·m", formula=f"{symbol} = {formula}", given=given)
    bending = axle.bending_moment / 1000
    torque = found.pop("Mbn")
    formula = "Mo = √((Mvt + Mzn)² + Mbs²)"
    yield worked("shaft.bending_moment", "Bending moment", bending, "N·m", formula=formula, given=found.values())
    total = equivalent_moment(bending, torque[1])
    formula = "Mred = √(Mo² + ¾·Mbn²)"
    yield worked(
        "shaft.equivalent_moment",
        "Equivalent moment",
        total,
        "N·m",
        formula=formula,
        given=[("Mo", bending, "N·m"), torque],
    )
    given_turn = (load, ("a", p.load.cornering, "g"), ("h", p.load.cg_height, "mm"), overhang, radius, found["Mvt"])
    formula = "Mc = |Ra·(1 ± 2·a·h/L)·(L2 ∓ a·Rd) + Mvt|, at the worse wheel"
    yield worked(
        "shaft.cornering_moment",
        "Cornering, without braking",
        _cornering(p) / 1000,
        "N·m",
        formula=formula,
        given=given_turn,
    )


def _cornering(p: AxleShaft) -> float:
    return max(axle_of(p).cornering(p.load.cornering, p.load.cg_height))


def stresses(p: AxleShaft, shaft: Turned) -> Iterator[Finding]:
    axle = axle_of(p)
    size = shaft.step("body").diameter
    permitted = allowable(p, shaft.material, shaft.ruling_size)
    allowed = permitted.value
    moment = max(equivalent_moment(axle.bending_moment, axle.torque), _cornering(p))
    worst = ("M", moment / 1000, "N·m")
    limit = ("σdov", allowed, "MPa")
    yield Heading(
        "The half-shaft", "It is semi-floating: it carries its wheel, and so takes the greater of Mred and Mc."
    )
    yield steel_check("shaft.material", shaft)
    yield from permitted.cautions()
    tensile = ("Rm", shaft.material.tensile_strength(shaft.ruling_size), "MPa")
    remark = f"Krmela has {BOOKS_STRESS:g} MPa, taken here for Rm = {BOOKS_TENSILE:g}. Scaling it by Rm is our own rule"
    formula = f"σdov: {permitted.origin}"
    yield worked(
        "shaft.allowed_stress", "Allowed stress", allowed, "MPa", formula=formula, given=[tensile], remark=remark
    )
    needed = needed_diameter(p, allowed)
    yield worked(
        "shaft.needed_diameter", "Diameter needed", needed, "mm", formula="∛(32·M/(π·σdov))", given=[worst, limit]
    )
    yield worked(
        "shaft.diameter", "Diameter", size, "mm", formula="given" if p.shaft.diameter else "the next multiple of 5 mm"
    )
    stress = moment / shafts.bending_modulus(size)
    yield worked(
        "shaft.equivalent_stress", "Stress", stress, "MPa", formula="σ = 32·M/(π·D³)", given=[worst, ("D", size, "mm")]
    )
    method = Method("σ ≤ σdov", [limit])
    yield Check.at_most(
        "shaft.stress", "Stress in the half-shaft", value=stress, limit=allowed, unit="MPa", method=method
    ).covering(shaft.name)
    proof = shaft.material.yield_strength(shaft.ruling_size)
    method = Method("σ ≤ Re")
    yield Check.at_most(
        "shaft.yield", "Stress against yield", value=stress, limit=proof, unit="MPa", method=method
    ).covering(shaft.name)

    yield Heading("Splines", "The outer one governs: it is bent as well as twisted.")
    spline = shaft.splines[1].spline
    length = shaft.splines[1].length
    lever = shaft.step("outer").length - length / 2
    root = shafts.bending_modulus(spline.shaft_root)
    braked = axle.wheel_load * math.hypot(1, axle.adhesion) * lever
    at_the_hub = replace(axle, overhang=lever, sprung=axle.wheel_load, weight=0)
    turning = max(at_the_hub.cornering(p.load.cornering, p.load.cg_height))
    torque = ("Mbn", axle.torque / 1000, "N·m")
    inputs = [
        ("Mo", braked / 1000, "N·m"),
        torque,
        ("Mc", turning / 1000, "N·m"),
        ("df", spline.shaft_root, "mm"),
        limit,
    ]
    remark = f"Mo and Mc are {figure(lever)} mm from the wheel's middle, where the spline's step ends"
    method = Method("32·max(√(Mo² + ¾·Mbn²), Mc)/(π·df³) ≤ σdov", inputs, remark=remark)
    stress = max(equivalent_moment(braked, axle.torque), turning) / root
    yield Check.at_most(
        "spline.root", "Stress at the spline's root", value=stress, limit=allowed, unit="MPa", method=method
    ).covering(shaft.name)
    flank = splines.nominal_flank(spline)
    length = carrying_length(length, spline.pitch_diameter).value
    inputs = [torque, ("D", spline.pitch_diameter, "mm"), ("K", splines.CARRYING_SHARE, ""), ("z", spline.teeth, "")]
    inputs += [("l", length, "mm"), ("h", flank, "mm"), ("Re", proof, "MPa")]
    remark = "The safety is our own. As on a key, no more than 1.3·D of the length carries"
    method = Method(f"p = 2·Mbn/(D·K·z·l·h) ≤ Re/{_PRESSURE_SAFETY:g}", inputs, remark=remark)
    pressure = splines.flank_pressure(spline, axle.torque, length, flank).value
    yield Check.at_most(
        "spline.pressure",
        "Pressure on the spline's flanks",
        value=pressure,
        limit=proof / _PRESSURE_SAFETY,
        unit="MPa",
        method=method,
    ).covering(shaft.name)
    yield Note(
        "Stresses are nominal. Shocks, notches and fatigue are covered only by the allowed stress. "
        "The bevel teeth, the bearings and the housing are not checked."
    )


def _sketches(p: AxleShaft) -> Iterator[Sketch]:
    track = p.axle.track
    overhang = p.axle.overhang
    radius = p.axle.tyre_radius
    seats = (overhang, track - overhang)
    wheels = (0.0, track)
    axle: list[Stroke | Arrow | Span] = [
        Stroke([(0, 0), (track, 0)]),
        *(box(x, 0, radius / 2, 2 * radius) for x in wheels),
    ]
    front = [
        *axle,
        *(Arrow((x, radius), (x, 0), "Gk") for x in seats),
        Arrow((track / 2, radius / 2), (track / 2, 0), "Fvt"),
    ]
    front += [Arrow((x, -1.7 * radius), (x, -radius), "Ra") for x in wheels]
    front.append(Span((0, radius), (track, radius), f"L = {figure(track)}", 0.8 * radius))
    front.append(Span((0, radius), (overhang, radius), "L2", 0.4 * radius))
    front.append(Span((track, -radius), (track, 0), f"Rd = {figure(radius)}", -0.8 * radius))
    yield Sketch("From the front", front)
    above = [*axle, *(Arrow((x, 1.7 * radius), (x, radius), "Ra·φ") for x in wheels)]
    yield Sketch("From above", [*above, *(Arrow((x, -0.7 * radius), (x, 0), "spring") for x in seats)])
