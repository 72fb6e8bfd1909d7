"""Faults that users have reported of other programs, each rebuilt as a small input. The answers are worked out here."""

import math
from itertools import combinations

import cadquery as cq
import ezdxf
import pytest

from tests.readers.cad.test_messy_drawings import PLATE, Sketch
from tests.second_reader import cut_parts
from tests.solids.test_unfolding import BEND, CHANNEL, T, block, channel, flat
from underframe.export.laser.layout import Stock
from underframe.model.errors import ShapeError
from underframe.model.keys.shop import Shop
from underframe.readers.cad.dxf import Reading
from underframe.run.nest import nest_files


@pytest.fixture
def sketch(tmp_path):
    return Sketch(tmp_path / "part.dxf")


@pytest.mark.parametrize("gap", [0.02, 0])
def test_a_hem_that_is_nearly_or_quite_closed(gap):
    radius = T + gap / 2
    fold = cq.Workplane("XZ").center(0, radius).circle(radius).extrude(-50).intersect(block((-9, 0), (0, 50), (0, 9)))
    fold = fold.cut(cq.Workplane("XZ").center(0, radius).circle(gap / 2).extrude(-50)) if gap else fold
    found = flat(fold.union(block((0, 80), (0, 50), (0, T))).union(block((0, 12), (0, 50), (T + gap, 2 * radius))))
    assert found.blank.area == pytest.approx(50 * (92 + math.pi * (gap / 2 + T / 2)), abs=0.5)
    assert [abs(bend.angle) for bend in found.blank.bends] == [180]


def test_a_flange_whose_side_is_joined_to_a_wall_needs_a_gap():
    angle = channel().intersect(block((0, 60), (0, 50), (0, 30)))
    lip = channel().rotate((0, 0, 0), (0, 0, 1), 90).translate((52, -6, 0)).intersect(block((6, 52), (-6, 10), (0, 30)))
    body = angle.union(lip).union(block((T, 6), (-6, -4), (10, 30))).union(block((0, T), (-6, 0), (10, 30)))
    with pytest.raises(ShapeError, match="Leave a gap where it is joined"):
        flat(body)
    parted = flat(body.cut(block((T, T + 0.05), (-7, 0), (9, 31))))
    assert parted.blank.area == pytest.approx(50 * (78 + BEND) + 46 * (24 + BEND) + (3.95 + 6) * 20)


def test_a_pattern_of_holes_that_runs_into_the_fold():
    holes = cq.Workplane().pushPoints([(x, y) for x in (7, 15, 23) for y in (10, 25, 40)]).circle(2.5).extrude(4)
    found = flat(channel().cut(holes))
    assert len(found.blank.inner) == 9
    assert found.blank.area == pytest.approx(CHANNEL - 9 * math.pi * 2.5**2, rel=0.002)


def test_a_hole_across_the_split_of_a_rolled_ring():
    ring = cq.Workplane().circle(41).circle(39).extrude(150).cut(block((0, 50), (-0.25, 0.25), (0, 150)))
    found = flat(ring.cut(cq.Solid.makeCylinder(6, 100, (-50, 0, 75), (1, 0, 0))))
    assert len(found.blank.inner) == 1
    assert found.blank.area == pytest.approx((80 * math.pi - 0.5) * 150 - 72 * math.pi + 6, rel=0.001)


def test_a_flange_with_hardly_any_flat():
    assert flat(channel().intersect(block((0, 100), (0, 50), (0, 6.4)))).blank.area == pytest.approx(CHANNEL - 2360)


def test_a_closed_spline_with_kinks(sketch):
    points = [(0, 0), (30, -30), (60, -30), (90, 0), (90, 20), (90, 40), (90, 60), (60, 40), (30, 20), (0, 0)]
    sketch.space.add_open_spline(points, knots=[0, 0, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3, 3])
    (blank,) = sketch.read().blanks
    assert blank.area == pytest.approx(2700 + 1350, abs=0.5)
    assert blank.outline.bounds == pytest.approx((0, -22.5, 90, 60), abs=0.01)


def test_mirrored_arcs_with_angles_past_a_full_turn(sketch):
    mirrored = {"extrusion": (0, 0, -1)}
    sketch.plate().lines((60, 35), (90, 35)).lines((60, 45), (90, 45))
    sketch.space.add_arc((-60, 40), 5, 270, 450, dxfattribs=mirrored)
    sketch.space.add_arc((-90, 40), 5, 450, 630, dxfattribs=mirrored)
    sketch.is_plate("cut layer", PLATE - 300 - 25 * math.pi)


def test_numbers_in_strokes_on_a_layer_whose_name_tells_nothing(sketch):
    sketch.plate().lines((60, 50), (68, 50), (63, 30), layer="2").lines(
        (79, 30), (79, 50), (72, 36), (82, 36), layer="2"
    )
    assert sketch.is_plate('on layer "2"').marks


def test_letters_are_nested_without_overlaps(tmp_path):
    letters = {
        "C": [(0, 0), (60, 0), (60, 15), (15, 15), (15, 65), (60, 65), (60, 80), (0, 80)],
        "V": [(0, 80), (25, 0), (45, 0), (70, 80), (54, 80), (35, 18), (16, 80)],
        "I": [(0, 0), (12, 0), (12, 40), (0, 40)],
    }
    for name, points in letters.items():
        document = ezdxf.new(units=4)
        document.modelspace().add_lwpolyline(points, close=True)
        document.saveas(tmp_path / f"{name}.dxf")
    orders = [(tmp_path / f"{name}.dxf", 2) for name in letters]
    done = nest_files(orders, stock=Stock(400, 130, 3), folder=tmp_path / "out", reading=Reading(), shop=Shop())
    (parts,) = (cut_parts(tmp_path / "out" / name) for name in done.sheets)
    assert len(parts) == 6 and min(a.distance(b) for a, b in combinations(parts, 2)) > 2.999
