"""Solves a meshed joint model with Underframe's own contact, preload and plasticity."""

from collections.abc import Callable
from functools import partial

import numpy as np

from underframe.model.findings.records import figure
from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.buckling import buckling_factors
from underframe.strength.fe.contact.equilibrium import State, Statics
from underframe.strength.fe.joints.meshed import Meshed
from underframe.strength.fe.joints.model import HIGHEST_BUCKLING_FACTOR, MOST_PLASTIC_STRAIN
from underframe.strength.fe.joints.resistance import path_to_failure
from underframe.strength.fe.joints.solution import Solution
from underframe.strength.fe.joints.strains import greatest_strain, greatest_strains
from underframe.strength.fe.statics.stresses import VON_MISES

_GIVES_WAY = 4 * MOST_PLASTIC_STRAIN  # so far beyond the limit, finding the balance would only cost time
_SAME = 1e-9


def solved(meshed: Meshed, progress: Callable[[str], None], kind: Callable[..., Statics] = Statics) -> Solution:
    """Another `kind` of statics finds each state in its own way."""
    statics = kind(
        meshed.metal,
        meshed.basis,
        meshed.springs,
        stiffness=meshed.stiffness,
        slips=meshed.slips,
        gives_way=partial(_gives_way, meshed),
        progress=progress,
    )
    tightened = statics.tighten(meshed.shanks, meshed.preloads)
    if not tightened.is_balanced:
        return Solution(tightened, [], reason=unsettled(meshed, tightened, "as the bolts are tightened"))

    firsts, copies = _distinct(meshed.loads)
    found = statics.solve(meshed.loads[firsts])
    states = [found[each] for each in copies]
    for label, state in zip(meshed.model.states, states, strict=True):
        if not state.is_balanced and _gives_way(meshed, state.plastic):
            return Solution(tightened, states, reason=unsettled(meshed, state, f"in {label}"))
    for label, state in zip(meshed.model.states, states, strict=True):
        if not state.is_balanced:
            return Solution(tightened, [], reason=unsettled(meshed, state, f"in {label}"))

    progress("buckling")
    buckling = _buckling(meshed, statics, tightened, states)
    if meshed.model.to_failure is None:
        return Solution(tightened, states, buckling)
    path = path_to_failure(meshed, statics, progress)
    return Solution(tightened, [*states, *path.values()], buckling, np.array(list(path)))


def _gives_way(meshed: Meshed, plastic: Array) -> bool:
    return bool(plastic.max() > _GIVES_WAY) and greatest_strain(meshed, plastic) > _GIVES_WAY


def _distinct(loads: Array) -> tuple[list[int], list[int]]:
    """The first row with each load, and for every row which of those it has."""
    firsts: list[int] = []
    copies = []
    for row, load in enumerate(loads):
        same = (index for index, first in enumerate(firsts) if np.array_equal(loads[first], load))
        copies.append(next(same, len(firsts)))
        if copies[-1] == len(firsts):
            firsts.append(row)
    return firsts, copies


def unsettled(meshed: Meshed, state: State, when: str) -> str:
    if _gives_way(meshed, state.plastic):
        body, _, place = max(greatest_strains(meshed, state.plastic), key=lambda each: each[1])
        return f"{meshed.model.bodies[body].name} gives way {when}, at {_words(place)}, so the forces were not found"
    mesh = meshed.mesh
    solids = mesh.solids[(mesh.elements == state.loosest).any(axis=1)]
    name = next((body.name for index, body in enumerate(meshed.model.bodies) if index in solids), "a weld")
    where = f"in {name} at {_words(mesh.nodes[state.loosest])}"
    return (
        f"the solve did not converge {when}: {figure(100 * state.imbalance)} % of the load is left over, most {where}"
    )


def _words(place: Array) -> str:
    return f"({', '.join(f'{each:z.0f}' for each in place)})"


def _buckling(meshed: Meshed, statics: Statics, tightened: State, states: list[State]) -> Array:
    """Under the stress that the load adds to that of tightening. Of loads in proportion, only the largest is solved."""
    sizes = np.linalg.norm(meshed.loads, axis=1)
    ways = meshed.loads / np.maximum(sizes, np.finfo(float).tiny)[:, None]
    largest = np.where(ways @ ways.T > 1 - _SAME, sizes, 0).argmax(axis=1)
    rows = np.unique(largest[sizes > 0])
    factors = np.full(len(states), HIGHEST_BUCKLING_FACTOR)
    if len(rows):
        softenings = [meshed.metal.softening(_added_stress(meshed, states[row], tightened)) for row in rows]
        factors[rows] = buckling_factors(statics, softenings, HIGHEST_BUCKLING_FACTOR)
    scaled = factors[largest] * sizes[largest] / np.maximum(sizes, _SAME)
    return np.where(sizes > 0, np.minimum(scaled, HIGHEST_BUCKLING_FACTOR), HIGHEST_BUCKLING_FACTOR)


def _added_stress(meshed: Meshed, state: State, tightened: State) -> Array:
    """What yielding has taken off the deviator is left out."""
    metal = meshed.metal
    stresses = metal.elastic_stresses(state.movement - tightened.movement)
    mises = np.linalg.norm(stresses @ VON_MISES, axis=-1)
    kept = np.minimum(metal.yield_strength[:, None] / np.maximum(mises, _SAME), 1)[..., None]
    mean = stresses[..., :3].mean(axis=-1, keepdims=True) * (1, 1, 1, 0, 0, 0)
    return mean + kept * (stresses - mean)
