"""The pin with the forces on it. Along it, x runs from the spigot's tip up to the ball."""

import math
from dataclasses import dataclass

from underframe.assemblies.tow_coupling.parameters import TowCoupling
from underframe.model.assembly import Assembly
from underframe.model.parts.turned import Turned
from underframe.standards import couplings
from underframe.standards.couplings import TEST_ANGLE
from underframe.strength.beams import shafts

SLANT = math.radians(TEST_ANGLE)  # of D, towards the road


@dataclass(frozen=True, kw_only=True)
class LoadedPin:
    part: Turned
    d_value: float  # N, on the ball
    preload: float  # N, with which the lock draws the wedge in
    safety: float

    @property
    def level_force(self) -> float:
        """The part of D that bends the pin."""
        return self.d_value * math.cos(SLANT)

    @property
    def axial_force(self) -> float:
        """The part of D that acts along it."""
        return self.d_value * math.sin(SLANT)

    @property
    def yield_strength(self) -> float:
        return self.part.material.yield_strength(self.part.ruling_size)

    @property
    def allowed_stress(self) -> float:
        return self.yield_strength / self.safety

    @property
    def wedge_rise(self) -> float:
        """Of each face."""
        wedge = self.part.step("wedge")
        return (wedge.end_diameter - wedge.diameter) / 2

    @property
    def wedge_angle(self) -> float:
        """Of each face to the axis, in radians."""
        return math.atan2(self.wedge_rise, self.part.step("wedge").length)

    @property
    def wedge_width(self) -> float:
        width = self.part.step("wedge").thickness
        assert width
        return width

    @property
    def face_area(self) -> float:
        """Of one of the wedge's two faces."""
        return math.hypot(self.part.step("wedge").length, self.wedge_rise) * self.wedge_width

    def middle_of(self, step: str) -> float:
        return sum(self.part.span(step)) / 2

    def lever(self, x: float) -> float:
        """From there to the ball's centre."""
        return ball_centre(self.part) - x

    def nominal_stress(self, x: float, diameter: float) -> float:
        """Under D: bending and compression together."""
        bending = self.level_force * self.lever(x) / shafts.bending_modulus(diameter)
        return bending + self.axial_force / shafts.area(diameter)


def loaded_pin(p: TowCoupling, assembly: Assembly) -> LoadedPin:
    return LoadedPin(
        part=assembly.part("ball-pin", Turned),
        d_value=couplings.d_value(p.vehicle.mass, p.trailer.mass),
        preload=p.spigot.preload,
        safety=p.ball.safety,
    )


def ball_centre(pin: Turned) -> float:
    start, _ = pin.span("ball")
    return start + pin.step("ball").ball_centre
