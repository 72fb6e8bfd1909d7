"""The upright from the hardpoints, and all that turns or steers with it."""

import math
from dataclasses import replace

import numpy as np

from underframe.assemblies.wishbone_corner.joints import THROAT, Fitting, Mount, fork_at, fork_for
from underframe.assemblies.wishbone_corner.parameters import WishboneCorner
from underframe.assemblies.wishbone_corner.parts import wheel
from underframe.assemblies.wishbone_corner.parts.clevis import clevis, nose_radius, shim
from underframe.assemblies.wishbone_corner.parts.upright import Misplaced, Upright, upright
from underframe.assemblies.wishbone_corner.parts.upright_cuts import PLUG, SHOULDER
from underframe.assemblies.wishbone_corner.parts.upright_sizes import Bores, CaliperLugs, Lug, UprightSizes
from underframe.assemblies.wishbone_corner.parts.wishbone import eye_radius
from underframe.model.assembly import Placed
from underframe.model.errors import ShapeError, require
from underframe.model.geometry.placement import Placement, Point, X, Y, Z, square_to
from underframe.model.motion.hardpoints import Hardpoints
from underframe.model.parts.milled import Drilling
from underframe.model.parts.part import Part
from underframe.model.parts.turned import Step, Turned
from underframe.parts import ball_joints
from underframe.parts.fasteners import bolt_part
from underframe.standards import bolts
from underframe.standards.materials import material
from underframe.standards.rod_ends import ball_size

BODY = "upright"
_SHAPING = ("upright", "bearings", "ring_gear", "motor", "brake", "joints", "tabs")
_TIE_SWING = 8.0  # beside a tie rod's head, for its shank to swing in
_SPARE = 1.0  # along the axis, so that no cut grazes the outer face
_LEAST_PAD_LEVEL = 3.5  # fillets from the motor's face
_LEAST_WALL = 1.5
_PLUG_ROOM = 7.0  # between a bearing and the barrel's wall
_BESIDE_DISC = 2.5
_BEHIND_CALIPER = 4.0  # to the wheel's centre
_HUB_WALL = 5.0


def keys_in(p: WishboneCorner, *tables: str) -> list[str]:
    return [f"{table}.{key}" for table in tables for key in type(getattr(p, table)).model_fields]


def placed_upright(p: WishboneCorner, h: Hardpoints) -> Placed:
    _require_sound(p)
    ring = p.ring_gear
    bearings = p.bearings
    bores = Bores(
        bearing=bearings.diameter,
        bearing_width=bearings.width,
        spacing=bearings.spacing,
        ring=ring.diameter,
        ring_width=ring.width,
        keys=ring.keys,
        key=ring.key_diameter,
        motor_screw=bolts.thread(p.motor.screw),
        motor_screws=p.motor.screws,
    )
    lower, tie, upper = (ball_size(name) for name in (p.joints.lower_outer, p.joints.rods, p.joints.upper_outer))
    throat = eye_radius(lower) + THROAT
    axis = h.wheel_axis
    fork = fork_for(upper, eye_radius(upper), p.tabs.cheek, bolts.thread(p.upright.screw))
    shims = p.upright.shims * p.upright.shim
    out = {joint: float((h[f"{joint}_outer"] - h["wheel_centre"]) @ axis) for joint in ("lower", "upper", "tie")}
    # Left to itself, the outer face lies as far inboard as the three joints let it.
    behind = {"lower": throat + p.upright.back, "upper": fork.standoff + shims + p.upright.pad}
    behind["tie"] = nose_radius(tie.thread)
    face = max(out[joint] + behind[joint] + _SPARE * (joint != "lower") for joint in out)
    face = face if p.upright.offset is None else -p.upright.offset
    # A longer clevis reaches an upper joint that lies far inboard.
    short = face - bores.height + _LEAST_PAD_LEVEL * p.upright.fillet - (out["upper"] + fork.standoff + shims)
    fork = replace(fork, throat=fork.throat + min(max(math.ceil(short), 0), fork.throat))
    at = Placement.at(h["wheel_centre"] + axis * (face - bores.height), axis, np.cross(square_to(axis, Z), axis))

    def local(name: str) -> Point:
        return at.inverse().point(h[name])

    cheek = p.upright.outer_cheek
    tie_cheek = p.upright.tie_cheek
    sizes = UprightSizes(
        material=p.material("upright.material"),
        bores=bores,
        lower=Lug(
            centre=local("lower_outer"),
            bolt=lower.thread,
            gap=ball_joints.gap_for(lower),
            near=cheek,
            far=p.upright.inner_cheek,
            throat=throat,
        ),
        tie=Lug(
            centre=local("tie_outer"),
            bolt=tie.thread,
            gap=ball_joints.gap_for(tie),
            near=tie_cheek,
            far=tie_cheek,
            throat=tie.head_diameter / 2 + _TIE_SWING,
        ),
        upper=local("upper_outer"),
        fork=fork,
        shims=shims,
        pad=p.upright.pad,
        caliper=CaliperLugs(
            bolts.thread(p.brake.screw), p.brake.lug_spacing, p.brake.lug_distance, p.brake.lug_thickness
        ),
        sensor=p.upright.sensor,
        wall=p.upright.wall,
        web=p.upright.web,
        upper_rib=p.upright.upper_rib,
        tie_rib=p.upright.tie_rib,
        lower_rib=p.upright.lower_rib,
        fillet=p.upright.fillet,
    )
    _require_walls(p, sizes)
    return Placed("upright", _upright(p, sizes), at, BODY)


