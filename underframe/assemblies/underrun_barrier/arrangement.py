"""Fits the barrier to its vehicle: as high as the regulation lets it hang, with a swing that stays clear."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from underframe.assemblies.underrun_barrier import side_view
from underframe.assemblies.underrun_barrier.hinge_sizes import HingeSizes
from underframe.assemblies.underrun_barrier.layout import Layout, Stance, stance
from underframe.assemblies.underrun_barrier.mounting import Mounting, mounting
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.parts.arm import Hinge, foot, xz
from underframe.model.errors import InputError, ShapeError, require
from underframe.underrun.demands import highest_clearance

RUNNING_GAP = 1.0  # mm between the body and its brackets
_SPARE_GAP = 0.3  # mm, for the outlines' chords
_SPARE_ANGLE = 0.5
_LEAST_SWING = 20  # degrees
_USUAL_SWING = 35  # degrees
_MOST_SWING = 110  # degrees
_MOST_UNASKED = 60  # degrees; further, the hinge grows for an angle that nobody asked for
_LEAST_DROP = 150.0
_LOWEST_CLEARANCE = 200.0
_LOWERING = 20.0
_MOST_ROUNDS = 6
_SWINGS = np.arange(_MOST_SWING + 1, dtype=float)


@dataclass(frozen=True, eq=False)
class Arrangement:
    at: Layout
    on: Mounting


def arranged(p: UnderrunBarrier) -> Arrangement:
    """If nothing fits, the barrier is laid out as usual, for its refusal or its checks to say why."""
    found = _highest_that_fits(p) or _as_usual(p)
    with p.blaming("frame.setback", "arms.reach"):
        if (short := _beyond_the_rails(p, found)) > 0:
            raise ShapeError(f"the rails end {math.ceil(short)} mm short of the rear shear block.")
    nearest = math.ceil((found.at.pivot + found.on.blocks[1]).real)
    message = f"frame.held_at is within the bracket. Give at least {nearest} mm, or leave it out."
    require(p.frame.held_at is None or p.frame.held_at >= nearest, message)
    return found


def _highest_that_fits(p: UnderrunBarrier) -> Arrangement | None:
    """Where none gives the departure angle, the one that comes nearest."""
    best = None
    best_angle = 0.0
    for clearance in _clearances(p):
        try:
            found = _fitted(p, clearance)
        except InputError:  # the forces on the rail only grow as the barrier hangs lower
            if best is None:
                raise
            break
        if found is None:
            continue
        angle = side_view.raised_ramp(p, found.at, found.at.hinge.swing)
        if p.arms.swing or angle >= (p.vehicle.departure_angle or 0):
            return found
        if angle < best_angle + _SPARE_ANGLE / 2:
            break
        best = found
        best_angle = angle
    return best


def _usual_clearance(p: UnderrunBarrier) -> float:
    return p.cross_member.ground_clearance or highest_clearance(p, p.cross_member.setback)


def _clearances(p: UnderrunBarrier) -> Iterator[float]:
    clearance = _usual_clearance(p)
    yield clearance
    while not p.cross_member.ground_clearance and (clearance := clearance - _LOWERING) >= _LOWEST_CLEARANCE:
        yield clearance


def _fitted(p: UnderrunBarrier, clearance: float) -> Arrangement | None:
    """The bracket follows from the swing, and then may stand in its way or pass the rails' end: so it takes rounds."""
    hung = stance(p, clearance)
    if hung.drop < _LEAST_DROP:
        return None
    room = _room_on_the_vehicle(p, hung)
    liftable = _MOST_SWING
    for _ in range(_MOST_ROUNDS):
        if room < (p.arms.swing or _LEAST_SWING):
            return None
        swing = p.arms.swing or _swing(p, hung, room=room, liftable=liftable)
        if (hinge := HingeSizes(p, hung, swing).workable()) is None:
            return None
        found = _mounted(p, hung, hinge)
        if (short := _beyond_the_rails(p, found)) > 0 and not p.arms.reach:
            hung = stance(p, clearance, hung.reach + short)
            room = _room_on_the_vehicle(p, hung)
            continue
        room = min(room, _room(hung, side_view.bracket(found.at, found.on), RUNNING_GAP))
        liftable = min(liftable, _liftable(p, found.at))
        if swing <= room and (p.arms.swing or swing == _swing(p, hung, room=room, liftable=liftable)):
            return found
    return None


