"""The engine, the surfaces and the ratios, which every section of the report starts from."""

import math
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np

from underframe.assemblies.driveline.parameters import Climb, Driveline, Road, Tyres
from underframe.model.errors import InputError, ShapeError, require
from underframe.readers.engine_curve import EngineCurve, read_engine_curve
from underframe.vehicle import gear_steps
from underframe.vehicle.adhesion import Chassis
from underframe.vehicle.resistances import SURFACES, Rolling, Surface, frontal_area, road_factor
from underframe.vehicle.traction import Engine, Traction, power_of

MOST_GEARS = 10
_BEHIND_THE_RATIOS = (
    *("vehicle.mass", "vehicle.wheel_radius", "vehicle.efficiency", "road.top_speed", "climb.angle", "climb.surface"),
    *("climb.rolling", "engine.rated_speed", "gearbox.stepping", "gearbox.top_ratio", "gearbox.next_ratio"),
    *("gearbox.high_range", "gearbox.low_range", "gearbox.final_drive"),
)


@dataclass(frozen=True)
class Gear:
    name: str
    ratio: float  # total


@dataclass(frozen=True)
class Range:
    name: str
    forward: tuple[Gear, ...]
    reverse: Gear
    surface: Surface  # that it is meant for
    rolling: Rolling

    @property
    def gears(self) -> tuple[Gear, ...]:
        return (*self.forward, self.reverse)


@dataclass(frozen=True)
class Concept:
    curve: EngineCurve
    traction: Traction
    chassis: Chassis
    road: Surface
    rolling: Rolling  # on the road
    ground: Surface  # of the climb
    most_needed: float  # total ratios
    least_needed: float
    final_drive: float
    ratios: tuple[float, ...]  # of the gearbox
    ranges: tuple[Range, ...]  # high, and then low if there is one

    @property
    def engine(self) -> Engine:
        return self.traction.engine

    @property
    def lowest(self) -> float:
        return self.ranges[-1].forward[0].ratio

    @property
    def highest(self) -> float:
        return self.ranges[0].forward[-1].ratio


def concept_of(p: Driveline) -> Concept:
    v = p.vehicle
    box = p.gearbox
    require(
        v.cg_to_front_axle < v.wheelbase,
        f"vehicle.cg_to_front_axle must be under vehicle.wheelbase, {v.wheelbase:g} mm.",
    )
    require(
        box.low_range >= box.high_range, f"gearbox.low_range must be at least gearbox.high_range, {box.high_range:g}."
    )
    curve = _curve(p)
    engine = _engine(p, curve)
    road = _surface(p.road)
    ground = _surface(p.climb)
    area = v.frontal_area or frontal_area(v.width, v.height)
    traction = Traction(
        engine=engine,
        mass=v.mass,
        wheel_radius=v.wheel_radius,
        efficiency=v.efficiency,
        drag=v.drag,
        area=area,
        air_density=p.road.air_density,
    )
    chassis = Chassis(
        mass=v.mass,
        wheelbase=v.wheelbase,
        behind_front=v.cg_to_front_axle,
        height=v.cg_height,
        wheel_radius=v.wheel_radius,
        hitch_height=p.trailer.hitch_height,
    )
    climbing = traction.weight * road_factor(ground.rolling, math.radians(p.climb.angle))
    most = gear_steps.ratio_for_force(climbing, v.wheel_radius, engine.peak_torque, v.efficiency)
    least = gear_steps.ratio_for_speed(engine.rated_speed, v.wheel_radius, p.road.top_speed)
    final = box.final_drive or least / (box.high_range * (box.ratios[-1] if box.ratios else box.top_ratio))
    ratios = _ratios(p, most / (final * box.low_range))
    rolling = tyre_rolling(p.tyres, road, p.tyres.pressure) if p.tyres.use else Rolling(road.rolling)

    def range_of(name: str, mark: str, ratio: float, surface: Surface, rolling: Rolling) -> Range:
        forward = tuple(Gear(f"{n}{mark}", each * ratio * final) for n, each in enumerate(ratios, 1))
        return Range(name, forward, Gear(f"R{mark}", box.reverse * ratio * final), surface, rolling)

    ranges = [range_of("high", "", box.high_range, road, rolling)]
    if box.low_range > box.high_range:
        ranges.append(range_of("low", "L", box.low_range, ground, Rolling(ground.rolling)))
    return Concept(
        curve=curve,
        traction=traction,
        chassis=chassis,
        road=road,
        rolling=rolling,
        ground=ground,
        most_needed=most,
        least_needed=least,
        final_drive=final,
        ratios=ratios,
        ranges=tuple(ranges),
    )


