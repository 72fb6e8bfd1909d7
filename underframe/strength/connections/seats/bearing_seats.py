"""A shaft in rolling bearings: static safety, rating life, and what holds the rings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import add

import numpy as np

from underframe.model.connections.seat import BearingSeat, SeatedBearing
from underframe.model.findings.formula import Demand, OutOfRange, Term, given
from underframe.model.findings.records import Finding, Note
from underframe.model.geometry.placement import Array, as_point
from underframe.strength.connections.judging import NO_FORCE, Judge, acts
from underframe.strength.connections.mechanics import Carried, Interface, Mechanics, States, springs_about
from underframe.strength.connections.seats.thrust import Backing, thrust_check
from underframe.strength.machine_elements import bearings

_STIFFNESS = 2e5  # N/mm, about that of a small bearing


@dataclass(frozen=True, eq=False)
class _Loaded:
    """A bearing's forces in each state."""

    name: str
    bearing: SeatedBearing
    radial: Array
    thrust: Array  # that the shaft puts on it, along z

    def static_load(self, state: int) -> Term:
        return bearings.static_load(self.radial[state], abs(self.thrust[state]), self.bearing.size)

    def dynamic_load(self, state: int) -> Term:
        return bearings.dynamic_load(self.radial[state], abs(self.thrust[state]), self.bearing.size)


class BearingMechanics(Mechanics[BearingSeat]):
    """Each bearing is a point on the axis that carries no moment."""

    def interfaces(self) -> Sequence[Interface]:
        """For each bearing: across the shaft, and then along it."""
        seat = self.connection
        along = np.outer(seat.axis, seat.axis)
        found = []
        for bearing, mating in zip(seat.bearings, seat.matings, strict=True):
            point = seat.placement.point((0, 0, bearing.centre))
            parts = (seat.parts[0], mating.bore.component)
            across = springs_about(point, [point], [_STIFFNESS * (np.eye(3) - along)])
            axial = springs_about(point, [point], [_STIFFNESS * along * bool(bearing.ways)])
            one_way = as_point(np.multiply(seat.axis, -bearing.ways[0])) if len(bearing.ways) == 1 else None
            found += [Interface(*parts, point, across), Interface(*parts, point, axial, one_way)]
        return found

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        judge = Judge(self.connection, states)
        loaded = self._loaded(carried)
        yield from judge.worst("static", "Static load on the bearings", self._static(judge, loaded))
        yield from judge.worst("axial", "Axial load on the deep-groove bearing", _axial(judge, loaded))
        if self.connection.turns:
            yield from judge.worst("life", "Share of the bearings' rating life used", self._life(states, loaded))
        else:
            yield Note(f'The life of the bearings "{self.connection.name}" is not checked, since it states no `turns`.')
        yield from thrust_check(judge, _backings(loaded))

    def _loaded(self, carried: Sequence[Carried]) -> list[_Loaded]:
        seat = self.connection
        radial = [np.linalg.norm(each.on_first[:, :3], axis=1) for each in carried[::2]]
        thrust = [-each.on_first[:, :3] @ seat.axis for each in carried[1::2]]
        if seat.bearings[0].size.is_one_way:
            thrust = _with_induced_thrust(seat.bearings, radial, thrust[0] + thrust[1])
        return [_Loaded(*each) for each in zip(seat.hardware, seat.bearings, radial, thrust, strict=False)]

    def _static(self, judge: Judge, loaded: Sequence[_Loaded]) -> Iterator[Demand]:
        safety = given("s0", self.connection.static_safety)
        for each in loaded:
            limit = given("C0", each.bearing.size.static_rating, "N") / safety
            for state in range(len(each.radial)):
                yield Demand(each.static_load(state), limit, judge.when(state, f"on {each.name}"))

    def _life(self, states: States, loaded: Sequence[_Loaded]) -> Iterator[Demand]:
        """By Miner's sum. Each case counts with its worst state throughout."""
        for each in loaded:
            shares = []
            for number, (case, turns) in enumerate(self.connection.turns.items(), 1):
                load = max((each.dynamic_load(state) for state in _states_in(states, case)), key=float)
                if load.value > NO_FORCE:
                    life = bearings.rating_life(load, each.bearing.size)
                    shares.append(given(f"N{number}", turns, "turns") / life)
            if shares:
                cases = ", ".join(self.connection.turns)
                yield Demand(reduce(add, shares).called("D"), 1.0, f"Worst on {each.name}, under {cases}")


def _with_induced_thrust(pair: Sequence[SeatedBearing], radial: Sequence[Array], outer: Array) -> list[Array]:
    """Each takes the greater of its own induced thrust, and the other's with the `outer` thrust."""
    induced = [
        np.array([bearings.induced_thrust(force, bearing.size.y).value for force in forces])
        for bearing, forces in zip(pair, radial, strict=True)
    ]
    ways = [bearing.ways[0] for bearing in pair]
    return [way * np.maximum(induced[own], induced[1 - own] + way * outer) for own, way in enumerate(ways)]


def _axial(judge: Judge, loaded: Sequence[_Loaded]) -> Iterator[Demand]:
    for each in (each for each in loaded if not each.bearing.size.is_one_way and acts(each.thrust)):
        state = int(np.abs(each.thrust).argmax())
        limit = bearings.most_thrust(each.bearing.size)
        yield Demand(given("Fa", abs(each.thrust[state]), "N"), limit, judge.when(state, f"on {each.name}"))


def _states_in(states: States, case: str) -> list[int]:
    found = [state for state, name in enumerate(states.cases) if name == case]
    if not found:
        raise OutOfRange(f'its turns name "{case}", but the load cases are {", ".join(dict.fromkeys(states.cases))}')
    return found


def _backings(loaded: Sequence[_Loaded]) -> Iterator[Backing]:
    for each in loaded:
        for way in each.bearing.ways:
            thrust = np.maximum(way * each.thrust, 0)
            yield f"the inner ring of {each.name}", each.bearing.inner[way], thrust
            yield f"the outer ring of {each.name}", each.bearing.outer[way], thrust
