"""The bracket of a folding barrier: two cheeks, and between them a plate that forms the stop.

Each plate is smaller than the one under it, which leaves a step for a fillet weld. The inner cheek has two windows that
fit over shear blocks on the rail. The origin is on the pivot's axis and the rail's web; plates are drawn as x + i·z.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

from underframe.assemblies.underrun_barrier.parts.arm import Hinge, xz
from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import circle, rounded
from underframe.model.geometry.placement import Point, X, Y, Z
from underframe.model.parts.milled import Drilling
from underframe.model.parts.part import Measure
from underframe.model.parts.plate import Hole, Plate
from underframe.model.parts.weldment import Member, Weld, Weldment
from underframe.parts.features.hulls import Circle, hull
from underframe.parts.features.seating import upright
from underframe.parts.features.welds import leg
from underframe.parts.pins import SLEEVE_THROAT, sleeve_diameter
from underframe.standards.bolts import Thread
from underframe.standards.materials import Material

BLOCK_PLAY = 0.4  # on the diameter
_BESIDE_A_WELD = 2.0
_GUIDE = 25.0  # of the arm behind the stop, held between the cheeks
_LOCK_EYE = 1.5  # times the lock pin's diameter
_BLOCK_WALL = 1.5  # thicknesses


def step_for(throat: float) -> float:
    return math.ceil(leg(throat) + _BESIDE_A_WELD)


def largest_throat(thickness: float) -> float:
    """Against a plate's edge."""
    return math.floor(2 * thickness / math.sqrt(2)) / 2


def _block_hole(weld_length: float, throat: float) -> float:
    return round(weld_length / math.pi + leg(throat) / 2, 1)


def block_diameter(weld_length: float, throat: float, thickness: float) -> float:
    return math.ceil(_block_hole(weld_length, throat) + 2 * _BLOCK_WALL * thickness)


def shear_block(weld_length: float, throat: float, thickness: float, material: Material) -> Plate:
    """A ring, welded to the rail inside its hole. Half-way along its throat, that weld is `weld_length` long."""
    hole = _block_hole(weld_length, throat)
    if leg(throat) > thickness + 0.01:
        raise ShapeError(f"a weld of throat {throat:g} mm stands above a shear block {thickness:g} mm thick.")
    if hole < 4 * thickness:
        raise ShapeError(f"a shear block's Ø{hole:g} hole is too small to weld in: it needs four thicknesses.")
    return Plate(
        name="shear-block",
        material=material,
        outline=circle(block_diameter(weld_length, throat, thickness)),
        thickness=thickness,
        holes=(Hole(0, 0, hole, name="weld"),),
        notes=(f"Welded to the rail with a fillet a{throat:.3g} all round, inside the hole only.",),
    )


@dataclass(frozen=True)
class Spine:
    """The middle plate without its nose, and the bolts through it."""

    rear: float
    front: float
    bottom: float
    top: float
    bolts: tuple[complex, ...]
    throat: float

    def corners(self, grown: float) -> list[complex]:
        """Anticlockwise from the lower rear one, with all sides but the rear moved out."""
        low = self.bottom - grown
        high = self.top + grown
        front = self.front + grown
        return [complex(self.rear, low), complex(front, low), complex(front, high), complex(self.rear, high)]


def spine(hinge: Hinge, web: tuple[float, float], thread: Thread, throat: float) -> Spine:
    """`web` is the span of z in which a bolt's nut has room inside the rail."""
    step = step_for(throat)
    edge = math.ceil(1.2 * thread.clearance_hole)
    rear = math.ceil(max(hinge.eye_radius, *(end.real for end in hinge.stop_ends))) + step + _BESIDE_A_WELD
    low = math.ceil(web[0])
    high = math.floor(min(web[1], hinge.eye_radius - edge))
    if high - low < 4.4 * thread.clearance_hole:
        raise ShapeError(f"the rail's web has no room for three {thread.name} bolts beside the pivot.")
    bottom = math.floor(min(hinge.stop_ends[0].imag - 2 * step, low - edge - step))
    bolts = tuple(complex(rear + edge, z) for z in (low, (low + high) / 2, high))
    return Spine(
        rear=rear, front=rear + 2 * edge + step, bottom=bottom, top=hinge.eye_radius + step, bolts=bolts, throat=throat
    )


def block_centres(hinge: Hinge, middle: Spine, diameter: float, z: float) -> tuple[complex, complex]:
    """Clear of the outer plates, so that the blocks can be welded with the bracket in place. The rear one first."""
    rear = min(hinge.lock.real - _LOCK_EYE * hinge.lock_pin, -hinge.eye_radius) - diameter / 2
    return complex(math.floor(rear), z), complex(math.ceil(middle.front + step_for(middle.throat) + diameter / 2), z)


def sleeves_are_apart(hinge: Hinge) -> bool:
    """Far enough for their welds, and for each cotter to pass the other sleeve."""
    sleeves = (sleeve_diameter(hinge.pin) + sleeve_diameter(hinge.lock_pin)) / 2
    return abs(hinge.lock) >= sleeves + 2 * leg(SLEEVE_THROAT) and -hinge.lock.real >= sleeves


