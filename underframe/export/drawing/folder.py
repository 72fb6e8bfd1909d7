"""The drawings/ folder of a build."""

from pathlib import Path

from underframe.export.drawing.drawings import Drawing, assembly_drawing, part_drawings
from underframe.export.drawing.dxf import write_dxf
from underframe.export.drawing.pdf import Page, page_of, write_pdf
from underframe.model.result import Result

_ASSEMBLY, _ALL = "assembly", "drawings"


def write_folder(result: Result, folder: Path) -> dict[str, list[Path]]:
    folder.mkdir(parents=True, exist_ok=True)
    pages: list[Page] = []

    def write(drawing: Drawing, stem: str) -> list[Path]:
        own = [page_of(sheet, drawing.title) for sheet in drawing.sheets]
        pages.extend(own)
        pdf, dxf = folder / f"{stem}.pdf", folder / f"{stem}.dxf"
        write_pdf(own, pdf, drawing.title)
        write_dxf(drawing.sheets, dxf, result.fingerprint)
        return [pdf, dxf]

    if assembly := assembly_drawing(result):
        write(assembly, _ASSEMBLY)
    files = {}
    for part, drawing in part_drawings(result):
        reserved = part.name.casefold() in (_ASSEMBLY, _ALL)
        files[part.name] = write(drawing, f"{part.name} (part)" if reserved else part.name)
    if pages:
        write_pdf(pages, folder / f"{_ALL}.pdf", result.title)
    return files
