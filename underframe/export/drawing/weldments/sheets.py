"""The sheet of a weldment: what goes where, each weld, what a jig must hold, and what is machined afterwards."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from underframe.export.drawing.annotations.cuts import call_out_slit, contour_table, faces, inclined_table, opening_of
from underframe.export.drawing.annotations.dimensions import Span, add_spans
from underframe.export.drawing.annotations.faces import Opening, call_out_openings, rectangle_radius
from underframe.export.drawing.annotations.leaders import Aim, add_leader, add_size, round_circle
from underframe.export.drawing.annotations.limits import control_notes, frame_face
from underframe.export.drawing.annotations.measures import measure_span, measure_table, named_spans, sight_for
from underframe.export.drawing.annotations.spline_table import spline_tables
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.projection import (
    bodies_of,
    exact_box,
    extent,
    overall,
    plain_stretches,
    view_of,
)
from underframe.export.drawing.sheet.lettering import number, times
from underframe.export.drawing.sheet.panels import Panel, fits_table, table
from underframe.export.drawing.views.axes import Cylinder, cylinders_of, draw_axes, draw_bores, drilled, rim_shows
from underframe.export.drawing.views.hidden_lines import Body, Scene
from underframe.export.drawing.views.layout import Content, Figure, scales_for
from underframe.export.drawing.views.turned import spline_span
from underframe.export.drawing.views.view import Side, View, breaks_for
from underframe.export.drawing.weldments.bead_arrows import assign_beads
from underframe.export.drawing.weldments.beads import Run, draw_beads, draw_hidden_runs, runs_of
from underframe.export.drawing.weldments.calls import Call, calls_of, flare_notes, weld_table
from underframe.export.drawing.weldments.details import weld_details
from underframe.export.drawing.weldments.locations import (
    AS_DRAWN,
    AS_PROJECTED,
    PartView,
    draw_slant,
    gap_notes,
    location_spans,
)
from underframe.export.drawing.weldments.order import order_notes
from underframe.export.drawing.weldments.symbols import add_weld, assign_welds
from underframe.export.drawing.weldments.used_holes import AFTER_WELDING, HoleSpan, hole_notes, hole_spans, mark_holes
from underframe.export.drawing.weldments.views import scenes_of, sketches_of
from underframe.export.ordering import grade_of
from underframe.model.fabrication import FACING_STOCK, Fabrication, Location, Slant
from underframe.model.geometry.placement import ORIGIN, Array, X, Y, Z, as_point
from underframe.model.parts.milled import Cut, Drilling, Pocket, Slit, Turning
from underframe.model.parts.part import Measure, Part
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment
from underframe.model.result import Result
from underframe.model.workshop.controls import Control, control_at, controls_of
from underframe.model.workshop.records import Foot, Mating
from underframe.model.workshop.states import filled_bores
from underframe.model.workshop.vents import VENT

# Of the main view on the paper.
_LEAST_LENGTH = 85.0
_LEAST_WIDTH = 25.0

_LEAST_THROAT = 0.3  # on the paper, where beads are drawn
_FLAT = 0.1  # mm, of a face that is machined after welding
_LEAST_BROKEN = 150.0  # on the paper
_BESIDE = 25.0  # on the paper, for the dimensions of a view at the side
_SLENDER = 4.0
_SAME = 1e-3


@dataclass(frozen=True)
class _Job:
    """All that does not depend on the scale."""

    weldment: Weldment
    numbers: Mapping[str, int]
    bodies: Sequence[Body]
    box: Array
    scenes: Sequence[Scene]  # the main view first
    sides: Sequence[Side]  # from which the others are seen
    calls: Sequence[Call]
    welds: Sequence[tuple[int, Mapping[complex, list[complex]]]]
    cuts: Mapping[int | None, list[Cut]]  # by the scene that shows them square on
    spans: Mapping[int | None, list[Span]]
    bores: Mapping[int | None, list[Cylinder]]
    sketches: Sequence[View]
    runs: Sequence[Run]
    unseen_runs: Sequence[Run]
    part_views: Sequence[PartView]
    slants: Mapping[int, list[Slant]]
    mating: Mating
    to_holes: Sequence[HoleSpan]
    controls: Sequence[Control]
    details: Sequence[View]


def weldment_content(weldment: Weldment, result: Result, mating: Mating) -> Content:
    numbers = {member.name: result.item(member.part).number for member in weldment.members}
    job = _job(weldment, numbers, mating, first_angle=result.shop.projection == "first")
    width, height = extent(job.bodies, job.scenes[0].sight)
    fits = [(bore.diameter, bore.fit) for bore in _fitted_bores(weldment)]
    fits += [(cut.diameter, cut.fit) for cut in weldment.cuts if isinstance(cut, Drilling)]
    splines = [each for member in weldment.members if isinstance(member.part, Turned) for each in member.part.splines]
    needs = [(max(width, height), _LEAST_LENGTH), (min(width, height), _LEAST_WIDTH)]
    needs += [(max(weld.throat for weld in weldment.welds), _LEAST_THROAT)] if job.runs else []
    return Content(
        partial(_figures, job),
        (min(width, _SLENDER * height), height),
        scales_for(*needs, most=2.0),
        [
            *_members_table(weldment, result),
            *weld_table(weldment, numbers),
            *measure_table("For the jig", _in_the_air(weldment, job.box)),
            *fits_table(fits, mating.fits),
            *spline_tables(splines),
            *_cut_tables(job),
        ],
        list(_notes(job)),
    )


def _notes(job: _Job) -> Iterator[str]:
    weldment = job.weldment
    if bores := dict.fromkeys(f"Ø{number(each.diameter)} {each.fit}" for each in _fitted_bores(weldment)):
        yield (
            f"The members come with stock in their bores. Finish {', '.join(bores)} {AFTER_WELDING}, "
            "and those that are in line in one pass. Ra 1.6, and 0.8 for a bearing."
        )
    yield from control_notes(job.controls)
    if not isinstance(weldment, Fabrication):
        yield _quality_note(weldment)
        return
    if len(weldment.members) > 1:
        yield AS_DRAWN
    if any(abs(np.dot(np.subtract(each.end, each.start), each.seen_along)) > _SAME for each in weldment.slants):
        yield AS_PROJECTED
    yield from dict.fromkeys(hole_notes(weldment, job.mating.patterns, job.numbers))
    yield from dict.fromkeys(gap_notes(job.mating.sizes, job.scenes, job.numbers))
    for name, _ in weldment.facings:
        yield f"Item {job.numbers[name]} has {FACING_STOCK:g} of stock on the face to machine. Allow for it."
    yield from order_notes(weldment, job.numbers)
    yield from flare_notes(weldment)
    for member in weldment.members:
        yield from (f"Item {job.numbers[member.name]}: {note}" for note in member.part.notes if AFTER_WELDING in note)
    yield "Weld only where a bead is drawn: hatched along its run, and black end on. Remove spatter."
    if job.unseen_runs:
        yield "A run that no view shows is dashed."


def _quality_note(weldment: Weldment) -> str:
    if any("ISO 5817" in note for note in weldment.notes):
        return "Use a filler as strong as the parent metal. Remove spatter."
    return "Weld quality ISO 5817 level C, with a filler as strong as the parent metal. Remove spatter."


def _members_table(weldment: Weldment, result: Result) -> list[Panel]:
    counts: Counter[Part] = Counter(member.part for member in weldment.members)
    rows = [
        (
            str(item.number),
            str(counts[item.part]),
            item.part.name,
            item.drawing_number,
            grade_of(item.part),
            item.part.stock,
        )
        for item in sorted(map(result.item, counts), key=lambda item: item.number)
    ]
    return table("Parts for one weldment", ("Item", "Qty", "Part", "Drawing", "Material", "Stock"), rows)


def _cut_tables(job: _Job) -> Iterator[Panel]:
    for index, cuts in job.cuts.items():
        if index is None:
            yield from inclined_table(cuts, job.box[0])
            continue
        sight = job.scenes[index].sight
        corners = [sight.flat(corner) for corner in job.box]
        corner = complex(min(each.real for each in corners), min(each.imag for each in corners))
        for opening in (opening_of(cut, sight, job.box) for cut in cuts if isinstance(cut, Pocket)):
            if not opening.diameter and rectangle_radius(opening.contour) is None:
                yield from contour_table(opening.form.capitalize(), opening.contour, corner)


def _job(weldment: Weldment, numbers: Mapping[str, int], mating: Mating, *, first_angle: bool) -> _Job:
    pieces = bodies_of(weldment)
    box = exact_box(weldment)
    runs = runs_of(weldment.welds)
    scenes, sides = scenes_of(weldment, pieces, runs, first_angle)
    sights = [scene.sight for scene in scenes]
    cuts = defaultdict(list)
    spans = defaultdict(list)
    bores = defaultdict(list)
    for cut in weldment.cuts:
        facing = [index for index, sight in enumerate(sights) if faces(cut, sight)]
        from_behind = [
            index for index, sight in enumerate(sights) if cut.name == VENT and sight.looks_along(cut.heading)
        ]
        cuts[next(iter(facing or from_behind), None)].append(cut)
    named = named_spans(_in_the_air(weldment, box))
    for measure in _stated(weldment):
        spans[sight_for(measure, sights)].append(named.get(measure) or measure_span(measure))
    part_views: list[PartView] = []
    to_holes: list[HoleSpan] = []
    slants = defaultdict(list)
    if isinstance(weldment, Fabrication):
        placed, part_views = location_spans(weldment, mating.sizes, scenes)
        to_holes = hole_spans(weldment, mating.patterns, scenes, box)
        for index, span in placed:
            spans[index].append(span)
        for slant in weldment.slants:
            slants[[sight.looks_along(slant.seen_along) for sight in sights].index(True)].append(slant)
    for span in _spline_lengths(weldment):
        for index in [index for index, sight in enumerate(sights) if sight.shows(span.direction)][:1]:
            spans[index].append(span)
    for axis, direction in enumerate((X, Y, Z)):
        given = (span for each in spans.values() for span in each if abs(np.dot(span.direction, direction)) > 1 - _SAME)
        if all(abs(span.value - np.ptp(box[:, axis])) > _SAME for span in given):
            spans[next(i for i, sight in enumerate(sights) if sight.shows(direction))].append(
                overall(pieces, box, axis)
            )
    for bore in _fitted_bores(weldment):
        along = (index for index, sight in enumerate(sights) if sight.looks_along(bore.direction))
        bores[next(along, None)].append(bore)
    sketches, unseen_runs = sketches_of(weldment, scenes, runs, numbers)
    calls = list(calls_of(weldment))
    return _Job(
        weldment=weldment,
        numbers=numbers,
        bodies=pieces,
        box=box,
        scenes=scenes,
        sides=sides,
        calls=calls,
        welds=list((assign_beads if runs else assign_welds)([call.weld for call in calls], scenes)),
        cuts=cuts,
        spans=spans,
        bores=bores,
        sketches=sketches,
        runs=runs,
        unseen_runs=unseen_runs,
        part_views=part_views,
        slants=slants,
        mating=mating,
        to_holes=to_holes,
        controls=controls_of(weldment, mating),
        details=list(weld_details(weldment, pieces, numbers)),
    )


def _stated(weldment: Weldment) -> list[Measure]:
    return [each for each in weldment.measures if not isinstance(each, Location)]


def _in_the_air(weldment: Weldment, box: Array) -> list[Measure]:
    """The measures that need words: to a point off the part, of nothing, or in no view's plane."""
    ends = {measure: np.array([measure.start, measure.end]) for measure in _stated(weldment)}
    return [
        m
        for m, at in ends.items()
        if m.value < _SAME or np.all(m.direction) or np.abs(np.clip(at, *box) - at).max() > _SAME
    ]


