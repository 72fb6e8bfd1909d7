"""The left front corner at the hardpoints' position."""

from collections.abc import Mapping
from dataclasses import dataclass

from underframe.assemblies.wishbone_corner.joints import BallJoint, Fitting, Mount
from underframe.assemblies.wishbone_corner.links import fit_pushrod, fit_tie_rod, fit_wishbone
from underframe.assemblies.wishbone_corner.materials import require_suitable
from underframe.assemblies.wishbone_corner.parameters import WishboneCorner
from underframe.assemblies.wishbone_corner.parts.rod import BondedRod
from underframe.assemblies.wishbone_corner.wheel_end import fit_wheel_end, loose_parts
from underframe.model.assembly import Assembly, Contact
from underframe.model.errors import require
from underframe.model.geometry.placement import X, Y, Z, as_point
from underframe.model.motion.hardpoints import Hardpoints
from underframe.model.parts.part import Measure
from underframe.suspension import corner as suspension
from underframe.suspension.loads.car import require_sound_car
from underframe.suspension.loads.lap import require_lap

ARMS = ("lower", "upper")
_ON_THE_CHASSIS = 0.5  # ±mm


@dataclass(frozen=True, eq=False, kw_only=True)
class Corner(Assembly):
    """With what the checks need to know of its joints."""

    hardpoints: Hardpoints
    joints: Mapping[str, BallJoint]
    mounts: Mapping[str, Mount]
    rods: Mapping[str, BondedRod]


def corner_of(assembly: Assembly) -> Corner:
    assert isinstance(assembly, Corner)
    return assembly


def assemble(p: WishboneCorner) -> Corner:
    corner = suspension.corner_of(p)
    h = corner.points
    require(corner.drive == "hub-motor", f'axle.drive is "{corner.drive}", but this upright is made for a hub motor.')
    require_sound_car(p)
    require_lap(p)
    require_suitable(p)
    require(h.has_rocker, "hardpoints.rocker_pivot is missing. A corner without a rocker is for wishbone-kinematics.")
    require(
        h.pushrod_on != "upright",
        'hardpoints.pushrod_on is "upright", but parts are made only for a rod on a wishbone, clear of the hub '
        "motor. wishbone-kinematics gives the curves of that layout.",
    )
    fitting = Fitting(p)
    upright = fit_wheel_end(fitting, h)
    arms = {arm: fit_wishbone(fitting, h, arm, upright) for arm in ARMS}
    rods = {"tie_rod": fit_tie_rod(fitting, h, upright), "pushrod": fit_pushrod(fitting, h, arms[h.pushrod_on])}
    bolts = ("lower-outer-bolt", "upper-outer-bolt", "tie-outer-bolt")
    wheel_off = [Contact(part, bolt, "the wheel is off when it goes in") for part in ("rim", "tyre") for bolt in bolts]
    wheel_off += [Contact("brake-disc", f"upper-clevis-{n}-bolt", "it goes in before the disc") for n in (1, 2)]
    return Corner(
        name="wishbone-corner",
        placed=tuple(fitting.placed),
        linkage=corner.linkage,
        contacts=(*fitting.contacts, *wheel_off),
        loose=loose_parts(upright, p.joints.grade),
        measures=_mounting(h),
        notes=(
            "This is the left corner. The right one is its mirror image.",
            "Warm the upright to 100 °C to fit the ring gear and the bearings. Preload the bearings back to back.",
            *(f"Set the {name.replace('_', ' ')} to {rod.length:.1f} between centres." for name, rod in rods.items()),
            f"Camber is as designed with {p.upright.shims} shims. More make it more positive.",
            "Fill the gearbox to the level hole. Close it and the drain with the two M5 screws, on sealing washers.",
            "Hold the nuts with an open spanner. Wire-lock every screw that has no locking nut.",
        ),
        hardpoints=h,
        joints=fitting.joints,
        mounts=fitting.mounts,
        rods=rods,
    )


def _mounting(h: Hardpoints) -> tuple[Measure, ...]:
    """Each point on the chassis, from the lower wishbone's front pivot."""
    others = ("lower_rear", "upper_front", "upper_rear", "tie_inner", "rocker_pivot", "damper_chassis")
    return tuple(
        Measure(f"lower_front to {name}, {letter}", h.lower_front, as_point(h[name]), axis, _ON_THE_CHASSIS)
        for name in others
        for letter, axis in zip("xyz", (X, Y, Z), strict=True)
    )