def _upright(p: WishboneCorner, sizes: UprightSizes) -> Upright:
    try:
        return upright("upright", sizes)
    except ShapeError as error:
        joint = error.joint if isinstance(error, Misplaced) else "upper"
        if joint == "nut":
            far = math.ceil(ball_joints.TAPPED * sizes.lower.bolt.diameter) + 1
            return _upright(p, replace(sizes, lower=replace(sizes.lower, far=far, tapped=True)))
        axes = ("hardpoints.wheel_centre", "hardpoints.spindle_inner", *["hardpoints.lower_outer"] * (joint != "lower"))
        with p.blaming(f"hardpoints.{joint}_outer", *axes, *keys_in(p, *_SHAPING)):
            raise ShapeError(f"the upright cannot be built round {joint}_outer: {error}") from error


def _require_sound(p: WishboneCorner) -> None:
    for small, large, gap in (
        ("bearings.bore", "bearings.diameter", 4 * SHOULDER),
        ("bearings.diameter", "ring_gear.diameter", p.ring_gear.key_diameter + 1),
        ("ring_gear.root_diameter", "ring_gear.diameter", p.ring_gear.key_diameter + 1),
        ("bearings.width", "bearings.spacing", 4 * SHOULDER + 2),
        ("car.disc_diameter", "rim.inside_diameter", 0),
        ("ring_gear.keys", "motor.screws", 0),
    ):
        also = " ring_gear.key_diameter counts in that." if large == "ring_gear.diameter" else ""
        message = f"{large} is {p.value(large):g}, but {small} needs it to be {p.value(small) + gap:g} or more.{also}"
        require(p.value(small) + gap <= p.value(large), message)
    bead = p.rim.inside_diameter / 2 + wheel.RIM_WALL + wheel.RIM_FLANGE
    require(bead < p.car.tyre_radius, f"rim.inside_diameter needs a car.tyre_radius of more than {bead:g} mm.")
    require(
        p.brake.caliper_radius > p.car.disc_diameter / 2 + 2 * _BESIDE_DISC,
        "brake.caliper_radius must be at least 5 mm more than half of car.disc_diameter.",
    )
    require(
        p.brake.caliper_width > p.brake.disc_thickness + 4 * _BESIDE_DISC,
        "brake.caliper_width must be at least 10 mm more than brake.disc_thickness.",
    )


def _require_walls(p: WishboneCorner, s: UprightSizes) -> None:
    barrel = ("ring_gear.diameter", "motor.screw")
    with p.blaming("upright.wall", "bearings.diameter", *barrel):
        if s.barrel - s.wall - s.bores.bearing / 2 < _PLUG_ROOM:
            raise ShapeError("the barrel leaves no room for the oil plugs between its wall and the bearings.")
    with p.blaming("brake.lug_distance", "upright.sensor", "brake.screw", *barrel):
        if s.caliper.distance < (least := s.barrel + max(s.sensor, s.caliper.screw.diameter) / 2 + _LEAST_WALL):
            raise ShapeError(f"the caliper's screws and the sensor need at least {least:g} mm, to pass the barrel.")
    with p.blaming("brake.lug_spacing", "upright.sensor", "brake.screw"):
        if s.caliper.spacing < s.sensor + s.caliper.screw.diameter + 4 * _LEAST_WALL:
            raise ShapeError("the sensor has no room between the caliper's screws.")
    with p.blaming("brake.lug_thickness", "upright.fillet", *keys_in(p, "bearings"), "ring_gear.width"):
        if s.caliper.thickness + 2 * s.fillet > s.height:
            raise ShapeError("the caliper's lugs are about as thick as the whole upright.")


