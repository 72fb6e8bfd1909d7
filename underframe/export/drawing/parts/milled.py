"""The sheet of a milled part: a view of each face that is cut, and sections through the cuts."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from underframe.export.drawing.annotations.cuts import (
    call_out_slit,
    call_out_step,
    contour_table,
    faces,
    inclined_table,
    opening_in,
    step_edges,
)
from underframe.export.drawing.annotations.dimensions import Span, add_spans
from underframe.export.drawing.annotations.faces import (
    Face,
    Opening,
    arcs_by_radius,
    call_out_openings,
    call_out_radius,
    face_spans,
    position_table,
    rectangle_radius,
)
from underframe.export.drawing.annotations.leaders import Aim, add_leader, add_size, round_circle
from underframe.export.drawing.annotations.limits import control_notes, frame_face, on_lines, shows_ends, with_limits
from underframe.export.drawing.annotations.positions import EXACT_NOTE, frame_positions, mark_datums, positioned
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.parts.sections import ON_PLANE, cut_faces, cutting_plane, section
from underframe.export.drawing.parts.tabulated import is_tabulated, tabulated_contents
from underframe.export.drawing.parts.turned import MACHINED_NOTE
from underframe.export.drawing.projection import bodies_of, draw_paths, exact_box, overall, pictorial, sketch, view_of
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.panels import Panel, fits_table
from underframe.export.drawing.views.axes import draw_axes, drilled
from underframe.export.drawing.views.hidden_lines import Scene
from underframe.export.drawing.views.layout import Content, Figure, scales_for
from underframe.export.drawing.views.view import Side, Sight, View
from underframe.model.geometry.contour import rectangle
from underframe.model.geometry.edges import as_circle
from underframe.model.geometry.placement import Array, Point, Y, Z
from underframe.model.parts.milled import Cut, Drilling, Milled, Pocket, Slit
from underframe.model.places.metal import metal_of
from underframe.model.workshop.controls import Control, control_at, controls_of
from underframe.model.workshop.records import Mating

_PLAN = Sight()
_BACK = Sight((-1.0, 0.0, 0.0), Y)
_LEAST_LENGTH = 55.0  # on the paper
_LEAST_HOLE = 4.0  # on the paper
_MOST_HIDDEN = 40  # lines; more confuse more than they help


@dataclass(frozen=True)
class _Aspect:
    """One view, before it has a scale."""

    scene: Scene
    cuts: Sequence[Cut] = ()
    face: Face | None = None
    plane: float | None = None  # of a section, towards the eye
    letter: str = ""


@dataclass(frozen=True)
class _Job:
    part: Milled
    box: Array
    aspects: Mapping[str, _Aspect]
    mating: Mating
    controls: Sequence[Control]


def milled_contents(part: Milled, mating: Mating) -> list[Content]:
    return tabulated_contents(part, mating) if is_tabulated(part) else [milled_content(part, mating)]


def milled_content(part: Milled, mating: Mating) -> Content:
    box = _box(part)
    (left, bottom, _), (right, top, _) = box.tolist()
    controls = controls_of(part, mating)
    aspects = _aspects(part, box, controls)
    drillings = [cut for cut in part.cuts if isinstance(cut, Drilling)]
    needs = [(float(np.ptp(box, axis=0).max()), _LEAST_LENGTH), *((cut.diameter, _LEAST_HOLE) for cut in drillings)]
    inclined = _inclined(part, aspects)
    fits = fits_table(((cut.diameter, cut.fit) for cut in drillings), mating.fits)
    tables = [*fits, *inclined_table(inclined, box[0])]
    notes = ["Depths are to the full diameter, from the face that is nearest to you in the view.", MACHINED_NOTE]
    if positioned(part.cuts):
        notes.append(EXACT_NOTE)
    notes += control_notes(controls)
    if inclined:
        notes.append("On the main view X runs right, Y up, and Z towards you.")
    return Content(
        partial(_figures, _Job(part, box, aspects, mating, controls)),
        (right - left, top - bottom),
        scales_for(*needs),
        [*tables, *(panel for name, aspect in aspects.items() for panel in _tables(part, name, aspect))],
        notes,
    )


def _box(part: Milled) -> Array:
    """The block's, but for any side of which the cuts leave nothing."""
    left, bottom, right, top = part.outline.bounds
    block = np.array([(left, bottom, 0), (right, top, part.height)])
    if not any(isinstance(cut, Pocket) for cut in part.cuts):
        return block
    solid = exact_box(part)
    return np.where(np.abs(solid - block) > ON_PLANE, np.round(solid, 4), block)


def _inclined(part: Milled, aspects: Mapping[str, _Aspect]) -> list[Cut]:
    return [cut for cut in part.cuts if not any(cut in aspect.cuts for aspect in aspects.values())]


