"""The cross-member, the arms and the rails as beams."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.assemblies.underrun_barrier.layout import Layout
from underframe.assemblies.underrun_barrier.mounting import Mounting
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.rails import Rail, rail_of
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Method, Value
from underframe.model.keys.assumptions import assumed_among
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.weldment import Weldment
from underframe.standards.r58 import RAM_WIDTH
from underframe.strength.beams import hollow_sections, plates, web_crippling
from underframe.underrun.demands import TestPoint

TIPPING_SAFETY = 1.3  # the stop is no clamp, and the arm yields before it tips elastically
_STATIONS = 400


def findings(p: UnderrunBarrier, at: Layout, on: Mounting, assembly: Assembly) -> Iterator[Check | Value]:
    body = assembly.part("body", Weldment)
    tube = body.part("tube", Tube)
    arm = body.part("arm-left", Plate)
    rail = rail_of(p, at, on)
    yield _bending(p, at, tube).covering(tube.name)
    yield _shear(at, tube).covering(tube.name)
    yield _crippling(at, tube, arm.thickness).covering(tube.name)
    yield from (check.covering(arm.name) for check in _arm(at, arm))
    yield _rail(at, rail)
    yield _rail_give(at, rail)


def _moment(at: Layout, point: TestPoint, y: np.ndarray) -> np.ndarray:
    """From the forces to the left of each y."""
    start = np.maximum(point.y - RAM_WIDTH / 2, y)
    end = np.maximum(point.y + RAM_WIDTH / 2, y)
    ram = point.force * (end - start) / RAM_WIDTH * ((start + end) / 2 - y)
    return np.abs(ram - point.on_supports(at.arm_y)["left"] * np.maximum(at.arm_y - y, 0))


def _bending(p: UnderrunBarrier, at: Layout, tube: Tube) -> Check:
    box = tube.section
    strength = tube.material.yield_strength(tube.section.wall)
    modulus = hollow_sections.resisting_modulus(box, strength)
    y = np.linspace(-at.arm_y, tube.cut_length / 2, _STATIONS)
    y = np.append(y[np.abs(y - at.arm_y) > p.arms.thickness / 2], at.arm_y + p.arms.thickness / 2 * np.array([-1, 1]))
    moment, where = max((float(_moment(at, point, y).max()), point.title) for point in at.points)
    inputs = [("M", moment / 1000, "N·m"), ("W", modulus, "mm³"), ("Re", strength, "MPa")]
    remark = f"Worst at {where}. W is plastic, elastic or effective by the wall's class. Gussets are not counted"
    method = Method("M/W ≤ Re", inputs, "EN 1993-1-1:2005, 6.2.5", remark)
    return Check.at_most(
        "cross_member.bending",
        "Bending of the cross-member",
        value=moment / modulus,
        limit=strength,
        unit="MPa",
        method=method,
    )


def _shear(at: Layout, tube: Tube) -> Check:
    strength = tube.material.yield_strength(tube.ruling_size)
    # Beyond the arms it is the ram's whole force, and between them the nearer arm's share.
    force, where = max((min(point.force, point.on_supports(at.arm_y)["left"]), point.title) for point in at.points)
    inputs = [("V", force, "N"), ("Re", strength, "MPa")]
    source = "EN 1993-1-1:2005, 6.2.6; EN 1993-1-5:2006, 5.3"
    method = Method("V ≤ χw·Av·Re/√3", inputs, source, f"Worst at {where}")
    limit = hollow_sections.shear_resistance(tube.section, strength)
    return Check.at_most(
        "cross_member.shear", "Shear in the cross-member", value=force, limit=limit, unit="N", method=method
    )


def _crippling(at: Layout, tube: Tube, arm_thickness: float) -> Check:
    id = "cross_member.crippling"
    title = "Crushing of the cross-member under the ram"
    box = tube.section
    strength = tube.material.yield_strength(tube.ruling_size)
    if reason := web_crippling.outside_range(box, strength):
        return Check.not_run(id, title, f"The rules of AISI S100-16 do not hold for this cross-member: {reason}")
    resisting_moment = hollow_sections.resisting_modulus(box, strength) * strength
    cases = []
    for point in at.points:
        under_the_ram = np.linspace(point.y - RAM_WIDTH / 2, point.y + RAM_WIDTH / 2, _STATIONS)
        bending = float(_moment(at, point, under_the_ram).max()) / resisting_moment
        to_end = tube.cut_length / 2 - point.y - RAM_WIDTH / 2
        to_arm = abs(point.y - at.arm_y) - (RAM_WIDTH + arm_thickness) / 2
        for loading in web_crippling.loadings(box, to_end=to_end, to_support=to_arm):
            nominal = web_crippling.nominal_strength(box, strength, RAM_WIDTH, loading)
            inputs = [
                ("P", point.force, "N"),
                ("Pn", nominal, "N"),
                ("φ", loading.resistance_factor, ""),
                ("N", web_crippling.counted_bearing(box, RAM_WIDTH), "mm"),
                ("M/Mn", bending, ""),
            ]
            method = Method(
                "the greater of P/(φ·Pn) and (0.91·P/Pn + M/Mn)/(1.33·0.9)",
                inputs,
                "AISI S100-16, G5 and H3",
                f"Worst at {point.title}, loaded as {loading.name}",
            )
            used = web_crippling.utilisation(point.force / nominal, bending, loading)
            cases.append(Check.at_most(id, title, value=used, limit=1, unit="", method=method))
    return max(cases, key=lambda check: check.severity)


def _arm(at: Layout, arm: Plate) -> Iterator[Check]:
    load = at.heaviest
    steel = arm.material
    t = arm.thickness
    hinge = at.hinge
    strength = steel.yield_strength(t)
    stop = hinge.stop.imag
    foot = at.centre.imag + at.section.height / 2 + 1
    cuts = plates.sections(arm, foot, -hinge.eye_radius / 2, axis=1, count=121)
    moment = load.force.real * np.where(cuts.at < stop, cuts.at + at.drop, (at.drop + stop) * cuts.at / stop)
    shear = np.where(cuts.at < stop, load.force.real, abs(load.on_pin(hinge)))
    # Holes are closed up, which understates the plastic modulus.
    stress = np.hypot(moment / (t * cuts.width**2 / 4), math.sqrt(3) * shear / cuts.area)
    worst = int(stress.argmax())
    inputs = [
        ("M", moment[worst] / 1000, "N·m"),
        ("V", shear[worst], "N"),
        ("b", cuts.width[worst], "mm"),
        ("t", t, "mm"),
    ]
    remark = f"Worst {-cuts.at[worst]:.0f} mm below the pivot of {load.where}"
    method = Method("√((M/(t·b²/4))² + 3·(V/(t·b))²) ≤ Re", inputs, "The plastic resistance of the net section", remark)
    yield Check.at_most(
        "arm.bending", "Bending of an arm", value=stress[worst], limit=strength, unit="MPa", method=method
    )

    length = at.drop + stop
    width = float(cuts.width[cuts.at <= stop].mean())
    tipping = plates.tipping_load(width, t, length, steel.elastic_modulus, steel.shear_modulus)
    inputs = [("mean b", width, "mm"), ("t", t, "mm"), ("L", length, "mm"), ("Fcr", tipping, "N")]
    remark = "The arm below the stop, as an upright cantilever: only the virtual test counts its lean and gussets"
    remark += ". The factor is Underframe's own"
    method = Method(f"F ≤ Fcr/{TIPPING_SAFETY:g}; Fcr = 4.013·√(E·I·G·J)/L²", inputs, "Prandtl's solution", remark)
    yield Check.at_most(
        "arm.buckling",
        "Sideways buckling of an arm",
        value=load.force.real,
        limit=tipping / TIPPING_SAFETY,
        unit="N",
        method=method,
    )


def _rail(at: Layout, rail: Rail) -> Check:
    section = rail.section
    force = at.heaviest.force.real
    lever = abs((rail.end - at.centre).imag)
    bending = force * lever / section.section_modulus
    axial = force / section.area
    strength = rail.material.yield_strength(section.thickness)
    share = section.share_before_buckling(strength, psi=(axial - bending) / (axial + bending))
    inputs = [
        ("F", force, "N"),
        ("z", lever, "mm"),
        ("W", section.section_modulus, "mm³"),
        ("A", section.area, "mm²"),
        ("inside radius", section.inside_radius, "mm"),
        ("Re", strength, "MPa"),
        ("ρ", share, ""),
    ]
    remark = (
        "Ahead of the bracket. The rail's twist, sideways bending, holes and the vehicle's own load are not counted"
    )
    if assumed_among("frame.material"):
        remark += f". frame.material was not given: {rail.material.name} is assumed"
    method = Method("F·z/W + F/A ≤ ρ·Re", inputs, "ρ for a slender wall by EN 1993-1-5:2006, 4.4", remark)
    return Check.at_most(
        "frame.bending", "Bending of a rail", value=bending + axial, limit=share * strength, unit="MPa", method=method
    )


def _rail_give(at: Layout, rail: Rail) -> Value:
    force = at.heaviest.force.real
    inputs = [("F", force, "N"), ("L", rail.length, "mm"), ("I", rail.section.second_moment, "mm⁴")]
    method = Method("F·L·(z²/(E·I) + 1/(E·A))", inputs, remark="L is from the shear blocks to where the rail is held")
    movement = force * rail.compliance([(at.centre, 1)])[0, 0]
    return Value("frame.give", "Movement of the cross-member as a rail bends", movement, "mm", method=method)
