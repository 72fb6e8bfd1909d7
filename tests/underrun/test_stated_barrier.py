"""The regulation's rules and test on a barrier that is stated with connections."""

import math
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

import underframe as uf
from tests.underrun import measuring
from underframe.model.analyses.outcome import Outcome, Reading
from underframe.model.findings.records import Check, Listing
from underframe.provisional import r58
from underframe.run.inputs.loading import load
from underframe.run.pipeline import estimated
from underframe.underrun.outlines import fitted_prisms

PLAIN = Path(__file__).with_name("plain_barrier.py")
SECTIONS = ["SHS 120x5", "CHS 127x5", "U 130x70x8"]


def described(settings=None):
    job = load(PLAIN, settings)
    return job.parameters, job.design.assemble(job.parameters)


def outcomes_of(assembly, error=0.0, **at_p1):
    found = {}
    for case in assembly.load_cases:
        readings = {"movement": 20, "permanent_set": 1, "plastic_strain": 1, "rise": 5}
        readings |= {"force": case.loads[0].force[0]} | (at_p1 if case.name == "p1" else {})
        own = {k: Reading(v, error * (k != "force")) for k, v in readings.items() if v is not None}
        found[case.name] = Outcome(case.name, own, unknowns=(1,), curve=((0, 0), (20, 1e5)), name=case.name)
    return found


def judged(settings=None, **readings):
    p, assembly = described(settings)
    return list(r58.findings(p, assembly, outcomes_of(assembly, **readings)))


def checks_of(findings):
    return {each.id: each for each in findings if isinstance(each, Check)}


def failing(findings):
    return {id for id, check in checks_of(findings).items() if check.status == "fail"}


def rows_of(findings, file):
    return next(each.rows for each in findings if isinstance(each, Listing) and each.file == file)


@pytest.mark.parametrize("section", SECTIONS)
def test_the_described_parts_measure_as_their_solids_do(section):
    zone = {"corner": [0, 520, 620], "opposite": [90, 700, 900]}
    settings = {"cross_member.section": section, "zones.step": zone}
    _, assembly = described(settings)
    checks = checks_of(judged(settings))
    barrier = next(each for each in assembly.fitted if each.part.name == "barrier")
    tube = measuring.pieces_in_place(barrier, "cross-member")
    underside = -measuring.reach(tube, (0, 0, -1))
    to_the_zone, _ = measuring.distance_from_prism(
        assembly.fitted, uf.rectangle(90, 180, 45, 610), 280, uf.Placement.at((0, 0, 620))
    )
    on_the_solids = {
        "r58.ground_clearance": underside,
        "r58.section_height": measuring.reach(tube, (0, 0, 1)) - underside,
        "r58.distance": -measuring.reach(tube, (-1, 0, 0)),
        "r58.width_short": 1250 - measuring.reach(measuring.pieces_in_place(barrier), (0, 1, 0)),
        "keep_out.zones.step": to_the_zone,
    }
    assert {id: checks[id].value for id in on_the_solids} == pytest.approx(on_the_solids, abs=0.05)


def test_a_bolt_is_measured_from_its_head_to_its_tip():
    _, assembly = described()
    name, prism = fitted_prisms(assembly)[-1]
    pieces = measuring.pieces_in_place(assembly[name])
    ends = (-measuring.reach(pieces, (0, -1, 0)), measuring.reach(pieces, (0, 1, 0)))
    assert (prism.right, prism.left) == pytest.approx(ends, abs=0.01)


def test_each_rule_can_fail():
    assert failing(judged()) == set()
    member = {"section": "SHS 110x5", "ground_clearance": 510, "setback": 310, "narrower": 101, "cap_radius": 2}
    settings = {
        "cross_member": member,
        "regulation": {"outer_point": 330, "inner_spacing": 690, "outer_force": 99e3},
        "vehicle": {"departure_angle": 45, "overhang": 1000, "tyre_diameter": 1170},
        "frame.setback": 150,
        "coupling": {"height": 700, "setback": 450},
        "tail_lift": {"arm_spacing": 1500, "platform_height": 600},
        "zones.tank": {"corner": [200, -50, 400], "opposite": [500, 50, 700]},
    }
    rules = "section_height ground_clearance test_height distance width_short end_radius outer_point inner_spacing"
    room = "departure_angle tyres coupling drawbar tail_lift.arms tail_lift.platform zones.tank"
    expected = {f"r58.{rule}" for rule in rules.split()} | {f"keep_out.{rule}" for rule in room.split()}
    assert failing(judged(settings)) == expected | {"r58.limits.outer_force"}
    assert failing(judged({"cross_member.narrower": -1})) == {"r58.width_over"}


