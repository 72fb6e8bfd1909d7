"""Places a part by putting its own named faces on those of parts that are there already."""

from collections.abc import Sequence

import numpy as np

from underframe.model.connections.component import Feature
from underframe.model.errors import ShapeError
from underframe.model.geometry.frame import TURNED_OVER
from underframe.model.geometry.placement import Placement, unit

_SAME_ANGLE = 1e-4  # between cosines
_PARALLEL = 0.9999  # cosine


def mated(own: Sequence[Feature], on: Sequence[Feature]) -> Placement:
    """`own` are in the part's own axes."""
    if len(own) != len(on) or len(own) not in (1, 2):
        raise ShapeError("give one face of its own and one to put it on, or two of each.")
    if len(own) == 1:
        return on[0].frame.placement @ TURNED_OVER @ own[0].frame.placement.inverse()
    return _in_a_corner(own, on)


def _in_a_corner(own: Sequence[Feature], on: Sequence[Feature]) -> Placement:
    """Along the corner, the first face's origin comes level with that of the face that it lies on."""
    cosine = float(np.dot(on[0].normal, on[1].normal))
    if abs(cosine) > _PARALLEL:
        raise ShapeError(f"{on[0]} and {on[1]} are parallel, so they make no corner.")
    if abs(np.dot(own[0].normal, own[1].normal) - cosine) > _SAME_ANGLE:
        raise ShapeError(
            f"its faces {own[0].name} and {own[1].name} are {_corner_angle(own):.4g}° apart, "
            f"but {on[0]} and {on[1]} are {_corner_angle(on):.4g}° apart."
        )
    target = Placement.at(z=np.negative(on[0].normal), x=np.negative(on[1].normal))
    turn = target @ Placement.at(z=own[0].normal, x=own[1].normal).inverse()
    ways = np.array([on[0].normal, on[1].normal, unit(np.cross(on[0].normal, on[1].normal))])
    gaps = [np.subtract(on[index].origin, turn.point(own[index].origin)) for index in (0, 1, 0)]
    shift = np.linalg.solve(ways, np.einsum("ij,ij->i", ways, gaps))
    return Placement.at(shift) @ turn


def _corner_angle(faces: Sequence[Feature]) -> float:
    return 180 - float(np.degrees(np.arccos(np.clip(np.dot(faces[0].normal, faces[1].normal), -1, 1))))
