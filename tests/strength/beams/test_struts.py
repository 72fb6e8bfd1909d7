import math

import pytest
from scipy.optimize import brentq

from underframe.strength.beams.struts import Length, axial_stiffness, buckling_load, with_yielding


def test_a_plain_strut_buckles_at_eulers_load():
    assert buckling_load([Length(400, 1, 2e8)]) == pytest.approx(math.pi**2 * 2e8 / 400**2, rel=1e-5)


def test_slim_ends_follow_timoshenko_and_gere():
    """Theory of Elastic Stability, 2.14: tan(k1·l1)·tan(k2·l2) = k1/k2, for half of the strut."""
    (end, slim), (half, stout) = (40, 3e7), (110, 2e8)

    def unbalanced(load):
        k1, k2 = math.sqrt(load / slim), math.sqrt(load / stout)
        return math.tan(k1 * end) * math.tan(k2 * half) - k1 / k2

    lengths = [Length(end, 1, slim), Length(2 * half, 1, stout), Length(end, 1, slim)]
    assert buckling_load(lengths) == pytest.approx(brentq(unbalanced, 1000, 22_000), rel=1e-4)


def test_johnsons_parabola_meets_euler_at_half_the_squash_load():
    assert [with_yielding(euler, 100) for euler in (30, 50, 100, 1e12)] == pytest.approx([30, 50, 75, 100])


def test_lengths_are_springs_in_series():
    assert axial_stiffness([Length(10, 100, 1), Length(30, 200, 1)]) == pytest.approx(4)
