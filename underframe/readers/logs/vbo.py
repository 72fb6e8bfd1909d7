"""Racelogic's .vbo logs, which RaceChrono and other timers write too: sections in brackets, then rows of numbers."""

import re
from collections import defaultdict
from pathlib import Path

from underframe.model.errors import InputError
from underframe.readers.files import read_data_file, read_start
from underframe.readers.headings import is_unit, name_and_unit
from underframe.readers.rows import BETWEEN, MOST_ROWS
from underframe.readers.tables import Column, Table
from underframe.readers.text import surviving_text

PACKED_TIME = "hhmmss"
MINUTES_NORTH = "arcmin N"
MINUTES_WEST = "arcmin W"
START_LINE = "start line"

_SECTION = re.compile(r"\[([a-z][a-z ]*)\]", re.IGNORECASE)
_HEAD = 200_000  # bytes
# The satellite channels, with the names that other logs give them, and the units that the format fixes.
_STANDARD = {
    "time": ("time", PACKED_TIME),
    "lat": ("latitude", MINUTES_NORTH),
    "long": ("longitude", MINUTES_WEST),
    "velocity": ("gps speed", "km/h"),
    "heading": ("gps heading", "deg"),
}


def is_vbo(path: Path) -> bool:
    return b"[column names]" in read_start(path, _HEAD).replace(b"\0", b"").lower()


def read_vbo(path: Path) -> Table:
    text, cut_short = surviving_text(path, read_data_file(path))
    if text.count("\n") > MOST_ROWS:
        raise InputError(f"{path}: has more rows than the limit of {MOST_ROWS}.")
    sections: dict[str, dict[int, str]] = defaultdict(dict)
    section = ""
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if match := _SECTION.fullmatch(line):
            section = match[1].lower()
        elif line:
            sections[section][number] = line
    if not sections["data"] or not sections["column names"]:
        raise InputError(f"{path}: has no rows of numbers under [data], or no [column names].")
    names = next(iter(sections["column names"].values())).split()
    gates = (line.split() for line in sections["laptiming"].values())
    return Table(
        str(path),
        _columns(names, list(sections["header"].values()), list(sections["channel units"].values())),
        preamble=tuple((START_LINE, *words[1:3]) for words in gates if words[0].lower() == "start"),
        remarks=(),
        lines=list(sections["data"]),
        rows=[BETWEEN.join(line.split()) for line in sections["data"].values()],
        delimiter=" ",
        cut_short=cut_short,
    )


def _columns(names: list[str], titles: list[str], units: list[str]) -> tuple[Column, ...]:
    """A title may end in a unit, as "velocity kmh" does. [channel units] lists those of the last channels."""
    if len(titles) != len(names):
        speeds = [title for title in titles if title.lower().startswith("velocity")]
        titles = [speeds[0] if speeds and name.lower() == "velocity" else name for name in names]
    units = ([""] * len(names) + units)[-len(names) :]
    columns = []
    for index, (heading, title, listed) in enumerate(zip(names, titles, units, strict=True)):
        name, usual = _STANDARD.get(heading.lower(), (heading, ""))
        is_fixed = usual in (PACKED_TIME, MINUTES_NORTH, MINUTES_WEST)
        stated = name_and_unit(title)[1] or (listed if is_unit(listed) else "")
        columns.append(Column(index, heading, name, usual if is_fixed else stated or usual))
    return tuple(columns)
