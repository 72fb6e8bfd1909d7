"""`draw`, on files that are written here, and on other programs' samples."""

import json
import random
from pathlib import Path

import cadquery as cq
import ezdxf
import pytest
import typer
from typer.testing import CliRunner

import underframe as uf
from tests.manual import blocks
from tests.readers.test_damaged_files import damaged
from tests.samples import sample
from underframe import provisional
from underframe.cli.draw import draw
from underframe.export.step.document import Document
from underframe.model.errors import InputError
from underframe.readers.cad.step import read_step
from underframe.readers.cad.step_tolerances import requirements_in
from underframe.run import draw as drawing
from underframe.solids.recognition.recognise import recognise
from underframe.standards.fits import Limits

STEEL = uf.material("S355")
SHAFT = uf.Turned(
    name="shaft",
    material=STEEL,
    outside=(
        uf.Step(30, 25, chamfers=(1, 0), fit="k6", datum=True),
        uf.Step(80, 36, run_out=0.03),
        uf.Step(25, 20, fit="g6", datum=True),
        uf.Step(20, 20, thread="M20"),
    ),
)
BLOCK = uf.Milled(
    name="block",
    material=STEEL,
    outline=uf.rectangle(90, 60, 45, 30),
    height=30,
    cuts=(
        uf.Drilling((30, 30, 30), (0, 0, -1), 32, fit="H7", position=0.05),
        uf.Drilling((70, 20, 30), (0, 0, -1), 6.8, depth=15, thread="M8"),
    ),
)
IN_INCHES = """
#1=ADVANCED_FACE('',(),#9,.T.); #2=SHAPE_ASPECT('','',#9,.T.); #3=GEOMETRIC_ITEM_SPECIFIC_USAGE('','',#2,#9,#1);
#4=DIMENSIONAL_SIZE(#2,'diameter'); #5=DIMENSIONAL_CHARACTERISTIC_REPRESENTATION(#4,#6);
#6=SHAPE_DIMENSION_REPRESENTATION('',(#7),#9); /* a remark; with #8 = in it */
#7=(LENGTH_MEASURE_WITH_UNIT()MEASURE_REPRESENTATION_ITEM()MEASURE_WITH_UNIT(LENGTH_MEASURE(0.5),#10)
REPRESENTATION_ITEM('nominal value'));
#10=(CONVERSION_BASED_UNIT('INCH',#11)LENGTH_UNIT()NAMED_UNIT(#9));
#11=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#12);
#12=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.)); #13=PLUS_MINUS_TOLERANCE(#14,#4);
#14=TOLERANCE_VALUE(#15,#16);
#15=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(-1.E-3),#10); #16=LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(0.002),#10);
"""

app = typer.Typer()
app.command()(draw)


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(drawing, "bodies_in", read_step)  # spares the second process


def parts_of(*arguments):
    return json.loads(CliRunner().invoke(app, [*map(str, arguments), "--json"], catch_exceptions=False).stdout)["parts"]


def saved(part):
    document = Document()
    document.part(part)
    path = Path(f"{part.name}.step")
    path.write_bytes(document.text(path))
    return path


def words_on(name):
    layouts = ezdxf.readfile(f"drawings/{name}.dxf").blocks  # a dimension has a block of its own
    return " ".join(each.dxf.text for layout in layouts for each in layout.query("TEXT MTEXT"))


def test_our_own_fits_datums_and_threads_come_back():
    (body,) = read_step(saved(SHAFT), with_tolerances=True)
    found = recognise("shaft", body.solid, STEEL, requirements=body.requirements)
    assert found.part.outside == SHAFT.outside
    assert not found.specified.rows


def test_what_a_description_has_no_place_for_is_on_the_sheet_in_words():
    assert parts_of(saved(BLOCK), "--material", "S355") == [
        {"name": "block", "process": "milled", "quantity": 1, "file": "block.pdf", "unstated": []}
    ]
    for expected in ("Ø32 H7", "tap M8", "position Ø0.05 to A | B | C", "datum C", "S355"):
        assert expected in words_on("block")


def test_limits_in_inches_keep_their_signs():
    (size,) = requirements_in(IN_INCHES)
    assert (size.faces, size.value, size.limits) == ((1,), 12.7, Limits(upper=0.0508, lower=-0.0254))


def test_damaged_tolerances_are_read_or_reported():
    rng = random.Random(0)
    texts = (damaged(IN_INCHES.encode(), rng).decode("utf-8", "replace") for _ in range(300))
    assert {each.kind for text in texts for each in requirements_in(text)} == {"size", "unread"}


def two_kinds():
    plate = cq.Workplane().box(80, 40, 4).faces(">Z").hole(9)
    knob = cq.Workplane().box(30, 24, 20).edges().fillet(3).faces(">Z").hole(6, 10)
    whole = cq.Assembly(name="all").add(plate, name="cheek").add(plate, name="other", loc=cq.Location(0, 0, 24))
    whole.add(knob, name="=knob", loc=cq.Location(0, 0, 12)).export("all.step")


def test_an_assembly_has_its_repeats_counted_and_says_what_is_unstated():
    two_kinds()
    cheek, knob = parts_of("all.step")
    assert [(each["process"], each["quantity"]) for each in (cheek, knob)] == [("laser", 2), ("shaped", 1)]
    assert "20 curved faces (R3)" in knob["unstated"][0]
    assert knob["unstated"][0] in words_on("knob")
    assert "Parts list" in words_on("all-assembly")
    assert [path.name for path in Path("drawings/laser").iterdir()] == ["cheek_4mm_x2.dxf"]
    assert ",'=knob," in Path("drawings/bom.csv").read_text(encoding="utf-8")


def test_too_many_parts_and_an_unknown_material_are_refused(monkeypatch):
    two_kinds()
    monkeypatch.setattr(drawing, "MOST_PARTS", 1)
    with pytest.raises(InputError, match="has 2 different parts, over the limit of 1"):
        parts_of("all.step")
    with pytest.raises(InputError, match=r"--material: .* not a known material"):
        parts_of("all.step", "--material", "S356")


@pytest.mark.slow
def test_a_sample_assembly_has_its_18_bodies_in_5_parts():
    found = {each["name"]: each["quantity"] for each in parts_of(sample("step/as1-oc-214.stp"))}
    assert found == {"nut": 8, "rod": 1, "bolt": 6, "l-bracket": 2, "plate": 1}


def test_the_manuals_step_part_is_bolted_through_its_own_holes():
    names = {}
    exec(blocks("step-drawings.md", "python")[0], names)
    (group,) = names["assembly"].connections
    assert [round(layer.end - layer.start, 6) for layer in group.layers] == [20, 10]
    with pytest.raises(InputError, match=r"is in no hole. The nearest has its middle at \(25, 0, 0\)"):
        provisional.step_part("foot.step", "foot", STEEL, holes={"pin": (15, 0, 0)})
