"""A hub on a shaft: pressed, splined or keyed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from underframe.model.connections.seat import KeySeat, PressFit, Seat, SplineSeat
from underframe.model.findings.formula import Demand, OutOfRange, Term, given, least
from underframe.model.findings.records import Finding
from underframe.model.geometry.placement import Array
from underframe.model.parts.gear import Gear
from underframe.model.parts.part import Part, of_kind
from underframe.model.parts.turned import Turned
from underframe.standards.fits import limits
from underframe.standards.tables import NotInStandard
from underframe.strength.connections.judging import Judge, acts, rule
from underframe.strength.connections.mechanics import Carried, Interface, Mechanics, States
from underframe.strength.connections.pins.ligaments import ligaments
from underframe.strength.connections.seats.hub_rims import rim_demands
from underframe.strength.connections.seats.thrust import thrust_check
from underframe.strength.machine_elements import keys, press_fits, splines

Kind = TypeVar("Kind", bound=Seat)
_STIFFNESS = 1e6  # N/mm
_SLIP_SAFETY = 1.5
_PEAKS = 0.008  # Rz in mm for each µm of Ra, at the rough end of what machining leaves
_STATIONS = (1 / 6, 1 / 2, 5 / 6)  # along a seat, where its walls are measured


@dataclass(frozen=True, eq=False)
class _Forces:
    """That the shaft puts on the hub, in each state."""

    across: Array
    thrust: Array
    bending: Array
    torque: Array


def _yield(part: Part, symbol: str) -> Term:
    return given(symbol, part.material.yield_strength(part.ruling_size), "MPa")


def _hub_yield(hub: Part, symbol: str) -> Term:
    """A gear's ruling size is that of its teeth, and its hub is thicker."""
    size = hub.hub_size if isinstance(hub, Gear) else hub.ruling_size
    try:
        return given(symbol, hub.material.yield_strength(size), "MPa")
    except NotInStandard as error:
        raise OutOfRange(f"The hub hardens like a bar of Ø{size:.0f}. {error}") from None


class _HubMechanics(Mechanics[Kind]):
    slides = False

    def interfaces(self) -> Sequence[Interface]:
        seat = self.connection
        radius = seat.matings[0].diameter / 2
        stiffness = _STIFFNESS * np.diag([1, 1, 1, radius**2, radius**2, radius**2])
        if self.slides:
            stiffness[:3, :3] -= _STIFFNESS * np.outer(seat.axis, seat.axis)
        return [Interface(seat.parts[0], seat.parts[1], seat.centre, stiffness)]

    @property
    def shaft(self) -> Turned:
        return of_kind(self.components[self.connection.parts[0]].part, Turned)

    @property
    def hub(self) -> Part:
        return self.connection.matings[0].bore.part

    def forces(self, carried: Sequence[Carried]) -> _Forces:
        axes = self.connection.placement.matrix[:3, :3]
        force = carried[0].on_second[:, :3] @ axes
        moment = carried[0].on_second[:, 3:] @ axes
        return _Forces(np.hypot(*force.T[:2]), force[:, 2], np.hypot(*moment.T[:2]), np.abs(moment[:, 2]))

    def shaft_and_hub_yields(self) -> tuple[Term, Term]:
        return _yield(self.shaft, "Re,shaft"), _hub_yield(self.hub, "Re,hub")

    def edge_pressure(self, judge: Judge, forces: _Forces) -> Iterator[Finding]:
        """Of a hub that has play."""
        if acts(forces.across) or acts(forces.bending):
            yield from judge.worst("edge_pressure", "Pressure at the hub's edge", self._edge_demands(judge, forces))

    def _edge_demands(self, judge: Judge, forces: _Forces) -> Iterator[Demand]:
        mating = self.connection.matings[0]
        limit = least(*self.shaft_and_hub_yields())
        for state, (force, moment) in enumerate(zip(forces.across, forces.bending, strict=True)):
            pressure = press_fits.edge_pressure(force, moment, mating.diameter, mating.bore.thickness)
            yield Demand(pressure, limit, judge.when(state))


class KeyMechanics(_HubMechanics[KeySeat]):
    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        seat = self.connection
        judge = Judge(seat, states)
        forces = self.forces(carried)
        flanks = self._flank_demands(judge, forces)
        yield from judge.worst("key_pressure", "Pressure on the key's flanks", flanks, "For a torque that acts one way")
        rim = rim_demands(judge, seat, self.components, forces.torque)
        yield from judge.worst("hub_rim", "Stress in a thin hub over its keyway", rim)
        yield from self.edge_pressure(judge, forces)
        backings = ((seat.parts[1], each, np.maximum(way * forces.thrust, 0)) for way, each in seat.abutments.items())
        yield from thrust_check(judge, backings)

    def _flank_demands(self, judge: Judge, forces: _Forces) -> Iterator[Demand]:
        seat = self.connection
        state = int(forces.torque.argmax())
        pressure = keys.key_pressure(seat.key, forces.torque[state], seat.matings[0].diameter, seat.length)
        weakest = least(*self.shaft_and_hub_yields(), given("Re,key", seat.key_yield, "MPa"))
        yield Demand(pressure, keys.allowed_key_pressure(weakest), judge.when(state))