def fit_wheel_end(fitting: Fitting, h: Hardpoints) -> Placed:
    p = fitting.p
    fitting.placed.append(placed := placed_upright(p, h))
    assert isinstance(placed.part, Upright)
    s = placed.part.sizes
    at = placed.placement

    def along(z: float) -> Placement:
        return at @ Placement.along((0, 0, z), Z)

    bearing = wheel.wheel_bearing(p.bearings.bore, s.bores.bearing, s.bores.bearing_width)
    for name, z in (("inner", s.bores.inner_seat), ("outer", s.bores.inner_seat + s.bores.spacing)):
        fitting.add(f"{name}-wheel-bearing", bearing, along(z - s.bores.bearing_width / 2), BODY)
    _fit_clevis(fitting, s, at)

    brake = p.brake
    disc = s.height + p.brake.disc_offset
    centre = at.inverse().point(h.wheel_centre)[2]
    lip = centre - p.rim.width / 2
    start = s.bores.ring_width
    web = max(disc + brake.caliper_width / 2 + _BEHIND_CALIPER, centre)
    with p.blaming("rim.width", "hardpoints.lower_outer", *keys_in(p, "brake", "upright"), "joints.lower_outer"):
        if web > centre + p.rim.width / 2 - wheel.RIM_WALL:
            raise ShapeError("the caliper stands out of the wheel, which leaves no place for the wheel's centre.")
    rim = wheel.rim(p.rim.inside_diameter, p.rim.width, web - lip, p.bearings.bore)
    inner = min(math.hypot(*s.caliper_holes[0]) + s.caliper.screw.diameter + 1, p.car.disc_diameter / 2 - 1)
    slot = brake.disc_thickness + 2 * _BESIDE_DISC
    caliper = wheel.caliper(inner, p.car.disc_diameter / 2, brake.caliper_radius, brake.caliper_width, slot)
    vehicle = (
        (rim, along(lip)),
        (wheel.tube("tyre", 2 * p.car.tyre_radius, rim.diameter, p.rim.width), along(lip)),
        (wheel.tube("hub", p.bearings.bore, max(p.bearings.bore - 2 * _HUB_WALL, 1), web - start), along(start)),
        (
            wheel.tube("brake-disc", p.car.disc_diameter, p.car.disc_inner_diameter, brake.disc_thickness),
            along(disc - brake.disc_thickness / 2),
        ),
        (caliper, at @ Placement.at((0, 0, disc - brake.caliper_width / 2), Z, (-s.tie_side, 0, 0))),
        (wheel.tube("ring-gear", s.bores.ring, p.ring_gear.root_diameter, s.bores.ring_width), along(0)),
        (wheel.tube("motor", p.motor.diameter, 0, p.motor.length), along(-p.motor.length)),
    )
    for part, where in vehicle:
        fitting.add(part.name, part, where, BODY, context=True)
    return placed


def loose_parts(upright: Placed, grade: str) -> tuple[tuple[Part, int], ...]:
    """The ring gear's keys and the oil plugs, which the solids leave out."""
    assert isinstance(upright.part, Upright)
    holes = [cut for cut in upright.part.cuts if isinstance(cut, Drilling) and cut.name == "key"]
    pin = Step(holes[0].depth or 0.0, holes[0].diameter, chamfers=(0.3, 0.3), fit="m6")
    key = Turned(name="ring-gear-key", material=material("42CrMo4"), outside=(pin,), notes=("A dowel pin will do.",))
    return (key, len(holes)), (bolt_part(bolts.Bolt(PLUG, min(bolts.LENGTHS), grade, "socket")), 2)


def _fit_clevis(fitting: Fitting, s: UprightSizes, at: Placement) -> None:
    p = fitting.p
    fork = s.fork
    x, y, _ = s.upper
    inboard = -np.array(at.direction(Z))
    part = clevis("upper-clevis", fork, s.material)
    placed = fitting.add(part.name, part, fork_at(fork, at.apply(s.upper), np.array(at.direction(Y)), inboard), BODY)
    plate = shim("camber-shim", fork, p.upright.shim, s.material)
    for n in range(1, p.upright.shims + 1):
        fitting.add(f"camber-shim-{n}", plate, at @ Placement.at((x, y, s.pad_level - n * p.upright.shim), Z, X), BODY)
    length = ball_joints.longest_within(fork.screw, s.pad + s.shims + fork.base + 1)
    screw = bolts.Bolt(fork.screw, length, p.joints.grade, "socket")
    for n, side in enumerate((-1, 1), 1):
        head = at.apply((x + side * fork.spacing / 2, y, s.pad_level + s.pad))
        fitting.placed += ball_joints.screw(f"upper-clevis-{n}", screw, head, inboard, BODY)
    fitting.mounts[part.name] = Mount(placed, fork, screw)
