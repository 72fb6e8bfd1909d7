"""Krmela 2021, chapter 8."""

import math

import pytest

from tests.by_hand import assert_values, by_hand
from underframe.model.findings.records import Listing
from underframe.strength.beams.bent_tubes import Rod, Strains

PRINTED = {
    "tube.area": 181.43,
    "tube.inertia": 33666,
    "tube.modulus": 1683,
    "hoop.leg_length": 521,
    "hoop.moment_crown": -393,
    "hoop.moment_max": 393.4,
    "hoop.thrust": 2000,
    "hoop.shoulder_angle": 68.2,
    "hoop.moment_shoulder": 114.774,
    "hoop.moment_bend_end": 112.997,
    "hoop.bending_stress": 233.7,
    "test.side.force": 3.5 * 1150,
    "test.top.force": 4.5 * 1150,
    "test.front.force": 3.5 * 1150,
}


def test_the_worked_example_is_reproduced_and_passes():
    found = by_hand("roll-hoop")
    assert_values(found, PRINTED)
    assert [round(found.values[f"hoop.deflection_{name}"], 2) for name in ("bending", "axial")] == [0.19, 0.29]
    assert found.failing == set()
    assert "daN" in found.notes


def test_the_books_equations_have_the_same_coefficients_within_its_rounding():
    table = next(each for each in by_hand("roll-hoop").findings if isinstance(each, Listing))
    assert [row[3] for row in table.rows] == pytest.approx([4.72, 8.42, 22.29, 2 * 2.92, 2 * 6.67], rel=0.008)


def test_the_books_errors_are_put_right():
    # Its own equations (K) and (N), without rounding on the way.
    zero = math.asin((39.335 / 150 + 0.2) / math.hypot(0.5, 0.2)) - math.atan2(0.2, 0.5)
    width = 2 * (150 * math.sin(math.radians(72)) + 521.9 * math.cos(math.radians(72)))
    foot = -393.35 - 2 * 600 + 5 * width / 2
    assert_values(
        by_hand("roll-hoop"), {"hoop.zero_angle": math.degrees(zero), "hoop.width": width, "hoop.moment_foot": foot}
    )


@pytest.mark.parametrize("settings", [{}, {"hoop.top_length": 500, "hoop.bend_angle": 180}])
def test_the_half_frame_agrees_with_the_whole_one(settings):
    found = by_hand("roll-hoop", settings)
    rod = Rod(found.assembly["hoop"].part)
    crown = len(rod.nodes) // 2
    whole = rod.loaded(crown, (0, 0, -10000), Strains(False, False, False))
    assert rod.nodes[crown] == pytest.approx((0, 0, 600), abs=1e-6)
    assert_values(
        found, {"hoop.moment_max": abs(whole.moments[crown, 0]) / 1000, "hoop.thrust": -whole.normal[crown]}, 1e-3
    )


def test_a_whole_cages_loads_are_too_much_for_one_hoop():
    found = by_hand(
        "roll-hoop", {"test.side": "3.5 daN/kg", "test.top": 45, "test.front": 35, "test.side_deflection": 20}
    )
    tests = {"test.side.stress", "test.top.stress", "test.front.stress", "test.side.deflection"}
    assert found.failing == tests | {"hoop.feet", "hoop.wall", "hoop.buckling"}
    assert "daN" not in found.notes
