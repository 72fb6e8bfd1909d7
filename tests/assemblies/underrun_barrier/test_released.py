"""The ids that the barrier had before it had connections. The figures are ours, unless a test says otherwise."""

import math

import pytest

from tests.assemblies.underrun_barrier.folding import by_hand, failing, of_format_1

ON_AN_ARM = 180e3 * (415 + 517) / (2 * 517)  # the ram at P2, between arms that are 1034 apart


def published_values():
    return {id: each.value for id, each in by_hand("underrun-barrier-2018").values.items()}


def test_the_figures_that_januska_2018_prints():
    """He rounds to three digits, and his equivalent stress is from the rounded two."""
    printed = {
        "stop.force": 485e3,
        "pin.force": 435e3,
        "pin.shear_stress": 157,
        "pin.bending_stress": 388,
        "pin.equivalent_stress": 473,
        "pin.bearing_bracket": 517,
        "pin.bearing_arm": 863,
        "friction_joint.bolts": 4,
    }
    values = published_values()
    assert {id: values[id] for id in printed} == pytest.approx(printed, rel=0.004)
    assert values["handling.force"] == pytest.approx(327.3, rel=0.05)  # his outlines are not published


def test_our_figures_where_januska_slipped():
    """He has 62.8 kN, with atan 0.1 taken as 0.096, and 23.6 MPa, on the weld's leg and not its throat."""
    values = published_values()
    lead = math.atan(2 / (math.pi * 14.701))
    preload = 140e3 / (14.701 / 2 * math.tan(lead + math.atan(0.1)) + 0.1 * 24 / 2)
    assert values["bolts.preload"] == pytest.approx(preload, rel=0.001)
    assert values["shear_block.weld_stress"] == pytest.approx(54_400 / (230 * 10 / math.sqrt(2)), rel=0.001)


def test_the_published_barrier_fits_but_is_too_weak():
    result = by_hand("underrun-barrier-2018")
    failed = failing(result.findings)
    assert {"pin.arm_bearing", "pin.arm_lug", "lock.stress", "arm.bending", "cross_member.bending"} <= failed
    assert not [id for id in failed if id.startswith(("r58.", "keep_out.", "swing."))]


def test_the_cross_members_torsion_eases_the_hinge_that_the_lever_rule_loads_most():
    """The stop's moment about the pivot, and the cross-member's torque, together hold the ram's."""
    result = of_format_1()
    on_the_stop = result.checks["stop.pressure"].value * 14 * 60
    by_the_lever_rule = ON_AN_ARM * 616 / 216
    assert result.values["stop.force"].value == pytest.approx(by_the_lever_rule)
    assert 0.8 * by_the_lever_rule < on_the_stop < by_the_lever_rule
    torque = next(number for name, number, _ in result.checks["cross_member.bending"].method.inputs if name == "Tt")
    assert abs(torque) > 10e6


def test_each_released_check_uses_as_much_as_the_general_one_that_feeds_it():
    checks = of_format_1().checks
    fed = [check for check in checks.values() if check.restates and check.status != "not_run"]
    assert len(fed) == 16
    for check in fed:
        assert check.utilisation == pytest.approx(check.value / check.limit), check.id
        assert check.utilisation == pytest.approx(checks[check.restates].utilisation), check.id
    assert checks["pin.arm_bearing"].limit == pytest.approx(1.5 * 690)
    assert checks["pin.cheeks_bearing"].limit == pytest.approx(1.5 * 690)


def test_the_pins_stress_is_januskas_on_the_general_force():
    checks = of_format_1().checks
    in_one_plane = checks["connection.left-pivot.shear"].value
    bending = in_one_plane * (8 + 14 / 4) / (math.pi * 36**3 / 32)
    shear = in_one_plane / (math.pi * 36**2 / 4)
    assert checks["pin.stress"].value == pytest.approx(math.hypot(bending, math.sqrt(3) * shear))
    assert checks["pin.stress"].limit == pytest.approx(800 / 1.5)


def test_the_hardware_of_format_1_fails_where_nothing_checked_it():
    failed = failing(of_format_1().findings)
    assert {"member.cross-member.stress", "member.left-front-block.stress", "rail.rail-left.hole_size"} <= failed


def test_a_bolts_hole_leaves_the_laser_a_thickness_of_metal():
    stop = of_format_1().assembly.components["stop-left"].part
    edge = stop.outline.polygon().exterior
    assert len(stop.holes) == 3
    assert min(edge.distance(hole.contour.polygon()) for hole in stop.holes) >= stop.thickness
