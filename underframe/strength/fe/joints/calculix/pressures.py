"""From the forces that CalculiX's contact puts on the nodes, to those at the points where contact is read.

CalculiX does not say where its own points lie, and the pressures that it gives at nodes are too smooth to tell a bolt's
clamp from prying. Its nodal forces are exact. So we seek pushes at our points that have the same nodal forces.
"""

import numpy as np
from scipy import sparse

from underframe.model.geometry.placement import Array
from underframe.strength.fe.meshing import tetrahedra as tet
from underframe.strength.fe.meshing.mesh import Mesh

_ROUNDS = 20  # more move a clamp by about 2 %, and gather the force into spikes
_TINY = 1e-30


def pushes_of(mesh: Mesh, rows: sparse.csr_array, areas: Array, nodal: Array) -> Array:
    """None is negative, and `pushes @ rows` is near `nodal`. By the iteration of Richardson (1972) and Lucy (1974)."""
    positive = sparse.kron(_bernstein(mesh), sparse.eye_array(3), format="csr")
    spread = sparse.csr_array(positive @ rows.T)
    normals = (spread @ areas).reshape(-1, 3)
    normals /= np.maximum(np.linalg.norm(normals, axis=1, keepdims=True), _TINY)
    along = sparse.csr_array((normals.ravel(), np.arange(normals.size), np.arange(0, normals.size + 1, 3)))
    shares = (along @ spread).maximum(0)
    wanted = np.maximum(along @ (positive @ nodal), 0)
    sums = shares.sum(axis=0)
    pushes = areas
    for _ in range(_ROUNDS):
        pushes = pushes * (wanted / np.maximum(shares @ pushes, _TINY) @ shares) / sums
    return pushes


def _bernstein(mesh: Mesh) -> sparse.csr_array:
    """Turns the nodes' shape functions into Bernstein's, which are nowhere negative. So a push gives no node a pull."""
    count = len(mesh.nodes)
    middles, first = np.unique(mesh.elements[:, 4:], return_index=True)
    ends = mesh.elements[:, tet.EDGES].reshape(-1, 2)[first]
    own = np.ones(count)
    own[middles] = 1 / 2
    to_ends = sparse.csr_array((np.full(ends.size, 1 / 4), (ends.ravel(), np.repeat(middles, 2))), shape=(count, count))
    return sparse.csr_array(to_ends + sparse.diags_array(own))
