"""The values that `--vary`, or its own `tries`, give a key."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from underframe.model.errors import InputError, UnderframeError, require
from underframe.model.keys.parameters import Parameters
from underframe.model.keys.shop import Shop
from underframe.model.keys.units import parse_quantity
from underframe.model.parts.plate import Plate
from underframe.readers.design_file import Key, key_named, parse_setting
from underframe.run.inputs.loading import Source, naming
from underframe.run.pipeline import assembled
from underframe.standards.materials import catalogue
from underframe.standards.stock import section, stock_sections
from underframe.standards.tables import NotInStandard

MOST_VALUES = 100_000
STOCK = "stock"
Vary = Mapping[str, str | Sequence[Any]]
_LEAST_STEPS = 1000  # in a continuous range, which is searched in round decimals
_ITEM = re.compile(r"""(?:\[[^\]]*\]|"[^"]*"|'[^']*'|[^,])+""")
_ODD = 0.0123  # mm: gives a thickness that no plate has by chance


@dataclass(frozen=True)
class Axis:
    key: Key
    values: tuple[Any, ...]
    note: str = ""


def axes_of(source: Source, settings: Mapping[str, Any], vary: Vary, *, sizing: bool) -> list[Axis]:
    """For sizing, a range needs no step, numbers are put in order, and a plate takes only thicknesses in stock."""
    require(bool(vary), "--vary is missing. Name a key and its values, such as --vary bar.diameter=30:40:1.")
    parameters = source.job(settings).parameters  # a fault that every variant would have is refused at once
    axes: list[Axis] = []
    for name, given in vary.items():
        with naming(source.origin):
            key = key_named(source.design.parameters, name)
        require(all(key != axis.key for axis in axes), f"--vary {key.name} is given twice.")
        may_be_plate = key.is_number and (sizing or _asks_for_stock(given))
        plates = plate_stock(source, settings, key) if may_be_plate else ()
        try:
            axes.append(_axis(parameters, key, given, plates, sizing))
        except ValueError as error:
            raise InputError(f"--vary {name}={given}: {error}.") from None
    return axes


def tried_values(parameters: Parameters, key: Key, tries: str | Sequence[Any]) -> tuple[Any, ...]:
    """What a key's `tries` stand for. A number that asks for stock is taken at its word to be a plate's thickness."""
    is_plate = key.is_number and _asks_for_stock(tries)
    shop: Shop = getattr(parameters, "shop", None) or Shop()
    return _axis(parameters, key, tries, shop.stocked if is_plate else (), sizing=True).values


def _asks_for_stock(given: str | Sequence[Any]) -> bool:
    return isinstance(given, str) and given.rpartition(":")[2].strip().lower() == STOCK


def _axis(parameters: Parameters, key: Key, given: str | Sequence[Any], plates: Sequence[float], sizing: bool) -> Axis:
    """`plates` are the thicknesses in stock, if the key is a plate's."""
    pieces = [piece.strip() for piece in given.split(":")] if isinstance(given, str) else []
    stocked = _asks_for_stock(given)
    if not key.is_number:
        return Axis(key, stock_names(parameters, key) if stocked else _listed(key, given))
    pieces = pieces[: len(pieces) - stocked]
    if stocked and not plates:
        raise ValueError(f"{key.name} is not a plate's thickness, so it has no stock list. Write LOW:HIGH:STEP")
    if len(pieces) < 2 and not stocked:
        values = _listed(key, given)
        return Axis(key, tuple(sorted(values)) if sizing else values)
    if len(pieces) not in (0, 2, 3):
        raise ValueError("write a range as LOW:HIGH:STEP")
    low, high, *step = [_number(key, piece) for piece in pieces] or [min(plates), max(plates)]
    if low > high:
        raise ValueError("the lower end comes first")
    if not (step or sizing or stocked or key.is_whole):
        raise ValueError("a study needs a step: write LOW:HIGH:STEP, or list the values with commas")
    values = _stepped(low, high, step[0] if step else 1) if step or key.is_whole else _fine(low, high)
    usable = tuple(t for t in sorted(plates) if low <= t <= high and (not step or t in values))
    if stocked and not usable:
        raise ValueError(f"no plate in stock is in that range. There are {', '.join(f'{t:g}' for t in plates)} mm")
    if usable and usable != values:
        return Axis(key, usable, f"{key.name} takes only plate in stock: {', '.join(f'{t:g}' for t in usable)} mm")
    return Axis(key, values)


def _number(key: Key, given: Any) -> float:
    try:
        value = parse_quantity(given, key.unit, key.scale)
    except ValueError as error:
        raise ValueError(f'"{given}" {error}') from None
    if key.is_whole and not value.is_integer():
        raise ValueError(f"{key.name} takes whole numbers")
    return int(value) if key.is_whole else value


def _listed(key: Key, given: str | Sequence[Any]) -> tuple[Any, ...]:
    items = [item.strip() for item in _ITEM.findall(given) if item.strip()] if isinstance(given, str) else list(given)
    if isinstance(given, str):
        parsed = [parse_setting(f"value={item}")[1] for item in items]
        # The material 1.0570 and the grade 8.8 are names.
        items = [text if key.is_text and not isinstance(v, str) else v for text, v in zip(items, parsed, strict=True)]
    if not items:
        raise ValueError("there are no values")
    values = (_number(key, item) if key.is_number else item for item in items)
    return tuple({repr(value): value for value in values}.values())


def _stepped(low: float, high: float, step: float) -> tuple[float, ...]:
    if step <= 0:
        raise ValueError("the step must be above 0")
    if (steps := (high - low) / step * (1 + 1e-12)) >= MOST_VALUES:
        raise ValueError(f"that is more than the limit of {MOST_VALUES} values")
    return tuple(round(low + index * step, 10) for index in range(math.floor(steps) + 1))


def _fine(low: float, high: float) -> tuple[float, ...]:
    if low == high:
        return (low,)
    if not math.isfinite(high - low):
        raise ValueError("the range is too wide")
    decimals = -math.floor(math.log10((high - low) / _LEAST_STEPS) + 1e-9)
    step = 10.0**-decimals
    inside = (round(index * step, decimals) for index in range(math.ceil(low / step), math.floor(high / step) + 1))
    return tuple(sorted({low, high, *(value for value in inside if low < value < high)}))


def plate_stock(source: Source, settings: Mapping[str, Any], key: Key) -> tuple[float, ...]:
    """The shop's thicknesses, if changing the key is seen to change a plate's."""
    parameters = source.job(settings).parameters
    if key.unit != "mm" or not (present := key.value_in(parameters)):
        return ()
    for odd in (present + _ODD, present - _ODD):
        with suppress(UnderframeError):
            assembly = assembled(source.job({**settings, key.name: odd}))
            parts = assembly.quantities() if assembly else {}
            sets_one = any(isinstance(part, Plate) and part.thickness == odd for part in parts)
            return parameters.value("shop").stocked if sets_one else ()
    return ()


def stock_names(parameters: Parameters, key: Key) -> tuple[str, ...]:
    if key.options:
        return key.options
    with suppress(NotInStandard):
        series = section(str(key.value_in(parameters))).series
        if stocked := stock_sections(series):
            return tuple(each.name for each in stocked)
        raise ValueError(f"{key.name} is a section of which no stock list is kept. List its values with commas")
    with suppress(InputError, AttributeError):
        parameters.material(key.name)
        return tuple(dict.fromkeys([*(each.name for each in catalogue()), *parameters.materials]))
    raise ValueError(f"{key.name} is not a section, a material or a choice. List its values with commas")
