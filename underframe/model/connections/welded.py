"""A weld between two components, with the seams that were found for it."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, product
from typing import Literal

import numpy as np

from underframe.model.connections.connection import Connection
from underframe.model.connections.linking import linked
from underframe.model.geometry.placement import Array, unit

WeldShape = Literal["fillet", "butt", "plug"]

_ONE_RUN = 1.0  # mm between the ends of two seams, which one bead bridges
_IN_LINE = 0.9  # cosine


@dataclass(frozen=True, eq=False)
class Seam:
    """One unbroken run of weld. A plug's is the rim of its hole, on the face that the hole is closed by."""

    points: Array  # [n + 1, 3] along the root. A closed run ends on its first point
    openings: Array  # [n, 3]: for each stretch, the unit vector from the root through the middle of the bead
    angles: Array  # [n]: degrees of air between the two parts' faces; 90 in a tee, 180 where they are flush
    edge_of: str  # the component whose edge the root follows
    thickness: float  # of that component's plate or wall
    is_lap: bool  # that component lies flat on the other. Otherwise it stands on it, or butts against it
    row: tuple[int, float] | None = None  # of a stitch: how many its row has, and the gap between them

    @property
    def lengths(self) -> Array:
        return np.linalg.norm(np.diff(self.points, axis=0), axis=1)

    @property
    def length(self) -> float:
        return float(self.lengths.sum())

    @property
    def is_closed(self) -> bool:
        return bool(np.allclose(self.points[0], self.points[-1]))

    def distances_to(self, points: Array) -> Array:
        """From each of the points [n, 3] to the root."""
        spans = np.diff(self.points, axis=0)
        arms = points[:, None] - self.points[:-1]
        shares = np.clip(np.einsum("psi,si->ps", arms, spans) / self.lengths**2, 0, 1)
        return np.linalg.norm(arms - shares[..., None] * spans, axis=2).min(axis=1)


def unbroken_lengths(seams: Sequence[Seam]) -> dict[Seam, float]:
    """Of the run that each is part of. Seams that carry on in one line, as past a tab in its slot, are one."""
    pairs = combinations(range(len(seams)), 2)
    joined = [(str(a), str(b)) for a, b in pairs if _carries_on(seams[a], seams[b])]
    runs = [[seams[int(index)] for index in run] for run in linked(map(str, range(len(seams))), joined)]
    lengths = {seam: sum(each.length for each in run) for run in runs for seam in run}
    return {seam: lengths[seam] for seam in seams}


def _carries_on(first: Seam, second: Seam) -> bool:
    return any(
        np.linalg.norm(tip - other_tip) < _ONE_RUN and outwards @ other_way < -_IN_LINE
        for (tip, outwards), (other_tip, other_way) in product(_ends(first), _ends(second))
    )


def _ends(seam: Seam) -> list[tuple[Array, Array]]:
    """Each with its direction out of the seam."""
    points = seam.points
    return [(points[0], unit(points[0] - points[1])), (points[-1], unit(points[-1] - points[-2]))]


@dataclass(frozen=True, eq=False, kw_only=True)
class WeldedJoint(Connection):
    """`parts` are the two components, in the order in which the design names them."""

    kind = "weld"

    shape: WeldShape
    throat: float  # of a butt weld, the depth that is fused; of a plug, the depth that is filled
    seams: tuple[Seam, ...]
    both_sides: bool = False  # of a plate that stands on the other part
    stitch: tuple[float, float] | None = None  # of an intermittent weld: each length, and the gap between them
    on_site: bool = False  # one part is the vehicle's
    detail: float | None = None  # its fatigue class in MPa, where the design states one

    @property
    def length(self) -> float:
        return sum(seam.length for seam in self.seams)

    @property
    def all_round(self) -> bool:
        return all(seam.is_closed for seam in self.seams)
