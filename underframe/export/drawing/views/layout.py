"""Chooses paper and scale, and arranges views and tables on the sheet."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby, product

import numpy as np

from underframe.export.drawing.sheet.frame import LARGE_PAPERS, PAPERS, Heading, Paper, border, title_block
from underframe.export.drawing.sheet.lettering import ratio
from underframe.export.drawing.sheet.marks import Box, Mark, Sheet, bounds, shifted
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
_LARGEST_USUAL = 594.0  # A2
_OPPOSITE: dict[Side, Side] = {"above": "below", "below": "above", "left": "right", "right": "left"}


@dataclass(frozen=True)
class Figure:
    """Views in projection with one another. Each neighbour is under the side of `main` that it is seen from."""

    main: View
    neighbours: Mapping[Side, View] = field(default_factory=dict)


@dataclass(frozen=True)
class Content:
    """What goes on one sheet."""

    figures: Callable[[float, float], Sequence[Figure]]  # from the scale, and the paper that a long view may take
    size: tuple[float, float]  # least width and height of the views, in the part's mm; long views are broken
    scales: Sequence[float]  # those at which it reads well, largest first
    tables: Sequence[Panel] = ()
    notes: Sequence[str] = ()
    papers: Sequence[Paper] = PAPERS
    to_scale: bool = True
    may_shrink: bool = True  # below `scales`, rather than go on a very large sheet


def scales_for(*needs: tuple[float, float], most: float = 5.0) -> list[float]:
    """Those at which each size takes at least the paper that is given with it."""
    return [s for s in SCALES if s <= most and all(s * size >= least for size, least in needs)] or [most]


def sheet_of(content: Content, heading: Heading, number: str) -> Sheet:
    """The smallest paper that takes a legible scale, and on it the largest scale that fits."""
    made: dict[float, list[_Group]] = {}
    for paper, scale in dict.fromkeys(_choices(content)):
        left, bottom, right, top = paper.space
        if content.size[0] * scale > right - left - _ENOUGH or content.size[1] * scale > top - bottom - _ENOUGH:
            continue
        if paper.width < paper.height and content.size[0] > content.size[1]:
            continue
        if scale not in made or any(view.breaks for view, _ in made[scale][0].views):
            figures = content.figures(scale, right - left - _FOR_DIMENSIONS)
            made[scale] = [_projected(figure, heading.first_angle) for figure in figures]
        groups = made[scale]
        block = title_block(heading, paper, ratio(scale) if content.to_scale else "none", number)
        for width in (WIDTH, _NARROW_NOTES):
            marks = _arranged(paper, bounds(block), [*notes(content.notes, width), *content.tables], groups)
            if marks is not None:
                return Sheet(paper.width, paper.height, (*border(paper), *block, *marks))
    raise ComputeError(f"the drawing of {heading.title} does not fit on an {PAPERS[-1].name} sheet.")


def _choices(content: Content) -> Iterator[tuple[Paper, float]]:
    usual = [paper for paper in content.papers if paper.width <= _LARGEST_USUAL]
    for _, both_ways in groupby(usual, key=lambda paper: paper.name):
        yield from ((paper, scale) for scale, paper in product(content.scales, both_ways))
    smaller = [scale for scale in SCALES if scale < content.scales[-1] and content.may_shrink and content.to_scale]
    roomy = [paper for paper in usual if paper in LARGE_PAPERS]
    larger = content.papers[len(usual) :]
    yield from product(roomy, smaller[:1])
    yield from product(larger[:1], (content.scales[-1], *smaller[:1]))
    yield from product(roomy, smaller[1:2])  # few shops can print the largest sheet
    yield from ((paper, scale) for scale in (content.scales[-1], *smaller) for paper in larger)


@dataclass(frozen=True)
class _Group:
    views: list[tuple[View, complex]]
    boxes: Array


def _projected(figure: Figure, first_angle: bool) -> _Group:
    main = np.array(bounds(figure.main.marks))
    views = [(figure.main, 0j)]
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
        views.append((view, shift))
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
                marks += [mark for view, shift in group.views for mark in shifted(view.marks, shift + place)]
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
