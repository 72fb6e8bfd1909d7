import math

import ezdxf
import pytest
import shapely

from tests.samples import sample
from underframe.model.errors import InputError
from underframe.model.geometry.edges import as_circle
from underframe.readers import files
from underframe.readers.cad.dxf import Reading, read_dxf

BOX = [(0, 0), (100, 0), (100, 60), (0, 60)]


class Drawing:
    def __init__(self, path):
        self.path, self.document = path, ezdxf.new(units=4)
        self.space = self.document.modelspace()

    def lines(self, points, **attributes):
        for start, end in zip(points, [*points[1:], points[0]], strict=True):
            self.space.add_line(start, end, dxfattribs=attributes)

    def read(self, **options):
        self.document.saveas(self.path)
        return read_dxf(self.path, Reading(**options))

    def part(self, **options):
        parts = self.read(**options)
        (blank,) = parts.blanks
        return blank, " | ".join(parts.notes)


@pytest.fixture
def drawing(tmp_path):
    return Drawing(tmp_path / "part.dxf")


@pytest.mark.parametrize(
    ("name", "parts", "area", "holes", "note"),
    [
        ("1002_tray_bottom.DXF", 1, 109_562, 23, "converted from in"),
        ("LM2.dxf", 1, 157_291, 39, "22 DIMENSION"),
        ("insert.dxf", 2, 54_075, 0, "stray"),
        ("spline.DXF", 4, 9596, 0, "splines"),
        ("gear.dxf", 1, 540.7, 1, "assumed mm"),
    ],
)
def test_real_files_give_their_known_answers(name, parts, area, holes, note):
    read = read_dxf(sample(f"dxf/{name}"))
    assert (len(read.blanks), sum(len(blank.inner) for blank in read.blanks)) == (parts, holes)
    assert sum(blank.area for blank in read.blanks) == pytest.approx(area, rel=0.002)
    assert note in " ".join(read.notes)


def test_a_real_open_contour_is_refused_with_its_place():
    with pytest.raises(InputError, match=r"broken_loop.dxf: has 1 open curve: from \(1, 0\) to \(1.1, 0\)"):
        read_dxf(sample("dxf/broken_loop.dxf"))


def test_one_real_drawing_gives_one_answer_as_binary_and_as_text():
    answers = set()
    for name in ("ae.r12b.dxf", "ae.r2013a.dxf"):
        with pytest.raises(InputError, match=r"4 open curves: .*from \(0.5, 0.5\) to \(1, 3\)") as refusal:
            read_dxf(sample(f"dxf/{name}"))
        answers.add(str(refusal.value).partition(name)[2])
    assert len(answers) == 1


@pytest.mark.parametrize("form", ["asc", "bin"])
@pytest.mark.parametrize("version", ["R12", "R2000", "R2007", "R2018"])
def test_any_version_is_read(version, form, tmp_path):
    document = ezdxf.new(version, units=0)
    document.modelspace().add_polyline2d([(0, 0, 0), (100, 0, 1), (100, 60, 0), (0, 60, 0)], "xyb", close=True)
    document.saveas(tmp_path / "a.dxf", fmt=form)
    assert read_dxf(tmp_path / "a.dxf").blanks[0].area == pytest.approx(6000 + math.pi * 450)


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8-sig", "\r\n"), ("utf-16", "\n"), ("cp1250", " \r")])
def test_a_file_that_an_editor_saved_again_is_read(encoding, newline, drawing):
    drawing.lines(BOX, layer="Řez")
    drawing.read()
    drawing.path.write_bytes(drawing.path.read_text("utf-8").replace("\n", newline).encode(encoding))
    assert read_dxf(drawing.path).blanks[0].area == pytest.approx(6000)


@pytest.mark.parametrize(
    ("code", "given", "scale", "note"),
    [
        (1, None, 25.4, "from in"),
        (6, None, 1000, "from m"),
        (0, None, 1, "assumed mm"),
        (0, "in", 25.4, ""),
        (6, "mm", 1, "says m"),
    ],
)
def test_units_are_applied_and_reported(code, given, scale, note, drawing):
    drawing.document.units = code
    drawing.lines(BOX)
    blank, notes = drawing.part(unit=given)
    assert blank.area == pytest.approx(6000 * scale**2) and note in notes


def test_doubled_lines_are_cut_once(drawing):
    drawing.space.add_lwpolyline(BOX, close=True)
    drawing.lines(BOX[::-1])
    drawing.space.add_line((20, 0.005), (70, 0.005))
    drawing.space.add_circle((50, 30), 10)
    drawing.space.add_circle((50, 30), 10)
    drawing.space.add_arc((50, 30), 10, 100, 300)
    blank, notes = drawing.part()
    assert blank.cut_length == pytest.approx(320 + 20 * math.pi) and "doubled" in notes


