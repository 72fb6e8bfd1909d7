"""What `diff` names after one edit, and against files that an earlier release saved."""

import json
from functools import cache

import pytest

import underframe as uf
from tests.manual import ROOT
from tests.released import format_1
from tests.run.releasing.commands import results, run
from underframe.export.results import results_json

pytestmark = pytest.mark.usefixtures("shared_cache")
shipped = cache(results)


@pytest.fixture
def diff(tmp_path):
    def compared(old, new, *options):
        for name, record in (("old", old), ("new", new)):
            (tmp_path / name).mkdir(exist_ok=True)
            (tmp_path / name / "results.json").write_text(json.dumps(record))
        done = run("diff", tmp_path / "old", tmp_path / "new/results.json", *options)
        return done.exit_code, json.loads(done.stdout) if options else done.stdout

    return compared


def test_the_same_design_twice_does_not_differ(diff):
    assert diff(shipped(), results()) == (0, "No parameter, part, check or value differs.\n")


@pytest.mark.parametrize(
    ("edit", "changed"),
    [
        ({"base": 6}, ["frame", "base"]),  # which also moves every other part
        ({"material": "S690"}, ["frame", "base"]),
        ({"lid": 4}, ["lid"]),
        ({"hole": 29.99}, ["lid"]),
        ({"note": "Polish."}, ["lid"]),
        ({"fit": "h6"}, ["pin"]),
        ({"load": 900}, []),
        ({"screws": 3}, []),
    ],
)
def test_an_edit_names_the_parts_that_it_changes_and_no_other(diff, edit, changed):
    code, found = diff(shipped(), results(**edit), "--json")
    ((key, value),) = edit.items()
    assert code == 1
    assert found["parameters"] == [{"key": f"stand.{key}", "old": shipped()["parameters"]["stand"][key], "new": value}]
    assert found["parts"] == {"changed": changed, "added": [], "removed": []}
    assert found["quantities"] == [{"name": "screw", "old": 2, "new": 3}] * (key == "screws")


def test_a_part_comes_and_goes_and_the_others_keep_their_drawing_numbers(diff):
    more = results(shim=True)
    assert diff(shipped(), more, "--json")[1]["parts"] == {"changed": [], "added": ["a-shim"], "removed": []}
    assert diff(more, shipped(), "--json")[1]["parts"] == {"changed": [], "added": [], "removed": ["a-shim"]}
    assert [part["drawing_number"] for part in more["parts"][1:]] == [p["drawing_number"] for p in shipped()["parts"]]


def test_a_check_that_turns_is_given_with_both_figures(diff):
    failing = results(load=4000)
    (check,) = diff(shipped(), failing, "--json")[1]["checks"]
    assert (check["id"], check["old"]["status"], check["new"]["status"]) == ("base.bending", "pass", "fail")
    assert (check["old"]["value"], check["new"]["value"]) == (46.875, 187.5)
    assert "another verdict:\n  base.bending: pass at 26.4% (46.875 MPa) -> FAIL" in diff(shipped(), failing)[1]


def test_the_carriers_thinner_foot_changes_its_weldment_and_its_bolts(diff):
    def carrier(foot):
        return json.loads(results_json(uf.check(ROOT / "examples/tank_carrier.py", {"arm.foot": foot}, quick=True)))

    parts = diff(carrier(15), carrier(10), "--json")[1]["parts"]
    assert parts["changed"] == ["bracket", "foot"]
    assert [name.partition("-")[0] for name in (*parts["added"], *parts["removed"])] == ["bolt", "bolt"]


@pytest.mark.slow
def test_a_part_does_not_change_with_the_name_of_what_goes_into_it(diff):
    """A thicker link takes a longer bush, which the sheets of its sleeve and its bracket name."""

    def bar(thickness):
        return json.loads(results_json(uf.check("axle-bar", {"links.thickness": thickness}, quick=True)))

    assert diff(bar(10), bar(12), "--json")[1]["parts"]["changed"] == ["link", "link-bush"]


@pytest.mark.parametrize(("settings", "changed"), [({}, []), ({"tube.wall": 3.5}, ["propeller-tube"])])
def test_against_format_1_later_keys_are_no_change_and_parts_go_by_their_sizes(diff, settings, changed):
    now = uf.check(format_1.design_file("propeller-shaft"), settings, quick=True)
    found = diff(format_1.results("propeller-shaft"), json.loads(results_json(now)), "--json")[1]
    assert [each["key"] for each in found["parameters"]] == list(settings)
    assert found["parts"] == {"changed": changed, "added": ["propeller-tube-weldment"], "removed": []}
    assert "no fingerprints" in found["notes"][0]


def test_every_saved_file_of_format_1_is_read():
    for path in format_1.FOLDER.glob("*.json"):
        assert run("diff", path, path).exit_code == 0


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (None, "has no results.json"),
        ('{"format": 2, "des', "is cut short: line 1"),
        ("[]", "is not a results.json"),
        ('{"format": 2}', "design is missing"),
        ('{"format": 9}', "needs a later release"),
    ],
)
def test_what_is_no_result_is_refused(tmp_path, content, cause):
    if content:
        (tmp_path / "results.json").write_text(content)
    with pytest.raises(uf.InputError, match=cause):
        run("diff", tmp_path, tmp_path)
