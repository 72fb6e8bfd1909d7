"""A bracket: two cheeks, and between them a plate that forms the stop. Points are x + i·z in mm from the pivot.

Each plate is smaller than the one under it, which leaves a step for a fillet weld. The inner cheek has two windows that
fit over shear blocks on the rail.
"""

import math
from dataclasses import dataclass, replace

import underframe as uf
from underframe.assemblies.underrun_barrier.arm import stop_face
from underframe.assemblies.underrun_barrier.hinge import Hinge, xz
from underframe.provisional import Material, ShapeError, outlines, pins

_WINDOW_PLAY = 0.4  # mm on the diameter
_BESIDE_A_WELD = 2.0  # mm
_GUIDE = 25.0  # mm of the arm behind the stop, held between the cheeks
_LOCK_EYE = 1.5  # times the lock pin's diameter
_BOLT_EDGE = 1.2  # holes' diameters
_CLOSEST_BOLTS = 2.2


def leg(throat: float) -> float:
    return throat * math.sqrt(2)


def step_for(throat: float) -> float:
    return math.ceil(leg(throat) + _BESIDE_A_WELD)


def largest_throat(thickness: float) -> float:
    """Against a plate's edge, to half a millimetre."""
    return math.floor(2 * thickness / math.sqrt(2)) / 2


@dataclass(frozen=True)
class Spine:
    """The middle plate without its nose, and the bolts through it."""

    rear: float
    front: float
    bottom: float
    top: float
    bolts: tuple[complex, ...]
    hole: float  # for each of them
    throat: float  # of its welds
    toe: float  # the part of it that the outer cheek leaves bare. The test tips the bracket on its front edge

    @property
    def step(self) -> float:
        return step_for(self.throat)

    def corners(self, grown: float = 0.0) -> list[complex]:
        """Anticlockwise from the lower rear one, with all sides but the rear moved out."""
        low = self.bottom - grown
        high = self.top + grown
        front = self.front + grown
        return [complex(self.rear, low), complex(front, low), complex(front, high), complex(self.rear, high)]


@dataclass(frozen=True)
class BoltRow:
    """Upright, through all three plates and the rail's web."""

    thread: str
    low: float  # the span of z that it may take
    high: float
    pitch: float  # the least that the rail's maker allows
    metal: float  # the least that the shop can leave beside a hole in the stop

    @property
    def hole(self) -> float:
        return uf.thread(self.thread).clearance_hole

    def heights(self, highest: float) -> tuple[float, ...]:
        """Of three bolts, or of two if three would be too close."""
        low = math.ceil(self.low)
        high = math.floor(min(self.high, highest))
        if high - low < _CLOSEST_BOLTS * self.hole:
            raise ShapeError(f"the rail's web has no room for two {self.thread} bolts beside the pivot.")
        has_three = high - low >= 2 * max(self.pitch, _CLOSEST_BOLTS * self.hole)
        return (low, (low + high) / 2, high) if has_three else (low, high)


def spine_of(hinge: Hinge, row: BoltRow, *, throat: float, toe: float) -> Spine:
    step = step_for(throat)
    edge = math.ceil(_BOLT_EDGE * row.hole)
    foremost = max(hinge.eye_radius, hinge.stop_bottom.real, hinge.stop_top.real)
    rear = math.ceil(foremost) + step + _BESIDE_A_WELD
    x = rear + max(edge, math.ceil(row.hole / 2 + row.metal))
    heights = row.heights(highest=hinge.eye_radius - edge)
    return Spine(
        rear=rear,
        front=x + edge + step + toe,
        bottom=math.floor(min(hinge.stop_bottom.imag - 2 * step, heights[0] - edge - step)),
        top=hinge.eye_radius + step,
        bolts=tuple(complex(x, z) for z in heights),
        hole=row.hole,
        throat=throat,
        toe=toe,
    )


def block_centres(hinge: Hinge, spine: Spine, *, diameter: float, z: float) -> tuple[complex, complex]:
    """Clear of the outer plates, so that the blocks can be welded with the bracket in place. The rear one first."""
    rear = min(hinge.lock.real - _LOCK_EYE * hinge.lock_pin, -hinge.eye_radius) - diameter / 2
    front = spine.front + spine.step + diameter / 2
    return complex(math.floor(rear), z), complex(math.ceil(front), z)


