"""Makes a hole in a part, in the way that its kind takes one."""

import math
from dataclasses import replace
from functools import singledispatch
from typing import Any

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.errors import ShapeError
from underframe.model.geometry.placement import Point, as_point
from underframe.model.parts.milled import Drilling, Milled
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Hole, Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.weldment import Weldment
from underframe.model.places.surfaces import regions_of_plate, round_holes

_DECIMALS = 6  # so that equal parts stay equal
_ON_A_FACE = 0.01  # mm
_SQUARE = 1 - 1e-6  # cosine


def drilled(component: Component, hole: Drilling) -> Part:
    """`hole` is in vehicle axes, and starts on a face."""
    start = np.round(component.placement.local(hole.start), _DECIMALS) + 0.0
    direction = np.round(component.placement.inverse().direction(hole.direction), 2 * _DECIMALS) + 0.0
    return _with_hole(component.part, replace(hole, start=as_point(start), direction=as_point(direction)))


def with_thread(component: Component, mouth: Point, thread: str) -> Part:
    """With a thread in the hole that it has there, in vehicle axes. Only a plate, tube or milled part can say so."""
    part = component.part
    if not isinstance(part, Plate | Tube | Milled):
        return part
    field = "cuts" if isinstance(part, Milled) else "holes"
    features = getattr(part, field)
    holes = [each for each in features if isinstance(each, Hole | Drilling)]
    gaps = [math.dist(component.placement.point(frame.origin), mouth) for _, frame in round_holes(part)]
    hole = holes[int(np.argmin(gaps))]
    changed: Any = {field: tuple(replace(each, thread=thread) if each is hole else each for each in features)}
    return replace(part, **changed)


@singledispatch
def _with_hole(part: Part, hole: Drilling) -> Part:
    raise ShapeError(f"{part.name} has no hole there, and one cannot be added to a {type(part).__name__} part.")


@_with_hole.register
def _in_plate(part: Plate, hole: Drilling) -> Part:
    for flat in (each for each in regions_of_plate(part) if not each.zone):
        x, y, z = np.round(flat.placement.local(hole.start), _DECIMALS).tolist()
        is_square = abs(flat.placement.inverse().direction(hole.direction)[2]) > _SQUARE
        is_on_a_face = min(abs(z), abs(z - part.thickness)) < _ON_A_FACE
        if is_square and is_on_a_face and not flat.distance_to((x, y)):
            made = Hole(x, y, hole.diameter, fit=hole.fit, name=hole.name, thread=hole.thread)
            return replace(part, holes=(*part.holes, made))
    raise ShapeError(f"a laser cannot cut a hole into the edge or a bend of {part.name}.")


@_with_hole.register
def _in_tube(part: Tube, hole: Drilling) -> Part:
    return replace(part, holes=(*part.holes, hole))


@_with_hole.register
def _in_milled(part: Milled, hole: Drilling) -> Part:
    return replace(part, cuts=(*part.cuts, hole))


@_with_hole.register
def _in_weldment(part: Weldment, hole: Drilling) -> Part:
    return replace(part, cuts=(*part.cuts, hole))
