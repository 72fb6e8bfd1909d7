"""Chooses where to bolt to a rail's web, for a force in its plane."""

import math
from collections import Counter
from dataclasses import dataclass

import numpy as np

from underframe.joining.bolts.existing_holes import LEAST_CLEARANCE, suits
from underframe.model.connections.component import Component, Feature
from underframe.model.errors import ShapeError, require_type
from underframe.model.geometry.placement import Array
from underframe.model.parts.part import of_kind
from underframe.model.parts.rail import LEAST_PLAY, Rail, WebHole
from underframe.parts.fasteners import spanner_diameter
from underframe.standards import bolts
from underframe.standards.bolts import Thread
from underframe.strength.connections.bolts.bolt_formulas import LEAST_EDGE, LEAST_GAUGE

_THREADS = ("M6", "M8", "M10", "M12", "M14", "M16", "M18", "M20", "M22", "M24")
_NEW_END_DISTANCE = 2.0  # holes. At EN 1993-1-8's least, 1.2, a hole bears only 40 % of what it could
_FINE_STEP = 5  # mm between the places that are tried among existing holes
_SLACK = 1e-6  # mm


@dataclass(frozen=True)
class BoltPattern:
    """The holes for one group of bolts in a web, from the rear and from below. `new` are those of them to drill."""

    holes: tuple[WebHole, ...]
    new: tuple[WebHole, ...]

    def on(self, rail: Component) -> tuple[Feature, ...]:
        """As places on that rail's face "web", for `a.bolt`. It may be the left rail or the right."""
        web = rail["web"]
        points = [of_kind(rail.part, Rail).point_at(hole.place) for hole in self.holes]
        return tuple(web.moved(x, y) for x, y, _ in web.frame.placement.local(rail.placement.apply(points)))


@dataclass(frozen=True)
class _Area:
    """Where a bolt's centre may be, in mm from the rail's rear end and underside."""

    rear: float
    front: float
    low: float
    high: float

    def holds(self, hole: WebHole) -> bool:
        return self.rear <= hole.from_end <= self.front and self.low <= hole.from_underside <= self.high

    def within(self, rail: Rail, *, end: float, edge: float) -> "_Area":
        return _Area(
            rear=max(self.rear, end),
            front=min(self.front, rail.length - end),
            low=max(self.low, edge),
            high=min(self.high, rail.section.height - edge),
        )


def thread_for(rail: Rail, least: str = "M12") -> str:
    """The coarse thread that suits most of the rail's existing holes, or else its maker's largest hole.

    Holes that are too small for `least` are passed over.
    """
    threads = [each for each in map(bolts.thread, _THREADS) if each.diameter >= bolts.thread(least).diameter]
    suited: Counter[Thread] = Counter()
    for diameter, count in Counter(hole.diameter for hole in rail.existing).items():
        for thread in [each for each in threads if suits(each, diameter)][-1:]:
            suited[thread] += count
    if suited:
        return max(suited, key=lambda thread: (suited[thread], thread.diameter)).name
    allowed = [each.name for each in threads if each.diameter + LEAST_PLAY <= rail.rules.largest_hole]
    return allowed[-1] if allowed else least


def bolt_pattern(
    rail: Rail,
    thread: str,
    count: int,
    *,
    foremost: float,
    rearmost: float = 0.0,
    lowest: float = 0.0,
    highest: float = math.inf,
) -> BoltPattern:
    """The places for `count` bolts in a web that best carry a moment: the corners and the ends first.

    The limits are for the bolts' centres, in mm from the rail's rear end and up from its underside. Existing holes
    are taken wherever they can serve. New ones make up the count, and keep the maker's rules.
    """
    require_type("the rail of a bolt pattern", rail, Rail, "what frame_rail returns")
    if count < 1:
        raise ShapeError(f"a bolt pattern needs one bolt or more, not {count}.")
    size = bolts.thread(thread)
    asked = _Area(rearmost, foremost, lowest, highest)
    serving = _serving(rail, size, asked)
    taken = _spread(_places(serving), count, fixed=_places([]), spacing=0.0)
    existing = [serving[index] for index in taken]
    new = _new_holes(rail, size, asked, count - len(existing), beside=existing) if len(existing) < count else []
    if len(existing) + len(new) < count:
        raise ShapeError(_no_room(rail, size, asked, count, found=len(existing) + len(new)))
    return BoltPattern(tuple(sorted([*existing, *new])), tuple(sorted(new)))


def _seat_edge(rail: Rail, thread: Thread) -> float:
    """From a flange's outer face to the nearest bolt whose washer lies flat, and whose spanner clears the corner."""
    radius = rail.section.root_radius
    above_washer = max(radius - thread.washer_thickness, 0)
    corner_left = radius - math.sqrt(radius**2 - above_washer**2)
    room = max(radius + thread.washer_diameter / 2, corner_left + spanner_diameter(thread) / 2 + LEAST_CLEARANCE)
    return rail.section.flange_thickness + room


