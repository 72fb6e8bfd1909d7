"""The barrier by its hand checks. `make validate` runs the virtual tests."""

import math
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

import underframe
from tests.any_parameters import assert_refusals_name_a_key, assert_valid_and_fitting, seeds
from tests.export.drawing.completeness import keys_that_show
from underframe.assemblies.underrun_barrier.analyses import BRACKET_OVERLOAD, analyses
from underframe.assemblies.underrun_barrier.arrangement import arranged
from underframe.assemblies.underrun_barrier.checks import (
    evaluate,
    hinge,
    idle_keys,
    members,
    regulation,
    room,
    virtual_test,
    worked,
)
from underframe.assemblies.underrun_barrier.mounting import mounting
from underframe.assemblies.underrun_barrier.parameters import Regulation
from underframe.assemblies.underrun_barrier.rails import rail_of
from underframe.assemblies.underrun_barrier.statics import lock_push
from underframe.kinematics.linkage.solver import solve
from underframe.model.analyses.outcome import Outcome, Reading
from underframe.model.findings.records import Check, Listing
from underframe.run.inputs.loading import load
from underframe.strength.fe.runner import run
from underframe.underrun.own_limits import limit_findings
from underframe.underrun.ramps import departure_angle
from underframe.underrun.tables import Vehicle

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture(scope="module")
def published():
    return underframe.check("underrun-barrier-2018", quick=True)


def described(design="underrun-barrier", settings=None):
    job = load(design, settings)
    return job.parameters, arranged(job.parameters).at, job.design.assemble(job.parameters)


def failing(findings):
    return {each.id for each in findings if isinstance(each, Check) and each.status == "fail"}


def test_the_values_of_januska_2018(published):
    expected = {
        "stop.force": 484_700,
        "pin.force": 435_000,
        "pin.shear_stress": 157.0,
        "pin.bending_stress": 388.8,
        "pin.equivalent_stress": 474.4,
        "pin.bearing_bracket": 517.9,
        "pin.bearing_arm": 863.2,
        "bolts.preload": 62_000,
        "shear_block.weld_stress": 33.5,
        "friction_joint.bolts": 4,
    }
    assert {id: published.values[id].value for id in expected} == pytest.approx(expected, rel=0.002)
    assert published.values["handling.force"].value == pytest.approx(327.3, rel=0.1)


def test_the_published_barrier_fits_but_is_too_weak(published):
    failed = failing(published.findings)
    assert {"pin.arm_bearing", "pin.stress", "arm.bending", "cross_member.bending", "stop.pressure"} <= failed
    assert not [id for id in failed if id.startswith(("r58.", "keep_out.", "assembly.", "clearance.", "swing."))]
    measured = {
        name: published.checks[f"r58.{name}"].value for name in ("ground_clearance", "section_height", "distance")
    }
    assert measured == {"ground_clearance": 490, "section_height": 100, "distance": 250}


@pytest.mark.parametrize("side", ["left", "right"])
def test_the_general_checks_agree_with_the_barriers_own(published, side):
    checks = {id.removeprefix(f"connection.{side}-"): check for id, check in published.checks.items()}
    assert checks["pivot.shear"].value == pytest.approx(checks["pin.stress"].method.inputs[0][1] / 2)
    assert checks["pivot.eye_bearing"].utilisation == pytest.approx(checks["pin.arm_bearing"].utilisation)
    assert checks["lock.cheek_bearing"].utilisation == pytest.approx(checks["lock.cheeks_bearing"].utilisation)
    on_the_stop = published.checks[f"connection.{side}-stop.pressure"]
    assert on_the_stop.utilisation == pytest.approx(published.checks["stop.pressure"].utilisation)


def test_the_shipped_barrier_passes_by_hand():
    result = underframe.check("underrun-barrier", quick=True)
    assert {check.status for check in result.checks.values() if not check.id.startswith("fe.r58.")} == {"pass"}
    assert set(result.unchecked.parts) == {"end-cap", "pivot-pin-sleeve", "lock-pin-sleeve"}
    assert all("cap" in weld or "sleeve" in weld for weld in result.unchecked.welds)
    assert not result.unchecked.bolts


@pytest.mark.parametrize("example", ["barrier-7.5t.toml", "barrier-40t.toml"])
def test_the_examples_are_strong_enough_by_hand(example):
    p, at, assembly = described(EXAMPLES / example)
    on = mounting(p, at)
    checks = [*members.findings(p, at, on, assembly), *hinge.checks(p, at, on, assembly, at.arm_loads)]
    assert {check.status for check in checks if isinstance(check, Check)} == {"pass"}


