"""`size` moves hardpoints within boxes, against geometry whose answer is known."""

import tomllib
from pathlib import Path

import numpy as np
import pytest

import underframe as uf
from tests.samples import sample
from underframe.model.errors import InputError
from underframe.provisional import suspension
from underframe.run.inputs.loading import load

BUMP_STEER = "kinematics.bump_steer_range"
BOX = {"hardpoints.tie_inner.y": "150:260", "hardpoints.tie_inner.z": "130:170"}
# Equal, level arms. A tie rod as long and as level, from [80, 200, 150], does not steer at all.
PARALLEL = {
    **{f"hardpoints.{arm}_front": [150, 200, z] for arm, z in (("lower", 100), ("upper", 300))},
    **{f"hardpoints.{arm}_rear": [-150, 200, z] for arm, z in (("lower", 100), ("upper", 300))},
    **{f"hardpoints.{arm}_outer": [0, 500, z] for arm, z in (("lower", 100), ("upper", 300))},
    "hardpoints.tie_inner": [80, 250, 160],
    "hardpoints.tie_outer": [80, 500, 150],
    "travel.steps": 3,
}
COILOVER = {"hardpoints.pushrod_outer": [0, 450, 100], "hardpoints.damper_chassis": [0, 350, 500]}


def test_the_tie_rod_is_made_as_long_and_as_level_as_the_arms(tmp_path):
    found = uf.size("wishbone-kinematics", BOX, PARALLEL, minimise=BUMP_STEER, file=tmp_path / "sized.toml")
    assert list(found.values.values()) == pytest.approx([200, 150], abs=0.2)
    assert found.variants < 80
    assert tomllib.loads((tmp_path / "sized.toml").read_text())["hardpoints"]["tie_inner"] == [
        80,
        *found.values.values(),
    ]


def test_targets_alone_ask_for_the_least_move():
    """A level rod of length l steers by b²/2·(1/l − 1/300)/80 radians at a bump b, which is 0.05° at l = 281.2."""
    level = PARALLEL | {"hardpoints.tie_inner": [80, 250, 150]}
    found = uf.size("wishbone-kinematics", BOX, level, keep={BUMP_STEER: ":0.05"})
    assert list(found.values.values()) == pytest.approx([500 - 281.2, 150], abs=0.5)


def test_several_targets_are_met_together():
    boxes = BOX | {"hardpoints.upper_front.z": "250:310", "hardpoints.upper_rear.z": "250:310"}
    boxes["hardpoints.pushrod_outer.y"] = "380:480"
    keep = {
        BUMP_STEER: ":0.03",
        "kinematics.camber_gain_max": ":-20",
        "kinematics.roll_centre_max": ":90",
        "kinematics.motion_ratio_max": ":1.2",
    }
    found = uf.size("wishbone-kinematics", boxes, PARALLEL | COILOVER, keep=keep)
    assert found.found
    corner = suspension.corner_of(found.result.parameters)
    figures = corner.at(np.linspace(-25, 25, 51))
    assert np.ptp(figures.toe) <= 0.03
    assert np.diff(figures.camber).max() <= -0.02
    assert figures.roll_centre.max() <= 90
    assert figures.motion_ratio.max() <= 1.2


def beside_a_pipe(least_y, builds):
    """A design whose rack cannot be shorter than that. It stands in for hardware."""

    def evaluate(p):
        builds.append(p)
        yield uf.Check.at_least(
            "clearance.pipe", "From the pipe", max(p.hardpoints.tie_inner[1] - least_y + 2, 0), 2, "mm", uf.Method("y")
        )
        yield from suspension.findings(p)

    return uf.Calculation("piped", "Beside a pipe", suspension.Keys, evaluate)


def test_the_answer_still_clears_and_takes_few_builds():
    builds = []
    found = uf.size(beside_a_pipe(220, builds), BOX, PARALLEL | COILOVER, minimise=BUMP_STEER)
    assert found.found
    assert list(found.values.values()) == pytest.approx([220, 150], abs=1.5)
    assert found.binding == ("clearance.pipe",)
    assert len(builds) < 25 < found.variants


def test_hardware_that_fails_everywhere_gives_no_answer():
    found = uf.size(beside_a_pipe(400, []), BOX, PARALLEL | COILOVER, minimise=BUMP_STEER)
    assert found.unmet == ("clearance.pipe",)


def test_a_point_of_a_table_is_moved_from_where_the_table_has_it(tmp_path):
    example = Path(__file__).parents[3] / "examples" / "wishbone-pullrod.toml"
    x, y, z = suspension.corner_of(load(example).parameters).points.tie_inner
    box = {"hardpoints.tie_inner.z": f"{z - 8:.0f}:{z + 8:.0f}:1"}
    found = uf.size(example, box, minimise=BUMP_STEER, file=tmp_path / "sized.toml")
    moved = suspension.corner_of(load(tmp_path / "sized.toml").parameters).points.tie_inner
    assert moved == pytest.approx((x, y, *found.values.values()))


def test_one_coordinate_can_be_set():
    assert load(
        "wishbone-kinematics", {"hardpoints.tie_inner.Z": "6 in"}
    ).parameters.hardpoints.tie_inner == pytest.approx((68, 221, 152.4))
    with pytest.raises(InputError, match=r"one coordinate of hardpoints\.rocker_axis, which is not given"):
        load("wishbone-kinematics", {"hardpoints.rocker_axis.z": 1})


def test_a_real_cars_bump_steer_is_brought_under_a_fiftieth_of_a_degree(tmp_path):
    text = sample("hardpoints/fs-a-front.toml").read_text().replace('"wishbone-corner"', '"wishbone-kinematics"')
    (tmp_path / "car.toml").write_text(text)
    box = {"hardpoints.tie_inner.y": "100:300", "hardpoints.tie_inner.z": "170:220"}
    uf.size(tmp_path / "car.toml", box, keep={BUMP_STEER: ":0.02"}, file=tmp_path / "sized.toml")
    corner = suspension.corner_of(load(tmp_path / "sized.toml").parameters)
    assert np.ptp(corner.at(np.linspace(-25, 25, 51)).toe) <= 0.02
