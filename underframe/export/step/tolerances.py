"""A part's fits, datums and tolerance frames, each with the place of its faces. In mm, in the part's axes."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from string import ascii_uppercase
from typing import Literal

from underframe.model.geometry.placement import Placement, Point, X, Y, Z, as_point
from underframe.model.parts.gear import BORE_FIT, KEYWAY_FIT, Gear
from underframe.model.parts.milled import Cut, Drilling, Milled
from underframe.model.parts.part import Part
from underframe.model.parts.spring_bar import EYE_FIT, SpringBar
from underframe.model.parts.turned import Step, Turned, stations
from underframe.model.places.surfaces import round_holes
from underframe.standards.fits import Limits

_THROUGH = 1e5  # mm: longer than any part


@dataclass(frozen=True)
class Round:
    """The cylinders of this diameter about the line, as far as they lie along it."""

    start: Point
    end: Point
    diameter: float

    @staticmethod
    def of(hole: Drilling) -> "Round":
        end = Placement.at(hole.start, hole.heading).point((0, 0, hole.depth or _THROUGH))
        return Round(as_point(hole.start), end, hole.diameter)

    def moved(self, placement: Placement) -> "Round":
        return Round(placement.point(self.start), placement.point(self.end), self.diameter)


@dataclass(frozen=True)
class Flat:
    """The face in this plane that is nearest to the point."""

    point: Point
    normal: Point


Feature = Round | Flat


@dataclass(frozen=True)
class Diameter:
    feature: Round
    tolerance: str | Limits  # text is an ISO 286 class


@dataclass(frozen=True)
class Length:
    ends: tuple[Flat, Flat]
    value: float
    tolerance: str | Limits


@dataclass(frozen=True)
class Datum:
    letter: str
    features: tuple[Feature, ...]


@dataclass(frozen=True)
class ToleranceFrame:
    """Of ISO 1101."""

    kind: Literal["position", "run-out", "cylindricity", "flatness"]
    zone: float
    features: tuple[Feature, ...]
    datums: tuple[str, ...] = ()  # in their order; "A-B" is a common one


Tolerance = Diameter | Length | Datum | ToleranceFrame


def own_tolerances(part: Part) -> list[Tolerance]:
    """Those that its description states."""
    match part:
        case Turned():
            return list(_of_turned(part))
        case Gear():
            return list(_of_gear(part))
        case SpringBar():
            return [Diameter(_bore(at, part.eye.bore, part.eye.width), EYE_FIT) for at in part.eye_placements]
    fits: list[Tolerance] = [
        Diameter(_bore(mouth.placement, mouth.diameter, -(mouth.depth or _THROUGH)), mouth.fit)
        for _, mouth in round_holes(part)
        if mouth.fit
    ]
    return [*fits, *(_positions(part) if isinstance(part, Milled) else ())]


def fits_of_cuts(cuts: Sequence[Cut], inwards: Placement) -> list[Tolerance]:
    """Of a weldment's cuts, in the axes of one member."""
    return [Diameter(Round.of(cut).moved(inwards), cut.fit) for cut in cuts if isinstance(cut, Drilling) and cut.fit]


def _bore(at: Placement, diameter: float, length: float) -> Round:
    return Round(at.origin, at.point((0, 0, length)), diameter)


def _of_turned(part: Turned) -> Iterator[Tolerance]:
    def surface(start: float, step: Step) -> Round:
        return Round((start, 0, 0), (start + step.length, 0, 0), step.diameter)

    steps = [(step, surface(start, step)) for start, step in (*stations(part.outside), *stations(part.bore))]
    datums = dict(zip(ascii_uppercase, (feature for step, feature in steps if step.datum), strict=False))
    yield from (Datum(letter, (feature,)) for letter, feature in datums.items())
    for step, feature in steps:
        if step.fit:
            yield Diameter(feature, step.fit)
        if step.run_out is not None and datums:
            yield ToleranceFrame("run-out", step.run_out, (feature,), datums=("-".join(datums),))
    for keyway in part.keyways:
        top = part.diameters_at(keyway.middle)[0] / 2
        sides = [Flat((keyway.middle, side * keyway.width / 2, top), Y) for side in (-1, 1)]
        yield Length((sides[0], sides[1]), keyway.width, keyway.fit)


def _of_gear(part: Gear) -> Iterator[Tolerance]:
    yield Diameter(Round((0, 0, 0), (part.width, 0, 0), part.bore), BORE_FIT)
    if part.key:
        sides = [Flat((part.width / 2, part.keyway_floor, side * part.key.width / 2), Z) for side in (-1, 1)]
        yield Length((sides[0], sides[1]), part.key.width, KEYWAY_FIT)


def _positions(part: Milled) -> Iterator[Tolerance]:
    """They are from the block's three lowest faces."""
    left, bottom, _, _ = part.outline.bounds
    faces = {"A": Z, "B": Y, "C": X}
    holes = [cut for cut in part.cuts if isinstance(cut, Drilling) and cut.position is not None]
    for letter, normal in faces.items() if holes else ():
        yield Datum(letter, (Flat((left, bottom, 0), normal),))
    for hole in holes:
        yield ToleranceFrame("position", hole.position or 0, (Round.of(hole),), datums=tuple(faces))
