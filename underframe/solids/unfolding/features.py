"""All of a sheet body that is neither of its two sides: cut edges, and what is machined or pressed afterwards."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import cadquery as cq
import numpy as np
import shapely

from underframe.model.geometry.chaining import chained, groups_of
from underframe.model.geometry.contour import Edge, Point2
from underframe.model.geometry.placement import Array
from underframe.solids.unfolding.body import Side, triangles_of
from underframe.solids.unfolding.patches import Patch, Rolled, flat_edges, laid_by_nearest
from underframe.solids.unfolding.regions import joined, region_of
from underframe.solids.unfolding.skin import Skin
from underframe.solids.unfolding.surfaces import ALIGNED, SAME, Plane, grid_of

PROUD = 0.05  # mm beyond a side of the sheet, from which something stands out of it
_SQUARE = math.sin(math.radians(1))
# In a bend, other programs model a cut as it was made on the formed part, and so not square.
_SQUARE_IN_A_BEND = math.sin(math.radians(30))
_PROBES = [0.15, 0.5, 0.8]  # shares of an edge
_FINE_MESH = 0.001  # share of an edge's size
_FINE_ANGLE = 0.1  # radians


@dataclass(eq=False)
class Feature:
    """Faces that hang together: the part's edge, one hole, one pocket, one side of an emboss."""

    skin: Skin
    faces: list[cq.Face]
    front: list[Side] = field(default_factory=list)  # its edges that border that side
    back: list[Side] = field(default_factory=list)
    corners: list[Point2] = field(default_factory=list)  # of all its edges that have been laid flat

    @property
    def is_through(self) -> bool:
        return bool(self.front and self.back)

    @cached_property
    def uncut(self) -> list[cq.Face]:
        """The faces that a laser would not leave."""
        return [face for face in self.faces if not self.is_through or not self._is_wall(face)]

    @cached_property
    def heights(self) -> tuple[float, float]:
        """The least and the greatest that its edges reach, from the front."""
        body = self.skin.sheet.body
        found = [np.zeros(1)] if self.front else [np.array([-self.skin.sheet.thickness])]
        for face in self.uncut:
            points = np.vstack([side.at([0.0, *_PROBES]) for side in body.sides(face)])
            if len(body.sides(face)) <= 3 and face.geomType() == "SPHERE":  # a dome has no edge at its top
                points = np.vstack([points, grid_of(face)[0]])
            found.append(laid_by_nearest(self._patches_near(face), points)[1])
        return float(np.concatenate(found).min()), float(np.concatenate(found).max())

    @property
    def rise(self) -> float:
        """How far it stands out of a side that it borders."""
        low, high = self.heights
        return max(high if self.front else 0.0, -low - self.skin.sheet.thickness if self.back else 0.0, 0.0)

    def laid(self, sides: Sequence[Side]) -> list[Edge]:
        """Edges that border the sheet's sides, laid flat."""
        edges = [edge for side in sides for edge in flat_edges(self._patches_beside(side), side)]
        self.corners += [edge.start for edge in edges]
        return edges

    @cached_property
    def mouths(self) -> tuple[shapely.Geometry, shapely.Geometry]:
        """What it takes of the front and of the back."""
        return _enclosed(self.laid(self.front)), _enclosed(self.laid(self.back))

    @cached_property
    def shadow(self) -> shapely.Geometry:
        """Where its faces would stop the beam."""
        return joined(map(self._shadow_of, self.uncut))

    def is_level(self, face: cq.Face) -> bool:
        """Parallel to the sheet."""
        surface = self.skin.sheet.body.surfaces[face]
        return isinstance(surface, Plane) and any(abs(surface.normal @ each.normal) > ALIGNED for each in self._patches)

    def islands(self) -> list[Edge]:
        """The edges of what it leaves of the sheet's side, such as the middle of an O."""
        body = self.skin.sheet.body
        edges = []
        for face in filter(self.is_level, self.faces):
            height = laid_by_nearest(self._patches, body.sides(face)[0].ends)[1][0]
            if abs(height) < SAME and self.front:
                edges += [edge for side in body.sides(face) for edge in flat_edges(self._patches, side)]
        return edges

    @cached_property
    def _patches(self) -> list[Patch]:
        return list(dict.fromkeys(patch for side in (*self.front, *self.back) for patch in self._patches_beside(side)))

    def _patches_beside(self, side: Side) -> list[Patch]:
        face = self.skin.sheet.body.across(side)
        return [self.skin.patches[face]] if face in self.skin.patches else self.skin.backs.get(face, [])

    def _patches_near(self, face: cq.Face) -> list[Patch]:
        sides = self.skin.sheet.body.sides(face)
        return list(dict.fromkeys(patch for side in sides for patch in self._patches_beside(side))) or self._patches

    def _leans(self, side: Side, patches: list[Patch]) -> list[tuple[float, Patch]]:
        """At places along an edge: the cosine between its face's normal and the sheet's, and the patch there."""
        body = self.skin.sheet.body
        points = side.at(_PROBES[1:2] if isinstance(body.surfaces[side.face], Plane) else _PROBES)
        nearest = laid_by_nearest(patches, points)[2] if len(patches) > 1 else [0] * len(points)
        homes = zip(points, (patches[index] for index in nearest), strict=True)
        return [(float(body.normal(side.face, point) @ patch.up(point)), patch) for point, patch in homes]

    def _is_wall(self, face: cq.Face) -> bool:
        body = self.skin.sheet.body
        bordering = [side for side in body.sides(face) if self._patches_beside(side)]
        leans = (
            lean
            for side in bordering or body.sides(face)
            for lean in self._leans(side, self._patches_beside(side) or self._patches)
        )
        return all(abs(lean) < (_SQUARE_IN_A_BEND if isinstance(patch, Rolled) else _SQUARE) for lean, patch in leans)

    def _shadow_of(self, face: cq.Face) -> shapely.Geometry:
        body = self.skin.sheet.body
        patches = self._patches_near(face)
        leans = [lean for side in body.sides(face) for lean, _ in self._leans(side, patches)]
        # The shadow of a face that turns under, as a round nose does, is wider than that of its edges.
        if min(leans) < -_SQUARE_IN_A_BEND / 2 and max(leans) > _SQUARE_IN_A_BEND / 2:
            return _mesh_shadow(patches, triangles_of(face, _FINE_MESH, _FINE_ANGLE))
        shadow = shapely.Polygon()
        for wire in body.wires[face]:
            edges = [edge for side in wire for edge in flat_edges(patches, side)]
            self.corners += [edge.start for edge in edges]
            shadow = shadow.symmetric_difference(region_of(edges))
        return shadow


