"""Curves of load against deflection from a test rig, one for each inflation pressure and speed."""

from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np

from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array
from underframe.readers.tables import read_table

MOST_CURVES = 20
_MOST_READING = 1e7  # beyond this it is a logger's mark for a fault, such as 9.9e37
_DEFLECTION = ("deflection", "radial deflection", "deformation", "radial deformation", "displacement", "travel", "x")
_DEFLECTION_ELSEWHERE = ("deformace", "radiální deformace", "průhyb", "posuv", "Weg", "Einfederung")
_FORCE = ("force", "radial force", "vertical force", "load", "F", "Fz", "síla", "radiální síla", "zatížení", "Kraft")
_ANGLE = ("angle", "twist", "rotation", "úhel", "Winkel")
_TORQUE = ("torque", "moment", "M", "Drehmoment")
_PRESSURE = ("pressure", "inflation", "inflation pressure", "p", "tlak", "tlak huštění", "Druck", "Luftdruck")
_SPEED = ("speed", "v", "rychlost", "Geschwindigkeit")
_NEW_PRESSURE = 8.0  # kPa. A smaller change from row to row is the gauge's noise
_NEW_SPEED = 4.0  # km/h, likewise
_PRESSURES = (20, 1500)  # kPa
_UNLOADED = 0.02  # of the greatest load


@dataclass(frozen=True, eq=False)
class LoadCurve:
    """The last loading up to the greatest load, in mm and N or in degrees and N·m. Both rise."""

    deflections: Array
    loads: Array
    pressure: float | None  # kPa
    speed: float | None  # km/h
    reading: str  # which columns were taken, in which units


def read_load_curves(path: Path, sheet: str = "", torsion: bool = False) -> list[LoadCurve]:
    names = (_ANGLE, _TORQUE) if torsion else ((*_DEFLECTION, *_DEFLECTION_ELSEWHERE), _FORCE)
    units = ("deg", "N·m") if torsion else ("mm", "N")
    table = read_table(path, (*names[0], *names[1], *_PRESSURE, *_SPEED), sheet)
    columns = [table.quantity(each, unit) or table.one(each[0]) for each, unit in zip(names, units, strict=True)]
    x, y = (table.numbers(column, unit, assume=unit) for column, unit in zip(columns, units, strict=True))
    for measured, readings, unit in zip(columns, (x, y), units, strict=True):
        if (wild := np.abs(readings) > _MOST_READING).any():
            raise table.refusal(
                int(wild.argmax()), measured, f"is over {_MOST_READING:g} {unit}, which no rig measures"
            )
    taken = zip(names, columns, units, strict=True)
    reading = "; ".join(f"{each[0]} from {c}, in {c.unit or f'{unit} (assumed)'}" for each, c, unit in taken)
    conditions: list[Array | None] = []
    starts = {0, len(x)}
    for each, unit, step in ((_PRESSURE, "kPa", _NEW_PRESSURE), (_SPEED, "km/h", _NEW_SPEED)):
        column = table.quantity(each, unit)
        conditions.append(values := table.numbers(column, unit) if column else None)
        if column and values is not None:
            starts |= set((np.flatnonzero(np.abs(np.diff(values)) > step) + 1).tolist())
            if unit == "kPa" and (wrong := (values < _PRESSURES[0]) | (values > _PRESSURES[1])).any():
                raise table.refusal(int(wrong.argmax()), column, f"is not {_PRESSURES[0]} to {_PRESSURES[1]} kPa")
    if len(starts) - 1 > MOST_CURVES:
        raise InputError(
            f"{table.source}: has more than {MOST_CURVES} curves. Keep the rows of each pressure together."
        )
    curves = []
    for start, end in pairwise(sorted(starts)):
        deflections, loads = _loading(x[start:end], y[start:end])
        if len(loads) < 3:
            raise InputError(
                f"{table.source}, lines {table.lines[start]} to {table.lines[end - 1]}: a curve needs at least three "
                f"points at which both {names[0][0]} and {names[1][0]} rise. Keep the rows of each pressure together."
            )
        pressure, speed = (None if each is None else abs(float(np.median(each[start:end]))) for each in conditions)
        curves.append(LoadCurve(deflections, loads, pressure, speed, reading))
    return curves


def _loading(x: Array, y: Array) -> tuple[Array, Array]:
    """A rig may count pressing as negative, and may record unloading and earlier cycles too."""
    y = y * np.sign(y[np.abs(y).argmax()])
    if y.argmax() == 0:  # listed from the top down
        x = x[::-1]
        y = y[::-1]
    peak = int(y.argmax())
    start = int(np.flatnonzero(y[: peak + 1] <= y[: peak + 1].min() + _UNLOADED * y[peak])[-1])
    while start and y[start - 1] < y[start]:
        start -= 1
    x = x[start : peak + 1] * np.sign(x[peak] - x[start])
    y = y[start : peak + 1]
    rising = np.r_[True, (x[1:] > np.maximum.accumulate(x)[:-1]) & (y[1:] > np.maximum.accumulate(y)[:-1])]
    return x[rising], y[rising]
