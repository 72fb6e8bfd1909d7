"""Stress at the nodes, from movement."""

import math
from typing import TypeVar

import numpy as np
from scipy import sparse

from underframe.model.geometry.placement import Array
from underframe.strength.fe.meshing import tetrahedra as tet
from underframe.strength.fe.meshing.mesh import Mesh
from underframe.strength.fe.statics.system import System

ROWS = (0, 1, 2, 0, 1, 2)  # of the six components
COLUMNS = (0, 1, 2, 1, 2, 0)  # of the six components
TENSOR = np.array([[0, 3, 5], [3, 1, 4], [5, 4, 2]])  # which of them each entry of the matrix is
# The length of a stress times this is its von Mises stress.
VON_MISES = np.block([[np.eye(3) - np.roll(np.eye(3), 1, axis=0), np.zeros((3, 3))], [np.zeros((3, 3)), np.eye(3)]])
VON_MISES *= np.repeat([math.sqrt(0.5), math.sqrt(3)], 3)
_Number = TypeVar("_Number", float, Array)


def lame(elastic_modulus: _Number, poisson: _Number) -> tuple[_Number, _Number]:
    return elastic_modulus * poisson / (1 + poisson) / (1 - 2 * poisson), elastic_modulus / (2 + 2 * poisson)


def to_nodes(mesh: Mesh, values: Array, weights: Array | None = None) -> Array:
    """From [element, Gauss point, component]: extrapolated in each element, then averaged, evenly or by `weights`."""
    nodes = mesh.elements.ravel()
    shares = np.ones(nodes.size) if weights is None else np.repeat(weights, mesh.elements.shape[1])
    mean = sparse.csr_array(
        (shares / np.bincount(nodes, shares)[nodes], (nodes, np.arange(nodes.size))), (len(mesh.nodes), nodes.size)
    )
    return mean @ (tet.TO_NODES @ values).reshape(nodes.size, -1)


def nodal_stresses(system: System, movements: Array) -> Array:
    mesh = system.mesh
    gradients, _ = tet.gradients(mesh.nodes[mesh.elements])
    first, shear = (
        m[:, None, None] for m in lame(system.property_of("elastic_modulus"), system.property_of("poisson"))
    )
    stresses = []
    for movement in movements:
        slope = movement[mesh.elements].swapaxes(1, 2)[:, None] @ gradients
        stress = shear * (slope[..., ROWS, COLUMNS] + slope[..., COLUMNS, ROWS])
        stress[..., :3] += first * np.trace(slope, axis1=-2, axis2=-1)[..., None]
        stresses.append(to_nodes(mesh, stress))
    return np.array(stresses)
