"""The parts list, as bom.csv and bom.xlsx, with what a shop needs to quote."""

import csv
import io
from collections import Counter
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from openpyxl import Workbook
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from underframe.export.cells import inert, printable
from underframe.export.laser.job import nests_of
from underframe.export.ordering import grade_of, order_lines
from underframe.model.parts.blank import Blank
from underframe.model.parts.plate import Plate
from underframe.model.parts.weldment import Weldment
from underframe.model.result import Item, Result
from underframe.model.workshop.treatments import treatment_of

Cell = str | float | None

_PARTS = (
    "Item",
    "Name",
    "Quantity",
    "Process",
    "Material",
    "Stock",
    "Mass each (kg)",
    "Mass total (kg)",
    "Goes into",
    "Thickness (mm)",
    "Cut length each (mm)",
    "Pierces each",
    "Bends each",
    "Area each (m²)",
    "Sheet use total (m²)",
)
_ORDERING = ("Drawing number", "Revision", "Quantity for the batch", "Grade", "Finish")
_SHEETS = (
    "Sheet",
    "Material",
    "Thickness (mm)",
    "Sheet width (mm)",
    "Sheet length (mm)",
    "Width used (mm)",
    "Length used (mm)",
    "Pieces",
    "Cut length (mm)",
    "Pierces",
    "Share of sheet in parts (%)",
)
_VERDICTS = {"pass": "every check passes", "fail": "CHECKS FAILED", "not_run": "NOT ALL CHECKS WERE RUN"}
_SQUARE_METRE = 1e6  # mm²
_NO_DATE = datetime(1980, 1, 1)  # the earliest that a zip file holds; a real date would make builds differ
_WIDEST_COLUMN = 60  # characters


def write_parts_list(result: Result, folder: Path) -> list[Path]:
    folder.mkdir(parents=True, exist_ok=True)
    use = _sheet_use(result)
    lines = order_lines(result.assembly)
    rows: list[Sequence[Cell]] = [(*_PARTS, *_ORDERING)]
    for item in result.items:
        revision = item.revisions[-1].letter if item.revisions else ""
        finish = treatment_of(result.assembly, item.part, result.shop).finish
        ordering = (item.drawing_number, revision, result.project.batch * item.quantity, grade_of(item.part), finish)
        rows.append([*_row(item, lines.get(item.part, item.part.stock), use), *ordering])
    paths = [folder / "bom.csv", folder / "bom.xlsx"]
    # Without the byte-order mark, Excel reads the file in the local code page.
    with paths[0].open("w", encoding="utf-8-sig", newline="") as file:
        csv.writer(file).writerows([inert(cell) if isinstance(cell, str) else cell for cell in row] for row in rows)
    _write_workbook(result, rows, paths[1])
    return paths


def _sheet_use(result: Result) -> dict[str, float]:
    """For one set: the rectangle that each nest takes from its sheet, shared among its parts by their areas."""
    use: dict[str, float] = {}
    for sheet in (sheet for nest in nests_of(result) for sheet in nest.sheets):
        areas = {blank: blank.outline.area * n for blank, n in Counter(spot.blank for spot in sheet.spots).items()}
        scale = sheet.used_length * sheet.used_width / sum(areas.values()) / result.project.batch
        for blank, area in areas.items():
            use[blank.name] = use.get(blank.name, 0.0) + area * scale
    return use


def _row(item: Item, stock: str, use: dict[str, float]) -> list[Cell]:
    part = item.part
    # A weldment's members have rows of their own, so the total column leaves it out and can be summed.
    total = None if isinstance(part, Weldment) else round(item.mass * item.quantity, 3)
    row: list[Cell] = [item.number, part.name, item.quantity, part.process, part.material.name, stock]
    row += [round(item.mass, 3), total, ", ".join(item.member_of)]
    if isinstance(part, Plate):
        blank = Blank.of(part)
        row += [part.thickness, round(blank.cut_length), blank.pierces, len(part.bends)]
        row.append(round(blank.area / _SQUARE_METRE, 4))
        row.append(round(use[part.name] / _SQUARE_METRE, 4) if part.name in use else "does not fit the sheet")
    return row + [None] * (len(_PARTS) - len(row))


def _sheet_rows(result: Result) -> list[list[Cell]]:
    rows: list[list[Cell]] = []
    for number, sheet in enumerate((sheet for nest in nests_of(result) for sheet in nest.sheets), 1):
        blanks = [spot.blank for spot in sheet.spots]
        sizes = sheet.stock.width, sheet.stock.length, round(sheet.used_width), round(sheet.used_length)
        work = len(blanks), round(sum(blank.cut_length for blank in blanks)), sum(blank.pierces for blank in blanks)
        rows.append([number, blanks[0].material, blanks[0].thickness, *sizes, *work, round(100 * sheet.utilisation, 1)])
    return rows


def _fill(sheet: Worksheet, rows: Sequence[Sequence[Cell]]) -> None:
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            cell = sheet.cell(number, column, printable(value) or None if isinstance(value, str) else value)
            if isinstance(cell.value, str):
                cell.data_type = "s"  # openpyxl takes text that starts with = for a formula
                cell.quotePrefix = True
    for column, values in enumerate(zip(*rows, strict=True), 1):
        width = max(len(str(value or "")) for value in values) + 2
        sheet.column_dimensions[get_column_letter(column)].width = min(width, _WIDEST_COLUMN)
        sheet.cell(1, column).font = Font(bold=True)
    sheet.freeze_panes = "A2"
    sheet.page_setup.orientation = "landscape"
    sheet.page_setup.fitToHeight = 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True


def _write_workbook(result: Result, rows: Sequence[Sequence[Cell]], path: Path) -> None:
    book = Workbook()
    book.remove(book.active)
    about = [("Design", result.title), ("Parameters", result.fingerprint), ("Checks", _VERDICTS[result.status])]
    about += result.provisos()
    _fill(book.create_sheet("Parts"), rows)
    _fill(book.create_sheet("Sheets"), [_SHEETS, *_sheet_rows(result)])
    _fill(book.create_sheet("Design"), about)
    book.properties.creator = "Underframe"
    book.properties.created = book.properties.modified = _NO_DATE
    stamped = io.BytesIO()
    ExcelWriter(book, ZipFile(stamped, "w")).save()
    with ZipFile(stamped) as source, ZipFile(path, "w") as target:
        for name in source.namelist():
            target.writestr(ZipInfo(name, _NO_DATE.timetuple()[:6]), source.read(name), ZIP_DEFLATED)
