"""The holes that a rail has already, as a body builder measures them: the keys, and the holes that they give."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import Self

import numpy as np
from pydantic import model_validator

from underframe.model.errors import ShapeError
from underframe.model.keys.parameters import Table, number, number_rows, optional_count
from underframe.model.parts.rail import DrillingRules, WebHole
from underframe.standards.stock import Section

_GRID_KEYS = ("diameter", "pitch", "row_pitch", "from_end", "from_underside", "rows", "columns")
_LONGEST_RAIL = 20_000  # mm
_DEEPEST_RAIL = 1000
_SMALLEST_HOLE = 3
_LARGEST_HOLE = 150
_MOST_HOLES = 2000  # in the length of rail that is checked


class RailHoles(Table, role="fact", shorthand="list"):
    """The holes that the web has already, alike in both rails: a list, a grid, or both. Left out, there are none.
    Measure to each hole's centre, from the rail's rear end and up from its underside.
    """

    list: tuple[tuple[float, float, float], ...] = number_rows(
        "mm",
        {
            "from the end": (0, _LONGEST_RAIL),
            "from the underside": (0, _DEEPEST_RAIL),
            "diameter": (_SMALLEST_HOLE, _LARGEST_HOLE),
        },
        "single holes, each [from the end, from the underside, diameter], as in [[50, 60, 15], [50, 210, 15]]",
    )
    diameter: float | None = number(None, "mm", _SMALLEST_HOLE, 40, "of a grid's holes")
    pitch: float | None = number(None, "mm", 20, 1000, "between the grid's columns")
    row_pitch: float | None = number(None, "mm", 20, 500, "between its rows; left out, the pitch")
    from_end: float | None = number(None, "mm", 0, _LONGEST_RAIL, "to its rearmost column; left out, one pitch")
    from_underside: float | None = number(
        None, "mm", 5, _DEEPEST_RAIL, "to its lowest row; left out, the rows are centred on the web"
    )
    rows: int | None = optional_count(1, 20, "of the grid; left out, all that keep the maker's distance to the flanges")
    columns: int | None = optional_count(1, 1000, "of the grid; left out, it runs the whole length")

    @model_validator(mode="after")
    def _require_whole_grid(self) -> Self:
        if not any(getattr(self, key) is not None for key in _GRID_KEYS):
            return self
        if self.diameter is None or self.pitch is None:
            raise ValueError("must have both diameter and pitch to be a grid")
        if self.diameter >= min(self.pitch, self.row_pitch or self.pitch):
            raise ValueError(f"must have pitches over its diameter of {self.diameter:g} mm, or its holes overlap")
        return self

    def _keys_not_assumed(self) -> Collection[str]:
        return _GRID_KEYS if self.diameter is None else ("list",)


@dataclass(frozen=True)
class ExistingHoles:
    holes: tuple[WebHole, ...]
    assumed: str = ""  # what was taken for the grid's place, in words


def existing_holes(keys: RailHoles, section: Section, rules: DrillingRules, length: float) -> ExistingHoles:
    """Those that lie wholly behind the front end of a rail of that length."""
    listed = [WebHole(*each) for each in keys.list]
    for hole in listed:
        _require_on_web(hole, section, f"the existing hole {_as_listed(hole)}")
    grid = _grid(keys, section, rules, length)
    holes = tuple(each for each in (*listed, *grid.holes) if each.from_end + each.diameter / 2 < length)
    if len(holes) > _MOST_HOLES:
        raise ShapeError(
            f"the rail has {len(holes)} existing holes, but at most {_MOST_HOLES} are taken. "
            "Give the grid only the columns near the bolts."
        )
    if listed:
        _require_apart(holes)
    return ExistingHoles(holes, grid.assumed)


def _grid(keys: RailHoles, section: Section, rules: DrillingRules, length: float) -> ExistingHoles:
    if keys.diameter is None or keys.pitch is None:
        return ExistingHoles(())
    heights = _row_heights(keys, keys.row_pitch or keys.pitch, section.height, rules.edge)
    for row, height in enumerate(heights, 1):
        what = f"row {row} of the grid of existing holes, {height:g} mm from the underside,"
        _require_on_web(WebHole(0, height, keys.diameter), section, what)
    first = keys.pitch if keys.from_end is None else keys.from_end
    columns = min(keys.columns or math.inf, math.ceil((length - first) / keys.pitch))
    places = [first + column * keys.pitch for column in range(int(columns))]
    holes = tuple(WebHole(place, height, keys.diameter) for place in places for height in heights)
    return ExistingHoles(holes, " and ".join(_assumptions(keys, first, heights)))


def _row_heights(keys: RailHoles, pitch: float, depth: float, edge: float) -> list[float]:
    lowest = keys.from_underside
    room = depth - edge - (edge if lowest is None else lowest)
    rows = keys.rows or max(math.floor(room / pitch) + 1, 1)
    if lowest is None:
        lowest = (depth - (rows - 1) * pitch) / 2
    return [lowest + row * pitch for row in range(rows)]


def _assumptions(keys: RailHoles, first: float, heights: list[float]) -> Iterator[str]:
    if keys.from_end is None:
        yield f"its first column is {first:g} mm from the rail's rear end"
    if keys.from_underside is None or keys.rows is None:
        yield f"its rows are {', '.join(f'{each:g}' for each in heights)} mm above the underside"


def _require_on_web(hole: WebHole, section: Section, what: str) -> None:
    lowest = section.flange_thickness + hole.diameter / 2
    highest = section.height - lowest
    if not lowest <= hole.from_underside <= highest:
        raise ShapeError(
            f"{what} is off the web of a rail {section.height:g} mm deep. "
            f"The centre of a Ø{hole.diameter:g} hole must be {lowest:g} to {highest:g} mm above the underside. "
            "Count the rows again, and measure them and the rail."
        )


def _require_apart(holes: tuple[WebHole, ...]) -> None:
    sizes = np.array(holes).reshape(-1, 3)
    distances = np.linalg.norm(sizes[:, None, :2] - sizes[:, :2], axis=2)
    overlaps = np.triu(distances <= (sizes[:, None, 2] + sizes[:, 2]) / 2, k=1)
    for first, second in np.argwhere(overlaps):
        pair = f"{_as_listed(holes[first])} and {_as_listed(holes[second])}"
        raise ShapeError(f"the existing holes {pair} overlap. Give each hole once.")


def _as_listed(hole: WebHole) -> str:
    return f"[{', '.join(f'{each:g}' for each in hole)}]"
