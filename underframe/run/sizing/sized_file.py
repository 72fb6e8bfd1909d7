"""The user's design file with the sized values in it, and all else as they wrote it."""

import logging
import os
from collections.abc import Mapping, MutableMapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import tomlkit

from underframe.export.design_file import design_file_text
from underframe.model.errors import InputError
from underframe.readers.design_file import BLANK, MOST_BYTES, given_tables, parse_design_file, setting_paths
from underframe.readers.text import read_text
from underframe.run.inputs.loading import Job, Source
from underframe.standards.tables import folded
from underframe.system.whole_files import write_keeping_earlier


def sized_text(source: Source, settings: Mapping[str, Any], folder: Path, *, every_key: bool) -> str:
    """For a file in `folder`, from where its paths must still lead to the same files.

    A design that has no file gets one with `every_key`, or else with only the settings: a fact that is written down
    counts as given.
    """
    design = source.design
    settings = source.with_whole_points(settings)
    job = source.job(settings)
    if source.file is None and every_key:
        return design_file_text(design.name, design.title, job.parameters, bool(source.python))
    if source.file:
        document = tomlkit.parse(read_text(source.file, MOST_BYTES))
        for path, value in setting_paths(design.parameters, settings):
            _put(document, path, _plain(value))
        text = _text_in(folder, document, source, job)
        # TOML can spell one table in many ways. The right numbers matter more than the comments.
        with suppress(ValueError, InputError):
            rewritten = replace(source, tables=parse_design_file(text, source.file).tables, folder=folder)
            if rewritten.job().parameters == job.parameters:
                return text
    document = tomlkit.document()
    document.add(tomlkit.comment(" ".join(design.title.split())))
    if source.python:
        document.add(
            tomlkit.comment("The design is in a Python file, which the commands must be given: --code FILE.py")
        )
    document.update(format=source.format, design=design.name)
    document.update(_plain(given_tables(design.parameters, source.tables, settings)))
    return _text_in(folder, document, source, job)


def _text_in(folder: Path, document: tomlkit.TOMLDocument, source: Source, job: Job) -> str:
    if folder.resolve() != source.folder:
        _repoint(document, source.folder, folder.resolve(), job.inputs)
    return tomlkit.dumps(document)


def _plain(value: Any) -> Any:
    """As a person writes it, with no ".0". TOML has no word for None."""
    if isinstance(value, Mapping):
        return {name: _plain(inner) for name, inner in value.items() if inner is not None and inner != {}}
    if isinstance(value, list | tuple):
        return [_plain(each) for each in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _put(table: MutableMapping[str, Any], path: tuple[str, ...], value: Any) -> None:
    name = next((own for own in table if folded(own) == folded(path[0])), path[0])
    if len(path) > 1 and isinstance(table.get(name), MutableMapping):
        _put(table[name], path[1:], value)
    elif value is None or value == BLANK:
        table.pop(name, None)
    else:
        for inner in reversed(path[1:]):
            value = {inner: value}
        table[name] = value


def _repoint(table: MutableMapping[str, Any], old: Path, new: Path, files: Mapping[str, str]) -> None:
    for name, value in list(table.items()):
        if isinstance(value, MutableMapping):
            _repoint(value, old, new, files)
        elif isinstance(value, str) and not Path(value).is_absolute():
            with suppress(OSError, ValueError):  # most text is no path at all
                if (path := (old / value.replace("\\", "/")).resolve()).as_posix() in files:
                    table[name] = Path(os.path.relpath(path, new) if path.drive == new.drive else path).as_posix()


def write_sized(text: str, path: Path) -> None:
    """It may take the place of the user's only copy."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        earlier = write_keeping_earlier(path, text.encode())
    except OSError as error:
        raise InputError(f"{path}: cannot be written: {error.strerror}.") from error
    if earlier:
        logging.getLogger(__name__).warning("%s: what it held is kept as %s.", path, earlier.name)
