"""The teeth's forces on the countershaft, and its bearings' reactions."""

from collections.abc import Iterator
from itertools import pairwise

from underframe.assemblies.transfer_case.beams import ShaftInBearings
from underframe.assemblies.transfer_case.gear_train import ON_THE_COUNTERSHAFT, GearTrain
from underframe.model.findings.records import Caution, Finding, Heading, Value, figure
from underframe.model.findings.shaft_sketch import silhouette, support
from underframe.model.findings.sketch import Arrow, Label, Mark, Sketch, Span
from underframe.model.findings.working import Quantity, in_degrees, in_newton_metres, worked
from underframe.strength.beams.shaft_bending import Beam


def findings(train: GearTrain, shaft: ShaftInBearings) -> Iterator[Finding]:
    yield Heading("Forces on the teeth")
    for gear in ON_THE_COUNTERSHAFT:
        yield from _tooth_forces(train, gear)
    if train.layout == "added":
        yield Caution(
            "The two gears' forces are added in both planes, which no real layout does. "
            'Set gears.layout to "coaxial" or "offset" for the true stresses, which can be higher.'
        )

    yield Heading("Reactions", "The radial plane holds the shafts' axes. The tangential plane is square to it.")
    for plane in train.planes:
        yield _sketch(train, shaft, plane)
    for plane in train.planes:
        yield from _reactions(train, shaft.plain_beam, plane)
    yield _thrust(train)


def _tooth_forces(train: GearTrain, gear: int) -> Iterator[Finding]:
    teeth = train.teeth[gear]
    forces = train.forces(gear)
    helix = in_degrees("β", teeth.helix)

    diameter = Quantity("d", teeth.diameter, "mm")
    yield worked(
        f"gear_{gear}.diameter",
        f"Gear {gear}, reference diameter",
        diameter,
        formula="d = z·mn/cos β",
        given=[Quantity("z", teeth.count), Quantity("mn", teeth.module, "mm"), helix],
    )

    tangential = Quantity("Ft", forces.tangential, "N")
    yield worked(
        f"gear_{gear}.tangential_force",
        f"Gear {gear}, tangential force",
        tangential,
        formula="Ft = 2·T/d",
        given=[in_newton_metres("T", train.countershaft_torque), diameter],
    )
    yield worked(
        f"gear_{gear}.axial_force",
        f"Gear {gear}, axial force",
        Quantity("Fa", forces.axial, "N"),
        formula="Fa = Ft·tan β",
        given=[tangential, helix],
    )
    yield worked(
        f"gear_{gear}.radial_force",
        f"Gear {gear}, radial force",
        Quantity("Fr", forces.radial, "N"),
        formula="Fr = Ft·tan αn/cos β",
        given=[tangential, in_degrees("αn", teeth.pressure_angle), helix],
    )


def _reactions(train: GearTrain, beam: Beam, plane: str) -> Iterator[Finding]:
    at_a, at_b = beam.reactions(train.planes[plane])
    forces = [Quantity(f"F{gear}", train.load(gear, plane).force, "N") for gear in ON_THE_COUNTERSHAFT]
    levers = [
        Quantity("a", train.places[2], "mm"),
        Quantity("a + b", train.places[3], "mm"),
        Quantity("l", train.span, "mm"),
    ]
    if plane == "radial":
        formula = "RB = (F2·a + F3·(a + b) + C2 + C3)/l, C = ±Fa·d/2"
        couples = [in_newton_metres(f"C{gear}", train.load(gear, plane).couple) for gear in ON_THE_COUNTERSHAFT]
    else:
        formula = "RB = (F2·a + F3·(a + b))/l"
        couples = []

    reaction_b = Quantity("RB", at_b, "N")
    yield worked(
        f"reaction.b_{plane}",
        f"Bearing B, {plane} plane",
        reaction_b,
        formula=formula,
        given=[*forces, *couples, *levers],
    )
    yield worked(
        f"reaction.a_{plane}",
        f"Bearing A, {plane} plane",
        Quantity("RA", at_a, "N"),
        formula="RA = F2 + F3 − RB",
        given=[*forces, reaction_b],
    )


def _thrust(train: GearTrain) -> Value:
    of_gear_2 = Quantity("Fa2", train.forces(2).axial, "N")
    of_gear_3 = Quantity("Fa3", train.forces(3).axial, "N")
    return worked(
        "reaction.axial",
        "On the locating bearing",
        Quantity("Ra", abs(of_gear_3.value - of_gear_2.value), "N"),
        formula="|Fa3 − Fa2|",
        given=[of_gear_2, of_gear_3],
    )


def _sketch(train: GearTrain, shaft: ShaftInBearings, plane: str) -> Sketch:
    """A positive force points down."""
    radius = shaft.part.diameter / 2
    journal_radius = shaft.part.step("journal_a").diameter / 2
    marks: list[Mark] = [silhouette(shaft.part, start=-shaft.bearing_width / 2)]
    for bearing, x in (("A", 0.0), ("B", train.span)):
        marks.append(support(x, -journal_radius, radius / 2))
        marks.append(Label((x, 0), bearing))

    for gear in ON_THE_COUNTERSHAFT:
        load = train.load(gear, plane)
        above = (load.x, 3 * radius)
        on_the_shaft = (load.x, radius)
        marks.append(Arrow(above, on_the_shaft) if load.force > 0 else Arrow(on_the_shaft, above))
        marks.append(Label((load.x, 3.5 * radius), f"F{gear} = {figure(load.force)} N"))
        if load.couple:
            marks.append(Label((load.x, 0), f"C{gear} {'↻' if load.couple > 0 else '↺'}"))

    below = -1.5 * radius
    stations = (0.0, train.places[2], train.places[3], train.span)
    for symbol, (start, end) in zip("abc", pairwise(stations), strict=True):
        marks.append(Span((start, below), (end, below), f"{symbol} = {figure(end - start)}", offset=-radius))
    return Sketch(f"The {plane} plane", marks)
