"""Milled blocks, and turned parts that are milled or drilled afterwards."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from underframe.model.geometry.contour import Contour, circle, rectangle
from underframe.model.geometry.placement import Array, Placement, Z, cross
from underframe.model.parts.foreign import Countersunk, TurnedAndMilled
from underframe.model.parts.milled import Drilling, Turning
from underframe.solids import primitives
from underframe.solids.recognition.holes import Bore, recess_of, sink_notes, sinks_of
from underframe.solids.recognition.outlines import box_in, contour_in, cornered, meridian_of, tidy, tidy_point
from underframe.solids.recognition.pockets import Clearing
from underframe.solids.recognition.proof import Guess
from underframe.solids.recognition.survey import Survey, upright
from underframe.solids.recognition.task import Task
from underframe.solids.unfolding.body import Body
from underframe.solids.unfolding.surfaces import SAME

_LEAST_TURNED = 0.15  # share of the surface that is the turned outside of a part that is made from bar
_MOST_OFF_BAR = 1.5  # times its largest turned radius, that such a part may reach: a hexagon's corners do


def milled_parts(task: Task) -> Iterator[Guess]:
    """The one with the fewest cuts first. One from the side counts twice."""
    survey = task.survey
    guesses: list[tuple[int, int, Guess]] = []
    for first in survey.directions[:1]:
        second = survey.across_from(first)
        for up in (first, second, upright(cross(first, second))):
            axes, size = cornered(survey, with_base_down(survey, up))
            clearing = Clearing(survey, axes, np.array([(0, 0, 0), size]))
            if part := _cleared(task, clearing, _outline(clearing), Countersunk):
                sideways = sum(abs(cut.heading[2]) != 1 for cut in part.cuts)
                if not sideways:
                    yield Guess(part, axes)
                else:
                    guesses.append((len(part.cuts) + sideways, len(guesses), Guess(part, axes)))
    yield from (guess for _, _, guess in sorted(guesses))


def turned_and_milled_parts(task: Task) -> Iterator[Guess]:
    survey = task.survey
    if (axis := task.spindle) is None:
        return
    outside = [face for face, own in survey.axes.items() if axis.is_same(own)]
    outside = [face for face in outside if not getattr(survey.surfaces[face], "is_hollow", False)]
    edges = list(filter(None, (meridian_of(survey, face, axis) for face in outside)))
    turned = max((edge.at(share)[1] for edge in edges for share in (0, 0.5, 1)), default=0.0)
    radius = max(turned, float(axis.radii(survey.points).max()))
    share = sum(map(survey.areas.__getitem__, outside)) / sum(survey.areas.values())
    is_round = radius < turned + SAME and any(not each.is_hollow and axis.is_same(each.axis) for each in task.rounds)
    if not is_round and (share < _LEAST_TURNED or radius > _MOST_OFF_BAR * turned):
        return
    axes = Placement.at(axis.origin, axis.direction, survey.across_from(axis.direction))
    low, high = box_in(axes, survey)[:, 2]
    axes = axes @ Placement.at((0, 0, low))
    radius = tidy(turned if radius < turned + SAME else radius)
    box = np.array([(-radius, -radius, 0), (radius, radius, tidy(high - low))])
    part = _cleared(task, Clearing(survey, axes, box, is_turned=True), circle(2 * radius), TurnedAndMilled)
    if part and (is_round or any(isinstance(cut, Turning) for cut in part.cuts)):
        yield Guess(part, axes)


def with_base_down(survey: Survey, way: Array) -> Array:
    """The one of ±way from which more is cut: the largest face square to it then looks down."""
    levels = survey.points @ way
    areas = {1: 0.0, -1: 0.0}
    for face in (each for each in survey.planes if survey.is_square_to(each, way)):
        level = survey.planes[face].point @ way
        areas[1] += survey.areas[face] * (level < levels.min() + SAME)
        areas[-1] += survey.areas[face] * (level > levels.max() - SAME)
    return -way if areas[-1] > areas[1] + SAME else way


def _outline(clearing: Clearing) -> Contour:
    """Its shadow, where its level faces give that; or else its bounds."""
    survey = clearing.survey
    up = np.array(clearing.axes.direction(Z))
    level = [face for face in survey.planes if survey.is_square_to(face, up)]
    contours = [contour_in(clearing.axes, survey.wires[face][0]) for face in level]

    def holds_all(contour: Contour) -> bool:
        area = contour.polygon(SAME / 4).buffer(SAME)
        return bool(shapely.intersects_xy(area, *clearing.surface[:, :2].T).all())

    if contours and holds_all(largest := max(contours, key=lambda contour: contour.area)):
        return largest
    if len(contours) > 1:
        first, *others = map(primitives.face, contours)
        for wires in Body(first.fuse(*others).clean()).wires.values():
            if holds_all(shadow := contour_in(Placement(), wires[0])):
                return shadow
    length, width, _ = clearing.box[1].tolist()
    return rectangle(length, width, length / 2, width / 2)


def _drilled(bore: Bore, clearing: Clearing) -> Drilling:
    """From the side of the blank, if it is square to that: a pocket round its mouth may not take in the hole."""
    hole = bore.drilling(clearing.axes)
    is_square = max(map(abs, hole.heading)) == 1
    above = float(np.dot(hole.start, hole.heading) - (clearing.box @ hole.heading).min()) if is_square else 0.0
    start = tidy_point(np.subtract(hole.start, np.multiply(hole.heading, above)))
    return replace(hole, start=start, depth=None if bore.is_through else tidy((hole.depth or 0) + above))


def _cleared(task: Task, clearing: Clearing, outline: Contour, kind: type[Countersunk]) -> Countersunk | None:
    axes = clearing.axes
    # A lathe's own cut takes in a recess on its axis.
    bores = [bore for bore in task.bores if not (bore.is_recess and clearing.is_turned)]
    holes = [recess_of(bore, axes) if bore.is_recess else _drilled(bore, clearing) for bore in bores]
    sinks = sinks_of(task.survey, bores, axes)
    cones = tuple(sink.cut for sink in sinks)
    cuts = clearing.cuts(outline, [*holes, *cones])
    if cuts is None:
        return None
    fields: dict[str, Any] = {"outline": outline, "height": float(clearing.box[1, 2]), "cuts": (*cuts, *holes)}
    return kind(name=task.name, material=task.material, cones=cones, notes=tuple(sink_notes(sinks)), **fields)
