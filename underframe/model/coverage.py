"""What a verdict does not cover: the parts, welds, bolts and analyses that no check judges."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from fnmatch import fnmatchcase

from underframe.model.assembly import Assembly, Placed
from underframe.model.findings.records import Check
from underframe.model.parts.part import Bought, Part
from underframe.model.parts.weldment import Weldment
from underframe.model.shortening import first_names
from underframe.standards.tables import folded

STRESS_UNITS = ("MPa", "N/mm²", "N/mm2")
LOAD_UNITS = ("N", "kN", "N·m", "N·mm", "Nm", "kN·m")
_BOLT = re.compile(r"\b(bolts?|screws?|studs?|ISO ?(4014|4017|4762)|DIN ?(912|931|933))\b", re.IGNORECASE)
_THREAD_AND_LENGTH = re.compile(r"\bM\d+ ?[x×] ?\d{2,3}\b")
_ANY_WELD = "*"  # of a weldment that states none


@dataclass(frozen=True)
class Unchecked:
    parts: tuple[str, ...] = ()  # made ones, whose strength no check judges
    welds: tuple[str, ...] = ()  # as WELDMENT/WELD
    bolts: tuple[str, ...] = ()  # by their placed names
    analyses: tuple[str, ...] = ()  # solved, but read by no check
    clearance: bool = False  # it moves, but no two parts were left to measure between
    all_strength: bool = False  # no check of the design judges any

    def __bool__(self) -> bool:
        return bool(self.parts or self.welds or self.bolts or self.analyses or self.clearance or self.all_strength)

    def of_part(self, part: Part) -> "Unchecked":
        """As much as concerns that part's own sheet."""
        members = [member.part for member in part.members] if isinstance(part, Weldment) else []
        own = {each.name for each in (part, *members)}
        return Unchecked(
            parts=tuple(name for name in self.parts if name in own),
            welds=tuple(name for name in self.welds if name.startswith(f"{part.name}/")),
        )

    def in_words(self, most: int | None = None) -> str:
        """With at most `most` names of each kind."""
        kinds = (
            ("the strength of", "the strength of", self.parts),
            ("the weld", "the welds", self.welds),
            ("the bolt", "the bolts", self.bolts),
            ("the result of the analysis", "the results of the analyses", self.analyses),
        )
        phrases = [
            f"{one if len(names) == 1 else many} {first_names(names, most)}" for one, many, names in kinds if names
        ]
        if self.all_strength and not self.parts:
            phrases.append("the strength of the bought parts")
        if self.clearance:
            phrases.append("clearance, as all that moves is declared to touch or has nothing to meet")
        return "; ".join(phrases)


def unchecked(assembly: Assembly, checks: Sequence[Check], analyses: Iterable[str]) -> Unchecked:
    """`checks` are the design's own. One that did not run still counts here, since the verdict names it anyway."""
    assembly = assembly.one_side  # what holds for one side holds for its mirror image
    weldments = [part for part in assembly.quantities() if isinstance(part, Weldment)]
    made = [part for part in assembly.quantities() if not isinstance(part, Bought | Weldment)]
    patterns = {pattern for check in checks for pattern in _covered_by(check, made, weldments)}

    def is_open(*names: str) -> bool:
        return not any(name == pattern or fnmatchcase(name, pattern) for name in names if name for pattern in patterns)

    def owners(part: Part) -> list[str]:
        return [each.name for each in weldments if any(member.part is part for member in each.members)]

    bolts = filter(_is_bolt, assembly.fitted)
    judges_strength = bool(patterns) or any(check.unit in (*STRESS_UNITS, *LOAD_UNITS) for check in checks)
    return Unchecked(
        parts=tuple(part.name for part in made if is_open(part.name, *owners(part))),
        welds=tuple(name for weldment in weldments for name in _weld_names(weldment) if is_open(name)),
        bolts=tuple(bolt.name for bolt in bolts if is_open(bolt.name, bolt.kit, bolt.part.name)),
        analyses=tuple(analyses),
        clearance=bool(assembly.linkage and assembly.linkage.drives and not assembly.moving_pairs()),
        all_strength=bool(assembly.placed or made) and not judges_strength,
    )


def _covered_by(check: Check, made: Sequence[Part], weldments: Sequence[Weldment]) -> Sequence[str]:
    """A stress that names nothing is the only part's, or that of the part with whose name its id begins."""
    if check.covers or check.unit not in STRESS_UNITS:
        return check.covers
    if len(made) == 1 and not weldments:
        return [made[0].name]
    subject = folded(check.id.removeprefix("fe.").partition(".")[0])
    return [part.name for part in made if folded(part.name) == subject]


def _weld_names(weldment: Weldment) -> Iterator[str]:
    stated = [weld.name for weld in weldment.welds]
    for name in dict.fromkeys(stated or [_ANY_WELD] * (len(weldment.members) > 1)):
        yield f"{weldment.name}/{name}"


def _is_bolt(placed: Placed) -> bool:
    part = placed.part
    words = f"{part.name} {part.designation}" if isinstance(part, Bought) else ""
    return bool(_BOLT.search(words) or _THREAD_AND_LENGTH.search(words)) or placed.torque is not None
