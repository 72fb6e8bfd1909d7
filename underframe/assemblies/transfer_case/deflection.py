"""How far the countershaft bends, and how far it tilts its gears."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.assemblies.transfer_case.beams import ShaftInBearings
from underframe.assemblies.transfer_case.gear_train import ON_THE_COUNTERSHAFT, GearTrain
from underframe.model.findings.records import Chart, Check, Curve, Finding, Heading, Value
from underframe.model.findings.working import Quantity, at_most, in_degrees, worked
from underframe.strength.beams import shafts

_PER_MODULE = 0.008  # the radial deflection that is allowed at a gear
_PER_DISTANCE = 0.0004  # likewise, for each mm to the nearer bearing
_CHART_POINTS = 41


def findings(train: GearTrain, shaft: ShaftInBearings) -> Iterator[Finding]:
    yield Heading("Deflection and slope", f"Of a plain Ø{shaft.seat_diameter:g} shaft, by the unit-load method.")
    along = np.linspace(0, train.span, _CHART_POINTS).tolist()
    lines = {
        plane: Curve("", along, [shaft.plain_beam.deflection(loads, x) for x in along])
        for plane, loads in train.planes.items()
    }
    for plane, line in lines.items():
        yield Chart(f"The {plane} plane", x_label="from bearing A, mm", y_label="mm", curves=[line])
    for gear in ON_THE_COUNTERSHAFT:
        yield from _at_a_gear(train, shaft, gear)
    for plane, line in lines.items():
        yield _greatest(plane, line)

    yield Heading("The shaft as made", "With its steps and with shear, and with each load spread along its hub.")
    for gear in ON_THE_COUNTERSHAFT:
        yield _parting(train, shaft, gear)


def _at_a_gear(train: GearTrain, shaft: ShaftInBearings, gear: int) -> Iterator[Finding]:
    beam = shaft.plain_beam
    x = train.places[gear]
    given = [
        Quantity("x", x, "mm"),
        Quantity("E", beam.material.elastic_modulus, "MPa"),
        Quantity("I", shafts.polar_moment(shaft.seat_diameter) / 2, "mm⁴"),
    ]
    deflections = [Quantity(plane, beam.deflection(loads, x), "mm") for plane, loads in train.planes.items()]
    yield from _in_both_planes(gear, "deflection", deflections, formula="∫M·m dx/(E·I)", given=given)

    slopes = [in_degrees(plane, beam.slope(loads, x)) for plane, loads in train.planes.items()]
    yield from _in_both_planes(gear, "slope", slopes, formula="∫M·m′ dx/(E·I)", given=given)


def _in_both_planes(
    gear: int, what: str, found: list[Quantity], *, formula: str, given: list[Quantity]
) -> Iterator[Value]:
    """What was `found` in each plane has that plane's name as its symbol."""
    for each in found:
        plane = each.symbol
        yield worked(f"gear_{gear}.{what}_{plane}", f"Gear {gear}, {plane} {what}", each, formula=formula, given=given)
    radial, tangential = found
    yield worked(
        f"gear_{gear}.{what}",
        f"Gear {gear}, resultant {what}",
        Quantity("resultant", math.hypot(radial.value, tangential.value), radial.unit),
        formula="√(radial² + tangential²)",
        given=found,
    )


def _greatest(plane: str, line: Curve) -> Value:
    worst = int(np.abs(line.y).argmax())
    return worked(
        f"shaft.deflection_{plane}",
        f"Greatest {plane} deflection",
        Quantity("y", abs(line.y[worst]), "mm"),
        formula="from the curve",
        given=[Quantity("x", line.x[worst], "mm")],
    )


def _parting(train: GearTrain, shaft: ShaftInBearings, gear: int) -> Check:
    x = train.places[gear]
    module = Quantity("mn", train.teeth[gear].module, "mm")
    to_a_bearing = Quantity("l1", min(x, train.span - x), "mm")
    return at_most(
        f"gear_{gear}.parting",
        f"Radial deflection at gear {gear}",
        Quantity("y", abs(shaft.deflection_as_made(train.planes["radial"], x)), "mm"),
        limit=min(_PER_MODULE * module.value, _PER_DISTANCE * to_a_bearing.value),
        formula=f"y = ∫(M·m/(E·I) + V·v/(κ·G·A))dx ≤ the lesser of {_PER_MODULE:g}·mn and {_PER_DISTANCE:g}·l1",
        given=[module, to_a_bearing],
        remark="l1 is to the nearer bearing",
    )
