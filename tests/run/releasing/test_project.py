"""The table [project]: title blocks, drawing numbers and the batch."""

import csv
from dataclasses import replace

import ezdxf
import pytest

import underframe as uf
from tests.export.drawing.reading import drawings_of, faults
from tests.run.releasing import stand
from tests.run.releasing.commands import STAND, parts_in, words_of
from underframe.model.numbering import Revision, revision_letter, serials

pytestmark = pytest.mark.usefixtures("shared_cache")


def test_it_fills_the_title_block_and_the_batch_multiplies_the_order_and_the_nests(tmp_path):
    project = {"name": "Rig 4", "number": "R4", "company": "Dílna", "author": "Jan", "approver": "Eva", "batch": 5}
    uf.build(STAND, tmp_path, {f"project.{key}": value for key, value in project.items()})
    lid = parts_in(tmp_path)["lid"]
    said = words_of(tmp_path / "drawings/lid.pdf")
    fields = ("Project Rig 4", "owner Dílna", "Created by Jan", "Approved by Eva", "Not released", "5 (1 a set)")
    assert [each for each in (*fields, lid["drawing_number"]) if each not in said] == []
    assert (lid["drawing_number"][:3], lid["revision"], lid["quantity"]) == ("R4-", "-", 1)
    assert "laser/lid_S355_3mm_x5.dxf" in lid["files"]
    (nest,) = (tmp_path / "laser/nests").glob("*_3mm.dxf")
    assert len(ezdxf.readfile(nest).modelspace().query("CIRCLE[layer=='CUT']")) == 5
    order = [each.dxf.text for each in ezdxf.readfile(tmp_path / "laser/order.dxf").modelspace().query("TEXT")]
    assert "5× S355J2 EN 10025-2, 3 mm" in order
    with (tmp_path / "bom.csv").open(encoding="utf-8-sig") as file:
        screw = next(row for row in csv.DictReader(file) if row["Name"] == "screw")
    assert (screw["Quantity"], screw["Quantity for the batch"]) == ("2", "10")


def test_the_longest_words_and_many_revisions_touch_nothing():
    longest = {f"project.{key}": "Wm " * 26 for key in ("name", "company", "author", "approver")}
    result = uf.check(STAND, longest | {"project.number": "W" * 24})
    table = tuple(Revision(revision_letter(index), "2025-12-31", "Wm " * 70, "Eva") for index in range(30))
    items = tuple(replace(item, revisions=table) for item in result.items if item.part.name == "lid")
    for sheet in drawings_of(replace(result, items=items), assembly=False)["lid"].sheets:
        assert faults(sheet) == []


def test_a_batch_too_large_to_nest_is_refused_before_any_solid(tmp_path):
    def many(p):
        return uf.Assembly("many", (), loose=((stand.plate("tab", (20, 20), 3), 6),))

    design = uf.Design("many", "Many", uf.HardwareParameters, many)
    with pytest.raises(uf.InputError, match=r"project.batch is 900, .* 5400 pieces of 3 mm S355.* at most 833 sets"):
        uf.build(design, tmp_path / "out", {"project.batch": 900}, progress=pytest.fail)


def test_it_is_never_assumed_or_said_to_have_no_effect():
    result = uf.check(STAND, {"project.name": "Rig", "shop.weld_rate": 30}, by_hand=True)
    assert (result.cautions, [key for key in result.assumed if key.startswith("project")]) == ([], [])


def test_a_design_with_a_project_and_a_cost_of_its_own_keeps_both(tmp_path):
    class Own(uf.Table):
        batch: str = uf.text("spring", "its own meaning")

    class Keys(stand.Keys):
        project: Own = Own()

    def evaluate(p, *_):
        yield uf.Value("cost", "Quoted", len(p.project.batch), "CZK")

    result = uf.build(replace(stand.DESIGN, parameters=Keys, evaluate=evaluate), tmp_path, only=["bom"])
    assert (result.settings["project"], result.values["cost"].value) == ({"batch": "spring"}, 6)


def test_names_whose_digits_clash_get_different_numbers_and_an_issued_one_stays():
    names = [f"part-{index}" for index in range(3000)]
    together = serials(names, issued={})
    moved = [name for name in names if together[name] != serials([name], issued={})[name]]
    assert len(set(together.values())) == len(names)
    assert 0 < len(moved) < 15
    alone = serials(moved[:1], issued={})
    assert serials(names, issued=alone).items() >= alone.items()


def test_revision_letters_leave_out_i_and_o():
    assert [revision_letter(index) for index in (0, 7, 8, 13, 23, 24, 25)] == ["A", "H", "J", "P", "Z", "AA", "AB"]
