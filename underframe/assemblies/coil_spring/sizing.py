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
    fitted, full = forces_of(p)
    modulus = p.material("spring.material").shear_modulus
    large = p.spring.mean_diameter
    small = small_diameter(p)
    direct = p.axle.layout == "none"
    diameter = large - p.sizing.closed_share * (large - small)
    least = springs.wire_for_diameter(full, diameter, p.sizing.stress)
    wire = springs.standard_wire(least)
    closing = full / springs.rate(modulus, wire, diameter, 1)  # what one coil gives
    if small == large:
        aim = p.sizing.deflection if direct else full / wanted_rate(p.axle)
        active = aim / closing
        closing = closing + springs.LEAST_GAP * wire
    else:
        aim = p.sizing.stroke if direct else (full - fitted) / wanted_rate(p.axle)
        one = Characteristic(modulus=modulus, wire=wire, large=large, small=small, active=1, travel=closing)
        active = aim / (one.deflection(full) - one.deflection(fitted))
    whole = max(round(active, 1), 0.1)
    solid = solid_length(wire, whole, p.spring.closed_coils, TIP, (large - small) / (2 * whole))
    return Sized(
        diameter=diameter,
        least_wire=least,
        wire=wire,
        aim=aim,
        active=active,
        whole_active=whole,
        travel=whole * closing,
        free_length=math.ceil(2 * (solid + whole * closing)) / 2,
    )


def spring_of(p: CoilSpring) -> Coiled:
    s = p.spring
    forces = forces_of(p)
    material = wire_of(p, "spring.material")
    keys: tuple[str, ...] = ("spring.wire_diameter", *_SHAPE, *_GIVEN)
    if p.sizing.use:
        found = sized(p)
        keys = ("sizing.use", *_SHAPE, *_SIZED, *LEVER_KEYS, *WEIGHT_KEYS, "axle.wheel_rate")
        wire = found.wire
        active = found.whole_active
        length = found.free_length
    else:
        wire = s.wire_diameter
        active = s.active_coils
        length = s.free_length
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
    found = sized(p)
    fitted, full = forces_of(p)
    conical = p.spring.shape == "conical"
    made = "This is the spring that is checked above and drawn." if p.sizing.use else "Set sizing.use to make this one."
    yield Heading("Sizing a spring for these loads", made)
    force = ("F8", full, "N")
    wire = ("d", found.wire, "mm")
    coil = ("D8" if conical else "D", found.diameter, "mm")
    modulus = ("G", p.material("spring.material").shear_modulus, "MPa")
    d = coil[0]
    if conical:
        ends = (("Dmax", p.spring.mean_diameter, "mm"), ("Dmin", small_diameter(p), "mm"))
        title = "Largest coil still open at full load"
        share = ("x", p.sizing.closed_share, "")
        yield worked(
            "sizing.open_diameter",
            title,
            found.diameter,
            "mm",
            formula="D8 = Dmax − x·(Dmax − Dmin)",
            given=[*ends, share],
        )
    factor = ("K", springs.stress_factor(max(found.diameter / found.least_wire, 2)), "")
    given = (force, coil, factor, ("τ8", p.sizing.stress, "MPa"))
    formula = f"d = 2·∛(F8·{d}·K/(π·τ8))"
    remark = "K depends on d, so the two are iterated"
    yield worked(
        "sizing.wire_needed", "Wire needed", found.least_wire, "mm", formula=formula, given=given, remark=remark
    )
    yield worked("sizing.wire", "Standard wire", found.wire, "mm", formula="the next size of the R20 series")
    stress = springs.shear_stress(full, found.diameter, found.wire)
    formula = f"τ8 = 8·F8·{d}·K/(π·d³)"
    factor = ("K", springs.stress_factor(max(found.diameter / found.wire, 2)), "")
    yield worked(
        "sizing.shear_stress", "Stress in that wire", stress, "MPa", formula=formula, given=[force, coil, factor, wire]
    )
    if conical:
        constant = full * found.diameter**3
        yield worked(
            "sizing.constant", "Spring constant", constant / 1e9, "N·m³", formula="k = F8·D8³", given=[force, coil]
        )
        given_ = (("h", found.aim, "mm"), ("(s8 − s1)/n", found.aim / found.active, "mm"), ("F1", fitted, "N"))
        formula = "n = h/((s8 − s1)/n)"
        remark = "Both deflections are multiples of n, by the formulas above"
        yield worked(
            "sizing.active_coils", "Active coils", found.active, "", formula=formula, given=given_, remark=remark
        )
    else:
        formula = "n = s8·G·d⁴/(8·F8·D³)"
        aim = ("s8", found.aim, "mm")
        yield worked(
            "sizing.active_coils",
            "Active coils",
            found.active,
            "",
            formula=formula,
            given=[aim, modulus, wire, force, coil],
        )
    coils = ("n", found.whole_active, "")
    formula = "s9 = 8·n·F8·D8³/(G·d⁴)" if conical else f"s9 = n·(8·F8·D³/(G·d⁴) + {springs.LEAST_GAP:g}·d)"
    yield worked(
        "sizing.travel",
        "Travel to solid",
        found.travel,
        "mm",
        formula=formula,
        given=[coils, force, coil, modulus, wire],
    )
    lengths = (("L9", found.free_length - found.travel, "mm"), ("s9", found.travel, "mm"))
    remark = "Rounded up to half a millimetre"
    yield worked(
        "sizing.free_length",
        "Free length",
        found.free_length,
        "mm",
        formula="L0 = L9 + s9",
        given=lengths,
        remark=remark,
    )
