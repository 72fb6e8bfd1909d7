"""The stock bolt for a stack, with its washers and its nut or its depth of thread."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from underframe.joining.bolts.stacks import Wall
from underframe.model.connections.bolted import Layer
from underframe.model.errors import ShapeError
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Plate
from underframe.parts.fasteners import bolt_part, nut, shortest_through, washer
from underframe.standards.bolts import LENGTHS, Bolt, Head, Thread

_ENGAGED_IN_STEEL = 1.5  # diameters of thread to aim for; the stripping check says what is enough
_ENGAGED_IN_SOFT_METAL = 2.0
_BELOW_THE_TIP = 3  # pitches of a blind hole, for the tap's lead


@dataclass(frozen=True)
class Fastening:
    bolt: Bolt
    grip: float
    head_washers: int
    nut_washers: int = 0
    engaged: float | None = None  # in a tapped hole
    tapped_depth: float = 0.0

    def pieces(self) -> Iterator[tuple[str, Part, float]]:
        """Each with where it starts, from the face under the head's washer. The bolt comes first."""
        thread = self.bolt.thread
        step = thread.washer_thickness
        yield "bolt", bolt_part(self.bolt), -step * self.head_washers
        if self.engaged is None:
            yield "nut", nut(thread, self.bolt.grade), self.grip + step * self.nut_washers
        seats = [-step] * self.head_washers + [self.grip + index * step for index in range(self.nut_washers)]
        for number, seat in enumerate(seats, 1):
            yield f"washer-{number}", washer(thread), seat


def fastening(
    layers: Sequence[Layer],
    thread: Thread,
    *,
    grade: str,
    head: Head,
    washers: bool,
    length: float | None,
    tapped: Wall | None,
) -> Fastening:
    """Without a `length`, the shortest that serves."""
    clamped = layers[:-1] if tapped else layers
    grip = clamped[-1].end
    fitted = [layer for layer in clamped if layer.is_fitted]
    under_head = thread.washer_thickness * washers
    lengths = LENGTHS if length is None else (length,)
    offered = [bolt for bolt in (Bolt(thread, each, grade, head) for each in lengths) if length or bolt.is_stocked]
    plain = [bolt for bolt in offered if not fitted or bolt.plain_length >= under_head + fitted[-1].end]
    found = _screw(plain, grip, washers, tapped) if tapped else _with_nut(plain, grip, washers)
    if found:
        return found
    serves_but_for_the_fit = _screw(offered, grip, washers, tapped) if tapped else _with_nut(offered, grip, washers)
    which = f"{thread.name}×{length:g}" if length else f"any stock {thread.name} bolt"
    if serves_but_for_the_fit:
        raise ShapeError(
            f"the thread of {which} would bear in the fitted hole of {fitted[-1].component}. "
            f"Make that a clearance hole of Ø{thread.clearance_hole:g}{', or leave `length` out' if length else ''}."
        )
    wanted = f"{thread.name}×{length:g} does not suit" if length else f"no stock {thread.name} bolt suits"
    raise ShapeError(f"{wanted} a grip of {grip:g} mm.")


def _with_nut(offered: Sequence[Bolt], grip: float, washers: bool) -> Fastening | None:
    joint = shortest_through(offered, grip, washers=washers)
    return Fastening(joint.bolt, grip, joint.head_washers, joint.nut_washers) if joint else None


def _screw(offered: Sequence[Bolt], grip: float, washers: bool, tapped: Wall) -> Fastening | None:
    """The one whose thread comes nearest to the depth that is aimed for, without meeting the bottom of its hole."""
    if not offered:
        return None
    thread = offered[0].thread
    part = tapped.component.part
    thickness = tapped.end - tapped.start
    outside = grip + thread.washer_thickness * washers
    wanted = thread.diameter * (_ENGAGED_IN_STEEL if part.material.is_steel else _ENGAGED_IN_SOFT_METAL)
    is_blind = tapped.hole is not None and 0 < tapped.hole.depth < thickness
    room = tapped.hole.depth - _BELOW_THE_TIP * thread.pitch if tapped.hole and is_blind else math.inf
    usable = [
        bolt
        for bolt in offered
        if thread.pitch < bolt.length - outside <= room and bolt.plain_length <= outside - thread.pitch
    ]
    if not usable:
        return None
    bolt = next((each for each in usable if each.length - outside >= min(wanted, thickness)), usable[-1])
    reach = bolt.length - outside
    depth = thickness if isinstance(part, Plate) else min(math.ceil(reach + _BELOW_THE_TIP * thread.pitch), thickness)
    return Fastening(bolt, grip, int(washers), engaged=min(reach, thickness), tapped_depth=depth)
