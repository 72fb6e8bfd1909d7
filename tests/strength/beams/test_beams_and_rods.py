"""Shafts and bent tubes, against the handbook's closed forms."""

import math

import pytest

from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Step, Turned
from underframe.standards.materials import material
from underframe.standards.stock import section
from underframe.strength.beams.bent_tubes import Rod, Strains, bend_flexibility
from underframe.strength.beams.shaft_bending import Load, plain_beam, turned_beam
from underframe.strength.beams.shafts import area, polar_moment, shear_area

STEEL = material("S355")
E, G = STEEL.elastic_modulus, STEEL.shear_modulus
BENDING_ALONE = Strains(False, False, False)


def test_a_plain_beam_under_a_spread_load_and_a_couple():
    beam, stiffness = plain_beam(40, 500, STEEL), E * polar_moment(40) / 2
    assert beam.deflection([Load(250, 1000, length=500)], 250) == pytest.approx(
        5e3 * 500**3 / 384 / stiffness, rel=1e-5
    )
    assert beam.slope([Load(500, 0, 1e5)], 500) == pytest.approx(1e5 * 500 / 3 / stiffness, rel=1e-5)


def test_an_overhung_stepped_shaft_with_shear():
    beam = turned_beam(Turned(name="s", material=STEEL, outside=(Step(300, 50), Step(100, 30))), (0, 300))
    bending = 2 * 100**2 / (3 * E) * (300 / polar_moment(50) + 100 / polar_moment(30))
    shearing = (300 / 9 / area(50) + 100 / area(30)) / (G * 7.8 / 8.8)
    assert beam.deflection([Load(400, 1)], 400) == pytest.approx(bending + shearing, rel=1e-5)
    assert shear_area(100, 99.9) / area(100, 99.9) == pytest.approx(2.6 / 4.9, rel=1e-4)


def rod(*path, radius=0.0):
    return Rod(Tube(name="t", material=STEEL, section=section("CHS 20x1"), path=path, bend_radius=radius))


def test_a_built_in_beam():
    beam = rod((0, 0, 0), (1000, 0, 0))
    found = beam.loaded(len(beam.nodes) // 2, (0, 0, 100), Strains(shear=False))
    assert found.deflection == pytest.approx(100 * 1000**3 / (96 * E * polar_moment(20, 18)), rel=1e-4)
    assert abs(found.moments[0, 1]) == pytest.approx(100 * 1000 / 8, rel=1e-4)


def test_a_built_in_semicircle_in_and_out_of_its_plane():
    r, stiffness = 400, E * polar_moment(20, 18) / 2
    arch = rod((0, r + 0.002, -0.002), (0, r + 0.002, r), (0, -r - 0.002, r), (0, -r - 0.002, -0.002), radius=r)
    crown = len(arch.nodes) // 2
    found = arch.loaded(crown, (0, 0, -1), BENDING_ALONE)
    assert -found.normal[crown] == pytest.approx((4 - math.pi) / (math.pi**2 - 8), rel=1e-3)
    assert found.deflection == pytest.approx(0.01166 * r**3 / stiffness, rel=2e-3)
    # Out of its plane the crown's moment is F·R/π, whatever the torsional stiffness.
    found = arch.loaded(crown, (1, 0, 0), BENDING_ALONE)
    assert abs(found.moments[crown, 2]) == pytest.approx(r / math.pi, rel=1e-3)
    bending, torsion = math.pi / 4 - 1 / math.pi, 3 * math.pi / 4 - 2 - 1 / math.pi
    assert found.deflection == pytest.approx(r**3 / 2 * (bending + torsion * E / (2 * G)) / stiffness, rel=2e-3)


def test_a_long_bend_is_as_soft_as_von_karman_has_it():
    r = 400.0
    arch = rod((0, r + 1, -1), (0, r + 1, r), (0, -r - 1, r), (0, -r - 1, -1), radius=r)
    soft, stiff = (arch.loaded(len(arch.nodes) // 2, (0, 0, -1), Strains(False, False, each)) for each in (True, False))
    assert soft.deflection / stiff.deflection - 1 == pytest.approx(bend_flexibility(arch.characteristic) - 1, rel=0.05)
    assert bend_flexibility(0.5) == pytest.approx(1.65 / 0.5, rel=0.07)  # ASME B31.3
