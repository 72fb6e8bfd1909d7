"""The forces all through an assembly, by the quick method."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from underframe.model.assembly import Assembly
from underframe.model.connections.component import Feature
from underframe.model.connections.loads import Continuation
from underframe.model.errors import InputError
from underframe.model.motion.sweep import Sweep
from underframe.strength.connections.forces.applied import applied_pushes
from underframe.strength.connections.forces.drives import Driven, driven_hinges
from underframe.strength.connections.forces.plate_springs import Joint, with_plates
from underframe.strength.connections.forces.slipping import with_bolts_relieved
from underframe.strength.connections.forces.solver import Equilibrium, Structure
from underframe.strength.connections.forces.states import State, states_of
from underframe.strength.connections.kinds import mechanics_of
from underframe.strength.connections.mechanics import Carried, Mechanics, Push, States, pushes_of

UNBALANCED = 0.1  # % of the load


@dataclass(frozen=True, eq=False)
class Whole:
    assembly: Assembly
    sweep: Sweep
    each_state: Sequence[State]
    states: States
    holds: Sequence[Feature]
    applied: Sequence[Push]
    mechanics: Mapping[str, Mechanics[Any]]  # by the connection's name
    joints: Sequence[Joint]
    equilibrium: Equilibrium
    carried: Mapping[str, Sequence[Carried]]  # likewise
    driven: Sequence[tuple[Driven, Carried]]

    @property
    def unbalanced(self) -> float:
        """In % of the load, in the worst state."""
        return round(100 * float(self.equilibrium.unbalanced.max()), 4)

    @property
    def is_held(self) -> bool:
        return self.unbalanced <= UNBALANCED

    @cached_property
    def drive_pushes(self) -> list[Push]:
        return [push for _, held in self.driven for push in pushes_of(held, by="hold")]

    @cached_property
    def pushes(self) -> list[Push]:
        """All that acts on each component."""
        joined = [push for name, each in self.mechanics.items() for push in each.pushes(self.carried[name])]
        return [*self.applied, *self.equilibrium.held, *self.drive_pushes, *joined]


def whole_of(assembly: Assembly, sweep: Sweep) -> Whole:
    """For one that has load cases."""
    components = assembly.components
    mechanics = {each.name: mechanics_of(each, components) for each in assembly.connections}
    each_state, states = states_of(assembly.load_cases, sweep)
    applied = applied_pushes(components, each_state, sweep)
    own = {name: each.interfaces() for name, each in mechanics.items()}
    joints = [(mechanics[name].connection, interface) for name, some in own.items() for interface in some]
    _require_each_once(joints)
    joints = with_bolts_relieved(joints)
    interfaces = with_plates(joints, components)
    follows = any(state.position is not None for state in each_state)
    driven = list(driven_hinges(sweep.linkage, components, interfaces)) if follows else []
    holds = _holds(assembly)
    interfaces += [each.interface for each in driven]
    structure = Structure(components, interfaces, holds, applied, continuations=_continuations(assembly))
    found = structure.solve(each_state, sweep)
    remaining = iter(found.carried)
    carried = {name: [next(remaining) for _ in some] for name, some in own.items()}
    return Whole(
        assembly=assembly,
        sweep=sweep,
        each_state=each_state,
        states=states,
        holds=holds,
        applied=applied,
        mechanics=mechanics,
        joints=joints,
        equilibrium=found,
        carried=carried,
        driven=list(zip(driven, remaining, strict=True)),
    )


def _require_each_once(joints: Sequence[Joint]) -> None:
    """A connection that is stated twice would be given half of its load each time."""
    seen: dict[Hashable, str] = {}
    for connection, interface in joints:
        place = (connection.kind, frozenset((interface.first, interface.second)), tuple(np.round(interface.point, 1)))
        ways = (place, interface.pushes_along and tuple(np.round(interface.pushes_along, 2)))
        # Welds and bolts are held against each other piece by piece, as they are fitted.
        if connection.kind not in ("weld", "bolts") and seen.setdefault(ways, connection.name) != connection.name:
            raise InputError(f'"{seen[ways]}" and "{connection.name}" are the same {connection.kind}. State it once.')


def _continuations(assembly: Assembly) -> Sequence[Continuation]:
    """All cases share one stiffness, so a rail goes on only if each is a proof test."""
    tests = [case.test for case in assembly.load_cases if case.test]
    return tests[0].continuations if len(tests) == len(assembly.load_cases) else ()


def _holds(assembly: Assembly) -> Sequence[Feature]:
    """Where the design states none, the vehicle's parts are held."""
    vehicle = (each for each in assembly.components.values() if each.given)
    return assembly.holds or [place for each in vehicle for place in each.holding_places]
