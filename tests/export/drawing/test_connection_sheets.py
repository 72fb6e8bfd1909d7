"""The sheets of designs that state their connections, read back and held against the solids."""

from dataclasses import replace
from functools import cache
from itertools import product
from pathlib import Path

import cadquery as cq
import ezdxf
import numpy as np
import pypdfium2
import pytest
import shapely

import underframe as uf
from tests.export.drawing.brackets import BRACKETS, plate
from tests.export.drawing.completeness import assembled
from tests.export.drawing.reading import dimensions, faults, printed, prose, words, xy
from tests.export.drawing.sample_parts import _items, result_of
from underframe.export.drawing.drawings import Drawing, drawing_of, subjects
from underframe.export.drawing.projection import bodies_of
from underframe.export.drawing.sheet.dxf import write_dxf
from underframe.export.drawing.sheet.pdf import page_of, write_pdf
from underframe.export.drawing.views.hidden_lines import Scene
from underframe.export.drawing.views.view import Sight, View
from underframe.export.drawing.weldments.beads import draw_beads, runs_of
from underframe.export.parts_list import write_parts_list
from underframe.model.fabrication import Fabrication
from underframe.solids.primitives import moved
from underframe.solids.solid import solid_of

CARRIER = str(Path(__file__).parents[3] / "examples" / "tank_carrier.py")
DESIGNS = {"carrier": lambda: assembled(CARRIER, {"arm.foot": 12})[1], **BRACKETS}
QUICK = ("carrier", "tube_frame", "lapped_pad")
EVERY = [pytest.param(name, marks=[pytest.mark.slow] * (name not in QUICK)) for name in DESIGNS]
ON_METAL = 0.05  # mm: the views are drawn from meshes


def result_for(assembly):
    return replace(result_of([]), assembly=assembly, items=_items(assembly.quantities()))


@cache
def result(design):
    return result_for(DESIGNS[design]())


def drawing_in(result, part):
    return drawing_of(next(each for each in subjects(result) if (each.item and each.item.part.name) == part))


@cache
def drawing(design, part=None):
    return drawing_in(result(design), part)


def weldment(design):
    return next(item.part for item in result(design).items if isinstance(item.part, Fabrication))


def welded(design):
    return drawing(design, weldment(design).name)


def one_sheet(drawing, index):
    return Drawing("", (drawing.sheets[index],))


def lengths_in_dxf(drawing, path):
    """What a CAD program measures between each linear dimension's defining points."""
    write_dxf(drawing.sheets, path, "0")
    linear = (each for each in ezdxf.readfile(path).modelspace().query("DIMENSION") if each.dimtype == 0)
    return [each.get_measurement() * each.override().get("dimlfac") for each in linear]


@pytest.mark.parametrize("design", EVERY)
def test_each_locating_dimension_is_in_the_dxf_and_is_what_the_solids_measure(design, tmp_path):
    part = weldment(design)
    solids = {member.name: moved(solid_of(member.part), member.placement) for member in part.members}
    boxes = {name: solid.BoundingBox() for name, solid in solids.items()}
    in_dxf = lengths_in_dxf(welded(design), tmp_path / "sheet.dxf")
    locating = [each for each in dimensions(welded(design)) if each.kind == "linear" and "(" not in each.form]
    wanted = [each for each in part.measures if each.value > 0.05]
    assert len(locating) == len(wanted) > 1
    for location in wanted:
        axis = "xyz"[int(np.argmax(location.direction))]
        sides = [
            [getattr(boxes[name], axis + end) for end in ("min", "max")] for name in (location.datum, location.member)
        ]
        gaps = np.array([abs(a - b) for a, b in product(*sides)])
        measured = gaps[np.abs(gaps - location.value).argmin()]
        assert any(abs(each - measured) < 0.01 for each in in_dxf), location
        alike = [each for each in locating if each.direction == location.direction]
        (shown,) = (each for each in alike if abs(printed(each) - measured) < 0.06)
        for name in (location.datum, location.member):
            assert min(solids[name].distance(cq.Vertex.makeVertex(*at)) for at in shown.anchors) < ON_METAL, location


@pytest.mark.parametrize("design", EVERY)
def test_no_text_touches_anything(design):
    drawings = [welded(design), *([drawing(design)] if len(result(design).assembly.placed) > 1 else [])]
    assert [fault for each in drawings for sheet in each.sheets for fault in faults(sheet)] == []


@pytest.mark.parametrize("change", [{"x": 1}, {"y": 1}, {"turn": 2}], ids=str)
def test_any_move_of_a_member_on_its_face_changes_what_the_sheet_says(change):
    def said(x=0, y=0, turn=0):
        a = uf.Assembling("pad")
        base = a.add("base", plate("base", 200, 120))
        pad = a.add("pad", plate("pad", 60, 40), own="back", on=base["front"].moved(x=x, y=y, turn=turn))
        a.weld("pad", pad, base, throat=3, weldment="bed")
        return sorted(words(drawing_in(result_for(a.done()), "bed")))

    assert said(**change) != said()


def test_each_kind_of_weld_has_its_size_and_length():
    assert words(welded("carrier")).count("a4") == 1 + 2 + 2 + 3  # all round, twice on both sides, and in section
    # Five stitches of 40 on a fin of 400 leave gaps of 50, though the design allows 60.
    assert words(welded("tube_frame")).count("5×40 (50)") == 2
    assert "50°" in words(welded("tube_frame"))
    said = words(welded("lapped_pad"))
    assert {"d16", "W2, 2 places", "W1, 2 places", "110", "filled to the top"} <= set(said)
    assert said.count("s6") == 2 + 1  # and its section
    assert "full penetration" in prose(welded("lapped_pad"))


