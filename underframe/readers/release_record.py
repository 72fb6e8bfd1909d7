"""release.json: every drawing that was issued up to one release, with its revisions. The next starts from it."""

import os
import re
from pathlib import Path

from pydantic import BaseModel, ConfigDict, Field

from underframe.model.errors import InputError
from underframe.model.numbering import Revision
from underframe.readers.saved_json import read_saved

RECORD = "release.json"
_FORMAT = 1
_FOLDER = re.compile(r"release-([0-9]{1,9})")


class _Saved(BaseModel):
    model_config = ConfigDict(frozen=True, defer_build=True)


class Issued(_Saved):
    """A drawing, as it was last released."""

    fingerprint: str
    revisions: tuple[Revision, ...] = Field(min_length=1)


class IssuedPart(Issued):
    item: int
    serial: str  # the digits that end its drawing number
    material: str
    stock: str
    withdrawn: bool = False  # it is no longer in the design. Its numbers are given to no other part


class ReleaseRecord(_Saved):
    format: int = _FORMAT
    design: str
    release: int
    date: str
    note: str
    underframe: str  # the version that wrote it
    parameters: str  # their hash
    assembly: Issued
    parts: dict[str, IssuedPart]


def release_name(number: int) -> str:
    return f"release-{number:02}"


def is_release(folder: Path) -> bool:
    return bool(_FOLDER.fullmatch(folder.name)) and os.path.lexists(folder / RECORD)


def releases_in(folder: Path) -> dict[int, Path]:
    """By their numbers."""
    try:
        paths = sorted(folder.iterdir()) if folder.is_dir() else []
    except OSError as error:
        raise InputError(f"{folder}: cannot be read: {error.strerror}.") from error
    return {int(found[1]): path for path in paths if (found := _FOLDER.fullmatch(path.name))}


def read_record(release: Path) -> ReleaseRecord:
    try:
        return read_saved(release / RECORD, ReleaseRecord, about="the record of a release", latest_format=_FORMAT)
    except InputError as error:
        raise InputError(f"{error} The next revisions follow from it, so put it back as it was released.") from None
