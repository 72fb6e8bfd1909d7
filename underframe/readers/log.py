"""A lap from a data logger's CSV or xlsx file, as AiM, MoTeC, RaceChrono and spreadsheets save it."""

from collections.abc import Iterator, Mapping
from pathlib import Path

import numpy as np
from scipy.ndimage import median_filter, uniform_filter1d

from underframe.model.errors import InputError
from underframe.model.findings.records import figure
from underframe.model.geometry.placement import Array
from underframe.model.motion.lap import Lap
from underframe.readers import channels
from underframe.readers.channels import BRAKE, LATERAL, LONGITUDINAL, SPEED, TIME, Channel
from underframe.readers.clock import clock_times, steady
from underframe.readers.laps import lap_count
from underframe.readers.tables import Column, Table, read_table

LONGEST = 7200.0  # s
_FEWEST = 10  # samples
_SLOWEST = 2.0  # s between them
_G = 9.80665
_SPIKE = {"m/s": 5.0, "g": 1.0}  # from the median of five samples
_MOST = {"m/s": 150.0, "g": 8.0}
_VIBRATION = 0.1  # s over which accelerations are averaged for use
_TREND = 1.0  # s over which they are averaged to compare with a slope
_AGREES = 0.6  # correlation
_SCALE = 1.5  # by which an acceleration may differ from the speed's slope without remark
_HOLE = (1.0, 3)  # s, and a channel's usual intervals: a gap longer than both loses what happened in it
_MOST_HOLES = 0.05  # share of the time on the move
_MOVING = 1.0  # m/s
_MOST_PRESSURE = 1000.0  # bar
_UNIT_KEYS = {"s": "time_unit", "m/s": "speed_unit", "g": "acceleration_unit"}


class _Reading:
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
        column = self.required(TIME)
        raw = clock_times(table, column)
        if raw is None:
            raw = table.numbers(column, gaps=True) * self.scale(TIME, column, "s")
        else:
            self.remarks.append(f"Time: {column}.")
        if (ragged := table.ragged()).any():
            raw[ragged] = np.nan
            line = table.lines[int(ragged.argmax())]
            self.doubt(f"Rows with too few or too many cells: {ragged.sum()}, the first on line {line}.")
        self.rows, self.time, self.restarts, done = steady(raw)
        self.remarks += done
        if len(self.time) < _FEWEST:
            raise InputError(f"{table.source}: has fewer than {_FEWEST} rows with a rising time in {column}.")
        self.step = float(np.median(np.diff(self.time)))
        if self.step > _SLOWEST:
            raise InputError(
                f'{table.source}: rows are {self.step:g} s apart. If that is ms, set lap.time_unit = "ms".'
            )
        if self.time[-1] > LONGEST:
            raise InputError(f"{table.source}: lasts {self.time[-1]:.0f} s, over the limit of {LONGEST:g} s.")

    def column(self, channel: Channel) -> Column | None:
        choice = self.choices.get(channel.key, "").lstrip("+-−").strip()
        if choice.lower() == "none":
            return None
        if choice:
            return channels.named(self.table, channel, choice)
        return channels.recognised(self.table, channel, bool(self.choices.get(_UNIT_KEYS.get(channel.unit, ""))))

    def required(self, channel: Channel) -> Column:
        if column := self.column(channel):
            return column
        raise channels.missing(self.table, channel)

    def scale(self, channel: Channel, column: Column, fallback: str = "") -> float:
        key = _UNIT_KEYS[channel.unit]
        unit = self.choices.get(key) or column.unit or fallback
        if not (factor := unit and channels.factor(unit, channel)):
            fault = f'is said to be in "{unit}", which is no unit of {channel.title}' if unit else "has no unit"
            example = "km/h" if channel is SPEED else channel.unit
            raise InputError(f'{self.table.source}: {column} {fault}. Give one, as in lap.{key} = "{example}".')
        assumed = "" if self.choices.get(key) or column.unit else ", which is assumed"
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
        moving = np.abs(bridged) > _MOVING if self.moving is None else self.moving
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
        if not channels.is_live(self.table, column):
            self.doubt("Check its sensor: it never changes.", about=channel)
        usual = median_filter(values, 5, mode="mirror")
        if (spikes := np.abs(values - usual) > _SPIKE[channel.unit]).any():
            self.remarks.append(f"Spikes removed from it: {spikes.sum()}.")
            values = np.where(spikes, usual, values)
        if np.abs(values).max() > _MOST[channel.unit]:
            row = int(self.rows[np.abs(values).argmax()])
            key = _UNIT_KEYS[channel.unit]
            cause = f"is over {_MOST[channel.unit]:g} {channel.unit}. Mend it, or correct the unit with lap.{key}"
            raise self.table.refusal(row, column, cause)
        if channel is SPEED:
            self._remark_on_jumps(values)
        return values

    def _remark_on_jumps(self, speed: Array) -> None:
        """A receiver that loses its satellites may log a standstill."""
        possible = np.maximum(_MOST["g"] * _G * np.diff(self.time), _SPIKE["m/s"])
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
        a, b = (self.averaged(each - each.mean(), _TREND) for each in (values, expected))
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


