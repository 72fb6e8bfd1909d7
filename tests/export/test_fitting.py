"""What the fitter gets, read back from its files and held against the solids and the checks."""

import json
import re
from dataclasses import replace
from functools import cache

import ezdxf
import numpy as np
import pypdfium2
import pytest

import underframe as uf
from tests.export.drawing.completeness import assembled
from tests.export.drawing.reading import dimensions, drawings_of, faults, printed, prose
from tests.export.drawing.sample_parts import _items, result_of
from tests.joining.bolted_rails import DESIGN, LENGTH, plate_on, rail_with
from underframe.export.drawing.drawings import Drawing, drawing_of, subjects
from underframe.export.fitting import write_fitting
from underframe.export.fitting.instruction import sections
from underframe.export.fitting.pages import pages
from underframe.export.fitting.templates import templates_of
from underframe.export.webs import webs_of
from underframe.model.geometry.edges import as_circle
from underframe.provisional import frames
from underframe.solids.solid import solid_of

GRID = {"diameter": 15, "pitch": 50}
FEW = ((50, 60, 15), (50, 210, 15), (150, 135, 9))
KINDS = {"bare": ((), "right"), "left": ((), "left"), "few": (FEW, "right"), "grid": (GRID, "left")}


def result_for(assembly):
    return replace(result_of([]), assembly=assembly, items=_items(assembly.quantities()))


@cache
def result(kind):
    holes, side = KINDS[kind]
    rail = rail_with(holes, side=side)
    a = plate_on(rail, frames.bolt_pattern(rail, "M14", 6, foremost=320))
    a.note("First <b>note</b>.")
    a.note("Second note.")
    frames.mounting_measure(a, "Above the road", (0, 0, -750), (0, 0, -300), along=(0, 0, 1), tolerance=5)
    return result_for(a.done())


