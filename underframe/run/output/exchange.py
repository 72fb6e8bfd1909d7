"""Exchanging the files of the last build for those of a new one, in a folder that may hold the user's too.

A list in the folder says which files are ours, with their hashes. All the old go out before any new one comes in.
"""

import hashlib
import json
import os
import re
from contextlib import suppress
from itertools import count
from pathlib import Path

from underframe.run.output.moves import Moves, stamp

MANIFEST = ".underframe.json"
WARNING = "INCOMPLETE-DO-NOT-USE.txt"
_WARNING_TEXT = b"A build was killed while it replaced the files here. Some are missing. Build again.\n"
_VERDICTS = ("report.html", "results.json")  # never stand beside less than a whole build
_KEPT = "kept"
_HASH = re.compile(r"[0-9a-f]{64}")


def exchange(staging: Path, target: Path, scratch: Path) -> list[str]:
    """Returns a sentence on each file of the user's that had to make way. If it fails, `Moves.undo` is due."""
    new = {path.relative_to(staging).as_posix(): _hash(path) for path in sorted(staging.rglob("*")) if path.is_file()}
    (staging / MANIFEST).write_text(json.dumps(new, indent=1), encoding="utf-8")
    (scratch / WARNING).write_bytes(_WARNING_TEXT)
    unedited = _unedited(target)
    old = sorted(unedited, key=lambda name: name not in _VERDICTS)
    moves = Moves(scratch)
    remarks = []

    def set_aside(path: Path, name: Path, why: str) -> None:
        place = _free_place(target, name)
        moves.move(path, target / place)
        remarks.append(f"{name.as_posix()} {why}, so it was moved to {place.as_posix()}.")

    def put(source: Path, name: str) -> None:
        if obstacle := _in_the_way(target, Path(name)):
            set_aside(target / obstacle, obstacle, "is yours and a new file needs its name")
        moves.move(source, target / name)

    if not _is_warning(target / WARNING):
        put(scratch / WARNING, WARNING)
    for number, name in enumerate(old):
        if not os.path.lexists(target / name):
            continue
        if stamp(target / name) == unedited[name]:
            moves.move(target / name, scratch / f"old-{number}")
        else:
            set_aside(target / name, Path(name), "was edited after it was built")
    if _listed(target) is not None:
        moves.move(target / MANIFEST, scratch / "old-list")
    for name in (MANIFEST, *sorted(new, key=lambda name: name in _VERDICTS)):
        put(staging / name, name)
    moves.move(target / WARNING, scratch / "old-warning")
    moves.keep()
    _remove_emptied_folders(target, old)
    return remarks


def our_files(folder: Path) -> dict[str, str]:
    """Those that the last build wrote, each with its hash."""
    return _listed(folder) or {}


def _listed(folder: Path) -> dict[str, str] | None:
    with suppress(OSError, ValueError, RecursionError):
        listed = json.loads((folder / MANIFEST).read_bytes()) if (folder / MANIFEST).is_file() else None
        if isinstance(listed, dict) and all(_HASH.fullmatch(str(each)) for each in listed.values()):
            return listed
    return None


def _unedited(target: Path) -> dict[str, list[int] | None]:
    """The listed files that are still there, each with its stamp, or with None if it is no longer as it was built."""
    found: dict[str, list[int] | None] = {}
    for name, built in our_files(target).items():
        path = target / name
        # A link, or a name with "..", may lead to a file that was never ours.
        if path.is_file() and path.resolve() == path and path.is_relative_to(target):
            stamped = stamp(path)
            found[name] = stamped if _hash(path) == built else None
    return found


def _is_warning(path: Path) -> bool:
    return path.is_file() and path.read_bytes() == _WARNING_TEXT


def _in_the_way(target: Path, name: Path) -> Path | None:
    for folder in reversed(name.parents[:-1]):
        path = target / folder
        if path.is_symlink() or (path.exists() and not path.is_dir()):
            return folder
    return name if os.path.lexists(target / name) else None


def _free_place(target: Path, name: Path) -> Path:
    places = (Path(_KEPT if number == 1 else f"{_KEPT}-{number}", name) for number in count(1))
    return next(place for place in places if not _in_the_way(target, place))


def _remove_emptied_folders(target: Path, names: list[str]) -> None:
    for folder in sorted({folder for name in names for folder in Path(name).parents[:-1]}, reverse=True):
        with suppress(OSError):  # it is not empty
            (target / folder).rmdir()


def _hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
