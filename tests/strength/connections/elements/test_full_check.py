"""What a full check says of a small bracket: when it holds, when it does not, and when the solve goes wrong."""

import re

import pytest

import underframe as uf
from tests.strength.connections.joints import above, inputs, plate
from underframe.model.findings.records import Check, Listing, Method
from underframe.strength.connections.elements.side_by_side import side_by_side
from underframe.strength.fe import runner, supervision

PULL = 12e3
CRASH = ("-c", "import os; os._exit(70)")
SIDE_BY_SIDE = "The quick method beside the elements"


def worker(**limits):
    """One that stops at its second mesh, with those limits on the search for a balance."""
    lines = [
        "import pathlib, sys",
        "from unittest.mock import patch",
        "from underframe.strength.fe import worker",
        "patch('underframe.strength.fe.joints.task._LEAST_UNKNOWNS', 0).start()",
        *(f"patch('underframe.strength.fe.contact.equilibrium.{name}', {to}).start()" for name, to in limits.items()),
        "worker.main(pathlib.Path(sys.argv[1]))",
    ]
    return "-c", "\n".join(lines)


def bracket(throat=4, thread="M12", pull=PULL, flange=12, web=8):
    """A tee on a rigid base, with a bolt on each side of its web."""
    a = uf.Assembling("bracket")
    base = a.given("base", plate("base", 60, 110, 10), at=above(-10))
    foot = a.add("flange", plate("flange", 40, 96, flange, holes=uf.hole_grid("h", thread, x=(0,), y=(-28, 28))))
    stem = a.add("web", plate("web", 40, 40, web), own="lower-edge", on=foot["front"])
    a.weld("weld", stem, foot, throat=throat)
    a.bolt("bolts", foot.holes("h"), through=base, thread=thread)
    a.load("pull", stem["upper-edge"], force=(0, 0, pull))
    assembly = a.done()
    return uf.Design("bracket", "Bracket", uf.HardwareParameters, lambda p: assembly)


def checked(design, by=None, cache="off", **options):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("UNDERFRAME_CACHE", cache)
        patch.setattr(supervision, "WORKER", by or worker())
        patch.setattr(runner, "_TELLING", 0)
        return uf.check(design, **options)


def by_elements(result):
    return {id.removeprefix("fe."): check for id, check in result.checks.items() if id.startswith("fe.")}


def statuses(result):
    return {id: check.status for id, check in by_elements(result).items()}


def failing(result):
    return {id for id, status in statuses(result).items() if status == "fail"}


NOT_FOUND = {"connection.weld.forces": "not_run", "connection.bolts.forces": "not_run"}


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    return str(tmp_path_factory.mktemp("cache"))


@pytest.fixture(scope="module")
def said():
    return []


@pytest.fixture(scope="module")
def sound(cache, said):
    return checked(bracket(), cache=cache, progress=said.append)


def test_a_sound_bracket_passes_with_its_weld_bolts_and_plates_judged(sound):
    assert sound.passed
    expected = {"connection.weld.throat", "connection.bolts.tension", "assembly.buckling"}
    assert set(statuses(sound)) >= expected | {"member.flange.plastic_strain", "member.web.plastic_strain"}


def test_the_forces_are_no_less_than_statics_needs(sound):
    checks = by_elements(sound)
    assert checks["connection.weld.throat"].value >= 0.99 * PULL / (2 * 40 * 4)
    assert checks["connection.bolts.tension"].value >= 0.99 * PULL / 2


def test_a_parts_stress_and_a_welds_hot_spot_are_no_less_than_the_nominal(sound):
    nominal = PULL / (40 * 8)
    assert nominal <= sound.values["fe.member.web.stress"].value < 3 * nominal
    assert sound.values["fe.connection.weld.hot_spot"].value >= nominal


def test_every_check_prints_its_mesh_error_and_its_balance(sound):
    for check in by_elements(sound).values():
        assert inputs(check)["mesh error"] >= 2
        assert inputs(check)["out of balance"] < 1
        assert "mesh error = " in str(check.method) and "out of balance = " in str(check.method)
    assert all(value.error for id, value in sound.values.items() if id.startswith("fe."))


