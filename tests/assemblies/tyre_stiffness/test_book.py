"""The figures that Krmela 2021 prints in chapter 9."""

import pytest

from tests.by_hand import assert_values, by_hand


def test_the_catalogues_rate():
    assert_values(by_hand("tyre-stiffness"), {"tyre.deflection": 24, "tyre.radial_rate": 168.4}, 1e-4)


@pytest.mark.parametrize(("speed", "constant"), [(0, 0.24), (100, 0.34), (180, 0.42)])
def test_the_speed_constant_and_its_formula_for_the_rate(speed, constant):
    found = by_hand("tyre-stiffness", {"prediction.speed": speed, "prediction.pressure": 200})
    rate = 56.38 * (200 + constant * 240) / 100
    assert_values(found, {"prediction.constant": constant, "prediction.radial_rate": rate}, 1e-6)
