"""The closest approaches of moving parts, over every position and not only the sampled ones.

The range of the drives is divided into cells. Two parts that are `d` apart in the middle of a cell, and move at most
`m` against each other within it, stay `d − m` apart. Cells in which that does not settle the matter are halved.
Boxes settle most cells and meshes the rest. The closest approaches are then homed in on and measured on the solids.
"""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from underframe.cache import ledger, remembered
from underframe.cache.keys import key_of
from underframe.kinematics.clearance.colliders import (
    MESH_ERROR,
    Collider,
    box_gaps,
    colliders_of,
    enclosed_point,
    mesh_distance,
    nearest_mesh_points,
)
from underframe.kinematics.clearance.swept_boxes import cell_rim, swept_gap
from underframe.kinematics.linkage.solver import solve
from underframe.model.assembly import Assembly
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array, Placement, Point
from underframe.model.motion.sweep import Approach, Sweep
from underframe.solids.measuring import nearest_points

SLACK = 0.5  # mm: no position is closer than the reported minimum by more than this
MOST_CELLS = 1_000_000  # that are bounded by boxes. The wishbone corner takes 150,000
MOST_MEASURED = 50_000  # cells that are measured on meshes. It takes 7000
# A minimum that is so many times the limit is pinned down only for so long. Then the search proves the limit alone.
_AMPLE = 1.5
PATIENCE = 1500  # cells that are measured on meshes
_CROWD = 48  # open cells of one pair, beyond which it may be sliding
_FIRST_CELLS = 3  # along each drive
_WIDEST_CELL = 120.0  # degrees. Over a whole turn, a chord would show no movement at all
_CURVED_PATHS = 1.1  # movement is measured along chords
_FINEST = 0.1  # mm of movement in a cell, below which homing in takes over
_LISTED = 10  # pairs reported besides those that fail
_LISTED_WITHIN = 15.0  # mm beyond the minimum
_MOST_HOMED = 24
_MOST_CONFIRMED = 3
_HOMING_STEPS = (1 / 8, 1 / 24, 1 / 72, 1 / 216)  # shares of each drive's range


class Unsettled(ComputeError):
    """The search reached its limit of work. What it found is real, but there may be closer approaches."""

    def __init__(self, message: str, approaches: tuple[Approach, ...] = ()) -> None:
        super().__init__(message)
        self.approaches = approaches


@dataclass(eq=False)
class _Pair:
    first: Collider
    second: Collider
    bodies: tuple[int, int]
    known: dict[bytes, float]  # distances between placed solids, shared by all pairs and with earlier runs
    distance: float = np.inf  # the least found so far
    place: Array = field(default_factory=lambda: np.zeros(0))  # where, as shares of the drives' ranges


@dataclass(frozen=True, eq=False)
class _Cell:
    index: int
    pair: _Pair
    place: Array
    halves: Array
    enough: float  # a bound on the distance that settles it


class _Poses:
    """Poses of all bodies at places between 0 and 1 along each drive. Each place is solved once."""

    def __init__(self, sweep: Sweep) -> None:
        self.sweep = sweep
        self.low = np.array([drive.low for drive in sweep.linkage.drives])
        self.span = np.array([drive.high for drive in sweep.linkage.drives]) - self.low
        self._known: dict[bytes, Array] = {}
        self._about = key_of(sweep) or sweep  # hashed once, not for every batch

    def position(self, place: Array) -> Array:
        return self.low + self.span * place

    def at(self, places: Array) -> Array:
        """[place, body, 4, 4]"""
        rounded = places.round(9) + 0.0
        rows = rounded.view(f"V{rounded.itemsize * rounded.shape[1]}").ravel()
        _, first, index = np.unique(rows, return_index=True, return_inverse=True)
        unique = rounded[first]
        if new := [place for place in unique if place.tobytes() not in self._known]:
            solved = remembered(lambda: self._solved(np.array(new)), "poses", self._about, new)
            for place, poses in zip(new, solved, strict=True):
                self._known[place.tobytes()] = poses
        return np.array([self._known[place.tobytes()] for place in unique])[index.ravel()]

    def _solved(self, places: Array) -> Array:
        solved = solve(self.sweep.linkage, self.position(places), near=self.sweep)
        return np.stack(list(solved.poses.values()), axis=1)


def closest_approaches(assembly: Assembly, sweep: Sweep, required: float) -> tuple[Approach, ...]:
    """Every pair that comes closer than `required`, the next few, and the nearest to each piece of the vehicle."""
    with ledger("distances", sweep.linkage) as known:
        return _searched(assembly, sweep, required, known)


