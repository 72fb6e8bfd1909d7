"""Krmela 2021, chapter 5."""

import math

import numpy as np
import pytest

from tests.by_hand import assert_values, by_hand
from underframe.kinematics.linkage.cardan import residual_angle, speed_ratio
from underframe.strength.machine_elements.gears import bevel_forces


def test_the_axles_worked_example_is_reproduced_with_its_lost_digit():
    found = by_hand("axle-shaft")
    moments = {"weight": 250, "load": 1575, "braking": 1260, "bending": 2217.707, "equivalent": 2692.953}
    assert_values(found, {f"shaft.{name}_moment": value for name, value in moments.items()}, 1e-6)
    needed = 26.98 * (2692953 / 269953) ** (1 / 3)
    assert_values(found, {"wheel.load": 5250, "shaft.torque": 1764, "shaft.needed_diameter": needed})
    assert (found.values["shaft.diameter"], found.failing) == (60, set())


def test_the_books_30_mm_shaft_fails():
    found = by_hand("axle-shaft", {"shaft.diameter": 30})
    assert_values(found, {"shaft.equivalent_stress": 101.842 * 2692953 / 269953})
    assert found.failing == {"shaft.stress", "shaft.yield", "spline.root", "spline.pressure"}


def test_hard_cornering_sizes_the_shaft_when_it_is_worse():
    # With no weight transfer, the inner wheel's load and side force add: 5250·(300 + 1.5·420) + 250 000.
    found = by_hand("axle-shaft", {"load.cornering": 1.5, "load.cg_height": 0})
    assert_values(found, {"shaft.cornering_moment": 5132.5, "shaft.diameter": 75})


def test_the_tyres_limit_the_final_drives_torque():
    assert_values(by_hand("axle-shaft", {"final_drive.torque": 5000}), {"shaft.drive_torque": 1764})


def test_a_bevel_pinions_forces_add_up_to_the_force_square_to_its_flank():
    forces = bevel_forces(1e5, 50, 0.3, 0.35, 0.6)
    assert math.hypot(forces.tangential, forces.radial, forces.axial) == pytest.approx(
        4000 / math.cos(0.35) / math.cos(0.6)
    )
    straight = bevel_forces(1e5, 50, math.pi / 4, 0.35, 0)
    assert straight.axial == pytest.approx(straight.radial)


def test_the_critical_speed_is_the_books():
    found = by_hand("propeller-shaft", {"joints.stub_length": 0, "joints.mounting": "overhung"})
    section = math.hypot(0.0761, 0.0711) / 1.2**2  # in metres, and with the plus that the book has in one place only
    assert_values(
        found, {"shaft.critical_frequency": 1.28e4 * section, "shaft.critical_speed_handbook": 0.9e5 * section}
    )


def test_both_reduced_lengths_give_one_critical_speed():
    found = by_hand("propeller-shaft")
    assert_values(
        found, {"shaft.critical_speed_handbook": 1e8 * 40 / found.values["shaft.reduced_length_solid"] ** 2}, 1e-9
    )
    assert found.failing == set()


@pytest.mark.parametrize(
    ("settings", "checks"),
    [
        ({"tube.length": 1300}, {"shaft.speed"}),
        ({"vehicle.top_speed": 170}, {"shaft.speed", "joint.speed"}),
        ({"speed.regime": "supercritical"}, {"shaft.supercritical"}),
        ({"speed.regime": "supercritical", "tube.length": 2000}, set()),
        ({"joints.rear_angle": 0}, {"joint.residual_angle"}),
        ({"driveline.first_gear": 30}, set()),  # the tyres slip first
        ({"driveline.first_gear": 30, "vehicle.axle_load": 9000, "tube.wall": 0.8}, {"tube.shear", "tube.buckling"}),
    ],
)
def test_the_propeller_shafts_verdicts(settings, checks):
    assert by_hand("propeller-shaft", settings).failing == checks


def test_a_hookes_joint_keeps_its_crosss_arms_square():
    angle, turn = 0.5, np.linspace(0, 1.5, 3001)
    pin = np.column_stack([0 * turn, np.cos(turn), np.sin(turn)])
    other = np.cross((math.cos(angle), math.sin(angle), 0), pin)
    other /= np.linalg.norm(other, axis=1, keepdims=True)
    measured = np.linalg.norm(np.gradient(other, turn, axis=0), axis=1)
    assert measured[1:-1] == pytest.approx(speed_ratio(turn, angle)[1:-1], rel=1e-5)
    assert speed_ratio(turn, angle, angle) == pytest.approx(1)
    assert speed_ratio(turn, angle, 0.3) == pytest.approx(speed_ratio(turn, residual_angle(angle, 0.3)))
