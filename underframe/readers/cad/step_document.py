"""A STEP file as the CAD kernel's document, or a refusal wherever the kernel would lose a part of it."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import cadquery as cq
from OCP.IFSelect import IFSelect_RetDone
from OCP.Message import Message
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.STEPConstruct import STEPConstruct, STEPConstruct_ExternRefs
from OCP.STEPControl import STEPControl_Reader
from OCP.StepShape import (
    StepShape_AdvancedBrepShapeRepresentation,
    StepShape_Face,
    StepShape_ManifoldSolidBrep,
    StepShape_ShapeRepresentation,
    StepShape_ShellBasedSurfaceModel,
    StepShape_SolidModel,
)
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from underframe.model.errors import InputError
from underframe.readers.cad.step_names import in_utf8
from underframe.readers.files import read_data_file

_MILLIMETRE = 0.001  # m
_LOST = "the CAD kernel cannot build one of its bodies. Export it again, with exact (B-rep) solids."
_PAPERS = (".pdf", ".txt", ".doc", ".docx", ".xls", ".xlsx", ".png", ".jpg", ".dxf", ".dwg")  # hold no parts
_FACE = re.compile(rb"(#(\d+)\s*=\s*(?:ADVANCED_FACE|FACE_SURFACE)\s*\(\s*)(?:'(?:[^']|'')*+'|\$)")
_EXACT = (StepShape_ManifoldSolidBrep, StepShape_ShellBasedSurfaceModel)


@contextmanager
def quiet() -> Iterator[None]:
    """The kernel prints its complaints on standard output, where they would spoil JSON."""
    messenger = Message.DefaultMessenger_s()
    printers = list(messenger.Printers())
    for printer in printers:
        messenger.RemovePrinter(printer)
    try:
        yield
    finally:
        for printer in printers:
            messenger.AddPrinter(printer)


@dataclass(frozen=True)
class StepFile:
    document: TDocStd_Document
    text: bytes  # in UTF-8
    reader: STEPCAFControl_Reader

    def faces(self) -> dict[int, list[cq.Face]]:
        """By the numbers of their entities, each in no place. The kernel may have split one."""
        reader = self.reader.ChangeReader()
        transfer = reader.WS().TransferReader().TransientProcess()
        entities = map(transfer.Mapped, range(1, transfer.NbMapped() + 1))
        built = (
            (each, STEPConstruct.FindShape_s(transfer, each)) for each in entities if isinstance(each, StepShape_Face)
        )
        return {
            int(name): [face.located(cq.Location()) for face in cq.Shape.cast(shape).Faces()]
            for entity, shape in built
            if not shape.IsNull() and (name := entity.Name().ToCString()).isdecimal()
        }


def step_file(path: Path, *, with_faces: bool = False) -> StepFile:
    """For `faces`, each is given its number as its name: the kernel does not tell an entity's number."""
    content = read_data_file(path).removeprefix(b"\xef\xbb\xbf").lstrip()
    if not re.match(rb"(?>/\*.*?\*/\s*)*ISO-10303-21\s*;", content[:4096], re.DOTALL):
        raise InputError(f"{path}: is not a STEP file: it does not start with ISO-10303-21. Unpack it if it is zipped.")
    if b"END-ISO-10303-21" not in content:
        raise InputError(f"{path}: the file is cut short: it does not end with END-ISO-10303-21. Export it again.")
    reader = STEPCAFControl_Reader()
    reader.SetColorMode(False)
    reader.SetLayerMode(False)
    reader.SetGDTMode(False)
    text = in_utf8(content)[0]
    numbered = _FACE.sub(rb"\1'\2'", text) if with_faces else text
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, _MILLIMETRE)
    damaged = InputError(f"{path}: the STEP data is damaged. Export it again.")
    try:
        if reader.ChangeReader().ReadStream(path.name, io.BytesIO(numbered)) != IFSelect_RetDone:
            raise damaged
        # The parser skips a record that it cannot read, and with it perhaps a hole or a whole body.
        if reader.ChangeReader().Model().GlobalCheck(True).HasFailed():
            raise damaged
        _require_one_file(path, reader.ChangeReader())
        reader.Transfer(document)
    except InputError:
        raise
    except Exception as error:  # the kernel's exceptions share no base of their own
        raise damaged from error
    if not _has_every_body(reader.ChangeReader()):
        raise InputError(f"{path}: {_LOST}")
    return StepFile(document, text, reader)


def _require_one_file(path: Path, reader: STEPControl_Reader) -> None:
    """The kernel would seek the other files in the working folder, and leave out those that it does not find."""
    references = STEPConstruct_ExternRefs(reader.WS())
    references.LoadExternRefs()
    for name in map(references.FileName, range(1, references.NbExternRefs() + 1)):
        if name and not name.lower().endswith(_PAPERS):
            raise InputError(f"{path}: its parts are in other files, such as {name!r}. Export it as one file.")


def _has_every_body(reader: STEPControl_Reader) -> bool:
    """The kernel leaves out a body that it cannot build or whose kind it does not know, and still reports success."""
    transfer = reader.WS().TransferReader().TransientProcess()
    reached = (index for index in range(1, transfer.NbMapped() + 1) if isinstance(transfer.Mapped(index), _EXACT))
    if not all(transfer.MapItem(index).HasResult() for index in reached):
        return False
    shapes = reader.StepModel().Entities()
    shapes.SelectType(StepShape_ShapeRepresentation.get_type_descriptor_s(), True)
    shapes.Start()
    while shapes.More():
        shape = shapes.Value()
        for item in map(shape.ItemsValue, range(1, shape.NbItems() + 1)):
            unknown = item is None and isinstance(shape, StepShape_AdvancedBrepShapeRepresentation)
            if unknown or (isinstance(item, StepShape_SolidModel) and not isinstance(item, _EXACT)):
                return False
        shapes.Next()
    return True
