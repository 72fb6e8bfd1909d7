"""Pushes a structure on by its movement, through its collapse, and lets it go."""

from underframe.model.analyses.analysis import Collapse
from underframe.model.errors import ComputeError
from underframe.strength.fe.nonlinear.newton import balanced, extrapolated
from underframe.strength.fe.nonlinear.plastic import Solid, State, Structure, solution_of
from underframe.strength.fe.statics.system import Solution, System

_ITERATIONS = 20
_MOST_CUTS = 7
_RELEASED = 0.05  # share of the highest force from which the rest of the way back is a straight line


def collapse(system: System, study: Collapse) -> Solution:
    """A step for each of the study's, and one more if the structure is let go."""
    structure = Structure(Solid.of(system, study.hardening), system)
    full = system.loading([study.push])[1]
    guide = system.guides.index(study.push.guide)
    path = [(0.0, structure.at_rest())]

    def go_to(share: float, onward: bool) -> State:
        goals = [share]
        cuts = 0
        while goals:
            at, state = path[-1]
            guess = extrapolated(path[-3:], goals[-1]) if onward else state.movement
            scale = max(abs(each.pull[guide]) for _, each in path)
            if (reached := balanced(structure, state, goals[-1] * full, guess, scale)) is not None:
                path.append((goals.pop(), reached))
            elif (cuts := cuts + 1) > _MOST_CUTS:
                raise ComputeError(f"no equilibrium was found beyond {at * study.push.distance:.3g} mm")
            else:
                goals.append((at + goals[-1]) / 2)
        return path[-1][1]

    states = [go_to(step / study.steps, onward=True) for step in range(1, study.steps + 1)]
    if not study.let_go:
        return solution_of(system, states)
    slope = path[1][1].pull[guide] / path[1][0]
    most = max(abs(state.pull[guide]) for state in states)
    for _ in range(_ITERATIONS):
        at, state = path[-1]
        if abs(state.pull[guide]) < _RELEASED * most:
            return solution_of(system, [*states, state])
        if not state.equivalent.any():
            return solution_of(system, [*states, path[0][1]])
        slope = (go_to(at - state.pull[guide] / slope, onward=False).pull - state.pull)[guide] / (path[-1][0] - at)
    raise ComputeError("no equilibrium was found with the load taken off")
