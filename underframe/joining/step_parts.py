"""A body of a STEP file as a part of a design, with names for the holes and faces that connections use."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING, cast

import numpy as np

from underframe.model.errors import InputError, ShapeError, require, require_type
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Array, Placement, Point
from underframe.model.kernel_guard import require_kernel
from underframe.model.parts.part import Part
from underframe.model.shortening import first_names
from underframe.readers.files import read_data_file
from underframe.standards.materials import Material

if TYPE_CHECKING:
    from underframe.solids.recognition.holes import Round
    from underframe.solids.recognition.recognise import Recognised

_NEAR = 0.5  # mm by which a point may miss a face, or a hole's ends
_MOST_NAMES = 10


@dataclass(frozen=True, eq=False)
class StepPart:
    """A `part` in axes of its own, and the `placement` that puts it where its file has it. Sizes are in mm."""

    part: Part
    placement: Placement


def step_part(
    file: str | Path,
    name: str,
    material: Material,
    *,
    body: str = "",
    holes: Mapping[str, Point | Sequence[Point]] | None = None,
    faces: Mapping[str, Point] | None = None,
    fits: Mapping[str, str] | None = None,
) -> StepPart:
    """A `body` of a STEP file as a plate, tube, turned or milled part, or else as it is.

    `holes` names each hole by a point within it, and several under one name as NAME-1, NAME-2. `faces` names each flat
    face by a point on it, which becomes its origin. `fits` gives named holes an ISO 286 class. Points are in the file's
    axes, in mm.
    """
    require_type(f"the material of {name}", material, Material, 'material("S355")')
    require_kernel()
    path = Path(file)
    found = _recognised(path, read_data_file(path), body, name, material)
    part = found.part
    for own in (fits or {}).keys() - (holes or {}).keys():
        raise InputError(f'{name} has a fit for "{own}", which is not among its `holes`.')
    for group, given in (holes or {}).items():
        is_one = np.ndim(given) == 1
        for number, point in enumerate(cast("Sequence[Point]", [given] if is_one else given), 1):
            fields = {"name": group if is_one else f"{group}-{number}"}
            fields |= {"fit": fits[group]} if fits and group in fits else {}
            part = _with_hole(found, part, point, fields)
    frames = {own: _face_at(found, own, point) for own, point in (faces or {}).items()}
    return StepPart(replace(part, faces=frames), found.placement)


@lru_cache(maxsize=16)  # a search assembles again and again
def _recognised(path: Path, content: bytes, body: str, name: str, material: Material) -> "Recognised":
    from underframe.readers.cad.step import read_step
    from underframe.solids.recognition.recognise import recognise

    bodies = read_step(path, [], with_tolerances=True)
    chosen = [each for each in bodies if body in ("", each.name)]
    names = first_names([each.name for each in bodies], _MOST_NAMES) or "none"
    require(len(chosen) == 1, f"{path}: name one of its bodies in `body`. They are: {names}.")
    try:
        return recognise(name, chosen[0].solid, material, requirements=chosen[0].requirements)
    except ShapeError as error:
        raise InputError(
            f"{path}: {chosen[0].name} cannot be used: {error}. Repair it, and export it again."
        ) from error


def _written(point: Point | Array) -> str:
    return f"({', '.join(f'{round(each, 2) + 0.0:g}' for each in point)})"


def _with_hole(found: "Recognised", part: Part, point: Point, fields: dict[str, str]) -> Part:
    """Of a hole and its counterbore, the narrower."""
    from underframe.solids.recognition.requirements import with_feature

    def miss(hole: "Round") -> float:
        along = float(hole.axis.direction @ point)
        return max(
            float(hole.axis.radii(np.array([point]))[0]) - hole.diameter / 2, hole.low - along, along - hole.high
        )

    rounds = [each for each in found.task.rounds if each.is_hollow]
    within = [each for each in rounds if miss(each) < _NEAR]
    what = f'the hole "{fields["name"]}" of {part.name}'
    if not within:
        middles = [each.axis.at((each.low + each.high) / 2) for each in sorted(rounds, key=miss)]
        hint = f" The nearest has its middle at {_written(middles[0])}." if middles else ""
        raise InputError(f"{what}: {_written(point)} is in no hole.{hint}")
    named = with_feature(part, min(within, key=lambda each: each.diameter), found.placement, fields)
    if named is None:
        raise InputError(f"{what}: the hole at {_written(point)} has another name or fit, or can take none.")
    return named


def _face_at(found: "Recognised", name: str, point: Point) -> Frame:
    """Its y is the file's z, or on a level face the file's y."""
    import shapely

    from underframe.solids.recognition.outlines import contour_in

    survey = found.task.survey
    offs = {face: float((point - plane.point) @ plane.normal) for face, plane in survey.planes.items()}
    for face in sorted((each for each in offs if abs(offs[each]) < _NEAR), key=lambda each: abs(offs[each])):
        normal = survey.planes[face].normal
        at = Frame.at(point - normal * offs[face], normal).placement
        outline = contour_in(at, survey.wires[face][0])
        if outline.polygon().distance(shapely.Point(0, 0)) < _NEAR:
            return Frame(found.placement.inverse() @ at, outline)
    raise InputError(f'the face "{name}" of {found.part.name}: {_written(point)} is on no flat face.')
