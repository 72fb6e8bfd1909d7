"""What a log's positions, compass and gyros say of the car's path."""

from collections.abc import Iterator

import numpy as np

from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array
from underframe.readers.cells import written
from underframe.readers.headings import conversion, plain_name
from underframe.readers.logs import vbo
from underframe.readers.logs.channels import YAW_RATE
from underframe.readers.logs.samples import MOST, TREND, G, Samples
from underframe.readers.tables import Column

TRACK = "the satellite track"
_METRES_IN_A_DEGREE = 111_195.0
_TO_DEGREES = {vbo.MINUTES_NORTH: 1 / 60, vbo.MINUTES_WEST: -1 / 60}
_CRAWL = 3.0  # m/s, below which a course is noise
_COURSE_SMOOTHING = 0.4  # s
_AT_THE_LINE = 25.0  # m from the start line's point


def turnings(log: Samples, speed: Array) -> dict[str, Array]:
    """The lateral acceleration in g that each source gives, the best first. Only a track's sign is known: leftward."""
    rates = {name: log.slope(log.averaged(course, _COURSE_SMOOTHING)) for name, course in _courses(log)}
    for column in log.table.columns:
        to_radians = column.unit and conversion(column.unit, "rad/s")
        if to_radians and YAW_RATE.fullmatch(plain_name(column.name)) and _is_readable(log, column):
            rates[f"the yaw rate in {column}"] = log.raw(column) * to_radians[0]
    moving = np.where(speed > _CRAWL, speed, 0.0)
    found = {name: (moving * rate / G).clip(-MOST["g"], MOST["g"]) for name, rate in rates.items()}
    # Of a logger's three gyros, the upright one turns most.
    return dict(sorted(found.items(), key=lambda each: 0 if each[0].startswith(TRACK) else 1 / (1 + each[1].std())))


def start_line_passes(log: Samples) -> Array | None:
    """The times at which the car passes the start line that a .vbo log gives."""
    points = [list(map(written, cells[1:])) for cells in log.table.preamble if cells[:1] == (vbo.START_LINE,)]
    minutes = [number.value for number in points[0] if number] if points else []
    if len(minutes) != 2 or (places := _places(log)) is None:
        return None
    # Timers differ on which of the two comes first.
    gates = (complex(-west, north) / 60 for north, west in (minutes, minutes[::-1]))
    distances = min((np.abs(_in_metres(places - gate, places)) for gate in gates), key=np.min)
    near = np.flatnonzero(distances < _AT_THE_LINE)
    visits = np.split(near, np.flatnonzero(np.diff(near) > 1) + 1) if len(near) else []
    return log.time[[visit[distances[visit].argmin()] for visit in visits]] if visits else None


def _places(log: Samples) -> Array | None:
    """East and north in degrees, as complex numbers."""
    found = [log.table.find(name, f"gps {name}") for name in ("latitude", "longitude")]
    if not all(columns and _is_readable(log, columns[0]) for columns in found):
        return None
    north, east = (log.raw(columns[0]) * _TO_DEGREES.get(columns[0].unit, 1) for columns in found)
    return east + 1j * north


def _in_metres(steps: Array, places: Array) -> Array:
    return _METRES_IN_A_DEGREE * (steps.real * np.cos(np.radians(places.imag)) + 1j * steps.imag)


def _courses(log: Samples) -> Iterator[tuple[str, Array]]:
    """The direction of travel in radians, anticlockwise from above: from the compass, and from the positions."""
    for compass in log.table.find("gps heading", "gps bearing", "gps course", "bearing"):
        if _is_readable(log, compass):
            headings = log.table.numbers(compass, gaps=True)[log.rows]
            known = ~np.isnan(headings)
            radians = headings[known] if compass.unit == "rad" else np.radians(headings[known])
            yield f"{TRACK}'s heading", -np.interp(log.time, log.time[known], np.unwrap(radians))
    if (places := _places(log)) is not None:
        smooth = log.averaged(places.real, TREND) + 1j * log.averaged(places.imag, TREND)
        yield TRACK, np.unwrap(np.angle(_in_metres(np.gradient(smooth), places)))


def _is_readable(log: Samples, column: Column) -> bool:
    """For a column that only vouches for another, and which may be written as 44°20'N."""
    try:
        return not np.isnan(log.table.numbers(column, gaps=True)[log.rows]).all()
    except InputError as error:
        remark = f"The track is not taken from {str(error).removeprefix(f'{log.table.source}, ')}"
        log.remarks += [] if remark in log.remarks else [remark]
        return False