class SplineMechanics(_HubMechanics[SplineSeat]):
    slides = True

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        judge = Judge(self.connection, states)
        forces = self.forces(carried)
        yield from judge.worst("flank_pressure", "Pressure on the spline's flanks", self._flank_demands(judge, forces))
        yield from self.edge_pressure(judge, forces)

    def _flank_demands(self, judge: Judge, forces: _Forces) -> Iterator[Demand]:
        spline = self.connection.spline
        state = int(forces.torque.argmax())
        length = keys.carrying_length(self.connection.matings[0].bore.thickness, spline.pitch_diameter)
        pressure = splines.flank_pressure(spline, forces.torque[state], length, splines.nominal_flank(spline))
        weakest = least(*self.shaft_and_hub_yields()).called("Re", "MPa")
        yield Demand(pressure, splines.allowed_flank_pressure(weakest), judge.when(state))


class PressFitMechanics(_HubMechanics[PressFit]):
    """It must hold with the least interference and the thinnest wall, and must not yield with the greatest."""

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        judge = Judge(self.connection, states)
        forces = self.forces(carried)
        yield from judge.worst("slip", "Slip of the press fit", self._slip(judge, forces))
        if acts(forces.across) or acts(forces.bending):
            yield from judge.worst("gaping", "Gaping of the press fit", self._gaping(judge, forces))

    def detailing(self) -> Iterator[Finding]:
        yield from rule(self.connection, "hub_stress", "Stress in the pressed hub", self._hub_stress())
        yield from rule(self.connection, "shaft_stress", "Stress in the shaft under the hub", self._shaft_stress())

    def _slip(self, judge: Judge, forces: _Forces) -> Iterator[Demand]:
        mating = self.connection.matings[0]
        pressure, when = self._pressure(is_tightest=False, outside=min(self._outsides()))
        holding = press_fits.holding_force(pressure, mating.diameter, mating.bore.thickness, self.connection.friction)
        limit = holding / given("SR", _SLIP_SAFETY)
        for state, (torque, thrust) in enumerate(zip(forces.torque, forces.thrust, strict=True)):
            yield Demand(press_fits.slipping_force(torque, thrust, mating.diameter), limit, judge.when(state, when))

    def _gaping(self, judge: Judge, forces: _Forces) -> Iterator[Demand]:
        mating = self.connection.matings[0]
        pressure, when = self._pressure(is_tightest=False, outside=min(self._outsides()))
        for state, (force, moment) in enumerate(zip(forces.across, forces.bending, strict=True)):
            relief = press_fits.edge_relief(force, moment, mating.diameter, mating.bore.thickness)
            yield Demand(relief, pressure, judge.when(state, when))

    def _hub_stress(self) -> Iterator[Demand]:
        for outside in self._outsides():
            pressure, when = self._pressure(is_tightest=True, outside=outside)
            stress = press_fits.housing_stress(pressure, self.connection.matings[0].diameter, outside)
            yield Demand(stress, _hub_yield(self.hub, "Re"), f"Worst {when}")

    def _shaft_stress(self) -> Iterator[Demand]:
        pressure, when = self._pressure(is_tightest=True, outside=max(self._outsides()))
        bore = self._shaft_bore()
        stress = press_fits.ring_stress(pressure, bore, self.connection.matings[0].diameter) if bore else pressure
        yield Demand(stress, _yield(self.shaft, "Re"), f"Worst {when}")

    def _pressure(self, *, is_tightest: bool, outside: float) -> tuple[Term, str]:
        """The greatest or the least over the tolerances and the temperatures, and the words for when that is."""
        mating = self.connection.matings[0]
        step = limits(mating.diameter, mating.fit)
        bore = limits(mating.diameter, mating.bore.fit)
        peaks = _PEAKS * self.connection.roughness
        made = step.upper - bore.lower if is_tightest else press_fits.smoothed(step.lower - bore.upper, peaks)
        materials = {"ring": self.shaft.material, "housing": self.hub.material}
        expansions = press_fits.expansions(**materials)
        temperatures = (*self.connection.temperatures, press_fits.ROOM)
        interferences = {
            temperature: press_fits.interference_at(temperature, made, mating.diameter, *expansions)
            for temperature in temperatures
        }
        temperature = (max if is_tightest else min)(interferences, key=lambda each: interferences[each].value)
        sizes = {"bore": self._shaft_bore(), "seat": mating.diameter, "outside": outside}
        pressure = press_fits.fit_pressure(interferences[temperature], **sizes, **materials)
        end = "tightest" if is_tightest else "loosest"
        return pressure, f"at {temperature:g} °C, with the {end} {mating.bore.fit}/{mating.fit}"

    def _levels(self) -> list[float]:
        bore = self.connection.matings[0].bore
        return [bore.start + share * bore.thickness for share in _STATIONS]

    def _shaft_bore(self) -> float:
        return max(self.shaft.diameters_at(level)[1] for level in self._levels())

    def _outsides(self) -> tuple[float, float]:
        """The diameters of rings with the hub's thinnest and its thickest wall."""
        bore = self.connection.matings[0].bore
        if isinstance(self.hub, Gear):
            return self.hub.teeth.root_diameter, self.hub.teeth.diameter
        slices = (replace(bore, start=level, thickness=0.0) for level in self._levels())
        walls = [ligaments(self.connection, each, self.components) for each in slices]
        if not all(wall and wall.least for wall in walls):
            raise OutOfRange(f"{bore.component} is slit or a given solid, so the wall round its bore is not known")
        thinnest = min(wall.least for wall in walls if wall)
        thickest = max(float(np.minimum(wall.to_an_edge, wall.to_a_corner).max()) for wall in walls if wall)
        return bore.hole + 2 * thinnest, bore.hole + 2 * thickest
