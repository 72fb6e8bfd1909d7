"""Telling a drawing's frame and title block from a rectangular plate."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import product

import shapely

from underframe.model.errors import InputError
from underframe.readers.cad.account import Account
from underframe.readers.cad.dxf_curves import Curves
from underframe.readers.cad.junctions import line_of
from underframe.readers.cad.loops import Loop, is_rectangle, size_of
from underframe.readers.cad.tracing import Traced

_ISO_PAPER = ((297, 210), (420, 297), (594, 420), (841, 594), (1189, 841))  # mm
_ANSI_PAPER = ((279.4, 215.9), (431.8, 279.4), (558.8, 431.8), (863.6, 558.8), (1117.6, 863.6))
# What the borders of ISO 5457, GOST 2.301 and ASME Y14.1 take off a sheet's length and width.
_MARGINS = ((0, 0), (10, 10), (20, 20), (30, 20), (20, 30), (25, 10), (10, 25), (25.4, 25.4))
_WIDEST_MARGIN = 26.0  # mm on paper
_LEAST_BORDER = 0.7  # share of its sheet
_SCALES = (1, 2, 2.5, 4, 5, 10, 20, 0.5, 0.2)  # of the part to its drawing
_PAPER_PLAY = 0.6  # mm on paper
_TOUCH = 0.05  # mm
_GRID = 0.01  # mm to which lines are rounded, so that those of a title block meet
_LARGEST_CELL = 0.2  # share of the frame
_ACROSS = 0.95  # share of the frame's width, over which a line or a cell runs right across
_BOLT_HOLE = 30.0  # mm across, at most
_SLIGHT = 0.08  # share of a window, below which what lies in it is too small to have been nested there
_MOST_HOLED = 0.4  # share of a plate that its holes take
_STATED_SCALE = re.compile(r"(?:(?:scale|ma(?:ß|ss)stab|m[eě][rř][ií]tko|m)\W*)?(\d+(?:[.,]5)?) ?: ?(\d+(?:[.,]5)?)")
_OUR_SHEET = 'on layer "SHEET"'


@dataclass
class Unframed:
    loops: list[Loop] = field(default_factory=list)  # the outermost that are left
    papers: list[float] = field(default_factory=list)  # a drawing's frame: how many times its paper it is, or 0

    @property
    def is_drawing(self) -> bool:
        """Then its contours are views of a part, not a part each."""
        return bool(self.papers)


def unframed(loops: list[Loop], tracing: Traced, found: Curves, frame: bool | None, account: Account) -> Unframed:
    """`frame` is the user's word on whether the outermost contours are frames."""
    if frame is False:
        return Unframed(loops)
    # The boxes in the middle of a title block have been traced as contours.
    boxes = (each for loop in loops for each in loop.with_all_within() if each.contour in tracing.pieced)
    lines = shapely.STRtree([*map(line_of, tracing.loose), *(line_of(e) for box in boxes for e in box.contour.edges())])
    texts = shapely.STRtree([shapely.Point(place) for place, _ in found.texts])
    done = Unframed()
    for loop in loops:
        border = _inner_border(loop, lines)
        paper = _paper_scale(loop.polygon) or _paper_scale(border.polygon)
        cells = _cells(border.polygon, lines, paper) if border.inner else []
        block = shapely.union_all(cells).buffer(_TOUCH)
        within = [each for each in border.inner if not block.contains(each.polygon)]
        is_titled = bool(cells) and bool(paper or len(texts.query(block, "contains")))
        if not (frame and loop.inner) and not _is_frame(loop, within, is_titled, paper, account):
            done.loops.append(loop)
            continue
        done.loops += within
        done.papers += [paper] if paper or is_titled else []
        length, width = loop.size
        what = f"a frame of {length:.0f} × {width:.0f} mm{' with its title block' if is_titled else ''}"
        account.notes.append(f"left out {what}{'' if frame else '. If that is a part, give --no-frame'}")
    return done


def _is_frame(loop: Loop, within: list[Loop], is_titled: bool, paper: float, account: Account) -> bool:
    if not within or not is_rectangle(loop.polygon):
        return False
    if is_titled and paper:
        return True
    if all(each.circle and not each.inner for each in within):
        return False
    has_bolt_holes = any(each.circle and each.may_be_hole and max(each.size) <= _BOLT_HOLE for each in within)
    if is_titled or (paper and not all(each.may_be_hole for each in within)):
        return True
    is_drilled = any(map(_is_drilled, within))
    if (is_drilled and has_bolt_holes) or (paper and not has_bolt_holes):
        length, width = loop.size
        raise InputError(
            f"the rectangle of {length:.0f} × {width:.0f} mm at {account.place(loop.corner)} could be a part, "
            "or a frame round parts. Give --no-frame or --frame."
        )
    return is_drilled


def _is_drilled(loop: Loop) -> bool:
    """Whether what lies within it looks like its holes, and not like parts that are nested in a window."""
    holes = [each for each in loop.inner if not each.inner]
    if loop.is_ring or not holes:
        return False
    is_rounded = any(bulge for each in holes for _, _, bulge in each.contour.vertices)
    is_slight = sum(each.polygon.area for each in holes) < _SLIGHT * loop.polygon.area
    return any(each.circle for each in holes) or (max(loop.size) > _BOLT_HOLE and (is_rounded or is_slight))


