"""Renames that are noted before they are made, so that this process, or the next if it is killed, can undo them."""

import json
import os
from contextlib import suppress
from pathlib import Path

from underframe.system.whole_files import move_to_free_name

_RECORD = "moves"
_NO_SOURCE = ""  # stands in the record of a folder that was made


class Moves:
    """The record is kept in `scratch`, with paths relative to that."""

    def __init__(self, scratch: Path) -> None:
        self._scratch = scratch
        self._record = scratch / _RECORD

    def move(self, source: Path, destination: Path) -> None:
        for folder in reversed([folder for folder in destination.parents if not folder.exists()]):
            self._note(_NO_SOURCE, self._relative(folder), [])
            folder.mkdir()
        self._note(self._relative(source), self._relative(destination), stamp(source))
        move_to_free_name(source, destination)

    def keep(self) -> None:
        self._record.unlink(missing_ok=True)

    def undo(self) -> None:
        """It may be cut short and called again. What the user has saved since a move stays where they saved it."""
        if not self._record.exists():
            return
        *whole_lines, _ = self._record.read_text(encoding="utf-8").split("\n")
        for source, destination, stamped in map(json.loads, reversed(whole_lines)):
            there = self._absolute(destination)
            if source == _NO_SOURCE:
                with suppress(OSError):  # it is not empty
                    there.rmdir()
                continue
            back = self._absolute(source)
            if not os.path.lexists(there) or os.path.lexists(back) or not back.parent.is_dir():
                continue
            if stamp(there) == stamped or not back.is_relative_to(self._scratch):
                there.rename(back)
        self._record.unlink()

    def _note(self, source: str, destination: str, stamped: list[int]) -> None:
        with self._record.open("a", encoding="utf-8") as record:
            record.write(json.dumps([source, destination, stamped]) + "\n")

    def _relative(self, path: Path) -> str:
        return os.path.relpath(path, self._scratch)

    def _absolute(self, name: str) -> Path:
        return Path(os.path.normpath(self._scratch / name))


def stamp(path: Path) -> list[int]:
    """Changes when the file is saved, but not when it is renamed."""
    status = path.lstat()
    return [status.st_mtime_ns, status.st_size]
