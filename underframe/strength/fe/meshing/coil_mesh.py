"""A coil spring as a row of slices along its wire, and the faces on which it is seated.

A free mesher needs several times the elements, and fails in the narrow gap between the closed coils.
"""

import itertools
import math
from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Array, Z, as_point
from underframe.model.parts.coiled import Coiled
from underframe.model.places.faces import Face
from underframe.strength.fe.meshing.mesh import Mesh, grid_mesh

FIRST_SIZE = 0.6  # wires. It gives two cells across the wire
_SLICES_A_TURN = 32  # at that size
_PADS = 3  # on each ground face
_REST = 1 / 40  # turns: half the length of a rest
_BETWEEN_RESTS = 1 / 6  # turns: their pitch
_CORNER = math.pi / 4  # from the bottom of the section, where the grid's corners are
_ON = 1e-3  # mm


@dataclass(frozen=True, kw_only=True)
class Stretch(Face):
    """The wire's skin between two of its cross-sections; or, if `ground`, only the flat of it."""

    part: Coiled
    turns: tuple[float, float]
    ground: bool

    def contains(self, points: Array) -> Array:
        ends = self.part.centre(self.turns)
        along = self.part.section_axes(np.array(self.turns))[:, 2]
        between = ((points - ends[0]) @ along[0] > -_ON) & ((points - ends[1]) @ along[1] < _ON)
        if self.ground:
            return between & super().contains(points)
        between[between] = np.linalg.norm(self._arms(points[between]), axis=-1) < 0.505 * self.part.wire
        return between

    def normals(self, points: Array) -> Array:
        return super().normals(points) if self.ground else self._arms(points) / (self.part.wire / 2)

    def _arms(self, points: Array) -> Array:
        """From the nearest point of the centre line."""
        arms = points[:, None] - self.part.centre(np.linspace(*self.turns, 201))
        return arms[np.arange(len(points)), np.linalg.norm(arms, axis=-1).argmin(axis=1)]


def seat_faces(part: Coiled, end: str) -> list[Stretch]:
    """Of the "lower" or "upper" end: the ground face's pads, and where the closed coils rest on each other."""
    origin = as_point((0, 0, 0 if end == "lower" else part.free_length))
    return [
        Stretch(
            origin, Z, part=part, turns=(a, b) if end == "lower" else (part.coils - b, part.coils - a), ground=ground
        )
        for ground, spans in ((True, itertools.pairwise(_pad_bounds(part))), (False, _rests(part)))
        for a, b in spans
    ]


def _rests(part: Coiled) -> list[tuple[float, float]]:
    """From the end of the first turn, the wire lies on the turn before it for as long as it is closed."""
    count = math.floor((part.closed - 1) / _BETWEEN_RESTS + 1e-9) + 1
    middles = (part.closed - n * _BETWEEN_RESTS for n in reversed(range(count)))
    return [(middle - _REST, middle + _REST) for middle in middles]


def _pad_bounds(part: Coiled) -> list[float]:
    """They end where the flat becomes narrower than the grid's side."""
    return np.linspace(0, part.turns_ground_to((1 - math.cos(_CORNER)) / 2), _PADS + 1).tolist()


def coil_mesh(part: Coiled, size: float) -> Mesh:
    """In the part's own axes."""
    fineness = FIRST_SIZE * part.wire / size
    across = 2 * math.ceil(fineness - 1e-6)
    half = [*_pad_bounds(part), *itertools.chain(*_rests(part)), part.coils / 2]
    bounds = [*half, *(part.coils - turn for turn in half[-2::-1])]
    slices = (
        np.linspace(a, b, 2 * math.ceil((b - a) * _SLICES_A_TURN * fineness - 1e-6), endpoint=False)
        for a, b in itertools.pairwise(bounds)
    )
    turns = np.concatenate([*slices, [part.coils]])
    centres = part.centre(turns)
    axes = part.section_axes(turns)
    nodes = []
    for turn, centre, (outwards, upwards, _) in zip(turns, centres, axes, strict=True):
        side, height = (1, centre[2]) if turn < part.coils / 2 else (-1, part.free_length - centre[2])
        section = _section(across, height / (upwards[2] * part.wire / 2))
        section = (section if side > 0 else section[:, ::-1].conj())[..., None]
        nodes.append(centre + part.wire / 2 * (section.real * outwards + section.imag * upwards))
    return grid_mesh(np.array(nodes))


def _section(across: int, height: float) -> Array:
    """[outwards, upwards]: a square grid drawn over the unit circle, which is ground flat `height` below its centre."""
    share = np.linspace(0, 1, 2 * across + 1)
    corner = max(math.acos(min(height, 1)), _CORNER)
    third = (math.tau - 2 * corner) / 3

    def arc(start: float, sweep: float) -> Array:
        return -1j * np.exp(1j * (start + sweep * share))

    right = arc(corner, third)
    top = arc(-corner - third, -third)
    left = arc(-corner, -third)
    bottom = left[0] + (right[0] - left[0]) * share if corner > _CORNER else arc(-corner, 2 * corner)
    bottom = bottom.real + 1j * np.maximum(bottom.imag, -height)
    centre = 0.5j * (1 - min(height, 1))
    u, v = np.meshgrid(2 * share - 1, 2 * share - 1, indexing="ij")
    ring = np.maximum(np.maximum(abs(u), abs(v)), 1e-9)
    sides = [np.interp((along / ring + 1) / 2, share, side) for along, side in ((v, left), (v, right), (u, bottom))]
    rim = np.select([-u >= abs(v), u >= abs(v), v < 0], sides, np.interp((u / ring + 1) / 2, share, top))
    grid = centre + ring * (rim - centre)
    # Inner edges are straight, as an element that is bent without need is too stiff.
    grid[1::2, 2:-1:2] = (grid[:-1:2, 2:-1:2] + grid[2::2, 2:-1:2]) / 2
    grid[2:-1:2, 1::2] = (grid[2:-1:2, :-1:2] + grid[2:-1:2, 2::2]) / 2
    rising = np.indices((across, across)).sum(axis=0) % 2 == 0
    grid[1::2, 1::2] = (
        np.where(rising, grid[:-1:2, :-1:2] + grid[2::2, 2::2], grid[2::2, :-1:2] + grid[:-1:2, 2::2]) / 2
    )
    return grid
