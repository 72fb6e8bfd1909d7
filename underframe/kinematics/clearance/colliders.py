"""Solids made ready for quick distance queries: a box for a first bound, and a mesh for the distance itself."""

import hashlib
import itertools
import uuid
from dataclasses import dataclass
from functools import cached_property
from weakref import WeakKeyDictionary

import cadquery as cq
import fcl
import numpy as np
import shapely

from underframe.cache.keys import key_of
from underframe.model.assembly import Placed
from underframe.model.geometry.placement import Array, Placement, Point, as_point, unit
from underframe.solids.brep import Brep
from underframe.solids.meshing import CHORD_ERROR, Mesh, mesh_of
from underframe.solids.primitives import moved
from underframe.solids.solid import pieces_of

MESH_ERROR = 2 * CHORD_ERROR  # in a distance between two meshes
SIGNS = np.array(list(itertools.product((-1, 1), repeat=3)))
_trees: WeakKeyDictionary[Mesh, fcl.BVHModel] = WeakKeyDictionary()


@dataclass(frozen=True, eq=False)
class Collider:
    """One solid of an assembly, at the design position."""

    name: str  # of the placed part that it is, or is a member of
    solid: cq.Shape | Brep
    placement: Placement
    is_round: bool = False  # about its own x axis

    @property
    def mesh(self) -> Mesh:
        return mesh_of(self.solid)

    @cached_property
    def _key(self) -> bytes:
        return (key_of((self.solid, self.placement)) or uuid.uuid4().hex).encode()

    def key_at(self, pose: Array) -> bytes:
        """The same, in any run, only for the very same solid in the very same place."""
        return hashlib.sha256(self._key + pose.tobytes()).digest()[:16]

    @cached_property
    def box(self) -> Array:
        """The centre and the three half edges of a box round the solid, one a row."""
        low = self.mesh.vertices.min(axis=0)
        high = self.mesh.vertices.max(axis=0)
        edges = self.placement.matrix[:3, :3].T * ((high - low) / 2 + CHORD_ERROR)[:, None]
        return np.vstack([self.placement.apply((low + high) / 2), edges])

    @cached_property
    def markers(self) -> Array:
        """Eight points and a vector, as [9, 4]. The solid moves no further than the worst point plus the vector.

        They are the box's corners. For a round solid, whose spin changes nothing, they are the ends of its axis, and
        the axis scaled to its radius.
        """
        centre = self.box[0]
        edges = self.box[1:]
        points = centre + (SIGNS[:, :1] * edges[0] if self.is_round else SIGNS @ edges)
        vector = unit(edges[0]) * np.linalg.norm(edges[1]) * self.is_round
        return np.vstack([np.column_stack([points, np.ones(8)]), (*vector, 0)])

    @cached_property
    def _object(self) -> fcl.CollisionObject:
        if (mesh := self.mesh) not in _trees:
            _trees[mesh] = tree_of(mesh.vertices, mesh.triangles)
        return fcl.CollisionObject(_trees[mesh])

    def matrix(self, pose: Array | None = None) -> Array:
        return self.placement.matrix if pose is None else pose @ self.placement.matrix

    def posed(self, pose: Array | None = None) -> fcl.CollisionObject:
        matrix = self.matrix(pose)
        self._object.setTransform(fcl.Transform(matrix[:3, :3], matrix[:3, 3]))
        return self._object

    def exact(self, pose: Array | None = None) -> cq.Shape:
        solid = self.solid.solid() if isinstance(self.solid, Brep) else self.solid
        return moved(solid, self.placement if pose is None else Placement(pose) @ self.placement)


def tree_of(vertices: Array, triangles: Array) -> fcl.BVHModel:
    tree = fcl.BVHModel()
    tree.beginModel(len(vertices), len(triangles))
    tree.addSubModel(vertices, triangles)
    tree.endModel()
    return tree


def colliders_of(placed: Placed) -> list[Collider]:
    return [
        Collider(placed.name, piece.brep, placed.placement @ piece.placement, piece.is_round)
        for piece in pieces_of(placed.part)
    ]


def arrangement(first: Collider, second: Collider) -> tuple[int, int, bytes]:
    """The same for every repeat of the same two solids in the same relative position."""
    relative = (first.placement.inverse() @ second.placement).matrix.round(6) + 0.0
    return id(first.solid), id(second.solid), relative.tobytes()


def mesh_distance(first: fcl.CollisionObject, second: fcl.CollisionObject) -> float:
    """Between the surfaces, so a body wholly inside another is missed: see `encloses`."""
    return max(fcl.distance(first, second), 0.0)


