"""Drawings as people leave them. Nearly all show one plate of 160 × 80 with three holes of Ø8."""

import math
from itertools import pairwise

import ezdxf
import pytest

from underframe.model.errors import InputError
from underframe.readers.cad import tangles
from underframe.readers.cad.dxf import Reading, read_dxf
from underframe.readers.cad.layer_names import purpose_of

HOLES = [(25, 20), (25, 60), (130, 40)]
DRILLED = 3 * math.pi * 16
PLATE = 160 * 80 - DRILLED


def box(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


class Sketch:
    def __init__(self, path):
        self.path = path
        self.document = ezdxf.new("R2000", units=4)
        self.space = self.document.modelspace()

    def lines(self, *points, **pen):
        for start, end in pairwise(points):
            self.space.add_line(start, end, dxfattribs=pen)
        return self

    def closed(self, points, **pen):
        self.space.add_lwpolyline(points, close=True, dxfattribs=pen)
        return self

    def circle(self, centre, radius, **pen):
        self.space.add_circle(centre, radius, dxfattribs=pen)
        return self

    def text(self, words, place):
        self.space.add_text(words).set_placement(place)
        return self

    def holes(self):
        for centre in HOLES:
            self.circle(centre, 4)
        return self

    def plate(self, **pen):
        return self.lines(*box(0, 0, 160, 80), (0, 0), **pen).holes()

    def sheet(self, **pen):
        """A4 on its side, with its border, the zones between them and a title block."""
        self.closed(box(-60, -100, 237, 110), **pen).closed(box(-40, -90, 227, 100), **pen)
        self.lines((88, 100), (88, 110), **pen).text("2", (40, 103))
        self.closed(box(107, -90, 227, -60), **pen).lines((107, -75), (227, -75), **pen)
        return self.lines((170, -90), (170, -75), **pen).text("GUSSET", (110, -70))

    def read(self, **reading):
        self.document.saveas(self.path)
        return read_dxf(self.path, Reading(**reading))

    def is_plate(self, note, area=PLATE, **reading):
        read = self.read(**reading)
        assert [blank.area for blank in read.blanks] == pytest.approx([area], abs=0.01)
        assert note in " | ".join(read.notes)
        return read.blanks[0]

    def is_refused(self, cause, **reading):
        with pytest.raises(InputError, match=cause):
            self.read(**reading)


@pytest.fixture
def sketch(tmp_path):
    return Sketch(tmp_path / "part.dxf")


@pytest.mark.parametrize(
    ("purpose", "names"),
    [
        ("mark", ["Gravieren", "LASER_ETCH", "Маркировка", "IV_MARK_SURFACE", "PartNo", "cbore 5 deep", "popis 2"]),
        ("guide", ["IV_FEATURE_PROFILES_DOWN", "Biegelinien", "BEND-UP", "Center Mark (ISO)", "no cut", "Линии сгиба"]),
        ("cut", ["IV_INTERIOR_PROFILES", "IV_MARK_THROUGH", "bend relief", "cut text", "countersunk holes", "frame"]),
    ],
)
def test_a_layer_s_name_tells_its_purpose(purpose, names):
    assert {name: purpose_of(name) for name in names} == dict.fromkeys(names, purpose)


def test_engraving_is_marked_by_its_layer_or_by_the_user_s_word(sketch):
    sketch.plate().closed(box(60, 30, 70, 50), layer="Гравировка").circle((90, 40), 6, color=5)
    sketch.is_plate('cut layer "0", in the colours black, blue', PLATE - 36 * math.pi)
    blank = sketch.is_plate('1 on layer "Гравировка"', marked=["Blue"])
    assert sum(mark.length for mark in blank.marks) == pytest.approx(60 + 12 * math.pi)


def test_the_middle_of_a_letter_is_no_part(sketch):
    sketch.plate().closed(box(60, 30, 72, 50), layer="L7").closed(box(63, 33, 69, 47), layer="L7")
    sketch.is_plate('cut layers "0", "L7". If one of them is engraving', PLATE - 240)


def test_a_linetype_is_dashed_by_its_pattern(sketch):
    sketch.document.linetypes.add("Strichpunkt", pattern=[10, 7, -1, 1, -1])
    sketch.document.linetypes.add("DOTCOM", pattern=[5, 5])
    sketch.document.layers.add("pitch", linetype="Strichpunkt")
    sketch.document.blocks.new("ring").add_circle((0, 0), 20, dxfattribs={"linetype": "BYBLOCK"})
    sketch.space.add_blockref("ring", (80, 40), {"layer": "pitch"})
    sketch.plate(linetype="DOTCOM").circle((80, 40), 12, linetype="Strichpunkt")
    sketch.is_plate("1 dashed")
    sketch.is_plate("1 dashed", layers=["0"])


def test_the_larger_of_two_circles_on_a_layer_of_its_own_is_marked(sketch):
    assert sketch.plate().circle(HOLES[2], 16, layer="S2").is_plate("larger of two circles").marks


@pytest.mark.parametrize("pen", [{"layer": "Title"}, {"layer": "etch"}, {"linetype": "DASHED"}])
def test_the_holes_of_an_outline_that_is_left_out_are_no_parts(sketch, pen):
    sketch.plate(**pen).closed(box(60, 30, 90, 50)).is_refused("would be nested as parts")


@pytest.mark.parametrize(
    "chains",
    [
        [[(9, 0), (160, 0), (160, 80), (0, 80), (0, 0)]],
        [[(160, 0), (160, 80), (0, 80), (0, 0)]],
        [[(1, 0), (159, 0)], [(160, 1), (160, 79)], [(159, 80), (1, 80)], [(0, 79), (0, 1)]],
        [[(-40, 0), (200, 0)], [(160, -40), (160, 120)], [(200, 80), (-40, 80)], [(0, 120), (0, -40)]],
    ],
)
def test_nor_are_those_of_an_open_one(sketch, chains):
    for chain in chains:
        sketch.lines(*chain)
    sketch.holes().is_refused("holes would be nested as parts", skip_open=True)


@pytest.mark.parametrize("widest_gap", [0.05, 1.0])
def test_overshoots_are_trimmed_to_where_the_lines_meet(sketch, widest_gap):
    sketch.lines((-0.4, 0), (162, 0)).lines((160, -1), (160, 80), (0, 80)).lines((0, 110), (0, 0.02))
    assert sketch.holes().is_plate("overshoot", widest_gap=widest_gap).outline.bounds == pytest.approx((0, 0, 160, 80))


def test_arcs_that_overlap_or_overshoot_are_trimmed(sketch):
    sketch.space.add_arc((160, 40), 40, -90, 20)
    sketch.space.add_arc((160, 40), 40, -10, 92)
    sketch.lines((160, 80), (0, 80), (0, 0), (100, 0)).lines((70, 0), (160, 0))
    sketch.holes().is_plate("trimmed 1 overshoot", PLATE + 800 * math.pi)


def test_an_outline_that_is_drawn_twice_a_hair_apart_is_cut_once(sketch):
    sketch.closed(box(0, 0, 160, 80)).closed(box(0.03, 0.03, 160.03, 80.03)).holes().is_plate("doubled")


def test_solid_bend_lines_at_which_the_edges_are_split(sketch):
    sketch.lines((0, 0), (70, 0), (76, 0), (160, 0), (160, 80), (76, 80), (70, 80), (0, 80), (0, 0))
    sketch.lines((60, 30), (70, 30), (76, 30), (90, 30), (90, 50), (76, 50), (70, 50), (60, 50), (60, 30))
    for x in (70, 76):
        sketch.lines((x, 0), (x, 30)).lines((x, 50), (x, 80))
    sketch.holes().is_plate("4 solid lines", PLATE - 600)


def test_the_bend_lines_of_a_tray_make_no_hole(sketch):
    cross = [(0, 0), (0, -20), (160, -20), (160, 0), (180, 0), (180, 80), (160, 80), (160, 100), (0, 100), (0, 80)]
    sketch.closed([*cross, (-20, 80), (-20, 0)]).plate().is_plate("4 solid lines", PLATE + 40 * 240)


def test_bend_lines_that_cross_make_no_hole(sketch):
    sketch.plate().lines((10, 0), (10, 80)).lines((150, 0), (150, 80)).lines((0, 8), (160, 8))
    sketch.lines((0, 72), (160, 72)).text("UP 90", (1, 1)).is_plate("4 solid lines")


def test_panels_join_and_keep_the_window_between_them(sketch):
    for panel in ((0, 0, 50, 80), (110, 0, 160, 80), (50, 0, 110, 20), (50, 60, 110, 80), (160, 10, 190, 70)):
        sketch.closed(box(*panel))
    sketch.holes().is_plate("5 shared lines", PLATE - 60 * 40 + 30 * 60)


def test_a_panel_with_overshoots_joins_a_closed_one(sketch):
    sketch.lines((-1, 0), (161, 0)).lines((160, 0), (160, 80), (0, 80), (0, 0)).closed(box(160, 0, 190, 80))
    sketch.holes().is_plate("overshoot", PLATE + 2400)


def test_a_dimension_that_starts_on_the_corners_is_no_flange(sketch):
    sketch.plate().lines((0, 80), (0, 92)).lines((160, 80), (160, 92)).lines((0, 90), (160, 90))
    sketch.is_plate("left out", skip_open=True)


def test_centre_marks_and_threads_are_left_out(sketch):
    sketch.plate().lines((24, 20), (26, 20)).lines((27, 20), (33, 20)).lines((17, 20), (23, 20))
    sketch.lines((25, 10), (25, 70)).lines((-5, 40), (165, 40)).space.add_arc((130, 40), 5, 10, 280)
    sketch.is_plate("5 lines of centre marks")


@pytest.mark.parametrize(
    "line", [[(134, 40), (160, 40)], [(80, 0), (80, 30)], [(60, 0), (60, 20), (90, 20), (90, 0)], [(200, 0), (250, 0)]]
)
def test_a_line_that_may_be_a_slit_or_a_notch_is_asked_about(sketch, line):
    sketch.plate().lines(*line).is_refused("1 open curve")


@pytest.mark.parametrize("pen", [{}, {"layer": "Border"}])
def test_a_drawing_gives_its_plate_alone(sketch, pen):
    sketch.plate().sheet(**pen).closed(box(0, -30, 160, -24)).closed(box(190, 0, 196, 80)).lines((21, -30), (21, -24))
    sketch.lines((0, 81), (0, 92)).lines((160, 81), (160, 92)).lines((0, 90), (160, 90))
    sketch.closed([(0, 90), (3, 90.5), (3, 89.5)]).lines((133, 43), (150, 60), (170, 60)).circle((200, -82), 3)
    sketch.is_plate("2 edge views of a plate 6 mm thick")


def test_a_title_block_of_many_boxes_in_a_frame_of_no_paper_s_size(sketch):
    sketch.plate().closed(box(-45, -105, 255, 115)).closed(box(-40, -100, 250, 110)).closed(box(100, -100, 250, -60))
    for y, stops in ((-90, (130, 200)), (-80, (150, 220)), (-70, (120, 180))):
        sketch.lines((100, y), (250, y))
        for x in stops:
            sketch.lines((x, y), (x, y + 10))
    sketch.circle((235, -75), 3).text("1:1", (105, -98)).is_plate("with its title block")


def test_exploded_lettering_in_a_drawing_is_no_open_outline(sketch):
    sketch.plate().sheet().lines((8, -50), (0, -50), (0, -42), (8, -42)).circle((4, -46), 2).is_plate("small symbol")


def test_a_drawing_of_several_views_lists_them(sketch):
    sketch.plate().sheet().closed([(0, -70), (60, -80), (90, -50), (30, -40)])
    sketch.is_refused(r"1: 160 × 80 mm with 3 holes .*2: 90 × 40 mm.*--view")
    sketch.is_plate("--view does not name", views=[1])


def test_a_drawing_that_is_not_full_size_is_not_cut_as_drawn(sketch):
    sketch.plate().sheet().text("SCALE 1:2", (175, -85)).is_refused("--scale 2")
    sketch.is_plate("frame", 4 * PLATE, scale=2)


def test_a_view_with_a_gap_is_not_passed_over_for_a_smaller_one(sketch):
    sketch.sheet().lines((5, 0), (160, 0), (160, 80), (0, 80), (0, 0)).closed(box(0, -30, 160, -24))
    sketch.is_refused("1 open curve")


def test_a_rectangle_round_drilled_parts_is_a_frame_unless_it_is_drilled_too(sketch):
    sketch.plate().closed(box(-30, -30, 500, 130)).closed(box(200, 0, 300, 50))
    assert [blank.area for blank in sketch.read().blanks] == pytest.approx([PLATE, 5000])
    sketch.circle((450, 50), 5).is_refused("--no-frame or --frame")
    assert len(sketch.read(frame=True).blanks) == 3
    assert len(sketch.read(frame=False).blanks[0].inner) == 3


def test_a_frame_round_a_plate_with_square_holes(sketch):
    sketch.closed(box(-30, -30, 500, 130)).closed(box(0, 0, 160, 80)).closed(box(20, 20, 30, 30))
    sketch.is_plate("frame", 160 * 80 - 100)


def test_a_sheet_of_paper_round_a_plain_part(sketch):
    sketch.closed(box(-60, -100, 237, 110)).closed(box(0, 0, 160, 80)).is_refused("--no-frame or --frame")
    Sketch(sketch.path).sheet().circle((50, 20), 40).is_plate("title block", 1600 * math.pi)


def test_a_plate_of_a_paper_s_size_stays_a_plate(sketch):
    sketch.closed(box(0, 0, 297, 210)).holes().closed(box(180, 90, 250, 150)).text("A4", (100, 100))
    sketch.is_plate("cut layer", 297 * 210 - DRILLED - 70 * 60)


def test_a_file_of_entities_alone_is_in_millimetres(tmp_path):
    (tmp_path / "a.dxf").write_text("0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n8\n0\n10\n0\n20\n0\n40\n10\n0\nENDSEC\n")
    read = read_dxf(tmp_path / "a.dxf")
    assert read.blanks[0].area == pytest.approx(100 * math.pi) and "assumed mm" in read.notes[0]


def test_a_web_of_lines_has_a_limit(sketch, monkeypatch):
    monkeypatch.setattr(tangles, "MOST_RINGS", 2)
    for step in range(11):
        sketch.lines((10 * step, 0), (10 * step, 100)).lines(*((x, 10 * step) for x in range(0, 101, 10)))
    sketch.is_refused("limit of 2 rings")
