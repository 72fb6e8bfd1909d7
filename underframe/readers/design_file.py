"""Design files: TOML in, checked parameters out. Reading one never runs code."""

import re
import tomllib
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from types import UnionType
from typing import Any, TypeVar, Union, get_args, get_origin

from pydantic import ValidationError

from underframe.model.errors import InputError, require, several
from underframe.model.geometry.placement import Point
from underframe.model.keys.listing import is_table
from underframe.model.keys.parameters import BLANK, FORMAT, Parameters, Table, scale_of
from underframe.model.keys.units import Scale
from underframe.readers.text import read_text
from underframe.standards.tables import folded, nearest

MOST_BYTES = 1_000_000
MOST_FAULTS_SHOWN = 20
COORDINATES = ("x", "y", "z")
P = TypeVar("P", bound=Parameters)


@dataclass(frozen=True)
class Fault:
    """An unknown key or a bad value."""

    path: tuple[str, ...]
    message: Callable[[], str]  # to guess at a misspelt key is slow, and a file may have thousands
    is_unknown: bool = False


class BadKeys(InputError):
    """Every fault of a file and its settings."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        self.lines = [fault.message() for fault in faults[:MOST_FAULTS_SHOWN]]
        self.paths = [fault.path for fault in faults]
        super().__init__(several(self.lines, len(faults)))

    def __reduce__(self) -> tuple[type[InputError], tuple[str]]:
        return InputError, (str(self),)


@dataclass(frozen=True)
class DesignFile:
    format: int
    design: str
    tables: dict[str, Any]


@dataclass(frozen=True)
class Key:
    path: tuple[str, ...]
    kinds: tuple[Any, ...]
    unit: str
    options: tuple[str, ...]
    is_file: bool
    scale: Scale
    is_coordinate: bool = False  # of a point, whose key is all but the last of `path`

    @property
    def name(self) -> str:
        return ".".join(self.path)

    @property
    def is_number(self) -> bool:
        return float in self.kinds or int in self.kinds

    @property
    def is_whole(self) -> bool:
        return self.is_number and float not in self.kinds

    @property
    def is_text(self) -> bool:
        return str in self.kinds

    def value_in(self, parameters: Parameters) -> Any:
        if self.is_coordinate:
            point = replace(self, path=self.path[:-1], kinds=(Point,), is_coordinate=False).value_in(parameters)
            return point and point[COORDINATES.index(self.path[-1])]
        if Point in self.kinds and (point := parameters._point_in_use(self.name)):
            return point
        found: Any = parameters.model_dump(by_alias=True)
        for name in self.path:
            found = (found or {}).get(name)
        return found


def read_design_file(path: Path) -> DesignFile:
    return parse_design_file(read_text(path, MOST_BYTES), path)


def parse_design_file(text: str, path: Path) -> DesignFile:
    """A file that names no format was saved when there was only the first."""
    try:
        tables = tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: {_syntax_message(text, error)}") from None
    heading = {folded(key): tables.pop(key) for key in list(tables) if folded(key) in ("format", "design")}
    version = heading.get("format", 1)
    if (known := str(version).strip().removesuffix(".0")) not in map(str, range(1, FORMAT + 1)):
        raise InputError(
            f"{path}: format is {_shown(version)}, but this Underframe reads formats 1 to {FORMAT}. "
            "A later format needs a later release."
        )
    if not isinstance(design := heading.get("design"), str):
        raise InputError(f'{path}: design is missing. Start the file with a line such as design = "anti-roll-bar".')
    return DesignFile(int(known), design, tables)


def parse_setting(setting: str) -> tuple[str, Any]:
    """A command line's KEY=VALUE. The value is TOML if it can be, and otherwise text."""
    key, equals, value = (piece.strip() for piece in setting.partition("="))
    if not key or not equals:
        raise InputError(f"--set {setting}: write it as KEY=VALUE, such as bar.diameter=36.")
    try:
        return key, tomllib.loads(f"value = {value}")["value"]
    except (ValueError, RecursionError):
        return key, value


