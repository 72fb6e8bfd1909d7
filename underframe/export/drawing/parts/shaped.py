"""The sheet of a part given as a bare solid: three views, its overall sizes, and the measures that it asks for."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from underframe.export.drawing.annotations.dimensions import Span, add_spans
from underframe.export.drawing.annotations.measures import measure_table, named_spans, sight_for
from underframe.export.drawing.parts.sculpted import sculpted_content
from underframe.export.drawing.projection import (
    bodies_of,
    broadest,
    draw_paths,
    exact_box,
    extent,
    overall,
    pictorial,
    sketch,
    view_of,
)
from underframe.export.drawing.views.hidden_lines import Scene
from underframe.export.drawing.views.layout import Content, Figure, scales_for
from underframe.export.drawing.views.view import Side
from underframe.model.geometry.placement import X, Y, Z
from underframe.model.parts.milled import Drilling
from underframe.model.parts.part import Shaped
from underframe.model.parts.sculpted import Sculpted
from underframe.model.workshop.records import Mating

_SIDES: tuple[Side, Side] = ("above", "left")
_LEAST_LENGTH = 60.0  # on the paper
_MOST_HIDDEN = 60  # lines; more confuse more than they help


def shaped_content(part: Shaped, mating: Mating) -> Content:
    if isinstance(part, Sculpted) and any(isinstance(cut, Drilling) for cut in part.cuts):
        return sculpted_content(part, mating)
    bodies = bodies_of(part)
    box = exact_box(part)
    main = broadest(bodies)
    sights = [main, *map(main.seen_from, _SIDES)]
    spans: list[list[Span]] = [[] for _ in sights]
    for axis, direction in enumerate((X, Y, Z)):
        first = next(index for index, sight in enumerate(sights) if sight.shows(direction))
        spans[first].append(overall(bodies, box, axis, "<>", 2))
    for measure, span in named_spans(part.measures).items():
        if (index := sight_for(measure, sights)) is not None:
            spans[index].append(span)
    return Content(
        partial(_figures, [Scene(bodies, sight) for sight in sights], spans),
        extent(bodies, main),
        scales_for((float(np.ptp(box, axis=0).max()), _LEAST_LENGTH)),
        [*measure_table("Dimensions to check", part.measures)],
        [f"NOT FULLY DIMENSIONED. Make it from {part.name}.step, to which the general tolerances apply."],
    )


def _figures(scenes: Sequence[Scene], spans: Sequence[Sequence[Span]], scale: float, room: float) -> list[Figure]:
    views = [view_of(scene, scale) for scene in scenes]
    for view, scene, own in zip(views, scenes, spans, strict=True):
        if len(scene.hidden) <= _MOST_HIDDEN:
            draw_paths(view, scene.hidden, "hidden")
        add_spans(view, own)
    picture = sketch(Scene(scenes[0].bodies, pictorial()))
    picture.caption("Not to scale")
    return [Figure(views[0], dict(zip(_SIDES, views[1:], strict=True))), Figure(picture)]
