"""Thin walls as one layer of prisms, each of three tetrahedra. They are long wherever little happens along them."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.spatial import Delaunay

from underframe.model.geometry.placement import Array
from underframe.strength.fe.joints.rig.strips import Strip, Walls
from underframe.strength.fe.meshing import tetrahedra as tet
from underframe.strength.fe.meshing.mesh import Mesh, sound_mesh
from underframe.strength.fe.meshing.swept import stations

_LONGEST = 6.0  # times the size
_ON_A_CURVE = 0.6  # times the size
_ROUND_A_HOLE = 4  # edges at the least
_CLEAR_OF_A_HOLE = 0.45  # times the size, from its rim to the nearest other corner
_COLLAR = 2.0  # radii from its centre to a corner before each edge, whose triangle then has room for the curve
_NO_AREA = 1e-6  # mm²
_DECIMALS = 5


def prism_mesh(walls: Walls, size: float, spots: Array, grading: float) -> Mesh:
    """`size` is that across a wall. `spots` is [spot, 4]: places, and the size wanted along the tube at each."""
    wanted = np.column_stack([walls.frame.local(spots[:, :3])[:, 2], spots[:, 3]])
    along = stations((0.0, walls.length), _LONGEST * size, wanted, grading)
    sheets = [_sheet(strip, along, size) for strip in walls.strips]
    corners = [each.in_space(each.corners) for each in sheets]
    numbers = np.split(_numbered(np.vstack(corners), along), np.cumsum([len(each) for each in corners])[:-1])
    points = []
    elements = []
    for sheet, own in zip(sheets, numbers, strict=True):
        tetrahedra = _tetrahedra(sheet.triangles(own), own)
        points.append(sheet.nodes_of(tetrahedra))
        elements.append(own[tetrahedra])
    vertices = np.vstack(elements)
    ends = np.sort(vertices[:, tet.EDGES], axis=2)
    count = vertices.max() + 1
    names = np.hstack([vertices, count * (ends[..., 1] + 1) + ends[..., 0]])
    _, first, nodes = np.unique(names, return_index=True, return_inverse=True)
    return sound_mesh(walls.frame.apply(np.vstack(points).reshape(-1, 3)[first]), nodes.reshape(-1, 10))


@dataclass(frozen=True, eq=False)
class _Sheet:
    """A strip laid flat. Its corners are those on the outer face, and then the same on the inner one."""

    strip: Strip
    points: Array  # [point, 2]: across and along
    rims: Array  # of each point, the hole that it lies on, or −1
    columns: int  # of its grid

    @property
    def corners(self) -> Array:
        """[corner, 3]: across, along, and the share of the way through."""
        return np.vstack([np.insert(self.points, 2, through, axis=1) for through in (0.0, 1.0)])

    def in_space(self, places: Array) -> Array:
        section = self.strip.at(places[..., 0], places[..., 2])
        return np.stack([section.real, section.imag, places[..., 1]], axis=-1)

    def triangles(self, numbers: Array) -> Array:
        """Without holes, each cell is cut from its inner corner of lowest number, as a wall that stands on it is."""
        if self.strip.holes:
            found = Delaunay(self.points).simplices
            rims = self.rims[found]
            is_void = (rims[:, 0] >= 0) & (rims == rims[:, :1]).all(axis=1)
            is_flat = np.abs(np.linalg.det(np.diff(self.points[found], axis=1))) < _NO_AREA
            return found[~is_void & ~is_flat]
        grid = np.arange(len(self.points)).reshape(-1, self.columns)
        cells = np.stack([grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]], axis=-1).reshape(-1, 4)
        lowest = numbers[len(self.points) + cells].argmin(axis=1)
        cells = np.take_along_axis(cells, (lowest[:, None] + np.arange(4)) % 4, axis=1)
        return np.vstack([cells[:, [0, 1, 2]], cells[:, [0, 2, 3]]])

    def nodes_of(self, tetrahedra: Array) -> Array:
        """[element, 10, 3]. An edge between two points of a rim follows the hole."""
        places = tet.NODES @ self.corners[tetrahedra]
        rims = np.tile(self.rims, 2)[tetrahedra[:, tet.EDGES]]
        middles = places[:, 4:, :2]
        for index, (*centre, radius) in enumerate(self.strip.holes):
            is_on = (rims == index).all(axis=2)
            spokes = middles[is_on] - centre
            middles[is_on] = centre + radius * spokes / np.linalg.norm(spokes, axis=1, keepdims=True)
        return self.in_space(places)


def _sheet(strip: Strip, along: Array, size: float) -> _Sheet:
    count = math.ceil(strip.width / (size * (_ON_A_CURVE if strip.turn else 1)))
    grid = np.stack(np.meshgrid(np.linspace(0, strip.width, count + 1), along), axis=-1)
    is_kept = np.full(grid.shape[:2], True)
    rims = []
    collars = []
    for *centre, radius in strip.holes:
        clear = max(radius + _CLEAR_OF_A_HOLE * size, (_COLLAR + 1) * radius)
        is_kept[1:-1, 1:-1] &= np.linalg.norm(grid[1:-1, 1:-1] - centre, axis=2) > clear
        edges = max(_ROUND_A_HOLE, math.ceil(math.tau * radius / size))
        angles = np.arange(2 * edges) * math.pi / edges
        spokes = radius * np.column_stack([np.cos(angles), np.sin(angles)])
        rims.append(centre + spokes[1::2])
        collars += [(point, radius) for point in centre + _COLLAR * spokes[::2]]
    points = np.vstack([grid[is_kept], *rims])
    owners = np.repeat(np.arange(-1, len(rims)), [is_kept.sum(), *map(len, rims)])
    for point, radius in collars:
        is_within = min(*point, *(grid[-1, -1] - point)) > radius / 2
        if is_within and np.linalg.norm(points - point, axis=1).min() > radius:
            points = np.vstack([points, point])
            owners = np.append(owners, -1)
    return _Sheet(strip, points, rims=owners, columns=count + 1)


def _numbered(corners: Array, along: Array) -> Array:
    """One number for all in the same place. Every other station comes first, so that the diagonals alternate."""
    is_odd = np.searchsorted(along, corners[:, 2]) % 2
    return np.unique(np.column_stack([is_odd, corners.round(_DECIMALS) + 0.0]), axis=0, return_inverse=True)[1].ravel()


def _tetrahedra(triangles: Array, numbers: Array) -> Array:
    """Each side of a prism is cut from its corner of lowest number, so neighbours agree (Dompierre and others 1999)."""
    prisms = np.stack([triangles, triangles + len(numbers) // 2], axis=1)
    face, corner = np.divmod(numbers[prisms].reshape(-1, 6).argmin(axis=1), 3)
    faces = (face[:, None, None] + np.arange(2)[:, None]) % 2
    corners = (corner[:, None, None] + np.arange(3)) % 3
    prisms = prisms[np.arange(len(prisms))[:, None, None], faces, corners].reshape(-1, 6)
    rises = numbers[prisms[:, [1, 5]]].min(axis=1) < numbers[prisms[:, [2, 4]]].min(axis=1)
    one_way = prisms[:, [(0, 1, 2, 5), (0, 1, 5, 4), (0, 4, 5, 3)]]
    other_way = prisms[:, [(0, 1, 2, 4), (0, 4, 2, 5), (0, 4, 5, 3)]]
    return np.where(rises[:, None, None], one_way, other_way).reshape(-1, 4)
