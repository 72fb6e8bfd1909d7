"""STEP AP242 files: each part alone with its tolerances, and the assembly with names, colours and shared parts."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from underframe.cache import remembered
from underframe.export.drawing.drawings import Subject, as_shown, subjects
from underframe.export.step.document import Document
from underframe.export.step.strings import step_string
from underframe.export.step.tolerances import Tolerance, tolerances_of
from underframe.model.assembly import Assembly
from underframe.model.parts.part import Part
from underframe.model.parts.weldment import Weldment
from underframe.model.result import Item, Result

_BEFORE_WELDING = "before-welding"
_AS_ONE_PART = "as-one-part"
_ASSEMBLY = "assembly"
_HEADER = re.compile(rb"FILE_DESCRIPTION\(.*?FILE_NAME\('[^']*','[^']*'", re.DOTALL)


@dataclass(frozen=True)
class _Model:
    """One of a part's files."""

    part: Part
    tolerances: tuple[Tolerance, ...] | None  # None writes it as the assembly has it
    folder: str = ""
    state: str = "finished"


def write_step(result: Result, folder: Path) -> dict[str, list[Path]]:
    folder.mkdir()
    drawn = {subject.item.part: subject for subject in subjects(result) if subject.item}
    files = defaultdict(list)
    for item in result.items:
        name = item.part.name
        for model in _models(item.part, drawn.get(item.part)):
            path = folder / model.folder / f"{name}{' (part)' if name.casefold() == _ASSEMBLY else ''}.step"
            path.parent.mkdir(exist_ok=True)
            text = remembered(partial(_part_text, model, path), "step", model)
            _save(text, path, result.fingerprint, about=_about(item, model.state))
            files[name].append(path)
    path = folder / f"{_ASSEMBLY}.step"
    assembly = result.assembly
    text = remembered(partial(_assembly_text, assembly, path), "assembly step", assembly.name, assembly.both_sides)
    _save(text, path, result.fingerprint, about=_about(result, "assembled"))
    return files


def _models(part: Part, subject: Subject | None) -> Iterator[_Model]:
    """The finished part comes first. A bought one has no `subject`."""
    if subject is None:
        yield _Model(part, None)
    elif isinstance(part, Weldment):
        yield _Model(part, None)
        if tolerances := tolerances_of(part, subject.mating):
            yield _Model(part, tuple(tolerances), _AS_ONE_PART)
    else:
        shown, mating = as_shown(part, subject)
        tolerances = tolerances_of(shown, mating)
        if shown is part:
            yield _Model(part, tuple(tolerances))
        else:
            yield _Model(part, None)
            yield _Model(shown, tuple(tolerances), _BEFORE_WELDING, state="before welding")


def _part_text(model: _Model, scratch: Path) -> bytes:
    document = Document()
    if model.tolerances is None:
        document.part(model.part)
    else:
        document.as_one_part(model.part, model.tolerances)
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
