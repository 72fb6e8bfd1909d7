"""The assembly's second sheet: where it sits on the vehicle, and how far it moves."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np
import shapely

from underframe.export.drawing.annotations.dimensions import Span, add_spans
from underframe.export.drawing.annotations.leaders import Aim, add_leader
from underframe.export.drawing.annotations.limits import on_lines
from underframe.export.drawing.annotations.measures import measure_table, named_spans, sight_for
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.assembly.axes import axis_of
from underframe.export.drawing.projection import draw_paths, extent, overall, view_of
from underframe.export.drawing.sheet.frame import LARGE_PAPERS
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.marks import Stroke
from underframe.export.drawing.sheet.panels import Panel, table
from underframe.export.drawing.views.axes import cylinders_of, draw_axes
from underframe.export.drawing.views.hidden_lines import Body, Scene, chained, paths_of, seen
from underframe.export.drawing.views.layout import Content, Figure, scales_for
from underframe.export.drawing.views.room import coordinates
from underframe.export.drawing.views.view import Side, Sight, View
from underframe.model.assembly import Assembly, Placed
from underframe.model.connections.bolted import BoltGroup
from underframe.model.geometry.placement import Array, Placement, Point, Y, Z
from underframe.model.parts.gear import Gear
from underframe.model.parts.part import Bought
from underframe.model.parts.turned import Turned
from underframe.model.result import Result

_FRONT = Sight(Y, Z)
_NAMES = (
    ("From the front", "From the rear"),
    ("From the vehicle's left", "From the vehicle's right"),
    ("From above", "From below"),
)
_SAMPLES = 100  # points of each made part, to see whether the vehicle hides it
_CLEARER = 1.1  # times as many must show from the other side, for that to be drawn
_LEAST_SIZE = 160.0  # on the paper
_SURROUNDINGS = 0.06  # of the assembly's size: how much of the vehicle is shown round it
_NOTICEABLE = 0.03  # of the assembly's size: a body that moves less is not drawn again
_FEW_MEASURES = 12  # more would crowd a view that is drawn small
_REFERENCE = 9.0  # on the paper, each way: a chain line for a plane that is not drawn
_ALONG_THE_GROUND = (0.1, 0.3, 0.5, 0.7, 0.9)
_AIMS = 40
_ALONE = 2.5  # mm of paper round an arrow that should hold no other line


@dataclass(frozen=True)
class _Aspect:
    """One view, before it has a scale."""

    scene: Scene
    vehicle: Mapping[str, Sequence[Sequence[complex]]]
    travel: Mapping[str, Sequence[Sequence[complex]]]
    spans: Sequence[Span]


def mounting_content(result: Result, bodies: Mapping[Placed, list[Body]]) -> Content:
    assembly = result.assembly
    fitted = [body for placed in assembly.fitted for body in bodies[placed]]
    vehicle = {body: placed.name for placed in assembly.placed if placed.context for body in bodies[placed]}
    main, sides = _open_sides(result, bodies)
    sights = [main, *map(main.seen_from, sides)]
    vertices = np.concatenate([body.vertices for body in fitted])
    box = np.array([vertices.min(axis=0), vertices.max(axis=0)])
    size = float(np.ptp(box, axis=0).max())
    spans: dict[int | None, list[Span]] = defaultdict(list)
    for measure, span in named_spans(assembly.measures).items():
        spans[sight_for(measure, sights)].append(span)
    sights = sights if len(sides) in spans else sights[:-1]  # the view from above, only if a measure needs it
    for axis, index in ((0, 1), (1, 0), (2, 0)):
        spans[index].append(overall(fitted, box, axis, decimals=0))
    ends = _ends_of_travel(result, bodies, size)
    points = [box, *(np.array([measure.start, measure.end]) for measure in assembly.measures)]
    points += [
        body.vertices for moved in ends.values() for placed, own in moved.items() if not placed.context for body in own
    ]
    aspects = []
    for index, sight in enumerate(sights):
        scene = Scene(fitted, sight)
        flat = seen(np.concatenate(points), sight)[:, :2]
        window = shapely.box(*flat.min(axis=0) - _SURROUNDINGS * size, *flat.max(axis=0) + _SURROUNDINGS * size)
        travel = {name: _phantom(moved, scene, window) for name, moved in ends.items() if sight.shows(Z)}
        aspects.append(_Aspect(scene, surroundings(vehicle, scene, window), travel, spans[index]))
    notes = ["Drawn at the design position."]
    notes += ["Thin lines are what it is fitted to, which is not supplied."] if vehicle else []
    notes += ["Chain lines with two dots are the ends of travel."] if ends else []
    tables = measure_table("Mounting dimensions", assembly.measures) or _fixing_table(assembly)
    figures = partial(_figures, result, aspects, sides)
    scales = scales_for((size, _LEAST_SIZE), most=2.0)
    few = len(assembly.measures) <= _FEW_MEASURES
    return Content(
        figures=figures,
        size=extent(fitted, _FRONT),
        scales=scales,
        tables=tables,
        notes=notes,
        papers=LARGE_PAPERS,
        may_shrink=few,
    )


def _open_sides(result: Result, bodies: Mapping[Placed, list[Body]]) -> tuple[Sight, list[Side]]:
    """The usual views, but for any that would look through the part of the vehicle that the assembly is fixed to."""
    assembly = result.assembly
    beside: list[Side] = ["left", "right"] if result.shop.projection == "first" else ["right", "left"]
    stated = [placed for placed in assembly.placed if placed.name in assembly.components]
    given = [body for placed in stated if placed.context for body in bodies[placed]]
    made = [body.vertices for placed in stated if not placed.context for body in bodies[placed]]
    if not (given and made):
        return _FRONT, [beside[0], "above"]
    points = np.concatenate([each[np.linspace(0, len(each) - 1, _SAMPLES).astype(int)] for each in made])

    def is_blocked(sight: Sight) -> bool:
        near, far = (Scene(given, each).shows(seen(points, each)).sum() for each in (sight, sight.from_behind))
        return bool(far > _CLEARER * near)

    main = _FRONT.from_behind if is_blocked(_FRONT) else _FRONT
    return main, [
        beside[is_blocked(main.seen_from(beside[0]))],
        "below" if is_blocked(main.seen_from("above")) else "above",
    ]


def _ends_of_travel(
    result: Result, bodies: Mapping[Placed, list[Body]], size: float
) -> dict[str, dict[Placed, list[Body]]]:
    """With every drive at its lowest, and at its highest: the parts that have moved enough to show."""
    if not (result.assembly.linkage and result.assembly.linkage.drives):
        return {}
    sweep = result.sweep
    ends = {}
    totals = sweep.positions.sum(axis=1)
    for index in (int(totals.argmin()), int(totals.argmax())):
        moved = {}
        for placed, own in (each for each in bodies.items() if not isinstance(each[0].part, Bought)):
            there = [body.moved(Placement(sweep.poses[placed.body][index])) for body in own]
            if max(_shift(a, b) for a, b in zip(own, there, strict=True)) > _NOTICEABLE * size:
                moved[placed] = there
        if moved:
            ends[sweep.describe(index)] = moved
    return ends


def _shift(before: Body, after: Body) -> float:
    return float(np.linalg.norm(after.vertices - before.vertices, axis=1).max())


def _within(paths: Sequence[Sequence[complex]], window: shapely.Polygon) -> list[list[complex]]:
    return (
        paths_of(shapely.intersection([shapely.linestrings(coordinates(path)) for path in paths], window))
        if paths
        else []
    )


def surroundings(vehicle: Mapping[Body, str], scene: Scene, window: shapely.Polygon) -> dict[str, list[list[complex]]]:
    """ISO 128: an adjacent part may be hidden by the assembly, but never hides it."""
    if not vehicle:
        return {}
    segments, owners = Scene(list(vehicle), scene.sight).visible
    segments, origins = scene.unhidden(segments)
    names = np.array(list(vehicle.values()))[owners[origins]]
    return {name: _within(chained(segments[names == name]), window) for name in vehicle.values()}


def _phantom(moved: Mapping[Placed, list[Body]], scene: Scene, window: shapely.Polygon) -> list[list[complex]]:
    """The outline of all that has moved, where the assembly at rest does not cover it."""
    shape = shapely.union_all([body.silhouette(scene.sight) for own in moved.values() for body in own])
    rings = [np.array(ring.coords) for ring in shapely.get_rings(shapely.get_parts(shape))]
    if not rings:
        return []
    flat = np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
    behind = min(seen(body.vertices, scene.sight)[:, 2].min() for body in scene.bodies) - 1
    segments: Array = np.concatenate([flat, np.full((len(flat), 2, 1), behind)], axis=2)
    return _within(chained(scene.unhidden(segments)[0]), window)


def _figures(
    result: Result, aspects: Sequence[_Aspect], sides: Sequence[Side], scale: float, room: float
) -> list[Figure]:
    assembly = result.assembly
    joined = {name for connection in assembly.connections for name in connection.parts}
    bystanders = {name for name, each in assembly.components.items() if each.given} - joined  # such as tyres
    shafts = [each for each in assembly.placed if isinstance(each.part, Turned | Gear) and each.name not in bystanders]
    axes = [each.moved(placed.placement) for placed in shafts for each in cylinders_of(placed.part) if not each.hollow]
    ground = [m.start for m in assembly.measures if "ground" in m.title and m.direction == Z and not m.start[2]]
    views = []
    for aspect, name in zip(aspects, ("main", *sides), strict=False):
        view = view_of(aspect.scene, scale)
        for paths in aspect.vehicle.values():
            draw_paths(view, paths, "thin")
        for paths in aspect.travel.values():
            draw_paths(view, paths, "phantom")
        draw_axes(view, axes, within=view.box)
        add_spans(view, [_on_something(view, aspect.scene, span, ground) for span in aspect.spans])
        if any(span.starts[0] in ground for span in aspect.spans):
            left, _, right, _ = view.box
            add_leader(
                view, [Aim(complex(left + (right - left) * share)) for share in _ALONG_THE_GROUND], callout("ground")
            )
        if name == "main":
            for piece, paths in aspect.vehicle.items():
                name_lines(view, paths, piece)
        elif name == sides[0]:
            for position, paths in aspect.travel.items():
                name_lines(view, paths, "End of travel", *position.split(", "))
        towards = np.array(view.sight.towards)
        view.caption(_NAMES[np.abs(towards).argmax()][bool(towards.sum() < 0)])
        views.append(view)
    return [Figure(views[0], dict(zip(sides, views[1:], strict=False)))]


def _fixing_table(assembly: Assembly) -> list[Panel]:
    """For a design that gives no mounting dimensions of its own."""
    rows = []
    for connection in assembly.connections:
        given = [name for name in connection.parts if assembly.components[name].given]
        if given and (axis := axis_of(connection)):
            places = [axis.centre]
            if isinstance(connection, BoltGroup):
                face = next(
                    layer.start
                    for layer in connection.layers[1:]
                    if connection.layers[0].component in given or layer.component in given
                )
                places = [connection.placement.point((x, y, face)) for x, y in connection.places]
            rows += [(connection.name, given[0], *(number(each, 1) for each in place)) for place in places]
    title = "Where it is fixed, in the vehicle's axes: x forward, y left, z up"
    return table(title, ("Joint", "To", "x", "y", "z"), rows)


def _on_something(view: View, scene: Scene, span: Span, ground: Sequence[Point]) -> Span:
    """An end that is on no line is moved to one at its level, or gets a line of its own: the table says what it is."""
    if len(span.starts) > 1:
        return span
    across = 1j * view.sight.flat(span.direction)
    ends = []
    for point in (span.starts[0], span.ends[0]):
        at = view.at(point)
        ends.append([point] if view.on_the_part([at]) else on_lines(scene, point, span.direction))
        if point in ground:
            view.draw(Stroke((complex(view.box[0]), complex(view.box[2])), "thin"))
        elif ends[-1] == [point] and not view.on_the_part([at]):
            view.draw(Stroke((at - _REFERENCE * across, at + _REFERENCE * across), "centre"))
    return replace(span, starts=ends[0], ends=ends[1])


def name_lines(view: View, paths: Sequence[Sequence[complex]], *words: str) -> None:
    if paths:
        lines = shapely.multilinestrings([shapely.linestrings(coordinates(path)) for path in paths])
        points = shapely.line_interpolate_point(lines, np.linspace(0.03, 0.97, _AIMS), normalized=True)
        aims = [Aim(view.paper(complex(*point))) for point in shapely.get_coordinates(points).tolist()]
        others = view.room.drawn.hits(shapely.buffer(shapely.points(coordinates([a.point for a in aims])), _ALONE))
        add_leader(view, [aim for aim, n in zip(aims, others, strict=True) if n == others.min()], callout(*words))
