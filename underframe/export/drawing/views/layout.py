"""Chooses paper and scale, and arranges views and tables on as many sheets as they need."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import combinations, groupby, product

import numpy as np

from underframe.export.drawing.sheet.frame import LARGE_PAPERS, PAPERS, Heading, Paper, border, title_block
from underframe.export.drawing.sheet.lettering import NORMAL, ratio
from underframe.export.drawing.sheet.marks import Box, Mark, Sheet, Stroke, arrow, bounds, centred, shifted
from underframe.export.drawing.sheet.panels import WIDTH, Panel, notes
from underframe.export.drawing.views.view import Side, View
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array

SCALES = (10.0, 5.0, 2.0, 1.0, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01)  # ISO 5455
_BETWEEN_VIEWS = 9.0
_APART = 4.0  # least gap between panels, views and the frame
_ENOUGH = 30.0  # more room than this round a view is no better
_NARROW_NOTES = 80.0
_FOR_DIMENSIONS = 115.0  # width of paper that a broken view leaves for what stands beside it
_GRID = 3.0
_SLACK = 0.2
_MODEST = 0.55
_A3 = LARGE_PAPERS[0]
# What a layout costs, where one more sheet costs 1.
_A_SCALE_SMALLER = 1.4
_A_VIEW_APART = 0.3
_SMALLER_TRIED = 2  # scales, beyond the first that fits
_VIEW_LETTERS = "JKNP"  # datums and sections take the start of the alphabet, and details its end
_VIEWING_ARROW = 9.0
_OUTWARDS: dict[Side, complex] = {"above": 1j, "below": -1j, "left": -1, "right": 1}
_OPPOSITE: dict[Side, Side] = {"above": "below", "below": "above", "left": "right", "right": "left"}


@dataclass(frozen=True)
class Figure:
    """Views in projection with one another. Each neighbour is under the side of `main` that it is seen from."""

    main: View
    neighbours: Mapping[Side, View] = field(default_factory=dict)


@dataclass(frozen=True)
class Content:
    """What goes on one sheet, or on several if one A3 is too small."""

    figures: Callable[[float, float], Sequence[Figure]]  # from the scale, and the paper that a long view may take
    size: tuple[float, float]  # least width and height of the views, in the part's mm; long views are broken
    scales: Sequence[float]  # those at which it reads well, largest first
    tables: Sequence[Panel] = ()
    notes: Sequence[str] = ()
    papers: Sequence[Paper] = PAPERS
    to_scale: bool = True
    unscaled: str = "none"  # what the title block says if it is not
    may_shrink: bool = True  # below `scales`, rather than take many sheets


def scales_for(*needs: tuple[float, float], most: float = 5.0) -> list[float]:
    """Those at which each size takes at least the paper that is given with it."""
    return [s for s in SCALES if s <= most and all(s * size >= least for size, least in needs)] or [most]


@dataclass(frozen=True)
class Leaf:
    """A sheet that has yet to get its number."""

    paper: Paper
    scale: str
    marks: Sequence[Mark]

    def sheet(self, heading: Heading, number: str) -> Sheet:
        block = title_block(heading, self.paper, self.scale, number)
        return Sheet(self.paper.width, self.paper.height, (*border(self.paper), *block, *self.marks))


def leaves_of(content: Content, heading: Heading) -> list[Leaf]:
    """One sheet at a legible scale if there is one, the smallest first. Otherwise several of A3."""
    layout = _Layout(content, heading)
    usual = [paper for paper in content.papers if paper.width <= _A3.width]
    for _, both_ways in groupby(usual, key=lambda paper: paper.name):
        for scale, paper in product(content.scales, both_ways):
            if leaf := layout.on_one(paper, scale):
                return [leaf]
    if leaves := layout.cheapest(_A3):
        return leaves
    for paper in LARGE_PAPERS[1:]:  # a single view that no scale and no break gets onto A3
        if leaves := layout.cheapest(paper):
            return leaves
    raise ComputeError(f"the drawing of {heading.title} does not fit on an {PAPERS[-1].name} sheet.")


@dataclass(frozen=True)
class _Group:
    """Views that keep their places to one another."""

    views: list[tuple[Sequence[Mark], complex]]
    boxes: Array


class _Layout:
    def __init__(self, content: Content, heading: Heading) -> None:
        self._content = content
        self._heading = heading
        self._made: dict[float, tuple[float, Sequence[Figure]]] = {}
        self._panels = [[*notes(content.notes, width), *content.tables] for width in (WIDTH, _NARROW_NOTES)]

    def on_one(self, paper: Paper, scale: float) -> Leaf | None:
        groups = [_projected(each, self._heading.first_angle) for each in self._figures(paper, scale)]
        for panels in self._panels if self._may_fit(paper, scale) else ():
            if (marks := self._arranged(paper, panels, groups)) is not None:
                return self._leaf(paper, scale, marks)
        return None

    def cheapest(self, paper: Paper) -> list[Leaf]:
        content = self._content
        smaller = [scale for scale in SCALES if scale < content.scales[-1] and content.to_scale]
        offers: list[tuple[float, list[Leaf]]] = []
        for step, scale in enumerate([content.scales[-1], *smaller]):
            least = 1 + step * _A_SCALE_SMALLER
            if offers and (
                not content.may_shrink or len(offers) > _SMALLER_TRIED or least >= min(o[0] for o in offers)
            ):
                break
            leaf = self.on_one(paper, scale) if step or paper is not _A3 else None
            leaves, apart = ([leaf], 0) if leaf else self._on_several(paper, scale)
            if leaves:
                offers.append((len(leaves) + step * _A_SCALE_SMALLER + apart * _A_VIEW_APART, leaves))
        cost, leaves = min(offers, key=lambda offer: offer[0], default=(0, []))
        for scale in content.scales[-2::-1] if offers and leaves is offers[0][1] else ():
            larger, apart = self._on_several(paper, scale)
            if not larger or len(larger) + apart * _A_VIEW_APART > cost:
                break
            leaves = larger
        return leaves

    def _may_fit(self, paper: Paper, scale: float) -> bool:
        left, bottom, right, top = paper.space
        width, height = self._content.size
        is_too_large = width * scale > right - left - _ENOUGH or height * scale > top - bottom - _ENOUGH
        return not (is_too_large or (paper.width < paper.height and width > height))

    def _figures(self, paper: Paper, scale: float) -> Sequence[Figure]:
        if not self._may_fit(paper, scale):
            return []
        left, _, right, _ = paper.space
        room = right - left - _FOR_DIMENSIONS
        made_for, figures = self._made.get(scale, (room, None))
        if figures is None or (made_for != room and any(each.main.breaks for each in figures)):
            self._made[scale] = (room, self._content.figures(scale, room))
        return self._made[scale][1]

    def _on_several(self, paper: Paper, scale: float) -> tuple[list[Leaf], int]:
        """The views and then the panels, each on the first sheet with room. Also how many views stand apart."""
        figures = self._figures(paper, scale)
        groups = [group for figure in figures for group in self._parted(paper, figure)]
        pages: list[_Page] = []
        for group, panel in (*((each, None) for each in groups), *((None, each) for each in self._panels[0])):
            earliest = max((index for index, page in enumerate(pages) if panel and page.panels), default=0)
            for index, page in [*enumerate(pages), (len(pages), _Page())][earliest:]:
                fuller = _Page([*page.groups, *filter(None, [group])], [*page.panels, *filter(None, [panel])])
                if (marks := self._arranged(paper, fuller.panels, fuller.groups)) is not None:
                    pages[index : index + 1] = [replace(fuller, marks=marks)]
                    break
            else:
                return [], 0
        return [self._leaf(paper, scale, page.marks) for page in pages if self._may_fit(paper, scale)], len(
            groups
        ) - len(figures)

    def _parted(self, paper: Paper, figure: Figure) -> list[_Group]:
        """A neighbour that has no room beside the main view stands apart, and a lettered arrow says how it is seen."""
        first_angle = self._heading.first_angle
        sides = list(figure.neighbours)
        for count in range(len(sides), -1, -1):
            for kept in combinations(sides, count):
                apart = dict(zip((side for side in sides if side not in kept), _VIEW_LETTERS, strict=False))
                unnamed = {side: letter for side, letter in apart.items() if not figure.neighbours[side].is_captioned}
                arrows = [
                    mark for side, letter in unnamed.items() for mark in _viewing_arrow(figure.main, side, letter)
                ]
                whole = _projected(
                    Figure(figure.main, {side: figure.neighbours[side] for side in kept}), first_angle, arrows
                )
                if not count or self._arranged(paper, [], [whole]) is not None:
                    return [whole, *(_alone(figure.neighbours[side], unnamed.get(side, "")) for side in apart)]
        raise AssertionError("the main view alone is always given")

    def _arranged(self, paper: Paper, panels: list[Panel], groups: list[_Group]) -> list[Mark] | None:
        return _arranged(paper, _block_box(self._heading, paper), panels, groups)

    def _leaf(self, paper: Paper, scale: float, marks: Sequence[Mark]) -> Leaf:
        return Leaf(paper, ratio(scale) if self._content.to_scale else self._content.unscaled, marks)


@dataclass(frozen=True)
class _Page:
    groups: list[_Group] = field(default_factory=list)
    panels: list[Panel] = field(default_factory=list)
    marks: Sequence[Mark] = ()


@lru_cache(maxsize=8)
def _block_box(heading: Heading, paper: Paper) -> Box:
    return bounds(title_block(heading, paper, "", ""))


def _viewing_arrow(main: View, side: Side, letter: str) -> list[Mark]:
    """ISO 128-3: it points at the main view from the side that the other view is seen from."""
    left, bottom, right, top = bounds(main.marks)
    middle = complex(*np.reshape(main.box, (2, 2)).mean(axis=0))
    edges = {"left": complex(left, middle.imag), "right": complex(right, middle.imag)}
    edges |= {"below": complex(middle.real, bottom), "above": complex(middle.real, top)}
    outwards = _OUTWARDS[side]
    tip = edges[side] + outwards * _APART
    tail = tip + outwards * _VIEWING_ARROW
    return [
        Stroke((tip, tail), "outline"),
        arrow(tip, -outwards, 1.5),
        centred(letter, tail + outwards * NORMAL, NORMAL),
    ]


def _alone(view: View, letter: str) -> _Group:
    left, _, right, top = bounds(view.marks)
    caption = [centred(f"View {letter}", complex((left + right) / 2, top + 2 * NORMAL), NORMAL)] if letter else []
    marks = [*view.marks, *caption]
    return _Group([(marks, 0j)], np.array([bounds(marks)]))


def _projected(figure: Figure, first_angle: bool, more: Sequence[Mark] = ()) -> _Group:
    marks = [*figure.main.marks, *more]
    main = np.array(bounds(marks))
    views: list[tuple[Sequence[Mark], complex]] = [(marks, 0j)]
    boxes = [main]
    for seen_from, view in figure.neighbours.items():
        box = np.array(bounds(view.marks))
        side = _OPPOSITE[seen_from] if first_angle else seen_from
        axis = int(side in ("above", "below"))
        sign = 1 if side in ("above", "right") else -1
        # It must also pass any other neighbour that reaches round the corner.
        across = 1 - axis
        beside = [b for b in boxes if b[across] < box[across + 2] + _APART and b[across + 2] > box[across] - _APART]
        near, far = (axis, axis + 2)[::sign]
        step = sign * (max(sign * other[far] for other in (main, *beside)) + _BETWEEN_VIEWS) - box[near]
        shift = complex(step * (1j if axis else 1))
        views.append((view.marks, shift))
        boxes.append(box + _corners(shift))
    return _Group(views, np.array(boxes))


def _corners(shift: complex) -> Array:
    return np.array([shift.real, shift.imag] * 2)


def _arranged(paper: Paper, block: Box, panels: list[Panel], groups: list[_Group]) -> list[Mark] | None:
    boxes = [np.array(bounds(panel)) for panel in panels]
    as_given = list(range(len(panels)))
    tallest_first = sorted(as_given, key=lambda index: boxes[index][1] - boxes[index][3])
    for order, upright in ((as_given, True), (tallest_first, False), (as_given, False)):
        taken = [np.array(block)]
        shifts = []
        for box in (boxes[index] for index in order):
            if (shift := _beside_block(paper.space, box, taken, upright)) is None:
                break
            shifts.append(shift)
            taken.append(box + _corners(shift))
        if len(shifts) == len(panels) and (places := _spread(paper.space, taken, groups)) is not None:
            marks = [mark for index, shift in zip(order, shifts, strict=True) for mark in shifted(panels[index], shift)]
            for group, place in zip(groups, places, strict=True):
                marks += [mark for own, shift in group.views for mark in shifted(own, shift + place)]
            return marks
    return None


def _clearance(space: Box, boxes: Array, taken: Sequence[Array], shifts: Array) -> Array:
    """For each shift of `boxes`, the least gap to the frame and to what is taken."""
    moved = boxes[None] + np.column_stack([shifts.real, shifts.imag] * 2)[:, None]
    gaps = ((moved - space) * (1, 1, -1, -1)).min(axis=2)
    for other in taken:
        gaps = np.minimum(gaps, np.maximum(other[:2] - moved[..., 2:], moved[..., :2] - other[2:]).max(axis=2))
    return np.round(gaps.min(axis=1), 6)


def _beside_block(space: Box, box: Array, taken: list[Array], upright: bool) -> complex | None:
    """As low as it goes: over the title block if `upright`, and otherwise anywhere along the bottom."""
    width = box[2] - box[0]
    block_left = taken[0][0]
    lefts = [block_left + _APART, *(other[2] + _APART for other in taken)]
    lefts += [space[0] + _APART, *(other[0] - _APART - width for other in taken)]
    bottoms = [space[1] + _APART, *(other[3] + _APART for other in taken)]
    corners = np.array([complex(x, y) for y in sorted(bottoms) for x in lefts])
    if upright:
        corners = corners[np.argsort(corners.real < block_left, kind="stable")]
    shifts = corners - complex(box[0], box[1])
    free = shifts[_clearance(space, box[None], taken, shifts) >= _APART - _SLACK]
    return complex(free[0]) if len(free) else None


def _spread(space: Box, taken: list[Array], groups: list[_Group]) -> list[complex] | None:
    """Packs the figures from the top left, then lets each in turn move to where it has most room."""
    options = []
    for group in groups:
        low = group.boxes[:, :2].min(axis=0)
        high = group.boxes[:, 2:].max(axis=0)
        step = _GRID * max(1.0, space[2] / LARGE_PAPERS[0].width)
        xs = np.arange(space[0] - low[0] + _APART, space[2] - high[0], step)
        ys = np.arange(space[3] - high[1] - _APART, space[1] - low[1], -step)
        shifts = (xs[None] + 1j * ys[:, None]).ravel()
        if not len(shifts):
            return None
        gaps = _clearance(space, group.boxes, taken, shifts)
        options.append((shifts[gaps >= _APART], gaps[gaps >= _APART]))
    places: dict[int, complex] = {}
    for spreading in (False, True, True):
        for index, (group, (shifts, gaps)) in enumerate(zip(groups, options, strict=True)):
            if not len(shifts):
                return None
            others = [
                box + _corners(at) for other, at in places.items() if other != index for box in groups[other].boxes
            ]
            room = np.minimum(gaps, _clearance(space, group.boxes, others, shifts))
            if room.max() < _APART:
                return None
            # A view that is alone on its sheet gives up some room to be nearer the middle.
            wanted = min(room.max(), _ENOUGH) * (_MODEST if len(groups) == 1 else 1)
            best = shifts[room >= max(wanted * spreading, _APART)]
            places[index] = complex(best[np.argmin(np.abs(best - best.mean())) if spreading else 0])
    return list(places.values())
