"""A weld between two components, with the seams that were found for it."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from underframe.model.connections.connection import Connection
from underframe.model.geometry.placement import Array

WeldShape = Literal["fillet", "butt", "plug"]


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
