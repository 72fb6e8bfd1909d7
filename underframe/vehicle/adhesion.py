"""What the tyres' grip allows on a steady climb, with or without a trailer (Krmela 2021). Slopes are in radians."""

import math
from dataclasses import dataclass

from underframe.vehicle.resistances import Surface, road_factor
from underframe.vehicle.wheel_loads import GRAVITY

DRIVES = ("all", "rear", "front")


@dataclass(frozen=True)
class Chassis:
    """A trailer pulls along the road at `hitch_height`, and puts no weight on the hitch."""

    mass: float
    wheelbase: float
    behind_front: float  # the centre of gravity, from the front axle
    height: float
    wheel_radius: float
    hitch_height: float = 0.0

    def axle_loads(self, rolling: float, slope: float, trailer: float = 0.0) -> tuple[float, float]:
        """Front and rear. Rolling resistance is a moment on each wheel, which loads the rear."""
        cos = math.cos(slope)
        sin = math.sin(slope)
        own = self.mass * (rolling * cos * self.wheel_radius + sin * self.height + cos * self.behind_front)
        rear = GRAVITY * (own + trailer * road_factor(rolling, slope) * self.hitch_height) / self.wheelbase
        return self.mass * GRAVITY * cos - rear, rear

    def driven_load(self, drive: str, rolling: float, slope: float, trailer: float = 0.0) -> float:
        front, rear = self.axle_loads(rolling, slope, trailer)
        return {"all": front + rear, "rear": rear, "front": front}[drive]

    def grip_to_spare(self, drive: str, surface: Surface, slope: float, trailer: float = 0.0) -> float:
        needed = (self.mass + trailer) * GRAVITY * road_factor(surface.rolling, slope)
        return surface.adhesion * self.driven_load(drive, surface.rolling, slope, trailer) - needed

    def steepest(self, drive: str, surface: Surface, trailer: float = 0.0) -> float:
        """Before the driven wheels spin, or the front ones lift. It is negative where even the level is too much."""
        # Both are a·cos α + b·sin α, so two slopes give each one's zero.
        spare = [self.grip_to_spare(drive, surface, slope, trailer) for slope in (0, math.pi / 2)]
        front = [self.axle_loads(surface.rolling, slope, trailer)[0] for slope in (0, math.pi / 2)]
        return min(math.atan2(level, -upright) for level, upright in (spare, front))

    def heaviest_trailer(self, drive: str, surface: Surface, slope: float) -> float:
        """Before the driven wheels spin. It is negative where they do so without one."""
        alone, with_one = (self.grip_to_spare(drive, surface, slope, trailer) for trailer in (0, 1))
        return alone / (alone - with_one) if alone > with_one else math.inf
