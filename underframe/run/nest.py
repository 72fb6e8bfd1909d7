"""Nests of the parts in DXF files from any CAD program."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from underframe.export.laser.cutting_file import write_nest_sheet
from underframe.export.laser.file_names import file_stems
from underframe.export.laser.layout import Sheet, Stock, best_angle, size_at
from underframe.export.laser.nesting import THOROUGH, Progress, nest, require_few_enough
from underframe.export.laser.picture import write_picture
from underframe.model.errors import InputError
from underframe.model.findings.records import figure
from underframe.model.keys.shop import Shop
from underframe.model.parts.blank import Blank
from underframe.readers.cad.dxf import DxfParts, Reading, read_dxf
from underframe.run.output.folder import our_files, replacing

_OUR_NAME = re.compile(r".*_([\d.]+)mm_x(\d+)")  # of a cutting file that Underframe wrote


@dataclass(frozen=True)
class Nested:
    blanks: tuple[Blank, ...]
    sheets: dict[str, Sheet]  # by file name in the output folder
    notes: tuple[str, ...]
    pictures: tuple[str, ...]  # of what was read, in the output folder


def nest_files(
    orders: Sequence[tuple[Path, int]],
    stock: Stock,
    folder: Path,
    reading: Reading,
    shop: Shop,
    progress: Progress | None = None,
) -> Nested:
    """Every part of each file, as many times as is ordered. A part that cannot be nested stops it all."""
    blanks: dict[str, Blank] = {}
    notes = _name_notes(orders)
    read: dict[Path, DxfParts] = {}
    pieces = 0
    require_few_enough(sum(quantity for _, quantity in orders))
    for path, quantity in orders:
        _require_not_replaced(path, folder)
        parts = read_dxf(path, reading, on_estimate=partial(_require_room, pieces, quantity))
        read[path] = parts
        notes += [f"{path.name}: {note}" for note in parts.notes]
        pieces += quantity * len(parts.blanks)
        require_few_enough(pieces)
        for blank in parts.blanks:
            _require_fit(path, parts, blank, stock)
            name = blank.name
            number = 1
            while name in blanks:
                name = f"{blank.name} ({(number := number + 1)})"
            # The packer works in single precision, which a part drawn far from the origin would exhaust.
            blanks[name] = replace(blank.cornered(), name=name, quantity=quantity)
    with replacing(folder) as staging:
        nested = nest(list(blanks.values()), stock, THOROUGH, progress)
        sheets = {f"sheet-{number}.dxf": sheet for number, sheet in enumerate(nested.sheets, 1)}
        for name, sheet in sheets.items():
            write_nest_sheet(sheet, staging / name, shop)
        pictures = [f"read-{stem}.svg" for stem in file_stems([path.stem for path in read])]
        for name, (path, parts) in zip(pictures, read.items(), strict=True):
            write_picture(parts, path.name, staging / name)
    return Nested(tuple(blanks.values()), sheets, tuple(notes), tuple(pictures))


def _require_room(earlier: int, quantity: int, parts: int) -> None:
    require_few_enough(earlier + quantity * parts)


def _name_notes(orders: Sequence[tuple[Path, int]]) -> list[str]:
    named = [(path, quantity, match) for path, quantity in orders if (match := _OUR_NAME.fullmatch(path.stem))]
    notes = [
        f"{path.name}: nested {quantity}, though its name says {match[2]}. Add :{match[2]} to the name for that"
        for path, quantity, match in named
        if quantity != int(match[2])
    ]
    if len(thicknesses := sorted({match[1] for _, _, match in named})) > 1:
        notes.append(
            f"the files' names give different thicknesses ({', '.join(thicknesses)} mm), but they share sheets"
        )
    return notes


def _require_not_replaced(path: Path, folder: Path) -> None:
    with suppress(OSError, ValueError):
        name = path.resolve().relative_to(folder.resolve()).as_posix()
        if name in our_files(folder):
            raise InputError(f"{path}: is earlier output in {folder}, and would be replaced. Name another folder.")


def _require_fit(path: Path, parts: DxfParts, blank: Blank, stock: Stock) -> None:
    outline = blank.cornered().outline
    length, width = size_at(outline, best_angle(outline, stock))
    if not stock.holds((length, width)):
        raise InputError(
            f'{path}: "{blank.name}" is {figure(length)} × {figure(width)} mm, and does not fit a sheet of '
            f"{stock.length:g} × {stock.width:g} with {stock.gap:g} to each edge. The file was read in {parts.unit}; "
            "give --units if that is wrong, or a larger --sheet."
        )
