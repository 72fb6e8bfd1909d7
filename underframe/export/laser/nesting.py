"""True-shape nesting on as many sheets as it takes."""

import math
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import spyrrow

from underframe.export.laser.layout import Sheet, Spot, Stock, best_angle, size_at
from underframe.model.errors import ComputeError, InputError
from underframe.model.geometry.contour import Point2
from underframe.model.parts.blank import Blank

Progress = Callable[[str], None]

MOST_PIECES = 5000

# Placements tried for each piece.
BRIEF = 1000
THOROUGH = 20_000

_MOST_TRIALS = 1_500_000  # in a whole nest, so that a large one takes little longer than a middling one
_USUAL_CORNERS = 25
_MOST_SHAPED = 1000  # pieces that the strip packer is given at once
_COARSE = 0.1  # mm; the packer's polygons are sampled this finely, and then simplified by as much again
_SLACK = 4 * _COARSE + 0.05  # mm on the gap: for two such polygons, and the packer's single precision
_FIRST_FILL = 0.9  # share of a sheet that the first batch's outlines cover
_ATTEMPTS = 3  # at a batch that just fits the sheet
_MANY = 300  # pieces, above which one attempt must do
_NO_TIME_LIMIT = 10**6  # s. A search that stopped by the clock would differ from run to run


@dataclass(frozen=True)
class Nest:
    sheets: tuple[Sheet, ...]
    too_large: tuple[Blank, ...]


@dataclass(frozen=True, eq=False)
class _Shape:
    blank: Blank
    sizes: dict[float, tuple[float, float]]  # of its box, at each angle at which it fits the sheet
    points: list[Point2]
    area: float  # with its share of the gap


def require_few_enough(pieces: int) -> None:
    if pieces > MOST_PIECES:
        raise InputError(
            f"a nest takes up to {MOST_PIECES} parts, and this one has at least {pieces}. Split the order."
        )


def nest(blanks: Sequence[Blank], stock: Stock, effort: int = BRIEF, progress: Progress | None = None) -> Nest:
    """Parts are turned in quarter turns, and never mirrored. The same input gives the same nest."""
    require_few_enough(sum(blank.quantity for blank in blanks))
    shapes = sorted((_shape(blank, stock) for blank in blanks), key=lambda shape: -shape.area)
    waiting = Counter({shape: shape.blank.quantity for shape in shapes if shape.sizes})
    by_blank = {shape.blank: shape for shape in shapes}
    # A trial costs more on an outline of many corners, such as a gear's.
    load = sum(count * max(1, len(shape.points) / _USUAL_CORNERS) for shape, count in waiting.items())
    trials = max(1, min(effort, round(_MOST_TRIALS / max(load, 1))))
    sheets: list[Sheet] = []
    while waiting:
        if progress:
            progress(f"nesting sheet {len(sheets) + 1}; pieces left: {waiting.total()}")
        sheet = _fill(waiting, stock, trials)
        placed = Counter(by_blank[spot.blank] for spot in sheet.spots)
        while placed <= waiting:
            sheets.append(sheet)
            waiting -= placed
    return Nest(tuple(sheets), tuple(shape.blank for shape in shapes if not shape.sizes))


def _shape(blank: Blank, stock: Stock) -> _Shape:
    first = best_angle(blank.outline, stock)
    sizes = {angle % 360: size_at(blank.outline, angle) for angle in (first, first + 90, first + 180, first + 270)}
    polygon = blank.outline.polygon(_COARSE).simplify(_COARSE)
    return _Shape(
        blank,
        {angle: size for angle, size in sizes.items() if stock.holds(size)},
        polygon.exterior.coords[:-1],
        polygon.buffer(stock.gap / 2).area,
    )


