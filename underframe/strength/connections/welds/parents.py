"""What a weld puts into each of its parts, in a section through the part's thickness beside the seam."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.connections.welded import Seam
from underframe.model.geometry.placement import Array
from underframe.strength.connections.welds.forces import WeldForces
from underframe.strength.connections.welds.lines import Weld

_OPPOSITE = -0.99  # cosine
_TWIN_REACH = 5.5  # mm along the seam: half of the longest line
_ROUND_BAR = 8  # a ring this many times thinner than a bar is wide has the bar's stress in bending


@dataclass(frozen=True, eq=False)
class Beside:
    """One part along one seam. Forces are on each mm of length, signed, as [state, station]."""

    seam: Seam
    component: Component
    lines: Array  # which of the weld's
    points: Array  # [station, 3]
    thickness: float
    direct: Array  # in the part's plane, square to the seam
    along: Array
    through: Array
    moment: Array  # about the seam

    @property
    def is_own(self) -> bool:
        return self.component.name == self.seam.edge_of

    @property
    def shear(self) -> Array:
        return np.hypot(self.along, self.through)


def sections(weld: Weld, forces: WeldForces) -> Iterator[Beside]:
    """A plate that is welded on both sides takes the sum of the two seams' forces, and their couple."""
    lines = weld.lines
    flows = forces.flows.reshape(len(forces.flows), -1, 3)
    stations = weld.stations.reshape(-1, 3)
    for seam, own in weld.carrying:
        at = np.repeat(own, 2)
        tangents = np.repeat(lines.tangents[own], 2, axis=0)
        own_plane = lines.into_own if seam.is_lap else lines.own_faces
        for component, in_plane in ((weld.own(seam), own_plane), (weld.other(seam), lines.other_faces)):
            directs = np.repeat(in_plane[own], 2, axis=0)
            thickness = weld.thickness(seam, component)
            total = flows[:, at]
            moment = np.repeat(forces.moments[:, own], 2, axis=1)
            is_own = component.name == seam.edge_of
            if is_own and weld.is_round_bar(seam):
                thickness = min(thickness, seam.length / math.pi / _ROUND_BAR)
            elif not seam.is_lap and (is_own or weld.is_flush(seam)):
                twins, has_twin = _twins(weld, at, seam.thickness)
                opposite = flows[:, twins] * has_twin[:, None]
                inwards = np.repeat(lines.into_own[own], 2, axis=0)
                levers = ((stations[twins] - stations[at]) * inwards).sum(axis=1) * has_twin
                moment = moment + _along(total - opposite, directs) * levers / 2
                total = total + opposite
            yield Beside(
                seam=seam,
                component=component,
                lines=own,
                points=stations[at],
                thickness=thickness,
                direct=_along(total, directs),
                along=_along(total, tangents),
                through=_along(total, np.cross(tangents, directs)),
                moment=moment,
            )


def _along(vectors: Array, directions: Array) -> Array:
    return np.einsum("spi,pi->sp", vectors, directions)


def _twins(weld: Weld, at: Array, thickness: float) -> tuple[Array, Array]:
    """For each of those stations, the one on the plate's other face, and whether there is one."""
    roots = weld.lines.ends.reshape(-1, 3)
    inwards = np.repeat(weld.lines.into_own, 2, axis=0)
    offsets = roots - (roots[at] + thickness * inwards[at])[:, None]
    is_opposite = inwards[at] @ inwards.T < _OPPOSITE
    is_level = np.abs(np.einsum("pqi,pi->pq", offsets, inwards[at])) < thickness / 2
    distances = np.where(is_opposite & is_level, np.linalg.norm(offsets, axis=2), np.inf)
    return distances.argmin(axis=1), distances.min(axis=1) < _TWIN_REACH
