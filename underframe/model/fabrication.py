"""A weldment that was gathered from stated welds, and so knows all that its welder needs. In the weldment's axes."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from underframe.model.geometry.placement import Point
from underframe.model.parts.part import Measure
from underframe.model.parts.weldment import Member, Weld, Weldment

FACING_STOCK = 2.0  # mm on a face that is machined after welding


@dataclass(frozen=True)
class Bead:
    """How the weld metal lies on one run."""

    openings: tuple[Point, ...]  # for each stretch, the unit vector from the root through the middle of the bead
    angles: tuple[float, ...]  # and the degrees of air between the two faces
    row: tuple[int, float] | None = None  # of a stitch: how many its row has, and the gap between them
    inset: float = 0.0  # of a flare-bevel weld: how far its root lies under the tube's round corner, from its side


@dataclass(frozen=True, kw_only=True)
class LaidWeld(Weld):
    beads: tuple[Bead, ...]  # one for each run
    is_full: bool = False  # a butt weld that fuses the whole thickness, or a plug that fills its hole

    @property
    def is_flare(self) -> bool:
        return all(bead.inset for bead in self.beads)


@dataclass(frozen=True, kw_only=True)
class Location(Measure):
    """From an outermost face or edge of `datum` to one of `member`. Where it is 0, they are flush."""

    datum: str
    member: str


@dataclass(frozen=True)
class Slant:
    """The angle of a member's edge or centre line from one of the weldment's axes, as seen along another."""

    member: str
    start: Point  # the end of that line which is nearer to the weld
    end: Point
    reference: Point
    seen_along: Point

    @property
    def value(self) -> float:
        """In degrees."""
        line = np.subtract(self.end, self.start)
        rise = abs(line @ np.cross(self.seen_along, self.reference))
        return math.degrees(math.atan2(rise, line @ self.reference))


@dataclass(frozen=True, eq=False, kw_only=True)
class Fabrication(Weldment):
    """Its welds are `LaidWeld`s. Its `Location`s and `slants` fix what the members' touching faces leave free."""

    slants: tuple[Slant, ...] = ()
    facings: tuple[tuple[str, str], ...] = ()  # a milled member, and its "back" or "front", to machine after welding


def fitting_order(members: Sequence[Member], welds: Sequence[Weld]) -> list[Member]:
    """As they were stated, but each after one that it is welded to."""
    pairs = {frozenset(weld.joins) for weld in welds if not weld.on_site}
    order = list(members[:1])
    waiting = list(members[1:])
    while waiting:
        order.append(next(each for each in waiting if any({each.name, other.name} in pairs for other in order)))
        waiting.remove(order[-1])
    return order
