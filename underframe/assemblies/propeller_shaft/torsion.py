"""The tube in torsion."""

from collections.abc import Iterator

from underframe.assemblies.propeller_shaft.stepped_shaft import SteppedShaft
from underframe.model.findings.records import Caution, Finding, Note, figure
from underframe.model.findings.working import Quantity, at_most, in_degrees, in_newton_metres, worked
from underframe.strength.beams import shafts, whirling
from underframe.strength.suitability import weldable_check, yield_beside_weld


def findings(shaft: SteppedShaft, torque: float, safety: float) -> Iterator[Finding]:
    tube = shaft.tube
    steel = tube.material
    twisted_section = [
        in_newton_metres("T", torque),
        Quantity("D", shaft.outside, "mm"),
        Quantity("d", shaft.bore, "mm"),
    ]
    shear = Quantity("τ", torque / shafts.torsion_modulus(shaft.outside, shaft.bore), "MPa")
    yield worked("tube.shear_stress", "Shear stress", shear, formula="τ = 16·T·D/(π·(D⁴ − d⁴))", given=twisted_section)

    rigidity = steel.shear_modulus * shafts.polar_moment(shaft.outside, shaft.bore)
    yield worked(
        "tube.twist",
        "Twist of the tube",
        in_degrees("φ", torque * tube.cut_length / rigidity),
        formula="φ = 32·T·l/(π·G·(D⁴ − d⁴))",
        given=[*twisted_section, Quantity("l", tube.cut_length, "mm"), Quantity("G", steel.shear_modulus, "MPa")],
    )

    yield weldable_check("tube.material", tube)
    yield_strength = Quantity("Re", yield_beside_weld(tube), "MPa")
    allowed = shafts.SHEAR_YIELD * yield_strength.value / safety
    yield at_most(
        "tube.shear",
        "Shear against yield",
        shear,
        limit=allowed,
        formula=f"τ ≤ {shafts.SHEAR_YIELD:g}·Re/k",
        given=[yield_strength, Quantity("k", safety)],
        remark="Re is that beside the yokes' welds, where we take a tempered steel to be as if normalised",
    ).covering(tube.name)
    yield at_most(
        "tube.buckling",
        "Shear against buckling",
        shear,
        limit=whirling.buckling_shear(shaft.outside, tube.section.wall, steel) / safety,
        formula="τ ≤ E·(t/r)^1.5/(3·√2·(1 − ν²)^0.75·k)",
        given=[
            Quantity("E", steel.elastic_modulus, "MPa"),
            Quantity("t", tube.section.wall, "mm"),
            Quantity("r", (shaft.outside + shaft.bore) / 4, "mm"),
            Quantity("k", safety),
        ],
        source="Timoshenko and Gere, Theory of Elastic Stability, 1961",
        remark="The safety k is not theirs, but tube.safety",
    ).covering(tube.name)

    in_the_stub = torque / shafts.torsion_modulus(shaft.joints.stub_diameter)
    if shaft.joints.stub_length and in_the_stub > allowed:
        yield Caution(
            f"The stub is not checked, but at this joints.stub_diameter it has {figure(in_the_stub)} MPa in shear, "
            f"where the tube is allowed {figure(allowed)}."
        )
    yield Note("The yokes are taken to be no softer than the tube. They, their crosses and the stub are not checked.")
