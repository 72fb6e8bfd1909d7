"""The sheets of a part that is turned and then milled from several sides, with too many features to dimension.

Holes and contours are labelled on the views, and located in tables, in the part's own axes.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from underframe.export.drawing.annotations.cuts import faces, opening_of
from underframe.export.drawing.annotations.dimensions import Span, add_spans
from underframe.export.drawing.annotations.faces import call_out_openings
from underframe.export.drawing.annotations.leaders import Aim, add_leader
from underframe.export.drawing.annotations.limits import control_notes, with_limits
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.parts.sections import cut_faces, cutting_plane, section
from underframe.export.drawing.parts.turned import MACHINED_NOTE
from underframe.export.drawing.projection import bodies_of, exact_box, overall, sketch, view_of
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.panels import Panel, fits_table, table
from underframe.export.drawing.views.axes import Cylinder, draw_axes, drilled
from underframe.export.drawing.views.hidden_lines import Scene
from underframe.export.drawing.views.layout import Content, Figure, scales_for
from underframe.export.drawing.views.view import Side, Sight, View
from underframe.model.geometry.contour import Contour, Edge
from underframe.model.geometry.placement import ORIGIN, Array, Placement, Point, Y, Z, as_point, square_to, unit
from underframe.model.parts.milled import Drilling, Milled, Pocket, Turning
from underframe.model.workshop.controls import Control, control_at, controls_of
from underframe.model.workshop.records import Mating

_MAIN = Sight()
_SIDES: tuple[Side, ...] = ("left", "right", "below", "above")
_SIGHTS: dict[str, Sight] = {"main": _MAIN, "back": Sight((-1.0, 0.0, 0.0), Y)}
_SIGHTS |= {side: _MAIN.seen_from(side) for side in _SIDES}
_AXES = "XYZ"
_ORIGIN_NOTE = "X, Y, Z start on the turned axis, at the back face. On the main view X is right, Y up, Z towards you."
_LEAST_LENGTH = 80.0  # on the paper
_PICTURE = 70.0  # on the paper
_SAME = 1e-3
_ON_EDGE = 0.05
_AIMS = (0.5, 0.25, 0.75)  # shares of an edge
_CORNERS = ((-0.8, 0.4, 1.0), (0.8, -0.4, -1.0))


@dataclass(frozen=True)
class _Job:
    part: Milled
    box: Array
    scenes: Mapping[str, Scene]
    holes: Sequence[Sequence[tuple[Drilling, Cylinder]]]  # equal ones together
    pockets: Sequence[Pocket]
    mating: Mating
    controls: Sequence[Control]


def is_tabulated(part: Milled) -> bool:
    """Turned about its z axis, and cut only square to its axes."""
    turned = [cut for cut in part.cuts if isinstance(cut, Turning)]
    milled = [cut for cut in part.cuts if isinstance(cut, Drilling | Pocket) and _seen_on(cut)]
    about_z = all(cut.start == ORIGIN and cut.direction == Z for cut in turned)
    return bool(turned) and about_z and len(turned) + len(milled) == len(part.cuts)


def _seen_on(cut: Drilling | Pocket) -> str:
    return next((name for name, sight in _SIGHTS.items() if faces(cut, sight)), "")


def tabulated_contents(part: Milled, mating: Mating) -> list[Content]:
    bodies = bodies_of(part)
    box = exact_box(part)
    groups = defaultdict(list)
    for cut in (cut for cut in part.cuts if isinstance(cut, Drilling)):
        groups[_purpose(cut), cut.diameter, cut.fit, cut.thread, cut.direction].append((cut, drilled(cut, bodies)))
    pockets = [cut for cut in part.cuts if isinstance(cut, Pocket)]
    wanted = {"main", "back", "left", *(_seen_on(cut) for cut in part.cuts if isinstance(cut, Drilling | Pocket))}
    scenes = {name: Scene(bodies, sight) for name, sight in _SIGHTS.items() if name in wanted}
    job = _Job(
        part, box, scenes, list(groups.values()), pockets=pockets, mating=mating, controls=controls_of(part, mating)
    )
    width, height, _ = np.ptp(box, axis=0).tolist()
    content = partial(Content, size=(width, height), scales=scales_for((max(width, height), _LEAST_LENGTH), most=2.0))
    fits = fits_table(((each[0][0].diameter, each[0][0].fit) for each in job.holes), mating.fits)
    cut_open = section(part, box, _SIGHTS["right"], 0.0)
    pictures = [
        Scene(bodies, Sight(as_point(np.cross(up, unit(eye))), as_point(up)))
        for eye in _CORNERS
        for up in [square_to(eye, Y)]
    ]
    first = [_ORIGIN_NOTE, "The outline, the pockets and the turned profiles are in tables.", MACHINED_NOTE]
    first += control_notes(job.controls)
    second = [_ORIGIN_NOTE, "Each contour is a cutter's boundary, and may run through the air. All are within 0.1."]
    if not pockets:
        tables = [*_hole_table(job), *fits, *_contour_tables(job)]
        return [content(partial(_bored, job, cut_open, pictures[:1]), tables=tables, notes=[*first, *second])]
    return [
        content(
            partial(_bored, job, cut_open, pictures), tables=[*_hole_table(job), *fits], notes=first, may_shrink=False
        ),
        content(partial(_contoured, job), tables=list(_contour_tables(job)), notes=second, may_shrink=False),
    ]


def _purpose(cut: Drilling | Pocket | Turning) -> str:
    return cut.name.rstrip("_0123456789").replace("_", " ")


def _along(cut: Drilling | Pocket) -> int:
    return int(np.abs(cut.heading).argmax())


def _size(cut: Drilling) -> str:
    return f"Ø<> {cut.fit or (f'tap {cut.thread}' if cut.thread else '')}".strip()


def _end(cut: Drilling) -> str:
    bottom = cut.start + unit(cut.direction) * (cut.depth or 0)
    return f"to {_AXES[_along(cut)]} {number(bottom[_along(cut)])}" if cut.depth else "through"


def _hole_table(job: _Job) -> list[Panel]:
    rows = [
        (
            str(index),
            _purpose(cut),
            _size(cut).replace("<>", number(cut.diameter)),
            *(number(value) for value in hole.start),
            f"{'+' if cut.heading[_along(cut)] > 0 else '−'}{_AXES[_along(cut)]}, {_end(cut)}",
        )
        for index, group in enumerate(job.holes, 1)
        for cut, hole in group
    ]
    return table("Holes, each from where it enters the metal", ("Hole", "For", "Size", *_AXES, "Along"), rows)


def _contour_table(
    title: str, contour: Contour, at: Placement, axes: Sequence[int], names: Sequence[str]
) -> list[Panel]:
    def flat(point: Sequence[float]) -> list[str]:
        return [number(value, 3) for value in at.apply((*point, 0))[list(axes)]]

    sense = np.linalg.det(at.matrix[list(axes), :2])
    rows = [
        (str(index), *flat(edge.start), *_arc(edge, sense), *(flat(edge.centre) if edge.bulge else ("", "")))
        for index, edge in enumerate(contour.edges(), 1)
    ]
    return table(title, ("", *names, "R to next", *(f"about {name}" for name in names)), rows)


def _arc(edge: Edge, sense: float) -> list[str]:
    return [("+" if edge.bulge * sense > 0 else "−") + number(edge.radius) if edge.bulge else ""]


def _contour_tables(job: _Job) -> Iterator[Panel]:
    title = "Outline. An arc to the next point turns from the first axis towards the second if its R is +"
    yield from _contour_table(title, job.part.outline, Placement(), (0, 1), "XY")
    for index, cut in enumerate(job.pockets, 1):
        axis = _along(cut)
        across = [each for each in range(3) if each != axis]
        mouth, floor = (number(cut.face.point((0, 0, -depth))[axis]) for depth in (0, cut.depth))
        corner = f", floor R{number(cut.floor_radius)}" if cut.floor_radius else ""
        title = f"P{index}, {cut.name or 'pocket'}: from {_AXES[axis]} {mouth} to {floor}{corner}"
        yield from _contour_table(title, cut.contour, cut.face, across, [_AXES[each] for each in across])
    for turning in (cut for cut in job.part.cuts if isinstance(cut, Turning)):
        yield from _contour_table(f"Turned: {turning.name}", turning.section, Placement(), (0, 1), ("Z", "radius"))


def _views(job: _Job, names: Sequence[str], scale: float) -> dict[str, View]:
    views = {name: view_of(job.scenes[name], scale) for name in names}
    for view in views.values():
        if view.sight.looks_along(Z):
            view.cross(0j, *(np.abs(job.box[:, :2]).min(axis=0)))
        else:
            view.axis(*(view.sight.flat((0, 0, z)) for z in job.box[:, 2]))
    return views


def _figures(views: Mapping[str, View]) -> list[Figure]:
    views["back"].caption("From behind, turned left to right")
    return [Figure(views["main"], {side: views[side] for side in _SIDES if side in views}), Figure(views["back"])]


def _bored(job: _Job, cut_open: Scene, pictures: Sequence[Scene], scale: float, room: float) -> list[Figure]:
    names = dict.fromkeys(["main", "back", "left", *(_seen_on(group[0][0]) for group in job.holes)])
    views = _views(job, list(names), scale)
    bodies = job.scenes["main"].bodies
    inside = view_of(cut_open, scale)
    inside.hatch(cut_faces(cut_open, 0.0))
    inside.axis(*(inside.sight.flat((0, 0, z)) for z in job.box[:, 2]))
    cutting_plane(views["main"], job.box, cut_open.sight, 0.0, "D")
    sizes = [size for size in job.mating.sizes if inside.sight.shows(size.direction)]
    spans = [*_turned_spans(job), overall(cut_open.bodies, job.box, 2, "<>", 2)]
    add_spans(inside, with_limits(spans, sizes, cut_open))
    inside.caption("D-D")
    add_spans(views["main"], [overall(bodies, job.box, axis) for axis in (0, 1)])
    for name, view in views.items():
        own = [(index, group) for index, group in enumerate(job.holes, 1) if _seen_on(group[0][0]) == name]
        draw_axes(view, [hole for _, group in own for _, hole in group])
    for name, view in views.items():
        openings = [
            replace(
                opening_of(cut, view.sight, job.box),
                form=_size(cut),
                more=(f"hole {index}, {_end(cut)}",),
                control=control_at(job.controls, cut.start, cut.diameter),
            )
            for index, group in enumerate(job.holes, 1)
            for cut, _ in group
            if _seen_on(cut) == name
        ]
        call_out_openings(view, openings)
    sketches = [sketch(scene, _PICTURE) for scene in pictures]
    for each in sketches:
        each.caption("Not to scale")
    if "right" in views:
        return [*_figures(views), Figure(inside), *map(Figure, sketches)]
    return [*_figures({**views, "right": inside}), *map(Figure, sketches)]


def _turned_spans(job: _Job) -> Iterator[Span]:
    """Each wall and each face that a turning leaves. They are taken on the lower half of the section."""
    reach = float(np.abs(job.box[:, :2]).min())
    levels = dict[float, Point]()
    bores = [cut.diameter / 2 for group in job.holes for cut, _ in group if not any(cut.start[:2])]
    for turning in (cut for cut in job.part.cuts if isinstance(cut, Turning)):
        for edge in (edge for edge in turning.section.edges() if not edge.bulge):
            z, radius = edge.start
            other, far = edge.end
            if abs(radius - far) < _SAME and min(bores, default=0) < radius <= reach + 1:
                middle = float(np.clip([z, other], *job.box[:, 2]).mean())
                yield Span([(0, -radius, middle)], [(0, radius, middle)], Y, "Ø<>")
            elif abs(z - other) < _SAME and job.box[0, 2] < z < job.box[1, 2]:
                levels[round(z, 3)] = (0, -min(max(radius, far), min(radius, far) + reach / 4), z)
    for cut, hole in (each for group in job.holes for each in group):
        if cut.depth and not any(cut.start[:2]):
            levels[round(hole.end[2], 3)] = as_point(np.subtract(hole.end, np.multiply(Y, cut.diameter / 2)))
    back = overall(job.scenes["main"].bodies, job.box, 2).starts
    yield from (Span([(0, min(y for _, y, _ in back), 0)], [point], Z) for point in levels.values())


def _contoured(job: _Job, scale: float, room: float) -> list[Figure]:
    views = _views(job, list(job.scenes), scale)
    for index, cut in enumerate(job.pockets, 1):
        view = views[_seen_on(cut)]
        scene = job.scenes[_seen_on(cut)]
        add_leader(view, [Aim(view.at(point)) for point in _in_the_metal(cut, scene)], callout(f"P{index}"))
    return _figures(views)


def _in_the_metal(cut: Pocket, scene: Scene) -> list[Point]:
    """Points of its contour that lie on lines of the view, if any do."""
    import shapely

    points = [cut.face.point((*edge.at(share), 0)) for share in _AIMS for edge in cut.contour.edges()]
    lines = shapely.multilinestrings(scene.visible[0][..., :2])
    flat = [scene.sight.flat(point) for point in points]
    off = shapely.distance(shapely.points([(each.real, each.imag) for each in flat]), lines)
    return [point for point, distance in zip(points, off, strict=True) if distance <= max(off.min(), _ON_EDGE)]
