"""Along the wheel's axis: the bearings, the hub in them, the brake, and where the upright begins and ends.

All is in the upright's axes. From inboard come the hub's nut under its seal, two bearings back to back against a
shoulder, the outer seal, the hub's flange, the disc and the wheel.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

import underframe as uf
from underframe import formulas, provisional
from underframe.assemblies.race_axle.duty import Duty, most
from underframe.assemblies.race_axle.keys import Keys
from underframe.assemblies.race_axle.laps import SLOPE
from underframe.assemblies.race_axle.parts.forks import NOTCH, Fork, allowed_stress, upright_axes
from underframe.assemblies.race_axle.parts.pivots import USED, Pivot
from underframe.provisional import ShapeError, Thread, bearings, bolts, suspension, torsion_bars
from underframe.provisional.motions import Array

BEARINGS = ("32005 X", "32006 X", "32007 X", "32008 X", "32009 X", "32010 X")
SEAL_WIDTH = 7.0
NUT_LENGTH = 10.0
OUTER_SEAL_ROOM = 8.0
MOTOR_FLANGE = 6.0
MOTOR_SCREW = "M5"
_SEAL_OUTSIDES = (47, 52, 55, 58, 62, 65, 68, 72, 80, 85, 90, 95, 100, 110, 120, 130, 140, 150, 160, 180)  # DIN 3760
_SEAL_RISE = 10.0  # mm on the diameter, from the bearings' bore to the seals' lands
_LEAST_SHOULDER = 4.0  # between the bearings
_SPANS = (0.18, 0.22, 0.26, 0.3)  # of the tyre's radius, between the bearings' pressure centres
_LEAST_WALL = 4.5
_WALL_AT_A_SEAL = 2.5
_HOOP = 1.3  # on a bearing's force, over the barrel's two walls
_HUB_BORE = 0.55  # of the bearings' bore
UNDERCUT = 0.8  # radius, in the corner that the outer bearing stands against
_SEAT_ROUGHNESS = 0.8  # Ra, µm
KNEE = 1e6  # turns
FATIGUE_SAFETY = 1.2
_SPLINES = (20, 22, 25, 28, 30, 32, 35, 40, 45)
_SPLINE_MODULE = 1.25
_SPLINE_LENGTH = 1.3  # pitch diameters, beyond which it carries no more
_SPLINE_SHARE = 0.72  # of the bearings' bore, at the most
_LEAST_ARM = 24.0  # depth
_ARM_DEPTH = 0.24  # of its length
_JOINT_BEYOND_ITS_CENTRE = 0.35  # diameters of a half-shaft's outer joint
SPLINE_RUN_OUT = 7.0
_PAD_BOSS = 1.1  # screw diameters
_CALIPER_SCREWS = ("M6", "M8", "M10", "M12", "M14", "M16")
_LEAST_LUG = 2.0  # diameters
_LUG_TWIST = 16.0  # on M/(b·t²): the von Mises stress of a twisted flat, at the corner of its root
_LUG_STEP = 3.0  # mm from the arms' inboard face to the lug's, at the least
_LUG_SPACING = 0.8  # of the screws' radius
_AROUND = np.exp(1j * np.linspace(0, math.tau, 16, endpoint=False))


@dataclass(frozen=True, eq=False, kw_only=True)
class Caliper:
    angle: float  # of its middle, in radians from x
    screw: Thread
    radius: float  # of its screws
    spacing: float
    lug: float  # thickness

    @property
    def boss(self) -> float:
        return math.ceil(_PAD_BOSS * self.screw.diameter)

    @property
    def half_angle(self) -> float:
        """From its middle to each screw."""
        return math.asin(self.spacing / 2 / self.radius)

    @property
    def holes(self) -> list[complex]:
        return [cmath.rect(self.radius, self.angle + way * self.half_angle) for way in (-1, 1)]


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
    pad_radius: float
    caliper: Caliper
    spline: float  # reference diameter, or 0 if the wheel is not driven

    @property
    def seal(self) -> tuple[float, float]:
        return seal_of(self.bearing)

    @property
    def teeth(self) -> provisional.Spline:
        return provisional.spline(self.spline, module=_SPLINE_MODULE)

    @property
    def spline_length(self) -> float:
        return math.ceil(_SPLINE_LENGTH * self.teeth.pitch_diameter)

    @property
    def hub_bore(self) -> float:
        return self.spline + 1 if self.spline else round(_HUB_BORE * self.bearing.bore)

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
    def lug_face(self) -> float:
        """The caliper is screwed to it from inboard."""
        return self.end - self.caliper.lug

    @property
    def flange_face(self) -> float:
        return self.end + self.gap + self.flange

    @property
    def wheel_face(self) -> float:
        return self.flange_face + self.disc_thickness

    @property
    def pads(self) -> Array:
        """Where the caliper grips the disc."""
        place = cmath.rect(self.pad_radius, self.caliper.angle)
        return np.array([place.real, place.imag, self.flange_face + self.disc_thickness / 2])

    @property
    def drag(self) -> Array:
        """The way that the disc pulls the caliper."""
        return np.array([-math.sin(self.caliper.angle), math.cos(self.caliper.angle), 0])


@dataclass(frozen=True, eq=False)
class HubLoads:
    """A row for each case and position, in the upright's axes."""

    tyre: Array
    moment: Array  # about the wheel centre
    caliper: Array  # the disc's force on it
    disc_level: float

    @property
    def net(self) -> Array:
        return self.tyre - self.caliper

    def tilt_about(self, level: float) -> Array:
        """[row, 2]: the sum of each force across the axis, times its distance outboard of that z."""
        about_centre = self.moment[:, 1::-1] * (1, -1) - self.disc_level * self.caliper[:, :2]
        return about_centre - level * self.net[:, :2]

    def on_bearings(self, centres: tuple[float, float]) -> tuple[Array, Array]:
        """The hub's forces on the inner and the outer one. The thrust is on the one that it pushes to its shoulder."""
        inner, outer = centres
        on_outer = self.tilt_about(inner) / (outer - inner)
        thrust = self.net[:, 2:]
        return np.hstack([self.net[:, :2] - on_outer, thrust.clip(min=0)]), np.hstack([on_outer, thrust.clip(max=0)])


