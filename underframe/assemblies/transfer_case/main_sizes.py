"""The case's centre distance and bearing span, beside their rules of thumb."""

from collections.abc import Iterator

from underframe.assemblies.transfer_case.gear_train import GearTrain
from underframe.assemblies.transfer_case.parameters import TransferCase
from underframe.assemblies.usual_sizes import usual_size
from underframe.model.findings.records import Check, Finding, Heading
from underframe.model.findings.shaft_sketch import box, support
from underframe.model.findings.sketch import Arrow, Label, Mark, Sketch, Stroke
from underframe.model.findings.working import Quantity, at_most, in_newton_metres, worked
from underframe.vehicle.gearbox_sizes import BEARING_SPAN, TRANSFER_CASE

_MOST_MISMATCH = 0.04  # mm


def findings(p: TransferCase, train: GearTrain) -> Iterator[Finding]:
    yield Heading("Main sizes", "By rules of thumb, with the torque in N·m.")
    yield _scheme(train, gear_width=p.countershaft.seat_length / 2)
    torque = train.input_torque
    yield worked(
        "torque.input",
        "Highest torque into the case",
        in_newton_metres("M", torque),
        formula="M = Mm·i1·η",
        given=[
            Quantity("Mm", p.engine.torque, "N·m"),
            Quantity("i1", p.driveline.first_gear),
            Quantity("η", p.driveline.efficiency),
        ],
    )

    distance = Quantity("A", train.centre_distance(1, 2), "mm")
    yield worked(
        "case.centre_distance",
        "Centre distance",
        distance,
        formula="A = mn·(z1 + z2)/(2·cos β)",
        given=[
            Quantity("mn", p.gears.module, "mm"),
            Quantity("z1", p.gears.teeth_1),
            Quantity("z2", p.gears.teeth_2),
            Quantity("β", p.gears.helix_angle, "deg"),
        ],
    )
    yield from usual_size("case.centre_distance", "centre distance", distance, factors=TRANSFER_CASE, torque=torque)

    span = Quantity("l", train.span, "mm")
    yield from usual_size("case.bearing_span", "bearing span", span, factors=BEARING_SPAN, torque=torque)
    if train.layout != "offset":
        yield _mismatch(train)


def _mismatch(train: GearTrain) -> Check:
    first_pair = Quantity("A12", train.centre_distance(1, 2), "mm")
    second_pair = Quantity("A34", train.centre_distance(3, 4), "mm")
    return at_most(
        "case.mismatch",
        "Offset between input and output",
        Quantity("ΔA", abs(first_pair.value - second_pair.value), "mm"),
        limit=_MOST_MISMATCH,
        formula="|A12 − A34|",
        given=[first_pair, second_pair],
    )


def _scheme(train: GearTrain, gear_width: float) -> Sketch:
    span = train.span
    input_y = train.centre_distance(1, 2)
    output_y = train.centre_distance(3, 4) * (-1 if train.layout == "offset" else 1)
    centres = {
        1: (train.places[2], input_y),
        2: (train.places[2], 0),
        3: (train.places[3], 0),
        4: (train.places[3], output_y),
    }
    marks: list[Mark] = []
    for gear, (x, y) in centres.items():
        diameter = train.teeth[gear].diameter
        marks.append(box(x, y, width=gear_width, height=diameter))
        marks.append(Label((x, y + diameter / 4), str(gear)))
    marks += [
        Stroke([(0, 0), (span, 0)]),
        Stroke([(0, input_y), (0.48 * span, input_y)]),
        Stroke([(0.52 * span, output_y), (1.2 * span, output_y)]),
        Arrow((-0.2 * span, input_y), (0, input_y), "M"),
        support(0, 0, span / 20),
        support(span, 0, span / 20),
        Label((-0.08 * span, 0), "A"),
        Label((1.08 * span, 0), "B"),
        Label((1.3 * span, output_y), "out"),
    ]
    return Sketch("Low range", marks)