def _turned_bores(weldment: Weldment) -> list[Cylinder]:
    members = (member for member in weldment.members if isinstance(member.part, Turned))
    return [each.moved(member.placement) for member in members for each in cylinders_of(member.part) if each.hollow]


def _fitted_bores(weldment: Weldment) -> list[Cylinder]:
    """Of the members. Welding distorts them, so they are finished after it, unless they hold a member."""
    return [
        bore.moved(member.placement)
        for member in weldment.members
        for bore in cylinders_of(member.part)
        if bore.fit and bore.diameter not in filled_bores(weldment, member)
    ]


def _facings(weldment: Weldment) -> Iterator[Foot]:
    for name, side in weldment.facings if isinstance(weldment, Fabrication) else ():
        member = weldment.member(name)
        level, outwards = (0.0, -1) if side == "back" else (member.part.finished_size, 1)
        yield Foot(name, member.placement.point((0, 0, level)), member.placement.direction((0, 0, outwards)))


def _spline_lengths(weldment: Weldment) -> Iterator[Span]:
    """Which also tell the welder which way round a splined member goes."""
    for member in weldment.members:
        if isinstance(part := member.part, Turned):
            for splined in part.splines:
                radius = (splined.spline.hub_tip if splined.internal else splined.spline.shaft_tip) / 2
                around = ((radius, 0), (-radius, 0), (0, radius), (0, -radius))
                face, full = ([member.placement.point((x, *yz)) for yz in around] for x in spline_span(part, splined))
                yield Span(face, full, member.placement.direction(X), "(<> splined)")


