"""A ball joint: the ball's rating and tilt, the rod end's shank or the bearing's eye, the bolt and the cheeks."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from underframe.model.connections.ball_joint import BallJoint, Shank
from underframe.model.connections.pinned import Lug
from underframe.model.findings.formula import Demand, OutOfRange, Term, given
from underframe.model.findings.records import Check, Finding, Method, Note
from underframe.model.geometry.placement import Array, Placement
from underframe.model.motion.sweep import Sweep
from underframe.standards.bolts import Bolt
from underframe.strength.connections.bolts import bolt_formulas
from underframe.strength.connections.judging import Judge, acts, peak
from underframe.strength.connections.mechanics import Carried, Interface, Mechanics, States, springs_about
from underframe.strength.connections.miner import Wear, ranges, worst_damage
from underframe.strength.connections.pins import pin_formulas
from underframe.strength.connections.pins.checks import Edges, PinChecks, known_edges
from underframe.strength.connections.pins.design_yield import design_yield
from underframe.strength.connections.pins.fatigue import pin_fatigue
from underframe.strength.connections.pins.ligaments import Ligaments, ligaments
from underframe.strength.connections.pins.statics import PinLoads
from underframe.strength.machine_elements import ball_joints as rules

_STIFFNESS = 1e4  # N/mm for each mm of the bore. Our own estimate
_TRIFLING = 0.01  # of the rating: a force along the bolt that any staking holds
_THREAD_CLASS = 50.0  # MPa at two million cycles
_THREAD_SOURCE = "EN 1993-1-9:2005, table 8.1, detail 14"
_FATIGUE_SAFETY = 1.35
_KNEE = 5e6
_SLOPES = (3.0, 5.0)
_ROUND_THE_SHANK = np.linspace(0, math.tau, 36, endpoint=False)
_AGAINST_BENDING = 1e10  # N·mm a radian: far stiffer than a cheek
_AS_A_PIN = "The bolt is taken as a loose pin: the friction and the spacers' support are not counted on"


class BallMechanics(Mechanics[BallJoint]):
    @cached_property
    def _edges(self) -> dict[Lug, Ligaments | None]:
        joint = self.connection
        edges = {lug: ligaments(joint.as_pin, lug, self.components) for lug in joint.as_pin.cheeks}
        if joint.eye:
            in_the_eye = replace(joint.as_pin, placement=joint.eye_axis or joint.as_pin.placement)
            edges[joint.eye] = ligaments(in_the_eye, joint.eye, self.components)
        return edges

    def interfaces(self) -> Sequence[Interface]:
        """Each acts at the ball's centre, so that none carries a moment. Two cheeks share by the lever rule."""
        joint = self.connection
        carrier, *cheeks = joint.parts
        near, far = (lug.middle for lug in joint.as_pin.cheeks)
        on_far = (joint.as_pin.middle - near) / (far - near)
        shares = [1.0] if len(cheeks) == 1 else [1 - on_far, on_far]
        spring = springs_about(joint.centre, [joint.centre], [_STIFFNESS * joint.size.bore * np.eye(3)])
        at_the_ball = [
            Interface(carrier, cheek, joint.centre, share * spring) for cheek, share in zip(cheeks, shares, strict=True)
        ]
        if len(cheeks) == 1:
            return at_the_ball
        # The bolt takes each share from the ball to its cheek, so their two moments meet in it, and bend neither.
        across = np.eye(3) - np.outer(joint.as_pin.axis, joint.as_pin.axis)
        in_the_bolt = np.kron(np.diag([0, 1]), _AGAINST_BENDING * across)
        return [*at_the_ball, Interface(cheeks[0], cheeks[1], joint.centre, in_the_bolt)]

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        joint = self.connection
        judge = Judge(joint, states)
        carried = carried[: len(joint.parts) - 1]
        on_housing = np.sum([each.on_first for each in carried], axis=0)
        on_cheeks = np.sum([each.on_second for each in carried], axis=0)
        forces = on_housing[:, :3]
        thrust = np.abs(forces @ joint.housing_axis)
        radial = np.linalg.norm(np.cross(forces, joint.housing_axis), axis=1)

        yield from judge.worst("rating", "Load on the ball", self._rating(judge, radial))
        if acts(thrust):
            (state,) = peak(thrust)
            limit = rules.permissible_thrust(joint.size.static_rating, joint.size.axial_share)
            demand = Demand(given("Fa", thrust[state], "N"), limit, judge.when(state))
            yield from judge.worst("axial", "Load on the ball along its bolt", [demand])
        if joint.shank:
            yield from _shank_checks(judge, joint.shank, forces)
            yield from judge.worst("stripping", "Thread in the rod", self._stripping(judge, joint.shank, forces))
        if joint.eye:
            yield from judge.worst("eye", "Stress in the eye", eye_demands(judge, joint.eye, self._edges, radial))
            yield from judge.worst("retention", "Push on the bearing in its eye", self._retention(judge, thrust))
        yield from self._bolt_checks(judge, on_cheeks)
        if states.cycling:
            eye = ", nor is the fatigue of its eye" if joint.eye else ""
            yield Note(f"The wear of the ball {joint.name} is not checked{eye}.")

    def in_motion(self, sweep: Sweep) -> Iterator[Finding]:
        joint = self.connection
        carrier, cheeks = (self.components[name].body for name in joint.parts[:2])
        housing = np.vstack([joint.housing_axis, sweep.direction(carrier, joint.housing_axis)])
        bolt = np.vstack([joint.as_pin.axis, sweep.direction(cheeks, joint.as_pin.axis)])
        tilts = np.degrees(np.arctan2(np.linalg.norm(np.cross(housing, bolt), axis=1), (housing * bolt).sum(axis=1)))
        (worst,) = peak(tilts.round(6))
        where = f"at {sweep.describe(worst - 1)}" if worst else "at the design position"
        method = Method("the angle between the bolt and the housing's axis", remark=f"Worst {where}")
        title = f"Misalignment of the ball: {joint.name}"
        yield Check.at_most(
            joint.check_id("misalignment"), title, value=tilts[worst], limit=joint.size.tilt, unit="deg", method=method
        )

    def _rating(self, judge: Judge, radial: Array) -> Iterator[Demand]:
        joint = self.connection
        repeated = {state for case in judge.states.cycling for state in case.states} if joint.shank else set()
        for state, force in enumerate(radial):
            limit = rules.permissible_load(joint.size.static_rating, state in repeated)
            yield Demand(given("Fr", force, "N"), limit, judge.when(state))

    def _stripping(self, judge: Judge, shank: Shank, forces: Array) -> Iterator[Demand]:
        """The shank's own thread is judged by its stress, since it is engaged further than a nut."""
        rod = self.components[self.connection.parts[0]].part
        pulls = np.abs(forces @ shank.direction)
        (state,) = peak(pulls)
        limit = bolt_formulas.stripping_resistance(
            Bolt(shank.thread, shank.engaged),
            engaged=shank.engaged,
            tensile=rod.material.tensile_strength(rod.ruling_size),
            is_steel=rod.material.is_steel,
        )
        yield Demand(given("Fx", pulls[state], "N"), limit, judge.when(state))

    def _retention(self, judge: Judge, thrust: Array) -> Iterator[Demand]:
        joint = self.connection
        (state,) = peak(thrust)
        if joint.holds:
            yield Demand(given("Fa", thrust[state], "N"), given("Fa,Rd", joint.holds, "N"), judge.when(state))
        elif thrust[state] > _TRIFLING * joint.size.static_rating:
            raise OutOfRange(
                f"{thrust[state]:.0f} N push the bearing out of its eye. Say with `holds` what keeps it in"
            )

    def _bolt_checks(self, judge: Judge, on_cheeks: Array) -> Iterator[Check]:
        """Both sides are seen from the cheeks, with which the ball turns."""
        loads = PinLoads.of(self.connection.as_pin, -on_cheeks, on_cheeks)
        yield from loose_bolt_checks(judge, loads, self._edges)
        yield from judge.worst("spacer_pressure", "Pressure under the spacers", self._spacers(judge, loads.thrust))
        if self.connection.engaged:
            yield from judge.worst("cheek_thread", "Thread in the cheek", self._cheek_thread(judge, loads.thrust))

    def _cheek_thread(self, judge: Judge, thrust: Array) -> Iterator[Demand]:
        joint = self.connection
        cheek = joint.as_pin.cheeks[-1].part
        (state,) = peak(thrust)
        limit = bolt_formulas.stripping_resistance(
            joint.bolt,
            engaged=joint.engaged,
            tensile=cheek.material.tensile_strength(cheek.ruling_size),
            is_steel=cheek.material.is_steel,
        )
        yield Demand(given("FM", joint.preload, "N") + given("Fa", thrust[state], "N"), limit, judge.when(state))

    def _spacers(self, judge: Judge, thrust: Array) -> Iterator[Demand]:
        joint = self.connection
        (state,) = peak(thrust)
        force = given("FM", joint.preload, "N") + given("Fa", thrust[state], "N")
        pressure = bolt_formulas.ring_pressure(force, joint.spacer_diameter, joint.size.bore)
        for part in joint.pressed:
            limit = bolt_formulas.limiting_pressure(
                part.material.tensile_strength(part.ruling_size), part.material.is_steel
            )
            yield Demand(pressure, limit, judge.when(state, f"on {part.name}"))


