"""The design from its file to kinematics.csv, with hardpoints as other programs save them."""

import csv
import subprocess
import sys

import numpy as np
import openpyxl
import pytest

import underframe
from tests.any_parameters import described, seeds
from tests.corners import BARE, LAYOUTS
from tests.samples import sample
from underframe.model.errors import InputError
from underframe.model.findings.records import Chart
from underframe.model.motion.hardpoints import REQUIRED
from underframe.readers.hardpoints.names import point_named
from underframe.run.inputs.loading import load
from underframe.suspension.corner import corner_of

DESIGN = "wishbone-kinematics"
ARMS = (("lower", 100), ("upper", 300))
HMMWV = {
    (-80, 0): (1.0400, 0.8001, 0.5052, 10.9753),
    (0, 0): (0, 0, 2.9225, 12.0360),
    (80, 0): (-2.4943, -0.3155, 5.7371, 14.6042),
    (0, 40): (-0.2998, 16.8294, 2.8980, 12.0184),
    (0, -40): (1.2605, -16.2114, 3.0308, 12.1154),
    (80, 40): (-3.4074, 16.1659, 5.6453, 14.5066),
}
OTHER_NAMES = {
    "lower_front": ["hpl_lca_front", "CHAS_LowFor", "Point 1: Lower wishbone front pivot", "Lower A-arm fore inner"],
    "lower_rear": ["hpr_lca_rear", "CHAS_LowAft", "Lower Control Arm Rear Inboard"],
    "lower_outer": ["lca_outer", "UPRI_LowPnt", "Lower wishbone outer ball joint", "LBJ", "Lower ball joint"],
    "upper_front": ["UCA front", "CHAS_UppFor"],
    "tie_inner": ["hpl_tierod_inner", "CHAS_TiePnt", "Inner track rod ball joint"],
    "tie_outer": ["UPRI_TiePnt", "Toe link outboard"],
    "wheel_centre": ["hpl_wheel_center", "Wheel centre point"],
    "spindle_inner": ["Wheel spindle point"],
    "pushrod_outer": ["hpl_prod_outer", "Push rod wishbone end", "Pullrod outer"],
    "pushrod_inner": ["prod_to_bellcrank", "Push rod rocker end"],
    "rocker_axis": ["bellcrank_pivot_orient"],
    "damper_chassis": ["Damper to body point", "shock_to_chassis"],
    None: ["lwr_strut_mount", "Upper spring pivot point", "Contact patch", "ARB drop link outer", "lower", ""],
}


def read(**keys):
    return corner_of(load(DESIGN, {f"hardpoints.{key}": value for key, value in keys.items()}).parameters)


def table(tmp_path, head="name,x,y,z", scale=(1, 1, 1), names=REQUIRED, more=""):
    rows = (",".join([name, *(f"{value:.7f}" for value in BARE[name] * scale)]) for name in names)
    (tmp_path / "points.csv").write_text("\n".join([head, *rows, more]))
    return str(tmp_path / "points.csv")


def assert_bare(given):
    assert np.array([given.points[n] for n in REQUIRED]) == pytest.approx(
        np.array([BARE[n] for n in REQUIRED]), abs=1e-3
    )


def test_the_hmmwv_matches_an_independent_solution(tmp_path):
    underframe.build(sample("hardpoints/hmmwv-front.toml"), tmp_path / "out")
    with (tmp_path / "out/kinematics.csv").open() as file:
        rows = {(float(row["bump_mm"]), float(row["rack_mm"])): row for row in csv.DictReader(file)}
    assert len(rows) == 25
    for position, angles in HMMWV.items():
        found = [float(rows[position][f"{name}_deg"]) for name in ("camber", "toe", "caster", "kingpin")]
        assert found == pytest.approx(angles, abs=0.0001)


