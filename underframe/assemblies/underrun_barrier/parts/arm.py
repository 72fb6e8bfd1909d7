"""The arm of a folding barrier, and the hinge that it shares with its bracket.

Points are x + i·z from the pivot, in the working position. The arm hangs down and back, and swings up clockwise.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

import shapely

from underframe.model.errors import ShapeError
from underframe.model.geometry.contour import Contour, Point2, Vertex, rectangle, rounded
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Placement, Z
from underframe.model.parts.plate import Hole, Plate
from underframe.standards.materials import Material
from underframe.standards.stock import Section

PIN_PLAY = 1.0  # on the diameter, in the arm
NOTCH_PLAY = 0.5  # above and below the cross-member
ABOVE_THE_JAWS = 4.0  # thicknesses of plain arm between the cross-member, or its gussets, and the stop

# Metal below and ahead of the cross-member, in thicknesses.
_JAW = 2.0
_BACK = 2.5

_ROUND = 1.5  # radius of the outline's corners, in thicknesses


def xz(point: complex) -> Point2:
    return (point.real, point.imag)


@dataclass(frozen=True)
class Hinge:
    """The test's moment goes into the pivot pin and a stop ahead of the arm. A lock pin behind it holds the reverse."""

    pin: float
    lock_pin: float
    eye_radius: float
    normal: complex  # in which the arm presses the stop
    stop_lever: float
    stop_offset: float  # along the normal
    stop_length: float
    depth: float  # of the arm at the stop
    lock_radius: float
    swing: float  # degrees

    @property
    def stop(self) -> complex:
        return complex(self.stop_offset, -self.stop_lever) * self.normal

    @property
    def stop_ends(self) -> tuple[complex, complex]:
        """The lower first."""
        return self.stop - 0.5j * self.stop_length * self.normal, self.stop + 0.5j * self.stop_length * self.normal

    def stop_face(self, thickness: float, outwards: complex) -> Frame:
        """On the edge of the arm, or of the plate that it meets."""
        at = Placement.at((*xz(self.stop), thickness / 2), (*xz(outwards), 0), Z)
        return Frame(at, rectangle(thickness, self.stop_length))

    @property
    def heel(self) -> complex:
        """The corner of the arm's rear edge, across from the stop."""
        return self.stop - self.depth * self.normal

    def tangent(self, point: complex, turn: int) -> complex:
        """Where a line from `point` touches the eye: anticlockwise of it for a `turn` of 1."""
        if abs(point) <= self.eye_radius:
            raise ShapeError(f"the arm's R{self.eye_radius:g} eye reaches as far as its stop or its heel.")
        return cmath.rect(self.eye_radius, cmath.phase(point) + turn * math.acos(self.eye_radius / abs(point)))

    @cached_property
    def lock(self) -> complex:
        """The lock pin, half sunk in the arm's rear edge."""
        start = self.tangent(self.heel, -1)
        notch = (self.lock_pin + PIN_PLAY) / 2
        along = math.sqrt(max(self.lock_radius**2 - self.eye_radius**2, 0))
        if not notch + 1 < along < abs(self.heel - start) - notch - 1:
            raise ShapeError(f"a lock pin {self.lock_radius:g} mm from the pivot is off the arm's rear edge.")
        return start + (self.heel - start) / abs(self.heel - start) * along

    @property
    def raised_lock(self) -> complex:
        """The hole that comes to the lock pin when the arm is raised."""
        return self.lock * cmath.rect(1, math.radians(self.swing))

    @property
    def metal_beside_the_lock_hole(self) -> float:
        """The least to the arm's rear edge, to its notch and to the pivot's hole."""
        notch = self.lock
        hole = self.raised_lock
        radius = (self.lock_pin + PIN_PLAY) / 2
        edge = (self.heel - notch) / abs(self.heel - notch)
        to_the_edge = abs(((hole - notch) / edge).imag)
        to_the_notch = abs(hole - notch) - radius
        to_the_pivot = abs(hole) - (self.pin + PIN_PLAY) / 2
        return min(to_the_edge, to_the_notch, to_the_pivot) - radius

    def lobe(self, thickness: float) -> list[complex]:
        """Corners that leave metal ahead of that hole, the lower first."""
        margin = (self.lock_pin + PIN_PLAY) / 2 + 1.5 * thickness
        return [self.raised_lock + margin * complex(1, side) * self.normal for side in (-0.5, 0.5)]


