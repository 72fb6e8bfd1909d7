"""The corner's limits follow its materials and its stock, and what cannot be judged does not pass."""

import math
from collections import defaultdict

import pytest

from underframe.assemblies.wishbone_corner import assemble, materials
from underframe.assemblies.wishbone_corner.checks import clevises, compliance, finite_elements, pins, ring_gear, rods
from underframe.assemblies.wishbone_corner.checks.worst import worst
from underframe.assemblies.wishbone_corner.forces import forces_in
from underframe.assemblies.wishbone_corner.ring_fit import greatest_pressure, interference_at, seat_pressure
from underframe.kinematics.linkage.solver import solve
from underframe.model.analyses.outcome import Outcome, Reading
from underframe.model.errors import InputError
from underframe.model.findings.records import Check, Method
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages
from underframe.suspension.corner import corner_of
from underframe.suspension.loads import cautions
from underframe.suspension.loads.cases import load_cases


def built(settings):
    p = load("wishbone-corner", {"travel.steps": 3} | settings).parameters
    corner = assemble(p)
    return p, corner, solve(corner.linkage)


def by_id(findings):
    return {each.id: each for each in findings if isinstance(each, Check)}


def checks(subject, settings):
    p, corner, sweep = built(settings)
    return by_id(subject.findings(p, corner, forces_in(p, corner, sweep, load_cases(p))))


def by_elements(settings, **stresses):
    readings = {name: Reading(value, 0.0) for name, value in ({"stress": 100, "throat": 100} | stresses).items()}
    outcomes = defaultdict(lambda: Outcome("", readings, unknowns=(1,)))
    return by_id(finite_elements.findings(*built(settings), outcomes))


@pytest.mark.parametrize(("spacing", "billet", "proof"), [(30, 60, 440), (35, 65, 420)])
def test_each_part_has_the_strength_of_the_plate_that_it_is_cut_from(spacing, billet, proof):
    """EN 485-2 gives 7075-T651 460 MPa up to 50 mm, 440 up to 60 and 420 up to 80."""
    _, corner, _ = built({"bearings.spacing": spacing})
    upright, clevis = corner["upright"].part, corner["upper-clevis"].part
    assert upright.height < 60
    assert upright.stock.endswith(f"× {billet}")
    assert (materials.own_yield(upright), materials.own_yield(clevis)) == (proof, 460)


@pytest.mark.parametrize(
    ("key", "name"),
    [
        ("wishbones.material", "7075-T651"),
        ("wishbones.material", "42CrMo4"),
        ("ring_gear.material", "brass"),
        ("ring_gear.material", "S235"),
        ("rocker.bush_material", "S355"),
    ],
)
def test_a_material_that_does_not_suit_its_part_is_refused(key, name):
    with pytest.raises(InputError, match=f"^{key}: "):
        built({key: name})


@pytest.mark.parametrize(
    ("name", "proof", "tensile", "weld_factor"),
    [("25CrMo4", 450, 650, 1.0), ("AISI 4130", 448, 621, 1.0), ("S235", 225, 360, 0.8)],
)
def test_a_weldment_is_no_stronger_than_its_weakest_stock(name, proof, tensile, weld_factor):
    """The cup is milled from a flat of over 20 mm."""
    found = by_elements({"wishbones.material": name}, toe=100, membrane=100)
    assert found["fe.lower_wishbone.stress"].limit == pytest.approx(proof / 1.1)
    assert found["fe.lower_wishbone.weld_throat_stress"].limit == pytest.approx(tensile / 3**0.5 / weld_factor / 1.25)


@pytest.mark.parametrize(("share", "factor"), [(0.3, 1.5), (0.8, 1.34), (1.0, 1.0), (1.2, 1.0)])
def test_only_bending_may_pass_yield_at_a_toe(share, factor):
    """A rectangle is a hinge where (N/Np)² + M/Mp = 1, and Mp is 1.5 times its elastic moment."""
    allowed = 450 / 1.1
    found = by_elements({}, toe=1.4 * allowed, membrane=share * allowed)
    assert found["fe.upper_wishbone.weld_toe_stress"].limit == pytest.approx(factor * allowed)
    assert found["fe.upper_wishbone.weld_membrane_stress"].status == ("pass" if share <= 1 else "fail")


def test_a_toe_whose_membrane_stress_is_unknown_may_not_pass_yield():
    found = by_elements({}, toe=500)
    assert [found[f"fe.lower_wishbone.weld_{name}_stress"].status for name in ("membrane", "toe")] == [
        "not_run",
        "fail",
    ]


def test_welded_cheeks_lose_their_temper():
    cheek = checks(pins, {"wishbones.welded_yield": 200})["joints.cheek"]
    assert (cheek.limit, cheek.status) == (pytest.approx(2 * 3 * (9 - 3) * 200 / math.sqrt(3)), "fail")


