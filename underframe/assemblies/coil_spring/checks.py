"""The spring that is made, worked through and checked."""

from collections.abc import Iterator

from underframe.assemblies.coil_spring.parameters import CoilSpring
from underframe.model.findings.records import Check, Finding, Heading, Method, Note, figure
from underframe.model.findings.working import worked
from underframe.model.parts.coiled import Coiled
from underframe.strength.springs import helical as springs
from underframe.strength.springs.checks import buckling_check, force_chart, gap_check, stress_findings, wire_checks
from underframe.strength.springs.helical import Characteristic
from underframe.strength.springs.wire import shear_yield, unfit_for_springs

_CYLINDER_INDEX = (4, 16)
_CONE_INDEX = (5, 16)
_MOST_TAPER = 2
_CONE_LENGTH = (0.5, 1.5)  # of Dmax + Dmin
_CONE_PITCH = (0.2, 0.35)  # of Dmax + Dmin


def spring_checks(p: CoilSpring, part: Coiled) -> Iterator[Finding]:
    yield Heading("Rate and lengths", "Index 1 is the fitted spring, 8 is full load, and 9 is solid.")
    yield from _lengths(part)
    yield force_chart(part)
    yield Heading("Strength")
    yield from _strength(p, part)
    yield Heading("Proportions")
    yield from _proportions(part)
    yield Note("The loads are static. Fatigue, relaxation and side loads are not checked.")


def _lengths(part: Coiled) -> Iterator[Finding]:
    spring = Characteristic.of(part)
    wire = ("d", part.wire, "mm")
    coils = ("n", part.active, "")
    modulus = ("G", spring.modulus, "MPa")
    free = ("L0", part.free_length, "mm")
    travel = ("s9", part.travel, "mm")
    ends = (("Dmax", part.diameter, "mm"), ("Dmin", part.small_diameter, "mm"))
    closed = ("n_z", 2 * part.closed, "")
    if part.is_conical:
        formula = "L9 = n·√(d² − Δr²) + (n_z − 0.5)·d"
        given = (coils, wire, ("Δr", part.radial_step, "mm"), closed)
        yield worked("spring.solid_length", "Solid length", part.solid_length, "mm", formula=formula, given=given)
    else:
        formula = "L9 = (n + n_z − 0.5)·d"
        yield worked(
            "spring.solid_length", "Solid length", part.solid_length, "mm", formula=formula, given=[coils, closed, wire]
        )
    solid = ("L9", part.solid_length, "mm")
    yield worked("spring.travel", "Travel to solid", part.travel, "mm", formula="s9 = L0 − L9", given=[free, solid])
    if part.is_conical:
        formula = "c = G·d⁴/(2·n·(Dmax² + Dmin²)·(Dmax + Dmin))"
        yield worked(
            "spring.rate",
            "Rate until coils touch",
            spring.rate(),
            "N/mm",
            formula=formula,
            given=[modulus, wire, coils, *ends],
        )
        k = ("k", spring.constant / 1e9, "N·m³")
        formula = "k = s9·G·d⁴/(8·n)"
        yield worked(
            "spring.constant", "Spring constant", k[1], k[2], formula=formula, given=[travel, modulus, wire, coils]
        )
        title = "Force that closes the largest coil"
        yield worked(
            "spring.first_contact", title, spring.first_contact, "N", formula="F01 = k/Dmax³", given=[k, ends[0]]
        )
        yield worked(
            "spring.solid_force", "Force at solid", spring.solid_force, "N", formula="F9 = k/Dmin³", given=[k, ends[1]]
        )
    else:
        coil = ("D", part.diameter, "mm")
        rate = ("c", spring.rate(), "N/mm")
        yield worked(
            "spring.rate",
            "Rate",
            spring.rate(),
            "N/mm",
            formula="c = G·d⁴/(8·D³·n)",
            given=[modulus, wire, coil, coils],
        )
        yield worked(
            "spring.solid_force", "Force at solid", spring.solid_force, "N", formula="F9 = c·s9", given=[rate, travel]
        )
    for i, name, words, force in zip("18", ("fitted", "full"), ("fitted", "at full load"), part.forces, strict=True):
        deflection = spring.deflection(force)
        load = (f"F{i}", force, "N")
        id = f"spring.{name}_deflection"
        title = f"Deflection, {words}"
        if force >= spring.solid_force:
            yield worked(
                id,
                title,
                deflection,
                "mm",
                formula=f"s{i} = s9",
                given=[travel],
                remark=f"F{i} presses the spring solid",
            )
        elif force <= spring.first_contact:
            yield worked(
                id, title, deflection, "mm", formula=f"s{i} = F{i}/c", given=[load, ("c", spring.rate(), "N/mm")]
            )
        else:
            formula = f"s{i} = s9·(n − n{i})/n + 2·F{i}·n{i}·(D{i}² + Dmin²)·(D{i} + Dmin)/(G·d⁴)"
            still_open = ((f"D{i}", spring.largest_free(force), "mm"), (f"n{i}", spring.free_coils(force), ""))
            remark = f"D{i} = ∛(k/F{i}) is the largest open coil, and n{i} = n·(D{i} − Dmin)/(Dmax − Dmin) are open"
            yield worked(
                id, title, deflection, "mm", formula=formula, given=[load, *still_open, travel, coils], remark=remark
            )
        length = part.free_length - deflection
        formula = f"L{i} = L0 − s{i}"
        moved = (f"s{i}", deflection, "mm")
        yield worked(f"spring.{name}_length", f"Length, {words}", length, "mm", formula=formula, given=[free, moved])
    if not part.is_conical:
        density = part.material.density
        surge = springs.surge_frequency(spring.modulus, density, part.wire, part.diameter, part.active)
        given_ = (wire, coils, ("D", part.diameter, "mm"), modulus, ("ρ", density, "kg/m³"))
        yield worked(
            "spring.surge_frequency", "Surge frequency", surge, "Hz", formula="f = d/(2π·n·D²)·√(G/(2·ρ))", given=given_
        )


