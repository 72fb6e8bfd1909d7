"""The section of a length of stock, from the walls that run along it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import cadquery as cq
import numpy as np

from underframe.model.geometry.placement import Array, Placement, cross
from underframe.solids.recognition.outlines import tidy
from underframe.solids.recognition.survey import SQUARE, Survey, key_of
from underframe.solids.unfolding.surfaces import SAME
from underframe.standards.sections import Section
from underframe.standards.stock import stock_sections

_SERIES = ("CHS", "CHS in", "RD", "SHS", "RHS", "L", "UPN", "UPE")
_SIZES = ("height", "width", "wall", "corner_radius", "flange_thickness", "root_radius", "toe_radius")


def sections_of(survey: Survey, walls: Sequence[cq.Face], along: Array) -> Iterator[tuple[Section, Placement]]:
    """Each with axes whose z runs `along` its centre line, and whose y is its height."""
    flats = [face for face in survey.planes if face in walls]
    curved = [face for face in walls if face in survey.cylinders]
    if flats:
        first = survey.planes[flats[0]].normal
        for up in (cross(along, first), first, -cross(along, first), -first):
            yield from _flat_sided(survey, flats, curved, Placement.at(z=along, x=cross(up, along)))
    elif outer := [face for face in curved if not survey.cylinders[face].is_hollow]:
        if len({key_of([survey.cylinders[face].radius], 2) for face in curved if _is_about(survey, face, outer)}) > 2:
            return
        outside = max((survey.cylinders[face] for face in outer), key=lambda each: each.radius)
        bore = max((each.radius for each in map(survey.cylinders.__getitem__, curved) if each.is_hollow), default=0.0)
        size = tidy(2 * outside.radius)
        wall = tidy(outside.radius - bore)
        name = _name("CHS", size, wall) if bore else _name("RD", size)
        yield _stocked(Section(name, size, size, wall, size / 2)), Placement.at(outside.origin, along)


def _is_about(survey: Survey, face: cq.Face, outer: Sequence[cq.Face]) -> bool:
    return survey.axes[face].is_same(survey.axes[outer[0]])


def _flat_sided(
    survey: Survey, flats: Sequence[cq.Face], curved: Sequence[cq.Face], axes: Placement
) -> Iterator[tuple[Section, Placement]]:
    rim = axes.local(np.vstack([survey.rims[face] for face in (*flats, *curved)]))
    xs, ys = (_levels(survey, flats, axes.matrix[:3, index]) for index in (0, 1))
    if len(xs) < 2 or len(ys) < 2:
        return
    if len(xs) == len(ys) == 4 and not _is_an_i(survey, flats, axes):
        low = np.array([xs[0], ys[0]])
        high = np.array([xs[-1], ys[-1]])
    else:
        low = rim[:, :2].min(axis=0)
        high = rim[:, :2].max(axis=0)
    width, height = map(tidy, high - low)
    centred = axes @ Placement.at((*(low + high) / 2, 0))
    cylinders = [survey.cylinders[face] for face in curved]
    convex = tidy(max((each.radius for each in cylinders if not each.is_hollow), default=0.0))
    root = tidy(max((each.radius for each in cylinders if each.is_hollow), default=0.0))
    wall = tidy(xs[1] - xs[0])
    flange = tidy(ys[1] - ys[0])
    plain = Section("", height, width, wall, 0.0, flange_thickness=flange, root_radius=root)
    if len(xs) == len(ys) == 4 and _is_an_i(survey, flats, axes):
        web = tidy(xs[2] - xs[1])
        yield replace(plain, name=_name("I", height, width, web, flange), wall=web, toe_radius=convex), centred
    elif len(xs) == len(ys) == 4:
        name = _name("SHS", height, wall) if height == width else _name("RHS", height, width, wall)
        if height >= width:
            yield _stocked(Section(name, height, width, wall, convex)), centred
    else:
        for each in (each for series in ("L", "UPN", "UPE") for each in stock_sections(series)):
            is_alike = abs(each.height - height) + abs(each.width - width) + abs(each.wall - wall) < SAME
            if is_alike and _is_heel_left(survey, flats, centred, each.shape):
                yield each, centred
        shape = "L" if len(ys) < 4 else "U"
        if wall == flange < min(height, width) and _is_heel_left(survey, flats, centred, shape):
            is_pressed = abs(convex - root - wall) < SAME
            radii = {"corner_radius": convex} if is_pressed else {"toe_radius": convex}
            yield replace(plain, name=_name(shape, height, width, wall), **radii), centred


def _levels(survey: Survey, flats: Sequence[cq.Face], way: Array) -> list[float]:
    square = (float(survey.planes[face].point @ way) for face in flats if survey.is_square_to(face, way))
    return sorted({key_of([level], 2): level for level in square}.values())


def _is_an_i(survey: Survey, flats: Sequence[cq.Face], axes: Placement) -> bool:
    """Its web has metal between its two inner levels, where a box has air."""
    way = axes.matrix[:3, 0]
    second = _levels(survey, flats, way)[1]
    planes = (survey.planes[face] for face in flats if survey.is_square_to(face, way))
    return any(abs(plane.point @ way - second) < SAME and plane.normal @ way < -SQUARE for plane in planes)


def _is_heel_left(survey: Survey, flats: Sequence[cq.Face], axes: Placement, shape: str) -> bool:
    """Whether most of its wall lies on the side that `Section` has it on."""
    areas = [survey.areas[face] for face in flats]
    x, y, _ = np.average([axes.local(survey.rims[face]).mean(axis=0) for face in flats], axis=0, weights=areas)
    return bool(x < 0 and (y < 0 if shape == "L" else abs(y) < abs(x)))


def _name(shape: str, *sizes: float) -> str:
    return f"{shape} {'x'.join(f'{round(size, 3):g}' for size in sizes)}"


def _stocked(section: Section) -> Section:
    """Under the name by which it is ordered, which may be in inches."""
    stock = (each for series in _SERIES if series.split()[0] == section.shape for each in stock_sections(series))
    alike = (each for each in stock if all(math.isclose(getattr(each, n), getattr(section, n)) for n in _SIZES))
    return next(alike, section)


def is_stocked(section: Section) -> bool:
    return any(section in stock_sections(series) for series in _SERIES if series.split()[0] == section.shape)
