"""Sheets as DXF, side by side in model space at the size of the paper.

Each DIMENSION carries its own length factor, so that it measures the part whatever the view's scale and breaks.
"""

import cmath
import io
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

import ezdxf
from ezdxf.document import Drawing
from ezdxf.entities import Dimension as DimensionEntity
from ezdxf.entities import DimStyleOverride
from ezdxf.layouts import BlockLayout, Modelspace

from underframe.export.drawing.lettering import NORMAL
from underframe.export.drawing.marks import (
    ARROW,
    DASHES,
    HATCH_PITCH,
    WEIGHTS,
    Arc,
    Dimension,
    Fill,
    Hatch,
    Plain,
    Sheet,
    Stroke,
    Text,
    shifted,
)
from underframe.export.laser.document import frame, plain_text

_VERSION = "R2010"
_STYLE = "ISO"
_BETWEEN_SHEETS = 20.0
_DECIMALS = 6
_NO_TRAILING_ZEROS = 8
_TYPES = {
    "linear": DimensionEntity.LINEAR,
    "diameter": DimensionEntity.DIAMETER,
    "radius": DimensionEntity.RADIUS,
    "angular": DimensionEntity.ANGULAR_3P,
}
_DEFINING = {  # the attribute for each of a Dimension's defining points
    "linear": ("defpoint2", "defpoint3", "defpoint"),
    "diameter": ("defpoint", "defpoint4"),
    "radius": ("defpoint", "defpoint4"),
    "angular": ("defpoint4", "defpoint2", "defpoint3", "defpoint"),
}
_OWN_BLOCK_AND_TEXT_POSITION = 32 | 128


def write_dxf(sheets: Sequence[Sheet], path: Path, fingerprint: str) -> None:
    with _saved(path) as space:
        space.doc.header["$PROJECTNAME"] = f"Underframe {fingerprint}"
        _add_styles(space.doc)
        left = 0.0
        for sheet in sheets:
            for mark in shifted(sheet.marks, left) if left else sheet.marks:
                if isinstance(mark, Dimension):
                    _add_dimension(space, mark)
                else:
                    _add(space, mark, _layer(mark))
            left += sheet.width + _BETWEEN_SHEETS
        frame(space, (0, 0, left - _BETWEEN_SHEETS, max(sheet.height for sheet in sheets)))


@contextmanager
def _saved(path: Path) -> Iterator[Modelspace]:
    was_fixed = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True  # the only switch for its time stamps and random ids
    try:
        document, stream = ezdxf.new(_VERSION, units=ezdxf.units.MM), io.StringIO()
        yield document.modelspace()
        for kind in sorted(document.entitydb.dxf_types_in_use()):  # ezdxf would add these in the order of a set
            document.classes.add_class(kind)
        document.write(stream)
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = was_fixed
    path.write_bytes(document.encode(stream.getvalue().replace("\n", "\r\n")))


def _layer(mark: Plain) -> str:
    if isinstance(mark, Stroke | Arc):
        return mark.pen.upper()
    return "TEXT" if isinstance(mark, Text) else "HATCH" if isinstance(mark, Hatch) else "THIN"


def _add_styles(document: Drawing) -> None:
    document.header["$LWDISPLAY"] = document.header["$MEASUREMENT"] = 1
    document.styles.get("Standard").dxf.font = "arial.ttf"
    for pen, dashes in DASHES.items():
        lengths = [-length if index % 2 else length for index, length in enumerate(dashes)]
        document.linetypes.add(pen.upper(), [sum(dashes), *lengths])
    for pen, weight in WEIGHTS.items():
        linetype = pen.upper() if pen in DASHES else "Continuous"
        document.layers.add(pen.upper(), linetype=linetype, lineweight=round(100 * weight))
    for layer in ("TEXT", "HATCH", "DIMENSIONS"):
        document.layers.add(layer, lineweight=round(100 * WEIGHTS["thin"]))
    settings = {"dimtxt": NORMAL, "dimasz": ARROW, "dimtad": 1, "dimtih": 0, "dimtoh": 0, "dimlfac": 1, "dimdec": 2}
    document.dimstyles.add(_STYLE, dxfattribs={**settings, "dimdsep": ord("."), "dimzin": _NO_TRAILING_ZEROS})