def foot(centre: complex, section: Section, thickness: float) -> list[complex]:
    """The jaws round the cross-member, anticlockwise from the upper one's tip. They stay ahead of its rear face."""
    rear = centre.real - section.width / 2 + section.corner_radius
    front = centre.real + section.width / 2
    top, bottom = (centre.imag + side * (section.height / 2 + NOTCH_PLAY) for side in (1, -1))
    jaw = [complex(rear, bottom - thickness), complex(front + _BACK * thickness, bottom - _JAW * thickness)]
    return [complex(rear, top), complex(front, top), complex(front, bottom), complex(rear, bottom), *jaw]


def barrier_arm(
    hinge: Hinge, centre: complex, section: Section, thickness: float, material: Material, gusset_height: float
) -> Plate:
    jaws = foot(centre, section, thickness)
    stop_low, stop_high = hinge.stop_ends
    if max(hinge.heel.imag, stop_low.imag) < jaws[0].imag + gusset_height + ABOVE_THE_JAWS * thickness:
        raise ShapeError("the cross-member and its gussets reach up to the stop.")
    knee = [jaws[0] + 1j * (gusset_height + thickness)] if gusset_height else []
    front = [stop_high]
    for corner in hinge.lobe(thickness):
        way = hinge.tangent(front[-1], 1) - front[-1]
        front += [corner] if ((corner - front[-1]) / way).imag < 0 < ((corner - front[-1]) / way).real else []
    rear_tangent = hinge.tangent(hinge.heel, -1)
    front_tangent = hinge.tangent(front[-1], 1)
    notch = (hinge.lock_pin + PIN_PLAY) / 2 * (hinge.heel - rear_tangent) / abs(hinge.heel - rear_tangent)
    radii = {jaws[1]: section.corner_radius, jaws[2]: section.corner_radius, jaws[-1]: _ROUND * thickness}
    corners = [rear_tangent, hinge.lock - notch, hinge.lock + notch, hinge.heel, *knee, *jaws, stop_low, *front]
    polygon = rounded([(*xz(corner), radii.get(corner, 0.0)) for corner in (*corners, front_tangent)])
    eye = math.tan(cmath.phase(rear_tangent / front_tangent) % math.tau / 4)
    arcs = {hinge.lock - notch: -1.0, front_tangent: eye}
    vertices: list[Vertex] = [
        (x, y, next((arc for start, arc in arcs.items() if abs(start - complex(x, y)) < 1e-9), bulge))
        for x, y, bulge in polygon.vertices
    ]
    lock_hole = hinge.lock_pin + PIN_PLAY
    arm = Plate(
        name="arm",
        material=material,
        outline=Contour.of(vertices),
        thickness=thickness,
        holes=(Hole(0, 0, hinge.pin + PIN_PLAY, name="pivot"), Hole(*xz(hinge.raised_lock), lock_hole)),
        faces={
            "stop": hinge.stop_face(thickness, hinge.normal),
            "notch": Frame(Placement.at((*xz(hinge.lock), thickness)), diameter=lock_hole, depth=thickness),
        },
    )
    beside_gusset = shapely.box(jaws[0].real + 1, jaws[0].imag + 1, jaws[1].real - section.corner_radius, 0)
    reached = beside_gusset & shapely.box(-1e5, -1e5, 1e5, jaws[0].imag + gusset_height)
    if gusset_height and not arm.outline.polygon().contains(reached):
        raise ShapeError("the gussets overhang the arm's edge.")
    return arm
