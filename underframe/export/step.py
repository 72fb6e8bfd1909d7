"""STEP files: each part alone, and the assembly with names, colours and shared parts."""

import re
from functools import partial
from pathlib import Path

from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.IFSelect import IFSelect_RetDone
from OCP.Interface import Interface_Static
from OCP.Message import Message, Message_Fail
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from underframe.cache import remembered
from underframe.export.colours import Colour, colour_of
from underframe.model.assembly import Assembly
from underframe.model.geometry.placement import Placement
from underframe.model.parts.part import Part
from underframe.model.parts.weldment import Weldment
from underframe.model.result import Result
from underframe.solids.brep import Brep
from underframe.solids.primitives import location, unplaced
from underframe.solids.solid import pieces_of

_ASSEMBLY = "assembly"
_HEADER_TIME = re.compile(rb"(FILE_NAME\()'[^']*','[^']*'")
_NOT_ASCII = re.compile(r"([\U00010000-\U0010ffff]+)|[^ -~\U00010000-\U0010ffff]+")
_OCCURRENCE = re.compile(rb"(NEXT_ASSEMBLY_USAGE_OCCURRENCE\()\s*'\d+'([^;]*)")


def write_step(result: Result, folder: Path) -> dict[str, list[Path]]:
    folder.mkdir()
    files = {}
    for part in (item.part for item in result.items):
        path = folder / f"{part.name}{' (part)' if part.name.casefold() == _ASSEMBLY else ''}.step"
        _save(remembered(partial(_part_text, part, path), "step", part), path, result.fingerprint)
        files[part.name] = [path]
    path = folder / f"{_ASSEMBLY}.step"
    assembly = result.assembly
    text = remembered(partial(_assembly_text, assembly, path), "assembly step", assembly.name, assembly.both_sides)
    _save(text, path, result.fingerprint)
    return files


def _part_text(part: Part, scratch: Path) -> bytes:
    document = _Document()
    document.part(part)
    return document.text(scratch)


def _assembly_text(assembly: Assembly, scratch: Path) -> bytes:
    document = _Document()
    document.assembly(
        assembly.name, [(each.name, document.part(each.part), each.placement) for each in assembly.both_sides]
    )
    return document.text(scratch)


def _save(text: bytes, path: Path, fingerprint: str) -> None:
    """Without the clock, the same solid gives the same bytes."""
    path.write_bytes(_HEADER_TIME.sub(rb"\1'" + fingerprint.encode() + b"','2000-01-01T00:00:00'", text, count=1))


class _Document:
    """Names go in as numbers and are swapped in the finished text, as the kernel garbles accents."""

    def __init__(self) -> None:
        self._document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
        self._shapes = XCAFDoc_DocumentTool.ShapeTool_s(self._document.Main())
        self._colours = XCAFDoc_DocumentTool.ColorTool_s(self._document.Main())
        self._labels: dict[object, TDF_Label] = {}
        self._names: list[str] = []

    def part(self, part: Part) -> TDF_Label:
        if not isinstance(part, Weldment):
            return self._solid(part.name, pieces_of(part)[0].brep, colour_of(part))
        if part not in self._labels:
            members = [
                (piece.name, self._solid(member.part.name, piece.brep, colour_of(part)), piece.placement)
                for member, piece in zip(part.members, pieces_of(part), strict=True)
            ]
            self._labels[part] = self.assembly(part.name, members)
        return self._labels[part]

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
        writer = STEPCAFControl_Writer()
        Interface_Static.SetCVal_s("write.step.unit", "MM")
        # Curves in the faces' parameters double the file's size, and every reader makes its own.
        Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
        if not writer.Transfer(self._document) or writer.Write(str(path)) != IFSelect_RetDone:
            raise OSError(f"the CAD kernel could not write {path.name}")
        text = path.read_bytes()
        if not text.rstrip().endswith(b"END-ISO-10303-21;"):
            raise OSError(f"{path.name} was cut short")
        # The kernel's running count depends on what it has written before.
        numbers = iter(range(1, len(text)))
        text = _OCCURRENCE.sub(lambda found: b"%s'%d'%s" % (found[1], next(numbers), b"".join(found[2].split())), text)
        return re.sub(rb"@(\d+)@", lambda found: step_string(self._names[int(found[1])]), text)

    def _solid(self, name: str, brep: Brep, colour: Colour) -> TDF_Label:
        if (name, brep) not in self._labels:
            solid = brep.solid()
            # A solid that carries a location would be written as an assembly of one.
            bare = solid.wrapped
            if not bare.Location().IsIdentity():
                bare = BRepBuilderAPI_Transform(
                    unplaced(solid)[0].wrapped, bare.Location().Transformation(), True
                ).Shape()
            self._labels[name, brep] = label = self._named(self._shapes.AddShape(bare, False), name)
            self._colours.SetColor(label, Quantity_Color(*colour, Quantity_TOC_sRGB), XCAFDoc_ColorSurf)
        return self._labels[name, brep]

    def _named(self, label: TDF_Label, name: str) -> TDF_Label:
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(f"@{len(self._names)}@"))
        self._names.append(name)
        return label


def step_string(text: str) -> bytes:
    """As ISO 10303-21 wants it between quotes."""
    plain = text.replace("\\", "\\\\").replace("'", "''")
    return _NOT_ASCII.sub(_in_hex, plain).encode("ascii")


def _in_hex(run: re.Match[str]) -> str:
    """X2 is for the basic plane alone: it knows no surrogate pairs."""
    directive, encoding = ("X4", "utf-32-be") if run[1] else ("X2", "utf-16-be")
    return f"\\{directive}\\{run[0].encode(encoding).hex().upper()}\\X0\\"
