"""A coil spring as an even grid of triangles. The kernel takes a hundred times as long over the same surface."""

import math

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.model.parts.coiled import Coiled

_TRIAL_SECTIONS = 4000  # a turn
_ERROR_EACH_WAY = 0.4  # of the whole: along the wire, and round it. The rest is for the triangles' twist


def wire_mesh(part: Coiled, error: float) -> list[tuple[Array, Array]]:
    """Vertices and triangles of each face, all within `error` of the solid's surface."""
    along, around = (
        2 * math.acos(1 - min(_ERROR_EACH_WAY * error / radius, 0.03))
        for radius in ((part.diameter + part.wire) / 2, part.wire / 2)
    )
    count = 2 * math.ceil(math.pi / around)  # even, so that the two halves' points meet in the middle
    faces = []
    for upper in (False, True):
        trial = (np.linspace(0, 0.5, math.ceil(_TRIAL_SECTIONS * part.coils / 2)) + upper / 2) * part.coils
        left = _unground(part, trial, upper)[1]
        # Sections crowd where the ground face widens quickly.
        paces = np.cumsum([0, *(math.tau * np.diff(trial) / along + 4 * np.abs(np.diff(left)) / around)])
        turns = np.interp(np.linspace(0, paces[-1], math.ceil(paces[-1]) + 1), paces, trial)
        middle, left = _unground(part, turns, upper)
        angles = middle[:, None] + left[:, None] * np.linspace(-1, 1, count + 1)
        across = np.stack([np.cos(angles), np.sin(angles)], axis=-1) @ part.section_axes(turns)[:, :2]
        rings = part.centre(turns)[:, None] + part.wire / 2 * across
        ground = np.flatnonzero(left < math.pi)
        flat = rings[max(ground[0] - 1, 0) : ground[-1] + 2, [-1, 0]]
        faces += [_grid(rings), _grid(flat), _fan(rings[-1, ::-1] if upper else rings[0])]
    return faces if part.hand == "right" else [(vertices, triangles[:, ::-1]) for vertices, triangles in faces]


def _unground(part: Coiled, turns: Array, upper: bool) -> tuple[Array, Array]:
    """The middle of the arc that grinding leaves of each section, and half of its angle."""
    slope = part.section_axes(turns)[:, :2, 2] @ (1, 1j) * (-1 if upper else 1)
    height = part.centre(turns)[:, 2]
    inside = part.free_length - height if upper else height
    return np.unwrap(np.angle(slope)), np.arccos(np.clip(-inside / (np.abs(slope) * part.wire / 2), -1, 1))


def _grid(points: Array) -> tuple[Array, Array]:
    index = np.arange(points.size // 3).reshape(points.shape[:2])
    a = index[:-1, :-1]
    b = index[1:, :-1]
    c = index[1:, 1:]
    d = index[:-1, 1:]
    vertices = points.reshape(-1, 3)
    triangles = np.stack([a, b, c, a, c, d], axis=-1).reshape(-1, 3)
    sides = np.linalg.norm(vertices[triangles] - vertices[np.roll(triangles, 1, axis=1)], axis=-1)
    return vertices, triangles[sides.min(axis=1) > 1e-9]  # a ground face ends in a point


def _fan(points: Array) -> tuple[Array, Array]:
    second = np.arange(1, len(points) - 1)
    return points, np.column_stack([np.zeros_like(second), second, second + 1])
