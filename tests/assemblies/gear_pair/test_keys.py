"""Each gear's key seat, by DIN 6892 and statics. The book has no hubs, so these figures are ours."""

import math

import pytest

from tests.by_hand import assert_warned, by_hand
from underframe.strength.machine_elements.press_fits import edge_pressure

UNEQUAL = {"load.torque": 20, "wheel.teeth": 30, "pinion.bore": 17, "wheel.bore": 25}


def test_each_key_carries_its_own_gears_torque():
    """Keys of 5×5 and 8×7 stand 2 and 3 mm out of their shafts, and are 16 mm long between the bore's chamfers."""
    checks = by_hand("gear-pair", UNEQUAL).checks
    expected = {"pinion": 2 * 20e3 / (17 * 2 * 16), "wheel": 2 * 40e3 / (25 * 3 * 16)}
    for gear, pressure in expected.items():
        for id in (f"connection.{gear}.key_pressure", f"{gear}.key_pressure"):
            assert (checks[id].value, checks[id].limit) == pytest.approx((pressure, 0.9 * 430))


def test_the_teeths_forces_and_their_couple_press_on_the_hubs_edge():
    found = by_hand("gear-pair", UNEQUAL)
    across = math.hypot(found.values["gear.tangential_force"], found.values["gear.radial_force"])
    couple = found.values["gear.axial_force"] * found.values["wheel.diameter"] / 2
    expected = edge_pressure(across, couple, 25, 16).value
    assert found.checks["connection.wheel.edge_pressure"].value == pytest.approx(expected)


def test_a_softer_key_is_the_users_own_limit_and_the_fitter_is_told():
    found = by_hand("gear-pair", {**UNEQUAL, "strength.key_yield": 300})
    assert found.checks["wheel.key_pressure"].limit == pytest.approx(270)
    assert found.checks["wheel.key_pressure"].own_limit
    assert any("DIN 6885 B 8×7, at least 16 long" in note and "300 MPa" in note for note in found.assembly.notes)


@pytest.mark.parametrize("keyed", [["pinion"], []])
def test_a_plain_bore_is_no_connection_and_is_warned_of(keyed):
    found = by_hand("gear-pair", {f"{gear}.keyway": gear in keyed for gear in ("pinion", "wheel")})
    assert [each.name for each in found.assembly.connections] == keyed
    assert "wheel.key_pressure" not in found.checks
    assert_warned(found, "How it is fixed to its shaft is not checked")


def test_a_hub_beyond_its_steels_table_is_not_passed():
    large = {"load.torque": 20, "gear.module": 10, "gear.width": 60}
    assert by_hand("gear-pair", large).checks["pinion.key_pressure"].status == "not_run"
    certificate = {"materials.16MnCr5.yield": 400, "materials.16MnCr5.tensile": 600}
    assert by_hand("gear-pair", large | certificate).checks["pinion.key_pressure"].limit == pytest.approx(360)