def _aspects(part: Milled, box: Array, controls: Sequence[Control]) -> dict[str, _Aspect]:
    sides: tuple[Side, ...] = ("below", "left", "above", "right")
    sights: dict[str, Sight] = {"main": _PLAN, **{str(side): _PLAN.seen_from(side) for side in sides}, "back": _BACK}
    bodies = bodies_of(part)
    waiting = list(part.cuts)
    aspects = dict[str, _Aspect]()
    for name, sight in sights.items():
        cuts = [cut for cut in waiting if faces(cut, sight)]
        waiting = [cut for cut in waiting if cut not in cuts]
        if cuts or name == "main":
            aspects[name] = _Aspect(Scene(bodies, sight), cuts, _face(part, box, sight, cuts, controls))
    spots = list(_worth_a_section(part, box))
    has_datums = positioned(part.cuts) or any(control.letter for control in controls)
    letters = iter("DE" if has_datums else "AB")  # the datums come first
    for pair in (("below", "above"), ("left", "right")):
        lengthwise = [spot for spot in spots if sights[pair[0]].shows(spot[2])]
        if lengthwise and (free := next((side for side in pair if side not in aspects), None)):
            sight = sights[free]
            depths = [round(float(np.dot(spot[0], sight.towards)), 6) for spot in lengthwise]
            plane = max(depths, key=depths.count)
            cut_open = {spot[1] for spot, depth in zip(lengthwise, depths, strict=True) if depth == plane}
            spots = [spot for spot in spots if spot[1] not in cut_open]
            aspects[free] = _Aspect(section(part, box, sight, plane), plane=plane, letter=next(letters))
    if set(aspects) <= {"main", "back"}:
        aspects["below"] = _Aspect(Scene(bodies, sights["below"]))
    return aspects


def _worth_a_section(part: Milled, box: Array) -> Iterator[tuple[Point, object, Point]]:
    """The centre, kind and direction of each cut that has a floor, a fit or a thread."""
    for sight in (_PLAN, _BACK):
        for cut in (cut for cut in part.cuts if isinstance(cut, Drilling | Pocket) and faces(cut, sight)):
            opening = opening_in(part, cut, sight, box)
            is_through = "through" in (opening.form.split()[-1], *opening.more)
            if not is_through or (isinstance(cut, Drilling) and (cut.fit or cut.thread)):
                yield sight.lifted(opening.centre), (opening.form, opening.more, opening.diameter), cut.heading
    for cut in (cut for cut in part.cuts if isinstance(cut, Drilling) and cut.depth and _PLAN.shows(cut.heading)):
        if metal_of(part).contains(np.add(cut.start, np.multiply(cut.heading, (cut.depth or 0) + ON_PLANE))):
            yield cut.start, (cut.diameter, cut.depth), cut.heading


def _face(part: Milled, box: Array, sight: Sight, cuts: Sequence[Cut], controls: Sequence[Control]) -> Face:
    low, high = (sight.flat(corner) for corner in box)
    middle = (low + high) / 2
    size = high - low
    is_whole = sight == _PLAN and np.allclose(part.outline.bounds, box[:, :2].ravel(), atol=ON_PLANE)
    outline = part.outline if is_whole else rectangle(abs(size.real), abs(size.imag), middle.real, middle.imag)
    steps = [step_edges(cut, sight, box) for cut in cuts]
    shaped = (cut for cut, edges in zip(cuts, steps, strict=True) if not edges)
    openings = [_opening(part, cut, sight, box, controls) for cut in shaped if isinstance(cut, Drilling | Pocket)]
    levels = [(sight.flat(cut.start), axis) for cut in cuts if isinstance(cut, Slit) for axis in (1, 1j)]
    lines = (edge for edges in steps for edge in edges if not edge.bulge)
    levels += [(complex(*edge.at(0.5)), 1 if abs(edge.start[0] - edge.end[0]) < ON_PLANE else 1j) for edge in lines]
    is_disc = bool(as_circle(part.outline)) and sight.looks_along(Z)
    return Face(outline, openings, levels, from_corner=not is_disc, overall=sight == _PLAN and not is_disc)


def _opening(part: Milled, cut: Drilling | Pocket, sight: Sight, box: Array, controls: Sequence[Control]) -> Opening:
    opening = opening_in(part, cut, sight, box)
    control = control_at(controls, cut.start, cut.diameter) if isinstance(cut, Drilling) else None
    roughness = (f"Ra {number(control.roughness)}",) if control and control.roughness else ()
    return replace(opening, more=(*opening.more, *roughness), control=control)


