"""Tolerances in the STEP files, read back by the CAD kernel, which did not write them."""

import re

import cadquery as cq
import numpy as np
import pytest
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDF import TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_Datum, XCAFDoc_Dimension, XCAFDoc_DocumentTool, XCAFDoc_GeomTolerance, XCAFDoc_ShapeTool

import underframe as uf
from underframe.export.step import write_step
from underframe.model.parts.turned import Keyway
from underframe.model.workshop.controls import controls_of
from underframe.model.workshop.mating import mating_of

STEEL = uf.material("S355")
SHAFT = uf.Turned(
    name="shaft",
    material=STEEL,
    outside=(
        uf.Step(15, 20, fit="g6", datum=True, chamfers=(1, 0)),
        uf.Step(50, 30, fit="js7", run_out=0.03),
        uf.Step(25, 20, fit="k6", datum=True),
    ),
    keyways=(Keyway(25, 30, 8, 4),),
)
BLOCK = uf.Milled(
    name="block",
    material=STEEL,
    outline=uf.rectangle(80, 40),
    height=20,
    cuts=(
        uf.Drilling((20, 0, 20), (0, 0, -1), 12, fit="H7", position=0.1),
        uf.Drilling((-20, 0, 20), (0, 0, -1), 12),
    ),
)
LUG = uf.Plate(
    name="lug", material=STEEL, thickness=8, outline=uf.rectangle(90, 50), holes=(uf.Hole(25, 0, 16, "H11"),)
)
FRAME = uf.Weldment(
    name="frame",
    material=STEEL,
    members=(uf.Member("lug", LUG, uf.Placement.at((0, 0, 100))),),
    welds=(),
    cuts=(uf.Drilling((-20, 0, 120), (0, 0, -1), 10, fit="H8"),),
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    parts = enumerate((SHAFT, BLOCK, FRAME))
    placed = tuple(uf.Placed(part.name, part, uf.Placement.at((0, 200 * row, 0))) for row, part in parts)
    design = uf.Design("rig", "Rig", uf.HardwareParameters, lambda p: uf.Assembly("rig", placed))
    out = tmp_path_factory.mktemp("step")
    uf.build(design, out, only=["step"])
    return out / "step"


class Read:
    def __init__(self, path):
        self._document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
        reader = STEPCAFControl_Reader()
        reader.ReadFile(str(path))
        self.is_sound = reader.Reader().WS().ModelCheckList().IsEmpty(True)
        reader.Transfer(self._document)
        self._tool = XCAFDoc_DocumentTool.DimTolTool_s(self._document.Main())

    def _centres(self, label):
        """Of the faces that it is on."""
        self._tool.GetRefShapeLabel_s(label, first := TDF_LabelSequence(), second := TDF_LabelSequence())
        boxes = (cq.Shape.cast(XCAFDoc_ShapeTool.GetShape_s(each)).BoundingBox() for each in (*first, *second))
        return sorted(tuple(round(each, 2) + 0.0 for each in box.center.toTuple()) for box in boxes)

    def sizes(self):
        self._tool.GetDimensionLabels(labels := TDF_LabelSequence())
        return [(XCAFDoc_Dimension.Set_s(each).GetObject(), self._centres(each)) for each in labels]

    def frames(self):
        self._tool.GetGeomToleranceLabels(labels := TDF_LabelSequence())
        for label in labels:
            frame = XCAFDoc_GeomTolerance.Set_s(label).GetObject()
            self._tool.GetDatumOfTolerLabels_s(label, datums := TDF_LabelSequence())
            objects = ((XCAFDoc_Datum.Set_s(each).GetObject(), self._centres(each)) for each in datums)
            order = {(datum.GetPosition(), datum.GetName().ToCString()): centres for datum, centres in objects}
            yield frame.GetType().name.rpartition("_")[2], frame.GetValue(), self._centres(label), order


def fits_in(path):
    """The faces are the kernel's reading, and the classes the file's text, in the same order."""
    classes = re.findall(r"LIMITS_AND_FITS\('(\w+)','(hole|shaft)','(\d+)'", path.read_text())
    sizes = [(size, centres) for size, centres in Read(path).sizes() if size.IsDimWithClassOfTolerance()]
    assert all((kind == "hole") == letters.isupper() for letters, kind, _ in classes)
    return {(size.GetValue(), c[0] + c[2]): centres for (size, centres), c in zip(sizes, classes, strict=True)}


def deviations_in(path):
    """From the text, since the kernel's reader loses the lower one's sign."""
    text = path.read_text()
    measures = dict(re.findall(r"(#\d+) = LENGTH_MEASURE_WITH_UNIT\(LENGTH_MEASURE\((.*?)\)", text))
    return [(float(measures[a]), float(measures[b])) for a, b in re.findall(r"TOLERANCE_VALUE\((.*),(.*)\)", text)]


def test_every_file_is_ap242_and_reads_without_a_fault(folder):
    for path in folder.rglob("*.step"):
        assert "AP242_MANAGED_MODEL_BASED_3D_ENGINEERING" in path.read_text()
        assert Read(path).is_sound, path.name


def test_each_fit_is_on_its_own_face(folder):
    fits = fits_in(folder / "shaft.step")
    assert [centre[:2] for centre in fits.pop((8, "N9"))] == [(40, -4), (40, 4)]
    assert fits == {(20, "g6"): [(8, 0, 0)], (30, "js7"): [(40, 0, 0)], (20, "k6"): [(77.5, 0, 0)]}
    assert fits_in(folder / "block.step") == {(12, "H7"): [(20, 0, 10)]}


def test_a_weldment_has_its_members_fits_and_those_made_after_welding(folder):
    assert fits_in(folder / "frame.step") == {(16, "H11"): [(25, 0, 4)], (10, "H8"): [(-20, 0, 4)]}
    assert len(fits_in(folder / "assembly.step")) == 7


def test_frames_have_their_datums_in_order(folder):
    journals = {(1, "A"): [(8, 0, 0)], (1, "B"): [(77.5, 0, 0)]}
    assert list(Read(folder / "shaft.step").frames()) == [("CircularRunout", 0.03, [(40, 0, 0)], journals)]
    faces = {(1, "A"): [(0, 0, 0)], (2, "B"): [(0, -20, 10)], (3, "C"): [(-40, 0, 10)]}
    assert list(Read(folder / "block.step").frames()) == [("Position", 0.1, [(20, 0, 10)], faces)]


def test_the_header_names_the_drawing_and_the_state(folder):
    assert re.search(r"FILE_DESCRIPTION\(\('rig-\d{6}, not released; finished", (folder / "shaft.step").read_text())


def test_a_member_with_stock_has_a_second_file_as_its_sheet_shows_it(folder):
    def bore(path):
        faces = cq.importers.importStep(str(path)).faces("%CYLINDER")
        return round(faces.val().BoundingBox().xlen, 2)

    rough = folder / "before-welding/lug.step"
    assert (bore(folder / "lug.step"), bore(rough), fits_in(rough)) == (16, 15, {})
    assert "; before welding." in rough.read_text()


def test_a_weldment_as_one_part_has_its_fits_in_its_own_axes(folder):
    assert fits_in(folder / "as-one-part/frame.step") == {(16, "H11"): [(25, 0, 104)], (10, "H8"): [(-20, 0, 104)]}


@pytest.mark.usefixtures("shared_cache")
def test_the_limits_and_frames_from_a_weldments_connections_come_back(shipped, tmp_path):
    files = write_step(shipped, tmp_path / "step")
    counts = []
    for weldment in (item.part for item in shipped.items if item.part.process == "weldment"):
        mating = mating_of(shipped.assembly, weldment)
        path = files[weldment.name][-1]
        read = Read(path)
        assert read.is_sound
        zones = {(each.kind, round(each.zone, 6), each.datums) for each in controls_of(weldment, mating)}
        found = {(kind.lower(), zone, tuple(name for _, name in datums)) for kind, zone, _, datums in read.frames()}
        assert found == zones
        lengths = [(size, centres) for size, centres in read.sizes() if size.IsDimWithPlusMinusTolerance()]
        for (length, (first, second)), size in zip(lengths, mating.sizes, strict=True):
            apart = abs(np.subtract(first, second) @ size.direction)
            assert (length.GetValue(), apart) == pytest.approx((size.value, size.value), abs=0.02)
        assert deviations_in(path) == [(size.limits.lower, size.limits.upper) for size in mating.sizes]
        counts.append((len(zones), len(lengths)))
    assert np.sum(counts, axis=0).min() > 0
