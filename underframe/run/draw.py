"""Drawings for the parts and assemblies of STEP files."""

import csv
import logging
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import count
from pathlib import Path

from underframe.export.cells import inert
from underframe.export.drawing.drawings import Drawing
from underframe.export.drawing.foreign.sheets import NOT_GIVEN, Listed, Source, assembly_drawing, part_drawing
from underframe.export.drawing.sheet.dxf import write_dxf
from underframe.export.drawing.sheet.pdf import Page, page_of, write_pdf
from underframe.export.laser.cutting_file import write_cutting_file
from underframe.export.laser.file_names import file_names, safe_name
from underframe.model.assembly import Assembly, Placed
from underframe.model.errors import InputError, UnderframeError
from underframe.model.keys.shop import Shop
from underframe.model.parts.blank import Blank
from underframe.model.parts.foreign import Foreign
from underframe.model.parts.plate import Plate
from underframe.readers.cad.step import Body
from underframe.run.inputs.input_files import file_hash
from underframe.run.inputs.step_files import bodies_in
from underframe.run.output.folder import replacing
from underframe.solids.recognition.recognise import recognise, unrecognised
from underframe.solids.recognition.repeats import repeats_of
from underframe.standards.materials import Material, material

MOST_PARTS = 500  # different ones, in one file
_LONGEST_NAME = 32  # letters: a cutting file's name keeps as many
_ALL = "drawings"
_LASER = "laser"
_COLUMNS = (
    "File",
    "Item",
    "Name",
    "Quantity",
    "Process",
    "Material",
    "Stock",
    "Mass each (kg)",
    "Drawing",
    "Not stated",
)
_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class DrawnPart:
    listed: Listed
    source: Source
    name: str  # as its file has it
    file: str  # in the output folder


@dataclass
class Drawn:
    parts: list[DrawnPart] = field(default_factory=list)
    assemblies: list[tuple[str, str]] = field(default_factory=list)  # name and file
    skipped: list[tuple[str, str]] = field(default_factory=list)  # name and reason
    failures: int = 0  # solids among those skipped


def draw_files(paths: Sequence[Path], folder: Path, shop: Shop, made_of: Material | None = None) -> Drawn:
    drawn = Drawn()
    files = []
    for path in dict.fromkeys(paths):
        surfaces: list[str] = []
        files.append((path, bodies_in(path, surfaces, with_tolerances=True)))
        drawn.skipped += [(name, "it is a surface without thickness") for name in surfaces]
    with replacing(folder) as staging:
        office = _Office(staging, shop, made_of, drawn)
        for path, bodies in files:
            office.draw(path, bodies)
        office.finish()
    return drawn