def _figures(job: _Job, scale: float, room: float) -> list[Figure]:
    main = job.scenes[0].sight
    width, height = extent(job.bodies, main)
    used = {0, 1, *job.cuts, *job.spans, *job.bores, *(index for index, _ in job.welds)}
    used |= {each.scene for each in job.to_holes}
    used |= {2} if job.runs else set()  # each may be the only one to show a run
    may_break = width > _SLENDER * height and not any(weld.stitch for weld in job.weldment.welds)
    beside = [scene for scene in job.scenes[1:] if scene.sight.up == main.up]
    room = max(room - sum(extent(job.bodies, each.sight)[0] * scale + _BESIDE for each in beside), _LEAST_BROKEN)
    breaks = breaks_for(plain_stretches(job.bodies, main), width, scale, room) if may_break else ()
    views = {
        index: view_of(scene, scale, breaks if scene.sight.right == main.right else ())
        for index, scene in enumerate(job.scenes)
        if index in used
    }
    for index, view in views.items():
        _annotate(job, index, view)
    neighbours = {side: views[index] for index, side in enumerate(job.sides, 1) if index in views}
    alone = [each.view(scale, job.numbers) for each in job.part_views]
    return [Figure(views[0], neighbours), *map(Figure, [*alone, *job.sketches, *job.details])]


