"""The column against the figures that Bajgar 2017 prints, and its own mechanics against closed forms."""

import math

import numpy as np
import pytest

import underframe as uf
from underframe.assemblies.restraint_column import measurement
from underframe.assemblies.restraint_column.chains import chains
from underframe.assemblies.restraint_column.keys import Load
from underframe.assemblies.restraint_column.posts.sections import CrossSection
from underframe.assemblies.restraint_column.released import Tilting

CORNERS = ((220, 100), (-220, 100), (-220, -100), (220, -100))
PUBLISHED = Tilting(CORNERS, (250, 125), "edge", friction=0.17, slip_safety=1.5)


def test_the_values_that_bajgar_prints(original):
    """He rounds the chains' angle to 13°, and for the welds their force up to 22 500 N."""
    rounded_up = 22_500 / 22_236
    printed = {
        "chain.angle_near": 13,
        "chain.force_near": 22_227,
        "column.setback_near": 499.8,
        "weld.tube_stress": 510.1 / rounded_up,
        "weld.ring_stress": 275.6 / rounded_up,
        "bolts.clamp_needed": 49_030,
        "bolts.tilt_force_max": 38_572,
    }
    assert {id: original.values[id].value for id in printed} == pytest.approx(printed, rel=0.001)


def test_his_bolt_group():
    pulls = PUBLISHED.pulls((-5000, -21_657), 730)
    assert pulls == pytest.approx([38_572, 34_952, 4103, 7723], rel=1e-3)
    assert PUBLISHED.pulls((5000, 21_657), 730) == pytest.approx(np.roll(pulls, 2))


def test_the_quarter_edge_balances_the_moment_and_leaves_the_bolts_beyond_it_alone():
    assert PUBLISHED.pulls((0, -1000), 650, "quarter") == pytest.approx([2000, 2000, 0, 0])


def test_the_recovered_load_gives_his_calculated_rises():
    pulls = PUBLISHED.pulls(measurement.pull(730), 730, "quarter")
    assert pulls * 9899 / 38_572 == pytest.approx(measurement.CALCULATED, rel=0.001)


@pytest.mark.parametrize("offset", [100, -100])
def test_the_chains_balance_a_towing_eye_off_the_middle(offset):
    near, far = chains(Load(eye_offset=offset), swing=60)
    assert (math.tan(near.angle), math.tan(far.angle)) == pytest.approx((150 / 550, 150 / 750))
    assert (near.setback, far.setback) == pytest.approx((150 + 1415 * 150 / 550, 150 + 1615 * 150 / 750))
    assert (near.pull[0] + far.pull[0], near.pull[1]) == pytest.approx((-10_000, far.pull[1]))


def test_a_tube_against_the_closed_form():
    section = CrossSection(uf.circle(99, 5, 7), uf.circle(71, 5, 7))
    second = math.pi / 64 * (99**4 - 71**4)
    assert section.stress((600, 800), 500) == pytest.approx(1000 * 500 * 49.5 / second, rel=1e-3)
    deflection = section.deflection((600, 800), lever=500, length=500, modulus=2e5)
    assert deflection == pytest.approx(1000 * 500**3 / (3 * 2e5 * second), rel=1e-3)


def test_skew_bending_of_a_rectangle_is_the_same_however_it_is_turned():
    upright = 100 * 10 / (20 * 60**2 / 6) + 200 * 10 / (60 * 20**2 / 6)
    assert CrossSection(uf.rectangle(60, 20)).stress((100, 200), 10) == pytest.approx(upright)
    force = complex(100, 200) * complex(math.cos(0.5), math.sin(0.5))
    turned = CrossSection(uf.rectangle(60, 20).moved(9, 4, math.degrees(0.5)).reversed())
    assert turned.stress((force.real, force.imag), 10) == pytest.approx(upright)
