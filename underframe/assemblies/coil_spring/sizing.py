"""The wire, the coils and the free length that a spring's loads call for."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from underframe.assemblies.coil_spring.layouts import forces_of, wanted_rate
from underframe.assemblies.coil_spring.lengths import MM3_PER_M3
from underframe.assemblies.coil_spring.parameters import CoilSpring, Spring
from underframe.model.errors import require
from underframe.model.findings.records import Finding, Heading
from underframe.model.findings.working import Quantity, worked
from underframe.model.parts.coiled import TIP, solid_length
from underframe.strength.springs import helical as springs
from underframe.strength.springs.helical import Characteristic

_COIL_STEP = 0.1  # the active coils are rounded to this
_LENGTH_STEP = 0.5  # mm, and the free length up to this
_LEAST_INDEX = 2  # the stress factor grows without end below it


@dataclass(frozen=True, kw_only=True)
class Sized:
    open_diameter: float  # of the largest coil that is open at full load
    wire_needed: float
    wire: float
    movement: float  # wanted: a cylinder's deflection at full load, or a cone's stroke
    coils_needed: float
    active_coils: float
    travel: float  # to solid
    free_length: float


def small_diameter(spring: Spring) -> float:
    if spring.shape == "cylindrical":
        return spring.mean_diameter
    require(
        spring.small_diameter < spring.mean_diameter,
        f"spring.small_diameter must be under spring.mean_diameter, {spring.mean_diameter:g} mm, for a cone.",
    )
    return spring.small_diameter


def sized(p: CoilSpring) -> Sized:
    fitted, full = forces_of(p.load, p.axle)
    modulus = p.material("spring.material").shear_modulus
    large = p.spring.mean_diameter
    small = small_diameter(p.spring)
    has_axle = p.axle.layout != "none"

    open_diameter = large - p.sizing.closed_share * (large - small)
    wire_needed = springs.wire_for_diameter(full, open_diameter, p.sizing.stress)
    wire = springs.standard_wire(wire_needed)

    coil_deflection = full / springs.rate(modulus, wire=wire, diameter=open_diameter, active=1)
    if small == large:
        movement = full / wanted_rate(p.axle) if has_axle else p.sizing.deflection
        coils_needed = movement / coil_deflection
        coil_travel = coil_deflection + springs.LEAST_GAP * wire
    else:
        movement = (full - fitted) / wanted_rate(p.axle) if has_axle else p.sizing.stroke
        coil_travel = coil_deflection  # since the coil of the open diameter just closes at full load
        one_coil = Characteristic(modulus=modulus, wire=wire, large=large, small=small, active=1, travel=coil_travel)
        coils_needed = movement / (one_coil.deflection(full) - one_coil.deflection(fitted))

    active = max(round(coils_needed, 1), _COIL_STEP)
    travel = active * coil_travel
    radial_step = (large - small) / (2 * active)
    solid = solid_length(wire, active, closed=p.spring.closed_coils, tip=TIP, radial_step=radial_step)
    return Sized(
        open_diameter=open_diameter,
        wire_needed=wire_needed,
        wire=wire,
        movement=movement,
        coils_needed=coils_needed,
        active_coils=active,
        travel=travel,
        free_length=_LENGTH_STEP * math.ceil((solid + travel) / _LENGTH_STEP),
    )


def findings(p: CoilSpring) -> Iterator[Finding]:
    size = sized(p)
    fitted, full = forces_of(p.load, p.axle)
    is_conical = p.spring.shape == "conical"
    made = "This is the spring that is checked above and drawn." if p.sizing.use else "Set sizing.use to make this one."
    yield Heading("Sizing a spring for these loads", made)

    force = Quantity("F8", full, "N")
    diameter = Quantity("D8" if is_conical else "D", size.open_diameter, "mm")
    if is_conical:
        yield worked(
            "sizing.open_diameter",
            "Largest coil still open at full load",
            diameter,
            formula="D8 = Dmax − x·(Dmax − Dmin)",
            given=[
                Quantity("Dmax", p.spring.mean_diameter, "mm"),
                Quantity("Dmin", p.spring.small_diameter, "mm"),
                Quantity("x", p.sizing.closed_share),
            ],
        )
    yield from _wire(size, force=force, diameter=diameter, wanted_stress=p.sizing.stress)

    wire = Quantity("d", size.wire, "mm")
    modulus = Quantity("G", p.material("spring.material").shear_modulus, "MPa")
    coils_needed = Quantity("n", size.coils_needed)
    if is_conical:
        yield worked(
            "sizing.constant",
            "Spring constant",
            Quantity("k", full * size.open_diameter**3 / MM3_PER_M3, "N·m³"),
            formula="k = F8·D8³",
            given=[force, diameter],
        )
        yield worked(
            "sizing.active_coils",
            "Active coils",
            coils_needed,
            formula="n = h/((s8 − s1)/n)",
            given=[
                Quantity("h", size.movement, "mm"),
                Quantity("(s8 − s1)/n", size.movement / size.coils_needed, "mm"),
                Quantity("F1", fitted, "N"),
            ],
            remark="Both deflections are multiples of n, by the formulas above",
        )
    else:
        yield worked(
            "sizing.active_coils",
            "Active coils",
            coils_needed,
            formula="n = s8·G·d⁴/(8·F8·D³)",
            given=[Quantity("s8", size.movement, "mm"), modulus, wire, force, diameter],
        )

    travel = Quantity("s9", size.travel, "mm")
    yield worked(
        "sizing.travel",
        "Travel to solid",
        travel,
        formula="s9 = 8·n·F8·D8³/(G·d⁴)" if is_conical else f"s9 = n·(8·F8·D³/(G·d⁴) + {springs.LEAST_GAP:g}·d)",
        given=[Quantity("n", size.active_coils), force, diameter, modulus, wire],
    )
    yield worked(
        "sizing.free_length",
        "Free length",
        Quantity("L0", size.free_length, "mm"),
        formula="L0 = L9 + s9",
        given=[Quantity("L9", size.free_length - size.travel, "mm"), travel],
        remark="Rounded up to half a millimetre",
    )


def _wire(size: Sized, *, force: Quantity, diameter: Quantity, wanted_stress: float) -> Iterator[Finding]:
    def stress_factor(wire: float) -> Quantity:
        return Quantity("K", springs.stress_factor(max(diameter.value / wire, _LEAST_INDEX)))

    yield worked(
        "sizing.wire_needed",
        "Wire needed",
        Quantity("d", size.wire_needed, "mm"),
        formula=f"d = 2·∛(F8·{diameter.symbol}·K/(π·τ8))",
        given=[force, diameter, stress_factor(size.wire_needed), Quantity("τ8", wanted_stress, "MPa")],
        remark="K depends on d, so the two are iterated",
    )

    wire = Quantity("d", size.wire, "mm")
    yield worked("sizing.wire", "Standard wire", wire, formula="the next size of the R20 series")

    stress = Quantity("τ8", springs.shear_stress(force.value, diameter.value, wire.value), "MPa")
    yield worked(
        "sizing.shear_stress",
        "Stress in that wire",
        stress,
        formula=f"τ8 = 8·F8·{diameter.symbol}·K/(π·d³)",
        given=[force, diameter, stress_factor(size.wire), wire],
    )