def _annotate(job: _Job, index: int, view: View) -> None:
    weldment = job.weldment
    scene = job.scenes[index]
    cuts = job.cuts.get(index, [])
    holes = [drilled(cut, job.bodies) for cut in weldment.cuts if isinstance(cut, Drilling)]
    # The plain holes of a plate that is seen on edge would only be clutter.
    axes = (c for c in cylinders_of(weldment) if c.fit or not c.hollow or view.sight.looks_along(c.direction))
    draw_axes(view, [*axes, *holes], scene)
    draw_bores(view, [*_turned_bores(weldment), *holes])
    _draw_symmetry(view, job)
    draw_beads(view, scene, job.runs)
    draw_hidden_runs(view, job.unseen_runs if index == 0 else ())
    for slant in job.slants.get(index, []):
        draw_slant(view, slant, scene, weldment.members.index(weldment.member(slant.member)))
    # Holes in a row share one dimension across it.
    every = (span for cut in cuts for span in _locating(view, job, cut))
    locating = {(span.direction, round(float(np.dot(span.ends[0], span.direction)), 3)): span for span in every}
    spans = [*job.spans.get(index, []), *locating.values()]
    for span in (span for span in spans if len(span.starts) == 1):
        for end in (*span.starts, *span.ends):
            view.pinpoint(end)
    to_holes = [each for each in job.to_holes if each.scene == index]
    mark_holes(view, scene, [hole for each in to_holes for hole in each.holes])
    add_spans(view, [*spans, *(each.span for each in to_holes)])
    here = [(call, approaches) for call, (where, approaches) in enumerate(job.welds) if where == index]
    for call, approaches in sorted(here, key=lambda each: len(each[1])):  # those with least choice first
        add_weld(view, job.calls[call], approaches)
    groups = defaultdict(list)
    for bore in job.bores.get(index, []):
        groups[round(bore.diameter, 6), bore.fit, control_at(job.controls, bore.start, bore.diameter)].append(bore)
    for (diameter, fit, control), group in groups.items():
        when = AFTER_WELDING + ", in one pass" * (len(group) > 1)
        shown = [bore for bore in group if rim_shows(bore, scene)] or group
        aims = [aim for bore in shown for aim in round_circle(view, view.sight.flat(bore.start), diameter / 2)]
        add_size(view, "diameter", diameter, f"{times(len(group))}Ø<> {fit}", aims, when, control=control)
    for bore in job.bores.get(None, []) if index == 0 else ():  # no view looks along it
        words = f"Ø{number(bore.diameter)} {bore.fit}"
        control = control_at(job.controls, bore.start, bore.diameter)
        add_leader(
            view, [Aim(view.at(end)) for end in (bore.start, bore.end)], callout(words, AFTER_WELDING, control=control)
        )
    for face in _facings(weldment):
        if index == next((i for i, each in enumerate(job.scenes) if each.sight.shows(face.normal)), None):
            frame_face(view, scene, Control("flatness", _FLAT, face=face), f"face {AFTER_WELDING}, Ra 3.2")
    call_out_openings(view, [_opening(view, job, cut) for cut in cuts if not isinstance(cut, Slit)], AFTER_WELDING)
    for slit in (cut for cut in cuts if isinstance(cut, Slit)):
        call_out_slit(view, slit, job.box, AFTER_WELDING)


