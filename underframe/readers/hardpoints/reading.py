"""Tells the kinds of file apart by their content."""

from functools import lru_cache

from underframe.readers.files import read_data_file
from underframe.readers.hardpoints import optimum, shark, table
from underframe.readers.hardpoints.record import HardpointFile, Request
from underframe.readers.rows import is_workbook, read_sheets
from underframe.readers.text import text_of


def read_hardpoints(request: Request) -> HardpointFile:
    """A right wheel is mirrored. Of a file with both wheels, the left one is taken."""
    return _read(request, read_data_file(request.path))


@lru_cache(maxsize=2)  # `size` asks again for every variant
def _read(request: Request, data: bytes) -> HardpointFile:
    if not is_workbook(data) and shark.is_listing(text := text_of(request.path, data)):
        return shark.read(request, text)
    sheets = read_sheets(request.path)
    if optimum.is_export(sheets):
        return optimum.read(request, sheets)
    return table.read(request, [sheet.name for sheet in sheets])
