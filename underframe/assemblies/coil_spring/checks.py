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

_CYLINDER_INDEX, _CONE_INDEX = (4, 16), (5, 16)
_MOST_TAPER = 2
_CONE_LENGTH, _CONE_PITCH = (0.5, 1.5), (0.2, 0.35)  # of Dmax + Dmin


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
    wire, coils, modulus = ("d", part.wire, "mm"), ("n", part.active, ""), ("G", spring.modulus, "MPa")
    free, travel = ("L0", part.free_length, "mm"), ("s9", part.travel, "mm")
    ends, closed = (("Dmax", part.diameter, "mm"), ("Dmin", part.small_diameter, "mm")), ("n_z", 2 * part.closed, "")
    if part.is_conical:
        formula, given = "L9 = n·√(d² − Δr²) + (n_z − 0.5)·d", (coils, wire, ("Δr", part.radial_step, "mm"), closed)
        yield worked("spring.solid_length", "Solid length", part.solid_length, "mm", formula, *given)
    else:
        formula = "L9 = (n + n_z − 0.5)·d"
        yield worked("spring.solid_length", "Solid length", part.solid_length, "mm", formula, coils, closed, wire)
    solid = ("L9", part.solid_length, "mm")
    yield worked("spring.travel", "Travel to solid", part.travel, "mm", "s9 = L0 − L9", free, solid)
    if part.is_conical:
        formula = "c = G·d⁴/(2·n·(Dmax² + Dmin²)·(Dmax + Dmin))"
        yield worked(
            "spring.rate", "Rate until coils touch", spring.rate(), "N/mm", formula, modulus, wire, coils, *ends
        )
        k, formula = ("k", spring.constant / 1e9, "N·m³"), "k = s9·G·d⁴/(8·n)"
        yield worked("spring.constant", "Spring constant", k[1], k[2], formula, travel, modulus, wire, coils)
        title = "Force that closes the largest coil"
        yield worked("spring.first_contact", title, spring.first_contact, "N", "F01 = k/Dmax³", k, ends[0])
        yield worked("spring.solid_force", "Force at solid", spring.solid_force, "N", "F9 = k/Dmin³", k, ends[1])
    else:
        coil, rate = ("D", part.diameter, "mm"), ("c", spring.rate(), "N/mm")
        yield worked("spring.rate", "Rate", spring.rate(), "N/mm", "c = G·d⁴/(8·D³·n)", modulus, wire, coil, coils)
        yield worked("spring.solid_force", "Force at solid", spring.solid_force, "N", "F9 = c·s9", rate, travel)
    for i, name, words, force in zip("18", ("fitted", "full"), ("fitted", "at full load"), part.forces, strict=True):
        deflection, load = spring.deflection(force), (f"F{i}", force, "N")
        id, title = f"spring.{name}_deflection", f"Deflection, {words}"
        if force >= spring.solid_force:
            yield worked(id, title, deflection, "mm", f"s{i} = s9", travel, remark=f"F{i} presses the spring solid")
        elif force <= spring.first_contact:
            yield worked(id, title, deflection, "mm", f"s{i} = F{i}/c", load, ("c", spring.rate(), "N/mm"))
        else:
            formula = f"s{i} = s9·(n − n{i})/n + 2·F{i}·n{i}·(D{i}² + Dmin²)·(D{i} + Dmin)/(G·d⁴)"
            still_open = ((f"D{i}", spring.largest_free(force), "mm"), (f"n{i}", spring.free_coils(force), ""))
            remark = f"D{i} = ∛(k/F{i}) is the largest open coil, and n{i} = n·(D{i} − Dmin)/(Dmax − Dmin) are open"
            yield worked(id, title, deflection, "mm", formula, load, *still_open, travel, coils, remark=remark)
        length, formula, moved = part.free_length - deflection, f"L{i} = L0 − s{i}", (f"s{i}", deflection, "mm")
        yield worked(f"spring.{name}_length", f"Length, {words}", length, "mm", formula, free, moved)
    if not part.is_conical:
        density = part.material.density
        surge = springs.surge_frequency(spring.modulus, density, part.wire, part.diameter, part.active)
        given_ = (wire, coils, ("D", part.diameter, "mm"), modulus, ("ρ", density, "kg/m³"))
        yield worked("spring.surge_frequency", "Surge frequency", surge, "Hz", "f = d/(2π·n·D²)·√(G/(2·ρ))", *given_)


