"""A slit hub that is clamped onto a spline: the teeth of both, the pinch bolt, and the screw that keeps it on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from underframe.model.connections.bar_seats import ClampedSpline
from underframe.model.findings.formula import PI, Demand, Term, formula, given
from underframe.model.findings.records import Caution, Finding
from underframe.model.geometry.placement import Array
from underframe.model.parts.part import Part
from underframe.strength.beams.shafts import SHEAR_YIELD
from underframe.strength.connections.bolts import bolt_formulas
from underframe.strength.connections.judging import Judge, peak
from underframe.strength.connections.mechanics import Carried, Interface, Sprung, States
from underframe.strength.connections.pins.design_yield import design_yield
from underframe.strength.connections.seats.hubs import SplineMechanics
from underframe.strength.machine_elements import splines
from underframe.strength.machine_elements.bolted_joints import embedding_loss

_HUB_SUPPORT = 1.5  # a steel hub that does not slide bears this much more than its yield strength


@formula("σ MPa", "Radial strips from the screw's head to the rim", force="F N", rim="D mm", head="d mm", thick="t mm")
def _washer_stress(*, force: Term, rim: Term, head: Term, thick: Term) -> Term:
    return 6 * force * ((rim - head) / 2) / (PI * head * thick**2)


def _proof(part: Part) -> Term:
    return given("Rp0.2", part.material.yield_strength(part.ruling_size), "MPa")


class ClampedSplineMechanics(SplineMechanics):
    """The shaft twists within a long hub, so its teeth carry over one diameter at most."""

    connection: ClampedSpline
    slides = False

    def interfaces(self) -> Sequence[Interface]:
        seat = self.connection
        (fixed,) = super().interfaces()
        if not seat.twist:
            return [fixed]
        about = np.r_[0, 0, 0, seat.axis]
        free = fixed.stiffness - (about @ fixed.stiffness @ about) * np.outer(about, about)
        return [replace(fixed, stiffness=free, sprung=Sprung(seat.twist, on_first=-about))]

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        judge = Judge(self.connection, states)
        forces = self.forces(carried)
        (state,) = peak(forces.torque)
        yield from self._teeth(judge, forces.torque[state], judge.when(state))
        yield from self.edge_pressure(judge, forces)
        opening = Demand(self._opening(forces.torque[state]), self._least_clamp(), judge.when(state))
        yield from judge.worst("pinch", "Opening force on the pinch bolt", [opening])
        yield from self._retainer(judge, np.abs(forces.thrust))

    def detailing(self) -> Iterator[Finding]:
        seat = self.connection
        if self._length < seat.matings[0].bore.thickness:
            yield Caution(
                f"The spline {seat.name} gains no strength beyond a length of {self._length:g} mm. The shaft twists "
                "within a long hub, so we count one diameter of it at most."
            )

    @property
    def _length(self) -> float:
        return min(self.connection.matings[0].bore.thickness, self.connection.spline.diameter)

    def _teeth(self, judge: Judge, torque: float, when: str) -> Iterator[Finding]:
        seat = self.connection
        spline = seat.spline
        shear = splines.tooth_shear(spline, torque, self._length)
        for side, part in (("shaft", self.shaft), ("hub", self.hub)):
            demand = Demand(shear, SHEAR_YIELD * _proof(part) / given("k", seat.safety), when)
            yield from judge.worst(f"{side}_shear", f"Shear in the {side}'s teeth", [demand])

        pressure = splines.flank_pressure(spline, torque, self._length, flank=splines.nominal_flank(spline))
        demand = Demand(pressure, splines.allowed_flank_pressure(_proof(self.shaft)), when)
        yield from judge.worst("shaft_pressure", "Pressure on the shaft's flanks", [demand])

        pressure = splines.flank_pressure(spline, torque, self._length, flank=spline.flank_height)
        supported = (given("fS", _HUB_SUPPORT) * _proof(self.hub)).called("Re", "MPa", "Support factor of DIN 6892")
        demand = Demand(pressure, splines.allowed_flank_pressure(supported), when)
        remark = "h is the height over which the generated teeth touch"
        yield from judge.worst("hub_pressure", "Pressure on the hub's flanks", [demand], remark)

    def _opening(self, torque: float) -> Term:
        seat = self.connection
        middle_of_the_wall = (self.hub.ruling_size + seat.spline.hub_root) / 4
        return splines.opening_force(seat.spline, torque, hinge=middle_of_the_wall, bolt=seat.pinch.reach)

    def _least_clamp(self) -> Term:
        pinch = self.connection.pinch
        lost = embedding_loss(
            pinch.bolt, pinch.grip, interfaces=1 + pinch.washers, modulus=pinch.ear_modulus, outside=pinch.ear_width
        )
        return bolt_formulas.least_clamp(pinch.preload, lost)

    def _retainer(self, judge: Judge, thrust: Array) -> Iterator[Finding]:
        """They are given the thrust whichever way it acts."""
        seat = self.connection
        (state,) = peak(thrust)
        limit = bolt_formulas.tension_resistance(seat.end_screw)
        demand = Demand(given("F", thrust[state], "N"), limit, judge.when(state))
        yield from judge.worst("end_screw", "Pull on the end screw", [demand])
        yield from judge.worst(
            "end_washer", "Bending of the end washer", self._washer(thrust[state], judge.when(state))
        )

    def _washer(self, thrust: float, when: str) -> Iterator[Demand]:
        washer = self.connection.end_washer
        head = self.connection.end_screw.head_diameter
        stress = _washer_stress(force=thrust, rim=washer.diameter, head=head, thick=washer.length)
        yield Demand(stress, design_yield(washer), when)
