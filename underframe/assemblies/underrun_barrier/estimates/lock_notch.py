"""The one general check of the pins that the barrier's own do not imply: after a short swing, the lock's notch and
its hole for the raised position lie close together."""

from collections.abc import Iterator

from underframe.assemblies.underrun_barrier.layout import Layout
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.parts.arm import PIN_PLAY
from underframe.model.findings.formula import Demand, worst_of
from underframe.model.findings.records import Check
from underframe.strength.connections.pins.ligaments import REACH
from underframe.strength.connections.pins.pin_formulas import metal_beyond, metal_to_a_hole


def checks(p: UnderrunBarrier, at: Layout) -> Iterator[Check]:
    hinge = at.hinge
    force = max(load.on_lock(hinge) for load in at.arm_loads)
    hole = hinge.lock_pin + PIN_PLAY
    thickness = p.arms.thickness
    strength = p.material("arms.material").in_form("flat").yield_strength(thickness)
    demands = (
        Demand(metal_to_a_hole(force, thickness, strength), abs(hinge.raised_lock - hinge.lock) - hole),
        Demand(metal_beyond(force, thickness=thickness, hole=hole, yield_strength=strength), REACH * hole),
    )
    return worst_of("connection.left-lock.eye_tear_out", "Metal behind the lock's notch", demands if force else ())
