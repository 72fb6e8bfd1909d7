"""A drilling template to cut from thin sheet. It is a tool, and so is in no parts list or nest."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from underframe.export.laser.cutting_file import add_blank
from underframe.export.laser.document import LETTER_WIDTH, add_text, dxf_file, frame
from underframe.export.laser.file_names import safe_name
from underframe.export.laser.kerf import with_kerf
from underframe.export.webs import Web, alike_webs, rail_names
from underframe.model.assembly import Assembly
from underframe.model.geometry.contour import Contour, circle
from underframe.model.parts.blank import Blank
from underframe.model.result import Result

THICKNESS = 2.0  # mm
PILOT = 5.0
_MARGIN = 25.0  # from the outermost holes to the edges that register on nothing
_BESIDE_A_FLANGE = 15.0  # the same between an I-section's flanges, whose roots or welds it must clear
_LONGEST_REACH = 1000.0  # from the rear end to the first hole. Further off, a tape does better
_CUT_CORNER = 15.0  # at the top of its front edge, so that it cannot be laid on the wrong way round
_LETTERS = 5.0  # mm high
_INSET = 4.0


@dataclass(frozen=True)
class Template:
    """Its x runs forwards from `rear`, and its y up from `bottom`. Turned over, it suits the other side."""

    webs: Sequence[Web]
    file: str

    @property
    def is_at_end(self) -> bool:
        web = self.webs[0]
        return web.has_free_end and min(hole.from_end for hole in web.holes) <= _LONGEST_REACH

    @property
    def rear(self) -> float:
        """Of its rear edge, from the rail's rear end."""
        return 0.0 if self.is_at_end else min(hole.from_end for hole in self.webs[0].holes) - _MARGIN

    @property
    def bottom(self) -> float:
        """Of its lower edge, from the rail's underside. On an I-section, the flange is in the way."""
        web = self.webs[0]
        section = web.rail.section
        if section.shape != "I":
            return 0.0
        lowest = min(hole.from_underside for hole in web.holes)
        return max(lowest - _BESIDE_A_FLANGE, section.flange_thickness + section.root_radius)

    @property
    def top(self) -> float:
        web = self.webs[0]
        section = web.rail.section
        highest = max(hole.from_underside for hole in web.holes)
        if section.shape != "I":
            return min(highest + _MARGIN, section.height)
        return min(highest + _BESIDE_A_FLANGE, section.height - section.flange_thickness - section.root_radius)

    def blank(self) -> Blank:
        web = self.webs[0]
        length = max(hole.from_end for hole in web.holes) + _MARGIN - self.rear
        height = self.top - self.bottom
        corner = [(length, height - _CUT_CORNER), (length - _CUT_CORNER, height)]
        outline = Contour.of([(0, 0), (length, 0), *corner, (0, height)])
        holes = (
            circle(PILOT if hole in web.new else hole.diameter, *hole.place).moved(-self.rear, -self.bottom)
            for hole in web.holes
        )
        return Blank(f"template for {rail_names(self.webs)}", outline, tuple(holes), thickness=THICKNESS)


def templates_of(assembly: Assembly) -> list[Template]:
    drilled = [webs for webs in alike_webs(assembly) if webs[0].new]
    stems = [f"-{index}_{safe_name(webs[0].component.name)}" for index, webs in enumerate(drilled, 1)]
    return [
        Template(webs, f"drilling-template{stem * (len(drilled) > 1)}_{THICKNESS:g}mm.dxf")
        for webs, stem in zip(drilled, stems, strict=True)
    ]


def new_holes_in_words(web: Web) -> str:
    return " and ".join(f"{count}× Ø{size:g}" for size, count in Counter(each.diameter for each in web.new).items())


def write_templates(result: Result, folder: Path) -> list[Path]:
    paths = []
    for template in templates_of(result.assembly):
        blank = template.blank()
        _, _, length, height = blank.outline.bounds
        above = f"{template.bottom:g} ABOVE THE " * bool(template.bottom)
        lower = f"{above}UNDERSIDE. DRILL {new_holes_in_words(template.webs[0])}".replace("×", "x")
        rear = "REAR END" if template.is_at_end else "TO THE REAR"
        paths.append(folder / template.file)
        with dxf_file(paths[-1], result.shop.dxf_version, result.fingerprint) as space:
            add_blank(space, with_kerf(blank, result.shop.kerf), bend_lines=False)
            add_text(space, lower, (length / 2, 2 * _INSET), _fitting(lower, length), "MARK", centred=True)
            add_text(space, rear, (2 * _INSET, height / 2), _fitting(rear, height), "MARK", angle=90, centred=True)
            frame(space, blank.outline.bounds)
    return paths


def _fitting(words: str, edge: float) -> float:
    """The height of letters that fit along an edge."""
    return min(_LETTERS, round((edge - 2 * _INSET) / (len(words) * LETTER_WIDTH), 1))
