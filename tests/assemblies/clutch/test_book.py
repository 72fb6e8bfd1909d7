"""The figures that Krmela 2021 prints in chapter 2."""

from tests.by_hand import assert_values, by_hand

PRINTED = {
    "clutch.torque": 800,
    "lining.mean_radius": 95,
    "clutch.clamp_force": 7018,
    "lining.area": 45663,
    "lining.pressure": 0.154,
    "spring.least_force": 1170,
    "spring.stroke": 18,
    "spring.wanted_rate": 26,
    "spring.fitted_force": 1430,
    "spring.released_force": 1898,
    "spring.stress_factor": 1.17,
    "spring.wire_needed": 8.83,
    "spring.wire_diameter": 9,
    "spring.mean_diameter": 72,
    "spring.coils_needed": 6.8,
    "spring.active_coils": 7,
    "spring.total_coils": 9,
    "spring.fitted_deflection": 56.6,
    "spring.released_length": 81.9,
    "spring.free_length": 156.5,
    "spring.wire_length": 2036,
    "pedal.force": 187.7,
    "pedal.release_travel": 182,
    "pedal.free_travel": 101.1,
    "pedal.travel": 283.1,
    "ratio.total": 27.7,
    "slip.inertia": 1.375,
    "slip.work": 16963.4,
    "slip.specific_work": 9.29,
}


def test_the_worked_example_is_reproduced():
    assert_values(by_hand("clutch"), PRINTED)


def test_the_heating_is_what_its_own_numbers_give():
    """It rounds that up to 1.55 K."""
    assert_values(by_hand("clutch"), {"slip.temperature_rise": 16963.4 * 0.5 / (10 * 550)})
