"""Finds where an edge of one part lies on another, with room for a weld."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

import numpy as np

from underframe.joining.welds.corners import Corners, corners_at
from underframe.model.connections.welded import Seam
from underframe.model.geometry.placement import Array
from underframe.model.places.metal import Metal
from underframe.model.places.rims import Rim

_PITCH = 5.0  # mm between the points that are tried
_OFF_THE_END = 0.02  # mm
_HALVINGS = 7  # find a seam's end to a twentieth of a millimetre
_JOINED = 0.15  # mm between the ends of stretches that make one run
_ALONG_A_BORE = 0.5  # cosine
_BEYOND_A_LAP = 1.25  # thicknesses

Fits = Callable[[Array, Corners], Array]
"""Whether a weld can be laid at each of these roots."""


@dataclass(frozen=True)
class Stretch:
    """A straight piece of a seam."""

    start: Array
    end: Array
    opening: Array
    along_other: Array  # from the root, over the other part's face
    angle: float
    thickness: float
    is_lap: bool

    def turned_round(self) -> "Stretch":
        return replace(self, start=self.end, end=self.start)


class _Chords:
    """The straight pieces of some rims, against another part."""

    def __init__(self, rims: Sequence[Rim], own: Metal, other: Metal) -> None:
        counts = [len(rim.points) - 1 for rim in rims]
        self.starts = np.vstack([rim.points[:-1] for rim in rims])
        spans = np.vstack([rim.points[1:] for rim in rims]) - self.starts
        self.lengths = np.linalg.norm(spans, axis=1)
        self.tangents = spans / np.maximum(self.lengths, _OFF_THE_END)[:, None]
        self.acrosses = np.repeat([rim.across for rim in rims], counts, axis=0)
        self.walls = np.repeat([rim.thickness for rim in rims], counts).astype(float)
        self.in_opening = np.repeat([rim.is_opening for rim in rims], counts)
        self.metals = (own, other)

    def points(self, chords: Array, along: Array) -> Array:
        return self.starts[chords] + self.tangents[chords] * along[:, None]

    def corners(self, chords: Array, along: Array) -> Corners:
        points = self.points(chords, along)
        return corners_at(points, self.tangents[chords], self.acrosses[chords], self.walls[chords], self.metals)


def stretches(rims: Sequence[Rim], own: Metal, other: Metal, fits: Fits) -> list[Stretch]:
    """`rims` are `own`'s, in vehicle axes."""
    if not rims:
        return []
    pieces = _Chords(rims, own, other)

    def is_good(chords: Array, along: Array) -> Array:
        found = pieces.corners(chords, along)
        is_in_a_hole = np.abs(np.einsum("ni,ni->n", found.own_faces, pieces.acrosses[chords])) > _ALONG_A_BORE
        return (
            (found.angles > 0) & ~(pieces.in_opening[chords] & is_in_a_hole) & fits(pieces.points(chords, along), found)
        )

    chords, along = _samples(pieces.lengths)
    good = is_good(chords, along)
    is_first = np.r_[True, chords[1:] != chords[:-1]]
    is_last = np.roll(is_first, -1)
    opens = np.flatnonzero(good & (is_first | ~np.roll(good, 1)))
    closes = np.flatnonzero(good & (is_last | ~np.roll(good, -1)))
    if not len(opens):
        return []
    lows = np.zeros(len(opens))
    highs = pieces.lengths[chords[closes]]
    for bounds, samples, at_the_end, step in ((lows, opens, is_first, -1), (highs, closes, is_last, 1)):
        inside = samples[~at_the_end[samples]]
        bounds[~at_the_end[samples]] = _last_good(is_good, chords[inside], along[inside], along[inside + step])
    return list(_described(pieces, chords[opens], lows, highs))


def _samples(lengths: Array) -> tuple[Array, Array]:
    long_enough = np.flatnonzero(lengths > 2 * _OFF_THE_END)
    counts = np.ceil(lengths[long_enough] / _PITCH).astype(int) + 1
    chords = np.repeat(long_enough, counts)
    shares = (np.arange(len(chords)) - np.repeat(np.cumsum(counts) - counts, counts)) / np.repeat(counts - 1, counts)
    return chords, _OFF_THE_END + shares * (lengths[chords] - 2 * _OFF_THE_END)


def _last_good(is_good: Callable[[Array, Array], Array], chords: Array, good: Array, bad: Array) -> Array:
    for _ in range(_HALVINGS if len(chords) else 0):
        middle = (good + bad) / 2
        passes = is_good(chords, middle)
        good = np.where(passes, middle, good)
        bad = np.where(passes, bad, middle)
    return good


