"""What is asked of every file before it is parsed: that it is there, and within its limit."""

import math
from pathlib import Path

from underframe.model.errors import InputError

MOST_MEGABYTES = 500
"""Of a CAD file, a table or a log."""


def require_file(path: Path, most_bytes: float) -> None:
    try:
        if not path.is_file():
            raise InputError(f"{path}: {'is not a file' if path.exists() else 'there is no such file'}.")
        size = path.stat().st_size
    except OSError as error:
        raise _unreadable(path, error) from error
    if size > most_bytes:
        raise InputError(f"{path}: is {math.ceil(size / 1e4) / 100:g} MB, over the limit of {most_bytes / 1e6:g} MB.")


def read_bytes(path: Path, most_bytes: float) -> bytes:
    require_file(path, most_bytes)
    try:
        return path.read_bytes()
    except OSError as error:
        raise _unreadable(path, error) from error


def read_start(path: Path, count: int) -> bytes:
    """The first bytes of a CAD file, a table or a log, to tell its kind by."""
    require_data_file(path)
    try:
        with path.open("rb") as file:
            return file.read(count)
    except OSError as error:
        raise _unreadable(path, error) from error


def require_data_file(path: Path) -> None:
    require_file(path, MOST_MEGABYTES * 1e6)


def read_data_file(path: Path) -> bytes:
    """The bytes of a CAD file, a table or a log."""
    content = read_bytes(path, MOST_MEGABYTES * 1e6)
    if not content or content.isspace():
        raise InputError(f"{path}: the file is empty.")
    return content


def _unreadable(path: Path, error: OSError) -> InputError:
    return InputError(f"{path}: cannot be read: {error.strerror}.")