def loose_bolt_checks(judge: Judge, loads: PinLoads, edges: Edges) -> Iterator[Check]:
    """Of a bolt between two cheeks, and of those."""
    pin = PinChecks(judge, loads, edges)
    yield from judge.worst("shear", "Shear in the bolt", pin.shear(), _AS_A_PIN)
    yield from judge.worst("bending", "Bending of the bolt", pin.bending(pin_formulas.moment_resistance), _AS_A_PIN)
    yield from judge.worst("combined", "Shear with bending of the bolt", pin.combined(), _AS_A_PIN)
    bearing = pin.bearing(loads.cheeks, pin_formulas.bearing_resistance)
    yield from judge.worst("cheek_bearing", "Bearing in the cheek", bearing)
    yield from judge.worst("cheek_tear_out", "Metal beyond the hole of the cheek", pin.tear_out(loads.cheeks))
    yield from judge.worst("cheek_net_section", "Metal beside the hole of the cheek", pin.net_section(loads.cheeks))
    yield from judge.worst("dishing", "Dishing of a thin cheek", pin.dishing(loads.cheeks))
    yield from pin_fatigue(judge, loads, edges, bands=loads.cheeks)


def eye_demands(judge: Judge, eye: Lug, edges: Edges, radial: Array) -> Iterator[Demand]:
    """Of a ring of metal round a bush or a bearing."""
    wall = known_edges(eye, edges).least
    if not wall:
        raise OutOfRange(f"the eye of {eye.component} is open to one side")
    (state,) = peak(radial)
    stress = rules.eye_stress(force=radial[state], hole=eye.hole, wall=wall, thickness=eye.thickness)
    yield Demand(stress, design_yield(eye.part, eye.is_welded), judge.when(state, "with its thinnest wall all round"))


