"""Our own figures and checks."""

import math

import numpy as np
import pytest

from tests.by_hand import assert_values, assert_warned, by_hand, of_the_design
from underframe.kinematics.linkage.cardan import residual_angle, speed_ratio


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
    assert of_the_design(by_hand("propeller-shaft", settings).failing) == checks


@pytest.mark.parametrize(
    ("settings", "check"),
    [
        ({"joints.front_angle": 20, "joints.rear_angle": 20}, "joint.speed"),
        ({"tube.material": "6082"}, "tube.material"),
    ],
)
def test_it_fails(settings, check):
    assert check in by_hand("propeller-shaft", settings).failing


def test_a_thin_stub_is_warned_of():
    assert_warned(by_hand("propeller-shaft", {"joints.stub_diameter": 20}), "The stub is not checked")


def test_a_tempered_tube_is_softer_beside_its_welds():
    shear = by_hand("propeller-shaft", {"tube.material": "25CrMo4"}).checks["tube.shear"]
    assert shear.limit == pytest.approx(0.6 * 448 / 2)


def test_the_joint_at_the_axle_sets_the_peak_when_the_tyres_slip():
    settings = {"driveline.first_gear": 30, "joints.front_angle": 0, "joints.rear_angle": 30}
    grip = 0.8 * 2700 * 9.81 * 0.37 / 4.3
    torque = by_hand("propeller-shaft", settings).values["shaft.torque"]
    assert torque == pytest.approx(grip / math.cos(math.radians(30)))


def test_a_hookes_joint_keeps_its_crosss_arms_square():
    angle, turn = 0.5, np.linspace(0, 1.5, 3001)
    pin = np.column_stack([0 * turn, np.cos(turn), np.sin(turn)])
    other = np.cross((math.cos(angle), math.sin(angle), 0), pin)
    other /= np.linalg.norm(other, axis=1, keepdims=True)
    measured = np.linalg.norm(np.gradient(other, turn, axis=0), axis=1)
    assert measured[1:-1] == pytest.approx(speed_ratio(turn, angle)[1:-1], rel=1e-5)
    assert speed_ratio(turn, angle, angle) == pytest.approx(1)
    assert speed_ratio(turn, angle, 0.3) == pytest.approx(speed_ratio(turn, residual_angle(angle, 0.3)))
