"""order.dxf: every plate on one page at full size, labelled, for the shop to quote from and to check against."""

import cmath
import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import shapely
from ezdxf.layouts import Modelspace
from shapely.affinity import rotate

from underframe.export.laser.cutting_file import add_blank, readable
from underframe.export.laser.document import LETTER_WIDTH, add_contour, add_text, dxf_file, frame
from underframe.export.laser.job import nests_of
from underframe.export.laser.side_view import LegSize, SideView, side_views
from underframe.export.ordering import grade_of
from underframe.model.geometry.contour import Contour, Point2
from underframe.model.parts.blank import Blank
from underframe.model.parts.plate import Plate
from underframe.model.result import Item, Result

# Distances on the page are in text heights.
_LINE = 1.8
_DIMENSION_OFFSET = 2.5
_SPACING = 5.0
_TEXT_ROOM = 0.7
_DIMENSION_ROOM = 1.4
_TEXTS_TO_A_PART = 35  # text heights in the longest side of a middling part
_LEAST_TEXT = 3.5  # mm
_PAGE_SHAPE = 1.4  # width to height, before the rows' waste
_STYLE = "ORDER"
_NUDGES = 12
_SHARES = (0.5, 0.25, 0.75, 0.12, 0.88)  # of the way along a bend's line, where its number may go


@dataclass(frozen=True)
class _Text:
    text: str
    at: Point2
    angle: float = 0.0
    centred: bool = False


@dataclass(frozen=True)
class _Dimension:
    start: Point2
    end: Point2
    offset: complex  # from its points to its line


@dataclass
class _Cell:
    """One part's patch of the page, in its own coordinates."""

    height: float  # of text
    blank: Blank
    views: list[Contour] = field(default_factory=list)
    texts: list[_Text] = field(default_factory=list)
    dimensions: list[_Dimension] = field(default_factory=list)
    taken: list[shapely.Geometry] = field(default_factory=list)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        return tuple(shapely.total_bounds([self.blank.outline.polygon(), *self.taken]).tolist())

    def free_offset(self, text: str, at: complex, angle: float, outwards: complex, first: float) -> complex:
        """The least move outwards that takes the text clear of all else. Its place is then taken."""
        offsets = [outwards * (first + step) * self.height for step in range(_NUDGES)]
        return self.free_place(text, [at + offset for offset in offsets], angle, _DIMENSION_ROOM) - at

    def free_place(self, text: str, places: Sequence[complex], angle: float, room: float) -> complex:
        """The first place where the text, with `room` above and below its middle, is clear of all else."""
        dx = (len(text) * LETTER_WIDTH + 1) * self.height / 2
        dy = room * self.height
        for place in places:
            box = rotate(shapely.box(place.real - dx, place.imag - dy, place.real + dx, place.imag + dy), angle)
            if not shapely.intersects(box, self.taken).any():
                break
        self.taken.append(box)
        return place

    def name_line(self, text: str, start: complex, end: complex) -> None:
        """Along the line if there is room, and otherwise beyond its end."""
        along = (end - start) / abs(end - start)
        angle = readable(math.degrees(cmath.phase(along)))
        beside = [start + (end - start) * share + along * side * self.height for share in _SHARES for side in (1j, -1j)]
        beyond = [end + along * step * self.height for step in range(1, _NUDGES)]
        self.texts.append(_Text(text, _xy(self.free_place(text, beside + beyond, angle, _TEXT_ROOM)), angle, True))

    def dimension(self, leg: LegSize) -> None:
        start = complex(*leg.start)
        end = complex(*leg.end)
        angle = math.degrees(cmath.phase(end - start))
        offset = self.free_offset(_mm(abs(end - start)), (start + end) / 2, angle, leg.outwards, _DIMENSION_OFFSET)
        self.taken.append(shapely.LineString([_xy(start + offset), _xy(end + offset)]))
        self.dimensions.append(_Dimension(leg.start, leg.end, offset))

    def label(self, text: str, at: complex, outwards: complex) -> None:
        self.texts.append(_Text(text, _xy(at + self.free_offset(text, at, 0, outwards, 1)), centred=True))


