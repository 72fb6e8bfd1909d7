"""A plate with its pushes laid out on the flat pattern, and the lines along which it is cut."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.sleeve import Sleeve
from underframe.model.connections.welded import Seam, WeldedJoint
from underframe.model.geometry.placement import Array
from underframe.strength.members.member import Member
from underframe.strength.members.plates.chords import Chords, chords_of
from underframe.strength.members.plates.pattern import Pattern

_DIRECTIONS = 8  # evenly spread, beside those of the edges and the bends
_LONGEST_EDGES = 3
_EVEN_OFFSETS = 8
_MOST_CORNERS = 12  # inside corners that get cuts of their own
_BESIDE = 0.013  # mm from a point to the cuts beside it. No designer's size ends so, so no cut meets a corner
_MATTERS = 0.02  # share of a push's greatest force, below which a point does not mark where the push is
_A_REAL_PART = 0.25  # share of a push, and of its points, that one side of a cut must have; less is a clipped corner
_LOADED = 0.05  # share of the greatest push
_JOINED = 30.0  # mm between the welds of two joined members that stand on a plate as one
_IN_LINE = 1.0  # mm
_SQUARE = 0.1  # cosine
_ROUND_OPENING = 0.45  # of its diameter: the length of the rectangle that bends as a round opening (Redwood 1969)


@dataclass(frozen=True, eq=False)
class LoadedPlate:
    member: Member
    pattern: Pattern

    @cached_property
    def _flattened(self) -> tuple[Array, Array]:
        return self.pattern.flattened(self.member.points)

    @property
    def places(self) -> Array:
        """[point, 2]"""
        return self._flattened[0]

    @property
    def flats(self) -> Array:
        """[point]: the index of its flat."""
        return self._flattened[1]

    @cached_property
    def sizes(self) -> Array:
        """[point]: its greatest force, with its couple as a pair of forces across the plate."""
        member = self.member
        couples = np.linalg.norm(member.moments - np.cross(member.points, member.forces), axis=2)
        lever = np.ptp(self.pattern.ring, axis=0).min()
        return (np.linalg.norm(member.forces, axis=2) + couples / lever).max(axis=0)

    @cached_property
    def marking(self) -> list[Array]:
        """For each push, the points that mark where it is."""
        found = []
        for index, push in enumerate(self.member.pushes):
            own = self.member.sources == index
            if isinstance(self.member.connections.get(push.by), BoltGroup):
                own &= (self.sizes >= _MATTERS * self.sizes[own].max()) | self.member.bolt_points
            found.append(own)
        return found

    @cached_property
    def across(self) -> Array:
        """[state, point]: the force square to its flat."""
        return (self.member.forces * self.pattern.turns[self.flats, :, 2]).sum(axis=2)

    @cached_property
    def _lines(self) -> dict[Seam, Array]:
        seams = [seam for weld in self.member.welds for seam in weld.seams]
        return {seam: self.pattern.flattened(self.member.local(seam.points))[0] for seam in seams}

    def line_of(self, seam: Seam) -> Array:
        """[point, 2]"""
        return self._lines[seam]

    @cached_property
    def footprints(self) -> list[list[WeldedJoint]]:
        """The welds of what stands on it or passes through it. Those of members that are joined there come together."""
        groups: list[list[WeldedJoint]] = []
        for weld in (each for each in self.member.welds if self.stands_on_it(each.name) or each.all_round):
            joined = [group for group in groups if any(self._are_one(weld, other) for other in group)]
            groups = [group for group in groups if group not in joined]
            groups.append([*(other for group in joined for other in group), weld])
        return groups

    def _are_one(self, first: WeldedJoint, second: WeldedJoint) -> bool:
        lines = (shapely.MultiLineString([self.line_of(seam) for seam in weld.seams]) for weld in (first, second))
        return self.member.bridges(first, second) and bool(shapely.distance(*lines) <= _JOINED)

    def is_loaded_by(self, name: str) -> bool:
        """Whether that connection carries anything that counts beside the greatest push."""
        greatest = np.bincount(self.member.sources, self.sizes).max()
        return bool(self.sizes[self.member.pushed_by(name)].sum() > _LOADED * greatest)

    def is_own_edge(self, name: str) -> bool:
        """Whether that push supports the plate along an edge: a hold, or a weld that follows its edge."""
        joint = self.member.connections.get(name)
        if isinstance(joint, WeldedJoint):
            return all(seam.edge_of == self.member.component.name for seam in joint.seams)
        return name == "hold"

    def stands_on_it(self, name: str) -> bool:
        return isinstance(self.member.connections.get(name), WeldedJoint) and not self.is_own_edge(name)

    def toe(self, name: str) -> float:
        """How far beyond a push's points its cuts lie."""
        joint = self.member.connections.get(name)
        is_fillet = isinstance(joint, WeldedJoint) and joint.shape == "fillet"
        return _BESIDE + (math.sqrt(2) * joint.throat if isinstance(joint, WeldedJoint) and is_fillet else 0.0)

    @cached_property
    def _is_round(self) -> Array:
        """[opening]"""
        return np.array([all(vertex[2] for vertex in contour.vertices) for contour in self.pattern.inner], dtype=bool)

    @cached_property
    def _windows(self) -> list[Array]:
        """The largest openings that are not round. They are cut at their ends too."""
        rings = [ring for ring, is_round in zip(self.pattern.openings, self._is_round, strict=True) if not is_round]
        return sorted(rings, key=lambda ring: -np.ptp(ring, axis=0).max())[:_MOST_CORNERS]

    @cached_property
    def holds_a_push(self) -> Array:
        """[opening, point]: whether the point is in that opening, as a bolt's or a pin's is."""
        inside = [shapely.contains_xy(shapely.Polygon(ring), *self.places.T) for ring in self.pattern.openings]
        return np.array(inside, dtype=bool).reshape(-1, len(self.places)) & ~self.member.pushed_by("weight")

    @property
    def _is_a_sleeves_bore(self) -> Array:
        """[opening]. What it sits on fills it, as a pin does."""
        member = self.member
        sleeves = [each for each in member.connections.values() if isinstance(each, Sleeve)]
        centres = np.reshape([each.centre for each in sleeves if each.parts[0] == member.component.name], (-1, 3))
        x, y, _ = member.local(centres).T
        return np.array(
            [shapely.contains_xy(shapely.Polygon(ring), x, y).any() for ring in self.pattern.openings], bool
        )

    @cached_property
    def chords(self) -> Chords:
        """Those that have a real part of some push on each side."""
        is_filled = (self.holds_a_push & ~self.member.pushed_by("load")).any(axis=1) | self._is_a_sleeves_bore
        spans = np.where(self._is_round, _ROUND_OPENING * ~is_filled, 1.0)
        lines = [(way, self._offsets(way)) for way in self._directions()]
        chords = chords_of(self.pattern, lines, self.places, spans)
        return chords.only(self._has_a_push(chords, chords.beyond) & self._has_a_push(chords, ~chords.beyond))

    def _has_a_push(self, chords: Chords, side: Array) -> Array:
        found = np.count_nonzero(side & self.member.bolt_points, axis=1) > 0
        for push, own in zip(self.member.pushes, self.marking, strict=True):
            if own.sum() == 1:
                found |= side[:, own][:, 0] & ~_is_chipped_off(chords, self.places[own])
            elif push.by in ("load", "hold"):  # any part counts, since it is stated and not assumed as a weld's is
                found |= (side[:, own].sum(axis=1) > 1) & ~_slants_into(chords, self.places[own])
            else:
                weights = self.sizes[own] if self.sizes[own].any() else np.ones(own.sum())
                found |= np.minimum(side[:, own] @ weights / weights.sum(), side[:, own].mean(axis=1)) >= _A_REAL_PART
        return found

    def _directions(self) -> Array:
        ring = self.pattern.ring
        edges = np.roll(ring, -1, axis=0) - ring
        longest = edges[np.argsort(-np.linalg.norm(edges, axis=1))[:_LONGEST_EDGES]]
        seams = [np.diff(self.places[own][[0, 1]], axis=0)[0] for own in self._welded() if own.sum() > 1]
        marked = np.concatenate([longest, np.diff(self.pattern.tangents, axis=1)[:, 0], np.reshape(seams, (-1, 2))])
        angles = np.arctan2(marked[:, 1], marked[:, 0])
        angles = np.concatenate([angles, angles + np.pi / 2, np.arange(_DIRECTIONS) * np.pi / _DIRECTIONS])
        angles = angles[np.unique(np.round(angles / np.pi, 4) % 1 * 1e4 // 1, return_index=True)[1]]
        return np.column_stack([np.cos(angles), np.sin(angles)])

    def _welded(self) -> list[Array]:
        return [self.member.pushed_by(weld.name) for weld in self.member.welds]

    @cached_property
    def _landmarks(self) -> Array:
        """The middles of openings and of loads, the ends of bends, and the sharpest inside corners."""
        ring = self.pattern.ring
        edges = (np.roll(ring, -1, axis=0) - ring) @ (1, 1j)
        turns = np.angle(edges / np.roll(edges, 1))
        inward = np.flatnonzero(turns < 0)
        if len(inward) > _MOST_CORNERS:
            inward = inward[np.linspace(0, len(inward) - 1, _MOST_CORNERS).astype(int)]
        middles = [(ring.min(axis=0) + ring.max(axis=0)) / 2 for ring in self.pattern.openings]
        loads = [self.places[own].mean(axis=0) for own in self.marking if (own & self.member.pushed_by("load")).any()]
        return np.concatenate([ring[inward], np.reshape(middles + loads, (-1, 2))])

    def _offsets(self, way: Array) -> Array:
        normal = way[::-1] * (1, -1)
        levels = self.pattern.ring @ normal
        even = levels.min() + np.ptp(levels) * (np.arange(_EVEN_OFFSETS) + 0.5) / _EVEN_OFFSETS + _BESIDE
        tangents = self.pattern.tangents @ normal
        parallel = tangents[np.ptp(tangents, axis=1) < _BESIDE, 0]
        marks = np.concatenate([self._landmarks @ normal, parallel])
        offsets = [even, marks - _BESIDE, marks + _BESIDE]
        for push, own in zip(self.member.pushes, self.marking, strict=True):
            if push.by != "weight":
                pushed = self.places[own] @ normal
                offsets.append(np.array([pushed.min() - self.toe(push.by), pushed.max() + self.toe(push.by)]))
        for ring in self._windows:
            offsets.append(np.array([(ring @ normal).min() + _BESIDE, (ring @ normal).max() - _BESIDE]))
        return np.unique(np.concatenate(offsets).round(3))


def _is_chipped_off(chords: Chords, place: Array) -> Array:
    """[chord]: it ends beside a force at one point, and takes it off with a corner. No real force is so sharp."""
    return chords.is_at_a_corner & (np.linalg.norm(_ends(chords) - place, axis=2).min(axis=1) < chords.lengths / 2)


def _slants_into(chords: Chords, places: Array) -> Array:
    """[chord]: it ends, at a slant, amid points along an edge. They are too coarse to say what is on each side."""
    _, spreads, ways = np.linalg.svd(places - places.mean(axis=0), full_matrices=False)
    if spreads[1] > _IN_LINE:
        return np.zeros(len(chords.starts), dtype=bool)
    step = np.ptp(places @ ways[0]) / (len(np.unique(places.round(), axis=0)) - 1 or 1)
    is_amid = np.linalg.norm(_ends(chords)[:, :, None] - places, axis=3).min(axis=(1, 2)) < step
    slants = np.abs(chords.ways @ ways.T).min(axis=1) > _SQUARE
    return is_amid & slants


def _ends(chords: Chords) -> Array:
    return chords.places(chords.lengths[:, None] * (0, 1))
