"""One file serves the curves and the hardware, and nothing that decides a figure is taken in silence."""

import csv
import json
import re
from pathlib import Path

import pytest

import underframe as uf
from tests.corners import LAYOUTS
from tests.samples import sample
from tests.suspension.bare_axle import rows_of, settings_of
from underframe.model.errors import InputError
from underframe.run.inputs.loading import load
from underframe.run.output.folder import replacing
from underframe.suspension.corner import corner_of

DESIGN = "wishbone-kinematics"
EXAMPLE = Path(__file__).parents[3] / "examples" / "wishbone-pullrod.toml"
ANGLES = ("camber", "toe", "caster", "kingpin")


def corner(settings, design=DESIGN):
    return corner_of(load(design, settings).parameters)


@pytest.mark.parametrize("name", ["fs-a-front", "fs-a-rear", "fs-b-front", "fs-b-rear", "sedan-front"])
def test_real_corners_match_the_independent_solutions_in_their_files(tmp_path, name):
    text = sample(f"hardpoints/{name}.toml").read_text(encoding="utf-8")
    (tmp_path / "car.toml").write_text(text.replace('"wishbone-corner"', f'"{DESIGN}"'), encoding="utf-8")
    result = uf.check(tmp_path / "car.toml")
    rows = {row["bump_mm"]: row for row in rows_of(result, "kinematics.csv") if row["rack_mm"] == 0}
    answers = re.findall(r"^# +(-?\d+)((?: +-?\d+\.\d{4}){4})$", text, re.MULTILINE)
    assert len(answers) == 3
    for bump, angles in answers:
        found = [rows[int(bump)][f"{angle}_deg"] for angle in ANGLES]
        assert found == pytest.approx(list(map(float, angles.split())), abs=0.01)
    ratio = float(re.search(r"wheel centre over damper: (\d\.\d+)", text)[1])
    assert result.values["kinematics.motion_ratio"].value == pytest.approx(ratio, rel=0.005)
    if published := re.search(r"roll centre (\d+\.\d+)", text):
        assert result.values["kinematics.roll_centre"].value == pytest.approx(float(published[1]), rel=0.005)


def test_the_hardwares_whole_file_gives_the_same_corner(tmp_path):
    path = uf.new("wishbone-corner", tmp_path / "car.toml")
    settings = {"car.tyre_radius": 190, "hardpoints.pushrod_on": "upper", "travel.steps": 3}
    hardware = corner(settings, path)
    path.write_text(path.read_text(encoding="utf-8").replace('"wishbone-corner"', f'"{DESIGN}"'), encoding="utf-8")
    result = uf.check(path, settings)
    curves = corner_of(result.parameters)
    assert (curves.points, curves.vehicle, result.cautions) == (hardware.points, hardware.vehicle, [])
    assert any("no use for" in note.text and "upright" in note.text for note in result.notes)


def test_the_hardwares_shipped_points_do_not_win_over_a_table(tmp_path):
    path = uf.new("wishbone-corner", tmp_path / "car.toml")
    path.write_text(path.read_text(encoding="utf-8").replace('"wishbone-corner"', f'"{DESIGN}"'), encoding="utf-8")
    table = {"hardpoints.file": str(EXAMPLE.with_suffix(".csv")), "hardpoints.axes": "rear right up"}
    assert corner(table, path).points == corner({}, EXAMPLE).points


@pytest.mark.parametrize("key", ["car.tyre_radus", "uprigt.wall"])
def test_a_key_that_no_kindred_design_has_is_still_refused(key):
    with pytest.raises(InputError, match="is not a known key"):
        load(DESIGN, {key: 3})


def test_a_tyre_is_never_assumed_in_silence(tmp_path):
    (path := tmp_path / "car.toml").write_text(f'format = 1\ndesign = "{DESIGN}"\n[travel]\nsteps = 3')
    wheel = {"hardpoints.wheel_centre": [0, 575, 230], "hardpoints.spindle_inner": [0, 375, 225]}
    (caution,) = uf.check(path, wheel).cautions
    assert "car.tyre_radius is not given, so 230 mm is assumed" in caution
    assert corner(wheel | {"car.tyre_radius": 220}, path).tyre_radius == 220
    assert corner(wheel | {"wheel.radius": 210}, path).tyre_radius == 210
    with pytest.raises(InputError, match=r"wheel\.radius is an earlier name of car\.tyre_radius"):
        corner({"wheel.radius": 210, "car.tyre_radius": 220})


@pytest.mark.parametrize("design", [DESIGN, "wishbone-corner"])
@pytest.mark.parametrize("arm", ["lower", "upper"])
def test_a_rod_is_taken_to_be_on_the_nearer_wishbone_and_that_is_said(tmp_path, design, arm):
    (path := tmp_path / "car.toml").write_text(f'format = 1\ndesign = "{design}"')
    points = LAYOUTS[f"pushrod on the {arm} wishbone"]
    found = corner(settings_of(points) | {"hardpoints.pushrod_on": "?"}, path)
    assert found.points == points
    assert f"taken to be on the {arm} wishbone" in found.cautions[0]


@pytest.mark.parametrize("copied", [[0, -150, 350], [0, -5.906, 13.78]])
def test_a_point_copied_in_the_tables_axes_or_unit_is_refused_with_the_right_one(copied):
    with pytest.raises(InputError, match=r"x forward, y left and z up: write \[0, 150(\.01\d*)?, 350"):
        corner({"hardpoints.damper_chassis": copied}, EXAMPLE)
    ratio = corner({"hardpoints.damper_chassis": [0, 150, 350]}, EXAMPLE).rest.motion_ratio
    assert ratio == pytest.approx(corner({}, EXAMPLE).rest.motion_ratio, rel=0.001)


def test_the_curves_are_written_where_the_hardware_is_refused(tmp_path):
    folder = tmp_path / "out"
    with pytest.raises(InputError, match=r"rim\.inside_diameter"):
        uf.build("wishbone-corner", folder, {"rim.inside_diameter": 420, "travel.steps": 3})
    with (folder / "kinematics.csv").open(encoding="utf-8") as file:
        assert len(list(csv.DictReader(file))) == 9
    assert (folder / "pick-up-forces.csv").is_file()
    results = json.loads((folder / "results.json").read_bytes())
    assert (results["status"], results["parts"]) == ("not_run", [])


@pytest.mark.slow
def test_a_refused_build_leaves_an_earlier_builds_parts(tmp_path):
    with replacing(folder := tmp_path / "out") as staging:
        (staging / "step").mkdir()
        (staging / "step" / "upright.step").write_text("earlier")
    with pytest.raises(InputError):
        uf.build("wishbone-corner", folder, {"rim.inside_diameter": 420, "travel.steps": 3})
    assert (folder / "step" / "upright.step").read_text() == "earlier"
    assert not (folder / "kinematics.csv").exists()
    assert (tmp_path / "out-curves" / "kinematics.csv").is_file()
