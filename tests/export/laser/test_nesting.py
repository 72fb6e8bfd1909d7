import random
from collections import Counter
from itertools import combinations

import pytest
import shapely

from tests.bent_plates import plate
from tests.plate_results import result_of
from tests.second_reader import cut_parts
from underframe.export.laser import job, write_laser
from underframe.export.laser.cutting_file import write_nest_sheet
from underframe.export.laser.layout import Sheet, Spot, Stock
from underframe.export.laser.nesting import nest
from underframe.export.parts_list import write_parts_list
from underframe.model.errors import InputError
from underframe.model.geometry.contour import Contour, circle, rectangle, rounded
from underframe.model.keys.shop import Shop
from underframe.model.parts.blank import Blank

ELL = Contour.of([(0, 0), (200, 0), (200, 30), (30, 30), (30, 120), (0, 120)])


def mixed(seed):
    size, count = random.Random(seed).uniform, random.Random(seed).randint
    return [
        Blank("ell", ELL, quantity=count(1, 9)),
        Blank("ring", circle(size(80, 250)), (circle(50),), quantity=count(1, 9)),
        Blank("gusset", rounded([(0, 0, 5), (size(90, 300), 0, 5), (0, size(90, 300), 5)]), quantity=count(1, 9)),
        Blank("bar", rectangle(size(300, 560), 25).moved(angle=size(0, 90)), quantity=count(1, 9)),
    ]


@pytest.mark.parametrize(("seed", "gap"), [(1, 8), (2, 3), (3, 1), (4, 12)])
def test_the_written_sheets_hold_every_part_and_keep_the_gap(seed, gap, tmp_path):
    blanks, areas = mixed(seed), []
    done = nest(blanks, Stock(600, 400, gap))
    for sheet in done.sheets:
        write_nest_sheet(sheet, tmp_path / "sheet.dxf", Shop())
        parts = cut_parts(tmp_path / "sheet.dxf")
        areas += [part.area for part in parts]
        room = shapely.box(gap, gap, 600 - gap, 400 - gap).buffer(1e-5)
        assert all(room.contains(part) for part in parts)
        assert all(a.distance(b) >= gap - 1e-5 for a, b in combinations(parts, 2))
    assert sorted(areas) == pytest.approx(sorted(b.area for b in blanks for _ in range(b.quantity)), rel=1e-3)


def test_without_a_gap_rectangles_fill_the_sheet():
    (sheet,) = nest([Blank("tile", rectangle(150, 100), quantity=16)], Stock(600, 400, 0)).sheets
    assert sheet.utilisation == pytest.approx(1)


def test_shapes_go_into_each_others_boxes():
    (sheet,) = nest([Blank("ell", ELL, quantity=12)], Stock(3000, 400, 5)).sheets
    assert sheet.used_length < 0.75 * 12 * 200 * 120 / 400


def test_no_part_is_mirrored():
    for spot in nest([Blank("ell", ELL, quantity=6)], Stock(3000, 400, 5)).sheets[0].spots:
        assert spot.blank.moved(spot.x, spot.y, spot.angle).outline.signed_area == pytest.approx(ELL.signed_area)


def test_a_part_that_fits_only_aslant_is_nested_and_a_larger_one_is_reported():
    fits, too_long = Blank("fits", rectangle(640, 20), quantity=2), Blank("too long", rectangle(720, 20))
    done = nest([fits, too_long], Stock(600, 400, 5))
    assert Counter(spot.blank for sheet in done.sheets for spot in sheet.spots) == {fits: 2}
    assert done.too_large == (too_long,)


@pytest.mark.parametrize(("x", "gap", "kept"), [(165, 5, True), (164.9, 5, False), (60, 0, False), (546, 5, False)])
def test_the_proof_finds_a_gap_that_is_not_kept(x, gap, kept):
    big, small = Blank("big", rectangle(100, 100)), Blank("small", rectangle(100, 10))
    assert Sheet(Stock(600, 400, gap), (Spot(big, 60, 60, 0), Spot(small, x, 60, 0))).keeps_gap() is kept


def test_more_parts_than_the_limit_are_refused():
    with pytest.raises(InputError, match="up to 5000"):
        nest([Blank("washer", circle(20), quantity=5001)], Stock(600, 400, 5))


def test_a_build_nests_each_thickness_once(tmp_path, monkeypatch):
    calls = []
    monkeypatch.setattr(job, "nest", lambda *given: calls.append(given) or nest(*given))
    result = result_of([plate("a"), plate("b"), plate("c", thickness=8)])
    write_laser(result, tmp_path)
    write_parts_list(result, tmp_path)
    assert len(calls) == 2
    assert sorted(path.name for path in tmp_path.glob("nests/*")) == ["sheet-1_S355_4mm.dxf", "sheet-2_S355_8mm.dxf"]
