"""The speed at which the shaft whirls: as a beam, and by the handbook's formula."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.assemblies.propeller_shaft.stepped_shaft import RAD_S_PER_RPM, SteppedShaft
from underframe.model.findings.records import Finding, Value, figure
from underframe.model.findings.shaft_sketch import box, support
from underframe.model.findings.sketch import Mark, Sketch, Span, Stroke
from underframe.model.findings.working import Quantity, worked
from underframe.strength.beams import whirling

_MODE_POINTS = 25


def reduced_lengths(shaft: SteppedShaft) -> Iterator[Finding]:
    pieces = [
        Quantity("lt", shaft.tubular_length, "mm"),
        Quantity("l1", shaft.joints.stub_length, "mm"),
        Quantity("d1", shaft.joints.stub_diameter, "mm"),
        *_diameters(shaft),
    ]
    yield worked(
        "shaft.reduced_length",
        "Length, all as tube",
        _length(shaft),
        formula="L = lt + l1·√(√(D² + d²)/d1)",
        given=pieces,
    )
    yield worked(
        "shaft.reduced_length_solid",
        "Length, all as solid stub",
        Quantity("L1", shaft.length_as_stub, "mm"),
        formula="L1 = l1 + lt·√(d1/√(D² + d²))",
        given=pieces,
    )


def of_a_beam(shaft: SteppedShaft) -> Iterator[Finding]:
    steel = shaft.tube.material
    frequency = Quantity("ω", shaft.ideal_critical_speed * RAD_S_PER_RPM, "rad/s")
    yield worked(
        "shaft.critical_frequency",
        "Of a pinned beam",
        frequency,
        formula="ω = (π/L)²·√(E/ρ)·√(D² + d²)/4",
        given=[
            _length(shaft),
            Quantity("E", steel.elastic_modulus, "MPa"),
            Quantity("ρ", steel.density, "kg/m³"),
            *_diameters(shaft),
        ],
    )

    ideal = Quantity("n", shaft.ideal_critical_speed, "rpm")
    yield worked("shaft.critical_speed", "Critical speed", ideal, formula="n = 30·ω/π", given=[frequency])

    with_shear = Quantity("n·c", shaft.critical_speed(), "rpm")
    yield worked(
        "shaft.critical_speed_shear",
        "With shear",
        with_shear,
        formula="n·c, c from Timoshenko's beam",
        given=[ideal, Quantity("c", with_shear.value / ideal.value)],
    )


def by_the_handbook(shaft: SteppedShaft) -> Value:
    return worked(
        "shaft.critical_speed_handbook",
        "By the handbook",
        Quantity("nk", shaft.handbook_critical_speed, "rpm"),
        formula="nk = K·10⁸·√(D² + d²)/L²",
        given=[Quantity("K", whirling.MOUNTINGS[shaft.joints.mounting]), *_diameters(shaft), _length(shaft)],
    )


def sketch(shaft: SteppedShaft) -> Sketch:
    stub = shaft.joints.stub_length
    span = stub + shaft.tubular_length
    size = shaft.outside

    marks: list[Mark] = [box((stub + span) / 2, 0, width=shaft.tubular_length, height=size)]
    if stub:
        marks.append(box(stub / 2, 0, width=stub, height=shaft.joints.stub_diameter))
    first_mode = [(x, 2 * size * math.sin(math.pi * x / span)) for x in np.linspace(0, span, _MODE_POINTS).tolist()]
    marks += [
        support(0, -size / 2, size / 2),
        support(span, -size / 2, size / 2),
        Stroke(first_mode, "dashed"),
        Span((stub, -size), (span, -size), f"lt = {figure(shaft.tubular_length)}", offset=-size),
        Span((0, -size), (span, -size), f"{figure(span)} between the joints", offset=-2.2 * size),
    ]
    return Sketch("The shaft and its first mode", marks)


def _length(shaft: SteppedShaft) -> Quantity:
    return Quantity("L", shaft.reduced_length, "mm")


def _diameters(shaft: SteppedShaft) -> list[Quantity]:
    return [Quantity("D", shaft.outside, "mm"), Quantity("d", shaft.bore, "mm")]
