"""One STEP file, as the CAD kernel writes it, with its names and tolerances put in."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from itertools import count
from pathlib import Path

import cadquery as cq
from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Fail
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.ShapeCustom import ShapeCustom
from OCP.STEPCAFControl import STEPCAFControl_Controller, STEPCAFControl_Writer
from OCP.STEPConstruct import STEPConstruct
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from underframe.export.colours import Colour, colour_of
from underframe.export.step.entities import Annotating, StepText
from underframe.export.step.faces import faces_of
from underframe.export.step.strings import step_string
from underframe.export.step.tolerances import Feature, Tolerance, fits_of_cuts, own_tolerances
from underframe.model.geometry.placement import Placement
from underframe.model.parts.part import Part
from underframe.model.parts.weldment import Weldment
from underframe.solids.brep import Brep
from underframe.solids.primitives import location, moved, unplaced
from underframe.solids.solid import pieces_of

_SCHEMA = "write.step.schema"
_OCCURRENCE = re.compile(rb"(NEXT_ASSEMBLY_USAGE_OCCURRENCE\()\s*'\d+'([^;]*)")


class Document:
    """Names go in as numbers and are swapped in the finished text, as the kernel garbles accents."""

    def __init__(self) -> None:
        self._document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
        self._shapes = XCAFDoc_DocumentTool.ShapeTool_s(self._document.Main())
        self._colours = XCAFDoc_DocumentTool.ColorTool_s(self._document.Main())
        self._labels: dict[object, TDF_Label] = {}
        self._names: list[str] = []
        self._tolerances: dict[cq.Shape, Sequence[Tolerance]] = {}

    def part(self, part: Part) -> TDF_Label:
        if not isinstance(part, Weldment):
            return self._solid(part.name, pieces_of(part)[0].brep, colour_of(part), own_tolerances(part))
        if part not in self._labels:
            members = []
            for member, piece in zip(part.members, pieces_of(part), strict=True):
                tolerances = [*own_tolerances(member.part), *fits_of_cuts(part.cuts, piece.placement.inverse())]
                label = self._solid(member.part.name, piece.brep, colour_of(part), tolerances)
                members.append((piece.name, label, piece.placement))
            self._labels[part] = self.assembly(part.name, members)
        return self._labels[part]

    def as_one_part(self, part: Part, tolerances: Sequence[Tolerance]) -> None:
        """A weldment has a body for each member, so that a tolerance may reach from one to another."""
        if isinstance(part, Weldment):
            bodies = (_without_location(moved(piece.solid, piece.placement)) for piece in pieces_of(part))
            self._product(part.name, cq.Compound.makeCompound(bodies), colour_of(part), tolerances)
        else:
            self._solid(part.name, pieces_of(part)[0].brep, colour_of(part), tolerances)

    def assembly(self, name: str, components: list[tuple[str, TDF_Label, Placement]]) -> TDF_Label:
        label = self._named(self._shapes.NewShape(), name)
        for own, component, placement in components:
            self._named(self._shapes.AddComponent(label, component, location(placement).wrapped), own)
        return label

    def text(self, path: Path) -> bytes:
        """The kernel writes only to a file, for which `path` is used."""
        self._shapes.UpdateAssemblies()
        for printer in Message.DefaultMessenger_s().Printers():
            printer.SetTraceLevel(Message_Fail)  # or the kernel chatters on standard output
        with _as_ap242():
            writer = STEPCAFControl_Writer()
            is_transferred = writer.Transfer(self._document)
            free_marks = (f"@face{number}@" for number in count())
            marks = {solid: _marked(writer, solid, free_marks) for solid in self._tolerances}
            if not is_transferred or writer.Write(str(path)) != IFSelect_RetDone:
                raise OSError(f"the CAD kernel could not write {path.name}")
        text = path.read_bytes()
        if not text.rstrip().endswith(b"END-ISO-10303-21;"):
            raise OSError(f"{path.name} was cut short")
        step = StepText(text.decode("ascii").replace("\r\n", "\n"))
        for solid, tolerances in self._tolerances.items():
            _annotate(step, solid, marks[solid], tolerances)
        text = re.sub(r"@face\d+@", "", step.whole()).encode("ascii")
        # The kernel's running count depends on what it has written before.
        numbers = iter(range(1, len(text)))
        text = _OCCURRENCE.sub(lambda found: b"%s'%d'%s" % (found[1], next(numbers), b"".join(found[2].split())), text)
        return re.sub(rb"@(\d+)@", lambda found: step_string(self._names[int(found[1])]), text)

    def _solid(self, name: str, brep: Brep, colour: Colour, tolerances: Sequence[Tolerance]) -> TDF_Label:
        if (name, brep) not in self._labels:
            self._labels[name, brep] = self._product(name, _without_location(brep.solid()), colour, tolerances)
        return self._labels[name, brep]

    def _product(self, name: str, shape: cq.Shape, colour: Colour, tolerances: Sequence[Tolerance]) -> TDF_Label:
        if tolerances:  # the writer would turn left-handed faces itself, and lose track of them
            shape = cq.Shape.cast(ShapeCustom.DirectFaces_s(shape.wrapped))
            self._tolerances[shape] = tolerances
        label = self._named(self._shapes.AddShape(shape.wrapped, False), name)
        self._colours.SetColor(label, Quantity_Color(*colour, Quantity_TOC_sRGB), XCAFDoc_ColorSurf)
        return label

    def _named(self, label: TDF_Label, name: str) -> TDF_Label:
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(f"@{len(self._names)}@"))
        self._names.append(name)
        return label


def _without_location(solid: cq.Shape) -> cq.Shape:
    """One that carries a location would be written as an assembly of one."""
    at = solid.wrapped.Location()
    if at.IsIdentity():
        return solid
    return cq.Shape.cast(BRepBuilderAPI_Transform(unplaced(solid)[0].wrapped, at.Transformation(), True).Shape())


@contextmanager
def _as_ap242() -> Iterator[None]:
    """The settings are the whole process's, so a user's own exports get their schema back."""
    STEPCAFControl_Controller.Init_s()
    usual = Interface_Static.CVal_s(_SCHEMA)
    Interface_Static.SetCVal_s(_SCHEMA, "AP242DIS")
    Interface_Static.SetCVal_s("write.step.unit", "MM")
    # Curves in the faces' parameters double the file's size, and every reader makes its own.
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
    try:
        yield
    finally:
        Interface_Static.SetCVal_s(_SCHEMA, usual)


def _marked(writer: STEPCAFControl_Writer, solid: cq.Shape, marks: Iterator[str]) -> dict[cq.Face, str]:
    """Names each face, by which its entity is then found in the text."""
    written = writer.ChangeWriter().WS().TransferWriter().FinderProcess()
    found = {}
    for face, mark in zip(solid.Faces(), marks, strict=False):
        if (entity := STEPConstruct.FindEntity_s(written, face.wrapped)) is not None:
            entity.SetName(TCollection_HAsciiString(mark))
            found[face] = mark
    return found


def _annotate(step: StepText, solid: cq.Shape, marks: Mapping[cq.Face, str], tolerances: Sequence[Tolerance]) -> None:
    @cache
    def faces(feature: Feature) -> list[str]:
        return [step.face_named(marks[face]) for face in faces_of(solid, feature) if face in marks]

    if product := step.product_of({step.face_named(mark) for mark in marks.values()}):
        Annotating(step, product, faces).add(tolerances)
