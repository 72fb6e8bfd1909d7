"""The paper: ISO 5457 sizes and border, and the ISO 7200 title block."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

from underframe.export.drawing.sheet.lettering import LINE_PITCH, NORMAL, SMALL, TINY, one_line, width_of, wrapped
from underframe.export.drawing.sheet.marks import Arc, Box, Mark, Stroke, bounds, centred, rectangle, shifted, text
from underframe.model.numbering import Revision, letter_of

_FILING_MARGIN = 20.0
_MARGIN = 10.0
_GRID_BAND = 5.0
_FIELD = 50.0  # of the reference grid
WIDTH = 180.0  # of the title block
_PAD = 1.2
_LABEL_DROP = 2.55  # from a row's top to the baseline of its labels
_LABEL_ROOM = 3.7  # and to the top of its values
_UNDER_A_VALUE = 1.3
_MOST_LINES = 5  # of one value
_SYMBOL_INSET = 7.0  # of its middle, from the right of its cell
_REVISION_COLUMNS = (11.0, 111.0, 24.0, 34.0)
_REVISIONS_SHOWN = 4
_LETTERS = "ABCDEFGHJKLMNPQRSTUV"


@dataclass(frozen=True)
class Paper:
    name: str
    width: float
    height: float

    @property
    def space(self) -> Box:
        """Inside the frame."""
        return (_FILING_MARGIN, _MARGIN, self.width - _MARGIN, self.height - _MARGIN)


PAPERS = (
    Paper("A4", 297, 210),
    Paper("A4", 210, 297),
    Paper("A3", 420, 297),
    Paper("A2", 594, 420),
    Paper("A1", 841, 594),
    Paper("A0", 1189, 841),
)
LARGE_PAPERS = PAPERS[2:]


@dataclass(frozen=True)
class Heading:
    """What the title block says of one drawing."""

    title: str
    design: str
    number: str
    kind: str
    material: str
    stock: str
    mass: str
    quantity: str
    tolerance: str
    fingerprint: str
    first_angle: bool
    warning: tuple[str, ...]  # a headline and what follows it, unless the design has passed in whole
    finish: str = ""
    state: str = ""  # of the part as it is shown, such as "as cut"
    owner: str = ""
    author: str = ""
    approver: str = ""
    revisions: tuple[Revision, ...] = ()  # oldest first


@dataclass(frozen=True)
class _Cell:
    label: str
    value: str
    width: float
    size: float = SMALL  # of the value's letters, if it fits on one line
    symbol: Sequence[Mark] = ()

    @cached_property
    def lettering(self) -> tuple[list[str], float]:
        """The value's lines, and their size."""
        room = self.width - 2 * _PAD
        words = one_line(self.value)
        if width_of(words, self.size) <= room:
            return [words], self.size
        lines = wrapped(words, SMALL, room)
        if len(lines) > _MOST_LINES:
            lines[_MOST_LINES - 1 :] = ["…"]
        return lines, SMALL

    @property
    def height(self) -> float:
        lines, size = self.lettering
        return _UNDER_A_VALUE + self.size + LINE_PITCH * size * (len(lines) - 1)

    def marks(self) -> list[Mark]:
        """From its lower left corner."""
        lines, size = self.lettering
        return [
            text(line, complex(_PAD, _UNDER_A_VALUE + LINE_PITCH * size * row), size)
            for row, line in enumerate(reversed(lines))
            if line
        ]


def border(paper: Paper) -> list[Mark]:
    left, bottom, right, top = paper.space
    band = (left - _GRID_BAND, bottom - _GRID_BAND, right + _GRID_BAND, top + _GRID_BAND)
    marks: list[Mark] = [rectangle(paper.space, "frame"), rectangle(band)]
    for along, middle, (low, high), edges in (
        (1, paper.width / 2, (left, right), ((bottom * 1j, -1j), (top * 1j, 1j))),
        (1j, paper.height / 2, (bottom, top), ((left, -1), (right, 1))),
    ):
        reach = round((high - low) / 2 / _FIELD) - 1
        stops = [middle + _FIELD * index for index in range(-reach, reach + 1)]
        fields = [(a + b) / 2 for a, b in pairwise([low, *stops, high])]
        names = [str(index + 1) for index in range(len(fields))] if along == 1 else _LETTERS[: len(fields)][::-1]
        for edge, outwards in edges:
            for stop in stops:
                # The one in the middle is the centring mark.
                inner, outer = (edge + along * stop + outwards * each for each in (0, _GRID_BAND))
                marks.append(Stroke((inner, outer), "frame" if stop == middle else "thin"))
            for name, field in zip(names, fields, strict=True):
                marks.append(centred(name, edge + along * field + outwards * _GRID_BAND / 2, SMALL))
    return marks


def title_block(heading: Heading, paper: Paper, scale: str, sheet: str) -> list[Mark]:
    """In the frame's lower right corner, with the revision table and then the verdict on top of it."""
    marks: list[Mark] = []
    level = 0.0
    for cells in _rows(heading, paper, scale, sheet):
        row, height = _row(cells)
        marks += shifted(row, level * 1j)
        level += height
    marks.append(rectangle((0, 0, WIDTH, level), "frame"))
    for strip in filter(None, (_revision_table(heading.revisions), _verdict(heading))):
        marks += shifted(strip, level * 1j)
        level += bounds(strip)[3]
    return shifted(marks, complex(paper.space[2] - WIDTH, paper.space[1]))


