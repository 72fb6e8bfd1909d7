"""The constants are those of Krmela 2021, chapter 5. It has no example, so the tube is ours."""

import math

from tests.by_hand import assert_values, by_hand


def test_the_critical_speed_has_the_books_two_constants():
    found = by_hand("propeller-shaft", {"joints.stub_length": 0, "joints.mounting": "overhung"})
    section = math.hypot(0.0761, 0.0711) / 1.2**2  # in metres, and with the plus that the book has in one place only
    assert_values(
        found, {"shaft.critical_frequency": 1.28e4 * section, "shaft.critical_speed_handbook": 0.9e5 * section}
    )
