"""The working and the checks that every coil spring gets, whatever it is for."""

from collections.abc import Iterator

from underframe.model.findings.records import Chart, Check, Curve, Finding, Method
from underframe.model.findings.working import worked
from underframe.model.parts.coiled import Coiled
from underframe.strength.springs import helical as springs
from underframe.strength.springs.helical import Characteristic
from underframe.strength.springs.wire import LEAST_TENSILE, shear_yield, unfit_for_springs
from underframe.strength.suitability import suits


def stress_findings(part: Coiled, limit: float, why: str) -> Iterator[Finding]:
    """At full load. `why` says where the `limit` is from."""
    spring = Characteristic.of(part)
    force = part.forces[1]
    diameter = spring.largest_free(force)
    d = "D8" if part.is_conical else "D"
    index = diameter / part.wire
    wire = ("d", part.wire, "mm")
    coil = (d, diameter, "mm")
    factor = springs.stress_factor(index)
    stress = spring.shear_stress(force)
    yield worked("spring.index", "Spring index", index, "", formula=f"i = {d}/d", given=[coil, wire])
    yield worked(
        "spring.stress_factor", "Stress factor", factor, "", formula="K = (i + 0.2)/(i − 1)", given=[("i", index, "")]
    )
    title = "Shear stress at full load"
    given = (("F8", force, "N"), coil, ("K", factor, ""), wire)
    yield worked("spring.shear_stress", title, stress, "MPa", formula=f"τ8 = 8·F8·{d}·K/(π·d³)", given=given)
    method = Method("τ8 ≤ τ_D", remark=why)
    yield Check.at_most("spring.shear_stress", title, value=stress, limit=limit, unit="MPa", method=method).covering(
        part.name
    )


def wire_checks(part: Coiled, force: float) -> Iterator[Check]:
    """That the wire is spring steel, and keeps its length under the greatest `force` that it meets."""
    rule = f"The wire is spring steel, of at least {LEAST_TENSILE:g} MPa by our own limit"
    yield suits("spring.material", rule, unfit_for_springs(part))
    diameter = Characteristic.of(part).largest_free(force)
    proof = part.material.yield_strength(part.ruling_size)
    method = Method(
        "8·F·D·(1 + d/(2·D))/(π·d³) ≤ Re/√3",
        [("F", force, "N"), ("D", diameter, "mm"), ("d", part.wire, "mm"), ("Re", proof, "MPa")],
        remark="The curvature's peak is left out, as it is local, and goes when the spring is first pressed",
    )
    stress = springs.static_stress(force, diameter, part.wire)
    limit = shear_yield(part.material, part.ruling_size)
    yield Check.at_most(
        "spring.set", "Shear against a lasting set", value=stress, limit=limit, unit="MPa", method=method
    ).covering(part.name)


def gap_check(part: Coiled) -> Check:
    """A cylindrical spring must not run solid. A conical one closes most of its coils by design."""
    spring = Characteristic.of(part)
    force = part.forces[1]
    if part.is_conical:
        method = Method("F8 ≤ F9", remark="The smallest coil is still open")
        return Check.at_most(
            "spring.solid", "Full load against solid", value=force, limit=spring.solid_force, unit="N", method=method
        )
    deflection = force / spring.rate()
    given = [("L0", part.free_length, "mm"), ("s8", deflection, "mm"), ("L9", part.solid_length, "mm")]
    method = Method(f"(L0 − s8 − L9)/n ≥ {springs.LEAST_GAP:g}·d", [*given, ("n", part.active, "")])
    gap = (part.travel - deflection) / part.active
    least = springs.LEAST_GAP * part.wire
    return Check.at_least(
        "spring.gap", "Gap between coils at full load", value=gap, limit=least, unit="mm", method=method
    )


def buckling_check(part: Coiled, seating: float) -> Check:
    material = part.material
    diameter = (part.diameter + part.small_diameter) / 2
    moduli = material.shear_modulus / material.elastic_modulus
    critical = springs.buckling_deflection(part.free_length, diameter, min(moduli, 0.5), seating)
    method = Method(
        "s8 ≤ s_K = L0·0.5/(1 − G/E)·[1 − √(1 − (1 − G/E)/(0.5 + G/E)·(π·D/(ν·L0))²)]",
        [("L0", part.free_length, "mm"), ("D", diameter, "mm"), ("G/E", moduli, ""), ("ν", seating, "")],
        "EN 13906-1",
        "" if critical < part.free_length else "A spring this stout does not buckle at all, so the limit is its length",
    )
    deflection = Characteristic.of(part).deflection(part.forces[1])
    limit = min(critical, part.free_length)
    return Check.at_most(
        "spring.buckling", "Deflection against buckling", value=deflection, limit=limit, unit="mm", method=method
    )


def force_chart(part: Coiled) -> Chart:
    spring = Characteristic.of(part)
    deflections, forces = zip(*spring.curve(), strict=True)
    named = zip(("F1, fitted", "F8, full load"), part.forces, strict=True)
    points = (Curve(name, [spring.deflection(force)], [force], "points") for name, force in named)
    return Chart(
        "Spring characteristic", "Deflection, mm", "Force, N", [Curve("to solid", deflections, forces), *points]
    )
