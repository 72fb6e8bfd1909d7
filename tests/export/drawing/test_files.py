"""The PDF and DXF files, read back by other readers."""

import math
import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import ezdxf
import pypdfium2
import pytest
from ezdxf import recover

from tests.export.drawing.reading import dimensions, printed, texts
from tests.export.drawing.sample_parts import BRACE, SAMPLES, SHAFT, result_of
from underframe.export.drawing import write_drawings
from underframe.export.drawing.sheet.marks import Text
from underframe.export.drawing.sheet.pdf import Page, write_pdf

IMAGE = 3  # PDFium's type of object


@pytest.fixture(scope="module", params=[pytest.param("shipped", marks=pytest.mark.slow), "samples"])
def written(request, drawn, tmp_path_factory):
    result, drawings = drawn(request.param)
    folder = tmp_path_factory.mktemp("build") / "drawings"
    return drawings, folder, write_drawings(result, folder)


def pdf_text(path):
    return [page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(path)]


def test_the_folder_has_a_pdf_and_a_dxf_of_each_and_one_pdf_of_all(written):
    drawings, folder, files = written
    assert {path.name for path in folder.iterdir()} == {f"{n}.{e}" for n in drawings for e in ("pdf", "dxf")} | {
        "drawings.pdf"
    }
    assert files == {name: [folder / f"{name}.pdf", folder / f"{name}.dxf"] for name in drawings if name != "assembly"}
    assert len(pdf_text(folder / "drawings.pdf")) == sum(len(each.sheets) for each in drawings.values())


def test_every_word_of_a_pdf_can_be_found_and_nothing_is_a_picture(written):
    drawings, folder, _ = written
    for name, drawing in drawings.items():
        for sheet, page in zip(drawing.sheets, pypdfium2.PdfDocument(folder / f"{name}.pdf"), strict=True):
            found = page.get_textpage().get_text_range()
            assert [each.text for each in texts(sheet) if each.text not in found] == []
            assert page.get_size() == pytest.approx((sheet.width / 25.4 * 72, sheet.height / 25.4 * 72), abs=0.01)
            assert not list(page.get_objects(filter=[IMAGE]))


def test_each_dxf_passes_the_audit_and_its_dimensions_measure_the_part(written):
    drawings, folder, _ = written
    for name, drawing in drawings.items():
        document, auditor = recover.readfile(folder / f"{name}.dxf")
        assert (auditor.errors, auditor.fixes, document.units) == ([], [], ezdxf.units.MM), name
        entities = document.modelspace().query("DIMENSION")
        for entity, dimension in zip(entities, dimensions(drawing), strict=True):
            measured = entity.get_measurement()
            if dimension.kind != "angular":
                measured *= entity.override().get("dimlfac")
            assert measured == pytest.approx(dimension.value, abs=1e-3), (name, dimension.text.text)
            assert math.isclose(measured, printed(dimension), abs_tol=0.5 * 10**-dimension.decimals + 1e-3)
            assert "<>" in entity.dxf.text
            assert entity.get_geometry_block().query("TEXT")[0].dxf.text == dimension.text.text
        assert drawing.title in [each.dxf.text for each in document.modelspace().query("TEXT")]
        assert int(document.header["$HANDSEED"], 16) > max(int(e.dxf.handle, 16) for e in document.modelspace())


def test_user_text_stays_text(tmp_path):
    notes = ("Držák ČSN 14 260: Ø8 ± 0.1 ≥ 5 × 3", "a) \\P %%c <b>(\n0\nEOF", "w" * 400, "")
    part = replace(SHAFT, name="hřídel " + "x" * 90, notes=notes)
    pdf, dxf = write_drawings(result_of([part]), tmp_path)[part.name]
    assert all(words in pdf_text(pdf)[0] for words in (notes[0], "a) \\P %%c <b>( 0 EOF"))
    document, auditor = recover.readfile(dxf)
    said = [each.plain_text() for each in document.modelspace().query("TEXT")]
    assert not auditor.has_errors and notes[0] in said
    assert any(words.endswith("c <b>( 0 EOF") for words in said)


def test_a_part_cannot_overwrite_the_assembly(tmp_path):
    files = write_drawings(result_of([replace(SHAFT, name="Assembly"), BRACE], fitted=True), tmp_path)
    assert "Assembly drawing" in pdf_text(tmp_path / "assembly.pdf")[0]
    assert "Part drawing" in pdf_text(files["Assembly"][0])[0]


@pytest.mark.slow
def test_another_process_writes_the_same_bytes(tmp_path):
    script = (
        "import sys, pathlib; from tests.export.drawing.sample_parts import *;"
        "from underframe.export.drawing import write_drawings;"
        "write_drawings(result_of(SAMPLES[:4], fitted=True), pathlib.Path(sys.argv[1]))"
    )
    environment = {**os.environ, "PYTHONHASHSEED": "7"}
    subprocess.run(
        [sys.executable, "-c", script, tmp_path / "b"], check=True, cwd=Path(__file__).parents[3], env=environment
    )
    write_drawings(result_of(SAMPLES[:4], fitted=True), tmp_path / "a")
    first, second = ({path.name: path.read_bytes() for path in (tmp_path / each).iterdir()} for each in "ab")
    assert len(first) == 11 and first == second


def test_letters_that_the_font_lacks_are_named(tmp_path, caplog):
    write_pdf([Page("", (200, 100), "", (Text("Стойка Ø20 支架", 0j, 3.5),))], tmp_path / "a.pdf", "")
    assert "a.pdf: its font lacks the letters 支架," in caplog.text
