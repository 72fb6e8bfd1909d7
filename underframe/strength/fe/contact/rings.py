"""The rings on which the heads, nuts or threads of some bolts bear, as points of a surface."""

import math
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array, Placement
from underframe.strength.fe.contact.places import Places
from underframe.strength.fe.contact.skin import Skin

ON_THE_FACE = 0.2  # mm
_ROUND_A_RING = 24
_ACROSS_A_RING = 3
_IN_THE_THREAD = 0.15  # of its diameter, by which the hole in the solid may differ from it
_LEAST_BEARING = 0.2  # share of a ring that must lie on metal
_ROUND = np.linspace(0, math.tau, _ROUND_A_RING, endpoint=False)


@dataclass(frozen=True, eq=False)
class Rings:
    """The points come bolt by bolt."""

    placement: Placement  # the bolts run along its z
    centres: Array  # [bolt, 2] in its axes
    places: Places
    areas: Array  # that each point stands for
    is_on: Array  # whether it lies on metal

    def motions(self, level: float) -> list[sparse.csr_array]:
        """For each bolt, six rows: how its ring moves on its axis at that level, in the placement's axes."""
        to_own = sparse.csr_array(np.kron(np.eye(2), self.placement.matrix[:3, :3].T))
        found = []
        for centre, own in zip(self.centres, np.arange(len(self.places)).reshape(len(self.centres), -1), strict=True):
            kept = own[self.is_on[own]]
            found.append(to_own @ self.places[kept].motion(self.placement.apply((*centre, level)), self.areas[kept]))
        return found


def rings_on(
    skin: Skin,
    placement: Placement,
    centres: Array,
    *,
    level: float,
    inside: float,
    outside: float,
    depth: float = 0.0,
    what: str,
) -> Rings:
    """Sizes are diameters. A ring with a `depth` is the wall of a hole. `what` names a bolt that misses the metal."""
    shares = (np.arange(_ACROSS_A_RING) + 0.5) / _ACROSS_A_RING
    radii = np.repeat(inside + shares * (outside - inside), _ROUND_A_RING) / 2
    levels = np.repeat(level + shares * depth, _ROUND_A_RING)
    angles = np.tile(_ROUND, _ACROSS_A_RING)
    flat = centres[:, None] + radii[:, None] * np.column_stack([np.cos(angles), np.sin(angles)])
    local = np.column_stack([flat.reshape(-1, 2), np.tile(levels, len(flat))])
    dots, distances = skin.nearest(placement.apply(local), _IN_THE_THREAD * inside if depth else ON_THE_FACE)
    is_on = np.isfinite(distances)
    if is_on.reshape(len(flat), -1).mean(axis=1).min() < _LEAST_BEARING:
        raise ComputeError(f"{what} has no metal to bear on in the mesh")
    width = depth or (outside - inside) / 2
    areas = np.tile(math.tau * radii * width / len(radii), len(flat))
    return Rings(placement, centres, dots.places, areas=areas, is_on=is_on)