def _opening(view: View, job: _Job, cut: Drilling | Pocket | Turning) -> Opening:
    """Also dashes in a vent that is on the far side."""
    opening = opening_of(cut, view.sight, job.box)
    if cut.name != VENT:
        return opening
    if faces(cut, view.sight):
        return replace(opening, form="vent Ø<>")
    view.contour(opening.contour, "hidden")
    view.cross(opening.centre, (opening.diameter or 0) / 2)
    return replace(opening, form="vent Ø<>", more=("on the far side",))


def _draw_symmetry(view: View, job: _Job) -> None:
    """A centre line for each plane of symmetry that is seen on edge."""
    boxes = np.array([[body.vertices.min(axis=0), body.vertices.max(axis=0)] for body in job.bodies])
    middle = job.box.mean(axis=0)
    for axis, normal in enumerate((X, Y, Z)):
        mirrored = boxes.copy()
        mirrored[:, :, axis] = 2 * middle[axis] - boxes[:, ::-1, axis]
        matched = np.abs(boxes[:, None] - mirrored).max(axis=(2, 3)).min(axis=1) < 100 * _SAME
        if view.sight.shows(normal) and matched.all():
            ends = job.box.copy()
            ends[:, axis] = middle[axis]
            view.axis(*(view.sight.flat(end) for end in ends))


def _locating(view: View, job: _Job, cut: Cut) -> Iterator[Span]:
    """From the origin where the jig's dimensions start there too, and otherwise from the overall size."""
    at = cut.start
    if isinstance(cut, Pocket):
        at = view.sight.lifted(opening_of(cut, view.sight, job.box).centre)
    from_origin = any(ORIGIN in (measure.start, measure.end) for measure in _stated(job.weldment))
    for axis, direction in enumerate((X, Y, Z)):
        if view.sight.shows(direction):
            starts = [ORIGIN] if from_origin else overall(job.bodies, job.box, axis).starts
            yield Span(starts, [as_point(at)], direction)
