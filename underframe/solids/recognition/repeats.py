"""Which solids are copies of one another. A mirror image is none."""

from collections import defaultdict
from collections.abc import Hashable, Sequence

import cadquery as cq
import numpy as np

from underframe.model.geometry.placement import Array, Placement
from underframe.solids.primitives import unplaced
from underframe.solids.recognition.survey import key_of
from underframe.solids.unfolding.surfaces import SAME

Copy = tuple[int, Placement]
"""An index among the solids, and what puts the first of its kind, taken out of its place, where that one is."""


def repeats_of(solids: Sequence[cq.Shape], labels: Sequence[Hashable]) -> list[tuple[cq.Shape, list[Copy]]]:
    """Solids with different labels stay apart. So do copies whose faces are saved in another order."""
    groups: list[tuple[cq.Shape, list[Copy]]] = []
    known: dict[cq.Shape, tuple[list[Copy], Placement]] = {}
    alike: dict[Hashable, list[tuple[Array, list[Copy]]]] = defaultdict(list)
    for index, (solid, label) in enumerate(zip(solids, labels, strict=True)):
        bare, place = unplaced(solid)
        if bare not in known:
            points = _landmarks(bare)
            earlier = alike[label, len(points), key_of([bare.Area()], 0)]
            fits = ((copies, onto) for first, copies in earlier if (onto := _laid_on(first, points)))
            if (found := next(fits, None)) is None:
                found = ([], Placement())
                groups.append((bare, found[0]))
                earlier.append((points, found[0]))
            known[bare] = found
        copies, onto = known[bare]
        copies.append((index, place @ onto))
    return groups


def _landmarks(solid: cq.Shape) -> Array:
    """Its corners, and the centroids of its edges and faces."""
    return np.array([each.Center().toTuple() for each in (*solid.Vertices(), *solid.Edges(), *solid.Faces())])


def _laid_on(first: Array, second: Array) -> Placement | None:
    """The turn and shift that takes each point onto its fellow, by Kabsch's method."""
    left, _, right = np.linalg.svd((second - second.mean(axis=0)).T @ (first - first.mean(axis=0)))
    matrix = np.eye(4)
    matrix[:3, :3] = left @ np.diag([1, 1, np.sign(np.linalg.det(left @ right))]) @ right
    matrix[:3, 3] = second.mean(axis=0) - matrix[:3, :3] @ first.mean(axis=0)
    placement = Placement(matrix)
    return placement if np.abs(placement.apply(first) - second).max() < SAME / 2 else None
