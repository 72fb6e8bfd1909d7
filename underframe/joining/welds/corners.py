"""What lies round a point of an edge: the part's own metal, the other part's, and the air that a weld would fill."""

from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.model.places.metal import Metal

_PROBES = 72
_STEP = 360 / _PROBES  # degrees
_COARSE = 9  # every so many probes are tried first
_LARGEST_RADIUS = 1.0  # mm
_RADIUS_IN_WALLS = 0.6
_WIDEST_GAP = 20.0  # degrees of air elsewhere on the circle, where the parts should touch
_OPEN_CORNER = 90.0  # two square edges that meet along a line leave this much air on each side


@dataclass(frozen=True)
class Corners:
    """A row for each point. Where the parts do not meet, the angle is 0."""

    angles: Array  # degrees of air between them
    own_faces: Array  # unit vectors from the root along the face of the edge's own part
    other_faces: Array
    openings: Array  # half-way between the two, through the air
    into_own: Array  # square to each of those faces, into the metal
    into_other: Array
    radii: Array  # mm at which they were found


def corners_at(points: Array, tangents: Array, acrosses: Array, walls: Array, metals: tuple[Metal, Metal]) -> Corners:
    """Tries points on a small circle round each edge. The edge's own metal comes first in `metals`."""
    first, second = _plane_square_to(tangents, acrosses)
    radii = np.minimum(_LARGEST_RADIUS, _RADIUS_IN_WALLS * walls)
    turns = np.radians((np.arange(_PROBES) + 0.5) * _STEP)[:, None]
    circles = points[:, None] + radii[:, None, None] * (
        np.cos(turns) * first[:, None] + np.sin(turns) * second[:, None]
    )
    near = metals[1].contains(circles[:, ::_COARSE]).any(axis=1)
    starts = np.zeros(len(points))
    sweeps = np.zeros(len(points))
    if near.any():
        starts[near], sweeps[near] = _air(metals[0].contains(circles[near]), metals[1].contains(circles[near]))

    def towards(degrees: Array) -> Array:
        angles = np.radians(degrees)[:, None]
        return np.cos(angles) * first + np.sin(angles) * second

    square = 90 * np.sign(sweeps)
    return Corners(
        angles=np.abs(sweeps),
        own_faces=towards(starts),
        other_faces=towards(starts + sweeps),
        openings=towards(starts + sweeps / 2),
        into_own=towards(starts - square),
        into_other=towards(starts + sweeps + square),
        radii=radii,
    )


def _plane_square_to(tangents: Array, acrosses: Array) -> tuple[Array, Array]:
    second = np.cross(tangents, acrosses)
    along = np.linalg.norm(second, axis=1) < 0.1  # the hint is no help there
    second[along] = np.cross(tangents[along], np.roll(acrosses[along], 1, axis=1) * (1, -1, 1) + (0.3, 0.2, 0.1))
    second /= np.linalg.norm(second, axis=1, keepdims=True)
    return np.cross(second, tangents), second


def _air(own: Array, other: Array) -> tuple[Array, Array]:
    """The widest arc of air from the own metal to the other: where it starts, and its signed size, in degrees."""
    air = ~(own | other)
    twice = np.tile(air, 2)
    index = np.arange(2 * _PROBES)
    run = index - np.maximum.accumulate(np.where(twice, -1, index), axis=1)  # of air, up to each probe
    last = run.argmax(axis=1)
    count = np.minimum(run.max(axis=1), _PROBES)
    rows = np.arange(len(air))
    before = (last - count) % _PROBES
    after = (last + 1) % _PROBES
    forwards = own[rows, before] & other[rows, after]
    backwards = other[rows, before] & own[rows, after]
    width = count * _STEP
    elsewhere = air.sum(axis=1) * _STEP - width
    is_open_corner = (width == _OPEN_CORNER) & (elsewhere == _OPEN_CORNER)
    meet = ((elsewhere <= _WIDEST_GAP) | is_open_corner) & (count > 0)
    sweeps = np.select([meet & forwards, meet & backwards], [width, -width], 0.0)
    return np.where(forwards, before + 1, after) * _STEP, sweeps
