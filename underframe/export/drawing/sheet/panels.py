"""Tables and notes."""

from collections.abc import Iterable, Sequence
from itertools import accumulate

from underframe.export.drawing.sheet.lettering import LINE_PITCH, SMALL, number, width_of, wrapped
from underframe.export.drawing.sheet.marks import Mark, Stroke, bounds, rectangle, text
from underframe.model.workshop.records import FitMate
from underframe.standards.fits import limits
from underframe.standards.tables import NotInStandard

Panel = list[Mark]

WIDTH = 172.0  # the most that a panel takes, so that it fits over the title block
_LEAST_TITLE = 75.0  # width
_PAD = 1.5
_PITCH = LINE_PITCH * SMALL
_NUMBER_WIDTH = 6.0
_MOST_ROWS = 36
_TALLEST = 204.0  # what A3 has left over a title block


def table(title: str, header: Sequence[str], rows: Sequence[Sequence[str]]) -> list[Panel]:
    """No panel if there are no rows. Columns that are empty all the way down are left out."""
    if not rows:
        return []
    used = [index for index in range(len(rows[0])) if any(row[index] for row in rows)]
    head = [[header[index] for index in used]] if header else []
    cells = [[row[index] for index in used] for row in rows]
    return _grids(title, head, cells)


def _grids(title: str, head: list[list[str]], cells: list[list[str]], is_first: bool = True) -> list[Panel]:
    """A table that is too tall for a sheet goes on in another panel."""
    count = min(len(cells), _MOST_ROWS)
    while True:
        panel = _grid(title if is_first else f"{title}, continued", head + cells[:count], bool(head))
        height = -bounds(panel[-1:])[1]
        if height <= _TALLEST or count == 1:
            return [panel, *(_grids(title, head, cells[count:], is_first=False) if cells[count:] else ())]
        count = max(int(count * _TALLEST / height), 1)


def _grid(title: str, rows: list[list[str]], headed: bool) -> Panel:
    widths = [max(width_of(cell, SMALL) for cell in column) + 2 * _PAD for column in zip(*rows, strict=True)]
    while (excess := sum(widths) - WIDTH) > _PAD / 10:
        widths[widths.index(max(widths))] -= min(excess, max(widths) / 4)
    lefts = list(accumulate(widths, initial=0.0))
    marks: Panel = [
        text(line, (_PAD + _PITCH * row) * 1j)
        for row, line in enumerate(wrapped(title, SMALL, max(lefts[-1], _LEAST_TITLE))[::-1])
    ]
    top = 0.0
    for index, row in enumerate(rows):
        if index:
            marks.append(Stroke((top * 1j, complex(lefts[-1], top)), "outline" if headed and index == 1 else "thin"))
        columns = [wrapped(cell, SMALL, width - 1.9 * _PAD) for cell, width in zip(row, widths, strict=True)]
        for left, lines in zip(lefts, columns, strict=False):
            marks += [
                text(line, complex(left + _PAD, top - _PITCH * n + 0.3)) for n, line in enumerate(lines, 1) if line
            ]
        top -= _PITCH * max(map(len, columns)) + 1.2
    marks += [Stroke((complex(left), complex(left, top))) for left in lefts[1:-1]]
    return [*marks, rectangle((0, top, lefts[-1], 0), "outline")]


def notes(lines: Iterable[str], width: float = WIDTH) -> list[Panel]:
    panels: list[Panel] = []
    row = _MOST_ROWS
    for index, note in enumerate(dict.fromkeys(filter(str.strip, lines)), 1):
        for part, words in enumerate(wrapped(note, SMALL, width - _NUMBER_WIDTH)):
            if row >= _MOST_ROWS:
                panels.append([text("Notes, continued" if panels else "Notes", 0)])
                row = 0
            row += 1
            if not part:
                panels[-1].append(text(f"{index}.", -1j * _PITCH * row))
            panels[-1].append(text(words, complex(_NUMBER_WIDTH, -_PITCH * row)))
    return panels


def fits_table(fits: Iterable[tuple[float, str]], mates: Sequence[FitMate] = ()) -> list[Panel]:
    """Each fit with its deviations, the sizes that a gauge must read, and what it goes with."""
    rows = []
    for size, fit in sorted({(round(size, 6), fit) for size, fit in fits if fit}):
        mate = "; ".join(dict.fromkeys(each.mate for each in mates if (each.diameter, each.fit) == (size, fit)))
        try:
            found = limits(size, fit)
        except NotInStandard:
            rows.append((f"Ø{number(size)} {fit}", "see ISO 286-2", "", "", mate))
            continue
        deviations = " / ".join(("+" if each > 0 else "") + number(each, 4) for each in (found.upper, found.lower))
        largest, smallest = (f"{size + each:.3f}" for each in (found.upper, found.lower))
        rows.append((f"Ø{number(size)} {fit}", deviations, largest, smallest, mate))
    return table("Fits, ISO 286", ("Size", "Deviations", "Largest", "Smallest", "Goes with"), rows)
