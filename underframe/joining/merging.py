"""Makes equal parts one part, and names unequal ones apart, so that quantities and cutting files are right."""

from collections import defaultdict
from collections.abc import Hashable, Mapping
from dataclasses import fields, is_dataclass, replace
from functools import partial
from itertools import count

import numpy as np

from underframe.model.geometry.contour import Contour
from underframe.model.parts.part import Part
from underframe.standards.materials import Material

_DECIMALS = 3
_IN_ANY_ORDER = ("holes",)


def merged(parts: Mapping[str, Part]) -> dict[str, Part]:
    """`parts` are by the name of the place where each is used. A variant that is used once takes that name."""
    families: dict[str, dict[Part, list[str]]] = defaultdict(lambda: defaultdict(list))
    for use, part in parts.items():
        families[part.name.casefold()][part].append(use)
    taken = set(families)
    result: dict[str, Part] = {}
    for family in families.values():
        variants = _variants(family)
        for part, uses in variants:
            final = part if len(variants) == 1 else replace(part, name=_new_name(part.name, uses, taken))
            result |= dict.fromkeys(uses, final)
    return {use: result[use] for use in parts}


def _variants(family: Mapping[Part, list[str]]) -> list[tuple[Part, list[str]]]:
    if len(family) == 1:
        return list(family.items())
    variants: dict[Hashable, tuple[Part, list[str]]] = {}
    for part, uses in family.items():
        variants.setdefault(_content(part), (part, []))[1].extend(uses)
    return list(variants.values())


def _new_name(stem: str, uses: list[str], taken: set[str]) -> str:
    own = [uses[0] if uses[0].startswith(stem) else f"{stem}-{uses[0]}"] if len(uses) == 1 else []
    numbered = (f"{stem}-{number}" for number in count(1))
    name = next(each for names in (own, numbered) for each in names if each.casefold() not in taken)
    taken.add(name.casefold())
    return name


def _content(value: object) -> Hashable:
    """Equal for values that differ only by rounding."""
    if isinstance(value, float | int):
        return round(float(value), _DECIMALS) + 0.0
    if isinstance(value, Material | Contour | str | None):
        return value
    if isinstance(value, np.ndarray):
        return (np.round(value, _DECIMALS) + 0.0).tobytes()
    if isinstance(value, tuple | list):
        return tuple(map(_content, value))
    if isinstance(value, Mapping):
        return frozenset((key, _content(each)) for key, each in value.items())
    if isinstance(value, partial):
        return (value.func, _content(value.args), _content(value.keywords))
    if is_dataclass(value):
        return (type(value).__qualname__, *(_field(value, field.name) for field in fields(value)))
    return id(value)


def _field(record: object, name: str) -> Hashable:
    value = getattr(record, name)
    return frozenset(map(_content, value)) if name in _IN_ANY_ORDER else _content(value)
