"""A U-shaped bar, its bushes and a joggle, each against a closed form."""

import math

import numpy as np
import pytest

import underframe as uf
from underframe.export.drawing.parts.spring_bars import spring_bar_content
from underframe.model.keys.shop import Shop
from underframe.provisional import axles
from underframe.solids.solid import volume_of
from underframe.strength.spring_bars.sections import stresses
from validation.axle_bar import sharp_cornered_rate

RUBBER = axles.ELASTOMERS["rubber"]


def bar(diameter, bend_radius, bore=0, splay=50):
    eye = axles.Eye(bore=1.4 * diameter, diameter=2 * diameter, width=1.6 * diameter)
    sizes = {"diameter": diameter, "bore": bore, "bend_radius": bend_radius, "splay": splay}
    return axles.u_bar("bar", uf.material("52CrMoV4"), span=1000, arm_length=300, eye=eye, **sizes)


@pytest.mark.parametrize(("splay", "spacing"), [(50, 700), (0, 900), (120, 400)])
def test_a_wire_with_tiny_bends_has_the_rate_of_sharp_corners(splay, spacing):
    closed = sharp_cornered_rate(2, span=1000, arm_length=300, splay=splay, bush_spacing=spacing)
    assert axles.PureRoll(bar(2, 2.5, splay=splay), spacing).rate == pytest.approx(closed, rel=0.003)


@pytest.mark.parametrize("index", [4, 6, 10])
def test_a_ring_under_a_force_at_its_centre_has_a_coil_springs_stress(index):
    """Bergsträsser's factor, as in EN 13906-1."""
    radius = index * 30 / 2
    found = stresses(bar(30, radius), np.array([True]), np.array([[0, 0, 1.0]]), np.array([[-radius, 0, 0]]))
    nominal = 16 * radius / (math.pi * 30**3)
    factor = np.linalg.norm(found, axis=-1).max() / math.sqrt(3) / nominal
    assert factor == pytest.approx((index + 0.5) / (index - 0.75), rel=0.015)


def test_the_blank_has_the_volume_of_the_forged_bar():
    forged = bar(30, 45)
    assert volume_of(forged) == pytest.approx(forged.cut_length * math.pi * 15**2, rel=0.005)


def test_the_sheet_has_the_bends_the_length_and_the_strength():
    arm = math.hypot(300, 50)
    angle = math.atan2(300, 50)
    developed = 2 * arm + 900 + 2 * 45 * (angle - 2 * math.tan(angle / 2))
    text = repr(spring_bar_content(bar(30, 45)).tables)
    for expected in (f"{developed:.1f}", f"{math.degrees(angle):.1f}°", "1450 MPa", "1300 MPa"):
        assert expected in text


def test_a_bush_tends_to_the_long_and_the_short_one_of_adkins_and_gent():
    inner, outer = 20, 26
    squares = outer**2 + inner**2
    logarithm = math.log(outer / inner)
    long = 4 * math.pi * squares / (squares * logarithm - (outer**2 - inner**2))
    short = 80 * math.pi * squares / (25 * squares * logarithm - 9 * (outer**2 - inner**2))
    for length, factor in ((1e5, long), (0.1, short)):
        found = axles.Rubber(RUBBER, bore=2 * inner, thickness=outer - inner, length=length).radial_stiffness
        assert found == pytest.approx(factor * RUBBER.shear_modulus * length, rel=0.03)


def test_a_thin_bush_twists_in_simple_shear():
    thin = axles.Rubber(RUBBER, bore=200, thickness=1, length=50)
    assert thin.torsional_stiffness == pytest.approx(RUBBER.shear_modulus * math.tau * 100.5**3 * 50, rel=0.001)
    assert math.radians(thin.most_twist) * 100 == pytest.approx(RUBBER.shear_strain, rel=0.02)


@pytest.mark.parametrize("offset", [12, 70, -45])
def test_a_joggle_steps_a_plate_by_its_offset(offset):
    steel = uf.material("S355")
    step = axles.joggle(offset, steel, 10, Shop())
    bends = step.bends(top=0, width=100)
    plate = uf.Plate(
        name="z", material=steel, outline=uf.rectangle(100, 600), thickness=10, bends=bends, anchor=(0, 100)
    )
    assert plate.formed((0, -step.flat_length - 50)) == pytest.approx((0, -step.height - 50, offset))
