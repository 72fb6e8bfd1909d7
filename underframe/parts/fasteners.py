"""Bolts, locking nuts and washers, and whole bolted joints of the right length.

Each lies along x. A thread is a plain cylinder: at its root on a bolt, and at the tap drill in a nut.
"""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import TYPE_CHECKING, get_args

from underframe.model.assembly import Placed
from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, polar, rectangle
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import ORIGIN, Placement, Point, X, unit
from underframe.model.parts.part import Access, Bought
from underframe.standards import bolts
from underframe.standards.bolts import LENGTHS, Bolt, Head, Thread, assembly_preload, tightening_torque
from underframe.standards.materials import Material, at_any_thickness

if TYPE_CHECKING:
    from cadquery import Shape

_PROUD = 2  # pitches of thread beyond a locking nut
_ROUNDING = 1e-6  # mm
_MOST_WASHERS = 4  # under a nut, to keep it off the plain shank
_SOCKET_DEPTH = 0.55  # of the head's height
_OFF_FACE = 0.5  # a tool stops this short of the face that the fastener bears on
_TOOL_HEIGHT = 20.0  # a ring spanner and room to drop it over the nut


@dataclass(frozen=True, eq=False, kw_only=True)
class BoltPart(Bought):
    """The head's bearing face is at x = 0."""

    bolt: Bolt


def spanner_diameter(thread: Thread) -> float:
    return 1.5 * thread.across_flats


@cache
def bolt_part(bolt: Bolt) -> BoltPart:
    tool = bolt.head_diameter if bolt.head == "socket" else spanner_diameter(bolt.thread)
    kind = "screw" if bolt.head == "socket" else "bolt"
    cut = f"-cut-to-{bolt.cut_to:g}" if bolt.cut_to else ""
    return BoltPart(
        name=f"{kind}-{bolt.thread.name}x{bolt.length:g}-{bolt.grade}{cut}",
        material=fastener_steel(bolt.grade),
        designation=bolt.designation,
        shape=partial(_bolt_shape, bolt),
        access=Access(tool, -bolt.head_height - (bolt.cut_to or bolt.length), -_OFF_FACE),
        bolt=bolt,
    )


def stock_bolt(thread: Thread, length: float, grade: str = "8.8", head: Head = "hexagon") -> BoltPart:
    """A bolt `length` mm long under its "hexagon" or "socket" head. The head bears at x = 0."""
    if grade not in bolts.GRADES or head not in get_args(Head):
        raise ShapeError(f"a bolt's grade is one of {', '.join(bolts.GRADES)}, and its head is hexagon or socket.")
    bolt = Bolt(thread, length, grade, head)
    if not bolt.is_stocked:
        stocked = ", ".join(f"{each:g}" for each in LENGTHS if Bolt(thread, each, grade, head).is_stocked)
        raise ShapeError(f"no stock {thread.name} bolt is {length:g} mm long. Use one of {stocked}.")
    return bolt_part(bolt)


@cache
def nut(thread: Thread, grade: str) -> Bought:
    """The locking nut for a bolt of this grade. It bears at x = 0."""
    strength = grade.split(".")[0]
    return Bought(
        name=f"nut-{thread.name}-{strength}",
        material=fastener_steel(f"class {strength}"),
        designation=f"Locking nut {thread.nut_standard} {thread.designation}-{strength}",
        shape=partial(_nut_shape, thread),
        access=Access(spanner_diameter(thread), _OFF_FACE, thread.nut_height + _TOOL_HEIGHT),
    )


@cache
def washer(thread: Thread) -> Bought:
    """A hardened plain washer, from x = 0."""
    return Bought(
        name=f"washer-{thread.name}",
        material=fastener_steel("300 HV"),
        designation=f"Washer ISO 7089 {thread.diameter:g}-300 HV",
        shape=partial(ring_shape, thread.washer_diameter, thread.washer_bore, 0, thread.washer_thickness),
    )


@dataclass(frozen=True)
class BoltedJoint:
    """A through bolt with its locking nut, and washers under both."""

    bolt: Bolt
    grip: float  # of the clamped parts
    head_washers: int
    nut_washers: int

    @property
    def beyond(self) -> float:
        """How far its tip stands out of the clamped parts."""
        under_head = self.head_washers * self.bolt.thread.washer_thickness
        return (self.bolt.cut_to or self.bolt.length) - under_head - self.grip

    def trimmed(self) -> "BoltedJoint":
        """With no more thread beyond the nut than its locking needs."""
        thread = self.bolt.thread
        washers = (self.head_washers + self.nut_washers) * thread.washer_thickness
        needed = math.ceil(self.grip + washers + thread.nut_height + _PROUD * thread.pitch - _ROUNDING)
        return replace(self, bolt=replace(self.bolt, cut_to=needed)) if needed < self.bolt.length else self

    def placed(self, name: str, start: Point, direction: Point, body: str, preload: float) -> list[Placed]:
        """`start` is on the face under the head. The pieces are named `name`-bolt, -nut and -washer-N."""
        thread = self.bolt.thread
        t = self.bolt.thread.washer_thickness

        def at(distance: float) -> Placement:
            return Placement.along(start + unit(direction) * distance, direction)

        seats = [-t] * self.head_washers + [self.grip + index * t for index in range(self.nut_washers)]
        torque = tightening_torque(self.bolt, preload)
        nut_at = at(self.grip + self.nut_washers * t)
        return [
            Placed(f"{name}-bolt", bolt_part(self.bolt), at(-t * self.head_washers), body, torque=torque, kit=name),
            Placed(f"{name}-nut", nut(thread, self.bolt.grade), nut_at, body, kit=name),
            *(Placed(f"{name}-washer-{n}", washer(thread), at(x), body, kit=name) for n, x in enumerate(seats, 1)),
        ]


