from itertools import combinations

import ezdxf
import pytest
import shapely
from ezdxf import bbox

from tests.bent_plates import BENT, plate
from tests.plate_results import result_of
from underframe.export.laser import write_laser
from underframe.model.findings.records import Check, Method
from underframe.model.geometry.contour import rectangle
from underframe.solids.solid import solid_of


def order_of(result, folder):
    write_laser(result, folder)
    return ezdxf.readfile(folder / "order.dxf").modelspace()


def text_of(space):
    return "\n".join(entity.plain_text() for entity in space.query("TEXT"))


def printed_sizes(space):
    texts = (text for dimension in space.query("DIMENSION") for text in dimension.virtual_entities())
    return sorted(float(text.plain_text()) for text in texts if text.dxftype() == "MTEXT")


def test_it_labels_every_part_and_carries_the_fingerprint(shipped, tmp_path):
    text = text_of(order_of(shipped, tmp_path))
    assert shipped.fingerprint in text
    for item in (item for item in shipped.items if item.part.process in ("laser", "bent")):
        assert f"{item.number}  {item.part.name}" in text
        assert f"{item.quantity}× S355J2 EN 10025-2, {item.part.thickness:g} mm" in text
    assert "Ø23 as cut, for Ø24 H11" in text


def test_the_side_view_gives_the_solids_outside_sizes(tmp_path):
    box = solid_of(BENT["angle"]).BoundingBox()
    sizes = printed_sizes(order_of(result_of([BENT["angle"]]), tmp_path))
    assert sizes == sorted([50, 200, round(box.xlen, 1), round(box.zlen, 1)])


def test_the_side_views_give_back_the_flanges_as_they_were_designed(tmp_path):
    space = order_of(result_of([BENT["tabs"]]), tmp_path)
    assert {25, 35, 40, 100, 160} < set(printed_sizes(space))
    assert all(line in text_of(space) for line in ("B1: UP 90°, R4.8", "B2: DOWN 90°", "B3: DOWN 45°"))


@pytest.mark.parametrize(
    ("findings", "warnings"),
    [
        ([], []),
        ([Check.at_most("a", "A", 2, 1, "", Method("a"))], ["CHECKS FAILED"]),
        ([Check.not_run("a", "A", "left out")], ["NOT ALL CHECKS"]),
    ],
)
def test_it_warns_unless_every_check_passed(findings, warnings, tmp_path):
    text = text_of(order_of(result_of([plate()], findings=findings), tmp_path))
    assert [warning for warning in ("CHECKS FAILED", "NOT ALL CHECKS") if warning in text] == warnings


def test_a_part_too_large_for_the_sheet_is_named_and_still_gets_its_file(tmp_path):
    text = text_of(order_of(result_of([plate("long", rectangle(4600, 200)), plate()]), tmp_path))
    assert "IN NO NEST: long" in text and (tmp_path / "long_S355_4mm_x1.dxf").exists()


def test_no_text_touches_another(shipped, tmp_path):
    for result in (shipped, result_of(list(BENT.values()))):
        space = order_of(result, tmp_path)
        numbers = [e for each in space.query("DIMENSION") for e in each.virtual_entities() if e.dxftype() == "MTEXT"]
        extents = [bbox.extents([text]) for text in (*space.query("TEXT"), *numbers)]
        boxes = [shapely.box(*each.extmin.vec2, *each.extmax.vec2) for each in extents]
        assert not any(a.intersects(b) for a, b in combinations(boxes, 2))
