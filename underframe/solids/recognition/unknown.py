"""A solid that no description fits: its holes and its flat faces, and in words all else that it has."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Placement, Z
from underframe.model.parts.foreign import Foreign
from underframe.model.parts.milled import billet
from underframe.model.shortening import first_names
from underframe.solids.brep import brep_of, bytes_of
from underframe.solids.meshing import mesh_of
from underframe.solids.primitives import moved
from underframe.solids.recognition.holes import sink_notes, sinks_of
from underframe.solids.recognition.milled import with_base_down
from underframe.solids.recognition.outlines import contour_in, cornered, tidy_direction, tidy_point
from underframe.solids.recognition.proof import Guess
from underframe.solids.recognition.task import Task
from underframe.solids.unfolding.surfaces import SAME

_MOST_SIZES = 8  # named in one line


def as_it_is(task: Task) -> Guess:
    survey = task.survey
    up = with_base_down(survey, survey.directions[0]) if survey.directions else np.array(Z)
    axes, size = cornered(survey, up)
    if size[2] > size[0]:  # a long part lies along the paper
        axes, size = cornered(survey, survey.across_from(up))
    brep = brep_of(bytes_of(moved(survey.solid, axes.inverse())))
    mesh = mesh_of(brep)
    part = Foreign(
        name=task.name,
        material=task.material,
        notes=tuple(sink_notes(sinks_of(survey, task.bores, axes))),
        shape=brep.solid,
        thickness=billet(float(size.min())),
        lumps=(),
        cuts=tuple(bore.drilling(axes) for bore in task.bores),
        facets=mesh.vertices[mesh.triangles],
        flats=tuple(_flats(task, axes)),
        go_through=tuple(bore.is_through for bore in task.bores),
    )
    return Guess(part, axes)


def _flats(task: Task, axes: Placement) -> Iterator[Frame]:
    for face, plane in task.survey.planes.items():
        rim = axes.local(task.survey.rims[face])
        at = Frame.at(tidy_point(rim.mean(axis=0)), tidy_direction(axes.inverse().direction(plane.normal))).placement
        yield Frame(at, contour_in(axes @ at, task.survey.wires[face][0]))


def left_unstated(task: Task, axes: Placement) -> Iterator[str]:
    """What overall sizes and a table of holes do not give."""
    survey = task.survey
    holes = {face for bore in task.bores for face in bore.round.faces}
    stated = holes | {face for sink in sinks_of(survey, task.bores, axes) for face in sink.faces}
    points = axes.local(survey.points)
    box = np.array([points.min(axis=0), points.max(axis=0)])
    flats = 0
    sizes: dict[str, Counter[str]] = {"round": Counter(), "curved": Counter()}
    others: Counter[str] = Counter()
    bosses = {face: each for each in task.rounds for face in each.faces}
    for face in (each for each in survey.faces if each not in stated):
        if face in survey.planes:
            is_outermost = (np.abs(axes.local(survey.rims[face])[:, None] - box) < SAME).all(axis=0).any()
            is_a_floor = holes.issuperset(map(survey.across, survey.wires[face][0]))
            flats += not (is_outermost or is_a_floor)
        elif face in bosses:
            sizes["round"][f"Ø{round(bosses[face].diameter, 2):g}"] += 1
        elif face in survey.cylinders or face in survey.tori:
            radius = survey.cylinders[face].radius if face in survey.cylinders else survey.tori[face].minor
            sizes["curved"][f"R{round(radius, 2):g}"] += 1
        else:
            others["conical" if face in survey.axes else "free-form"] += 1
    if flats:
        yield f"the place of {_faces(flats, 'flat')}"
    for kind, found in (each for each in sizes.items() if each[1]):
        yield f"the place and extent of {_faces(found.total(), kind)} ({first_names(list(found), _MOST_SIZES)})"
    yield from (f"the shape of {_faces(count, kind)}" for kind, count in others.items())


def _faces(count: int, kind: str) -> str:
    return f"{count} {kind} face{'s' * (count > 1)}"