def sleeves_are_apart(hinge: Hinge) -> bool:
    """Far enough for their welds, and for each cotter to pass the other sleeve."""
    sleeves = (pins.sleeve_diameter(hinge.pin) + pins.sleeve_diameter(hinge.lock_pin)) / 2
    return abs(hinge.lock) >= sleeves + 2 * leg(pins.SLEEVE_THROAT) and -hinge.lock.real >= sleeves


@dataclass(frozen=True)
class Bracket:
    hinge: Hinge
    spine: Spine
    blocks: tuple[complex, complex]  # the rear one first
    block_diameter: float
    rim: float  # of the inner cheek, round each window
    cheek_thickness: float
    gap: float  # between the cheeks
    steel: Material

    @property
    def inner_circles(self) -> list[outlines.Circle]:
        """The inner cheek is their hull, and hides the rest of the bracket."""
        round_a_window = math.ceil((self.block_diameter + _WINDOW_PLAY) / 2 + self.rim)
        windows = [(centre, round_a_window) for centre in self.blocks]
        corners = [(corner, self.spine.step) for corner in self.spine.corners()]
        return [*self._round_the_pins, *windows, *corners]

    @property
    def _round_the_pins(self) -> list[outlines.Circle]:
        hinge = self.hinge
        round_the_sleeve = pins.sleeve_diameter(hinge.lock_pin) / 2 + step_for(pins.SLEEVE_THROAT)
        lock_eye = max(_LOCK_EYE * hinge.lock_pin, round_the_sleeve)
        return [(0j, hinge.eye_radius), (hinge.lock, lock_eye), (hinge.stop_bottom - _GUIDE * hinge.normal, 0.0)]

    def inner_cheek(self) -> uf.Plate:
        rear, front = self.blocks
        window = self.block_diameter + _WINDOW_PLAY
        windows = (uf.Hole(*xz(rear), window, name="rear"), uf.Hole(*xz(front), window, name="front"))
        return self._cheek("inner-cheek", self.inner_circles, windows)

    def outer_cheek(self) -> uf.Plate:
        hinge = self.hinge
        if not sleeves_are_apart(hinge):
            raise ShapeError(
                "the lock pin is too near the pivot, or too nearly under it, for their sleeves and cotters."
            )
        if hinge.eye_radius < pins.sleeve_diameter(hinge.pin) / 2 + leg(pins.SLEEVE_THROAT):
            raise ShapeError(f"an eye of R{hinge.eye_radius:g} is too small for the pivot pin's sleeve.")
        covered = replace(self.spine, front=self.spine.front - self.spine.toe)
        corners = [(corner, 0.0) for corner in covered.corners(-covered.step)]
        numbered = enumerate(self.spine.bolts, 1)
        holes = (uf.Hole(*xz(bolt), self.spine.hole, name=f"fixing-{number}") for number, bolt in numbered)
        return self._cheek("outer-cheek", [*self._round_the_pins, *corners], tuple(holes))

    def _cheek(self, name: str, circles: list[outlines.Circle], holes: tuple[uf.Hole, ...]) -> uf.Plate:
        hinge = self.hinge
        bores = (uf.Hole(0, 0, hinge.pin, name="pivot"), uf.Hole(*xz(hinge.lock), hinge.lock_pin, name="lock"))
        return uf.Plate(
            name=name,
            material=self.steel,
            outline=outlines.hull(circles),
            thickness=self.cheek_thickness,
            holes=(*bores, *holes),
        )

    def stop(self) -> uf.Plate:
        """With the face "nose", and the point "back-edge" on the edge above that."""
        hinge = self.hinge
        spine = self.spine
        nose = [
            complex(spine.rear, hinge.stop_top.imag + spine.step),
            hinge.stop_top,
            hinge.stop_bottom,
            complex(spine.rear, hinge.stop_bottom.imag - spine.step),
        ]
        return uf.Plate(
            name="stop",
            material=self.steel,
            outline=uf.rounded([xz(corner) for corner in (*spine.corners(), *nose)]),
            thickness=self.gap,
            faces={"nose": stop_face(hinge, self.gap, outwards=-hinge.normal)},
            points={"back-edge": (spine.rear, (spine.top + nose[0].imag) / 2, self.gap / 2)},
        )
