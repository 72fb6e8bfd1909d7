"""A fact that was not given is named in every output, with the value that was taken."""

import json
from pathlib import Path

from lxml import html

import underframe as uf
from underframe.cli.terminal import summary
from underframe.export.assumed import assumptions, in_one_line
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages

SHELF = Path(__file__).with_name("shelf.py")
EVERY_FACT = {"board.span": 800, "board.colour": "red", "board.overhang": 0}


def main_keys(design, settings=None):
    result = Stages(load(design, settings)).by_hand()
    return [each.key for each in assumptions(result) if each.is_main]


def test_the_output_folder_names_them(tmp_path):
    uf.build(SHELF, tmp_path)
    results = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))
    assert results["assumed"] == ["board.span", "board.colour", "board.overhang"]
    settings = (tmp_path / "design.toml").read_text(encoding="utf-8").splitlines()
    assert [line.split()[0] for line in settings if "# ASSUMED;" in line] == ["span", "colour"]
    (top,) = html.parse(tmp_path / "report.html").xpath("//header/*[@id='assumed']")
    assert [row.text_content() for row in top.xpath("div/p")] == ["board.span 800 mm", "board.overhang left out"]
    assert [row.text_content() for row in top.xpath("details//p")] == ["board.colour white"]


def test_the_terminal_and_the_notebook_say_so_in_one_line():
    result = uf.check(SHELF)
    said = "3 facts that you did not give: board.span (800 mm), board.overhang (left out), and 1 more."
    for every in (True, False):
        (line,) = (line for line in summary(result, every).splitlines() if "board.span" in line)
        assert line == f"Assumed: {said} The report and check --json list all."
    assert said in result._repr_html_()


def test_the_shops_settings_are_counted_apart():
    result = Stages(load(SHELF.parents[2] / "examples" / "tank_carrier.py")).by_hand()
    shop = sum(key.startswith("shop.") for key in result.assumed)
    assert shop == len(result.assumed) - 8 > 0
    assumed = assumptions(result)
    assert in_one_line(assumed).startswith(f"8 facts and {shop} of the shop's settings that you did not give: frame.")
    assert in_one_line(assumed).endswith(", and 5 more.")
    assert in_one_line(assumed[8:]) == f"{shop} of the shop's settings that you did not give."


def test_nothing_is_said_when_every_fact_is_given(tmp_path):
    result = uf.build(SHELF, tmp_path, EVERY_FACT)
    assert result.assumed == ()
    assert "Assumed" not in summary(result, every=True)
    assert html.parse(tmp_path / "report.html").xpath("//*[@id='assumed']") == []


def test_the_vehicle_comes_first_and_the_shop_is_set_apart():
    keys = main_keys("propeller-shaft")
    assert keys[0] == "vehicle.axle_load"
    assert [key for key in keys if key.startswith("shop.")] == []


def test_a_fact_that_another_key_overrules_is_set_apart():
    assert "vehicle.width" in main_keys("driveline")
    assert "vehicle.width" not in main_keys("driveline", {"vehicle.frontal_area": 2.5})


def test_hardpoints_from_the_users_table_are_not_assumed(tmp_path):
    (table := tmp_path / "points.csv").write_text("name,x,y,z")
    assert "hardpoints.lower_front" in load("wishbone-kinematics").assumed
    assumed = load("wishbone-kinematics", {"hardpoints.file": str(table)}).assumed
    assert "hardpoints.lower_front" not in assumed
    assert "hardpoints.units" in assumed
