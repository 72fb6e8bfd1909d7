"""Sheets as DXF, side by side in model space at the size of the paper.

ezdxf makes the empty document with its tables. The entities are put in as text, which is ten times quicker.
"""

import io
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import count
from pathlib import Path

import ezdxf
from ezdxf.document import Drawing

from underframe.export.drawing.sheet.dxf_entities import (
    DIMENSION_LAYER,
    DIMENSION_STYLE,
    Tags,
    block,
    block_record,
    entity,
)
from underframe.export.drawing.sheet.lettering import NORMAL
from underframe.export.drawing.sheet.marks import ARROW, DASHES, WEIGHTS, Dimension, Sheet, shifted
from underframe.export.laser.document import frame

_VERSION = "R2010"
_BETWEEN_SHEETS = 20.0
_NO_TRAILING_ZEROS = 8
_FIRST_HANDLE = 0x400  # past all those of the empty document


@dataclass(frozen=True)
class _Empty:
    text: str
    model_space: str  # handles
    block_table: str


def write_dxf(sheets: Sequence[Sheet], path: Path, fingerprint: str) -> None:
    width = sum(sheet.width + _BETWEEN_SHEETS for sheet in sheets) - _BETWEEN_SHEETS
    empty = _empty(width, max(sheet.height for sheet in sheets), fingerprint)
    handles = (f"{each:X}" for each in count(_FIRST_HANDLE))
    records: list[Tags] = []
    blocks = []
    entities = []
    left = 0.0
    for sheet in sheets:
        for mark in shifted(sheet.marks, left) if left else sheet.marks:
            name = ""
            if isinstance(mark, Dimension):
                name = f"*D{len(records) + 1}"
                record = next(handles)
                records.append(block_record(name, record, empty.block_table))
                blocks.append(block(name, record, mark.marks, handles))
            entities.append(entity(mark, next(handles), empty.model_space, picture=name))
        left += sheet.width + _BETWEEN_SHEETS
    text = re.sub(r"(\$HANDSEED\n  5\n)\w+", rf"\g<1>{next(handles)}", empty.text, count=1)
    text = _appended(text, "  2\nBLOCK_RECORD\n", "  0\nENDTAB\n", records)
    text = _appended(text, "  2\nBLOCKS\n", "  0\nENDSEC\n", blocks)
    text = _appended(text, "  2\nENTITIES\n", "  0\nENDSEC\n", entities)
    path.write_text(text, encoding="utf-8", newline="\r\n")


def _appended(text: str, opening: str, closing: str, tags: Sequence[Tags]) -> str:
    at = text.index(closing, text.index(opening))
    return "".join([text[:at], *tags, text[at:]])


@lru_cache(maxsize=16)
def _empty(width: float, height: float, fingerprint: str) -> _Empty:
    was_fixed = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True  # the only switch for its time stamps and random ids
    try:
        document = ezdxf.new(_VERSION, units=ezdxf.units.MM)
        stream = io.StringIO()
        document.header["$PROJECTNAME"] = f"Underframe {fingerprint}"
        _add_styles(document)
        frame(document.modelspace(), (0, 0, width, height))
        for kind in sorted(document.entitydb.dxf_types_in_use()):  # ezdxf would add these in the order of a set
            document.classes.add_class(kind)
        document.write(stream)
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = was_fixed
    return _Empty(stream.getvalue(), document.modelspace().block_record_handle, document.block_records.head.dxf.handle)


def _add_styles(document: Drawing) -> None:
    document.header["$LWDISPLAY"] = document.header["$MEASUREMENT"] = 1
    document.styles.get("Standard").dxf.font = "arial.ttf"
    for pen, dashes in DASHES.items():
        lengths = [-length if index % 2 else length for index, length in enumerate(dashes)]
        document.linetypes.add(pen.upper(), [sum(dashes), *lengths])
    for pen, weight in WEIGHTS.items():
        linetype = pen.upper() if pen in DASHES else "Continuous"
        document.layers.add(pen.upper(), linetype=linetype, lineweight=round(100 * weight))
    for layer in ("TEXT", "HATCH", DIMENSION_LAYER):
        document.layers.add(layer, lineweight=round(100 * WEIGHTS["thin"]))
    sizes = {"dimtxt": NORMAL, "dimasz": ARROW, "dimlfac": 1, "dimdec": 2}
    habits = {"dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimdsep": ord("."), "dimzin": _NO_TRAILING_ZEROS}
    document.dimstyles.add(DIMENSION_STYLE, dxfattribs={**sizes, **habits})
