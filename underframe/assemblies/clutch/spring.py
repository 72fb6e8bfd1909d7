"""The pressure spring: the forces that it must give, its size, and what it gives as it is made."""

from collections.abc import Iterator

from underframe.assemblies.clutch.parameters import Clutch, Levers, Spring
from underframe.assemblies.clutch.sizing import MOST_SHARE, Duty, SpringSize, size_of
from underframe.model.findings.records import Check, Finding, Heading, figure
from underframe.model.findings.working import Quantity, at_least, worked
from underframe.model.idle_keys import idle
from underframe.model.parts.coiled import Coiled
from underframe.strength.springs import helical as springs
from underframe.strength.springs.checks import buckling_check, force_chart, gap_check, stress_findings, wire_checks

_GUIDED = 0.5  # seating: the sleeve keeps both ends parallel and in line


def findings(p: Clutch, duty: Duty, part: Coiled) -> Iterator[Finding]:
    size = size_of(p.spring, duty, part.material)
    yield Heading("Forces on the spring", "It must still give the clamp force when wear has taken up the play.")
    yield from _forces(p.levers, duty, force_ratio=p.spring.force_ratio, wear=p.lining.wear)
    yield Heading("Size of the spring")
    yield from _wire_and_coils(p.spring, duty, size=size, part=part)
    yield from _lengths(duty, size, part)
    yield Heading("The spring as made")
    yield from _as_made(duty, size, part)
    if size.allowable_stress < p.spring.allowable_stress:
        when = f"beyond the {figure(size.allowable_stress)} MPa that this wire of {part.material.name} allows"
        yield from idle(p, "spring.allowable_stress", when=when)
    yield _worn_force(duty, size.rate)
    yield gap_check(part)
    yield buckling_check(part, _GUIDED)
    yield force_chart(part)


def _forces(levers: Levers, duty: Duty, *, force_ratio: float, wear: float) -> Iterator[Finding]:
    long_arm = Quantity("e", levers.long_arm, "mm")
    short_arm = Quantity("f", levers.short_arm, "mm")
    clamp_force = Quantity("F_P", duty.clamp_force, "N")
    lever_force = Quantity("F", duty.clamp_force / levers.quantity, "N")
    yield worked(
        "levers.force",
        "Force of one lever on the plate",
        lever_force,
        formula="F = F_P/z_P",
        given=[clamp_force, Quantity("z_P", levers.quantity)],
    )

    least_force = Quantity("F1′", duty.least_force, "N")
    yield worked(
        "spring.least_force",
        "Least spring force",
        least_force,
        formula="F1′ = F_P/(e/f)",
        given=[clamp_force, long_arm, short_arm],
    )

    stroke = Quantity("Δs", duty.stroke, "mm")
    yield worked(
        "spring.stroke",
        "Release stroke",
        stroke,
        formula="Δs = s·e/f",
        given=[Quantity("s", levers.lift, "mm"), long_arm, short_arm],
    )

    rate = Quantity("c", duty.rate, "N/mm")
    yield worked(
        "spring.wanted_rate",
        "Rate wanted",
        rate,
        formula="c = (k − 1)·F1′/Δs",
        given=[Quantity("k", force_ratio), least_force, stroke],
    )

    fitted_force = Quantity("F1", duty.fitted_force, "N")
    yield worked(
        "spring.fitted_force",
        "Force as fitted",
        fitted_force,
        formula="F1 = F1′ + c·δ",
        given=[least_force, rate, Quantity("δ", levers.play, "mm")],
    )

    released_force = Quantity("F8", duty.released_force, "N")
    yield worked(
        "spring.released_force",
        "Force when released",
        released_force,
        formula="F8 = F1 + c·Δs",
        given=[fitted_force, rate, stroke],
    )

    wear_travel = Quantity("x", wear * duty.leverage, "mm")
    yield worked(
        "levers.wear_travel",
        "Travel of the sleeve over the linings' life",
        wear_travel,
        formula="δ′·e/f",
        given=[Quantity("δ′", wear, "mm"), long_arm, short_arm],
        remark=f"The clutch must be adjusted each time that this has taken up the play of {levers.play:g} mm",
    )


