"""The holes on a tube's sheet: dimensioned in a view that looks into them, or else tabulated."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from underframe.export.drawing.annotations.dimensions import Span
from underframe.export.drawing.annotations.leaders import Aim, add_leader, add_size, round_circle
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.parts.templates import long_point
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.panels import Panel, fits_table, table
from underframe.export.drawing.views.view import Break, Sight, View
from underframe.model.geometry.placement import Array, Point, Z, as_point, unit
from underframe.model.parts.milled import Drilling
from underframe.model.parts.tube import Tube
from underframe.model.parts.tube_holes import Passage, passages

_MOST_STATIONS = 8  # places along the tube; more are easier to read from a table
_SAME = 1e-6


@dataclass(frozen=True)
class Holes:
    """A tube's holes, by the way in which each is shown."""

    tube: Tube
    in_views: dict[Sight, list[Passage]]
    in_ends: list[Drilling]  # on the axis of a straight length
    tabulated: list[Passage]  # square to a straight
    others: list[Drilling]

    @staticmethod
    def of(tube: Tube, sights: Sequence[Sight]) -> "Holes":
        """Each goes to the first of `sights` that looks into it."""
        holes = Holes(tube, defaultdict(list), in_ends=[], tabulated=[], others=[])
        crossing = []
        for hole in tube.holes:
            found = passages(tube, hole)
            if found and all(passage.is_square for passage in found):
                crossing += found
            else:
                (holes.in_ends if _is_in_an_end(tube, hole) else holes.others).append(hole)
        is_plain = not tube.elbows and len({round(each.mouth[2], 2) for each in crossing}) <= _MOST_STATIONS
        for passage in sorted(crossing, key=lambda each: (each.straight, round(each.mouth[2], 2))):
            sight = next((sight for sight in sights if is_plain and _looks_into(tube, sight, passage)), None)
            (holes.in_views[sight] if sight else holes.tabulated).append(passage)
        return holes

    def stretches(self, sight: Sight) -> Iterator[Break]:
        """Of a straight tube, along a view: where it must not be broken."""
        for hole in self.tube.holes:
            ends = [
                self.tube.straights[0].frame.point(end) for each in passages(self.tube, hole) for end in each.walls[0]
            ]
            ends = ends or [hole.start, as_point(hole.start + unit(hole.direction) * (hole.depth or 0))]
            along = [sight.flat(end).real for end in ends]
            yield (min(along) - hole.diameter, max(along) + hole.diameter)

    def spans(self, view: View) -> Iterator[Span]:
        """From the tip of end A; and across, from the heel, the web or the underside, or from a round one's axis."""
        tube = self.tube
        frame = tube.straights[0].frame
        tip = tube.ends[0].frame.point(long_point(tube, tube.ends[0]))
        across = np.array(frame.inverse().direction(view.sight.up))
        half = np.array([tube.section.width, tube.section.height, 0]) / 2
        datum = np.zeros(3) if tube.section.is_round else -half
        stations = defaultdict(list)
        lines = defaultdict(list)
        for passage in self.in_views.get(view.sight, ()):
            stations[round(passage.mouth[2], 2)].append(frame.point(passage.mouth))
            lines[round(passage.mouth @ across, 2)].append(frame.point(passage.mouth))
        edge = [frame.point((datum[0], datum[1], z)) for z in _plain_length(tube)]
        yield from (Span([tip], centres, frame.direction(Z), side=-1j, decimals=1) for centres in stations.values())
        yield from (Span(edge, centres, view.sight.up, decimals=1) for centres in lines.values())

    def draw_axes(self, view: View) -> None:
        for passage in (*self.tabulated, *(each for group in self.in_views.values() for each in group)):
            frame = self.tube.straights[passage.straight].frame
            start, end = (view.sight.flat(frame.point(each)) for each in (passage.mouth, passage.walls[-1][1]))
            if view.sight.looks_along(passage.hole.direction):
                view.cross(start, passage.hole.diameter / 2)
            else:
                view.axis(start, end)

    def call_out(self, view: View) -> None:
        alike = defaultdict(list)
        for passage in self.in_views.get(view.sight, ()):
            alike[passage.hole.diameter, passage.hole.fit, _extent(self.tube, passage), _more(passage.hole)].append(
                passage
            )
        for (diameter, fit, extent, more), group in alike.items():
            # Holes of one size that differ in another way cannot share a leader.
            is_unique = sum(key[0] == diameter for key in alike) == 1
            for shared in [group] if is_unique else [[each] for each in group]:
                form = " ".join(filter(None, [f"{len(shared)}×" * (len(shared) > 1), "Ø<>", fit]))
                centres = (view.sight.flat(each.hole.start) for each in shared)
                aims = [aim for centre in centres for aim in round_circle(view, centre, diameter / 2)]
                add_size(view, "diameter", diameter, form, aims, extent, *more)

    def name_the_rest(self, view: View) -> None:
        """In the main view."""
        for hole in self.in_ends:
            mouth, depth = _in_an_end(self.tube, hole)
            extent = "right through" if depth is None else f"{number(depth)} deep"
            add_leader(view, [Aim(view.at(mouth))], callout(_size(hole), f"on the axis, {extent}", *_more(hole)))
        numbered = list(enumerate(self.tabulated, 1))
        for index, passage in numbered if len(numbered) <= _MOST_STATIONS else (numbered[0], numbered[-1]):
            mouth = self.tube.straights[passage.straight].frame.point(passage.mouth)
            add_leader(view, [Aim(view.at(mouth))], callout(f"H{index}"))

    def panels(self) -> list[Panel]:
        tube = self.tube
        rows = [(f"H{index}", *_row(tube, passage)) for index, passage in enumerate(self.tabulated, 1)]
        header = ("Hole", "Size", "At", "Drilled from", "Off the centre line", "Depth")
        others = [_other_row(tube, hole) for hole in self.others]
        title = "Other holes, from the centre line at the tip of end A: towards B, towards 90°, towards the top line"
        return [
            *table("Holes, along the centre line from the ends' tips", header, rows),
            *table(title, ("Size", "Start", "Direction", "Depth from the start"), others),
            *fits_table((hole.diameter, hole.fit) for hole in tube.holes),
        ]