def test_a_table_sets_the_quick_method_beside_the_elements(sound):
    table = next(each for each in sound.findings if isinstance(each, Listing) and each.title == SIDE_BY_SIDE)
    rows = [(quick, elements) for _, quick, elements, *_ in table.rows]
    for id in ("connection.weld.throat", "connection.bolts.tension"):
        assert (sound.checks[id].value, sound.checks[f"fe.{id}"].value) in rows


@pytest.mark.parametrize(("force", "remark"), [(80, ""), (109, ""), (125, "quick is 20 % too low")])
def test_a_note_says_where_the_quick_method_was_unsafe_by_more_than_a_tenth(force, remark):
    quick = Check.at_most("connection.j.shear", "Shear", 100, 500, "N", Method(""))
    elements = Check.at_most("fe.connection.j.shear", "Shear", force, 500, "N", Method(""))
    *notes, table = side_by_side([elements], {quick.id: quick})
    row = dict(zip(table.columns, *table.rows, strict=True))
    assert (row["Quick"], row["Elements"], row["Remark"]) == (100, force, remark)
    assert ["more than 10 % in j.shear" in note.text for note in notes] == [True] * bool(remark)


def test_a_solve_reports_its_progress(sound, said):
    assert any("mesh 1: " in words for words in said)
    assert any("mesh 2: " in words for words in said)


def test_a_throat_that_is_too_thin_fails():
    result = checked(bracket(throat=0.5))
    assert "connection.weld.throat" in failing(result)
    assert statuses(result)["connection.bolts.tension"] == "pass"


def test_a_bolt_that_is_too_small_fails():
    result = checked(bracket(thread="M6", pull=26e3))  # two M6 of class 8.8 may carry 23.2 kN
    assert "connection.bolts.tension" in failing(result)
    assert statuses(result)["connection.weld.throat"] == "pass"


def test_a_plate_that_gives_way_fails_and_its_connections_are_not_run():
    result = checked(bracket(web=1, pull=20e3))  # 500 MPa
    assert statuses(result) == NOT_FOUND | {"member.web.plastic_strain": "fail"}
    assert "web gives way in pull, at (" in str(by_elements(result)["connection.weld.forces"].method)


def test_a_solve_that_does_not_converge_says_where_and_never_passes():
    result = checked(bracket(), by=worker(_PATIENCE=1, _MOST_FACTORISATIONS=0))
    assert statuses(result) == NOT_FOUND
    assert result.status == "not_run"
    reason = str(by_elements(result)["connection.bolts.forces"].method)
    assert re.search(r"did not converge .* left over, most in (flange|web|a weld) at \(-?\d+, -?\d+, -?\d+\)", reason)


def test_a_worker_that_crashes_never_passes():
    result = checked(bracket(), by=CRASH)
    assert statuses(result) == NOT_FOUND
    assert result.status == "not_run"
    for check in by_elements(result).values():
        assert "crashed with code 70" in str(check.method) and not check.left_out


def test_the_cache_gives_the_same_result_without_a_solve(sound, cache):
    again = checked(bracket(), by=CRASH, cache=cache)
    assert (again.checks, again.values) == (sound.checks, sound.values)


@pytest.mark.parametrize("change", [{"throat": 4.1}, {"thread": "M10"}, {"pull": PULL + 1}, {"flange": 11}], ids=str)
def test_a_change_is_never_answered_from_the_cache(sound, cache, change):
    assert statuses(checked(bracket(**change), by=CRASH, cache=cache)) == NOT_FOUND


@pytest.mark.parametrize("how", ["quick", "by_hand"])
def test_a_check_without_elements_says_that_it_left_them_out(how):
    result = checked(bracket(), by=CRASH, **{how: True})
    assert statuses(result) == {"connections": "not_run"}
    assert result.checks["fe.connections"].left_out and not result.passed
