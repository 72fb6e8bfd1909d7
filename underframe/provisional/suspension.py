"""For a double-wishbone corner of your own: its keys, its linkage, its axle's load cases and all their figures.

Everything is for the left wheel, with x forward, y left and z up. Sizes are in mm, forces in N and angles in degrees.
"""

from underframe.kinematics.suspension.figures import Figures
from underframe.kinematics.suspension.link_forces import LinkForces
from underframe.model.motion.hardpoints import Hardpoints
from underframe.suspension.corner import Corner, corner_of
from underframe.suspension.curves.findings import kinematics_table
from underframe.suspension.keys.car import CarKeys, Ride
from underframe.suspension.keys.geometry import AxleKeys, HardpointKeys, Travel
from underframe.suspension.keys.whole import Keys
from underframe.suspension.loads.anti_roll import BarOnWishbones
from underframe.suspension.loads.car import pad_radius
from underframe.suspension.loads.cases import load_cases
from underframe.suspension.loads.findings import findings
from underframe.suspension.loads.lap import lap_forces, lap_of
from underframe.suspension.loads.roll_stiffness import wheel_rate
from underframe.vehicle.wheel_loads import WheelLoad

__all__ = [
    "AxleKeys",
    "BarOnWishbones",
    "CarKeys",
    "Corner",
    "Figures",
    "HardpointKeys",
    "Hardpoints",
    "Keys",
    "LinkForces",
    "Ride",
    "Travel",
    "WheelLoad",
    "corner_of",
    "findings",
    "kinematics_table",
    "lap_forces",
    "lap_of",
    "load_cases",
    "pad_radius",
    "wheel_rate",
]