def _strength(p: CoilSpring, part: Coiled) -> Iterator[Finding]:
    spring = Characteristic.of(part)
    tensile = part.material.tensile_strength(part.ruling_size)
    limit = p.spring.allowable_share * tensile
    formula = "τ_D = share·Rm"
    if unfit_for_springs(part):  # the share is for a steel that yields close to its tensile strength
        limit = min(limit, shear_yield(part.material, part.ruling_size))
        formula = "τ_D = the lesser of share·Rm and Re/√3"
    given = (("share", p.spring.allowable_share, ""), ("Rm", tensile, "MPa"))
    yield worked("spring.allowable_stress", "Allowable shear stress", limit, "MPa", formula=formula, given=given)
    yield from stress_findings(part, limit, "")
    yield from wire_checks(part, spring.solid_force if p.load.to_solid else part.forces[1])
    solid = spring.shear_stress(spring.solid_force)
    title = "Shear stress at solid"
    formula = "τ9 = 8·F9·D·K/(π·d³)"
    force = ("F9", spring.solid_force, "N")
    factor = ("K", springs.stress_factor(part.small_diameter / part.wire), "")
    yield worked(
        "spring.solid_stress",
        title,
        solid,
        "MPa",
        formula=formula,
        given=[force, ("D", part.small_diameter, "mm"), factor],
    )
    if p.load.to_solid:
        yield Check.at_most(
            "spring.solid_stress", title, value=solid, limit=limit, unit="MPa", method=Method("τ9 ≤ τ_D")
        ).covering(part.name)
    elif solid > limit:
        yield Note(f"Pressed solid, the wire has {figure(solid)} MPa, over the allowable stress. It needs a bump stop.")
    yield gap_check(part)
    yield buckling_check(part, p.spring.seating)


def _proportions(part: Coiled) -> Iterator[Check]:
    low, high = _CONE_INDEX if part.is_conical else _CYLINDER_INDEX
    large, small = ("Dmax", "Dmin") if part.is_conical else ("D", "D")
    wire = ("d", part.wire, "mm")
    ends = ((large, part.diameter, "mm"), (small, part.small_diameter, "mm"))
    source = "ČSN 02 6006, after Krmela 2021" if part.is_conical else "The usual range, after Krmela 2021"
    method = Method(f"{small}/d ≥ {low}", [ends[1], wire], source)
    yield Check.at_least(
        "spring.least_index", "Index, least", value=part.small_diameter / part.wire, limit=low, unit="", method=method
    )
    method = Method(f"{large}/d ≤ {high}", [ends[0], wire], source)
    yield Check.at_most(
        "spring.most_index", "Index, most", value=part.diameter / part.wire, limit=high, unit="", method=method
    )
    if not part.is_conical:
        return
    method = Method(f"Dmax/Dmin ≤ {_MOST_TAPER}", ends, source)
    yield Check.at_most(
        "spring.taper", "Taper", value=part.diameter / part.small_diameter, limit=_MOST_TAPER, unit="", method=method
    )
    both = part.diameter + part.small_diameter
    sizes = (("length", "L0", part.free_length, _CONE_LENGTH), ("pitch", "t0", part.pitch, _CONE_PITCH))
    for name, symbol, size, (least, most) in sizes:
        method = Method(f"{symbol} ≥ {least:g}·(Dmax + Dmin)", ends, source)
        yield Check.at_least(
            f"spring.least_{name}", f"Free {name}, least", value=size, limit=least * both, unit="mm", method=method
        )
        method = Method(f"{symbol} ≤ {most:g}·(Dmax + Dmin)", ends, source)
        yield Check.at_most(
            f"spring.most_{name}", f"Free {name}, most", value=size, limit=most * both, unit="mm", method=method
        )