def read_log(path: Path, choices: Mapping[str, str], laps: int = 0) -> Lap:
    """`choices` holds the [lap] table's channels and units. One that is empty is recognised."""
    log = _Reading(read_table(path, channels.HEADINGS, may_be_cut=True), choices)
    speed = np.abs(log.values(SPEED, log.required(SPEED)))
    if not speed.any():
        raise InputError(f"{path}: the speed is zero throughout. Choose another channel with lap.speed.")
    log.moving = speed > _MOVING
    gain = log.slope(speed) / _G
    unit = ""
    if column := log.column(LONGITUDINAL):
        ratio = abs(log.compared(log.raw(column), gain) or 0)
        unit = next((name for name, size in (("g", 1), ("m/s²", _G)) if 1 / _SCALE < ratio / size < _SCALE), "")
        forward = log.values(LONGITUDINAL, column, unit)
        evidence = log.compared(forward, gain)
        forward = log.signed(LONGITUDINAL, forward, evidence, "the speed")
        if evidence and not 1 / _SCALE < abs(evidence) < _SCALE:
            log.doubt(f"Check the units: it is {abs(evidence):.2g} times what the speed's slope gives.", LONGITUDINAL)
    else:
        forward = gain.clip(-_MOST["g"], _MOST["g"])
        log.remarks.append("There is no longitudinal acceleration, so it is the speed's slope.")

    leftward = log.values(LATERAL, log.required(LATERAL), unit if column and not column.unit else "")
    turning = (
        log.compared(leftward, (speed * log.slope(course) / _G).clip(-_MOST["g"], _MOST["g"]))
        for course in _courses(log)
    )
    evidence = next(filter(None, turning), None)
    is_aim = any("aim csv" in cell.lower() for cells in log.table.preamble for cell in cells)
    leftward = log.signed(LATERAL, leftward, evidence, "the satellite track", -1 if is_aim else 0)

    brake = log.pressure(column) if (column := log.column(BRAKE)) else None
    count = float(laps)
    by = "lap.laps"
    if not laps:
        count, by, doubts = lap_count(log.table, log.rows, log.time, speed, log.restarts)
        for doubt in doubts:
            log.doubt(doubt)
    log.remarks.append(f"Laps: {figure(count)}, from {by}." if by else "It is taken as one lap; lap.laps changes that.")
    return Lap(
        title=path.name,
        time=log.time,
        speed=speed,
        forward=forward,
        leftward=leftward,
        brake=brake,
        count=count,
        remarks=tuple(log.remarks),
        doubts=tuple(log.doubts),
    )


def _courses(log: _Reading) -> Iterator[Array]:
    """The direction of travel in radians, anticlockwise from above: from the positions, and from the compass."""
    table = log.table
    north, east = (table.find(name, f"gps {name}") for name in ("latitude", "longitude"))
    if north and east and all(_is_readable(log, found[0]) for found in (north, east)):
        latitude, longitude = (log.averaged(log.raw(found[0]), _TREND) for found in (north, east))
        yield np.unwrap(np.arctan2(np.gradient(latitude), np.gradient(longitude) * np.cos(np.radians(latitude))))
    for compass in table.find("gps heading", "gps bearing", "gps course", "bearing"):
        if _is_readable(log, compass):
            headings = table.numbers(compass, gaps=True)[log.rows]
            known = ~np.isnan(headings)
            radians = headings[known] if compass.unit == "rad" else np.radians(headings[known])
            yield -np.interp(log.time, log.time[known], np.unwrap(radians))


def _is_readable(log: _Reading, column: Column) -> bool:
    """For a column that only vouches for a sign, and which may be written as 44°20'N."""
    try:
        return not np.isnan(log.table.numbers(column, gaps=True)[log.rows]).all()
    except InputError as error:
        log.remarks.append(f"The track is not taken from {str(error).removeprefix(f'{log.table.source}, ')}")
        return False