def _searched(assembly: Assembly, sweep: Sweep, required: float, known: dict[bytes, float]) -> tuple[Approach, ...]:
    bodies = sweep.linkage.bodies
    colliders = {placed: colliders_of(placed) for placed in assembly.in_motion}
    pairs = [
        _Pair(first, second, (bodies.index(a.body), bodies.index(b.body)), known)
        for a, b in assembly.moving_pairs()
        for first, second in itertools.product(colliders[a], colliders[b])
    ]
    if not pairs or not sweep.linkage.drives:
        return ()
    poses = _Poses(sweep)
    if len(pairs) * _first_counts(poses).prod() > MOST_CELLS:
        raise Unsettled(
            f"{len(pairs)} pairs of solids over the ranges of {len(poses.span)} drives are past the clearance search's "
            "limit of work. Take fewer drives, or shorter ranges."
        )
    _mark_enclosed(pairs, poses)
    unsettled, is_pinned_down = _bound(pairs, poses, required)
    vehicle = {placed.name for placed in assembly.placed if placed.context}
    by_vehicle = _nearest_to_vehicle([pair for pair in pairs if pair.second.name in vehicle], poses)
    _home_in(_worth_listing(pairs, required, by_vehicle)[:_MOST_HOMED], poses)
    listed = _worth_listing(pairs, required, by_vehicle)
    # Meshes cannot rank pairs that are within their own error of each other, or of the limit.
    close = [pair for pair in listed if 0 < pair.distance <= listed[0].distance + 2 * MESH_ERROR][:_MOST_CONFIRMED]
    close += [pair for pair in listed if abs(pair.distance - required) <= MESH_ERROR and pair.distance > 0]
    found = (replace(_approach(pair, poses, exact=pair in close), is_pinned_down=is_pinned_down) for pair in listed)
    approaches = tuple(sorted(found, key=lambda approach: round(approach.distance, 6)))
    if unsettled:
        raise Unsettled(
            f"the clearance search reached its limit of work on {unsettled.first.name} and {unsettled.second.name}, "
            "which stay close over much of their motion. "
            "Shorten the travel, or declare a Contact if one guides the other.",
            approaches,
        )
    return approaches


def _mark_enclosed(pairs: list[_Pair], poses: _Poses) -> None:
    """A part can only get inside another by crossing its surface, unless it starts there."""
    # The design position may lie outside a drive's range, or be all of it.
    start = np.divide(-poses.low, poses.span, out=np.zeros(len(poses.span)), where=poses.span != 0).clip(0, 1)
    at = poses.at(start[None])
    boxes = np.array([[pair.first.box, pair.second.box] for pair in pairs])
    gaps = _gaps(boxes, _relative(at.repeat(len(pairs), axis=0), np.array([pair.bodies for pair in pairs])))
    for pair in itertools.compress(pairs, gaps < 0):
        first = at[0, pair.bodies[0]]
        second = at[0, pair.bodies[1]]
        ways = ((pair.first, pair.second, (first, second)), (pair.second, pair.first, (second, first)))
        if any(enclosed_point(*way) for way in ways):
            pair.distance = 0.0
            pair.place = start


def _measure(pair: _Pair, place: Array, poses: Array) -> float:
    first = poses[pair.bodies[0]]
    second = poses[pair.bodies[1]]
    if (key := pair.first.key_at(first) + pair.second.key_at(second)) not in pair.known:
        pair.known[key] = mesh_distance(pair.first.posed(first), pair.second.posed(second))
    if (distance := pair.known[key]) < pair.distance:
        pair.distance = distance
        pair.place = place
    return distance


def _first_counts(poses: _Poses) -> Array:
    turning = [drive.unit == "deg" for drive in poses.sweep.linkage.drives]
    return np.maximum(np.ceil(np.abs(poses.span) * turning / _WIDEST_CELL), _FIRST_CELLS)


