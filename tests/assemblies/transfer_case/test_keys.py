"""The two key seats, under the book's torque and forces. It has no keys, so these figures are ours."""

import math

import pytest

from tests.by_hand import by_hand
from underframe.strength.machine_elements.press_fits import edge_pressure


def test_each_key_carries_the_countershafts_torque():
    """A key of 14×9×70 stands 3.5 mm out of the shaft, and is straight for 56 mm."""
    checks = by_hand("transfer-case").checks
    expected = (2 * 1357.9e3 / (50 * 3.5 * 56), 0.9 * 345)
    for id in ("connection.gear-2.key_pressure", "connection.gear-3.key_pressure", "key.pressure"):
        assert (checks[id].value, checks[id].limit) == pytest.approx(expected, rel=1e-4)


def test_the_teeths_forces_and_their_couple_press_on_the_hubs_edge():
    expected = edge_pressure(math.hypot(25826.2, 10138.2), 10434.4 * 52.6, 50, 76).value
    assert by_hand("transfer-case").checks["connection.gear-3.edge_pressure"].value == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("seat", "key"), [(80, 70), (76, 70), (75, 63)])
def test_the_key_is_the_longest_that_leaves_3_mm_at_each_end_of_its_seat(seat, key):
    shaft = by_hand("transfer-case", {"countershaft.seat_length": seat}).assembly["countershaft"].part
    assert [(each.middle, each.length) for each in shaft.keyways] == [(12.5 + 59, key), (12.5 + 239, key)]


def test_a_gear_that_its_keyway_would_cut_through_fails_and_is_not_refused():
    assert {"gear_3.rim", "connection.gear-3.hub_rim"} <= by_hand("transfer-case", {"gears.teeth_3": 15}).failing
