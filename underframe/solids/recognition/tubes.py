"""Tubes and other lengths of stock: straight or bent, with their end cuts and their holes."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np

from underframe.model.errors import ShapeError
from underframe.model.geometry.placement import Array, Placement, Y, as_point, cross, unit
from underframe.model.parts.milled import Drilling
from underframe.model.parts.tube import COPE_GAP, Cope, EndCut, Mitre, Tube
from underframe.solids.recognition.holes import Bore
from underframe.solids.recognition.outlines import tidy, tidy_direction, tidy_point
from underframe.solids.recognition.proof import Guess
from underframe.solids.recognition.sections import sections_of
from underframe.solids.recognition.survey import Axis, Survey, are_parallel
from underframe.solids.recognition.task import Task
from underframe.solids.unfolding.surfaces import SAME, grid_of
from underframe.standards.stock import stock_sections

_DIRECTIONS_TRIED = 6
_LEAST_WALL = 0.6  # share of a straight tube's surface that runs along it
_MOST_CUT_FACES = 40


@dataclass(frozen=True, eq=False)
class _Elbow:
    axis: Axis
    radius: float
    corner: Array  # where its two straights would meet
    tangents: tuple[Array, Array]  # where they leave it


@dataclass(frozen=True, eq=False)
class _Ray:
    """The centre line, on its way out through one end."""

    start: Array
    direction: Array


def tubes(task: Task) -> Iterator[Guess]:
    survey = task.survey
    if elbows := _elbows(survey):
        yield from _bent(task, elbows)
        return
    ways = survey.directions[:_DIRECTIONS_TRIED]
    ways += [survey.across_from(way) for way in ways[:1]]
    ways += [cross(way, survey.across_from(way)) for way in ways[:1]]
    areas = [sum(survey.areas[face] for face in survey.faces if survey.runs_along(face, way)) for way in ways]
    if max(areas, default=0) < _LEAST_WALL * sum(survey.areas.values()):
        return
    along = ways[int(np.argmax(areas))]
    walls = _walls(survey, along)
    for section, axes in sections_of(survey, walls, along):
        middle = np.array(axes.origin) + along * ((survey.points.mean(axis=0) - axes.origin) @ along)
        others = [face for face in survey.faces if face not in walls]
        (start, end), cuts = _ends(task, others, (_Ray(middle, -along), _Ray(middle, along)))
        own = Placement.at(start, axes.direction(Y), along)
        yield _guess(task, own, [start, end], cuts, section=section)


def _walls(survey: Survey, along: Array) -> list[cq.Face]:
    return [face for face in survey.faces if survey.runs_along(face, along)]


def _elbows(survey: Survey) -> list[_Elbow]:
    groups = defaultdict(list)
    for face, torus in survey.tori.items():
        groups[torus.axis.key].append(face)
    elbows = []
    for faces in groups.values():
        tori = [survey.tori[face] for face in faces]
        axis = tori[0].axis
        radius = (min(each.major for each in tori) + max(each.major for each in tori)) / 2
        heights = [float(each.centre @ axis.direction) for each in tori]
        middle = axis.spokes(grid_of(faces[0])[0][:1])[0]
        axes = Placement.at(axis.at((min(heights) + max(heights)) / 2), axis.direction, middle)
        x, y, _ = axes.local(np.vstack([survey.rims[face] for face in faces])).T
        turns = np.arctan2(y, x)
        half = float(np.ptp(turns)) / 2
        if half > math.pi / 2 - SAME:
            return []

        def at(turn: float, distance: float, axes: Placement = axes) -> Array:
            return axes.apply((distance * math.cos(turn), distance * math.sin(turn), 0))

        tangents = (at(turns.min(), radius), at(turns.max(), radius))
        elbows.append(_Elbow(axis, radius, at(turns.min() + half, radius / math.cos(half)), tangents))
    return elbows


def _in_order(elbows: Sequence[_Elbow]) -> list[_Elbow]:
    """From one end, each with its tangents the same way round. Empty unless they make one open run."""

    def beyond(elbow: _Elbow, side: int) -> _Elbow | None:
        way = unit(elbow.tangents[side] - elbow.corner)
        ahead = [
            other if facing == 0 else replace(other, tangents=other.tangents[::-1])
            for other in elbows
            for facing in (0, 1)
            if other.axis is not elbow.axis
            and np.linalg.norm(cross(other.corner - elbow.corner, way)) < SAME
            and (other.corner - elbow.corner) @ way > 0 > (other.tangents[facing] - other.corner) @ way
            and are_parallel(unit(other.tangents[facing] - other.corner), way)
        ]
        return min(ahead, key=lambda other: math.dist(other.corner, elbow.corner), default=None)

    both_ways = (each for elbow in elbows for each in (elbow, replace(elbow, tangents=elbow.tangents[::-1])))
    run = [elbow for elbow in both_ways if not beyond(elbow, 0)][:1]
    while run and len(run) < len(elbows) and (onward := beyond(run[-1], 1)):
        run.append(onward)
    return run if len(run) == len(elbows) else []


def _bent(task: Task, elbows: Sequence[_Elbow]) -> Iterator[Guess]:
    survey = task.survey
    if not (run := _in_order(elbows)):
        return
    first, last = (
        _Ray(elbow.tangents[side], unit(elbow.tangents[side] - elbow.corner))
        for elbow, side in ((run[0], 0), (run[-1], 1))
    )
    along = -first.direction
    ways = [unit(tangent - elbow.corner) for elbow in run for tangent in elbow.tangents]
    bent = {face for face, axis in survey.axes.items() if any(axis.is_same(elbow.axis) for elbow in run)}
    walls = {face for way in ways for face in _walls(survey, way)} - bent

    def is_at_first_elbow(face: cq.Face) -> bool:
        offsets = survey.rims[face] - first.start
        return bool(((np.abs(offsets @ along) < SAME) & (np.linalg.norm(offsets, axis=1) < run[0].radius)).any())

    own_walls = [face for face in _walls(survey, along) if face not in bent and is_at_first_elbow(face)]
    # An end's face may run along another straight, and is then told from a wall by crossing its own.
    others = [
        face for face in survey.faces if face not in bent and (face not in walls or _is_an_end(survey, face, bent))
    ]
    (start, end), cuts = _ends(task, others, (first, last))
    for section, axes in sections_of(survey, own_walls, along):
        own = Placement.at(start, axes.direction(Y), along)
        path = [start, *(elbow.corner for elbow in run), end]
        yield _guess(task, own, path, cuts, section=section, bend_radius=tidy(run[0].radius))


def _is_an_end(survey: Survey, face: cq.Face, bent: set[cq.Face]) -> bool:
    return bent.isdisjoint(map(survey.across, survey.sides(face))) and not any(
        np.allclose(survey.normal(face, side.middle), survey.normal(survey.across(side), side.middle), atol=SAME)
        for side in survey.sides(face)
    )


def _ends(task: Task, faces: Sequence[cq.Face], rays: Sequence[_Ray]) -> tuple[list[Array], list[EndCut]]:
    """In the solid's axes. The largest face that looks out along a ray, and lies round it, speaks for that end."""
    survey = task.survey
    drilled = {face for bore in task.bores for face in bore.round.faces}
    cut = [face for face in faces if face not in drilled and (face in survey.planes or face in survey.cylinders)]
    if len(cut) > _MOST_CUT_FACES:
        raise ShapeError("it has too many faces for a tube")
    points = []
    cuts: list[EndCut] = []
    for ray in rays:
        line = Axis.through(ray.start, ray.direction)
        ahead = [
            face
            for face in cut
            if (survey.normals[face] @ ray.direction).mean() > SAME
            and (survey.rims[face].mean(axis=0) - ray.start) @ ray.direction > 0
        ]
        if not ahead:
            raise ShapeError("it has no end")
        nearest = min(float(line.radii(survey.rims[face]).max()) for face in ahead)
        round_it = (face for face in ahead if line.radii(survey.rims[face]).max() < 2 * nearest)
        point, end = _end(survey, max(round_it, key=survey.areas.__getitem__), ray)
        points.append(point)
        cuts.append(end)
    return points, cuts


