"""The keys that `size` may change when none is named, and the values that it tries for each."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from underframe.model.errors import InputError, UnderframeError, require
from underframe.model.keys.listing import DeclaredKey, declared_keys
from underframe.model.keys.parameters import Parameters
from underframe.readers.design_file import BLANK, Key, given_tables, key_named, setting_paths
from underframe.run.axes import STOCK, plate_stock, stock_names, tried_values
from underframe.run.diagnosis import explaining
from underframe.run.inputs.loading import Job, Source, naming
from underframe.run.sizing.lines import Line, position_in
from underframe.run.sizing.round_numbers import round_numbers_about
from underframe.run.sizing.search import Point
from underframe.standards.tables import folded, nearest

_CHANGE_OF_NAME = 0.3  # counts as much as a number that is changed by about a third


@dataclass(frozen=True)
class Choice:
    key: Key
    values: tuple[Any, ...]  # numbers first, in rising order. BLANK is "left out"
    start: int
    shipped: int

    @cached_property
    def line(self) -> Line:
        numbers = sum(value != BLANK for value in self.values) if self.key.is_number else 0
        return Line(self.key.name, len(self.values), numbers)

    def change_to(self, place: int) -> float:
        """From the start; for a number, about the share by which it changes."""
        if place == self.start:
            return 0.0
        if max(place, self.start) >= self.line.ordered:
            return _CHANGE_OF_NAME
        old = self.values[self.start]
        new = self.values[place]
        span = self.values[self.line.ordered - 1] - self.values[0]
        return abs(math.log(new / old)) if old * new > 0 else abs(new - old) / span


@dataclass(frozen=True)
class Choices:
    each: tuple[Choice, ...]
    dropped: Mapping[str, Any]  # blanks for the choices whose given value cannot even be read

    @cached_property
    def lines(self) -> list[Line]:
        return [choice.line for choice in self.each]

    @property
    def start(self) -> Point:
        return tuple(choice.start for choice in self.each)

    @property
    def shipped(self) -> Point:
        return tuple(choice.shipped for choice in self.each)

    def changes_at(self, point: Point) -> dict[str, Any]:
        pairs = zip(self.each, point, strict=True)
        return {**self.dropped, **{each.key.name: each.values[at] for each, at in pairs if at != each.start}}

    def given(self, name: str) -> Any:
        """None for a value that could not be read."""
        starts = (choice.values[choice.start] for choice in self.each if choice.key.name == name)
        return None if name in self.dropped else next(starts)

    def change_to(self, point: Point) -> float:
        return sum(choice.change_to(place) for choice, place in zip(self.each, point, strict=True))


def choices_of(source: Source, settings: Mapping[str, Any], hold: Sequence[str]) -> Choices:
    keys = declared_keys(source.design.parameters)
    with naming(source.origin):
        held = {name for each in hold for name in _held(keys, each)}
    free = [key for key in keys if key.may_be_varied and key.name not in held]
    with explaining(source, settings):
        job, dropped = _loaded(source, settings, [key.name for key in free])
    shipped = job.parameters
    with suppress(InputError):  # a design may have a key that must be given
        shipped = replace(source, tables={}).job().parameters
    found = (_choice(source, {**settings, **dropped}, job, key, shipped) for key in free)
    each = tuple(choice for choice in found if len(choice.values) > 1)
    if not each:
        cause = "--hold leaves no choice to vary" if held else "--vary is missing, and the design has no choice to vary"
        remedy = "Name a key and its values, such as --vary bar.diameter=30:40:1"
        own = ', or give a key role="choice"' if source.python else ""
        raise InputError(f"{source.origin}: {cause}." + ("" if held else f" {remedy}{own}."))
    return Choices(each, dropped)


def _held(keys: Sequence[DeclaredKey], name: str) -> list[str]:
    """The choices that a key or a table stands for."""
    path = [folded(piece) for piece in name.split(".")]
    meant = [key for key in keys if [folded(piece) for piece in key.path[: len(path)]] == path]
    choices = [key.name for key in keys if key.role == "choice"]
    if not meant:
        tables = (each.rpartition(".")[0] for each in choices if "." in each)
        guess = nearest(name, list(dict.fromkeys((*choices, *tables))))
        remedy = f"Did you mean {guess}?" if guess else f"The choices are {', '.join(choices) or 'none'}."
        raise InputError(f"--hold {name}: no key or table has that name. {remedy}")
    held = [key.name for key in meant if key.role == "choice"]
    what = f"is a {meant[0].role}" if len(meant[0].path) == len(path) else "has no choices"
    require(bool(held), f"--hold {name}: it {what}, and size changes only choices.")
    return held


def _loaded(source: Source, settings: Mapping[str, Any], free: Sequence[str]) -> tuple[Job, dict[str, Any]]:
    """The job, without the values of those choices for which the design file is refused."""
    dropped: dict[str, Any] = {}
    while True:
        try:
            return source.job({**settings, **dropped}), dropped
        except InputError as error:
            message = str(error).removeprefix(f"{source.origin}: ")
            given = _given(source, {**settings, **dropped})
            named = [name for name in free if name in given and position_in(message, name) is not None]
            if not named:
                raise
            dropped[min(named, key=message.find)] = BLANK


def _given(source: Source, settings: Mapping[str, Any]) -> set[str]:
    """Nothing if a key is unknown, which no choice mends."""
    kind = source.design.parameters
    with suppress(InputError):
        return {".".join(path) for path, _ in setting_paths(kind, given_tables(kind, source.tables, settings))}
    return set()


def _choice(
    source: Source, settings: Mapping[str, Any], job: Job, declared: DeclaredKey, shipped: Parameters
) -> Choice:
    key = key_named(source.design.parameters, declared.name)
    present = key.value_in(job.parameters)
    usual = key.value_in(shipped)
    if declared.tries is None:
        tried = list(_usual_tries(source, settings, job, declared, key))
    else:
        tried = _declared_tries(job, declared, key)
    if key.name in job.given and usual is not None and (declared.tries is None or usual in tried):
        tried.append(usual)
    start = BLANK if present is None else present
    may_be_left_out = [BLANK] if usual is None else []
    values = list({_identity(value): value for value in (*tried, *may_be_left_out, start)}.values())
    if key.is_number:
        values.sort(key=lambda value: math.inf if value == BLANK else value)
    places = {_identity(value): place for place, value in enumerate(values)}
    at_start = places[_identity(start)]
    return Choice(key, tuple(values), at_start, places.get(_identity(BLANK if usual is None else usual), at_start))


def _identity(value: Any) -> object:
    if isinstance(value, list | tuple):
        return tuple(value)
    return folded(value) if isinstance(value, str) and value != BLANK else value


def _declared_tries(job: Job, declared: DeclaredKey, key: Key) -> list[Any]:
    with naming(job.origin):
        tries = declared.tries_for(job.parameters)
        try:
            values = tried_values(job.parameters, key, tries) if tries else ()
        except ValueError as error:
            raise InputError(f"the tries of {key.name} are {tries!r}: {error}.") from None
    return [value for value in values if not key.is_number or key.scale.holds(value)]


def _usual_tries(
    source: Source, settings: Mapping[str, Any], job: Job, declared: DeclaredKey, key: Key
) -> Iterator[Any]:
    """A material is changed only where its key says to what: few checks know its price, or if it can be bought."""
    present = key.value_in(job.parameters)
    extra: Any = declared.field.json_schema_extra or {}
    if present is None or "material" in extra:
        return
    if bool in key.kinds:
        yield from (False, True)
    elif key.is_number and _is_plate_thickness(source, settings, key):
        yield from (each for each in tried_values(job.parameters, key, STOCK) if key.scale.holds(each))
    elif key.is_number:
        yield from round_numbers_about(present, key)
    elif key.is_text:
        with suppress(ValueError):  # it is free text
            yield from stock_names(job.parameters, key)


def _is_plate_thickness(source: Source, settings: Mapping[str, Any], key: Key) -> bool:
    """A design that is refused cannot show it, but the shipped one can."""
    with suppress(UnderframeError):
        return bool(plate_stock(source, settings, key) or plate_stock(replace(source, tables={}), {}, key))
    return False
