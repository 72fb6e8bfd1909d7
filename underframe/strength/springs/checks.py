"""The working and the checks that every coil spring gets, whatever it is for."""

from collections.abc import Iterator

from underframe.model.findings.records import Chart, Check, Curve, Finding
from underframe.model.findings.working import Quantity, at_least, at_most, worked
from underframe.model.parts.coiled import Coiled
from underframe.strength.springs import helical as springs
from underframe.strength.springs.helical import Characteristic
from underframe.strength.springs.wire import LEAST_TENSILE, shear_yield, unfit_for_springs
from underframe.strength.suitability import suits


def stress_findings(part: Coiled, limit: float, why: str) -> Iterator[Finding]:
    """At full load. `why` says where the `limit` is from."""
    spring = Characteristic.of(part)
    _, force = part.forces
    wire = Quantity("d", part.wire, "mm")
    diameter = Quantity("D8" if part.is_conical else "D", spring.largest_free(force), "mm")

    index = Quantity("i", diameter.value / wire.value)
    yield worked("spring.index", "Spring index", index, formula=f"i = {diameter.symbol}/d", given=[diameter, wire])

    factor = Quantity("K", springs.stress_factor(index.value))
    yield worked("spring.stress_factor", "Stress factor", factor, formula="K = (i + 0.2)/(i − 1)", given=[index])

    title = "Shear stress at full load"
    stress = Quantity("τ8", spring.shear_stress(force), "MPa")
    yield worked(
        "spring.shear_stress",
        title,
        stress,
        formula=f"τ8 = 8·F8·{diameter.symbol}·K/(π·d³)",
        given=[Quantity("F8", force, "N"), diameter, factor, wire],
    )
    yield at_most("spring.shear_stress", title, stress, limit=limit, formula="τ8 ≤ τ_D", remark=why).covering(part.name)


def wire_checks(part: Coiled, force: float) -> Iterator[Check]:
    """That the wire is spring steel, and keeps its length under the greatest `force` that it meets."""
    rule = f"The wire is spring steel, of at least {LEAST_TENSILE:g} MPa by our own limit"
    yield suits("spring.material", rule, unfit_for_springs(part))

    diameter = Characteristic.of(part).largest_free(force)
    yield at_most(
        "spring.set",
        "Shear against a lasting set",
        Quantity("τ", springs.static_stress(force, diameter, part.wire), "MPa"),
        limit=shear_yield(part.material, part.ruling_size),
        formula="8·F·D·(1 + d/(2·D))/(π·d³) ≤ Re/√3",
        given=[
            Quantity("F", force, "N"),
            Quantity("D", diameter, "mm"),
            Quantity("d", part.wire, "mm"),
            Quantity("Re", part.material.yield_strength(part.ruling_size), "MPa"),
        ],
        remark="The curvature's peak is left out, as it is local, and goes when the spring is first pressed",
    ).covering(part.name)


def gap_check(part: Coiled) -> Check:
    """A cylindrical spring must not run solid. A conical one closes most of its coils by design."""
    spring = Characteristic.of(part)
    _, force = part.forces
    if part.is_conical:
        return at_most(
            "spring.solid",
            "Full load against solid",
            Quantity("F8", force, "N"),
            limit=spring.solid_force,
            formula="F8 ≤ F9",
            remark="The smallest coil is still open",
        )
    deflection = force / spring.rate()
    return at_least(
        "spring.gap",
        "Gap between coils at full load",
        Quantity("v", (part.travel - deflection) / part.active, "mm"),
        limit=springs.LEAST_GAP * part.wire,
        formula=f"(L0 − s8 − L9)/n ≥ {springs.LEAST_GAP:g}·d",
        given=[
            Quantity("L0", part.free_length, "mm"),
            Quantity("s8", deflection, "mm"),
            Quantity("L9", part.solid_length, "mm"),
            Quantity("n", part.active),
        ],
    )


def buckling_check(part: Coiled, seating: float) -> Check:
    diameter = (part.diameter + part.small_diameter) / 2
    moduli = part.material.shear_modulus / part.material.elastic_modulus
    critical = springs.buckling_deflection(part.free_length, diameter, moduli=min(moduli, 0.5), seating=seating)
    is_stout = critical >= part.free_length
    _, force = part.forces
    return at_most(
        "spring.buckling",
        "Deflection against buckling",
        Quantity("s8", Characteristic.of(part).deflection(force), "mm"),
        limit=min(critical, part.free_length),
        formula="s8 ≤ s_K = L0·0.5/(1 − G/E)·[1 − √(1 − (1 − G/E)/(0.5 + G/E)·(π·D/(ν·L0))²)]",
        given=[
            Quantity("L0", part.free_length, "mm"),
            Quantity("D", diameter, "mm"),
            Quantity("G/E", moduli),
            Quantity("ν", seating),
        ],
        source="EN 13906-1",
        remark="A spring this stout does not buckle at all, so the limit is its length" if is_stout else "",
    )


def force_chart(part: Coiled) -> Chart:
    spring = Characteristic.of(part)
    deflections, forces = zip(*spring.curve(), strict=True)
    named = zip(("F1, fitted", "F8, full load"), part.forces, strict=True)
    points = (Curve(name, [spring.deflection(force)], [force], "points") for name, force in named)
    return Chart(
        "Spring characteristic",
        "Deflection, mm",
        "Force, N",
        [Curve("to solid", deflections, forces), *points],
    )
