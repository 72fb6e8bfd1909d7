"""Every state that the load cases put an assembly in."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from underframe.model.connections.loads import LoadCase
from underframe.model.geometry.placement import Placement, unit
from underframe.model.motion.linkage import Joint
from underframe.model.motion.sweep import Sweep
from underframe.strength.connections.mechanics import Cycling, States


@dataclass(frozen=True)
class State:
    case: LoadCase
    factor: float  # on the way from rest to the load: 1, −1 for its reverse, or 0
    position: int | None  # in the sweep; None is the design position

    @property
    def is_raised(self) -> bool:
        """Whether a resistance is sought from it."""
        return self.case.to_failure and self.factor == 1

    def pose(self, sweep: Sweep, body: str) -> Placement:
        return Placement() if self.position is None else Placement(sweep.poses[body][self.position])

    def effort(self, sweep: Sweep, coordinate: str) -> float:
        """Of the linkage's spring on that coordinate, in N or N·mm on its second body."""
        if self.position is not None:
            return float(sweep.efforts[coordinate][self.position])
        if winding := self.case.winding:
            effort = _as_drawn(sweep, coordinate, sweep.index_of(winding.position))
            return math.copysign(winding.sizes.get(coordinate, effort), effort)
        return 0.0

    def label(self, sweep: Sweep) -> str:
        name = {1: self.case.name, -1: f"{self.case.name}, reversed", 0: f"{self.case.name}, at rest"}[int(self.factor)]
        return name if self.position is None else f"{name} at {sweep.describe(self.position)}"


def _as_drawn(sweep: Sweep, coordinate: str, position: int) -> float:
    """A sliding joint that has tilted carries more along its drawn axis than its spring does. All of that counts."""
    name, _, freedom = coordinate.rpartition(".")
    joint = next(each for each in sweep.linkage.joints if each.name == name)
    if freedom == "slide" and isinstance(joint, Joint):
        return float(sweep.forces[name][position] @ unit(joint.axis))
    return float(sweep.efforts[coordinate][position])


def states_of(cases: Sequence[LoadCase], sweep: Sweep) -> tuple[list[State], States]:
    states: list[State] = []
    cycling = []
    for case in cases:
        own = list(_of_case(case, sweep))
        cycling += _blocks(case, rows=tuple(range(len(states), len(states) + len(own))))
        states += own
    labels = tuple(state.label(sweep) for state in states)
    return states, States(labels, tuple(cycling), tuple(state.case.name for state in states))


def _blocks(case: LoadCase, rows: tuple[int, ...]) -> list[Cycling]:
    if case.spectrum:
        return [Cycling(f"{share:g} of {case.name}", count, rows, share) for share, count in case.spectrum]
    return [Cycling(case.name, case.cycles, rows)] if case.cycles else []


def _positions(case: LoadCase, sweep: Sweep) -> Sequence[int | None]:
    if not (case.over_motion and sweep.linkage.drives):
        return [None]
    return [sweep.index_of(each) for each in case.positions] or range(len(sweep.positions))


def _of_case(case: LoadCase, sweep: Sweep) -> Iterator[State]:
    positions = _positions(case, sweep)
    for factor in (1, -1) if case.reverses else (1,):
        yield from (State(case, factor, position) for position in positions)
    if case.cycles and not case.reverses:
        yield State(case, 0, None)
