"""A user's words stay words in every file of a build, and name no file outside its folder."""

import csv
import json
import tomllib
import zipfile
from dataclasses import replace

import ezdxf
import openpyxl
import pypdfium2
import pytest
from lxml import etree, html

import underframe as uf
from tests.run import hook
from underframe.export.step.strings import step_string
from underframe.readers.cad.step import read_step

TITLE = "=HYPERLINK(\"x\") </script><script>alert(1)</script><b id=b>{\\H9x;A\\PB} %%c ../..\\ 'q' &amp; ž"
NAME = "=1+1 & 'ž' {b} %%d @0@ $(x)"
STEEL = '@SUM(A1) <i id=i>"../x'


def assemble(p):
    assembly, steel = hook.assemble(p), p.material("lever.material")
    lever = replace(assembly["lever"].part, name=NAME, material=steel, notes=(TITLE,))
    placed = (replace(assembly["lever"], part=lever), assembly["pin"], replace(assembly["stop"], name=TITLE))
    drive = replace(assembly.linkage.drives[0], name="=2+2", title=TITLE)
    return replace(assembly, name=TITLE, placed=placed, linkage=replace(assembly.linkage, drives=(drive,)))


def evaluate(p, assembly, sweep, outcomes):
    yield uf.Value(TITLE, TITLE, 1, TITLE)
    yield uf.Check.at_most(TITLE, TITLE, 2, 1, TITLE, uf.Method(TITLE, [(TITLE, 1, TITLE)], TITLE, TITLE))
    yield uf.Note(TITLE)
    yield uf.Chart(TITLE, TITLE, TITLE, [uf.Curve(TITLE, [0, 1], [0, 1]), uf.Curve(NAME, [0, 1], [1, 0])])


DESIGN = uf.Design("odd", f"{TITLE}\nformat = 9", hook.Keys, assemble, evaluate=evaluate, source=TITLE)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("odd") / "příliš žluťoučký" / "out"
    own = {"yield": 300, "tensile": 400, "elastic_modulus": 2e5, "shear_modulus": 8e4, "density": 7800}
    uf.build(DESIGN, folder, {"materials": {STEEL: own}, "lever.material": STEEL})
    return folder


def test_no_file_is_outside_the_folder(out):
    assert {path for path in out.parents[1].rglob("*") if path.is_file() and out not in path.parents} <= {
        out.with_name(".out.lock")
    }


def test_the_report(out):
    page = html.fromstring((out / "report.html").read_text(encoding="utf-8"))
    assert page.xpath("//*[@id='b' or @id='i']") == []
    assert not any(script.text == "alert(1)" for script in page.iter("script"))
    assert TITLE in page.find(".//h1").text_content()


def test_results_and_design_file(out):
    assert json.loads((out / "results.json").read_bytes())["values"][TITLE]["title"] == TITLE
    tables = tomllib.loads((out / "design.toml").read_text(encoding="utf-8"))
    assert (tables["format"], tables["lever"]["material"], list(tables["materials"])) == (2, STEEL, [STEEL])


def test_spreadsheets(out):
    for name in ("bom.csv", "kinematics.csv"):
        cells = [cell for row in csv.reader((out / name).read_text("utf-8-sig").splitlines()) for cell in row]
        assert any(cell.startswith("'=") for cell in cells)
        assert not any(cell.startswith(("=", "@")) for cell in cells)
    cells = [cell for sheet in openpyxl.load_workbook(out / "bom.xlsx") for row in sheet for cell in row]
    assert {NAME, STEEL} <= {cell.value for cell in cells}
    assert not any(cell.data_type == "f" for cell in cells)


def test_drawings_and_cutting_files(out):
    for path in out.rglob("*.dxf"):
        drawing = ezdxf.readfile(path)
        assert not drawing.audit().has_errors
        shown = " ".join(entity.plain_text() for entity in drawing.modelspace().query("TEXT MTEXT"))
        assert "{b} °" not in shown, path
    page = pypdfium2.PdfDocument(out / f"drawings/{NAME}.pdf")[0].get_textpage().get_text_range()
    assert NAME in page
    assert "<script>alert(1)</script>" in page


def test_step_and_meshes(out):
    assert step_string("ž𝜏") == rb"\X2\017E\X0\\X4\0001D70F\X0\ ".strip()
    assert {body.name for body in read_step(out / "step/assembly.step")} == {"lever", "pin", TITLE}
    assert [body.name for body in read_step(out / f"step/{NAME}.step")] == [NAME]
    model = etree.fromstring(zipfile.ZipFile(out / f"mesh/{NAME}.3mf").read("3D/3dmodel.model"))
    assert model[0][0].get("name") == NAME


@pytest.mark.parametrize("name", ["../up", "a\\b", "..", "AUX", "nul.plate", "ž" * 51, "a\nb"])
@pytest.mark.parametrize("kind", ["design", "part", "analysis"])
def test_a_name_that_some_system_cannot_give_a_file_is_refused(kind, name, tmp_path):
    def renamed(p):
        assembly = hook.assemble(p)
        return replace(assembly, loose=((replace(assembly["pin"].part, name=name), 1),))

    changes = {
        "design": {"name": name},
        "part": {"assemble": renamed},
        "analysis": {"analyses": lambda *given: [replace(next(hook.analyses(*given)), name=name)]},
    }
    with pytest.raises(uf.InputError, match=f"the {kind} name .* cannot name a file"):
        uf.build(replace(hook.DESIGN, **changes[kind]), tmp_path / "out", {"lever.solved": True})
    assert not (tmp_path / "out").exists()
