"""Hashes that change when what the workshop must make changes, and only then.

Unlike the cache's keys, they hold from one release of Underframe to the next: they take no class's name, no field that
is at its default, and no digits that are noise. A field that is added to a part or to a drawing's subject counts.
"""

import hashlib
import json
from collections.abc import Collection, Mapping
from dataclasses import MISSING, Field, fields, is_dataclass
from numbers import Real
from typing import Any

import numpy as np
from pydantic import BaseModel

from underframe.export.ordering import order_lines
from underframe.model.parts.part import Bought, Part, Shaped
from underframe.model.result import Result
from underframe.model.workshop.records import FitMate, Pattern, Size
from underframe.standards.materials import Material

_LETTERS = 12
_DECIMALS = 4
_NOISE = 7  # decimals. Rounding there first keeps 0.00005 from falling either way
_FIGURES = 6  # of an area or a volume
_NOT_MADE = ("points", "faces")  # of a part: they serve its mates and loads
_OF_THE_ORDER = ("result", "item", "cutting_file", "warning", "fingerprint")  # of a drawing's subject
_NEIGHBOURS_NAMES = ("mate", "title")  # a sheet gives them for information, and a longer bolt has another
_NOT_DRAWN = ("linkage", "contacts", "components", "holds", "load_cases", "gauging")  # of an assembly


def part_fingerprints(result: Result) -> dict[str, str]:
    """Under each part's name: its description, and all that its sheet takes from its neighbours."""
    if not result.items:
        return {}
    from underframe.export.drawing.drawings import subjects  # loads the CAD kernel

    content = _Content()
    beside: dict[Part, object] = {**order_lines(result.assembly)}
    beside |= {each.item.part: content.of_record(each, _OF_THE_ORDER) for each in subjects(result) if each.item}
    return {
        item.part.name: _hashed([content.of(item.part), _in_figures(item.volume), beside.get(item.part)])
        for item in result.items
    }


def assembly_fingerprint(result: Result, parts: Mapping[str, str]) -> str:
    """Of its drawing, which shows the ends of travel too. `parts` has the parts' own."""
    content = _Content()
    linkage = result.sweep.linkage
    travel = content.of([linkage.joints, linkage.drives])
    return _hashed([content.of_record(result.assembly, _NOT_DRAWN), travel, dict(parts)])


def _hashed(content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:_LETTERS]


def _rounded(number: float) -> float:
    return round(round(float(number), _NOISE), _DECIMALS) + 0.0


def _in_figures(number: float) -> str:
    return f"{_rounded(number):.{_FIGURES}g}"


class _Content:
    """Turns a value into what JSON can hold."""

    def __init__(self) -> None:
        self._parts: dict[Part, str] = {}

    def of(self, value: Any) -> Any:
        match value:
            case None | bool() | str():
                return value
            case Real():
                return _rounded(float(value))
            case complex():
                return self.of((value.real, value.imag))
            case np.ndarray() | np.generic():
                return self.of(value.tolist())
            case tuple() | list():
                return [self.of(each) for each in value]
            case set() | frozenset():
                return sorted(_hashed(self.of(each)) for each in value)
            case Mapping():
                return self.of({_hashed(self.of(pair)) for pair in value.items()})
            case Material():
                return [value.name, value.treatment]  # a certificate's strengths change no part
            case Part():
                return self._of_part(value)
            case FitMate() | Pattern() | Size():
                return self.of_record(value, _NEIGHBOURS_NAMES)
            case BaseModel():
                return self.of(value.model_dump())
        # What a function or a user's own object does to a part shows in its solid.
        return self.of_record(value) if is_dataclass(value) and not isinstance(value, type) else None

    def of_record(self, record: Any, left_out: Collection[str] = ()) -> dict[str, Any]:
        own = ((field, self.of(getattr(record, field.name))) for field in fields(record) if field.name not in left_out)
        return {field.name: content for field, content in own if content != self.of(_default(field))}

    def _of_part(self, part: Part) -> str:
        if part not in self._parts:
            faces = _faces(part) if isinstance(part, Bought | Shaped) else []
            self._parts[part] = _hashed([part.process, self.of_record(part, _NOT_MADE), faces])
        return self._parts[part]


def _default(field: Field[Any]) -> object:
    if field.default_factory is not MISSING:
        return field.default_factory()
    return None if field.default is MISSING else field.default


def _faces(part: Part) -> list[tuple[str, str, list[float]]]:
    """Of a solid that has no description: each face's kind, area and centre, wherever the whole stands."""
    from underframe.solids.solid import solid_of

    if not (faces := solid_of(part).Faces()):
        return []
    centres = np.array([face.Center().toTuple() for face in faces])
    return sorted(
        (face.geomType(), _in_figures(face.Area()), [_rounded(each) for each in centre])
        for face, centre in zip(faces, centres - centres.min(axis=0), strict=True)
    )
