"""The figures that Krmela 2021 prints in chapter 6, and those that its formulas give where it slips."""

import math

import pytest

from tests.by_hand import assert_values, by_hand

BOOKS_WIRE = {"materials.54SiCr6.tensile": 1770}  # it prints only 0.6·Rm


def test_the_worked_example_is_reproduced():
    printed = {
        "spring.shear_stress": 837.7,
        "spring.allowable_stress": 1062,
        "sizing.wire_needed": 14.3,
        "sizing.wire": 16,
    }
    assert_values(by_hand("coil-spring", BOOKS_WIRE), printed, 1e-4)


def test_the_16_mm_wire_follows_its_formulas_and_not_its_figures():
    """It prints 720.3 MPa and 7.84 coils. These are ours."""
    index = 142.1 / 16
    stress = 8 * 5968 * 142.1 / (math.pi * 16**3) * (index + 0.2) / (index - 1)
    coils = 180 * 78500 * 16**4 / (8 * 5968 * 142.1**3)
    assert (stress, coils) == pytest.approx((607.5, 6.76), rel=1e-4)
    assert_values(by_hand("coil-spring"), {"sizing.shear_stress": stress, "sizing.active_coils": coils}, 1e-6)
