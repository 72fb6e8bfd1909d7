"""The cross-section of an upright cantilever under a level force. Sizes are in mm, and forces in N."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from underframe.provisional.outlines import Contour, Point2

_CHORD_ERROR = 0.001  # mm


@dataclass(frozen=True)
class CrossSection:
    outline: Contour
    hollow: Contour | None = None

    def stress(self, force: Point2, lever: float) -> float:
        """The highest bending stress, `lever` below a `force`."""
        rim = np.array(self.outline.points()) - self._centroid
        return float(np.abs(rim @ np.linalg.solve(self._second_moments, force)).max()) * lever

    def deflection(self, force: Point2, *, lever: float, length: float, modulus: float) -> float:
        """Of the tip along the force, by bending alone, on a rigid foot."""
        along = float(np.linalg.solve(self._second_moments, force) @ np.asarray(force) / np.linalg.norm(force))
        return along * lever**2 * (3 * length - lever) / (6 * modulus)

    @cached_property
    def _moments(self) -> NDArray[np.float64]:
        return _moments_of(self.outline) - (_moments_of(self.hollow) if self.hollow else 0)

    @property
    def _centroid(self) -> NDArray[np.float64]:
        return np.asarray(self._moments[0, 1:] / self._moments[0, 0])

    @property
    def _second_moments(self) -> NDArray[np.float64]:
        """∫ r·rᵀ dA, from the centroid."""
        return self._moments[1:, 1:] - np.outer(self._centroid, self._moments[0, 1:])


def _moments_of(contour: Contour) -> NDArray[np.float64]:
    """∫ v·vᵀ dA for v = (1, x, y), over the triangles from the origin to each edge."""
    start = np.insert(np.array(contour.points(_CHORD_ERROR)), 0, 1, axis=1)
    corners = np.stack([np.broadcast_to((1, 0, 0), start.shape), start, np.roll(start, -1, axis=0)], axis=1)
    areas = np.linalg.det(corners) / 2
    total = corners.sum(axis=1)
    moments = np.einsum("t,tci,tcj->ij", areas, corners, corners) + np.einsum("t,ti,tj->ij", areas, total, total)
    return np.asarray(moments / 12 * np.sign(areas.sum()))
