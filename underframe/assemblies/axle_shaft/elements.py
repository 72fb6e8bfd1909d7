"""The half-shaft under its braked wheel: deflection, twist and stress, by hand and by finite elements."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.assemblies.axle_shaft.parameters import AxleShaft
from underframe.assemblies.axle_shaft.sizing import axle_of
from underframe.model.analyses import analysis as fe
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Chart, Curve, Finding, Heading, Value
from underframe.model.findings.working import Quantity, in_degrees, in_newton_metres, worked
from underframe.model.geometry.placement import ORIGIN, X, Y, Z
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.turned import Turned
from underframe.strength.beams import shafts
from underframe.strength.beams.shaft_bending import Beam, Load, equivalent_moment, stripped, turned_beam
from underframe.strength.fe.agreement import agreeing
from underframe.vehicle.rigid_axle import RigidAxle

ANALYSIS = "half-shaft"
_AGREEMENT = 0.05
_WHY = "The beam counts the corners of each shoulder, which carry nothing, and has its bearing at one point."
_CHART_POINTS = 41


def analyses(p: AxleShaft, assembly: Assembly, sweep: Sweep) -> Iterator[fe.Analysis]:
    axle = axle_of(p.axle, p.load)
    model = _between_hubs(assembly.part("half-shaft", Turned))
    diameter = model.step("body").diameter

    differential = fe.Fixed("shaft.start", (Y, Z))
    bearing = [fe.Guided(name, "shaft.journal", way) for name, way in (("x", X), ("y", Y), ("z", Z))]
    loads: list[fe.Load] = [
        fe.Force("shaft.end", (0, 0, _wheel_force(axle))),
        fe.Torque("shaft.end", (axle.torque, 0, 0)),
    ]
    probes: dict[str, fe.Probe] = {
        "deflection": fe.Movement("shaft.end", Z),
        "twist": fe.Movement("shaft.end", X, turn=True, about=ORIGIN),
        "stress": fe.StressAt((_middle_of(model, "body"), 0, diameter / 2)),
    }
    yield fe.Analysis(
        name=ANALYSIS,
        title="Half-shaft under its braked wheel, with each spline as its pitch cylinder",
        bodies=(fe.Body("shaft", model),),
        supports=(differential, *bearing),
        study=fe.Static([loads], probes),
        size=diameter / 2.5,
        tolerance=0.025,
        curves=0.7,
    )


def findings(shaft: Turned, axle: RigidAxle, outcome: Outcome) -> Iterator[Finding]:
    model = _between_hubs(shaft)
    beam = turned_beam(model, bearings=(0, _middle_of(model, "journal")))
    wheel = Load(x=model.length, force=_wheel_force(axle))
    yield Heading("The shaft as made", "On its bearing and the differential, under the wheel's load and braking force.")

    along = np.linspace(0, model.length, _CHART_POINTS).tolist()
    line = Curve("", along, [beam.deflection([wheel], x) for x in along])
    yield Chart("Deflection", x_label="from the middle of the inner spline, mm", y_label="mm", curves=[line])
    yield from _both_ways(_deflection(beam, wheel), outcome, probe="deflection")
    yield from _both_ways(_twist(model, axle.torque), outcome, probe="twist", scale=math.degrees(1))
    yield from _both_ways(_body_stress(model, beam, wheel=wheel, torque=axle.torque), outcome, probe="stress")


def _both_ways(by_hand: Value, outcome: Outcome, *, probe: str, scale: float = 1.0) -> Iterator[Finding]:
    yield by_hand
    yield from agreeing(
        f"fe.{by_hand.id}",
        by_hand.title,
        outcome,
        name=probe,
        unit=by_hand.unit,
        hand=by_hand.value,
        within=_AGREEMENT,
        why=_WHY,
        scale=scale,
    )


def _deflection(beam: Beam, wheel: Load) -> Value:
    return worked(
        "shaft.deflection",
        "Deflection at the wheel",
        Quantity("y", beam.deflection([wheel], wheel.x), "mm"),
        formula="∫(M·m/(E·I) + V·v/(κ·G·A))dx",
        given=[Quantity("F = Ra·√(1 + φ²)", wheel.force, "N"), Quantity("E", beam.material.elastic_modulus, "MPa")],
    )


def _twist(model: Turned, torque: float) -> Value:
    modulus = model.material.shear_modulus
    return worked(
        "shaft.twist",
        "Twist between the hubs",
        in_degrees("ψ", torque * shafts.flexibility(model, 0, model.length) / modulus),
        formula="∫Mbn dx/(G·Jp)",
        given=[in_newton_metres("Mbn", torque), Quantity("G", modulus, "MPa"), Quantity("l", model.length, "mm")],
    )


def _body_stress(model: Turned, beam: Beam, *, wheel: Load, torque: float) -> Value:
    moments, _ = beam.efforts([wheel], np.array([_middle_of(model, "body")]))
    bending = abs(float(moments[0]))
    diameter = model.step("body").diameter
    return worked(
        "shaft.body_stress",
        "Stress half-way to the bearing",
        Quantity("σ", equivalent_moment(bending, torque) / shafts.bending_modulus(diameter), "MPa"),
        formula="32·√(M² + ¾·Mbn²)/(π·D³)",
        given=[in_newton_metres("M", bending), in_newton_metres("Mbn", torque), Quantity("D", diameter, "mm")],
    )


def _between_hubs(shaft: Turned) -> Turned:
    """From the middle of one spline to the middle of the other."""
    inner, outer = shaft.splines
    return stripped(shaft, start=inner.length / 2, end=outer.length / 2)


def _middle_of(shaft: Turned, step: str) -> float:
    return sum(shaft.span(step)) / 2


def _wheel_force(axle: RigidAxle) -> float:
    """Its load and its braking force together."""
    return axle.wheel_load * math.hypot(1, axle.adhesion)
