"""The values to try for a key: round ones, within its range."""

import math
from collections.abc import Sequence
from itertools import cycle
from typing import Any

from underframe.model.keys.listing import DeclaredKey
from underframe.model.keys.parameters import Parameters, scale_of, size_of
from underframe.readers.design_file import key_named
from underframe.run.axes import tried_values

_FACTORS = (1.4, 1 / 1.4, 2.5, 1 / 2.5, 1.12, 1 / 1.12)  # the last two for a narrow window
_SHARES_OF_RANGE = (0.05, -0.05, 0.2, -0.2)  # for a key that stands at 0
_SPREAD = (0.5, 0.25, 0.75, 0.0)  # places along a key's list of values
_MOST_LISTED = 4
_NUDGE = 0.03  # of the value: more than a design's own rounding, and seldom refused
_UNEVEN = (0.5, -0.35, 0.25)  # so that a point is nudged along no axis or diagonal
_NEAR_ENOUGH = 0.06  # of the value


def is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool)


def is_whole(key: DeclaredKey) -> bool:
    return key.field.annotation in (int, int | None)


def as_written(value: Any) -> str:
    """In a design file."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, tuple | list):
        return f"[{', '.join(map(as_written, value))}]"
    return f"{value:.12g}" if is_number(value) else f'"{value}"'


def others(key: DeclaredKey, parameters: Parameters, further: Sequence[float] = ()) -> list[Any]:
    """Values to either side of the present one, the likeliest first. `further` gives more factors to try."""
    value = key.value_in(parameters)
    if isinstance(value, bool):
        return [not value]
    listed = _listed(key, parameters)
    if value is None:  # the design works it out, so nothing is known of where it stands
        return list(dict.fromkeys(listed[int(share * len(listed))] for share in _SPREAD)) if listed else []
    if not is_number(value):
        return _nearest_first(listed, value)[:_MOST_LISTED]
    scale = scale_of(key.field)
    if value:
        far = [value * factor for factor in (*_FACTORS, *further)]
    else:
        far = [(scale.high - scale.low) * share for share in _SHARES_OF_RANGE]
    rounded = (round(each) if is_whole(key) else float(f"{each:.2g}") for each in far if math.isfinite(each))
    in_range = (min(max(each, scale.low), scale.high) for each in rounded)
    usual = (_nearest_first(listed, each)[0] if _spans(listed, each) else each for each in in_range)
    return [each for each in dict.fromkeys(usual) if each != value]


def nudged(key: DeclaredKey, parameters: Parameters, way: int) -> Any:
    """A little more, or a little less for a `way` of -1. None for a key that has no such value."""
    value = key.value_in(parameters)
    if is_number(value) and value:
        step = max(round(_NUDGE * abs(value)), 1) if is_whole(key) else _NUDGE * abs(value)
        return next(filter(scale_of(key.field).holds, (value + way * step, value - way * step)), None)
    if _are_alike_lists(value, value) and any(value):
        step = way * _NUDGE * size_of(value)
        return tuple(each + step * share for each, share in zip(value, cycle(_UNEVEN)))
    return None


def between(key: DeclaredKey, parameters: Parameters, bad: Any, good: Any) -> Any:
    """A round value about half way, or None once they are near enough."""
    listed = _listed(key, parameters)
    if is_number(bad) and is_number(good):
        inside = sorted(each for each in listed if min(bad, good) < each < max(bad, good))
        if inside or (_spans(listed, bad) and _spans(listed, good)):
            return _middle(inside)
        if abs(good - bad) <= max(_NEAR_ENOUGH * abs(good), is_whole(key)):
            return None
        return _round_middle(bad, good, least_step=float(is_whole(key)))
    if bad in listed and good in listed:
        first, last = sorted((listed.index(bad), listed.index(good)))
        return _middle(listed[first + 1 : last])
    if _are_alike_lists(bad, good):
        pairs = list(zip(bad, good, strict=True))
        if any(abs(b - a) > _NEAR_ENOUGH * abs(b) for a, b in pairs):
            return tuple(b if a == b else _round_middle(a, b) for a, b in pairs)
    return None


def _are_alike_lists(bad: Any, good: Any) -> bool:
    are_lists = isinstance(bad, tuple) and isinstance(good, tuple)
    return are_lists and len(bad) == len(good) and all(map(is_number, (*bad, *good)))


def _listed(key: DeclaredKey, parameters: Parameters) -> Sequence[Any]:
    """Its options, or what `size` would try: stock plate, say."""
    extra: Any = key.field.json_schema_extra or {}
    if options := extra.get("options"):
        return tuple(options)
    try:
        tries = key.tries_for(parameters)
        return tried_values(parameters, key_named(type(parameters), key.name), tries) if tries else ()
    except Exception:  # a design's own function, on values that are refused
        return ()


def _spans(listed: Sequence[float], value: float) -> bool:
    return bool(listed) and min(listed) <= value <= max(listed)


def _nearest_first(listed: Sequence[Any], value: Any) -> list[Any]:
    if is_number(value):
        return sorted(listed, key=lambda each: abs(each - value))
    rest = [each for each in listed if each != value]
    return sorted(rest, key=lambda each: abs(listed.index(each) - listed.index(value))) if value in listed else rest


def _middle(values: Sequence[Any]) -> Any:
    return values[len(values) // 2] if values else None


def _round_middle(first: float, second: float, least_step: float = 0.0) -> float:
    half = abs(second - first) / 2
    decade = 10.0 ** math.floor(math.log10(half))
    step = max(5 * decade if 5 * decade <= half else decade, least_step)
    return float(f"{round((first + second) / 2 / step) * step:.12g}")
