"""An eye on a bolt between two cheeks: on plain bushes, or on a rubber bush that gives along the bolt."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

import numpy as np

from underframe.model.connections.clevis import BushedPivot, SlidingBush
from underframe.model.connections.component import Component
from underframe.model.connections.pinned import Lug
from underframe.model.findings.formula import PI, Demand, given, least
from underframe.model.findings.records import Check, Finding
from underframe.model.geometry.placement import Array
from underframe.model.motion.sweep import Sweep
from underframe.standards.bolts import assembly_preload
from underframe.strength.connections.bolts import bolt_formulas
from underframe.strength.connections.judging import Judge, peak, rule
from underframe.strength.connections.mechanics import Carried, Interface, Mechanics, Sprung, States
from underframe.strength.connections.pins import pin_formulas
from underframe.strength.connections.pins.ligaments import Ligaments, ligaments
from underframe.strength.connections.pins.mechanics import PinMechanics
from underframe.strength.connections.pins.statics import PinLoads
from underframe.strength.connections.seats.ball_joints import eye_demands, loose_bolt_checks
from underframe.strength.connections.seats.bushes import rubber_angle, rubber_pressure
from underframe.strength.connections.seats.plain_bearings import allowed_pressure
from underframe.strength.machine_elements.bolted_joints import embedding_loss

_STIFFNESS = 1e5  # N/mm, of a rubber bush across its bolt, and of the bolt in a cheek. It shares no force
_FRICTION = 0.2  # of clean, dry steel
_FACES = 2  # on which the inner sleeve grips


class PivotMechanics(PinMechanics):
    """It carries force as a pin does. Its eye is a ring round the bushes, and no lug."""

    def __init__(self, pivot: BushedPivot, components: Mapping[str, Component]) -> None:
        super().__init__(pivot.as_pin, components)
        self._pivot = pivot

    @property
    def _slackness(self) -> float:
        """The bushes fill the eye."""
        return 0.0

    def judged(self, judge: Judge, on_eye: Array, on_cheeks: Array) -> Iterator[Check]:
        pin = self.connection
        loads = PinLoads.of(pin, on_eye, on_cheeks)
        edges = {lug: ligaments(pin, lug, self.components) for lug in (*pin.eye, *pin.cheeks)}
        yield from loose_bolt_checks(judge, loads, edges)
        yield from judge.worst("pressure", "Pressure in the bushes", self._pressures(judge, loads))
        yield from judge.worst("flange_pressure", "Pressure on a bush's flange", self._on_a_flange(judge, loads))
        rings = (demand for band in loads.eye for demand in eye_demands(judge, band.lug, edges, band.as_whole))
        yield from judge.worst("eye", "Stress in the eye", rings)

    def detailing(self) -> Iterator[Finding]:
        return iter(())

    def _pressures(self, judge: Judge, loads: PinLoads) -> Iterator[Demand]:
        for band in loads.eye:
            (state,) = peak(band.as_whole)
            pressure = pin_formulas.bearing_stress(band.as_whole[state], self.connection.diameter, band.lug.thickness)
            yield Demand(pressure, allowed_pressure(self._pivot.bush, self._pivot.pressure), judge.when(state))

    def _on_a_flange(self, judge: Judge, loads: PinLoads) -> Iterator[Demand]:
        bush = self._pivot.bush
        (state,) = peak(loads.thrust)
        pressure = pin_formulas.side_pressure(loads.thrust[state], bush.diameter, bush.step("outside").diameter)
        yield Demand(pressure, allowed_pressure(bush, self._pivot.pressure), judge.when(state))


class SlidingBushMechanics(Mechanics[SlidingBush]):
    """The bush is a beam on its two cheeks, which it does not keep from swaying. That errs on their safe side."""

    @cached_property
    def _edges(self) -> dict[Lug, Ligaments | None]:
        pin = self.connection.as_pin
        return {lug: ligaments(pin, lug, self.components) for lug in (*pin.eye, *pin.cheeks)}

    def interfaces(self) -> Sequence[Interface]:
        joint = self.connection
        pin = joint.as_pin
        eye, *_, bush = joint.parts
        along = np.r_[pin.axis, 0, 0, 0]
        shifts = _STIFFNESS * np.diag([1.0, 1, 1, 0, 0, 0])
        across = shifts - _STIFFNESS * np.outer(along, along)
        # The linkage's axis runs towards the bolt's head, and its effort is that on the eye.
        in_rubber = Interface(bush, eye, pin.centre, stiffness=across, sprung=Sprung(f"{joint.name}.slide", along))
        in_cheeks = [
            Interface(bush, lug.component, pin.placement.point((0, 0, lug.middle)), stiffness=shifts)
            for lug in pin.cheeks
        ]
        return [in_rubber, *in_cheeks]

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        joint = self.connection
        judge = Judge(joint, states)
        on_bush = carried[0].on_first
        radial = np.linalg.norm(np.cross(on_bush[:, :3], joint.as_pin.axis), axis=1)
        yield from rubber_pressure(
            judge, radial, bore=joint.core, length=joint.eye.thickness, limit=joint.rating.pressure
        )
        yield from judge.worst("eye", "Stress in the eye", eye_demands(judge, joint.eye, self._edges, radial))
        yield from judge.worst("slip", "Slip of the inner sleeve", self._slip(judge, radial))
        yield from loose_bolt_checks(judge, PinLoads.of(joint.as_pin, -on_bush, on_bush), self._edges)

    def detailing(self) -> Iterator[Finding]:
        joint = self.connection
        area = PI / 4 * (given("D", joint.core, "mm") ** 2 - given("d", joint.as_pin.diameter, "mm") ** 2)
        crushing = area.called("A", "mm²") * given("Re", joint.core_yield, "MPa")
        limit = least(given("FM,zul", assembly_preload(joint.bolt), "N"), crushing)
        limit = limit.called("FM,max", "N", bolt_formulas.VDI)
        demand = Demand(given("FM", joint.preload, "N"), limit, "A is the section of the bush's inner sleeve")
        yield from rule(joint, "preload", "Preload of the bolt", [demand])

    def in_motion(self, sweep: Sweep) -> Iterator[Finding]:
        joint = self.connection
        play = joint.eye.start - joint.as_pin.cheeks[0].end
        shifts = np.abs(sweep.coordinates[f"{joint.name}.slide"])
        (worst,) = peak(shifts)
        limit = given("c", play, "mm").called("s,max", "mm", "The play between the eye and a cheek")
        demand = Demand(given("s", shifts[worst], "mm"), limit, f"Worst at {sweep.describe(worst)}")
        yield from rule(joint, "shift", "Shift of the bush along its bolt", [demand])
        for mode, angles, rated in (
            ("twist", np.abs(sweep.coordinates[f"{joint.name}.turn"]), joint.rating.twist),
            ("tilt", sweep.misalignment(joint.name), joint.rating.tilt),
        ):
            yield from rubber_angle(joint, mode, sweep, angles=angles, limit=rated)

    def _slip(self, judge: Judge, radial: Array) -> Iterator[Demand]:
        joint = self.connection
        cheeks = joint.as_pin.cheeks
        lost = embedding_loss(
            joint.bolt,
            cheeks[-1].end + joint.washers * joint.bolt.thread.washer_thickness,
            interfaces=len(cheeks) + joint.washers,
            modulus=cheeks[0].part.material.elastic_modulus,
            outside=joint.core,
        )
        grip = bolt_formulas.slip_resistance(bolt_formulas.least_clamp(joint.preload, lost), _FRICTION)
        (state,) = peak(radial)
        yield Demand(given("F", radial[state], "N"), _FACES * grip, judge.when(state))
