"""Tubes, open sections and turned bars against the closed forms of beams."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import underframe as uf
from tests.joining.simple_parts import STEEL, plate, tube
from tests.strength.members.loaded import E, G, held_at, judged, push, step, verdict
from underframe.model.parts.turned import Keyway
from underframe.strength.members.sections import properties_of

ROOT = (0, 0, 0)


def cantilever(part, length, **load):
    return judged(part, held_at(ROOT, push("load", (length, 0, 0), **load)))


@pytest.mark.parametrize(
    ("section", "modulus"), [("RHS 100x50x4", 26.8e3), ("CHS 60.3x4", 9.34e3), ("FL 60x10", 6e3), ("RD 30", 2651)]
)
def test_a_cantilever_has_its_moment_over_the_tabulated_modulus(section, modulus):
    check = cantilever(tube(section=section, length=1000), 1000, force=(0, 0, -500))["stress"]
    assert check.value == approx(500 * 1000 / modulus, rel=0.01)
    assert (check.limit, check.covers) == (345 if section == "RD 30" else 355, ("tube",))


def test_a_simply_supported_beam_is_worst_under_its_load():
    supports = [push("hold", ROOT, (0, 0, 700)), push("hold", (1000, 0, 0), (0, 0, 300))]
    check = judged(tube(section="RHS 100x50x4", length=1000), [push("load", (300, 0, 0), (0, 0, -1000)), *supports])
    assert check["stress"].value == approx(700 * 300 / 26.8e3, rel=0.02)
    assert "300 mm from its start" in check["stress"].method.remark


def test_pull_and_bending_add_on_the_same_side_as_an_eccentric_force():
    pushes = held_at(ROOT, push("load", (300, 0, 30), (6000, 0, 0)))
    check = judged(tube(section="FL 60x10"), pushes)["stress"]
    assert check.value == approx(4 * 6000 / 600)
    assert ", 30)" in check.method.remark


@pytest.mark.parametrize(("section", "modulus"), [("SHS 40x3", 7.07e3), ("CHS 60.3x4", 18.7e3), ("FL 60x10", 1794)])
def test_torsion_has_the_tabulated_modulus(section, modulus):
    check = cantilever(tube(section=section), 300, moment=(1e5, 0, 0))["stress"]
    assert check.value == approx(math.sqrt(3) * 1e5 / modulus, rel=0.02)


def test_a_stub_of_thin_tube_fails_by_twice_the_mean_shear():
    part = tube(section="CHS 100x2", length=10)
    check = cantilever(part, 10, force=(0, 0, 1e4))["stress"]
    assert check.value == approx(math.sqrt(3) * 2 * 1e4 / part.section.area, rel=0.01)


def test_an_angle_bends_about_its_principal_axes():
    part = tube(section="L 50x50x5")
    found = properties_of(part)
    x, y = (np.array(part.contour().points()) - found.centroid).T
    unsymmetric = np.abs(found.yy * y - found.xy * x).max() / (found.xx * found.yy - found.xy**2)
    assert cantilever(part, 300, moment=(0, 1e5, 0))["stress"].value == approx(1e5 * unsymmetric, rel=0.01)


@pytest.mark.parametrize("length", [500, 1000, 4000])
def test_a_channel_between_two_holds_has_the_bimoment_of_the_closed_form(length):
    """Roark's table 10.3: both ends fixed, a torque in the middle. The toe's ω is from thin-wall theory."""
    h, b, t, torque = 262, 76, 8, 1e6
    warping = t * b**3 * h**2 / 12 * (3 * b + 2 * h) / (6 * b + h)
    decay = math.sqrt(E * warping / (G * (h + 2 * b) * t**3 / 3))
    bimoment = torque * decay / 2 * math.tanh(length / (4 * decay))
    at_the_toe = h / 2 * (b - 3 * b**2 / (6 * b + h))
    ends = [push("hold", (x, 0, 0), moment=(-torque / 2, 0, 0)) for x in (0, length)]
    twist = push("load", (length / 2, 0, 0), moment=(torque, 0, 0))
    check = judged(tube(section="U 270x80x8", length=length), [twist, *ends])["stress"]
    assert check.value == approx(bimoment * at_the_toe / warping, rel=0.005)


def test_a_channel_twists_unless_it_is_loaded_through_its_shear_centre():
    part = tube(section="U 100x50x5", length=1000)
    found = properties_of(part)

    def stress(y):
        return judged(part, held_at(ROOT, push("load", (1000, y, 0), (0, 0, -1000))))["stress"].value

    assert stress(found.shear_centre[0]) == approx(1e6 * 50 / found.xx, rel=0.02)
    assert stress(0) > 1.5 * stress(found.shear_centre[0])


def test_an_i_beams_warping_adds_to_sideways_bending_in_the_flange_that_is_pushed():
    part = tube(section="I 300x120x8x12", length=200)
    check = judged(part, held_at(ROOT, push("load", (200, 0, 144), (0, 1e4, 0))))["stress"]
    assert check.value == approx(1e4 * 200 / (12 * 120**2 / 6), rel=0.02)
    assert ", 150)" in check.method.remark or ", 138)" in check.method.remark


def test_a_hole_takes_its_width_from_the_section():
    part = tube(section="FL 60x10", holes=(uf.Drilling((150, 5, 0), (0, -1, 0), 20),))
    assert cantilever(part, 300, force=(1e4, 0, 0))["stress"].value == approx(1e4 / 400, rel=0.02)
    box = tube(section="SHS 40x3", holes=(uf.Drilling((150, 0, 20), (0, 0, -1), 12),))
    net = properties_of(box).xx - 2 * 12 * 3 * 18.5**2
    assert cantilever(box, 300, moment=(0, 1e5, 0))["stress"].value == approx(1e5 * 20 / net, rel=0.02)


def test_a_bent_tube_is_twisted_by_a_force_on_its_other_leg():
    path = (ROOT, (600, 0, 0), (600, 300, 0))
    part = uf.Tube(name="tube", material=STEEL, section=uf.section("RD 30"), path=path, bend_radius=60)
    check = judged(part, held_at(ROOT, push("load", path[-1], (0, 0, 500))))["stress"]
    assert check.value == approx(500 * math.sqrt(600**2 + 0.75 * 300**2) / 2651, rel=0.005)


def test_a_thin_tube_is_weaker_in_its_bend_by_the_index_b2():
    path = (ROOT, (600, 0, 0), (600, 300, 0))
    part = uf.Tube(name="tube", material=STEEL, section=uf.section("CHS 60x2"), path=path, bend_radius=100)
    check = judged(part, held_at(ROOT, push("load", path[-1], moment=(0, 0, 1e5))))["stress"]
    modulus = math.pi * (60**4 - 56**4) / (32 * 60)
    assert check.value == approx(1e5 / modulus * 1.3 / (2 * 100 / 29**2) ** (2 / 3), rel=0.005)


def test_a_strut_follows_curve_c_from_eulers_load():
    """At a slenderness of 1, curve c gives 0.540."""
    part = tube(section="RD 16")
    length = math.pi * math.sqrt(E / 355) * 4
    part = replace(part, path=(ROOT, (length, 0, 0)))
    ends = [push("hold", ROOT, (1e4, 0, 0)), push("hold", (length, 0, 0), (-1e4, 0, 0))]
    assert judged(part, ends)["buckling"].utilisation == approx(1e4 / (0.540 * part.section.area * 355), rel=0.003)
    mast = cantilever(part, length, force=(-1e3, 0, 0))["buckling"]
    assert step(mast, "Ncr") == approx(math.pi**2 * E * (math.pi * 16**4 / 64) / (2 * length) ** 2, rel=0.002)
    assert "buckling" not in cantilever(part, length, force=(1e4, 0, 0))


def test_a_slender_i_beam_tips_below_its_elastic_moment():
    part = tube(section="I 300x120x8x12", length=8000)
    found = properties_of(part)
    euler = math.pi**2 * E * found.yy / 8000**2
    critical = math.sqrt(euler * (G * found.torsion_constant + math.pi**2 * E * found.warping_constant / 8000**2))
    ends = [push("hold", ROOT, moment=(0, critical, 0)), push("hold", (8000, 0, 0), moment=(0, -critical, 0))]
    checks = judged(part, ends)
    assert checks["stress"].status == "pass"
    assert 1 < checks["buckling"].utilisation < 2


def test_a_slender_wall_is_reduced_by_winters_curve_in_compression_only():
    part = tube(section="SHS 200x3")
    slenderness = (200 - 9) / 3 / (28.4 * math.sqrt(235 / 355) * 2)
    share = (slenderness - 0.22) / slenderness**2
    assert cantilever(part, 300, force=(-1e4, 0, 0))["stress"].limit == approx(355 * share, rel=0.002)
    assert cantilever(part, 300, force=(1e4, 0, 0))["stress"].limit == 355


def test_a_round_wall_that_is_too_thin_is_not_passed():
    check = cantilever(tube(section="CHS 200x2"), 300, force=(0, 0, 1))["shell"]
    assert check.status == "not_run"
    assert "d/t = 100" in check.method.formula


def test_a_very_thin_round_tube_buckles_in_torsion_at_two_thirds_of_timoshenkos_stress():
    """Theory of Elastic Stability, 1961, for a long tube; and Bredt's stress."""
    check = cantilever(tube(section="CHS 300x1"), 300, moment=(1e6, 0, 0))["shell"]
    critical = 210_000 * (1 / 149.5) ** 1.5 / (3 * math.sqrt(2) * (1 - 0.3**2) ** 0.75)
    assert check.value == approx(1e6 / (2 * math.pi * 149.5**2), rel=0.01)
    assert check.limit == approx(0.65 * critical, rel=0.02)


