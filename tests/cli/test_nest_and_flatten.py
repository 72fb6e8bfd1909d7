import json
from xml.etree import ElementTree

import cadquery as cq
import ezdxf
import pytest
import shapely
import typer
from typer.testing import CliRunner

from tests.bent_plates import BENT
from tests.second_reader import cut_parts
from underframe.cli.flatten import flatten
from underframe.cli.nest import nest
from underframe.model.errors import InputError
from underframe.solids.solid import solid_of

app = typer.Typer()
app.command()(flatten)
app.command()(nest)


def run(line):
    return CliRunner().invoke(app, line.split(), catch_exceptions=False)


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, units in (("ring.dxf", 0), ("metres.dxf", 6)):
        document = ezdxf.new(units=units)
        document.modelspace().add_circle((5e6 if not units else 0, 0), 50)
        document.modelspace().add_circle((5e6 if not units else 0, 0), 20)
        document.saveas(name)


def test_what_flatten_writes_can_be_nested(tmp_path):
    tray, parts = solid_of(BENT["tray"]), cq.Assembly(name="all").add(cq.Solid.makeBox(9, 9, 9), name="cube")
    parts.add(tray, name="tray").add(tray, name="spare", loc=cq.Location(0, 0, 99)).export("all.step")
    flat = json.loads(run("flatten all.step -o flat --material S355 --json").stdout)
    assert [(part["name"], part["bends"], part["thickness_mm"]) for part in flat["parts"]] == [
        ("tray", 4, 3),
        ("spare", 4, 3),
    ]
    assert {part["file"] for part in flat["parts"]} == {"tray_S355_3mm_x2.dxf"} and flat["skipped"][0]["name"] == "cube"

    done = json.loads(run("nest flat/tray_S355_3mm_x2.dxf:5 ring.dxf:3 ring.dxf --sheet 600x400 --json").stdout)
    assert [(part["quantity"], part["holes"]) for part in done["parts"]] == [(5, 0), (3, 1), (1, 1)]
    assert done["parts"][0]["area_mm2"] == pytest.approx(BENT["tray"].area, abs=0.01)
    sheets = [cut_parts(tmp_path / "nests" / sheet["file"]) for sheet in done["sheets"]]
    assert sum(map(len, sheets)) == 9
    shares = [sum(part.area for part in parts) / (600 * 400) for parts in sheets]
    assert [sheet["utilisation"] for sheet in done["sheets"]] == pytest.approx(shares, rel=1e-3)
    with pytest.raises(InputError, match="would be replaced"):
        run("nest flat/tray_S355_3mm_x2.dxf --sheet 600x400 -o flat")


def test_marks_go_with_their_part_into_the_nest_and_into_the_picture(tmp_path):
    document = ezdxf.new(units=4)
    space = document.modelspace()
    space.add_lwpolyline([(0, 0), (300, 0), (300, 40), (0, 40), (0, 0.02)])
    space.add_arc((50, 20), 10, 0, 90, dxfattribs={"layer": "L2&"})
    document.saveas("strip.dxf")
    done = json.loads(run("nest strip.dxf:2 --sheet 320x400 --mark l2& --json").stdout)
    parts = cut_parts(tmp_path / "nests" / "sheet-1.dxf")
    arcs = ezdxf.readfile(tmp_path / "nests" / "sheet-1.dxf").modelspace().query('ARC[layer=="MARK"]')
    assert [sum(part.contains(shapely.Point(arc.start_point.vec2)) for arc in arcs) for part in parts] == [1, 1]
    assert [(arc.dxf.end_angle - arc.dxf.start_angle) % 360 for arc in arcs] == pytest.approx([90, 90])
    picture = ElementTree.parse(tmp_path / "nests" / done["pictures"][0]).getroot()
    assert 'marked, and not cut: 1 on layer "L2&"' in "".join(picture.itertext())
    assert len(picture.findall(".//{*}svg/{*}circle[@class='repair']")) == 1


def test_nest_says_what_it_assumed():
    assert "ring.dxf: the file gives no units: assumed mm" in run("nest ring.dxf --sheet 2000×4000").stdout


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("nest ring.dxf:0 --sheet 500x500", "whole number"),
        ("nest ring.dxf:2.5 --sheet 500x500", "whole number"),
        ("nest ring.dxf:5001 --sheet 500x500", "up to 5000"),
        ("nest C:\\none.dxf --sheet 500x500", "no such file"),
        ("nest ring.dxf --sheet 500", "--sheet"),
        ("nest ring.dxf --sheet 500x500 --gap nan", "--gap"),
        ("nest ring.dxf --sheet 500x500 --units yards", "--units"),
        ("nest ring.dxf metres.dxf --sheet 500x500", r'"metres" is 100 000 × 100 000 mm.*read in m; give --units'),
        ("nest ring.dxf --sheet 500x500 --view 2", "has no view 2. It has 1: 100 × 100 mm with 1 hole"),
        ("nest ring.dxf --sheet 500x500 --scale 0", "--scale"),
        ("flatten a.step --bend-line-style wavy", "--bend-line-style"),
        ("flatten ring.dxf", "not a STEP file"),
        ("flatten a.step --k-factor 0.8", "--k-factor: must be from 0 to 0.5"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(line, message, tmp_path):
    with pytest.raises(InputError, match=message):
        run(line)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["metres.dxf", "ring.dxf"]
