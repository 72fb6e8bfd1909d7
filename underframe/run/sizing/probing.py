"""Which choices to move, and to where, to find what mends a check that nothing estimates."""

import re
from collections.abc import Callable, Collection, Iterator, Sequence

from underframe.run.sizing.lines import Line, moved, named_in
from underframe.run.sizing.search import Point, Score

_STRIDE = 6  # a probe goes this part of its line
_PROBES_A_CHOICE = 2


def probes(
    words: str,
    lines: Sequence[Line],
    point: Point,
    start: Point,
    score: Callable[[Point], Score],
    skipped: Collection[int],
) -> Iterator[tuple[int, list[Point]]]:
    """The likeliest axis first, each with the points to try until one helps. `words` are the failure's."""
    named = named_in(words, lines)
    stems = _stems(words)

    def likelihood(axis: int) -> tuple[bool, int, bool]:
        shared = len(_stems(lines[axis].name) & stems)
        has_moved = point[axis] != start[axis]
        return axis in named, shared + has_moved, has_moved

    for axis in sorted((each for each in range(len(lines)) if each not in skipped), key=likelihood, reverse=True):
        others = _others(lines[axis], axis, point, score)
        back = [moved(point, axis, start[axis])] if point[axis] != start[axis] else []
        accepted = [each for each in dict.fromkeys((*back, *others)) if not score(each).refusal]
        if accepted:
            yield axis, accepted[:_PROBES_A_CHOICE]


def _stems(text: str) -> set[str]:
    """So that the table `arms` is found in a message about "arm-left"."""
    return {word.removesuffix("s") for word in re.findall(r"[a-z]{3,}", text.lower())}


def _others(line: Line, axis: int, point: Point, score: Callable[[Point], Score]) -> list[Point]:
    """The heavier first, since it is likelier to be the stronger."""
    place = point[axis]
    if place >= line.ordered:
        others = [moved(point, axis, other) for other in line.probes(place)]
        return sorted(others, key=lambda each: score(each).rank)
    stride = max(line.ordered // _STRIDE, 1)
    others = []
    for sign in (1, -1):
        places = (min(max(place + sign * distance, 0), line.ordered - 1) for distance in (stride, 1))
        candidates = (moved(point, axis, other) for other in places if other != place)
        others += [each for each in candidates if not score(each).refusal][:1]
    return sorted(others, key=lambda each: -score(each).objective)
