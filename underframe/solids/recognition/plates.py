"""Flat plates, and bent sheet."""

from collections import defaultdict
from collections.abc import Iterator

import cadquery as cq

from underframe.model.geometry.contour import Point2
from underframe.model.geometry.edges import as_circle
from underframe.model.geometry.placement import Placement
from underframe.model.parts.blank import Blank
from underframe.model.parts.plate import Hole, Plate
from underframe.solids.recognition.outlines import contour_in, cornered, tidy
from underframe.solids.recognition.proof import Guess
from underframe.solids.recognition.survey import Survey, key_of, samples_of, upright
from underframe.solids.recognition.task import Task
from underframe.solids.unfolding.patches import Rolled, xy
from underframe.solids.unfolding.surfaces import SAME
from underframe.solids.unfolding.unfold import is_sheet, unfolded

_ROUND = SAME / 5  # mm by which a hole may miss its circle


def flat_plates(task: Task) -> Iterator[Guess]:
    survey = task.survey
    for face, plane in list(survey.planes.items())[:1]:
        others = [each for each in survey.faces if not survey.runs_along(each, plane.normal)]
        caps = [each for each in others if survey.is_square_to(each, plane.normal)]
        levels = {key_of([float(survey.planes[each].point @ plane.normal)], 2) for each in caps}
        roundings = {_radius_of(survey, each) for each in others if each not in caps}
        if len(levels) != 2 or len(roundings) > 1 or 0 in roundings:
            return
        axes, size = cornered(survey, -plane.normal if roundings else upright(plane.normal))
        outline, *inner = (contour_in(axes, wire) for wire in survey.wires[face])
        blank = Blank(task.name, outline, tuple(inner), thickness=float(size[2]))
        if is_sheet(blank):
            yield Guess(_plate(task, blank, edge_radius=max(roundings, default=0.0)), axes)


def _radius_of(survey: Survey, face: cq.Face) -> float:
    """0 unless it could be a rounded edge."""
    if face in survey.tori:
        return round(survey.tori[face].minor, 4)
    return round(survey.cylinders[face].radius, 4) if face in survey.cylinders else 0.0


def bent_plates(task: Task) -> Iterator[Guess]:
    if not _may_be_bent(task.survey):
        return
    found = unfolded(task.name, task.survey.solid, k_factor=task.k_factor)
    flats = [patch for patch in found.skin.patches.values() if not isinstance(patch, Rolled)]
    if not (found.is_as_modelled and found.blank.bends and flats):
        return
    flat = flats[0]
    laid = Placement.at((*xy(flat.image), found.skin.sheet.thickness), x=(*xy(flat.heading), 0))
    axes = Placement.at(flat.anchor, flat.normal, flat.along) @ laid.inverse()
    left, bottom, right, top = found.blank.outline.bounds
    is_tall = top - bottom > right - left + SAME
    axes = axes @ Placement.at(x=(0, -1, 0)) if is_tall else axes
    x, y, _ = axes.local(samples_of([flat.face]).points[0]).tolist()
    yield Guess(_plate(task, found.blank.moved(angle=90) if is_tall else found.blank, anchor=(x, y)), axes)


def _may_be_bent(survey: Survey) -> bool:
    """A bend has an inside and an outside about one axis."""
    sides = defaultdict(set)
    for face, cylinder in survey.cylinders.items():
        sides[survey.axes[face].key].add(cylinder.is_hollow)
    return any(len(each) > 1 for each in sides.values())


def _plate(task: Task, blank: Blank, *, anchor: Point2 = (0.0, 0.0), edge_radius: float = 0.0) -> Plate:
    circles = [as_circle(contour, _ROUND) for contour in blank.inner]
    return Plate(
        name=task.name,
        material=task.material,
        outline=blank.outline,
        thickness=blank.thickness or 0,
        holes=tuple(Hole(tidy(x), tidy(y), tidy(2 * radius)) for (x, y), radius in filter(None, circles)),
        cutouts=tuple(contour for contour, found in zip(blank.inner, circles, strict=True) if not found),
        bends=blank.bends,
        k_factor=task.k_factor,
        edge_radius=edge_radius,
        anchor=anchor,
    )
