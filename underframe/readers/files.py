"""What is asked of every CAD file before it is parsed."""

from pathlib import Path

from underframe.model.errors import InputError

MOST_MEGABYTES = 500


def require_cad_file(path: Path) -> None:
    try:
        if not path.is_file():
            raise InputError(f"{path}: {'is not a file' if path.exists() else 'there is no such file'}.")
        megabytes = path.stat().st_size / 1e6
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from error
    if megabytes > MOST_MEGABYTES:
        raise InputError(f"{path}: is {megabytes:.0f} MB, and the limit is {MOST_MEGABYTES} MB.")


def read_cad_file(path: Path) -> bytes:
    require_cad_file(path)
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from error
    if not content.strip():
        raise InputError(f"{path}: the file is empty.")
    return content
