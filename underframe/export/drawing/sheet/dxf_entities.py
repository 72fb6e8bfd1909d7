"""Marks as the group codes of DXF R2010 entities. The codes are those of Autodesk's DXF Reference."""

import cmath
import math
from collections.abc import Iterable, Iterator

from underframe.export.drawing.sheet.marks import Arc, Dimension, Fill, Hatch, Mark, Plain, Stroke, Text
from underframe.export.laser.document import plain_text

Tags = str

DIMENSION_LAYER = "DIMENSIONS"
DIMENSION_STYLE = "ISO"
_OWN_BLOCK_AND_TEXT_POSITION = 32 | 128
_DIMLFAC = 144
_DIMADEC = 179
_DIMDEC = 271
# For each kind: its type number, its subclass, the code of each defining point, and the sign that CAD programs add.
_KINDS = {
    "linear": (0, "AcDbAlignedDimension", (13, 14, 10), "<>"),
    "diameter": (3, "AcDbDiametricDimension", (10, 15), "Ø<>"),
    "radius": (4, "AcDbRadialDimension", (10, 15), "R<>"),
    "angular": (5, "AcDb3PointAngularDimension", (15, 13, 14, 10), "<>°"),
}


def block_record(name: str, handle: str, table: str) -> Tags:
    subclasses = "100\nAcDbSymbolTableRecord\n100\nAcDbBlockTableRecord\n"
    return f"0\nBLOCK_RECORD\n5\n{handle}\n330\n{table}\n{subclasses}2\n{name}\n70\n0\n280\n1\n281\n0\n"


def block(name: str, record: str, marks: Iterable[Plain], handles: Iterator[str]) -> Tags:
    """The anonymous block that holds a dimension's picture."""
    begin = (
        _head("BLOCK", next(handles), record, "0")
        + f"100\nAcDbBlockBegin\n2\n{name}\n70\n1\n{_point(10, 0)}3\n{name}\n1\n\n"
    )
    content = "".join(entity(mark, next(handles), record, DIMENSION_LAYER) for mark in marks)
    return begin + content + _head("ENDBLK", next(handles), record, "0") + "100\nAcDbBlockEnd\n"


def entity(mark: Mark, handle: str, owner: str, layer: str = "", picture: str = "") -> Tags:
    """`picture` is the name of a dimension's block."""
    match mark:
        case Stroke(points=(start, end)):
            kind = "LINE"
            own = mark.pen.upper()
            body = f"100\nAcDbLine\n{_point(10, start)}{_point(11, end)}"
        case Stroke():
            vertices = f"90\n{len(mark.points)}\n70\n0\n{_flat(mark.points)}"
            kind = "LWPOLYLINE"
            own = mark.pen.upper()
            body = f"100\nAcDbPolyline\n{vertices}"
        case Arc():
            kind = "CIRCLE"
            own = mark.pen.upper()
            body = f"100\nAcDbCircle\n{_point(10, mark.centre)}40\n{mark.radius:.6f}\n"
            if mark.sweep < math.tau:
                first = math.degrees(mark.start)
                last = math.degrees(mark.start + mark.sweep)
                kind = "ARC"
                body = f"{body}100\nAcDbArc\n50\n{first:.6f}\n51\n{last:.6f}\n"
        case Fill():
            corners = "".join(_point(10 + index, point) for index, point in enumerate((*mark.points, mark.points[-1])))
            kind = "SOLID"
            own = "THIN"
            body = f"100\nAcDbTrace\n{corners}"
        case Text():
            words = f"40\n{mark.height:g}\n1\n{plain_text(mark.text)}\n50\n{_degrees(mark.along)}\n"
            kind = "TEXT"
            own = "TEXT"
            body = f"100\nAcDbText\n{_point(10, mark.at)}{words}100\nAcDbText\n"
        case Hatch():
            kind = "HATCH"
            own = "HATCH"
            body = _hatch(mark)
        case Dimension():
            kind = "DIMENSION"
            own = DIMENSION_LAYER
            body = _dimension(mark, picture)
    return _head(kind, handle, owner, layer or own) + body


def _head(kind: str, handle: str, owner: str, layer: str) -> Tags:
    return f"0\n{kind}\n5\n{handle}\n330\n{owner}\n100\nAcDbEntity\n8\n{layer}\n"


def _point(code: int, point: complex) -> Tags:
    return f"{code}\n{point.real:.6f}\n{code + 10}\n{point.imag:.6f}\n{code + 20}\n0.0\n"


def _flat(points: Iterable[complex]) -> Tags:
    return "".join([f"10\n{point.real:.4f}\n20\n{point.imag:.4f}\n" for point in points])


def _degrees(direction: complex) -> str:
    return f"{math.degrees(cmath.phase(direction)):.8f}"


def _hatch(hatch: Hatch) -> Tags:
    plane = f"{_point(10, 0)}210\n0.0\n220\n0.0\n230\n1.0\n"
    head = f"100\nAcDbHatch\n{plane}2\nSECTION\n70\n0\n71\n0\n91\n{len(hatch.rings)}\n"
    # Each boundary is a closed polyline (2), and the first is the outer one (1).
    rings = (
        f"92\n{2 if n else 3}\n72\n0\n73\n1\n93\n{len(ring) - 1}\n{_flat(ring[:-1])}97\n0\n"
        for n, ring in enumerate(hatch.rings)
    )
    step = 1j * hatch.along * hatch.pitch
    lines = f"78\n1\n53\n{_degrees(hatch.along)}\n43\n0.0\n44\n0.0\n45\n{step.real:.6f}\n46\n{step.imag:.6f}\n79\n0\n"
    return f"{head}{''.join(rings)}75\n0\n76\n2\n52\n0.0\n41\n1.0\n77\n0\n{lines}98\n0\n"


def _dimension(dimension: Dimension, picture: str) -> Tags:
    """Each has a length factor of its own, so that it measures the part whatever its view's scale and breaks."""
    number, subclass, codes, sign = _KINDS[dimension.kind]
    points = dict(zip(codes, dimension.defining, strict=True))
    words = plain_text(dimension.form.replace(sign, "<>", 1)).replace("{", "(").replace("}", ")")
    between = dimension.defining[1] - dimension.defining[0]
    if dimension.kind == "angular":
        value = math.radians(dimension.value)
        own = f"1070\n{_DIMADEC}\n1070\n{dimension.decimals}\n"
        rest = ""
    else:
        drawn = abs((between / dimension.along).real if dimension.kind == "linear" else between)
        value = dimension.value
        rest = "40\n0.0\n"
        own = f"1070\n{_DIMLFAC}\n1040\n{value / drawn:.12f}\n1070\n{_DIMDEC}\n1070\n{dimension.decimals}\n"
    if dimension.kind == "linear":
        rest = f"50\n{_degrees(dimension.along)}\n100\nAcDbRotatedDimension\n"
    return (
        f"100\nAcDbDimension\n280\n0\n2\n{picture}\n3\n{DIMENSION_STYLE}\n{_point(10, points.pop(10))}"
        f"{_point(11, sum(dimension.text.points) / 4)}70\n{number | _OWN_BLOCK_AND_TEXT_POSITION}\n71\n5\n"
        f"42\n{value:.9f}\n1\n{words}\n100\n{subclass}\n"
        f"{''.join(_point(code, points[code]) for code in sorted(points))}"
        f"{rest}1001\nACAD\n1000\nDSTYLE\n1002\n{{\n{own}1002\n}}\n"
    )
