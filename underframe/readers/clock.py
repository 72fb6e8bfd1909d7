"""A log's time, made to rise steadily."""

import re
from datetime import datetime

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.readers.cells import GAPS, is_void
from underframe.readers.tables import Column, Table

_CLOCK = re.compile(r"(?:(\d+):)?(\d+):(\d+(?:[.,]\d+)?)")
_RESTART = 1.0  # s: a clock that goes back by less has only stumbled
_PAUSE = (5.0, 20)  # s, and samples: a gap longer than both is a pause in the recording
_PERIODS = (3600, 43_200, 86_400, 604_800)  # s after which a time of day, or of the satellites' week, starts again
_WILD = 2.0  # s within which a jump that is undone was a run of wild stamps
_MOST_WILD = 2000  # stamps in such a run


def clock_times(table: Table, column: Column) -> Array | None:
    """Seconds, from a column written as 1:02.5, 13:01:02.5 or 2024-05-01 13:01:02.5. None for plain numbers."""
    cells = table.texts(column)
    if ":" not in next((cell for cell in cells if not is_void(cell)), ""):
        return None
    seconds = np.full(len(cells), np.nan)
    epoch = datetime(2000, 1, 1)
    for row, cell in enumerate(cells):
        if match := _CLOCK.fullmatch(cell):
            seconds[row] = 3600 * float(match[1] or 0) + 60 * float(match[2]) + float(match[3].replace(",", "."))
        elif cell.lower() not in GAPS:
            try:
                seconds[row] = (datetime.fromisoformat(cell).replace(tzinfo=None) - epoch).total_seconds()
            except ValueError:
                raise table.refusal(row, column, "is not a time") from None
    return seconds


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
