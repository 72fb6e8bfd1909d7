"""A gear as an even grid of triangles, for pictures. The kernel's slivers on a helical flank draw as speckles."""

import math

import numpy as np
import shapely

from underframe.model.geometry.placement import Array
from underframe.model.parts.gear import Gear
from underframe.model.parts.gear_profile import all_round
from underframe.solids.meshing import CHORD_ERROR, Mesh, joined

_POINTS = 7  # on each curve of the section
_TURN = 0.02  # radians between two sections of a helical gear


def gear_mesh(part: Gear) -> Mesh:
    """Without the chamfers of its bore."""
    outline = np.concatenate([curve[:-1] for curve in all_round(part.teeth, _POINTS)])
    hole = np.array(part.hole().reversed().points(CHORD_ERROR)) @ (1, 1j)
    stations = np.linspace(0, part.width, math.ceil(abs(part.teeth.twist) * part.width / _TURN) + 2)
    sections = np.outer(np.exp(1j * part.teeth.twist * (stations - part.width / 2)), outline)
    ends = (_end(0.0, sections[0], hole, -1), _end(part.width, sections[-1], hole, 1))
    return joined([_wall(stations, sections), _wall(stations[[0, -1]], np.array([hole, hole])), *ends])


def _wall(stations: Array, sections: Array) -> Mesh:
    grid = np.arange(sections.size).reshape(sections.shape)
    beside = np.roll(grid, -1, axis=1)
    halves = ((grid[:-1], beside[:-1], beside[1:]), (grid[:-1], beside[1:], grid[1:]))
    vertices = np.column_stack([np.repeat(stations, sections.shape[1]), sections.real.ravel(), sections.imag.ravel()])
    return Mesh(vertices, np.concatenate([np.stack(half, axis=2).reshape(-1, 3) for half in halves]))


def _end(x: float, outline: Array, hole: Array, outwards: int) -> Mesh:
    face = shapely.Polygon(np.c_[outline.real, outline.imag], [np.c_[hole.real, hole.imag]])
    pieces = shapely.orient_polygons(shapely.constrained_delaunay_triangles(face), exterior_cw=outwards < 0)
    corners = shapely.get_coordinates(pieces).reshape(-1, 4, 2)[:, :3].reshape(-1, 2)
    corners, index = np.unique(corners, return_inverse=True, axis=0)
    return Mesh(np.column_stack([np.full(len(corners), x), corners]), index.reshape(-1, 3))
