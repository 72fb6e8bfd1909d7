"""A log's time, made to rise steadily."""

import re
from datetime import datetime

import numpy as np

from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array
from underframe.readers.cells import GAPS, is_void, written
from underframe.readers.headings import plain_name
from underframe.readers.tables import Column, Table

_CLOCK = re.compile(r"(?:(\d+):)?(\d+):(\d+(?:[.,]\d+)?)")
_TIME_OF_DAY = re.compile(r"(?<![\d:+-])(\d\d?):(\d\d):(\d\d)(?:[.,:](\d+))?(?: ?([ap])\.?m\b|(?![\d:]))", re.I)
_LONGEST_STAMP = 80  # letters
_EPOCH = datetime(2000, 1, 1)
_PACKED_DAY = 240_000
_MOSTLY = 0.99
_UNIX_TIME = (6e8, 4e9)  # s: from 1989 to 2096
_SPREADSHEET_DATE = (3e4, 7e4)  # days: from 1982 to 2091
_SHORTEST_STEP = 1e-4  # s
_MILLISECOND_STEPS = (5, 1000)
_RESTART = 1.0  # s: a clock that goes back by less has only stumbled
_PAUSE = (5.0, 20)  # s, and samples: a gap longer than both is a pause in the recording
_PERIODS = (3600, 43_200, 86_400, 604_800)  # s after which a time of day, or of the satellites' week, starts again
_WILD = 2.0  # s within which a jump that is undone was a run of wild stamps
_MOST_WILD = 2000  # stamps in such a run


def clock_times(table: Table, column: Column) -> Array | None:
    """Seconds, from a column written as 1:02.5, 13:01:02.5 or with a date. None for plain numbers."""
    cells = table.texts(column)
    if ":" not in next((cell for cell in cells if not is_void(cell)), ""):
        return None
    seconds = np.full(len(cells), np.nan)
    for row, cell in enumerate(cells):
        if cell.lower() not in GAPS:
            try:
                seconds[row] = _seconds(cell)
            except ValueError:
                raise table.refusal(row, column, "is not a time") from None
    return seconds


def _seconds(cell: str) -> float:
    """Of a date that is not ISO's, only the time of day counts: 01/06 and 06/01 cannot be told apart."""
    if match := _CLOCK.fullmatch(cell):
        return 3600 * float(match[1] or 0) + 60 * float(match[2]) + float(match[3].replace(",", "."))
    if not re.match(r"\d{4}-\d\d-\d\d[T ]\d\d:", cell) or re.search(r"[A-Za-z]{2}$", cell):
        if not (match := _TIME_OF_DAY.search(cell[:_LONGEST_STAMP])):
            raise ValueError
        hours = int(match[1]) % 12 + 12 * (match[5].lower() == "p") if match[5] else int(match[1])
        return 3600 * hours + 60 * int(match[2]) + float(f"{match[3]}.{match[4] or 0}")
    return (datetime.fromisoformat(cell).replace(tzinfo=None) - _EPOCH).total_seconds()


def unpacked(values: Array, is_said: bool) -> Array | None:
    """Seconds, if the numbers are hhmmss.ss: where it `is_said`, or where they leap by 40 at each full minute."""
    known = values[~np.isnan(values)]
    if not len(known) or known.min() < 0 or known.max() >= _PACKED_DAY:
        return None
    is_clock = (known % 100 < 60) & (known // 100 % 100 < 60)
    leaps = np.diff(known // 100) != 0
    if is_clock.mean() < _MOSTLY or not (is_said or (leaps.any() and (known[:-1][leaps] % 100 > 58).all())):
        return None
    return 3600 * (values // 10_000) + 60 * (values // 100 % 100) + values % 100


def likely_unit(values: Array) -> str:
    """Of a time without one: by its size if it counts from 1970 or is a spreadsheet's date, else by its steps."""
    known = values[~np.isnan(values)]
    steps = np.diff(known)
    if not (steps > 0).any():
        return "s"
    size = np.median(known)
    step = np.median(steps[steps > 0])
    for unit, per_second in (("s", 1), ("ms", 1e3), ("µs", 1e6), ("ns", 1e9)):
        if _UNIX_TIME[0] < size / per_second < _UNIX_TIME[1]:
            return unit
    if _SPREADSHEET_DATE[0] < size < _SPREADSHEET_DATE[1] and step < _SHORTEST_STEP:
        return "day"
    return "ms" if _MILLISECOND_STEPS[0] <= step <= _MILLISECOND_STEPS[1] else "s"


def times_by_rate(table: Table) -> tuple[Array, float] | None:
    """Seconds and the rate in Hz, for a log without a time column whose titles give its sample rate."""
    rate = _title_number(table, "samplerate")
    if not rate or rate <= 0:
        return None
    times = np.arange(len(table.rows)) / rate
    duration = _title_number(table, "duration")
    if duration and abs(times[-1] - duration) > _RESTART + (1 - _MOSTLY) * duration:
        raise InputError(
            f"{table.source}: has no time column, and its rows at {rate:g} Hz last {times[-1]:.4g} s, "
            f"not the {duration:g} s that it states. Export it with time stamps."
        )
    return times, rate


def _title_number(table: Table, title: str) -> float | None:
    for cells in table.preamble:
        if len(cells) > 1 and plain_name(cells[0]).startswith(title) and (number := written(cells[1])):
            return number.value
    return None


def steady(raw: Array) -> tuple[Array, Array, Array, list[str]]:
    """The rows to keep, their times from zero, the times at which the clock restarted, and what was done."""
    rows = np.flatnonzero(~np.isnan(raw))
    steps = np.diff(raw[rows])
    if not (steps > 0).any():
        return rows[:1], np.zeros(len(rows[:1])), np.zeros(0), []
    usual = float(np.median(steps[steps > 0]))
    for period in _PERIODS:
        steps[np.abs(steps + period) < max(_RESTART, 2 * usual)] = usual
    wild = _wild_steps(steps, usual)
    steps = np.where(wild, usual, steps)
    restarts = steps < -_RESTART
    pauses = steps > max(_PAUSE[0], _PAUSE[1] * usual)
    laps = restarts & ~np.append(pauses[1:], False) & ~np.append(False, pauses[:-1])
    time = np.append(0, np.where(restarts | pauses, usual, steps).cumsum())
    rising = np.append(True, time[1:] > np.maximum.accumulate(time)[:-1])
    remarks = [
        f"{words}: {count}."
        for words, count in (
            ("Restarts of the clock", laps.sum()),
            ("Wild jumps of the clock left out", wild.sum()),
            ("Pauses closed up", pauses.sum()),
            ("Rows left out for a repeated or missing time", len(raw) - rising.sum()),
        )
        if count
    ]
    return rows[rising], time[rising], time[1:][laps], remarks


def _wild_steps(steps: Array, usual: float) -> Array:
    """A jump and its undoing are no new lap. Nor is a jump back from the first stamp, or a wild one to the last."""
    wild = np.zeros(len(steps), dtype=bool)
    reach = min(max(round(_WILD / usual), 1), _MOST_WILD)
    for back in np.flatnonzero(steps < -_RESTART):
        near = slice(max(back - reach, 0), back + reach + 1)
        undoing = (steps[near] > _RESTART) & (np.abs(steps[near] + steps[back]) < _WILD + 2 * usual)
        undoing &= steps[near] > 2 * usual
        wild[near] |= undoing
        wild[back] = undoing.any() or back in (0, len(steps) - 1)
    return wild
