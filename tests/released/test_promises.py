"""What a release promises: its names keep working, and its files keep opening.

The ids that only solids or finite elements give are compared by `python -m validation designs`.
"""

import json
from functools import cache

import pytest

import underframe as uf
from tests.released import format_1, interface
from underframe.assemblies import SHIPPED
from underframe.export.results import results_json
from underframe.run.loading import load
from underframe.run.pipeline import Stages

pytestmark = pytest.mark.usefixtures("shared_cache")
designs = pytest.mark.parametrize("design", SHIPPED)
CORRECTED = set()  # (design, id) of figures that format 1 saved wrongly, each with a test of the right value elsewhere
_NOT_BY_HAND = ("fe.", "fatigue.", "compliance.", "mass", "clearance.minimum", "assembly.", "shop.")


def test_no_name_argument_command_or_flag_is_lost():
    assert set(interface.pinned()) - set(interface.lines()) == set()


def test_a_new_one_is_pinned():
    added = set(interface.lines()) - set(interface.pinned())
    assert added == set(), "If they are meant, run: python -m tests.released.interface"


def test_no_design_is_lost():
    assert {path.stem for path in format_1.FOLDER.iterdir()} <= set(uf.designs())


@designs
def test_a_saved_design_file_opens_whole_and_is_still_the_shipped_design(design):
    saved = format_1.results(design)["parameters"]
    from_file, from_results = load(format_1.design_file(design)), load(design, saved)
    assert from_file.parameters.model_dump() == from_results.parameters.model_dump()
    assert from_file.parameters.model_dump() == load(design).parameters.model_dump()


@cache
def by_hand(design):
    return json.loads(results_json(Stages(load(format_1.design_file(design))).by_hand()))


@designs
def test_no_result_id_is_lost_or_changes_its_unit(design):
    now = by_hand(design)
    saved = {each for each in format_1.ids(format_1.results(design)) if not each[1].startswith(_NOT_BY_HAND)}
    assert saved
    assert saved - format_1.ids(now) == set()
    checks = {check["id"] for check in format_1.results(design)["checks"] if check["id"].startswith("fe.")}
    assert checks <= {check["id"] for check in now["checks"]}


@designs
def test_no_figure_changes_unless_it_is_a_correction(design):
    """No proof that they are right: it shows any slip in a formula that the independent tests do not reach."""
    saved, now = format_1.figures(format_1.results(design)), format_1.figures(by_hand(design))
    kept = [key for key in saved if key in now and (design, key[0]) not in CORRECTED]
    assert kept
    assert {key: now[key] for key in kept} == pytest.approx({key: saved[key] for key in kept}, rel=0.002, abs=1e-6)