def _described(pieces: _Chords, chords: Array, lows: Array, highs: Array) -> Iterator[Stretch]:
    middles = (lows + highs) / 2
    found = pieces.corners(chords, middles)
    walls = pieces.walls[chords]
    # A part that stands on the other goes on rising past its own thickness.
    above = (found.own_faces * _BEYOND_A_LAP + found.into_own / 2) * walls[:, None]
    is_lap = ~pieces.metals[0].contains(pieces.points(chords, middles) + above)
    # A plate that the other passes through is no sleeve on it, though an edge or a hole may be near in places.
    in_opening = pieces.in_opening[chords]
    is_lap[in_opening] = is_lap[in_opening].all()
    starts = pieces.points(chords, lows)
    ends = pieces.points(chords, highs)
    # An edge that leaves the other part at a slant seems to touch it for a little way.
    is_real = highs - lows >= np.minimum(found.radii, pieces.lengths[chords] - _OFF_THE_END)
    for index in np.flatnonzero((found.angles > 0) & is_real):
        yield Stretch(
            start=starts[index],
            end=ends[index],
            opening=found.openings[index],
            along_other=found.other_faces[index],
            angle=float(found.angles[index]),
            thickness=float(walls[index]),
            is_lap=bool(is_lap[index]),
        )


def runs_of(found: Sequence[Stretch], edge_of: str) -> list[list[Seam]]:
    """Joins the stretches into unbroken runs. A run is several seams if it is a lap only in part."""
    waiting = list(found)
    runs = []
    while waiting:
        run = _extended([waiting.pop(0)], waiting)
        backwards = [each.turned_round() for each in reversed(run)]
        run = [each.turned_round() for each in reversed(_extended(backwards, waiting))]
        runs.append([_seam(list(alike), edge_of) for _, alike in groupby(_evened(run), lambda each: each.is_lap)])
    return runs


def _evened(run: list[Stretch]) -> list[Stretch]:
    """A plate that stands on the other part looks like a lap where it runs out into a horn, for under a thickness."""
    pieces = [list(alike) for _, alike in groupby(run, lambda each: each.is_lap)]
    for piece in (pieces[0], pieces[-1]) if len(pieces) > 1 else ():
        if piece[0].is_lap and sum(math.dist(each.start, each.end) for each in piece) < piece[0].thickness:
            piece[:] = [replace(each, is_lap=False) for each in piece]
    return [each for piece in pieces for each in piece]


def _extended(run: list[Stretch], waiting: list[Stretch]) -> list[Stretch]:
    while True:
        tip = run[-1].end.tolist()
        touching = (each for each in enumerate(waiting) if _gap(tip, each[1]) < _JOINED)
        index, following = next(touching, (0, None))
        if following is None:
            return run
        del waiting[index]
        is_reversed = math.dist(tip, following.end) < math.dist(tip, following.start)
        run.append(following.turned_round() if is_reversed else following)


def _gap(tip: list[float], stretch: Stretch) -> float:
    return min(math.dist(tip, stretch.start), math.dist(tip, stretch.end))


def _seam(run: list[Stretch], edge_of: str) -> Seam:
    points = np.array([*(each.start for each in run), run[-1].end])
    if math.dist(points[0], points[-1]) < _JOINED < math.dist(points[0], points[1]) and len(run) > 2:
        points[-1] = points[0]
    return Seam(
        points=points,
        openings=np.array([each.opening for each in run]),
        angles=np.array([each.angle for each in run]),
        edge_of=edge_of,
        thickness=min(each.thickness for each in run),
        is_lap=run[0].is_lap,
    )


def stitched(seam: Seam, length: float, gap: float) -> list[Seam]:
    """Stitches of that length, no further apart than `gap`, with one at each end of an open run."""
    total = seam.length
    spare = total if seam.is_closed else total - length
    gaps = math.ceil(spare / (length + gap) - 1e-9)
    if gaps < 1 or spare / gaps <= length:
        return [seam]
    count = gaps if seam.is_closed else gaps + 1
    pitch = spare / gaps
    stitches = (_part_of(seam, index * pitch, index * pitch + length) for index in range(count))
    return [replace(each, row=(count, round(pitch - length, 1))) for each in stitches]


def _part_of(seam: Seam, start: float, end: float) -> Seam:
    stations = np.r_[0, np.cumsum(seam.lengths)]
    inner = stations[(stations > start + _OFF_THE_END) & (stations < end - _OFF_THE_END)]
    kept = np.r_[start, inner, end]
    source = np.searchsorted(stations, (kept[1:] + kept[:-1]) / 2) - 1
    return Seam(
        points=np.column_stack([np.interp(kept, stations, column) for column in seam.points.T]),
        openings=seam.openings[source],
        angles=seam.angles[source],
        edge_of=seam.edge_of,
        thickness=seam.thickness,
        is_lap=seam.is_lap,
    )
