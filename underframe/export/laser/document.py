"""DXF documents in mm that come out the same, byte for byte, every time."""

import cmath
import io
import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import ezdxf
from ezdxf import colors
from ezdxf.enums import TextEntityAlignment
from ezdxf.layouts import Modelspace

from underframe.model.geometry.contour import Contour, Edge, Point2
from underframe.model.geometry.edges import as_circle

Box = tuple[float, float, float, float]

LETTER_WIDTH = 0.95  # text heights: wide enough for the fonts that viewers put in
_DECIMALS = 6
_MILLIMETRES = 4  # $INSUNITS
_DASHED = "DASHED"
_DASHES = (6.0, 4.0, -2.0)  # mm: the whole, the dash and the gap
_COLOURS = {
    "CUT": colors.WHITE,
    "BEND": colors.RED,
    "MARK": colors.GREEN,
    "SHEET": colors.GRAY,
    "NOTE": colors.WHITE,
    "DIMENSION": colors.CYAN,
    "VIEW": colors.MAGENTA,
}


@contextmanager
def dxf_file(path: Path, version: str, fingerprint: str = "") -> Iterator[Modelspace]:
    """An empty drawing, saved when the block ends."""
    was_fixed = ezdxf.options.write_fixed_meta_data_for_testing
    ezdxf.options.write_fixed_meta_data_for_testing = True  # the only switch for its time stamps and random ids
    try:
        document = ezdxf.new(version, units=0 if version == "R12" else _MILLIMETRES)
        document.header["$MEASUREMENT"] = 1
        document.styles.get("Standard").dxf.font = "arial.ttf"
        if fingerprint and version != "R12":
            document.header["$PROJECTNAME"] = f"Underframe {fingerprint}"
        yield document.modelspace()
        for layer in sorted({entity.dxf.layer for entity in document.modelspace()}):
            document.layers.add(layer, color=_COLOURS[layer])
        # ezdxf would add these in the order of a set, which differs from run to run.
        for kind in sorted(document.entitydb.dxf_types_in_use()):
            document.classes.add_class(kind)
        stream = io.StringIO()
        document.write(stream)
    finally:
        ezdxf.options.write_fixed_meta_data_for_testing = was_fixed
    path.write_bytes(document.encode(stream.getvalue().replace("\n", "\r\n")))


def frame(space: Modelspace, box: Box) -> None:
    """Sets the extents, and the view that the file opens with."""
    left, bottom, right, top = (round(side, _DECIMALS) for side in box)
    space.dxf.extmin = (left, bottom, 0)
    space.dxf.extmax = (right, top, 0)
    space.doc.header["$EXTMIN"] = (left, bottom, 0)
    space.doc.header["$EXTMAX"] = (right, top, 0)
    space.doc.set_modelspace_vport(1.1 * max(top - bottom, right - left), ((left + right) / 2, (bottom + top) / 2))


def _tidy(point: Point2) -> Point2:
    return (round(point[0], _DECIMALS) + 0.0, round(point[1], _DECIMALS) + 0.0)


def add_contour(space: Modelspace, contour: Contour, layer: str) -> None:
    if found := as_circle(contour):
        space.add_circle(_tidy(found[0]), round(found[1], _DECIMALS), dxfattribs={"layer": layer})
        return
    vertices = [(*_tidy((x, y)), round(bulge, 2 * _DECIMALS) + 0.0) for x, y, bulge in contour.vertices]
    add = space.add_polyline2d if space.doc.acad_release == "R12" else space.add_lwpolyline
    add(vertices, format="xyb", close=True, dxfattribs={"layer": layer})


def add_line(space: Modelspace, start: Point2, end: Point2, layer: str, dashed: bool = False) -> None:
    line = space.add_line(_tidy(start), _tidy(end), dxfattribs={"layer": layer})
    if dashed:
        if _DASHED not in space.doc.linetypes:
            space.doc.linetypes.add(_DASHED, pattern=_DASHES, description="Dashed __ __ __")
        line.dxf.linetype = _DASHED


def add_edge(space: Modelspace, edge: Edge, layer: str) -> None:
    if not edge.bulge:
        add_line(space, edge.start, edge.end, layer)
        return
    centre = complex(*edge.centre)
    ends = (edge.start, edge.end) if edge.bulge > 0 else (edge.end, edge.start)
    first, last = (round(math.degrees(cmath.phase(complex(*end) - centre)), _DECIMALS) for end in ends)
    radius = round(edge.radius, _DECIMALS)
    space.add_arc(_tidy(edge.centre), radius, start_angle=first, end_angle=last, dxfattribs={"layer": layer})


def plain_text(text: str) -> str:
    """Without what a CAD program would take for a command: control characters, %%, fields, \\P, \\U+ and ^."""
    text = re.sub(r"[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]", " ", text).replace("\\", "/")
    return re.sub(r"%(?=[%<])", "% ", text).replace("^", "^ ")


def add_text(
    space: Modelspace, text: str, at: Point2, height: float, layer: str, angle: float = 0.0, centred: bool = False
) -> None:
    entity = space.add_text(plain_text(text), height=height, rotation=round(angle, 3), dxfattribs={"layer": layer})
    entity.set_placement(_tidy(at), align=TextEntityAlignment.MIDDLE_CENTER if centred else TextEntityAlignment.LEFT)
