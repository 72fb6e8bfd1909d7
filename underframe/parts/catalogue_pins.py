"""Bought pins: clevis pins with their washers and split pins, and parallel pins. Each lies along x.

A pin's material has the strengths that its row gives.
"""

import math
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import TYPE_CHECKING

from underframe.model.assembly import Placed
from underframe.model.errors import ShapeError, require_sizes
from underframe.model.geometry.contour import Contour, circle
from underframe.model.geometry.placement import Placement, Z
from underframe.model.motion.linkage import GROUND
from underframe.model.parts.part import Access, Bought
from underframe.parts.fasteners import end_faces, fastener_steel, ring_shape
from underframe.standards.materials import Material, at_any_thickness
from underframe.standards.pins import (
    SPLIT_PIN_LENGTHS,
    ClevisPinSize,
    ParallelPinSize,
    clevis_pin_size,
    parallel_pin_size,
)

if TYPE_CHECKING:
    from cadquery import Shape

END_PLAY = 0.5  # mm, at the least, between the washers and the split pin
_MOST_WASHERS = 3  # beyond that, the pin is ordered with its hole nearer the head
_LEGS = 2.0  # of a split pin beyond the pin, in its own diameters: enough to spread them
_WIRE = 0.9  # of a split pin, as a share of its hole
_EYE = 1.8  # and its eye's width and length
_LEAD_IN = math.radians(15)


@dataclass(frozen=True, eq=False, kw_only=True)
class ClevisPin(Bought):
    """The head's bearing face is at x = 0, and the split pin's hole runs along z. The shank is h11."""

    size: ClevisPinSize
    length: float  # under the head
    hole_at: float  # from under the head to the hole's centre


@dataclass(frozen=True)
class SecuredPin:
    """A clevis pin with its washers and its split pin."""

    pin: ClevisPin
    washer: Bought
    washers: int
    split_pin: Bought
    grip: float

    def placed(self, name: str, at: Placement, body: str = GROUND) -> list[Placed]:
        """`at` has its origin under the head and x along the pin. The pieces: `name`-pin, -washer-N and -split-pin."""
        size = self.pin.size
        pieces = [Placed(f"{name}-pin", self.pin, at, body, kit=name)]
        for index in range(self.washers):
            seat = Placement.at((self.grip + index * size.washer_thickness, 0, 0))
            pieces.append(Placed(f"{name}-washer-{index + 1}", self.washer, at @ seat, body, kit=name))
        across = Placement.along((self.pin.hole_at, 0, -size.washer_diameter / 2), Z)
        return [*pieces, Placed(f"{name}-split-pin", self.split_pin, at @ across, body, kit=name)]


@dataclass(frozen=True, eq=False, kw_only=True)
class ParallelPin(Bought):
    """From x = 0. It is ground to m6."""

    size: ParallelPinSize
    length: float


def clevis_pin(diameter: float, grip: float) -> SecuredPin:
    """The shortest clevis pin ISO 2341 B of `diameter` through parts `grip` thick, in mm, with what secures it."""
    require_sizes("a clevis pin", grip=grip)
    size = clevis_pin_size(diameter)
    nearest_hole = grip + size.washer_thickness + END_PLAY + size.hole / 2
    length = next((each for each in size.lengths if each - size.end_distance >= nearest_hole), None)
    if length is None:
        raise ShapeError(
            f"the longest clevis pin of Ø{diameter:g} is {size.longest:g} mm, too short for a grip of {grip:g} mm. "
            "Use a thicker pin, or a turned one."
        )
    hole_at = length - size.end_distance
    washers = 1 + math.floor((hole_at - nearest_hole) / size.washer_thickness)
    if washers > _MOST_WASHERS:
        hole_at = math.ceil(nearest_hole)
        washers = 1
    return SecuredPin(_clevis_pin(size, length, hole_at), _washer(size), washers, _split_pin(size), grip)