def _strength(p: CoilSpring, part: Coiled) -> Iterator[Finding]:
    spring = Characteristic.of(part)
    tensile = part.material.tensile_strength(part.ruling_size)
    limit = p.spring.allowable_share * tensile
    formula = "τ_D = share·Rm"
    if unfit_for_springs(part):  # the share is for a steel that yields close to its tensile strength
        limit = min(limit, shear_yield(part.material, part.ruling_size))
        formula = "τ_D = the lesser of share·Rm and Re/√3"
    given = (("share", p.spring.allowable_share, ""), ("Rm", tensile, "MPa"))
    yield worked("spring.allowable_stress", "Allowable shear stress", limit, "MPa", formula, *given)
    yield from stress_findings(part, limit, "")
    yield from wire_checks(part, spring.solid_force if p.load.to_solid else part.forces[1])
    solid, title = spring.shear_stress(spring.solid_force), "Shear stress at solid"
    formula, force = "τ9 = 8·F9·D·K/(π·d³)", ("F9", spring.solid_force, "N")
    factor = ("K", springs.stress_factor(part.small_diameter / part.wire), "")
    yield worked("spring.solid_stress", title, solid, "MPa", formula, force, ("D", part.small_diameter, "mm"), factor)
    if p.load.to_solid:
        yield Check.at_most("spring.solid_stress", title, solid, limit, "MPa", Method("τ9 ≤ τ_D")).covering(part.name)
    elif solid > limit:
        yield Note(f"Pressed solid, the wire has {figure(solid)} MPa, over the allowable stress. It needs a bump stop.")
    yield gap_check(part)
    yield buckling_check(part, p.spring.seating)


def _proportions(part: Coiled) -> Iterator[Check]:
    low, high = _CONE_INDEX if part.is_conical else _CYLINDER_INDEX
    large, small = ("Dmax", "Dmin") if part.is_conical else ("D", "D")
    wire, ends = ("d", part.wire, "mm"), ((large, part.diameter, "mm"), (small, part.small_diameter, "mm"))
    source = "ČSN 02 6006, after Krmela 2021" if part.is_conical else "The usual range, after Krmela 2021"
    method = Method(f"{small}/d ≥ {low}", [ends[1], wire], source)
    yield Check.at_least("spring.least_index", "Index, least", part.small_diameter / part.wire, low, "", method)
    method = Method(f"{large}/d ≤ {high}", [ends[0], wire], source)
    yield Check.at_most("spring.most_index", "Index, most", part.diameter / part.wire, high, "", method)
    if not part.is_conical:
        return
    method = Method(f"Dmax/Dmin ≤ {_MOST_TAPER}", ends, source)
    yield Check.at_most("spring.taper", "Taper", part.diameter / part.small_diameter, _MOST_TAPER, "", method)
    both = part.diameter + part.small_diameter
    sizes = (("length", "L0", part.free_length, _CONE_LENGTH), ("pitch", "t0", part.pitch, _CONE_PITCH))
    for name, symbol, size, (least, most) in sizes:
        method = Method(f"{symbol} ≥ {least:g}·(Dmax + Dmin)", ends, source)
        yield Check.at_least(f"spring.least_{name}", f"Free {name}, least", size, least * both, "mm", method)
        method = Method(f"{symbol} ≤ {most:g}·(Dmax + Dmin)", ends, source)
        yield Check.at_most(f"spring.most_{name}", f"Free {name}, most", size, most * both, "mm", method)
