"""The figures that Krmela 2021 prints in chapter 8, and those that its equations give without rounding."""

import math

import pytest

from tests.by_hand import assert_values, by_hand
from underframe.model.findings.records import Listing

PRINTED = {
    "tube.area": 181.43,
    "tube.inertia": 33666,
    "tube.modulus": 1683,
    "hoop.leg_length": 521,
    "hoop.moment_crown": -393,
    "hoop.moment_max": 393,
    "hoop.thrust": 2000,
    "hoop.shoulder_angle": 68.2,
    "hoop.moment_shoulder": 114.774,
    "hoop.moment_bend_end": 112.997,
    "hoop.bending_stress": 233,
}


def test_the_worked_example_is_reproduced():
    found = by_hand("roll-hoop")
    assert_values(found, PRINTED)
    assert round(found.values["hoop.deflection_bending"], 1) == 0.2  # one digit is printed


def test_the_books_equations_have_the_same_coefficients_within_its_rounding():
    table = next(each for each in by_hand("roll-hoop").findings if isinstance(each, Listing))
    assert [row[3] for row in table.rows] == pytest.approx([4.72, 8.42, 22.29, 2 * 2.92, 2 * 6.67], rel=0.008)


def test_the_tests_have_its_factors_on_the_mass_with_its_150_kg():
    forces = {"test.side.force": 3.5 * 1150, "test.top.force": 4.5 * 1150, "test.front.force": 3.5 * 1150}
    assert_values(by_hand("roll-hoop"), forces)


def test_where_it_rounds_on_the_way():
    """It prints 36.8°, 600 mm and −78 N·m. These are ours, from its equations (K) and (N) with more digits."""
    zero = math.asin((39.335 / 150 + 0.2) / math.hypot(0.5, 0.2)) - math.atan2(0.2, 0.5)
    width = 2 * (150 * math.sin(math.radians(72)) + 521.9 * math.cos(math.radians(72)))
    foot = -393.35 - 2 * 600 + 5 * width / 2
    ours = {"hoop.zero_angle": math.degrees(zero), "hoop.width": width, "hoop.moment_foot": foot}
    assert_values(by_hand("roll-hoop"), ours)
