"""The stiffest layout of a given volume: penalised densities (SIMP), a density filter and optimality criteria."""

from dataclasses import dataclass

import numpy as np
from scipy import ndimage

from underframe.model.geometry.placement import Array
from underframe.strength.topology.cubes import Cubes, Loading

_PENALTY = 3.0
_MOVE = 0.2
_SETTLED = 0.01
_EMPTY = 0.01  # the density below which a cube may be left out of the solve
_SHRUNK = 0.85  # it pays to order the unknowns again once no more than this share of the cubes is needed
_BISECTIONS = 60


@dataclass(frozen=True, eq=False)
class Layout:
    density: Array  # of the open part of each cube
    compliances: tuple[float, ...]  # summed over the cases, at each iteration


def optimise(loading: Loading, kept: Array, room: Array, volume: float, iterations: int, radius: float = 1.5) -> Layout:
    """Of each cube, the share `kept` is metal and the share `room` may be. `volume` and `radius` are in cubes."""
    reach = int(np.ceil(radius)) - 1
    offsets = np.mgrid[(slice(-reach, reach + 1),) * 3]
    cone = (radius - np.linalg.norm(offsets, axis=0)).clip(min=0)
    is_open = room > 0

    def blurred(values: Array) -> Array:
        return ndimage.convolve(values * is_open, cone, mode="constant") * is_open

    weights = blurred(np.ones(room.shape)).clip(min=1e-9)
    spare = volume - kept.sum()
    cost = blurred(room / weights)
    design = is_open * min(spare / room.sum(), 1.0)
    cubes = Cubes(loading, kept + room > 0)
    always = (kept > 0) | (_loaded(loading) & is_open)
    compliances = []
    for _ in range(iterations):
        density = blurred(design) / weights
        needed = (ndimage.binary_dilation(density > _EMPTY) & is_open) | always
        if needed.sum() < _SHRUNK * cubes.present.sum() or ((density > 2 * _EMPTY) & ~cubes.present).any():
            cubes = Cubes(loading, needed)
        work, energies = cubes.solve(kept + room * density**_PENALTY)
        compliances.append(float(work.trace()))
        gain = blurred(_PENALTY * room * density ** (_PENALTY - 1) * energies / weights)
        before = design
        design = design.copy()
        design[is_open] = _updated(before[is_open], gain[is_open] / cost[is_open], cost[is_open], spare)
        if np.abs(design - before).max() < _SETTLED:
            break
    return Layout(blurred(design) / weights, tuple(compliances))


def _loaded(loading: Loading) -> Array:
    """The cubes that touch a loaded node."""
    nodes = loading.forces.reshape(-1, *(n + 1 for n in loading.shape), 3).any(axis=(0, -1))
    return ndimage.maximum_filter(nodes, 2)[1:, 1:, 1:]


def _updated(design: Array, worth: Array, cost: Array, volume: float) -> Array:
    """Each density grows with what its metal is worth against a price, which is set so that the volume is met."""
    wanted = design * np.sqrt(worth.clip(min=0) / worth.max())
    least = (design - _MOVE).clip(min=0)
    most = (design + _MOVE).clip(max=1)
    low = 1e-3
    high = 1e12
    for _ in range(_BISECTIONS):
        scale = np.sqrt(low * high)
        updated = (wanted * scale).clip(least, most)
        low, high = (low, scale) if updated @ cost > volume else (scale, high)
    return updated