def hub_loads(duty: Duty, at: WheelEnd) -> HubLoads:
    turn = at.axes.matrix[:3, :3]
    return HubLoads(
        tyre=duty.felt("upright", lambda each: each.tyre) @ turn,
        moment=duty.felt("upright", lambda each: each.hub_moment) @ turn,
        caliper=np.outer(duty.of_cases(lambda case: case.caliper), at.drag),
        disc_level=at.pads[2],
    )


def static_safety(loads: HubLoads, at: WheelEnd) -> float:
    """s0 of the worse bearing in the worst row. Each pushes the other with its induced thrust."""
    forces = loads.on_bearings(at.centres)
    radial = [np.hypot(*each[:, :2].T) for each in forces]
    induced = [each * bearings.induced_thrust(1, at.bearing.y).value for each in radial]
    outer = loads.net[:, 2]
    thrusts = [np.maximum(induced[0], induced[1] + outer), np.maximum(induced[1], induced[0] - outer)]
    # The load is the greater of two linear sums, so the rows that are worst for each hold the worst of all.
    worst = (
        bearings.static_load(across[row], along[row], at.bearing).value
        for across, along in zip(radial, thrusts, strict=True)
        for row in (across.argmax(), (across / 2 + at.bearing.y0 * along).argmax())
    )
    return at.bearing.static_rating / max(worst)


def hub_bending(loads: HubLoads, at: WheelEnd) -> Array:
    """The nominal stress at the shoulder that the outer bearing stands against."""
    moments = np.linalg.norm(loads.tilt_about(at.end - OUTER_SEAL_ROOM), axis=1)
    return moments / formulas.bending_modulus(at.bearing.bore, at.hub_bore)


