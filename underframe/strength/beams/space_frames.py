"""Round beams in space, joined rigidly at nodes or by ball joints, in balance in their deflected shape."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Array, Placement

_POISSON = 0.3
_IDLE = 1.0  # N·mm/rad on every node, which stops a rod from spinning and carries nothing
_PASSES = 4


@dataclass(frozen=True)
class RoundBeam:
    ends: tuple[str, str]
    axial: float  # E·A
    bending: float  # E·I


@dataclass(frozen=True, eq=False)
class Deflected:
    shifts: Mapping[str, Array]
    turns: Mapping[str, Array]  # as vectors, in radians
    forces: Mapping[str, Array]  # that each ball joint puts on its own node


def _stiffness(beam: RoundBeam, start: Array, end: Array) -> Array:
    """Euler-Bernoulli. Shifts, then turns, at each end."""
    length = float(np.linalg.norm(end - start))
    own = np.zeros((12, 12))
    pair = np.array([[1, -1], [-1, 1]]) / length
    own[np.ix_((0, 6), (0, 6))] = beam.axial * pair
    own[np.ix_((3, 9), (3, 9))] = beam.bending / (1 + _POISSON) * pair
    shape = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) * beam.bending / length**3
    for unknowns, sign in (((1, 5, 7, 11), 1), ((2, 4, 8, 10), -1)):
        scale = np.array([1, sign * length] * 2)
        own[np.ix_(unknowns, unknowns)] = shape * np.outer(scale, scale)
    axes = np.kron(np.eye(4), Placement.along(start, end - start).matrix[:3, :3])
    return axes @ own @ axes.T


def deflect(
    nodes: Mapping[str, Array],
    beams: Sequence[RoundBeam],
    balls: Mapping[str, str | None],
    loads: Mapping[str, Array],
    large: bool = True,
) -> Deflected:
    """`balls` joins a node to another in the same place, or to the ground. Without `large`, the shape is kept."""
    first = {name: 6 * index for index, name in enumerate(nodes)}
    size = 6 * len(nodes)
    joints = np.zeros((3 * len(balls), size))
    right = np.zeros(size + 3 * len(balls))
    for row, (node, other) in enumerate(balls.items()):
        joints[3 * row : 3 * row + 3, first[node] : first[node] + 3] = np.eye(3)
        if other:
            joints[3 * row : 3 * row + 3, first[other] : first[other] + 3] = -np.eye(3)
    for node, force in loads.items():
        right[first[node] : first[node] + 3] = force
    found = np.zeros_like(right)
    for _ in range(_PASSES if large else 1):
        at = {name: nodes[name] + found[start : start + 3] for name, start in first.items()}
        matrix = np.diag(np.tile([0, 0, 0, _IDLE, _IDLE, _IDLE], len(nodes)))
        for beam in beams:
            unknowns = np.concatenate([first[end] + np.arange(6) for end in beam.ends])
            matrix[np.ix_(unknowns, unknowns)] += _stiffness(beam, at[beam.ends[0]], at[beam.ends[1]])
        found = np.linalg.solve(np.block([[matrix, joints.T], [joints, np.zeros((len(joints),) * 2)]]), right)
    return Deflected(
        {name: found[start : start + 3] for name, start in first.items()},
        {name: found[start + 3 : start + 6] for name, start in first.items()},
        dict(zip(balls, -found[size:].reshape(-1, 3), strict=True)),
    )
