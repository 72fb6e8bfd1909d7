"""Refuses a model in which a body can move without straining. That is a matter of its supports, whatever the load."""

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array
from underframe.strength.fe.statics.system import System

_LEAST_LEVER = 1e-4  # of a body's size. A support that is nearer to an axis than this does not stop the turn about it
_MOSTLY_A_TURN = 0.01  # of a free movement; with less it is called a slide


def require_held(system: System, springs: Array) -> None:
    """`springs` are the stiffnesses to the ground, on each unknown."""
    lumps = _lumps(system)
    rigid = _rigid_movements(system.mesh.nodes, lumps)
    stopped = _restraints(system, springs) @ rigid
    # Rows of zeros make up the count, so that each movement has a singular value.
    rows = np.vstack([stopped.toarray(), np.zeros((rigid.shape[1],) * 2)])
    _, levers, movements = np.linalg.svd(rows, full_matrices=False)
    free = movements[levers < _LEAST_LEVER]
    if len(free):
        raise ComputeError(_described(system, lumps, free.reshape(len(free), -1, 6)))


def _lumps(system: System) -> Array:
    """For each node, the piece of metal that it is in. A weld bead makes one piece of the two that it joins."""
    elements = system.mesh.elements
    count = len(system.mesh.nodes)
    followers, leaders = system.basis.nonzero()
    first = np.concatenate([np.repeat(elements[:, 0], elements.shape[1]), followers // 3])
    second = np.concatenate([elements.ravel(), system.free[leaders] // 3])
    links = sparse.coo_array((np.ones(len(first)), (first, second)), shape=(count, count))
    return np.asarray(connected_components(links, directed=False)[1])


def _rigid_movements(nodes: Array, lumps: Array) -> sparse.csr_array:
    """[unknown, 6 a lump]: three slides and three turns, none of which moves a node by more than 1."""
    movements = np.zeros((len(nodes), 3, 6))
    movements[:, :, :3] = np.eye(3)
    for lump in range(lumps.max() + 1):
        arms = nodes[lumps == lump] - nodes[lumps == lump].mean(axis=0)
        arms /= np.linalg.norm(arms, axis=1).max()
        movements[lumps == lump, :, 3:] = np.cross(np.eye(3), arms[:, None]).swapaxes(1, 2)
    blocks = (movements, lumps, np.arange(len(nodes) + 1))
    return sparse.bsr_array(blocks, shape=(nodes.size, 6 * (lumps.max() + 1))).tocsr()


def _restraints(system: System, springs: Array) -> sparse.csr_array:
    """Rows that give nothing for a movement which the supports and connections allow."""
    identity = sparse.eye_array(system.mesh.nodes.size, format="csr")
    held = np.ones(system.mesh.nodes.shape, dtype=bool)
    held.flat[system.free] = False
    for leg in (leg for both in system.legs for leg in both):
        held[leg] = False  # tied within its lump
    supports = (identity - system.basis @ identity[system.free])[np.flatnonzero(held)]
    means = sparse.csr_array(system.means.multiply(1 / abs(system.means).sum(axis=1)[:, None]))
    return sparse.csr_array(sparse.vstack([supports, means, identity[np.flatnonzero(springs)]]))


def _described(system: System, lumps: Array, free: Array) -> str:
    """`free` is [movement, lump, 6]."""
    mesh = system.mesh
    lump = int((free**2).sum(axis=(0, 2)).argmax())
    solids = np.unique(mesh.solids[lumps[mesh.elements[:, 0]] == lump])
    name = system.materials[solids[0]].name
    ways = int(np.linalg.matrix_rank(free[:, lump], tol=_LEAST_LEVER))
    if ways == free.shape[-1]:
        return (
            f'nothing holds "{name}": it is not held by a support, nor by a fillet weld to a body that is. '
            "Bodies that only touch pass no force. Give it a support, or make it a welded member"
        )
    slide, turn = np.split(max(free[:, lump], key=np.linalg.norm), 2)
    turns = np.linalg.norm(turn) > _MOSTLY_A_TURN * np.linalg.norm(slide)
    axis = turn if turns else slide
    axis = axis / np.linalg.norm(axis) * np.sign(max(axis, key=abs))
    movement = f"{'turn about' if turns else 'slide along'} ({', '.join(f'{x:z.2g}' for x in axis.round(2))})"
    others = f", and move in {ways - 1} more way{'s' * (ways > 2)}" if ways > 1 else ""
    return (
        f'"{name}" is not held against every movement: it can {movement}{others}. '
        "Add the support that stops it in service, such as Fixed(face, directions=((0, 1, 0),))"
    )
