"""The sheet of a solid of no known kind: its views, its overall sizes and its holes."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from underframe.export.drawing.annotations.dimensions import Span, add_spans
from underframe.export.drawing.annotations.faces import Opening, call_out_openings, draw_opening
from underframe.export.drawing.projection import bodies_of, draw_paths, exact_box, overall, pictorial, sketch, view_of
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.panels import Panel, fits_table, table
from underframe.export.drawing.views.axes import Cylinder, draw_axes
from underframe.export.drawing.views.hidden_lines import Scene
from underframe.export.drawing.views.layout import Content, Figure, scales_for
from underframe.export.drawing.views.turned import major_diameter
from underframe.export.drawing.views.view import Side, Sight
from underframe.model.geometry.contour import circle
from underframe.model.geometry.placement import Array, Point, X, Y, Z, as_point
from underframe.model.parts.foreign import Foreign
from underframe.model.parts.milled import Drilling

AXES_NOTE = "X, Y and Z are from the least corner of the part. On the main view X runs right, Y up, and Z towards you."
_MAIN = Sight()
_SIDES: tuple[Side, ...] = ("below", "left", "above", "right")
_SIGHTS = {"main": _MAIN, "back": Sight((-1.0, 0.0, 0.0), Y), **{str(side): _MAIN.seen_from(side) for side in _SIDES}}
_ALWAYS = ("main", "below", "left")
_LEAST_LENGTH = 80.0  # on the paper
_MOST_HIDDEN = 60  # lines; more confuse more than they help
_MOST_LEVELS = 6  # along one side of a view; the table has them all


@dataclass(frozen=True)
class _Hole:
    drilling: Drilling
    is_through: bool

    @property
    def form(self) -> str:
        return " ".join(filter(None, ("Ø<>", self.drilling.fit)))

    @property
    def more(self) -> tuple[str, ...]:
        return (f"tap {self.drilling.thread}",) if self.drilling.thread else ()

    @property
    def cylinder(self) -> Cylinder:
        hole = self.drilling
        return Cylinder(
            hole.start, as_point(np.add(hole.start, np.multiply(hole.heading, hole.depth or 0))), hole.diameter
        )

    def faces(self, sight: Sight) -> bool:
        heading = self.drilling.heading
        return sight.looks_along(heading) and (self.is_through or np.dot(heading, sight.towards) < 0)

    def opening(self, sight: Sight) -> Opening:
        hole = self.drilling
        centre = sight.flat(hole.start)
        form = self.form + (", through" if self.is_through else f", {number(hole.depth or 0)} long")
        crest = major_diameter(hole.thread, hole.diameter) if hole.thread else 0.0
        return Opening(circle(hole.diameter, centre.real, centre.imag), form, self.more, crest)


def unknown_content(part: Foreign) -> Content:
    bodies = bodies_of(part)
    box = exact_box(part)
    holes = [_Hole(*each) for each in zip(part.cuts, part.go_through, strict=True) if isinstance(each[0], Drilling)]  # type: ignore[arg-type]
    shown = defaultdict(list)
    for hole in holes:
        shown[next((name for name, sight in _SIGHTS.items() if hole.faces(sight)), "")].append(hole)
    scenes = {name: Scene(bodies, sight) for name, sight in _SIGHTS.items() if name in (*_ALWAYS, *shown)}
    length, width, height = np.ptp(box, axis=0).tolist()
    return Content(
        partial(_figures, scenes, shown, box),
        (length, width),
        scales_for((max(length, width, height), _LEAST_LENGTH)),
        [*_hole_table(holes), *fits_table((hole.drilling.diameter, hole.drilling.fit) for hole in holes)],
        [AXES_NOTE] if holes else [],
    )


def _hole_table(holes: Sequence[_Hole]) -> list[Panel]:
    rows = [
        (
            ", ".join((hole.form.replace("<>", number(hole.drilling.diameter)), *hole.more)),
            *map(number, hole.drilling.start),
            _way(hole.drilling.heading),
            "through" if hole.is_through else number(hole.drilling.depth or 0),
        )
        for hole in sorted(holes, key=lambda hole: (hole.drilling.diameter, hole.drilling.start))
    ]
    return table("Holes, each from where its full diameter starts", ("Size", "X", "Y", "Z", "Along", "Length"), rows)


def _way(heading: Point) -> str:
    index = int(np.abs(heading).argmax())
    if abs(heading[index]) == 1:
        return f"{'+' if heading[index] > 0 else '−'}{'XYZ'[index]}"
    return ", ".join(number(each, 4) for each in heading)


def _located(scene: Scene, holes: Sequence[_Hole], box: Array) -> Iterator[Span]:
    for index, way in enumerate((X, Y, Z)):
        levels = {round(hole.drilling.start[index], 2): hole.drilling.start for hole in holes}
        if scene.sight.shows(way) and len(levels) <= _MOST_LEVELS:
            starts = overall(scene.bodies, box, index).starts
            yield from (Span(starts, [point], way) for level, point in levels.items() if level > 0)


def _figures(
    scenes: Mapping[str, Scene], shown: Mapping[str, Sequence[_Hole]], box: Array, scale: float, room: float
) -> list[Figure]:
    views = {name: view_of(scene, scale) for name, scene in scenes.items()}
    cylinders = [hole.cylinder for holes in shown.values() for hole in holes]
    for name, view in views.items():
        scene = scenes[name]
        own = shown.get(name, ())
        if len(scene.hidden) <= _MOST_HIDDEN:
            draw_paths(view, scene.hidden, "hidden")
            draw_axes(view, [each for each in cylinders if not view.sight.looks_along(each.direction)])
        openings = [hole.opening(view.sight) for hole in own]
        for opening in openings:
            draw_opening(view, opening)
        sizes = [overall(scene.bodies, box, axis, "<>", 2) for axis in {"main": (0, 1), "below": (2,)}.get(name, ())]
        add_spans(view, [*_located(scene, own, box), *sizes])
        call_out_openings(view, openings)
    picture = sketch(Scene(scenes["main"].bodies, pictorial()))
    picture.caption("Not to scale")
    behind = [views["back"]] if "back" in views else []
    for view in behind:
        view.caption("From behind, turned left to right")
    return [
        Figure(views["main"], {side: views[side] for side in _SIDES if side in views}),
        *map(Figure, [*behind, picture]),
    ]
