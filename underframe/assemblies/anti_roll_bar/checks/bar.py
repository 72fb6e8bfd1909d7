"""The torsion bar: rate, strength and life."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from underframe.assemblies.anti_roll_bar.checks.bar_life import service_lives
from underframe.assemblies.anti_roll_bar.checks.notches import Notch, notches
from underframe.assemblies.anti_roll_bar.hardware import SIDES
from underframe.assemblies.anti_roll_bar.linkage import arm_to_arm_rate
from underframe.assemblies.anti_roll_bar.loads import PAPEZ, Loads
from underframe.assemblies.anti_roll_bar.parameters import AntiRollBar
from underframe.model.analyses.outcome import Reading
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Caution, Check, Finding, Method, Note, Value
from underframe.model.parts.turned import Turned
from underframe.strength.beams import shafts
from underframe.strength.fatigue import endurance as fatigue

PER_DEGREE = math.pi / 180 / 1000  # from N·mm/rad to N·m/deg
_GROUND_SURFACE = 0.95
_NEAR_ENOUGH = 0.05  # of the diameter, which is a fifth of the twist


def allowed_shear(p: AntiRollBar, bar: Turned) -> float:
    return shafts.SHEAR_YIELD * bar.material.yield_strength(bar.ruling_size) / p.requirement.safety


def findings(p: AntiRollBar, assembly: Assembly, loads: Loads, solved_kt: Mapping[str, Reading]) -> Iterator[Finding]:
    """`solved_kt` holds the stress concentrations in torsion that finite elements have found."""
    bar = assembly.part("torsion-bar", Turned)
    diameter, bore = bar.diameters_at(bar.length / 2)
    g = bar.material.shear_modulus
    polar = shafts.polar_moment(diameter, bore)
    length = polar * shafts.flexibility(bar, bar.span("transition_start")[0], bar.span("transition_end")[1])
    arms = [assembly[f"arm-{side}"].part.points["eye"][0] for side in SIDES]
    force = p.requirement.force
    twist = math.radians(p.requirement.twist)
    required = shafts.diameter_for_twist(force * sum(arms) / 2, length, g, twist, bore)
    shear = loads.required_torque / shafts.torsion_modulus(diameter, bore)
    yield Value("bar.transition_length", "Length of each transition", bar.step("transition_start").length, "mm")
    yield Value("bar.effective_length", "Plain length that twists as the spring length does", length, "mm")
    yield Value("bar.rate", "Rate over the spring length", g * polar / length * PER_DEGREE, "N·m/deg")
    yield Value("bar.rate_with_heads", "Rate from arm to arm", arm_to_arm_rate(bar) * PER_DEGREE, "N·m/deg")
    yield Value("bar.required_diameter", "Diameter that gives the required twist", required, "mm")
    yield Value("bar.shear_stress", "Shear stress at the required force", shear, "MPa")
    yield Value("bar.torque_max", "Highest torque, required or at the stops", loads.torque.max() / 1000, "N·m")

    proof = bar.material.yield_strength(bar.ruling_size)
    limit = allowed_shear(p, bar)
    section = [("d", diameter, "mm"), ("di", bore, "mm"), ("Rp0.2", proof, "MPa"), ("k", p.requirement.safety, "")]
    formula = "τ = 16·F·r·d / (π·(d⁴ − di⁴)) ≤ 0.6·Rp0.2/k"
    method = Method(formula, [("F", force, "N"), ("r", max(arms), "mm"), *section], f"{PAPEZ}, 3.4.1.3")
    yield Check.at_most("bar.shear", "Shear in the bar", value=shear, limit=limit, unit="MPa", method=method).covering(
        bar.name
    )
    if not math.isclose(diameter, required, rel_tol=_NEAR_ENOUGH):
        yield Caution(
            f"No check holds the bar to requirement.twist. At requirement.force it asks for a bar.diameter of "
            f"{required:.1f} mm, and the bar has {diameter:g} mm."
        )

    places = list(notches(assembly, bar, loads))
    for id, notch in zip(("bar.combined", "bar.combined_spline"), places, strict=True):
        combined = np.hypot(notch.shear, shafts.SHEAR_YIELD * notch.bending)
        case = int(combined.argmax())
        stresses = [("τ", notch.shear[case], "MPa"), ("σ", notch.bending[case], "MPa"), *section[2:]]
        source = f"Nominal stresses; the limit of {PAPEZ}, 3.4.1.3"
        method = Method("√(τ² + (0.6·σ)²) ≤ 0.6·Rp0.2/k", stresses, source, loads.remark(case))
        title = f"Torsion with bending at the {notch.title}"
        yield Check.at_most(id, title, value=combined[case], limit=limit, unit="MPa", method=method).covering(bar.name)
    for notch in places:
        yield Value(f"bar.kt_{notch.name}", f"Stress concentration in torsion at the {notch.title}", notch.kt_torsion)
        if notch.name in solved_kt:
            notch = replace(notch, kt_torsion=solved_kt[notch.name].value, kt_source=f"fe.bar.kt_{notch.name}")
        yield from _life(p, bar, notch, loads)
    yield from service_lives(p, bar, places, solved_kt, loads)
    yield Note(
        "The bar's notch factors come from its geometry, and the Neuber constant from its strength. The source's "
        "stress concentration of 1.6 to 2 at the transition, and its Neuber constant of 4.257 (a sign error), are not "
        "used. Its doubling of the stress amplitude is kept, which errs on the safe side."
    )


def _life(p: AntiRollBar, bar: Turned, notch: Notch, loads: Loads) -> Iterator[Finding]:
    proof = bar.material.yield_strength(bar.ruling_size)
    tensile = bar.material.tensile_strength(bar.ruling_size)
    id = f"bar.life_{notch.name}"
    title = f"Life in full twists at the {notch.title}"
    if not bar.material.is_steel:
        yield Check.not_run(id, title, f"The fatigue rules are for steel, and the bar is {bar.material.name}")
        return
    neuber = fatigue.neuber_constant(tensile)
    beta, beta_bending = (fatigue.notch_factor(kt, notch.radius, neuber) for kt in (notch.kt_torsion, notch.kt_bending))
    for load, share, factor, stress in (
        ("torsion", fatigue.TORSION_ENDURANCE, beta, notch.shear),
        ("bending", fatigue.BENDING_ENDURANCE, beta_bending, notch.bending),
    ):
        margin = fatigue.endurance_limit(share, tensile, factor, _GROUND_SURFACE) / stress.max()
        about = f"Endurance limit over stress in {load} at the {notch.title} (under 1, life is limited)"
        yield Value(f"bar.endurance_{notch.name}_{load}", about, margin)

    amplitudes = 2 * max(beta, beta_bending) * np.hypot(notch.bending, 2 * notch.shear)
    case = int(amplitudes.argmax())
    b = fatigue.threshold(tensile, proof)
    temperature = p.requirement.temperature
    life = fatigue.low_cycle_life(amplitudes[case], fatigue.ALLOY_STEEL, b, temperature)
    yield Value(id, title, life, "cycles")
    inputs = [
        ("τ", notch.shear[case], "MPa"),
        ("σ", notch.bending[case], "MPa"),
        ("β", max(beta, beta_bending), ""),
        ("σa", amplitudes[case], "MPa"),
        ("A", fatigue.ALLOY_STEEL, "MPa"),
        ("B", b, "MPa"),
        ("t", temperature, "°C"),
    ]
    method = Method(
        "N = [A/(σa − B) · (2300 − t)/2300]², σa = 2·β·√(σ² + 4τ²), B = 0.66·Rm − 0.43·Rp0.2",
        inputs,
        f"ČSN 69 0010 as in {PAPEZ}, 3.4.1.4, with both safety factors 1. Stress concentration: {notch.kt_source}",
        loads.remark(case),
    )
    yield Check.at_least(id, title, value=life, limit=p.requirement.cycles, unit="cycles", method=method).covering(
        bar.name
    )