def test_small_gaps_are_closed_and_larger_ones_only_when_asked(drawing):
    drawing.space.add_lwpolyline([(0.01, 0), (100, 0), (100, 60)])
    drawing.space.add_lwpolyline([(100, 60.02), (0, 60), (0, 0)])
    blank, notes = drawing.part()
    assert blank.area == pytest.approx(6000, abs=1.1) and "closed 2 gaps of up to 0.02 mm" in notes
    drawing.space.add_arc((50, 30), 10, 1, 0)
    with pytest.raises(InputError, match=r"open curve: from \(59.998, 30.175\) to \(60, 30\)"):
        drawing.read()
    assert len(drawing.part(widest_gap=0.2)[0].inner) == 1
    blank, notes = drawing.part(skip_open=True)
    assert not blank.inner and "left out 1 open curve" in notes


def test_a_circle_of_hundreds_of_lines_becomes_a_circle_but_a_polygon_stays(drawing):
    for count, radius in ((360, 50), (12, 10)):
        drawing.lines(
            [(radius * math.cos(i * math.tau / count), radius * math.sin(i * math.tau / count)) for i in range(count)]
        )
    blank, notes = drawing.part()
    assert as_circle(blank.outline)[1] == pytest.approx(50, abs=1e-3) and "into arcs" in notes
    assert [bulge for _, _, bulge in blank.inner[0].vertices] == [0] * 12


def test_splines_and_ellipses_become_arcs_that_follow_them(drawing):
    drawing.space.add_ellipse((0, 0), (200, 0), 0.5)
    spline = drawing.space.add_spline([(-50, 0), (-20, 40), (10, -10), (50, 30), (60, 0)])
    drawing.space.add_lwpolyline([(60, 0), (60, -40), (-50, -40), (-50, 0)])
    blank, _ = drawing.part()
    assert blank.outline.area == pytest.approx(math.pi * 200 * 100, rel=1e-4) and len(blank.outline.vertices) < 80
    points = shapely.points([point.vec2 for point in spline.construction_tool().approximate(500)])
    assert shapely.distance(blank.inner[0].polygon(1e-4).exterior, points).max() < 0.01


def test_a_mirrored_arc_bulges_the_right_way(drawing):
    drawing.space.add_lwpolyline([(100, 60), (0, 60), (0, 0), (100, 0)])
    drawing.space.add_arc((-100, 30), 30, 90, 270, dxfattribs={"extrusion": (0, 0, -1)})
    drawing.space.add_circle((-20, 30), 5, dxfattribs={"extrusion": (0, 0, -1)})
    blank, _ = drawing.part()
    assert blank.outline.bounds == pytest.approx((0, 0, 130, 60))
    assert as_circle(blank.inner[0])[0] == pytest.approx((20, 30))


def test_blocks_are_nested_mirrored_stretched_and_repeated(drawing):
    drawing.document.blocks.new("hole", base_point=(5, 5)).add_circle((5, 5), 4)
    block = drawing.document.blocks.new("part")
    block.add_lwpolyline([(0, 0, 0), (100, 0, 1), (100, 60, 0), (0, 60, 0)], "xyb", close=True)
    block.add_blockref("hole", (20, 20)).grid((2, 3), (20, 20))
    drawing.space.add_blockref("part", (0, 0), {"xscale": -1})
    drawing.space.add_blockref("part", (500, 0), {"xscale": 2, "rotation": 30})
    stretched, mirrored = drawing.read().blanks
    area = 6000 + math.pi * (450 - 6 * 16)
    assert (stretched.area, mirrored.area) == pytest.approx((2 * area, area), rel=2e-4)
    assert mirrored.outline.bounds == pytest.approx((-130, 0, 0, 60))


def test_a_hole_is_no_part_but_what_lies_in_a_hole_is(drawing):
    for radius in (100, 80, 50, 10):
        drawing.space.add_circle((0, 0), radius)
    read = drawing.read()
    assert [blank.area / math.pi for blank in read.blanks] == pytest.approx([3600, 2400])
    assert "inside a hole" in read.notes[0]


def test_what_is_not_to_be_cut_is_left_out_and_listed(drawing):
    drawing.lines(BOX, layer="centre plate")
    drawing.space.add_line((50, 0), (50, 60), {"layer": "IV_BEND_DOWN"})
    drawing.space.add_line((-5, 30), (105, 30), {"linetype": "CENTER"})
    drawing.space.add_text("A")
    drawing.document.layers.add("old").off()
    drawing.space.add_circle((20, 20), 5, {"layer": "old"})
    blank, notes = drawing.part()
    assert blank.area == pytest.approx(6000)
    assert all(each in notes for each in ("1 TEXT", '1 on layer "IV_BEND_DOWN"', "1 dashed", '1 hidden on layer "old"'))
    assert drawing.part(layers=["OLD"])[0].area == pytest.approx(25 * math.pi)