def _serving(rail: Rail, thread: Thread, asked: _Area) -> list[WebHole]:
    """The existing holes that suit the bolt, have room round them, and are not crowded by another hole."""
    edge = _seat_edge(rail, thread)
    places = _places(rail.existing)
    diameters = np.array([hole.diameter for hole in rail.existing])
    serving = []
    for hole in (each for each in rail.existing if asked.holds(each) and suits(thread, each.diameter)):
        area = asked.within(rail, end=LEAST_EDGE * hole.diameter, edge=edge)
        distances = np.linalg.norm(places - hole.place, axis=1)
        widest = max(hole.diameter, thread.clearance_hole)  # the part that is bolted on has the second
        is_near = distances < LEAST_GAUGE * np.maximum(diameters, widest)
        if area.holds(hole) and is_near.sum() == 1:
            serving.append(hole)
    return serving


def _new_holes(rail: Rail, thread: Thread, asked: _Area, count: int, *, beside: list[WebHole]) -> list[WebHole]:
    """As many of `count` as there is room for: in rows and columns if they can be, and else wherever they fit."""
    diameter = rail.new_hole_for(thread)
    if diameter > rail.rules.largest_hole:
        return []
    end = max(_NEW_END_DISTANCE * diameter, rail.rules.edge)
    area = asked.within(rail, end=end, edge=max(rail.rules.edge, _seat_edge(rail, thread)))
    spacing = math.ceil(max(rail.rules.spacing, LEAST_GAUGE * thread.clearance_hole))
    found: list[list[WebHole]] = []
    for step in (spacing, _FINE_STEP):
        columns = _from_both_ends(area.rear, area.front, step)
        places = np.array([(x, z) for x in columns for z in _evenly(area.low, area.high, step)]).reshape(-1, 2)
        for hole in rail.existing:
            least = max(rail.rules.spacing, LEAST_GAUGE * max(hole.diameter, thread.clearance_hole))
            places = places[np.linalg.norm(places - hole.place, axis=1) >= least]
        chosen = places[_spread(places, count, fixed=_places(beside), spacing=spacing)]
        found.append([WebHole(x, z, diameter) for x, z in chosen.tolist()])
        if len(chosen) == count:
            break
    return max(found, key=len)


def _evenly(low: float, high: float, step: int) -> list[float]:
    """Whole millimetres from `low` to `high`, `step` or more apart."""
    first = math.ceil(low - _SLACK)
    span = math.floor(high + _SLACK) - first
    gaps = span // step
    return [float(first + span * index // max(gaps, 1)) for index in range(gaps + 1)]


def _from_both_ends(low: float, high: float, step: int) -> list[float]:
    """As many as `_evenly`, but just `step` apart, with what is over in the middle."""
    even = _evenly(low, high, step)
    half = (len(even) + 1) // 2
    rear = [even[0] + index * step for index in range(half)]
    return rear + [even[-1] - index * step for index in reversed(range(len(even) - half))]


def _places(holes: tuple[WebHole, ...] | list[WebHole]) -> Array:
    return np.array([hole.place for hole in holes]).reshape(-1, 2)


def _spread(places: Array, count: int, *, fixed: Array, spacing: float) -> list[int]:
    """Up to `count` of the places. Each adds most to the polar moment: it is the furthest from the middle so far."""
    chosen: list[int] = []
    is_free = np.full(len(places), True)
    while len(chosen) < count and is_free.any():
        so_far = np.vstack([fixed, places[chosen]])
        middle = (so_far if len(so_far) else places).mean(axis=0)
        reaches = np.round(np.linalg.norm(places - middle, axis=1), 6)
        chosen.append(int(np.where(is_free, reaches, -1).argmax()))
        is_free &= np.linalg.norm(places - places[chosen[-1]], axis=1) > max(spacing - _SLACK, 0)
    return chosen


def _no_room(rail: Rail, thread: Thread, asked: _Area, count: int, *, found: int) -> str:
    stretch = f"from {asked.rear:g} to {min(asked.front, rail.length):g} mm ahead of its rear end"
    cause = f"the rail has room for {found or 'none'} of {count} bolts {thread.name}, {stretch}"
    remedies = [f"{found} bolts"] if found else []
    if rail.new_hole_for(thread) > rail.rules.largest_hole:
        cause += f", since its maker allows no new hole over Ø{rail.rules.largest_hole:g}"
    elif not found and any(map(asked.holds, rail.existing)):
        cause += ", since its existing holes there do not serve, and leave no room for new ones"
    if (suited := thread_for(rail, least=_THREADS[0])) != thread.name:
        remedies.append(suited)
    return f"{cause}. Try {', or '.join([*remedies, 'a longer stretch of the rail'])}."
