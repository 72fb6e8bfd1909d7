"""Meshes that need no mesher."""

import numpy as np

from underframe.strength.fe.contact.metal import Metal
from underframe.strength.fe.meshing.mesh import grid_mesh

MODULUS = 210_000.0
POISSON = 0.3


def grid(*axes):
    """Each axis is its start, its end and its count of elements."""
    lines = [np.linspace(start, end, 2 * count + 1) for start, end, count in axes]
    return np.stack(np.meshgrid(*lines, indexing="ij"), axis=-1)


def block():
    """40 × 20 × 10, from the origin."""
    return grid_mesh(grid((0, 40, 4), (0, 20, 2), (0, 10, 1)))


def steel(mesh, yield_strength=np.inf):
    each = np.ones(len(mesh.elements))
    return Metal(mesh, MODULUS * each, POISSON * each, yield_strength * each)
