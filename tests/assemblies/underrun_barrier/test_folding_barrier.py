"""The folding barrier's parts, connections and rules, without finite elements. The figures are ours."""

import json
import math
import re
from pathlib import Path

import pytest
import shapely

import underframe
from tests.any_parameters import assert_refusals_name_a_key, assert_valid_and_fitting, seeds
from tests.assemblies.underrun_barrier.folding import by_hand, evaluated, failing
from tests.export.drawing.completeness import keys_that_show
from underframe.assemblies.underrun_barrier.checks import tow_bar
from underframe.assemblies.underrun_barrier.keys import KeepOut, Regulation
from underframe.assemblies.underrun_barrier.layout import layout_of
from underframe.export.results import results_json
from underframe.model.findings.records import Caution, Check, Listing
from underframe.provisional import r58
from underframe.run.inputs.loading import load
from underframe.solids.solid import mass_of
from underframe.underrun.folding import folding_of, swing_check
from underframe.underrun.own_limits import limit_findings

EXAMPLES = Path(__file__).parents[3] / "examples"


def demands(p):
    return r58.demands(p, setback=250, clearance=490, support_y=517, half_length=1152)


@pytest.fixture(scope="module")
def shipped():
    return underframe.check("underrun-barrier", quick=True)


def test_the_shipped_barrier_passes_but_for_the_elements_and_nothing_is_left_unchecked(shipped):
    assert {check.status for check in shipped.checks.values() if not check.left_out} == {"pass"}
    assert not (shipped.unchecked.parts or shipped.unchecked.welds or shipped.unchecked.bolts)


def test_its_results_list_every_connection_with_its_checks(shipped):
    connections = json.loads(results_json(shipped))["connections"]
    kinds = [each["kind"] for each in connections]
    assert {kind: kinds.count(kind) for kind in kinds} == {"weld": 16, "spigot": 4, "bolts": 2, "pin": 4, "stop": 2}
    assert all(each["checks"] for each in connections)


def test_the_mass_that_swings_is_that_of_the_solids(shipped):
    body = shipped.assembly["cross-member"].part
    assert shipped.values["body.mass"].value == pytest.approx(mass_of(body), rel=0.002)


def test_a_lifted_mass_takes_its_moment_and_its_pivots_friction():
    level = r58.Lifted(mass=50, centre=-400j, grip=-800j, friction_radius=0)
    assert level.forces([0, 30, 90]) == pytest.approx([0, 50 * 9.81 / 4, 50 * 9.81 / 2], abs=0.1)
    rubbing = r58.Lifted(mass=50, centre=-400j, grip=-800j, friction_radius=2)
    assert rubbing.forces([90]) == pytest.approx(50 * 9.81 / 2 * (1 + 2 / 800), rel=1e-3)


def test_the_pivot_moves_forward_until_the_barrier_is_light_enough():
    usual = layout_of(load("underrun-barrier", {"regulation.handling_force": 1000}).parameters)
    lighter = layout_of(load("underrun-barrier").parameters)
    assert lighter.at.reach > usual.at.reach
    assert lighter.hinge.swing < usual.hinge.swing


@pytest.mark.parametrize("example", ["barrier-7.5t.toml", "barrier-40t.toml"])
def test_the_examples_are_strong_enough_by_hand(example):
    assert failing(by_hand(EXAMPLES / example).findings) == set()


def test_each_rule_can_fail():
    found = evaluated(
        {
            "cross_member": {"section": "RHS 110x120x8", "ground_clearance": 510, "setback": 310, "narrower": 101},
            "cross_member.cap_radius": 2,
            "regulation": {"outer_point": 330, "inner_spacing": 690},
            "arms.swing": 45,
            "vehicle.departure_angle": 40,
            "keep_out.eye": [600, 200, 900],
            "zones.tank": {"corner": [200, -50, 400], "opposite": [500, 50, 700]},
        }
    )
    rules = "section_height ground_clearance test_height distance width_short end_radius outer_point inner_spacing"
    expected = {f"r58.{rule}" for rule in (*rules.split(), "handling_force")}
    expected |= {f"keep_out.{rule}" for rule in ("departure_angle", "recovery_eyes", "tow_bar", "zones.tank")}
    assert failing(found) == expected


def test_the_swing_is_followed_between_its_ends(shipped):
    """A bar across the vehicle, where the cross-member's middle is half-way up."""
    folding = folding_of(shipped.assembly)
    x, _, z = shipped.assembly.components["cross-member"]["start"].origin
    half_way = folding.turned(shapely.Point(x, z), folding.swing / 2)
    bar = r58.Prism(half_way.buffer(5), right=-100, left=100)
    assert swing_check(folding, [("bar", bar)]).status == "fail"
    assert shipped.checks["swing.clearance"].value == pytest.approx((20 - 16) / 2)


