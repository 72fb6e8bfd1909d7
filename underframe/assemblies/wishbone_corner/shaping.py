"""The upright from the keys and the hardpoints: where it stands, and its three joints as the links see them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

import underframe as uf
from underframe import require
from underframe.assemblies.race_axle.parts import pivots
from underframe.assemblies.race_axle.parts.clevis import Clevis
from underframe.assemblies.race_axle.parts.forks import Fork
from underframe.assemblies.race_axle.parts.pivots import Pivot
from underframe.assemblies.race_axle.parts.wishbone import Eye
from underframe.assemblies.wishbone_corner.keys import WishboneCorner
from underframe.assemblies.wishbone_corner.parts import wheel
from underframe.assemblies.wishbone_corner.parts.upright import Misplaced, Upright, upright
from underframe.assemblies.wishbone_corner.parts.upright_sizes import (
    SHOULDER,
    TAPPED,
    Bores,
    CaliperLugs,
    Lug,
    UpperFork,
    UprightSizes,
)
from underframe.provisional import ShapeError, bearings, keys_of, suspension
from underframe.provisional.motions import square_to

BESIDE_DISC = 2.5
_SHAPING = ("upright", "bearings", "ring_gear", "motor", "brake", "joints", "tabs", "wishbones")
_THROAT = 3.0  # from an eye to the bottom of its slot
_LONGEST_SPACER = 4.0
_TIE_SWING = 8.0  # beside a tie rod's head, for its shank to swing in
_SPARE = 1.0  # along the axis, so that no cut grazes the outer face
_LEAST_PAD_LEVEL = 3.5  # fillets from the motor's face
_LEAST_WALL = 1.5
_PLUG_ROOM = 7.0  # between a bearing and the barrel's wall


@dataclass(frozen=True, eq=False, kw_only=True)
class Shaped:
    part: Upright
    axes: uf.Placement
    clevis: Clevis  # that holds the upper ball joint
    forks: Mapping[str, Fork]  # "lower", "upper" and "tie"


def shaped(
    p: WishboneCorner, points: suspension.Hardpoints, *, eyes: Mapping[str, Eye], tie: bearings.BallSize
) -> Shaped:
    _require_sound(p)
    keys = p.upright
    bores = _bores(p)
    axis = points.wheel_axis
    up = square_to(axis, (0, 0, 1))
    lower = _lug(
        eyes["lower"].ball,
        near=keys.outer_cheek,
        far=keys.inner_cheek,
        throat=eyes["lower"].radius + _THROAT,
        spacer=keys.spacer,
    )
    steering = _lug(tie, near=keys.tie_cheek, far=keys.tie_cheek, throat=tie.head_diameter / 2 + _TIE_SWING)
    upper = _lug(eyes["upper"].ball, near=p.tabs.cheek, far=p.tabs.cheek, throat=eyes["upper"].radius + _THROAT)

    def pivot(joint: str, lug: Lug, ball: bearings.Ball, radius: float) -> Pivot:
        """A pivot's cheeks are alike, so it is given their mean, between the same outer faces."""
        cheek = (lug.near + lug.far) / 2
        return Pivot(
            point=f"{joint}_outer",
            ball=ball,
            centre=points[f"{joint}_outer"],
            bolt=-up if joint == "upper" else up,
            holder="upright",
            radius=radius,
            near=lug.gap / 2 + lug.near - cheek,
            far=lug.gap / 2 + lug.far - cheek,
            cheek=cheek,
            nose=lug.nose,
            grade=p.joints.grade,
        )

    with p.blaming("tabs.cheek", "joints.upper_outer"):
        (on_top,) = pivots.for_stock_bolts([pivot("upper", upper, eyes["upper"].ball, eyes["upper"].radius)])
    fork = UpperFork(gap=upper.gap, cheek=on_top.cheek, throat=upper.throat, screw=uf.thread(keys.screw))
    face, fork = _outer_face(p, points, fork, lower=lower, tie=steering, height=bores.height)
    axes = uf.Placement.at(points["wheel_centre"] + axis * (face - bores.height), axis, np.cross(up, axis))
    inwards = axes.inverse()
    sizes = UprightSizes(
        material=p.material("upright.material"),
        bores=bores,
        lower=replace(lower, centre=inwards.point(points["lower_outer"])),
        tie=replace(steering, centre=inwards.point(points["tie_outer"])),
        upper=inwards.point(points["upper_outer"]),
        fork=fork,
        shims=keys.shims * keys.shim,
        pad=keys.pad,
        caliper=CaliperLugs(uf.thread(p.brake.screw), p.brake.lug_spacing, p.brake.lug_distance, p.brake.lug_thickness),
        sensor=keys.sensor,
        wall=keys.wall,
        web=keys.web,
        upper_rib=keys.upper_rib,
        tie_rib=keys.tie_rib,
        lower_rib=keys.lower_rib,
        fillet=keys.fillet,
        wheel_centre=bores.height - face,
        is_sealed=keys.seals,
    )
    _require_walls(p, sizes)
    part = _upright(p, sizes)
    below = pivot("lower", part.sizes.lower, eyes["lower"].ball, eyes["lower"].radius)
    if part.sizes.lower.tapped:  # it has no through bolt, but its envelope needs one
        (below,) = pivots.for_stock_bolts([below])
    beside = pivot("tie", steering, tie, tie.head_diameter / 2)
    _require_bolts(p, lower=below, tie=beside)
    base = uf.Placement.at(on_top.centre + axis * fork.standoff, -axis, np.cross(on_top.bolt, -axis))
    return Shaped(
        part=part,
        axes=axes,
        clevis=Clevis(
            pivots=(on_top,), axes=base, base=fork.base, screw=fork.screw, screw_length=0, spacing=fork.spacing
        ),
        forks={
            "lower": Fork(below, lower.throat, -axis),
            "upper": Fork(on_top, fork.throat, -axis),
            "tie": Fork(beside, steering.throat, -axis),
        },
    )


