"""From a design that is refused to one that is not, which the search needs before it can measure anything."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import islice

from underframe.run.sizing.lines import Line, moved, named_in
from underframe.run.sizing.search import Point

_MOST_TRIED = 200  # at each stage
_SHORT_LINE = 24  # places; of a named key with no more than these, all are tried
_NUMBER = re.compile(r"[-−]?\d[\d. ]*")


def first_accepted(
    refusal: Callable[[Point], str], lines: Sequence[Line], start: Point, shipped: Point
) -> Point | None:
    """`refusal` is empty for a point that is accepted, and should remember its answers."""
    if not refusal(start):
        return start
    # A move that only changes the refusal may have cured the first of several, so it is followed up.
    leads = [start]
    causes = {_cause(refusal(start))}

    def named_keys() -> Iterator[Point]:
        while leads:
            point = leads.pop()
            yield from _single_moves(lines, point, named_in(refusal(point), lines))

    def shipped_values() -> Iterator[Point]:
        yield from (moved(start, axis, place) for axis, place in enumerate(shipped))
        yield shipped

    def any_key() -> Iterator[Point]:
        return _single_moves(lines, start, range(len(lines)), thorough=False)

    def pairs() -> Iterator[Point]:
        named = named_in(refusal(start), lines) or list(range(len(lines)))
        firsts = [moved(start, axis, end) for axis in named for end in _extremes(lines[axis], start[axis])]
        for axes in (named, range(len(lines))):
            for first in firsts:
                for axis in (each for each in axes if first[each] == start[each]):
                    yield from (moved(first, axis, end) for end in _extremes(lines[axis], start[axis]))

    tried = {start}
    for stage in (named_keys, shipped_values, named_keys, any_key, named_keys, pairs, named_keys):
        for point in islice((each for each in stage() if each not in tried), _MOST_TRIED):
            tried.add(point)
            if not refusal(point):
                return point
            if (cause := _cause(refusal(point))) not in causes:
                causes.add(cause)
                leads.append(point)
    return None


def _cause(refusal: str) -> str:
    return _NUMBER.sub("", refusal)


def _single_moves(lines: Sequence[Line], point: Point, axes: Sequence[int], thorough: bool = True) -> Iterator[Point]:
    """The smallest moves of all these axes before the larger ones of any."""
    moves = []
    for order, axis in enumerate(axes):
        line = lines[axis]
        places = line.others(point[axis]) if thorough and line.size <= _SHORT_LINE else line.probes(point[axis])
        moves += [(nearness, order, moved(point, axis, place)) for nearness, place in enumerate(places)]
    return (each for _, _, each in sorted(moves))


def _extremes(line: Line, place: int) -> list[int]:
    """Half-way to each end of the line, and those ends."""
    ends = (0, line.size - 1)
    places = dict.fromkeys((*((place + end) // 2 for end in ends), *ends))
    return [each for each in places if each != place]
