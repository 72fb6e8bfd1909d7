"""Load on the teeth of an involute spline (Papež 2017, after ČSN 01 4952)."""

import math

from underframe.model.findings.formula import PI, Term, formula, given
from underframe.standards.splines import PRESSURE_ANGLE, Spline

CARRYING_SHARE = 0.5  # of the teeth
PRESSURE_SAFETY = 1.5  # against yield on the flanks
_SOURCE = "Papež 2017, after ČSN 01 4952"


@formula("Ft N", _SOURCE, torque="T N·mm")
def tooth_force(spline: Spline, torque: Term) -> Term:
    """On all teeth together, at the pitch circle."""
    return 2 * torque / given("D", spline.pitch_diameter, "mm")


def nominal_flank(spline: Spline) -> float:
    """The handbook's flank height: one module, less a quarter of one for each edge's rounding."""
    return spline.module / 2


def _carrying_teeth(spline: Spline) -> Term:
    return given("K", CARRYING_SHARE) * given("z", spline.teeth)


@formula("τ MPa", _SOURCE, torque="T N·mm", length="L mm")
def tooth_shear(spline: Spline, torque: Term, length: Term) -> Term:
    """Across teeth half a pitch wide."""
    width = PI * given("m", spline.module, "mm") / 2
    return tooth_force(spline, torque) / (_carrying_teeth(spline) * width * length)


@formula("p MPa", _SOURCE, torque="T N·mm", length="L mm", flank="h mm")
def flank_pressure(spline: Spline, torque: Term, length: Term, flank: Term) -> Term:
    """Mean pressure on flanks `flank` high."""
    return tooth_force(spline, torque) / (_carrying_teeth(spline) * flank * length)


@formula("pzul MPa", _SOURCE, yield_strength="Re MPa")
def allowed_flank_pressure(yield_strength: Term) -> Term:
    return yield_strength / given("S", PRESSURE_SAFETY)


@formula(
    "F N", "The flanks' wedging, on a hub that hinges opposite its slit", torque="T N·mm", hinge="r mm", bolt="e mm"
)
def opening_force(spline: Spline, torque: Term, hinge: Term, bolt: Term) -> Term:
    """On the bolt of a slit hub. The wall is `hinge` from the axis, and the bolt `bolt` on the other side."""
    on_one_half = tooth_force(spline, torque) * given("tan α", math.tan(PRESSURE_ANGLE)) / PI
    return on_one_half * hinge / (hinge + bolt)
