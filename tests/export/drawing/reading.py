"""Reading a sheet as a checker would."""

import re

import shapely

from underframe.export.drawing.drawings import drawing_of, subjects
from underframe.export.drawing.sheet.marks import Dimension, Hatch, Text, plain

FILING_MARGIN, MARGIN, GRID_BAND = 20, 10, 5
TITLE_BLOCK = (180, 38.5)


def drawings_of(result, assembly=True):
    chosen = (each for each in subjects(result) if each.item or assembly)
    return {each.item.part.name if each.item else "assembly": drawing_of(each) for each in chosen}


def xy(points):
    return [(point.real, point.imag) for point in points]


def texts(sheet):
    return [mark for mark in plain(sheet.marks) if isinstance(mark, Text)]


def dimensions(drawing):
    return [mark for sheet in drawing.sheets for mark in sheet.marks if isinstance(mark, Dimension)]


def words(drawing):
    """All but the border and the title block, whose hash and mass change with everything."""
    return [each.text for sheet in drawing.sheets for each in texts(sheet) if _field(sheet).contains(_place(each))]


def prose(drawing):
    return " ".join(words(drawing))


def printed(dimension):
    """The number that stands for its size, and its decimals."""
    before = dimension.form.partition("<>")[0]
    return float(re.match(r"[\d.]+", dimension.text.text.removeprefix(before))[0])


def _place(text):
    return shapely.Point(text.at.real, text.at.imag)


def _frame(sheet):
    return shapely.box(FILING_MARGIN, MARGIN, sheet.width - MARGIN, sheet.height - MARGIN)


def _field(sheet):
    right = sheet.width - MARGIN
    return _frame(sheet).difference(shapely.box(right - TITLE_BLOCK[0], MARGIN, right, MARGIN + TITLE_BLOCK[1]))


def faults(sheet):
    """Text on text, text on a line or on hatching, and anything but the border outside the frame."""
    labels = texts(sheet)
    boxes = [shapely.Polygon(xy(label.points)) for label in labels]
    others = [
        shapely.Polygon(xy(mark.rings[0]), [xy(ring) for ring in mark.rings[1:]])
        if isinstance(mark, Hatch)
        else shapely.LineString(xy(mark.points))
        for mark in plain(sheet.marks)
        if not isinstance(mark, Text)
    ]
    pairs = shapely.STRtree(boxes).query(boxes, "intersects").T
    found = [f'"{labels[a].text}" is on "{labels[b].text}"' for a, b in pairs if a < b]
    found += [f'"{labels[a].text}" is on a line' for a in shapely.STRtree(others).query(boxes, "intersects")[0]]
    frame = _frame(sheet)
    inside = frame.buffer(1e-6)
    band = frame.buffer(GRID_BAND + 1e-6, join_style="mitre").difference(frame.buffer(-1e-6))
    outside = [shape for shape in (*boxes, *others) if not inside.contains(shape)]
    found += [f"something at {shape.centroid} crosses the frame" for shape in outside if not band.contains(shape)]
    return found
