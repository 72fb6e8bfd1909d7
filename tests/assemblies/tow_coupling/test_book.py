"""The figures that Krmela 2021 prints for the wedge in chapter 7."""

import math

import pytest

from tests.by_hand import assert_values, by_hand

PRINTED = {
    "spigot.contact_area": 1631.7,
    "spigot.wedge_angle": 11 + 18 / 60,
    "contact.mean_pressure": 19.07,
    "contact.pressure": 2.38,
    "contact.normal_force": 1941.7,
}


def test_the_worked_example_is_reproduced():
    assert_values(by_hand("tow-coupling"), PRINTED)


def test_its_force_on_a_face_is_ours_projected_twice():
    """It projects the preload onto the faces, where they must balance it."""
    values = by_hand("tow-coupling").values
    sine = math.sin(math.radians(values["spigot.wedge_angle"]))
    assert values["spigot.normal_force"] * sine**2 == pytest.approx(188.11, rel=0.005)
    assert values["spigot.pressure"] * sine**2 == pytest.approx(0.23, rel=0.005)