def _round_the_pins(hinge: Hinge) -> list[Circle]:
    lock_eye = max(_LOCK_EYE * hinge.lock_pin, sleeve_diameter(hinge.lock_pin) / 2 + step_for(SLEEVE_THROAT))
    return [(0j, hinge.eye_radius), (hinge.lock, lock_eye), (hinge.stop_ends[0] - _GUIDE * hinge.normal, 0.0)]


def inner_cheek(
    hinge: Hinge, middle: Spine, blocks: tuple[complex, ...], block_radius: float, rim: float
) -> list[Circle]:
    """The circles whose hull is its outline."""
    step = float(step_for(middle.throat))
    windows: list[Circle] = [(at, math.ceil(block_radius + BLOCK_PLAY / 2 + rim)) for at in blocks]
    return [*_round_the_pins(hinge), *windows, *((corner, step) for corner in middle.corners(0))]


def bracket_plates(
    hinge: Hinge, middle: Spine, blocks: tuple[complex, ...], block: Plate, rim: float, gap: float, material: Material
) -> tuple[Plate, Plate, Plate]:
    """From the rail outwards. `rim` is the metal round each window."""
    t = block.thickness
    step = step_for(middle.throat)
    stop_low, stop_high = hinge.stop_ends
    if not sleeves_are_apart(hinge):
        raise ShapeError("the lock pin is too near the pivot, or too nearly under it, for their sleeves and cotters.")
    if hinge.eye_radius < sleeve_diameter(hinge.pin) / 2 + leg(SLEEVE_THROAT):
        raise ShapeError(f"an eye of R{hinge.eye_radius:g} is too small for the pivot pin's sleeve.")
    bores = (Hole(0, 0, hinge.pin, "H11", "pivot"), Hole(*xz(hinge.lock), hinge.lock_pin, "H11", "lock"))
    window = block.outline.bounds[2] + BLOCK_PLAY / 2
    windows = tuple(Hole(*xz(at), 2 * window, name=name) for at, name in zip(blocks, ("rear", "front"), strict=True))
    inner = hull(inner_cheek(hinge, middle, blocks, block.outline.bounds[2], rim))
    outer = hull([*_round_the_pins(hinge), *((corner, 0.0) for corner in middle.corners(-step))])
    nose = [
        complex(middle.rear, stop_high.imag + step),
        stop_high,
        stop_low,
        complex(middle.rear, stop_low.imag - step),
    ]
    notes = ("The pins' holes are reamed only after welding.",)
    return (
        Plate(name="inner-cheek", material=material, outline=inner, thickness=t, holes=(*bores, *windows), notes=notes),
        Plate(
            name="stop",
            material=material,
            outline=rounded([*map(xz, middle.corners(0) + nose)]),
            thickness=gap,
            faces={"nose": hinge.stop_face(gap, -hinge.normal)},
        ),
        Plate(name="outer-cheek", material=material, outline=outer, thickness=t, holes=bores, notes=notes),
    )


def barrier_bracket(
    name: str,
    sign: int,
    plates: tuple[Plate, Plate, Plate],
    hinge: Hinge,
    middle: Spine,
    thread: Thread,
) -> Weldment:
    """`sign` is 1 for the left one. The pins add their sleeves to it."""
    t = plates[0].thickness
    gap = plates[1].thickness
    outside = sign * (2 * t + gap)

    def at(point: complex, y: float) -> Point:
        return (point.real, y, point.imag)

    def runs(corners: list[complex], y: float) -> tuple[tuple[Point, ...], ...]:
        return tuple((at(a, sign * y), at(b, sign * y)) for a, b in pairwise(corners))

    step = step_for(middle.throat)
    levels = (t / 2, t + gap / 2, 1.5 * t + gap)
    members = [
        Member(own, plate, upright(plate.thickness, sign * y))
        for own, plate, y in zip(("inner", "stop", "outer"), plates, levels, strict=True)
    ]
    down_the_rear = complex(middle.rear, hinge.stop_ends[1].imag + step)
    welds = [
        Weld("inner", ("inner", "stop"), middle.throat, runs([*middle.corners(0), down_the_rear], t)),
        Weld("outer", ("stop", "outer"), min(middle.throat, largest_throat(t)), runs(middle.corners(-step), t + gap)),
    ]
    cuts = [
        Drilling(at(bolt, outside), (0, -sign, 0), thread.clearance_hole, name=f"bolt_{n}")
        for n, bolt in enumerate(middle.bolts, 1)
    ]
    return Weldment(
        name=name,
        material=plates[0].material,
        members=tuple(members),
        welds=tuple(welds),
        cuts=tuple(cuts),
        measures=(
            Measure("between the cheeks", at(0j, sign * t), at(0j, sign * (t + gap)), Y, 0.3),
            Measure("pivot to middle of stop", at(0j, outside), at(hinge.stop, outside), X, 0.3),
            Measure("middle of stop below pivot", at(0j, outside), at(hinge.stop, outside), Z, 1.0),
        ),
        notes=(
            "Weld the stop to the inner cheek first. Then add the outer cheek, with bars through the pins' holes.",
            "After welding, ream the pins' holes in line, and drill for the bolts and the cotters.",
            "Keep the stop's face and the inner cheek's back free of weld and spatter.",
        ),
    )
