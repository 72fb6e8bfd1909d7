"""The datums and geometrical tolerances (ISO 1101) that follow from what a part is joined by."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from string import ascii_uppercase
from typing import Literal

import numpy as np

from underframe.model.geometry.placement import Point
from underframe.model.parts.milled import Drilling, Milled
from underframe.model.parts.part import Part
from underframe.model.parts.turned import Step, Turned
from underframe.model.workshop.records import Foot, Mating, UsedHole

_FLAT = 0.1  # mm, of a face that is bolted on
_ROUND = 0.02  # mm, of a bore that is a datum, and of two bearing seats to their common axis
_RUN_OUT = 0.03  # mm, between two fits of a turned part
_SEAT_ROUGHNESS = 0.8  # Ra, µm
_IN_LINE = 0.05  # mm


@dataclass(frozen=True)
class Control:
    """One tolerance frame, for some holes or for a face. Sizes are in mm, in the part's axes."""

    kind: Literal["position", "run-out", "cylindricity", "flatness"]
    zone: float
    datums: tuple[str, ...] = ()
    letter: str = ""  # if what it controls is a datum itself
    holes: tuple[UsedHole, ...] = ()
    face: Foot | None = None
    roughness: float | None = None  # Ra, µm


def controls_of(part: Part, mating: Mating) -> list[Control]:
    """The datum is what holds the part: its bearing seats, else its bolted face and bolts, else its first bore."""
    if part.process == "weldment":
        return _of_weldment(mating)
    groups = _groups(mating.holes, mating)
    if stated := _stated(part):  # they are from the block's own three faces
        rest = (
            group
            for group in groups
            if not any(is_on(hole, cut.start, cut.diameter) for hole in group for cut in stated)
        )
        return [_position(group, ("A", "B", "C")) for group in rest]

    return _from_datums(groups, mating.feet if part.process == "milled" else ())


def _of_weldment(mating: Mating) -> list[Control]:
    """Only for what is machined after welding. Bores for different parts are placed by the weldment's sizes."""
    controls: list[Control] = []
    for pattern in mating.patterns:
        framed = {hole for each in controls for hole in each.holes}
        own = _from_datums(_groups([hole for hole in pattern.holes if hole.fit and hole not in framed], mating), ())
        taken = sum(bool(each.letter) for each in controls)
        later = str.maketrans(ascii_uppercase[:2], ascii_uppercase[taken : taken + 2])
        controls += [
            replace(each, letter=each.letter.translate(later), datums=tuple(d.translate(later) for d in each.datums))
            for each in own
        ]
    return controls


def _from_datums(groups: Sequence[Sequence[UsedHole]], feet: Sequence[Foot]) -> list[Control]:
    seats = [hole for group in groups for hole in group if hole.use == "bearing"][:2]
    groups = [group for group in groups if group[0].use != "bearing"]
    if len(seats) == 2:
        first = [
            Control("run-out", _ROUND, ("A-B",), letter, (seat,), roughness=_SEAT_ROUGHNESS)
            for letter, seat in zip("AB", seats, strict=True)
        ]
        return [*first, *(_position(group, ("A-B",)) for group in groups)]
    if seats:
        seat = Control("cylindricity", _ROUND, letter="A", holes=tuple(seats), roughness=_SEAT_ROUGHNESS)
        return [seat, *(_position(group, ("A",)) for group in groups)]

    if not groups:
        return []
    main, *others = groups
    if feet:
        face = Control("flatness", _FLAT, letter="A", face=feet[0])
        bolts = replace(_position(main, ("A",)), letter="B" if others else "")
        return [face, bolts, *(_position(group, ("A", "B")) for group in others)]
    if not others:
        return [_position(main, ())] if len(main) > 1 else []
    datum = _position(main, ()) if len(main) > 1 else Control("cylindricity", _ROUND, holes=tuple(main))
    if len(main) == 1 and not main[0].fit:  # a cut hole is not that round, so the others go by the drawing's sizes
        return [_position([hole for group in groups for hole in group], ())]
    return [replace(datum, letter="A"), *(_position(group, ("A",)) for group in others)]


def control_at(controls: Sequence[Control], point: Point, diameter: float) -> Control | None:
    """Of the hole that has this diameter, and this point on its axis. Of two in line, the nearer."""
    own = [(control, hole) for control in controls for hole in control.holes if is_on(hole, point, diameter)]
    nearest = min(
        own, key=lambda each: min(math.dist(point, end) for end in (each[1].start, each[1].end)), default=None
    )
    return nearest[0] if nearest else None


def is_on(hole: UsedHole, point: Point, diameter: float) -> bool:
    off = np.linalg.norm(np.cross(np.subtract(point, hole.start), hole.direction))
    return bool(off < _IN_LINE and abs(hole.diameter - diameter) < _IN_LINE)


def with_run_outs(part: Turned, mating: Mating) -> Turned:
    """Where two of its fits take other parts and it names no datum, the first is the datum of the rest."""
    mated = {(each.diameter, each.fit) for each in mating.fits}
    steps = (*part.outside, *part.bore)
    fitted = {
        (step.diameter, step.fit): step for step in reversed(steps) if (round(step.diameter, 6), step.fit) in mated
    }
    if len(fitted) < 2 or any(step.datum for step in steps):
        return part
    datum = next(step for step in steps if any(step is each for each in fitted.values()))

    def marked(step: Step) -> Step:
        if step is datum:
            return replace(step, datum=True)
        return replace(step, run_out=_RUN_OUT) if any(step is each for each in fitted.values()) else step

    return replace(part, outside=tuple(map(marked, part.outside)), bore=tuple(map(marked, part.bore)))


def _stated(part: Part) -> list[Drilling]:
    cuts = part.cuts if isinstance(part, Milled) else ()
    return [cut for cut in cuts if isinstance(cut, Drilling) and cut.position is not None]


def _groups(holes: Sequence[UsedHole], mating: Mating) -> list[list[UsedHole]]:
    """Those that one callout stands for. Bolts come first, and then the largest bores."""
    groups = defaultdict(list)
    for hole in holes:
        mate = next(pattern.mate for pattern in mating.patterns if hole in pattern.holes)
        way = tuple(np.abs(np.round(hole.direction, 3)).tolist())
        groups[mate if hole.use == "bolt" else "", hole.use, hole.diameter, hole.fit, way].append(hole)
    return sorted(groups.values(), key=lambda group: (group[0].use != "bolt", -group[0].diameter))


def _position(holes: Sequence[UsedHole], datums: tuple[str, ...]) -> Control:
    return Control("position", min(hole.zone for hole in holes), datums, holes=tuple(holes))
