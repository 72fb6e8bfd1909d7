"""A shaft in a flanged bush: the bush's pressure, the ring that holds it, and the spacer that runs against it."""

from collections.abc import Iterator, Sequence

import numpy as np

from underframe.model.connections.bar_seats import PlainBearing
from underframe.model.findings.formula import Demand, OutOfRange, Term, given, least
from underframe.model.findings.records import Finding
from underframe.model.geometry.placement import Array, as_point
from underframe.model.parts.part import Part
from underframe.strength.connections.judging import Judge, acts, peak
from underframe.strength.connections.mechanics import Carried, Interface, Mechanics, States
from underframe.strength.connections.pins import pin_formulas
from underframe.strength.connections.pins.design_yield import design_yield
from underframe.strength.connections.pins.ligaments import ligaments
from underframe.strength.connections.seats.ball_joints import eye_demands

_STIFFNESS = 1e6  # N/mm
_BEARING_SAFETY = 2.0  # on a bush's yield strength


def allowed_pressure(bush: Part, pressure: float) -> Term:
    """On a turned bush that runs on steel, in MPa."""
    metal = bush.material
    if metal.is_steel or metal.is_stainless or metal.is_aluminium:
        raise OutOfRange(f"{bush.name} is of {metal.name}, which seizes on steel. Use brass or bronze")
    strength = given("Re", metal.yield_strength(bush.ruling_size), "MPa")
    limit = least(given("p,lim", pressure, "MPa"), strength / _BEARING_SAFETY)
    return limit.called("pzul", "MPa", "Mean pressure on the projected area. The safety factor is ours")


class PlainBearingMechanics(Mechanics[PlainBearing]):
    def interfaces(self) -> Sequence[Interface]:
        bearing = self.connection
        shaft, housing = bearing.parts
        along = np.r_[bearing.axis, 0, 0, 0]
        thrust = _STIFFNESS * np.outer(along, along)
        across = _STIFFNESS * np.diag([1.0, 1, 1, 0, 0, 0]) - thrust
        inwards = as_point(np.negative(bearing.outwards))
        return [
            Interface(housing, shaft, bearing.centre, stiffness=across),
            Interface(housing, shaft, bearing.centre, stiffness=thrust, pushes_along=inwards),
        ]

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        bearing = self.connection
        judge = Judge(bearing, states)
        radial, thrust = (np.linalg.norm(each.on_first[:, :3], axis=1) for each in carried)
        housing = bearing.matings[0].bore
        edges = {housing: ligaments(bearing, housing, self.components)}
        yield from judge.worst("pressure", "Pressure in the bush", self._pressure(judge, radial))
        yield from judge.worst("eye", "Stress in the housing", eye_demands(judge, housing, edges, radial))
        if acts(thrust):
            yield from judge.worst("flange_pressure", "Pressure under the spacer", self._thrust(judge, thrust))

    def _pressure(self, judge: Judge, radial: Array) -> Iterator[Demand]:
        bearing = self.connection
        land = bearing.bush.step("land")
        (state,) = peak(radial)
        pressure = pin_formulas.bearing_stress(radial[state], land.diameter, land.length)
        yield Demand(pressure, allowed_pressure(bearing.bush, bearing.pressure), judge.when(state))

    def _thrust(self, judge: Judge, thrust: Array) -> Iterator[Demand]:
        bearing = self.connection
        (state,) = peak(thrust)
        mouth = bearing.bush.bore[0].diameter
        pressure = pin_formulas.side_pressure(thrust[state], bearing.spacer.diameter, mouth)
        yield Demand(pressure, allowed_pressure(bearing.bush, bearing.pressure), judge.when(state, "on the flange"))
        yield Demand(pressure, design_yield(bearing.spacer), judge.when(state, "in the spacer"))
