"""Points of a mesh that need not be nodes, and how they move with its unknowns."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse

from underframe.model.geometry.placement import Array
from underframe.strength.connections.mechanics import shifting
from underframe.strength.fe.meshing.mesh import Mesh

_NEGLIGIBLE = 1e-13
_FEW = 48


@dataclass(frozen=True, eq=False)
class Places:
    mesh: Mesh
    nodes: Array  # [place, node] of the triangle or the element that each lies in
    weights: Array  # of those nodes

    def __len__(self) -> int:
        return len(self.nodes)

    def __getitem__(self, kept: Array) -> "Places":
        return Places(self.mesh, self.nodes[kept], self.weights[kept])

    @property
    def points(self) -> Array:
        return self.values(self.mesh.nodes)

    def values(self, nodal: Array) -> Array:
        """[place, ...] of a field [node, ...]."""
        return np.einsum("pn,pn...->p...", self.weights, nodal[self.nodes])

    def along(self, directions: ArrayLike) -> sparse.csr_array:
        """A row for each place: its movement along one direction, or each along its own."""
        ways = np.broadcast_to(directions, (len(self), 3))
        values = self.weights[..., None] * ways[:, None]
        columns = 3 * self.nodes[..., None] + np.arange(3)
        rows = np.broadcast_to(np.arange(len(self))[:, None, None], values.shape)
        acts = np.abs(values) > _NEGLIGIBLE
        return sparse.csr_array((values[acts], (rows[acts], columns[acts])), shape=(len(self), self.mesh.nodes.size))

    def motion(self, about: ArrayLike, shares: ArrayLike = 1.0) -> sparse.csr_array:
        """Six rows: the shifts and turns at `about` of the rigid movement that fits these places best.

        Its transpose spreads a force and a moment over them, and stiffens nothing.
        """
        points = self.points
        weights = np.broadcast_to(shares, len(self))
        moves = shifting(points - np.asarray(about))
        fit = np.einsum("p,pia,pib->ab", weights, moves, moves)
        nodes, own = np.unique(self.nodes, return_inverse=True)
        places = np.repeat(np.arange(len(self)), self.nodes.shape[1])
        gather = sparse.csr_array((self.weights.ravel(), (own.ravel(), places)))
        at_nodes = gather @ (weights[:, None] * moves.reshape(-1, 18))
        values = np.linalg.solve(fit, at_nodes.reshape(-1, 6).T)
        columns = (3 * nodes[:, None] + np.arange(3)).ravel()
        starts = len(columns) * np.arange(7)
        return sparse.csr_array((values.ravel(), np.tile(columns, 6), starts), shape=(6, self.mesh.nodes.size))


def inside(mesh: Mesh, solid: int, points: Array) -> Places:
    """A point just outside the solid moves as its nearest element would, if that went on."""
    return Places(mesh, *mesh.locate(points, solid))


def evenly(count: int) -> Array:
    """A few of so many places. A spring on the mean of them all would join every two, and fill the factors."""
    return np.unique(np.linspace(0, count - 1, _FEW).astype(int))
