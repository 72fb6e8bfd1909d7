"""What each weld's symbols say, and the table of welds."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise

from underframe.export.drawing.annotations.symbols import weld_kind, weld_size
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.panels import Panel, table
from underframe.model.fabrication import LaidWeld
from underframe.model.parts.weldment import Weld, Weldment
from underframe.model.workshop.preparation import groove_of

_TITLE = "Welds, ISO 2553 system A"


@dataclass(frozen=True)
class Call:
    """One symbol, for the runs of a weld that are alike."""

    weld: Weld  # cut down to those runs
    length: str  # to the right of the sign
    reference: str  # in the tail


def calls_of(weldment: Weldment) -> Iterator[Call]:
    for index, weld in enumerate(weldment.welds, 1):
        if not isinstance(weld, LaidWeld):
            length = f"{len(weld.runs)}×{number(weld.length / len(weld.runs), 0)}" if weld.kind == "plug" else ""
            yield Call(weld, length, f"W{index}")
            continue
        for alike, length, rows in _alike(weld):
            places = rows // (1 + alike.both_sides)
            yield Call(alike, length, f"W{index}" + (f", {places} places" if places > 1 else ""))


def _alike(weld: LaidWeld) -> Iterator[tuple[LaidWeld, str, int]]:
    """Its runs by their length, with that length in ISO 2553's words and the number of runs, or of rows of stitches."""
    groups = defaultdict(list)
    for run, bead in zip(weld.runs, weld.beads, strict=True):
        length = number(sum(math.dist(*ends) for ends in pairwise(run)), 0)
        groups[length, bead.row, run[0] == run[-1], bead.inset].append((run, bead))
    for (length, row, is_closed, _), group in groups.items():
        runs, beads = zip(*group, strict=True)
        rows = len(runs) // (row[0] if row else 1)
        both_sides = weld.both_sides and weld.kind != "plug" and rows % 2 == 0
        alike = replace(
            weld, runs=runs, beads=beads, both_sides=both_sides, all_round=is_closed and weld.kind != "plug"
        )
        yield alike, f"{row[0]}×{length} ({number(row[1], 1)})" if row else "" if is_closed else length, rows


def weld_table(weldment: Weldment, numbers: Mapping[str, int]) -> list[Panel]:
    """`numbers` are the members' item numbers."""
    rows = []
    for index, weld in enumerate(weldment.welds, 1):
        joins = " to ".join(str(numbers.get(name, name)) for name in weld.joins)
        runs = ", ".join(_runs(*each) for each in _alike(weld)) if isinstance(weld, LaidWeld) else ""
        total = "" if runs and weld.kind == "plug" else number(weld.length, 0)
        kinds = [alike for alike, *_ in _alike(weld)] if isinstance(weld, LaidWeld) else [weld]
        size = ", ".join(dict.fromkeys(f"{weld_kind(each)} {weld_size(each)}" for each in kinds))
        rows.append((f"W{index}", joins, size, runs, total, ", ".join(_remarks(weld))))
    return table(_TITLE, ("Weld", "Items", "Size", "Runs", "Total length", "Remark"), rows)


def flare_notes(weldment: Weldment) -> Iterator[str]:
    """Nobody can gauge a throat in the groove, so this says what the weld must look like to have it."""
    alike = defaultdict(list)
    for index, weld in enumerate(weldment.welds, 1):
        insets = [bead.inset for bead in weld.beads if bead.inset] if isinstance(weld, LaidWeld) else []
        if insets:
            beyond = round(weld.throat * math.sqrt(2) - min(insets), 1)
            more = f", and on to a toe {math.ceil(beyond)} or more beyond it" if beyond > 0 else ""
            alike[number(weld.throat), more].append(f"W{index}")
    for (throat, more), names in alike.items():
        yield (
            f"{', '.join(names)}, flare bevel: s is measured in from the tube's side. For a throat of {throat}, "
            f"fill the groove flush with that side{more}."
        )


def _runs(weld: LaidWeld, length: str, rows: int) -> str:
    plural = "s" * (rows > 1)
    if weld.kind == "plug":
        return f"{rows} hole{plural}"
    if weld.beads[0].row:
        return f"{rows} row{plural} of {length}"
    return f"{rows} of {length}" if length else f"{rows} closed"


def _remarks(weld: Weld) -> Iterator[str]:
    if isinstance(weld, LaidWeld) and weld.kind == "plug":
        yield "filled to the top" if weld.is_full else f"filled {number(weld.throat)} deep"
    else:
        flags = {"both sides": weld.both_sides, "all round": weld.all_round}
        yield from (words for words, applies in flags.items() if applies)
    if isinstance(weld, LaidWeld) and weld.kind == "butt":
        yield f"{'full' if weld.is_full else 'partial'} penetration"
    if groove := groove_of(weld):
        ground = f"grind a {groove.kind} groove of {number(groove.angle)}°, {number(groove.depth)} deep"
        yield ground if groove.angle else "edges square and touching"
    if weld.stitch and isinstance(weld, LaidWeld) and any(bead.row for bead in weld.beads):
        yield "stitches placed as drawn"
    if weld.on_site:
        yield "on the vehicle"
