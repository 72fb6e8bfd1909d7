"""Hidden-line removal on triangle meshes: exact for the mesh, and far quicker than the CAD kernel's."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from underframe.export.drawing.views.view import Sight
from underframe.model.geometry.placement import Array, Placement
from underframe.solids.meshing import CHORD_ERROR, Mesh

_SHALLOWEST = math.radians(4)
_CREASE = math.radians(20)  # neighbouring triangles of a smooth face differ by less
_BEHIND = 2.5 * CHORD_ERROR  # two meshes that touch may overlap by twice their error
_EDGE_ON = 1e-5
_WELD = 4  # decimals to which vertices are the same
_SHORTEST = 0.05  # mm of a line that is worth drawing
_BATCH = 2000  # segments at a time, to bound the memory
_FIRST_PASS = 300  # the largest triangles hide most, and spare the search among the rest


@dataclass(frozen=True, eq=False)
class Body:
    vertices: Array
    triangles: Array
    normals: Array
    edges: Array  # two vertices each
    sides: Array  # the two triangles of each edge
    sharp: Array
    tangent: Array  # where two faces meet without a crease

    def moved(self, placement: Placement) -> "Body":
        normals = self.normals @ placement.matrix[:3, :3].T
        return replace(self, vertices=placement.apply(self.vertices), normals=normals)

    def lines(self, sight: Sight, far_side: bool = False) -> Array:
        """Its creases and silhouettes, as pairs of points in the sight's axes."""
        front = (self.normals @ sight.towards > _EDGE_ON)[self.sides]
        back = (self.normals @ sight.towards < -_EDGE_ON)[self.sides]
        drawn = (front[:, 0] != front[:, 1]) | (self.sharp & (far_side | ~back.all(axis=1)))
        ends = seen(self.vertices, sight)[self.edges[drawn]]
        return ends[np.abs(ends[:, 0, :2] - ends[:, 1, :2]).max(axis=1) > _EDGE_ON]

    def silhouette(self, sight: Sight) -> shapely.Geometry:
        """With its holes filled."""
        front = (self.normals @ sight.towards > _EDGE_ON)[self.sides]
        rim = seen(self.vertices, sight)[self.edges[front[:, 0] != front[:, 1]]][..., :2]
        noded = shapely.union_all(shapely.line_merge(shapely.multilinestrings(rim)), grid_size=_SHORTEST)
        return shapely.union_all(shapely.get_parts(shapely.polygonize(shapely.get_parts(noded))))

    def hull(self, sight: Sight) -> shapely.Geometry:
        return shapely.linestrings(seen(self.vertices, sight)[:, :2]).convex_hull


def seen(points: Array, sight: Sight) -> Array:
    """Right, up, and towards the eye."""
    return points @ np.array([sight.right, sight.up, sight.towards]).T


def body_of(mesh: Mesh) -> Body:
    _, first, index = np.unique(np.round(mesh.vertices, _WELD) + 0.0, axis=0, return_index=True, return_inverse=True)
    vertices = mesh.vertices[first]
    triangles = index.ravel()[mesh.triangles]
    corners = vertices[triangles]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    sizes = np.linalg.norm(normals, axis=1)
    triangles = triangles[sizes > 0]
    normals = normals[sizes > 0] / sizes[sizes > 0, None]
    ends = np.sort(np.stack([triangles, np.roll(triangles, -1, axis=1)], axis=2).reshape(-1, 2), axis=1)
    keys = ends[:, 0] * len(vertices) + ends[:, 1]
    order = np.argsort(keys, kind="stable")
    _, starts, counts = np.unique(keys[order], return_index=True, return_counts=True)
    sides = np.column_stack([order[starts], order[starts + counts - 1]]) // 3
    angles = np.arccos(np.einsum("ij,ij->i", normals[sides[:, 0]], normals[sides[:, 1]]).clip(-1, 1))
    faces = _face_numbers(mesh)[sizes > 0][sides]
    # Where two faces meet, a shallow crease shows by being steeper than either face's own facets.
    facets = np.zeros(faces.max(initial=0) + 1)
    within = faces[:, 0] == faces[:, 1]
    np.maximum.at(facets, faces[within, 0], angles[within])
    sharp = angles > np.minimum(facets[faces].sum(axis=1) + _SHALLOWEST, _CREASE)
    return Body(
        vertices=vertices,
        triangles=triangles,
        normals=normals,
        edges=ends[order[starts]],
        sides=sides,
        sharp=sharp,
        tangent=~sharp & ~within,
    )


