import math
import os
import subprocess
import sys
from pathlib import Path

import ezdxf
import pytest
import shapely

from tests.bent_plates import BENT, plate
from tests.plate_results import result_of
from tests.second_reader import cut_parts
from underframe.export.laser import write_laser
from underframe.export.laser.cutting_file import write_cutting_file
from underframe.export.laser.file_names import file_names
from underframe.export.laser.kerf import with_kerf
from underframe.model.errors import InputError
from underframe.model.geometry.contour import Contour, circle, rectangle
from underframe.model.keys.shop import DXF_VERSIONS, Shop
from underframe.model.parts.blank import Blank
from underframe.model.parts.plate import Hole, Plate
from underframe.model.workshop.states import before_welding
from underframe.solids.solid import solid_of

HOOK = plate(
    "hook", Contour.of([(0, 0), (120, 0, 0.5), (120, 40), (30, 40), (30, 90), (0, 90)]), holes=(Hole(15, 70, 12, "H7"),)
)


def entities(path, layer):
    return ezdxf.readfile(path).modelspace().query(f'*[layer=="{layer}"]')


def assert_matches_solid(path, part):
    (polygon,) = cut_parts(path)
    assert len(polygon.interiors) == len(part.inner_contours)
    volume = solid_of(before_welding(part)).Volume()
    # A bend holds more metal than its allowance does, as the neutral layer is inside the middle.
    stretch = sum(
        (math.radians(abs(bend.angle)) * (bend.radius + part.thickness / 2) - part.allowance(bend))
        * math.dist(bend.start, bend.end)
        for bend in part.bends
    )
    assert -0.002 * volume <= volume - polygon.area * part.thickness <= 0.002 * volume + stretch * part.thickness


def test_the_shipped_cutting_files_pass_the_audit_and_match_their_solids(shipped, tmp_path):
    files = write_laser(shipped, tmp_path / "laser")
    plates = [item for item in shipped.items if isinstance(item.part, Plate)]
    assert plates and list(files) == [item.part.name for item in plates]
    for item in plates:
        (path,) = files[item.part.name]
        assert path.name == f"{item.part.name}_{item.part.material.name}_{item.part.thickness:g}mm_x{item.quantity}.dxf"
        assert_matches_solid(path, item.part)
    for path in tmp_path.rglob("*.dxf"):
        audit = ezdxf.readfile(path).audit()
        assert not audit.errors and not audit.fixes
    nested = [part for path in tmp_path.glob("laser/nests/*") for part in cut_parts(path)]
    assert len(nested) == sum(item.quantity for item in plates)
    assert sum(part.area for part in nested) == pytest.approx(
        sum(before_welding(i.part).area * i.quantity for i in plates), rel=1e-4
    )


@pytest.mark.parametrize("name", BENT)
def test_a_bent_plates_file_matches_its_solid(name, tmp_path):
    write_cutting_file(Blank.of(BENT[name]), tmp_path / "a.dxf", Shop())
    assert_matches_solid(tmp_path / "a.dxf", BENT[name])
    assert len(entities(tmp_path / "a.dxf", "BEND")) == len(BENT[name].bends)


@pytest.mark.parametrize("version", DXF_VERSIONS)
def test_every_version_is_in_mm_with_true_arcs_and_is_not_mirrored(version, tmp_path):
    (path,) = write_laser(result_of([HOOK, BENT["angle"]], dxf_version=version), tmp_path)["hook"]
    for each in tmp_path.rglob("*.dxf"):
        document = ezdxf.readfile(each)
        assert document.acad_release == version and not document.audit().errors
        assert version == "R12" or document.header["$INSUNITS"] == 4
    assert version in ("R12", "R2000") or ezdxf.readfile(path).header.custom_vars.get("State") == "as cut"
    hole, outline = entities(path, "CUT")
    assert (hole.dxftype(), hole.dxf.radius, hole.dxf.center) == ("CIRCLE", 5.5, (15, 70, 0))  # Ø12 with a fit
    assert outline.is_closed and len(outline) == 6
    (polygon,) = cut_parts(path)
    assert polygon.bounds == pytest.approx((0, 0, 130, 90), abs=1e-3)
    assert polygon.contains(shapely.Point(100, 20)) and not polygon.contains(shapely.Point(100, 70))


