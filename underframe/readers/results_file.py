"""A results.json of any format, as far as two of them are compared."""

from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict

from underframe.model.errors import InputError
from underframe.model.findings.records import Status
from underframe.model.keys.parameters import FORMAT
from underframe.readers.release_record import releases_in
from underframe.readers.saved_json import read_saved

RESULTS = "results.json"


class _Saved(BaseModel):
    model_config = ConfigDict(frozen=True, allow_inf_nan=False, defer_build=True)


class SavedPart(_Saved):
    name: str
    quantity: int
    material: str
    process: str
    stock: str
    mass_kg: float | None
    volume_mm3: float | None
    fingerprint: str = ""  # earlier releases wrote none
    files: tuple[str, ...] = ()


class SavedValue(_Saved):
    value: float | None
    unit: str


class SavedCheck(SavedValue):
    id: str
    limit: float | None
    utilisation: float | None
    status: Status


class SavedResults(_Saved):
    format: int
    design: str
    status: str
    parameters: dict[str, Any]
    parts: tuple[SavedPart, ...]
    values: dict[str, SavedValue]
    checks: tuple[SavedCheck, ...]


def read_results(path: Path) -> SavedResults:
    """`path` is the file, or the folder that holds it."""
    if path.is_dir() and not (path / RESULTS).exists():
        releases = releases_in(path)
        remedy = (
            f"Name one of its releases, such as {releases[max(releases)]}." if releases else "Name a build's folder."
        )
        raise InputError(f"{path}: has no {RESULTS}. {remedy}")
    file = path / RESULTS if path.is_dir() else path
    return read_saved(file, SavedResults, about=f"a {RESULTS}", latest_format=FORMAT)
