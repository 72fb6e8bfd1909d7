"""The half-shaft under its braked wheel: deflection, twist and stress, by hand and by finite elements."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from underframe.assemblies.axle_shaft.assembly import axle_of
from underframe.assemblies.axle_shaft.parameters import AxleShaft
from underframe.model.analyses import analysis as fe
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Chart, Curve, Finding, Heading
from underframe.model.findings.working import worked
from underframe.model.geometry.placement import ORIGIN, X, Y, Z
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.turned import Turned
from underframe.strength.beams import shafts
from underframe.strength.beams.shaft_bending import Load, equivalent_moment, stripped, turned_beam
from underframe.strength.fe.agreement import agreeing

AGREEMENT = 0.05
_WHY = "The beam counts the corners of each shoulder, which carry nothing, and has its bearing at one point."


def _between_hubs(shaft: Turned) -> Turned:
    """From the middle of one spline to the middle of the other."""
    return stripped(shaft, *(splined.length / 2 for splined in shaft.splines))


def _force(p: AxleShaft) -> float:
    return axle_of(p).wheel_load * math.hypot(1, p.load.adhesion)


def analyses(p: AxleShaft, assembly: Assembly, sweep: Sweep) -> Iterator[fe.Analysis]:
    model = _between_hubs(assembly.part("half-shaft", Turned))
    size = model.step("body").diameter
    probes: dict[str, fe.Probe] = {
        "deflection": fe.Movement("shaft.end", Z),
        "twist": fe.Movement("shaft.end", X, turn=True, about=ORIGIN),
        "stress": fe.StressAt((sum(model.span("body")) / 2, 0, size / 2)),
    }
    yield fe.Analysis(
        name="half-shaft",
        title="Half-shaft under its braked wheel, with each spline as its pitch cylinder",
        bodies=(fe.Body("shaft", model),),
        supports=(
            fe.Fixed("shaft.start", (Y, Z)),
            *(fe.Guided(name, "shaft.journal", way) for name, way in zip("xyz", (X, Y, Z), strict=True)),
        ),
        study=fe.Static(
            [[fe.Force("shaft.end", (0, 0, _force(p))), fe.Torque("shaft.end", (axle_of(p).torque, 0, 0))]], probes
        ),
        size=size / 2.5,
        tolerance=0.025,
        curves=0.7,
    )


def findings(p: AxleShaft, shaft: Turned, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    model = _between_hubs(shaft)
    torque = axle_of(p).torque
    steel = shaft.material
    beam = turned_beam(model, (0, sum(model.span("journal")) / 2))
    loads = [Load(model.length, _force(p))]
    yield Heading("The shaft as made", "On its bearing and the differential, under the wheel's load and braking force.")
    x = np.linspace(0, model.length, 41).tolist()
    line = [beam.deflection(loads, each) for each in x]
    yield Chart("Deflection", "from the middle of the inner spline, mm", "mm", [Curve("", x, line)])
    twist = math.degrees(torque * shafts.flexibility(model, 0, model.length) / steel.shear_modulus)
    bending = float(beam.efforts(loads, np.array([sum(model.span("body")) / 2]))[0][0])
    size = model.step("body").diameter
    stress = equivalent_moment(bending, torque) / shafts.bending_modulus(size)
    turning = ("Mbn", torque / 1000, "N·m")
    pushed = [("F = Ra·√(1 + φ²)", _force(p), "N"), ("E", steel.elastic_modulus, "MPa")]
    twisted = [turning, ("G", steel.shear_modulus, "MPa"), ("l", model.length, "mm")]
    stressed = [("M", abs(bending) / 1000, "N·m"), turning, ("D", size, "mm")]
    for name, id, title, hand, unit, formula, given in (
        ("deflection", "deflection", "Deflection at the wheel", line[-1], "mm", "∫(M·m/(E·I) + V·v/(κ·G·A))dx", pushed),
        ("twist", "twist", "Twist between the hubs", twist, "deg", "∫Mbn dx/(G·Jp)", twisted),
        (
            "stress",
            "body_stress",
            "Stress half-way to the bearing",
            stress,
            "MPa",
            "32·√(M² + ¾·Mbn²)/(π·D³)",
            stressed,
        ),
    ):
        scale = math.degrees(1) if unit == "deg" else 1.0
        outcome = outcomes["half-shaft"]
        yield worked(f"shaft.{id}", title, hand, unit, formula=formula, given=given)
        yield from agreeing(
            f"fe.shaft.{id}", title, outcome, name, unit=unit, hand=hand, within=AGREEMENT, why=_WHY, scale=scale
        )
