"""The pockets, steps and turned recesses that take a blank down to a solid.

Every face that the blank still buries suggests some cuts. Those that would take metal are dropped. Of the rest, the one
that lays bare most of the surface is taken, until none is left buried. All that needs points only, and no kernel.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import cadquery as cq
import numpy as np
import shapely

from underframe.model.geometry.chaining import chained
from underframe.model.geometry.contour import Contour, Edge, circle
from underframe.model.geometry.placement import ORIGIN, Array, Placement, X, Y, Z
from underframe.model.parts.milled import Drilling, Pocket, Turning
from underframe.solids.recognition.outlines import closings, contour_in, meridian_of, tidy, tidy_contour, wall_in
from underframe.solids.recognition.survey import PARALLEL, Axis, Survey, are_parallel, key_of
from underframe.solids.unfolding.body import Body
from underframe.solids.unfolding.surfaces import SAME

Removal = Drilling | Pocket | Turning

_OFF_A_FACE = 3 * SAME
_CHORD_ERROR = SAME / 4
_RUN_OUT = 2.0  # mm past the blank, of a cut that is open to the side
_MOST_CUTS = 60  # more would make no drawing that can be read
_MOST_ISLANDS = 6
# The sides that a cutter may come from, the likeliest first, each with its x.
_SIDES = ((Z, X), ((0, 0, -1), (-1, 0, 0)), ((0, -1, 0), X), ((-1, 0, 0), (0, -1, 0)), (Y, (-1, 0, 0)), (X, Y))


def within(cut: Removal, points: Array, margin: float = 0.0) -> Array:
    """Which points lie in the cut, by more than the margin."""
    if isinstance(cut, Turning):
        along, y, z = Placement.along(cut.start, cut.direction).local(points).T
        half = cut.section.polygon(_CHORD_ERROR)
        # Mirrored, so that the axis is no edge.
        area = shapely.union(half, shapely.transform(half, lambda each: each * (1, -1)))
        return shapely.intersects_xy(area.buffer(-margin) if margin else area, along, np.hypot(y, z))
    if isinstance(cut, Drilling):
        x, y, depth = Placement.at(cut.start, cut.direction).local(points).T
        return (
            (depth > margin) & (depth < (cut.depth or np.inf) - margin) & (np.hypot(x, y) < cut.diameter / 2 - margin)
        )
    x, y, height = cut.face.local(points).T
    inside: Array = -height < cut.depth - margin
    area = cut.contour.polygon(_CHORD_ERROR)
    inside[inside] = shapely.intersects_xy(area.buffer(-margin) if margin else area, x[inside], y[inside])
    return inside


@dataclass(frozen=True, eq=False)
class Clearing:
    """A solid in the axes of its blank."""

    survey: Survey
    axes: Placement
    box: Array
    is_turned: bool = False  # about z

    @cached_property
    def air(self) -> Array:
        """A point just off each sample."""
        return self.axes.local(self.survey.samples.points + _OFF_A_FACE * self.survey.samples.normals)

    @cached_property
    def surface(self) -> Array:
        return self.axes.local(self.survey.points)

    @cached_property
    def _metal(self) -> Array:
        return self.axes.local(self.survey.samples.points - _OFF_A_FACE * self.survey.samples.normals)

    def cuts(self, outline: Contour, made: Sequence[Removal]) -> list[Removal] | None:
        """Those that are needed beside the ones `made`. None if no cuts will do."""
        x, y, z = self.air.T
        buried = shapely.intersects_xy(outline.polygon(_CHORD_ERROR), x, y) & (z > 0) & (z < self.box[1, 2])
        for cut in made:
            buried &= ~within(cut, self.air)
        taken: list[Removal] = []
        while buried.any():
            faces = [self.survey.faces[index] for index in np.unique(self.survey.samples.owners[buried])]
            offers = [(cut, within(cut, self.air)) for cut in self._suggested(faces) if self._spares_the_metal(cut)]
            before = len(taken)
            while offers and (best := max(offers, key=lambda offer: (offer[1] & buried).sum()))[1][buried].any():
                taken.append(best[0])
                buried &= ~best[1]
            if len(taken) == before or len(taken) > _MOST_CUTS:
                return None
        return taken

    def _spares_the_metal(self, cut: Removal) -> bool:
        contour = cut.section if isinstance(cut, Turning) else cut.contour if isinstance(cut, Pocket) else circle(1)
        if len(contour.vertices) < 2 or contour.area < SAME**2 or not contour.polygon(_CHORD_ERROR).is_valid:
            return False
        return not (within(cut, self._metal).any() or within(cut, self.surface, 2 * SAME).any())

    def _suggested(self, faces: Sequence[cq.Face]) -> Iterator[Removal]:
        if self.is_turned:
            yield from self._turnings(faces)
        for way, across in _SIDES:
            turned = Placement.at(z=way, x=across)
            box = np.sort(turned.local(self.box), axis=0)
            face = turned @ Placement.at((0, 0, box[1, 2]))
            yield from self._behind_walls(faces, face, box)
            yield from self._over_floors(faces, face)

    def _turnings(self, faces: Sequence[cq.Face]) -> Iterator[Turning]:
        axis = Axis.through(np.array(self.axes.origin), np.array(self.axes.direction(Z)))
        start = float(np.dot(self.axes.origin, axis.direction))
        meridians = filter(None, (meridian_of(self.survey, face, axis) for face in faces))
        edges = [Edge((e.start[0] - start, e.start[1]), (e.end[0] - start, e.end[1]), e.bulge) for e in meridians]
        for section in _contours(edges, -_RUN_OUT, complex(self.box[1, 2] + _RUN_OUT, self.box[1, 0] + _RUN_OUT)):
            yield Turning(ORIGIN, Z, section, name="recess")

    def _behind_walls(self, faces: Sequence[cq.Face], face: Placement, box: Array) -> Iterator[Pocket]:
        axes = self.axes @ face
        through = tidy(np.ptp(box[:, 2]))
        for walls in self._runs(faces, np.array(axes.direction(Z))):
            deepest = tidy(-min(axes.local(self.survey.rims[wall])[:, 2].min() for wall in walls))
            edges = [edge for wall in walls for edge in wall_in(axes, self.survey, wall)]
            low, high = (complex(*corner[:2]) for corner in box)
            for contour in _contours(edges, low - _RUN_OUT * (1 + 1j), high + _RUN_OUT * (1 + 1j)):
                yield from (Pocket(contour, depth, face) for depth in dict.fromkeys((through, deepest)) if depth > SAME)

    def _runs(self, faces: Sequence[cq.Face], way: Array) -> Iterator[list[cq.Face]]:
        """The walls that meet one another in upright edges."""
        left = dict.fromkeys(face for face in faces if self.survey.runs_along(face, way))
        while left:
            run = [left.popitem()[0]]
            for wall in run:
                for side in self.survey.sides(wall):
                    other = self.survey.across(side)
                    if other in left and side.direction is not None and are_parallel(side.direction, way):
                        del left[other]
                        run.append(other)
            yield run

    def _over_floors(self, faces: Sequence[cq.Face], face: Placement) -> Iterator[Pocket]:
        axes = self.axes @ face
        for floor in faces:
            plane = self.survey.planes.get(floor)
            if plane and plane.normal @ axes.direction(Z) > PARALLEL and (depth := -axes.local(plane.point)[2]) > SAME:
                yield from (Pocket(contour, tidy(depth), face) for contour in self._round_islands(floor, axes))

    def _round_islands(self, floor: cq.Face, axes: Placement) -> Iterator[Contour]:
        """A pocket has no islands, so its floor is parted through the middle of each."""
        outer, *inner = self.survey.wires[floor]
        level = axes.local(self.survey.planes[floor].point)[2]
        tops = (axes.local(self.survey.rims[self.survey.across(wire[0])])[:, 2].max() for wire in inner)
        islands = [wire for wire, top in zip(inner, tops, strict=True) if top > level + SAME]
        if not islands:
            yield contour_in(axes, outer)
        elif len(islands) <= _MOST_ISLANDS:
            middles = (np.mean(np.reshape(contour_in(axes, wire).bounds, (2, 2))[:, 0]) for wire in islands)
            reach = 4 * float(np.linalg.norm(np.ptp(self.box, axis=0)))
            stations = {key_of([x], 2): axes.point((x, 0, level)) for x in middles}.values()
            knives = [cq.Face.makePlane(reach, reach, point, axes.direction(X)) for point in stations]
            for wires in Body(floor.copy().split(*knives)).wires.values():
                yield contour_in(axes, wires[0])


def _contours(edges: Sequence[Edge], low: complex, high: complex) -> Iterator[Contour]:
    """All that these edges could bound within a box."""
    once = {key_of((*edge.at(0.5), edge.length), 2): edge for edge in edges if edge.length > SAME}
    chains = chained(list(once.values()), SAME)
    closed = (contour for chain in chains.open for contour in closings(chain, low, high))
    return (tidy_contour(each) for each in (*chains.closed, *closed) if len(each.vertices) > 1 and each.area > SAME**2)
