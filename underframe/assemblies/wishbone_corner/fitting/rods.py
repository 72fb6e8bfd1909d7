"""The carbon tie rod and pushrod."""

from dataclasses import replace

import underframe as uf
from underframe import provisional
from underframe.assemblies.race_axle.fitting import joints
from underframe.assemblies.race_axle.fitting.joints import Cheeks
from underframe.assemblies.wishbone_corner.parts.rod import BondedRod
from underframe.provisional.motions import unit


def fit_rod(a: uf.Assembling, rod: BondedRod, cheeks: Cheeks, *, bond_strength: float) -> None:
    outer = cheeks[rod.outer]
    inner = cheeks[rod.inner]
    way = unit(inner.pivot.centre - outer.pivot.centre)
    start = outer.pivot.centre + way * (rod.reach + rod.insert.step("head").length)
    tube = a.add(rod.name, rod.tube, at=uf.Placement.along(start, way), body=rod.body)
    for end, holes, inwards, hand in (("outer", outer, way, "right"), ("inner", inner, -way, "left")):
        mark = ("Left-hand thread: mark the head.",) * (hand == "left")
        part = replace(rod.insert, name=f"{rod.insert.name}-{hand}", notes=(*rod.insert.notes, *mark))
        at = uf.Placement.along(holes.pivot.centre + inwards * rod.reach, inwards)
        insert = a.add(f"{rod.name}-{end}-insert", part, at=at, body=rod.body)
        provisional.bonded_seat(a, f"{rod.name}-{end}-bond", insert["bond"], tube, strength=bond_strength)
        joints.screw_in(a, insert["start"], holes, left_hand=hand == "left")
    joints.let_roll(a, outer, inner)
    a.note(f"Set the {rod.name.replace('-', ' ')} to {rod.length:.1f} between its balls.")
