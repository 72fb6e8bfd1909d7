"""The paper: ISO 5457 sizes and border, and the ISO 7200 title block."""

from dataclasses import dataclass
from itertools import pairwise

from underframe.export.drawing.sheet.lettering import LINE_PITCH, NORMAL, SMALL, TINY, one_line, width_of, wrapped
from underframe.export.drawing.sheet.marks import Arc, Box, Mark, Stroke, centred, rectangle, shifted, text

_FILING_MARGIN = 20.0
_MARGIN = 10.0
_GRID_BAND = 5.0
_FIELD = 50.0  # of the reference grid
WIDTH = 180.0  # of the title block
_ROW = 9.0
_PAD = 1.2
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
    """In the frame's lower right corner. Owner, approval and date are for whoever releases the drawing to fill in."""
    rows = (
        (("Legal owner", "", 38), ("Approved by", "", 30), ("Date of issue", "", 24), ("Created by", "Underframe", 24)),
        (("Title", heading.title, 116), ("Drawing number", heading.number, 64)),
        (("General tolerances", heading.tolerance, 52), ("Design", heading.design, 64), ("Scale", scale, 20)),
        (("Material", heading.material, 52), ("Stock", heading.stock, 64), ("Mass of one", heading.mass, 24)),
    )
    more = (
        (("Document type", heading.kind, 38), ("Size", paper.name, 11), ("Sheet", sheet, 15)),
        (),
        (("Units", "mm", 14), ("First angle" if heading.first_angle else "Third angle", "", 30)),
        (("Quantity", heading.quantity, 15), ("Parameters", heading.fingerprint, 25)),
    )
    marks: list[Mark] = [rectangle((0, 0, WIDTH, len(rows) * _ROW), "frame")]
    for index, (row, rest) in enumerate(zip(rows, more, strict=True)):
        left = 0.0
        bottom = index * _ROW
        if index:
            marks.append(Stroke((bottom * 1j, complex(WIDTH, bottom))))
        for label, value, width in (*row, *rest):
            if left:
                marks.append(Stroke((complex(left, bottom), complex(left, bottom + _ROW))))
            marks.append(text(label, complex(left + _PAD, bottom + _ROW - TINY - 0.9), TINY))
            if value:
                words, height = _fitted(value, width - 2 * _PAD, NORMAL if index == 1 else SMALL)
                marks.append(text(words, complex(left + _PAD, bottom + 1.6), height))
            left += width
    marks += shifted(_projection_symbol(heading.first_angle), complex(WIDTH - 8, 2.5 * _ROW))
    marks += shifted(_verdict(heading), len(rows) * _ROW * 1j)
    return shifted(marks, complex(paper.space[2] - WIDTH, paper.space[1]))


def _fitted(value: str, width: float, height: float) -> tuple[str, float]:
    words = one_line(value)
    height = max(TINY, min(height, round(height * width / max(width_of(words, height), 1) - 0.05, 1)))
    while width_of(words, height) > width:
        words = words.removesuffix("…")[:-1] + "…"
    return words, height


def _projection_symbol(first_angle: bool) -> list[Mark]:
    """ISO 5456-2: a cone that widens to the right, with its end view on the right in first angle."""
    big = 2.4
    small = 1.2
    length = 4.8
    apart = 3.2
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
