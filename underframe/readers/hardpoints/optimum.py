"""The xlsx export of OptimumKinematics: a sheet an axle, in blocks, and perhaps one for the vehicle's setup.

The wheel has no points. It follows from its contact point, its diameter and its static angles, with toe positive
outward (OptimumG, OptimumK help file, "Wheel Geometry").
"""

import json
import math
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from underframe.model.errors import InputError
from underframe.model.geometry.placement import Array, Z, as_point, unit
from underframe.model.motion.hardpoints import wheel_axis_at
from underframe.readers.cells import written
from underframe.readers.hardpoints.axes import axes_matrix
from underframe.readers.hardpoints.record import AXLES, HardpointFile, Request, chosen_axle, millimetres_in, unused_rows
from underframe.readers.headings import conversion, plain_name
from underframe.readers.rows import HEAD_ROWS, Sheet, cells_of

_ARMS = "doubleaarm"
_ACTUATION = ("pushpull", "directcoilover")  # how those blocks' names start
_NAMES = {
    "CHAS_LowFor": "lower_front",
    "CHAS_LowAft": "lower_rear",
    "UPRI_LowPnt": "lower_outer",
    "CHAS_UppFor": "upper_front",
    "CHAS_UppAft": "upper_rear",
    "UPRI_UppPnt": "upper_outer",
    "CHAS_TiePnt": "tie_inner",
    "UPRI_TiePnt": "tie_outer",
    "NSMA_PPAttPnt": "pushrod_outer",
    "NSMA_AttPnt": "pushrod_outer",
    "ROCK_RodPnt": "pushrod_inner",
    "CHAS_RocPiv": "rocker_pivot",
    "CHAS_RocAxi": "rocker_axis",
    "ROCK_CoiPnt": "damper_rocker",
    "CHAS_AttPnt": "damper_chassis",
}
_POINT = re.compile(r"([A-Z]{4}_[A-Za-z0-9]+?)(_L)?")
_CARRIERS = {"upperaarm": "upper", "loweraarm": "lower", "upright": "upright"}
_LEFT = 2  # the column of a row's first value
_RIGHT = 6
_WIDTH = 9  # columns
_SPINDLE = 200.0  # mm from the wheel centre to the second point on its axis
_SYMMETRIC = 0.5  # mm
_FARTHEST_WHEEL = 500.0  # mm from the middle between the ball joints


@dataclass(frozen=True)
class _Row:
    block: str  # without case, spaces and punctuation
    cells: list[str]
    where: str

    @property
    def name(self) -> str:
        return self.cells[1]

    def number(self, column: int = _LEFT) -> float:
        found = written(self.cells[column])
        if found is None or found.unit or not math.isfinite(found.value):
            raise InputError(
                f'{self.where}, column {column + 1}: {self.name} is "{self.cells[column][:40]}", not a number.'
            )
        return found.value

    def place(self, column: int) -> Array:
        return np.array([self.number(column + axis) for axis in range(3)])


@dataclass(frozen=True)
class _Page:
    request: Request
    sheet: Sheet

    @property
    def source(self) -> str:
        return f'{self.request.path}, sheet "{self.sheet.name}"' if self.sheet.name else str(self.request.path)

    @cached_property
    def rows(self) -> list[_Row]:
        """A block's name stands in the first column of its first row, and a note stands there alone."""
        rows = []
        block = ""
        for line, text in zip(self.sheet.lines[:HEAD_ROWS], self.sheet.rows, strict=False):
            cells = cells_of(text) + [""] * _WIDTH
            block = plain_name(cells[0]) if cells[0] and cells[1] else block
            rows.append(_Row(block, cells, f"{self.source}, line {line}"))
        return rows

    def has(self, block: str) -> bool:
        return any(row.block == block for row in self.rows)

    def row(self, name: str) -> _Row | None:
        """The first of that name that has a value."""
        return next((row for row in self.rows if plain_name(row.name) == plain_name(name) and row.cells[_LEFT]), None)

    def number(self, name: str, default: float | None = None) -> float:
        if row := self.row(name):
            return row.number()
        if default is None:
            raise InputError(f'{self.source}: has no value for "{name}". Export it again.')
        return default

    @cached_property
    def millimetres(self) -> float:
        row = self.row("Length")
        name, symbol = row.cells[_LEFT : _LEFT + 2] if row else ("", "")
        return millimetres_in(self.request, self.source, symbol if conversion(symbol, "mm") else name)

    def length(self, name: str, default: float | None = None) -> float:
        return self.millimetres * self.number(name, default)

    def angle(self, name: str) -> float:
        row = self.row("Angle")
        is_radians = row is not None and row.cells[2].lower().startswith("rad")
        return math.degrees(self.number(name)) if is_radians else self.number(name)

    @property
    def axle(self) -> str:
        named = [axle for axle in AXLES if axle in self.sheet.name.lower()]
        return named[0] if len(named) == 1 else "rear" if self.row("Tierod Attachment") else "front"


