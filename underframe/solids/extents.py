"""Sizes read off solids, as a rule and a square would take them."""

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise

import cadquery as cq
import numpy as np
import shapely

from underframe.cache import remembered
from underframe.model.assembly import Placed
from underframe.model.geometry.placement import Array, Placement, Point, as_point, unit
from underframe.model.parts.weldment import Weldment
from underframe.solids import properties
from underframe.solids.meshing import mesh_of
from underframe.solids.primitives import moved
from underframe.solids.solid import Piece, pieces_of

SIDE_VIEW = (0, 2)
_DECIMALS = 4
_SLIVER = 1e-6  # mm²
Pieces = list[tuple[Piece, Placement]]


def pieces_in_place(placed: Placed, *members: str) -> Pieces:
    """All of its bodies, or the members whose names start with one of `members`."""
    chosen = (piece for piece in pieces_of(placed.part) if piece.name.startswith(members or ""))
    return [(piece, placed.placement @ piece.placement) for piece in chosen]


def solids_in_place(placed: Placed, *members: str) -> list[cq.Shape]:
    return [moved(piece.solid, placement) for piece, placement in pieces_in_place(placed, *members)]


def vertices_in_place(placed: Placed, *members: str) -> Array:
    return np.vstack([at.apply(mesh_of(piece.brep).vertices) for piece, at in pieces_in_place(placed, *members)])


def reach(pieces: Pieces, direction: Point) -> float:
    """How far the furthest point lies along `direction`."""
    turn = Placement.at(z=direction).inverse()
    return max(_highest(piece, turn @ at) for piece, at in pieces)


def _highest(piece: Piece, at: Placement) -> float:
    turned = Placement(np.block([[at.matrix[:3, :3], np.zeros((3, 1))], [0, 0, 0, 1]]))
    return at.origin[2] + remembered(lambda: moved(piece.solid, turned).BoundingBox().zmax, "top", piece.brep, turned)


def edge_radii(pieces: Pieces, end: Point, sides: Iterable[Point]) -> Iterator[float]:
    """Of the edges between the outermost face towards `end` and those square to it: how far each is from sharp."""
    along = reach(pieces, end)
    for side in sides:
        across = reach(pieces, as_point(unit(np.add(end, side))))
        yield (along + reach(pieces, side) - math.sqrt(2) * across) / (2 - math.sqrt(2))


def silhouette(placed: Placed, axes: tuple[int, int], *members: str) -> shapely.Geometry:
    """Its shadow on the plane of two of the vehicle's axes."""
    meshes = (mesh_of(piece.brep).moved(at) for piece, at in pieces_in_place(placed, *members))
    corners = np.vstack([mesh.vertices[mesh.triangles][..., axes] for mesh in meshes]).round(_DECIMALS)
    corners = corners[np.linalg.det(corners[:, 1:] - corners[:, :1]) > _SLIVER]  # those behind cast the same shadow
    edges = {(tuple(a), tuple(b)) for one in corners.tolist() for a, b in pairwise([*one, one[0]])}
    rims = shapely.line_merge(shapely.multilinestrings(sorted(e for e in edges if e[::-1] not in edges)))
    cells = shapely.get_parts(shapely.polygonize(shapely.get_parts(shapely.union_all(rims, grid_size=10**-_DECIMALS))))
    shaded = shapely.STRtree(shapely.polygons(corners)).query(shapely.point_on_surface(cells), "intersects")[0]
    return shapely.union_all(cells[np.unique(shaded)])


def centre_of_gravity(placed: Placed) -> Point:
    part = placed.part
    pieces = pieces_in_place(placed)
    parts = [member.part for member in part.members] if isinstance(part, Weldment) else [part]
    masses = [each.material.mass(piece.volume) for each, (piece, _) in zip(parts, pieces, strict=True)]
    centroids = [at.point(properties.centroid(piece.solid).toTuple()) for piece, at in pieces]
    return as_point(np.average(centroids, 0, masses))
