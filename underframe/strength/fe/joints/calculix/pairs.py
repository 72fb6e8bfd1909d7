"""The element faces that CalculiX is to keep apart. They are chosen by where they lie, before anything moves."""

from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Array, Placement
from underframe.strength.fe.contact.touching import meeting
from underframe.strength.fe.joints.bearing import Bearing
from underframe.strength.fe.joints.meshed import Meshed
from underframe.strength.fe.meshing import tetrahedra as tet
from underframe.strength.fe.meshing.mesh import Mesh

_FLUSH = 1e-5  # mm


@dataclass(frozen=True, eq=False)
class ContactPair:
    bearing: Bearing
    slave: Array  # [face, 2]: an element and its side
    master: Array
    bedding: float  # MPa/mm


def contact_pair(meshed: Meshed, bearing: Bearing, has_true_gaps: bool = False) -> ContactPair | None:
    """None where CalculiX would take the meshes' places for gaps: they are curved, or stand for another pose.

    Nor can it keep to a stop's outline that runs across element faces. With `has_true_gaps`, faces may part,
    as a rail's web does at its bend, but not overlap.
    """
    touch = bearing.touch
    if not len(bearing.springs) or not np.allclose(touch.relative.matrix, np.eye(4)):
        return None
    slave, master = sorted(touch.bodies, key=lambda body: meshed.model.bodies[body].is_rigid)
    there = meeting(meshed.skins[slave], meshed.skins[master], Placement())
    back = meeting(meshed.skins[master], meshed.skins[slave], Placement())
    gaps = [np.einsum("pi,pi->p", each.other.points - each.own.points, each.own.normals) for each in (there, back)]
    count = len(there.own) + len(back.own) * (len(bearing.sides) - 1)
    apart = np.concatenate(gaps)
    if count != len(bearing.springs) or apart.min() < -_FLUSH or (apart.max() > _FLUSH and not has_true_gaps):
        return None
    return ContactPair(
        bearing,
        slave=element_faces(meshed.mesh, np.vstack([there.own.places.nodes, back.other.places.nodes])),
        master=element_faces(meshed.mesh, np.vstack([there.other.places.nodes, back.own.places.nodes])),
        bedding=float(np.median(bearing.springs.stiffness / bearing.areas)),
    )


def element_faces(mesh: Mesh, triangles: Array) -> Array:
    """Two mid-side nodes tell a face from all others."""
    key = np.array([len(mesh.nodes), 1], dtype=np.int64)
    return np.argwhere(np.isin(mesh.elements[:, tet.FACES[:, 3:5]] @ key, triangles[:, 3:5] @ key))
