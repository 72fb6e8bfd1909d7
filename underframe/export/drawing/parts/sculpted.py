"""The sheets of a part such as an upright: its STEP file gives the contour, and these give every bore and slot."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import shapely

from underframe.export.drawing.annotations.cuts import inclined_table, opening_in
from underframe.export.drawing.annotations.dimensions import Span, add_across, add_spans
from underframe.export.drawing.annotations.faces import call_out_openings, draw_opening
from underframe.export.drawing.annotations.leaders import Aim, add_leader
from underframe.export.drawing.annotations.limits import control_notes, on_lines, shows_ends, with_limits
from underframe.export.drawing.annotations.measures import measure_table, named_spans
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.parts.sections import cut_faces, cutting_plane, section
from underframe.export.drawing.parts.turned import MACHINED_NOTE
from underframe.export.drawing.projection import (
    bodies_of,
    draw_paths,
    exact_box,
    extent,
    overall,
    pictorial,
    sketch,
    view_of,
)
from underframe.export.drawing.sheet.lettering import ratio
from underframe.export.drawing.sheet.panels import fits_table
from underframe.export.drawing.views.axes import Cylinder, draw_axes, drilled, rim_shows
from underframe.export.drawing.views.hidden_lines import Scene
from underframe.export.drawing.views.layout import Content, Figure, scales_for
from underframe.export.drawing.views.view import Side, Sight, View
from underframe.model.geometry.placement import Array, Point, X, Y, Z, as_point, square_to
from underframe.model.parts.milled import Drilling
from underframe.model.parts.part import Measure
from underframe.model.parts.sculpted import Sculpted
from underframe.model.workshop.controls import Control, control_at, controls_of
from underframe.model.workshop.records import Mating

_SIDES: tuple[Side, ...] = ("left", "above", "below", "right")
_LEAST_LENGTH = 100.0  # on the paper
_BORE_ON_PAPER = 60.0  # the least, in its section
_SECTION_SCALES = (0.5, 1.0, 2.0)
_SECTION = "D"  # the datums come first
_IN_LINE = 0.01  # mm
_ALONG_A_BORE = (0.5, 0.3, 0.7)


@dataclass(frozen=True)
class _Job:
    part: Sculpted
    box: Array
    scenes: Mapping[str, Scene]  # "main" looks along the largest bore
    bores: Sequence[Drilling]  # all on that axis
    holes: Mapping[str, list[Drilling]]  # the others, by the view that shows them
    cut_open: Scene
    mating: Mating
    controls: Sequence[Control]
    measures: Sequence[Measure]

    def cylinder(self, hole: Drilling) -> Cylinder:
        return drilled(hole, self.scenes["main"].bodies)


def sculpted_content(part: Sculpted, mating: Mating) -> Content:
    bodies = bodies_of(part)
    box = exact_box(part)
    drillings = [cut for cut in part.cuts if isinstance(cut, Drilling)]
    largest = max(drillings, key=lambda hole: hole.diameter)
    bores = [hole for hole in drillings if _is_in_line(hole, largest)]
    main = _along(largest)
    sights: dict[str, Sight] = {
        "main": main,
        **{str(side): main.seen_from(side) for side in _SIDES},
        "back": main.from_behind,
    }
    scenes = {name: Scene(bodies, sight) for name, sight in sights.items()}
    holes = defaultdict(list)
    for hole in (each for each in drillings if each not in bores):
        along = [name for name, scene in scenes.items() if scene.sight.looks_along(hole.direction)]
        showing = [name for name in along if rim_shows(drilled(hole, bodies), scenes[name])]
        holes[next(iter(showing or along), "")].append(hole)
    inclined = holes.pop("", [])

    controls = controls_of(part, mating)
    measures = [each for each in part.measures if not any(_is_same(each, size) for size in mating.sizes)]
    plane = float(np.dot(largest.start, sights["right"].towards))
    job = _Job(
        part=part,
        box=box,
        scenes={name: scene for name, scene in scenes.items() if name in ("main", "left", *holes)},
        bores=bores,
        holes=holes,
        cut_open=section(part, box, sights["right"], plane),
        mating=mating,
        controls=controls,
        measures=measures,
    )
    return Content(
        partial(_figures, job),
        extent(bodies, main),
        scales_for((float(np.ptp(box, axis=0).max()), _LEAST_LENGTH), most=2.0),
        [
            *fits_table(((hole.diameter, hole.fit) for hole in drillings), mating.fits),
            *measure_table("Dimensions to check", measures),
            *inclined_table(inclined, box[0], "Inclined holes"),
        ],
        [
            f"Mill every contour that has no size here from {part.name}.step, the finished part, within 0.2.",
            *control_notes(controls),
            MACHINED_NOTE.split(" Inside")[0],
        ],
    )


def _is_in_line(hole: Drilling, other: Drilling) -> bool:
    ends = np.array([hole.start, np.add(hole.start, hole.heading)]) - other.start
    return bool(np.abs(np.cross(ends, other.heading)).max() < _IN_LINE)


def _is_same(measure: Measure, other: Measure) -> bool:
    levels = (np.sort(np.array([each.start, each.end]) @ measure.direction) for each in (measure, other))
    return bool(np.abs(np.subtract(*levels)).max() < _IN_LINE)


def _along(bore: Drilling) -> Sight:
    towards = np.array(bore.heading) * np.sign(max(bore.heading, key=abs))
    up = square_to(towards, Y if abs(towards[2]) > abs(towards[1]) else Z)
    return Sight(as_point(np.cross(up, towards)), as_point(up))


def _figures(job: _Job, scale: float, room: float) -> list[Figure]:
    views = {name: view_of(scene, scale) for name, scene in job.scenes.items()}
    main = views["main"]
    axis = job.cylinder(min(job.bores, key=lambda bore: bore.diameter))
    plane = float(np.dot(axis.start, job.cut_open.sight.towards))
    cutting_plane(main, job.box, job.cut_open.sight, plane, _SECTION)
    sizes = list(job.mating.sizes)
    measures = named_spans(job.measures)
    overalls = {0: X, 1: Y, 2: Z}
    for name, view in views.items():
        scene = job.scenes[name]
        own = job.holes.get(name, [])
        draw_axes(view, [replace(axis, diameter=max(bore.diameter for bore in job.bores))])
        openings = [
            replace(
                opening_in(job.part, _towards(hole, view.sight), view.sight, job.box),
                control=control_at(job.controls, hole.start, hole.diameter),
            )
            for hole in own
        ]
        for opening, hole in zip(openings, own, strict=True):
            draw_opening(view, opening)
            if not rim_shows(job.cylinder(hole), scene):
                view.contour(opening.contour, "hidden")

        spans = list(_locating(job, scene, own, axis))
        for index in [index for index, way in overalls.items() if view.sight.shows(way)]:
            spans.append(overall(scene.bodies, job.box, index))
            del overalls[index]
        for measure in [m for m in measures if shows_ends(scene, m.start, m.end, m.direction)]:
            ends = [on_lines(scene, end, measure.direction) for end in (measure.start, measure.end)]
            spans.append(replace(measures.pop(measure), starts=ends[0], ends=ends[1]))
        shown = [size for size in sizes if name != "main" and shows_ends(scene, size.start, size.end, size.direction)]
        sizes = [size for size in sizes if size not in shown]
        spans += [_to_a_cheek(scene, axis, size) for size in shown if view.sight.shows(axis.direction)]
        add_spans(view, [*spans, *with_limits([], shown, scene)])
        call_out_openings(view, openings)

    picture = sketch(Scene(job.scenes["main"].bodies, pictorial()))
    picture.caption("Not to scale")
    behind = [views["back"]] if "back" in views else []
    for view in behind:
        view.caption("From behind, turned left to right")
    beside = {side: views[side] for side in _SIDES if side in views}
    return [Figure(main, beside), *map(Figure, [*behind, _section_view(job, scale), picture])]


def _towards(hole: Drilling, sight: Sight) -> Drilling:
    """A hole that shows only from its far end goes through, and may be drilled from there."""
    if np.dot(hole.heading, sight.towards) < 0:
        return hole
    return replace(hole, direction=as_point(np.negative(hole.direction)), depth=None)


def _locating(job: _Job, scene: Scene, holes: Sequence[Drilling], axis: Cylinder) -> Iterator[Span]:
    """From the bores' axis, and along that axis from the face where they start."""
    for direction in (scene.sight.right, scene.sight.up):
        if abs(np.dot(direction, axis.direction)) > 1 - _IN_LINE:
            starts = on_lines(scene, _mouth(job, direction), direction)
        else:
            starts = [axis.start, axis.end]
        levels = {round(float(np.dot(hole.start, direction)), 2): hole.start for hole in holes}
        yield from (Span(starts, [point], direction) for point in levels.values())


