"""The commands as a user runs them."""

import json
import subprocess
import sys
from pathlib import Path

import cadquery as cq
import pytest

import underframe
from underframe.run.inputs.loading import load

pytestmark = pytest.mark.usefixtures("shared_cache")
SAMPLES = Path(__file__).parents[3] / "shared/samples/step"


def run(*arguments, python=()):
    command = [sys.executable, *python, "-m", "underframe", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, encoding="utf-8", check=False)


def test_new_writes_every_key_and_never_overwrites(tmp_path):
    path = tmp_path / "truck.toml"
    assert run("new", "anti-roll-bar", path).returncode == 0
    assert load(path).parameters == load("anti-roll-bar").parameters
    assert "left_length = 575" in path.read_text(encoding="utf-8")
    path.write_text("mine")
    assert run("new", "anti-roll-bar", path).returncode == 2
    assert path.read_text() == "mine"


@pytest.mark.parametrize("arguments", [["--help"], ["list"], ["check", "propeller-shaft", "--set", "tube.wall=50"]])
def test_the_kernel_is_not_loaded_without_need(arguments):
    done = run(*arguments, python=["-X", "importtime"])
    assert "typer" in done.stderr
    assert "OCP" not in done.stderr


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("bar.diamter=35", "Did you mean bar.diameter?"),
        ("bar.diameter=35 kg", "cannot be converted to mm"),
        ("arms.thickness=-3", "arms.thickness is -3"),
        ("bar.bore=36", "Use a bore under 35 mm, or 0 for a solid bar."),
        ("bar.material=S335", 'bar.material: "S335" is not a known material. Did you mean'),
        pytest.param("arms.left_length=160", "the linkage cannot close", marks=pytest.mark.slow),
        ("bar.diameter", "KEY=VALUE"),
    ],
)
def test_bad_input_gets_one_line_and_exit_2(tmp_path, setting, message):
    done = run("build", "anti-roll-bar", "--set", setting, "--set", "axle.bump=25", "-o", tmp_path / "out")
    assert (done.returncode, done.stdout, done.stderr.count("\n")) == (2, "", 1)
    assert message in done.stderr
    assert not (tmp_path / "out").exists()


def test_a_folder_that_cannot_be_written(tmp_path):
    (tmp_path / "file").touch()
    done = run("build", "anti-roll-bar", "-o", tmp_path / "file/out")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "cannot be written" in done.stderr


def test_a_thin_bar_fails_and_is_still_written(tmp_path):
    done = run(
        "build", "anti-roll-bar", "--set", "bar.diameter=30", "--only", "report", "--quick", "-o", tmp_path / "out"
    )
    assert done.returncode == 1
    assert "bar.shear" in done.stdout.splitlines()[-2]
    assert "Do not make these parts" in (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert not (tmp_path / "out/step").exists()


@pytest.mark.slow
def test_a_crowded_variant_fails_with_the_right_pair():
    """The backbone ends 16 mm ahead of the bar, which swings forward at full bump."""
    done = run("check", "anti-roll-bar", "--set", "frame.backbone_overhang=706.5", "--json", "--quick")
    results = json.loads(done.stdout)
    assert done.returncode == 1
    assert [check["id"] for check in results["checks"] if check["status"] == "fail"] == ["clearance.minimum"]
    closest = results["clearance"][0]
    assert (closest["a"], closest["b"]) == ("torsion-bar", "backbone")
    assert closest["position"] == {"left_axle": 15, "right_axle": 15}
    # The supports swing 4.8° and 4.5° on 180 mm.
    assert closest["distance_mm"] == pytest.approx(16 - 14.6, abs=0.2)


def test_quick_lists_what_it_left_out_and_exits_0():
    done = run("check", "transfer-case", "--quick", "--json")
    statuses = {(check["id"].startswith("fe."), check["status"]) for check in json.loads(done.stdout)["checks"]}
    assert (done.returncode, statuses) == (0, {(True, "not_run"), (False, "pass")})


def test_a_solver_that_cannot_run_exits_3(monkeypatch):
    monkeypatch.setenv("PATH", "")
    done = run("check", "tow-coupling", "--set", "analysis.solver=calculix")
    assert done.returncode == 3
    assert "gmsh is not installed" in done.stderr
    assert done.stdout.splitlines()[-1].startswith("NOT RUN: fe.")


def test_clearance_among_step_bodies(tmp_path):
    box = cq.Solid.makeBox
    cq.Compound.makeCompound([box(10, 10, 10), box(10, 10, 10, (12, 0, 0)), box(10, 10, 10, (90, 0, 0))]).exportStep(
        str(tmp_path / "row.step")
    )
    box(2, 2, 2, (94, 4, 4)).exportStep(str(tmp_path / "inside.step"))
    done = run("clearance", tmp_path / "row.step", tmp_path / "inside.step", "--minimum", "3", "--json")
    assert done.returncode == 1
    assert [(pair["distance_mm"], pair["overlap_mm3"]) for pair in json.loads(done.stdout)["pairs"]] == [(0, 8), (2, 0)]
    done = run("clearance", tmp_path / "row.step")
    assert (done.returncode, "2.000 mm apart" in done.stdout) == (0, True)


@pytest.mark.skipif(not SAMPLES.exists(), reason="the sample files are not beside the project")
@pytest.mark.parametrize(
    ("name", "count", "volume"), [("as1-oc-214.stp", 18, 764_520), ("red_cube_blue_cylinder.step", 2, 1785.4)]
)
@pytest.mark.slow
def test_clearance_of_the_samples(name, count, volume):
    bodies = json.loads(run("clearance", SAMPLES / name, "--json").stdout)["bodies"]
    assert len({body["name"] for body in bodies}) == count
    assert sum(body["volume_mm3"] for body in bodies) == pytest.approx(volume, rel=0.002)


def test_the_python_interface(shipped):
    assert all(load(name).design.name == name for name in underframe.designs())
    assert all(getattr(underframe, name) for name in underframe.__all__)
    assert isinstance(shipped, underframe.Result)
    assert shipped.passed


def test_pythons_expat_loads_before_the_kernel_can_bring_an_older_one():
    code = "import sys, underframe; print('pyexpat' in sys.modules, 'OCP' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).split() == ["True", "False"]
