"""Which few of the states that follow a motion are worth a solve, by the quick forces."""

from collections.abc import Hashable, Iterator, Mapping, Sequence

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.connections.forces.whole import Whole
from underframe.strength.connections.mechanics import Carried

NEAR_ENOUGH = 0.05  # of the greatest force, moment or range
_FEW_STATES = 24  # so many cost little more than one, on the same factorisation


def governing(whole: Whole, carried: Sequence[Carried], models: Mapping[int, Hashable]) -> list[int]:
    """`models` tells which states can share a model. All those of the design position are among the chosen."""
    chosen = {row for row, state in enumerate(whole.each_state) if state.position is None or state.is_raised}
    wrenches = [each for own in carried for each in _as_forces(own)]
    for each in wrenches:
        for choices in (*_greatest(each), *_widest(each, whole)):
            chosen |= _cheapest(choices, chosen, models)
    for model in {models[row] for row in chosen}:
        rows = [row for row in models if models[row] == model]
        if len(rows) <= _FEW_STATES:
            chosen.update(rows)
            continue
        for each in wrenches:
            for choices in _each_way(each, rows):
                chosen |= _cheapest(choices, chosen, models)
    return sorted(chosen)


def _as_forces(carried: Carried) -> Iterator[Array]:
    """[state, 6] on each side. A moment is divided by the interface's radius of gyration, to compare with a force."""
    stiffness = carried.interface.stiffness
    turning = np.trace(stiffness[3:, 3:])
    per_mm = np.sqrt(np.trace(stiffness[:3, :3]) / turning) if turning > 0 else 0.0
    for wrench in (carried.on_first, carried.on_second):
        yield wrench * np.repeat([1.0, per_mm], 3)


def _greatest(wrenches: Array) -> Iterator[Array]:
    """For the force and for the moment, unless it is slight beside the other."""
    sizes = np.linalg.norm(wrenches.reshape(-1, 2, 3), axis=2)
    for own in sizes.T:
        if own.max() > NEAR_ENOUGH * sizes.max():
            yield _near_the_top(own)[:, None]


def _widest(wrenches: Array, whole: Whole) -> Iterator[Array]:
    """For each case that cycles: the pairs of states between which the range is greatest."""
    for case in whole.states.cycling:
        rows = np.array(case.states)
        pairs = rows[np.column_stack(np.triu_indices(len(rows), 1))]
        ranges = np.linalg.norm(wrenches[pairs[:, 0]] - wrenches[pairs[:, 1]], axis=1)
        if ranges.any():
            yield pairs[_near_the_top(ranges)]


def _each_way(wrenches: Array, rows: Sequence[int]) -> Iterator[Array]:
    """For both senses of each of the six, since a lug or a bolt group is weaker one way than another."""
    for own in (*wrenches[rows].T, *-wrenches[rows].T):
        if own.max() > NEAR_ENOUGH * np.abs(wrenches).max():
            yield np.array(rows)[_near_the_top(own), None]


def _near_the_top(values: Array) -> Array:
    """Their indices, from the greatest down."""
    order = np.argsort(-values, kind="stable")
    return order[values[order] >= (1 - NEAR_ENOUGH) * values.max()]


def _cheapest(choices: Array, chosen: set[int], models: Mapping[int, Hashable]) -> set[int]:
    """The first row of states that needs the fewest new models, and then the fewest new states."""
    made = {models[row] for row in chosen}

    def cost(rows: list[int]) -> tuple[int, int]:
        return len({models[row] for row in rows} - made), len(set(rows) - chosen)

    return set(min(choices.tolist(), key=cost))
