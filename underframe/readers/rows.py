"""The filled rows of a CSV file, or of each sheet of an xlsx workbook."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from underframe.model.errors import InputError
from underframe.readers import files
from underframe.readers.cells import is_number, written
from underframe.readers.text import surviving_text, text_of

BETWEEN = "\x1f"
"""Stands between the cells of a row. A log is kept as one string a row, since most of its cells are never asked for."""
MOST_ROWS = 5_000_000
HEAD_ROWS = 200
"""The headings are within this many filled rows."""

_DELIMITERS = ("\t", ";", "|", ",", " ")
_SURE_MARKS = 4  # in a row: more than a sentence has commas
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_ZIP = b"PK\x03\x04"
_SPACES = re.compile(r" +(?![ \[(])")
_FORMULA = re.compile(rb"<(\w+:)?f[ >/]")
_RUN_TOGETHER = re.compile(r"\d\"?[,;|\t ]+\"?[-+]?\d")


@dataclass(frozen=True)
class Sheet:
    name: str
    """Empty for a CSV file."""
    delimiter: str
    """Empty for a workbook."""
    rows: list[str]
    lines: list[int]
    """Of each row, as an editor counts them."""
    cut_short: bool = False
    """The file ended in NUL bytes, as a logger leaves it on losing power."""


def cells_of(row: str) -> list[str]:
    return [cell.strip() for cell in row.split(BETWEEN)]


def is_workbook(data: bytes) -> bool:
    """Of any age, and readable or not."""
    return data.startswith((_OLD_EXCEL, _ZIP))


def read_sheets(path: Path, may_be_cut: bool = False) -> list[Sheet]:
    """The content tells a workbook from text, whatever the file is called."""
    data = files.read_data_file(path)
    if data.startswith(_OLD_EXCEL):
        raise InputError(f"{path}: is an old .xls workbook, or has a password. Save it as .xlsx or CSV, without one.")
    if data.startswith(_ZIP):
        return _workbook(path, data)
    text, cut_short = surviving_text(path, data) if may_be_cut else (text_of(path, data), False)
    text = text.replace(BETWEEN, " ")
    delimiter = _delimiter(text)
    return [replace(_sheet(path, "", delimiter, _text_rows(path, text, delimiter)), cut_short=cut_short)]


def _sheet(path: Path, name: str, delimiter: str, numbered: Iterable[tuple[int, str]]) -> Sheet:
    sheet = Sheet(name, delimiter, [], [])
    for line, row in numbered:
        if line > MOST_ROWS:
            raise InputError(f"{path}: has more rows than the limit of {MOST_ROWS}.")
        if row and not row.isspace():  # BETWEEN counts as white space
            sheet.rows.append(row)
            sheet.lines.append(line)
    return sheet


def _delimiter(text: str) -> str:
    """The one that leaves most numbers, and fewest cells in which two run together."""
    if declared := re.match(r'"?sep=([\t;|,])', text, re.IGNORECASE):
        return declared[1]
    head = [line[:2000] for line in text[:1_000_000].split("\n") if line.strip()][:HEAD_ROWS]

    def score(delimiter: str) -> int:
        rows = [line.split() if delimiter == " " else next(csv.reader([line], delimiter=delimiter)) for line in head]
        cells = (cell for row in rows if len(row) > 1 for cell in row)
        return sum(1 if is_number(cell) else -bool(_RUN_TOGETHER.search(cell)) for cell in cells)

    used = [delimiter for delimiter in _DELIMITERS if any(delimiter in line for line in head)]
    marked = max((delimiter for delimiter in used if delimiter != " "), key=score, default=" ")
    if _parts_headings_too(marked, head):
        return marked
    # Titles and notes are full of spaces and of numbers, so spaces count only where they do far better.
    return " " if score(" ") >= max(2 * score(marked), len(head)) else marked


def _parts_headings_too(delimiter: str, head: list[str]) -> bool:
    """Then a cell may hold a list of numbers with spaces between them."""
    counts = [line.strip().count(delimiter) for line in head]
    in_words = {count for count, line in zip(counts, head, strict=True) if not any(map(str.isdigit, line))}
    return any(count >= _SURE_MARKS and count == counts[-1] for count in in_words)


def _text_rows(path: Path, text: str, delimiter: str) -> Iterator[tuple[int, str]]:
    if delimiter == " ":
        yield from enumerate((_SPACES.sub(BETWEEN, line.strip()) for line in text.split("\n")), 1)
    elif '"' not in text:
        yield from enumerate(text.replace(delimiter, BETWEEN).split("\n"), 1)
    else:
        lines = (f"{line}\n" for line in text.split("\n"))
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        line = 1
        try:
            for cells in reader:
                row = BETWEEN.join(cells)
                if "\n" in row and any(_RUN_TOGETHER.search(rest) for rest in _continuations(cells)):
                    raise csv.Error
                yield line, row.replace("\n", " ")
                line = reader.line_num + 1
        except csv.Error:
            raise InputError(f'{path}, line {line}: a quotation mark (") is not closed.') from None


def _continuations(cells: list[str]) -> Iterator[str]:
    """What follows a line break in a cell. Rows of numbers there were swallowed by a stray quotation mark."""
    return (cell.partition("\n")[2] for cell in cells)


def _workbook(path: Path, data: bytes) -> list[Sheet]:
    import openpyxl  # takes a quarter of a second

    try:
        unpacked = sum(member.file_size for member in zipfile.ZipFile(io.BytesIO(data)).infolist())
        if unpacked > files.MOST_MEGABYTES * 1e6:
            raise InputError(f"{path}: unpacks to more than the limit of {files.MOST_MEGABYTES} MB.")
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which hold no values
            sheets = []
            results = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            formulas = openpyxl.load_workbook(io.BytesIO(data), read_only=True) if _has_formulas(data) else None
            for sheet in results.worksheets:
                if sheet.sheet_state == "visible":
                    sheet.reset_dimensions()  # some programs declare too few rows
                    values = _with_formulas(sheet, formulas[sheet.title]) if formulas else sheet.values
                    rows = (BETWEEN.join(map(_cell_text, row)) for row in values)
                    sheets.append(_sheet(path, sheet.title, "", enumerate(rows, 1)))
    except InputError:
        raise
    except Exception as error:  # openpyxl raises many kinds for a damaged file
        raise InputError(f"{path}: is not a readable xlsx workbook. Save it again as .xlsx or CSV.") from error
    return sheets


def _has_formulas(data: bytes) -> bool:
    book = zipfile.ZipFile(io.BytesIO(data))
    return any(_FORMULA.search(book.read(name)) for name in book.namelist() if "worksheets/" in name)


def _with_formulas(results: Any, formulas: Any) -> Iterator[list[object]]:
    """A formula that was never calculated stands for itself. As an empty cell, its row would vanish."""
    formulas.reset_dimensions()
    for cells, entries in zip(results.iter_rows(), formulas.values, strict=True):
        pairs = zip(cells, entries, strict=True)
        yield [entry if cell.value is None and cell.data_type == "n" else cell.value for cell, entry in pairs]


def _cell_text(value: object) -> str:
    text = "" if value is None else " ".join(str(value).split())
    if isinstance(value, float) and text[-4:-3] == "." and (number := written(text)) and number.doubt:
        return text + "0"  # a stored 1.234 is beyond doubt, and 1.2340 reads so
    return text
