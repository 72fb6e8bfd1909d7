"""Points, directions and rigid placements in space."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from underframe.model.errors import ShapeError, require_type

Point = tuple[float, float, float]
Array = NDArray[Any]

ORIGIN: Point = (0.0, 0.0, 0.0)
X: Point = (1.0, 0.0, 0.0)
Y: Point = (0.0, 1.0, 0.0)
Z: Point = (0.0, 0.0, 1.0)
_NO_LENGTH = 1e-12
_SQUARE = 1e-6


def as_point(values: ArrayLike) -> Point:
    x, y, z = np.asarray(values, dtype=float).tolist()
    return (x, y, z)


def unit(vector: ArrayLike) -> Array:
    array = np.asarray(vector, dtype=float)
    if not (length := np.linalg.norm(array)) > _NO_LENGTH:
        raise ShapeError("a direction has no length, or lies along the axis that it must be square to.")
    return array / length


def cross(first: Array, second: Array) -> Array:
    """For two vectors, many times quicker than NumPy's."""
    a, b, c = first.tolist()
    x, y, z = second.tolist()
    return np.array([b * z - c * y, c * x - a * z, a * y - b * x])


def square_to(axis: ArrayLike, hint: ArrayLike | None = None) -> Array:
    """The unit vector at right angles to `axis` that is nearest to `hint` (by default to x, failing that to y)."""
    direction = unit(axis)
    near = np.asarray((X if abs(direction[0]) < 0.9 else Y) if hint is None else hint, dtype=float)
    return unit(near - direction * (near @ direction))


@dataclass(frozen=True, eq=False)
class Placement:
    """A rotation and a shift, as a 4×4 matrix. `a @ b` applies b first."""

    matrix: Array = field(default_factory=lambda: np.eye(4))

    @staticmethod
    def at(origin: ArrayLike = ORIGIN, z: ArrayLike = Z, x: ArrayLike | None = None) -> "Placement":
        """Puts the local origin at `origin`, the local z along `z`, and the local x as near to `x` as it can be.

        Sizes are in mm.
        """
        across = square_to(z, x)
        matrix = np.eye(4)
        matrix[:3] = np.column_stack([across, cross(unit(z), across), unit(z), np.asarray(origin, dtype=float)])
        return Placement(matrix)

    @staticmethod
    def along(origin: ArrayLike, axis: ArrayLike, y: ArrayLike | None = None) -> "Placement":
        """Lays the local x, which is the axis of a turned part or a fastener, along `axis`. Sizes are in mm."""
        return Placement.at(origin, cross(unit(axis), square_to(axis, y)), axis)

    def __matmul__(self, inner: "Placement") -> "Placement":
        return Placement(self.matrix @ inner.matrix)

    @property
    def origin(self) -> Point:
        return as_point(self.matrix[:3, 3])

    def inverse(self) -> "Placement":
        return Placement(np.linalg.inv(self.matrix))

    def apply(self, points: ArrayLike) -> Array:
        return np.asarray(points, dtype=float) @ self.matrix[:3, :3].T + self.matrix[:3, 3]

    def local(self, points: ArrayLike) -> Array:
        """The reverse of `apply`."""
        return (np.asarray(points, dtype=float) - self.matrix[:3, 3]) @ self.matrix[:3, :3]

    def point(self, point: ArrayLike) -> Point:
        return as_point(self.apply(point))

    def direction(self, direction: ArrayLike) -> Point:
        return as_point(self.matrix[:3, :3] @ np.asarray(direction, dtype=float))


def require_rigid(of: str, placement: Placement) -> None:
    """A stretched or mirrored copy would be checked as one part and made as another."""
    require_type(f"the placement of {of}", placement, Placement, "Placement.at((x, y, z))")
    axes = placement.matrix[:3, :3]
    square = np.abs(axes.T @ axes - np.eye(3)).max() < _SQUARE
    if not (square and np.linalg.det(axes) > 0 and np.isfinite(placement.matrix).all()):
        raise ShapeError(f"the placement of {of} is not just a turn and a shift.")