def lap_stress(duty: Duty, at: WheelEnd) -> float:
    """The amplitude there that does the laps' damage in KNEE turns. The hub bends once each way in every turn."""
    amplitudes = hub_bending(hub_loads(duty.on_the_laps, at), at)
    turns = np.array([block.turns for block in duty.laps])
    return float((turns @ amplitudes**SLOPE / KNEE) ** (1 / SLOPE))


def hub_shoulder(p: Keys, at: WheelEnd) -> torsion_bars.Notch:
    blank = uf.Turned(
        name="hub",
        material=p.material("bearings.hub_material"),
        outside=(uf.Step(at.end - at.start, flange_diameter(p)),),
    )
    blend = uf.Step(UNDERCUT, at.bearing.bore, to=at.seal[0], radius=UNDERCUT, roughness=_SEAT_ROUGHNESS)
    return torsion_bars.Notch.at_blend(blank, blend)


def stud_pull(p: Keys, loads: HubLoads, at: WheelEnd) -> Array:
    """On the worst stud, with the wheel tilting about the axis."""
    tilt = np.linalg.norm(loads.moment[:, 1::-1] * (1, -1) - at.wheel_face * loads.tyre[:, :2], axis=1)
    return (4 * tilt / p.rim.pitch_circle + np.abs(loads.tyre[:, 2])) / p.rim.studs


def flange_modulus(p: Keys, land: float, thickness: float) -> float:
    """Each stud bends its share of the flange's root. This is that share's modulus over the stud's lever."""
    return math.pi * land / p.rim.studs * thickness**2 / 6 / ((p.rim.pitch_circle - land) / 2)


def flange_diameter(p: Keys) -> float:
    return math.ceil(p.rim.pitch_circle + 2 * stud_of(p).diameter)


def stud_of(p: Keys) -> Thread:
    with p.blaming("rim.stud"):
        return uf.thread(p.rim.stud)


