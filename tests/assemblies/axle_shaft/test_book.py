"""The figures that Krmela 2021 prints for the rigid axle in chapter 5, and those that it should have."""

import math

from tests.by_hand import assert_values, by_hand

PRINTED = {
    "wheel.load": 5250,
    "shaft.weight_moment": 250,
    "shaft.load_moment": 1575,
    "shaft.torque": 1764,
    "shaft.braking_moment": 1260,
    "shaft.bending_moment": 2217.707,
}
PRINTED_MOMENT = 269_953  # N·mm. It has lost a digit
RIGHT_MOMENT = math.sqrt(2217707.149**2 + 0.75 * 1764000**2)  # ours, from the numbers that it puts in


def test_the_worked_example_is_reproduced_up_to_its_lost_digit():
    assert_values(by_hand("axle-shaft"), PRINTED, 1e-6)


def test_its_diameter_is_scaled_by_that_digit():
    found = by_hand("axle-shaft")
    assert_values(found, {"shaft.equivalent_moment": RIGHT_MOMENT / 1000}, 1e-6)
    assert_values(found, {"shaft.needed_diameter": 26.98 * (RIGHT_MOMENT / PRINTED_MOMENT) ** (1 / 3)})


def test_so_is_the_stress_in_its_30_mm_shaft():
    found = by_hand("axle-shaft", {"shaft.diameter": 30})
    assert_values(found, {"shaft.equivalent_stress": 101.842 * RIGHT_MOMENT / PRINTED_MOMENT})