def nearest_mesh_points(first: Collider, second: Collider, poses: tuple[Array, Array]) -> tuple[Point, Point]:
    """Of solids that collide, twice a point that is in both. fcl's own nearest points mean nothing then."""
    posed = first.posed(poses[0]), second.posed(poses[1])
    collision = fcl.CollisionResult()
    if fcl.collide(*posed, fcl.CollisionRequest(enable_contact=True), collision):
        contact = collision.contacts[0]
        point = _common_point(_triangle(first, poses[0], contact.b1), _triangle(second, poses[1], contact.b2))
        return point, point
    inside = enclosed_point(first, second, poses) or enclosed_point(second, first, (poses[1], poses[0]))
    if inside:
        return inside, inside
    nearest = fcl.DistanceResult()
    fcl.distance(*posed, fcl.DistanceRequest(enable_nearest_points=True), nearest)
    return as_point(nearest.nearest_points[0]), as_point(nearest.nearest_points[1])


def _triangle(collider: Collider, pose: Array, index: int) -> Array:
    return Placement(collider.matrix(pose)).apply(collider.mesh.vertices[collider.mesh.triangles[index]])


def _common_point(first: Array, second: Array) -> Point:
    """Of two triangles that meet: weights on the corners of each, summing to 1, that give the same point."""
    from scipy.optimize import nnls

    origin = first.mean(axis=0)
    same_point = np.hstack([(first - origin).T, -(second - origin).T])
    sums = np.kron(np.eye(2), np.ones(3))
    weights, _ = nnls(np.vstack([same_point, sums]), np.array([0, 0, 0, 1, 1.0]))
    return as_point(weights[:3] @ first / weights[:3].sum())


def touches(first: fcl.CollisionObject, second: fcl.CollisionObject) -> bool:
    return fcl.collide(first, second, fcl.CollisionRequest(), fcl.CollisionResult()) > 0


def box_gaps(first: Array, second: Array) -> Array:
    """A lower bound on the distance between boxes [..., 4, 3]: their widest gap along any of their six normals."""
    first, second = np.broadcast_arrays(first, second)
    edges = np.concatenate([first[..., 1:, :], second[..., 1:, :]], axis=-2)
    normals = edges / np.linalg.norm(edges, axis=-1, keepdims=True)
    apart = np.abs(normals @ (second[..., 0, :] - first[..., 0, :])[..., None])[..., 0]
    return (apart - np.abs(normals @ edges.swapaxes(-1, -2)).sum(axis=-1)).max(axis=-1)


def near_pairs(colliders: list[Collider], within: float) -> list[tuple[float, Collider, Collider]]:
    """The pairs whose boxes are less than `within` apart, with that gap, nearest first. Not every pair is tried."""
    boxes = np.array([collider.box for collider in colliders])
    reach = np.abs(boxes[:, 1:]).sum(axis=1) + max(within, 0) / 2
    widest = np.argsort(-np.ptp(boxes[:, 0], axis=0) / reach.mean(axis=0))[:2]
    plans = shapely.box(*(boxes[:, 0] - reach)[:, widest].T, *(boxes[:, 0] + reach)[:, widest].T)
    first, second = shapely.STRtree(plans).query(plans)
    near = (first < second) & (np.abs(boxes[first, 0] - boxes[second, 0]) <= reach[first] + reach[second]).all(axis=1)
    first = first[near]
    second = second[near]
    gaps = box_gaps(boxes[first], boxes[second])
    return [
        (gaps[i], colliders[first[i]], colliders[second[i]])
        for i in np.argsort(gaps, kind="stable")
        if gaps[i] < within
    ]


def encloses(outer: Collider, inner: Collider) -> bool:
    """Whether a point of `inner` is inside `outer`, at the design position."""
    return enclosed_point(outer, inner, (None, None)) is not None


def enclosed_point(outer: Collider, inner: Collider, poses: tuple[Array | None, Array | None]) -> Point | None:
    """One point of each of `inner`'s lumps is tried, which is enough unless the surfaces cross."""
    points = Placement(inner.matrix(poses[1])).apply(inner.mesh.lump_points)
    seen = Placement(outer.matrix(poses[0])).inverse().apply(points)
    return next((as_point(point) for point, own in zip(points, seen, strict=True) if _is_inside(outer, own)), None)


def holds(outer: Collider, point: Array) -> bool:
    """Whether the point, in vehicle axes, is inside it at the design position."""
    centre = outer.box[0]
    edges = outer.box[1:]
    in_box = (np.abs(edges @ (point - centre)) <= (edges**2).sum(axis=1)).all()
    return bool(in_box) and _is_inside(outer, outer.placement.inverse().apply(point))


def _is_inside(outer: Collider, point: Array) -> bool:
    if (point < outer.mesh.vertices.min(axis=0)).any() or (point > outer.mesh.vertices.max(axis=0)).any():
        return False
    # Seen from inside, the triangles' solid angles add up to a whole sphere; from outside, to nothing.
    a, b, c = (outer.mesh.vertices[outer.mesh.triangles] - point).swapaxes(0, 1)
    la, lb, lc = np.linalg.norm([a, b, c], axis=-1)
    spread = la * lb * lc + (a * b).sum(1) * lc + (b * c).sum(1) * la + (c * a).sum(1) * lb
    return bool(abs(np.arctan2((a * np.cross(b, c)).sum(1), spread).sum()) > np.pi)
