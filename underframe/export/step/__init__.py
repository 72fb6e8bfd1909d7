"""STEP AP242 files: each part alone with its tolerances, and the assembly with names, colours and shared parts."""

import re
from functools import partial
from pathlib import Path

from underframe.cache import remembered
from underframe.export.step.document import Document
from underframe.export.step.strings import step_string
from underframe.model.assembly import Assembly
from underframe.model.parts.part import Part
from underframe.model.result import Item, Result

_ASSEMBLY = "assembly"
_HEADER = re.compile(rb"FILE_DESCRIPTION\(.*?FILE_NAME\('[^']*','[^']*'", re.DOTALL)


def write_step(result: Result, folder: Path) -> dict[str, list[Path]]:
    folder.mkdir()
    files = {}
    for item in result.items:
        part = item.part
        path = folder / f"{part.name}{' (part)' if part.name.casefold() == _ASSEMBLY else ''}.step"
        text = remembered(partial(_part_text, part, path), "step", part)
        _save(text, path, result.fingerprint, about=_about(item, "finished"))
        files[part.name] = [path]
    path = folder / f"{_ASSEMBLY}.step"
    assembly = result.assembly
    text = remembered(partial(_assembly_text, assembly, path), "assembly step", assembly.name, assembly.both_sides)
    _save(text, path, result.fingerprint, about=_about(result, "assembled"))
    return files


def _part_text(part: Part, scratch: Path) -> bytes:
    document = Document()
    document.part(part)
    return document.text(scratch)


def _assembly_text(assembly: Assembly, scratch: Path) -> bytes:
    document = Document()
    document.assembly(
        assembly.name, [(each.name, document.part(each.part), each.placement) for each in assembly.both_sides]
    )
    return document.text(scratch)


def _about(shown: Item | Result, state: str) -> str:
    revision = f"revision {shown.revisions[-1].letter}" if shown.revisions else "not released"
    return f"{shown.drawing_number}, {revision}; {state}. The drawing has the general tolerances and the notes"


def _save(text: bytes, path: Path, fingerprint: str, about: str) -> None:
    """Without the clock, the same solid gives the same bytes."""
    header = b"FILE_DESCRIPTION(('%s'),'2;1');\nFILE_NAME('%s','2000-01-01T00:00:00'"
    path.write_bytes(_HEADER.sub(lambda _: header % (step_string(about), fingerprint.encode()), text, count=1))