def is_export(sheets: Sequence[Sheet]) -> bool:
    starts = (cells_of(row)[:2] for sheet in sheets for row in sheet.rows[:HEAD_ROWS])
    return any(list(map(plain_name, cells)) == ["useroptions", "length"] for cells in starts)


def read(request: Request, sheets: Sequence[Sheet]) -> HardpointFile:
    pages = [_Page(request, sheet) for sheet in sheets]
    axles = _axles(request, pages)
    chosen = chosen_axle(request, axles)
    page = axles[chosen.axle]
    _require_a_toe_link_on_the_chassis(page)
    rows = _point_rows(page)
    axes = _axes(page, rows)
    to_vehicle = page.millimetres * axes
    if rows["lower_outer"].place(_LEFT) @ axes[:, 1] < 0:
        to_vehicle = to_vehicle * (1, -1, 1)
    points = {name: row.place(_LEFT) @ to_vehicle for name, row in rows.items()}
    points |= _wheel(page, axes, beside=(points["lower_outer"] + points["upper_outer"]) / 2)
    unused = (row.name for row in page.rows if _POINT.fullmatch(row.name) and row not in rows.values())
    setup = next((each for each in pages if each.row("Reference Distance")), None)
    no_spring = f'{request.path.name} has no block "Push Pull" or "Direct CoilOver", so no spring or damper is read.'
    return HardpointFile(
        {name: as_point(place + 0.0) for name, place in points.items()},
        to_vehicle,
        remarks=(
            f"Hardpoints are the {chosen.axle} axle's of {request.path.name}, an export of OptimumKinematics.",
            "The wheel follows from its half track, offsets, tyre diameter, camber and toe.",
            *unused_rows(unused),
        ),
        cautions=(*chosen.cautions, *_asymmetry(page, rows, to_vehicle), *[no_spring] * ("pushrod_outer" not in rows)),
        stated={**chosen.stated, **dict(_of_the_axles(page, axles)), **dict(_of_the_car(setup, axles))},
    )


def _axles(request: Request, pages: Sequence[_Page]) -> dict[str, _Page]:
    axles: dict[str, _Page] = {}
    wanted = request.sheet.casefold()
    for page in (page for page in pages if page.has(_ARMS) and wanted in ("", page.sheet.name.casefold())):
        if (first := axles.setdefault(page.axle, page)) is not page:
            both = f'"{first.sheet.name}" and "{page.sheet.name}"'
            raise InputError(f"{request.path}: sheets {both} are both {page.axle} axles. Name one in hardpoints.sheet.")
    if not axles:
        sheet = f'sheet "{request.sheet}"' if request.sheet else "sheet"
        raise InputError(f'{request.path}: has no {sheet} with a block "Double A-Arm". No other linkage can be read.')
    return axles


def _require_a_toe_link_on_the_chassis(page: _Page) -> None:
    row = page.row("Tierod Attachment")
    if row and plain_name(row.cells[_LEFT]) != "chassis":
        raise InputError(f'{row.where}: the tie rod is on "{row.cells[_LEFT]}". Only one on the chassis can be solved.')


def _point_rows(page: _Page) -> dict[str, _Row]:
    rows: dict[str, _Row] = {}
    for row in page.rows:
        named = _POINT.fullmatch(row.name)
        if not (named and named[1] in _NAMES and row.block.startswith((_ARMS, *_ACTUATION))):
            continue
        if rows.setdefault(_NAMES[named[1]], row) is not row:
            raise InputError(f"{row.where}: {row.name} is given twice.")
    of_the_arms = (label for label, name in _NAMES.items() if name.startswith(("lower", "upper")) and name not in rows)
    if missing := list(of_the_arms):
        raise InputError(f"{page.source}: has no {', '.join(missing)}. Export it again.")
    return rows


