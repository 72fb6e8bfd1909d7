"""Each formula against a published example or a closed form."""

import math

import numpy as np
import pytest

from underframe.model.geometry.contour import Contour, bulge_about, bulge_through, circle, rectangle
from underframe.model.parts.plate import Hole, Plate
from underframe.model.parts.spline_profile import shaft_profile
from underframe.model.parts.turned import Step, Turned
from underframe.model.parts.weldment import Weld
from underframe.standards.bolts import Bolt, thread
from underframe.standards.materials import material
from underframe.standards.splines import spline
from underframe.strength.beams import plates, shafts
from underframe.strength.beams.section_torsion import section_torsion
from underframe.strength.fatigue import endurance as fatigue
from underframe.strength.machine_elements import bolts, welds
from underframe.strength.machine_elements.splines import opening_force

STEEL = material("S355")


@pytest.mark.parametrize(
    ("share", "kt", "radius", "size", "stress", "safety"),
    [
        (fatigue.BENDING_ENDURANCE, 2, 200, 1.08, 124.6, 3.464),
        (fatigue.TORSION_ENDURANCE, 1.6, 200, 1.05, 612.2, 0.482),
        (fatigue.BENDING_ENDURANCE, 1, 30, 1, 48.33, 14.62),
        (fatigue.TORSION_ENDURANCE, 2, 30, 1, 269.7, 0.975),
    ],
)
def test_endurance_of_papez_2017(share, kt, radius, size, stress, safety):
    limit = fatigue.endurance_limit(share, 1730, fatigue.notch_factor(kt, radius, 4.257), 0.95, size)
    assert limit / stress == pytest.approx(safety, rel=0.002)


@pytest.mark.parametrize(("kt", "radius", "stress", "life"), [(1.6, 200, 1230.7, 200), (2, 30, 541.5, 1314)])
def test_bar_lives_of_papez_2017(kt, radius, stress, life):
    amplitude = 2 * fatigue.notch_factor(kt, radius, 4.257) * stress
    found = fatigue.low_cycle_life(amplitude, fatigue.ALLOY_STEEL, fatigue.threshold(1730, 1550), 45)
    assert found == pytest.approx(life, rel=0.002)


@pytest.mark.parametrize(
    ("amplitude", "factors", "life"),
    [(869.5, (2, 10), 562), (869.5, (1.1, 1.1), 6166), (135.6, (2, 10), 137_182), (135.6, (1.1, 1.1), math.inf)],
)
def test_arm_lives_of_papez_2017(amplitude, factors, life):
    """The last is printed as 8,166,337, but its amplitude is under the threshold."""
    found = fatigue.low_cycle_life(amplitude, fatigue.CARBON_STEEL, fatigue.threshold(490, 355), 45, *factors)
    assert found == pytest.approx(life, rel=0.002)


def test_neuber_constant_has_the_right_sign():
    assert fatigue.neuber_constant(1730) == pytest.approx(0.011, abs=0.001)
    assert fatigue.neuber_constant(2200) == 0


def test_a_cone_twists_as_its_closed_form():
    cone = Turned(name="cone", material=STEEL, outside=(Step(100, 20, 40),))
    assert shafts.flexibility(cone, 0, 100) == pytest.approx(32 * 100 / (3 * math.pi * 20) * (20**-3 - 40**-3))


def test_hollow_shaft():
    assert shafts.torsion_modulus(40, 20) == pytest.approx(11781, abs=1)
    assert shafts.bending_modulus(40, 20) == pytest.approx(5890, abs=1)


def test_shoulder_against_petersons_charts():
    assert shafts.shoulder_kt_torsion(20, 40, 2) == pytest.approx(1.44, rel=0.05)
    assert shafts.shoulder_kt_bending(20, 30, 2) == pytest.approx(1.68, rel=0.05)


def test_torsion_of_a_circle_and_a_square():
    assert section_torsion(circle(20), per_edge=100).modulus == pytest.approx(math.pi * 20**3 / 16, rel=0.001)
    square = section_torsion(rectangle(10, 10), repeats=4)
    assert (square.constant, square.modulus) == pytest.approx((1406, 208.2), rel=0.002)
    assert plates.torsion_constant(40, 10) == pytest.approx(section_torsion(rectangle(40, 10)).constant, rel=0.005)


