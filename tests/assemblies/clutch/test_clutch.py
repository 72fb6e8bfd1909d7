"""Our own checks of the clutch. The book's figures are in test_book.py."""

import math

import pytest

from tests.by_hand import assert_warned, by_hand


def test_the_shipped_clutch_passes():
    assert by_hand("clutch").failing == set()


@pytest.mark.parametrize(
    ("settings", "check"),
    [
        ({"engine.torque": 450}, "pedal.force"),
        ({"lining.allowable_pressure": 0.17}, "lining.new_pressure"),
        ({"pedal.slave_bore": 25}, "pedal.force"),
        ({"pedal.slave_bore": 40}, "pedal.travel"),
        ({"pedal.most_travel": 180}, "pedal.travel"),
        ({"spring.active_coils": 5}, "spring.worn_force"),
        ({"spring.wire_diameter": 8}, "spring.shear_stress"),
        ({"spring.material": "S235"}, "spring.material"),
        ({"heat.plate_mass": 1}, "slip.temperature_rise"),
    ],
)
def test_each_check_can_fail(settings, check):
    assert check in by_hand("clutch", settings).failing


def test_a_stress_beyond_the_wires_is_warned_of():
    assert_warned(by_hand("clutch", {"spring.allowable_stress": 1200}), "spring.allowable_stress has no effect beyond")


def test_a_clutchs_spring_is_sized_for_a_softer_spring_steel():
    result = by_hand("clutch", {"spring.material": "51CrV4"})
    assert result.checks["spring.shear_stress"].limit == pytest.approx(900 / math.sqrt(3))
    assert not any(check.status == "fail" for check in result.checks.values())
    assert result.cautions == []
