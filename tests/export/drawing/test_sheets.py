"""What each sheet shows, and that it can be read."""

from dataclasses import replace

import pytest

from tests.export.drawing.reading import dimensions, drawings_of, faults, prose, texts, words
from tests.export.drawing.sample_parts import BLOCK, BRACE, SHAFT, SIEVE, result_of
from underframe.export.drawing.drawings import drawing_of, subjects
from underframe.export.drawing.sheet.marks import Hatch, Stroke
from underframe.export.laser.file_names import file_names
from underframe.export.laser.job import blanks_of
from underframe.model.findings.records import Check
from underframe.model.geometry.contour import circle
from underframe.model.parts.plate import Hole
from underframe.model.parts.weldment import Weldment


@pytest.mark.parametrize(
    "name",
    [
        "shipped",
        pytest.param("hollow, third angle", marks=pytest.mark.slow),
        pytest.param("failing", marks=pytest.mark.slow),
        pytest.param("solid", marks=pytest.mark.slow),
        "samples",
        "bent",
    ],
)
def test_no_text_touches_anything_and_nothing_leaves_the_frame(drawn, name):
    sheets = [(title, sheet) for title, drawing in drawn(name)[1].items() for sheet in drawing.sheets]
    assert len(sheets) >= 14
    assert [(title, fault) for title, sheet in sheets for fault in faults(sheet)] == []


def test_the_check_for_overlaps_finds_one(drawn):
    sheet = drawn("samples")[1]["shaft"].sheets[0]
    label = dimensions(drawn("samples")[1]["shaft"])[0].text
    spoilt = replace(sheet, marks=(*sheet.marks, label, Stroke((label.points[0], -5 + 0j))))
    assert {fault.split()[-1] for fault in faults(spoilt)} >= {"line", "frame"}
    assert any(fault.count(label.text) == 2 for fault in faults(spoilt))


def test_every_made_part_has_a_drawing_with_its_title_block(drawn):
    result, drawings = drawn("shipped")
    made = [item for item in result.items if item.part.process != "bought"]
    assert set(drawings) == {item.part.name for item in made} | {"assembly"}
    for item in made:
        drawing = drawings[item.part.name]
        said = {each.text for each in texts(drawing.sheets[0])}
        assert {item.part.name, item.drawing_number, str(item.quantity), result.fingerprint} <= said
        assert all(note in prose(drawing) for note in item.part.notes)


@pytest.mark.slow
def test_every_sheet_of_a_failing_design_says_so(drawn):
    result, drawings = drawn("failing")
    assert result.status == "fail"
    for sheet in (sheet for drawing in drawings.values() for sheet in drawing.sheets):
        assert any(each.text.startswith("DO NOT MAKE") for each in texts(sheet))


def test_a_check_that_did_not_run_is_no_pass():
    skipped = Check.not_run("weld", "Weld of the eye", "No solver.")
    assert "NOT FULLY CHECKED" in prose(drawings_of(result_of([SHAFT], [skipped]))["shaft"])
    assert "CHECK" not in prose(drawings_of(result_of([SHAFT]))["shaft"])


def test_the_bar_has_what_a_turner_and_a_gear_cutter_need(drawn):
    said = words(drawn("shipped")[1]["torsion-bar"])
    # ISO 286 and DIN 5480: Ø50 f7 is −25/−50 µm, and W 50×2×24 measures 54.218 over 4 mm pins.
    wanted = ["1025", "(775)", "Ø35 h9", "Ø50 f7", "49.975", "49.950", "R200", "M16-6H", "1×45°", "0.2×45°", "Ra 0.8"]
    assert set(wanted) | {"A-B", "54.158 to 54.218", "Z (1:1)", "Y (10:1)"} <= set(said)
    assert "temper at 420 °C" in " ".join(said)


@pytest.mark.slow
def test_a_hollow_bar_shows_its_bore(drawn):
    assert "Ø12 through" in words(drawn("hollow, third angle")[1]["torsion-bar"])


