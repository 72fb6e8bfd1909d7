"""The moments in the axle at its spring seat."""

from collections.abc import Iterator

from underframe.assemblies.axle_shaft.parameters import Load
from underframe.assemblies.axle_shaft.sizing import cornering_moment
from underframe.model.findings.records import Finding, Heading, figure
from underframe.model.findings.shaft_sketch import box
from underframe.model.findings.sketch import Arrow, Mark, Sketch, Span, Stroke
from underframe.model.findings.working import Quantity, in_newton_metres, worked
from underframe.strength.beams.shaft_bending import equivalent_moment
from underframe.vehicle.rigid_axle import RigidAxle


def findings(axle: RigidAxle, load: Load) -> Iterator[Finding]:
    yield Heading("Moments in the axle", "Running straight, with both wheels braked to the limit of adhesion.")
    yield _from_the_front(axle)
    yield _from_above(axle)
    weight = Quantity("Fvt", axle.weight, "N")
    adhesion = Quantity("φ", axle.adhesion)
    overhang = Quantity("L2", axle.overhang, "mm")
    radius = Quantity("Rd", axle.tyre_radius, "mm")

    wheel_load = Quantity("Ra", axle.wheel_load, "N")
    yield worked(
        "wheel.load",
        "Load on each wheel",
        wheel_load,
        formula="Ra = (2·Gk + Fvt)/2",
        given=[Quantity("Gk", axle.sprung, "N"), weight],
    )

    weight_moment = in_newton_metres("Mvt", axle.weight_moment)
    yield worked(
        "shaft.weight_moment",
        "From its own weight",
        weight_moment,
        formula="Mvt = Fvt/2·L/2",
        given=[weight, Quantity("L", axle.track, "mm")],
    )

    load_moment = in_newton_metres("Mzn", axle.load_moment)
    yield worked(
        "shaft.load_moment",
        "From the wheel's load",
        load_moment,
        formula="Mzn = Ra·L2",
        given=[wheel_load, overhang],
    )

    braking_moment = in_newton_metres("Mbs", axle.braking_moment)
    yield worked(
        "shaft.braking_moment",
        "From the braking force",
        braking_moment,
        formula="Mbs = Ra·φ·L2",
        given=[wheel_load, adhesion, overhang],
    )

    torque = in_newton_metres("Mbn", axle.torque)
    yield worked(
        "shaft.torque",
        "Torque at which a wheel slips",
        torque,
        formula="Mbn = Ra·φ·Rd",
        given=[wheel_load, adhesion, radius],
    )

    bending_moment = in_newton_metres("Mo", axle.bending_moment)
    yield worked(
        "shaft.bending_moment",
        "Bending moment",
        bending_moment,
        formula="Mo = √((Mvt + Mzn)² + Mbs²)",
        given=[weight_moment, load_moment, braking_moment],
    )
    yield worked(
        "shaft.equivalent_moment",
        "Equivalent moment",
        in_newton_metres("Mred", equivalent_moment(axle.bending_moment, axle.torque)),
        formula="Mred = √(Mo² + ¾·Mbn²)",
        given=[bending_moment, torque],
    )
    yield worked(
        "shaft.cornering_moment",
        "Cornering, without braking",
        in_newton_metres("Mc", cornering_moment(axle, load)),
        formula="Mc = |Ra·(1 ± 2·a·h/L)·(L2 ∓ a·Rd) + Mvt|, at the worse wheel",
        given=[
            wheel_load,
            Quantity("a", load.cornering, "g"),
            Quantity("h", load.cg_height, "mm"),
            overhang,
            radius,
            weight_moment,
        ],
    )


def _from_the_front(axle: RigidAxle) -> Sketch:
    track = axle.track
    radius = axle.tyre_radius
    marks = [
        *_axle_and_wheels(axle),
        *(Arrow((x, radius), (x, 0), "Gk") for x in _spring_seats(axle)),
        Arrow((track / 2, radius / 2), (track / 2, 0), "Fvt"),
        *(Arrow((x, -1.7 * radius), (x, -radius), "Ra") for x in (0, track)),
        Span((0, radius), (track, radius), f"L = {figure(track)}", offset=0.8 * radius),
        Span((0, radius), (axle.overhang, radius), "L2", offset=0.4 * radius),
        Span((track, -radius), (track, 0), f"Rd = {figure(radius)}", offset=-0.8 * radius),
    ]
    return Sketch("From the front", marks)


def _from_above(axle: RigidAxle) -> Sketch:
    radius = axle.tyre_radius
    marks = _axle_and_wheels(axle)
    marks += [Arrow((x, 1.7 * radius), (x, radius), "Ra·φ") for x in (0, axle.track)]
    marks += [Arrow((x, -0.7 * radius), (x, 0), "spring") for x in _spring_seats(axle)]
    return Sketch("From above", marks)


def _axle_and_wheels(axle: RigidAxle) -> list[Mark]:
    wheels = [box(x, 0, width=axle.tyre_radius / 2, height=2 * axle.tyre_radius) for x in (0, axle.track)]
    return [Stroke([(0, 0), (axle.track, 0)]), *wheels]


def _spring_seats(axle: RigidAxle) -> tuple[float, float]:
    return axle.overhang, axle.track - axle.overhang
