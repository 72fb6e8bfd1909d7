"""A table of hardpoints, under the names, axes and units that suspension programs and spreadsheets give them."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array, Point, as_point
from underframe.model.motion.hardpoints import POINTS
from underframe.readers.headings import conversion, plain_name
from underframe.readers.tables import Column, Table, read_table

_WAYS = {
    (1, 0, 0): "forward forwards front fore ahead",
    (-1, 0, 0): "rear rearward rearwards back backward backwards aft",
    (0, 1, 0): "left outboard",
    (0, -1, 0): "right",
    (0, 0, 1): "up upward upwards",
    (0, 0, -1): "down downward downwards",
}
_CONVENTIONS = {
    "": "forward left up",
    "iso": "forward left up",
    "iso8855": "forward left up",
    "sae": "forward right down",
    "saej670": "forward right down",
    "adams": "rear right up",
    "lotus": "rear right up",
}
# Words of a point's name, and what each says about it. Longer ones are tried first.
_WORDS = {
    "lower": "lower low lca lwb bottom",
    "upper": "upper upp uca uwb top",
    "lower outer": "lbj",
    "upper outer": "ubj",
    "front": "front fore forward for fwd frt leading",
    "rear": "rear aft trailing back",
    "outer": "outer outboard out upright upri knuckle",
    "inner": "inner inboard in",
    "chassis": "chassis chas frame body rack",
    "tie": "tie tierod trackrod steeringrod toelink toerod toe",
    "pushrod": "pushrod pullrod prod push pull",
    "rocker": "rocker bellcrank crank",
    "damper": "damper shock coilover",
    "shaft": "shaft halfshaft driveshaft cv tripod",
    "wheel": "wheel",
    "centre": "centre center cntr",
    "wheel centre": "wc",
    "spindle": "spindle stubaxle",
    "axis": "axis orient",
    "pivot": "pivot",
    "ball": "ball balljoint",
    "arm": "wishbone arm aarm",
    "": "point pnt pt joint end control a rod link mount pickup left right l r lh rh fl fr hpl hpr hps hp to on of",
}
_MEANS = {word: set(meaning.split()) for meaning, words in _WORDS.items() for word in words.split()}
_WORD = re.compile("|".join(sorted(_MEANS, key=len, reverse=True)))
_SAME = 1e-3  # mm
_SMALLEST = 60.0  # mm across a whole corner: anything less is in another unit


@dataclass(frozen=True)
class HardpointFile:
    points: Mapping[str, Point]  # of the left wheel, in mm and in vehicle axes
    remarks: tuple[str, ...]
    to_vehicle: Array  # a row of the file's numbers, times this, is such a point


def axes_matrix(axes: str) -> Array:
    """Its rows are where the x, y and z of a convention point. A ValueError says what is wrong with `axes`."""
    words = re.findall(r"[a-z]{2,}", _CONVENTIONS.get(plain_name(axes), axes.lower()))
    ways = [way for word in words for way, names in _WAYS.items() if word in names.split()]
    if len(ways) != 3 or len(words) != 3 or not np.linalg.det(ways):
        raise ValueError('must say where x, y and z point, such as "rear right up", or be ISO, SAE, Adams or Lotus')
    letters = re.findall(r"\b[xyz]\b", axes.lower())
    return np.array(ways, dtype=float)[np.argsort(letters) if sorted(letters) == ["x", "y", "z"] else slice(None)]


def point_named(label: str) -> str | None:
    """Our name for a point. A label with any word that is not known gives None, and is never guessed at."""
    plain = plain_name(re.sub(r"^\s*(point\s*)?\d+\s*[:.)\-_ ]", "", label, flags=re.IGNORECASE))
    words = _WORD.findall(plain)
    if "".join(words) != plain:
        return None
    said = set().union(*(_MEANS[word] for word in words))
    inboard = bool(said & {"inner", "chassis"})
    if "shaft" in said:
        return "shaft_inner" if inboard else "shaft_outer" if "outer" in said else None
    if "damper" in said:
        if said & {"rocker", "chassis"}:
            return "damper_rocker" if "rocker" in said else "damper_chassis"
        return None
    if "pushrod" in said:
        return "pushrod_inner" if inboard or "rocker" in said else "pushrod_outer" if said & {"outer", "arm"} else None
    if "rocker" in said:
        return "rocker_axis" if "axis" in said else "rocker_pivot" if said & {"pivot", "centre"} else None
    if "tie" in said:
        return "tie_inner" if inboard else "tie_outer" if "outer" in said else None
    if "spindle" in said or {"wheel", "axis"} <= said:
        return None if "outer" in said else "spindle_inner"
    if {"wheel", "centre"} <= said:
        return "wheel_centre"
    arms = said & {"lower", "upper"}
    ends = {"outer"} if "outer" in said else said & {"front", "rear"} or ({"outer"} if "ball" in said else set())
    return f"{arms.pop()}_{ends.pop()}" if len(arms) == len(ends) == 1 else None


def read_hardpoints(path: Path, axes: Array, unit: str = "") -> HardpointFile:
    """A right wheel is mirrored. Of a table with both wheels, the left one is taken."""
    table = read_table(path, ("x", "y", "z", "name", "point", "hardpoint"))
    labels = max(
        (table.texts(column) for column in table.columns), key=lambda t: len(set(map(point_named, t)) - {None})
    )
    rows = [(row, name) for row, label in enumerate(labels) if (name := point_named(label))]
    if not rows:
        raise InputError(f"{table.source}: no row is named as a hardpoint. The names are {', '.join(POINTS)}.")
    columns = _coordinates(table, labels)
    said = _stated_unit(table, columns)
    if said and unit and conversion(said, unit) != (1, 0):
        raise InputError(f'{table.source}: is in {said}, but hardpoints.units is "{unit}".')
    values = np.column_stack([table.numbers(c, "mm", assume=said or unit or "mm", gaps=True) for c in columns])
    for row, _ in rows:
        if np.isnan(values[row]).any():
            raise table.refusal(row, columns[int(np.isnan(values[row]).argmax())], "is not a number")
    values = values @ axes
    millimetres, _ = conversion(said or unit or "mm", "mm") or (1, 0)
    to_vehicle = millimetres * axes

    remarks = [f"Hardpoints are from {path.name}. Its unit is {said or unit or 'taken to be mm'}."]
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
    if unused := [f'"{label}"' for label in labels if label and not point_named(label)]:
        remarks.append(f"Rows not used: {', '.join(unused[:20])}{' and more' if unused[20:] else ''}.")
    return HardpointFile(
        {name: as_point(values[row] + 0.0) for name, row in chosen.items()}, tuple(remarks), to_vehicle
    )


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
