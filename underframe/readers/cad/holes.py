"""The parts that the chosen contours make, with their holes."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

import shapely

from underframe.model.errors import InputError
from underframe.model.geometry.contour import Edge
from underframe.readers.cad.account import Account
from underframe.readers.cad.dxf_curves import Curves
from underframe.readers.cad.loops import Loop
from underframe.readers.cad.pens import Pen
from underframe.readers.cad.tracing import WIDEST_GAP

_COUNTERSINK_RADIUS = 20.0  # mm at most, of two circles that are taken for one hole
_COUNTERSINK_RIM = 8.0  # mm at most
_LETTER = 40.0  # mm across, up to which a hole holds no part, but only the middle of an O
_ARROWHEAD = 8.0  # mm long at most


def pens_of(loops: Sequence[Loop], found: Curves) -> dict[Loop, set[Pen]]:
    """What each of the loops, and of those within them, is drawn with."""
    every = [each for loop in loops for each in loop.with_all_within()]
    if len(pens := set(found.pens)) == 1:
        return dict.fromkeys(every, pens)
    tree = shapely.STRtree(shapely.points([curve[0].at(0.5) for curve in found.curves]))
    drawn = defaultdict(set)
    for index, curve in tree.query([loop.polygon.exterior for loop in every], "dwithin", WIDEST_GAP).T.tolist():
        drawn[every[index]].add(found.pens[curve])
    return drawn


def without_arrowheads(loops: Sequence[Loop], loose: Sequence[Edge], account: Account) -> None:
    """Takes out of the loops the small triangles that a line leads to, as exploded dimensions leave them."""
    ends = shapely.STRtree([shapely.Point(point) for edge in loose for point in (edge.start, edge.end)])

    def is_arrowhead(loop: Loop) -> bool:
        is_triangle = [bulge for _, _, bulge in loop.contour.vertices] == [0, 0, 0]
        return is_triangle and max(loop.size) <= _ARROWHEAD and len(ends.query(loop.polygon, "dwithin", WIDEST_GAP)) > 0

    places = []
    for loop in (each for outer in loops for each in outer.with_all_within()):
        places += [each.corner for each in loop.inner if is_arrowhead(each)]
        loop.inner = [each for each in loop.inner if not is_arrowhead(each)]
    account.tell("left out {}", "arrowhead", places)


def parts_of(loops: Sequence[Loop], pens: Mapping[Loop, set[Pen]], account: Account) -> tuple[list[Loop], list[Edge]]:
    """Each part with its holes as `inner`, largest first; and the circles that are to be marked."""
    _require_apart([each for loop in loops for each in loop.with_all_within()], account)
    parts = list(loops)
    counterbores = []
    slugs = []
    for part in parts:  # which grows by the parts that lie in holes
        for index, hole in enumerate(part.inner):
            if hole.is_ring and _is_counterbore(hole, part, pens, account):
                counterbores.append(hole)
                part.inner[index] = hole.inner[0]
            elif max(hole.size) <= _LETTER:
                slugs += hole.inner
            else:
                parts += hole.inner
    account.tell(
        "marked the larger of two circles at {}, and cut the smaller", "hole", [c.corner for c in counterbores]
    )
    advice = ". If it is engraving, give its layer or colour with --mark"
    account.tell("left out {} that would fall out of a small hole", "island", [slug.corner for slug in slugs], advice)
    islands = [part.corner for part in parts[len(loops) :]]
    account.tell("took what lies inside a hole for {}", "part", islands, ". If the drawing has a frame, give --frame")
    parts.sort(key=lambda part: (-round(part.contour.area, 3), part.contour.bounds))
    return parts, [edge for each in counterbores for edge in each.contour.edges()]


def _is_counterbore(hole: Loop, part: Loop, pens: Mapping[Loop, set[Pen]], account: Account) -> bool:
    small = hole.inner[0]
    if small.inner:
        return False
    if pens[hole].isdisjoint(pens[small] | pens[part]):
        return True
    if max(hole.size) / 2 <= min(_COUNTERSINK_RADIUS, max(small.size) / 2 + _COUNTERSINK_RIM):
        raise InputError(
            f"the hole at {account.place(small.corner)} is drawn as two circles, like a countersink or a thread. "
            "Keep only the one to be cut, or put the larger on a layer of its own."
        )
    return False


def _require_apart(loops: Sequence[Loop], account: Account) -> None:
    for polygon in (loop.polygon for loop in loops if not loop.polygon.is_valid):
        x, y = map(float, shapely.is_valid_reason(polygon).rstrip("]").partition("[")[2].split()[:2])
        raise InputError(f"a contour crosses itself at {account.place((x, y))}.")
    rings = [loop.polygon.exterior for loop in loops]
    for first, second in shapely.STRtree(rings).query(rings, "intersects").T.tolist():
        if first != second:
            x, y = shapely.get_coordinates(rings[first].intersection(rings[second]))[0].tolist()
            raise InputError(f"two contours cross or touch at {account.place((x, y))}.")
