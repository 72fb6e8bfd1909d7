"""The engine, the surfaces and the ratios, which every section of the report starts from."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from underframe.assemblies.driveline.engine import curve_of, engine_of
from underframe.assemblies.driveline.parameters import Climb, Driveline, Gearbox, Road, Tyres, Vehicle
from underframe.model.errors import ShapeError, require
from underframe.readers.engine_curve import EngineCurve
from underframe.vehicle import gear_steps
from underframe.vehicle.adhesion import Chassis
from underframe.vehicle.resistances import SURFACES, Rolling, Surface, frontal_area, road_factor
from underframe.vehicle.traction import Engine, Traction

_MOST_GEARS = 10
_BEHIND_THE_RATIOS = (
    "gearbox.gears",
    "vehicle.mass",
    "vehicle.wheel_radius",
    "vehicle.efficiency",
    "road.top_speed",
    "climb.angle",
    "climb.surface",
    "climb.rolling",
    "engine.rated_speed",
    "gearbox.stepping",
    "gearbox.top_ratio",
    "gearbox.next_ratio",
    "gearbox.high_range",
    "gearbox.low_range",
    "gearbox.final_drive",
)


@dataclass(frozen=True)
class Gear:
    name: str
    ratio: float  # total, from the engine to the wheels


@dataclass(frozen=True, kw_only=True)
class Range:
    """The gears with the range box in one position."""

    name: str
    forward: tuple[Gear, ...]
    reverse: Gear
    surface: Surface  # that it is meant for
    rolling: Rolling

    @property
    def gears(self) -> tuple[Gear, ...]:
        return (*self.forward, self.reverse)


@dataclass(frozen=True, kw_only=True)
class Concept:
    curve: EngineCurve  # as it was read
    traction: Traction
    chassis: Chassis
    drive: str  # which wheels
    top_speed: float  # km/h, wanted on the road
    road: Surface
    rolling: Rolling  # on the road
    slope: float  # radians, of the climb
    ground: Surface  # of the climb
    ratio_for_climb: float  # total
    ratio_for_top_speed: float  # likewise
    final_drive: float
    ratios: tuple[float, ...]  # of the gearbox, first gear first
    ranges: tuple[Range, ...]  # high, and then low if there is one

    @property
    def engine(self) -> Engine:
        return self.traction.engine

    @property
    def high_range(self) -> Range:
        return self.ranges[0]

    @property
    def gears(self) -> list[Gear]:
        """Of every range, with the reverses."""
        return [gear for each in self.ranges for gear in each.gears]

    @property
    def forward_gears(self) -> list[Gear]:
        return [gear for each in self.ranges for gear in each.forward]

    @property
    def lowest_gear(self) -> Gear:
        return self.ranges[-1].forward[0]

    @property
    def top_gear(self) -> Gear:
        return self.high_range.forward[-1]

    @property
    def steps(self) -> list[float]:
        """From each gear to the next, first gear first."""
        return [lower / higher for lower, higher in pairwise(self.ratios)]

    def road_resistance(self, speed: float) -> float:
        """Of rolling and air on the level, in N, at a `speed` in km/h."""
        return self.traction.resistance(speed, self.rolling(speed))


def concept_of(p: Driveline) -> Concept:
    vehicle = p.vehicle
    gearbox = p.gearbox
    require(
        vehicle.cg_to_front_axle < vehicle.wheelbase,
        f"vehicle.cg_to_front_axle must be under vehicle.wheelbase, {vehicle.wheelbase:g} mm.",
    )
    require(
        gearbox.low_range >= gearbox.high_range,
        f"gearbox.low_range must be at least gearbox.high_range, {gearbox.high_range:g}.",
    )
    curve = curve_of(p.engine)
    engine = engine_of(curve, p.engine.rated_speed)
    traction = _traction(vehicle, engine, p.road.air_density)
    road = _surface(p.road)
    rolling = tyre_rolling(p.tyres, road, p.tyres.pressure) if p.tyres.use else Rolling(road.rolling)
    ground = _surface(p.climb)
    slope = math.radians(p.climb.angle)

    # The climb sets the lowest gear, and the top speed the highest.
    climbing_resistance = traction.weight * road_factor(ground.rolling, slope)
    ratio_for_climb = gear_steps.ratio_for_force(
        climbing_resistance,
        wheel_radius=vehicle.wheel_radius,
        torque=engine.peak_torque,
        efficiency=vehicle.efficiency,
    )
    ratio_for_top_speed = gear_steps.ratio_for_speed(engine.rated_speed, vehicle.wheel_radius, p.road.top_speed)
    top_ratio = gearbox.ratios[-1] if gearbox.ratios else gearbox.top_ratio
    final_drive = gearbox.final_drive or ratio_for_top_speed / (gearbox.high_range * top_ratio)
    if gearbox.ratios:
        ratios = _given_ratios(gearbox.ratios)
    else:
        first_ratio = ratio_for_climb / (final_drive * gearbox.low_range)
        ratios = _stepped_ratios(gearbox, first_ratio)
        with p.blaming(*_BEHIND_THE_RATIOS):
            _require_room(ratios, first_ratio)

    def in_range(name: str, *, mark: str, ratio: float, surface: Surface, rolling: Rolling) -> Range:
        forward = tuple(Gear(f"{number}{mark}", each * ratio * final_drive) for number, each in enumerate(ratios, 1))
        reverse = Gear(f"R{mark}", gearbox.reverse * ratio * final_drive)
        return Range(name=name, forward=forward, reverse=reverse, surface=surface, rolling=rolling)

    high = in_range("high", mark="", ratio=gearbox.high_range, surface=road, rolling=rolling)
    low = in_range("low", mark="L", ratio=gearbox.low_range, surface=ground, rolling=Rolling(ground.rolling))
    return Concept(
        curve=curve,
        traction=traction,
        chassis=_chassis(vehicle, p.trailer.hitch_height),
        drive=vehicle.drive,
        top_speed=p.road.top_speed,
        road=road,
        rolling=rolling,
        slope=slope,
        ground=ground,
        ratio_for_climb=ratio_for_climb,
        ratio_for_top_speed=ratio_for_top_speed,
        final_drive=final_drive,
        ratios=ratios,
        ranges=(high, low) if gearbox.low_range > gearbox.high_range else (high,),
    )


def tyre_rolling(tyres: Tyres, road: Surface, pressure: float) -> Rolling:
    """At a `pressure` in kPa."""
    rolling = Rolling(
        at_rest=road.rolling,
        slope=tyres.speed_slope,
        critical=tyres.critical_speed,
        surge=tyres.surge,
        growth=tyres.growth,
    )
    return rolling.at_pressure(pressure, tyres.reference_pressure, tyres.pressure_exponent)


def is_progressive(gearbox: Gearbox) -> bool:
    return gearbox.stepping == "progressive" and gearbox.gears > 2


def _traction(vehicle: Vehicle, engine: Engine, air_density: float) -> Traction:
    return Traction(
        engine=engine,
        mass=vehicle.mass,
        wheel_radius=vehicle.wheel_radius,
        efficiency=vehicle.efficiency,
        drag=vehicle.drag,
        area=vehicle.frontal_area or frontal_area(vehicle.width, vehicle.height),
        air_density=air_density,
    )


def _chassis(vehicle: Vehicle, hitch_height: float) -> Chassis:
    return Chassis(
        mass=vehicle.mass,
        wheelbase=vehicle.wheelbase,
        behind_front=vehicle.cg_to_front_axle,
        height=vehicle.cg_height,
        wheel_radius=vehicle.wheel_radius,
        hitch_height=hitch_height,
    )


def _surface(table: Road | Climb) -> Surface:
    named = SURFACES[table.surface]
    name = f"{named.name}, as given" if table.rolling or table.adhesion else named.name
    return Surface(name, table.rolling or named.rolling, table.adhesion or named.adhesion)


def _given_ratios(ratios: tuple[float, ...]) -> tuple[float, ...]:
    require(2 <= len(ratios) <= _MOST_GEARS, f"gearbox.ratios must have 2 to {_MOST_GEARS} numbers.")
    require(_is_falling(ratios), "gearbox.ratios must fall, from first gear to the top.")
    return ratios


def _stepped_ratios(gearbox: Gearbox, first_ratio: float) -> tuple[float, ...]:
    spread = first_ratio / gearbox.top_ratio
    if is_progressive(gearbox):
        require(
            gearbox.next_ratio > gearbox.top_ratio,
            f"gearbox.next_ratio must be over gearbox.top_ratio, {gearbox.top_ratio:g}.",
        )
        top_step = gearbox.next_ratio / gearbox.top_ratio
        progression = gear_steps.progression(spread, top_step, gearbox.gears)
    else:
        top_step = spread ** (1 / (gearbox.gears - 1))
        progression = 1.0
    ratios = gear_steps.stepped_ratios(
        top=gearbox.top_ratio,
        top_step=top_step,
        progression=progression,
        gears=gearbox.gears,
    )
    return tuple(ratios)


def _require_room(ratios: Sequence[float], first_ratio: float) -> None:
    if not _is_falling(ratios):
        raise ShapeError(
            f"the climb needs a first gear of only {first_ratio:.3g}, which leaves no room for {len(ratios)} gears "
            f"down to {ratios[-1]:g}. Use a smaller gearbox.low_range, fewer gears or geometric stepping."
        )


def _is_falling(ratios: Sequence[float]) -> bool:
    return all(lower_gear > higher_gear for lower_gear, higher_gear in pairwise(ratios))