def _shank_checks(judge: Judge, shank: Shank, forces: Array) -> Iterator[Check]:
    def stress(pull: float, across: float) -> Term:
        return rules.shank_stress(pull=pull, across=across, reach=shank.reach, area=shank.area, root=shank.root)

    x, y, pull = (forces @ Placement.at(z=shank.direction).matrix[:3, :3]).T
    sideways = np.outer(x, np.cos(_ROUND_THE_SHANK)) + np.outer(y, np.sin(_ROUND_THE_SHANK))
    stresses = pull[:, None] * stress(1, 0).value + sideways * stress(0, 1).value  # [state, fibre]
    state, _ = peak(np.abs(stresses))
    worst = stress(abs(pull[state]), math.hypot(x[state], y[state]))
    demand = Demand(worst, given("Re", shank.yield_strength, "MPa"), judge.when(state))
    yield from judge.worst("shank", "Stress in the rod end's shank", [demand])
    if cycling := judge.states.cycling:
        spans = ranges(stresses[..., None], cycling)
        wear = Wear("σ", spans, detail=_THREAD_CLASS, safety=_FATIGUE_SAFETY, knee=_KNEE, slopes=_SLOPES)
        demand = worst_damage([wear], cycling, _THREAD_SOURCE)[1]
        yield from judge.worst("shank_fatigue", "Fatigue of the rod end's shank", [demand])