def _paper_scale(polygon: shapely.Polygon) -> float:
    """How many times a standard sheet, or its border, it is; 0 if it is neither."""
    if is_rectangle(polygon):
        width, length = sorted(size_of(polygon))
        for scale, (long, short), (ends, sides) in product(_SCALES, _ISO_PAPER + _ANSI_PAPER, _MARGINS):
            if max(abs(length / scale - long + ends), abs(width / scale - short + sides)) < _PAPER_PLAY:
                return scale
    return 0.0


def _inner_border(loop: Loop, lines: shapely.STRtree) -> Loop:
    """A sheet's edge has the border just within it."""
    largest = loop.inner[0] if loop.inner else None
    if not largest or not is_rectangle(largest.polygon):
        return loop
    margin = max(abs(a - b) for a, b in zip(loop.polygon.bounds, largest.polygon.bounds, strict=True))
    paper = _paper_scale(loop.polygon)
    is_large = largest.polygon.area > _LEAST_BORDER * loop.polygon.area
    is_standard = is_large and (_paper_scale(largest.polygon) or _cells(largest.polygon, lines, 0.0))
    is_close = margin <= _WIDEST_MARGIN * paper and not all(each.circle for each in largest.inner)
    return largest if is_standard or is_close else loop


def _cells(border: shapely.Polygon, lines: shapely.STRtree, paper: float) -> list[shapely.Polygon]:
    """The small boxes that lines rule off at a border, as in a title block."""
    if not is_rectangle(border):
        return []
    length, width = size_of(border)

    def is_across(shape: shapely.Geometry) -> bool:
        along, up = size_of(shape)
        return along > _ACROSS * length or up > _ACROSS * width

    # On a plate, bend lines and centre lines rule off corners too.
    ruled = [line for line in lines.geometries[lines.query(border, "intersects")] if paper or not is_across(line)]
    if not ruled:
        return []
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all([border.exterior, *ruled], grid_size=_GRID)]))
    filled = (shapely.Polygon(face.exterior) for face in faces)
    boxes = [face for face in filled if face.area < _LARGEST_CELL * border.area and is_rectangle(face)]
    blocks = shapely.get_parts(shapely.union_all([box for box in boxes if not is_across(box)]))
    return [shapely.Polygon(block.exterior) for block in blocks if block.dwithin(border.exterior, _TOUCH)]


def look_round(done: Unframed, found: Curves, may_be_outline: bool, account: Account) -> None:
    """What is left out may be the drawing's frame, or else the outline of a part whose holes are all that is read."""
    others = {why: edges for why, edges in found.uncut.items() if edges and why != _OUR_SHEET}
    for layer, edges in found.marks:
        others.setdefault(f'marked on layer "{layer}"', []).extend(edges)
    tree = shapely.STRtree([loop.polygon for loop in done.loops])
    texts = shapely.STRtree([shapely.Point(place) for place, _ in found.texts])
    for why, edges in others.items():
        lines = shapely.STRtree([line_of(edge) for edge in edges])
        if not len(tree.query(shapely.box(*shapely.total_bounds(lines.geometries)), "contains")):
            continue
        for shell in enclosures(lines.geometries):
            within = [done.loops[index] for index in tree.query(shell, "contains")]
            paper = _paper_scale(shell)
            is_titled = any(len(texts.query(cell, "contains")) for cell in _cells(shell, lines, paper))
            if within and (is_titled or (paper and not all(each.circle for each in within))):
                done.papers.append(paper)
            elif within and may_be_outline and are_holes_of(shell, within):
                raise InputError(
                    f"a contour {why} is not cut, and what lies within it at "
                    f"{account.places([each.corner for each in within])} would be nested as parts. "
                    "If it is the outline, name every layer to be cut with --layer. If it is a frame, give --frame."
                )


def enclosures(lines: Sequence[shapely.LineString]) -> list[shapely.Polygon]:
    """The areas that the lines close off, each with all that is within it."""
    faces = shapely.get_parts(shapely.polygonize([shapely.union_all(lines, grid_size=_GRID)]))
    return list(shapely.get_parts(shapely.union_all([shapely.Polygon(face.exterior) for face in faces])))


def are_holes_of(shell: shapely.Polygon, within: Sequence[Loop]) -> bool:
    if not all(each.may_be_hole for each in within):
        return False
    return all(each.circle for each in within) or sum(each.polygon.area for each in within) < _MOST_HOLED * shell.area


def require_full_size(done: Unframed, found: Curves, account: Account) -> None:
    """A sheet is often saved as it is printed, with the part at 1:2 or 1:5."""
    stated = {factor for factor in found.dimension_factors if factor in _SCALES}
    if done.is_drawing:
        for match in filter(None, (_STATED_SCALE.fullmatch(text.strip().casefold()) for _, text in found.texts)):
            drawn, real = (float(number.replace(",", ".")) for number in match.groups())
            if drawn and real / drawn in _SCALES and not any(math.isclose(real / drawn, each) for each in done.papers):
                stated.add(real / drawn)
    if not (factors := sorted(stated - {1})):
        return
    advice = f"Give --scale {factors[0]:g} if the part is {factors[0]:g} times as large as it is drawn"
    if done.is_drawing:
        raise InputError(
            f"its title block or its dimensions say that it is not drawn full size. {advice}, or --scale 1."
        )
    account.notes.append(f"its dimensions say that it is not drawn full size. {advice}")