def test_a_bolt_is_tightened_no_more_than_its_spacers_seat_bears_and_then_settles():
    found = checks(pins, {})
    area = math.pi / 4 * (13**2 - 10**2)
    preload = 0.75 * 460 * area
    assert found["joints.spacer"].value == pytest.approx((preload + 4448) / area, rel=0.02)
    # An M10 with 29 mm of plain shank in a grip of 32, through 22 mm of ball and spacers; 3 + 2·4.5 + 6·2.5 µm.
    resilience = ((9 + 29) / 78.54 + (3 + 5) / 52.3) / 205e3 + 22 / (210e3 * area)
    clamp = found["joints.clamp"]
    assert (clamp.value, clamp.limit) == pytest.approx((4448 + 0.027 / resilience, preload / 1.7), rel=0.02)
    assert checks(pins, {"upright.material": "6082-T6"})["joints.clamp"].status == "fail"


def test_a_bush_bears_no_more_than_its_material():
    assert checks(pins, {"rocker.bush_pressure": 300})["rocker.bush_pressure"].limit == 150


def test_thin_cheeks_bend_under_a_load_along_the_bolt():
    """Two cheeks of 37 × 3 share 4448 N at 18.5 mm. The rest of the load adds a little."""
    check = checks(clevises, {"tabs.cheek": 3})["clevis.cheek_stress"]
    assert check.status == "fail"
    assert check.value == pytest.approx(4448 * 18.5 / 2 / (37 * 3**2 / 6), rel=0.1)


def test_a_rods_insert_is_judged_by_its_wall():
    insert = checks(rods, {"pushrod.tube": "CHS 16x1.5", "upright.material": "6082-T6"})["pushrod.insert"]
    assert insert.limit == pytest.approx(math.pi / 4 * (12.7**2 - 10**2) * 240 / 1.27)


def test_the_ring_gear_is_tightest_when_cold_unless_the_upright_is_steel():
    p, corner, _ = built({"ring_gear.cold": -30})
    assert greatest_pressure(p, corner) / seat_pressure(p, corner) == pytest.approx(1 + 76 * 11.9e-6 * 50 / 0.06)
    p, corner, _ = built({"upright.material": "S355"})
    assert interference_at(p, corner, 100) == 0.06


def test_what_carries_nothing_does_not_pass():
    assert "ring.key_pressure" not in checks(ring_gear, {"car.motor_torque": 0})
    unloaded = built({"compliance.vertical": 0, "compliance.lateral": 0})
    assert by_id(compliance.findings(*unloaded, Outcome("")))["links.elastic"].status == "not_run"


def test_a_joint_that_was_not_judged_is_not_hidden_by_one_that_passed():
    passed = Check.at_most("a", "", 1, 2, "N", Method("")).covering("first")
    [shown] = worst([Check.not_run("a", "", "why").covering("second"), passed])
    assert (shown.status, set(shown.covers)) == ("not_run", {"first", "second"})


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({}, None),
        ({"car.front_track": 1300}, "car.front_track"),
        ({"car.mass": 500}, "ride.sprung_mass"),
        ({"car.grip": 0.8}, "car.grip gives only"),
        ({"car.cornering": 0}, "Too little load"),
        ({"travel.bump": [0, 0]}, "travel.bump"),
        ({"ride.step_height": 0}, "ride.step_height"),
    ],
)
def test_keys_that_contradict_each_other_are_warned_of(settings, words):
    p = load("wishbone-corner", settings).parameters
    said = " ".join(each.text for each in cautions.findings(p, corner_of(p)))
    assert words in said if words else not said


def test_a_step_of_no_height_adds_no_load():
    cases = load_cases(load("wishbone-corner", {"ride.step_height": 0}).parameters)
    assert cases[4].fz == pytest.approx(cases[0].fz)


@pytest.mark.parametrize(("bump", "status"), [(25, "fail"), (12, "pass")])
def test_a_rocker_must_stay_short_of_dead_centre(bump, status):
    points = {
        "pushrod_outer": [-8, 454, 317],
        "pushrod_inner": [-8, 255, 467],
        "rocker_pivot": [-8, 215, 412],
        "damper_rocker": [-8, 209, 461],
        "damper_chassis": [-8, 140, 640],
    }
    settings = {f"hardpoints.{name}": at for name, at in points.items()} | {
        "hardpoints.pushrod_on": "upper",
        "travel.bump": [-25, bump],
        "travel.steps": 3,
    }
    result = Stages(load("wishbone-kinematics", settings)).by_hand()
    assert result.checks["kinematics.dead_centre"].status == status
    assert ["nears dead centre" in text for text in result.cautions] == [True] * (status == "pass")
    lower = Stages(load("wishbone-kinematics", settings | {"hardpoints.pushrod_on": "lower", "travel.bump": [0, 0]}))
    assert any('set hardpoints.pushrod_on = "upper"' in text for text in lower.by_hand().cautions)


def test_a_wishbones_wall_must_yield_before_it_buckles():
    check = checks(rods, {"wishbones.upper_tube": "CHS 25x0.4"})["wishbones.slenderness"]
    assert (check.value, check.limit, check.status) == (62.5, pytest.approx(45.98, rel=0.001), "fail")


def test_anti_dives_keys_say_what_they_need():
    result = Stages(load("wishbone-kinematics", {"wheel.cg_height": 300, "travel.steps": 3})).by_hand()
    assert result.cautions == ["wheel.cg_height has no effect without wheel.wheelbase."]