def tyre_rolling(tyres: Tyres, road: Surface, pressure: float) -> Rolling:
    rolling = Rolling(road.rolling, tyres.speed_slope, tyres.critical_speed, tyres.surge, tyres.growth)
    return rolling.at_pressure(pressure, tyres.reference_pressure, tyres.pressure_exponent)


def _surface(table: Road | Climb) -> Surface:
    named = SURFACES[table.surface]
    name = f"{named.name}, as given" if table.rolling or table.adhesion else named.name
    return Surface(name, table.rolling or named.rolling, table.adhesion or named.adhesion)


def _curve(p: Driveline) -> EngineCurve:
    e = p.engine
    if e.speeds or e.torques:
        require(not e.file, "engine.file and engine.speeds both give the curve. Remove one.")
        require(
            len(e.speeds) == len(e.torques) > 1, "engine.speeds and engine.torques must be equally long, two or more."
        )
        require(all(a < b for a, b in pairwise(e.speeds)), "engine.speeds must rise from each to the next.")
        return EngineCurve(np.array(e.speeds), np.array(e.torques), None, "")
    try:
        return read_engine_curve(Path(e.file or Path(__file__).with_name("engine.csv")), e.sheet)
    except InputError as error:
        raise InputError(f"engine.file: {error}") from error


def _engine(p: Driveline, curve: EngineCurve) -> Engine:
    each_newton_metre = curve.speeds * power_of(1, 1)
    powers = curve.powers if curve.powers is not None else each_newton_metre * np.asarray(curve.torques)
    rated = p.engine.rated_speed or float(curve.speeds[powers.argmax()])
    require(
        curve.speeds[0] <= rated <= curve.speeds[-1],
        f"engine.rated_speed must be on the engine's curve, from {curve.speeds[0]:g} to {curve.speeds[-1]:g} rpm.",
    )
    return Engine(curve.speeds, powers / each_newton_metre if curve.torques is None else curve.torques, rated)


def _ratios(p: Driveline, first: float) -> tuple[float, ...]:
    box = p.gearbox
    if box.ratios:
        require(2 <= len(box.ratios) <= MOST_GEARS, f"gearbox.ratios must have 2 to {MOST_GEARS} numbers.")
        require(all(a > b for a, b in pairwise(box.ratios)), "gearbox.ratios must fall, from first gear to the top.")
        return box.ratios
    spread = first / box.top_ratio
    step = spread ** (1 / (box.gears - 1))
    progression = 1.0
    if is_progressive(p):
        require(
            box.next_ratio > box.top_ratio, f"gearbox.next_ratio must be over gearbox.top_ratio, {box.top_ratio:g}."
        )
        step = box.next_ratio / box.top_ratio
        progression = gear_steps.progression(spread, step, box.gears)
    ratios = gear_steps.stepped_ratios(box.top_ratio, step, progression, box.gears)
    with p.blaming("gearbox.gears", *_BEHIND_THE_RATIOS):
        if any(a <= b for a, b in pairwise(ratios)):
            raise ShapeError(
                f"the climb needs a first gear of only {first:.3g}, which leaves no room for {box.gears} gears down to "
                f"{box.top_ratio:g}. Use a smaller gearbox.low_range, fewer gears or geometric stepping."
            )
    return tuple(ratios)


def is_progressive(p: Driveline) -> bool:
    return p.gearbox.stepping == "progressive" and p.gearbox.gears > 2
