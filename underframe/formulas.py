"""The vehicle calculations' formulas, for use on their own. They check nothing; the manual gives each one's units."""

from underframe.kinematics.linkage.cardan import residual_angle, speed_ratio
from underframe.standards.couplings import d_value, fifth_wheel_d_value, v_value
from underframe.standards.gears import Teeth, paired
from underframe.strength.beams.bent_tubes import bend_characteristic, bend_flexibility
from underframe.strength.beams.shaft_bending import diameter_for_moment, equivalent_moment
from underframe.strength.beams.shafts import bending_modulus, polar_moment, torsion_modulus
from underframe.strength.beams.whirling import critical_speed
from underframe.strength.machine_elements.gears import flank_stress, root_stress, tooth_forces
from underframe.strength.machine_elements.wedges import normal_force as wedge_force
from underframe.strength.springs.helical import active_coils, wire_for_diameter
from underframe.strength.springs.helical import rate as spring_rate
from underframe.strength.springs.helical import shear_stress as spring_stress
from underframe.vehicle.clutch import clamp_force, reduced_inertia, slip_work, temperature_rise
from underframe.vehicle.gear_steps import ratio_for_force, ratio_for_speed, road_speed, stepped_ratios
from underframe.vehicle.gradients import axle_loads, climbing_force
from underframe.vehicle.resistances import air_resistance, engine_power, rolling_resistance, steepest_slope
from underframe.vehicle.tyres import catalogue_rate as tyre_rate
from underframe.vehicle.tyres import rated_load

__all__ = [
    "Teeth", "active_coils", "air_resistance", "axle_loads", "bend_characteristic", "bend_flexibility",
    "bending_modulus", "clamp_force", "climbing_force", "critical_speed", "d_value", "diameter_for_moment",
    "engine_power", "equivalent_moment", "fifth_wheel_d_value", "flank_stress", "paired", "polar_moment", "rated_load",
    "ratio_for_force", "ratio_for_speed", "reduced_inertia", "residual_angle", "road_speed", "rolling_resistance",
    "root_stress", "slip_work", "speed_ratio", "spring_rate", "spring_stress", "steepest_slope", "stepped_ratios",
    "temperature_rise", "tooth_forces", "torsion_modulus", "tyre_rate", "v_value", "wedge_force", "wire_for_diameter",
]  # fmt: skip
