"""The elastic line method: straight welds share a force and a moment as one section does."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from underframe.model.geometry.placement import Array

_GAUSS = 0.5 + np.array([-0.5, 0.5]) / math.sqrt(3)  # two points that give a line's second moment exactly


@dataclass(frozen=True, eq=False)
class Throats:
    ends: Array  # [line, 2, 3]
    areas: Array  # [line], in mm²

    @cached_property
    def points(self) -> Array:
        """[line, 2, 3]. Each stands for half of its line."""
        starts = self.ends[:, :1]
        return starts + _GAUSS[:, None] * (self.ends[:, 1:] - starts)

    @cached_property
    def centre(self) -> Array:
        return self.areas @ self.ends.sum(axis=1) / (2 * self.areas.sum())

    @cached_property
    def principal(self) -> tuple[Array, Array]:
        """The second moments, least first, and their axes as columns."""
        arms = self.points - self.centre
        second = np.einsum("l,lpi,lpj->ij", self.areas / 2, arms, arms)
        inertias, axes = np.linalg.eigh(np.trace(second) * np.eye(3) - second)
        return inertias, axes

    def stresses(self, wrench: Array, at: Array, is_straight: bool) -> Array:
        """[state, line, 2, 3] in MPa at points [line, 2, 3], of a `wrench` [state, 6] about the centre.

        If the whole `is_straight`, the moment about itself is left out.
        """
        inertias, axes = self.principal
        held = slice(int(is_straight), None)
        turn = wrench[:, 3:] @ axes[:, held] / inertias[held] @ axes[:, held].T
        return wrench[:, None, None, :3] / self.areas.sum() + np.cross(turn[:, None, None], at - self.centre)