def test_each_rule_can_fail():
    p, at, assembly = described(
        settings={
            "cross_member": {"section": "RHS 110x120x8", "ground_clearance": 510, "setback": 310, "narrower": 101},
            "cross_member.cap_radius": 2,
            "regulation": {"outer_point": 330, "inner_spacing": 690},
            "arms.swing": 45,
            "vehicle.departure_angle": 40,
            "keep_out.eye": [600, 200, 900],
            "zones.tank": {"corner": [200, -50, 400], "opposite": [500, 50, 700]},
        }
    )
    sweep = solve(assembly.linkage)
    rules = "section_height ground_clearance test_height distance width_short end_radius outer_point inner_spacing"
    expected = {f"r58.{rule}" for rule in (*rules.split(), "handling_force")}
    expected |= {f"keep_out.{rule}" for rule in ("departure_angle", "recovery_eyes", "tow_bar", "zones.tank")}
    assert failing([*regulation.findings(p, at, assembly, sweep), *room.findings(p, at, assembly, sweep)]) == expected


def test_the_hinge_and_the_blocks_are_in_equilibrium():
    p, at, _ = described("underrun-barrier-2018")
    h, blocks = at.hinge, mounting(p, at).blocks
    assert min(each.moment for each in at.arm_loads) < 0  # the far arm is pulled on to its lock pin
    for each in at.arm_loads:
        on_bracket = [
            (0j, each.on_pin(h)),
            (h.stop, each.on_stop(h) * h.normal),
            (h.lock, -each.on_lock(h) * lock_push(h)),
        ]
        for forces in (on_bracket, list(zip(blocks, each.on_blocks(blocks), strict=True))):
            assert sum(force for _, force in forces) == pytest.approx(each.force)
            assert sum((at.conjugate() * force).imag for at, force in forces) == pytest.approx(each.force.real * 659.2)


@pytest.mark.parametrize("height", [730, 850])
def test_on_a_low_frame_the_stop_moves_ahead_of_the_lock_hole(height):
    p, at, assembly = described(settings={"frame.height": height, "keep_out.recovery_eyes": False})
    assert at.hinge.stop_offset > at.hinge.raised_lock.real + 33 / 2
    assert "swing.clearance" not in failing(room.findings(p, at, assembly, solve(assembly.linkage)))


def test_the_departure_angle_is_that_of_the_tangent():
    toe = 500 * math.tan(math.radians(15))
    vehicle = Vehicle(overhang=toe + 1000, tyre_diameter=1000)
    assert departure_angle(vehicle, 0, 1000 * math.tan(math.radians(30))) == pytest.approx(30)


@pytest.mark.slow
def test_the_middle_point_loads_both_stops_as_the_lever_rule_says():
    p, at, assembly = described()
    middle = next(each for each in analyses(p, assembly, None) if each.name == "p3")
    coarse = replace(middle, size=70, finer=(), tolerance=0.9, study=replace(middle.study, steps=1))
    readings = run(coarse).readings
    stops = readings["left.stop"].value, readings["right.stop"].value
    assert stops == pytest.approx((50e3 * at.drop / at.hinge.stop_lever,) * 2, rel=0.02)
    as_a_beam = 100e3 * (2 * at.arm_y) ** 3 / (48 * 210e3 * 402e4)
    rails = 50e3 * rail_of(p, at, mounting(p, at)).compliance([(at.centre, 1)])[0, 0]
    assert as_a_beam < readings["movement"].value - rails < 2.5 * as_a_beam  # the arms and the tube's wall give too


def virtual(at, **changes):
    """Outcomes as a rigid barrier would give them, but for `changes` at P1."""
    h, usual = at.hinge, {"movement": 20, "permanent_set": 1, "plastic_strain": 1, "throat": 100, "rise": 0}
    found = {"bracket": {**usual, "force": BRACKET_OVERLOAD * at.heaviest.force.real, "movement": 3, "bolt_1": 3e4}}
    for point in at.points:
        found[point.name] = own = {**usual, "force": point.force}
        for side, force in point.on_supports(at.arm_y).items():
            each = at.in_plane(force)
            own |= {f"{side}.pin_x": -each.on_pin(h).real, f"{side}.pin_z": -each.on_pin(h).imag}
            own |= {
                f"{side}.pin_y": 0,
                f"{side}.cheek": 0,
                f"{side}.stop": each.on_stop(h),
                f"{side}.lock": each.on_lock(h),
            }
    found["p1"] |= changes
    readings = {name: {k: Reading(v, 0) for k, v in own.items() if v is not None} for name, own in found.items()}
    return {name: Outcome(name, own, unknowns=(1,)) for name, own in readings.items()}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, set()),
        ({"movement": 145}, {"p1.distance"}),
        ({"permanent_set": 149}, {"p1.distance_after"}),
        ({"rise": 61}, {"p1.rise"}),
        ({"plastic_strain": 5.1, "throat": 360}, {"p1.plastic_strain", "p1.weld"}),
        ({"left.cheek": 1e5}, {"bolts.tension"}),
        ({"force": 99e3, "permanent_set": None}, {"p1.force"}),
    ],
)
def test_the_virtual_test_judges_its_readings(changes, expected):
    p, at, assembly = described()
    findings = list(virtual_test.findings(p, at, mounting(p, at), assembly, virtual(at, **changes)))
    assert failing(findings) == {f"fe.r58.{id}" for id in expected}
    checks = {each.id: each for each in findings if isinstance(each, Check)}
    if "force" in changes:
        assert {checks[f"fe.r58.{id}"].status for id in ("p1.distance", "p1.weld", "pin.stress")} == {"not_run"}
    elif not changes:
        by_hand = next(hinge.checks(p, at, mounting(p, at), assembly, at.arm_loads))
        assert checks["fe.r58.pin.stress"].value == pytest.approx(by_hand.value)
        on_the_pin = max(abs(load.on_pin(at.hinge)) for load in at.arm_loads)
        assert checks["fe.r58.connection.left-pivot.eye_bearing"].value == pytest.approx(on_the_pin)


