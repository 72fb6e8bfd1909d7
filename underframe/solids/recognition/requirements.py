"""A file's tolerances and threads, put on a description. What it has no place for becomes a row of a table."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from string import ascii_uppercase
from typing import Any

import numpy as np

from underframe.model.errors import ShapeError
from underframe.model.geometry.placement import Array, Placement, as_point
from underframe.model.parts.foreign import Requirement
from underframe.model.parts.milled import Drilling, Milled
from underframe.model.parts.part import Part
from underframe.model.parts.plate import Hole, Plate
from underframe.model.parts.sculpted import Flanged, Sculpted
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Step, Turned, stations
from underframe.model.places.surfaces import round_holes
from underframe.model.workshop.records import Size
from underframe.solids.recognition.holes import Round, round_of
from underframe.solids.recognition.proof import Guess
from underframe.solids.recognition.task import Task
from underframe.solids.unfolding.surfaces import SAME
from underframe.standards.bolts import thread
from underframe.standards.fits import Limits, limits
from underframe.standards.tables import NotInStandard

_IN_LINE = 5 * SAME
_LEAST_CORE = 0.7  # of a thread's diameter: a thinner face is not that thread's
_USUAL_CLASS = re.compile(r"-6[Hg]$")


@dataclass(frozen=True)
class Row:
    feature: str
    places: tuple[str, ...]  # in the part's axes
    requirement: str
    is_plain: bool  # the feature's name alone tells which it is


@dataclass(frozen=True, eq=False)
class Specified:
    part: Part
    rows: tuple[Row, ...] = ()
    sizes: tuple[Size, ...] = ()  # that are among the rows, and can stand on a dimension too
    unread: tuple[str, ...] = ()


def specified(guess: Guess, task: Task) -> Specified:
    part = guess.part
    waiting = [each for each in task.requirements if each.kind != "unread"]
    if isinstance(part, Turned):
        part, waiting = _with_run_outs(part, waiting, task, guess.placement)
    rows = []
    sizes: list[Size] = []
    # Threads come last, as one may change its hole's size.
    for each in sorted(waiting, key=lambda each: each.kind == "thread"):
        if placed := _placed(part, each, task, guess.placement):
            part = placed
        else:
            rows.append(_row(each, task, guess.placement))
            sizes += _sizes(each, task, guess.placement)
    unread = Counter(each.text for each in task.requirements if each.kind == "unread")
    lost = tuple(f"tolerances in the file that were not read: {count}× {text}" for text, count in unread.items())
    return Specified(part, tuple(dict.fromkeys(rows)), tuple(sizes), lost)


def _cylinders(requirement: Requirement, task: Task) -> list[Round]:
    """Empty unless all its faces are."""
    survey = task.survey
    faces = [survey.faces[index] for index in requirement.faces]
    is_round = all(face in survey.cylinders for face in faces)
    return [round_of(survey, face, survey.axes[face]) for face in faces] if is_round else []


def _placed(part: Part, requirement: Requirement, task: Task, axes: Placement) -> Part | None:
    if requirement.modifiers:
        return None
    if requirement.fit and isinstance(part, Turned) and not _cylinders(requirement, task):
        return _with_keyway_fit(part, requirement, task, axes)
    placed: Part | None = None
    for found in _cylinders(requirement, task):
        if requirement.kind == "thread":
            fields = _thread_fields(requirement.text, found)
        else:
            is_nominal = abs(requirement.value - found.diameter) < SAME / 2
            fields = (
                {"fit": requirement.fit} if requirement.fit and requirement.text == "diameter" and is_nominal else {}
            )
        placed = with_feature(placed or part, found, axes, fields) if fields else None
        if placed is None:
            return None
    return placed


def _thread_fields(name: str, found: Round) -> dict[str, Any]:
    """A tapped hole may be modelled at any size from its core to its crest. It is made with the tap drill."""
    try:
        known = thread(_USUAL_CLASS.sub("", name))
    except NotInStandard:
        return {}
    if not _LEAST_CORE * known.diameter < found.diameter < known.diameter + SAME:
        return {}
    return {"thread": known.name, **({"diameter": known.tap_drill} if found.is_hollow else {})}


def with_feature(part: Part, found: Round, axes: Placement, fields: dict[str, Any]) -> Part | None:
    """With these fields on the hole or the step that is that cylinder. None if it has none, or that has others."""
    middle = axes.local(found.axis.at((found.low + found.high) / 2))

    def is_it(feature: Hole | Drilling | Step) -> bool:
        sizes = (found.diameter, fields.get("diameter", found.diameter))
        is_free = all(
            getattr(feature, key, None) in (None, "", False, fields[key]) for key in fields.keys() - {"diameter"}
        )
        return is_free and any(abs(feature.diameter - size) < SAME for size in sizes)

    def changed(key: str, is_there: Sequence[bool]) -> Part | None:
        features = list(getattr(part, key))
        index = next((at for at, each in enumerate(features) if is_there[at] and is_it(each)), None)
        if index is None:
            return None
        features[index] = replace(features[index], **fields)
        with suppress(ShapeError):
            return replace(part, **{key: tuple(features)})  # type: ignore[arg-type]
        return None

    if isinstance(part, Turned) and math.hypot(*middle[1:]) < _IN_LINE:
        key = "bore" if found.is_hollow else "outside"
        return changed(
            key, [x < middle[0] < x + step.length and step.to is None for x, step in stations(getattr(part, key))]
        )
    if isinstance(part, Flanged) and fields.keys() <= {"thread", "diameter"}:
        return replace(part, circle=replace(part.circle, **fields))
    if isinstance(part, Plate) and found.is_hollow:
        mouths = [mouth.placement.local(middle) for _, mouth in round_holes(part)]
        return changed("holes", [math.hypot(x, y) < _IN_LINE and -part.thickness < z < 0 for x, y, z in mouths])
    if isinstance(part, Milled | Sculpted | Tube) and found.is_hollow:
        key = "holes" if isinstance(part, Tube) else "cuts"
        return changed(key, [isinstance(cut, Drilling) and _is_in(cut, middle) for cut in getattr(part, key)])
    return None


def _is_in(hole: Drilling, point: Array) -> bool:
    x, y, depth = Placement.at(hole.start, hole.direction).local(point)
    return bool(math.hypot(x, y) < _IN_LINE and 0 < depth < (hole.depth or math.inf))


def _with_keyway_fit(part: Turned, requirement: Requirement, task: Task, axes: Placement) -> Turned | None:
    middle = axes.local(task.survey.rims[task.survey.faces[requirement.faces[0]]]).mean(axis=0)
    for keyway in part.keyways:
        if abs(keyway.width - requirement.value) < SAME and keyway.start < middle[0] < keyway.start + keyway.length:
            with suppress(NotInStandard):
                limits(keyway.width, requirement.fit)
                own = (replace(each, fit=requirement.fit) if each is keyway else each for each in part.keyways)
                return replace(part, keyways=tuple(own))
    return None


def _with_run_outs(
    part: Turned, requirements: list[Requirement], task: Task, axes: Placement
) -> tuple[Part, list[Requirement]]:
    """And what is left of the requirements. The sheet letters its datums in order, and refers to them all."""
    datums = sorted((each for each in requirements if each.kind == "datum"), key=lambda each: each.text)
    frames = [each for each in requirements if each.kind == "frame"]
    common = ("-".join(ascii_uppercase[: len(datums)]),)
    if not datums or any(
        (each.text, each.datums, each.modifiers) != ("circular runout", common, ()) for each in frames
    ):
        return part, requirements
    marked: Part | None = part
    for each in (*datums, *frames):
        fields = {"datum": True} if each.kind == "datum" else {"run_out": each.value}
        before = marked
        for found in _cylinders(each, task):
            marked = marked and with_feature(marked, found, axes, fields)
        if marked is before or not isinstance(marked, Turned):
            return part, requirements
        lettered = [step.datum for step in (*marked.outside, *marked.bore)]
        earlier = [step.datum for step in (*before.outside, *before.bore)] if isinstance(before, Turned) else []
        new = [at for at, (now, then) in enumerate(zip(lettered, earlier, strict=True)) if now != then]
        is_next = len(new) == 1 and not any(earlier[new[0] :]) and each.text == ascii_uppercase[sum(earlier)]
        if each.kind == "datum" and not is_next:
            return part, requirements
    return marked or part, [each for each in requirements if each not in (*datums, *frames)]


def _number(value: float, decimals: int = 2) -> str:
    return f"{round(float(value), decimals) + 0.0:g}"


def _place(point: Array) -> str:
    return f"({', '.join(map(_number, point))})"


def _row(requirement: Requirement, task: Task, axes: Placement) -> Row:
    survey = task.survey
    wholes = {face: each for each in task.rounds for face in each.faces}
    features: dict[object, tuple[str, str]] = {}
    for face in (survey.faces[index] for index in requirement.faces):
        rim = axes.local(survey.rims[face])
        if whole := wholes.get(face):
            piece = round_of(survey, face, whole.axis)
            place = _place(axes.local(whole.axis.at((piece.low + piece.high) / 2)))
            features[whole, place] = (f"Ø{_number(whole.diameter)}{' hole' if whole.is_hollow else ''}", place)
        else:
            name = "flat face" if face in survey.planes else "curved face"
            features[face] = (name, _place((rim.min(axis=0) + rim.max(axis=0)) / 2))
    counts = Counter(name for name, _ in features.values())
    alike = Counter(f"Ø{_number(each.diameter)}{' hole' if each.is_hollow else ''}" for each in task.rounds)
    return Row(
        feature=", ".join(f"{count}× {name}" if count > 1 else name for name, count in counts.items()),
        places=tuple(place for _, place in features.values()),
        requirement=", ".join([_in_words(requirement), *requirement.modifiers]),
        is_plain=all(alike[name] == count for name, count in counts.items()),
    )


def _in_words(requirement: Requirement) -> str:
    if requirement.kind in ("datum", "thread"):
        return f"{requirement.kind} {requirement.text}"
    value = _number(requirement.value, 4)
    if requirement.kind == "frame":
        datums = f" to {' | '.join(requirement.datums)}" if requirement.datums else ""
        return f"{requirement.text} {'Ø' * requirement.is_round}{value}{datums}"
    return " ".join(filter(None, (requirement.text, value, requirement.fit, _deviations(requirement.limits))))


def _deviations(given: Limits | None) -> str:
    if given is None:
        return ""
    if given.upper == -given.lower:
        return f"±{given.upper:g}"
    return "/".join(f"{each:+g}" if each else "0" for each in (given.upper, given.lower)).replace("-", "−")


def _sizes(requirement: Requirement, task: Task, axes: Placement) -> Iterator[Size]:
    """A distance between two faces that are square to one of the part's axes."""
    planes = [task.survey.planes.get(task.survey.faces[index]) for index in requirement.faces]
    if requirement.limits is None or len(planes) != 2 or not (planes[0] and planes[1]):
        return
    way = np.abs(axes.inverse().direction(planes[0].normal))
    start, end = (axes.local(task.survey.rims[task.survey.faces[index]][0]) for index in requirement.faces)
    if way.max() > 1 - SAME**2 and abs(abs((end - start) @ way) - requirement.value) < SAME / 2:
        yield Size(
            title="",
            start=as_point(start),
            end=as_point(end),
            direction=as_point(way.round()),
            datum="",
            member="",
            kind="width",
            limits=requirement.limits,
        )
