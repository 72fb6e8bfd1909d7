import pytest

from underframe.standards.materials import material
from underframe.strength.machine_elements import press_fits

STEEL, ALLOY = material("42CrMo4"), material("7075")


def test_a_solid_shaft_in_a_hub_of_its_own_steel():
    """p = E·δ/(2·d)·(1 − d²/D²), as in Shigley."""
    pressure = press_fits.fit_pressure(0.05, bore=0, seat=50, outside=100, ring=STEEL, housing=STEEL).value
    assert pressure == pytest.approx(210_000 * 0.05 / 100 * 0.75)
    assert press_fits.ring_stress(pressure, 25, 50).value == pytest.approx(pressure * 8 / 3)
    assert press_fits.housing_stress(3, 50, 100).value == pytest.approx(7)


def test_thin_rings_stretch_as_hoops():
    wall, seat = 0.5, 200
    hoops = 0.1 / (seat**2 / (2 * wall) * (1 / 210_000 + 1 / 71_000))
    found = press_fits.fit_pressure(
        0.1, bore=seat - 2 * wall, seat=seat, outside=seat + 2 * wall, ring=STEEL, housing=ALLOY
    ).value
    assert found == pytest.approx(hoops, rel=0.005)


def test_warm_aluminium_lets_go_of_steel():
    hot = press_fits.interference_at(100, 0.06, 100, 12, 23).value
    assert hot == pytest.approx(0.06 - 0.088)
    assert press_fits.fit_pressure(hot, bore=90, seat=100, outside=120, ring=STEEL, housing=ALLOY).value == 0