def _bound(pairs: list[_Pair], poses: _Poses, required: float) -> tuple[_Pair | None, bool]:
    """None once every cell is settled, or else the pair with most cells open; and whether `SLACK` holds."""
    counts = _first_counts(poses)
    middles = np.array(list(itertools.product(*((np.arange(count) + 0.5) / count for count in counts))))
    which = np.repeat(np.arange(len(pairs)), len(middles))
    places = np.tile(middles, (len(pairs), 1))
    halves = np.tile(0.5 / counts, (len(places), 1))
    boxes = np.array([[pair.first.box, pair.second.box] for pair in pairs])
    markers = np.array([[pair.first.markers, pair.second.markers] for pair in pairs])
    bodies = np.array([pair.bodies for pair in pairs])
    least = min(pair.distance for pair in pairs)
    listing = _LISTED_WITHIN
    finest = min(_FINEST, required / 2)  # so that a cell which holds a collision always shows a failure
    bounded = measured = 0
    is_pinned_down = True
    while len(which):
        crowds = np.bincount(which)
        bounded += len(which)
        if bounded > MOST_CELLS:
            return pairs[crowds.argmax()], False
        at = poses.at(places)
        relative = _relative(at, bodies[which])
        gaps = _gaps(boxes[which], relative)
        moves = _movement(poses, places, halves, bodies=bodies[which], markers=markers[which], middle=relative)
        total = moves.sum(axis=1)
        open_cells = []
        doubtful = []
        for cell in np.argsort(gaps - total, kind="stable"):
            pair = pairs[which[cell]]
            lowest = gaps[cell] - total[cell]
            if lowest >= max(required, least + listing):
                break
            is_content = measured >= PATIENCE and least >= _AMPLE * required
            is_pinned_down &= not is_content
            # A pair that has already failed only has to be searched for a new minimum.
            enough = max(0 if is_content else least - SLACK, required + MESH_ERROR if pair.distance >= required else 0)
            if pair.distance == 0 or (lowest >= enough and gaps[cell] >= least + listing):
                continue
            measured += 1
            if measured > MOST_MEASURED:
                return pairs[crowds.argmax()], False
            distance = _measure(pair, places[cell], at[cell])
            least = min(least, distance)
            if distance - total[cell] < enough and total[cell] > finest:
                if crowds[which[cell]] > _CROWD:
                    doubtful.append(_Cell(cell, pair, places[cell], halves[cell], min(enough, distance - finest)))
                else:
                    open_cells.append(cell)
        open_cells += _not_sliding(doubtful, poses)
        listing = 0.0  # the first cells have shown which pairs are near enough to list
        which, places, halves = _halved(which[open_cells], places[open_cells], halves[open_cells], moves[open_cells])
    return None, is_pinned_down


def _not_sliding(cells: list[_Cell], poses: _Poses) -> list[int]:
    """The indices of those that a swept box does not settle."""
    if not cells:
        return []
    drives = len(poses.span)
    offsets = np.vstack([np.zeros(drives), cell_rim(drives)])
    places = np.array([cell.place + offsets * cell.halves for cell in cells])
    every = poses.at(places.reshape(-1, drives)).reshape(len(cells), len(offsets), -1, 4, 4)
    left = []
    for cell, at in zip(cells, every, strict=True):
        pair = cell.pair
        second = _inverse(at[:, pair.bodies[0]]) @ at[:, pair.bodies[1]]
        ways = ((pair.first, pair.second, second), (pair.second, pair.first, _inverse(second)))
        if not any(swept_gap(still, moving, seen, drives) >= cell.enough for still, moving, seen in ways):
            left.append(cell.index)
    return left


def _nearest_to_vehicle(pairs: list[_Pair], poses: _Poses) -> list[_Pair]:
    """However far it is, an engineer wants to know the room to each rail, axle and tank."""
    if not pairs:
        return []
    places = np.array(list(itertools.product(np.linspace(0, 1, _FIRST_CELLS + 1), repeat=len(poses.span))))
    at = poses.at(places)
    which, place = np.divmod(np.arange(len(pairs) * len(places)), len(places))
    boxes = np.array([[pair.first.box, pair.second.box] for pair in pairs])
    gaps = _gaps(boxes[which], _relative(at[place], np.array([pair.bodies for pair in pairs])[which]))
    nearest: dict[str, _Pair] = {}
    for cell in np.argsort(gaps, kind="stable"):
        pair = pairs[which[cell]]
        if (name := pair.second.name) not in nearest and len(nearest) >= _LISTED:
            continue
        if gaps[cell] < nearest.setdefault(name, pair).distance:
            _measure(pair, places[place[cell]], at[place[cell]])
            nearest[name] = min(nearest[name], pair, key=lambda each: each.distance)
    return list(nearest.values())


def _gaps(boxes: Array, relative: Array) -> Array:
    second = boxes[:, 1] @ relative[:, :3, :3].swapaxes(1, 2)
    second[:, 0] += relative[:, :3, 3]
    return box_gaps(boxes[:, 0], second)


def _relative(poses: Array, bodies: Array) -> Array:
    """Each second body's pose as its first body sees it."""
    rows = np.arange(len(poses))
    return _inverse(poses[rows, bodies[:, 0]]) @ poses[rows, bodies[:, 1]]


