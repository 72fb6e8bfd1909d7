"""A study's rows, its trade-off front, and study.csv. Rows are read one at a time, however many there are."""

import csv
import itertools
import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np

from underframe.export.cells import inert
from underframe.standards.tables import nearest

UTILISATION = "utilisation"
Objective = tuple[str, int]
"""A column, with 1 if less is better and -1 if more is."""
_MOST_READ = 1000  # variants, for their provisos
_MOST_PROVISOS = 5
_SAME = 1e-6  # share within which a figure has not changed


@dataclass(frozen=True)
class Row:
    status: str  # pass, fail, not_run, refused or error
    reason: str = ""
    values: Mapping[str, float] = field(default_factory=dict)
    utilisations: Mapping[str, float] = field(default_factory=dict)  # of each check
    labels: Mapping[str, str] = field(default_factory=dict)  # of each value
    provisos: Sequence[str] = ()  # what stands beside its verdict


@dataclass(frozen=True)
class Variant:
    index: int
    keys: Mapping[str, Any]
    row: Row
    governing: str  # the most used of the checks that the study moves, or that fail

    def number(self, column: str) -> float:
        found = self.row.values.get(column, self.keys.get(column))
        found = self.row.utilisations.get(self.governing) if column == UTILISATION and found is None else found
        return float(found) if isinstance(found, int | float) else math.nan


@dataclass(frozen=True)
class Grid:
    axes: Mapping[str, tuple[str, Sequence[Any]]]  # each key's unit and values
    rows: Callable[[], Iterator[Row]]
    labels: Mapping[str, str]  # of every value, in the design's order
    changing: Sequence[str]  # values that differ between variants
    moved: frozenset[str]  # checks that do
    counts: dict[str, int]
    objectives: Sequence[Objective] = ()
    unknown: Sequence[str] = ()  # a message for each objective that no variant has
    front: frozenset[int] = frozenset()

    @cached_property
    def provisos(self) -> list[str]:
        """The commonest among the first variants that pass."""
        passing = itertools.islice((row for row in self.rows() if row.status == "pass"), _MOST_READ)
        counts = Counter(proviso for row in passing for proviso in row.provisos)
        return [proviso for proviso, _ in counts.most_common(_MOST_PROVISOS)]

    @staticmethod
    def of(
        axes: Mapping[str, tuple[str, Sequence[Any]]],
        rows: Callable[[], Iterator[Row]],
        labels: Mapping[str, str],
        objectives: Sequence[Objective],
    ) -> "Grid":
        """With fewer than two objectives, the front takes mass and then the governing check's utilisation."""
        counts: Counter[str] = Counter()
        values = _Ranges()
        checks = _Ranges()
        for row in rows():
            counts[row.status] += 1
            values.add(row.values)
            checks.add(row.utilisations)
        labels = {id: labels.get(id, id) for id in values.ranges}
        numbers = [key for key, (_, own) in axes.items() if type(own[0]) in (int, float)]
        columns = [*labels, *numbers, *([UTILISATION] if checks.ranges else [])]
        unknown = [_unknown(id, columns) for id, _ in objectives if id not in columns and labels]
        chosen = {id: sign for id, sign in objectives if id in columns}
        for id in ("mass", UTILISATION):
            chosen |= {id: 1} if len(chosen) < 2 and id in columns and id not in chosen else {}
        grid = Grid(
            axes=axes,
            rows=rows,
            labels=labels,
            changing=values.changing(),
            moved=frozenset(checks.changing()),
            counts=dict(counts),
        )
        grid = replace(grid, objectives=tuple(chosen.items()), unknown=unknown)
        return replace(grid, front=_front(grid)) if len(chosen) > 1 else grid

    def variants(self) -> Iterator[Variant]:
        combinations = itertools.product(*(values for _, values in self.axes.values()))
        for index, (values, row) in enumerate(zip(combinations, self.rows(), strict=True)):
            used = row.utilisations
            ids = [id for id in used if id in self.moved or used[id] > 1 + _SAME] or list(used)
            yield Variant(
                index, dict(zip(self.axes, values, strict=True)), row, max(ids, key=used.__getitem__, default="")
            )

    def label(self, column: str) -> str:
        if column in self.labels:
            return self.labels[column]
        return ", ".join(filter(None, (column, self.axes[column][0]))) if column in self.axes else "Highest utilisation"


class _Ranges:
    def __init__(self) -> None:
        self.ranges: dict[str, tuple[float, float]] = {}

    def add(self, figures: Mapping[str, float]) -> None:
        for id, figure in figures.items():
            low, high = self.ranges.get(id, (figure, figure))
            self.ranges[id] = min(low, figure), max(high, figure)

    def changing(self) -> list[str]:
        return [id for id, ends in self.ranges.items() if not math.isclose(*ends, rel_tol=_SAME, abs_tol=_SAME**2)]


def _unknown(id: str, columns: Sequence[str]) -> str:
    guess = nearest(id, columns)
    return f"{id} is not among the study's values." + (f" Did you mean {guess}?" if guess else "")


def _front(grid: Grid) -> frozenset[int]:
    """The passing variants that no other passing one beats in one objective without losing in another."""
    passing = (variant for variant in grid.variants() if variant.row.status == "pass")
    # To the table's nine digits, so that rounding noise beats nothing.
    figures = ((v.index, *(sign * float(f"{v.number(id):.9g}") for id, sign in grid.objectives)) for v in passing)
    table = np.fromiter(figures, np.dtype((float, 1 + len(grid.objectives))))
    table = table[~np.isnan(table).any(axis=1)]
    points, which = np.unique(table[:, 1:], axis=0, return_inverse=True)  # sorted: only an earlier one can beat a later
    kept = np.zeros(len(points), dtype=bool)
    front = np.empty_like(points)
    count = 0
    for index, point in enumerate(points):
        rivals = front[max(count - 1, 0) if len(point) == 2 else 0 : count]
        if not (rivals <= point).all(axis=1).any():
            kept[index] = True
            front[count] = point
            count = count + 1
    return frozenset(table[kept[which.ravel()], 0].astype(int).tolist())


def write_study_table(grid: Grid, path: Path) -> None:
    own = ("status", "reason", UTILISATION, "governing_check", "on_front", "provisos")
    ids = [f"{id} (result)" if id in grid.axes or id in own else id for id in grid.labels]
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(map(inert, [*grid.axes, *ids, *own]))
        for variant in grid.variants():
            row = variant.row
            used = variant.row.utilisations.get(variant.governing)
            figures = [_cell(row.values.get(id)) for id in grid.labels]
            verdict = (row.status, row.reason, used, variant.governing, int(variant.index in grid.front))
            provisos = _cell(" ".join(row.provisos))
            writer.writerow([*map(_cell, variant.keys.values()), *figures, *map(_cell, verdict), provisos])


def _cell(value: object) -> object:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return f"{value + 0:.9g}"
    return None if value is None else inert(str(value))
