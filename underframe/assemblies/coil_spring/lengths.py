"""The rate of the spring that is made, and its length under each load."""

from collections.abc import Iterator

from underframe.model.findings.records import Finding, Heading, Value
from underframe.model.findings.working import Quantity, worked
from underframe.model.parts.coiled import Coiled
from underframe.strength.springs import helical as springs
from underframe.strength.springs.checks import force_chart
from underframe.strength.springs.helical import Characteristic

MM3_PER_M3 = 1e9


def findings(part: Coiled) -> Iterator[Finding]:
    fitted, full = part.forces
    yield Heading("Rate and lengths", "Index 1 is the fitted spring, 8 is full load, and 9 is solid.")
    yield from _to_solid(part)
    yield from _conical_rate(part) if part.is_conical else _cylindrical_rate(part)
    yield from _under_load(part, fitted, index=1, name="fitted", words="fitted")
    yield from _under_load(part, full, index=8, name="full", words="at full load")
    if not part.is_conical:
        yield _surge(part)
    yield force_chart(part)


def _to_solid(part: Coiled) -> Iterator[Finding]:
    wire = Quantity("d", part.wire, "mm")
    active_coils = Quantity("n", part.active)
    closed_coils = Quantity("n_z", 2 * part.closed)
    if part.is_conical:
        formula = "L9 = n·√(d² − Δr²) + (n_z − 0.5)·d"
        given = [active_coils, wire, Quantity("Δr", part.radial_step, "mm"), closed_coils]
    else:
        formula = "L9 = (n + n_z − 0.5)·d"
        given = [active_coils, closed_coils, wire]
    solid_length = Quantity("L9", part.solid_length, "mm")
    yield worked("spring.solid_length", "Solid length", solid_length, formula=formula, given=given)
    yield worked(
        "spring.travel",
        "Travel to solid",
        Quantity("s9", part.travel, "mm"),
        formula="s9 = L0 − L9",
        given=[Quantity("L0", part.free_length, "mm"), solid_length],
    )


def _cylindrical_rate(part: Coiled) -> Iterator[Finding]:
    spring = Characteristic.of(part)
    rate = Quantity("c", spring.rate(), "N/mm")
    yield worked(
        "spring.rate",
        "Rate",
        rate,
        formula="c = G·d⁴/(8·D³·n)",
        given=[
            Quantity("G", spring.modulus, "MPa"),
            Quantity("d", part.wire, "mm"),
            Quantity("D", part.diameter, "mm"),
            Quantity("n", part.active),
        ],
    )
    yield worked(
        "spring.solid_force",
        "Force at solid",
        Quantity("F9", spring.solid_force, "N"),
        formula="F9 = c·s9",
        given=[rate, Quantity("s9", part.travel, "mm")],
    )


def _conical_rate(part: Coiled) -> Iterator[Finding]:
    spring = Characteristic.of(part)
    modulus = Quantity("G", spring.modulus, "MPa")
    wire = Quantity("d", part.wire, "mm")
    active_coils = Quantity("n", part.active)
    large = Quantity("Dmax", part.diameter, "mm")
    small = Quantity("Dmin", part.small_diameter, "mm")
    yield worked(
        "spring.rate",
        "Rate until coils touch",
        Quantity("c", spring.rate(), "N/mm"),
        formula="c = G·d⁴/(2·n·(Dmax² + Dmin²)·(Dmax + Dmin))",
        given=[modulus, wire, active_coils, large, small],
    )

    constant = Quantity("k", spring.constant / MM3_PER_M3, "N·m³")
    yield worked(
        "spring.constant",
        "Spring constant",
        constant,
        formula="k = s9·G·d⁴/(8·n)",
        given=[Quantity("s9", part.travel, "mm"), modulus, wire, active_coils],
    )
    yield worked(
        "spring.first_contact",
        "Force that closes the largest coil",
        Quantity("F01", spring.first_contact, "N"),
        formula="F01 = k/Dmax³",
        given=[constant, large],
    )
    yield worked(
        "spring.solid_force",
        "Force at solid",
        Quantity("F9", spring.solid_force, "N"),
        formula="F9 = k/Dmin³",
        given=[constant, small],
    )


def _under_load(part: Coiled, force: float, *, index: int, name: str, words: str) -> Iterator[Finding]:
    """`index` is the book's, on each symbol of this load."""
    spring = Characteristic.of(part)
    load = Quantity(f"F{index}", force, "N")
    travel = Quantity("s9", part.travel, "mm")
    if force >= spring.solid_force:
        formula = "s{i} = s9"
        given = [travel]
        remark = "F{i} presses the spring solid"
    elif force <= spring.first_contact:
        formula = "s{i} = F{i}/c"
        given = [load, Quantity("c", spring.rate(), "N/mm")]
        remark = ""
    else:
        formula = "s{i} = s9·(n − n{i})/n + 2·F{i}·n{i}·(D{i}² + Dmin²)·(D{i} + Dmin)/(G·d⁴)"
        largest_open = Quantity(f"D{index}", spring.largest_free(force), "mm")
        open_coils = Quantity(f"n{index}", spring.free_coils(force))
        given = [load, largest_open, open_coils, travel, Quantity("n", part.active)]
        remark = "D{i} = ∛(k/F{i}) is the largest open coil, and n{i} = n·(D{i} − Dmin)/(Dmax − Dmin) are open"

    deflection = Quantity(f"s{index}", spring.deflection(force), "mm")
    yield worked(
        f"spring.{name}_deflection",
        f"Deflection, {words}",
        deflection,
        formula=formula.format(i=index),
        given=given,
        remark=remark.format(i=index),
    )
    yield worked(
        f"spring.{name}_length",
        f"Length, {words}",
        Quantity(f"L{index}", part.free_length - deflection.value, "mm"),
        formula=f"L{index} = L0 − s{index}",
        given=[Quantity("L0", part.free_length, "mm"), deflection],
    )


def _surge(part: Coiled) -> Value:
    steel = part.material
    frequency = springs.surge_frequency(
        modulus=steel.shear_modulus,
        density=steel.density,
        wire=part.wire,
        diameter=part.diameter,
        active=part.active,
    )
    return worked(
        "spring.surge_frequency",
        "Surge frequency",
        Quantity("f", frequency, "Hz"),
        formula="f = d/(2π·n·D²)·√(G/(2·ρ))",
        given=[
            Quantity("d", part.wire, "mm"),
            Quantity("n", part.active),
            Quantity("D", part.diameter, "mm"),
            Quantity("G", steel.shear_modulus, "MPa"),
            Quantity("ρ", steel.density, "kg/m³"),
        ],
    )
