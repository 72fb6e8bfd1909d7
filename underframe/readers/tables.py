"""Columns of numbers from a CSV or xlsx file, under whatever titles, headings and units it has."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from underframe.model.errors import InputError
from underframe.readers.cells import GAPS, Written, decimal_marks, is_fault, is_number, written
from underframe.readers.heading_rows import count_numbers, heading_row, is_subheading, is_units, known_names
from underframe.readers.headings import conversion, name_and_unit, plain_name
from underframe.readers.rows import BETWEEN, HEAD_ROWS, Sheet, cells_of, read_sheets

_NOT_PLAIN = re.compile(r"[^0-9eE+\-.,\n]")
_ANY_DELIMITER = re.compile(r"[,;|\s]+")
_SAMPLE_ROWS = 100
_REGULAR = 0.9  # share of rows that have one count of cells, if a program wrote them so


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    """As written; "" in a table without headings."""
    name: str
    """The heading without its unit."""
    unit: str
    """As written in the heading or in a row of units; "" if neither has one."""
    notes: tuple[str, ...] = ()
    """Its cells in any further rows between the headings and the numbers, such as a channel's source."""

    def __str__(self) -> str:
        return f'column {self.index + 1} ("{self.heading}")' if self.heading else f"column {self.index + 1}"


@dataclass(frozen=True)
class Table:
    source: str
    """The file and sheet, as messages name them."""
    columns: tuple[Column, ...]
    preamble: tuple[tuple[str, ...], ...]
    """The cells of the rows above the headings."""
    remarks: tuple[tuple[int, str], ...]
    """Line and text of the rows among the numbers that hold only a label or a comment."""
    lines: Sequence[int]
    """Of each row of numbers."""
    rows: Sequence[str]
    delimiter: str
    cut_short: bool = False

    def find(self, *names: str) -> list[Column]:
        """The columns with one of the `names`, whatever their case, accents, spaces and punctuation."""
        wanted = set(map(plain_name, names)) - {""}
        return [column for column in self.columns if wanted & {plain_name(column.name), plain_name(column.heading)}]

    def one(self, *names: str) -> Column:
        """The only column with one of the `names`. Messages call it by the first."""
        found = self.find(*names)
        if len(found) > 1:
            raise InputError(f"{self.source}: {found[0]} and {found[1]} could both be the {names[0]}. Rename one.")
        if not found:
            headings = ", ".join(f'"{column.heading}"' for column in self.columns[:12] if column.heading)
            has = f"Its headings are {headings}" if headings else "Put a row of headings above the numbers"
            raise InputError(f'{self.source}: no column is headed "{names[0]}". {has}.')
        return found[0]

    def quantity(self, names: Sequence[str], unit: str) -> Column | None:
        """The column with one of the `names`; or else, the one whose unit converts to `unit`."""
        named = self.find(*names)
        fitting = [column for column in self.columns if column.unit and conversion(column.unit, unit)]
        # A name such as "speed" or "T" may stand for another quantity too, which its unit tells.
        found = [column for column in named if column in fitting or not column.unit] or fitting
        found = found or [column for column in named if len(column.name) > 2]
        if len(found) > 1:
            raise InputError(f"{self.source}: {found[0]} and {found[1]} could both be the {names[0]}. Rename one.")
        return found[0] if found else None

    def texts(self, column: Column) -> list[str]:
        index = column.index
        split = (row.split(BETWEEN, index + 1) for row in self.rows)
        return [cells[index].strip() if len(cells) > index else "" for cells in split]

    def numbers(self, column: Column, unit: str = "", *, assume: str = "", gaps: bool = False) -> NDArray[np.float64]:
        """The column in `unit`, or as it stands if that is "".

        A column without a unit is taken to be in `assume`, and is refused if there is none. With `gaps`, an empty
        cell is NaN; any other cell that is no number is refused by its line.
        """
        cells = self.texts(column)
        values = _plain_numbers(cells, gaps)
        units = [""]
        if values is None:
            values, units = self._spelt_numbers(column, cells, gaps)
        if np.isinf(values).any():
            raise self.refusal(int(np.isinf(values).argmax()), column, "is too large")
        own = np.array(units)
        for each in sorted(set(units)):
            rows = np.broadcast_to(own == each, values.shape) & ~np.isnan(values)
            if each and not (conversion(each, unit) if unit else each == column.unit):
                raise self.refusal(int(rows.argmax()), column, f"is not a number{f' of {unit}' if unit else ''}")
            if unit and rows.any():
                factor, offset = self._conversion(column, each or column.unit or assume, unit)
                values[rows] = values[rows] * factor + offset
        return values

    def ragged(self) -> NDArray[np.bool_]:
        """Rows of a text file that have lost or gained cells, so that their numbers may be in the wrong columns."""
        widths = np.array([row.count(BETWEEN) + 1 for row in self.rows])
        usual = int(np.bincount(widths).argmax())
        if not self.delimiter or (widths == usual).mean() < _REGULAR:
            return np.zeros(len(widths), dtype=bool)
        return (widths < usual) | (widths > max(usual, len(self.columns)) + 1)  # one more may be a comment

    def refusal(self, row: int, column: Column, cause: str) -> InputError:
        """An error about one cell. `row` counts the rows of numbers from 0."""
        cell = self.texts(column)[row]
        shown = f'"{cell[:40]}"' if cell else "the cell"
        return InputError(f"{self.source}, line {self.lines[row]}, {column}: {shown} {cause}.")

    def _conversion(self, column: Column, given: str, unit: str) -> tuple[float, float]:
        if not given:
            raise InputError(f'{self.source}: {column} has no unit. Head it like "{column.name} [{unit}]".')
        found = conversion(given, unit)
        if found is None:
            raise InputError(f'{self.source}: {column} is in "{given}", which cannot be converted to {unit}.')
        return found

    def _spelt_numbers(self, column: Column, cells: list[str], gaps: bool) -> tuple[NDArray[np.float64], list[str]]:
        numbers = [written(cell) for cell in cells]
        found = [number for number in numbers if number]
        scales = {mark: self._scale(mark, found) for mark in {number.doubt for number in found} - {""}}
        values = np.full(len(cells), np.nan)
        for row, (cell, number) in enumerate(zip(cells, numbers, strict=True)):
            if number is None:
                if not (gaps and cell.lower() in GAPS):
                    raise self.refusal(row, column, _why_no_number(cell))
            elif scale := scales.get(number.doubt, 1):
                values[row] = number.value if scale == 1 else round(number.value * scale)
            else:
                both = f"{number.value * 1000:.0f} or {number.value:.4f}"
                raise self.refusal(row, column, f"could mean {both}. Write one of those")
        return values, [number.unit if number else "" for number in numbers]

    def _scale(self, mark: str, column: list[Written]) -> int:
        """1 if the `mark` of a number like 1,234 is the decimal one, 1000 if it groups, 0 if nothing tells."""
        proven = {number.decimal for number in column} - {""}
        if proven and mark not in proven and not any(number.grouped for number in column):
            return 0  # may be a slip of the finger as well as a thousand
        marks = proven or self._decimal_marks
        if len(marks) == 1:
            return 1 if mark in marks else 1000
        return int(mark == "." and not marks and self.delimiter in (",", " "))

    @cached_property
    def _decimal_marks(self) -> frozenset[str]:
        sample = self.rows[:: len(self.rows) // _SAMPLE_ROWS + 1]
        return decimal_marks(cell for row in sample for cell in cells_of(row))


def read_table(path: Path, names: Collection[str] = (), sheet: str = "", *, may_be_cut: bool = False) -> Table:
    """`names` are headings that the caller knows. They tell the headings from titles, and the sheet from others."""
    sheets = read_sheets(path, may_be_cut)
    if sheet and sheets and sheets[0].name:
        every = ", ".join(f'"{each.name}"' for each in sheets)
        sheets = [each for each in sheets if each.name.casefold() == sheet.casefold()]
        if not sheets:
            raise InputError(f'{path}: has no sheet "{sheet}". Its sheets are {every}.')
    known = set(map(plain_name, names))
    filled = [each for each in sheets if any(count_numbers(cells_of(row)) for row in each.rows[:HEAD_ROWS])]
    if not filled:
        raise InputError(f"{path}: has no rows of numbers. Formulas count only once a spreadsheet has saved them.")
    hits = [max(known_names(cells_of(row), known) for row in each.rows[:HEAD_ROWS]) for each in filled]
    best = [each for each, count in zip(filled, hits, strict=True) if count == max(hits)]
    if len(best) > 1:
        raise InputError(f'{path}: sheets "{best[0].name}" and "{best[1].name}" could both be meant. Name the sheet.')
    return _table(f'{path}, sheet "{best[0].name}"' if best[0].name else str(path), best[0], known)


def _table(source: str, sheet: Sheet, known: set[str]) -> Table:
    head = [cells_of(row) for row in sheet.rows[:HEAD_ROWS]]
    top = heading_row(head, known)
    if top is None:
        top = start = next((row for row, cells in enumerate(head) if count_numbers(cells) > 1), 0)
        columns = tuple(Column(index, "", "", "") for index in range(max(map(len, head[top:]))))
    else:
        start = top + 1
        while start < len(head) and is_subheading(head[start]):
            start += 1
        columns = _columns(head[top], head[top + 1 : start])
    width = len(columns)
    repeated = set(sheet.rows[top:start])
    rows = []
    lines = []
    remarks = []
    for line, row in zip(sheet.lines[start:], sheet.rows[start:], strict=True):
        if row in repeated:
            continue
        label = row.strip()
        if label.startswith(("# ", "//")) or (BETWEEN not in label and not is_number(label) and not is_fault(label)):
            _require_label(source, line, label)
            remarks.append((line, label.replace(BETWEEN, " ")))
            continue
        if label.count(BETWEEN) + len(row) - len(row.lstrip()) >= width:
            _require_no_spill(source, line, cells_of(row)[width:], sheet.delimiter)
        rows.append(row)
        lines.append(line)
    if not rows:
        raise InputError(f"{source}: has no rows of numbers under its headings.")
    return Table(
        source,
        columns,
        preamble=tuple(map(tuple, head[:top])),
        remarks=tuple(remarks),
        lines=lines,
        rows=rows,
        delimiter=sheet.delimiter,
        cut_short=sheet.cut_short,
    )


def _require_label(source: str, line: int, label: str) -> None:
    """Or a row that was typed with another mark between its cells would vanish."""
    pieces = _ANY_DELIMITER.split(label.strip(",;|"))
    if len(pieces) > 1 and all(map(is_number, pieces)):
        cause = "has its numbers in one cell. Part them as in other rows"
        raise InputError(f'{source}, line {line}: "{label[:40]}" {cause}.')


def _require_no_spill(source: str, line: int, beyond: list[str], delimiter: str) -> None:
    """Where a comma or a space parts both cells and digits, a row with too many numbers has shifted."""
    if delimiter in (",", " ") and any(map(is_number, beyond)):
        remedy = "A number with a comma or a space in it needs semicolons between the cells"
        raise InputError(f"{source}, line {line}: has more numbers than there are headings. {remedy}.")


def _columns(headings: list[str], below: list[list[str]]) -> tuple[Column, ...]:
    below = [cells + [""] * len(headings) for cells in below if cells != headings]
    units = next((cells for cells in below if is_units(cells)), None)
    columns = []
    for index, heading in enumerate(headings):
        name, unit = name_and_unit(heading)
        given = units[index].strip("[](){} ") if units else ""
        unit = given if given and not (unit and given in GAPS) else unit
        notes = tuple(cells[index] for cells in below if cells is not units and cells[index])
        columns.append(Column(index, heading, name, unit, notes))
    return tuple(columns)


def _why_no_number(cell: str) -> str:
    if cell.startswith("="):
        return "is a formula without its result. Open the file in a spreadsheet, and save it"
    return "is not a number" if cell else "is empty"


def _plain_numbers(cells: list[str], gaps: bool) -> NDArray[np.float64] | None:
    """The quick way, for a column of bare numbers whose decimal mark is beyond doubt; else None."""
    text = "\n".join(cells)
    marks = {mark for mark in ".," if mark in text}
    if _NOT_PLAIN.search(text) or len(marks) > 1:
        return None
    if marks and not any(number and number.decimal in marks for number in map(written, cells)):
        return None
    if "," in marks:
        cells = text.replace(",", ".").split("\n")
    try:
        return np.array([cell or "nan" for cell in cells] if gaps else cells, dtype=float)
    except ValueError:
        return None
