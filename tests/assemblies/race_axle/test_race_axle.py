"""The race axle as a whole."""

import math
import re
import tomllib

import numpy as np
import pytest

import underframe as uf
from tests.manual import blocks
from tests.samples import sample
from tests.suspension.bare_axle import rows_of
from underframe.assemblies.race_axle.checks import clashes, setting
from underframe.assemblies.race_axle.layout import layout_of
from underframe.assemblies.race_axle.parts.ears import Ears
from underframe.model.errors import InputError
from underframe.provisional import Listing
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages, assembled
from underframe.strength.connections.forces.whole import whole_of

GUIDE = tomllib.loads(blocks("axle-from-hardpoints.md", "toml")[0])
CAR = {f"{table}.{key}": value for table, keys in GUIDE.items() if table != "design" for key, value in keys.items()}
REAR = CAR | {"axle.position": "rear", "axle.drive": "shaft"}
IN_PLANE = CAR | {"hardpoints.pushrod_outer": [-8, 475, 293]}
ON_THE_UPRIGHT = REAR | {"hardpoints.pushrod_on": "upright", "hardpoints.pushrod_outer": [-1, 524, 150]}


def failed(result):
    return {id for id, check in result.checks.items() if check.status != "pass" and not check.left_out}


def laid_out(settings):
    p = load("race-axle", settings).parameters
    return p, layout_of(p)


def clashes_of(settings):
    listings = [each for each in clashes.findings(*laid_out(settings)) if isinstance(each, Listing)]
    return listings[0].rows if listings else []


@pytest.fixture(scope="module")
def rear():
    return uf.check("race-axle", REAR, by_hand=True)


def test_a_driven_rear_axle_passes_with_every_part_checked(rear):
    assert failed(rear) == set()
    assert not rear.unchecked
    assert {"rules.ground_clearance", "connection.drive.flank_pressure", "hub.fatigue"} <= set(rear.checks)


def test_the_elements_have_the_forces_of_rigid_equilibrium_with_the_bars_share(rear):
    """The two share no code: one is springs and beams, and the other is six equations a body.

    How a wishbone's legs share the bar's force along their hinge is only estimated, so each joint is held to 3 % of
    its greatest force, and not of that in a case which hardly loads it.
    """
    whole = whole_of(rear.assembly, rear.sweep)
    at = rear.assembly.layout
    corner = at.duty.corner
    link = at.bar.in_the_corner.link(corner, rear.sweep)
    names = [case.name for case in at.duty.cases]
    rows = [row for name in names for row, state in enumerate(whole.each_state) if state.case.name == name]
    forces = [corner.forces(case, rear.sweep, link).on for case in at.duty.cases]
    for body, points in forces[0].items():
        for point in set(points) - {"rocker_pivot", "bar_foot"}:
            joint = point.replace("_", "-")
            carried = whole.carried[joint][: len(whole.mechanics[joint].connection.parts) - 1]
            elastic = np.linalg.norm(sum(each.on_first[rows, :3] for each in carried), axis=1)
            rigid = np.linalg.norm(np.vstack([each[body][point] for each in forces]), axis=1)
            assert elastic == pytest.approx(rigid, abs=0.03 * rigid.max()), point


def test_the_bars_link_pulls_the_pick_ups_down_and_its_bearing_up(rear):
    rows = [row for row in rows_of(rear, "pick-up-forces.csv") if (row["case"], row["on"]) == ("bar", "chassis")]
    at_rest = {row["pick_up"]: row["fz_N"] for row in rows if row["taken"] == "at rest"}
    bar = rear.assembly.layout.bar.in_the_corner
    lift = bar.rate * bar.ratio * 25 / 2  # the right wheel hangs 25 mm down
    assert at_rest.pop("bar_bearing") == pytest.approx(lift * bar.top[1] / bar.bearing[1], abs=0.1)
    assert sum(at_rest.values()) == pytest.approx(-lift, abs=0.1)


def test_the_bearings_static_safety_is_that_of_their_seat(rear):
    check = rear.checks["connection.wheel-bearings.static"]
    assert rear.values["bearings.static_safety"].value == pytest.approx(1.5 / check.utilisation, rel=0.01)


def test_both_sides_are_counted(rear):
    quantities = {part.name: count for part, count in rear.assembly.quantities().items()}
    assert (quantities["upright"], quantities["upright-right"], quantities["hub"]) == (1, 1, 2)


def test_the_toe_of_one_turn_is_that_of_the_linkage():
    p, at = laid_out(CAR)
    values = {each.id: each.value for each in setting.findings(p, at) if isinstance(each, uf.Value)}
    along = at.duty.points["tie_outer"] - at.duty.points["tie_inner"]
    pitch = uf.thread(at.rods[0].end.shank).pitch
    toes = at.duty.corner.at(0, np.array([-pitch, pitch]) * np.linalg.norm(along) / along[1]).toe
    assert values["adjustment.toe_per_turn"] == pytest.approx(abs(toes[1] - toes[0]), rel=0.02)


