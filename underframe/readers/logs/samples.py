"""A log's channels on one steady clock, with a record of what was taken for what."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
from scipy.ndimage import median_filter, uniform_filter1d

from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array
from underframe.readers.cells import GAPS
from underframe.readers.logs import channels
from underframe.readers.logs.channels import BRAKE, LONGITUDINAL, SPEED, TIME, Channel
from underframe.readers.logs.clock import clock_times, likely_unit, steady, times_by_rate, unpacked
from underframe.readers.tables import Column, Table

LONGEST = 7200.0  # s
_FEWEST = 10  # samples
_SLOWEST = 2.0  # s between them
G = 9.80665
_SPIKE = {"m/s": 5.0, "g": 1.0}  # from the median of five samples
MOST = {"m/s": 150.0, "g": 8.0}
_VIBRATION = 0.1  # s over which accelerations are averaged for use
TREND = 1.0  # s over which they are averaged to compare with a slope
_AGREES = 0.6  # correlation
_HOLE = (1.0, 3)  # s, and a channel's usual intervals: a gap longer than both loses what happened in it
_MOST_HOLES = 0.05  # share of the time on the move
MOVING = 1.0  # m/s
_MOST_PRESSURE = 1000.0  # bar
_UNIT_KEYS = {"s": "time_unit", "m/s": "speed_unit", "g": "acceleration_unit"}


class Samples:
    """The table, the user's choices, and a record of what was taken for what."""

    def __init__(self, table: Table, choices: Mapping[str, str]) -> None:
        self.table = table
        self.choices = choices
        self.remarks: list[str] = []
        self.doubts: list[str] = []
        self.moving: Array | None = None  # by sample, once the speed is known
        if table.cut_short:
            self.doubt(
                f"The file ends in NUL bytes, as when a logger loses power. It is read to line {table.lines[-1]}."
            )
        raw = self._times()
        if (ragged := table.ragged()).any():
            raw[ragged] = np.nan
            line = table.lines[int(ragged.argmax())]
            self.doubt(f"Rows with too few or too many cells: {ragged.sum()}, the first on line {line}.")
        self.rows, self.time, self.restarts, done = steady(raw)
        self.remarks += done
        self.origin = float(raw[self.rows[0]]) if len(self.rows) else 0.0  # s on the log's own clock
        if len(self.time) < _FEWEST:
            raise InputError(f"{table.source}: has fewer than {_FEWEST} rows with a rising time.")
        self.step = float(np.median(np.diff(self.time)))
        if self.step > _SLOWEST:
            raise InputError(
                f'{table.source}: rows are {self.step:g} s apart. If that is ms, set lap.time_unit = "ms".'
            )
        if self.time[-1] > LONGEST:
            raise InputError(f"{table.source}: lasts {self.time[-1]:.0f} s, over the limit of {LONGEST:g} s.")

    def _times(self) -> Array:
        """In seconds, for every row."""
        column = self.column(TIME)
        if column is None:
            if not (counted := times_by_rate(self.table)):
                raise channels.missing(self.table, TIME)
            self.remarks.append(f"Time: from the sample rate, {counted[1]:g} Hz.")
            return counted[0]
        if (seconds := clock_times(self.table, column)) is not None:
            self.remarks.append(f"Time: {column}.")
            return seconds
        values = self.table.numbers(column, gaps=True)
        is_packed = column.unit.lower().startswith("hhmmss")
        if channels.is_clock_unit(column.unit):
            column = replace(column, unit="")
        is_open = not (column.unit or self.choices.get("time_unit"))
        if is_open and (seconds := unpacked(values, is_packed)) is not None:
            self.remarks.append(f"Time: {column}, as hhmmss.")
            return seconds
        return values * self.scale(TIME, column, likely_unit(values))

    def is_chosen(self, channel: Channel) -> bool:
        return bool(self.choices.get(channel.key, "").lstrip("+-−").strip())

    def is_empty(self, column: Column) -> bool:
        return all(cell.lower() in GAPS for cell in self.table.texts(column))

    def column(self, channel: Channel) -> Column | None:
        choice = self.choices.get(channel.key, "").lstrip("+-−").strip()
        if choice.lower() == "none":
            return None
        if choice:
            return channels.named(self.table, channel, choice)
        return self.recognised(channel)

    def recognised(self, channel: Channel) -> Column | None:
        return channels.recognised(self.table, channel, bool(self.choices.get(_UNIT_KEYS.get(channel.unit, ""))))

    def required(self, channel: Channel) -> Column:
        if column := self.column(channel):
            return column
        raise channels.missing(self.table, channel)

    def scale(self, channel: Channel, column: Column, fallback: str = "") -> float:
        key = _UNIT_KEYS[channel.unit]
        titled = "" if column.unit else channels.unit_in_titles(self.table, channel)
        unit = self.choices.get(key) or column.unit or titled or fallback
        if not (factor := unit and channels.factor(unit, channel)):
            fault = f'is said to be in "{unit}", which is no unit of {channel.title}' if unit else "has no unit"
            example = "km/h" if channel is SPEED else channel.unit
            raise InputError(f'{self.table.source}: {column} {fault}. Give one, as in lap.{key} = "{example}".')
        assumed = ", as a title row says" if titled else ", which is assumed"
        assumed = "" if self.choices.get(key) or column.unit else assumed
        self.remarks.append(f"{channel.title.capitalize()}: {column}, in {unit}{assumed}.")
        return factor

    def raw(self, column: Column) -> Array:
        """Gaps are bridged, as where a slow channel is saved beside fast ones."""
        values = self.table.numbers(column, gaps=True)[self.rows]
        if not (known := ~np.isnan(values)).any():
            raise InputError(f"{self.table.source}: {column} is empty. Delete it, or name another in [lap].")
        return np.interp(self.time, self.time[known], values[known])

    def account_for_gaps(self, channel: Channel, column: Column, bridged: Array) -> None:
        """Every gap is remarked on. Holes are refused where too much of the load would be made up."""
        empty = np.isnan(self.table.numbers(column, gaps=True)[self.rows])
        if not empty.any():
            return
        known = np.flatnonzero(~empty)
        usual = min(float(np.median(np.diff(self.time[known]))), _SLOWEST) if len(known) > 1 else 0.0
        edges = np.array([0, *known, len(empty) - 1])
        spans = np.diff(self.time[edges])
        moving = np.abs(bridged) > MOVING if self.moving is None else self.moving
        around = spans[np.searchsorted(known, np.arange(len(empty)))]
        lost = empty & moving & (around > max(_HOLE[0], _HOLE[1] * usual))
        if lost.sum() > _MOST_HOLES * moving.sum():
            share = f"{lost.sum() / moving.sum():.0%} of the time on the move"
            remedy = f"Delete those rows, or choose another column with lap.{channel.key}"
            raise self.table.refusal(int(self.rows[lost.argmax()]), column, f"starts gaps that take {share}. {remedy}")
        line = self.table.lines[self.rows[empty.argmax()]]
        self.remarks.append(
            f"Cells without a number bridged in it: {empty.sum()}, the first on line {line}. "
            f"The longest gap is {around[empty].max():.2g} s."
        )

    def pressure(self, column: Column) -> Array:
        values = self.raw(column)
        self.remarks.append(f"Brake pressure: {column}.")
        self.account_for_gaps(BRAKE, column, values)
        values = median_filter(values, 3)
        # It is scaled to fit the deceleration, so a logger's mark for a fault would flatten all the rest.
        if np.abs(values).max() * (channels.factor(column.unit, BRAKE) or 0) > _MOST_PRESSURE:
            cause = f'is over {_MOST_PRESSURE:g} bar. Mend it, or set lap.brake = "none"'
            raise self.table.refusal(int(self.rows[np.abs(values).argmax()]), column, cause)
        return values

    def doubt(self, remark: str, about: Channel | None = None) -> None:
        self.remarks.append(remark)
        self.doubts.append(f"{about.title.capitalize()}: {remark}" if about else remark)

    def values(self, channel: Channel, column: Column, fallback: str = "") -> Array:
        values = self.raw(column) * self.scale(channel, column, fallback)
        self.account_for_gaps(channel, column, values)
        if channel.unit == SPEED.unit and not channels.is_live(self.table, column):
            self.doubt("Check its sensor: it never changes.", about=channel)
        usual = median_filter(values, 5, mode="mirror")
        if (spikes := np.abs(values - usual) > _SPIKE[channel.unit]).any():
            self.remarks.append(f"Spikes removed from it: {spikes.sum()}.")
            values = np.where(spikes, usual, values)
        if np.abs(values).max() > MOST[channel.unit]:
            row = int(self.rows[np.abs(values).argmax()])
            key = _UNIT_KEYS[channel.unit]
            cause = f"is over {MOST[channel.unit]:g} {channel.unit}. Mend it, or correct the unit with lap.{key}"
            raise self.table.refusal(row, column, cause)
        if channel is SPEED:
            self._remark_on_jumps(values)
        return values

    def _remark_on_jumps(self, speed: Array) -> None:
        """A receiver that loses its satellites may log a standstill."""
        possible = np.maximum(MOST["g"] * G * np.diff(self.time), _SPIKE["m/s"])
        if (jumps := np.abs(np.diff(speed)) > possible).any():
            line = self.table.lines[self.rows[jumps.argmax() + 1]]
            self.doubt(f"Check it: jumps that no car makes: {jumps.sum()}, the first on line {line}.", about=SPEED)

    def averaged(self, values: Array, seconds: float) -> Array:
        return uniform_filter1d(values, 2 * min(int(seconds / self.step / 2), len(values)) + 1, mode="nearest")

    def slope(self, values: Array) -> Array:
        rise, run = (np.gradient(self.averaged(each, 2 * _VIBRATION)) for each in (values, self.time))
        return rise / run

    def compared(self, values: Array, expected: Array) -> float | None:
        """The factor from `expected` to `values`, if the two rise and fall together or against each other."""
        a, b = (self.averaged(each - each.mean(), TREND) for each in (values, expected))
        sizes = np.linalg.norm(a) * np.linalg.norm(b)
        return float(a @ b / (b @ b)) if sizes > 1e-9 and abs(a @ b) > _AGREES * sizes else None

    def signed(self, channel: Channel, values: Array, evidence: float | None, by: str, custom: int = 0) -> Array:
        """Positive forward or to the left: as the user says, as the `evidence` shows, or by the logger's `custom`."""
        ways = ("forward", "rearward") if channel is LONGITUDINAL else ("to the left", "to the right")
        if (mark := self.choices.get(channel.key, "")[:1]) in ("+", "-", "−"):
            turned = mark != "+"
            why = f"as lap.{channel.key} says"
        elif evidence:
            turned = evidence < 0
            why = f"as {by} shows"
        else:
            remedy = f"which is assumed; a minus sign before the name in lap.{channel.key} turns it over"
            turned = custom < 0
            why = "as this logger counts it" if custom else remedy
        self.remarks.append(f"It is positive {ways[turned]}, {why}.")
        return self.averaged(-values if turned else values, _VIBRATION)
