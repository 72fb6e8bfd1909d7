"""Chooses the wheel's bearings, and places them as far inboard as the joints let them be."""

import math
from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

import underframe as uf
from underframe import provisional
from underframe.assemblies.race_axle.duty import Duty, most
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.parts import arms, caliper, hub_loads
from underframe.assemblies.race_axle.parts.forks import Fork, allowed_stress, upright_axes
from underframe.assemblies.race_axle.parts.pivots import USED, Pivot
from underframe.assemblies.race_axle.parts.wheel_end import (
    MOTOR_FLANGE,
    MOTOR_SCREW,
    NUT_LENGTH,
    OUTER_SEAL_ROOM,
    SPLINE_RUN_OUT,
    WheelEnd,
    flange_diameter,
    seal_of,
    spline_length,
    stud_of,
)
from underframe.provisional import ShapeError, Spline, bearings, torsion_bars

_BEARINGS = ("32005 X", "32006 X", "32007 X", "32008 X", "32009 X", "32010 X")
_LEAST_SHOULDER = 4.0  # between the bearings
_SPANS = (0.18, 0.22, 0.26, 0.3)  # of the tyre's radius, between the bearings' pressure centres
_LEAST_WALL = 4.5
_WALL_AT_A_SEAL = 2.5
_HOOP = 1.3  # on a bearing's force, over the barrel's two walls
_SPLINES = (20, 22, 25, 28, 30, 32, 35, 40, 45)
_SPLINE_MODULE = 1.25
_SPLINE_SHARE = 0.72  # of the bearings' bore, at the most
_JOINT_BEYOND_ITS_CENTRE = 0.35  # diameters of a half-shaft's outer joint
_LEAST_SPIGOT = 5.0  # mm on the diameter, round the hub's bore
_AROUND = np.exp(1j * np.linspace(0, math.tau, 16, endpoint=False))


def wheel_end_of(p: Keys, duty: Duty, forks: Sequence[Fork], near: Sequence[Pivot]) -> WheelEnd:
    """The least bearings, as close together as serves. `near` are joints on the links that the barrel must clear."""
    for at in _options(p, duty, forks, near):
        if _serves(p, duty, at):
            break
    _require_fit(p, at)
    return at


def _hub_yield(p: Keys) -> float:
    with p.blaming("bearings.hub_material"):
        return p.material("bearings.hub_material").yield_strength(flange_diameter(p))


def _serves(p: Keys, duty: Duty, at: WheelEnd) -> bool:
    loads = hub_loads.hub_loads(duty, at)
    endurance = hub_loads.hub_shoulder(p, at).bending_endurance
    is_safe = USED * hub_loads.static_safety(loads, at) >= p.bearings.static_safety
    lasts = hub_loads.FATIGUE_SAFETY * hub_loads.lap_stress(duty, at) <= USED * endurance
    is_strong = most(hub_loads.hub_bending(loads, at)) <= USED * _hub_yield(p) / p.upright.safety
    return is_safe and lasts and is_strong and (at.spline is None or _carries_the_drive(p, duty, at.spline))


def _options(p: Keys, duty: Duty, forks: Sequence[Fork], near: Sequence[Pivot]) -> Iterator[WheelEnd]:
    """Each is placed twice: the loads on the thinnest barrel and flange say how thick they must be."""
    for name in [p.bearings.size] if p.bearings.size else _BEARINGS:
        with p.blaming("bearings.size"):
            bearing = provisional.rolling_bearing(name).size
            if not bearing.is_one_way:
                raise ShapeError("a wheel needs taper or angular bearings, which take its tilt as a pair.")
        for span in _SPANS:
            shoulder = max(math.ceil(span * duty.corner.tyre_radius - 2 * bearing.centre), _LEAST_SHOULDER)
            placed = partial(_placed, p, duty, forks, near, bearing=bearing, shoulder=shoulder)
            thin = placed(wall=_LEAST_WALL, flange=stud_of(p).diameter)
            loads = hub_loads.hub_loads(duty, thin)
            radial = max(most(np.hypot(*each[:, :2].T)) for each in loads.on_bearings(thin.centres))
            wall = math.ceil(2 * _HOOP * radial / (2 * bearing.width * allowed_stress(p, duty))) / 2
            flange = _flange(p, most(hub_loads.stud_pull(p, loads, thin)), land=thin.seal[0])
            yield placed(wall=max(wall, _LEAST_WALL), flange=flange)


def _flange(p: Keys, pull: float, *, land: float) -> float:
    allowed = USED * _hub_yield(p) / p.upright.safety
    with p.blaming("rim.pitch_circle", "rim.stud", "bearings.size"):
        if p.rim.pitch_circle < land + 2 * stud_of(p).diameter:
            raise ShapeError(f"the studs leave no room for the hub, which is Ø{land:g} at its seal.")
    return math.ceil(max(math.sqrt(pull / allowed / hub_loads.flange_modulus(p, land, 1)), stud_of(p).diameter))


