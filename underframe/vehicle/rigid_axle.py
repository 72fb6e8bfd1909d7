"""The moments in a rigid axle at its spring seat, in N·mm, by the simplified model of Krmela 2021."""

import math
from dataclasses import dataclass


@dataclass(frozen=True)
class RigidAxle:
    track: float
    overhang: float  # from a wheel's middle to the spring seat
    sprung: float  # N on each spring
    weight: float  # N, its own
    tyre_radius: float
    adhesion: float

    @property
    def wheel_load(self) -> float:
        return self.sprung + self.weight / 2

    @property
    def weight_moment(self) -> float:
        """With all its own weight in the middle."""
        return self.weight / 2 * self.track / 2

    @property
    def load_moment(self) -> float:
        return self.wheel_load * self.overhang

    @property
    def braking_moment(self) -> float:
        """In the horizontal plane."""
        return self.adhesion * self.load_moment

    @property
    def torque(self) -> float:
        """At which a wheel slips, braked or driven."""
        return self.adhesion * self.wheel_load * self.tyre_radius

    @property
    def bending_moment(self) -> float:
        return math.hypot(self.weight_moment + self.load_moment, self.braking_moment)

    def cornering_loads(self, acceleration: float, height: float) -> tuple[float, float]:
        """On the outer and the inner wheel, in N, at `acceleration` in g, for a centre of gravity at `height`."""
        shift = min(2 * acceleration * height / self.track, 1.0)
        return self.wheel_load * (1 + shift), self.wheel_load * (1 - shift)

    def cornering(self, acceleration: float, height: float) -> tuple[float, float]:
        """Bending at the outer and the inner wheel, under those loads and their side forces."""
        outer_load, inner_load = self.cornering_loads(acceleration, height)
        side_force_lever = acceleration * self.tyre_radius
        outer = outer_load * (self.overhang - side_force_lever) + self.weight_moment
        inner = inner_load * (self.overhang + side_force_lever) + self.weight_moment
        return abs(outer), inner
