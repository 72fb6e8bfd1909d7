"""What is asked of a file of hardpoints, and what it gives."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array, Point
from underframe.readers.headings import conversion

AXLES = ("front", "rear")
_MOST_LISTED = 20
_Section = TypeVar("_Section")


@dataclass(frozen=True)
class Request:
    """What the design file says of it. Empty text leaves that to the file."""

    path: Path
    axes: str = ""
    unit: str = ""
    sheet: str = ""
    axle: str = ""
    likely_axle: str = "front"  # taken from a file with both, if no axle is named


@dataclass(frozen=True, eq=False)
class HardpointFile:
    points: Mapping[str, Point]  # of the left wheel, in mm and in vehicle axes
    to_vehicle: Array  # a row of the file's own numbers, times this, is such a point
    remarks: tuple[str, ...]
    cautions: tuple[str, ...] = ()
    stated: Mapping[str, float | str] = field(default_factory=dict)  # the values of other keys, under dotted names


@dataclass(frozen=True)
class Chosen:
    axle: str
    cautions: tuple[str, ...]
    stated: Mapping[str, str]


def chosen_axle(request: Request, sections: Mapping[str, _Section]) -> Chosen:
    """Among the axles that a file holds."""
    if request.axle and request.axle not in sections:
        raise InputError(
            f'{request.path}: has only a {next(iter(sections))} axle, but axle.position is "{request.axle}".'
        )
    if request.axle:
        return Chosen(request.axle, (), {})
    if len(sections) == 1:
        (only,) = sections
        return Chosen(only, (), {"axle.position": only})
    caution = f"{request.path.name} holds both axles, and the {request.likely_axle} is taken. axle.position chooses."
    return Chosen(request.likely_axle, (caution,), {})


def millimetres_in(request: Request, source: str, stated: str) -> float:
    """In the unit that the file states, or else in the one that was asked for."""
    if stated and request.unit and conversion(stated, request.unit) != (1, 0):
        raise InputError(f'{source}: is in {stated}, but hardpoints.units is "{request.unit}".')
    found = conversion(stated or request.unit or "mm", "mm")
    if found is None:
        raise InputError(f'{source}: its unit of length, "{stated[:20]}", is not known. Save it in mm or inches.')
    return found[0]


def unused_rows(labels: Iterable[str]) -> list[str]:
    """A remark, if there are any."""
    unused = [f'"{label}"' for label in dict.fromkeys(labels)]
    more = " and more" * (len(unused) > _MOST_LISTED)
    return [f"Rows not used: {', '.join(unused[:_MOST_LISTED])}{more}."] * bool(unused)
