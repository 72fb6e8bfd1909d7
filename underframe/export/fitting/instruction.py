"""The fitting instruction, which goes with the hardware to the vehicle."""

import cmath
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from underframe.cache import remembered
from underframe.export.drawing.annotations.measures import tolerance_of
from underframe.export.drawing.assembly.bolt_tables import connections_table
from underframe.export.drawing.assembly.overview import other_torques, picture_of
from underframe.export.drawing.assembly.rail_webs import legend, stretch_of, web_caption, web_view
from underframe.export.drawing.drawings import subjects
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.marks import Mark, text
from underframe.export.drawing.sheet.panels import table
from underframe.export.drawing.sheet.pdf import page_of, write_pdf
from underframe.export.fitting.pages import Block, boxed, numbered, pages, paragraph, stacked, title
from underframe.export.fitting.steps import steps
from underframe.export.ordering import order_lines
from underframe.export.webs import Web, alike_webs, rail_names
from underframe.model.result import Result

_PICTURE = (130.0, 70.0)  # mm on the paper, without its balloons
_MAP = (160.0, 55.0)
_NUMBER_OFF = 0.7  # mm on the paper, from a hole's rim to its number
_BOLTS_IN_A_ROW = 12
_TO_WRITE_IN = "Measured on the vehicle"


def write_instruction(result: Result, folder: Path) -> Path:
    heading = f"Fitting instruction: {result.title}"
    sheets = pages(sections(result), f"{result.design}, parameters {result.fingerprint}. Sizes are in mm.")
    path = folder / "fitting-instruction.pdf"
    write_pdf([page_of(sheet, f"Page {count}") for count, sheet in enumerate(sheets, 1)], path, heading)
    return path


def sections(result: Result) -> Iterator[Sequence[Block]]:
    subject = next(subjects(result))
    mass = sum(result.item(placed.part).mass for placed in result.assembly.both_sides)
    yield [title(f"Fitting instruction: {result.title}"), paragraph(f"Drawing {result.drawing_number}; {mass:.1f} kg.")]
    if subject.warning:
        yield [boxed(subject.warning[0], subject.warning[1:])]
    yield [remembered(partial(_picture, subject.result), "fitting picture", subject.result)]
    yield _supplied(result)
    yield [*connections_table(result), *other_torques(result)]
    yield list(numbered("Read first", result.assembly.notes))
    yield list(numbered("Fitting", steps(result)))
    for webs in alike_webs(result.assembly):
        yield [_map(webs), *(_places(webs[0]) if webs[0].is_from_end else ())]
    rows = [(each.title, number(each.value, 1) + tolerance_of(each), " ") for each in result.assembly.measures]
    yield table("Mounting dimensions", ("Dimension", "Should be", _TO_WRITE_IN), rows)
    signed = [(stage, " ", " ", " ") for stage in ("Fitted", "Re-tightened")]
    yield table(
        "Record", ("Work", "Date and distance run", "Vehicle's number", "Name and signature of the fitter"), signed
    )


def _picture(result: Result) -> list[Mark]:
    return picture_of(result, _PICTURE).marks


def _supplied(result: Result) -> list[list[Mark]]:
    assembly = result.assembly
    lines = order_lines(assembly)
    counts = Counter(placed.part for placed in assembly.both_sides) + Counter(dict(assembly.loose))
    rows = [
        (str(item.number), str(counts[item.part]), lines.get(item.part, f"{item.part.name}, {item.mass:.1f} kg"))
        for item in result.items
        if counts[item.part]
    ]
    return table("Supplied", ("Item", "Qty", "Part"), rows)


def _map(webs: Sequence[Web]) -> Block:
    """The holes, numbered in the order of tightening."""
    web = webs[0]
    rear, front = stretch_of(web)
    rear = 0.0 if web.has_free_end and rear < front - rear else rear
    scale = min(_MAP[0] / (front - rear), _MAP[1] / web.rail.section.height)
    view = web_view(web, scale, rear=rear)
    for count, hole in enumerate(web.holes, 1):
        aside = cmath.rect(scale * hole.diameter / 2 + _NUMBER_OFF, math.pi / 4)
        view.annotate(text(str(count), view.at(web.rail.point_at(hole.place)) + aside))
    words = [f"The same holds for {rail_names(webs[1:])}."] if webs[1:] else []
    words += [legend(web)] if web.rail.existing else []
    under = [paragraph(" ".join(words))] if words else []
    return stacked([paragraph(web_caption(web)), view.marks, *under])


def _places(web: Web) -> Iterator[Block]:
    holes = list(enumerate(web.holes, 1))
    for first in range(0, len(holes), _BOLTS_IN_A_ROW):
        shown = holes[first : first + _BOLTS_IN_A_ROW]
        rows = [
            (f"From {web.datum}", *(number(hole.from_end, 1) for _, hole in shown)),
            ("From the underside", *(number(hole.from_underside, 1) for _, hole in shown)),
        ]
        yield from table("", ("Bolt", *(str(count) for count, _ in shown)), rows)