@pytest.mark.parametrize("design", ["underrun-barrier", "underrun-barrier-2018"])
@pytest.mark.parametrize("seed", seeds(2))
def test_a_refusal_names_a_key_that_was_set(design, seed):
    assert_refusals_name_a_key(design, seed)


@pytest.mark.parametrize("seed", seeds(1))
def test_what_is_not_refused_is_valid_and_fits_together(seed):
    assert_valid_and_fitting("underrun-barrier", seed)


@pytest.mark.slow
def test_each_parameter_that_changes_a_part_changes_its_drawing():
    keys_that_show("underrun-barrier", in_ci=2, settings={"gussets.length": 150})


def test_the_hinges_give_lifts_a_body_that_is_pushed_ahead_of_its_pivots():
    p, at, assembly = described()
    movement = 100 - at.centre.real
    outcomes = virtual(at, movement=movement, rise=10)
    found = virtual_test.findings(p, at, mounting(p, at), assembly, outcomes | {"p3": outcomes["p1"]})
    checks = {each.id: each.value for each in found if isinstance(each, Check)}
    give = checks["fe.r58.p3.distance"] - regulation.rear_face(assembly) - movement
    assert give > 1
    assert checks["fe.r58.p3.rise"] == pytest.approx(10 + 100 * give / at.drop)


def test_the_far_end_rises_as_its_arm_is_pulled_back():
    p, at, assembly = described()
    found = virtual_test.findings(p, at, mounting(p, at), assembly, virtual(at))
    checks = {each.id: each.value for each in found if isinstance(each, Check)}
    play_alone = -at.centre.real * 1 / abs(at.hinge.lock)
    assert checks["fe.r58.p1.rise"] > play_alone * (1155 + at.arm_y) / (2 * at.arm_y)
    assert checks["fe.r58.p3.rise"] == 0


def test_a_rail_gives_as_a_cantilever():
    p, at, _ = described(settings={"frame.held_at": 2000})
    rail = rail_of(p, at, mounting(p, at))
    length, bending = 2000 - (at.pivot + rail.end).real, 210e3 * rail.section.second_moment
    given = rail.compliance([(at.centre, 1), (rail.end, 1j)])
    assert given[0, 0] == pytest.approx(length * (550**2 / bending + 1 / (210e3 * rail.section.area)))
    assert given[1, 0] == pytest.approx(-550 * length**2 / (2 * bending))  # a push from below takes its end down
    assert given[1, 1] == pytest.approx(length**3 / (3 * bending) + length / (81e3 * 300 * 8))


def test_the_virtual_test_starts_imperfect_on_its_rails_and_watches_the_whole_underside():
    p, at, assembly = described()
    outer, _, middle, _ = (each.study for each in analyses(p, assembly, None))
    on_the_rail, foot, rear = np.array([[0, at.arm_y, 0], [0, at.arm_y, -at.drop], [at.centre.real - 60, 0, -at.drop]])
    shifts = sum(each.shifts(np.array([on_the_rail, foot, rear])) for each in middle.imperfections)
    lean = (at.drop - at.hinge.stop_lever) / 150
    assert shifts == pytest.approx(np.array([[0, 0, 0], [0, lean, 0], [120 / 200, lean, 0]]))
    assert [bed.guides[-1] for bed in outer.beds] == ["left.stop", "right.lock"]
    assert {(start[1], end[1]) for start, end in outer.gauges["rise"].lines} == {(-1152, 1152)}


