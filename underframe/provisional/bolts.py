"""For bolts whose friction a design states, or that it chooses or judges itself. Units are N and N·mm."""

from underframe.joining.bolts.tightening import Friction, tighten
from underframe.parts.fasteners import BoltedJoint, bolted_joint
from underframe.standards.bolts import Bolt, assembly_preload, tightening_torque
from underframe.strength.connections.bolts.bolt_formulas import (
    least_clamp,
    shear_resistance,
    shear_with_tension,
    stripping_resistance,
    tension_resistance,
)
from underframe.strength.machine_elements.bolts import group_shear

__all__ = [
    "Bolt",
    "BoltedJoint",
    "Friction",
    "assembly_preload",
    "bolted_joint",
    "group_shear",
    "least_clamp",
    "shear_resistance",
    "shear_with_tension",
    "stripping_resistance",
    "tension_resistance",
    "tighten",
    "tightening_torque",
]