def text_of(path):
    return " ".join(" ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)).split())


def holes_in_solid(kind):
    """From the rear end and the underside."""
    solid = solid_of(result(kind).assembly["rail"].part)
    rims = [edge for edge in solid.Edges() if edge.geomType() == "CIRCLE" and abs(edge.radius() - 7.5) < 1e-6]
    return sorted({(round(edge.arcCenter().x + LENGTH / 2, 3), round(edge.arcCenter().z, 3)) for edge in rims})


@pytest.mark.parametrize("kind", ["bare", "left", "few"])
def test_the_template_has_a_pilot_on_each_new_hole_from_its_registering_edges(kind, tmp_path):
    _, template = write_fitting(result(kind), tmp_path)
    space = ezdxf.readfile(template).modelspace()
    (outline,) = space.query("LWPOLYLINE POLYLINE")
    assert outline.closed
    assert np.min(outline.get_points("xy"), axis=0) == pytest.approx((0, 0))
    circles = {(each.dxf.center.x, each.dxf.center.y): 2 * each.dxf.radius for each in space.query("CIRCLE")}
    assert sorted(circles) == holes_in_solid(kind)
    existing = {(x, z) for x, z, _ in KINDS[kind][0]}
    assert circles == {place: 15 if place in existing else 5 for place in circles}


@pytest.mark.parametrize("kind", KINDS)
def test_the_sheet_gives_every_bolt_from_the_rear_end_and_the_underside(kind):
    sheet = drawings_of(result(kind))["assembly"].sheets[-1]
    drawing = Drawing("", (sheet,))
    linear = [each for each in dimensions(drawing) if each.kind == "linear"]
    for axis, levels in zip((0, 2), zip(*holes_in_solid(kind), strict=True), strict=True):
        assert sorted(printed(each) for each in linear if each.direction[axis]) == sorted(set(levels))
    said = prose(drawing)
    assert f"from outside on the {KINDS[kind][1]}" in said
    assert re.findall(r"(\d)× Ø15 (drill|existing)", said) == {
        "few": [("4", "drill"), ("2", "existing")],
        "grid": [("6", "existing")],
    }.get(kind, [("6", "drill")])
    assert ("THE GRID WAS NOT MEASURED" in said) == (kind == "grid")
    assert faults(sheet) == []


def test_on_a_grid_there_is_no_template_but_a_map(tmp_path):
    (instruction,) = write_fitting(result("grid"), tmp_path)
    said = text_of(instruction)
    assert "find the 6 existing holes" in said
    assert "template" not in said


def test_the_instruction_has_the_notes_in_order_and_the_measures_on_two_pages(tmp_path):
    instruction, _ = write_fitting(result("few"), tmp_path)
    said = text_of(instruction)
    assert said.index("1. First <b>note</b>.") < said.index("2. Second note.")
    assert "Above the road 450 ±5" in said
    sizes = [page.get_size() for page in pypdfium2.PdfDocument(instruction)]
    assert sizes == [pytest.approx((595.3, 841.9), abs=0.1)] * 2
    for sheet in pages(sections(result("few")), ""):
        assert [each for each in faults(sheet) if "frame" not in each] == []


def test_bolts_are_tightened_crosswise_from_the_middle():
    places = [(x, z) for x in (100, 200, 300) for z in (60, 210)]
    (web,) = webs_of(plate_on(rail_with(), places).done())
    order = [hole.place for hole in web.holes]
    assert {x for x, _ in order[:2]} == {200}
    assert np.add(order[2], order[3]) == pytest.approx((400, 270))


def test_a_build_lists_the_files_and_prints_the_torque_that_was_checked(tmp_path):
    built = uf.build(DESIGN, tmp_path / "out", quick=True, only="drawings,report")
    listed = json.loads((tmp_path / "out" / "results.json").read_text())["fitting"]
    assert listed == ["fitting/fitting-instruction.pdf", "fitting/drilling-template_2mm.dxf"]
    report = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    assert all(f'href="{file}"' in report for file in listed)
    said = text_of(tmp_path / "out" / listed[0])
    assert re.search(rf"4× M14×45-10\.9 .* Ø15 {built.values['connection.web.torque'].value:.0f} ", said)
    assert "NOT FULLY CHECKED" in said


def test_what_is_not_bolted_to_the_vehicle_gets_none(tmp_path):
    assert write_fitting(result_of([]), tmp_path / "fitting") == []
    assert not (tmp_path / "fitting").exists()


def test_on_an_i_section_the_template_fits_between_the_flanges():
    rail = rail_with(shape="I", inside_radius=10)
    pattern = frames.bolt_pattern(rail, "M14", 4, foremost=320)
    (template,) = templates_of(plate_on(rail, pattern).done())
    blank = template.blank()
    assert 8 + 10 <= template.bottom < template.bottom + blank.outline.bounds[3] <= 270 - 8 - 10
    centres = sorted(as_circle(hole)[0] for hole in blank.inner)
    assert np.add(centres, (0, template.bottom)) == pytest.approx(np.array([hole.place for hole in pattern.holes]))


@cache
def barrier():
    return result_for(assembled("fixed-barrier", {"frame.width": 860})[1])


def test_one_template_serves_both_rails_from_their_ends():
    (template,) = templates_of(barrier().assembly)
    assert len(template.webs) == 2
    assert template.is_at_end


def test_a_weldment_that_goes_over_both_rails_has_the_frames_width_and_its_plates_their_holes_tolerance():
    drawn = {each.item.part.name: drawing_of(each) for each in subjects(barrier()) if each.item}
    assert "860 +1/0" in prose(drawn["barrier"])
    assert "Ø1 CZ" in prose(drawn["bracket"])  # M14 in Ø15
    assert "CZ" not in prose(drawn["end-cap"])


def test_a_length_from_the_middle_of_a_rail_has_no_end_to_lay_a_template_against():
    middle = uf.frame_rail(270, 80, 8, "S500MC", length=LENGTH)
    (template,) = templates_of(plate_on(middle, [(200, 60), (300, 210)]).done())
    assert not template.is_at_end
    assert template.blank().outline.bounds[2] == pytest.approx(100 + 2 * 25)