def _fill(waiting: Counter[_Shape], stock: Stock, effort: int) -> Sheet:
    """The fullest next sheet; of equally full ones, the shortest."""
    candidates = [_in_columns(waiting, stock), _in_columns(waiting, stock, lengthwise=True)]
    budget = _FIRST_FILL * stock.length * stock.width
    for _ in range(_ATTEMPTS if waiting.total() <= _MANY else 1):
        batch = _batch(waiting, stock, budget)
        if batch.total() < 2 or not (strip := _in_strip(batch, stock, effort)):
            break
        # The packer knows only an endless strip: what lies beyond the sheet waits for the next.
        if inside := tuple(spot for spot in strip.spots if spot.bounds[2] + stock.gap <= stock.length):
            candidates.append(Sheet(stock, inside))
        if len(inside) == len(strip.spots):
            break
        budget = sum(shape.area * count for shape, count in batch.items()) * stock.length / strip.used_length
    candidates.sort(key=lambda sheet: (-round(sheet.utilisation, 9), round(sheet.used_length, 3)))
    for sheet in candidates:
        if sheet.keeps_gap():
            return sheet
    raise ComputeError(f"no nest was found that keeps the gap of {stock.gap:g} mm.")


def _batch(waiting: Counter[_Shape], stock: Stock, budget: float) -> Counter[_Shape]:
    """The largest pieces first, up to `budget` of area."""
    batch: Counter[_Shape] = Counter()
    places = _MOST_SHAPED
    for shape, count in waiting.items():
        taken = min(count, math.floor(budget / shape.area), places)
        if taken > 0 and _angles(shape, stock):
            batch[shape] = taken
            budget = budget - taken * shape.area
            places = places - taken
    return batch


def _angles(shape: _Shape, stock: Stock) -> list[float]:
    return [angle for angle, size in shape.sizes.items() if stock.holds(size, spare=3 * _SLACK)]


def _in_strip(batch: Counter[_Shape], stock: Stock, effort: int) -> Sheet | None:
    """None if the packer gives up, as it does on outlines that touch themselves once they are made coarse."""
    shapes = list(batch)
    config = spyrrow.StripPackingConfig(
        min_items_separation=stock.gap + _SLACK,
        total_computation_time=_NO_TIME_LIMIT,
        max_evaluations=effort * batch.total(),
        num_workers=1,
        seed=1,
        iter_no_imprv_limit=20,
        strike_limit=1,
    )
    items = [spyrrow.Item(str(index), s.points, batch[s], _angles(s, stock)) for index, s in enumerate(shapes)]
    try:
        solution = spyrrow.StripPackingInstance("", stock.width, items).solve(config)
    except (ValueError, RuntimeError):
        return None
    spots = []
    for item in solution.placed_items:
        shape = shapes[int(item.id)]
        angle = min(shape.sizes, key=lambda exact: abs(math.remainder(exact - item.rotation, 360)))
        spots.append(Spot(shape.blank, round(item.translation[0], 3), round(item.translation[1], 3), angle))
    return Sheet(stock, tuple(spots))


def _in_columns(waiting: Counter[_Shape], stock: Stock, lengthwise: bool = False) -> Sheet:
    """Bounding boxes in columns across the sheet. It cannot fail, and for rectangles it is hard to beat."""
    pick = max if lengthwise else min
    turned = [(shape, pick(shape.sizes, key=lambda angle: round(shape.sizes[angle][0], 6))) for shape in waiting]
    columns: list[list[float]] = []  # the x of each, and the y at which it is free
    spots = []
    next_x = stock.gap
    for shape, angle in sorted(turned, key=lambda each: -each[0].sizes[each[1]][0]):
        length, width = shape.sizes[angle]
        for _ in range(waiting[shape]):
            column = next((each for each in columns if stock.holds((0, each[1] - stock.gap + width))), None)
            if column is None:
                if not stock.holds((next_x - stock.gap + length, width)):
                    break
                columns.append(column := [next_x, stock.gap])
                next_x += length + stock.gap
            left, bottom, _, _ = shape.blank.outline.moved(angle=angle).bounds
            spots.append(Spot(shape.blank, column[0] - left, column[1] - bottom, angle))
            column[1] += width + stock.gap
    return Sheet(stock, tuple(spots))
