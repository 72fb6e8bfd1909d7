"""Users' Python: the mechanism, the template, the docs' examples, faults, entry points, notebooks and schemas."""

import csv
import json
import math
import re
import shlex
import shutil
import tomllib
from pathlib import Path

import ezdxf
import jsonschema
import pypdfium2
import pytest
from lxml import html
from typer.testing import CliRunner

import underframe as uf
from tests.manual import blocks
from underframe.cli.main import app
from underframe.run.inputs import python_designs
from underframe.run.inputs.loading import load

HOOK = Path(__file__).with_name("hook.py")


def test_the_mechanism(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("UNDERFRAME_JOBS", "1")
    Path("blade_bar.py").write_text(code := "\n\n".join(blocks("mechanism.md", "python")), encoding="utf-8")
    assert len(code.splitlines()) < 100
    assert re.findall(r".*\bunderframe\b.*", code) == ["import underframe as uf"]
    assert set(re.findall(r"\buf\.(\w+)", code)) <= set(uf.__all__)
    for line in blocks("mechanism.md", "sh")[0].splitlines():
        done = CliRunner().invoke(app, shlex.split(line)[1:], catch_exceptions=False)
        assert done.exit_code == 0, done.output

    out = Path("out/blade-bar")
    results = json.loads((out / "results.json").read_text(encoding="utf-8"))
    checks = {check["id"]: check for check in results["checks"]}
    assert set(checks) >= {"tube.shear", "blade.bending", "clearance.minimum", "assembly.overlap", "shop.sheet"}
    # Each link's end moves 10 mm on a 150 mm arm, in opposite ways.
    torque = results["values"]["bar.rate"]["value"] * 1000 * math.degrees(2 * math.asin(10 / 150))
    assert checks["tube.shear"]["value"] == pytest.approx(16 * torque * 16 / (math.pi * (16**4 - 12**4)), rel=0.002)
    assert len((out / "kinematics.csv").read_text().splitlines()) == 1 + 9 * 9
    drawn = {path.stem for path in (out / "drawings").glob("*.pdf")}
    assert drawn == {"assembly", "blade", "torsion-tube", "hub", "drop-link", "drawings"}
    words = pypdfium2.PdfDocument(out / "drawings/hub.pdf")[0].get_textpage().get_text_range()
    assert all(each in words for each in ("56", "32", "hub.step", results["fingerprint"]))
    (nest,) = (out / "laser/nests").iterdir()
    assert len(ezdxf.readfile(nest).modelspace().query("*[layer=='CUT']")) == 2
    with Path("out/angles/study.csv").open(encoding="utf-8") as file:
        rates = [float(row["bar.rate"]) for row in csv.DictReader(file)]
    tube_alone = 81000 * math.pi * (16**4 - 12**4) / 32 / 368 * math.pi / 180e3
    assert rates[0] < rates[1] < rates[2] < tube_alone


def test_new_custom_builds_and_its_design_file_builds_again(tmp_path):
    path = uf.new("custom", tmp_path / "mine.py")
    result = uf.build(path, tmp_path / "out", {"lever.width": 60})
    assert (result.status, (tmp_path / "out/laser/order.dxf").exists()) == ("pass", True)
    assert uf.check(tmp_path / "out/design.toml", code=path).fingerprint == result.fingerprint
    with pytest.raises(uf.InputError, match="add --code"):
        uf.check(tmp_path / "out/design.toml")
    path.write_text(path.read_text(encoding="utf-8").replace("radius=10", "radius=12"), encoding="utf-8")
    assert uf.check(path, {"lever.width": 60}).fingerprint != result.fingerprint


def test_the_finite_element_example_agrees_with_beam_theory(tmp_path):
    (tmp_path / "strip.py").write_text(blocks("own-designs.md", "python")[0], encoding="utf-8")
    assert uf.check(tmp_path / "strip.py").values["fe.sag"].value == pytest.approx(
        4 * 50 * 150**3 / (210000 * 20 * 5**3), rel=0.02
    )


def test_a_toml_file_alone_never_runs_code(tmp_path):
    (tmp_path / "mine.py").write_text(f"open({str(tmp_path / 'ran')!r}, 'w')")
    for name in ("mine", "mine.py", str(tmp_path / "mine.py")):
        (tmp_path / "a.toml").write_text(f"design = '{name}'")
        with pytest.raises(uf.InputError, match="is not known"):
            uf.check(tmp_path / "a.toml")
    assert not (tmp_path / "ran").exists()


def test_another_package_adds_a_design(tmp_path, monkeypatch):
    shutil.copy(HOOK.with_name("shaft.py"), tmp_path / "team_shaft.py")
    (record := tmp_path / "team-1.0.dist-info").mkdir()
    (record / "METADATA").write_text("Metadata-Version: 2.1\nName: team\nVersion: 1.0\n")
    (record / "entry_points.txt").write_text(
        "[underframe.designs]\nshaft = team_shaft:DESIGN\nbroken = nowhere:DESIGN\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    python_designs.installed.cache_clear()
    try:
        assert uf.designs()["shaft"] == "From the package team"
        assert uf.check(uf.new("shaft", tmp_path / "a.toml"), {"diameter": 20}).status == "fail"
        printed = CliRunner().invoke(app, ["check", "shaft", "--json"]).stdout
        assert json.loads(printed)["parameters"]["diameter"] == 40
        with pytest.raises(uf.InputError, match="could not be loaded from nowhere:DESIGN"):
            uf.check("broken")
    finally:
        python_designs.installed.cache_clear()


def test_parts_and_results_show_themselves():
    plate = uf.Plate(name="<b>", material=uf.material("S355"), outline=uf.rectangle(100, 50), thickness=10)
    shown = html.fromstring(plate._repr_html_())
    assert "<b>: laser, S355, Plate 10 × 100 × 50, 0.3925 kg" in shown.text_content()
    assert len(set(re.findall(r"[\d.]+,[\d.]+", shown.find(".//path").get("d")))) == 7  # the corners of a box that show
    shown = html.fromstring(uf.check(load(HOOK).design, {"lever.force": 5000})._repr_html_())
    assert ("Hook: Fails" in shown.text_content(), shown.find(".//tr")[1].text) == (True, "Bending")


@pytest.mark.parametrize("name", uf.designs())
def test_each_new_file_meets_its_schema_and_reads_back(name, tmp_path):
    text = (path := uf.new(name, tmp_path / "a.toml")).read_text(encoding="utf-8")
    schema = json.loads((tmp_path / text.split()[1]).read_text(encoding="utf-8"))
    jsonschema.validate(tomllib.loads(text), schema)
    assert load(path).parameters == load(name).parameters


@pytest.mark.parametrize(
    "line",
    [
        *("bar.diameter = '1.375 in'", "bar.diameter = 500", "bar.diamter = 35", "bar.diameter = 'wide'", "bar = 3"),
        *("bolts.grade = 10.9", "bolts.grade = 3", "spline.teeth = 2.5", "coupons.enabled = true", "format = 3"),
        *("materials.1.7102.yield = 1500", "materials.S355.yeild = 300", "obstacles.a.position = [1, 2]"),
        *("obstacles.a.position = [1, 2, '3 in']", "obstacles.a.touches = 'arm-*'", "bar.material = 1.7102"),
        *("bar.diameter = '??'", "coupons.enabled = 'perhaps'", "obstacles.a.position = [1, 2, '?']"),
    ],
)
def test_the_schema_and_the_reader_agree(line, tmp_path):
    (path := tmp_path / "a.toml").write_text(text := f'design = "anti-roll-bar"\n{line}')
    if jsonschema.Draft7Validator(json.loads(uf.schema("anti-roll-bar"))).is_valid(tomllib.loads(text)):
        assert load(path).design.name == "anti-roll-bar"
    else:
        with pytest.raises(uf.InputError):
            load(path)


def test_the_clearance_check_has_the_closed_form():
    swing = math.radians(20)  # the stop's nearest corner is at (70, 55), and the lever is 30 wide
    check = uf.check(HOOK).checks["clearance.minimum"]
    assert (check.value, check.limit) == pytest.approx((55 * math.cos(swing) - 70 * math.sin(swing) - 15, 3))
