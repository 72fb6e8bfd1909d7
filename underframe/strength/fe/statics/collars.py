"""The forces of a loose collar on the nodes that it covers."""

from dataclasses import replace

import numpy as np

from underframe.model.analyses.analysis import Collar
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array
from underframe.strength.fe.meshing.regions import Region

_TURNS = 12  # to find the way in which it presses
_FLAT = 1e-3  # faces that turn less than this share of their area to a direction take no force along it


def collar_forces(on: Region, collar: Collar) -> Array:
    # A place near the collar's edge counts in part, or the pressure would jump with the mesh.
    within = collar.width / 2 - np.abs(on.places[..., 2:] - collar.at[2])
    shares = np.clip(0.5 + within / np.sqrt(on.areas), 0, 1)
    if not shares.any():
        raise ComputeError("the collar does not reach the faces that it is to pull on")
    normals = on.outward_areas / on.areas
    areas = on.outward_areas * shares
    # The collar shifts until its pressure adds up to the force. On flat faces that is not the force's own way.
    shift = np.array(collar.force, dtype=float)
    for _ in range(_TURNS):
        touching = normals @ shift < 0
        shift = np.linalg.lstsq(areas[touching].T @ normals[touching], collar.force, rcond=_FLAT)[0]
    pressed = areas * np.minimum(normals @ shift, 0)[..., None]
    # What that leaves in the resultant is spread over all that the collar covers.
    moment = np.cross(on.places - collar.at, pressed).sum(axis=(0, 1))
    covered = replace(on, weights=shares)
    return on.nodal(pressed) + covered.spread(collar.force - pressed.sum(axis=(0, 1)), -moment, collar.at)