def bolted_joint(
    thread: Thread,
    grip: float,
    grade: str,
    head: Head,
    *,
    plain: float = 0.0,
    washers: bool = True,
    special_length: bool = False,
) -> BoltedJoint:
    """The shortest stock bolt that comes through its nut and is unthreaded over the first `plain` mm of the grip.

    With `special_length`, it may be longer than its standard goes. Its designation then says so.
    """
    every_length = (Bolt(thread, length, grade, head) for length in LENGTHS)
    offered = [bolt for bolt in every_length if special_length or bolt.is_stocked]
    shank = plain and plain + thread.washer_thickness * washers
    if joint := shortest_through([bolt for bolt in offered if bolt.plain_length >= shank], grip, washers=washers):
        return joint
    raise ShapeError(f"no stock {thread.name} bolt suits a grip of {grip:g} mm.")


def shortest_through(offered: Sequence[Bolt], grip: float, *, washers: bool) -> BoltedJoint | None:
    """The first that comes through its nut, with the fewest washers that keep the nut off the plain shank."""
    head_washers = int(washers)
    for nut_washers in range(head_washers, _MOST_WASHERS + 1):
        for bolt in offered:
            thread = bolt.thread
            stack = grip + thread.washer_thickness * (head_washers + nut_washers)
            comes_through = bolt.length >= stack + thread.nut_height + _PROUD * thread.pitch
            if comes_through and bolt.plain_length <= stack - thread.pitch:
                return BoltedJoint(bolt, grip, head_washers, nut_washers)
    return None


def screw_length(thread: Thread, grip: float, tapped_depth: float) -> float:
    """The longest stock screw that cannot bottom in its hole."""
    room = grip + tapped_depth - 2 * thread.pitch
    if room < min(LENGTHS):
        raise ShapeError(f"no stock {thread.name} screw is as short as {room:g} mm.")
    return max(length for length in LENGTHS if length <= room)


def socket_screw(
    name: str, size: str, length: float, seat: Placement, body: str, snug: float = 1.0, grade: str = "8.8"
) -> Placed:
    """A screw into a tapped hole, tightened to the share `snug` of its full preload."""
    screw = Bolt(bolts.thread(size), length, grade, "socket")
    return Placed(name, bolt_part(screw), seat, body, torque=tightening_torque(screw, snug * assembly_preload(screw)))


def fastener_steel(grade: str) -> Material:
    """For its name and density. Strength comes from the property class."""
    return Material(
        name=f"steel {grade}",
        family="fastener steel",
        yields=at_any_thickness(0),
        tensiles=at_any_thickness(0),
        elastic_modulus=210000,
        shear_modulus=81000,
        density=7850,
    )


def file_stem(name: str) -> str:
    """A catalogue's name, such as "6204-2RS/C3", as part of a file's name."""
    return re.sub(r"[^A-Za-z0-9.]+", "-", name).strip("-.")


def end_faces(length: float) -> dict[str, Frame]:
    """The faces "start" and "end" of a part that lies along x from 0 to `length`."""
    return {"start": Frame.at(ORIGIN, (-1, 0, 0)), "end": Frame.at((length, 0, 0), X)}


def ring_shape(diameter: float, bore: float, start: float, length: float) -> "Shape":
    from underframe.solids.primitives import revolved

    return revolved(rectangle(length, (diameter - bore) / 2, start + length / 2, (diameter + bore) / 4))


def _hexagon(across_flats: float, start: float, length: float) -> "Shape":
    from underframe.solids.primitives import moved, prism

    corners = [polar(across_flats / math.sqrt(3), index * math.pi / 3) for index in range(6)]
    return moved(prism(Contour.of(corners), length), Placement.at((start, 0, 0), X))


def _bolt_shape(bolt: Bolt) -> "Shape":
    from underframe.solids.primitives import revolved, unwrapped

    thread = bolt.thread
    height = bolt.head_height
    root = thread.root_diameter / 2
    chamfer = thread.pitch / 2
    plain = [(0.0, thread.diameter / 2), (bolt.plain_length, thread.diameter / 2)] if bolt.plain_length else []
    length = bolt.cut_to or bolt.length
    tip = [(length - chamfer, root), (length, root - chamfer), (length, 0.0)]
    shank = [*plain, (bolt.plain_length, root), *tip]
    if bolt.head == "hexagon":
        return unwrapped(revolved(Contour.of([(0, 0), *shank])).fuse(_hexagon(thread.across_flats, -height, height)))
    head = [(-height, 0.0), (-height, bolt.head_diameter / 2), (0.0, bolt.head_diameter / 2)]
    socket = _hexagon(thread.socket_key, -height, _SOCKET_DEPTH * height)
    return unwrapped(revolved(Contour.of([*head, *shank])).cut(socket))


def _nut_shape(thread: Thread) -> "Shape":
    from underframe.solids.primitives import unwrapped

    hexagon = 0.75 * thread.nut_height  # the rest is the collar that holds the locking ring
    collar = ring_shape(0.95 * thread.across_flats, 0, hexagon, thread.nut_height - hexagon)
    bore = ring_shape(thread.tap_drill, 0, 0, thread.nut_height)
    return unwrapped(_hexagon(thread.across_flats, 0, hexagon).fuse(collar).cut(bore))