@pytest.mark.parametrize("height", [730, 850])
def test_on_a_low_frame_the_stop_moves_ahead_of_the_lock_hole(height):
    settings = {"frame.height": height, "keep_out.recovery_eyes": False}
    hinge = layout_of(load("underrun-barrier", settings).parameters).hinge
    assert hinge.stop_offset > hinge.raised_lock.real + 33 / 2
    assert "swing.clearance" not in failing(evaluated(settings))


def test_the_departure_angle_is_that_of_the_tangent():
    toe = 500 * math.tan(math.radians(15))
    vehicle = r58.Vehicle(overhang=toe + 1000, tyre_diameter=1000)
    assert r58.departure_angle(vehicle, 0, 1000 * math.tan(math.radians(30))) == pytest.approx(30)


@pytest.mark.slow
@pytest.mark.parametrize("design", ["underrun-barrier", "underrun-barrier-2018"])
@pytest.mark.parametrize("seed", seeds(2))
def test_a_refusal_names_a_key_that_was_set(design, seed):
    assert_refusals_name_a_key(design, seed)


@pytest.mark.slow
@pytest.mark.parametrize("seed", seeds(1))
def test_what_is_not_refused_is_valid_and_fits_together(seed):
    assert_valid_and_fitting("underrun-barrier", seed)


@pytest.mark.slow
def test_each_parameter_that_changes_a_part_changes_its_drawing():
    keys_that_show("underrun-barrier", in_ci=2, settings={"gussets.length": 150})


LAXER = {
    "inner_force": 99e3,
    "outer_force": 49e3,
    "section_height": 99,
    "ground_clearance": 551,
    "distance": 401,
    "distance_loaded": 401,
    "rise": 61,
    "handling_force": 401,
}


@pytest.mark.parametrize("series", ["02", "03"])
def test_each_limit_that_is_laxer_than_the_regulation_fails(series):
    def failed(keys):
        p = load("underrun-barrier", {"regulation": {"series": series, **keys}}).parameters
        return failing(limit_findings(p, demands(p)))

    assert set(LAXER) == set(Regulation.model_fields) & set(vars(demands(load("underrun-barrier").parameters).required))
    for key, value in LAXER.items():
        is_free = (series, key) == ("02", "rise")
        assert failed({key: value}) == (set() if is_free else {f"r58.limits.{key}"})
    assert failed({"outer_force": 100e3, "section_height": 120, "rise": 50}) == set()
    assert failed({**LAXER, "claimed": False}) == set()


def test_a_stricter_section_height_does_not_raise_the_test_points():
    p = load("underrun-barrier", {"regulation.section_height": 200}).parameters
    assert demands(p).limits.test_height == 560


def test_only_the_regulations_figures_stand_under_its_clauses():
    found = evaluated({"regulation.handling_force": 300})
    table = next(each for each in found if isinstance(each, Listing) and each.file == "approval.csv")
    rows = {(clause, subject): (asked, verdict) for clause, subject, asked, _, verdict, _ in table.rows}
    assert rows["7.2", "Force to raise the barrier"][0] == "≤ 400 N"
    assert rows["none: your own", "Force to raise the barrier"] == ("≤ 300 N", "fail")
    assert {clause for clause, subject in rows if subject.startswith("Play")} == {"none: Underframe's own"}


def test_nothing_names_the_regulation_unless_it_is_claimed():
    settings = {"regulation": {"claimed": False, "outer_force": 90e3, "outer_point": 400}}
    found = underframe.check("underrun-barrier", settings, by_hand=True).findings
    assert not re.search(r"r58|regulation 58|approval\.csv", repr(found), re.IGNORECASE)
    ids = {each.id for each in found if isinstance(each, Check)}
    assert {"own.ground_clearance", "fe.own.p1.force", "fe.own.pin.stress"} <= ids


@pytest.mark.slow
@pytest.mark.parametrize(
    ("bolts", "expected"),
    [
        ({"torque": 10}, "connection.left-rail.opening"),
        ({"torque": 400}, "bolts.tightening"),
        ({"torque": 600, "friction_diameter": 60, "head_friction": 0.3}, "bolts.friction_diameter"),
    ],
)
def test_a_bolt_is_neither_left_loose_nor_torn_off(bolts, expected):
    assert expected in failing(underframe.check("underrun-barrier", {"bolts": bolts}, by_hand=True).findings)


def test_a_key_that_waits_for_another_is_named():
    found = evaluated({"gussets.height": 90, "keep_out": {"recovery_eyes": False, "eye_radius": 900}})
    named = [each.text.split()[0] for each in found if isinstance(each, Caution)]
    assert named == ["keep_out.eye_radius", "gussets.height"]


def test_the_tow_bar_swings_behind_its_eye():
    swing = tow_bar(KeepOut(tow_bar_up=30, tow_bar_down=60))
    assert swing.outline.bounds == pytest.approx((-1500, 1100 - 1500 * math.sqrt(0.75), 0, 1100 + 750), abs=0.1)
    assert swing.outline.area == pytest.approx(math.pi * 1500**2 / 4, rel=1e-3)
    assert swing.left == pytest.approx(120 + 1500 * math.sqrt(0.5))
