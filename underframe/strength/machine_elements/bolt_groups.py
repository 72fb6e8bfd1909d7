"""Groups of equal bolts that hold a stiff plate down against a force above it. `bolts.group_shear` has the shear."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from underframe.model.geometry.placement import Array

TiltingEdge = Literal["edge", "quarter"]
TILTING_EDGES: dict[TiltingEdge, float] = {"edge": 0.0, "quarter": 0.25}
"""How far in the plate tilts, as a share of its size. The quarter is Steinhardt's rule for a plate that gives."""


def clamp_needed(shear: float, bolts: int, friction: float, safety: float) -> float:
    """What each bolt must still press with, for friction to carry the shear."""
    return shear * safety / (bolts * friction)


def tilting_forces(
    holes: ArrayLike, bounds: tuple[float, float, float, float], force: ArrayLike, height: float, edge: TiltingEdge
) -> Array:
    """The pull on each of `holes` [bolt, 2] from a `force` (x, y) that acts `height` above the joint.

    `bounds` are the plate's least x and y, then its greatest. Each component tilts the plate about the edge that it
    points at, and a bolt takes a share in proportion to its distance from that edge. The two are added.
    """
    places = np.asarray(holes, dtype=float)
    pulls = np.zeros(len(np.asarray(holes)))
    for axis, component in enumerate(np.asarray(force, dtype=float)):
        if not component:
            continue
        sense = np.sign(component)
        low = bounds[axis]
        high = bounds[axis + 2]
        pivot = (high if sense > 0 else low) - sense * TILTING_EDGES[edge] * (high - low)
        levers = np.maximum(sense * (pivot - places[:, axis]), 0)  # a bolt beyond the edge is only relieved
        pulls += abs(component) * height * levers / (levers @ levers) if levers.any() else np.inf
    return pulls