def parameters_from(kind: type[P], tables: Mapping[str, Any], settings: Mapping[str, Any]) -> P:
    """`settings`, under dotted keys, win over `tables`."""
    faults: list[Fault] = []
    parameters = _validated(kind, _merged(kind, tables, settings, faults), faults)
    if parameters is None or faults:
        raise BadKeys(faults)
    parameters.own_materials()
    return parameters


def given_tables(kind: type[Parameters], tables: Mapping[str, Any], settings: Mapping[str, Any]) -> dict[str, Any]:
    """All that the user gave, as the design spells it. A blank among the settings takes the file's value away."""
    faults: list[Fault] = []
    data = _without_blanks(_merged(kind, tables, settings, faults))
    if faults:
        _validated(kind, data, faults)  # so that the bad values are told with the unknown keys
        raise BadKeys(faults)
    return data


def known_tables(kind: type[Parameters], tables: Mapping[str, Any], settings: Mapping[str, Any]) -> dict[str, Any]:
    """As `given_tables`, but passing over the unknown keys."""
    return _without_blanks(_merged(kind, tables, settings, []))


def _merged(
    kind: type[Parameters], tables: Mapping[str, Any], settings: Mapping[str, Any], faults: list[Fault]
) -> dict[str, Any]:
    data = _known(kind, tables, (), faults)
    for key, value in settings.items():
        _merge(data, _known(kind, _nested(key, value), (), faults))
    faults[:] = (fault for fault in faults if not _is_passed_over(kind, fault))
    return data


def passed_over(kind: type[Parameters], tables: Mapping[str, Any], settings: Mapping[str, Any]) -> tuple[str, ...]:
    """The dotted tables and keys that are a kindred design's."""
    faults: list[Fault] = []
    for each in (tables, *(_nested(key, value) for key, value in settings.items())):
        _known(kind, each, (), faults)
    return tuple(dict.fromkeys(".".join(fault.path) for fault in faults if _is_passed_over(kind, fault)))


def _is_passed_over(kind: type[Table], fault: Fault) -> bool:
    return fault.is_unknown and issubclass(kind, Parameters) and kind._passes_over(fault.path)


def has_path(kind: Any, path: Sequence[str]) -> bool:
    """Whether a table has this key or inner table, however it is spelt."""
    for name in path:
        fields = {folded(own): inner for own, inner in _fields(kind).items()} if is_table(kind) else {}
        if (kind := fields.get(folded(name))) is None:
            return False
    return True


def _validated(kind: type[P], given: dict[str, Any], faults: list[Fault]) -> P | None:
    """None if a value is bad. Each such is added to `faults`."""
    # A variant of a design ships other values in its tables, which a partly given table must keep.
    shipped = ((f.alias or name, f.get_default(call_default_factory=True)) for name, f in kind.model_fields.items())
    data = {name: _as_set(own) for name, own in shipped if isinstance(own, Table | dict)}
    _merge(data, given)
    try:
        return kind.model_validate(data)
    except ValidationError as error:
        faults += (Fault(tuple(map(str, each["loc"])), partial(_value_message, each)) for each in error.errors())
        return None


def _without_blanks(tables: Mapping[str, Any]) -> dict[str, Any]:
    return {
        name: _without_blanks(value) if isinstance(value, dict) else value
        for name, value in tables.items()
        if not (isinstance(value, str) and value.strip() == BLANK)
    }


def laid_over(kind: type[Parameters], under: Mapping[str, Any], tables: Mapping[str, Any]) -> dict[str, Any]:
    """`tables`, with the keys of `under` that they leave out."""
    data = _respelt(kind, under)
    _merge(data, _respelt(kind, tables))
    return data