def test_it_builds_without_the_kernel(tmp_path):
    script = (
        f"import sys, underframe; underframe.build({DESIGN!r}, 'out'); assert not {{'OCP', 'numba'}} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
    assert "Camber" in (tmp_path / "out/report.html").read_text()


def test_every_figure_is_plotted():
    points = LAYOUTS["pullrod"]
    settings = {f"hardpoints.{name}": getattr(points, name) for name in points.names}
    result = underframe.check(DESIGN, settings | {"wheel.wheelbase": 1530, "wheel.cg_height": 250})
    titles = [chart.title for chart in result.all_of(Chart)]
    wanted = "Camber,Toe,Caster,Kingpin,Scrub,Mechanical trail,Roll centre,Motion ratio,"
    wanted += "Anti-dive:,Ackermann,Bolt to,Camber to the"
    assert [name for name in wanted.split(",") if not any(title.startswith(name) for title in titles)] == []
    assert result.values["kinematics.steer_inner"].value > result.values["kinematics.steer_outer"].value > 15


def test_the_names_of_other_programs():
    assert {label: point_named(label) for labels in OTHER_NAMES.values() for label in labels} == {
        label: name for name, labels in OTHER_NAMES.items() for label in labels
    }
    assert [point_named(name) for name in LAYOUTS["pullrod"].names] == list(LAYOUTS["pullrod"].names)


@pytest.mark.parametrize(
    ("head", "scale", "keys"),
    [
        ("name,x,y,z", (1, 1, 1), {}),
        ("", (1, -1, 1), {}),
        ("Point,X [in],Y [in],Z [in]", np.array([1, -1, -1]) / 25.4, {"axes": "SAE"}),
        ("Front axle\nUnits: inches\nname,x,y,z", np.ones(3) / 25.4, {}),
        ("name,x,y,z", np.array([-1, 1, 1]) / 1000, {"axes": "x rear, y right, z up", "units": "m"}),
    ],
)
def test_other_axes_units_and_sides(tmp_path, head, scale, keys):
    assert_bare(read(file=table(tmp_path, head, scale), **keys))


def test_a_workbook_with_both_sides_and_y_up(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["No.", "Hardpoint", "X (mm)", "Y (mm)", "Z (mm)"])
    for side, sign in (("right", -1), ("left", 1)):
        for number, name in enumerate(REQUIRED):
            book.active.append([number, f"{name} {side}", sign * BARE[name][1], BARE[name][2], BARE[name][0]])
    book.active.append([99, "Contact patch", 1, 2, 3])
    book.save(tmp_path / "points.xlsx")
    assert_bare(given := read(file=str(tmp_path / "points.xlsx"), axes="left up forward"))
    assert "Contact patch" in given.remarks[-1]


def test_a_right_wheel_in_the_design_file_is_mirrored():
    assert_bare(read(**{name: (BARE[name] * (1, -1, 1)).tolist() for name in REQUIRED}))


def test_a_point_in_the_design_file_wins_over_the_table(tmp_path):
    assert read(file=table(tmp_path), tie_inner=[60, 210, 140]).points.tie_inner == (60, 210, 140)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"names": REQUIRED[:-1]}, "has no spindle_inner"),
        ({"scale": (-1, 1, 1)}, r"lower_front is behind.*hardpoints\.axes"),
        ({"scale": (1, 1, -1)}, r"z must point up.*hardpoints\.axes"),
        ({"scale": np.ones(3) / 25.4}, r"hardpoints\.units"),
        ({"more": "LBJ,0,500,100"}, "lines 4 and 12 could both be lower_outer"),
        ({"more": "pushrod_outer,0,,100"}, "line 12"),
        ({"more": "pushrod_outer,0,500,100"}, "damper_chassis must be given"),
    ],
)
def test_a_table_that_cannot_be_meant_is_refused(tmp_path, given, message):
    with pytest.raises(InputError, match=message):
        read(file=table(tmp_path, **given))


@pytest.mark.parametrize(
    ("key", "value"),
    [
        ("travel.bump", [-400, 400]),
        ("travel.rack", [20, -20]),
        ("hardpoints.tie_outer", [5, 535, 115]),
        ("hardpoints.axes", "SAE"),
    ],
)
def test_bad_settings_are_refused_by_name(key, value):
    with pytest.raises(InputError, match=key):
        underframe.check(DESIGN, {key: value})


def test_travel_along_one_drive_alone():
    assert "kinematics.steer_inner" not in underframe.check(DESIGN, {"travel.rack": [0, 0]}).values


@pytest.mark.parametrize("seed", seeds(2))
def test_moved_points_give_curves(seed):
    rng = np.random.default_rng(seed)
    points = list(LAYOUTS.values())[seed % len(LAYOUTS)]
    moved = {f"hardpoints.{name}": (points[name] + rng.uniform(-5, 5, 3)).tolist() for name in points.names}
    assert described(DESIGN, moved | {"hardpoints.pushrod_on": points.pushrod_on})


def test_the_gains_and_the_changes_agree_with_the_table(tmp_path):
    result = underframe.build(DESIGN, tmp_path / "out", {"travel.bump": [-2, 2], "travel.steps": 3}, only="report")
    with (tmp_path / "out/kinematics.csv").open(encoding="utf-8") as file:
        rows = [{name: float(cell) for name, cell in row.items() if cell} for row in csv.DictReader(file)]
    low, rest, high = (row for row in rows if row["rack_mm"] == 0)
    for id, column in (("camber_gain", "camber_deg"), ("bump_steer", "toe_deg")):
        assert result.values[f"kinematics.{id}"].value == pytest.approx((high[column] - low[column]) / 0.004, abs=0.05)
    assert (rest["track_change_mm"], rest["wheelbase_change_mm"]) == (0, 0)


def test_parallel_arms_tilt_their_ball_joints_by_their_own_swing():
    """Steering turns each ball about its own bolt, and adds nothing."""
    points = {
        **{f"{arm}_{end}": [x, 200, z] for arm, z in ARMS for end, x in (("front", 150), ("rear", -150))},
        **{f"{arm}_outer": [0, 500, z] for arm, z in ARMS},
        **{"tie_inner": [80, 200, 150], "tie_outer": [80, 500, 150]},
    }
    settings = {f"hardpoints.{name}": point for name, point in points.items()}
    result = underframe.check(DESIGN, {**settings, "travel.bump": [-30, 30], "travel.rack": [-20, 20]})
    for arm, _ in ARMS:
        tilt = result.values[f"kinematics.misalignment.{arm}_outer"].value
        assert tilt == pytest.approx(np.degrees(np.arcsin(30 / 300)), abs=0.01)