def by_hand(settings):
    p, at, assembly = described(settings=settings)
    on = mounting(p, at)
    found = [*members.findings(p, at, on, assembly), *hinge.checks(p, at, on, assembly, at.arm_loads)]
    return {each.id: each for each in found}


def test_the_rail_is_checked_with_round_corners():
    """Scania's 270×75×7, of 194 cm³. With sharp corners it would pass, at 490 MPa."""
    rail = {"height": 965, "depth": 270, "flange": 75, "thickness": 7}
    check = by_hand({"frame": rail, "materials.S460": {"yield": 500, "tensile": 550}})["frame.bending"]
    force = 180e3 * (415 + 517) / (2 * 517)
    assert check.value == pytest.approx(force * (550 / 194e3 + 1 / 2737), rel=0.01)
    assert check.status == "fail"


def test_crushing_is_not_judged_outside_its_rules():
    stronger = {"materials.S690": {"yield": 960, "tensile": 980}}
    assert by_hand(stronger)["cross_member.crippling"].status == "not_run"
    assert by_hand({"cross_member.section": "SHS 120x2.5"})["cross_member.crippling"].status == "fail"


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
        return failing(limit_findings(p, arranged(p).at))

    assert set(LAXER) == set(Regulation.model_fields) & set(vars(described()[1].required))
    for key, value in LAXER.items():
        is_free = (series, key) == ("02", "rise")
        assert failed({key: value}) == (set() if is_free else {f"r58.limits.{key}"})
    assert failed({"outer_force": 100e3, "section_height": 120, "rise": 50}) == set()
    assert failed({**LAXER, "claimed": False}) == set()


def test_a_stricter_section_height_does_not_raise_the_test_points():
    p = load("underrun-barrier", {"regulation.section_height": 200}).parameters
    assert arranged(p).at.limits.test_height == 560


def evaluated(settings):
    p, at, assembly = described(settings=settings)
    return list(evaluate(p, assembly, solve(assembly.linkage), virtual(at)))


def test_only_the_regulations_figures_stand_under_its_clauses():
    found = evaluated({"regulation": {"outer_force": 90e3, "handling_force": 300}})
    table = next(each for each in found if isinstance(each, Listing) and each.file == "approval.csv")
    rows = {(clause, subject): (asked, verdict) for clause, subject, asked, _, verdict, _ in table.rows}
    assert rows["7.2", "Force to raise the barrier"] == ("≤ 400 N", "pass")
    assert rows["none: your own", "Force to raise the barrier"] == ("≤ 300 N", "fail")
    assert rows["7.3", "Force carried at P3"] == ("≥ 100 000 N", "not shown: tested at a lower force")
    assert rows["16, height", "Rise under load, at P3"] == ("≤ 60 mm", "not shown: tested at a lower force")
    assert rows["7.3", "Force carried at P2 and P4"] == ("≥ 180 000 N", "pass")
    assert {clause for clause, subject in rows if subject.startswith("Play")} == {"none: Underframe's own"}


def test_nothing_names_the_regulation_unless_it_is_claimed():
    found = evaluated({"regulation": {"claimed": False, "outer_force": 90e3, "outer_point": 400}})
    assert not re.search(r"r58|regulation 58|approval\.csv", repr(found), re.IGNORECASE)
    assert {"own.ground_clearance", "fe.own.p1.force"} <= {each.id for each in found if isinstance(each, Check)}
    assert failing(found) == set()


@pytest.mark.parametrize(
    ("bolts", "expected"),
    [
        ({}, set()),
        ({"torque": 10}, {"bolts.embedding"}),
        ({"torque": 600, "friction_diameter": 60, "head_friction": 0.3}, {"bolts.friction_diameter"}),
    ],
)
def test_a_bolt_is_neither_left_loose_nor_torn_off(bolts, expected):
    p = load("underrun-barrier", {"bolts": bolts}).parameters
    at = arranged(p).at
    assert failing(worked.findings(p, at, mounting(p, at))) == expected


def test_a_key_that_waits_for_another_is_named():
    p = load("underrun-barrier", {"gussets.height": 90, "keep_out": {"recovery_eyes": False, "eye_radius": 9e2}})
    named = [caution.text.split()[0] for caution in idle_keys.cautions(p.parameters)]
    assert named == ["keep_out.eye_radius", "gussets.height"]


def test_the_tow_bar_swings_behind_its_eye():
    keep_out = described()[0].keep_out.model_copy(update={"tow_bar_up": 30, "tow_bar_down": 60})
    swing = room.tow_bar_swing(keep_out)
    assert swing.bounds == pytest.approx((-1500, 1100 - 1500 * math.sqrt(0.75), 0, 1100 + 750), abs=0.1)
    assert swing.area == pytest.approx(math.pi * 1500**2 / 4)