def _as_set(shipped: Any) -> Any:
    if isinstance(shipped, dict):
        return {name: _as_set(table) for name, table in shipped.items()}
    return shipped.model_dump(by_alias=True, exclude_unset=True) if isinstance(shipped, Table) else shipped


def key_named(kind: type[Parameters], key: str) -> Key:
    """A dotted key, however it is spelt; or one coordinate of a point, as in hardpoints.tie_inner.z."""
    if point := point_of(kind, key):
        return replace(point, path=(*point.path, key[-1].lower()), kinds=(float,), is_coordinate=True)
    paths = [path for path, _ in setting_paths(kind, {key: None})]
    require(bool(paths), f"{key} is another design's key, which this one passes over.")
    (path,) = paths
    annotation: Any = kind
    field = None
    for name in path:
        if is_table(annotation):
            field = next(f for own, f in annotation.model_fields.items() if name in (f.alias, own))
            annotation = field.annotation
        elif (annotation := next(filter(is_table, get_args(annotation)), None)) is None:
            raise InputError(f"{key} is not a known key.")
    if field is None or any(map(is_table, (annotation, *get_args(annotation)))):
        raise InputError(f"{key} is a table. Name one of its keys.")
    extra: Any = field.json_schema_extra or {}
    kinds = get_args(annotation) if get_origin(annotation) in (Union, UnionType) else (annotation,)
    return Key(
        path=path,
        kinds=kinds,
        unit=extra.get("unit", ""),
        options=tuple(extra.get("options", ())),
        is_file="file" in extra,
        scale=scale_of(field),
    )


def point_of(kind: type[Parameters], key: str) -> Key | None:
    """The point of which a dotted key names one coordinate, if it does."""
    whole, _, last = key.rpartition(".")
    if whole and last.lower() in COORDINATES:
        with suppress(InputError):
            point = key_named(kind, whole)
            return point if Point in point.kinds else None
    return None


def setting_paths(kind: type[Parameters], settings: Mapping[str, Any]) -> Iterator[tuple[tuple[str, ...], Any]]:
    """Each value that the settings give, after the names of its tables and its key as the design spells them."""

    def leaves(path: tuple[str, ...], value: Any) -> Iterator[tuple[tuple[str, ...], Any]]:
        if not isinstance(value, dict):
            yield path, value
        for name, inner in value.items() if isinstance(value, dict) else ():
            yield from leaves((*path, name), inner)

    for key, value in settings.items():
        yield from leaves((), _respelt(kind, _nested(key, value)))


def _nested(key: str, value: Any) -> dict[str, Any]:
    *path, last = key.split(".")
    if path[:1] == ["materials"] and len(path) > 2:  # a material's number has a dot of its own
        path = ["materials", ".".join(path[1:])]
    for name in reversed([*path, last]):
        value = {name.strip('"'): value}
    return dict(value)


def _merge(into: dict[str, Any], other: dict[str, Any]) -> None:
    for key, value in other.items():
        if isinstance(value, dict) and isinstance(into.get(key), dict):
            _merge(into[key], value)
        else:
            into[key] = value


def _fields(kind: type[Table]) -> dict[str, Any]:
    return {field.alias or name: field.annotation for name, field in kind.model_fields.items()}


def _respelt(kind: type[Table], given: Mapping[str, Any]) -> dict[str, Any]:
    """Unknown keys are refused."""
    faults: list[Fault] = []
    data = _known(kind, given, (), faults)
    if faults := [fault for fault in faults if not _is_passed_over(kind, fault)]:
        raise BadKeys(faults)
    return data


