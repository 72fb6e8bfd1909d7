"""The torsion bar's rate and strength."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

import underframe as uf
from underframe import formulas
from underframe.assemblies.anti_roll_bar import springs
from underframe.assemblies.anti_roll_bar.checks.loaded import PAPEZ, PER_DEGREE, Loaded
from underframe.assemblies.anti_roll_bar.checks.notches import Place
from underframe.assemblies.anti_roll_bar.keys import Requirement
from underframe.provisional import Caution, Finding, torsion_bars

SHEAR_YIELD = 0.6  # share of the tensile yield strength (Papež 2017)

_NEAR_ENOUGH = 0.05  # of the diameter, which is a fifth of the twist
_COMBINED = {"transition": "bar.combined", "spline": "bar.combined_spline"}


def proof_strength(bar: uf.Turned) -> float:
    return bar.material.yield_strength(bar.ruling_size)


def allowed_shear(bar: uf.Turned, safety: float) -> float:
    return SHEAR_YIELD * proof_strength(bar) / safety


def spring_length(bar: uf.Turned) -> torsion_bars.ShaftLength:
    """Between the heads."""
    return torsion_bars.ShaftLength(bar, start=bar.span("transition_start")[0], end=bar.span("transition_end")[1])


def findings(loaded: Loaded, places: Mapping[str, Place], requirement: Requirement) -> Iterator[Finding]:
    yield from _rate(loaded, requirement)
    yield from _strength(loaded, places, requirement)
    spline = loaded.bar.splines[0].spline
    pin = spline.measuring_pin()
    yield uf.Value("spline.teeth", "Teeth", spline.teeth)
    yield uf.Value("spline.over_pins", f"Size over Ø{pin:g} pins", spline.over_pins(pin), "mm")


def _rate(loaded: Loaded, requirement: Requirement) -> Iterator[Finding]:
    bar = loaded.bar
    diameter, bore = bar.diameters_at(bar.length / 2)
    spring = spring_length(bar)
    effective_length = formulas.polar_moment(diameter, bore) * spring.flexibility
    # The source takes the mean arm for the rate, and the longer one for strength.
    mean_arm = sum(blade.tip for blade in loaded.blades.values()) / 2
    wanted_rate = requirement.force * mean_arm / math.radians(requirement.twist)
    required = ((diameter**4 - bore**4) * wanted_rate / spring.rate + bore**4) ** 0.25

    yield uf.Value("bar.transition_length", "Length of each transition", bar.step("transition_start").length, "mm")
    yield uf.Value("bar.effective_length", "Plain length that twists as the spring length does", effective_length, "mm")
    yield uf.Value("bar.rate", "Rate over the spring length", spring.rate * PER_DEGREE, "N·m/deg")
    yield uf.Value("bar.rate_with_heads", "Rate from arm to arm", springs.arm_to_arm(bar).rate * PER_DEGREE, "N·m/deg")
    yield uf.Value("bar.required_diameter", "Diameter that gives the required twist", required, "mm")
    if not math.isclose(diameter, required, rel_tol=_NEAR_ENOUGH):
        yield Caution(
            f"No check holds the bar to requirement.twist. At requirement.force it asks for a bar.diameter of "
            f"{required:.1f} mm, and the bar has {diameter:g} mm."
        )


def _strength(loaded: Loaded, places: Mapping[str, Place], requirement: Requirement) -> Iterator[Finding]:
    bar = loaded.bar
    diameter, bore = bar.diameters_at(bar.length / 2)
    shear = loaded.required_torque / formulas.torsion_modulus(diameter, bore)
    yield uf.Value("bar.shear_stress", "Shear stress at the required force", shear, "MPa")
    yield uf.Value("bar.torque_max", "Highest torque, required or at the stops", loaded.torque.max() / 1000, "N·m")

    limit = allowed_shear(bar, requirement.safety)
    strength = [("Rp0.2", proof_strength(bar), "MPa"), ("k", requirement.safety, "")]
    lever = loaded.required_torque / requirement.force
    method = uf.Method(
        "τ = 16·F·r·d / (π·(d⁴ − di⁴)) ≤ 0.6·Rp0.2/k",
        [("F", requirement.force, "N"), ("r", lever, "mm"), ("d", diameter, "mm"), ("di", bore, "mm"), *strength],
        source=f"{PAPEZ}, 3.4.1.3",
    )
    yield uf.Check.at_most("bar.shear", "Shear in the bar", shear, limit, unit="MPa", method=method).covering(bar.name)

    for name, place in places.items():
        combined = np.hypot(place.shear, SHEAR_YIELD * place.bending)
        case = int(combined.argmax())
        method = uf.Method(
            "√(τ² + (0.6·σ)²) ≤ 0.6·Rp0.2/k",
            [("τ", place.shear[case], "MPa"), ("σ", place.bending[case], "MPa"), *strength],
            source=f"Nominal stresses; the limit of {PAPEZ}, 3.4.1.3",
            remark=loaded.worst_at(case),
        )
        title = f"Torsion with bending at the {place.title}"
        yield uf.Check.at_most(_COMBINED[name], title, combined[case], limit, unit="MPa", method=method).covering(
            bar.name
        )
        yield uf.Value(
            f"bar.kt_{name}", f"Stress concentration in torsion at the {place.title}", place.notch.kt_torsion
        )