def _placed(
    p: Keys,
    duty: Duty,
    forks: Sequence[Fork],
    near: Sequence[Pivot],
    *,
    bearing: bearings.BearingSize,
    shoulder: float,
    wall: float,
    flange: float,
) -> WheelEnd:
    """As far inboard as the joints let it, or where the rim's offset puts it."""
    axes = upright_axes(duty)
    drive = duty.corner.drive
    _, seal = seal_of(bearing)
    round_a_seal = 2 * _WALL_AT_A_SEAL + uf.thread(MOTOR_SCREW).diameter if drive == "hub-motor" else _WALL_AT_A_SEAL
    barrel = max(bearing.outside / 2 + wall, seal / 2 + round_a_seal)
    length = NUT_LENGTH + 2 * bearing.width + shoulder + OUTER_SEAL_ROOM
    floors = np.vstack([axes.local(fork.floor) for fork in forks])
    start: float = math.ceil(_innermost_face(p, duty, forks, near, barrel))
    arms_from = max(math.ceil(floors[:, 2].max() + 2), start)
    depth = max(arms.depth_for(p, duty, fork, barrel=barrel, start=arms_from) for fork in forks)
    least_end = max(start + length, arms_from + depth)
    gap = math.ceil(p.clearance.minimum + 1)
    end: float = least_end
    if p.rim.offset is not None:
        end = max(p.rim.offset - p.brake.disc_thickness - flange - gap, least_end)
    start = min(end - length, arms_from)
    disc_level = end + gap + flange + p.brake.disc_thickness / 2
    return WheelEnd(
        axes=axes,
        bearing=bearing,
        barrel=barrel,
        start=start,
        arms_from=arms_from,
        end=end,
        gap=gap,
        flange=flange,
        disc_thickness=p.brake.disc_thickness,
        caliper=caliper.caliper_of(p, duty, forks, barrel=barrel, arms=(arms_from, end), disc_level=disc_level),
        spline=None if drive == "none" else _spline(p, duty, bearing),
    )


def _spline(p: Keys, duty: Duty, bearing: bearings.BearingSize) -> Spline:
    """The least that carries the drive, or else the largest that these bearings have room for."""
    sizes = [each for each in _SPLINES if each <= _SPLINE_SHARE * bearing.bore] or _SPLINES[:1]
    splines = [provisional.spline(each, module=_SPLINE_MODULE) for each in sizes]
    return next((each for each in splines if _carries_the_drive(p, duty, each)), splines[-1])


def _carries_the_drive(p: Keys, duty: Duty, spline: Spline) -> bool:
    torque = max(abs(case.torque + case.shaft_torque) for case in duty.cases)
    pressure = torsion_bars.flank_pressure(spline, torque, spline_length(spline), torsion_bars.nominal_flank(spline))
    return pressure.value <= USED * torsion_bars.allowed_flank_pressure(_hub_yield(p)).value


def _innermost_face(p: Keys, duty: Duty, forks: Sequence[Fork], near: Sequence[Pivot], barrel: float) -> float:
    """The barrel may lie beside the joints only where it leaves their bolts, and the drive, their room."""
    axes = upright_axes(duty)
    limits = [max(axes.local(fork.pivot.centre)[2] - fork.pivot.nose for fork in forks)]
    swing = 2 * p.clearance.minimum
    needs = [(fork.pivot, fork.pivot.spanner) for fork in forks] + [(each, each.grip / 2 + swing) for each in near]
    for pivot, radius in needs:
        way_in = pivot.head_top - (pivot.tip - pivot.head_face) * (pivot.holder == "upright")
        along = np.linspace(way_in, pivot.tip, 24)
        ring = uf.Placement.at(z=pivot.bolt).apply(np.column_stack([_AROUND.real, _AROUND.imag, 0 * _AROUND.real]))
        x, y, z = axes.local((along[:, None] + radius * ring).reshape(-1, 3)).T
        flange = MOTOR_FLANGE * (duty.corner.drive == "hub-motor")
        limits += (z[np.hypot(x, y) < barrel + 1] + 1 + flange).tolist()
    if duty.corner.drive == "shaft":
        centre = axes.local(duty.points["shaft_outer"])[2]
        limits.append(centre + _JOINT_BEYOND_ITS_CENTRE * p.drive.joint_diameter + SPLINE_RUN_OUT)
    return max(limits)


def _require_fit(p: Keys, at: WheelEnd) -> None:
    if p.rim.offset is not None and at.wheel_face > p.rim.offset + 1e-6:
        with p.blaming("rim.offset"):
            raise ShapeError(
                f"the upright and the wheel's centre clash at any travel: this hub needs {at.wheel_face:g} mm. "
                f"Take such a rim, or move the outermost ball joint {at.wheel_face - p.rim.offset:.0f} mm inboard."
            )
    caliper.require_room(p, at.caliper, at.barrel)
    with p.blaming("rim.pitch_circle", "rim.centre_bore", "rim.stud", "car.disc_inner_diameter"):
        if flange_diameter(p) + 2 * p.clearance.minimum > p.car.disc_inner_diameter:
            raise ShapeError(f"the hub's flange of Ø{flange_diameter(p):g} reaches into the disc's rubbed band.")
        if not at.hub_bore + _LEAST_SPIGOT < p.rim.centre_bore < p.rim.pitch_circle - 2 * stud_of(p).diameter:
            raise ShapeError(f"the centre bore must lie between the hub's bore of Ø{at.hub_bore:g} and the studs.")