def _end(survey: Survey, face: cq.Face, ray: _Ray) -> tuple[Array, EndCut]:
    if plane := survey.planes.get(face):
        point = ray.start + ray.direction * ((plane.point - ray.start) @ plane.normal) / (ray.direction @ plane.normal)
        return point, None if are_parallel(plane.normal, ray.direction) else Mitre(as_point(plane.normal))
    cylinder = survey.cylinders[face]
    ways = np.column_stack([ray.direction, -cylinder.axis])
    along, across = np.linalg.lstsq(ways, cylinder.origin - ray.start)[0]
    point = ray.start + ray.direction * along
    offset = cylinder.origin + cylinder.axis * across - point
    return point, Cope(as_point(cylinder.axis), tidy(2 * cylinder.radius), as_point(offset))


def _guess(task: Task, axes: Placement, path: Sequence[Array], cuts: Sequence[EndCut], **fields: object) -> Guess:
    """The tube runs along x of its `axes`, with its height along z."""
    first, last = (_cut_in(axes, cut) for cut in cuts)
    tube = Tube(
        name=task.name,
        material=task.material,
        path=tuple(tidy_point(axes.local(point)) for point in path),
        cuts=(first, last),
        holes=tuple(_hole(bore, axes) for bore in task.bores if not _is_its_bore(bore, path)),
        **fields,  # type: ignore[arg-type]
    )
    pairs = zip(cuts, tube.cuts, strict=True)
    is_eased = any(isinstance(a, Cope) and isinstance(b, Cope) and a.diameter == b.diameter for a, b in pairs)
    return Guess(tube, axes, allowance=SAME + COPE_GAP * is_eased)


def _cut_in(axes: Placement, cut: EndCut) -> EndCut:
    inwards = axes.inverse()
    if isinstance(cut, Cope):
        # Our copes have a gap. One that is modelled at the other tube's very size gets it too.
        sizes = (tidy(cut.diameter - 2 * COPE_GAP), cut.diameter)
        size = max(sizes, key=_likelihood)
        return Cope(tidy_direction(inwards.direction(cut.axis)), size, tidy_point(inwards.direction(cut.offset)))
    return cut and Mitre(tidy_direction(inwards.direction(cut.normal)))


def _likelihood(diameter: float) -> tuple[bool, ...]:
    """That a tube has this size."""
    stock = (each.width for series in ("CHS", "CHS in") for each in stock_sections(series))
    return any(math.isclose(diameter, each) for each in stock), float(diameter).is_integer()


def _is_its_bore(bore: Bore, path: Sequence[Array]) -> bool:
    return int((bore.round.axis.radii(np.array(path)) < SAME).sum()) > 1


def _hole(bore: Bore, axes: Placement) -> Drilling:
    hole = bore.drilling(axes)
    return replace(hole, depth=None) if bore.is_through else hole
