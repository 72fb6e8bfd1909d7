"""Along the wheel's axis: the bearings, the hub in them, the brake, and where the upright begins and ends.

All is in the upright's axes. From inboard come the hub's nut under its seal, two bearings back to back against a
shoulder, the outer seal, the hub's flange, the disc and the wheel.
"""

import math
from dataclasses import dataclass

import underframe as uf
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts.caliper import Caliper
from underframe.provisional import Spline, Thread, bearings

SEAL_WIDTH = 7.0
NUT_LENGTH = 10.0
OUTER_SEAL_ROOM = 8.0
MOTOR_FLANGE = 6.0
MOTOR_SCREW = "M5"
SPLINE_RUN_OUT = 7.0
UNDERCUT = 0.8  # radius, in the corner that the outer bearing stands against
_SEAL_RISE = 10.0  # mm on the diameter, from the bearings' bore to the seals' lands
_HUB_BORE = 0.55  # of the bearings' bore
_SPLINE_LENGTH = 1.3  # pitch diameters, beyond which it carries no more


@dataclass(frozen=True, eq=False, kw_only=True)
class WheelEnd:
    axes: uf.Placement
    bearing: bearings.BearingSize
    barrel: float  # outside radius
    start: float  # z of the upright's inboard face
    arms_from: float
    end: float  # and of its outboard one
    gap: float  # from there to the hub's flange
    flange: float  # thickness
    disc_thickness: float
    caliper: Caliper
    spline: Spline | None  # None if the wheel is not driven

    @property
    def seal(self) -> tuple[float, float]:
        return seal_of(self.bearing)

    @property
    def hub_bore(self) -> float:
        return self.spline.diameter + 1 if self.spline else round(_HUB_BORE * self.bearing.bore)

    @property
    def shoulder(self) -> tuple[float, float]:
        """z of its two faces."""
        return self.start + NUT_LENGTH + self.bearing.width, self.end - OUTER_SEAL_ROOM - self.bearing.width

    @property
    def centres(self) -> tuple[float, float]:
        """Of pressure."""
        inner, outer = self.shoulder
        return inner - self.bearing.centre, outer + self.bearing.centre

    @property
    def flange_face(self) -> float:
        return self.end + self.gap + self.flange

    @property
    def wheel_face(self) -> float:
        return self.flange_face + self.disc_thickness


def spline_length(spline: Spline) -> float:
    return math.ceil(_SPLINE_LENGTH * spline.pitch_diameter)


def flange_diameter(p: Keys) -> float:
    return math.ceil(p.rim.pitch_circle + 2 * stud_of(p).diameter)


def stud_of(p: Keys) -> Thread:
    with p.blaming("rim.stud"):
        return uf.thread(p.rim.stud)


def seal_of(bearing: bearings.BearingSize) -> tuple[float, float]:
    """Its inside and its outside."""
    rise = min(_SEAL_RISE, (bearing.outside - bearing.bore) // 2)
    return bearing.bore + rise, bearings.seal_outside(bearing.outside)
