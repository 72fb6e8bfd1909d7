"""The working of the pressure spring."""

from collections.abc import Iterator

from underframe.assemblies.clutch.parameters import Clutch
from underframe.assemblies.clutch.sizing import MOST_SHARE, Sizes
from underframe.assemblies.idle_keys import idle
from underframe.model.findings.records import Check, Finding, Heading, Method, figure
from underframe.model.findings.working import worked
from underframe.model.parts.coiled import Coiled
from underframe.strength.springs import helical as springs
from underframe.strength.springs.checks import buckling_check, force_chart, gap_check, stress_findings, wire_checks

_GUIDED = 0.5  # seating: the sleeve keeps both ends parallel and in line


def spring_working(p: Clutch, s: Sizes, part: Coiled) -> Iterator[Finding]:
    yield Heading("Forces on the spring", "It must still give the clamp force when wear has taken up the play.")
    yield from _forces(p, s)
    yield Heading("Size of the spring")
    yield from _size(p, s, part)
    yield Heading("The spring as made")
    yield from _as_made(p, s, part)


def _forces(p: Clutch, s: Sizes) -> Iterator[Finding]:
    arms = (("e", p.levers.long_arm, "mm"), ("f", p.levers.short_arm, "mm"))
    clamp = ("F_P", s.clamp_force, "N")
    least = ("F1′", s.least_force, "N")
    stroke = ("Δs", s.stroke, "mm")
    rate = ("c", s.wanted_rate, "N/mm")
    play = ("δ", p.levers.play, "mm")
    levers = ("z_P", p.levers.quantity, "")
    each = s.clamp_force / p.levers.quantity
    yield worked(
        "levers.force", "Force of one lever on the plate", each, "N", formula="F = F_P/z_P", given=[clamp, levers]
    )
    yield worked(
        "spring.least_force", "Least spring force", s.least_force, "N", formula="F1′ = F_P/(e/f)", given=[clamp, *arms]
    )
    yield worked(
        "spring.stroke",
        "Release stroke",
        s.stroke,
        "mm",
        formula="Δs = s·e/f",
        given=[("s", p.levers.lift, "mm"), *arms],
    )
    ratio = ("k", p.spring.force_ratio, "")
    yield worked(
        "spring.wanted_rate",
        "Rate wanted",
        s.wanted_rate,
        "N/mm",
        formula="c = (k − 1)·F1′/Δs",
        given=[ratio, least, stroke],
    )
    yield worked(
        "spring.fitted_force",
        "Force as fitted",
        s.fitted_force,
        "N",
        formula="F1 = F1′ + c·δ",
        given=[least, rate, play],
    )
    given = (("F1", s.fitted_force, "N"), rate, stroke)
    yield worked(
        "spring.released_force", "Force when released", s.released_force, "N", formula="F8 = F1 + c·Δs", given=given
    )
    wear = ("δ′", p.lining.wear, "mm")
    yield worked(
        "levers.wear_travel",
        "Travel of the sleeve over the linings' life",
        p.lining.wear * s.leverage,
        "mm",
        formula="δ′·e/f",
        given=[wear, *arms],
        remark=f"The clutch must be adjusted each time that this has taken up the play of {p.levers.play:g} mm",
    )


