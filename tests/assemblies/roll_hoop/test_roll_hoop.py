"""Our own figures and checks. The book's are in test_book.py."""

import math

import pytest

from tests.by_hand import assert_values, assert_warned, by_hand, of_the_design
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages
from underframe.strength.beams.bent_tubes import Rod, Strains


def test_the_shipped_hoop_passes_and_is_warned_of_its_small_loads():
    found = by_hand("roll-hoop")
    assert found.failing == set()
    assert_warned(found, "daN")


def test_the_crown_sinks_half_as_far_again_with_axial_strain():
    values = by_hand("roll-hoop").values
    assert [round(values[f"hoop.deflection_{name}"], 2) for name in ("bending", "axial")] == [0.19, 0.29]


@pytest.mark.parametrize("settings", [{}, {"hoop.top_length": 500, "hoop.bend_angle": 180}])
def test_the_half_frame_agrees_with_the_whole_one(settings):
    found = by_hand("roll-hoop", settings)
    rod = Rod(found.assembly.components["hoop"].part)
    crown = len(rod.nodes) // 2
    whole = rod.loaded(crown, (0, 0, -10000), Strains(False, False, False))
    assert rod.nodes[crown] == pytest.approx((0, 0, 600), abs=1e-6)
    assert_values(
        found, {"hoop.moment_max": abs(whole.moments[crown, 0]) / 1000, "hoop.thrust": -whole.normal[crown]}, 1e-3
    )


def test_the_hoops_stability_by_the_closed_forms():
    checks = by_hand("roll-hoop").checks
    half = 521.9 + 150 * math.radians(72)
    assert checks["hoop.buckling"].limit == pytest.approx(math.pi**2 * 210000 * 33666 / (2 * half) ** 2 / 2, rel=0.001)
    assert checks["hoop.buckling"].value == pytest.approx(math.hypot(5000, 2000), rel=0.02)
    assert checks["hoop.wall"].limit == pytest.approx(90 * 235 * 1.5 / 40)


def test_a_tempered_tube_is_softer_beside_its_welds():
    assert by_hand("roll-hoop").checks["hoop.feet"].limit == 448
    assert by_hand("roll-hoop", {"tube.material": "S690"}).checks["hoop.feet"].limit == 690


@pytest.mark.parametrize(
    ("settings", "check"),
    [
        ({"tube.diameter": 100, "tube.wall": 0.8, "hoop.bend_radius": 300}, "hoop.wall"),
        ({"hoop.height": 1500}, "hoop.buckling"),
        ({"tube.material": "42CrMo4"}, "tube.material"),
        ({"test.side": 3}, "test.severity"),
        ({"test.side_height": 100}, "test.severity"),
        ({"test.top_deflection": 60}, "test.severity"),
    ],
)
def test_each_check_can_fail(settings, check):
    assert check in by_hand("roll-hoop", settings).failing


def test_a_whole_cages_loads_are_too_much_for_one_hoop():
    found = by_hand(
        "roll-hoop", {"test.side": "3.5 daN/kg", "test.top": 45, "test.front": 35, "test.side_deflection": 20}
    )
    tests = {"test.side.stress", "test.top.stress", "test.front.stress", "test.side.deflection"}
    assert of_the_design(found.failing) == tests | {"hoop.feet", "hoop.wall", "hoop.buckling"}
    assert "daN" not in found.notes


def test_laxer_tests_pass_only_if_no_rule_book_is_claimed():
    result = Stages(load("roll-hoop", {"test.side": 1, "test.claimed": False})).by_hand()
    assert result.checks["test.side.stress"].status == "pass"
    assert "test.severity" not in result.checks
    assert_warned(result, "No rule book is claimed")
    assert result.checks["test.side.stress"].own_limit


def test_a_lower_hoop_is_pushed_lower():
    checks = by_hand("roll-hoop", {"hoop.height": 480, "test.side_height": 440}).checks
    assert checks["test.severity"].status == "pass"
