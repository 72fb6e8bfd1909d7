"""A milled fork that holds a ball joint or a pivot, and is screwed on from behind; and the shims under one."""

import math
from dataclasses import dataclass

from underframe.model.geometry.contour import Contour, rectangle
from underframe.model.geometry.placement import Placement, X
from underframe.model.parts.milled import Drilling, Milled, Pocket
from underframe.model.parts.plate import Plate
from underframe.parts.ball_joints import TAPPED
from underframe.standards.bolts import Thread
from underframe.standards.materials import Material

SLOT_RADIUS = 3.0
_EDGE = 1.4  # bolt diameters from the hole's centre to the nose
_SHOULDER = 1.0  # screw diameters from a screw's centre to the side


def nose_radius(bolt: Thread) -> float:
    return round(_EDGE * bolt.diameter)


@dataclass(frozen=True)
class Fork:
    bolt: Thread
    gap: float
    cheek: float
    throat: float  # from the bolt's axis to the bottom of the slot
    screw: Thread
    spacing: float  # of the two screws

    @property
    def base(self) -> float:
        return math.ceil(TAPPED * self.screw.diameter)

    @property
    def standoff(self) -> float:
        """From the bolt's axis to the face that it is screwed on by."""
        return self.throat + self.base

    @property
    def width(self) -> float:
        return self.spacing + 2 * _SHOULDER * self.screw.diameter

    @property
    def height(self) -> float:
        return self.gap + 2 * self.cheek


def clevis(name: str, fork: Fork, material: Material) -> Milled:
    """The bolt runs along the z axis, and the base is towards −x."""
    nose = nose_radius(fork.bolt)
    half = fork.width / 2
    back = -fork.standoff
    middle = fork.height / 2
    # The sides run from the base's shoulders to touch the nose.
    slope = math.atan2(half, -fork.throat) - math.acos(nose / math.hypot(half, fork.throat))
    tip = (nose * math.cos(slope), nose * math.sin(slope))
    side = [(back, -half), (-fork.throat, -half), (-fork.throat, half), (back, half)]
    outline = Contour.of([*side[:2], (tip[0], -tip[1], math.tan(slope / 2)), tip, *side[2:]])
    length = fork.throat + nose + 2 * SLOT_RADIUS
    slot = rectangle(length, fork.gap, length / 2 - fork.throat, middle, SLOT_RADIUS)
    screws = (
        Drilling((back, y, middle), X, fork.screw.tap_drill, thread=fork.screw.name, name=f"screw_{n}")
        for n, y in enumerate((-fork.spacing / 2, fork.spacing / 2), 1)
    )
    return Milled(
        name=name,
        material=material,
        outline=outline,
        height=fork.height,
        cuts=(
            Drilling((0, 0, fork.height), (0, 0, -1), fork.bolt.diameter, fit="H8", name="bolt"),
            Pocket(slot, fork.width, Placement.at((0, -half, 0), (0, -1, 0), X), "slot"),
            *screws,
        ),
        points={"centre": (0, 0, middle)},
        notes=(f"The slot is {fork.gap:g} +0.1/0 wide. Ream both cheeks in one pass.",),
    )


def shim(name: str, fork: Fork, thickness: float, material: Material) -> Plate:
    """The size of the fork's base, centred on the origin. It is slotted, to drop over the loosened screws."""
    half = fork.width / 2
    top = fork.height / 2
    slot = fork.screw.clearance_hole / 2
    slots = [
        vertex
        for x in (-fork.spacing / 2, fork.spacing / 2)
        for vertex in ((x - slot, -top, 0.0), (x - slot, 0.0, -1.0), (x + slot, 0.0, 0.0), (x + slot, -top, 0.0))
    ]
    outline = Contour.of([(-half, -top), *slots, (half, -top), (half, top), (-half, top)])
    return Plate(name=name, material=material, outline=outline, thickness=thickness)
