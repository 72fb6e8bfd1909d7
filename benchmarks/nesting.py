"""Strip used by 60 mixed parts: the true-shape nest against a good packing of their bounding boxes.

The boxes are the smallest that hold each part, may be turned, and are packed by MaxRects (Jylänki 2010) in
200 orders, of which the best counts. Both packings keep the same gap.
"""

import math
import random
import time

from underframe.export.laser.layout import Stock, best_angle, size_at
from underframe.export.laser.nesting import THOROUGH, nest
from underframe.model.geometry.contour import Contour, circle, rectangle, rounded
from underframe.model.parts.blank import Blank

STRIP = Stock(length=20_000, width=1000, gap=5)
TARGET = 0.25
SEEDS = (1, 2, 3)
ORDERS = 200

Box = tuple[float, float, float, float]


def outlines(chance: random.Random) -> dict[str, Contour]:
    """One of each kind of plate that chassis brackets are made of."""
    a, b, web = chance.uniform(180, 400), chance.uniform(120, 260), chance.uniform(35, 55)
    return {
        "plate": rectangle(a, b / 2, radius=10),
        "disc": circle(b),
        "gusset": rounded([(0, 0, 5), (a, 0, 8), (0, b, 8)]),
        "angle": rounded([(0, 0, 10), (a, 0), (a, web), (web, web, 15), (web, b), (0, b)]),
        "tee": rounded(
            [
                (0, 0),
                (a, 0),
                (a, web),
                ((a + web) / 2, web, 10),
                ((a + web) / 2, b),
                ((a - web) / 2, b),
                ((a - web) / 2, web, 10),
                (0, web),
            ]
        ),
        "fork": rounded(
            [(0, 0, 20), (a, 0), (a, web), (web, web, 4), (web, b - web, 4), (a, b - web), (a, b), (0, b, 20)]
        ),
        "arm": rounded([(0, -b / 3, 20), (1.5 * a, -web / 2, 10), (1.5 * a, web / 2, 10), (0, b / 3, 20)]),
        "crank": rounded([(0, 0), (a / 2, b / 2, 40), (a, 0), (a, web), (a / 2, b / 2 + web, 40), (0, web)]),
        "saddle": Contour.of([(0, 0), (a, 0), (a, b), (a - web, b, -0.5), (web, b), (0, b)]),
        "cheek": rounded([(0, 0, 5), (a, 0, 5), (a, web, 5), (a / 2, b, 30), (0, web, 5)]),
    }


def mixed_parts(seed: int) -> list[Blank]:
    """Ten kinds, in three sizes each, in pairs."""
    chance = random.Random(seed)
    return [Blank(name, outline, quantity=2) for _ in range(3) for name, outline in outlines(chance).items()]


def max_rects(sizes: list[tuple[float, float]], width: float) -> float:
    """Length used, with each box put where its far end is nearest."""
    free: list[Box] = [(0, 0, math.inf, width)]
    length = 0.0
    for size in sizes:
        right, bottom, left, top = min(
            (x0 + dx, y0, x0, y0 + dy)
            for x0, y0, x1, y1 in free
            for dx, dy in (size, size[::-1])
            if x0 + dx <= x1 and y0 + dy <= y1
        )
        length, rest = max(length, right), set()
        for x0, y0, x1, y1 in free:
            if left >= x1 or right <= x0 or bottom >= y1 or top <= y0:
                rest.add((x0, y0, x1, y1))
            else:
                around = (x0, y0, left, y1), (right, y0, x1, y1), (x0, y0, x1, bottom), (x0, top, x1, y1)
                rest.update(box for box in around if box[0] < box[2] and box[1] < box[3])
        free = [a for a in rest if not any(a != b and _holds(b, a) for b in rest)]
    return length


def _holds(outer: Box, inner: Box) -> bool:
    return outer[0] <= inner[0] and outer[1] <= inner[1] and outer[2] >= inner[2] and outer[3] >= inner[3]


def by_boxes(blanks: list[Blank]) -> float:
    boxes = (
        size_at(blank.outline, best_angle(blank.outline, STRIP)) for blank in blanks for _ in range(blank.quantity)
    )
    sizes, chance = [(length + STRIP.gap, width + STRIP.gap) for length, width in boxes], random.Random(0)
    orders = [sorted(sizes, key=key, reverse=True) for key in (math.prod, max, min, sum)]
    orders += [sorted(sizes, key=lambda size: -math.prod(size) * chance.uniform(0.7, 1.3)) for _ in range(ORDERS - 4)]
    return min(max_rects(order, STRIP.width - STRIP.gap) for order in orders) + STRIP.gap


def main() -> None:
    savings = []
    for seed in SEEDS:
        blanks, start = mixed_parts(seed), time.process_time()
        (sheet,) = nest(blanks, STRIP, THOROUGH).sheets
        seconds, boxes = time.process_time() - start, by_boxes(blanks)
        savings.append(1 - sheet.used_length / boxes)
        print(
            f"Set {seed}, {len(sheet.spots)} parts: {sheet.used_length:.0f} mm of strip in {seconds:.1f} s, "
            f"against {boxes:.0f} mm by boxes: {savings[-1]:.1%} less"
        )
    mean = sum(savings) / len(savings)
    print(f"Nesting: {mean:.1%} less strip (target: at least {TARGET:.0%}): {'met' if mean >= TARGET else 'MISSED'}")


if __name__ == "__main__":
    main()
