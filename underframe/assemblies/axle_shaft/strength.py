"""The stresses in the half-shaft: at its bearing, and in the core under its outer spline."""

from collections.abc import Iterator
from dataclasses import replace

from underframe.assemblies.axle_shaft.parameters import Load, Shaft
from underframe.assemblies.axle_shaft.sizing import (
    BOOKS_STRESS,
    BOOKS_TENSILE,
    SIZE_STEP,
    allowable_stress,
    cornering_moment,
    greatest_moment,
)
from underframe.model.findings.records import Check, Finding, Heading, figure
from underframe.model.findings.working import Quantity, at_most, in_newton_metres, worked
from underframe.model.parts.turned import Turned
from underframe.strength.beams import shafts
from underframe.strength.beams.shaft_bending import diameter_for_moment
from underframe.strength.suitability import steel_check
from underframe.vehicle.rigid_axle import RigidAxle


def findings(keys: Shaft, shaft: Turned, *, axle: RigidAxle, load: Load) -> Iterator[Finding]:
    allowable = allowable_stress(keys.allowed_stress, shaft.material, shaft.ruling_size)
    allowed = Quantity("σdov", allowable.value, "MPa")
    yield Heading(
        "The half-shaft", "It is semi-floating: it carries its wheel, and so takes the greater of Mred and Mc."
    )
    yield steel_check("shaft.material", shaft)
    yield from allowable.cautions()
    yield worked(
        "shaft.allowed_stress",
        "Allowed stress",
        allowed,
        formula=f"σdov: {allowable.origin}",
        given=[Quantity("Rm", shaft.material.tensile_strength(shaft.ruling_size), "MPa")],
        remark=f"Krmela has {BOOKS_STRESS:g} MPa, taken here for Rm = {BOOKS_TENSILE:g}. "
        "Scaling it by Rm is our own rule",
    )
    yield from _at_the_bearing(shaft, greatest_moment(axle, load), allowed=allowed, is_sized=not keys.diameter)

    yield Heading("Splines", "The outer one governs: it is bent as well as twisted.")
    yield _under_the_spline(shaft, axle, load=load, allowed=allowed)


def _at_the_bearing(shaft: Turned, moment: float, *, allowed: Quantity, is_sized: bool) -> Iterator[Finding]:
    greatest = in_newton_metres("M", moment)
    yield worked(
        "shaft.needed_diameter",
        "Diameter needed",
        Quantity("Dmin", diameter_for_moment(moment, allowed.value), "mm"),
        formula="∛(32·M/(π·σdov))",
        given=[greatest, allowed],
    )

    diameter = Quantity("D", shaft.step("body").diameter, "mm")
    how = f"the next multiple of {SIZE_STEP} mm" if is_sized else "given"
    yield worked("shaft.diameter", "Diameter", diameter, formula=how)

    stress = Quantity("σ", moment / shafts.bending_modulus(diameter.value), "MPa")
    yield worked("shaft.equivalent_stress", "Stress", stress, formula="σ = 32·M/(π·D³)", given=[greatest, diameter])
    yield at_most(
        "shaft.stress",
        "Stress in the half-shaft",
        stress,
        limit=allowed.value,
        formula="σ ≤ σdov",
        given=[allowed],
    ).covering(shaft.name)
    yield at_most(
        "shaft.yield",
        "Stress against yield",
        stress,
        limit=shaft.material.yield_strength(shaft.ruling_size),
        formula="σ ≤ Re",
    ).covering(shaft.name)


def _under_the_spline(shaft: Turned, axle: RigidAxle, *, load: Load, allowed: Quantity) -> Check:
    _, outer = shaft.splines
    root = outer.spline.shaft_root
    lever = shaft.step("outer").length - outer.length / 2

    # The same wheel on a shorter overhang. The axle's own weight bends nothing out there.
    at_the_hub = replace(axle, overhang=lever, sprung=axle.wheel_load, weight=0)
    moment = greatest_moment(at_the_hub, load)
    return at_most(
        "spline.root",
        "Stress at the spline's root",
        Quantity("σ", moment / shafts.bending_modulus(root), "MPa"),
        limit=allowed.value,
        formula="32·max(√(Mo² + ¾·Mbn²), Mc)/(π·df³) ≤ σdov",
        given=[
            in_newton_metres("Mo", at_the_hub.bending_moment),
            in_newton_metres("Mbn", axle.torque),
            in_newton_metres("Mc", cornering_moment(at_the_hub, load)),
            Quantity("df", root, "mm"),
            allowed,
        ],
        remark=f"Mo and Mc are {figure(lever)} mm from the wheel's middle, where the spline's step ends",
    ).covering(shaft.name)