def clock(x: float, y: float) -> float:
    """Degrees clockwise from the top line, looking from end A towards end B, of a direction in the section's plane."""
    return round(math.degrees(math.atan2(-x, y)), 1) % 360


def _looks_into(tube: Tube, sight: Sight, passage: Passage) -> bool:
    """And shows the faces square on, so that the hole can be dimensioned from an edge."""
    if not sight.looks_along(passage.hole.direction):
        return False
    if not tube.section.is_round and np.abs(passage.direction).max() < 1 - _SAME:
        return False
    return passage.is_clear or np.dot(passage.direction, tube.straights[0].frame.inverse().direction(sight.towards)) < 0


def _plain_length(tube: Tube) -> tuple[float, float]:
    """The stretch of a straight tube that its end cuts leave whole."""
    first, last = (float(end.reach(tube.rim_at(end)).min()) for end in tube.ends)
    return (-first, tube.straights[0].length + last)


def _is_in_an_end(tube: Tube, hole: Drilling) -> bool:
    to_straight = tube.straights[0].frame.inverse()
    off_axis = [*to_straight.point(hole.start)[:2], *to_straight.direction(unit(hole.direction))[:2]]
    return not tube.elbows and bool(np.abs(off_axis).max() < _SAME) and not any(tube.cuts)


def _in_an_end(tube: Tube, hole: Drilling) -> tuple[Point, float | None]:
    """Its mouth, and its depth from there unless it goes through."""
    direction = unit(hole.direction)
    near, far = sorted(float(np.subtract(point, hole.start) @ direction) for point in tube.path)
    depth = None if hole.depth is None or hole.depth > far - _SAME else hole.depth - near
    return as_point(hole.start + direction * near), depth


def _size(hole: Drilling) -> str:
    return f"Ø{number(hole.diameter)} {hole.fit}".strip()


def _more(hole: Drilling) -> tuple[str, ...]:
    words = (hole.thread and f"tap {hole.thread}", hole.position and f"position Ø{number(hole.position, 3)}")
    return tuple(each for each in words if each)


def _extent(tube: Tube, passage: Passage) -> str:
    if passage.is_blind:
        return f"{number(passage.depth)} deep"
    wall = "wall" if tube.section.is_hollow else "flange"
    if len(passage.walls) > 1:
        return f"through both {wall}s"
    return "through" if passage.is_clear else f"through one {wall}"


def _station(tube: Tube, passage: Passage) -> str:
    """From a place on the hole's own straight, so that it can be measured after bending."""
    along = float(passage.mouth[2])
    if passage.straight == 0:
        return f"{number(along + tube.overhang(tube.ends[0]), 1)} from A"
    if passage.straight == len(tube.elbows):
        return f"{number(tube.straights[-1].length - along + tube.overhang(tube.ends[1]), 1)} from B"
    return f"{number(along, 1)} past the end of B{passage.straight}"


def _row(tube: Tube, passage: Passage) -> tuple[str, ...]:
    way = passage.direction[:2]
    aside = passage.mouth[:2] - way * (passage.mouth[:2] @ way)
    offset = round(float(np.linalg.norm(aside)), 1)
    return (
        ", ".join([_size(passage.hole), *_more(passage.hole)]),
        _station(tube, passage),
        f"{number(clock(*-way), 1)}°",
        f"{number(offset, 1)} towards {number(clock(*aside), 1)}°" if offset else "",
        _extent(tube, passage),
    )


def _other_row(tube: Tube, hole: Drilling) -> tuple[str, ...]:
    def written(vector: Array, decimals: int) -> str:
        return ", ".join(number(float(each), decimals) for each in (vector[2], -vector[0], vector[1]))

    to_straight = tube.straights[0].frame.inverse()
    start = np.add(to_straight.point(hole.start), (0, 0, tube.overhang(tube.ends[0])))
    direction = unit(to_straight.direction(hole.direction))
    depth = "through" if hole.depth is None else number(hole.depth)
    return (", ".join([_size(hole), *_more(hole)]), written(start, 2), written(direction, 4), depth)