def parallel_pin(diameter: float, room: float) -> ParallelPin:
    """The longest hardened parallel pin ISO 8734 of `diameter` that is no longer than `room`, in mm."""
    size = parallel_pin_size(diameter)
    if room < size.shortest:
        raise ShapeError(f"the shortest parallel pin of Ø{diameter:g} is {size.shortest:g} mm, but has only {room:g}.")
    return _parallel_pin(size, max(length for length in size.lengths if length <= room))


def _pin_steel(size: ClevisPinSize | ParallelPinSize) -> Material:
    yields = at_any_thickness(size.yield_strength)
    return replace(fastener_steel(size.steel), yields=yields, tensiles=at_any_thickness(size.tensile_strength))


@cache
def _clevis_pin(size: ClevisPinSize, length: float, hole_at: float) -> ClevisPin:
    sizes = f"{size.diameter:g}×{length:g}×{size.hole:g}"
    if not math.isclose(hole_at, length - size.end_distance):
        sizes += f"×{hole_at:g}"
    return ClevisPin(
        name=f"clevis-pin-{sizes.replace('×', 'x')}",
        material=_pin_steel(size),
        designation=f"Clevis pin {size.standard} {sizes}-{size.steel}",
        shape=partial(_clevis_pin_shape, size, length, hole_at),
        access=Access(size.head_diameter, -size.head_height - length, -size.head_height),
        faces=end_faces(length),
        size=size,
        length=length,
        hole_at=hole_at,
    )


@cache
def _washer(size: ClevisPinSize) -> Bought:
    return Bought(
        name=f"pin-washer-{size.diameter:g}",
        material=fastener_steel("160 HV"),
        designation=f"Washer ISO 8738 {size.diameter:g}-160 HV",
        shape=partial(ring_shape, size.washer_diameter, size.diameter, 0, size.washer_thickness),
    )


@cache
def _split_pin(size: ClevisPinSize) -> Bought:
    """Its eye ends at x = 0. It is drawn straight, and as reaching across the washer."""
    needed = max(size.diameter + _LEGS * size.hole, size.washer_diameter)
    length = next((each for each in SPLIT_PIN_LENGTHS if each >= needed), math.ceil(needed))
    return Bought(
        name=f"split-pin-{size.hole:g}x{length:g}",
        material=fastener_steel("St"),
        designation=f"Split pin ISO 1234 {size.hole:g}×{length:g}-St",
        shape=partial(_split_pin_shape, size.hole, length),
    )


@cache
def _parallel_pin(size: ParallelPinSize, length: float) -> ParallelPin:
    return ParallelPin(
        name=f"parallel-pin-{size.diameter:g}x{length:g}",
        material=_pin_steel(size),
        designation=f"Parallel pin {size.standard} {size.diameter:g}×{length:g}-{size.steel}",
        shape=partial(_parallel_pin_shape, size, length),
        faces=end_faces(length),
        size=size,
        length=length,
    )


def _clevis_pin_shape(size: ClevisPinSize, length: float, hole_at: float) -> "Shape":
    from underframe.solids.primitives import moved, prism, revolved, unwrapped

    head = [(-size.head_height, 0), (-size.head_height, size.head_diameter / 2), (0, size.head_diameter / 2)]
    shank = [(0, size.diameter / 2), (length, size.diameter / 2), (length, 0)]
    hole = moved(prism(circle(size.hole), 2 * size.diameter), Placement.at((hole_at, 0, -size.diameter)))
    return unwrapped(revolved(Contour.of([*head, *shank])).cut(hole))


def _split_pin_shape(hole: float, length: float) -> "Shape":
    from underframe.solids.primitives import revolved

    eye = _EYE * hole
    wire = _WIRE * hole / 2
    return revolved(Contour.of([(-eye, 0), (-eye, eye / 2), (0, eye / 2), (0, wire), (length, wire), (length, 0)]))


def _parallel_pin_shape(size: ParallelPinSize, length: float) -> "Shape":
    from underframe.solids.primitives import revolved

    radius = size.diameter / 2
    tip = radius - size.chamfer * math.tan(_LEAD_IN)
    side = [(0, tip), (size.chamfer, radius), (length - size.chamfer, radius), (length, tip)]
    return revolved(Contour.of([(0, 0), *side, (length, 0)]))