@pytest.mark.slow
def test_the_move_that_a_clash_names_frees_it():
    high = CAR | {"hardpoints.upper_outer": [-8, 530, 378], "hardpoints.pushrod_outer": [-8, 470, 405]}
    first, second, gap, _, move = next(row for row in clashes_of(high) if row[1] == "the wheel")
    assert "upper_outer" in first
    assert gap < 0
    steps = {axis: float(size) for size, axis in re.findall(r"([+-]\d+) mm in (\w)", move)}
    moved = np.add(high["hardpoints.upper_outer"], [steps.get(axis, 0) for axis in "xyz"])
    after = clashes_of(high | {"hardpoints.upper_outer": moved.tolist()})
    assert not any("upper_outer" in row[0] and row[1] == second for row in after)
    assert clashes_of(CAR) == []


def test_a_rod_in_its_wishbones_plane_stands_between_ears_on_the_cup():
    axle = assembled(load("race-axle", IN_PLANE))
    (joint,) = (each for each in axle.connections if each.name == "pushrod-outer")
    assert isinstance(axle.layout.rod_mount, Ears)
    assert {lug.component for lug in joint.as_pin.cheeks} == {"upper-wishbone"}


def test_a_rods_fork_stands_astride_the_nut_of_a_ball_beside_it():
    _, at = laid_out(ON_THE_UPRIGHT)
    lower, _, _, rod = at.forks
    nut = rod.axes.local(lower.pivot.tip)
    assert abs(nut[2]) + lower.pivot.spanner < rod.pivot.gap / 2
    assert not any("lower_outer" in row[0] and "fork" in row[1] for row in clashes_of(ON_THE_UPRIGHT))


def test_a_track_that_is_left_out_is_the_hardpoints():
    car = load("race-axle", {key: value for key, value in CAR.items() if key != "car.front_track"}).parameters.car
    assert (car.front_track, car.rear_track) == (1200, 1200)


def test_a_rocker_takes_two_sizes_of_bolt_whose_stock_lengths_hardly_agree():
    _, at = laid_out(CAR | {"joints.pushrod": "M12 HS", "joints.damper": "M10 HS"})
    assert [eye.ball.bore for eye in at.rocker.eyes] == [12, 10]


def test_a_heavier_car_gets_heavier_parts():
    _, light = laid_out(CAR)
    _, heavy = laid_out(CAR | {"car.mass": 420, "ride.unsprung_mass": 14})
    assert heavy.wishbones["lower"].section.area > light.wishbones["lower"].section.area
    assert heavy.wheel_end.bearing.static_rating >= light.wheel_end.bearing.static_rating


def test_the_bar_gives_the_roll_stiffness_that_is_asked_for():
    _, at = laid_out(CAR | {"anti_roll.roll_stiffness": 150})
    track = 2 * at.duty.corner.rest.wheel.contact[0, 1]
    assert at.bar.in_the_corner.wheel_rate * track**2 / 2 * math.radians(1) / 1000 == pytest.approx(152, abs=2)


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"rim.offset": 0}, r"rim.offset.*this hub needs \d+ mm"),
        ({"hardpoints.pushrod_inner": [-8, 260, 295], "hardpoints.rocker_pivot": [-8, 250, 220]}, "little leverage"),
        ({"bearings.size": "6006"}, "taper or angular"),
        ({"links.tie_tube": "RHS 20x20x2"}, "links.tie_tube"),
        ({"hardpoints.pushrod_outer": [-8, 512, 300]}, r"Move pushrod_outer \d+ mm further inboard"),
    ],
)
def test_what_cannot_be_built_is_refused_by_its_key(settings, message):
    with pytest.raises(InputError, match=message):
        assembled(load("race-axle", CAR | settings))


@pytest.mark.slow
@pytest.mark.parametrize(
    "settings",
    [
        {},
        CAR,
        CAR | {"axle.drive": "hub-motor"},
        CAR | {"own_upright.used": True},
        IN_PLANE,
    ],
    ids=["shipped", "guide", "hub-motor", "own-upright", "ears"],
)
def test_it_passes_by_hand_and_clears_in_motion(settings):
    result = Stages(load("race-axle", settings)).quick()
    assert failed(result) == set()
    assert not result.unchecked


@pytest.mark.slow
@pytest.mark.parametrize("name", ["fs-a-front", "fs-a-rear", "fs-b-front", "fs-b-rear", "sedan-front"])
def test_real_corners_have_the_angles_of_their_independent_solutions(tmp_path, name):
    text = sample(f"hardpoints/{name}.toml").read_text(encoding="utf-8")
    (tmp_path / "car.toml").write_text(text.replace('"wishbone-corner"', '"race-axle"'), encoding="utf-8")
    result = uf.check(tmp_path / "car.toml", by_hand=True)
    rows = {row["bump_mm"]: row for row in rows_of(result, "kinematics.csv") if row["rack_mm"] == 0}
    for bump, angles in re.findall(r"^# +(-?\d+)((?: +-?\d+\.\d{4}){4})$", text, re.MULTILINE):
        found = [rows[int(bump)][f"{angle}_deg"] for angle in ("camber", "toe", "caster", "kingpin")]
        assert found == pytest.approx(list(map(float, angles.split())), abs=0.01)
    ratio = float(re.search(r"wheel centre over damper: (\d\.\d+)", text)[1])
    assert result.values["kinematics.motion_ratio"].value == pytest.approx(ratio, rel=0.005)
