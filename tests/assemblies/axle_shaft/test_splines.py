"""The two spline seats, under the book's loads. It has no splines, so these figures are ours."""

import pytest

from tests.by_hand import by_hand
from underframe.strength.machine_elements.press_fits import edge_pressure


def test_both_splines_carry_the_torque_at_which_the_wheel_slips():
    """Half of the 28 teeth carry, on flanks 1 mm high and 60 long, at Ø56."""
    checks = by_hand("axle-shaft").checks
    expected = (2 * 1764e3 / (56 * 14 * 60), 325 / 1.5)
    for id in ("connection.side-gear.flank_pressure", "connection.wheel-hub.flank_pressure", "spline.pressure"):
        assert (checks[id].value, checks[id].limit) == pytest.approx(expected)


def test_the_outer_wheel_of_a_bend_tilts_its_hub_most():
    load = 5250 * (1 + 2 * 0.5 * 800 / 2000)
    expected = edge_pressure(load, load * 0.5 * 420, 57.6, 60).value
    assert by_hand("axle-shaft").checks["connection.wheel-hub.edge_pressure"].value == pytest.approx(expected)


def test_the_side_gear_takes_the_rest_of_the_lever_about_the_bearing():
    """It is 650 mm from the bearing. Without weight transfer, the inner wheel's load and side force add."""
    checks = by_hand("axle-shaft", {"load.cg_height": 0, "shaft.diameter": 60}).checks
    reaction = 5250 * (300 + 0.5 * 420) / 650
    assert checks["connection.side-gear.edge_pressure"].value == pytest.approx(
        edge_pressure(reaction, 0, 57.6, 60).value
    )


def test_a_short_hub_fails_at_its_edge_though_its_flanks_hold():
    assert by_hand("axle-shaft", {"spline.length": 22}).failing == {"connection.wheel-hub.edge_pressure"}
