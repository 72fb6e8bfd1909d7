"""Rod ends and spherical plain bearings, and the bolt and spacers that hold one between two cheeks.

The ball itself turns with the bolt and not with its housing, so it is left out of the solid.
"""

import math
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import TYPE_CHECKING

from underframe.model.assembly import Placed
from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, circle, polar
from underframe.model.geometry.placement import Array, Placement, X, as_point
from underframe.model.parts.part import Access, Bought
from underframe.model.parts.turned import Step, Turned
from underframe.parts import fasteners
from underframe.standards.bolts import LENGTHS, Bolt, Thread, assembly_preload, tightening_torque
from underframe.standards.materials import material
from underframe.standards.rod_ends import Ball, BallSize, ball_size

if TYPE_CHECKING:
    from cadquery import Shape

_LONGEST_SPACER = 4.0
ENGAGED = 2.0  # diameters of a rod end's thread in its insert
TAPPED = 1.5  # and of a screw in aluminium
SOFT_PRELOAD = 0.7  # share of a bolt's full preload that is used, at the most
_SPACER_WALL = 1.5
_NECK = 1.0  # by which the shank starts inside the head's rim
_OPEN_SPANNER = 2.0  # room beyond a nut that is held from the side
_STEEL = material("42CrMo4")


@dataclass(frozen=True, eq=False, kw_only=True)
class RodEnd(Bought):
    """With its lock nut. The ball's centre is the origin, the shank runs along x and the bolt along z."""

    size: BallSize
    shank: Thread
    hollow: float  # diameter of a hole up the shank
    reach: float  # from the ball's centre to the face that it is screwed into
    length: float


def gap_for(size: BallSize) -> float:
    """With a spacer each side of the ball, so that the housing can tilt between the cheeks."""
    return size.ball_width + 2 * min(size.bore / 2, _LONGEST_SPACER)


def rod_end(size: BallSize, shank: Thread, left_hand: bool = False, adjust: float = 0.0, hollow: float = 0.0) -> RodEnd:
    """Made to order, so that it can be screwed `adjust` in or out of its place."""
    nut = ball_size(shank.name).lock_nut_height
    return _rod_end(size, shank, nut=nut, left_hand=left_hand, adjust=adjust, hollow=hollow)


@cache
def _rod_end(size: BallSize, shank: Thread, *, nut: float, left_hand: bool, adjust: float, hollow: float) -> RodEnd:
    reach = math.ceil(size.length - size.thread_length + nut + max(adjust, shank.diameter / 2))
    length = reach + ENGAGED * shank.diameter + adjust
    hand = "left" if left_hand else "right"
    drilled = f", drilled Ø{hollow:g}" if hollow else ""
    return RodEnd(
        name=f"rod-end-{size.bore:g}-{shank.name}x{length:g}-{hand}" + (f"-hollow-{hollow:g}" if hollow else ""),
        material=_STEEL,
        designation=(
            f"Rod end, bore {size.bore:g}, ball {size.ball_width:g} wide, male {shank.name} {hand}-hand, "
            f"{length:g} from centre to end{drilled}, with lock nut"
        ),
        shape=partial(rod_end_shape, size, shank, nut=nut, hollow=hollow, reach=reach, length=length),
        size=size,
        shank=shank,
        hollow=hollow,
        reach=reach,
        length=length,
    )


@cache
def spherical_bearing(size: BallSize) -> Bought:
    """Centred on the origin, with its bolt along z."""
    return Bought(
        name=f"spherical-bearing-{size.bore:g}",
        material=_STEEL,
        designation=(
            f"Spherical plain bearing {size.bore:g}×{size.ring_diameter:g}×{size.housing_width:g}, "
            f"ball {size.ball_width:g} wide, grooved for staking"
        ),
        shape=partial(eye_shape, size, size.ring_diameter),
    )


@cache
def spacer(size: Ball, length: float, diameter: float | None = None) -> Turned:
    return Turned(
        name=f"spacer-{size.bore:g}x{length:g}",
        material=_STEEL,
        outside=(Step(length, diameter or size.bore + 2 * _SPACER_WALL),),
        bore=(Step(length, size.bore, fit="H8"),),
        notes=("Faces parallel within 0.02.",),
    )