def _xy(point: complex) -> tuple[float, float]:
    return (round(point.real, _DECIMALS) + 0.0, round(point.imag, _DECIMALS) + 0.0)


def _degrees(direction: complex) -> float:
    return round(math.degrees(cmath.phase(direction)), _DECIMALS) + 0.0


def _add(space: Modelspace | BlockLayout, mark: Plain, layer: str) -> None:
    on = {"layer": layer}
    match mark:
        case Stroke(points=(start, end)):
            space.add_line(_xy(start), _xy(end), dxfattribs=on)
        case Stroke():
            space.add_lwpolyline(map(_xy, mark.points), format="xy", dxfattribs=on)
        case Arc(sweep=math.tau):
            space.add_circle(_xy(mark.centre), round(mark.radius, _DECIMALS), dxfattribs=on)
        case Arc():
            angles = (round(math.degrees(angle), _DECIMALS) for angle in (mark.start, mark.start + mark.sweep))
            space.add_arc(_xy(mark.centre), round(mark.radius, _DECIMALS), next(angles), next(angles), dxfattribs=on)
        case Fill():
            space.add_solid([_xy(point) for point in mark.points], dxfattribs=on)
        case Text():
            placed = {**on, "insert": _xy(mark.at), "height": mark.height, "rotation": _degrees(mark.along)}
            space.new_entity("TEXT", {**placed, "text": plain_text(mark.text)})
        case Hatch():
            hatch, step = space.add_hatch(dxfattribs=on), HATCH_PITCH / math.sqrt(2)
            hatch.set_pattern_fill("SECTION", color=256, pattern_type=2, definition=[[45, (0, 0), (-step, step), []]])
            for index, ring in enumerate(mark.rings):
                hatch.paths.add_polyline_path([_xy(point) for point in ring], flags=0 if index else 1)


def _add_dimension(space: Modelspace, dimension: Dimension) -> None:
    block = space.doc.blocks.new_anonymous_block("D")
    for mark in dimension.marks:
        _add(block, mark, "DIMENSIONS")
    attributes = {
        "layer": "DIMENSIONS",
        "dimstyle": _STYLE,
        "dimtype": _TYPES[dimension.kind] | _OWN_BLOCK_AND_TEXT_POSITION,
        "geometry": block.name,
        "text": _override(dimension),
        "text_midpoint": _xy(sum(dimension.text.points) / 4),
        "actual_measurement": math.radians(dimension.value) if dimension.kind == "angular" else dimension.value,
        **dict(zip(_DEFINING[dimension.kind], map(_xy, dimension.defining), strict=True)),
    }
    if dimension.kind == "linear":
        attributes["angle"] = _degrees(dimension.along)
    entity = space.new_entity("DIMENSION", attributes)
    assert isinstance(entity, DimensionEntity)
    if dimension.kind == "angular":
        own: dict[str, float] = {"dimadec": dimension.decimals}
    else:
        between = dimension.defining[1] - dimension.defining[0]
        drawn = abs((between / dimension.along).real) if dimension.kind == "linear" else abs(between)
        own = {"dimlfac": round(dimension.value / drawn, 2 * _DECIMALS), "dimdec": dimension.decimals}
    DimStyleOverride(entity, own).commit()


def _override(dimension: Dimension) -> str:
    """A CAD program writes the Ø, R or ° of these kinds itself, as a part of <>."""
    sign = {"diameter": "Ø<>", "radius": "R<>", "angular": "<>°", "linear": "<>"}[dimension.kind]
    return plain_text(dimension.form.replace(sign, "<>", 1)).replace("{", "(").replace("}", ")")