def write_order(result: Result, files: Mapping[str, Path], path: Path) -> None:
    batch = (replace(item, quantity=result.project.batch * item.quantity) for item in result.items)
    plates = [(item, item.part) for item in batch if isinstance(item.part, Plate)]
    plates.sort(key=lambda each: (each[1].material.name, each[1].thickness, each[0].number))
    sizes = sorted(max(Blank.of(plate).cornered().outline.bounds) for _, plate in plates)
    height = max(_LEAST_TEXT, round(sizes[len(sizes) * 3 // 4] / _TEXTS_TO_A_PART))
    cells = [_cell(item, plate, files[plate.name].name, height) for item, plate in plates]
    with dxf_file(path, result.shop.dxf_version, result.fingerprint) as space:
        _add_style(space, height)
        heading = _heading(result, [item for item, _ in plates])
        y = right = 0.0
        for line, scale in heading:
            y -= _LINE * height * scale
            add_text(space, line, (0, y), height * scale, "NOTE")
            y -= (scale - 1) * height
            right = max(right, len(line) * LETTER_WIDTH * height * scale)
        for row in _rows(cells, _SPACING * height):
            x = 0.0
            y = y - _SPACING * height
            for cell in row:
                left, _, end, top = cell.bounds
                _draw(space, cell, complex(x - left, y - top))
                x += end - left + _SPACING * height
            y = y - max(cell.bounds[3] - cell.bounds[1] for cell in row)
            right = max(right, x)
        frame(space, (0, y, right, 0))


def _xy(point: complex) -> Point2:
    return (point.real, point.imag)


def _mm(value: float) -> str:
    return f"{round(value, 1):g}"


def _heading(result: Result, items: Sequence[Item]) -> list[tuple[str, float]]:
    """Lines, each with its size in text heights."""
    shop = result.shop
    pieces = sum(item.quantity for item in items)
    lines = [(f"{result.title}: laser order", 2.0)]
    if result.status == "fail":
        lines.append(("CHECKS FAILED. Do not cut before the report has been read.", 2.0))
    elif result.status != "pass":
        lines.append(("NOT ALL CHECKS WERE RUN. Do not cut before the report has been read.", 2.0))
    if result.unchecked:
        lines.append(("NOT CHECKED: some parts, welds or bolts. The report names them.", 1.4))
    notes = [
        f"Parameters {result.fingerprint}. {len(items)} parts, {pieces} pieces. Scale 1:1, mm.",
        "This page is for reading. Cut from each part's own file, or from the nests.",
        "All of them show the parts as cut: a hole that is to be reamed is undersize.",
        f"Those files are offset for a kerf of {shop.kerf:g} mm: add no offset. This page is at nominal size."
        if shop.kerf
        else "All contours are at nominal size: offset them for your kerf.",
    ]
    if result.project.batch > 1:
        notes.append(f"The quantities and the nests are for {result.project.batch} sets.")
    if any(item.part.process == "bent" for item in items):
        notes.append("UP bends towards you, by the angle from flat. Radii are inside; legs are measured outside.")
    if large := [blank.name for nest in nests_of(result) for blank in nest.too_large]:
        notes.append(f"TOO LARGE FOR THE SHEET, AND IN NO NEST: {', '.join(large)}")
    return lines + [(note, 1.0) for note in notes]


def _caption(item: Item, plate: Plate, file: str) -> list[str]:
    lines = [f"{item.number}  {plate.name}", f"{item.quantity}× {grade_of(plate)}, {plate.thickness:g} mm", file]
    lines += [f"{item.drawing_number}, revision {item.revisions[-1].letter}"] if item.revisions else []
    fits = Counter((hole.as_cut.diameter, hole.diameter, hole.fit) for hole in plate.holes if hole.fit)
    lines += [f"{count}× Ø{cut:g} as cut, for Ø{size:g} {fit}" for (cut, size, fit), count in fits.items()]
    for number, bend in enumerate(plate.bends, 1):
        k_factor = (plate.allowance(bend) / math.radians(abs(bend.angle)) - bend.radius) / plate.thickness
        way = "UP" if bend.angle > 0 else "DOWN"
        lines.append(f"B{number}: {way} {round(abs(bend.angle), 2):g}°, R{round(bend.radius, 2):g}, K {k_factor:.3f}")
    return lines


def _cell(item: Item, plate: Plate, file: str, height: float) -> _Cell:
    blank = Blank.of(plate, item.quantity).cornered()
    cell = _Cell(height, blank, taken=[each.polygon().exterior for each in (blank.outline, *blank.inner)])
    cell.taken += [shapely.LineString([bend.start, bend.end]) for bend in blank.bends]
    _, _, length, width = blank.outline.bounds
    cell.dimension(LegSize((0, 0), (length, 0), -1j))
    cell.dimension(LegSize((0, 0), (0, width), -1))
    for number, bend in enumerate(blank.bends, 1):
        cell.name_line(f"B{number}", complex(*bend.start), complex(*bend.end))
    for view in side_views(plate) if plate.bends else ():
        _add_view(cell, view, width)
    left, _, _, top = cell.bounds
    for index, line in enumerate(reversed(_caption(item, plate, file)), 1):
        y = top + index * _LINE * height
        cell.texts.append(_Text(line, (left, y)))
        cell.taken.append(shapely.box(left, y, left + len(line) * LETTER_WIDTH * height, y + height))
    return cell


def _add_view(cell: _Cell, view: SideView, top: float) -> None:
    """To the right of all that is there, and level with the flat pattern's top."""
    left, _, _, highest = shapely.total_bounds([contour.polygon() for contour in view.contours]).tolist()
    shift = complex(cell.bounds[2] + (_SPACING + _DIMENSION_OFFSET) * cell.height - left, top - highest)
    contours = [contour.moved(*_xy(shift)) for contour in view.contours]
    cell.views += contours
    cell.taken += [contour.polygon() for contour in contours]
    for leg in sorted(view.legs, key=lambda leg: math.dist(leg.start, leg.end)):
        cell.dimension(LegSize(_xy(complex(*leg.start) + shift), _xy(complex(*leg.end) + shift), leg.outwards))
    for label in view.labels:
        angle = round(abs(cell.blank.bends[label.numbers[0] - 1].angle), 2)
        text = f"{', '.join(f'B{number}' for number in label.numbers)} {angle:g}°"
        cell.label(text, complex(*label.crown) + shift, label.outwards)


def _rows(cells: list[_Cell], spacing: float) -> list[list[_Cell]]:
    boxes = [cell.bounds for cell in cells]
    sizes = [(right - left + spacing, top - bottom + spacing) for left, bottom, right, top in boxes]
    page = math.sqrt(_PAGE_SHAPE * sum(map(math.prod, sizes)))
    rows: list[list[_Cell]] = []
    x = math.inf
    for cell, (width, _) in zip(cells, sizes, strict=True):
        if x + width / 2 > page:
            rows.append([])
            x = 0.0
        rows[-1].append(cell)
        x += width
    return rows


def _add_style(space: Modelspace, height: float) -> None:
    sizes = {"dimtxt": height, "dimasz": 0.8 * height, "dimexe": height / 2, "dimexo": height / 3, "dimgap": height / 3}
    style = space.doc.dimstyles.new(_STYLE, dxfattribs={**sizes, "dimlfac": 1, "dimtad": 1, "dimtih": 0, "dimtoh": 0})
    style.set_text_format(dec=1, sep=".", trailing_zeros=False)


def _draw(space: Modelspace, cell: _Cell, shift: complex) -> None:
    add_blank(space, cell.blank.moved(*_xy(shift)), bend_lines=True)
    for contour in cell.views:
        add_contour(space, contour.moved(*_xy(shift)), "VIEW")
    for text in cell.texts:
        add_text(
            space,
            text.text,
            at=_xy(complex(*text.at) + shift),
            height=cell.height,
            layer="NOTE",
            angle=text.angle,
            centred=text.centred,
        )
    for dimension in cell.dimensions:
        start = complex(*dimension.start) + shift
        end = complex(*dimension.end) + shift
        angle = readable(math.degrees(cmath.phase(end - start)))
        if ((end - start) / cmath.rect(1, math.radians(angle))).real < 0:  # or ezdxf draws the arrows outside
            start, end = end, start
        points = _xy(start + dimension.offset), _xy(start), _xy(end)
        space.add_linear_dim(*points, angle=angle, dimstyle=_STYLE, dxfattribs={"layer": "DIMENSION"}).render()