def _from_edges(spans: Sequence[Span], view: View, scene: Scene, box: Array) -> list[Span]:
    """An end on a side of the box starts where the part touches that side, and not on a corner in the air."""

    def moved(points: Sequence[Point], direction: Point) -> Sequence[Point]:
        is_on_a_side = np.abs(box @ direction - np.dot(points[0], direction)).min() < ON_PLANE
        is_drawn = len(view.on_the_part([view.at(point) for point in points])) == len(points)
        return on_lines(scene, points[0], direction) if is_on_a_side and not is_drawn else points

    return [replace(s, starts=moved(s.starts, s.direction), ends=moved(s.ends, s.direction)) for s in spans]


def _tables(part: Milled, name: str, aspect: _Aspect) -> Iterator[Panel]:
    if face := aspect.face:
        corner = complex(*face.outline.bounds[:2])
        yield from position_table(face, "Main view" if name == "main" else f"View from the {name} side")
        shapes = [
            ("Outline", part.outline if name == "main" else face.outline),
            *((e.form.capitalize(), e.contour) for e in face.openings if not e.diameter),
        ]
        for title, contour in (
            shape for shape in shapes if rectangle_radius(shape[1]) is None and not as_circle(shape[1])
        ):
            yield from contour_table(title, contour, corner)


def _figures(job: _Job, scale: float, room: float) -> list[Figure]:
    part = job.part
    box = job.box
    aspects = job.aspects
    views = {name: view_of(aspect.scene, scale) for name, aspect in aspects.items()}
    holes = [drilled(cut, bodies_of(part)) for cut in part.cuts if isinstance(cut, Drilling)]
    for name, aspect in aspects.items():
        view = views[name]
        sight = aspect.scene.sight
        if aspect.plane is None:
            if len(aspect.scene.hidden) <= _MOST_HIDDEN:
                draw_paths(view, aspect.scene.hidden, "hidden")
            draw_axes(view, [hole for hole in holes if not sight.looks_along(hole.direction)])
        else:
            view.hatch(cut_faces(aspect.scene, aspect.plane))
            depths = [np.dot([hole.start, hole.end], sight.towards) - aspect.plane for hole in holes]
            draw_axes(view, [hole for hole, (a, b) in zip(holes, depths, strict=True) if a * b < ON_PLANE**2])
            cutting_plane(views["main"], box, sight, aspect.plane, aspect.letter)
    with_height = next(name for name in aspects if name not in ("main", "back"))
    if positioned(part.cuts):
        mark_datums(views[with_height], box, "A")
        mark_datums(views["main"], box, "BC")
    sizes = list(job.mating.sizes)
    faces_to_frame = [control for control in job.controls if control.face]
    for name, aspect in aspects.items():
        view = views[name]
        scene = aspect.scene
        spans = list(face_spans(view, aspect.face)) if aspect.face else []
        spans = _from_edges(spans, view, scene, box)
        spans += [overall(scene.bodies, box, 2, "<>", 2)] if name == with_height else []
        shown = [size for size in sizes if shows_ends(scene, size.start, size.end, size.direction)]
        sizes = [size for size in sizes if size not in shown]
        add_spans(view, with_limits(spans, shown, scene))
        for control in [each for each in faces_to_frame if each.face and view.sight.shows(each.face.normal)]:
            faces_to_frame.remove(control)
            frame_face(view, scene, control, "bolted face")
        call_out_openings(view, aspect.face.openings if aspect.face else ())
        frame_positions(view, aspect.cuts)
        for slit in (cut for cut in aspect.cuts if isinstance(cut, Slit)):
            call_out_slit(view, slit, box)
        for pocket in (cut for cut in aspect.cuts if isinstance(cut, Pocket)):
            call_out_step(view, pocket, box)
        if name == "main":
            if disc := as_circle(part.outline):
                view.cross(complex(*disc[0]), disc[1])
                add_size(view, "diameter", 2 * disc[1], "Ø<>", round_circle(view, complex(*disc[0]), disc[1]))
            for arcs in arcs_by_radius(part.outline):
                call_out_radius(view, arcs)
            for index, cut in enumerate(_inclined(part, aspects), 1):
                at = drilled(cut, aspect.scene.bodies).start if isinstance(cut, Drilling) else cut.start
                add_leader(view, [Aim(view.at(at))], callout(f"C{index}"))
        elif aspect.letter or name == "back":
            view.caption(f"{aspect.letter}-{aspect.letter}" if aspect.letter else "From behind, turned left to right")
    picture = sketch(Scene(bodies_of(part), pictorial()))
    picture.caption("Not to scale")
    sides: tuple[Side, ...] = ("below", "above", "left", "right")
    figure = Figure(views["main"], {side: views[side] for side in sides if side in views})
    return [figure, *([Figure(views["back"])] if "back" in views else []), Figure(picture)]
