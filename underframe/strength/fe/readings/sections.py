"""The stress in a support's own face, from the force and moment that pass through it. No mesh changes those."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from underframe.model.analyses.analysis import Fixed, Pinned, listed
from underframe.model.geometry.placement import Array, unit
from underframe.strength.fe.meshing.regions import Region, region
from underframe.strength.fe.statics.system import System


@dataclass(frozen=True, eq=False)
class Section:
    """One unbroken piece of a held face."""

    name: str
    nodes: Array
    stresses: Array  # [case, node, 4], whose length is the von Mises stress


def held_faces(system: System) -> list[Region]:
    """Those whose every point is held, which makes the stress at their edges singular."""
    supports = [support for support in system.job.supports if isinstance(support, Fixed | Pinned)]
    return [region(system.job, system.mesh, name) for support in supports for name in listed(support.face)]


def sections(system: System, forces: Array) -> list[Section]:
    """`forces` [case, node, 3] are those that the elements resist."""
    return [_section(piece, forces) for face in held_faces(system) for piece in _pieces(face)]


def _pieces(face: Region) -> Iterator[Region]:
    """Two feet on one floor are one face, and their forces may cancel."""
    triangles = face.triangles
    count = len(face.mesh.nodes)
    ends = (np.repeat(triangles[:, 0], triangles.shape[1]), triangles.ravel())
    links = sparse.coo_array((np.ones(triangles.size), ends), shape=(count, count))
    pieces = connected_components(links, directed=False)[1][triangles[:, 0]]
    for piece in np.unique(pieces):
        yield face.only(pieces == piece)


def _section(piece: Region, forces: Array) -> Section:
    """N/A + M/W with the shear. On a cylinder, also the bearing stress F/(d·l), where that is more."""
    face = piece.faces[0]
    nodes = np.unique(piece.triangles)
    places = piece.mesh.nodes[nodes]
    force = forces[:, nodes].sum(axis=1)
    moment = np.cross(places - piece.centre, forces[:, nodes]).sum(axis=1)
    tractions = np.array([piece.traction(places, *case) for case in zip(force, moment, strict=True)])
    normals = face.normals(places)
    normal = (tractions * normals).sum(axis=-1, keepdims=True)
    stresses = np.concatenate([normal, math.sqrt(3) * (tractions - normal * normals)], axis=-1)
    if face.radius is None:
        return Section(piece.name, nodes, stresses)
    across = force - np.outer(force @ unit(face.axis), unit(face.axis))
    bearing = np.zeros_like(stresses)
    bearing[..., 1:] = across[:, None] / (piece.areas.sum() / math.pi)
    return Section(piece.name, np.tile(nodes, 2), np.concatenate([stresses, bearing], axis=1))
