"""A weld bead as a row of wedges. Its legs are tied to the parts, whose meshes need not match it or each other."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.fe.job import Bead
from underframe.strength.fe.meshing import tetrahedra as tet
from underframe.strength.fe.meshing.mesh import Mesh, joined, sound_mesh

# The six nodes of a cross-section, by the corners that each lies between: 0 is the root, 1 and 2 are the toes.
_BETWEEN = list(itertools.combinations_with_replacement(range(3), 2))
_LEGS = ([(0, 0), (0, 1), (1, 1)], [(0, 2), (2, 2)])  # the root itself stays with the first part
_WEDGE = (
    ((0, 0), (0, 1), (0, 2), (2, 0)),
    ((0, 1), (0, 2), (2, 0), (2, 1)),
    ((0, 2), (2, 0), (2, 1), (2, 2)),
)  # three tetrahedra, by (section, corner)


@dataclass(frozen=True, eq=False)
class BeadMesh:
    mesh: Mesh
    legs: tuple[Array, Array]  # [section, node] on each part


def bead_mesh(bead: Bead) -> BeadMesh:
    nodes = bead.sections[:, _BETWEEN].mean(axis=2).reshape(-1, 3)

    def node(a: tuple[int, int], b: tuple[int, int]) -> int:
        return 6 * ((a[0] + b[0]) // 2) + _BETWEEN.index((min(a[1], b[1]), max(a[1], b[1])))

    wedge = np.array([[*(node(c, c) for c in t), *(node(t[a], t[b]) for a, b in tet.EDGES)] for t in _WEDGE])
    elements = np.vstack([wedge + 6 * start for start in range(0, len(bead.sections) - 1, 2)])
    first, second = (6 * np.arange(len(bead.sections))[:, None] + [_BETWEEN.index(n) for n in leg] for leg in _LEGS)
    return BeadMesh(sound_mesh(nodes, elements), (first, second))


def with_beads(meshes: Sequence[Mesh], beads: Sequence[Bead]) -> tuple[Mesh, tuple[tuple[Array, Array], ...]]:
    """One mesh in which the beads follow the solids, and each bead's nodes [section, node] on its two parts."""
    own = [bead_mesh(bead) for bead in beads]
    every = [*meshes, *(bead.mesh for bead in own)]
    starts = np.cumsum([len(each.nodes) for each in every])[len(meshes) - 1 :]
    legs = tuple((bead.legs[0] + start, bead.legs[1] + start) for bead, start in zip(own, starts, strict=False))
    return joined(every), legs
