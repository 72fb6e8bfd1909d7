"""A rigid part on springs that each act in one sense only, as bolts that pull and faces that push do."""

import numpy as np

from underframe.model.geometry.placement import Array

_SLACK = 1e-12  # share of its stiffness that a spring keeps the wrong way, so that every step can be solved
_BALANCED = 1e-9
_MOST_STEPS = 100
_STEP_SHARES = 0.5 ** np.arange(48)


def one_way_forces(shapes: Array, stiffnesses: Array, senses: Array, load: Array) -> Array:
    """The force in each spring, by Newton's method on their energy, which is convex.

    `shapes` [spring, freedom] lead from the part's movement to the springs' strains, and `load` acts on those freedoms.
    """

    def acting(strains: Array) -> Array:
        return np.where(strains * senses >= 0, stiffnesses, _SLACK * stiffnesses)

    movement = np.zeros(len(load))
    for _ in range(_MOST_STEPS):
        strains = shapes @ movement
        springs = acting(strains)
        unbalanced = load - (springs * strains) @ shapes
        if np.abs(unbalanced).max() <= _BALANCED * np.abs(load).max():
            return springs * strains
        step = np.linalg.solve(shapes.T * springs @ shapes, unbalanced)
        movement = movement + step
        if (acting(shapes @ movement) != springs).any():
            trials = movement - (1 - _STEP_SHARES[:, None]) * step
            tried = trials @ shapes.T
            movement = trials[((acting(tried) * tried**2).sum(axis=1) / 2 - trials @ load).argmin()]
    return np.full(len(stiffnesses), np.nan)  # which leaves the checks not run
