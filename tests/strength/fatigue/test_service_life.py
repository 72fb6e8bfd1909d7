import math

import numpy as np
import pytest

from underframe.strength.fatigue import service_life
from underframe.strength.fatigue.service_life import Spectrum, steel_curve, steel_strength


@pytest.mark.parametrize(("shear", "slope"), [(False, 5), (True, 8)])
def test_a_straight_line_spectrum_does_the_damage_of_its_closed_form(shear, slope):
    """With H = H0·exp(−λ·x) cycles above the share x, Σ n·x^k is H0·k!/λ^k."""
    cycles, decay = 1e7, 40
    edges = np.linspace(0, 1, 2001)
    spectrum = Spectrum((edges[1:] + edges[:-1]) / 2, -np.diff(cycles * np.exp(-decay * edges)))
    expected = cycles * math.factorial(slope) / decay**slope * (600 / 300) ** slope / 1e6
    assert steel_curve(300, shear=shear).damage(spectrum, 600) == pytest.approx(expected, rel=1e-3)


def test_a_toe_is_weaker_only_on_a_thick_plate():
    assert [service_life.thickness_factor(t) for t in (8, 25, 50)] == pytest.approx([1, 1, 0.8123], abs=1e-4)


def test_the_strength_of_a_rough_notch():
    # Rz 10 costs 0.22·lg(2·895/400) = 14.3 % in bending, and 0.577 of that in shear.
    assert steel_strength(895, notch=1.5, roughness=10, shear=False) == pytest.approx(402.75 / 1.6671, rel=1e-3)
    assert steel_strength(895, notch=1.5, roughness=10, shear=True) == pytest.approx(232.39 / 1.5901, rel=1e-3)


def test_neither_the_hardest_nor_the_softest_steel_gains_by_the_formula():
    assert steel_strength(3000, notch=1, roughness=1, shear=False) == pytest.approx(630)
    assert steel_strength(100, notch=1, roughness=200, shear=False) == pytest.approx(45)