def test_a_plate_names_its_cutting_file(drawn):
    result, drawings = drawn("shipped")
    blanks = blanks_of(result)
    for blank, name in zip(blanks, file_names(blanks), strict=True):
        assert name in prose(drawings[blank.name])
    assert {"3× Ø15", "2× slot 30.2 × 10.2", "10 thick"} <= set(words(drawings["frame-bracket-outer"]))


def test_a_weldment_has_a_symbol_and_a_row_for_each_weld_and_a_balloon_for_each_member(drawn):
    result, drawings = drawn("shipped")
    for part in (item.part for item in result.items if isinstance(item.part, Weldment)):
        said = words(drawings[part.name])
        assert all(said.count(f"W{index}") == 2 for index in range(1, len(part.welds) + 1))
        assert all(said.count(str(result.item(member.part).number)) >= 2 for member in part.members)
    assert "575 ±0.5 apart" in prose(drawings["arm-left"])
    assert words(drawings["arm-left"]).count("after welding") == 4  # two bores, the hole and the slit


def test_the_assembly_has_balloons_torques_mounting_dimensions_and_the_ends_of_travel(drawn):
    result, drawings = drawn("shipped")
    sheets = drawings["assembly"].sheets
    picture = sheets[0]
    said = words(drawings["assembly"])
    numbers = {str(result.item(placed.part).number) for placed in result.assembly.fitted}
    assert numbers == {each.text for each in texts(picture) if each.height > 3 and each.text.isdigit()}
    torques = {f"{placed.torque / 1000:.0f}" for placed in result.assembly.fitted if placed.torque}
    assert torques <= set(said)
    assert any(isinstance(mark, Hatch) for sheet in sheets for mark in sheet.marks)
    assert {round(measure.value, 2) for measure in result.assembly.measures} <= {
        round(d.value, 2) for d in dimensions(drawings["assembly"])
    }
    assert said.count("End of travel") == 2
    assert any(isinstance(mark, Stroke) and mark.pen == "phantom" for sheet in sheets for mark in sheet.marks)


@pytest.mark.parametrize(("projection", "sign"), [("first", 1), ("third", -1)])
def test_the_view_from_below_is_above_in_first_angle_and_below_in_third(projection, sign):
    drawing = drawings_of(result_of([BLOCK], projection=projection))["block"]
    heights = {each.text.text: each.defining[0].imag for each in dimensions(drawing)}
    assert sign * (heights["2× Ø8.5, 24 deep"] - heights["Ø32 H7, through"]) > 0
    assert f"{projection.capitalize()} angle" in [each.text for each in texts(drawing.sheets[0])]


def test_many_holes_go_in_a_table_and_very_many_still_fit():
    holes = tuple(Hole(20 + 6 * (index % 40), 15 + 14 * (index // 40), 3) for index in range(200))
    drawing = drawings_of(result_of([replace(SIEVE, holes=holes)]))["sieve"]
    assert words(drawing).count("Ø3") == 200
    assert faults(drawing.sheets[0]) == []


def test_an_assembly_with_no_linkage_and_no_vehicle():
    drawing = drawings_of(result_of([BLOCK, SHAFT, BRACE], fitted=True))["assembly"]
    assert {"block", "shaft", "brace"} <= set(words(drawing))
    assert [fault for sheet in drawing.sheets for fault in faults(sheet)] == []


def test_a_position_tolerance_has_its_frame_and_three_datums(drawn):
    drawing = drawn("samples")[1][BLOCK.name]
    said = [each.text for each in texts(drawing.sheets[0])]
    assert said[said.index("Ø0.05") :][:4] == ["Ø0.05", "A", "B", "C"]
    assert said.count("C") >= 2
    assert "theoretically exact" in prose(drawing)


def test_a_large_assembly_takes_several_sheets_and_each_item_is_on_one():
    discs = [replace(SIEVE, name=f"disc-{n}", outline=circle(120), holes=(), cutouts=()) for n in range(52)]
    sheets = drawing_of(next(subjects(result_of(discs, fitted=True)))).sheets
    listed = [[each.text for each in texts(sheet) if each.text.startswith("disc-")] for sheet in sheets]
    assert [name for names in listed for name in names] == [disc.name for disc in discs]
    assert max(map(len, listed)) <= 24
