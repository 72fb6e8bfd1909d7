import csv
import math

import openpyxl
import pytest

from tests.bent_plates import plate
from tests.plate_results import result_of
from underframe.export.parts_list import write_parts_list
from underframe.model.geometry.contour import rectangle
from underframe.model.parts.plate import Hole


def rows_of(result, folder):
    path, _ = write_parts_list(result, folder)
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_a_plate_can_be_quoted_from_its_row(tmp_path):
    (row,) = rows_of(result_of([plate("Držák", rectangle(300, 200.4), 10, holes=(Hole(0, 0, 50),))], 3), tmp_path)
    area = 300 * 200.4 - math.pi * 25**2
    assert (row["Name"], row["Quantity"], row["Stock"]) == ("Držák", "3", "Plate 10 × 300 × 201")
    assert (row["Cut length each (mm)"], row["Pierces each"]) == (str(round(1000.8 + math.pi * 50)), "2")
    assert float(row["Mass total (kg)"]) == pytest.approx(3 * area * 10 * 7.85e-6, abs=1e-3)
    assert float(row["Sheet use total (m²)"]) == pytest.approx((200.4 + 20) * (900 + 40) / 1e6, abs=1e-4)


def test_the_total_column_counts_a_weldments_metal_once(shipped, tmp_path):
    rows = rows_of(shipped, tmp_path)
    assert [row["Name"] for row in rows] == [item.part.name for item in shipped.items]
    whole = sum(item.mass * item.quantity for item in shipped.items if not item.member_of)
    # Members weigh a little more before their weldment is machined.
    assert sum(float(row["Mass total (kg)"] or 0) for row in rows) == pytest.approx(whole, rel=0.02)
    assert any(row["Goes into"] for row in rows)


def test_the_workbook_holds_the_same_rows_as_numbers(shipped, tmp_path):
    rows = rows_of(shipped, tmp_path)
    book = openpyxl.load_workbook(tmp_path / "bom.xlsx")
    heading, *cells = book["Parts"].values
    assert list(heading) == list(rows[0])
    assert [row[6] for row in cells] == [float(row["Mass each (kg)"]) for row in rows]
    assert sum(row[7] for row in list(book["Sheets"].values)[1:]) == sum(row[2] for row in cells if row[9])
    assert ("Parameters", shipped.fingerprint) in book["Design"].values


@pytest.mark.parametrize("name", ["=1+1", "+A1", "-A1", "@SUM(A1)", "\t=1+1", "a;=1+1", "=\x07"])
def test_a_name_never_becomes_a_formula(name, tmp_path):
    (row,) = rows_of(result_of([plate(name)]), tmp_path)
    assert not any(piece.strip().startswith(tuple("=+-@")) for piece in row["Name"].split(";"))
    cell = openpyxl.load_workbook(tmp_path / "bom.xlsx")["Parts"]["B2"]
    assert cell.data_type == "s" and cell.value.strip() == name.strip("\t\x07")
