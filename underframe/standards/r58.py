"""UN Regulation 58 on rear underrun protection, from secondary sources: its 02 and 03 series of amendments."""

import math
from dataclasses import dataclass, replace

GRAVITY = 9.81
RAM_WIDTH = 200.0
OUTER_POINT = (275.0, 325.0)  # from the wheels' outer edge
INNER_SPACING = (700.0, 1000.0)
MOST_NARROWER = 100.0  # than the rear axle, on each side
END_RADIUS = 2.5
HIGHEST_CLEARANCE = 550.0
KEPT_DEPARTURE_ANGLE = 8.0  # degrees, for which the ground clearance may rise to the highest
HIGHEST_UNDER_LOAD = 600.0
MOST_RISE = 60.0
_LIGHT_N2 = 8000.0  # kg
_OFF_ROAD = "G"
_OFF_ROAD_ANGLES = {"1": 10.0, "2": 20.0, "3": 25.0}  # degrees, by the category's number
_GROSS_MASSES = {  # kg, by the Consolidated Resolution R.E.3, 2
    "N1": (0.0, 3500.0),
    "N2": (3500.0, 12_000.0),
    "N3": (12_000.0, math.inf),
    "M1": (0.0, math.inf),
    "M2": (0.0, 5000.0),
    "M3": (5000.0, math.inf),
    "O1": (0.0, 750.0),
    "O2": (750.0, 3500.0),
    "O3": (3500.0, 10_000.0),
    "O4": (10_000.0, math.inf),
}
CATEGORIES = (*_GROSS_MASSES, *(name + _OFF_ROAD for name in _GROSS_MASSES if not name.startswith("O")))


def gross_masses(category: str) -> tuple[float, float]:
    """The least and the most of a category, in kg."""
    return _GROSS_MASSES[category.removesuffix(_OFF_ROAD)]


def category_by_mass(letter: str, gross_mass: float) -> str:
    """The first of the lorries (N), buses (M) or trailers (O) that may weigh as much."""
    return next(name for name, (_, most) in _GROSS_MASSES.items() if name[0] == letter and gross_mass <= most)


def ramp_height(run: float, tyre_radius: float, angle: float) -> float:
    """Of a ramp of so many degrees that touches the tyre, `run` mm behind the axle."""
    slope = math.radians(angle)
    return (run - tyre_radius * math.tan(slope / 2)) * math.tan(slope)


@dataclass(frozen=True)
class Vehicle:
    """What the limits depend on."""

    category: str
    gross_mass: float  # kg
    is_self_levelling: bool = False
    has_tail_lift_or_tips: bool = False
    run: float = 0.0  # mm from the last axle back to the barrier's face
    tyre_radius: float = 0.0

    @property
    def is_light(self) -> bool:
        if self.category.startswith("N2"):
            return self.gross_mass <= _LIGHT_N2
        return not self.category.startswith(("N3", "O3", "O4"))

    @property
    def is_plain_trailer(self) -> bool:
        return self.category in ("O3", "O4") and not self.has_tail_lift_or_tips

    def ramp_height(self, angle: float) -> float:
        """At which the barrier leaves a departure angle of so many degrees."""
        return ramp_height(self.run, self.tyre_radius, angle)

    @property
    def off_road_clearance(self) -> float:
        """Nothing unless it is of category G."""
        if not self.category.endswith(_OFF_ROAD):
            return 0.0
        return self.ramp_height(_OFF_ROAD_ANGLES[self.category[1]])


@dataclass(frozen=True)
class Limits:
    """What the regulation asks of one vehicle's barrier, in N and mm."""

    inner_force: float  # N, at P2 and P4
    outer_force: float  # at P1, P3 and P5
    section_height: float
    ground_clearance: float
    distance: float  # from the vehicle's rear, unloaded
    distance_loaded: float
    rise: float | None  # under load
    test_height: float
    handling_force: float = 400.0


def heavy_clearance(series: str, vehicle: Vehicle) -> float:
    """The most that the vehicle may have, were it a heavy one."""
    if series == "02":
        return HIGHEST_CLEARANCE
    usual = 450.0 if vehicle.is_self_levelling else 500.0
    on_the_road = min(max(usual, vehicle.ramp_height(KEPT_DEPARTURE_ANGLE)), HIGHEST_CLEARANCE)
    return max(on_the_road, vehicle.off_road_clearance)


def limits(series: str, vehicle: Vehicle, clearance: float) -> Limits:
    """`clearance` is what the vehicle's barrier has."""
    weight = GRAVITY * vehicle.gross_mass
    for_any = Limits(
        inner_force=min(100e3, 0.5 * weight),
        outer_force=min(50e3, 0.25 * weight),
        section_height=100,
        ground_clearance=HIGHEST_CLEARANCE,
        distance=400,
        distance_loaded=400,
        rise=None,
        test_height=600,
    )
    if series == "02":
        return for_any
    highest = max(HIGHEST_CLEARANCE, vehicle.off_road_clearance)
    highest_under_load = HIGHEST_UNDER_LOAD if highest == HIGHEST_CLEARANCE else highest + MOST_RISE
    light = replace(
        for_any,
        inner_force=min(180e3, 0.85 * weight),
        outer_force=min(100e3, 0.5 * weight),
        ground_clearance=highest,
        rise=min(MOST_RISE, max(highest_under_load - clearance, 0)),
        test_height=highest + for_any.section_height / 2,
    )
    if vehicle.is_light:
        return light
    highest = heavy_clearance(series, vehicle)
    heavy = replace(light, section_height=120, ground_clearance=highest, distance=300, test_height=highest + 120 / 2)
    return replace(heavy, distance=200, distance_loaded=300) if vehicle.is_plain_trailer else heavy
