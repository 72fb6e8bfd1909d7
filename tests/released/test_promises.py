"""What a release promises: its names keep working, and its files keep opening.

The ids and figures that only solids or finite elements give are compared by `python -m validation designs`.
"""

import json
from dataclasses import replace
from functools import cache
from pathlib import Path

import pytest

import underframe as uf
from tests.released import format_1, interface
from underframe.export.results import results_json
from underframe.run.inputs.loading import load
from underframe.run.inputs.obstacles import named_by
from underframe.run.pipeline import Stages

FITTED = json.loads(Path(__file__).with_name("format-1-fitted.json").read_bytes())
pytestmark = pytest.mark.usefixtures("shared_cache")
designs = pytest.mark.parametrize("design", sorted(path.stem for path in format_1.FOLDER.glob("*.toml")))


def test_no_name_argument_command_or_flag_is_lost():
    assert interface.broken_promises() == set()


def test_a_new_one_is_pinned():
    added = set(interface.lines()) - set(interface.pinned())
    assert added == set(), "If they are meant, run: python -m tests.released.interface"


def test_no_design_is_lost():
    assert {path.stem for path in format_1.FOLDER.iterdir()} <= set(uf.designs())


@designs
def test_a_saved_design_file_opens_whole(design):
    saved = format_1.results(design)["parameters"]
    from_file = load(format_1.design_file(design)).parameters
    assert from_file == load(format_1.design_file(design), saved).parameters
    assert by_key(saved).items() <= by_key(from_file.model_dump(by_alias=True, mode="json")).items()


@designs
@pytest.mark.parametrize("heading", ["format = 1", ""])
def test_a_key_that_is_left_out_keeps_the_value_of_its_format(design, heading, tmp_path):
    short = tmp_path / "short.toml"
    short.write_text(f'{heading}\ndesign = "{design}"\n')
    assert load(short).parameters == load(format_1.design_file(design)).parameters


def by_key(tables, path=()):
    if not isinstance(tables, dict):
        return {path: tables}
    return {key: value for name, inner in tables.items() for key, value in by_key(inner, (*path, name)).items()}


@cache
def by_hand(design):
    return Stages(load(format_1.design_file(design))).by_hand()


@designs
def test_no_result_id_is_lost_or_changes_its_unit(design):
    now = json.loads(results_json(by_hand(design)))
    saved = format_1.results(design)
    wanted = {each for each in format_1.ids(saved) if format_1.is_by_hand(each[1])}
    assert wanted
    assert wanted - format_1.ids(now) == set()
    checks = {check["id"] for check in saved["checks"] if check["id"].startswith("fe.")}
    assert checks <= {check["id"] for check in now["checks"]}


@designs
def test_no_figure_changes_unless_it_is_a_correction(design):
    """No proof that they are right: it shows any slip in a formula that the independent tests do not reach."""
    assert format_1.differences(design, by_hand(design), whole=False) == {}


@pytest.mark.parametrize("design", FITTED)
def test_an_obstacle_may_still_touch_each_part_by_its_saved_name(design):
    job = load(format_1.design_file(design))
    found = [named_by(name, by_hand(design).assembly, job.design) for name in FITTED[design]]
    assert all(len(parts) == 1 for parts in found)
    assert len({parts[0] for parts in found}) == len(found)


def test_a_figure_that_moves_or_vanishes_is_a_difference():
    result = by_hand("propeller-shaft")
    moved = result.checks["tube.shear"]
    lost = result.checks["shaft.speed"]
    others = [each for each in result.findings if each is not moved and each is not lost]
    changed = replace(result, findings=(*others, replace(moved, limit=1.01 * moved.limit)))
    found = format_1.differences("propeller-shaft", changed, whole=False)
    assert found[f"check {moved.id}", "limit"] == (pytest.approx(moved.limit, rel=0.002), 1.01 * moved.limit)
    assert found[f"check {lost.id}", "value"][1] is None


@pytest.mark.parametrize("correction", format_1.corrections(), ids=lambda each: each.test)
def test_a_correction_has_its_reason_and_its_test(correction):
    file, name = correction.test.split("::")
    assert f"def {name}(" in (Path(__file__).parents[2] / file).read_text(encoding="utf-8")
    assert correction.reason
    saved = format_1.saved_figures(correction.design)
    assert correction.figures
    assert set(correction.figures) <= set(saved)
