"""The laser/ folder of a build."""

from pathlib import Path

from underframe.export.laser.cutting_file import write_cutting_file, write_nest_sheet
from underframe.export.laser.file_names import file_names, safe_name, stock_name
from underframe.export.laser.job import blanks_of, nests_of
from underframe.export.laser.order import write_order
from underframe.model.result import Result


def write_folder(result: Result, folder: Path) -> dict[str, list[Path]]:
    folder.mkdir(parents=True, exist_ok=True)
    blanks = blanks_of(result)
    if not blanks:
        return {}
    files = {blank.name: folder / name for blank, name in zip(blanks, file_names(blanks), strict=True)}
    for blank in blanks:
        write_cutting_file(blank, files[blank.name], result.shop, result.fingerprint)
    write_order(result, files, folder / "order.dxf")
    (folder / "nests").mkdir(exist_ok=True)
    sheets = [sheet for nest in nests_of(result) for sheet in nest.sheets]
    for number, sheet in enumerate(sheets, 1):
        name = f"sheet-{number}_{safe_name(stock_name(sheet.spots[0].blank))}.dxf"
        write_nest_sheet(sheet, folder / "nests" / name, result.shop, result.fingerprint)
    return {name: [path] for name, path in files.items()}
