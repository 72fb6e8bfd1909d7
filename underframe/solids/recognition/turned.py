"""Turned parts, with their keyways, their splines and a circle of holes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import cadquery as cq
import numpy as np

from underframe.model.geometry.contour import Edge
from underframe.model.geometry.placement import Array, Placement, cross, unit
from underframe.model.parts.sculpted import Flanged, HoleCircle
from underframe.model.parts.turned import Keyway, Splined, Step, Turned, stations
from underframe.solids.recognition.holes import Round
from underframe.solids.recognition.outlines import meridian_of, tidy
from underframe.solids.recognition.proof import Guess
from underframe.solids.recognition.survey import Axis, Survey, are_parallel, key_of
from underframe.solids.recognition.task import Task
from underframe.solids.unfolding.surfaces import SAME, grid_of
from underframe.standards.splines import spline

_NEAR = SAME / 5
_LONGEST_CHAMFER = 6.0  # mm; a longer one is dimensioned as a cone
_FEWEST_TEETH = 6
_FLANGE = "flange"


@dataclass(frozen=True)
class _Piece:
    """Of the half section, with the faces that it stands for."""

    edge: Edge
    faces: tuple[cq.Face, ...]

    @property
    def start(self) -> float:
        return self.edge.start[0]

    @property
    def end(self) -> float:
        return self.edge.end[0]

    @property
    def radius(self) -> float:
        return self.edge.at(0.5)[1]

    @property
    def is_cylinder(self) -> bool:
        return not self.edge.bulge and abs(self.edge.start[1] - self.edge.end[1]) < _NEAR


def turned_parts(task: Task) -> Iterator[Guess]:
    survey = task.survey
    if (axis := task.spindle) is None:
        return
    outside, bore = (_pieces(task, axis, outwards) for outwards in (1, -1))
    shown = [*_uppermost(outside, 1), *_uppermost(bore, -1)]
    along = survey.points @ axis.direction
    start = min(float(along.min()), *(piece.start for piece in shown))
    end = max(float(along.max()), *(piece.end for piece in shown))
    fields: dict[str, Any] = {
        "name": task.name,
        "material": task.material,
        "outside": _steps([each for each in outside if each in shown], start, end, outwards=1),
        "bore": _steps([each for each in bore if each in shown], start, end, outwards=-1) if bore else (),
    }
    origin = axis.at(start)
    plain = Turned(**fields)
    roots = [(each, each in bore) for each in (*outside, *bore) if each not in shown]
    holes = [each for each in task.rounds if each.is_hollow and not axis.is_same(each.axis)]
    flats = [face for face in survey.planes if survey.runs_along(face, axis.direction)]
    if holes:
        yield from _flanged(plain, holes, axis, origin)
    elif roots or flats:
        floors = [face for face in flats if _is_a_floor(survey, face)]
        teeth = [_splined(survey, plain, root, axis, start, is_inside) for root, is_inside in roots]
        if None in teeth or not (teeth or floors):
            return
        side = cross(survey.planes[floors[0]].normal, axis.direction) if floors else _tooth(survey, *roots[0], axis)
        axes = Placement.along(origin, axis.direction, side)
        keyways = tuple(_keyway(survey, plain, floor, axes) for floor in floors)
        yield Guess(replace(plain, keyways=keyways, splines=tuple(filter(None, teeth))), axes)
    else:
        yield Guess(plain, Placement.along(origin, axis.direction))


def _pieces(task: Task, axis: Axis, outwards: int) -> list[_Piece]:
    """Of the outside, or for −1 of the bore, in order. A length with a fit or a thread stays a step of its own."""
    survey = task.survey
    pieces = []
    for face in survey.axes:
        if edge := meridian_of(survey, face, axis):
            points, normals = grid_of(face)
            if outwards * (axis.spokes(points[:1])[0] @ normals[0]) > 0:
                pieces.append(_Piece(edge, (face,)))
    joined: list[_Piece] = []
    for piece in sorted(pieces, key=lambda each: each.start):
        earlier = next((each for each in reversed(joined) if _runs_into(each, piece, task.specified)), None)
        if earlier is None:
            joined.append(piece)
        else:
            edge = replace(earlier.edge, end=max(earlier.edge.end, piece.edge.end))
            joined[joined.index(earlier)] = _Piece(edge, (*earlier.faces, *piece.faces))
    return joined


def _runs_into(first: _Piece, second: _Piece, specified: set[cq.Face]) -> bool:
    if all(math.dist(first.edge.at(share), second.edge.at(share)) < _NEAR for share in (0, 0.5, 1)):
        return True
    is_level = first.is_cylinder and second.is_cylinder and abs(first.radius - second.radius) < _NEAR
    is_apart = not specified.isdisjoint((*first.faces, *second.faces))
    return is_level and second.start < first.end + (-_NEAR if is_apart else _NEAR)


def _uppermost(pieces: Sequence[_Piece], outwards: int) -> Iterator[_Piece]:
    """Without the roots of teeth."""
    for piece in pieces:
        beside = (each for each in pieces if min(each.end, piece.end) - max(each.start, piece.start) > SAME)
        is_under = any(outwards * (each.radius - piece.radius) > SAME and each.is_cylinder for each in beside)
        if not (piece.is_cylinder and is_under):
            yield piece


def _steps(pieces: Sequence[_Piece], start: float, end: float, outwards: int) -> tuple[Step, ...]:
    """What no piece covers is solid."""
    steps = []
    reached = 0.0
    for piece in pieces:
        if piece.start - start > reached + SAME:
            steps.append(Step(tidy(piece.start - start) - reached, 0.0))
            reached += steps[-1].length
        last = tidy((end if end - piece.end < SAME else piece.end) - start)
        steps.append(_step(piece, last - reached))
        reached = last
    if tidy(end - start) > reached:
        steps.append(Step(tidy(end - start) - reached, 0.0))
    return _with_corners(steps, outwards)


def _step(piece: _Piece, length: float) -> Step:
    edge = piece.edge
    step = Step(tidy(length), tidy(2 * edge.start[1]))
    if piece.is_cylinder:
        return step
    step = replace(step, to=tidy(2 * edge.end[1]))
    if not edge.bulge:
        return step
    return replace(step, ball=True) if abs(edge.centre[1]) < SAME else replace(step, radius=tidy(edge.radius))


def _with_corners(steps: Sequence[Step], outwards: int) -> tuple[Step, ...]:
    """Each cylinder takes in the chamfers and the fillets at its ends."""
    row = list(steps)
    for at_end in (True, False):
        for index in reversed(range(len(row) - 1)):
            body, corner = row[index : index + 2] if at_end else row[index : index + 2][::-1]
            if whole := _with_corner(body, corner, at_end, outwards):
                row[index : index + 2] = [whole]
    return tuple(row)


def _with_corner(body: Step, corner: Step, at_end: bool, outwards: int) -> Step | None:
    near, far = (corner.diameter, corner.end_diameter)[:: 1 if at_end else -1]
    rise = outwards * (far - near) / 2
    size = corner.length
    if body.to is not None or not body.diameter or body.corners[at_end] or corner.ball:
        return None
    if abs(near - body.diameter) > _NEAR or abs(abs(rise) - size) > _NEAR:
        return None
    longer = replace(body, length=tidy(body.length + size))
    if rise < 0 and not corner.radius and size <= _LONGEST_CHAMFER:
        return replace(longer, chamfers=(body.chamfers[0], size) if at_end else (size, body.chamfers[1]))
    if rise > 0 and corner.radius and abs(corner.radius - size) < _NEAR:
        return replace(longer, fillets=(body.fillets[0], size) if at_end else (size, body.fillets[1]))
    return None


def _flanged(plain: Turned, holes: Sequence[Round], axis: Axis, origin: Array) -> Iterator[Guess]:
    first = holes[0]
    spoke = axis.spokes(first.axis.origin[None])[0]
    if len({key_of([each.diameter], 2) for each in holes}) > 1 or not are_parallel(
        first.axis.direction, axis.direction
    ):
        return
    middle = (first.axis.at((first.low + first.high) / 2) - origin) @ axis.direction
    outside = tuple(
        replace(step, name=_FLANGE) if x <= middle < x + step.length else step for x, step in stations(plain.outside)
    )
    circle = HoleCircle(_FLANGE, len(holes), tidy(2 * float(np.linalg.norm(spoke))), first.diameter)
    part = Flanged(name=plain.name, material=plain.material, outside=outside, bore=plain.bore, circle=circle)
    yield Guess(part, Placement.along(origin, axis.direction, spoke))


def _is_a_floor(survey: Survey, face: cq.Face) -> bool:
    """A keyway's has the cutter's round ends."""
    ends = (each for each in map(survey.across, survey.sides(face)) if each in survey.cylinders)
    return any(are_parallel(survey.cylinders[each].axis, survey.planes[face].normal) for each in ends)


def _keyway(survey: Survey, plain: Turned, floor: cq.Face, axes: Placement) -> Keyway:
    rim = axes.local(survey.rims[floor])
    length, width, _ = np.ptp(rim, axis=0)
    start = rim[:, 0].min()
    depth = plain.diameters_at(start + length / 2)[0] / 2 - rim[0, 2]
    return Keyway(start=tidy(start), length=tidy(length), width=tidy(width), depth=tidy(depth))


def _splined(survey: Survey, plain: Turned, root: _Piece, axis: Axis, start: float, is_inside: bool) -> Splined | None:
    """Only one of DIN 5480's proportions, whose teeth are as deep as its module."""
    outside, bore = plain.diameters_at((root.start + root.end) / 2 - start)
    module = round(abs(2 * root.radius - (bore if is_inside else outside)) / 2, 3)
    if len(root.faces) < _FEWEST_TEETH:
        return None
    size = spline(round(2 * root.radius + (0 if is_inside else 2.2 * module), 3), module, teeth=len(root.faces))
    is_at_start = root.start - start <= start + plain.length - root.end
    length = root.end - start if is_at_start else start + plain.length - root.start
    found = Splined(size, "start" if is_at_start else "end", tidy(length), internal=is_inside)
    run_outs = [each for each in map(survey.across, survey.sides(root.faces[0])) if each in survey.tori]
    if run_outs and not is_inside:
        arbor = survey.tori[run_outs[0]].axis
        distance = abs((arbor.origin - axis.origin) @ unit(cross(arbor.direction, axis.direction)))
        return replace(found, cutter_radius=round(float(distance - root.radius), 3))
    return found


def _tooth(survey: Survey, root: _Piece, is_inside: bool, axis: Axis) -> Array:
    """The direction of a shaft's tooth, or of a hub's space."""
    spoke = unit(axis.spokes(grid_of(root.faces[0])[0][:1])[0])
    turn = 0 if is_inside else math.pi / len(root.faces)
    return spoke * math.cos(turn) + cross(axis.direction, spoke) * math.sin(turn)