@pytest.mark.parametrize("member", [{"cap_face": "front"}, {"section": "U 120x70x8"}])
def test_an_end_is_sharp_if_its_cap_is_the_wrong_way_round_or_leaves_the_flanges_bare(member):
    assert checks_of(judged({"cross_member": member}))["r58.end_radius"].value == 0


def test_the_departure_angle_is_set_by_the_lowest_corner():
    check = checks_of(judged({"vehicle.departure_angle": 20}))["keep_out.departure_angle"]
    slope = math.radians(check.value)
    toe = 1250 - 590 * math.tan(slope / 2)
    assert (toe - 110) * math.tan(slope) == pytest.approx(470)


@pytest.mark.parametrize(
    ("readings", "expected"),
    [
        ({"movement": 200}, set()),
        ({"movement": 201}, {"distance"}),
        ({"movement": 195, "error": 0.03}, {"distance"}),
        ({"permanent_set": 201}, {"distance_after"}),
        ({"rise": 61}, {"rise"}),
        ({"plastic_strain": 5.1}, {"plastic_strain"}),
        ({"force": 99e3, "permanent_set": None}, {"force"}),
    ],
)
def test_the_readings_are_judged(readings, expected):
    findings = judged(**readings)
    assert failing(findings) == {f"fe.r58.p1.{name}" for name in expected}
    not_run = {id for id, check in checks_of(findings).items() if check.status == "not_run"}
    assert len(not_run) == (4 if "force" in readings else 0)


@pytest.mark.parametrize("section", SECTIONS)
def test_the_ram_stands_on_the_rear_face_at_all_five_points(section):
    _, assembly = described({"cross_member": {"section": section, "symmetric": False}})
    loads = {case.name: case.loads[0] for case in assembly.load_cases}
    height = 490 + uf.section(section).height / 2
    expected = {"p1": (950, 100e3), "p2": (405, 180e3), "p3": (0, 100e3), "p4": (-405, 180e3), "p5": (-950, 100e3)}
    assert list(loads) == list(expected)
    assert {case.acceleration for case in assembly.load_cases} == {(0, 0, -1)}
    for name, (y, force) in expected.items():
        assert np.mean(loads[name].on[0].spread, axis=0) == pytest.approx((200, y, height))
        assert loads[name].force == (force, 0, 0)


@pytest.mark.parametrize("section", SECTIONS)
def test_the_gauge_lies_on_the_underside_and_the_dent_moves_metal(section):
    _, assembly = described({"cross_member.section": section})
    member = assembly.components["cross-member"]
    grid = np.stack(np.meshgrid(np.arange(200, 330), np.arange(0, 700, 10), np.arange(490, 621)), -1).reshape(-1, 3)
    metal = grid[member.metal.contains(grid)]
    for case in (assembly.load_cases[0], assembly.load_cases[2]):
        dent = case.test.imperfections[0]
        assert np.abs(dent.shifts(metal)).max() > 0.9 * np.abs(dent.shift).max() > 0.5
    for start, end in case.test.gauges["rise"].lines:
        assert (start[1], end[1], start[2]) == (-1151, 1151, 490)
        assert member.metal.contains([(start[0] - 0.01, 0, 490.1)]).all()


def test_the_brackets_are_out_of_true_below_the_rails_alone_and_p5_mirrors_p1():
    _, assembly = described({"cross_member.symmetric": False, "frame.held_at": 2000})
    tests = {case.name: case.test for case in assembly.load_cases}

    def shifts(name, points):
        return sum(each.shifts(np.array(points, dtype=float)) for each in tests[name].imperfections)

    foot, front_edge, on_the_rail = shifts("p1", [(260, 505, 550), (410, 505, 780), (410, 505, 950)])
    leaning = 400 / 150 * (1 + math.cos(math.pi * 230 / 400)) / 2
    assert foot == pytest.approx((0, 400 / 150, 0))
    assert front_edge == pytest.approx((0, leaning - 340 / 200, 0))
    assert on_the_rail == pytest.approx((0, 0, 0))
    places = np.array([(320, 570, 550), (410, 505, 780), (410, -505, 780)])
    assert shifts("p5", places * (1, -1, 1)) == pytest.approx(shifts("p1", places) * (1, -1, 1))
    assert [each.length for each in tests["p1"].continuations] == [2000 - 860] * 2
    assert tests["p1"].travel == 200


