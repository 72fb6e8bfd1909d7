"""The files that a design's parameters name."""

import hashlib
from pathlib import Path
from typing import Any, TypeVar

from underframe.model.errors import InputError
from underframe.model.keys.parameters import Table
from underframe.readers.files import read_data_file

_Table = TypeVar("_Table", bound=Table)


def file_hash(path: Path) -> str:
    return hashlib.sha256(read_data_file(path)).hexdigest()


def with_files_found(
    parameters: _Table, folder: Path, sought: list[Path] | None = None
) -> tuple[_Table, dict[str, str]]:
    """Makes each path absolute, so that design.toml builds from the output folder too, and hashes its file.

    Each path is added to `sought`, even if it is then refused.
    """
    hashes: dict[str, str] = {}

    def found(value: Any, key: str, is_file: bool = False) -> Any:
        if isinstance(value, dict):
            return {name: found(table, f"{key}.{name}") for name, table in value.items()}
        if isinstance(value, Table):
            keys: dict[str, Any] = {name: f.json_schema_extra or {} for name, f in type(value).model_fields.items()}
            own = {name: found(given, f"{key}.{name}", "file" in keys[name]) for name, given in value}
            return value.model_copy(update={name: new for name, new in own.items() if new != getattr(value, name)})
        if not (is_file and value):
            return value
        path = (folder / value.replace("\\", "/")).resolve()
        if sought is not None:
            sought.append(path)
        try:
            hashes[path.as_posix()] = file_hash(path)
        except InputError as error:
            raise InputError(f"{key[1:]}: {error}") from error
        return path.as_posix()

    return found(parameters, ""), hashes