@cache
def _nut(thread: Thread, grade: str) -> Bought:
    whole = fasteners.nut(thread, grade)
    assert whole.access is not None
    return replace(whole, access=Access(whole.access.diameter, whole.access.start, thread.nut_height + _OPEN_SPANNER))


@dataclass(frozen=True, eq=False)
class Stack:
    """What a bolt clamps."""

    head: Array  # on the face under the washer
    way: Array
    grip: float
    borne: float  # the greatest preload that its faces bear


def through_bolt(name: str, thread: Thread, grade: str, stack: Stack, body: str) -> list[Placed]:
    """Its nut is held from the side, by an open spanner."""
    joint = fasteners.bolted_joint(thread, stack.grip, grade, "hexagon", special_length=True)
    preload = min(SOFT_PRELOAD * assembly_preload(joint.bolt), stack.borne)
    return with_open_spanner(joint.placed(name, as_point(stack.head), as_point(stack.way), body, preload), joint.bolt)


def with_open_spanner(pieces: list[Placed], bolt: Bolt) -> list[Placed]:
    """A through bolt's pieces, with a nut that is held from the side, and so needs no room above it."""
    held = _nut(bolt.thread, bolt.grade)
    return [replace(each, part=held) if each.name == f"{each.kit}-nut" else each for each in pieces]


def screw(name: str, bolt: Bolt, head: Array, way: Array, body: str, borne: float = math.inf) -> list[Placed]:
    """With a washer. `head` is on the face under the washer, and `borne` the greatest preload that the faces bear."""
    at = Placement.along(head - way * bolt.thread.washer_thickness, way)
    torque = tightening_torque(bolt, min(SOFT_PRELOAD * assembly_preload(bolt), borne))
    return [
        Placed(f"{name}-bolt", fasteners.bolt_part(bolt), at, body, torque=torque, kit=name),
        Placed(f"{name}-washer-1", fasteners.washer(bolt.thread), at, body, kit=name),
    ]


def longest_within(thread: Thread, room: float) -> float:
    """Of the stock screws, under a washer."""
    fitting = [length for length in LENGTHS if length - thread.washer_thickness <= room]
    if not fitting:
        raise ShapeError(f"no stock {thread.name} screw is as short as {room:g} mm.")
    return max(fitting)


def spacers(
    name: str, size: BallSize, centre: Array, way: Array, sides: tuple[float, float], body: str
) -> list[Placed]:
    """`sides` are the distances from the ball's centre to the cheek behind it and to the one ahead."""
    half = size.ball_width / 2
    return [
        Placed(f"{name}-spacer-{n}", spacer(size, math.floor(round(100 * (side - half), 6)) / 100), at, body, kit=name)
        for n, (side, sign) in enumerate(zip(sides, (-1, 1), strict=True), 1)
        for at in [Placement.along(centre + sign * half * way, sign * way)]
    ]


def eye_shape(size: Ball, diameter: float) -> "Shape":
    from underframe.solids.primitives import moved, prism

    ring = prism(circle(diameter), size.housing_width, (circle(size.ball_diameter),))
    return moved(ring, Placement.at((0, 0, -size.housing_width / 2)))


def rod_end_shape(size: BallSize, shank: Thread, *, nut: float, hollow: float, reach: float, length: float) -> "Shape":
    from underframe.solids.primitives import moved, prism, revolved, unwrapped

    neck = size.head_diameter / 2 - _NECK
    thread_start = size.length - size.thread_length
    slim = 0.45 * size.housing_width
    root = shank.root_diameter / 2
    bore = [(length, hollow / 2), (thread_start, hollow / 2), (thread_start, 0)] if hollow else [(length, 0)]
    stem = revolved(Contour.of([(neck, 0), (neck, slim), (thread_start - _NECK, root), (length, root), *bore]))
    hexagon = Contour.of([polar(shank.across_flats / math.sqrt(3), n * math.pi / 3) for n in range(6)])
    lock_nut = moved(prism(hexagon, nut, (circle(2 * root - _NECK),)), Placement.at((reach - nut, 0, 0), X))
    return unwrapped(eye_shape(size, size.head_diameter).fuse(stem, lock_nut))