def _as_usual(p: UnderrunBarrier) -> Arrangement:
    hung = stance(p, _usual_clearance(p))
    with p.blaming("arms.drop", "cross_member.ground_clearance", "frame.height"):
        if hung.drop < _LEAST_DROP:
            raise ShapeError(f"the pivot would be only {hung.drop:g} mm above the cross-member, too low to fold it.")
    sizes = HingeSizes(p, hung, p.arms.swing or _swing(p, hung, room=_MOST_SWING, liftable=_MOST_SWING))
    with p.blaming("lock.diameter", "lock.radius", "stop.offset", "stop.lever", "arms.depth"):
        hinge = sizes.workable() or sizes.usual()
    return _mounted(p, hung, hinge)


def _mounted(p: UnderrunBarrier, hung: Stance, hinge: Hinge) -> Arrangement:
    at = Layout(**vars(hung), hinge=hinge)
    return Arrangement(at, mounting(p, at))


def _beyond_the_rails(p: UnderrunBarrier, found: Arrangement) -> float:
    rear_block = found.at.pivot + found.on.blocks[0]
    return p.frame.setback - (rear_block.real - found.on.block_radius)


def _swing(p: UnderrunBarrier, hung: Stance, *, room: int, liftable: int) -> int:
    """Enough for the departure angle. If none is asked for, until the barrier no longer lessens the vehicle's own."""
    easy = min(room, max(liftable, _LEAST_SWING))
    if asked := p.vehicle.departure_angle:
        # A short swing needs a large lock. And the angle may first fall, as the cross-member goes back.
        shorter = range(min(_USUAL_SWING - 1, easy), _LEAST_SWING - 1, -1)
        return _first_for(p, hung, asked, [*range(_USUAL_SWING, easy + 1), *shorter, *range(easy + 1, room + 1)])
    most = min(easy, _MOST_UNASKED)
    return _first_for(p, hung, p.own_departure_angle, range(min(_USUAL_SWING, most), most + 1))


def _first_for(p: UnderrunBarrier, hung: Stance, angle: float, swings: Sequence[int]) -> int:
    """If none gives the angle, the one that comes nearest."""
    corners = side_view.swung(hung, foot(hung.centre, hung.section, p.arms.thickness), np.array(swings))
    reached = {}
    for swing, raised in zip(swings, corners, strict=True):
        reached[swing] = side_view.ramp(p, raised)
        if reached[swing] >= angle + _SPARE_ANGLE:
            return swing
    return max(reached, key=reached.__getitem__)


def _room_on_the_vehicle(p: UnderrunBarrier, hung: Stance) -> int:
    gap = p.clearance.minimum
    jaws = foot(hung.centre, hung.section, p.arms.thickness)
    under_the_floor = side_view.arm_gaps(hung, [0j, jaws[0], *jaws[3:]], side_view.floor(p), _SWINGS)
    vehicle = shapely.geometrycollections([side_view.rail(p), side_view.floor(p)])
    return min(_room(hung, vehicle, gap), _last_before(under_the_floor < gap + _SPARE_GAP))


def _room(hung: Stance, other: shapely.Geometry, gap: float) -> int:
    """How far the cross-member swings before it comes within `gap` of the other."""
    return _last_before(side_view.cross_member_gaps(hung, other, _SWINGS) < gap + _SPARE_GAP)


def _last_before(is_barred: np.ndarray) -> int:
    return int(is_barred.argmax()) - 1 if is_barred.any() else _MOST_SWING


def _liftable(p: UnderrunBarrier, at: Layout) -> int:
    """How far it swings within the limit on the handling force. The arm is taken as its hull, which is heavier."""
    hinge = at.hinge
    jaws = foot(at.centre, at.section, p.arms.thickness)
    eye = [hinge.eye_radius * 1j ** (step / 2) for step in range(8)]
    hull = shapely.multipoints([xz(each) for each in (*eye, hinge.heel, *hinge.stop_ends, *jaws)]).convex_hull
    arm = hull - shapely.Polygon([xz(corner) for corner in jaws[:4]])
    return _last_before(side_view.handling_forces(p, at, arm, _SWINGS) > at.limits.handling_force)