def _axes(page: _Page, rows: dict[str, _Row]) -> Array:
    """The export does not say whether its matrix has the axes in rows or in columns. The points themselves do."""
    if page.request.axes:
        return axes_matrix(page.request.axes)
    matrix = np.eye(3)
    if row := page.row("Coordinate System"):
        with suppress(ValueError, TypeError, RecursionError):
            matrix = np.array(json.loads(re.sub(r"\]\s*,?\s*\[", "],[", row.cells[_LEFT])), dtype=float).reshape(3, 3)
    place = {name: row.place(_LEFT) for name, row in rows.items()}
    ways = (
        place["lower_front"] - place["lower_rear"],
        place["lower_outer"] - (place["lower_front"] + place["lower_rear"]) / 2,
        place["upper_outer"] - place["lower_outer"],
    )
    for axes in (matrix, matrix.T) if np.allclose(matrix @ matrix.T, np.eye(3)) else ():
        forward, outward, up = np.array(ways) @ axes
        if forward[0] > abs(forward[2]) and abs(outward[1]) > abs(outward[2]) and up[2] > np.abs(up[:2]).max():
            return axes
    raise InputError(f'{page.source}: its "Coordinate System" does not fit its points. Give hardpoints.axes.')


def _wheel(page: _Page, axes: Array, beside: Array) -> dict[str, Array]:
    """An offset is counted the way that the file's own axis points."""
    forward, _, up = np.sign(axes.sum(axis=0))
    contact = np.array(
        [
            forward * page.length("Longitudinal Offset", 0),
            _half_track(page),
            up * page.length("Vertical Offset", 0),
        ]
    )
    axis = wheel_axis_at(camber=page.angle("Static Camber"), toe=-page.angle("Static Toe"))
    centre = contact + page.length("Tire Diameter") / 2 * unit(Z - axis * axis[2])
    if (distance := np.linalg.norm(centre - beside)) > _FARTHEST_WHEEL:
        raise InputError(f'{page.source}: by the block "Wheels", the wheel is {distance:.0f} mm from its ball joints.')
    return {"wheel_centre": centre, "spindle_inner": centre - _SPINDLE * axis}


def _half_track(page: _Page) -> float:
    return abs(page.length("Half Track")) + page.length("Lateral Offset", 0)


def _asymmetry(page: _Page, rows: dict[str, _Row], to_vehicle: Array) -> list[str]:
    def differs(row: _Row) -> bool:
        right = row.place(_RIGHT) @ to_vehicle * (1, -1, 1)
        return bool(np.abs(right - row.place(_LEFT) @ to_vehicle).max() > _SYMMETRIC)

    uneven = [row.name for row in rows.values() if row.cells[_RIGHT] and differs(row)]
    wheel = (row for row in page.rows if row.block == "wheels" and written(row.cells[_RIGHT]))
    uneven += [row.name for row in wheel if not math.isclose(abs(row.number()), abs(row.number(_RIGHT)), abs_tol=1e-3)]
    said = f"In {page.request.path.name}, the right side differs in {', '.join(uneven)}. The left is used for both."
    return [said] * bool(uneven)


def _of_the_axles(page: _Page, axles: dict[str, _Page]) -> Iterator[tuple[str, float | str]]:
    yield "car.tyre_radius", page.length("Tire Diameter") / 2
    for axle, each in axles.items():
        yield f"car.{axle}_track", 2 * _half_track(each)
    for row in page.rows:
        is_the_rods = row.block == "attachment" and _NAMES.get(row.cells[_LEFT].removesuffix("_L")) == "pushrod_outer"
        for carrier in (_CARRIERS.get(plain_name(cell)) for cell in row.cells) if is_the_rods else ():
            if carrier:
                yield "hardpoints.pushrod_on", carrier


def _of_the_car(setup: _Page | None, axles: dict[str, _Page]) -> Iterator[tuple[str, float]]:
    """The reference distance lies between the two axles' origins."""
    if setup is None:
        return
    if setup.row("Center of Gravity Height"):
        yield "car.cg_height", setup.length("Center of Gravity Height")
    if setup.row("Brake Bias"):
        yield "car.front_braking", setup.number("Brake Bias") / 100
    if len(axles) < len(AXLES):
        return
    front, rear = (_ahead_of_its_origin(axles[axle]) for axle in AXLES)
    wheelbase = setup.length("Reference Distance") + front - rear
    yield "car.wheelbase", wheelbase
    if setup.row("Front Mass Distribution"):
        yield "car.cg_to_front_axle", wheelbase * (1 - setup.number("Front Mass Distribution") / 100)


def _ahead_of_its_origin(page: _Page) -> float:
    offset = page.length("Longitudinal Offset", 0)
    return offset and offset * float(np.sign(_axes(page, _point_rows(page))[:, 0].sum()))