def _size(p: Clutch, s: Sizes, part: Coiled) -> Iterator[Finding]:
    index = ("D/d", p.spring.index, "")
    wire = ("d", s.wire, "mm")
    coil = ("D", s.diameter, "mm")
    modulus = ("G", part.material.shear_modulus, "MPa")
    coils = ("n", s.active, "")
    total = ("z", part.coils, "")
    factor = ("K", springs.stress_factor(p.spring.index), "")
    given = (("F8", s.released_force, "N"), index, factor, ("τ_D", s.allowable_stress, "MPa"))
    yield worked(
        "spring.wire_needed", "Wire needed", s.least_wire, "mm", formula="d = √(8·F8·(D/d)·K/(π·τ_D))", given=given
    )
    how = "as given" if p.spring.wire_diameter else "the next size of the R20 series"
    yield worked("spring.wire_diameter", "Wire", s.wire, "mm", formula=how)
    yield worked("spring.mean_diameter", "Mean diameter", s.diameter, "mm", formula="D = d·(D/d)", given=[wire, index])
    given = (modulus, wire, coil, ("c", s.wanted_rate, "N/mm"))
    yield worked(
        "spring.coils_needed", "Active coils needed", s.least_active, "", formula="n′ = G·d⁴/(8·D³·c)", given=given
    )
    how = "as given" if p.spring.active_coils else "the next whole number"
    yield worked("spring.active_coils", "Active coils", s.active, "", formula=how)
    yield worked("spring.total_coils", "Total coils", part.coils, "", formula="z = n + 2", given=[coils])
    deflection = s.fitted_force / s.rate
    force = ("F1", s.fitted_force, "N")
    title = "Deflection as fitted"
    formula = "y = 8·F1·D³·n/(G·d⁴)"
    yield worked(
        "spring.fitted_deflection", title, deflection, "mm", formula=formula, given=[force, coil, coils, modulus, wire]
    )
    formula = f"Lmin = max(1.05·(z − 1)·d, L9) + {springs.LEAST_GAP:g}·d·n"
    given = (total, wire, ("L9", part.solid_length, "mm"), coils)
    remark = "L9 is the solid length of the spring as it is ground"
    yield worked(
        "spring.released_length", "Length when released", s.shortest, "mm", formula=formula, given=given, remark=remark
    )
    lengths = (("Lmin", s.shortest, "mm"), ("y", deflection, "mm"), ("Δs", s.stroke, "mm"))
    yield worked(
        "spring.free_length", "Free length", part.free_length, "mm", formula="L0 = Lmin + y + Δs", given=lengths
    )
    formula = "L ≈ π·D·z"
    remark = "Measured along the helix, which makes it a little longer"
    yield worked(
        "spring.wire_length",
        "Length of wire",
        part.wire_length,
        "mm",
        formula=formula,
        given=[coil, total],
        remark=remark,
    )


def _as_made(p: Clutch, s: Sizes, part: Coiled) -> Iterator[Finding]:
    given = (
        ("G", part.material.shear_modulus, "MPa"),
        ("d", s.wire, "mm"),
        ("D", s.diameter, "mm"),
        ("n", s.active, ""),
    )
    yield worked("spring.rate", "Rate", s.rate, "N/mm", formula="c = G·d⁴/(8·D³·n)", given=given)
    force = ("F1", s.fitted_force, "N")
    rate = ("c", s.rate, "N/mm")
    stroke = ("Δs", s.stroke, "mm")
    yield worked(
        "spring.full_force",
        "Force when released",
        part.forces[1],
        "N",
        formula="F8 = F1 + c·Δs",
        given=[force, rate, stroke],
    )
    why = f"τ_D is the least of spring.allowable_stress, and the wire's {MOST_SHARE:g}·Rm and Re/√3"
    yield from stress_findings(part, s.allowable_stress, why)
    yield from wire_checks(part, part.forces[1])
    if s.allowable_stress < p.spring.allowable_stress:
        when = f"beyond the {figure(s.allowable_stress)} MPa that this wire of {part.material.name} allows"
        yield from idle(p, "spring.allowable_stress", when=when)
    worn = s.fitted_force - s.rate * p.levers.play
    method = Method("F1 − c·δ ≥ F1′", [force, rate, ("δ", p.levers.play, "mm")])
    yield Check.at_least(
        "spring.worn_force", "Force with the play worn away", value=worn, limit=s.least_force, unit="N", method=method
    )
    yield gap_check(part)
    yield buckling_check(part, _GUIDED)
    yield force_chart(part)
