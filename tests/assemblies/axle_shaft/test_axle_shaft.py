"""Our own figures and checks. The book's are in test_book.py; it has no numbers for cornering or the final drive."""

import math

import pytest

from tests.by_hand import assert_values, assert_warned, by_hand
from underframe.strength.machine_elements.gears import bevel_forces


def test_the_shipped_shaft_is_sized_to_60_mm_and_passes():
    found = by_hand("axle-shaft")
    assert found.values["shaft.diameter"] == 60
    assert found.failing == set()


def test_the_books_30_mm_shaft_fails():
    shaft = {"shaft.stress", "shaft.yield", "spline.root"}
    flanks = {"spline.pressure", "connection.side-gear.flank_pressure", "connection.wheel-hub.flank_pressure"}
    assert by_hand("axle-shaft", {"shaft.diameter": 30}).failing == shaft | flanks


def test_hard_cornering_sizes_the_shaft_when_it_is_worse():
    # With no weight transfer, the inner wheel's load and side force add: 5250·(300 + 1.5·420) + 250 000.
    found = by_hand("axle-shaft", {"load.cornering": 1.5, "load.cg_height": 0})
    assert_values(found, {"shaft.cornering_moment": 5132.5, "shaft.diameter": 75})


@pytest.mark.parametrize(("material", "tensile", "diameter"), [("S235", 360, 65), ("42CrMo4", 900, 50)])
def test_a_half_shaft_is_sized_for_its_material(material, tensile, diameter):
    result = by_hand("axle-shaft", {"shaft.material": material})
    assert result.checks["shaft.stress"].limit == pytest.approx(140 * tensile / 470)
    assert result.values["shaft.diameter"] == diameter


def test_spring_steel_does_not_suit_it():
    assert "shaft.material" in by_hand("axle-shaft", {"shaft.material": "54SiCr6"}).failing


def test_the_tyres_limit_the_final_drives_torque():
    assert_values(by_hand("axle-shaft", {"final_drive.torque": 5000}), {"shaft.drive_torque": 1764})


def test_the_final_drive_is_said_to_be_in_no_check():
    assert_warned(by_hand("axle-shaft", {"final_drive.module": 2}), "final_drive.module has no effect on any check")


def test_a_bevel_pinions_forces_add_up_to_the_force_square_to_its_flank():
    forces = bevel_forces(1e5, 50, 0.3, 0.35, 0.6)
    assert math.hypot(forces.tangential, forces.radial, forces.axial) == pytest.approx(
        4000 / math.cos(0.35) / math.cos(0.6)
    )
    straight = bevel_forces(1e5, 50, math.pi / 4, 0.35, 0)
    assert straight.axial == pytest.approx(straight.radial)