def test_torsion_of_a_grooved_shaft():
    """Weber's shaft of radius a with a groove of radius b: τ = G·θ·(2a − b)."""
    a, b = 10, 2
    x = b * b / (2 * a)
    top, bottom = (x, math.sqrt(b * b - x * x)), (x, -math.sqrt(b * b - x * x))
    shape = Contour(((*bottom, bulge_through(bottom, (2 * a, 0), top)), (*top, bulge_about((0, 0), top, bottom))))
    found = section_torsion(shape, per_edge=300)
    assert found.constant / found.modulus == pytest.approx(2 * a - b, rel=0.003)


def test_the_spline_section_has_settled():
    coarse, fine = (section_torsion(shaft_profile(spline(50, 2)), 24, count).modulus for count in (32, 64))
    assert coarse == pytest.approx(fine, rel=0.01)


def test_plate_sections_leave_out_holes():
    plate = Plate(name="p", material=STEEL, outline=rectangle(400, 60, x=200), thickness=10, holes=(Hole(390, 0, 10),))
    cut = plates.sections(plate, 390, 390, count=1)
    assert (cut.area[0], cut.modulus[0], cut.flat_modulus[0]) == pytest.approx(
        (500, 10 * (60**3 - 10**3) / 360, 50 * 100 / 6), rel=0.001
    )
    compliance = plates.flat_compliance(plates.sections(plate, 0, 300), 300, 210000)
    assert compliance == pytest.approx(300**3 / (3 * 210000 * 5000), rel=0.001)


def test_tipping_load():
    # By hand: E·Iz = 1.68e9 and G·It = 2.509e9 N·mm².
    assert plates.tipping_load(100, 10, 1000, 201600, 80330) == pytest.approx(8239, rel=0.002)


def test_two_parallel_welds_in_bending():
    weld = Weld("w", ("a", "b"), 5, (((0, -4, -50), (0, -4, 50)), ((0, 4, -50), (0, 4, 50))))
    bending, shear = 1000 * 200 / (2 * 5 * 100**2 / 6), 1000 / (2 * 5 * 100)
    assert welds.throat_stress([weld], (0, 0, 1000), (200, 0, 0))[0] == pytest.approx(math.hypot(bending, shear))


def test_a_ring_weld_in_torsion():
    run = tuple((40 * math.cos(t), 40 * math.sin(t), 0) for t in np.linspace(0, math.tau, 361))
    area = 4 * math.tau * 40
    stress = welds.throat_stress([Weld("w", ("a", "b"), 4, (run,))], (0, 1000, 0), (500, 0, 0))[0]
    assert stress == pytest.approx(1000 * 500 / (40 * area) + 1000 / area, rel=0.001)


def test_one_bead_is_a_hinge():
    weld = Weld("w", ("a", "b"), 5, (((0, 0, -50), (0, 0, 50)),))
    assert welds.throat_stress([weld], (0, 10, 0), (100, 0, 0))[0] == math.inf


def test_resistances_of_en_1993():
    m16, m20 = (Bolt(thread(size), 60) for size in ("M16", "M20"))
    assert (bolts.shear_resistance(m16), bolts.shear_resistance(m20)) == pytest.approx((60_300, 94_100), rel=0.003)
    assert bolts.tension_resistance(m20) == pytest.approx(141_000, rel=0.003)
    assert welds.throat_strength(360, 0.8) == pytest.approx(207.8, abs=0.1)


def test_bolt_group():
    corners = [(x, y) for x in (-40, 40) for y in (-30, 30)]
    assert bolts.group_shear(corners, (0, 4000), (100, 0))[0] == pytest.approx(math.hypot(1200, 1600 + 1000))


def test_a_slit_hub_opens_as_a_pressed_ring():
    """With hinge and bolt both in the wall, the bolt takes the hoop force p·r of a thin ring."""
    per_length = 2 * 1e6 / 48 * math.tan(math.radians(30)) / (math.pi * 48)
    assert opening_force(spline(50, 2), 1e6, 30, 30).value == pytest.approx(per_length * 24)
