"""An engine's full-load curve from a table of speed against torque, power or both."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array
from underframe.readers.tables import Column, Table, read_table

MOST_POINTS = 2000
_SPEED = ("engine speed", "speed", "rpm", "engine rpm", "revs", "n", "nm", "otáčky", "otáčky motoru", "Drehzahl")
_TORQUE = ("torque", "engine torque", "M", "Mm", "Mt", "Mk", "T", "tq", "moment", "točivý moment", "Drehmoment")
_POWER = ("power", "engine power", "P", "Pm", "Pe", "výkon", "Leistung")
_SPEEDS = (20, 30_000)  # rpm


@dataclass(frozen=True, eq=False)
class EngineCurve:
    speeds: Array  # rpm, rising
    torques: Array | None  # N·m
    powers: Array | None  # kW
    reading: str  # which columns were taken, in which units


def read_engine_curve(path: Path, sheet: str = "") -> EngineCurve:
    table = read_table(path, (*_SPEED, *_TORQUE, *_POWER), sheet)
    if len(table.rows) > MOST_POINTS:
        raise InputError(f"{table.source}: has {len(table.rows)} points, and the limit is {MOST_POINTS}.")
    speed = table.quantity(_SPEED, "rpm") or table.one(_SPEED[0])
    torque = table.quantity(_TORQUE, "N·m")
    power = table.quantity(_POWER, "kW")
    if not (torque or power):
        table.one(_TORQUE[0])
    speeds = table.numbers(speed, "rpm", assume="rpm")
    if (wrong := (speeds < _SPEEDS[0]) | (speeds > _SPEEDS[1])).any():
        raise table.refusal(int(wrong.argmax()), speed, f"is not an engine speed of {_SPEEDS[0]} to {_SPEEDS[1]} rpm")
    order = np.argsort(speeds, kind="stable")
    if (twice := np.diff(speeds[order]) == 0).any():
        raise table.refusal(int(order[twice.argmax() + 1]), speed, "is there twice. Give one value for each speed")
    if len(speeds) < 2:
        raise InputError(f"{table.source}: has one point, and a curve needs at least two.")
    torques, powers = (_positive(table, c, unit)[order] if c else None for c, unit in ((torque, "N·m"), (power, "kW")))
    taken = (("speed", speed, "rpm"), ("torque", torque, "N·m"), ("power", power, "kW"))
    reading = "; ".join(f"{name} from {c}, in {c.unit or f'{unit} (assumed)'}" for name, c, unit in taken if c)
    return EngineCurve(speeds[order], torques, powers, reading)


def _positive(table: Table, column: Column, unit: str) -> Array:
    values = table.numbers(column, unit, assume=unit)
    if (values <= 0).any():
        raise table.refusal(int((values <= 0).argmax()), column, "must be more than 0")
    return values
