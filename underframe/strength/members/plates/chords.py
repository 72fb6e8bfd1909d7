"""Straight cuts across a flat pattern that part it in two."""

from dataclasses import dataclass, fields

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.strength.members.plates.pattern import Pattern

_SQUARE = 1e-4  # cosine between a chord and a bend that it may cross
_CORNER = -0.5  # cosine of the turn between two edges: a corner of 60° or more
_SHORTEST = 0.1  # mm


@dataclass(frozen=True, eq=False)
class Lines:
    """On a flat pattern. Each one's normal points to its right."""

    starts: Array  # [chord, 2]
    ways: Array  # [chord, 2], unit vectors
    lengths: Array

    @property
    def normals(self) -> Array:
        return self.ways[:, ::-1] * (1, -1)

    def places(self, distances: Array) -> Array:
        """[chord, n, 2] for `distances` [chord, n] from the starts."""
        return self.starts[:, None] + distances[..., None] * self.ways[:, None]

    def along(self, places: Array) -> Array:
        """[chord, point]"""
        return self.ways @ places.T - (self.ways * self.starts).sum(axis=1, keepdims=True)

    def aside(self, places: Array) -> Array:
        """[chord, point]"""
        return self.normals @ places.T - (self.normals * self.starts).sum(axis=1, keepdims=True)


@dataclass(frozen=True, eq=False)
class Chords(Lines):
    """Each runs from the outline to the outline."""

    marks: Array  # [chord, mark]: distances from the start to each edge of a hole or a bend. The last is its length
    is_metal: Array  # [chord, mark − 1]: between two marks
    openings: Array  # [chord]: the greatest size, along the normal, of an opening that it passes through
    crosses_bends: Array  # [chord]
    is_at_a_corner: Array  # [chord]: it joins two edges that are far from parallel
    beyond: Array  # [chord, point]: whether the point is on the side that the normal points to

    def only(self, chosen: Array) -> "Chords":
        return Chords(*(getattr(self, field.name)[chosen] for field in fields(self)))


def chords_of(pattern: Pattern, lines: list[tuple[Array, Array]], places: Array, spans: Array) -> Chords:
    """`lines` are directions, each with its offsets along its normal. `spans` [opening] scale the openings' sizes.

    A chord lies within one flat, or is square to all the bends that it crosses.
    """
    found = [_from_outline(pattern.ring, way, offsets, places) for way, offsets in lines]
    starts, ways, lengths, is_at_a_corner, beyond = (np.concatenate(column) for column in zip(*found, strict=True))
    bare = Lines(starts, ways, lengths)

    holes = [crossings(bare, ring, np.roll(ring, -1, axis=0)) for ring in pattern.openings]
    bends = crossings(bare, pattern.tangents[:, 0], pattern.tangents[:, 1])
    openings = np.zeros(len(starts))
    for ring, met, span in zip(pattern.openings, holes, spans, strict=True):
        size = span * np.ptp(bare.normals @ ring.T, axis=1)
        openings = np.maximum(openings, size * np.isfinite(met).any(axis=1))

    at_holes = _packed(np.concatenate([np.zeros((len(starts), 0)), *map(_packed, holes)], axis=1))
    inside = _packed(np.concatenate([at_holes, bends], axis=1))
    marks = np.column_stack([np.zeros(len(starts)), np.minimum(inside, lengths[:, None]), lengths])
    middles = (marks[:, 1:] + marks[:, :-1]) / 2
    is_metal = ((at_holes[:, None] < middles[..., None]).sum(axis=2) % 2 == 0) & (np.diff(marks) > 0)

    headings = np.diff(pattern.tangents, axis=1)[:, 0]
    slants = np.abs(ways @ headings.T) > _SQUARE * np.linalg.norm(headings, axis=1)
    crosses = np.count_nonzero(np.isfinite(bends), axis=1) > 0
    in_a_flat = pattern.flat_at(starts + ways * lengths[:, None] / 2, slack=0) >= 0
    is_fair = ~(np.isfinite(bends) & slants).any(axis=1) & (crosses | in_a_flat) & (lengths > _SHORTEST)
    chords = Chords(
        starts=starts,
        ways=ways,
        lengths=lengths,
        marks=marks,
        is_metal=is_metal,
        openings=openings,
        crosses_bends=crosses,
        is_at_a_corner=is_at_a_corner,
        beyond=beyond,
    )
    return chords.only(is_fair)


def _from_outline(ring: Array, way: Array, offsets: Array, places: Array) -> tuple[Array, ...]:
    """The starts, directions and lengths of the chords on these lines, which are at corners, and what is beyond."""
    normal = way[::-1] * (1, -1)
    levels = ring @ normal
    along = ring @ way
    along_it = _edge_crossings(levels, along, offsets)
    order = np.argsort(along_it, axis=1)
    lines, nth = np.nonzero(np.isfinite(np.take_along_axis(along_it, order, axis=1))[:, 1::2])
    first = order[lines, 2 * nth]
    last = order[lines, 2 * nth + 1]
    start = along_it[lines, first]

    # A point is beyond a chord if a ray from it meets the outline from `first` to `last` an odd number of times.
    met = _edge_crossings(levels, along, places @ normal)
    hits = (np.isfinite(met) & (met > (places @ way)[:, None])).T
    counts = np.cumsum(hits, axis=0)
    between = counts[last] - hits[last] - counts[first] + (last < first)[:, None] * counts[-1]
    at_its_ends = (hits[first] ^ hits[last]) & (places @ normal > offsets[lines, None])
    starts = np.outer(offsets[lines], normal) + np.outer(start, way)
    headings = np.angle((np.roll(ring, -1, axis=0) - ring) @ (1, 1j))
    is_at_a_corner = np.cos(headings[first] - headings[last]) > _CORNER
    beyond = (between + at_its_ends) % 2 == 1
    return starts, np.tile(way, (len(lines), 1)), along_it[lines, last] - start, is_at_a_corner, beyond


def _edge_crossings(levels: Array, along: Array, offsets: Array) -> Array:
    """[line, edge]: how far along each line meets each edge of a ring. Infinite where it does not."""
    heights = levels - offsets[:, None]
    return _between(heights, np.roll(heights, -1, axis=1), along, np.roll(along, -1))


def _between(first: Array, second: Array, at_first: Array, at_second: Array) -> Array:
    crosses = (first > 0) != (second > 0)
    shares = first / np.where(crosses, first - second, 1)
    return np.where(crosses, at_first + shares * (at_second - at_first), np.inf)


def crossings(chords: Lines, starts: Array, ends: Array) -> Array:
    """[chord, edge]: how far from its start each chord meets each edge."""
    along = _between(chords.aside(starts), chords.aside(ends), chords.along(starts), chords.along(ends))
    return np.where((along > 0) & (along < chords.lengths[:, None]), along, np.inf)


def _packed(distances: Array) -> Array:
    """In order, without the columns that no chord needs."""
    return np.sort(distances, axis=1)[:, : np.isfinite(distances).sum(axis=1).max(initial=0)]