def _wire_and_coils(spring: Spring, duty: Duty, *, size: SpringSize, part: Coiled) -> Iterator[Finding]:
    index = Quantity("D/d", spring.index)
    yield worked(
        "spring.wire_needed",
        "Wire needed",
        Quantity("d", size.wire_needed, "mm"),
        formula="d = √(8·F8·(D/d)·K/(π·τ_D))",
        given=[
            Quantity("F8", duty.released_force, "N"),
            index,
            Quantity("K", springs.stress_factor(spring.index)),
            Quantity("τ_D", size.allowable_stress, "MPa"),
        ],
    )

    wire = Quantity("d", size.wire, "mm")
    how = "as given" if spring.wire_diameter else "the next size of the R20 series"
    yield worked("spring.wire_diameter", "Wire", wire, formula=how)

    diameter = Quantity("D", size.diameter, "mm")
    yield worked("spring.mean_diameter", "Mean diameter", diameter, formula="D = d·(D/d)", given=[wire, index])

    yield worked(
        "spring.coils_needed",
        "Active coils needed",
        Quantity("n′", size.coils_needed),
        formula="n′ = G·d⁴/(8·D³·c)",
        given=[Quantity("G", part.material.shear_modulus, "MPa"), wire, diameter, Quantity("c", duty.rate, "N/mm")],
    )

    active_coils = Quantity("n", size.active_coils)
    how = "as given" if spring.active_coils else "the next whole number"
    yield worked("spring.active_coils", "Active coils", active_coils, formula=how)

    total_coils = Quantity("z", part.coils)
    yield worked("spring.total_coils", "Total coils", total_coils, formula="z = n + 2", given=[active_coils])


def _lengths(duty: Duty, size: SpringSize, part: Coiled) -> Iterator[Finding]:
    wire = Quantity("d", size.wire, "mm")
    diameter = Quantity("D", size.diameter, "mm")
    active_coils = Quantity("n", size.active_coils)
    total_coils = Quantity("z", part.coils)
    modulus = Quantity("G", part.material.shear_modulus, "MPa")

    deflection = Quantity("y", duty.fitted_force / size.rate, "mm")
    yield worked(
        "spring.fitted_deflection",
        "Deflection as fitted",
        deflection,
        formula="y = 8·F1·D³·n/(G·d⁴)",
        given=[Quantity("F1", duty.fitted_force, "N"), diameter, active_coils, modulus, wire],
    )

    released_length = Quantity("Lmin", size.released_length, "mm")
    yield worked(
        "spring.released_length",
        "Length when released",
        released_length,
        formula=f"Lmin = max(1.05·(z − 1)·d, L9) + {springs.LEAST_GAP:g}·d·n",
        given=[total_coils, wire, Quantity("L9", part.solid_length, "mm"), active_coils],
        remark="L9 is the solid length of the spring as it is ground",
    )
    yield worked(
        "spring.free_length",
        "Free length",
        Quantity("L0", part.free_length, "mm"),
        formula="L0 = Lmin + y + Δs",
        given=[released_length, deflection, Quantity("Δs", duty.stroke, "mm")],
    )
    yield worked(
        "spring.wire_length",
        "Length of wire",
        Quantity("L", part.wire_length, "mm"),
        formula="L ≈ π·D·z",
        given=[diameter, total_coils],
        remark="Measured along the helix, which makes it a little longer",
    )


def _as_made(duty: Duty, size: SpringSize, part: Coiled) -> Iterator[Finding]:
    rate = Quantity("c", size.rate, "N/mm")
    yield worked(
        "spring.rate",
        "Rate",
        rate,
        formula="c = G·d⁴/(8·D³·n)",
        given=[
            Quantity("G", part.material.shear_modulus, "MPa"),
            Quantity("d", size.wire, "mm"),
            Quantity("D", size.diameter, "mm"),
            Quantity("n", size.active_coils),
        ],
    )

    fitted_force, released_force = part.forces
    yield worked(
        "spring.full_force",
        "Force when released",
        Quantity("F8", released_force, "N"),
        formula="F8 = F1 + c·Δs",
        given=[Quantity("F1", fitted_force, "N"), rate, Quantity("Δs", duty.stroke, "mm")],
    )

    why = f"τ_D is the least of spring.allowable_stress, and the wire's {MOST_SHARE:g}·Rm and Re/√3"
    yield from stress_findings(part, size.allowable_stress, why)
    yield from wire_checks(part, released_force)


def _worn_force(duty: Duty, rate: float) -> Check:
    force = Quantity("F", duty.fitted_force - rate * duty.play, "N")
    return at_least(
        "spring.worn_force",
        "Force with the play worn away",
        force,
        limit=duty.least_force,
        formula="F1 − c·δ ≥ F1′",
        given=[Quantity("F1", duty.fitted_force, "N"), Quantity("c", rate, "N/mm"), Quantity("δ", duty.play, "mm")],
    )
