"""What `check` and `build` print beside the checks, and which checks count as the worst."""

import shlex
import shutil
from pathlib import Path

import pytest
from lxml import html
from typer.testing import CliRunner

import underframe as uf
from underframe.cli.main import app

SHELF = Path(__file__).parents[1] / "run/shelf.py"


@pytest.fixture(autouse=True)
def in_a_folder_with_the_design(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(SHELF, "shelf.py")


def printed(command):
    return CliRunner().invoke(app, shlex.split(command), catch_exceptions=False).stdout.splitlines()


def test_check_prints_notes_and_warnings():
    lines = printed("check shelf.py --set board.colour=red")
    assert "Note: Creep is left out." in lines
    assert any(line.startswith("Warning: board.colour has no effect") for line in lines)


def test_a_whole_pass_has_no_next_step():
    assert [line for line in printed("check shelf.py") if "underframe" in line] == []


def test_checks_that_did_not_run_take_one_line_and_lead_to_the_full_run():
    lines = printed("check shelf.py --set board.later=5 --quick")
    assert lines[-3:] == [
        "Not run: 5 checks, which do not count as passed (later.0, later.1, and 3 more): it was left out.",
        "To run every check: underframe check shelf.py --set board.later=5",
        "2 checks pass; 5 by finite elements were not run (shelf)",
    ]
    assert sum("later.0" in line for line in lines) == 1
    lines = printed("build shelf.py --quick -o there --set board.later=1")
    assert "To run every check: underframe build shelf.py --set board.later=1 -o there" in lines


def test_a_failure_leads_to_size_with_the_users_own_arguments():
    Path("my shelf.toml").write_text('design = "shelf"')
    *_, advice, verdict = printed("check 'my shelf.toml' --code shelf.py --set 'board.load=2 kN'")
    words = ["size", "my shelf.toml", "--code", "shelf.py", "--set", "board.load=2 kN", "-o", "sized.toml"]
    assert shlex.split(advice.partition(": underframe ")[2]) == words
    assert verdict.startswith("FAIL: bending")


def test_a_design_without_choices_is_not_sent_to_a_search_over_none():
    Path("shelf.py").write_text(SHELF.read_text(encoding="utf-8").replace('"choice"', '"fact"'), encoding="utf-8")
    assert "--vary KEY=LOW:HIGH" in printed("check shelf.py --set board.load=2000")[-2]


def test_a_rule_that_is_met_exactly_is_not_among_the_worst():
    assert [check.id for check in uf.check("shelf.py").worst_first] == ["bending", "width"]
    assert [line.split()[2] for line in printed("build shelf.py") if line.startswith("pass")] == ["bending"]
    report = html.parse("out/shelf/report.html")
    assert report.xpath("//*[@id='worst']/a/@href") == ["#bending"]
    assert len(report.xpath("//article[@id='width']")) == 1
    assert printed("check shelf.py")[0].endswith("Width: 200 mm, at least 200, met exactly")


@pytest.mark.parametrize(("value", "is_shown"), [(120, False), (120 + 1e-7, False), (120.1, True), (120 - 1e-5, True)])
def test_a_near_pass_and_the_narrowest_failure_are_still_shown(value, is_shown):
    check = uf.Check.at_least("height", "Height", value, 120, "mm", uf.Method("h ≥ 120"))
    result = uf.check(uf.Calculation("rule", "Rule", uf.Parameters, lambda p: [check]))
    assert result.worst(6) == [check] * is_shown
