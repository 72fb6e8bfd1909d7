"""Tabs and slots, which hold laser-cut plates in place for welding without a jig."""

from dataclasses import dataclass

import underframe as uf
from underframe.provisional import outlines

_RECESS = 0.25  # share of the slot's depth that the tab leaves empty


@dataclass(frozen=True, kw_only=True)
class Tabs:
    """A row of tabs along x on the edge of one plate, and their slots in another."""

    centres: tuple[float, ...]
    width: float
    thickness: float  # of both plates
    play: float

    def edge(self, y: float, outwards: int) -> list[outlines.Point2]:
        """The corners that the tabs add to an anticlockwise outline's edge at `y`. `outwards` is ±1."""
        tip = y + outwards * self.thickness * (1 - _RECESS)
        corners = []
        for centre in sorted(self.centres):
            left = centre - self.width / 2
            right = centre + self.width / 2
            corners += [(left, y), (left, tip), (right, tip), (right, y)]
        return corners[::-outwards]

    def slots(self, y: float) -> tuple[outlines.Contour, ...]:
        """Centred on the line at `y`."""
        return tuple(uf.rectangle(self.width + self.play, self.thickness + self.play, x=x, y=y) for x in self.centres)