def test_text_and_bend_lines_stay_off_the_cut_layer_and_can_be_left_out(tmp_path):
    def kinds(shop):
        write_cutting_file(Blank.of(BENT["angle"]), tmp_path / "a.dxf", shop)
        return {(entity.dxf.layer, entity.dxftype()) for entity in ezdxf.readfile(tmp_path / "a.dxf").modelspace()}

    cuts = {("CUT", "CIRCLE"), ("CUT", "LWPOLYLINE")}
    assert kinds(Shop()) == cuts | {("BEND", "LINE"), ("MARK", "TEXT")}
    assert kinds(Shop(bend_lines=False, marking=False)) == cuts


@pytest.mark.parametrize("version", ["R12", "R2010"])
@pytest.mark.parametrize(("style", "has_gaps"), [("solid", False), ("dashed", True)])
def test_bend_lines_are_solid_or_dashed_as_the_shop_wants(style, has_gaps, version, tmp_path):
    write_cutting_file(Blank.of(BENT["angle"]), tmp_path / "a.dxf", Shop(bend_line_style=style, dxf_version=version))
    document = ezdxf.readfile(tmp_path / "a.dxf")
    (line,) = document.modelspace().query('*[layer=="BEND"]')
    name = document.layers.get("BEND").dxf.linetype if line.dxf.linetype == "BYLAYER" else line.dxf.linetype
    assert bool(document.linetypes.get(name).simplified_line_pattern()) == has_gaps


def test_a_kerf_offset_grows_the_part_and_shrinks_its_holes(tmp_path):
    part = plate("p", rectangle(100, 60, radius=10), holes=(Hole(-20, 0, 10),), cutouts=(rectangle(20, 8, 20, 0),))
    (path,) = write_laser(result_of([part], kerf=0.4), tmp_path)["p"]
    expected = 100.4 * 60.4 - (4 - math.pi) * 10.2**2 - math.pi * 4.8**2 - 19.6 * 7.6
    assert cut_parts(path)[0].area == pytest.approx(expected, abs=0.5)
    assert len(entities(path, "CUT")[-1]) <= 12


def test_a_kerf_wider_than_a_slot_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"shop\.kerf.*slit"):
        write_laser(result_of([plate("slit", cutouts=(rectangle(30, 1),))], kerf=1.5), tmp_path)


def test_names_are_safe_and_different():
    names = ["../../up", "a/b", "a\\b", "A:B", "CON.x", "Držák ", "", "x" * 300, "板", "Стойка", "ガイド", "कोण"]
    files = file_names([Blank(name, circle(9), thickness=2.5, material="S/355", quantity=2) for name in names])
    stems = ["up", "a-b", "a-b-2", "A-B-3", "CON-x", "Drzak", "part", "x" * 40, "板", "Стойка", "ガイド", "कोण"]
    assert files == [f"{stem}_S-355_2.5mm_x2.dxf" for stem in stems]


@pytest.mark.parametrize("version", ["R12", "R2018"])
def test_a_name_stays_text(version, tmp_path):
    name = "Držák%%c\\P\\U+0041\n0\nEOF%<x>%"
    write_laser(result_of([plate(name, rectangle(400, 60))], dxf_version=version), tmp_path)
    for path in tmp_path.rglob("*.dxf"):
        texts = [
            ezdxf.decode_dxf_unicode(each.plain_text()) for each in ezdxf.readfile(path).modelspace().query("TEXT")
        ]
        assert any("Držák% %c/P/U+0041 0 EOF% <x>%" in text for text in texts)


def test_two_processes_write_the_same_bytes(tmp_path):
    script = (
        "import sys, pathlib; from tests.bent_plates import BENT; from tests.plate_results import result_of;"
        "from underframe.export.laser import write_laser; from underframe.export.parts_list import write_parts_list;"
        "result, folder = result_of(list(BENT.values())[:5], 2), pathlib.Path(sys.argv[1]);"
        "write_laser(result, folder); write_parts_list(result, folder)"
    )
    written = []
    for seed in "12":
        environment, folder = {**os.environ, "PYTHONHASHSEED": seed}, tmp_path / seed
        subprocess.run(
            [sys.executable, "-c", script, folder], env=environment, cwd=Path(__file__).parents[3], check=True
        )
        written.append({path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.*")})
    assert len(written[0]) == 9 and written[0] == written[1]


def test_a_kerf_offset_adds_half_the_cut_all_round_every_shipped_plate(shipped):
    for part in (item.part for item in shipped.items if isinstance(item.part, Plate)):
        blank = Blank.of(part)
        assert with_kerf(blank, 0.3).area - blank.area == pytest.approx(0.15 * blank.cut_length, rel=0.02)
