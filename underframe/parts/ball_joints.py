"""Rod ends and spherical plain bearings, and the bolt and spacers that hold one between two cheeks.

The ball itself turns with the bolt and not with its housing, so it is left out of the solid.
"""

import math
from dataclasses import dataclass, replace
from functools import cache
from typing import TYPE_CHECKING

from underframe.model.assembly import Placed
from underframe.model.geometry.contour import Contour, circle, polar
from underframe.model.geometry.placement import Placement, X
from underframe.model.parts.part import Access, Bought
from underframe.model.parts.turned import Step, Turned
from underframe.parts import fasteners
from underframe.standards.bolts import Bolt, Thread
from underframe.standards.materials import material
from underframe.standards.rod_ends import Ball, BallSize

if TYPE_CHECKING:
    from cadquery import Shape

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


def with_open_spanner(pieces: list[Placed], bolt: Bolt) -> list[Placed]:
    """A through bolt's pieces, with a nut that is held from the side, and so needs no room above it."""
    held = _nut(bolt.thread, bolt.grade)
    return [replace(each, part=held) if each.name == f"{each.kit}-nut" else each for each in pieces]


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
