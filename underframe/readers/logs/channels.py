"""Which column of a log is the time, the speed, each acceleration and the brake pressure."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np

from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array
from underframe.readers.cells import is_number, is_void, written
from underframe.readers.headings import conversion, is_unit, plain_name
from underframe.readers.tables import Column, Table

_ALIKE = 0.03  # of their size, within which two columns say the same
_GLITCHES = 0.01  # share of a dead sensor's cells that may differ from the rest
_ACCELERATION = "(?:acc|accel|acceleration|g|gforce|gs|a)"
_SENSOR = f"(?:{_ACCELERATION}|accelerometer)"
_POSITIONS = ("lat", "lon", "long", "gpslat", "gpslon", "gpslong")
_MOST_ACCELERATION = 0.5  # in any unit: a position in degrees changes by less, and an acceleration by more


def _acceleration(way: str) -> tuple[str, ...]:
    """From satellites first: those are in the road's plane, however the car leans or the logger is mounted."""
    either = f"(?:cg|vehicle|imu)?(?:{way}{_ACCELERATION}?|{_ACCELERATION}{way})"
    return (f"gps{either}|{either}gps", either, f".*(?:{way}{_ACCELERATION}|{_ACCELERATION}{way}).*")


@dataclass(frozen=True)
class Channel:
    key: str
    title: str
    unit: str
    names: tuple[str, ...]  # patterns for a plain name, the most trusted first


_BRAKE = "(?:brake?s?|brk|br)"
_PRESSURE = f"(?:.*{_BRAKE}(?:line)?(?:pressure|press|pres|prs|p)|p(?:ressure)?{_BRAKE})"
TIME = Channel(
    "time",
    "time",
    "s",
    (
        "time|t|zeit|cas|время",
        "elapsed(?:time)?|(?:session|log|run)time|secondselapsed",
        "timestamp|laptime",
        "utc|utctime(?:stamp)?|time(?:stamp)?utc|date(?:and)?time|(?:device|system|unix)time|epoch|millis|ms",
        ".*time.*",
    ),
)
SPEED = Channel(
    "speed",
    "speed",
    "m/s",
    (
        "gps(?:speed|velocity)|speedgps",
        "(?:ground|corr|vehicle|car)speed|vcar|speedover?ground",
        "speed|velocity|v|vx|spd|geschwindigkeit|rychlost|скорость",
        "(?!.*(?:engine|motor|wind|air|vert)).*(?:speed|spd|velocity).*",
    ),
)
LONGITUDINAL = Channel(
    "longitudinal", "longitudinal acceleration", "g", _acceleration("(?:lon|long|longitudinal|inline)")
)
LATERAL = Channel("lateral", "lateral acceleration", "g", _acceleration("(?:lat|lateral|transverse)"))
# A logger's own axes say nothing of how it is mounted.
AXES = tuple(
    Channel(
        "lateral",
        f"acceleration along {axis.upper()}",
        "g",
        (
            f"(?:imu|raw)?(?:{_SENSOR}{axis}|{axis}(?:axis)?{_SENSOR})(?:axis)?|gf{axis}",
            f".*(?:acc(?:el(?:eration|erometer)?)?|gforce){axis}(?:axis)?|{axis}",
        ),
    )
    for axis in "xyz"
)
YAW_RATE = re.compile(r".*yaw(?:rate|velocity|speed).*|(?:gps|imu)?gyro(?:scope)?[xyz]?|[xyz]rateofrotation")
BRAKE = Channel(
    "brake",
    "brake pressure",
    "bar",
    (
        f"(?:front|f){_PRESSURE}|{_PRESSURE}(?:front|f|fr|fl)|frontbrake|brakefront",
        _PRESSURE,
        f"(?!.*(?:rear|r$)).*{_BRAKE}.*",
    ),
)
HEADINGS = (
    "time",
    "timestamp",
    "speed",
    "gps speed",
    "ground speed",
    "vehicle speed",
    "g force long",
    "distance",
    "lateral acc",
    "gps latacc",
    "g force lat",
)


def factor(given: str, channel: Channel) -> float | None:
    """From a `given` unit to the channel's. None if it is no unit of that quantity."""
    found = conversion(given, "m/s²" if channel.unit == "g" else channel.unit)
    gravity = conversion("g", "m/s²") if channel.unit == "g" else None
    return found[0] / (gravity[0] if gravity else 1.0) if found else None