def _bores(p: WishboneCorner) -> Bores:
    return Bores(
        bearing=p.bearings.diameter,
        bearing_width=p.bearings.width,
        spacing=p.bearings.spacing,
        ring=p.ring_gear.diameter,
        ring_width=p.ring_gear.width,
        keys=p.ring_gear.keys,
        key=p.ring_gear.key_diameter,
        motor_screw=uf.thread(p.motor.screw),
        motor_screws=p.motor.screws,
    )


def _lug(ball: bearings.Ball, *, near: float, far: float, throat: float, spacer: float = _LONGEST_SPACER) -> Lug:
    """Not yet in its place. It has a spacer each side of the ball, so that the housing can tilt."""
    gap = ball.ball_width + 2 * min(ball.bore / 2, spacer)
    return Lug(centre=(0, 0, 0), bolt=ball.thread, gap=gap, near=near, far=far, throat=throat)


def _outer_face(
    p: WishboneCorner, points: suspension.Hardpoints, fork: UpperFork, *, lower: Lug, tie: Lug, height: float
) -> tuple[float, UpperFork]:
    """How far outboard of the wheel centre it lies; and the fork, made longer if its joint lies far inboard."""
    keys = p.upright

    def level(joint: str) -> float:
        return float((points[f"{joint}_outer"] - points["wheel_centre"]) @ points.wheel_axis)

    pad = level("upper") + fork.standoff + keys.shims * keys.shim
    innermost = max(
        level("lower") + lower.throat + keys.back, pad + keys.pad + _SPARE, level("tie") + tie.nose + _SPARE
    )
    face = innermost if keys.offset is None else -keys.offset
    short = face - height + _LEAST_PAD_LEVEL * keys.fillet - pad
    return face, replace(fork, throat=fork.throat + min(max(math.ceil(short), 0), fork.throat))


def _require_bolts(p: WishboneCorner, *, lower: Pivot, tie: Pivot) -> None:
    with p.blaming("upright.inner_cheek", "upright.outer_cheek", "joints.lower_outer"):
        _ = lower.fastening
    with p.blaming("upright.tie_cheek", "joints.rods"):
        _ = tie.fastening


def _upright(p: WishboneCorner, sizes: UprightSizes) -> Upright:
    try:
        return upright("upright", sizes)
    except ShapeError as error:
        joint = error.joint if isinstance(error, Misplaced) else "upper"
        if joint == "nut":
            far = math.ceil(TAPPED * sizes.lower.bolt.diameter) + 1
            return _upright(p, replace(sizes, lower=replace(sizes.lower, far=far, tapped=True)))
        axes = ("hardpoints.wheel_centre", "hardpoints.spindle_inner", *["hardpoints.lower_outer"] * (joint != "lower"))
        with p.blaming(f"hardpoints.{joint}_outer", *axes, *(key for table in _SHAPING for key in keys_of(p, table))):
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
        p.brake.caliper_radius > p.car.disc_diameter / 2 + 2 * BESIDE_DISC,
        "brake.caliper_radius must be at least 5 mm more than half of car.disc_diameter.",
    )
    require(
        p.brake.caliper_width > p.brake.disc_thickness + 4 * BESIDE_DISC,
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
    with p.blaming("brake.lug_thickness", "upright.fillet", *keys_of(p, "bearings"), "ring_gear.width"):
        if s.caliper.thickness + 2 * s.fillet > s.height:
            raise ShapeError("the caliper's lugs are about as thick as the whole upright.")