@pytest.mark.parametrize(
    ("add", "cause"),
    [
        (lambda space: space.add_circle((100, 30), 10), r"cross or touch at \(100, [24]0\)"),
        (
            lambda space: space.add_lwpolyline([(0, 0), (30, 40), (100, 60)]),
            r"open curve: from \(0, 0\) to \(100, 60\)",
        ),
        (lambda space: space.add_lwpolyline([(10, 10), (40, 40), (40, 10), (10, 20)], close=True), "crosses itself at"),
        (lambda space: [space.add_circle((50, 30), radius) for radius in (3, 6)], "countersink"),
        (lambda space: space.add_circle((0, 0), 9, {"extrusion": (0, 1, 0)}), "do not lie flat"),
        (lambda space: space.add_line((0, 0), (math.nan, 1)), "no number"),
        (lambda space: space.add_circle((0, 0), 1e300), "no number"),
        (lambda space: space.add_blockref("missing", (0, 0)), 'block "missing" is not in the file'),
    ],
)
def test_an_ambiguous_drawing_is_refused(add, cause, drawing):
    drawing.lines(BOX)
    add(drawing.space)
    with pytest.raises(InputError, match=f"part.dxf: .*{cause}"):
        drawing.read()


@pytest.mark.parametrize(
    ("depth", "copies", "cause"), [(32, 1, ""), (33, 1, "limit of 32"), (22, 2, "limit of 2000000")]
)
def test_blocks_have_limits(depth, copies, cause, drawing):
    drawing.document.blocks.new("b1").add_circle((0, 0), 5)
    for level in range(1, depth):
        block = drawing.document.blocks.new(f"b{level + 1}")
        for _ in range(copies):
            block.add_blockref(f"b{level}", (1, 0))
    drawing.space.add_blockref(f"b{depth}", (0, 0))
    if cause:
        with pytest.raises(InputError, match=cause):
            drawing.read()
    else:
        assert as_circle(drawing.part()[0].outline)[0] == pytest.approx((31, 0))


def test_a_block_that_contains_itself_is_refused(drawing):
    drawing.document.blocks.new("loop").add_blockref("loop", (1, 0))
    drawing.space.add_blockref("loop", (0, 0))
    with pytest.raises(InputError, match="contains itself"):
        drawing.read()


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda data: b"", "empty"),
        (lambda data: data[: len(data) // 2], "cut short"),
        (lambda data: data.replace(b"100.0", b"100,5"), "damaged"),
        (lambda data: b"AC1032\0\0" + data, "DWG"),
        (lambda data: bytes(range(256)), "not a DXF"),
    ],
)
def test_a_bad_file_gets_one_message(spoil, cause, drawing):
    drawing.lines(BOX)
    drawing.read()
    drawing.path.write_bytes(spoil(drawing.path.read_bytes()))
    with pytest.raises(InputError, match=f"part.dxf: .*{cause}"):
        read_dxf(drawing.path)


def test_a_file_over_the_limit_is_refused(drawing, monkeypatch):
    monkeypatch.setattr(files, "MOST_MEGABYTES", 0.001)
    with pytest.raises(InputError, match="over the limit of"):
        drawing.read()


@pytest.mark.parametrize("hidden", [{"layer": "old"}, {"invisible": 1}])
def test_a_block_that_the_user_cannot_see_is_not_cut(drawing, hidden):
    drawing.document.layers.add("old").freeze()
    drawing.document.blocks.new("hole").add_circle((0, 0), 5, dxfattribs={"layer": "holes"})
    drawing.lines(BOX)
    drawing.space.add_blockref("hole", (20, 30))
    drawing.space.add_blockref("hole", (70, 30), dxfattribs=hidden)
    blank, notes = drawing.part()
    assert blank.area == pytest.approx(6000 - 25 * math.pi)
    assert "1 hidden on layer" in notes


def test_a_block_on_a_frozen_layer_is_read_if_that_layer_is_named(drawing):
    drawing.document.layers.add("old").freeze()
    drawing.document.blocks.new("disc").add_circle((0, 0), 5)
    drawing.space.add_blockref("disc", (20, 30), dxfattribs={"layer": "old"})
    assert drawing.part(layers=["old"])[0].area == pytest.approx(25 * math.pi)
