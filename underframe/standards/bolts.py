"""Metric bolts: sizes, property classes (ISO 898-1) and tightening (VDI 2230)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, fields
from typing import Literal

from underframe.standards.catalogue import Fault, Length, Lengths, Row, listed, shipped
from underframe.standards.tables import NotInStandard, folded

Head = Literal["hexagon", "socket"]
GRADES = ("8.8", "10.9", "12.9")
LENGTHS = (8, 10, 12, 16, *range(20, 70, 5), *range(70, 160, 10), *range(160, 320, 20))
TIGHTENING_SCATTER = 1.7  # greatest over least preload with a torque wrench (VDI 2230)
THREAD_FRICTION = 0.12  # lightly oiled steel
_FIRST_CHOICE = ("M4", "M5", "M6", "M8", "M10", "M12", "M16", "M20", "M24", "M30", "M36")  # ISO 261


@dataclass(frozen=True)
class Thread(Row):
    """A metric thread with the heads, nut and washer that go with it. Sizes are in mm."""

    table = "bolts"

    name: str
    diameter: Length
    pitch: Length
    across_flats: Length
    hexagon_height: Length
    bearing_diameter: Length
    socket_diameter: Length
    socket_key: Length
    nut_height: Length
    washer_bore: Length
    washer_diameter: Length
    washer_thickness: Length
    clearance_hole: Length
    hexagon_lengths: Lengths  # as in StockLengths
    socket_lengths: Lengths
    bolt_standard: str = "ISO 4014"  # hexagon head, with a plain shank
    screw_standard: str = "ISO 4017"  # hexagon head, threaded to the head
    socket_standard: str = "ISO 4762"
    nut_standard: str = "ISO 7040"

    def faults(self) -> Iterator[Fault]:
        yield from self.rising("pitch", "diameter", "clearance_hole", "bearing_diameter")
        yield from self.rising("diameter", "across_flats")
        yield from self.rising("socket_key", "socket_diameter")
        yield from self.rising("clearance_hole", "socket_diameter")
        yield from self.rising("diameter", "washer_bore", "washer_diameter")
        for column in ("hexagon_lengths", "socket_lengths"):
            if len(getattr(self, column)) != len(fields(StockLengths)):
                yield column, "must be three lengths: the shortest, the shortest with a plain shank, and the longest"

    @property
    def designation(self) -> str:
        return self.name.replace("x", "×")

    @property
    def pitch_diameter(self) -> float:
        return self.diameter - 0.649519 * self.pitch

    @property
    def root_diameter(self) -> float:
        return self.diameter - 1.226869 * self.pitch

    @property
    def tap_drill(self) -> float:
        return round(self.diameter - self.pitch + 1e-9, 1)

    @property
    def stress_area(self) -> float:
        return math.pi / 16 * (self.pitch_diameter + self.root_diameter) ** 2


@dataclass(frozen=True)
class StockLengths:
    """What the product standards offer for one thread and head."""

    shortest: float
    shortest_plain: float  # anything shorter is threaded to the head
    longest: float


@dataclass(frozen=True)
class Bolt:
    thread: Thread
    length: float
    grade: str = "8.8"
    head: Head = "hexagon"
    cut_to: float | None = None  # its length, if the end of its thread is cut off

    @property
    def proof_strength(self) -> float:
        return {"8.8": 640 if self.thread.diameter <= 16 else 660, "10.9": 940, "12.9": 1100}[self.grade]

    @property
    def tensile_strength(self) -> float:
        """The nominal value, which EN 1993-1-8 uses."""
        return 100 * int(self.grade.split(".")[0])

    @property
    def plain_length(self) -> float:
        """From the head to the first full thread. Short bolts are threaded to the head."""
        if self.length < stock_lengths(self.thread, self.head).shortest_plain:
            return 0.0
        extra = 12 if self.head == "socket" else 6 if self.length <= 125 else 12 if self.length <= 200 else 25
        return self.length - (2 * self.thread.diameter + extra)

    @property
    def is_stocked(self) -> bool:
        stock = stock_lengths(self.thread, self.head)
        return self.length in LENGTHS and stock.shortest <= self.length <= stock.longest

    @property
    def head_diameter(self) -> float:
        return self.thread.socket_diameter if self.head == "socket" else self.thread.across_flats * 2 / math.sqrt(3)

    @property
    def head_height(self) -> float:
        return self.thread.diameter if self.head == "socket" else self.thread.hexagon_height

    @property
    def designation(self) -> str:
        if self.head == "socket":
            kind = f"Socket screw {self.thread.socket_standard}"
        elif self.plain_length:
            kind = f"Hexagon bolt {self.thread.bolt_standard}"
        else:
            kind = f"Hexagon screw {self.thread.screw_standard}"
        special = "" if self.is_stocked else ", special length"
        special += f", shortened to {self.cut_to:g}" if self.cut_to else ""
        return f"{kind} {self.thread.designation}×{self.length:g}-{self.grade}{special}"


def threads() -> tuple[Thread, ...]:
    """The coarse threads of first choice, which a design picks from when none is named."""
    return tuple(each for each in shipped(Thread) if each.name in _FIRST_CHOICE)


def stock_lengths(thread: Thread, head: Head) -> StockLengths:
    return StockLengths(*(thread.socket_lengths if head == "socket" else thread.hexagon_lengths))


def thread(name: str) -> Thread:
    """The thread of that name, such as "M12" or "M12x1.5", with the sizes in mm of its heads, nut, washer and hole."""
    for each in listed(Thread):
        if folded(name) in (folded(each.name), folded(f"M{each.diameter:g}x{each.pitch:g}")):
            return each
    known = ", ".join(dict.fromkeys(each.name for each in listed(Thread)))
    raise NotInStandard(f'"{name}" is not a known thread. Use one of {known}.')


def largest_clearance(thread: Thread) -> float:
    """On the diameter, in mm, of an oversize hole (EN 1090-2, table 11)."""
    d = thread.diameter
    return 3 if d <= 12 else 4 if d < 24 else 6 if d < 27 else 8


def assembly_preload(bolt: Bolt, friction: float = THREAD_FRICTION) -> float:
    """Preload that, with the thread's torque, uses 90 % of the proof strength (VDI 2230-1:2015, R7)."""
    t = bolt.thread
    stress_diameter = (t.pitch_diameter + t.root_diameter) / 2
    twist = 1.5 * t.pitch_diameter / stress_diameter * (t.pitch / (math.pi * t.pitch_diameter) + 1.155 * friction)
    return 0.9 * bolt.proof_strength * t.stress_area / math.sqrt(1 + 3 * twist**2)


def tightening_torque(bolt: Bolt, preload: float, friction: float = THREAD_FRICTION) -> float:
    """In N·mm, with the same friction in the thread and under the head (VDI 2230-1:2015, R13)."""
    t = bolt.thread
    friction_diameter = (t.bearing_diameter + t.clearance_hole) / 2
    return preload * (0.16 * t.pitch + 0.58 * t.pitch_diameter * friction + friction * friction_diameter / 2)
