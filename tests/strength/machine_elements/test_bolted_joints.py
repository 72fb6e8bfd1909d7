"""Preloaded joints, against Bajgar 2017, section 3.4, and closed forms."""

import math

import numpy as np
import pytest

from underframe.standards.bolts import Bolt, assembly_preload, thread
from underframe.strength.machine_elements import bolted_joints as joints

M20 = thread("M20")


def test_published_joint():
    segments = [(8, 18.3), (7.5, 18.3), (35.5, 16.933), (14.5, 18.376)]
    assert joints.stiffness_in_series(segments) == pytest.approx(755_800, rel=1e-3)
    joint = joints.JointStiffness(268_550, 777_850)
    preload = joint.preload_needed(49030, 38572)
    assert (joint.load_factor * 38572, preload) == pytest.approx((9899, 77703), rel=1e-4)
    assert joint.bolt_force(preload, 38572) == pytest.approx(87602, rel=1e-4)
    assert joint.bolt_force(10_000, 38572) == 38572


@pytest.mark.parametrize("tapped", [False, True])
@pytest.mark.parametrize("outside", [28, 36, 200])
def test_cone_against_its_integral(outside, tapped):
    length, bearing, hole = 50, 30, 22
    slope = joints.cone_slope(length, bearing, outside, tapped)

    def compliance(z):
        diameter = min(outside, bearing + 2 * slope * (z if tapped else min(z, length - z)))
        return 4 / (210_000 * math.pi * (diameter**2 - hole**2))

    stiffness = joints.clamped_stiffness(length, bearing, hole, outside, 210_000, tapped)
    slices = np.linspace(0, length, 2001)
    assert stiffness == pytest.approx(1 / np.trapezoid([compliance(z) for z in slices], slices), rel=1e-5)


def test_bolt_lies_between_its_root_and_its_shank():
    shank, root = (joints.stiffness_in_series([(100 + 1.4 * 20, d)]) for d in (20, M20.root_diameter))
    assert root < joints.bolt_stiffness(Bolt(M20, 130), 100) < shank


def test_tabulated_preload_uses_nine_tenths_of_the_proof_strength():
    # The tables count the torsion as fully plastic, 3/4 of the elastic. The working stress counts half of it.
    preload = assembly_preload(Bolt(M20, 80))
    assert preload == pytest.approx(130_000, rel=0.005)
    tension = preload / M20.stress_area
    twist = math.sqrt(joints.working_stress(M20, preload, preload) ** 2 - tension**2)
    assert math.hypot(tension, 1.5 * twist) == pytest.approx(0.9 * 660)


def test_diagram_leaves_the_clamp_that_the_preload_was_chosen_for():
    joint = joints.JointStiffness(268_550, 777_850)
    _, parts, load, _ = joints.joint_diagram("", joint, 77703, 38572, 49030).curves
    assert load.y == pytest.approx((49.03, 87.602), rel=1e-4)
    assert np.interp(load.x[0], parts.x, parts.y) == pytest.approx(load.y[0])


def test_a_short_joint_loses_more_preload_as_it_settles():
    """By hand, for an M20 screw through 30 mm of parts that are no wider than its head, and so a plain sleeve."""
    settling = (3 + 2 * 4.5 + 2.5) / 1000
    of_the_bolt = (0.9 * 20 / 314.2 + (30 + 10) / 225.2) / 205e3
    of_the_sleeve = 30 / (210e3 * math.pi / 4 * (28**2 - 22**2))

    def lost(grip, outside):
        return joints.embedding_loss(Bolt(M20, grip + 30), grip, interfaces=1, modulus=210e3, outside=outside)

    assert lost(30, outside=28) == pytest.approx(settling / (of_the_bolt + of_the_sleeve), rel=0.001)
    assert lost(120, outside=80) < lost(30, outside=28) < lost(30, outside=80) < settling / of_the_bolt
