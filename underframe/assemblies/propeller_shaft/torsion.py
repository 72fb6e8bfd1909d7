"""The tube in torsion."""

import math
from collections.abc import Iterator

from underframe.assemblies.propeller_shaft.assembly import diameters
from underframe.assemblies.propeller_shaft.parameters import PropellerShaft
from underframe.model.findings.records import Caution, Check, Finding, Heading, Method, Note, figure
from underframe.model.findings.working import worked
from underframe.model.parts.tube import Tube
from underframe.strength.beams import shafts
from underframe.strength.beams.whirling import buckling_shear
from underframe.strength.suitability import weldable_check, yield_beside_weld
from underframe.vehicle.wheel_loads import GRAVITY


def findings(p: PropellerShaft, tube: Tube) -> Iterator[Finding]:
    d = p.driveline
    v = p.vehicle
    steel = tube.material
    outside, bore = diameters(tube)
    yield Heading("Torsion", "The shaft carries the lesser of what the engine gives and what the tyres hold.")
    ratio = max(d.first_gear, d.top_gear)
    engine = p.engine.torque * ratio * d.efficiency
    given = [("Mm", p.engine.torque, "N·m"), ("i1", ratio, ""), ("η", d.efficiency, "")]
    yield worked("torque.engine", "From the engine", engine, "N·m", formula="Te = Mm·i1·η", given=given)
    grip = v.adhesion * v.axle_load * GRAVITY * v.tyre_radius / 1000 / d.final_drive
    given = [
        ("φ", v.adhesion, ""),
        ("m", v.axle_load, "kg"),
        ("rd", v.tyre_radius / 1000, "m"),
        ("i0", d.final_drive, ""),
    ]
    yield worked("torque.adhesion", "From the tyres", grip, "N·m", formula="Ta = φ·m·g·rd/i0", given=given)
    front = p.joints.front_angle
    rear = p.joints.rear_angle
    torque = 1000 * min(engine / math.cos(math.radians(front)), grip / math.cos(math.radians(rear)))
    given = [("Te", engine, "N·m"), ("Ta", grip, "N·m"), ("β1", front, "deg"), ("β2", rear, "deg")]
    formula = "T = min(Te/cos β1, Ta/cos β2)"
    yield worked("shaft.torque", "At its peak in each turn", torque / 1000, "N·m", formula=formula, given=given)
    shear = torque / shafts.torsion_modulus(outside, bore)
    given = [("T", torque / 1000, "N·m")]
    given += [("D", outside, "mm"), ("d", bore, "mm")]
    yield worked("tube.shear_stress", "Shear stress", shear, "MPa", formula="τ = 16·T·D/(π·(D⁴ − d⁴))", given=given)
    twist = math.degrees(torque * tube.cut_length / (steel.shear_modulus * shafts.polar_moment(outside, bore)))
    given += [("l", tube.cut_length, "mm"), ("G", steel.shear_modulus, "MPa")]
    yield worked("tube.twist", "Twist of the tube", twist, "deg", formula="φ = 32·T·l/(π·G·(D⁴ − d⁴))", given=given)
    yield weldable_check("tube.material", tube)
    proof = yield_beside_weld(tube)
    safety = ("k", p.tube.safety, "")
    remark = "Re is that beside the yokes' welds, where we take a tempered steel to be as if normalised"
    method = Method(f"τ ≤ {shafts.SHEAR_YIELD:g}·Re/k", [("Re", proof, "MPa"), safety], remark=remark)
    allowed = shafts.SHEAR_YIELD * proof / p.tube.safety
    yield Check.at_most(
        "tube.shear", "Shear against yield", value=shear, limit=allowed, unit="MPa", method=method
    ).covering(tube.name)
    wall = [
        ("E", steel.elastic_modulus, "MPa"),
        ("t", tube.section.wall, "mm"),
        ("r", (outside + bore) / 4, "mm"),
        safety,
    ]
    method = Method(
        "τ ≤ E·(t/r)^1.5/(3·√2·(1 − ν²)^0.75·k)",
        wall,
        "Timoshenko and Gere, Theory of Elastic Stability, 1961",
        "The safety k is not theirs, but tube.safety",
    )
    limit = buckling_shear(outside, tube.section.wall, steel) / p.tube.safety
    yield Check.at_most(
        "tube.buckling", "Shear against buckling", value=shear, limit=limit, unit="MPa", method=method
    ).covering(tube.name)
    if p.joints.stub_length and (in_stub := torque / shafts.torsion_modulus(p.joints.stub_diameter)) > allowed:
        yield Caution(
            f"The stub is not checked, but at this joints.stub_diameter it has {figure(in_stub)} MPa in shear, "
            f"where the tube is allowed {figure(allowed)}."
        )
    yield Note("The joints, the stub and the welds to the yokes are not checked.")
