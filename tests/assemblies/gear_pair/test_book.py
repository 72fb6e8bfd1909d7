"""The figures that Krmela 2021 prints in chapter 3."""

import pytest

from tests.by_hand import assert_values, by_hand

PRINTED = {
    "gearbox.centre_distance_min": 95.1,
    "gearbox.centre_distance_max": 110.0,
    "gearbox.output_torque": 980,
    "gearbox.centre_distance_by_output": 79.4,
    "gearbox.bearing_span_min": 160.5,
    "gearbox.bearing_span_max": 237.8,
    "gear.tangential_force": 19970,
    "gear.zone_factor": 1.475,
    "gear.flank_safety": 0.482,
    "pinion.diameter": 42.1,
    **{
        f"{gear}.{name}": value
        for gear in ("pinion", "wheel")
        for name, value in {"shift": 0.35, "virtual_teeth": 18.82, "form_factor": 2.335}.items()
    },
}


def test_the_worked_example_is_reproduced():
    assert_values(by_hand("gear-pair"), PRINTED)


def test_the_teeth_fail_as_they_do_there():
    assert {"pinion.root_safety", "wheel.root_safety", "gear.flank_safety"} <= by_hand("gear-pair").failing


def test_its_root_safety_is_ours_with_its_helix_factor():
    values = by_hand("gear-pair").values
    for gear in ("pinion", "wheel"):
        assert values[f"{gear}.root_safety"] * values["gear.helix_factor"] / 0.817 == pytest.approx(0.308, rel=0.005)
