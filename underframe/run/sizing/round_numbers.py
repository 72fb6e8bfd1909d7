"""Values that a designer would write, near a given one."""

import math

from underframe.readers.design_file import Key

_REACH = 4  # times the given value, either way
_STEPS_FROM_ZERO = 20  # over a key's whole range, where the given value has no size to go by
_WHOLE_REACH = 3  # a small count goes at least this far either way
# Steps of 2 % to 5 %: 10, 10.5 … 20, 21 … 50, 52 … 98.
_DECADE = (*range(100, 200, 5), *range(200, 500, 10), *range(500, 1000, 20))


def round_numbers_about(value: float, key: Key, reach: float = _REACH) -> list[float]:
    """In rising order, and within the key's range."""
    if value:
        found = [math.copysign(each, value) for each in _sizes_between(abs(value) / reach, abs(value) * reach)]
    else:
        found = _across(key.scale.low, key.scale.high)
    if key.is_whole:
        found = [*map(round, found), *range(int(value) - _WHOLE_REACH, int(value) + _WHOLE_REACH + 1)]
    return sorted({each for each in found if key.scale.holds(each)})


def _sizes_between(low: float, high: float) -> list[float]:
    powers = range(math.floor(math.log10(low)), math.floor(math.log10(high)) + 1)
    sizes = (float(f"{digits}e{power - 2}") for power in powers for digits in _DECADE)
    return [size for size in sizes if low <= size <= high]


def _across(low: float, high: float) -> list[float]:
    if not 0 < high - low < math.inf:
        return []
    rough = (high - low) / _STEPS_FROM_ZERO
    unit = 10.0 ** math.floor(math.log10(rough))
    step = max(unit * factor for factor in (1, 2, 5) if unit * factor <= rough or factor == 1)
    return [float(f"{index * step:.10g}") for index in range(math.ceil(low / step), math.floor(high / step) + 1)]