def _mouth(job: _Job, direction: Point) -> Point:
    """Of the bores: the end that is nearer to a side of the part, and so can be seen and touched."""
    ends = [end for bore in job.bores for end in (job.cylinder(bore).start, job.cylinder(bore).end)]
    return min(ends, key=lambda end: round(float(np.abs(job.box @ direction - np.dot(end, direction)).min()), 2))


def _to_a_cheek(scene: Scene, axis: Cylinder, size: Measure) -> Span:
    nearer = min((size.start, size.end), key=lambda end: abs(np.dot(np.subtract(end, axis.start), size.direction)))
    return Span([axis.start, axis.end], on_lines(scene, nearer, size.direction, is_local=True), size.direction)


def _section_view(job: _Job, scale: float) -> View:
    """Round the bores alone, and larger if they need it."""
    sight = job.cut_open.sight
    cylinders = [job.cylinder(bore) for bore in job.bores]
    radius = max(bore.diameter for bore in job.bores) / 2
    ends = [end for each in cylinders for end in (each.start, each.end)]
    first, last = (pick(ends, key=lambda end: sight.flat(end).real) for pick in (min, max))
    scale = next((each for each in _SECTION_SCALES if each >= scale and 2 * radius * each >= _BORE_ON_PAPER), scale)
    low, high = (sight.flat(end) + way * complex(radius / 4, 1.5 * radius) for end, way in ((first, -1), (last, 1)))
    window = shapely.box(low.real, low.imag, high.real, high.imag)
    view = View(scale, sight, window=window)
    draw_paths(view, job.cut_open.outlines, "outline")
    metal = cut_faces(job.cut_open, float(np.dot(first, sight.towards)))
    view.hatch(metal)
    view.occupy(window)
    view.axis(sight.flat(first), sight.flat(last))

    def on_wall(point: Point, diameter: float, side: int) -> Point:
        return as_point(np.add(point, np.multiply(sight.up, side * diameter / 2)))

    def edge(point: Point) -> list[Point]:
        widest = max(
            each.diameter
            for each in cylinders
            if min(np.linalg.norm(np.subtract([each.start, each.end], point), axis=1)) < _IN_LINE
        )
        return [on_wall(point, widest, side) for side in (1, -1)]

    spans = [Span(edge(first), edge(last), sight.right, side=-1j)]
    levels = {round(sight.flat(end).real, 2): end for end in ends}
    for end in levels.values():
        face = min((first, last), key=lambda each: abs(sight.flat(each) - sight.flat(end)))
        spans.append(Span(edge(face), edge(end), sight.right, side=-1j))
    add_spans(view, spans)
    for each in cylinders:
        places = [as_point(np.add(each.start, np.subtract(each.end, each.start) * share)) for share in _ALONG_A_BORE]
        form = f"Ø<> {each.fit}".strip()
        add_across(
            view,
            [Span([on_wall(p, each.diameter, -1)], [on_wall(p, each.diameter, 1)], sight.up, form) for p in places],
        )
    for each in cylinders:
        if control := control_at(job.controls, as_point(np.add(each.start, each.end) / 2), each.diameter):
            places = [
                as_point(np.add(each.start, np.subtract(each.end, each.start) * share)) for share in _ALONG_A_BORE
            ]
            words = "seat" + (f", Ra {control.roughness:g}" if control.roughness else "")
            aims = [Aim(view.at(on_wall(point, each.diameter, 1))) for point in places]
            add_leader(view, aims, callout(words, control=control))
    view.caption(f"{_SECTION}-{_SECTION}, in part ({ratio(scale)})")
    return view