def _inverse(poses: Array) -> Array:
    inverse = poses.copy()
    inverse[:, :3, :3] = poses[:, :3, :3].swapaxes(1, 2)
    inverse[:, :3, 3:] = -inverse[:, :3, :3] @ poses[:, :3, 3:]
    return inverse


def _movement(poses: _Poses, places: Array, halves: Array, bodies: Array, markers: Array, middle: Array) -> Array:
    """[cell, drive]: how far the two parts move against each other from a cell's middle to its sides.

    Either part may be taken as the one that moves.
    """

    def travel(change: Array, points: Array) -> Array:
        moved = np.linalg.norm(points @ change[:, :3].swapaxes(1, 2), axis=-1)
        return moved[:, :8].max(axis=1) + moved[:, 8]

    moves = np.zeros((2, *places.shape))
    back = _inverse(middle)
    for drive, sign in itertools.product(range(places.shape[1]), (-1, 1)):
        side = _relative(poses.at(places + sign * halves * np.eye(places.shape[1])[drive]), bodies)
        travels = travel(_inverse(side) - back, markers[:, 0]), travel(side - middle, markers[:, 1])
        moves[:, :, drive] = np.maximum(moves[:, :, drive], travels)
    return _CURVED_PATHS * moves[moves.sum(axis=2).argmin(axis=0), np.arange(len(places))]


def _halved(which: Array, places: Array, halves: Array, moves: Array) -> tuple[Array, Array, Array]:
    """Each cell as two, cut across the drive that moves its pair most."""
    step = halves / 2 * np.eye(places.shape[1])[moves.argmax(axis=1)]
    return np.tile(which, 2), np.vstack([places - step, places + step]), np.tile(halves - step, (2, 1))


def _worth_listing(pairs: list[_Pair], required: float, wanted: list[_Pair]) -> list[_Pair]:
    """The closest pair of solids for each pair of placed parts."""
    closest: dict[tuple[str, str], _Pair] = {}
    for pair in sorted(pairs, key=lambda pair: pair.distance):
        closest.setdefault((pair.first.name, pair.second.name), pair)
    ranked = [pair for pair in closest.values() if np.isfinite(pair.distance)]
    near = [pair for pair in ranked if pair.distance < ranked[0].distance + _LISTED_WITHIN][:_LISTED]
    return [pair for pair in ranked if pair in near or pair in wanted or pair.distance < required + SLACK]


def _home_in(pairs: list[_Pair], poses: _Poses) -> None:
    """The ends of travel, then a pattern search from each pair's closest sample."""
    drives = len(poses.span)
    ends = np.array(list(itertools.product((0.0, 1.0), repeat=drives)))
    _try([(pair, end) for pair in pairs for end in ends], poses)
    for step in _HOMING_STEPS:
        moving = pairs
        while moving:
            before = [pair.distance for pair in moving]
            _try([(pair, place) for pair in moving for place in _neighbours(pair.place, step)], poses)
            moving = [pair for pair, was in zip(moving, before, strict=True) if pair.distance < was - MESH_ERROR / 6]


def _neighbours(place: Array, step: float) -> Iterator[Array]:
    for direction in (*np.eye(len(place)), *-np.eye(len(place))):
        yield (place + step * direction).clip(0, 1)


def _try(trials: list[tuple[_Pair, Array]], poses: _Poses) -> None:
    if trials := [(pair, place) for pair, place in trials if pair.distance > 0]:
        for (pair, place), at in zip(trials, poses.at(np.array([place for _, place in trials])), strict=True):
            _measure(pair, place, at)


def _approach(pair: _Pair, poses: _Poses, exact: bool) -> Approach:
    at = poses.at(pair.place[None])[0]
    first = at[pair.bodies[0]]
    second = at[pair.bodies[1]]

    def measured() -> tuple[float, tuple[Point, Point]]:
        if exact:
            return nearest_points(pair.first.exact(first), pair.second.exact(second), pair.distance + MESH_ERROR)
        return pair.distance, nearest_mesh_points(pair.first, pair.second, (first, second))

    about = (pair.first.key_at(first), pair.second.key_at(second), pair.distance, exact)
    distance, points = remembered(measured, "approach", about)
    placements = dict(zip(poses.sweep.linkage.bodies, map(Placement, at), strict=True))
    position = tuple(poses.position(pair.place).tolist())
    return Approach(
        first=pair.first.name,
        second=pair.second.name,
        distance=distance,
        position=position,
        points=points,
        poses=placements,
    )
