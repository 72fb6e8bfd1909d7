"""A table of hardpoints: a column of names, and columns x, y and z."""

import re
from collections.abc import Sequence

import numpy as np

from underframe.model.errors import InputError
from underframe.model.geometry.placement import as_point
from underframe.model.motion.hardpoints import POINTS
from underframe.readers.hardpoints.axes import axes_matrix
from underframe.readers.hardpoints.names import point_named
from underframe.readers.hardpoints.record import (
    AXLES,
    Chosen,
    HardpointFile,
    Request,
    chosen_axle,
    millimetres_in,
    unused_rows,
)
from underframe.readers.headings import conversion
from underframe.readers.tables import Column, Table, read_table

_SAME = 1e-3  # mm
_SMALLEST = 60.0  # mm across a whole corner: anything less is in another unit


def read(request: Request, sheets: Sequence[str]) -> HardpointFile:
    """`sheets` are the names of a workbook's."""
    axes = axes_matrix(request.axes)
    unit = request.unit
    sheet, axle = _sheet(request, sheets)
    table = read_table(request.path, ("x", "y", "z", "name", "point", "hardpoint"), sheet)
    labels = max(
        (table.texts(column) for column in table.columns), key=lambda t: len(set(map(point_named, t)) - {None})
    )
    rows = [(row, name) for row, label in enumerate(labels) if (name := point_named(label))]
    if not rows:
        raise InputError(f"{table.source}: no row is named as a hardpoint. The names are {', '.join(POINTS)}.")
    columns = _coordinates(table, labels)
    said = _stated_unit(table, columns)
    to_vehicle = millimetres_in(request, table.source, said) * axes
    values = np.column_stack([table.numbers(c, "mm", assume=said or unit or "mm", gaps=True) for c in columns])
    for row, _ in rows:
        if np.isnan(values[row]).any():
            raise table.refusal(row, columns[int(np.isnan(values[row]).argmax())], "is not a number")
    values = values @ axes

    remarks = [f"Hardpoints are from {request.path.name}. Its unit is {said or unit or 'taken to be mm'}."]
    wheels = [values[row, 1] for row, name in rows if name == "wheel_centre"]
    if wheels and max(wheels) < 0:
        values[:, 1] *= -1
        to_vehicle[:, 1] *= -1
        remarks.append("They are a right wheel's, and are mirrored: all results are for the left wheel.")
    chosen: dict[str, int] = {}
    for row, name in sorted(rows, key=lambda each: -values[each[0], 1]):
        first = chosen.setdefault(name, row)
        other_side = values[row, 1] < 0 < values[first, 1]
        if not other_side and np.abs(values[row] - values[first]).max() > _SAME:
            lines = " and ".join(map(str, sorted((table.lines[first], table.lines[row]))))
            raise InputError(f"{table.source}: lines {lines} could both be {name}. Keep one axle's points only.")
    if len(chosen) < len(rows):
        remarks.append("Where it has both sides, the left one is used.")
    if len(chosen) > 1 and (span := np.ptp(values[list(chosen.values())], axis=0).max()) < _SMALLEST:
        raise InputError(f"{table.source}: the points span only {span:.3g} mm. Set hardpoints.units to their unit.")
    return HardpointFile(
        {name: as_point(values[row] + 0.0) for name, row in chosen.items()},
        to_vehicle,
        remarks=(*remarks, *unused_rows(label for label in labels if label and not point_named(label))),
        cautions=axle.cautions,
        stated=axle.stated,
    )


def _sheet(request: Request, sheets: Sequence[str]) -> tuple[str, Chosen]:
    """The one that is asked for; or of a workbook with one sheet named for each axle, that axle's."""
    named = {axle: [name for name in sheets if axle in name.lower()] for axle in AXLES}
    if request.sheet or any(len(names) != 1 for names in named.values()):
        return request.sheet, Chosen(request.axle, (), {})
    chosen = chosen_axle(request, named)
    return named[chosen.axle][0], chosen


def _coordinates(table: Table, labels: list[str]) -> list[Column]:
    """Of columns for both sides, the left ones."""
    if not any(column.heading for column in table.columns):
        after = next(column.index for column in table.columns if table.texts(column) == labels) + 1
        if len(columns := list(table.columns[after:])) == 3:
            return columns
    forms = ("{}", "{} value", "{} coordinate", "{} coord", "loc {}", "pos {}", "{} position", "left {}", "{} left")
    return [table.one(*(form.format(axis) for form in forms)) for axis in "xyz"]


def _stated_unit(table: Table, columns: list[Column]) -> str:
    """In the headings, in a column of units, or in a title such as "Units: inches"."""
    stated = [column.unit for column in columns]
    for column in table.find("unit", "units"):
        stated += table.texts(column)
    for text in (" ".join(cells) for cells in table.preamble):
        stated += re.findall(r"(?:\bunits?\W+|[(\[]|\bin )(mm|cm|m|in|inch|inches)\b", text, flags=re.IGNORECASE)
    units = {conversion(unit, "mm"): unit for unit in reversed(stated) if unit and conversion(unit, "mm")}
    if len(units) > 1 and not all(column.unit for column in columns):
        raise InputError(f"{table.source}: names the units {' and '.join(units.values())}. Use one throughout.")
    return columns[0].unit or next(iter(units.values()), "")
