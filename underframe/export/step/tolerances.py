"""A part's fits, datums and tolerance frames, each with the place of its faces. In mm, in the part's axes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from string import ascii_uppercase
from typing import Literal

from underframe.model.geometry.placement import Placement, Point, X, Y, Z, as_point
from underframe.model.parts.gear import BORE_FIT, KEYWAY_FIT, Gear
from underframe.model.parts.milled import Cut, Drilling, Milled
from underframe.model.parts.part import Part, Shaped
from underframe.model.parts.plate import Plate
from underframe.model.parts.sculpted import Flanged, Sculpted
from underframe.model.parts.spring_bar import EYE_FIT, SpringBar
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Step, Turned, stations
from underframe.model.parts.weldment import Weldment
from underframe.model.places.surfaces import round_holes
from underframe.model.workshop.controls import Control, controls_of, with_run_outs
from underframe.model.workshop.records import Mating, Size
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
class Across:
    """The cylinders that have these two points opposite each other."""

    start: Point
    end: Point

    @property
    def diameter(self) -> float:
        return math.dist(self.start, self.end)


@dataclass(frozen=True)
class Flat:
    """The face in this plane that is nearest to the point."""

    point: Point
    normal: Point


Feature = Round | Across | Flat


@dataclass(frozen=True)
class Diameter:
    feature: Round | Across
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


@dataclass(frozen=True)
class Threaded:
    feature: Round
    name: str


Tolerance = Diameter | Length | Datum | ToleranceFrame | Threaded


def own_tolerances(part: Part) -> list[Tolerance]:
    """Those that its description states."""
    match part:
        case Turned():
            return [*_of_turned(part), *_threads(part)]
        case Gear():
            return list(_of_gear(part))
        case SpringBar():
            return [Diameter(_bore(at, part.eye.bore, part.eye.width), EYE_FIT) for at in part.eye_placements]
    fits: list[Tolerance] = [
        Diameter(_bore(mouth.placement, mouth.diameter, -(mouth.depth or _THROUGH)), mouth.fit)
        for _, mouth in round_holes(part)
        if mouth.fit
    ]
    return [*fits, *_threads(part), *(_positions(part) if isinstance(part, Milled) else ())]


def tolerances_of(part: Part, mating: Mating) -> list[Tolerance]:
    """With those that its sheet takes from its connections."""
    if isinstance(part, Turned):
        return [*own_tolerances(with_run_outs(part, mating)), *map(_of_size, mating.sizes)]
    controls = controls_of(part, mating) if isinstance(part, Plate | Milled | Shaped | Weldment) else []
    frames = (each for control in controls for each in _of_control(control))
    return [*own_tolerances(part), *frames, *map(_of_size, mating.sizes)]


def _of_control(control: Control) -> Iterator[Tolerance]:
    features: list[Feature] = [Round(hole.start, hole.end, hole.diameter) for hole in control.holes]
    features += [Flat(control.face.point, control.face.normal)] if control.face else []
    if control.letter:
        yield Datum(control.letter, tuple(features))
    yield ToleranceFrame(control.kind, control.zone, tuple(features), datums=control.datums)


def _of_size(size: Size) -> Tolerance:
    if size.kind == "diameter":
        return Diameter(Across(size.start, size.end), size.limits)
    return Length((Flat(size.start, size.direction), Flat(size.end, size.direction)), size.value, size.limits)


def fits_of_cuts(cuts: Sequence[Cut], inwards: Placement) -> list[Tolerance]:
    """Of a weldment's cuts, in the axes of one member."""
    return [Diameter(Round.of(cut).moved(inwards), cut.fit) for cut in cuts if isinstance(cut, Drilling) and cut.fit]


def _threads(part: Part) -> Iterator[Threaded]:
    if isinstance(part, Plate):
        for hole, (_, mouth) in zip(part.holes, round_holes(part), strict=True):
            if hole.thread:
                yield Threaded(_bore(mouth.placement, hole.diameter, -part.thickness), hole.thread)
    cuts = part.holes if isinstance(part, Tube) else part.cuts if isinstance(part, Milled | Sculpted) else ()
    for cut in part.drillings if isinstance(part, Flanged) else cuts:
        if isinstance(cut, Drilling) and cut.thread:
            yield Threaded(Round.of(cut), cut.thread)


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
        if step.thread:
            yield Threaded(feature, step.thread)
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
