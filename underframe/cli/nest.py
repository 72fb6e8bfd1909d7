"""underframe nest"""

import json
import re
from pathlib import Path
from typing import Annotated

import typer

from underframe.cli.laser_options import DxfVersion, shop_with
from underframe.cli.options import JsonOption
from underframe.model.errors import InputError, require
from underframe.model.keys.units import parse_quantity

_LONGEST_SHEET = 100_000.0  # mm
_WIDEST_GAP = 100.0  # mm
_WIDEST_JOIN = 2.0  # mm
_MOST_SCALE = 1000


def nest(
    files: Annotated[list[str], typer.Argument(metavar="FILE.dxf[:QUANTITY]...", help="DXF files of any version.")],
    sheet: Annotated[str, typer.Option(metavar="WIDTHxLENGTH", help="The sheet's size in mm, such as 2000x4000.")],
    gap: Annotated[str, typer.Option(metavar="MM", help="Between parts, and to the sheet's edge.")] = "5",
    units: Annotated[str | None, typer.Option(metavar="mm|in", help="Of the files, whatever they say.")] = None,
    output: Annotated[Path, typer.Option("-o", "--output", metavar="DIR", help="Output folder.")] = Path("nests"),
    layer: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Read only this layer; repeatable.")] = None,
    join: Annotated[str, typer.Option(metavar="MM", help="Widest gap in a contour that is closed.")] = "0.05",
    skip_open: Annotated[bool, typer.Option("--skip-open", help="Leave out open curves, and list them.")] = False,
    mark: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Layer or colour to mark; repeatable.")] = None,
    frame: Annotated[bool | None, typer.Option("--frame/--no-frame", help="Whether the outermost is a frame.")] = None,
    view: Annotated[list[int] | None, typer.Option(metavar="N", help="Take only this view; repeatable.")] = None,
    scale: Annotated[float | None, typer.Option(metavar="N", help="Of a drawing at 1:N.")] = None,
    dxf_version: DxfVersion = "R2010",
    plain: Annotated[bool, typer.Option("--plain", help="Contours only: no names or marks.")] = False,
    as_json: JsonOption = False,
) -> None:
    """Nest the parts of DXF files on sheets, by their true shapes."""
    orders = [_order(given) for given in files]
    sides = re.split(r"[x×*]", sheet.lower())
    require(len(sides) == 2, f'--sheet: "{sheet}" is not a size. Write it like 2000x4000.')
    width, length = sorted(_length("--sheet", side, 1, _LONGEST_SHEET) for side in sides)
    spacing = _length("--gap", gap, 0, _WIDEST_GAP)
    widest = _length("--join", join, 0, _WIDEST_JOIN)
    unit = units.lower() if units else None
    require(unit in (None, "mm", "in", "cm", "m"), f'--units: "{units}" must be mm, in, cm or m.')
    require(min(view or [1]) >= 1, "--view: the views are counted from 1.")
    require(scale is None or 1 / _MOST_SCALE <= scale <= _MOST_SCALE, f"--scale: must be from 0.001 to {_MOST_SCALE}.")
    shop = shop_with(dxf_version=dxf_version, marking=not plain)

    from underframe.cli.terminal import progress
    from underframe.export.laser.layout import Stock
    from underframe.readers.cad.dxf import Reading
    from underframe.run.nest import nest_files

    reading = Reading(
        unit=unit,
        layers=layer or (),
        widest_gap=widest,
        skip_open=skip_open,
        marked=mark or (),
        frame=frame,
        views=view or (),
        scale=scale,
    )
    done = nest_files(
        orders, stock=Stock(length, width, spacing), folder=output, reading=reading, shop=shop, progress=progress
    )
    for note in done.notes:
        typer.echo(f"{note}.", err=as_json)
    if as_json:
        parts = [
            {
                "name": blank.name,
                "quantity": blank.quantity,
                "area_mm2": round(blank.area, 3),
                "holes": len(blank.inner),
            }
            for blank in done.blanks
        ]
        sheets = [
            {
                "file": name,
                "utilisation": round(each.utilisation, 6),
                "pieces": len(each.spots),
                "length_used_mm": round(each.used_length, 1),
            }
            for name, each in done.sheets.items()
        ]
        typer.echo(
            json.dumps({"parts": parts, "sheets": sheets, "notes": done.notes, "pictures": done.pictures}, indent=1)
        )
        return
    for blank in done.blanks:
        _, _, x, y = blank.outline.bounds
        typer.echo(
            f"{blank.quantity}× {blank.name}: {x:.1f} × {y:.1f} mm, {blank.area:.0f} mm², holes: {len(blank.inner)}"
        )
    for name, each in done.sheets.items():
        used = f"{each.used_length:.0f} of {length:g} mm used, {each.utilisation:.1%} of the sheet in parts"
        typer.echo(f"{output / name}: pieces: {len(each.spots)}, {used}")
    for name in done.pictures:
        typer.echo(f"{output / name}: what was taken, repaired and left out")


def _order(given: str) -> tuple[Path, int]:
    """The colon of a Windows drive, or one in the name of a file that exists, starts no quantity."""
    name, _, count = given.rpartition(":")
    if not name or re.search(r"[\\/]|\.dxf$", count, re.IGNORECASE) or Path(given).is_file():
        return Path(given), 1
    if not re.fullmatch(r"0*[1-9][0-9]{0,8}", count.strip()):
        raise InputError(f'{name}: the quantity "{count}" must be a whole number from 1 up.')
    return Path(name), int(count)


def _length(option: str, given: str, low: float, high: float) -> float:
    try:
        value = parse_quantity(given, "mm")
    except ValueError as error:
        raise InputError(f'{option}: "{given}" {error}.') from error
    require(low <= value <= high, f"{option}: {value:g} mm must be from {low:g} to {high:g} mm.")
    return value
