"""The worked joints of EN 1993-1-8, and the T-stubs of Gödrich 2015, as formulas."""

import math

import numpy as np
import pytest

from underframe.model.findings.formula import OutOfRange, working
from underframe.standards.bolts import Bolt, thread
from underframe.strength.connections.bolts import bolt_formulas as formulas
from underframe.strength.connections.bolts import t_stub
from underframe.strength.connections.welds import weld_formulas
from underframe.strength.machine_elements.bolted_joints import embedding

M16 = Bolt(thread("M16"), 40, "10.9")
M24 = Bolt(thread("M24"), 100, "8.8")


def near(expected):
    return pytest.approx(expected, rel=0.004)


def bearing(*, end=None, pitch=None, edge=30, **more):
    factors = {
        "edge": formulas.edge_factor(hole=18, edge=edge, gauge=None),
        "end": formulas.end_factor(M16, hole=18, tensile=470, end=end, pitch=pitch),
    }
    return formulas.bearing_resistance(M16, **factors, tensile=470, thickness=8, **more)


def test_the_lap_splice():
    assert formulas.shear_resistance(M16).value == near(62_800)
    assert bearing(end=40).value == near(89_100)
    assert bearing(pitch=60).value == near(103_600)
    assert formulas.slip_resistance(109_900, 0.3).value == near(26_400)
    assert formulas.net_section_resistance((60 - 18) * 8, 470).value == near(113_700)


def test_a_single_row_in_a_single_lap_is_capped():
    assert bearing(end=60, can_tilt=True).value == near(1.5 * 470 * 16 * 8 / 1.25)


def test_a_hole_too_near_an_edge_is_out_of_range():
    with pytest.raises(OutOfRange, match=r"e1 = 20 mm, but the rule needs at least 1\.2·d0 = 21\.6"):
        bearing(end=20)


def test_a_formula_prints_its_working():
    assert "Fv,Rd = αv·fub·As/γM2 = 62 667 N" in str(working(formulas.shear_resistance(M16)))


def test_a_shank_packing_and_a_long_joint():
    assert formulas.shear_resistance(M16, in_thread=False).value == near(0.6 * 1000 * 201.06 / 1.25)
    assert [formulas.packing_factor(M16, each).value for each in (5, 20)] == near([1, 144 / 188])
    assert [formulas.long_joint_factor(M16, each).value for each in (240, 640, 2000)] == near([1, 0.875, 0.75])


def test_the_bolt_group():
    arms = np.array([(x, y) for x in (-50, 50) for y in (-50, 0, 50)])
    shear = formulas.shared_shear(arms, np.array([[0, 60e3]]), np.array([60e3 * 200]))
    assert np.linalg.norm(shear, axis=2).max() == near(41_620)


def test_the_weld_group():
    assert weld_formulas.throat_stress(862.0, 5).value == near(172.4)
    assert weld_formulas.throat_strength(470, 0.9).value == near(241.2)


@pytest.mark.parametrize("moment", [None, 300.0])
def test_the_throat_that_is_needed_is_just_used_up(moment):
    needed = weld_formulas.throat_needed(862.0, 241.2, moment).value
    assert weld_formulas.throat_stress(862.0, needed, moment).value == pytest.approx(241.2)


@pytest.mark.parametrize(
    ("roughness", "in_tension", "in_shear"), [(6.3, 9.5, 11), (25, 11, 14.5), (100, 14, 19.5)], ids=str
)
def test_embedding_of_two_plates_between_head_and_nut(roughness, in_tension, in_shear):
    assert 1000 * embedding(2, 1, roughness, in_shear=False) == pytest.approx(in_tension)
    assert 1000 * embedding(2, 1, roughness) == pytest.approx(in_shear)


@pytest.mark.parametrize(
    ("thickness", "throat", "method_1", "method_2", "mode_2", "published"),
    [
        (20, 10, 153.6, 175.0, 249.8, 174),
        (30, 13.5, 369.6, 423.7, 304.9, 305),
        (50, 13.5, 1026.6, 1176.9, 455.6, 407),
    ],
)
def test_the_t_stubs(thickness, throat, method_1, method_2, mode_2, published):
    lever = (165 - 20) / 2 - 0.8 * math.sqrt(2) * throat
    stub = t_stub.Stub(lever, 67.5, contact=67.5, room=(50, 50), thickness=thickness, proof=235, washer=39.55)
    bolt = formulas.tension_resistance(M24)
    moment = 100 * thickness**2 * 235 / 4
    found = (t_stub.flange_yields(moment, lever, 67.5), stub.mode_1, stub.mode_2(bolt))
    assert [2 * each.value / 1000 for each in found] == near([method_1, method_2, mode_2])
    assert 2 * stub.resistance(bolt).value / 1000 == pytest.approx(published, rel=0.01)


@pytest.mark.parametrize(
    ("room", "straight", "circular"),
    [
        ((500, 500), 4 * 20 + 1.25 * 80, 2 * math.pi * 20),  # alone
        ((25, 500), 2 * 20 + 0.625 * 80 + 25, math.pi * 20 + 2 * 25),  # at an end, e1 = 25
        ((30, 500), 2 * 20 + 0.625 * 80 + 0.5 * 60, math.pi * 20 + 60),  # last of a group, p = 60
        ((30, 30), 60, 2 * 60),  # inside a group
    ],
)
def test_effective_lengths_are_those_of_table_6_4(room, straight, circular):
    assert t_stub.straight_length(20, 80, *room).value == near(straight)
    assert t_stub.least_length(20, 1000, *room).value == near(circular)


def test_elastic_prying_is_that_of_a_propped_beam():
    """By beam elements: the root is pulled and kept level, the bolt is a spring, and the edge is a prop."""
    lever, edge, bending, spring = 40.0, 30.0, 3e9, 5e5
    stiffness = np.zeros((6, 6))
    for first, n in ((0, lever), (2, edge)):
        rows = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
        stiffness[first : first + 4, first : first + 4] += bending / n**3 * np.outer(*[[1, n, 1, n]] * 2) * rows
    stiffness[2, 2] += spring
    free = [0, 2, 3, 5]
    moves = np.linalg.solve(stiffness[np.ix_(free, free)], [1, 0, 0, 0])
    assert t_stub.elastic_prying(lever, edge, bending / spring).value == pytest.approx(spring * moves[1] - 1)
