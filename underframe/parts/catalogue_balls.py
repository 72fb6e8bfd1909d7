"""Rod ends and spherical plain bearings from stock. The ball's centre is the origin, and its bolt runs along z.

The ball itself turns with the bolt and not with its housing, so it is left out of the solid.
"""

from dataclasses import dataclass
from functools import cache, partial

from underframe.model.errors import ShapeError
from underframe.model.parts.part import Bought
from underframe.parts.ball_joints import RodEnd, eye_shape, rod_end_shape
from underframe.parts.fasteners import fastener_steel, file_stem
from underframe.standards.bolts import Thread, thread
from underframe.standards.rod_ends import Ball, BallSize, ball_size, spherical_size

LEAST_ENGAGED = 1.5  # diameters of a rod end's thread in its rod


@dataclass(frozen=True, eq=False, kw_only=True)
class SphericalBearing(Bought):
    """`size` has its sizes, its static rating and its tilt."""

    size: Ball


def spherical_bearing(name: str | Ball) -> SphericalBearing:
    """The spherical plain bearing of that name, such as "GE 12 C", or of a row of your own."""
    return _spherical_bearing(spherical_size(name))


def reach_range(size: BallSize) -> tuple[float, float]:
    """From the ball's centre to its rod's end: screwed right in, and as far out as is safe."""
    shortest = size.length - size.thread_length + size.lock_nut_height
    longest = size.length - LEAST_ENGAGED * thread(size.shank).diameter
    if longest < shortest:
        raise ShapeError(f"the thread of the rod end {size.name} is too short for its lock nut and its rod.")
    return shortest, longest


def stock_rod_end(name: str | BallSize, reach: float | None = None, left_hand: bool = False) -> RodEnd:
    """The male rod end of that name, such as "M10", or of a row of your own, with its shank along x.

    Its lock nut ends `reach` mm from the ball's centre; by default, in the middle of its adjustment.
    """
    size = ball_size(name)
    shortest, longest = reach_range(size)
    reach = (shortest + longest) / 2 if reach is None else round(reach, 3)
    if not shortest <= reach <= longest:
        raise ShapeError(
            f"the rod ends {reach:g} mm from the ball's centre, but the rod end {size.name} reaches "
            f"{shortest:g} to {longest:g} mm. Change the rod's length or its place."
        )
    return _rod_end(size, thread(size.shank), reach, left_hand)


@cache
def _spherical_bearing(size: Ball) -> SphericalBearing:
    sizes = f"{size.bore:g}×{size.ring_diameter:g}×{size.ball_width:g}"
    return SphericalBearing(
        name=f"spherical-bearing-{file_stem(size.name)}",
        material=fastener_steel("100Cr6"),
        designation=f"{size.title or f'Spherical plain bearing {size.name}'}, {sizes}",
        shape=partial(eye_shape, size, size.ring_diameter),
        size=size,
    )


@cache
def _rod_end(size: BallSize, shank: Thread, reach: float, left_hand: bool) -> RodEnd:
    hand = "left" if left_hand else "right"
    title = size.title or f"Rod end ISO 12240-4 K, bore {size.bore:g}"
    drilled = f", drilled Ø{size.hollow:g}" if size.hollow else ""
    rating = f"C0 ≥ {size.static_rating / 1000:g} kN"
    return RodEnd(
        name=f"rod-end-{file_stem(size.name)}-{hand}-{reach:g}",
        material=fastener_steel("for rod ends"),
        designation=f"{title}, male {shank.designation} {hand}-hand{drilled}, {rating}, with lock nut",
        shape=partial(
            rod_end_shape, size, shank, nut=size.lock_nut_height, hollow=size.hollow, reach=reach, length=size.length
        ),
        size=size,
        shank=shank,
        hollow=size.hollow,
        reach=reach,
        length=size.length,
    )