def _face_numbers(mesh: Mesh) -> Array:
    """Of each triangle. A face's triangles share vertices with one another, and with no others."""
    links = (mesh.triangles[:, :2].ravel(), mesh.triangles[:, 1:].ravel())
    graph = coo_array((np.ones(len(links[0])), links), shape=(len(mesh.vertices),) * 2)
    return connected_components(graph, directed=False)[1][mesh.triangles[:, 0]]


class _Screen:
    """Triangles, each as four linear functions that are all positive at the points that it hides."""

    def __init__(self, corners: Array, normals: Array) -> None:
        flat = corners[..., :2]
        sides = np.roll(flat, -1, axis=1) - flat
        inwards = sides[..., ::-1] * (-1, 1) / np.linalg.norm(sides, axis=2, keepdims=True)
        self.planes = np.zeros((len(corners), 4, 4))
        self.planes[:, :3, :2] = inwards
        self.planes[:, :3, 3] = _EDGE_ON - (inwards * flat).sum(axis=2)  # a little over, so that no seam leaks
        self.planes[:, 3, :3] = -normals
        self.planes[:, 3, 3] = (normals * corners[:, 0]).sum(axis=1) - _BEHIND
        self.nearest = corners[..., 2].max(axis=1)
        self.tree = shapely.STRtree(shapely.box(*(flat.min(axis=1) - _EDGE_ON).T, *(flat.max(axis=1) + _EDGE_ON).T))

    def covered(self, segments: Array) -> tuple[Array, Array, Array]:
        """Indices of segments, and the shares of their length from which and to which they are hidden."""
        which, triangle = self.tree.query(shapely.linestrings(segments[..., :2]))
        ahead = self.nearest[triangle] > segments[..., 2].min(axis=1)[which] + _BEHIND
        which = which[ahead]
        triangle = triangle[ahead]
        ends = np.concatenate([segments, np.ones((len(segments), 2, 1))], axis=2).transpose(0, 2, 1)
        values = self.planes[triangle] @ ends[which]
        positive = values > 0
        touched = (positive[..., 0] | positive[..., 1]).all(axis=1)
        which = which[touched]
        start = values[touched, :, 0]
        end = values[touched, :, 1]
        crossing = start / np.where(start == end, 1.0, start - end)
        low = np.where(start <= 0, crossing, 0.0).max(axis=1)
        high = np.where(end <= 0, crossing, 1.0).min(axis=1)
        return which[low < high], low[low < high], high[low < high]


