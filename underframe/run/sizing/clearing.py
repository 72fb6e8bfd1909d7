"""Goes on from hardpoints whose curves meet their targets but whose hardware fails, in few builds.

Builds are halved along the line to a variant whose hardware passes. Where that line leaves the passing region, a plane
fences the rest off. The search on the curves is then repeated inside all fences so far.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.run.sizing.judge import Depth, Judge, broken
from underframe.run.sizing.search import Lattice, Point, Score, scattered, search

_MOST_ROUNDS = 3
_HALVINGS = 4
_MOST_FOOTHOLDS = 5  # variants that are built in search of one whose hardware passes
_PROBE = 16  # a slope is taken over this part of the range
_MARGIN = 0.02  # of a check's limit, aimed inside it


@dataclass(frozen=True, eq=False)
class _Fence:
    origin: Point
    level: float  # the excess there
    slopes: Array

    def excess(self, point: Point) -> float:
        return self.level + float(self.slopes @ np.subtract(point, self.origin))


def cleared(judge: Judge, lattice: Lattice, point: Point, start: Point) -> Point:
    """The best variant that was built and passes, or else the nearest miss."""
    built = partial(judge.score, Depth.QUICK)

    def faults(at: Point) -> list[str]:
        """Those of the hardware, worst first."""
        if built(at).refusal:
            return [built(at).refusal]
        return [id for id in broken(built(at)) if id not in judge.score(Depth.CURVES, at).excess]

    def is_sound(at: Point) -> bool:
        return not judge.score(Depth.CURVES, at).refusal and not faults(at)

    def is_unmoved() -> bool:
        """A fault that is the same at two places wants other hardware, not other points. A collision has no size."""
        excess = (built(point).excess, built(start).excess)
        sized = [id for id in faults(point) if not id.startswith(("clearance.", "assembly."))]
        return point != start and any(id in excess[0] and excess[0][id] == excess[1].get(id) for id in sized)

    footholds = [start] if is_unmoved() else [start, *scattered(lattice, start)][:_MOST_FOOTHOLDS]
    safe = next(filter(is_sound, footholds), None)
    fences: list[_Fence] = []
    for _ in range(_MOST_ROUNDS):
        if safe is None or is_sound(point):
            break
        safe, beyond = _boundary(is_sound, safe, point)
        fences.append(_fence(built, lattice, safe, beyond, check=faults(beyond)[0]))
        point = search(cache(partial(_fenced, judge, fences)), lattice, safe)
    built(point)
    return min(judge.scores[Depth.QUICK], key=lambda each: built(each).rank)


def _boundary(is_sound: Callable[[Point], bool], safe: Point, beyond: Point) -> tuple[Point, Point]:
    for _ in range(_HALVINGS):
        middle = tuple((a + b) // 2 for a, b in zip(safe, beyond, strict=True))
        if is_sound(middle):
            safe = middle
        else:
            beyond = middle
    return safe, beyond


def _fence(built: Callable[[Point], Score], lattice: Lattice, safe: Point, beyond: Point, check: str) -> _Fence:
    """Where the check's own slopes reach its limit. If they would not stop `beyond`, square to the way there."""
    way = np.subtract(beyond, safe)

    def lack(at: Point) -> float:
        """As a share of the limit. A gap is linear in the points' places, and the logarithm of its use is not."""
        return 1 - math.exp(-built(at).excess[check])

    if check in built(safe).excess:
        slopes = np.zeros(len(safe))
        for axis in lattice.ordered:
            away = max(lattice.sizes[axis] // _PROBE, 1) * (-1 if way[axis] > 0 else 1)
            probe = lattice.moved(safe, axis, away)
            probe = lattice.moved(safe, axis, -away) if probe == safe else probe
            if probe != safe and check in built(probe).excess:
                slopes[axis] = (lack(probe) - lack(safe)) / (probe[axis] - safe[axis])
        fence = _Fence(safe, min(lack(safe) + _MARGIN, 0), slopes)
        if fence.excess(beyond) > 0:
            return fence
    return _Fence(safe, 0.0, way / np.square(lattice.sizes) * max(lattice.sizes))


def _fenced(judge: Judge, fences: list[_Fence], point: Point) -> Score:
    score = judge.score(Depth.CURVES, point)
    more = {f"fence {number}": fence.excess(point) for number, fence in enumerate(fences)}
    return score if score.refusal else replace(score, excess={**score.excess, **more})
