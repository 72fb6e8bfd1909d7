"""The welds to the yokes. The book has none, so these figures are ours."""

import math

import pytest

from tests.by_hand import by_hand


def test_each_weld_carries_the_peak_torque_times_the_safety_for_shocks():
    """By Bredt's formula for a thin tube, and von Mises."""
    torque = 2 * 230e3 * 3.55 * 0.92 / math.cos(math.radians(5))
    shear = torque / (2 * math.pi * 36.8**2 * 2.5)
    checks = by_hand("propeller-shaft").checks
    for yoke in ("axle", "gearbox"):
        throat = checks[f"connection.{yoke}-yoke.throat"]
        assert (throat.value, throat.limit) == pytest.approx((math.sqrt(3) * shear, 355), rel=0.05)


def test_an_overloaded_tube_fails_at_its_welds_too():
    failing = by_hand("propeller-shaft", {"tube.safety": 8}).failing
    assert {"tube.shear", "connection.axle-yoke.throat", "connection.gearbox-yoke.throat"} <= failing
