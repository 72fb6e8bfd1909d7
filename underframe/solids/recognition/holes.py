"""A solid's whole cylinders, and the holes among them with the way in which each is drilled."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import cadquery as cq
import numpy as np

from underframe.model.geometry.contour import Contour
from underframe.model.geometry.placement import Placement
from underframe.model.parts.milled import Drilling, Turning
from underframe.solids.recognition.outlines import meridian_of, tidy, tidy_direction, tidy_point
from underframe.solids.recognition.survey import Axis, Survey, key_of
from underframe.solids.unfolding.surfaces import SAME, Cone

_WHOLE = math.radians(260)  # a slit or a keyway may take the rest
_INSIDE_RIM = 0.98  # of the radius
_ROUND_THE_RIM = np.array([(0, 0, 0), (1, 0, 0), (0, 1, 0), (-1, 0, 0), (0, -1, 0)])
_FAR = 1e6  # mm
_USUAL_WAY = (1, 1.1, -3)  # a hole that is open at both ends is drilled from the top, else the front, else the left


@dataclass(frozen=True, eq=False)
class Round:
    axis: Axis
    low: float  # along it
    high: float
    diameter: float
    is_hollow: bool
    faces: tuple[cq.Face, ...]


@dataclass(frozen=True, eq=False)
class Bore:
    round: Round
    is_open_below: bool  # a drill can come in from there
    is_open_above: bool

    @property
    def is_through(self) -> bool:
        return self.is_open_below and self.is_open_above

    @property
    def is_recess(self) -> bool:
        return not (self.is_open_below or self.is_open_above)

    def drilling(self, axes: Placement) -> Drilling:
        """From its mouth to its far end, even where that is open."""
        axis = self.round.axis
        direction = np.array(axes.inverse().direction(axis.direction))
        is_upwards = direction @ _USUAL_WAY > 0 if self.is_open_below == self.is_open_above else self.is_open_below
        return Drilling(
            start=tidy_point(axes.local(axis.at(self.round.low if is_upwards else self.round.high))),
            direction=tidy_direction(direction if is_upwards else -direction),
            diameter=self.round.diameter,
            depth=tidy(self.round.high - self.round.low),
        )


def rounds_of(survey: Survey) -> list[Round]:
    in_line = defaultdict(list)
    for face, cylinder in survey.cylinders.items():
        in_line[survey.axes[face].key, key_of([cylinder.radius], 2), cylinder.is_hollow].append(face)
    rounds: list[Round] = []
    for faces in in_line.values():
        run: list[Round] = []
        for piece in sorted((round_of(survey, face, survey.axes[faces[0]]) for face in faces), key=lambda it: it.low):
            if run and piece.low < run[-1].high + SAME:
                piece = _joined(run.pop(), piece)
            run.append(piece)
        rounds += [each for each in run if _is_whole(survey, each)]
    return rounds


def round_of(survey: Survey, face: cq.Face, axis: Axis) -> Round:
    cylinder = survey.cylinders[face]
    along = survey.rims[face] @ axis.direction
    return Round(
        axis=axis,
        low=float(along.min()),
        high=float(along.max()),
        diameter=tidy(2 * cylinder.radius),
        is_hollow=cylinder.is_hollow,
        faces=(face,),
    )


def _joined(first: Round, second: Round) -> Round:
    return replace(first, high=max(first.high, second.high), faces=(*first.faces, *second.faces))


def _is_whole(survey: Survey, found: Round) -> bool:
    axes = Placement.at(found.axis.origin, found.axis.direction)

    def sweep(faces: Sequence[cq.Face]) -> float:
        x, y, _ = axes.local(np.vstack([survey.rims[face] for face in faces])).T
        turns = np.sort(np.arctan2(y, x))
        return math.tau - float(np.diff(turns, append=turns[0] + math.tau).max())

    return min(sweep(found.faces), sum(sweep([face]) for face in found.faces)) > _WHOLE


def bores_of(survey: Survey, rounds: Sequence[Round]) -> list[Bore]:
    """Equal holes in line, with only air between them, are one."""
    runs: dict[object, list[Round]] = defaultdict(list)
    for each in (each for each in rounds if each.is_hollow):
        run = runs[each.axis.key, key_of([each.diameter], 2)]
        is_joined = run and _is_clear(survey, each, run[-1].high, each.low)
        run.append(_joined(run.pop(), each) if is_joined else each)
    return [
        Bore(each, _is_clear(survey, each, -_FAR, each.low), _is_clear(survey, each, each.high, _FAR))
        for run in runs.values()
        for each in run
    ]


def _is_clear(survey: Survey, hole: Round, low: float, high: float) -> bool:
    starts = Placement.at(hole.axis.origin, hole.axis.direction).apply(_ROUND_THE_RIM * hole.diameter / 2 * _INSIDE_RIM)
    return not any(survey.rays.meet_a_face(start, hole.axis.direction, low - SAME, high + SAME) for start in starts)


def recess_of(bore: Bore, axes: Placement) -> Turning:
    hole = bore.drilling(axes)
    length = hole.depth or 0
    radius = hole.diameter / 2
    return Turning(hole.start, hole.direction, Contour.of([(0, 0), (length, 0), (length, radius), (0, radius)]))


@dataclass(frozen=True, eq=False)
class Sink:
    """A countersink, a hole's chamfer or a drill's point."""

    cut: Turning
    words: str
    faces: tuple[cq.Face, ...]


def sinks_of(survey: Survey, bores: Sequence[Bore], axes: Placement) -> list[Sink]:
    holes = {face: bore.round for bore in bores for face in bore.round.faces}
    sinks: dict[object, Sink] = {}
    for face, cone in survey.surfaces.items():
        if not (isinstance(cone, Cone) and cone.is_hollow):
            continue
        beside = (holes[other] for other in map(survey.across, survey.sides(face)) if other in holes)
        hole = next((each for each in beside if each.axis.is_same(survey.axes[face])), None)
        if hole is None or (edge := meridian_of(survey, face, hole.axis)) is None:
            continue
        length = tidy(edge.end[0] - edge.start[0])
        radii = (tidy(edge.start[1]), tidy(edge.end[1]))
        cut = Turning(
            start=tidy_point(axes.local(hole.axis.at(edge.start[0]))),
            direction=tidy_direction(axes.inverse().direction(hole.axis.direction)),
            section=Contour.of([(0, 0), (length, 0), (length, radii[1]), (0, radii[0])]),
        )
        key = (hole.axis.key, key_of([edge.start[0], edge.end[0]], 2))
        words = _in_words(hole.diameter, radii, 2 * math.degrees(cone.half_angle))
        sinks[key] = Sink(cut, words, (*(sinks[key].faces if key in sinks else ()), face))
    return list(sinks.values())


def _in_words(diameter: float, radii: tuple[float, float], angle: float) -> str:
    hole = f"Ø{round(diameter, 2):g}"
    if 2 * max(radii) > diameter + SAME:
        return f"countersink Ø{round(2 * max(radii), 2):g} × {round(angle, 1):g}° on {hole}"
    if min(radii) < SAME:
        return f"{round(angle, 1):g}° drill point in {hole}"
    return f"{round(angle, 1):g}° cone from {hole} down to Ø{round(2 * min(radii), 2):g}"


def sink_notes(sinks: Sequence[Sink]) -> Iterator[str]:
    """A cone between two holes is named after one of them."""
    for words, count in Counter(sink.words for sink in sinks).items():
        yield f"{count}× {words}, where drawn."
