"""An upright cantilever under a level force, and the fillet weld round its foot."""

import math
from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.contour import Contour, Point2
from underframe.model.geometry.placement import Array

ACROSS = 0.75  # ČSN 05 0120's factor on a fillet weld's strength, across the joint's plane
ALONG = 0.65  # and in it


@dataclass(frozen=True, eq=False)
class PostSection:
    rim: Array  # points round its outside, from its centroid
    second: Array  # ∫ r·rᵀ dA, 2 × 2

    def stress(self, force: Point2, lever: float) -> float:
        """The highest bending stress, `lever` below a `force` (x, y)."""
        return float(np.abs(self.rim @ np.linalg.solve(self.second, force)).max()) * lever

    def deflection(self, force: Point2, lever: float, length: float, modulus: float) -> float:
        """Of the tip along the force, by bending alone, on a rigid foot."""
        along = float(np.linalg.solve(self.second, force) @ np.asarray(force) / np.linalg.norm(force))
        return along * lever**2 * (3 * length - lever) / (6 * modulus)


def post_section(outline: Contour, hollow: Contour | None = None) -> PostSection:
    moments = _moments(outline) - (_moments(hollow) if hollow else 0)
    centroid = moments[0, 1:] / moments[0, 0]
    return PostSection(np.array(outline.points()) - centroid, moments[1:, 1:] - np.outer(centroid, moments[0, 1:]))


def _moments(contour: Contour) -> Array:
    """∫ v·vᵀ dA for v = (1, x, y), over the triangles from the origin to each edge."""
    start = np.insert(np.array(contour.points(0.001)), 0, 1, axis=1)
    corners = np.stack([np.broadcast_to((1, 0, 0), start.shape), start, np.roll(start, -1, axis=0)], axis=1)
    areas = np.linalg.det(corners) / 2
    total = corners.sum(axis=1)
    moments = np.einsum("t,tci,tcj->ij", areas, corners, corners) + np.einsum("t,ti,tj->ij", areas, total, total)
    return moments / 12 * np.sign(areas.sum())


def ring_weld_stress(diameter: float, throat: float, force: float, lever: float) -> float:
    """To compare with the yield strength. The throat is folded down into the joint's plane (ČSN 05 0120)."""
    outside = diameter + 2 * throat
    modulus = math.pi / 32 * (outside**4 - diameter**4) / outside
    area = math.pi / 4 * (outside**2 - diameter**2)
    return math.hypot(force * lever / modulus / ACROSS, force / area / ALONG)
