"""Elastomer bushes: their pressure, twist and tilt, and the eye or the cap that holds them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from underframe.model.connections.bushed import ClampedBush, RubberJoint
from underframe.model.connections.connection import Connection
from underframe.model.findings.formula import Demand, Term, formula, given
from underframe.model.findings.records import Check, Finding
from underframe.model.geometry.placement import Array, Placement, Point
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.rubber import Rubber
from underframe.model.parts.spring_bar import SpringBar
from underframe.strength.connections.judging import Judge, peak, rule
from underframe.strength.connections.mechanics import Carried, Interface, Mechanics, Push, States, pushes_of
from underframe.strength.connections.miner import ranges
from underframe.strength.connections.pins import pin_formulas
from underframe.strength.connections.pins.design_yield import design_yield
from underframe.strength.connections.pins.statics import bands
from underframe.strength.connections.seats.ball_joints import BallMechanics, eye_demands
from underframe.strength.connections.welds.fatigue import damage_on_classes

_ASSUMED = "The limit is what the bush must be rated for"
_CAP_CLASS = 125.0  # MPa at two million cycles: a cut edge, EN 1993-1-9, table 8.1
_ALUMINIUM_CAP_CLASS = 40.0


@formula("σ MPa", "A beam between the bolts", force="F N", spacing="e mm", bush="D mm", width="b mm", crown="h mm")
def crown_stress(force: Term, spacing: Term, bush: Term, width: Term, crown: Term) -> Term:
    """The bush spreads its force evenly."""
    return 6 * force * (spacing / 4 - bush / 8) / (width * crown**2)


def _springs(rubber: Rubber, axis: Point, twisting: float) -> Array:
    axes = np.kron(np.eye(2), Placement.at(z=axis).matrix[:3, :3])
    shifts = [rubber.radial_stiffness, rubber.radial_stiffness, rubber.axial_stiffness]
    turns = [rubber.conical_stiffness, rubber.conical_stiffness, twisting]
    return axes @ np.diag(shifts + turns) @ axes.T


def rubber_pressure(judge: Judge, radial: Array, *, bore: float, length: float, limit: float) -> Iterator[Check]:
    (state,) = peak(radial)
    pressure = pin_formulas.bearing_stress(radial[state], bore, length)
    demand = Demand(pressure, given("p,lim", limit, "MPa"), judge.when(state))
    yield from judge.worst("pressure", "Pressure in the bush", [demand], _ASSUMED)


def rubber_angle(joint: Connection, mode: str, sweep: Sweep, *, angles: Array, limit: float) -> Iterator[Check]:
    """`angles` are in radians, for each position, and the `limit` is in degrees."""
    (worst,) = peak(angles)
    remark = f"Worst at {sweep.describe(worst)}. {_ASSUMED}"
    demand = Demand(given("α", math.degrees(angles[worst]), "deg"), given("α,lim", limit, "deg"), remark)
    return rule(joint, mode, f"{mode.capitalize()} of the bush", [demand])


def _pressure(judge: Judge, rubber: Rubber, radial: Array) -> Iterator[Check]:
    return rubber_pressure(judge, radial, bore=rubber.bore, length=rubber.length, limit=rubber.elastomer.pressure)


class RubberJointMechanics(BallMechanics):
    connection: RubberJoint

    def interfaces(self) -> Sequence[Interface]:
        joint = self.connection
        stiffness = _springs(joint.rubber, joint.housing_axis, twisting=joint.rubber.torsional_stiffness)
        eye, fork = joint.parts
        return [Interface(eye, fork, point=joint.centre, stiffness=stiffness)]

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        joint = self.connection
        judge = Judge(joint, states)
        (bush,) = carried
        radial = np.linalg.norm(np.cross(bush.on_first[:, :3], joint.housing_axis), axis=1)
        yield from _pressure(judge, joint.rubber, radial)
        assert joint.eye
        if not isinstance(joint.eye.part, SpringBar):  # whose eyes are judged with the member
            for check in judge.worst("eye", "Stress in the eye", eye_demands(judge, joint.eye, self._edges, radial)):
                yield check.covering(*check.covers, joint.eye.part.name)
        yield from self._bolt_checks(judge, bush.on_second)

    def in_motion(self, sweep: Sweep) -> Iterator[Finding]:
        joint = self.connection
        for mode, angles, limit in (
            ("twist", np.abs(sweep.coordinates[f"{joint.name}.turn"]), joint.rubber.most_twist),
            ("tilt", sweep.misalignment(joint.name), joint.rubber.most_tilt),
        ):
            yield from rubber_angle(joint, mode, sweep, angles=angles, limit=limit)

    def pushes(self, carried: Sequence[Carried]) -> Iterator[Push]:
        """The fork takes the force in its two holes."""
        joint = self.connection
        on_eye, on_fork = pushes_of(carried[0], by=joint.name)
        pin = joint.as_pin
        halves = bands(pin, pin.cheeks, carried[0].on_second)
        x, y, z = pin.placement.matrix[:3, :3].T
        thrust = np.outer(on_fork.forces[:, 0] @ z, z) / 2
        twist = np.outer(on_fork.moments[:, 0] @ z, z) / 2
        forces = [np.outer(half.force.real, x) + np.outer(half.force.imag, y) + thrust for half in halves]
        points = pin.placement.apply([(0, 0, half.middle) for half in halves])
        yield on_eye
        yield replace(on_fork, points=points, forces=np.stack(forces, axis=1), moments=np.stack([twist] * 2, axis=1))


class ClampMechanics(Mechanics[ClampedBush]):
    """A force towards the seat is taken through the cap too, which errs on the safe side for the cap."""

    def interfaces(self) -> Sequence[Interface]:
        clamp = self.connection
        bar, cap = clamp.parts
        return [Interface(bar, cap, point=clamp.centre, stiffness=_springs(clamp.rubber, clamp.axis, twisting=0))]

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        clamp = self.connection
        judge = Judge(clamp, states)
        on_cap = carried[0].on_second
        radial = np.linalg.norm(np.cross(on_cap[:, :3], clamp.axis), axis=1)
        yield from _pressure(judge, clamp.rubber, radial)

        tilts = np.degrees(np.linalg.norm(on_cap[:, 3:], axis=1) / clamp.rubber.conical_stiffness)
        (state,) = peak(tilts)
        limit = given("α,lim", clamp.rubber.most_tilt, "deg")
        demand = Demand(given("α", tilts[state], "deg"), limit, judge.when(state, "as the bar bends"))
        yield from judge.worst("tilt", "Tilt of the bush", [demand], _ASSUMED)

        cap = self.components[clamp.parts[1]].part
        (state,) = peak(radial)
        demand = Demand(self._crown_stress(radial[state]), design_yield(cap), judge.when(state))
        yield from judge.worst("cap", "Bending of the cap", [demand])
        if states.cycling:
            pulls = np.maximum(on_cap[:, :3] @ clamp.towards_crown, 0)
            spans = ranges(pulls[:, None, None], states.cycling) * self._crown_stress(1).value
            fat = _CAP_CLASS if cap.material.is_steel or cap.material.is_stainless else _ALUMINIUM_CAP_CLASS
            _, demand = damage_on_classes((spans, fat), (0 * spans, fat), states.cycling)
            yield from judge.worst("cap_fatigue", "Fatigue of the cap", [demand])

    def pushes(self, carried: Sequence[Carried]) -> Iterator[Push]:
        """The cap takes the force on its crown."""
        clamp = self.connection
        on_bar, on_cap = pushes_of(carried[0], by=clamp.name)
        shift = np.multiply(clamp.towards_crown, clamp.rubber.diameter / 2)
        yield on_bar
        yield replace(on_cap, points=on_cap.points + shift, moments=on_cap.moments - np.cross(shift, on_cap.forces))

    def _crown_stress(self, force: float) -> Term:
        clamp = self.connection
        rubber = clamp.rubber
        return crown_stress(
            force=force, spacing=clamp.bolt_spacing, bush=rubber.diameter, width=rubber.length, crown=clamp.crown
        )
