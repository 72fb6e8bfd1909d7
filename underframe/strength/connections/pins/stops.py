"""How a stop carries force: square to its faces, one way only, and without friction."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from underframe.model.connections.stop import TOUCHING, Stop
from underframe.model.findings.formula import Demand, Term, formula
from underframe.model.findings.records import Check, Finding, Note
from underframe.model.geometry.placement import Array, Placement, as_point
from underframe.model.motion.sweep import Sweep
from underframe.strength.connections.judging import Judge, acts, peak
from underframe.strength.connections.mechanics import Carried, Interface, Mechanics, States
from underframe.strength.connections.pins.design_yield import design_yield
from underframe.strength.connections.pins.travel import travel_check

_WITHIN_ITS_CORNERS = 1 / 3  # a rectangle's second moment, over that of its area at its corners


@formula("p MPa", "", force="F N", area="A mm²")
def stop_pressure(force: Term, area: Term) -> Term:
    """The mean, over the metal that bears."""
    return force / area


class StopMechanics(Mechanics[Stop]):
    def interfaces(self) -> Sequence[Interface]:
        stop = self.connection
        push = np.negative(stop.faces[0].normal)
        # As two punches of this area on deep metal.
        modulus = 1 / sum(1 / part.material.elastic_modulus for part in stop.bearing)
        pressing = modulus * math.sqrt(stop.area)
        stiffness = np.zeros((6, 6))
        stiffness[:3, :3] = pressing * np.outer(push, push)
        levers = np.cross(np.unique(stop.outlines[0], axis=0) - stop.points[0], push)
        first, second = stop.parts
        interface = Interface(
            first,
            second,
            point=stop.points[0],
            stiffness=stiffness,
            pushes_along=as_point(push),
            is_closed=self._is_closed,
            rocking=pressing * _WITHIN_ITS_CORNERS * levers.T @ levers / len(levers),
        )
        return [interface]

    def _is_closed(self, poses: Mapping[str, Placement]) -> bool:
        stop = self.connection
        first, second = (poses[self.components[name].body] for name in stop.parts)
        return math.dist(first.point(stop.points[0]), second.point(stop.points[1])) <= 2 * TOUCHING

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        stop = self.connection
        forces = np.linalg.norm(carried[0].on_first[:, :3], axis=1)
        yield from self.judged(Judge(stop, states), forces)
        if stop.closed_at and not acts(forces):
            yield Note(f"No load presses the stop {stop.name}. It closes at {stop.closed_at}: state one `over_motion`.")

    def in_motion(self, sweep: Sweep) -> Iterator[Finding]:
        return travel_check(self.connection, self.components, sweep)

    def judged(self, judge: Judge, forces: Array) -> Iterator[Check]:
        """`forces` are those between the faces in each state, in N, wherever they were worked out."""
        return judge.worst("pressure", "Pressure on the stop", self._pressures(judge, forces))

    def _pressures(self, judge: Judge, forces: Array) -> Iterator[Demand]:
        stop = self.connection
        (state,) = peak(forces)
        for part, is_welded in zip(stop.bearing, stop.are_welded, strict=True):
            yield Demand(stop_pressure(forces[state], stop.area), design_yield(part, is_welded), judge.when(state))
