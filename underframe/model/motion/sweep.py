"""What solving a linkage gives: poses, coordinates and forces at many positions, and the closest approaches."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from underframe.model.errors import require
from underframe.model.geometry.placement import Array, Placement, Point
from underframe.model.motion.linkage import Linkage


@dataclass(frozen=True, eq=False)
class Sweep:
    """Every array has one row a position. On a full grid, the last drive changes fastest."""

    linkage: Linkage
    positions: Array  # a column a drive, in degrees or mm
    poses: Mapping[str, Array]  # 4×4 matrices that take each body from the design position to here
    coordinates: Mapping[str, Array]  # mm and radians
    efforts: Mapping[str, Array]  # N and N·mm that each held, driven or sprung coordinate puts on its second body
    forces: Mapping[str, Array]  # each joint's force on its second body, in vehicle axes

    def path(self, body: str, point: Point) -> Array:
        """Where a point of `body`, given at the design position, is in each position. It is in mm."""
        return self.poses[body][:, :3, :3] @ np.asarray(point) + self.poses[body][:, :3, 3]

    def direction(self, body: str, direction: ArrayLike) -> Array:
        """Which way a direction fixed in `body` points in each position."""
        return self.poses[body][:, :3, :3] @ np.asarray(direction, dtype=float)

    def in_body(self, body: str, vectors: Array) -> Array:
        """Vectors in vehicle axes, a row a position, as `body` sees them at the design position."""
        return np.einsum("nji,nj->ni", self.poses[body][:, :3, :3], vectors)

    def misalignment(self, joint: str) -> Array:
        """Angle between the joint's axis in its two bodies, in radians."""
        return np.arccos(np.cos(self.coordinates[f"{joint}.tilt_x"]) * np.cos(self.coordinates[f"{joint}.tilt_y"]))

    def index_of(self, position: tuple[float, ...]) -> int:
        """Of the row in which the drives have these settings."""
        is_there = np.isclose(self.positions, position).all(axis=1)
        require(bool(is_there.any()), f"the sweep has no step at {self.linkage.describe(position)}. Use its ends.")
        return int(is_there.argmax())

    def describe(self, index: int) -> str:
        return self.linkage.describe(tuple(self.positions[index]))


@dataclass(frozen=True, eq=False)
class Approach:
    """The closest that two placed parts come."""

    first: str
    second: str
    distance: float  # 0 where they touch or collide
    position: tuple[float, ...]
    points: tuple[Point, Point]  # the nearest points there, in vehicle axes
    poses: Mapping[str, Placement]  # of every body there
    is_pinned_down: bool = True  # if not, other positions are proved only to keep the limit
