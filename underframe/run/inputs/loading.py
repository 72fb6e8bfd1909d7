"""From what a user names (a design file, a Python file or a design's name) to a design and its parameters."""

import os
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

from underframe.assemblies import SHIPPED, values_in_format
from underframe.model.design import AnyDesign, Calculation, Design
from underframe.model.errors import ComputeError, InputError, require
from underframe.model.keys.listing import declared_keys
from underframe.model.keys.parameters import FORMAT, Parameters
from underframe.model.keys.units import is_bare
from underframe.readers.design_file import (
    COORDINATES,
    given_tables,
    laid_over,
    parameters_from,
    passed_over,
    point_of,
    read_design_file,
    setting_paths,
)
from underframe.run.checks.changed_keys import Change, changes
from underframe.run.inputs.input_files import with_files_found
from underframe.run.inputs.python_designs import (
    Code,
    fault_in_users_code,
    installed,
    load_installed,
    run_design_file,
    sound_design,
)
from underframe.standards.tables import NotInStandard, folded, nearest

Named = str | Path | AnyDesign


@dataclass(frozen=True)
class Job:
    design: AnyDesign
    parameters: Parameters
    origin: str  # the file or name, for messages
    inputs: dict[str, str]  # each file that the parameters name, with its hash
    python: Code | None = None
    with_units: frozenset[str] = frozenset()  # the keys whose unit the user wrote out
    given: frozenset[str] = frozenset()  # the dotted keys of the file and the settings
    passed_over: tuple[str, ...] = ()  # those of them, and the tables, that only a kindred design has

    @cached_property
    def assumed(self) -> tuple[str, ...]:
        """The dotted keys of the facts that the user did not give."""
        facts = (key for key in declared_keys(self.design.parameters) if key.role == "fact")
        absent = (key for key in facts if key.name not in self.given)
        return tuple(
            key.name for key in absent if key.attribute not in key.table_in(self.parameters)._keys_not_assumed()
        )

    @cached_property
    def changes(self) -> list[Change]:
        """A value that an earlier format shipped is not the user's own either."""
        shipped = [_parameters(self.design, {}, frozenset(), each) for each in range(1, FORMAT + 1)]
        *earlier, latest = (list(changes(self.parameters, each)) for each in shipped)
        own = self.given.intersection(*({change.key for change in old} for old in earlier))
        return [change for change in latest if change.key in own]

    @property
    def code(self) -> str:
        return self.python.hash if self.python else ""


@dataclass(frozen=True)
class Source:
    """A design and its file's tables, read once for any number of variants."""

    design: AnyDesign
    origin: str
    folder: Path  # that paths are relative to
    tables: Mapping[str, Any] = field(default_factory=dict)
    file: Path | None = None  # TOML
    python_file: Path | None = None
    python: Code | None = None
    format: int = FORMAT

    def job(self, settings: Mapping[str, Any] | None = None, sought: list[Path] | None = None) -> Job:
        kind = self.design.parameters
        settings = self.with_whole_points(settings or {})
        with naming(self.origin):
            tables = given_tables(kind, self.tables, settings)
            parameters, inputs, values = self._read(tables, sought)
            if stated := parameters._stated_in_files(frozenset(values)):
                parameters, inputs, values = self._read(given_tables(kind, tables, stated), None)
            with_units = frozenset(key for key, value in values.items() if not is_bare(value))
            return Job(
                design=self.design,
                parameters=parameters,
                origin=self.origin,
                inputs=inputs,
                python=self.python,
                with_units=with_units,
                given=frozenset(values),
                passed_over=passed_over(kind, self.tables, settings),
            )

    def _read(
        self, tables: Mapping[str, Any], sought: list[Path] | None
    ) -> tuple[Parameters, dict[str, str], dict[str, Any]]:
        """The parameters, the hashes of their files, and the given values under dotted keys."""
        values = {".".join(path): value for path, value in setting_paths(self.design.parameters, tables)}
        parameters = _parameters(self.design, tables, frozenset(values), self.format)
        return *with_files_found(parameters, self.folder, sought), values

    def with_whole_points(self, settings: Mapping[str, Any]) -> Mapping[str, Any]:
        """A setting of one coordinate becomes one of its point, whose other two stay as they are."""
        kind = self.design.parameters
        points = {key: point for key in settings if (point := point_of(kind, key))}
        if not points:
            return settings
        whole = {key: value for key, value in settings.items() if key not in points}
        before = self.job(whole).parameters
        moved: dict[str, list[Any]] = {}
        for key, point in points.items():
            present = point.value_in(before)
            require(present is not None, f"{self.origin}: {key} is one coordinate of {point.name}, which is not given.")
            moved.setdefault(point.name, list(present))[COORDINATES.index(key[-1].lower())] = settings[key]
        return whole | moved


