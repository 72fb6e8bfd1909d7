"""Where a bracket is bolted to its rail, and how thick that makes it. The right side mirrors the left."""

import math
from contextlib import suppress
from dataclasses import dataclass
from itertools import product

import underframe as uf
from underframe.assemblies.fixed_barrier import first_sizes
from underframe.assemblies.fixed_barrier.keys import FixedBarrier
from underframe.assemblies.fixed_barrier.layout import BRACKET_ROOM, Layout
from underframe.provisional import frames, r58

_MARGIN = 1.8  # bolts' diameters, from a hole's centre to the plate's edge
_BEHIND_A_CROSS_BEAM = 80.0  # mm
_STUB_ROOM = 520.0  # mm between the first bolts and the last, for a stand-off between them
_LEAST_STRETCH = 100.0  # mm
_LENGTH_STEP = 50  # mm
_BOLTED_DEPTH = 0.55  # of the rail's, from its underside
_LEAST_DEPTH = 140.0  # mm
_DEEP_GROUP = 1.15  # on the force, since the upper bolts of a deep group take little
_FEW = range(4, 17, 2)  # bolts
_MANY = range(4, 25, 2)


@dataclass(frozen=True)
class Mounting:
    """In mm and N. Places are x and z on the vehicle."""

    thread: str
    pattern: frames.BoltPattern
    places: tuple[tuple[float, float], ...]
    force: float  # the most that the test puts on one bracket
    lever: float  # from that force up to the rail's middle

    @property
    def moment(self) -> float:
        return self.force * self.lever

    @property
    def margin(self) -> float:
        return margin_for(self.thread)

    @property
    def rear(self) -> float:
        return min(x for x, _ in self.places)

    @property
    def front(self) -> float:
        return max(x for x, _ in self.places)

    @property
    def low(self) -> float:
        return min(z for _, z in self.places)

    @property
    def high(self) -> float:
        return max(z for _, z in self.places)


def margin_for(thread: str) -> float:
    return round(_MARGIN * uf.thread(thread).diameter)


def mounting_of(p: FixedBarrier, at: Layout, rail: frames.Rail) -> Mounting:
    web_y = p.frame.width / 2
    demands = r58.demands(p, setback=at.rear, clearance=at.underside, support_y=web_y, half_length=at.half_length)
    force = max(point.on_supports(web_y)["left"] for point in demands.points)
    lever = p.frame.height + p.frame.depth / 2 - at.middle
    thread = p.bolts.thread or frames.thread_for(rail)
    rearmost, foremost = _stretch(p, at, margin_for(thread))

    def pattern_of(length: float, highest: float, count: int) -> frames.BoltPattern:
        return frames.bolt_pattern(rail, thread, count, rearmost=rearmost, foremost=rearmost + length, highest=highest)

    tries = _tries(p, lever, room=math.floor(foremost - rearmost))
    chosen = (*tries[-1][:2], _FEW[0])
    for each in tries:
        with suppress(uf.InputError):  # there is no room for so many
            holes = pattern_of(*each).holes
            chosen = each
            reserve = _DEEP_GROUP if each[1] > _shallow(p) else 1.0
            if first_sizes.are_enough(p, holes, thread=thread, force=reserve * force, lever=lever):
                break
    length, highest, count = chosen
    with p.blaming(
        "bolts.count", "bolts.thread", "bolts.height", "brackets.length", "frame.cross_beam", "frame.free_from"
    ):
        pattern = pattern_of(length, highest, p.bolts.count or count)
    places = tuple((p.frame.setback + hole.from_end, p.frame.height + hole.from_underside) for hole in pattern.holes)
    return Mounting(thread=thread, pattern=pattern, places=places, force=force, lever=lever)


def _tries(p: FixedBarrier, lever: float, room: int) -> list[tuple[float, float, int]]:
    """Lengths and depths with counts of bolts, the best first: a fitter would rather have a long bracket than many."""
    has_a_stub = p.frame.shape == "I"
    shortest = math.ceil(max(first_sizes.bolted_length(lever), _STUB_ROOM * has_a_stub))
    longest = min(p.brackets.length or room, room)
    shorter = () if p.brackets.length else range(shortest, room, _LENGTH_STEP)
    few = product([*shorter, longest], [p.bolts.height or _shallow(p)], _FEW)
    many = product([longest], [p.bolts.height or p.frame.depth], _MANY)
    tries = [*few, *many]
    return [each for each in tries if each[-1] <= (p.bolts.count or each[-1])]


def _shallow(p: FixedBarrier) -> float:
    """The height up to which bolts take their full share. A stub's foot spreads the load over all of it."""
    return p.frame.depth if p.frame.shape == "I" else max(_BOLTED_DEPTH * p.frame.depth, _LEAST_DEPTH)


def _stretch(p: FixedBarrier, at: Layout, margin: float) -> tuple[float, float]:
    """The rearmost and the foremost place for a bolt, from the rail's end."""
    # No part of a bracket may stand behind the cross-member, where the ram or a car would meet it.
    rear = max(at.rear - p.frame.setback, p.frame.free_from) + margin
    front = p.frame.cross_beam - _BEHIND_A_CROSS_BEAM
    gap = margin + p.clearance.minimum
    for space in _beside_the_webs(p, at):
        start = space.low[0] - p.frame.setback - gap
        end = space.high[0] - p.frame.setback + gap
        if max(start - rear, front - end) < _LEAST_STRETCH:
            continue  # it cannot be avoided, and its check will say so
        if start - rear > front - end:
            front = min(front, start)
        else:
            rear = max(rear, end)
    return rear, front


def _beside_the_webs(p: FixedBarrier, at: Layout) -> list[r58.Space]:
    """The spaces that a bracket could meet, on either side."""
    inside = p.frame.width / 2 - BRACKET_ROOM
    outside = p.frame.width / 2 + BRACKET_ROOM
    front = p.frame.setback + p.frame.cross_beam
    top = p.frame.height + p.frame.depth
    sides = (((at.rear, inside, at.top), (front, outside, top)), ((at.rear, -outside, at.top), (front, -inside, top)))
    return [space for space in r58.spaces(p) if any(space.gap(low, high) == 0 for low, high in sides)]
