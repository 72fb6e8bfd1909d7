"""Section properties against closed forms and handbook tables."""

import math

import numpy as np
import pytest
from pytest import approx

from underframe.model.parts.tube import Tube
from underframe.standards.materials import material
from underframe.standards.stock import section
from underframe.strength.members.sections import properties_of


def of(name):
    path = ((0, 0, 0), (1000, 0, 0))
    return properties_of(Tube(name="tube", material=material("S355"), section=section(name), path=path))


@pytest.mark.parametrize(
    ("name", "xx", "yy"),
    [("RHS 100x50x4", 134, 44.9), ("CHS 60.3x4", 28.2, 28.2), ("UPN 100", 206, 29.3), ("L 50x50x5", 11.0, 11.0)],
)
def test_second_moments_are_those_of_the_section_tables_in_cm4(name, xx, yy):
    found = of(name)
    assert (found.xx / 1e4, found.yy / 1e4) == approx((xx, yy), rel=0.01)


def test_an_angle_has_its_tabulated_centroid_and_principal_moments_and_twists_about_its_heel():
    angle = of("L 50x50x5")
    assert angle.centroid == approx((14.0 - 25, 14.0 - 25), abs=0.1)
    assert np.linalg.eigvalsh(angle.spread) / 1e4 == approx((4.55, 17.4), rel=0.01)
    assert angle.shear_centre == approx((-22.5, -22.5))


def test_a_channel_has_the_shear_centre_and_warping_constant_of_thin_wall_theory():
    h, b, t = 262, 76, 8
    channel = of("U 270x80x8")
    assert channel.shear_centre == approx((-36 - 3 * b**2 / (6 * b + h), 0), abs=1e-6)
    assert channel.warping_constant == approx(t * b**3 * h**2 / 12 * (3 * b + 2 * h) / (6 * b + h))
    assert channel.torsion_constant == approx((h + 2 * b) * t**3 / 3)


def test_an_i_section_warps_as_its_two_flanges_bend_and_shears_through_its_web():
    beam = of("I 300x120x8x12")
    assert beam.warping_constant == approx(12 * 120**3 * 288**2 / 24)
    assert beam.shear_areas == approx((5 / 6 * 2 * 120 * 12, 288 * 8), rel=0.04)


def test_solid_bars():
    assert of("RD 20").torsion_constant == approx(math.pi * 20**4 / 32)
    assert of("RD 20").xx == approx(math.pi * 20**4 / 64, rel=1e-3)
    assert of("FL 60x10").xx == approx(10 * 60**3 / 12)
    assert of("FL 60x10").torsion_constant == approx(0.299 * 60 * 10**3, rel=0.005)  # Timoshenko's table


def test_a_thin_square_tube_has_five_twelfths_of_its_area_in_shear():
    tube = of("SHS 200x2")
    assert tube.shear_areas == approx((5 / 12 * tube.area,) * 2, rel=0.03)
