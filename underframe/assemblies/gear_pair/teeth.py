"""The teeth that the keys describe, and the torque on them."""

import math
from dataclasses import replace

from underframe.assemblies.gear_pair.parameters import Gearbox, GearPair
from underframe.model.assembly import Assembly
from underframe.model.findings.working import MM_PER_M
from underframe.model.parts.gear import Gear, require_cuttable
from underframe.standards.gears import Pair, Teeth, balanced_shift, paired


def cut_like(p: GearPair, driving: int, driven: int, *, shift: float | None = None) -> Pair:
    """A pair with these numbers of teeth, and all else as in [gear]. `shift` is the pinion's."""
    gear = p.gear
    hand = 1 if p.pinion.hand == "right" else -1
    unshifted = Teeth(
        count=driving,
        module=gear.module,
        pressure_angle=math.radians(gear.pressure_angle),
        helix=hand * math.radians(gear.helix_angle),
        rack_radius=gear.rack_radius,
        thinning=gear.backlash / 2,
    )
    if shift is None:
        shift = balanced_shift(unshifted, driven, gear.shift_sum)
    pair = paired(replace(unshifted, shift=shift), driven, shift_sum=gear.shift_sum, clearance=gear.tip_clearance)
    require_cuttable(pair.pinion, "the pinion")
    require_cuttable(pair.wheel, "the wheel")
    return pair


def pair_of(assembly: Assembly) -> Pair:
    return Pair(assembly.part("pinion", Gear).teeth, assembly.part("wheel", Gear).teeth)


def constant_mesh_ratio(gearbox: Gearbox) -> float:
    driving, driven = gearbox.constant_mesh
    return driven / driving


def pinion_torque(p: GearPair) -> float:
    """In N·mm."""
    return MM_PER_M * (p.load.torque or p.gearbox.torque * constant_mesh_ratio(p.gearbox))