def _parameters(design: AnyDesign, tables: Mapping[str, Any], given: frozenset[str], format: int) -> Parameters:
    """A key that is left out has the value that the file's own format shipped, unless the given keys rule it out."""
    kind = design.parameters
    whole = laid_over(kind, values_in_format(design, format), tables)
    parameters = parameters_from(kind, whole, {})
    if suited := parameters._completed(given, format):
        return parameters_from(kind, whole, suited)
    return parameters


@contextmanager
def naming(origin: str) -> Iterator[None]:
    """Puts the file's name before any refusal, and turns a fault in a user's Python into one."""
    try:
        yield
    except (InputError, NotInStandard) as error:
        if str(error).startswith(f"{origin}: "):
            raise
        raise InputError(f"{origin}: {error}") from error
    except (Exception, SystemExit) as error:
        if os.environ.get("UNDERFRAME_DEBUG") or not (fault := fault_in_users_code(error, origin)):
            raise
        raise (ComputeError if isinstance(error, MemoryError) else InputError)(f"{origin}: {fault}") from error


def shipped_design(name: str) -> AnyDesign:
    """Ours, or else an installed package's."""
    for known, shipped in SHIPPED.items():
        if folded(known) == folded(name):
            return shipped.load()
    for known, point in installed().items():
        if folded(known) == folded(name):
            return load_installed(point)
    guess = nearest(name, names := [*SHIPPED, *installed()])
    remedy = f'Did you mean "{guess}"?' if guess else f"The designs are {', '.join(names)}."
    raise InputError(f'design "{name}" is not known. {remedy} For a design of your own, add --code FILE.py.')


def source_of(design: Named, code: str | Path | None = None) -> Source:
    """`code` is the Python file of the design that a TOML file names, since a TOML file alone never runs code."""
    if isinstance(design, Design | Calculation):
        return Source(sound_design(design), design.name, Path.cwd())
    path = Path(design)
    origin = str(design)
    is_file = origin not in SHIPPED and (path.is_file() or bool(path.suffix) or len(path.parts) > 1)
    is_python = is_file and path.suffix.lower() == ".py"
    require(code is None or (is_file and not is_python), f"--code goes with a TOML file, which {origin} is not.")
    if not is_file:
        found = shipped_design(origin)
        return Source(found, found.name, Path.cwd())
    folder = path.resolve().parent
    if is_python:
        found, python = run_design_file(path)
        return Source(found, origin, folder, python_file=path.resolve(), python=python)
    file = read_design_file(path)
    if code is None:
        with naming(origin):
            found = shipped_design(file.design)
            return Source(found, origin, folder, file.tables, path, format=file.format)
    found, python = run_design_file(Path(code))
    agree = folded(found.name) == folded(file.design)
    require(agree, f'{origin}: design is "{file.design}", but {code} defines "{found.name}".')
    return Source(
        design=found,
        origin=origin,
        folder=folder,
        tables=file.tables,
        file=path,
        python_file=Path(code).resolve(),
        python=python,
        format=file.format,
    )


def load(design: Named, settings: Mapping[str, Any] | None = None, code: str | Path | None = None) -> Job:
    return source_of(design, code).job(settings)