def test_the_approval_table_has_a_row_for_each_point_and_none_for_folding():
    rows = rows_of(judged({"cross_member.symmetric": False}, rise=61), "approval.csv")
    verdicts = {subject: verdict for _, subject, _, _, verdict, _ in rows}
    assert [subject[-2:] for subject in verdicts if subject.startswith("Force")] == ["P1", "P2", "P3", "P4", "P5"]
    assert [subject for subject, verdict in verdicts.items() if verdict != "pass"] == ["Rise under load, at P1"]


def test_the_type_plate_invents_nothing():
    """Scania's 270×90×8 has 249 cm³ in its bodybuilder guide of 2014."""
    frame = {"depth": 270, "flange": 90, "thickness": 8, "material": "S500MC"}
    rows = rows_of(judged({"frame": frame, "vehicle.gross_mass": 18_000}), "type-plate.csv")
    plate = {item: value for item, value, _ in rows}
    assert plate["Maker's name or mark"] == plate["Approval mark and number"] == ""
    assert (plate["Vehicle category"], plate["Test force at P2 and P4"]) == ("N3", "150.1 kN")
    assert float(plate["Least section modulus of each rail"].split()[0]) == pytest.approx(249, rel=0.03)
    assert plate["Least yield strength of the rails"] == "500 MPa (S500MC)"


def test_nothing_names_the_regulation_unless_it_is_claimed():
    findings = judged({"regulation": {"claimed": False, "outer_force": 90e3}})
    assert not re.search(r"r58|regulation 58|approval\.csv|type-plate", repr(findings), re.IGNORECASE)
    assert {"own.ground_clearance", "fe.own.p1.force"} <= set(checks_of(findings))


def test_a_search_sees_the_general_checks_beside_the_estimates():
    checks = estimated(load(PLAIN)).checks
    assert {"r58.distance", "fe.r58.p1.rise", "connection.left.bearing", "member.cross-member.stress"} <= set(checks)
    assert checks["fe.r58.p1.rise"].value > checks["fe.r58.p3.rise"].value


def test_the_verdict_by_hand_loads_no_kernel():
    script = """
import sys
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages
checks = Stages(load("fixed-barrier")).without_solids().checks
assert checks["r58.end_radius"].status == "pass" and checks["fe.r58.p1.rise"].left_out
assert not {"OCP", "cadquery", "scipy"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_estimate_at_p3_is_that_of_a_beam_on_two_cantilevers():
    """By hand, with tabulated sections: SHS 120×5 has 485 cm⁴, and the rail 270×90×8 has 249 cm³ and 33.3 cm²."""
    p, assembly = described({"frame": {"depth": 270, "held_at": 2260}})
    checks = checks_of(r58.estimates(p, assembly))
    lever = 950 + 135 - 550
    beam = 100e3 * 1010**3 / (48 * 210e3 * 485e4)
    rail = 50e3 * 2000 * (lever**2 / (249e3 * 135) + 1 / 3330) / 210e3
    plate = 50e3 * (lever**3 / (3 * 210e3 * 10 * 300**3 / 12) + 1.2 * lever / (81e3 * 3000))
    play = (15.5 - 14 + 15 - 14) / 2 * lever / math.hypot(110, 70)
    assert checks["fe.r58.p3.distance"].value - 200 == pytest.approx(beam + rail + plate + play, rel=0.02)
    assert checks["fe.r58.p3.rise"].value == 0


def test_a_cross_member_that_resists_twist_lessens_the_estimated_rise():
    def rise(section):
        p, assembly = described({"cross_member.section": section, "frame.held_at": 3000})
        return checks_of(r58.estimates(p, assembly))["fe.r58.p1.rise"].value

    assert rise("U 120x120x5") > 1.5 * rise("SHS 120x5") > 0
