"""Cutting files: one part, or one nested sheet."""

import math
from dataclasses import dataclass
from pathlib import Path

import shapely
from ezdxf.layouts import Modelspace

from underframe.export.laser.document import LETTER_WIDTH, add_contour, add_edge, add_line, add_text, dxf_file, frame
from underframe.export.laser.layout import Sheet
from underframe.model.geometry.contour import Contour, Point2
from underframe.model.geometry.edges import anticlockwise, simplified
from underframe.model.keys.shop import Shop
from underframe.model.parts.blank import Blank, moved_point

_MARK_HEIGHTS = (8.0, 5.0, 3.5, 2.5)  # mm
_STATE = ("State", "as cut")  # among the drawing's properties, where no machine takes it for a mark
_MARK_GRID = 12  # places tried along each side of the part
_ROUGH = 0.1  # mm; near enough to find room for text


@dataclass(frozen=True)
class _Mark:
    centre: Point2
    height: float
    angle: float


def write_cutting_file(blank: Blank, path: Path, shop: Shop, fingerprint: str = "") -> None:
    blank = blank.cornered()
    with dxf_file(path, shop.dxf_version, fingerprint) as space:
        space.doc.header.custom_vars.append(*_STATE)
        _add_for_shop(space, blank, shop)
        if shop.marking and (mark := _room_for_name(blank)):
            add_text(
                space, text=blank.name, at=mark.centre, height=mark.height, layer="MARK", angle=mark.angle, centred=True
            )
        frame(space, blank.outline.bounds)


def write_nest_sheet(sheet: Sheet, path: Path, shop: Shop, fingerprint: str = "") -> None:
    length = sheet.stock.length
    width = sheet.stock.width
    marks = {blank: _room_for_name(blank) for blank in {spot.blank for spot in sheet.spots} if shop.marking}
    with dxf_file(path, shop.dxf_version, fingerprint) as space:
        space.doc.header.custom_vars.append(*_STATE)
        for spot in sheet.spots:
            _add_for_shop(space, spot.blank.moved(spot.x, spot.y, spot.angle), shop)
            if mark := marks.get(spot.blank):
                centre = moved_point(mark.centre, spot.x, spot.y, spot.angle)
                angle = readable(mark.angle + spot.angle)
                add_text(
                    space, text=spot.blank.name, at=centre, height=mark.height, layer="MARK", angle=angle, centred=True
                )
        add_contour(space, Contour.of([(0, 0), (length, 0), (length, width), (0, width)]), "SHEET")
        frame(space, (0, 0, length, width))


def readable(angle: float) -> float:
    """The same direction, turned so that text along it reads from below or from the right."""
    return 90 - (90 - round(angle, 6)) % 180


def _add_for_shop(space: Modelspace, blank: Blank, shop: Shop) -> None:
    for mark in blank.marks if shop.marking else ():
        add_edge(space, mark, "MARK")
    add_blank(space, blank, shop.bend_lines, dashed=shop.bend_line_style == "dashed")


def add_blank(space: Modelspace, blank: Blank, bend_lines: bool, dashed: bool = False) -> None:
    """Holes come first, since a part that is cut free may move. The metal is to the left of every contour."""
    for contour in blank.inner:
        add_contour(space, anticlockwise(simplified(contour)).reversed(), "CUT")
    add_contour(space, anticlockwise(simplified(blank.outline)), "CUT")
    for bend in blank.bends if bend_lines else ():
        on_part = shapely.LineString([bend.start, bend.end]).intersection(blank.outline.polygon())
        for line in (line for line in shapely.get_parts(on_part) if line.length):
            add_line(space, line.coords[0], line.coords[-1], layer="BEND", dashed=dashed)


def _room_for_name(blank: Blank) -> _Mark | None:
    """The largest text that lies on the metal, clear of every cut and line, as near the middle as may be."""
    metal = shapely.Polygon(blank.outline.points(_ROUGH), [contour.points(_ROUGH) for contour in blank.inner])
    marks = ([*mark.points(_ROUGH), mark.end] for mark in blank.marks)
    lines = shapely.MultiLineString([*((bend.start, bend.end) for bend in blank.bends), *marks])
    shapely.prepare(metal)
    left, bottom, right, top = metal.bounds
    shares = [step / _MARK_GRID for step in range(1, _MARK_GRID)]
    grid = [(left + (right - left) * u, bottom + (top - bottom) * v) for u in shares for v in shares]
    grid.sort(key=lambda point: round(math.dist(point, ((left + right) / 2, (bottom + top) / 2)), 6))
    for height in _MARK_HEIGHTS:
        along = (len(blank.name) * LETTER_WIDTH + 1) * height / 2
        across = height
        for angle, (dx, dy) in ((0.0, (along, across)), (90.0, (across, along))):
            boxes = shapely.box(*zip(*((x - dx, y - dy, x + dx, y + dy) for x, y in grid), strict=True))
            free = shapely.contains(metal, boxes) & ~shapely.intersects(lines, boxes)
            if free.any():
                return _Mark(grid[free.argmax()], height, angle)
    return None