def named(table: Table, channel: Channel, choice: str) -> Column:
    """The column that the user chose, by its name, its name and source, or its number."""
    if number := re.fullmatch(r"(?:column\s*)?(\d{1,6})", choice, re.IGNORECASE):
        found = [column for column in table.columns if column.index + 1 == int(number[1])]
    else:
        sourced = (c for c in table.columns for note in c.notes if plain_name(c.name + note) == plain_name(choice))
        found = [column for column in table.columns if column.heading == choice] or table.find(choice) or list(sourced)
    if len(found) > 1:
        raise _ambiguous(table, channel, found)
    if not found:
        raise InputError(f'lap.{channel.key} is "{choice}", but {table.source} has no such column. {_listed(table)}')
    return found[0]


def recognised(table: Table, channel: Channel, any_unit: bool = False) -> Column | None:
    """A column that never changes is a dead sensor, and a last resort. Rivals that differ are refused."""
    dead = None
    for rank, pattern in enumerate(channel.names):
        loose = rank == len(channel.names) - 1  # a loose match needs its unit to vouch for it
        rivals = [
            column
            for column in table.columns
            if any(re.fullmatch(pattern, name) for name in _spellings(column))
            and not _is_position(table, column)
            and (factor(column.unit, channel) or (not loose and (any_unit or _lacks_unit(column, channel))))
        ]
        live = [column for column in rivals if is_live(table, column)]
        if live:
            if not all(_alike(table, channel, live[0], other) for other in live[1:]):
                raise _ambiguous(table, channel, live)
            return live[0]
        dead = dead or next(iter(rivals), None)
    return dead


def is_live(table: Table, column: Column) -> bool:
    """Whether it changes, bad cells apart."""
    counts = Counter(table.texts(column))
    usual = next((cell for cell, _ in counts.most_common() if not is_void(cell)), "")
    others = 0
    for cell, count in counts.items():
        others += count if cell != usual and not is_void(cell) else 0
        if others > _GLITCHES * counts[usual]:
            return True
    return False


def missing(table: Table, channel: Channel) -> InputError:
    return InputError(
        f"{table.source}: no column is known as the {channel.title}. Name it with lap.{channel.key}. {_listed(table)}"
    )


def _spellings(column: Column) -> list[str]:
    name = plain_name(column.name)
    return [name, f"gps{name}"] if any("gps" in note.lower() for note in column.notes) else [name]


def _is_position(table: Table, column: Column) -> bool:
    """A bare "lat" or "long" may be a latitude or a longitude."""
    if column.unit or plain_name(column.name) not in _POSITIONS:
        return False
    numbers = [number.value for number in map(written, set(table.texts(column))) if number]
    return not numbers or min(numbers) * max(numbers) > 0 or max(numbers) - min(numbers) < _MOST_ACCELERATION


def _lacks_unit(column: Column, channel: Channel) -> bool:
    return not column.unit or (channel is TIME and is_clock_unit(column.unit))


def is_clock_unit(unit: str) -> bool:
    """Such as "hh:mm:ss", which tells how a time is written."""
    return ":" in unit or unit.lower() in ("hhmmss", "hhmmss.ss", "utc", "gmt", "unix time")


def unit_in_titles(table: Table, channel: Channel) -> str:
    """From a row above the headings, such as "Speed units, mph" or "Units: km/h, g". Empty unless they agree."""
    found = set()
    for cells in table.preamble:
        line = " ".join(cells)
        words = [word.strip("\"'.") for word in re.split(r"[\s,;:=()\[\]]+", line)]
        subjects = [title for title in ("speed", "acc", "time") if title in line.lower()]
        is_about_it = any(title in channel.title for title in subjects) if subjects else "unit" in line.lower()
        if is_about_it and not any(map(is_number, words)):
            found |= {word for word in words if is_unit(word) and factor(word, channel)}
    return found.pop() if len(found) == 1 else ""


def _alike(table: Table, channel: Channel, first: Column, second: Column) -> bool:
    def values(column: Column) -> Array:
        return table.numbers(column, gaps=True) * (factor(column.unit, channel) or 1.0)

    a = values(first)
    b = values(second)
    both = ~np.isnan(a + b)
    return bool(both.any() and np.linalg.norm((a - b)[both]) <= _ALIKE * np.linalg.norm(a[both]))


def _ambiguous(table: Table, channel: Channel, rivals: list[Column]) -> InputError:
    unique = sum(column.heading == rivals[0].heading for column in rivals) == 1
    example = rivals[0].heading if unique else f"column {rivals[0].index + 1}"
    return InputError(
        f"{table.source}: {' and '.join(map(str, rivals[:6]))} could each be the {channel.title}. "
        f'Choose one, as in lap.{channel.key} = "{example}".'
    )


def _listed(table: Table) -> str:
    headings = [f'"{column.heading}"' for column in table.columns if column.heading]
    more = " and more" if headings[40:] else ""
    return f"Its headings are {', '.join(headings[:40])}{more}." if headings else 'It has no headings: use "column 3".'
