"""Posts, their ring welds, and disc springs."""

import math

import pytest

from underframe.model.geometry.contour import circle, rectangle
from underframe.standards.disc_springs import DiscSpring
from underframe.strength.beams.posts import post_section, ring_weld_stress


def test_tube_against_the_closed_form():
    section, second = post_section(circle(99, 5, 7), circle(71, 5, 7)), math.pi / 64 * (99**4 - 71**4)
    assert section.stress((600, 800), 500) == pytest.approx(1000 * 500 * 49.5 / second, rel=1e-3)
    assert section.deflection((600, 800), 500, 500, 2e5) == pytest.approx(1000 * 500**3 / (3 * 2e5 * second), rel=1e-3)


def test_skew_bending_of_a_rectangle_is_the_same_however_it_is_turned():
    upright = 100 * 10 / (20 * 60**2 / 6) + 200 * 10 / (60 * 20**2 / 6)
    assert post_section(rectangle(60, 20)).stress((100, 200), 10) == pytest.approx(upright)
    force = complex(100, 200) * complex(math.cos(0.5), math.sin(0.5))
    turned = post_section(rectangle(60, 20).moved(9, 4, math.degrees(0.5)).reversed())
    assert turned.stress((force.real, force.imag), 10) == pytest.approx(upright)


def test_ring_welds_of_bajgar_2017():
    assert ring_weld_stress(99, 5, 22500, 690) == pytest.approx(510.1, rel=1e-3)
    assert ring_weld_stress(139.7, 5, 22500, 730) == pytest.approx(275.6, rel=1e-3)


@pytest.mark.parametrize(("spring", "force"), [((25, 12.2, 0.9, 0.7), 868), ((40, 20.4, 2.25, 0.9), 6540)])
def test_disc_springs_of_din_2093_at_three_quarters_of_their_cone(spring, force):
    assert DiscSpring(*spring).force(0.75 * spring[3]) == pytest.approx(force, rel=0.01)


def test_a_ring_weld_in_pure_shear():
    assert ring_weld_stress(100, 5, 1e5, 0) == pytest.approx(1e5 / (math.pi * 105 * 5) / 0.65)
