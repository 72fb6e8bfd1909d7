"""The drawings/ folder of a build."""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from underframe.cache import remembered
from underframe.export.drawing.drawings import Subject, drawing_of, subjects
from underframe.export.drawing.sheet.dxf import write_dxf
from underframe.export.drawing.sheet.pdf import Page, page_of, write_pdf
from underframe.model.result import Result

_ASSEMBLY = "assembly"
_ALL = "drawings"
_STAND_IN = "7c0f9e3b"  # for the fingerprint, which any edit changes: it is put in after the cache


@dataclass(frozen=True)
class _Drawn:
    title: str
    pages: tuple[Page, ...]
    dxf: bytes


def write_folder(result: Result, folder: Path) -> dict[str, list[Path]]:
    folder.mkdir(parents=True, exist_ok=True)
    every_page: list[Page] = []
    files = {}
    for subject in (replace(each, fingerprint=_STAND_IN) for each in subjects(result)):
        stem = name = subject.item.part.name if subject.item else _ASSEMBLY
        if subject.item and name.casefold() in (_ASSEMBLY, _ALL):
            stem = f"{name} (part)"
        pdf = folder / f"{stem}.pdf"
        dxf = folder / f"{stem}.dxf"
        drawn = remembered(partial(_drawn, subject, dxf), "drawing", subject)
        pages = [_stamped(page, result.fingerprint) for page in drawn.pages]
        every_page += pages
        write_pdf(pages, pdf, drawn.title)
        dxf.write_bytes(drawn.dxf.replace(f"{_STAND_IN}\r".encode(), f"{result.fingerprint}\r".encode()))
        if subject.item:
            files[name] = [pdf, dxf]
    if every_page:
        write_pdf(every_page, folder / f"{_ALL}.pdf", result.title)
    return files


def _drawn(subject: Subject, scratch: Path) -> _Drawn:
    drawing = drawing_of(subject)
    write_dxf(drawing.sheets, scratch, subject.fingerprint)
    return _Drawn(drawing.title, tuple(page_of(sheet, drawing.title) for sheet in drawing.sheets), scratch.read_bytes())


def _stamped(page: Page, fingerprint: str) -> Page:
    return replace(page, texts=tuple(replace(t, text=fingerprint) if t.text == _STAND_IN else t for t in page.texts))
