"""Our own JSON files, read back into their records."""

import json
from pathlib import Path
from typing import TypeVar

from pydantic import BaseModel, ValidationError

from underframe.model.errors import InputError
from underframe.readers.text import read_text

_MOST_BYTES = 100_000_000
_Saved = TypeVar("_Saved", bound=BaseModel)


def read_saved(path: Path, kind: type[_Saved], *, about: str, latest_format: int) -> _Saved:
    """`about` says what the file should be, as in "a results.json"."""
    try:
        data = json.loads(read_text(path, _MOST_BYTES))
    except json.JSONDecodeError as error:
        raise InputError(f"{path}: is not {about}, or is cut short: line {error.lineno}: {error.msg}.") from None
    except (ValueError, RecursionError):
        raise InputError(f"{path}: is not {about}.") from None
    if not isinstance(data, dict):
        raise InputError(f"{path}: is not {about}.")
    if isinstance(version := data.get("format"), int) and version > latest_format:
        raise InputError(
            f"{path}: format is {version}, but this Underframe reads up to format {latest_format}. "
            "A later format needs a later release."
        )
    try:
        return kind.model_validate(data)
    except ValidationError as error:
        fault = error.errors()[0]
        cause = "is missing" if fault["type"] == "missing" else f"is not valid: {fault['msg']}"
        raise InputError(f"{path}: is not {about}: {'.'.join(map(str, fault['loc']))} {cause}.") from None
