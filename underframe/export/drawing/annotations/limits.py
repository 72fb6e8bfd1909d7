"""The limits and frames that a part's neighbours ask for, on its views and in its tables."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from underframe.export.drawing.annotations.dimensions import Span
from underframe.export.drawing.annotations.leaders import add_leader, facing
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.projection import drawn_at
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.panels import Panel, table
from underframe.export.drawing.views.hidden_lines import Scene
from underframe.export.drawing.views.view import View
from underframe.model.geometry.placement import Point
from underframe.model.workshop.controls import Control
from underframe.model.workshop.records import Mating, Size

_SAME = 0.005  # mm
_PARALLEL = 1 - 1e-6  # cosine
_NEAR = 30.0  # mm
_ALONG_A_FACE = (0.2, 0.35, 0.65, 0.8)
_KINDS = {
    "gap": "gap",
    "filled": "gap, as its stock is rolled",
    "width": "width",
    "diameter": "diameter",
    "spacing": "between like faces, made to measure",
    "vehicle": "gap, made to measure",
}


def size_form(size: Size) -> str:
    return "(<>)" if size.kind == "filled" else f"<> {size.deviations}"


def sizes_table(mating: Mating) -> list[Panel]:
    rows = dict.fromkeys(
        (f"{'Ø' * (size.kind == 'diameter')}{number(size.value)} {size.deviations}", _KINDS[size.kind], size.title)
        for size in mating.sizes
    )
    return table("Sizes that must fit", ("Size", "Is a", "For"), list(rows))


def control_notes(controls: Sequence[Control]) -> Iterator[str]:
    if any(control.kind == "position" for control in controls):
        yield (
            "Holes with a position tolerance are one pattern. Their distances from one another and from their datums "
            "are theoretically exact (ISO 1101)."
        )
    if any(hole.use == "bolt" and not (hole.fit or hole.is_tapped) for control in controls for hole in control.holes):
        yield "A clearance hole for a bolt may be up to 0.3 over its size, and never under it."


def with_limits(spans: Sequence[Span], sizes: Sequence[Size], scene: Scene | None = None) -> list[Span]:
    """Each size takes the place of the span that is the same, or else of one that leads to its far end."""
    found = list(spans)
    for size in (each for each in sizes if each.kind != "diameter"):
        levels = sorted(float(np.dot(end, size.direction)) for end in (size.start, size.end))
        along = {index: ends for index, span in enumerate(found) if (ends := _levels(span, size.direction))}
        same = [index for index, ends in along.items() if np.abs(np.subtract(ends, levels)).max() < _SAME]
        if same:
            found[same[0]] = replace(found[same[0]], form=size_form(size))
            found = [span for index, span in enumerate(found) if index not in same[1:]]
            continue
        points = [
            on_lines(scene, end, size.direction, is_local=True) if scene else [end] for end in (size.start, size.end)
        ]
        is_near_end_given = any(abs(high - levels[0]) < _SAME for _, high in along.values())
        spare = [index for index, (_, high) in along.items() if is_near_end_given and abs(high - levels[1]) < _SAME]
        found = [span for index, span in enumerate(found) if index not in spare]
        found.append(Span(points[0], points[1], size.direction, size_form(size)))
    return found


def _levels(span: Span, direction: Point) -> list[float]:
    if abs(np.dot(span.direction, direction)) < _PARALLEL:
        return []
    return sorted(float(np.dot(ends[0], direction)) for ends in (span.starts, span.ends))


def on_lines(scene: Scene, point: Point, direction: Point, is_local: bool = False) -> list[Point]:
    """Where the view's lines are level with the point, or else the point itself. A local size keeps near to it."""
    bodies = range(len(scene.bodies))
    near = drawn_at(scene, bodies, point, direction, reach=_NEAR) if is_local else []
    return near or drawn_at(scene, bodies, point, direction) or [point]


def shows_ends(scene: Scene, start: Point, end: Point, direction: Point) -> bool:
    bodies = range(len(scene.bodies))
    return scene.sight.shows(direction) and all(drawn_at(scene, bodies, each, direction) for each in (start, end))


def frame_face(view: View, scene: Scene, control: Control, words: str) -> None:
    """On a view that sees the face edge on."""
    assert control.face is not None
    ends = [view.at(point) for point in on_lines(scene, control.face.point, control.face.normal)]
    outwards = view.sight.flat(control.face.normal)
    points = [ends[0] + (ends[-1] - ends[0]) * share for share in _ALONG_A_FACE]
    aims = [facing(point, outwards) for point in view.on_the_part(points) or ends]
    add_leader(view, aims, callout(words, control=control))
