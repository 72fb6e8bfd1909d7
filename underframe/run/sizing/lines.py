"""The values of one choice as a search sees them: places on a line, of which some have neighbours."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from underframe.run.sizing.search import Point

_GROWTH = 3  # of the distance from one probe to the next
_SPREAD = 4  # parts into which probes cut a line that is entered from a loose place


@dataclass(frozen=True)
class Line:
    """The first `ordered` places are numbers in rising order. The rest are loose: names, or "left out"."""

    name: str  # the dotted key
    size: int
    ordered: int

    def neighbours(self, place: int) -> list[int]:
        if place >= self.ordered:
            return []
        return [other for other in (place - 1, place + 1) if 0 <= other < self.ordered]

    def probes(self, place: int) -> list[int]:
        """Few places that show the whole line, nearest first."""
        last = self.ordered - 1
        if place < self.ordered:
            along = [min(max(place + offset, 0), last) for offset in _offsets(self.ordered)]
        else:
            along = [last * part // _SPREAD for part in range(_SPREAD + 1) if self.ordered]
        places = dict.fromkeys((*along, *range(self.ordered, self.size)))
        return [other for other in places if other != place]

    def others(self, place: int) -> list[int]:
        """Every other place, nearest first."""
        return sorted((other for other in range(self.size) if other != place), key=lambda other: abs(other - place))


def _offsets(size: int) -> Iterator[int]:
    distance = 1
    while distance < size * _GROWTH:
        yield from (distance, -distance)
        distance *= _GROWTH


def moved(point: Point, axis: int, place: int) -> Point:
    return (*point[:axis], place, *point[axis + 1 :])


def position_in(text: str, key: str) -> int | None:
    """Where the text names this dotted key, and not a longer one."""
    found = re.search(rf"(?<![\w.]){re.escape(key)}(?!\w|\.\w)", text)
    return found.start() if found else None


def named_in(text: str, lines: Sequence[Line]) -> list[int]:
    """The axes whose keys the text names, in its order."""
    positions = ((position_in(text, line.name), axis) for axis, line in enumerate(lines))
    return [axis for _, axis in sorted((position, axis) for position, axis in positions if position is not None)]
