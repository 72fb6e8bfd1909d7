"""The upright's element models, in its own axes, and its life from their stresses.

Its unit loads are solved once and added up for every case and position. They are in balance once added, so its
supports only locate it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from underframe import Placement, Step, Turned, fe, material
from underframe.assemblies.race_axle.duty import Duty
from underframe.assemblies.wishbone_corner.assembly import Corner
from underframe.assemblies.wishbone_corner.checks.ring_fit import greatest_pressure, seat_pressure
from underframe.assemblies.wishbone_corner.keys import WishboneCorner
from underframe.assemblies.wishbone_corner.parts.upright import Upright
from underframe.assemblies.wishbone_corner.parts.upright_sizes import Lug
from underframe.provisional import Finding, Outcome, elements, uprights
from underframe.provisional.motions import Array
from underframe.provisional.suspension import WheelLoad, pad_radius

X, Y, Z = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
CLEAR = 1.0  # mm round the corners of bores, where stress is singular
LEFT_OUT = ("motor", "key")  # holes in the flange, which carries only the motor's torque
_ROUND_HOLES = 1.4  # elements a radian. Coarser ones hide the peaks at holes, which are then never refined
_SEATS = ("upright.inner_seat", "upright.outer_seat")
_TOLERANCE = 0.03
_LEAST_TURN = 2e-5  # radians: a change that is too small to matter


def at_rest(corner: Corner, cases: Sequence[WheelLoad]) -> Duty:
    linkage = corner.layout.duty.corner
    return Duty(linkage, linkage.sweep(0), cases)


def bend(p: WishboneCorner) -> WheelLoad:
    """In which compliance is measured."""
    lateral = p.compliance.lateral
    aligning = -lateral * p.car.pneumatic_trail
    return WheelLoad("bend", "A steady bend", fx=0, fy=lateral, fz=p.compliance.vertical, aligning=aligning)


def _factors(corner: Corner, duty: Duty, press_fit: float = 0.0) -> Array:
    """On the unit loads, in their order."""
    turn = corner["upright"].placement.matrix[:3, :3]
    moment = duty.felt("upright", lambda each: each.hub_moment) @ turn
    motor = -duty.of_cases(lambda case: case.torque)
    return np.column_stack(
        [
            duty.felt("upright", lambda each: each.tyre) @ turn,
            moment[:, :2],
            moment[:, 2] - motor,
            motor,
            duty.on("upright", "upper_outer") @ turn,
            duty.on("upright", "lower_outer") @ turn[:, 1],
            duty.on("upright", "tie_outer") @ turn[:, :2],
            np.full(len(motor), press_fit),
        ]
    )


def _bolt(name: str, lug: Lug) -> tuple[fe.Body, list[elements.Connection], dict[str, fe.Face]]:
    """It shares a joint's force between the cheeks, as they give way."""
    steps = ((lug.near, "near"), (lug.gap / 4, ""), (lug.gap / 2, "ball"), (lug.gap / 4, ""), (lug.far, "far"))
    outside = tuple(Step(length, lug.bolt.diameter, name=step) for length, step in steps)
    pin = Turned(name=f"{name}-bolt", material=material("42CrMo4"), outside=outside)
    x, y, z = lug.centre
    far = lug.bolt.tap_drill if lug.tapped else lug.bolt.diameter
    faces = {
        f"upright.{name}_near": fe.Face((x, y - lug.gap / 2, z), Y, lug.bolt.diameter / 2, lug.near),
        f"upright.{name}_far": fe.Face((x, y + lug.gap / 2, z), Y, far / 2, lug.far + CLEAR),
    }
    held = [elements.Connection("bolt", f"upright.{name}_{cheek}", f"{name}_bolt.{cheek}") for cheek in ("near", "far")]
    return fe.Body(f"{name}_bolt", pin, Placement.along((x, y - lug.gap / 2 - lug.near, z), Y)), held, faces


def strength(p: WishboneCorner, corner: Corner) -> fe.Analysis:
    part = corner.part("upright", Upright)
    s = part.sizes
    centre = (0, 0, s.wheel_centre)
    disc = s.height + p.brake.disc_offset
    lever = -s.tie_side * pad_radius(p.car)
    cases: list[list[elements.Load]] = [[fe.Force(_SEATS, axis, centre)] for axis in (X, Y, Z)]
    cases += [[fe.Torque(_SEATS, axis)] for axis in (X, Y)]
    # The pads drag the caliper one way, and push the disc, and so the bearings, the other.
    pads = fe.Force(("upright.caliper_1", "upright.caliper_2"), (0, 1 / lever, 0), (lever, 0, disc))
    cases += [[pads, fe.Force(_SEATS, (0, -1 / lever, 0), (0, 0, disc))], [fe.Torque("upright.ring_seat", Z)]]
    cases += [[fe.Force("upright.pad", axis, s.upper)] for axis in (X, Y, Z)]
    cases += [[fe.Force("lower_bolt.ball", Y)], [fe.Force("tie_bolt.ball", X)], [fe.Force("tie_bolt.ball", Y)]]
    cases += [[fe.Pressure("upright.ring_seat", 1.0)]]
    held = {"upright.pad": (X, Y, Z), "lower_bolt.ball": (X, Z), "tie_bolt.ball": (Z,)}
    lower = _bolt("lower", s.lower)
    tie = _bolt("tie", s.tie)
    pad = fe.Face((*s.upper[:2], s.pad_level), Z, reach=s.fork.width / 2 + s.fork.height / 2)
    peak = fe.PeakStress(CLEAR, bodies=("upright",))
    plain = replace(part, cuts=tuple(cut for cut in part.cuts if cut.name not in LEFT_OUT))
    guides = tuple(
        elements.Guided(f"{face}.{n}", face, way) for face, ways in held.items() for n, way in enumerate(ways)
    )
    factors = _factors(corner, corner.layout.duty, greatest_pressure(p, corner))
    return fe.Analysis(
        "upright",
        "Upright, in every limit case over bump and steer",
        (fe.Body("upright", plain), lower[0], tie[0]),
        guides,
        fe.Static(cases, {"stress": peak}, factors, keep=peak),
        size=s.barrel / 5,
        curves=_ROUND_HOLES,
        connections=(*lower[1], *tie[1]),
        faces={"upright.pad": pad, **lower[2], **tie[2]},
        tolerance=_TOLERANCE,
    )


def stiffness(p: WishboneCorner, corner: Corner, strength: fe.Analysis) -> fe.Analysis:
    assert isinstance(strength.study, fe.Static)
    probes = {"camber": fe.Movement(_SEATS, X, turn=True), "toe": fe.Movement(_SEATS, Y, turn=True)}
    study = fe.Static(strength.study.cases, probes, _factors(corner, at_rest(corner, [bend(p)])))
    title = "Upright, in a steady bend"
    return replace(strength, name="upright-stiffness", title=title, study=study, resolution=_LEAST_TURN, curves=1.0)


def life(p: WishboneCorner, corner: Corner, outcome: Outcome) -> Iterator[Finding]:
    """The ring gear's fit is always there."""
    factors = _factors(corner, at_rest(corner, uprights.lap_cases(p)))
    press_fit = seat_pressure(p, corner) * np.eye(factors.shape[1])[-1]
    return uprights.life(p, outcome, corner["upright"].part, factors=factors, steady=press_fit)