def test_forces_that_were_not_found_leave_the_member_not_run():
    assert cantilever(tube(), 300, force=(0, 0, math.nan))["stress"].status == "not_run"


def welded_arm(material="S355", **load):
    a = uf.Assembling("arm")
    metal = uf.material(material)
    wall = a.given("wall", replace(plate("wall"), material=metal))
    arm = a.add(
        "arm", replace(tube(section="RHS 100x50x4", length=1000), material=metal), own="start", on=wall["front"]
    )
    a.weld("root", arm, wall, throat=4)
    a.load("load", arm["end"], **load)
    return verdict(a)


def test_aluminium_is_judged_by_what_is_left_beside_its_weld():
    checks = welded_arm("6082-T6", force=(0, 4000, 0))
    assert checks["arm.softened"].value == approx(4e6 / 26.8e3, rel=0.01)
    assert checks["arm.softened"].limit == approx(0.48 * checks["arm.stress"].limit)
    assert (checks["arm.stress"].status, checks["arm.softened"].status) == ("pass", "fail")
    assert "arm.softened" not in welded_arm(force=(0, 4000, 0))


def test_fatigue_at_a_toe_is_miners_sum_on_its_class():
    checks = welded_arm(force=(0, 1000, 0), cycles=1e6, reverses=True)
    span = 2 * 1e6 / 26.8e3
    assert checks["arm.fatigue"].value == approx(1e6 / (2e6 * (80 / 1.35 / span) ** 3), rel=0.03)
    assert "arm.fatigue" not in welded_arm(force=(0, 1000, 0))


def turned(*steps, **more):
    return uf.Turned(name="stub", material=STEEL, outside=steps, **more)


def test_a_turned_stub_is_worst_at_its_shoulder():
    check = cantilever(turned(uf.Step(30, 40), uf.Step(70, 20)), 100, force=(0, 1000, 0))["stress"]
    assert check.value == approx(1000 * 70 / (math.pi * 20**3 / 32), rel=0.002)


def test_what_cannot_be_judged_gives_nothing():
    pushes = held_at(ROOT, push("load", (30, 0, 0), (0, 1000, 0)))
    disc = turned(uf.Step(25, 30), uf.Step(5, 160))
    keyed = turned(uf.Step(60, 30), keyways=(Keyway(10, 30, 8, 4),))
    pocketed = uf.Milled(
        name="block", material=STEEL, outline=uf.rectangle(80, 60), height=20, cuts=(uf.Pocket(uf.circle(20), 5),)
    )
    for part in (disc, keyed, pocketed, uf.Shaped(name="shaped", material=STEEL, shape=lambda: None)):
        assert judged(part, pushes) == {}
    assert judged(turned(uf.Step(60, 30)), pushes, given=True) == {}
