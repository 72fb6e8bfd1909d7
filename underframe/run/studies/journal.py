"""The rows of a study so far, on disk: memory stays flat, and an interrupted study goes on where it stopped."""

import json
import re
from array import array
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, replace
from pathlib import Path
from typing import IO

from underframe.export.study_rows import Row

_NONE = -1
_HEADING = re.compile(rb"[0-9a-f]{64}\n")
_HEADING_BYTES = 65


class Journal:
    """A line that says which study it is, then a line of JSON a variant, in the order in which they finished."""

    def __init__(self, file: IO[bytes], identity: str, count: int) -> None:
        self._file = file
        self._places = array("q", [_NONE]) * count
        self.labels: dict[str, str] = {}
        self.dropped = 0  # rows of another study
        file.seek(0)
        if file.readline() != (heading := f"{identity}\n".encode()):
            self.dropped = sum(1 for _ in file)
            file.truncate(0)
            file.write(heading)
            file.flush()
            return
        place = len(heading)
        while (line := file.readline()).endswith(b"\n"):
            try:
                index, row = _parsed(line)
                if row.status != "error":  # a lack of time or memory may pass, so those are tried again
                    self._places[index] = place
            except (ValueError, TypeError, IndexError):
                break
            self.labels |= row.labels
            place += len(line)
        file.truncate(place)

    def __contains__(self, index: int) -> bool:
        return self._places[index] != _NONE

    def __len__(self) -> int:
        return len(self._places) - self._places.count(_NONE)

    def add(self, index: int, row: Row) -> None:
        new = {id: label for id, label in row.labels.items() if id not in self.labels}
        self.labels |= new
        self._places[index] = self._file.seek(0, 2)
        self._file.write(json.dumps([index, asdict(replace(row, labels=new))]).encode() + b"\n")
        self._file.flush()

    def rows(self) -> Iterator[Row]:
        """In the grid's order."""
        for place in self._places:
            self._file.seek(place)
            yield _parsed(self._file.readline())[1]


def _parsed(line: bytes) -> tuple[int, Row]:
    index, row = json.loads(line)
    return index, Row(**row)


def is_journal(path: Path) -> bool:
    """And so not a file of the user's that has a journal's name."""
    if not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(_HEADING_BYTES)
    return not start or bool(_HEADING.fullmatch(start))


@contextmanager
def journal(path: Path, identity: str, count: int) -> Iterator[Journal]:
    with path.open("a+b") as file:
        yield Journal(file, identity, count)