def _rows(heading: Heading, paper: Paper, scale: str, sheet: str) -> list[list[_Cell]]:
    """From the bottom up."""
    released = heading.revisions[-1] if heading.revisions else None
    projection = "First angle" if heading.first_angle else "Third angle"
    return [
        [
            _Cell("Legal owner", heading.owner, 62),
            _Cell("Created by", heading.author or "Underframe", 34),
            _Cell("Approved by", released.approver if released else heading.approver, 34),
            _Cell("Date of issue", released.date if released else "Not released", 24),
            _Cell("Size", paper.name, 11),
            _Cell("Sheet", sheet, 15),
        ],
        [
            _Cell("Title", heading.title, 96, size=NORMAL),
            _Cell("Drawing number", heading.number, 69, size=NORMAL),
            _Cell("Revision", letter_of(heading.revisions), 15, size=NORMAL),
        ],
        [
            _Cell("Project", heading.design, 96),
            _Cell("Document type", heading.kind, 34),
            _Cell("Parameters", heading.fingerprint, 20),
            _Cell(projection, "", 30, symbol=_projection_symbol(heading.first_angle)),
        ],
        [
            _Cell("General tolerances", heading.tolerance, 62),
            _Cell("State shown", heading.state or "–", 34),
            _Cell("Quantity", heading.quantity, 34),
            _Cell("Mass of one", heading.mass, 24),
            _Cell("Units", "mm", 11),
            _Cell("Scale", scale, 15),
        ],
        [
            _Cell("Material", heading.material, 46),
            _Cell("Stock", heading.stock, 66),
            _Cell("Finish", heading.finish or "–", 68),
        ],
    ]


def _row(cells: Sequence[_Cell]) -> tuple[list[Mark], float]:
    """With its height, which grows where a value needs more lines."""
    height = _LABEL_ROOM + max(cell.height for cell in cells)
    marks: list[Mark] = [Stroke((height * 1j, complex(WIDTH, height)))]
    left = 0.0
    for cell in cells:
        if left:
            marks.append(Stroke((complex(left), complex(left, height))))
        marks.append(text(cell.label, complex(left + _PAD, height - _LABEL_DROP), TINY))
        marks += shifted(cell.marks(), complex(left, height - _LABEL_ROOM - cell.height))
        marks += shifted(cell.symbol, complex(left + cell.width - _SYMBOL_INSET, height / 2))
        left += cell.width
    return marks, height


def _revision_table(revisions: Sequence[Revision]) -> list[Mark]:
    """It grows upwards from its headings, as one over a title block does."""
    if not revisions:
        return []
    shown = revisions[-_REVISIONS_SHOWN:]
    change = "Change" if len(shown) == len(revisions) else "Change. The earlier ones are in release.json"
    rows = [("Rev.", change, "Date", "Approved by")]
    rows += [(each.letter, each.change, each.date, each.approver) for each in shown]
    lefts = list(accumulate(_REVISION_COLUMNS, initial=0.0))
    marks: list[Mark] = []
    level = 0.0
    for row in rows:
        cells = [_Cell("", value, width) for value, width in zip(row, _REVISION_COLUMNS, strict=True)]
        top = level + max(cell.height for cell in cells) + _PAD
        for cell, left in zip(cells, lefts, strict=False):
            marks += shifted(cell.marks(), complex(left, top - _PAD - cell.height))
        marks.append(Stroke((top * 1j, complex(WIDTH, top))))
        level = top
    marks += [Stroke((complex(left), complex(left, level))) for left in lefts[1:-1]]
    return [*marks, rectangle((0, 0, WIDTH, level), "frame")]


def _projection_symbol(first_angle: bool) -> list[Mark]:
    """ISO 5456-2: a cone that widens to the right, with its end view on the right in first angle."""
    big = 2.2
    small = 1.1
    length = 4.4
    apart = 2.9
    cone, ring = (-apart, apart) if first_angle else (apart, -apart)
    ends = (complex(cone - length / 2, small), complex(cone + length / 2, big))
    outline = Stroke((*ends, *(end.conjugate() for end in ends[::-1]), ends[0]))
    axes = (Stroke((complex(-2 * apart), complex(2 * apart))), Stroke((complex(ring, -apart), complex(ring, apart))))
    return [outline, Arc(complex(ring), big), Arc(complex(ring), small), *axes]


def _verdict(heading: Heading) -> list[Mark]:
    """A strip on top of the title block."""
    if not heading.warning:
        return []
    lines = [(line, SMALL) for words in heading.warning[1:] for line in wrapped(words, SMALL, WIDTH - 4 * _PAD)]
    lines = [(heading.warning[0], NORMAL), *lines]
    marks: list[Mark] = []
    top = _PAD + 0.3
    for words, height in reversed(lines):
        marks.append(text(words, complex(2 * _PAD, top), height))
        top += LINE_PITCH * height
    return [*marks, rectangle((0, 0, WIDTH, top), "frame")]