class _Office:
    def __init__(self, folder: Path, shop: Shop, made_of: Material | None, drawn: Drawn) -> None:
        self._folder = folder
        self._shop = shop
        self._has_material = made_of is not None
        # A description needs one. No sheet shows the stand-in.
        self._material = made_of or replace(material("S235"), name=NOT_GIVEN)
        self._drawn = drawn
        self._pages: list[Page] = []
        self._taken = {_ALL}

    def draw(self, path: Path, bodies: Sequence[Body]) -> None:
        source = Source(path.name, file_hash(path)[:8], self._has_material, self._shop.projection == "first")
        groups = repeats_of([body.solid for body in bodies], [body.requirements for body in bodies])
        if len(groups) > MOST_PARTS:
            raise InputError(f"{path}: has {len(groups)} different parts, over the limit of {MOST_PARTS}. Export less.")
        first_page = len(self._pages)
        placed = []
        parts: list[Listed] = []
        for solid, copies in groups:
            own = [bodies[index] for index, _ in copies]
            is_alone = not any(body.part == own[0].part and body not in own for body in bodies)
            name = own[0].part if is_alone else own[0].name
            try:
                parts.append(self._part(replace(own[0], name=name, solid=solid), own, len(parts) + 1, source))
            except Exception as error:  # the kernel's exceptions share no base of their own
                _log.debug("%s cannot be drawn", name, exc_info=True)
                self._fail([body.name for body in own], error)
                continue
            found = parts[-1].found
            placed += [Placed(bodies[index].name, found.part, at @ found.placement) for index, at in copies]
        if len(placed) > 1 and len(placed) == len(bodies):
            self._assembly(Assembly(path.stem, tuple(placed)), parts, source, first_page)

    def _part(self, body: Body, copies: Sequence[Body], number: int, source: Source) -> Listed:
        stem = self._free(body.name)
        found = recognise(
            stem, body.solid, self._material, requirements=body.requirements, k_factor=self._shop.k_factor or None
        )
        also = tuple(dict.fromkeys(each.part for each in copies if each.part != body.part))
        listed = Listed(number, found, len(copies), also, title=body.name)
        blank = None
        if isinstance(found.part, Plate):
            blank = replace(Blank.of(found.part, len(copies)), material=self._material.name * self._has_material)
            listed = replace(listed, cutting_file=file_names([blank])[0])
        try:
            drawing = part_drawing(listed, source)
        except Exception:  # a description may be sound, and yet too much for the sheet of its kind
            if isinstance(found.part, Foreign):
                raise
            _log.debug("%s is too much for the sheet of its kind", stem, exc_info=True)
            listed = replace(listed, found=unrecognised(found.task))
            drawing = part_drawing(listed, source)
        if blank:
            (self._folder / _LASER).mkdir(exist_ok=True)
            write_cutting_file(blank, self._folder / _LASER / listed.cutting_file, self._shop)
        self._pages += self._written(drawing, stem, source)
        self._drawn.parts.append(DrawnPart(listed, source, body.name, f"{stem}.pdf"))
        return listed

    def _assembly(self, assembly: Assembly, parts: Sequence[Listed], source: Source, first_page: int) -> None:
        stem = self._free(f"{safe_name(assembly.name)[: _LONGEST_NAME - len('-assembly')]}-assembly")
        try:
            drawing = assembly_drawing(assembly, parts, source)
        except UnderframeError as error:
            self._fail([stem], error)
            return
        self._pages[first_page:first_page] = self._written(drawing, stem, source)
        self._drawn.assemblies.append((assembly.name, f"{stem}.pdf"))

    def _fail(self, names: Iterable[str], error: Exception) -> None:
        if isinstance(error, OSError | MemoryError):
            raise error
        is_ours = isinstance(error, UnderframeError)
        reason = str(error).rstrip(".") if is_ours else f"the CAD kernel failed on it: {error or type(error).__name__}"
        self._drawn.skipped += [(name, reason) for name in names]
        self._drawn.failures += 1

    def _free(self, name: str) -> str:
        """A stem that no other file has, even where letter case is ignored."""
        first = safe_name(safe_name(name)[:_LONGEST_NAME])
        stems = (first if number == 1 else f"{first}-{number}" for number in count(1))
        stem = next(each for each in stems if each.casefold() not in self._taken)
        self._taken.add(stem.casefold())
        return stem

    def _written(self, drawing: Drawing, stem: str, source: Source) -> list[Page]:
        pages = [page_of(sheet, drawing.title) for sheet in drawing.sheets]
        write_pdf(pages, self._folder / f"{stem}.pdf", drawing.title)
        write_dxf(drawing.sheets, self._folder / f"{stem}.dxf", source.fingerprint)
        return pages

    def finish(self) -> None:
        if self._pages:
            write_pdf(self._pages, self._folder / f"{_ALL}.pdf", "Drawings")
        # Without the byte-order mark, Excel reads the file in the local code page.
        with (self._folder / "bom.csv").open("w", encoding="utf-8-sig", newline="") as file:
            csv.writer(file).writerows([_COLUMNS, *map(self._row, self._drawn.parts)])

    def _row(self, drawn: DrawnPart) -> list[object]:
        listed = drawn.listed
        mass = listed.mass(drawn.source)
        cells = [drawn.source.name, listed.number, drawn.name, listed.quantity, listed.found.process]
        cells += [self._material.name, listed.found.part.stock, mass and round(mass, 3)]
        cells += [drawn.file, "; ".join(listed.unstated)]
        return [inert(cell) if isinstance(cell, str) else cell for cell in cells]
