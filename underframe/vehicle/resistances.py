"""What holds a vehicle back (Krmela 2021). Speeds are in km/h, slopes in radians and areas in m²."""

import math
from dataclasses import dataclass

from underframe.vehicle.wheel_loads import GRAVITY

KMH = 3.6  # in one m/s


@dataclass(frozen=True)
class Surface:
    name: str
    rolling: float  # f
    adhesion: float  # φ


SURFACES = {
    surface.name: surface
    for surface in (
        Surface("loose ground", 0.35, 0.5),
        Surface("dirt road", 0.025, 0.8),
        Surface("asphalt", 0.015, 0.8),
        Surface("concrete", 0.015, 0.85),
        Surface("rough concrete", 0.015, 0.95),
    )
}
"""All dry."""

USUAL_ROLLING = (
    ("radial", "car", 0.012, 0.017),
    ("radial", "truck", 0.005, 0.010),
    ("cross-ply", "car", 0.015, 0.020),
    ("cross-ply", "truck", 0.008, 0.013),
)
"""Slowly on good asphalt or concrete; cars at 150 to 200 kPa, trucks at 350 to 700."""


@dataclass(frozen=True)
class Rolling:
    """The rolling coefficient: straight in speed up to a critical one, and exponential beyond."""

    at_rest: float
    slope: float = 0.0  # k
    critical: float = math.inf
    surge: float = 0.0  # a
    growth: float = 0.0  # b

    def __call__(self, speed: float) -> float:
        if speed <= self.critical:
            return self.at_rest + self.slope * speed
        most = 50  # a larger exponent would overflow, and stops any vehicle as well
        beyond = math.exp(min(self.growth * speed, most)) - math.exp(min(self.growth * self.critical, most))
        return self(self.critical) + self.surge * beyond

    def at_pressure(self, pressure: float, reference: float, exponent: float) -> "Rolling":
        """A softer tyre flexes more, and loses more."""
        factor = (reference / pressure) ** exponent
        return Rolling(factor * self.at_rest, factor * self.slope, self.critical, factor * self.surge, self.growth)


def frontal_area(width: float, height: float, fullness: float = 0.75) -> float:
    """From sizes in mm."""
    return fullness * width * height / 1e6


def rolling_resistance(mass: float, rolling: float, slope: float = 0.0) -> float:
    """In N, from a mass in kg, the rolling coefficient and a slope in radians."""
    return mass * GRAVITY * rolling * math.cos(slope)


def air_resistance(drag: float, area: float, speed: float, density: float) -> float:
    """In N, from the drag coefficient, an area in m², a speed in km/h and a density in kg/m³."""
    return density / 2 * drag * area * (speed / KMH) ** 2


def engine_power(force: float, speed: float, efficiency: float) -> float:
    """kW, for this force at the wheels. The force is in N, and the speed in km/h."""
    return force * speed / KMH / efficiency / 1000


def road_factor(rolling: float, slope: float) -> float:
    """Rolling and climbing resistance over the weight."""
    return rolling * math.cos(slope) + math.sin(slope)


def steepest_slope(dynamic_factor: float, rolling: float) -> float:
    """Where the `road_factor` takes all of the dynamic factor; a right angle if it never does. It is in radians."""
    share = dynamic_factor / math.hypot(1, rolling)
    return math.pi / 2 if share >= 1 else max(math.asin(max(share, -1)) - math.atan(rolling), -math.pi / 2)


def slope_of(grade: float) -> float:
    """From per cent."""
    return math.atan(grade / 100)


def grade_of(slope: float) -> float:
    return math.copysign(math.inf, slope) if abs(slope) >= math.pi / 2 else 100 * math.tan(slope)