def _known(kind: type[Table], given: Mapping[str, Any], path: tuple[str, ...], faults: list[Fault]) -> dict[str, Any]:
    """With each key as the design spells it. Case, hyphens and spaces do not matter. Unknown keys go to `faults`."""
    fields = _fields(kind)
    names = {folded(name): name for name in fields}
    data: dict[str, Any] = {}
    for key, value in given.items():
        if (name := names.get(folded(key))) is None:
            faults.append(Fault((*path, key), partial(_unknown_key, kind, path, key), is_unknown=True))
            continue
        if name in data:
            faults.append(Fault((*path, name), partial(_given_twice, (*path, name))))
            continue
        inner = next(filter(is_table, get_args(fields[name])), None)
        if is_table(fields[name]):
            value = fields[name]._in_full(value)
        if isinstance(value, dict) and is_table(fields[name]):
            value = _known(fields[name], value, (*path, name), faults)
        elif isinstance(value, dict) and inner:
            value = {
                own: _known(inner, table, (*path, name, own), faults) if isinstance(table, dict) else table
                for own, table in _undotted(value).items()
            }
        data[name] = value
    return data


def _given_twice(path: tuple[str, ...]) -> str:
    return f"{'.'.join(path)} is given twice."


def _undotted(tables: dict[str, Any]) -> dict[str, Any]:
    """TOML reads [materials.1.7102] as a table inside a table."""
    joined: dict[str, Any] = {}
    for name, table in tables.items():
        if name.isdigit() and isinstance(table, dict) and all(key.isdigit() for key in table):
            joined |= {f"{name}.{key}": values for key, values in table.items()}
        else:
            joined[name] = table
    return joined


def _unknown_key(kind: type[Table], path: tuple[str, ...], key: str) -> str:
    fields = _fields(kind)
    deeper = [f"{name}.{own}" for name, table in fields.items() if is_table(table) for own in _fields(table)]
    guess = nearest(key, fields) or next((name for name in deeper if name.endswith(f".{key}")), None)
    remedy = f"Did you mean {'.'.join((*path, guess))}?" if guess else f"The keys here are {', '.join(fields)}."
    return f"{'.'.join((*path, key))} is not a known key. {remedy}"


def _shown(value: object) -> str:
    text = f'"{value}"' if isinstance(value, str) else str(value).lower() if isinstance(value, bool) else str(value)
    return "a table" if isinstance(value, dict) else text if len(text) <= 60 else f"{text[:57]}..."


def _value_message(error: Any) -> str:
    key = ".".join(map(str, error["loc"]))
    given = _shown(error["input"])
    if error["type"] == "missing":
        return f"{key} is missing."
    if error["type"] in ("model_type", "dict_type"):
        return f"{key} is {given}, but it must be a table, written [{key}]."
    if error["type"].startswith("bool"):
        return f"{key} is {given}, but it must be true or false."
    cause = str(error["ctx"]["error"]) if error["type"] == "value_error" else f"is not valid: {error['msg']}"
    return f"{key} is {given}, {'but it' if cause.startswith(('must', 'takes')) else 'which'} {cause}."


def _syntax_message(text: str, error: Exception) -> str:
    if isinstance(error, RecursionError):
        return "is nested too deeply to be a design file."
    lines = text.split("\n")
    found = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", str(error))
    number = int(found[1]) if found and found[1] else len(text.rstrip().split("\n"))
    line = lines[number - 1].strip()
    cause = str(error)[: found.start() if found else 100]
    remedy = ""
    if re.search("[“”„‘’]", line):
        remedy = ' Use straight quotes: ".'
    elif "\u00a0" in lines[number - 1]:
        remedy = " The line has a no-break space: type it again."
    elif cause.startswith("Cannot declare"):
        remedy = " It is given further up too. Keep one of the two."
    elif "\\" in line:
        remedy = " Put a path with backslashes in single quotes."
    elif (bare := re.fullmatch(r"([\w.-]+)\s*=\s*([^\"'\[{#]+?)\s*(#.*)?", line)) and "overwrite" not in cause:
        remedy = f' Text, units and decimal commas go in quotes: {bare[1]} = "{bare[2]}".'
    return f"line {number}, {line[:60]}: {cause}.{remedy}"