def test_a_bead_is_drawn_from_end_to_end_of_its_run_and_on_its_own_side():
    part = weldment("lapped_pad")
    view = View(1.0, Sight())
    draw_beads(view, Scene(bodies_of(part), view.sight), runs_of(part.welds[:1]))
    drawn = shapely.MultiLineString([xy(mark.points) for mark in view.marks])
    leg = 3 * 2**0.5  # the pad lies from x = −100 to 10, and from y = −30 to 40
    assert drawn.bounds == pytest.approx((-100, -30 - leg, 10, 40 + leg), abs=0.1)
    assert not drawn.intersects(shapely.box(-110, -29.9, 20, 39.9))


def test_a_seam_that_a_later_member_covers_is_made_first():
    gusset = next(item.number for item in result("carrier").items if item.part.name == "gusset")
    assert f"Make and inspect W1 before fitting item {gusset}," in prose(welded("carrier"))
    assert "before fitting" not in prose(welded("tube_frame"))


@pytest.mark.slow
def test_a_site_weld_and_members_that_others_hide():
    assert {"W3, 2 places", "on the vehicle", "30°", "74.5°", "71.6°"} <= set(words(welded("site_post")))
    assert {"Items 2, 7, 8 alone", "9", "17"} <= set(words(welded("mitred_frame")))


def test_the_pdf_says_which_bolts_which_way_round_and_how_tight(tmp_path):
    sheet = drawing("carrier").sheets[2]
    write_pdf([page_of(sheet, "")], tmp_path / "sheet.pdf", "")
    said = " ".join(pypdfium2.PdfDocument(tmp_path / "sheet.pdf")[0].get_textpage().get_text_range().split())
    count = sum(placed.torque is not None for placed in result("carrier").assembly.placed)
    # VDI 2230 tabulates 123 N·m for M12-10.9 at a friction of 0.12.
    assert f"foot-front, foot-rear {count}× M12×45-10.9 washer, foot 12 mm, rail 8 mm, washer, nut Ø13.5 123" in said
    assert f"{count} Hexagon screw ISO 4017 M12×45-10.9, zinc flake ISO 10683" in said
    assert f"{count} Locking nut ISO 7040 M12-10, zinc flake ISO 10683" in said
    assert f"{2 * count} Washer ISO 7089 12-300 HV, zinc flake ISO 10683" in said
    assert "friction of 0.12" in said
    assert "lightly oiled" not in said
    assert "M12×45-10.9, zinc flake" in write_parts_list(result("carrier"), tmp_path)[0].read_text("utf-8-sig")


@pytest.mark.slow
def test_a_stack_is_listed_from_the_side_of_its_heads():
    assert "washer, rail 8 mm, angle 6 mm, washer, nut" in prose(drawing("bent_shelf"))
    assert "side-0 3 mm, spacer 34 mm, side-0 3 mm, beam 3 mm" in prose(drawing("mitred_frame"))


def test_the_drilling_sheet_fixes_every_hole_of_the_rail_from_its_flange(tmp_path):
    rail = result("carrier").assembly["rail"]
    solid = moved(solid_of(rail.part), rail.placement)
    rims = (edge for edge in solid.Edges() if edge.geomType() == "CIRCLE" and abs(edge.radius() - 6.75) < 1e-6)
    centres = np.array([edge.arcCenter().toTuple() for edge in rims])
    box = solid.BoundingBox()
    sheet = one_sheet(drawing("carrier"), -1)
    linear = [each for each in dimensions(sheet) if each.kind == "linear"]
    assert sorted(lengths_in_dxf(sheet, tmp_path / "sheet.dxf")) == pytest.approx(sorted(map(printed, linear)))
    for axis, edge in ((0, box.xmin), (2, box.zmin)):
        reached = [edge]
        along = [each for each in linear if abs(each.direction[axis]) > 0.5]
        for each in sorted(along, key=lambda each: min(at[axis] for at in each.anchors)):
            start = min(at[axis] for at in each.anchors)
            assert np.isclose(reached, start, atol=0.01).any()
            reached.append(start + printed(each))
        assert sorted(reached[1:]) == pytest.approx(np.unique(centres[:, axis].round(3)), abs=0.01)
    assert f"{len(centres) // 4}× Ø13.5 through" in words(sheet)
    assert "seen from the right; the front is this way" in prose(sheet)


@pytest.mark.parametrize("holes", [(), (uf.Hole(0, 0, 6.8), uf.Hole(30, 0, 6.8))], ids=["made", "there already"])
def test_a_tapped_hole_has_its_thread_on_the_plate_and_on_the_vehicle(holes):
    for is_given, part in ((False, "base"), (True, None)):
        a = uf.Assembling("cover")
        base = (a.given if is_given else a.add)("base", plate("base", 100, 60, 12, holes=holes))
        cover = plate("cover", 30, 30, holes=uf.hole_grid("screw", "M8", x=(0,), y=(0,)))
        a.bolt("screw", a.add("cover", cover, own="back", on=base["front"]).holes("screw"), into=base, thread="M8")
        said = words(drawing_in(result_for(a.done()), part))
        assert ("tap M8, through" if is_given else "Ø6.8, tap M8-6H through") in said
        assert ("Ø6.8" in said) == bool(holes and not is_given)
