"""A lap from a data logger's file, as AiM, MoTeC, Racelogic, RaceChrono and spreadsheets save it."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from underframe.model.errors import InputError
from underframe.model.findings.records import figure
from underframe.model.geometry.placement import Array
from underframe.model.motion.lap import Lap
from underframe.readers.files import read_start
from underframe.readers.logs import channels
from underframe.readers.logs.accelerations import Accelerations
from underframe.readers.logs.channels import BRAKE, SPEED
from underframe.readers.logs.laps import lap_count
from underframe.readers.logs.samples import MOVING, Samples
from underframe.readers.logs.vbo import is_vbo, read_vbo
from underframe.readers.tables import Table, read_table

_OWN_FORMATS = {".ld": "MoTeC i2", ".xrk": "Race Studio", ".xrz": "Race Studio", ".drk": "Race Studio"}
_HEAD = 100  # bytes


def read_log(path: Path, choices: Mapping[str, str], laps: int = 0) -> Lap:
    """`choices` holds the [lap] table's channels and units. One that is empty is recognised."""
    log = Samples(_table(path), choices)
    speed = np.abs(log.values(SPEED, log.required(SPEED)))
    if not speed.any():
        raise InputError(f"{path}: the speed is zero throughout. Choose another channel with lap.speed.")
    log.moving = speed > MOVING
    accelerations = Accelerations(log, speed)
    forward = accelerations.forward()
    leftward = accelerations.leftward()
    brake = _brake(log)
    count = float(laps)
    by = "lap.laps"
    if not laps:
        count, by, doubts = lap_count(log, speed)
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


def _table(path: Path) -> Table:
    if (program := _OWN_FORMATS.get(path.suffix.lower())) and b"\0" in read_start(path, _HEAD):
        raise InputError(f"{path}: is in the logger's own format. Export it from {program} as CSV.")
    return read_vbo(path) if is_vbo(path) else read_table(path, channels.HEADINGS, may_be_cut=True)


def _brake(log: Samples) -> Array | None:
    column = log.column(BRAKE)
    if column and not log.is_chosen(BRAKE) and not channels.is_live(log.table, column):
        fault = "is empty" if log.is_empty(column) else "never changes"
        log.remarks.append(f"Brake pressure: {column} {fault}, so braking is inferred from the deceleration.")
        return None
    return log.pressure(column) if column else None
