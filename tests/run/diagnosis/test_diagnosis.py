"""A refusal or a collision is explained by experiment, with no help from the design."""

import subprocess
import sys
from pathlib import Path

import pytest

import underframe as uf
from tests.faulty_inputs import faulty_settings, problems_of, remedy_in
from underframe.run.diagnosis.trials import Trials
from underframe.run.inputs.loading import load
from underframe.run.pipeline import Stages, evaluate

SHELF = str(Path(__file__).parents[1] / "roofed_shelf.py")


def test_all_problems_are_told_at_once_each_with_its_key_and_a_near_value():
    assert problems_of(SHELF, {"room.door": 300, "shelf.width": 12, "shelf.thickness": 40, "shelf.tilt": 4}) == [
        "room.door: nobody gets in. Check room.door, which is 300 mm: the nearest found that works is 500 mm.",
        "shelf.width: a hole or slot breaks through the edge of shelf. shelf.width = 21 works.",
        "shelf.thickness: the laser cannot cut it. shelf.thickness = 12 works.",
    ]


def test_a_choice_that_was_not_given_is_changed_sooner_than_a_fact():
    (line,) = problems_of(SHELF, {"room.pipe": 30})
    assert line.startswith("room.pipe, shelf.hole: the pipe does not pass.")
    assert list(remedy_in(line)) == ["shelf.hole"]
    assert 30 < remedy_in(line)["shelf.hole"] <= 33


def test_where_one_choice_is_not_enough_the_remedy_has_two():
    (line,) = problems_of(SHELF, {"room.pipe": 70})
    assert list(remedy_in(line)) == ["shelf.hole", "shelf.width"]
    assert problems_of(SHELF, {"room.pipe": 70, **remedy_in(line)}) is None


def test_a_linkage_that_locks_is_given_a_travel_that_it_has():
    (line,) = problems_of("wishbone-kinematics", {"travel.bump": [-400, 400], "travel.rack": [0, 0], "travel.steps": 3})
    assert -400 < remedy_in(line)["travel.bump"][0] < -100


def test_size_is_offered_where_only_several_choices_together_could_help():
    (line,) = problems_of(SHELF, {"room.door": 1200})
    assert "Check room.door, which is 1200 mm" in line
    assert line.endswith(f"`underframe size {SHELF}` tries several choices at once.")


def test_it_goes_on_past_a_bad_key_that_has_no_bearing():
    unknown, refused = problems_of(SHELF, {"shelf.hieght": 90, "shelf.thickness": 40})
    assert unknown.endswith("Did you mean shelf.height?")
    assert refused.endswith("shelf.thickness = 12 gets past this.")


def test_it_stops_at_a_bad_key_that_may_be_the_cause():
    assert len(problems_of(SHELF, {"shelf.widht": 120, "shelf.hole": 70})) == 1


def test_a_fault_in_the_python_and_a_search_get_no_trials(monkeypatch):
    monkeypatch.delattr(Trials, "run")
    with pytest.raises(uf.InputError, match=r"line \d+: ValueError: a slip of the designer's$"):
        uf.check(SHELF, {"shelf.label": 25})
    with pytest.raises(uf.InputError, match=r"shelf.py: the laser cannot cut it.$"):
        Stages(load(SHELF, {"shelf.thickness": 40}))
    collision = evaluate(load(SHELF, {"shelf.tilt": 40})).checks["clearance.minimum"]
    assert (collision.status, "Keys" in collision.method.remark) == ("fail", False)


def test_trials_print_nothing(capsys):
    problems_of(SHELF, {"shelf.thickness": 40})
    assert capsys.readouterr().out == "assembling\n"


def test_trials_never_load_the_kernel():
    script = (
        "import sys; from tests.faulty_inputs import problems_of\n"
        "assert 'works' in problems_of('restraint-column', {'base.bolt_span': 759})[0]\n"
        "assert not {'OCP', 'cadquery'} & set(sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], cwd=Path(__file__).parents[3], check=False).returncode == 0


@pytest.mark.parametrize("design", ["coil-spring", "tow-coupling", "transfer-case", "axle-shaft", "clutch"])
@pytest.mark.parametrize("faults", [1, 2])
def test_remedies_as_worded_end_the_refusal(design, faults):
    settings = faulty_settings(design, faults, seed=0)
    lines = problems_of(design, settings)
    remedies = [remedy_in(line) for line in lines]
    assert all(" works" in line and remedy for line, remedy in zip(lines, remedies, strict=True)), lines
    assert problems_of(design, settings | {key: value for each in remedies for key, value in each.items()}) is None


def test_a_collision_names_the_keys_that_move_its_parts():
    checks = uf.check(SHELF, {"shelf.tilt": 40, "room.roof": 140, "room.door": 900}).checks
    keys = checks["clearance.minimum"].method.remark.partition("Keys that move shelf against roof there: ")[2]
    assert keys == "shelf.tilt, shelf.height, room.roof."


def test_an_overlap_names_them_too():
    remark = uf.check(SHELF, {"room.roof": 103}).checks["assembly.overlap"].method.remark
    assert {"shelf.height", "room.roof"} <= set(remark.rstrip(".").partition("there: ")[2].split(", "))
