"""The tank carrier, the tutorial and the manual's example, from their statements to their verdicts."""

import json
import math
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from typer.testing import CliRunner

import underframe as uf
from tests.joining.verdicts import unmet
from tests.manual import ROOT, blocks
from underframe.cli.main import app
from underframe.export.results import results_json
from underframe.run.inputs.loading import load

CARRIER = ROOT / "examples" / "tank_carrier.py"


def failing(result):
    return [id for id, check in result.checks.items() if check.status == "fail"]


def test_the_carrier_passes_with_every_part_weld_and_bolt_checked():
    result = uf.check(CARRIER, quick=True)
    assert unmet(result) == {"fe.connections"}
    assert not result.unchecked and not result.cautions
    saved = json.loads(results_json(result))
    assert sorted(each["kind"] for each in saved["connections"]) == ["bolts"] * 2 + ["weld"] * 6
    assert all(each["checks"] for each in saved["connections"])
    quantities = {part["name"]: part["quantity"] for part in saved["parts"] if part["process"] != "bought"}
    assert quantities == {"bracket": 2, "foot": 2, "arm": 2, "gusset": 2}
    assert result.values["mass"].value < 30  # without the tank


@pytest.mark.slow
def test_the_carrier_passes_by_elements_too():
    result = uf.check(CARRIER)
    assert not unmet(result)
    assert not result.unchecked and not result.cautions
    for connection in result.assembly.connections:
        assert "fe." + connection.check_id("throat" if connection.kind == "weld" else "shear") in result.checks


def test_the_carriers_bolts_take_what_statics_says():
    """In the bump, each arm carries half of three times the tank's weight, and three times its own."""
    result = uf.check(CARRIER, by_hand=True)
    tank = result.parameters.tank
    table = next(each for each in result.findings if getattr(each, "title", "") == "Greatest forces")
    _, _, force, case, *_ = next(row for row in table.rows if row[0] == "foot-front")
    bracket = 7.85e-6 * sum(
        part.section.area * part.cut_length if part.process == "tube" else part.area * part.thickness
        for part in (member.part for member in result.assembly["foot-front"].part.members)
    )
    assert case == "bump"
    assert force == pytest.approx(3 * 9.81 * (tank.mass / 2 + bracket), rel=1e-3)


@pytest.mark.parametrize(
    ("settings", "id"),
    [
        ({"tank.mass": 2800}, "connection.foot-front.slip"),
        ({"tank.mass": 2800}, "connection.arm-front.throat"),
        ({"weld.throat": 2}, "connection.arm-front.least_throat"),
        ({"weld.throat": 0.7}, "connection.arm-front.throat"),
        ({"bolts.thread": "M6"}, "connection.foot-front.slip"),
    ],
)
def test_the_carrier_fails_and_names_the_connection(settings, id):
    assert id in failing(uf.check(CARRIER, settings, by_hand=True))


def test_the_carriers_verdict_needs_no_kernel_and_says_what_it_leaves_out():
    program = (
        "import sys, underframe as uf\n"
        f"result = uf.check({str(CARRIER)!r}, by_hand=True)\n"
        "print(result.status, [id for id, each in result.checks.items() if each.status != 'pass'])\n"
        "print(sorted({'cadquery', 'OCP', 'scipy', 'numba'} & set(sys.modules)))"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert done.stdout.splitlines() == ["not_run ['fe.connections', 'assembly.solids']", "[]"]


def test_the_carrier_is_only_statements():
    code = CARRIER.read_text(encoding="utf-8")
    assert not re.search(r"Placement|def evaluate|def analyses|uf\.Weld\b", code)
    assert set(re.findall(r"\buf\.(\w+)", code)) <= set(uf.__all__)


@pytest.mark.parametrize(
    ("flags", "verdict"),
    [
        pytest.param(["--quick"], "checks pass; 1 by finite elements were not run", id="quick"),
        pytest.param([], "PASS: all", id="whole", marks=pytest.mark.slow),
    ],
)
def test_the_tutorial(tmp_path, monkeypatch, flags, verdict):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("UNDERFRAME_JOBS", "1")
    code = "\n\n".join(blocks("tutorial.md", "python"))
    Path("bracket.py").write_text(code, encoding="utf-8")
    for line in blocks("tutorial.md", "sh")[0].splitlines():
        done = CliRunner().invoke(app, [*shlex.split(line)[1:], *flags], catch_exceptions=False)
        assert done.exit_code == 0, done.output
    assert verdict in done.output
    assert all(Path("out/bracket", each).exists() for each in ("report.html", "drawings/drawings.pdf", "laser"))
    assert failing(uf.check("bracket.py", {"compressor.mass": 500}, by_hand=True))
    Path("low.py").write_text(code.replace("y=(-60, 60)", "y=(-60, 40)"), encoding="utf-8")
    with pytest.raises(uf.InputError, match='the bolts "fixing": shelf leaves no room for the spanner at a head'):
        uf.check("low.py", by_hand=True)


@pytest.mark.parametrize("quick", [True, pytest.param(False, marks=pytest.mark.slow)])
def test_the_post_of_the_manual(tmp_path, quick):
    path = tmp_path / "post.py"
    path.write_text(blocks("connections.md", "python")[0], encoding="utf-8")
    result = uf.check(load(path).design, quick=quick)
    assert unmet(result) == ({"fe.connections"} if quick else set())
    assert not result.unchecked
    # A square line of side b has a modulus of 4·b²/3. Its round corners take a tenth of that.
    flow = math.hypot(1000 * 400 / (4 * 60**2 / 3), 1000 / 240)
    assert flow / 4 < result.checks["connection.foot.throat"].value < 1.12 * flow / 4
