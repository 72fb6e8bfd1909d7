"""The worked pin: 200 kN on Ø36 (650/900 MPa) in Ø37 holes, a lug of 20 (345 MPa), cheeks of 12 (355), gaps of 1."""

import math

import pytest

from underframe.model.findings.formula import OutOfRange, working
from underframe.strength.connections.pins import pin_formulas as pins

FORCE = 200e3


def near(expected):
    return pytest.approx(expected, rel=0.005)


def test_the_worked_pin_in_shear_and_bending():
    shear_limit = pins.shear_resistance(36, 900)
    moment = pins.pin_moment(FORCE, cheek=12, eye=20, gap=1)
    moment_limit = pins.moment_resistance(36, 650)
    both = pins.shear_with_bending(moment, moment_limit, shear=FORCE / 2, shear_limit=shear_limit)
    assert [float(each) for each in (shear_limit, moment, moment_limit, both)] == near([439.7e3, 1200e3, 4466e3, 0.124])


def test_the_worked_pins_lugs():
    lug = {"thickness": 20, "hole": 37, "yield_strength": 345}
    assert pins.bearing_resistance(36, 20, 345).value == near(372.6e3)
    assert pins.bearing_resistance(36, 12, 355).value == near(230.0e3)
    assert pins.metal_beyond(FORCE, **lug).value == near(39.2)
    assert pins.metal_beside(FORCE, **lug).value == near(26.8)


def test_each_half_of_the_load_acts_at_the_middle_of_a_cheek_and_a_quarter_of_the_eye():
    assert pins.pin_moment(1000, cheek=8, eye=40, gap=14).value == 500 * (4 + 14 + 10)


def test_a_replaceable_pin():
    assert pins.service_bearing_resistance(36, 20, 345).value == near(149.0e3)
    assert pins.service_moment_resistance(36, 650).value == near(2382e3)
    assert pins.contact_strength(345).value == 862.5


def test_the_contact_pressure_is_that_of_hertz_for_two_steel_cylinders():
    curvature = 2 / 36 - 2 / 36.1
    contact_modulus = 210e3 / (2 * (1 - 0.3**2))
    hertz = math.sqrt(FORCE / 20 * contact_modulus * curvature / math.pi)
    assert pins.contact_pressure(FORCE, diameter=36, hole=36.1, thickness=20, modulus=210e3).value == near(hertz)
    with pytest.raises(OutOfRange, match="d0 = 35 mm"):
        pins.contact_pressure(FORCE, diameter=36, hole=35, thickness=20, modulus=210e3)


def test_the_working_is_printed_from_the_arithmetic():
    assert "MRd = 1.5·Wel·fyp" in working(pins.moment_resistance(36, 650)).formula
