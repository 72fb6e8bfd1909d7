"""How many laps a log holds. Damage is divided by that number, so no stray cell may raise it."""

import re
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np

from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array
from underframe.readers.cells import is_void, written
from underframe.readers.logs.samples import Samples
from underframe.readers.logs.track import start_line_passes
from underframe.readers.tables import Column, Table

_HEADINGS = ("lap", "lap number", "lap no", "lap nr", "lap count", "lap index")
_WHOLE_LAP = 0.8  # of a flying lap's length, which an out lap or an in lap reaches
_SHORTEST = 2.0  # s. A lap of a skid pad takes over 4
_PASSES = 9  # of halving that, down to one sample
_INTERRUPTION = 0.5  # of the longer run beside it, below which another label within a lap is a dropout
_MOST_STRAY = 0.2  # share of a column's labels
_UNEVEN = 1.5  # the longest lap over a flying one, beyond which the marks are doubtful
_REMEDY = "Correct it, or give the count in lap.laps"


@dataclass(frozen=True)
class _Run:
    """Samples that follow one another under one label."""

    label: float | str
    first: int
    last: int


def lap_count(log: Samples, speed: Array) -> tuple[float, str, list[str]]:
    """Also what it was counted from, and remarks. A part of a lap at either end counts by its distance."""
    remarks: list[str] = []
    time = log.time
    starts, by = _starts(log, remarks)
    starts = starts[(starts > 0) & (starts < time[-1])]
    if (doubled := np.diff(starts, prepend=-np.inf) < _SHORTEST).any():
        remarks.append(f"Starts of laps left out, as they follow another within {_SHORTEST:g} s: {doubled.sum()}.")
        starts = starts[~doubled]
    distance = np.append(0, (speed[1:] * np.diff(time)).cumsum())
    lengths = np.diff(np.interp([0, *starts, time[-1]], time, distance))
    flying = float(np.median(lengths[1:-1]) if len(lengths) > 2 else lengths.max())
    if not len(starts) or flying <= 0:
        return 1.0, "", remarks
    if len(starts) == 1:
        remarks.append("Check the count: only one lap starts in the log, so its longer piece is taken as a whole lap.")
    if lengths.max() > _UNEVEN * flying:
        remarks.append(
            f"Check the count: a lap is taken to be {flying:.0f} m, but one is {lengths.max():.0f} m. "
            "lap.laps overrides it."
        )
    return float(np.where(lengths > _WHOLE_LAP * flying, 1, lengths / flying).sum()), by, remarks


def _starts(log: Samples, remarks: list[str]) -> tuple[Array, str]:
    table = log.table
    for column in table.find(*_HEADINGS):
        runs = _laps_in(table, column, log.rows, log.time, remarks)
        if len(runs) > 1:  # one that never changes may be a dead channel
            return log.time[[run.first for run in runs[1:]]], str(column)
    if (passes := start_line_passes(log)) is not None:
        return passes, "the start line"
    markers = [cells[1:] for cells in table.preamble if cells and cells[0].lower().startswith("beacon marker")]
    if not markers or len(log.restarts):
        return log.restarts, "the clock's restarts"
    words = " ".join(markers[0]).split()
    if unread := [word for word in words if is_void(word)]:
        remarks.append(f'Beacon markers left out, as they are no times: {len(unread)}, such as "{unread[0]}".')
    found = re.findall(r"(?:(\d+):)?(\d+(?:[.,]\d+)?)", " ".join(word for word in words if not is_void(word)))
    seconds = [60 * float(minutes or 0) + float(rest.replace(",", ".")) for minutes, rest in found]
    # A part of a session may keep the session's clock.
    is_on_own_clock = any(0 <= each - log.origin <= log.time[-1] for each in seconds)
    return np.sort(seconds) - (log.origin if is_on_own_clock else 0.0), "the beacon markers"


def _laps_in(table: Table, column: Column, rows: Array, time: Array, remarks: list[str]) -> list[_Run]:
    texts = table.texts(column)
    meanings = {text: _label(text) for text in set(texts)}
    labels = [meanings[texts[row]] for row in rows]
    blank = labels.count(None)
    # The shortest go first, so that the pieces of a lap join up before they are judged.
    for shortest in _SHORTEST * 2.0 ** np.arange(-_PASSES, 1):
        given = _runs(labels)
        for run in (run for index, run in enumerate(given) if _is_stray(given, index, time, shortest)):
            labels[run.first : run.last + 1] = [None] * (run.last + 1 - run.first)
    if labels.count(None) - blank > _MOST_STRAY * (len(labels) - blank):
        raise InputError(f"{table.source}: {column} changes too often to be the lap's number. {_REMEDY}.")
    if unknown := [sample for sample, label in enumerate(labels) if label is None]:
        line = table.lines[rows[unknown[0]]]
        remarks.append(f"Cells of {column} left out, as they name no lap: {len(unknown)}, the first on line {line}.")
    runs = _runs(labels)
    for before, after in pairwise(runs):
        skips = isinstance(before.label, float) and isinstance(after.label, float) and after.label > before.label + 1
        if skips and time[after.first] - time[before.last + 1] > _SHORTEST:
            raise table.refusal(int(rows[before.last + 1]), column, f"starts a gap that hides a whole lap. {_REMEDY}")
    return runs


def _label(text: str) -> float | str | None:
    """So that 2 and 2.0 are one lap. Words such as "Out" are labels too."""
    if is_void(text):
        return None
    number = written(text)
    return number.value if number else text.casefold()


def _runs(labels: list[float | str | None]) -> list[_Run]:
    runs = []
    known = ((sample, label) for sample, label in enumerate(labels) if label is not None)
    for label, group in groupby(known, key=lambda each: each[1]):
        samples = [sample for sample, _ in group]
        runs.append(_Run(label, samples[0], samples[-1]))
    return runs


def _is_stray(runs: list[_Run], index: int, time: Array, shortest: float) -> bool:
    """Too short for a lap, or a dropout within one."""
    run = runs[index]
    before = runs[index - 1] if index else None
    after = runs[index + 1] if index + 1 < len(runs) else None
    lasts = time[after.first if after else -1] - time[run.first]
    if before and after:
        around = max(time[run.first] - time[before.first], time[after.last] - time[after.first])
        is_dropout = before.label == after.label and lasts < _INTERRUPTION * around
        return bool(lasts < shortest or is_dropout)
    if lasts >= shortest or shortest < _SHORTEST or not (before or after):
        return False
    return not _follows(before or run, after or run)  # a log may well begin or end just beside the line


def _follows(earlier: _Run, later: _Run) -> bool:
    return isinstance(earlier.label, float) and later.label == earlier.label + 1
