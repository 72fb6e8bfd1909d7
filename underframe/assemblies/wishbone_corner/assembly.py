"""The left front corner: its own upright and rods, and between them all that the race axle makes."""

from dataclasses import dataclass

import underframe as uf
from underframe import provisional
from underframe.assemblies.race_axle import assembly as axle
from underframe.assemblies.race_axle.duty import ARMS, duty_of
from underframe.assemblies.race_axle.fitting import loads, spring
from underframe.assemblies.race_axle.layout import layout_round
from underframe.assemblies.race_axle.parts.clevis import Clevis
from underframe.assemblies.race_axle.parts.wishbone import Eye
from underframe.assemblies.wishbone_corner import as_an_axle, shaping
from underframe.assemblies.wishbone_corner.fitting import rods, wheel_end
from underframe.assemblies.wishbone_corner.keys import WishboneCorner
from underframe.assemblies.wishbone_corner.parts import oil
from underframe.assemblies.wishbone_corner.parts.rod import BondedRod, bonded_rod
from underframe.provisional import suspension, uprights
from underframe.provisional.motions import as_point

_ON_THE_CHASSIS = 0.5  # ±mm
_AXES = {"x": (1, 0, 0), "y": (0, 1, 0), "z": (0, 0, 1)}


@dataclass(frozen=True, eq=False, kw_only=True)
class Corner(axle.Axle):
    """With what the checks need to know of its own parts."""

    upper_clevis: Clevis
    rods: tuple[BondedRod, ...]


def assemble(p: WishboneCorner) -> Corner:
    corner = suspension.corner_of(p)
    _require_its_layout(corner)
    _require_suitable_materials(p)
    uprights.require_lap(p)
    eyes = {arm: _eye(p, arm) for arm in ARMS}
    own_rods = (bonded_rod(p, corner.points, "tie_rod"), bonded_rod(p, corner.points, "pushrod"))
    upright = shaping.shaped(p, corner.points, eyes=eyes, tie=own_rods[0].end)
    keys = as_an_axle.axle_keys(p)
    duty = duty_of(keys)
    damper_end = as_an_axle.rod_end(p, as_an_axle.pushrod_size(p))
    with p.blaming("tabs.cheek", "rocker.bolt", "rocker.thickness", *provisional.keys_of(p, "joints")):
        at = layout_round(
            keys, duty, dict(upright.forks), eyes=eyes, rods=own_rods, damper_end=damper_end, bolts_are_fixed=True
        )

    a = uf.Assembling("wishbone-corner")
    a.note("This is the left corner. The right one is its mirror image.")
    axle.drive(a, duty.corner)
    carrier, cheeks = wheel_end.fit_wheel_end(a, p, upright)
    loads.load_own_upright(a, duty, carrier)
    cheeks = axle.fit_wishbones_and_rocker(a, keys, at, cheeks)
    for rod in own_rods:
        rods.fit_rod(a, rod, cheeks, bond_strength=p.carbon.bond_strength)
    spring.fit_damper(a, keys, at, cheeks)
    a.note("Hold the ball joints' nuts with an open spanner. Two threads must show beyond each.")
    a.note("Drill the heads of all screws that have no nut, and lock them in pairs with safety wire.")
    return Corner.of(
        a.done(),
        layout=at,
        upper_clevis=upright.clevis,
        rods=own_rods,
        bases=(wheel_end.pad_of(carrier, upright),),
        hot_spots=True,
        loose=(oil.ring_keys(upright.part.sizes),),
        measures=_mounting(duty.points),
    )


def _eye(p: WishboneCorner, arm: str) -> Eye:
    ball = as_an_axle.spherical_bearing(p, p.value(f"joints.{arm}_outer"))
    return Eye(ball, ball.ring_diameter / 2 + p.value(f"wishbones.{arm}_eye"))


def _require_its_layout(corner: suspension.Corner) -> None:
    others = "race-axle builds that layout, and wishbone-kinematics gives its curves."
    drive = corner.drive
    uf.require(drive == "hub-motor", f'axle.drive is "{drive}", but this upright is made for a hub motor. {others}')
    uf.require(corner.points.has_rocker, f"hardpoints.rocker_pivot is missing, but this corner has a rocker. {others}")
    uf.require(
        corner.points.pushrod_on != "upright",
        f'hardpoints.pushrod_on is "upright", but this one has no place for a rod beside its motor. {others}',
    )


def _require_suitable_materials(p: WishboneCorner) -> None:
    welded = p.material("wishbones.material")
    uf.require(
        welded.is_weldable,
        f"wishbones.material: {welded.name} is not a steel for welding, and the wishbones are welded. Use 25CrMo4.",
    )
    ring = p.material("ring_gear.material")
    uf.require(
        ring.is_steel and ring.family != "structural steel",
        f"ring_gear.material: {ring.name} is not a steel that can be hardened, which a gear needs. Use 42CrMo4.",
    )
    bush = p.material("rocker.bush_material")
    uf.require(
        not (bush.is_steel or bush.is_stainless or bush.is_aluminium),
        f"rocker.bush_material: {bush.name} would seize on the steel bolt. Use CuZn39Pb3.",
    )


def _mounting(points: suspension.Hardpoints) -> tuple[uf.Measure, ...]:
    """Each point on the chassis, from the lower wishbone's front pivot."""
    others = ("lower_rear", "upper_front", "upper_rear", "tie_inner", "rocker_pivot", "damper_chassis")
    start = points.lower_front
    return tuple(
        uf.Measure(f"lower_front to {name}, {letter}", start, as_point(points[name]), axis, _ON_THE_CHASSIS)
        for name in others
        for letter, axis in _AXES.items()
    )
