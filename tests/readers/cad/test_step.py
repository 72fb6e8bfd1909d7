import re

import cadquery as cq
import pytest
from cadquery.occ_impl.assembly import toCAF
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.STEPControl import STEPControl_AsIs

from tests.samples import sample
from underframe.model.errors import InputError
from underframe.readers.cad.step import read_step

BLOCK = cq.Solid.makeBox(10, 20, 30)


@pytest.fixture
def path(tmp_path):
    cq.Assembly(BLOCK, name="NAME").export(str(tmp_path / "block.step"))
    return tmp_path / "block.step"


@pytest.mark.parametrize(
    ("name", "count", "volume"),
    [("as1-oc-214.stp", 18, 764_520), ("red_cube_blue_cylinder.step", 2, 1785.4), ("featuretype.STEP", 1, 190_532)],
)
def test_real_files_give_their_known_answers(name, count, volume):
    bodies = read_step(sample(f"step/{name}"))
    assert len({body.name for body in bodies}) == len(bodies) == count
    assert sum(body.solid.Volume() for body in bodies) == pytest.approx(volume, rel=0.002)


def test_nested_repeats_keep_their_names_and_places(tmp_path):
    pair = cq.Assembly(name="pair").add(BLOCK, name="block").add(BLOCK.copy(), name="other", loc=cq.Location(100, 0, 0))
    whole = cq.Assembly(name="whole").add(pair, name="left")
    whole.add(pair, name="right", loc=cq.Location((0, 0, 500), (0, 0, 1), 90)).export(str(tmp_path / "a.step"))
    centres = {body.name: body.solid.Center().toTuple() for body in read_step(tmp_path / "a.step")}
    assert list(centres) == ["left/block", "left/other", "right/block", "right/other"]
    assert centres["left/other"] == pytest.approx((105, 10, 15))
    assert centres["right/other"] == pytest.approx((-10, 105, 515))


def test_the_solids_of_one_part_are_numbered(tmp_path):
    cq.Compound.makeCompound([BLOCK, BLOCK.translate((50, 0, 0))]).exportStep(str(tmp_path / "two.step"))
    assert [body.name for body in read_step(tmp_path / "two.step")] == ["two-1", "two-2"]


@pytest.mark.parametrize("written", [r"Dr\X2\017E00E1\X0\k", "Držák"])
def test_accents_in_names_and_paths_survive(written, path):
    renamed = path.with_name("příloha č.stp")
    renamed.write_text(path.read_text().replace("'NAME'", f"'{written}'"), encoding="utf-8-sig")
    assert [body.name for body in read_step(renamed)] == ["Držák"]


def test_inches_become_millimetres(path):
    inch = "( CONVERSION_BASED_UNIT('INCH',#9001) LENGTH_UNIT() NAMED_UNIT(#9003) );"
    definition = (
        "#9001 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#9002);"
        "#9002 = ( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) );"
        "#9003 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);"
    )
    path.write_text(re.sub(r"\( LENGTH_UNIT\(\)[^;]*;", inch, path.read_text()).replace("DATA;", f"DATA;{definition}"))
    assert read_step(path)[0].solid.Volume() == pytest.approx(6000 * 25.4**3)


