"""Sheets as vector PDF with searchable text."""

import logging
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

from reportlab import rl_config
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas

from underframe.export.drawing.sheet.lettering import CAPITAL, font, missing_letters
from underframe.export.drawing.sheet.marks import (
    DASHES,
    WEIGHTS,
    Arc,
    Fill,
    Hatch,
    Sheet,
    Stroke,
    Text,
    box_of,
    plain,
)

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Page:
    """A sheet with its lines already in PDF operators, as it goes into two files."""

    title: str
    size: tuple[float, float]
    graphics: str
    texts: tuple[Text, ...]


def page_of(sheet: Sheet, title: str) -> Page:
    marks = list(plain(sheet.marks))
    operators = ["1 j", f"{WEIGHTS['thin']} w", *(_hatching(mark) for mark in marks if isinstance(mark, Hatch))]
    for pen, weight in WEIGHTS.items():
        operators.append(f"{weight} w {int(pen not in DASHES)} J [{' '.join(map(str, DASHES.get(pen, ())))}] 0 d")
        operators += [f"{_path(mark.points)} S" for mark in marks if isinstance(mark, Stroke) and mark.pen == pen]
        operators += [f"{_curve(mark)} S" for mark in marks if isinstance(mark, Arc) and mark.pen == pen]
    operators += [f"{_path(mark.points)} f" for mark in marks if isinstance(mark, Fill)]
    texts = tuple(mark for mark in marks if isinstance(mark, Text))
    return Page(title, (sheet.width * mm, sheet.height * mm), "\n".join(operators), texts)


def write_pdf(pages: Sequence[Page], path: Path, title: str) -> None:
    if lacking := missing_letters("".join(each.text for page in pages for each in page.texts)):
        _log.warning("%s: its font lacks the letters %s, which are printed as boxes.", path.name, lacking)
    canvas = Canvas(str(path), invariant=True, pageCompression=True, initialFontName=font())
    canvas.setTitle(title)
    canvas.setAuthor("")
    canvas.setSubject("")
    canvas.setCreator("Underframe")
    canvas.setViewerPreference("PrintScaling", "None")  # templates must come out at 1:1
    for index, page in enumerate(pages):
        canvas.setPageSize(page.size)
        if len(pages) > 1:
            canvas.bookmarkPage(str(index))
            canvas.addOutlineEntry(page.title, str(index))
        canvas.scale(mm, mm)
        canvas.addLiteral(page.graphics)
        writer = canvas.beginText()
        for each in page.texts:
            cos = each.along.real
            sin = each.along.imag
            writer.setFont(font(), each.height / CAPITAL)
            writer.setTextTransform(cos, sin, -sin, cos, each.at.real, each.at.imag)
            writer.textLine(each.text)
        canvas.drawText(writer)
        canvas.showPage()
    as_letters = rl_config.useA85
    rl_config.useA85 = 0  # ASCII85 only makes the file larger, and slowly
    try:
        canvas.save()
    finally:
        rl_config.useA85 = as_letters


def _xy(point: complex) -> str:
    return f"{point.real:.3f} {point.imag:.3f}"


def _path(points: Iterable[complex]) -> str:
    first, *rest = map(_xy, points)
    return " ".join([f"{first} m", *(f"{point} l" for point in rest)])


def _curve(arc: Arc) -> str:
    """One Bézier curve for each quarter turn or less."""
    count = math.ceil(arc.sweep / (math.pi / 2)) or 1
    angles = (arc.start + arc.sweep * index / count for index in range(count + 1))
    spokes = [arc.radius * complex(math.cos(angle), math.sin(angle)) for angle in angles]
    handle = 4j / 3 * math.tan(arc.sweep / count / 4)
    curves = ((a + a * handle, b - b * handle, b) for a, b in pairwise(spokes))
    rest = (" ".join(_xy(arc.centre + point) for point in curve) + " c" for curve in curves)
    return " ".join([f"{_xy(arc.centre + spokes[0])} m", *rest])


def _hatching(hatch: Hatch) -> str:
    left, bottom, right, top = box_of([point / hatch.along for point in hatch.points])
    levels = (index * hatch.pitch for index in range(math.ceil(bottom / hatch.pitch), math.ceil(top / hatch.pitch)))
    lines = " ".join(_path(complex(x, level) * hatch.along for x in (left, right)) for level in levels)
    clip = " ".join(f"{_path(ring)} h" for ring in hatch.rings)
    return f"q {clip} W* n {lines} S Q"
