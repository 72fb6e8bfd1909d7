"""The lines that are part of no contour. Some are plainly not to be cut; any other may be a part with a gap."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import KDTree

from underframe.model.errors import InputError
from underframe.model.geometry.chaining import TOUCHING, chained, groups_of
from underframe.model.geometry.contour import Contour, Edge, Point2
from underframe.model.geometry.edges import share_at
from underframe.model.shortening import first_of
from underframe.readers.cad.account import MOST_NAMED, Account, counted
from underframe.readers.cad.frames import enclosures
from underframe.readers.cad.junctions import ends_of, line_of
from underframe.readers.cad.loops import Loop
from underframe.readers.cad.tracing import WIDEST_GAP, is_straight

SPECK = 1.0  # mm, the length of an open curve too short to be a part or a hole
_NEAR = WIDEST_GAP + 0.01  # mm, with room for an arc's chords
_SHORT_OF_EDGE = 2.0  # mm by which a bend line may stop short
_CENTRE_MARK_REACH = 10.0  # mm beyond its circle
_THREAD_SWEEP = math.radians(225)  # at least, of the three-quarter circle round a tapped hole
_THREAD_DEPTH = 1.4  # at most: its radius over the hole's
_LETTERING = 0.1  # share of the largest view's area
_NARROW_GAP = 0.2  # share of a curve's length

Chain = Sequence[Edge]


def settle_open_curves(
    parts: Sequence[Loop], loose: Sequence[Edge], account: Account, *, is_drawing: bool, skip_open: bool
) -> None:
    """Leaves out, with a note, what is not to be cut, and refuses the rest unless `skip_open`."""
    metal = _Metal(parts, _runs(loose))
    kinds = defaultdict(list)
    for run in metal.runs:
        kinds[metal.kind_of(run)].append(run)
    chains = _chains(kinds[""])
    specks = [chain[0].start for chain in chains if _length(chain) <= SPECK]
    chains = [chain for chain in chains if _length(chain) > SPECK]
    apart = {chain for chain in chains if is_drawing and metal.is_annotation(chain)}
    if doubtful := [chain for chain in chains if chain not in apart]:
        opened = _named(doubtful, account)
        if not skip_open:
            raise InputError(
                f"has {opened}. Close each gap, widen --join, or give --skip-open if they are not to be cut."
            )
        account.notes.append(f"left out {opened}")

    def middles(kind: str) -> list[Point2]:
        return [run.at(0.5) for run in kinds[kind]]

    account.repaired("removed {} beside a contour", "doubled line", middles("double"))
    account.repaired("trimmed {}", "long overshoot", middles("overshoot"))
    account.repaired(f"removed {{}} of up to {SPECK:g} mm", "stray line", specks)
    account.tell(
        "left out {} from edge to edge, as a bend line or one that panels share", "solid line", middles("bend")
    )
    account.tell("left out {} of centre marks", "line", middles("centre"))
    account.tell("left out {} round a tapped hole", "arc", middles("thread"))
    if apart:
        account.notes.append(
            f"left out {counted(len(apart), 'open curve')} of the frame, the dimensions and other views"
        )


def require_plain_holes(
    parts: Sequence[Loop], loose: Sequence[Edge], pieced: Collection[Contour], account: Account
) -> None:
    """A hole that had to be found among branching lines may be only a field between bend lines."""
    ends = shapely.STRtree([shapely.Point(point) for point in ends_of(loose)])
    for hole in (hole for part in parts for hole in part.inner if hole.contour in pieced and not hole.circle):
        for end in ends.query(hole.polygon.exterior, "dwithin", _NEAR).tolist():
            edge = loose[end // 2]
            if hole.polygon.contains(shapely.Point(edge.at(0.5))) or _continues(edge, hole.contour):
                where = account.place(edge.end if end % 2 else edge.start)
                raise InputError(f"its contours branch at {where}. Leave one way round each part and hole.")


class _Metal:
    """The parts, and what a line is by how it lies on them."""

    def __init__(self, parts: Sequence[Loop], runs: list[Edge]) -> None:
        self.parts = parts
        self.runs = runs
        self.loops = [loop for part in parts for loop in (part, *part.inner)]
        self.rings = shapely.STRtree([loop.polygon.exterior for loop in self.loops])
        self.outlines = shapely.STRtree([part.polygon for part in parts])
        self.areas = shapely.STRtree([loop.polygon for loop in self.loops])
        self.lines = shapely.STRtree([line_of(run) for run in runs])

    @cached_property
    def arcs(self) -> list[Edge]:
        return [edge for loop in self.loops for edge in loop.contour.edges() if edge.bulge]

    @cached_property
    def centres(self) -> shapely.STRtree:
        return shapely.STRtree([shapely.Point(arc.centre) for arc in self.arcs])

    def kind_of(self, run: Edge) -> str:
        """Empty if there is no telling."""
        if run.length <= SPECK:
            return ""
        probes = [shapely.Point(run.at(share)) for share in np.linspace(0, 1, 9).tolist()]
        if all(len(self.rings.query(probe, "dwithin", _NEAR)) for probe in probes):
            return "double"
        if run.bulge:
            return "thread" if self._is_thread(run) else ""
        if self._is_centre_mark(run):
            return "centre"
        if not any(map(self._covers, probes[1:-1])):
            touched = self.rings.query(line_of(run), "dwithin", _NEAR)
            return "overshoot" if any(_continues(run, self.loops[index].contour) for index in touched) else ""
        is_held = self._is_held(run, run.start) and self._is_held(run, run.end)
        return "bend" if is_held and not self._is_slit(run) else ""

    def is_annotation(self, chain: Chain) -> bool:
        """A leader, or else clear of the parts and neither a flange of one nor a larger part with a gap."""
        ends = (chain[0].start, chain[-1].end)
        if any(self._covers(shapely.Point(edge.at(0.5))) for edge in chain):
            return sum(not len(self.outlines.query(shapely.Point(end), "dwithin", _NEAR)) for end in ends) == 1
        if is_straight(chain):
            return True
        if all(len(self.rings.query(shapely.Point(end), "dwithin", _NEAR)) for end in ends):
            return False
        is_larger = _hull([chain]).area > max((part.polygon.area for part in self.parts), default=0.0)
        return not (is_larger and math.dist(*ends) < _NARROW_GAP * _length(chain))

    def _covers(self, point: shapely.Point) -> bool:
        return len(self.areas.query(point, "within")) % 2 == 1

    def _centres_in_line(self, run: Edge) -> Iterator[Edge]:
        reach = max(_CENTRE_MARK_REACH, run.length)
        for index in self.centres.query(line_of(run), "dwithin", reach).tolist():
            arc = self.arcs[index]
            if math.dist(arc.centre, run.at(share_at(run, arc.centre))) <= _NEAR:
                yield arc

    def _has_opposite(self, run: Edge, centre: Point2) -> bool:
        """Whether another line goes on beyond the centre."""
        nearer = complex(*min(run.start, run.end, key=lambda end: math.dist(end, centre)))
        opposite = 2 * complex(*centre) - nearer
        return len(self.lines.query(shapely.Point(opposite.real, opposite.imag), "dwithin", _NEAR)) > 0

    def _is_centre_mark(self, run: Edge) -> bool:
        for arc in self._centres_in_line(run):
            is_through = 0 <= share_at(run, arc.centre) <= 1
            farthest = max(math.dist(arc.centre, end) for end in (run.start, run.end))
            is_short = farthest <= 2 * arc.radius + _CENTRE_MARK_REACH
            is_round = abs(arc.sweep) > math.pi - _NEAR  # a hole or a slot's end, not a rounded corner
            if (is_through and (is_short or is_round)) or (is_short and self._has_opposite(run, arc.centre)):
                return True
        return False

    def _is_slit(self, run: Edge) -> bool:
        """A clamp is slit along one radius, from its bore to its edge."""
        for end in (run.start, run.end):
            for index in self.rings.query(shapely.Point(end), "dwithin", _NEAR).tolist():
                if (circle := self.loops[index].circle) and self.loops[index] not in self.parts:
                    is_radial = math.dist(circle[0], run.at(share_at(run, circle[0]))) <= _NEAR
                    if is_radial and not self._has_opposite(run, circle[0]):
                        return True
        return False

    def _is_thread(self, run: Edge) -> bool:
        about = (self.arcs[index] for index in self.centres.query(shapely.Point(run.centre), "dwithin", _NEAR))
        return abs(run.sweep) > _THREAD_SWEEP and any(1 < run.radius / arc.radius < _THREAD_DEPTH for arc in about)

    def _is_held(self, run: Edge, end: Point2) -> bool:
        """Whether the end is at an edge, off the metal, or on the middle of another line."""
        point = shapely.Point(end)
        if not self._covers(point) or len(self.rings.query(point, "dwithin", min(_SHORT_OF_EDGE, run.length / 20))):
            return True
        others = (self.runs[index] for index in self.lines.query(point, "dwithin", _NEAR))
        return any(min(math.dist(end, other.start), math.dist(end, other.end)) > SPECK for other in others)


def _runs(edges: Sequence[Edge]) -> list[Edge]:
    """With the pieces of one line, or of one arc, made into one edge."""
    if not edges:
        return []
    touching = KDTree(ends_of(edges)).query_pairs(TOUCHING)
    pairs = [(a // 2, b // 2) for a, b in touching if _are_one_curve(edges[a // 2], edges[b // 2])]
    groups = defaultdict(list)
    for edge, number in zip(edges, groups_of(len(edges), pairs), strict=True):
        groups[number].append(edge)
    runs: list[Edge] = []
    for group in groups.values():
        for chain in _chains(group) if len(group) > 1 else [tuple(group)]:
            whole = Edge(chain[0].start, chain[-1].end, math.tan(sum(edge.sweep for edge in chain) / 4))
            is_sound = math.dist(whole.start, whole.end) > _NEAR and (whole.bulge or is_straight(chain))
            runs += [whole] if is_sound else chain
    return runs


def _are_one_curve(first: Edge, second: Edge) -> bool:
    if first.bulge or second.bulge:
        return bool(first.bulge and second.bulge) and math.dist(first.centre, second.centre) <= TOUCHING
    return all(math.dist(end, first.at(share_at(first, end))) <= 10 * TOUCHING for end in (second.start, second.end))


def _continues(line: Edge, contour: Contour) -> bool:
    """Whether it goes straight on from a side of the contour."""
    return not line.bulge and any(
        not side.bulge
        and min(math.dist(a, b) for a in (side.start, side.end) for b in (line.start, line.end)) <= _NEAR
        and _are_one_curve(side, line)
        for side in contour.edges()
    )


def _chains(edges: Sequence[Edge]) -> list[tuple[Edge, ...]]:
    chains = chained(edges, 0.0)
    loops = (tuple(contour.edges()) for contour in chains.closed)
    return [*chains.open, *loops, *((edge,) for edge in chains.tangled)]


def _named(chains: Sequence[Chain], account: Account) -> str:
    ends = sorted(sorted((chain[0].start, chain[-1].end)) for chain in chains)
    places = [f"from {account.place(start)} to {account.place(end)}" for start, end in ends]
    return f"{counted(len(ends), 'open curve')}: {first_of(places, MOST_NAMED)}"


def _length(chain: Chain) -> float:
    return sum(edge.length for edge in chain)


def _hull(chains: Sequence[Chain]) -> shapely.Geometry:
    return shapely.MultiLineString([line_of(edge) for chain in chains for edge in chain]).convex_hull


def require_closed_outlines(
    outermost: Sequence[Loop], loose: Sequence[Edge], is_drawing: bool, account: Account
) -> None:
    """The holes of an open outline would be nested as parts. In a drawing, what is far smaller is lettering."""
    least = _LETTERING * max((loop.polygon.area for loop in outermost), default=0.0) if is_drawing else 0.0
    holes = shapely.STRtree([loop.polygon for loop in outermost if loop.may_be_hole])
    rings = shapely.STRtree([loop.polygon.exterior for loop in outermost])

    def is_chord(chain: Chain) -> bool:
        ends = (shapely.Point(chain[0].start), shapely.Point(chain[-1].end))
        return is_straight(chain) and all(len(rings.query(end, "dwithin", _NEAR)) for end in ends)

    chains = [chain for chain in _chains(loose) if not is_chord(chain)] if len(holes) else []
    if not chains:
        return
    ends = [point for chain in chains for point in (chain[0].start, chain[-1].end)]
    widths, nearest = KDTree(ends).query(ends, k=2)
    gaps = {end: (widths[end, 1], int(nearest[end, 0] + nearest[end, 1]) - end) for end in range(len(ends))}
    pairs = [
        (end // 2, other // 2)
        for end, (width, other) in gaps.items()
        if 0 <= other < len(ends) and width < _NARROW_GAP * max(_length(chains[end // 2]), _length(chains[other // 2]))
    ]
    groups = defaultdict(list)
    for index, number in enumerate(groups_of(len(chains), pairs)):
        groups[number].append(index)
    for group in groups.values():
        hull = _hull([chains[index] for index in group])
        if hull.area > least and len(holes.query(hull, "contains")):
            end = min((2 * index + side for index in group for side in (0, 1)), key=lambda e: (-gaps[e][0], ends[e]))
            width = gaps[end][0]
            raise InputError(
                f"has {_named(chains, account)}. An outline has a gap of {width / account.scale:.3g} at "
                f"{account.place(ends[end])}, and its holes would be nested as parts. Close it or widen --join, "
                "or choose the parts with --view."
            )
    for shell in enclosures([line_of(edge) for chain in chains for edge in chain]):
        if shell.area > least and len(holes.query(shell, "contains")):
            raise InputError(
                f"the lines of an outline run far past each other at {account.place(shell.exterior.coords[0])}, "
                "and its holes would be nested as parts. Trim them."
            )
