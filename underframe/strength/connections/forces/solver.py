"""The forces in the connections, by equilibrium. Where that leaves them open, stiffness shares them."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from underframe.model.connections.component import Component, Feature
from underframe.model.connections.loads import Continuation
from underframe.model.geometry.placement import Array, Placement
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.part import of_kind
from underframe.model.parts.tube import Tube
from underframe.strength.connections.forces.beams import continued_flexibility
from underframe.strength.connections.forces.matrices import solver_of
from underframe.strength.connections.forces.skeleton import Skeleton
from underframe.strength.connections.forces.states import State
from underframe.strength.connections.levers import lever_rule
from underframe.strength.connections.mechanics import Carried, Interface, Push, rigid_link

_REACH = 100.0  # mm: the lever at which a moment is set beside a force
_SCALE = np.array([1, 1, 1, _REACH, _REACH, _REACH])
_HOLD = np.diag(1e9 * _SCALE**2)  # N/mm: far stiffer than any part
# Every node hangs on a spring this soft, so that a freedom without a load does no harm. What it carries is reported.
_SLACK = 1e-5 * _SCALE**2
_REFINEMENTS = 6
_IDLE_STOP = 1e-5  # of the largest load. A stop on a part that nothing pushes its way pulls by rounding
_NO_FORCE = 1e-9  # of the largest load
_TRIES_A_STOP = 4
_AT_ONCE = 4  # tries. That is quicker, but may go round in circles


@dataclass(frozen=True)
class Equilibrium:
    carried: list[Carried]  # in the order of the interfaces
    held: list[Push]
    unbalanced: Array  # [state]: the share of the load that nothing holds
    loosest: list[str]  # in each state, the component with the most of that
    motion: Array  # [freedom, state]
    stiffnesses: list[Array]  # of the whole, in each state


@dataclass(frozen=True)
class _Spring:
    """An interface in one position."""

    freedoms: Array
    stretch: Array  # [6, 12]: from them to how the first part moves against the second, in the first's axes
    to_second: Array  # [6, 6]: from a wrench in the first's axes to the same in the second's
    stiffness: Array
    pushes_along: Array | None

    def on_first(self, motion: Array) -> Array:
        return -(self.stiffness @ self.stretch @ motion[self.freedoms]).T


class Structure:
    def __init__(
        self,
        components: Mapping[str, Component],
        interfaces: Sequence[Interface],
        holds: Sequence[Feature],
        applied: Sequence[Push],
        *,
        continuations: Sequence[Continuation] = (),
    ) -> None:
        self._components = components
        self._interfaces = interfaces
        self._holds = {hold: _stiffness_of(hold, components[hold.component], continuations) for hold in holds}
        attached = [
            *((name, each.point) for each in interfaces for name in (each.first, each.second)),
            *((hold.component, hold.middle) for hold in holds),
            *((push.component, point) for push in applied for point in push.points),
        ]
        self.skeleton = Skeleton(components, attached)
        self._standing = self.skeleton.beams()
        for hold, stiffness in self._holds.items():
            freedoms, moves = self.skeleton.motion_of(hold.component, hold.middle)
            self._standing[freedoms, freedoms] += moves.T @ stiffness @ moves
        self._applied = applied

    def solve(self, states: Sequence[State], sweep: Sweep) -> Equilibrium:
        loads = self._loads(len(states))
        motion = np.zeros_like(loads)
        left_over = np.zeros_like(loads)
        stiffnesses: dict[int, Array] = {}
        wrenches = np.zeros((len(self._interfaces), 2, len(states), 6))
        for rows in _in_one_position(states):
            poses = {body: states[rows[0]].pose(sweep, body) for body in sweep.linkage.bodies}
            is_moving = states[rows[0]].position is not None
            springs = {
                index: self._spring(each, poses)
                for index, each in enumerate(self._interfaces)
                if each.acts(poses, is_moving=is_moving)
            }
            for index, spring in springs.items():
                if sprung := self._interfaces[index].sprung:
                    efforts = [states[row].effort(sweep, sprung.coordinate) for row in rows]
                    on_first = np.outer(efforts, sprung.on_first)
                    loads[np.ix_(spring.freedoms, np.array(rows))] += spring.stretch.T @ on_first.T
                    wrenches[index, 0, rows] = on_first
            has_stops = any(spring.pushes_along is not None for spring in springs.values())
            for together in [[row] for row in rows] if has_stops else [rows]:
                closed, motion[:, together], left_over[:, together] = self._settled(springs, loads[:, together])
                stiffnesses |= dict.fromkeys(together, self._stiffness(self._with_stiff_drives(closed)))
                for index, spring in closed.items():
                    on_first = wrenches[index, 0, together] + spring.on_first(motion[:, together])
                    wrenches[index, 0, together] = on_first
                    wrenches[index, 1, together] = -on_first @ spring.to_second.T
        largest = np.maximum(_by_node(loads).sum(axis=0), np.finfo(float).tiny)
        wrenches[np.abs(wrenches) < _NO_FORCE * largest[:, None] * _SCALE] = 0
        return Equilibrium(
            carried=[Carried(each, *pair) for each, pair in zip(self._interfaces, wrenches, strict=True)],
            held=[self._reaction(hold, motion) for hold in self._holds],
            unbalanced=_by_node(left_over).sum(axis=0) / largest,
            loosest=[self.skeleton.owners[node] for node in _by_node(left_over).argmax(axis=0)],
            motion=motion,
            stiffnesses=[stiffnesses[row] for row in range(len(states))],
        )

    def _loads(self, count: int) -> Array:
        loads = np.zeros((self.skeleton.size, count))
        for push in self._applied:
            for index, point in enumerate(push.points):
                freedoms, moves = self.skeleton.motion_of(push.component, point)
                loads[freedoms] += moves.T @ np.hstack([push.forces[:, index], push.moments[:, index]]).T
        return loads

    def _spring(self, interface: Interface, poses: Mapping[str, Placement]) -> _Spring:
        first, second = (poses[self._components[name].body] for name in (interface.first, interface.second))
        relative = second.inverse() @ first
        touching = relative.apply(interface.point)  # the second's own point that is now there
        turn = np.kron(np.eye(2), relative.matrix[:3, :3])
        own, moves = self.skeleton.motion_of(interface.first, interface.point)
        others, other_moves = self.skeleton.motion_of(interface.second, touching)
        back_to_the_point = rigid_link(touching - interface.point).T
        return _Spring(
            freedoms=np.r_[own, others],
            stretch=np.hstack([moves, -turn.T @ other_moves]),
            to_second=back_to_the_point @ turn,
            stiffness=interface.stiffness,
            pushes_along=None if interface.pushes_along is None else np.array(interface.pushes_along),
        )

    def _settled(self, springs: Mapping[int, _Spring], loads: Array) -> tuple[dict[int, _Spring], Array, Array]:
        """Opens or closes stops until none pulls and none is passed through: all at once, and then one at a time."""
        stops = {index: spring for index, spring in springs.items() if spring.pushes_along is not None}
        closed = dict(springs)
        least = _IDLE_STOP * _by_node(loads).max()
        for attempt in range(_AT_ONCE + _TRIES_A_STOP * len(stops) + 1):
            motion, left_over = self._solved(closed, loads)
            pushes = {index: float(stop.on_first(motion)[0, :3] @ stop.pushes_along) for index, stop in stops.items()}
            wrong = [index for index, push in pushes.items() if (-push if index in closed else push) > least]
            if not wrong:
                return closed, motion, left_over
            for index in wrong if attempt < _AT_ONCE else wrong[:1]:
                if closed.pop(index, None) is None:
                    closed[index] = springs[index]
        return closed, motion, loads  # nothing is known to be held

    def _with_stiff_drives(self, springs: Mapping[int, _Spring]) -> dict[int, _Spring]:
        """A drive is soft only so that it leaves the load to a stop. Nothing buckles because of that."""
        stiff = {
            index: replace(spring, stiffness=spring.stiffness * _HOLD.max() / spring.stiffness.max())
            for index, spring in springs.items()
            if self._interfaces[index].in_motion
        }
        return {**springs, **stiff}

    def _stiffness(self, springs: Mapping[int, _Spring]) -> Array:
        stiffness = self._standing.copy()
        for spring in springs.values():
            stiffness[np.ix_(spring.freedoms, spring.freedoms)] += spring.stretch.T @ spring.stiffness @ spring.stretch
        return stiffness

    def _solved(self, springs: Mapping[int, _Spring], loads: Array) -> tuple[Array, Array]:
        stiffness = self._stiffness(springs)
        slack = np.tile(_SLACK, len(stiffness) // 6)
        solve = solver_of(stiffness + np.diag(slack))
        motion = np.zeros_like(loads)
        for _ in range(_REFINEMENTS):  # each takes the slack springs' share back off them, if the structure can take it
            step = solve(loads - stiffness @ motion)
            motion += step
        return motion, slack[:, None] * step

    def _reaction(self, hold: Feature, motion: Array) -> Push:
        freedoms, moves = self.skeleton.motion_of(hold.component, hold.middle)
        points = np.array(hold.spread)
        wrenches = -(self._holds[hold] @ moves @ motion[freedoms]).T
        shares = np.array([lever_rule(points, each[:3], each[3:]) for each in wrenches])
        by = "brace" if hold.frame.is_braced else "hold"
        return Push(hold.component, by, points, forces=shares[..., :3], moments=shares[..., 3:])


def _stiffness_of(hold: Feature, component: Component, continuations: Sequence[Continuation]) -> Array:
    if hold.frame.is_pivot:
        free = np.array([0, 0, 0, *hold.frame.right])
        return _HOLD @ (np.eye(6) - np.outer(free, free))
    if hold.frame.is_braced:
        ways = np.array([(*hold.frame.right, 0, 0, 0), (0, 0, 0, *hold.normal)])
        return _HOLD @ ways.T @ ways
    for each in continuations:
        if each.length and (each.end.component, each.end.name) == (hold.component, hold.name):
            give = continued_flexibility(of_kind(component.part, Tube), hold.frame, each.length)
            return np.linalg.inv(np.linalg.inv(_HOLD) + give)
    return _HOLD


def _in_one_position(states: Sequence[State]) -> list[list[int]]:
    rows = defaultdict(list)
    for row, state in enumerate(states):
        rows[state.position].append(row)
    return list(rows.values())


def _by_node(wrenches: Array) -> Array:
    """[node, state]: the size of each node's force and moment together."""
    return np.linalg.norm(wrenches.reshape(-1, 6, wrenches.shape[1]) / _SCALE[:, None], axis=1)
