"""The figures that Krmela 2021 prints in chapter 4, and those that it should have."""

import math

import pytest

from tests.by_hand import assert_values, by_hand

PRINTED = {
    "torque.input": 751.2,
    "case.centre_distance_min": 127.3,
    "case.centre_distance_max": 150.0,
    "case.bearing_span_min": 245.4,
    "case.bearing_span_max": 363.6,
    "ratio.low_total": 49.618,
    "ratio.low_needed": 3.250,
    "axle.front_load": 2176.5,
    "axle.rear_load": 31640.6,
    "adhesion.rear_drive": 0.897,
    "ratio.low": 3.268,
    "case.centre_distance": 147.6,
    "torque.wheels": 10555.1,
    "torque.countershaft": 1357.9,
    "torque.output": 2454.7,
    "gear_2.diameter": 190.1,
    "gear_3.diameter": 105.2,
    "gear_2.tangential_force": 14286.8,
    "gear_3.tangential_force": 25826.2,
    "gear_2.axial_force": 5772.2,
    "gear_3.axial_force": 10434.4,
    "gear_2.radial_force": 5608.4,
    "gear_3.radial_force": 10138.2,
    "reaction.b_radial": 8606.0,
    "reaction.a_radial": 7140.5,
    "reaction.axial": 4662.2,
    "reaction.b_tangential": 21923.0,
    "reaction.a_tangential": 18189.9,
    "shaft.moment_radial": 697.1,
    "shaft.moment_tangential": 1775.8,
    "shaft.moment": 1907.7,
    "shaft.bending_stress": 155.45,
    "shaft.shear_stress": 55.33,
    "shaft.equivalent_stress": 182.62,
    "shaft.safety": 1.31,
    "gear_3.deflection_radial": 0.02366,
    "gear_2.deflection_tangential": 0.14692,
    "gear_3.deflection_tangential": 0.20747,
    "gear_2.deflection": 0.14722,
    "gear_3.deflection": 0.20881,
    "gear_2.slope_tangential": 0.1239,
    "gear_2.slope": 0.1239,
    "shaft.deflection_radial": 0.02366,
    "shaft.deflection_tangential": 0.27063,
}


def test_the_worked_example_is_reproduced():
    """It prints the two bearing spans under each other's names."""
    found = by_hand("transfer-case")
    assert_values(found, PRINTED)
    assert found.values["gear_2.deflection_radial"] == pytest.approx(0.0094, abs=5e-5)  # two digits are printed
    assert found.checks["gear_3.parting"].limit == pytest.approx(0.03)


def test_its_ratios_for_the_top_speed_are_ours_over_the_efficiency():
    assert_values(by_hand("transfer-case"), {"ratio.high_total": 5.686 * 0.92, "ratio.high_needed": 1.322 * 0.92})


def test_its_adhesion_torque_is_ours_without_the_wheel_radius():
    assert_values(by_hand("transfer-case"), {"torque.adhesion": 35316 * 0.37})


def test_the_slope_at_gear_3_follows_from_its_forces():
    """It prints 0.2100°. This is ours, from the handbook's formulas for a beam with a load at each gear."""
    from_gear_3 = 25826.2 * 239 * 81 * 158 / 3
    from_gear_2 = 14286.8 * 59 * (320**2 - 59**2 - 3 * 81**2) / 6
    slope = (from_gear_3 + from_gear_2) / (210000 * 306796 * 320)
    assert_values(by_hand("transfer-case"), {"gear_3.slope": math.degrees(slope)})
