"""Blocks of text, tables and pictures, set one under another on A4 pages."""

from collections.abc import Iterable, Iterator, Sequence

from underframe.export.drawing.sheet.lettering import LINE_PITCH, NORMAL, SMALL, TINY, wrapped
from underframe.export.drawing.sheet.marks import Mark, Sheet, bounds, rectangle, shifted, text
from underframe.export.drawing.sheet.panels import WIDTH

Block = Sequence[Mark]

_PAPER = (210.0, 297.0)
_LEFT = (_PAPER[0] - WIDTH) / 2
_TOP = _PAPER[1] - 14.0
_BOTTOM = 17.0
_FOOTER = 11.0
_BETWEEN = 2.2
_BEFORE_HEADING = 2.5
_NUMBER_WIDTH = 7.0
_PAD = 2.0
_TITLE = 5.0  # mm high


def paragraph(words: str, height: float = SMALL, indent: float = 0.0) -> list[Mark]:
    lines = wrapped(words, height, WIDTH - 2 * _PAD - indent)
    return [text(line, complex(indent, -LINE_PITCH * height * row), height) for row, line in enumerate(lines)]


def title(words: str) -> Block:
    return paragraph(words, _TITLE)


def boxed(headline: str, more: Iterable[str]) -> Block:
    marks = stacked([paragraph(headline, NORMAL), *map(paragraph, more)])
    _, bottom, _, top = bounds(marks)
    return [*marks, rectangle((-_PAD, bottom - _PAD, WIDTH - _PAD, top + _PAD), "frame")]


def numbered(heading: str, lines: Iterable[str]) -> Iterator[Block]:
    """The heading stays with the first of them."""
    for count, line in enumerate(lines, 1):
        block = [text(f"{count}.", 0), *paragraph(line, indent=_NUMBER_WIDTH)]
        yield stacked([paragraph(heading, NORMAL), block]) if count == 1 else block


def stacked(blocks: Iterable[Block]) -> list[Mark]:
    marks: list[Mark] = []
    level = 0.0
    for block in blocks:
        left, bottom, _, top = bounds(block)
        marks += shifted(block, complex(-left, level - top))
        level -= top - bottom + _BETWEEN
    return marks


def pages(sections: Iterable[Iterable[Block]], footer: str) -> list[Sheet]:
    """A block that does not fit starts the next page."""
    filled: list[list[Mark]] = [[]]
    level = _TOP
    for section in sections:
        for index, block in enumerate(section):
            left, bottom, _, top = bounds(block)
            level -= _BEFORE_HEADING * (index == 0)
            if filled[-1] and level - (top - bottom) < _BOTTOM:
                filled.append([])
                level = _TOP
            filled[-1] += shifted(block, complex(_LEFT - left, level - top))
            level -= top - bottom + _BETWEEN
    return [
        Sheet(*_PAPER, (*marks, text(f"Page {count} of {len(filled)}. {footer}", complex(_LEFT, _FOOTER), TINY)))
        for count, marks in enumerate(filled, 1)
    ]