class Scene:
    """Bodies seen from one side."""

    def __init__(self, bodies: Sequence[Body], sight: Sight) -> None:
        self.bodies = bodies
        self.sight = sight
        fronts = [body.normals @ sight.towards > _EDGE_ON for body in bodies]
        pairs = list(zip(bodies, fronts, strict=True))
        corners = np.concatenate([seen(body.vertices, sight)[body.triangles[front]] for body, front in pairs])
        normals = seen(np.concatenate([body.normals[front] for body, front in pairs]), sight)
        a = corners[:, 1] - corners[:, 0]
        b = corners[:, 2] - corners[:, 0]
        order = np.argsort(a[:, 1] * b[:, 0] - a[:, 0] * b[:, 1], kind="stable")
        passes = np.split(order, [_FIRST_PASS, 10 * _FIRST_PASS])
        self._screens = [_Screen(corners[each], normals[each]) for each in passes if len(each)]

    def unhidden(self, segments: Array) -> tuple[Array, Array]:
        """The pieces of `segments` that show, and which segment each came from."""
        origins = np.arange(len(segments))
        for screen in self._screens:
            starts = range(0, len(segments), _BATCH)
            parts = [
                _uncovered(segments[at : at + _BATCH], *screen.covered(segments[at : at + _BATCH])) for at in starts
            ]
            if parts:
                origins = np.concatenate([origins[at + which] for at, (_, which) in zip(starts, parts, strict=True)])
                segments = np.concatenate([pieces for pieces, _ in parts])
        return segments, origins

    def shows(self, points: Array) -> Array:
        """Whether each point, given in the sight's axes, is in plain view."""
        return np.isin(np.arange(len(points)), self.unhidden(np.stack([points, points], axis=1))[1])

    @cached_property
    def visible(self) -> tuple[Array, Array]:
        """The segments that show, and the index of the body that each belongs to."""
        lines = [body.lines(self.sight) for body in self.bodies]
        segments, origins = self.unhidden(np.concatenate(lines))
        return segments, np.repeat(np.arange(len(lines)), [len(each) for each in lines])[origins]

    @cached_property
    def outlines(self) -> list[list[complex]]:
        return chained(self.visible[0])

    @cached_property
    def tangents(self) -> list[list[complex]]:
        lines = [seen(body.vertices, self.sight)[body.edges[body.tangent]] for body in self.bodies]
        return chained(self.unhidden(np.concatenate(lines))[0])

    @cached_property
    def hidden(self) -> list[list[complex]]:
        """The lines that do not show, less those right behind lines that do."""
        every = np.concatenate([body.lines(self.sight, far_side=True) for body in self.bodies])
        shown = shapely.line_merge(shapely.multilinestrings(self.visible[0][..., :2])).buffer(2 * _BEHIND, quad_segs=1)
        rest = shapely.union_all(shapely.linestrings(every[..., :2]), grid_size=_SHORTEST / 10).difference(shown)
        return [path for path in paths_of(shapely.line_merge(rest)) if abs(np.diff(path)).sum() > 10 * _BEHIND]


def _uncovered(segments: Array, which: Array, low: Array, high: Array) -> tuple[Array, Array]:
    # All the segments are laid on one line, segment n from 2n to 2n + 1, with the stretches between them covered.
    bases = 2.0 * np.arange(len(segments) + 1)
    starts = np.concatenate([bases - 1, 2 * which + low])
    ends = np.concatenate([bases, 2 * which + high])
    order = np.argsort(starts, kind="stable")
    opens = np.maximum.accumulate(ends[order])[:-1]
    closes = starts[order][1:]
    gap = closes - opens > _EDGE_ON
    kept = ((opens[gap] + closes[gap]) // 4).astype(int)
    shares = np.column_stack([opens[gap], closes[gap]]) - 2 * kept[:, None]
    first = segments[kept, :1]
    return first + (segments[kept, 1:] - first) * shares[..., None], kept


def chained(segments: Array) -> list[list[complex]]:
    """Segments joined into as few paths as they allow, with doubles dropped."""
    ends = np.round(segments[..., :2], _WELD - 1) @ np.array([1, 1j])
    ends = np.unique(np.sort(ends[ends[:, 0] != ends[:, 1]], axis=1), axis=0)
    if not len(ends):
        return []
    return paths_of(shapely.line_merge(shapely.multilinestrings(np.stack([ends.real, ends.imag], axis=2))))


def paths_of(lines: shapely.Geometry) -> list[list[complex]]:
    parts = shapely.get_parts(lines)
    parts = shapely.simplify(parts[shapely.length(parts) > 3 * _SHORTEST], _SHORTEST / 10, preserve_topology=False)
    points, index = shapely.get_coordinates(parts, return_index=True)
    paths = np.split(points @ np.array([1, 1j]), np.flatnonzero(np.diff(index)) + 1)
    return [path.tolist() for path in paths if len(path) > 1]
