"""Every state that the load cases put an assembly in."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from underframe.model.connections.loads import LoadCase
from underframe.model.geometry.placement import Placement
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

    def label(self, sweep: Sweep) -> str:
        name = {1: self.case.name, -1: f"{self.case.name}, reversed", 0: f"{self.case.name}, at rest"}[int(self.factor)]
        return name if self.position is None else f"{name} at {sweep.describe(self.position)}"


def states_of(cases: Sequence[LoadCase], sweep: Sweep) -> tuple[list[State], States]:
    states: list[State] = []
    cycling = []
    for case in cases:
        own = list(_of_case(case, sweep))
        if case.cycles:
            cycling.append(Cycling(case.name, case.cycles, tuple(range(len(states), len(states) + len(own)))))
        states += own
    labels = tuple(state.label(sweep) for state in states)
    return states, States(labels, tuple(cycling), tuple(state.case.name for state in states))


def _of_case(case: LoadCase, sweep: Sweep) -> Iterator[State]:
    moves = case.over_motion and bool(sweep.linkage.drives)
    positions: Sequence[int | None] = range(len(sweep.positions)) if moves else [None]
    for factor in (1, -1) if case.reverses else (1,):
        yield from (State(case, factor, position) for position in positions)
    if case.cycles and not case.reverses:
        yield State(case, 0, None)
