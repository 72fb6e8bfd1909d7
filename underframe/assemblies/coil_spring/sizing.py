"""The spring as given, or the one that its loads call for."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from underframe.assemblies.coil_spring.axle import LEVER_KEYS, WEIGHT_KEYS, forces_of, wanted_rate
from underframe.assemblies.coil_spring.parameters import CoilSpring
from underframe.model.errors import require
from underframe.model.findings.records import Finding, Heading
from underframe.model.findings.working import worked
from underframe.model.parts.coiled import TIP, Coiled, solid_length
from underframe.strength.springs import helical as springs
from underframe.strength.springs.helical import Characteristic
from underframe.strength.springs.wire import wire_of

_SHAPE = ("spring.mean_diameter", "spring.shape", "spring.small_diameter", "spring.closed_coils", "spring.material")
_GIVEN = ("spring.active_coils", "spring.free_length")
_SIZED = ("sizing.stress", "sizing.deflection", "sizing.stroke", "sizing.closed_share", "load.fitted", "load.full")


@dataclass(frozen=True)
class Sized:
    diameter: float  # of the largest coil that is open at full load
    least_wire: float
    wire: float
    aim: float  # a cylinder's deflection at full load, or a cone's stroke
    active: float
    whole_active: float  # to a tenth of a coil
    travel: float
    free_length: float


def small_diameter(p: CoilSpring) -> float:
    if p.spring.shape == "cylindrical":
        return p.spring.mean_diameter
    require(
        p.spring.small_diameter < p.spring.mean_diameter,
        f"spring.small_diameter must be under spring.mean_diameter, {p.spring.mean_diameter:g} mm, for a cone.",
    )
    return p.spring.small_diameter


def sized(p: CoilSpring) -> Sized:
    (fitted, full), modulus = forces_of(p), p.material("spring.material").shear_modulus
    large, small, direct = p.spring.mean_diameter, small_diameter(p), p.axle.layout == "none"
    diameter = large - p.sizing.closed_share * (large - small)
    least = springs.wire_for_diameter(full, diameter, p.sizing.stress)
    wire = springs.standard_wire(least)
    closing = full / springs.rate(modulus, wire, diameter, 1)  # what one coil gives
    if small == large:
        aim = p.sizing.deflection if direct else full / wanted_rate(p.axle)
        active, closing = aim / closing, closing + springs.LEAST_GAP * wire
    else:
        aim = p.sizing.stroke if direct else (full - fitted) / wanted_rate(p.axle)
        one = Characteristic(modulus, wire, large, small, 1, closing)
        active = aim / (one.deflection(full) - one.deflection(fitted))
    whole = max(round(active, 1), 0.1)
    solid = solid_length(wire, whole, p.spring.closed_coils, TIP, (large - small) / (2 * whole))
    return Sized(
        diameter, least, wire, aim, active, whole, whole * closing, math.ceil(2 * (solid + whole * closing)) / 2
    )


def spring_of(p: CoilSpring) -> Coiled:
    s = p.spring
    forces = forces_of(p)
    material = wire_of(p, "spring.material")
    keys: tuple[str, ...] = ("spring.wire_diameter", *_SHAPE, *_GIVEN)
    if p.sizing.use:
        found, keys = sized(p), ("sizing.use", *_SHAPE, *_SIZED, *LEVER_KEYS, *WEIGHT_KEYS, "axle.wheel_rate")
        wire, active, length = found.wire, found.whole_active, found.free_length
    else:
        wire, active, length = s.wire_diameter, s.active_coils, s.free_length
    with p.blaming(*keys):
        material.tensile_strength(wire)
        spring = Coiled(
            name="spring",
            material=material,
            wire=wire,
            diameter=s.mean_diameter,
            small_diameter=small_diameter(p),
            active=active,
            free_length=length,
            closed=s.closed_coils,
            hand="right" if s.hand == "right" else "left",
        )
    return replace(spring, forces=forces)


def sizing_findings(p: CoilSpring) -> Iterator[Finding]:
    found, (fitted, full), conical = sized(p), forces_of(p), p.spring.shape == "conical"
    made = "This is the spring that is checked above and drawn." if p.sizing.use else "Set sizing.use to make this one."
    yield Heading("Sizing a spring for these loads", made)
    force, wire, coil = ("F8", full, "N"), ("d", found.wire, "mm"), ("D8" if conical else "D", found.diameter, "mm")
    modulus, d = ("G", p.material("spring.material").shear_modulus, "MPa"), coil[0]
    if conical:
        ends = (("Dmax", p.spring.mean_diameter, "mm"), ("Dmin", small_diameter(p), "mm"))
        title, share = "Largest coil still open at full load", ("x", p.sizing.closed_share, "")
        yield worked("sizing.open_diameter", title, found.diameter, "mm", "D8 = Dmax − x·(Dmax − Dmin)", *ends, share)
    factor = ("K", springs.stress_factor(max(found.diameter / found.least_wire, 2)), "")
    given = (force, coil, factor, ("τ8", p.sizing.stress, "MPa"))
    formula, remark = f"d = 2·∛(F8·{d}·K/(π·τ8))", "K depends on d, so the two are iterated"
    yield worked("sizing.wire_needed", "Wire needed", found.least_wire, "mm", formula, *given, remark=remark)
    yield worked("sizing.wire", "Standard wire", found.wire, "mm", "the next size of the R20 series")
    stress, formula = springs.shear_stress(full, found.diameter, found.wire), f"τ8 = 8·F8·{d}·K/(π·d³)"
    factor = ("K", springs.stress_factor(max(found.diameter / found.wire, 2)), "")
    yield worked("sizing.shear_stress", "Stress in that wire", stress, "MPa", formula, force, coil, factor, wire)
    if conical:
        constant = full * found.diameter**3
        yield worked("sizing.constant", "Spring constant", constant / 1e9, "N·m³", "k = F8·D8³", force, coil)
        given_ = (("h", found.aim, "mm"), ("(s8 − s1)/n", found.aim / found.active, "mm"), ("F1", fitted, "N"))
        formula, remark = "n = h/((s8 − s1)/n)", "Both deflections are multiples of n, by the formulas above"
        yield worked("sizing.active_coils", "Active coils", found.active, "", formula, *given_, remark=remark)
    else:
        formula, aim = "n = s8·G·d⁴/(8·F8·D³)", ("s8", found.aim, "mm")
        yield worked("sizing.active_coils", "Active coils", found.active, "", formula, aim, modulus, wire, force, coil)
    coils = ("n", found.whole_active, "")
    formula = "s9 = 8·n·F8·D8³/(G·d⁴)" if conical else f"s9 = n·(8·F8·D³/(G·d⁴) + {springs.LEAST_GAP:g}·d)"
    yield worked("sizing.travel", "Travel to solid", found.travel, "mm", formula, coils, force, coil, modulus, wire)
    lengths = (("L9", found.free_length - found.travel, "mm"), ("s9", found.travel, "mm"))
    remark = "Rounded up to half a millimetre"
    yield worked("sizing.free_length", "Free length", found.free_length, "mm", "L0 = L9 + s9", *lengths, remark=remark)