def seal_of(bearing: bearings.BearingSize) -> tuple[float, float]:
    """Its inside and its outside."""
    outside = next((each for each in _SEAL_OUTSIDES if each > bearing.outside), bearing.outside + _SEAL_RISE)
    return bearing.bore + min(_SEAL_RISE, (bearing.outside - bearing.bore) // 2), outside


def wheel_end_of(p: Keys, duty: Duty, forks: Sequence[Fork], near: Sequence[Pivot]) -> WheelEnd:
    """The least bearings, as close together as serves. `near` are joints on the links that the barrel must clear."""
    with p.blaming("bearings.hub_material"):
        allowed = p.material("bearings.hub_material").yield_strength(flange_diameter(p)) / p.upright.safety
    for at in _options(p, duty, forks, near):
        loads = hub_loads(duty, at)
        is_safe = USED * static_safety(loads, at) >= p.bearings.static_safety
        lasts = FATIGUE_SAFETY * lap_stress(duty, at) <= USED * hub_shoulder(p, at).bending_endurance
        is_strong = most(hub_bending(loads, at)) <= USED * allowed and _carries_the_drive(p, duty, at)
        if is_safe and lasts and is_strong:
            break
    _require_fit(p, at)
    return at


def _options(p: Keys, duty: Duty, forks: Sequence[Fork], near: Sequence[Pivot]) -> Iterator[WheelEnd]:
    for name in [p.bearings.size] if p.bearings.size else BEARINGS:
        with p.blaming("bearings.size"):
            bearing = provisional.rolling_bearing(name).size
            if not bearing.is_one_way:
                raise ShapeError("a wheel needs taper or angular bearings, which take its tilt as a pair.")
        for span in _SPANS:
            shoulder = max(math.ceil(span * duty.corner.tyre_radius - 2 * bearing.centre), _LEAST_SHOULDER)
            thin = _placed(p, duty, forks, near, bearing, shoulder=shoulder, wall=_LEAST_WALL, flange=0.0)
            loads = hub_loads(duty, thin)
            radial = max(most(np.hypot(*each[:, :2].T)) for each in loads.on_bearings(thin.centres))
            wall = math.ceil(2 * _HOOP * radial / (2 * bearing.width * allowed_stress(p, duty))) / 2
            flange = _flange(p, most(stud_pull(p, loads, thin)), land=thin.seal[0])
            yield _placed(p, duty, forks, near, bearing, shoulder=shoulder, wall=max(wall, _LEAST_WALL), flange=flange)


def _flange(p: Keys, pull: float, *, land: float) -> float:
    allowed = USED * p.material("bearings.hub_material").yield_strength(flange_diameter(p)) / p.upright.safety
    with p.blaming("rim.pitch_circle", "rim.stud", "bearings.size"):
        if p.rim.pitch_circle < land + 2 * stud_of(p).diameter:
            raise ShapeError(f"the studs leave no room for the hub, which is Ø{land:g} at its seal.")
    return math.ceil(max(math.sqrt(pull / allowed / flange_modulus(p, land, 1)), stud_of(p).diameter))


def _placed(
    p: Keys,
    duty: Duty,
    forks: Sequence[Fork],
    near: Sequence[Pivot],
    bearing: bearings.BearingSize,
    *,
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
    floors = np.vstack([axes.local(fork.section(fork.throat, fork.half_width)) for fork in forks])
    start: float = math.ceil(_innermost_face(p, duty, forks, near, barrel))
    arms_from = max(math.ceil(floors[:, 2].max() + 2), start)
    reach = np.hypot(*floors[:, :2].T).max() - barrel
    least_end = max(start + length, arms_from + math.ceil(max(_LEAST_ARM, _ARM_DEPTH * reach)))
    gap = math.ceil(p.clearance.minimum + 1)
    end: float = least_end
    if p.rim.offset is not None and flange:
        end = max(p.rim.offset - p.brake.disc_thickness - flange - gap, least_end)
    start = min(end - length, arms_from)
    at = WheelEnd(
        axes=axes,
        bearing=bearing,
        barrel=barrel,
        start=start,
        arms_from=arms_from,
        end=end,
        gap=gap,
        flange=flange,
        disc_thickness=p.brake.disc_thickness,
        pad_radius=suspension.pad_radius(p.car),
        caliper=Caliper(angle=_widest_gap(axes, forks), screw=uf.thread("M8"), radius=0, spacing=0, lug=0),
        spline=0,
    )
    return replace(at, caliper=_caliper(p, duty, at), spline=0 if drive == "none" else _spline(p, duty, at))


def _spline(p: Keys, duty: Duty, at: WheelEnd) -> float:
    """The least that carries the drive, or else the largest that these bearings have room for."""
    sizes = [each for each in _SPLINES if each <= _SPLINE_SHARE * at.bearing.bore] or _SPLINES[:1]
    return next((each for each in sizes if _carries_the_drive(p, duty, replace(at, spline=each))), sizes[-1])


def _carries_the_drive(p: Keys, duty: Duty, at: WheelEnd) -> bool:
    if not at.spline:
        return True
    torque = max(abs(case.torque + case.shaft_torque) for case in duty.cases)
    pressure = torsion_bars.flank_pressure(at.teeth, torque, at.spline_length, torsion_bars.nominal_flank(at.teeth))
    strength = p.material("bearings.hub_material").yield_strength(flange_diameter(p))
    return pressure.value <= USED * torsion_bars.allowed_flank_pressure(strength).value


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


def _widest_gap(axes: uf.Placement, forks: Sequence[Fork]) -> float:
    angles = np.sort([cmath.phase(complex(*axes.local(fork.pivot.centre)[:2])) for fork in forks])
    gaps = np.diff(angles, append=angles[0] + math.tau)
    return math.radians(round(math.degrees(angles[gaps.argmax()] + gaps.max() / 2)))


def _caliper(p: Keys, duty: Duty, at: WheelEnd) -> Caliper:
    drag = max(case.caliper for case in duty.cases)
    with p.blaming("brake.screw"):
        threads = [uf.thread(name) for name in ([p.brake.screw] if p.brake.screw else _CALIPER_SCREWS)]
    for screw in threads:
        caliper = replace(at.caliper, screw=screw, lug=math.ceil(_LEAST_LUG * screw.diameter))
        least = at.barrel + caliper.boss + 1
        radius = p.brake.lug_radius or max(math.floor(p.car.disc_inner_diameter / 2) - caliper.boss - 1, least)
        spacing = p.brake.lug_spacing or round(_LUG_SPACING * radius)
        caliper = replace(caliper, radius=radius, spacing=min(spacing, 2 * radius))
        _, pull = caliper_screw_forces(replace(at, caliper=caliper), drag)
        lever = max(radius - at.barrel, 0)
        bent = math.sqrt(6 * NOTCH * pull * lever / (spacing / 2 * allowed_stress(p, duty)))
        twisted = math.sqrt(_LUG_TWIST * pull * spacing / ((spacing + 2 * caliper.boss) * allowed_stress(p, duty)))
        lug = min(max(caliper.lug, math.ceil(bent), math.ceil(twisted)), at.end - at.arms_from - _LUG_STEP)
        caliper = replace(caliper, lug=lug)
        if caliper_screw_use(p, replace(at, caliper=caliper), drag) <= USED:
            break
    return caliper


def caliper_screw_forces(at: WheelEnd, drag: float) -> tuple[float, float]:
    """The shear and the pull on the worse screw. The pads lie beyond the screws, and beside the lug."""
    caliper = at.caliper
    holes = [(hole.real, hole.imag) for hole in caliper.holes]
    shear = bolts.group_shear(holes, drag * at.drag[:2], at.pads[:2]).max()
    return float(shear), drag * (at.pads[2] - at.lug_face) / caliper.spacing


def caliper_screw_use(p: Keys, at: WheelEnd, drag: float) -> float:
    screw = bolts.Bolt(at.caliper.screw, at.caliper.lug, p.joints.grade, "socket")
    shear, pull = caliper_screw_forces(at, drag)
    in_shear = bolts.shear_resistance(screw).value
    return bolts.shear_with_tension(shear, in_shear, pull, bolts.tension_resistance(screw).value).value


def _require_fit(p: Keys, at: WheelEnd) -> None:
    caliper = at.caliper
    if p.rim.offset is not None and at.wheel_face > p.rim.offset + 1e-6:
        with p.blaming("rim.offset"):
            raise ShapeError(
                f"the upright and the wheel's centre clash at any travel: this hub needs {at.wheel_face:g} mm. "
                f"Take such a rim, or move the outermost ball joint {at.wheel_face - p.rim.offset:.0f} mm inboard."
            )
    with p.blaming("brake.lug_radius", "brake.lug_spacing", "car.disc_inner_diameter", "car.disc_diameter"):
        if caliper.radius < at.barrel + caliper.boss:
            raise ShapeError(
                f"the caliper's screws need a radius of {at.barrel + caliper.boss:g} mm, to pass the barrel."
            )
        if caliper.spacing > math.sqrt(2) * caliper.radius:
            raise ShapeError("the caliper's screws are more than a quarter of a turn apart.")
        if caliper.radius + caliper.boss > p.car.disc_diameter / 2:
            raise ShapeError("the caliper's screws lie beyond the disc's edge. Take a larger disc.")
    with p.blaming("rim.pitch_circle", "rim.centre_bore", "rim.stud", "car.disc_inner_diameter"):
        if flange_diameter(p) + 2 * p.clearance.minimum > p.car.disc_inner_diameter:
            raise ShapeError(f"the hub's flange of Ø{flange_diameter(p):g} reaches into the disc's rubbed band.")
        if not at.hub_bore + _SEAL_RISE / 2 < p.rim.centre_bore < p.rim.pitch_circle - 2 * stud_of(p).diameter:
            raise ShapeError(f"the centre bore must lie between the hub's bore of Ø{at.hub_bore:g} and the studs.")
