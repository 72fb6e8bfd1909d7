"""A tube's centre line as short straight pieces, and how far along it things are."""

import math
from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Array, Placement
from underframe.model.parts.tube import Elbow, Tube

_PIECE_OF_A_BEND = 5.0  # degrees


@dataclass(frozen=True, eq=False)
class CentreLine:
    origins: Array  # [piece, 3]
    axes: Array  # [piece, 3, 3]: rows are the section's x and y, and the way along
    lengths: Array
    is_bent: Array

    @property
    def starts(self) -> Array:
        return np.cumsum(self.lengths) - self.lengths

    @property
    def length(self) -> float:
        return float(self.lengths.sum())

    def along(self, points: Array) -> Array:
        """The distance from the start to where each point is nearest."""
        offsets = points[:, None] - self.origins
        within = np.clip((offsets * self.axes[:, 2]).sum(axis=2), 0, self.lengths)
        pieces = np.linalg.norm(offsets - within[..., None] * self.axes[:, 2], axis=2).argmin(axis=1)
        return self.starts[pieces] + within[np.arange(len(points)), pieces]

    def piece_at(self, along: Array) -> Array:
        return np.maximum(np.searchsorted(self.starts, along) - 1, 0)

    def frames(self, along: Array) -> tuple[Array, Array]:
        """The origins and axes of the sections there."""
        pieces = self.piece_at(along)
        axes = self.axes[pieces]
        return self.origins[pieces] + (along - self.starts[pieces])[:, None] * axes[:, 2], axes


def centre_line(tube: Tube) -> CentreLine:
    pieces = []
    for index, straight in enumerate(tube.straights):
        axes = straight.frame.matrix[:3, :3].T
        pieces.append((np.array(straight.frame.origin), axes, straight.length, False))
        for elbow in tube.elbows[index : index + 1]:
            spoke = straight.frame.apply((0, 0, straight.length)) - elbow.centre
            count = math.ceil(elbow.angle / _PIECE_OF_A_BEND)
            step = math.radians(elbow.angle) / count
            chord = 2 * tube.bend_radius * math.sin(step / 2)
            for piece in range(count):
                origin = elbow.centre + _turn(elbow, piece * step) @ spoke
                pieces.append((origin, axes @ _turn(elbow, (piece + 0.5) * step).T, chord, True))
    return CentreLine(*(np.array(column) for column in zip(*pieces, strict=True)))


def _turn(elbow: Elbow, angle: float) -> Array:
    upright = Placement.at(z=elbow.axis).matrix[:3, :3]
    return upright @ Placement.at(x=(math.cos(angle), math.sin(angle), 0)).matrix[:3, :3] @ upright.T
