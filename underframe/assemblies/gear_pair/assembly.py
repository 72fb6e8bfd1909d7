"""The two gears, in mesh. Their axes run along x, with the wheel's on the pinion's left."""

import math
from dataclasses import replace

from underframe.assemblies.gear_pair.limits import strength_size
from underframe.assemblies.gear_pair.parameters import GearPair, Wheel
from underframe.model.assembly import Assembly, Placed
from underframe.model.errors import require
from underframe.model.geometry.placement import ORIGIN, Placement, X, Y
from underframe.model.parts.gear import Gear, require_cuttable
from underframe.model.parts.gear_profile import wheel_turn
from underframe.model.parts.part import Measure
from underframe.standards.gears import FULL_RIM, Pair, Teeth, balanced_shift, paired
from underframe.standards.keys import SHAFTS, key_for

_SHAPING = (
    *(f"gear.{key}" for key in ("pressure_angle", "helix_angle", "shift_sum", "rack_radius", "backlash", "width")),
    *("gear.module", "gear.tip_clearance", "pinion.shift"),
)


def cut_like(p: GearPair, driving: int, driven: int, shift: float | None = None) -> Pair:
    """A pair with these numbers of teeth, and all else as in [gear]."""
    g = p.gear
    helix = math.radians(g.helix_angle) * (1 if p.pinion.hand == "right" else -1)
    teeth = Teeth(
        count=driving,
        module=g.module,
        pressure_angle=math.radians(g.pressure_angle),
        helix=helix,
        shift=0.0,
        rack_radius=g.rack_radius,
        thinning=g.backlash / 2,
    )
    shift = balanced_shift(teeth, driven, g.shift_sum) if shift is None else shift
    pair = paired(replace(teeth, shift=shift), driven, g.shift_sum, g.tip_clearance)
    require_cuttable(pair.pinion, "the pinion")
    require_cuttable(pair.wheel, "the wheel")
    return pair


def pair_of(assembly: Assembly) -> Pair:
    return Pair(assembly.part("pinion", Gear).teeth, assembly.part("wheel", Gear).teeth)


def pinion_torque(p: GearPair) -> float:
    driving, driven = p.gearbox.constant_mesh
    return 1000 * (p.load.torque or p.gearbox.torque * driven / driving)


def assemble(p: GearPair) -> Assembly:
    for key in ("gearbox.constant_mesh", "gearbox.driving", "gearbox.driven", "gearbox.reverse"):
        require(all(float(each).is_integer() for each in p.value(key)), f"{key} must be whole numbers of teeth.")
    same = len(p.gearbox.driving) == len(p.gearbox.driven)
    require(same, "gearbox.driving and gearbox.driven must list as many gears as each other.")
    with p.blaming("pinion.teeth", "wheel.teeth", *_SHAPING):
        pair = cut_like(p, p.pinion.teeth, p.wheel.teeth, p.pinion.shift)
    distance = pair.centre_distance
    turn = wheel_turn(pair)
    pinion = _gear(p, "pinion", pair.pinion, ("wheel", pair.wheel.count, distance))
    wheel = _gear(p, "wheel", pair.wheel, ("pinion", pair.pinion.count, distance))
    meshed = Placement.along((0, distance, 0), X, (0, math.cos(turn), math.sin(turn)))
    return Assembly(
        "gear-pair",
        (Placed("pinion", pinion), Placed("wheel", wheel, meshed)),
        measures=(Measure("Centre distance, least", ORIGIN, (0, distance, 0), Y),),
        notes=(f"Mount at {distance:.3f} +0.04/0 between the axes. Check for backlash through a whole turn.",),
    )


def _gear(p: GearPair, name: str, teeth: Teeth, mate: tuple[str, int, float]) -> Gear:
    table: Wheel = p.value(name)
    material = p.material("gear.material")
    with p.blaming(f"{name}.bore", f"{name}.keyway", "gear.material", "pinion.teeth", "wheel.teeth", *_SHAPING):
        bore = table.bore or _largest_bore(teeth, table.keyway)
        key = key_for(bore) if table.keyway else None
        gear = Gear(
            name=name,
            material=material,
            teeth=teeth,
            width=p.gear.width,
            bore=bore,
            key=key,
            chamfer=0.5 if bore <= 30 else 1.0,
            accuracy=p.gear.accuracy,
            mate=mate,
        )
        gear.material.yield_strength(strength_size(gear))
    return gear


def _largest_bore(teeth: Teeth, keyed: bool) -> float:
    def reach(bore: int) -> float:
        key = key_for(bore) if keyed else None
        return math.hypot(bore / 2 + key.hub_depth, key.width / 2) if key else bore / 2 + 1

    least = int(SHAFTS[0]) + 1 if keyed else 1
    sizes = range(int(min(teeth.root_diameter / 2, SHAFTS[1])), least, -1)
    return float(
        next((bore for bore in sizes if reach(bore) <= teeth.root_diameter / 2 - FULL_RIM * teeth.depth), least)
    )
