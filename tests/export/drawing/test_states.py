"""Each sheet says in what state it shows its part, and the states add up to the finished part."""

from dataclasses import replace

import cadquery as cq
import pytest

import underframe as uf
from tests.export.drawing.brackets import STEEL, fork, plate, tube
from tests.export.drawing.reading import drawings_of, faults, prose, texts, words
from tests.export.drawing.test_connection_sheets import drawing_in, result_for
from underframe.export.drawing.parts.templates import template_contents
from underframe.export.ordering import grade_of, order_lines
from underframe.model.geometry.contour import circle, rectangle
from underframe.model.parts.blank import Blank
from underframe.model.parts.tube import Mitre
from underframe.model.workshop.states import before_welding
from underframe.model.workshop.vents import vents_of
from underframe.solids.solid import solid_of

DOWN = (0, 0, -1)


def block_says(drawing):
    return {each.text for each in texts(drawing.sheets[0])}


def test_a_cheek_is_cut_undersize_and_its_weldment_finishes_it():
    result = result_for(fork())
    cheek = next(item.part for item in result.items if item.part.name == "cheek")
    assert Blank.of(cheek).inner[0].area == pytest.approx(circle(11).area)
    as_cut = drawing_in(result, "cheek")
    assert {"as cut", "Ø11", "None before welding", "S355J2 EN 10025-2"} <= block_says(as_cut)
    assert "it is finished to Ø12 H11 after welding" in prose(as_cut)
    assert {"welded, finished", "2× Ø12 H11", "Paint, ISO 12944-5 C4"} <= block_says(drawing_in(result, "bracket"))


def test_a_bore_that_holds_another_member_is_finished_first(drawn):
    drawings = drawn("shipped")[1]
    assert {"Ø76 H11", "before welding"} <= block_says(drawings["arm-left-blade"])
    assert "Ø76" not in prose(drawings["arm-left"])


@pytest.mark.parametrize(("side", "lift"), [("back", 2), ("front", 0)])
def test_facing_the_stock_off_leaves_the_finished_part(side, lift):
    cuts = (
        uf.Drilling((-20, 0, 20), DOWN, 9, 20),
        uf.Drilling((0, 0, 0), (0, 0, 1), 8, 6),
        uf.Drilling((40, 0, 10), (-1, 0, 0), 5, 8),
        uf.Pocket(rectangle(10, 10), 5, uf.Placement.at((20, 0, 20))),
    )
    block = uf.Milled(name="block", material=STEEL, outline=rectangle(80, 40), height=20, cuts=cuts)
    rough = solid_of(before_welding(block, [side])).translate((0, 0, -lift))
    assert rough.BoundingBox().zlen == pytest.approx(22)
    faced = rough.intersect(cq.Solid.makeBox(100, 100, 20, (-50, -50, 0)))
    assert faced.Volume() == pytest.approx(solid_of(block).Volume())
    assert faced.cut(solid_of(block)).Volume() == pytest.approx(0, abs=1e-6)
    assert len(rough.Shells()) == 1  # no cut was shut in


def post():
    """A tube that a foot closes at one end, and a beam at the other."""
    a = uf.Assembling("post")
    foot = a.add("foot", plate("foot", 120, 120))
    upright = a.add("upright", tube("upright", "SHS 50x4", (0, 0, 0), (300, 0, 0)), own="start", on=foot["front"])
    beam = a.add("beam", tube("beam", "SHS 80x4", (0, 0, 0), (300, 0, 0)), own="bottom", on=upright["end"])
    a.weld("foot", upright, foot, throat=3, weldment="post")
    a.weld("beam", upright, beam, throat=3)
    return result_for(a.done())


def test_a_galvanised_tube_is_open_at_both_ends():
    painted = post()
    weldment = painted.items[0].part
    vents = vents_of(weldment)
    assert [vent.diameter for vent in vents] == [18, 18]  # a quarter of the diagonal

    def hollows(part):
        first, *others = solid_of(part).Solids()
        return len(first.fuse(*others).clean().Shells()) - 1

    assert hollows(weldment) == 1
    assert [hollows(replace(weldment, cuts=(vent,))) for vent in vents] == [0, 0]
    shop = painted.shop.model_copy(update={"finish": "galvanise"})
    drawing = drawing_in(replace(painted, parameters=uf.HardwareParameters(shop=shop)), "post")
    assert "Hot-dip galvanise, ISO 1461" in block_says(drawing)
    assert prose(drawing).count("vent Ø18") == 2
    assert "vent" not in prose(drawing_in(painted, "post"))


def test_every_made_part_has_a_finish_and_every_fastener_a_coating(drawn):
    result, drawings = drawn("shipped")
    for drawing in drawings.values():
        said = [each.text for each in texts(drawing.sheets[0])]
        assert "–" not in (said[said.index("Finish") + 1], said[said.index("State shown") + 1])
    lines = order_lines(result.assembly).values()
    assert [line for line in lines if "zinc flake" not in line] == [line for line in lines if "Rubber" in line]
    assert grade_of(tube("t", "SHS 50x4", (0, 0, 0), (90, 0, 0))) == "S355J2H EN 10219-1"


def test_the_order_of_assembly_starts_at_the_vehicle_and_ends_with_its_welds(drawn):
    said = prose(drawn("shipped")[1]["assembly"])
    order = said[said.index("Order of assembly") :]
    places = [order.index(joint) for joint in ("left-rail-web", "left-pivot", "left-bearing", "left-spline", "Weld ")]
    assert places == sorted(places)
    assert "Exploded" in said


def test_a_template_that_is_longer_than_a_sheet_comes_in_strips_that_add_up():
    mitred = replace(tube("mitred", "SHS 120x5", (0, 0, 0), (500, 0, 0)), cuts=(None, Mitre((1, 0, 1))))
    (content,) = template_contents(mitred)
    *strips, _ = content.figures(1.0, 0.0)
    assert sum(each.main.box[2] - each.main.box[0] for each in strips) == pytest.approx(
        mitred.contour().length, abs=0.05
    )
    drawing = drawings_of(result_for(uf.Assembly("one", (uf.Placed("mitred", mitred),))))["mitred"]
    assert "Template for end B, strip 2 of 2 (1:1)" in words(drawing)
    assert all(sheet.width <= 420 and not faults(sheet) for sheet in drawing.sheets)