def _enclosed(edges: list[Edge]) -> shapely.Geometry:
    return joined(region_of(list(contour.edges())) for contour in chained(edges, 2 * SAME).closed)


def _mesh_shadow(patches: list[Patch], triangles: Array) -> shapely.Geometry:
    places = laid_by_nearest(patches, triangles.reshape(-1, 3))[0].reshape(-1, 3)
    polygons = shapely.polygons(np.stack([places.real, places.imag], axis=-1))
    return shapely.union_all(polygons[shapely.area(polygons) > SAME**4], grid_size=SAME**3)


def features_of(skin: Skin) -> tuple[Feature, list[Feature]]:
    """The part's edge, and the others."""
    body = skin.sheet.body
    faces = [face for face in body.faces if not skin.has(face)]
    index = {face: number for number, face in enumerate(faces)}
    pairs = [
        (index[f], index[body.across(side)]) for f in faces for side in body.sides(f) if body.across(side) in index
    ]
    groups = defaultdict(list)
    for face, group in zip(faces, groups_of(len(faces), pairs), strict=True):
        groups[group].append(face)
    features = []
    for group_faces in groups.values():
        sides = [side for face in group_faces for side in body.sides(face)]
        front = [side for side in sides if body.across(side) in skin.patches]
        back = [side for side in sides if body.across(side) in skin.backs]
        features += [Feature(skin, group_faces, front, back)] if front or back else []

    def leftmost(feature: Feature) -> float:
        laid = (skin.patches[body.across(side)].laid(side.at([0.0, 0.25, 0.5, 0.75]))[0] for side in feature.front)
        return min((float(places.real.min()) for places in laid), default=math.inf)

    outer = {side.edge for face in skin.patches for side in body.wires[face][0]}
    edge = min((each for each in features if any(side.edge in outer for side in each.front)), key=leftmost)
    return edge, [feature for feature in features if feature is not edge]