def test_closed_surfaces_become_solids_and_open_ones_are_never_dropped_silently(tmp_path):
    parts = cq.Assembly(name="all").add(BLOCK.Shells()[0], name="tank").add(cq.Face.makePlane(50, 50), name="floor")
    parts.export(str(tmp_path / "a.step"))
    with pytest.raises(InputError, match='"floor" is an open surface'):
        read_step(tmp_path / "a.step")
    surfaces = []
    (tank,) = read_step(tmp_path / "a.step", surfaces)
    assert surfaces == ["floor"] and tank.solid.Volume() == pytest.approx(6000)


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda text: "", "empty"),
        (lambda text: "solid cube", "not a STEP file"),
        (lambda text: text[: len(text) // 2], "cut short"),
        (lambda text: text.replace("CARTESIAN_POINT(", "CARTESIAN_POINT((", 9), "damaged"),
        (lambda text: re.sub(r"#\d+ = ADVANCED_FACE[^;]*;", "", text, count=1), "damaged"),
        (lambda text: re.sub(r"DATA;.*ENDSEC;", "DATA;\nENDSEC;", text, flags=re.DOTALL), "damaged|no solid"),
    ],
)
def test_a_bad_file_gets_one_message_and_prints_nothing(spoil, cause, path, capfd):
    path.write_text(spoil(path.read_text()))
    capfd.readouterr()
    with pytest.raises(InputError, match=f"block.step: .*({cause})"):
        read_step(path)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    ("good", "bad"),
    [
        (r"(SPHERICAL_SURFACE\('',#\d+,)5", r"\1-5"),
        (r"SPHERICAL_SURFACE", "ODD_SURFACE"),
        (r"(CIRCLE\('',#\d+,)3", r"\1-3"),
        (r"MANIFOLD_SOLID_BREP", "ODD_SOLID"),
        (r"MANIFOLD_SOLID_BREP\('',#\d+\)", "CSG_SOLID('',#9001); #9001 = BLOCK('',#11,1.,2.,3.)"),
    ],
)
def test_one_body_that_the_kernel_cannot_build_is_not_lost_among_good_ones(good, bad, path):
    ball, drilled = cq.Solid.makeSphere(5, angleDegrees1=-90), cq.Workplane().box(30, 20, 5).faces(">Z").hole(6)
    cq.Assembly().add(BLOCK).add(drilled).add(ball).export(str(path))
    assert len(read_step(path)) == 3
    path.write_text(re.sub(good, bad, path.read_text(), count=0 if "CIRCLE" in good else 1))
    with pytest.raises(InputError, match=r"cannot build one of its bodies|is an open surface"):
        read_step(path)


def test_an_assembly_whose_parts_are_in_other_files_is_refused(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    _, document = toCAF(cq.Assembly(name="all").add(BLOCK, name="tank").add(BLOCK.copy(), name="pump"), True)
    writer = STEPCAFControl_Writer()
    writer.Transfer(document, STEPControl_AsIs, "")
    writer.Write("all.stp")
    (tmp_path / "pump.stp").unlink()
    with pytest.raises(InputError, match=r"all\.stp: its parts are in other files, such as 'tank\.stp'"):
        read_step("all.stp")


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("držák", "cp1250"), ("PĚŠÍ LÁVKA", "cp1250"), ("Träger", "cp1252"), ("Косынка 2", "cp1251"), ("表板", "cp932")],
)
def test_a_name_in_a_windows_code_page(path, name, encoding):
    path.write_bytes(path.read_bytes().replace(b"'NAME'", f"'{name}'".encode(encoding)))
    assert [body.name for body in read_step(path)] == [name]


@pytest.mark.parametrize(
    ("written", "name"),
    [(r"\X\D0\X\E5\X\E1\X\F0\X\EE", "Ребро"), (r"Tr\X\E4ger", "Träger"), ("DrÅ¾Ã¡k", "Držák")],
)
def test_a_name_that_was_escaped_or_encoded_twice(path, written, name):
    path.write_bytes(path.read_bytes().replace(b"'NAME'", f"'{written}'".encode()))
    assert [body.name for body in read_step(path)] == [name]


def test_faces_that_are_saved_as_parts_are_sewn_into_their_body(tmp_path):
    faces = cq.Assembly(name="tank")
    for number, face in enumerate(BLOCK.Faces()):
        faces.add(face.copy(), name=f"face {number}")
    faces.export(str(tmp_path / "a.step"))
    assert [(body.name, round(body.solid.Volume())) for body in read_step(tmp_path / "a.step")] == [("tank", 6000)]
