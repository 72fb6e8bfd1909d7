"""The layers of metal that a bolt meets on its way, found from the parts' descriptions."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import TYPE_CHECKING

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.errors import ShapeError
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Array, Placement
from underframe.model.parts.tube import Tube
from underframe.model.places.surfaces import flat_faces, round_holes

if TYPE_CHECKING:
    from shapely import Polygon

TOUCHING = 0.05  # mm
_PARALLEL = 1 - 1e-6  # cosine
_IN_LINE = 0.05  # mm between two holes' axes
_RIM = 0.3  # mm of metal that must be left round a hole
_PROBES = 16


@dataclass(frozen=True, eq=False)
class Wall:
    """One thickness of a component on a bolt's axis, along the joint's z."""

    component: Component
    start: float
    end: float
    flat: "Polygon"  # in the joint's x and y
    hole: Frame | None  # that is there already


def ring(place: Array, diameter: float, z: float) -> Array:
    """Points on a circle about a bolt, in the joint's axes."""
    turns = np.linspace(0, 2 * np.pi, _PROBES, endpoint=False)
    circle = np.column_stack([np.cos(turns), np.sin(turns)]) * diameter / 2
    return np.column_stack([place + circle, np.full(_PROBES, z)])


def walls_on(component: Component, joint: Placement, place: Array, hole: float) -> list[Wall]:
    """All along the axis through `place`, in order. `hole` is the diameter that would be drilled."""
    import shapely

    faces = [(z, flat) for z, flat in _square_faces(component, joint) if shapely.intersects_xy(flat, *place)]
    levels = sorted({round(z, 6) for z, _ in faces})
    walls: list[Wall] = []
    for start, end in pairwise(levels):
        there = _hole_between(component, joint, place, start, end)
        diameter = (there.diameter if there else hole) + 2 * _RIM
        is_metal = component.metal.contains(joint.apply(ring(place, diameter, (start + end) / 2)))
        if is_metal.mean() > 0.5:
            flat = shapely.intersection_all([flat for z, flat in faces if round(z, 6) in (start, end)])
            walls.append(Wall(component, start, end, flat, there))
    return walls


def across_the_group(walls: Sequence[Wall]) -> Wall:
    """One wall from that of each bolt. They may lie on different flats, as on both sides of an I's web."""
    import shapely

    flats = {wall.flat.wkb: wall.flat for wall in walls}
    return walls[0] if len(flats) == 1 else replace(walls[0], flat=shapely.union_all(list(flats.values())))


def require_whole_rim(wall: Wall, joint: Placement, place: Array, hole: float) -> None:
    import shapely

    diameter = (wall.hole.diameter if wall.hole else hole) + 2 * _RIM
    if not wall.component.metal.contains(joint.apply(ring(place, diameter, (wall.start + wall.end) / 2))).all():
        raise ShapeError(
            f"a hole in {wall.component.name} would break into an edge, or into a hole that is not in line."
        )
    if not shapely.intersects_xy(wall.flat, *ring(place, diameter, 0)[:, :2].T).all():
        raise ShapeError(
            f"a bolt meets a wall, a bend or a rounded edge of {wall.component.name}. Move it onto the flat."
        )


def _square_faces(component: Component, joint: Placement) -> Iterator[tuple[float, "Polygon"]]:
    import shapely

    to_joint = joint.inverse() @ component.placement
    for face in flat_faces(component.part):
        at = to_joint @ face.placement
        if abs(at.matrix[2, 2]) > _PARALLEL and face.outline:
            points = at.apply([(x, y, 0) for x, y in face.outline.points()])
            yield at.origin[2], shapely.Polygon(points[:, :2])


def _hole_between(component: Component, joint: Placement, place: Array, start: float, end: float) -> Frame | None:
    to_joint = joint.inverse() @ component.placement
    for _, hole in round_holes(component.part):
        at = to_joint @ hole.placement
        low, high = sorted((at.origin[2], at.point((0, 0, -hole.depth))[2]))
        is_in_line = abs(at.matrix[2, 2]) > _PARALLEL and np.linalg.norm(place - at.origin[:2]) < _IN_LINE
        if is_in_line and low < end - TOUCHING and high > start + TOUCHING:
            return replace(hole, placement=at)
    return None


def stack_of(walls: Sequence[Sequence[Wall]], level: float, tapped: str) -> list[Wall]:
    """Of each component's walls, the bolt takes the one nearest to `level`, or both of a closed section."""
    taken: list[Wall] = []
    for own in walls:
        nearest = min(own, key=lambda wall: max(wall.start - level, level - wall.end, 0))
        part = nearest.component.part
        is_closed = isinstance(part, Tube) and part.section.is_hollow and nearest.component.name != tapped
        taken += own if is_closed else _run_with(own, nearest)
    return sorted(taken, key=lambda wall: wall.start)


def _run_with(walls: Sequence[Wall], one: Wall) -> list[Wall]:
    """Those that follow one another without a gap, as the members of a weldment may."""
    breaks = np.cumsum([0, *(after.start - before.end > TOUCHING for before, after in pairwise(walls))])
    runs = ([wall for _, wall in run] for _, run in groupby(zip(breaks, walls, strict=True), lambda each: each[0]))
    return next(run for run in runs if one in run)
