"""Sections of a tube or rail that are not held fast: those that a cross beam braces, and those that go on beyond."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from underframe.model.geometry.placement import Array
from underframe.strength.fe.contact.skin import Skin
from underframe.strength.fe.contact.springs import Springs, linear, together
from underframe.strength.fe.joints.loading import ON_THE_FACE, held_by
from underframe.strength.fe.joints.model import Hold
from underframe.strength.fe.meshing.mesh import Mesh
from underframe.strength.fe.statics.system import dependent, row_reduced


@dataclass(frozen=True, eq=False)
class Ends:
    bound: Array  # of each unknown, whether it follows others
    following: sparse.csr_array  # gives all unknowns from the rest
    springs: Springs  # of the lengths beyond


def ends_of(holds: list[Hold], mesh: Mesh, spare: int) -> Ends:
    """Each has a spare node, from that one on. Its x is how far the section moves along the tube, and its y the turn.

    None moves sideways. One that goes on stays plane as well.
    """
    size = mesh.nodes.size
    bound = np.full(size, False)
    rows = []
    columns = []
    values = []
    springs = []
    for node, hold in enumerate(holds, start=spare):
        sideways, _, along = hold.frame.placement.matrix[:3, :3].T
        nodes = held_by(hold, mesh)
        used = 0 if hold.beyond is None else 2
        bound[3 * node + used : 3 * node + 3] = True
        for own, height in zip(nodes, hold.frame.placement.local(mesh.nodes[nodes])[:, 1], strict=True):
            equations = [[*sideways, 0, 0], [*along, -1, -height / hold.reach]]
            reduced, pivots = row_reduced(np.array(equations[: 2 if used else 1]), eligible=3)
            unknowns = np.append(3 * own + np.arange(3), 3 * node + np.arange(2))
            bound[unknowns[pivots]] = True
            reduced[:, pivots] = 0
            row, column = np.nonzero(reduced.round(12))
            rows.append(unknowns[pivots[row]])
            columns.append(unknowns[column])
            values.append(-reduced[row, column])
        if used:
            springs.append(_beyond(hold, mesh, node))
    return Ends(bound, dependent(size, rows, columns, values, bound), together(springs, size))


def _beyond(hold: Hold, mesh: Mesh, spare: int) -> Springs:
    """One for each independent way in which that length gives."""
    assert hold.beyond is not None
    dots = Skin.of(mesh, hold.body).dots
    dots = dots[np.abs(hold.frame.placement.local(dots.points)[:, 2]) <= ON_THE_FACE]
    upwards = sparse.csr_array(dots.areas[None] / dots.areas.sum()) @ dots.places.along(
        hold.frame.placement.matrix[:3, 1]
    )
    own = sparse.eye_array(mesh.nodes.size, format="csr")[3 * spare : 3 * spare + 2]
    in_mm = np.array([1, 1, hold.reach])
    compliances, modes = np.linalg.eigh(hold.beyond * np.outer(in_mm, in_mm))
    return linear(sparse.csr_array(sparse.csr_array(modes.T) @ sparse.vstack([upwards, own])), 1 / compliances)
