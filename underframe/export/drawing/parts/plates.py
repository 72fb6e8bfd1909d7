"""The sheet of a laser-cut plate: its flat pattern, and for a bent one its formed views and bend table."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import shapely

from underframe.export.drawing.annotations.details import LEGIBLE, detail_of, letters, name_detail
from underframe.export.drawing.annotations.dimensions import add_spans
from underframe.export.drawing.annotations.faces import (
    Face,
    Opening,
    arcs_by_radius,
    call_out_openings,
    call_out_radius,
    face_spans,
    opening_size,
    position_table,
    rectangle_radius,
    seats,
)
from underframe.export.drawing.annotations.leaders import add_leader, add_size, facing, round_circle
from underframe.export.drawing.annotations.limits import control_notes
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.parts.bends import bend_levels, bend_table, draw_bends, formed_figures, label_bends
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.panels import fits_table
from underframe.export.drawing.views.layout import Content, Figure, scales_for
from underframe.export.drawing.views.view import View, breaks_for, gaps_between
from underframe.model.geometry.contour import Contour
from underframe.model.geometry.edges import anticlockwise, as_circle
from underframe.model.parts.plate import Hole, Plate
from underframe.model.places.surfaces import round_holes
from underframe.model.workshop.controls import Control, control_at, controls_of
from underframe.model.workshop.records import Mating
from underframe.standards.bolts import thread

_LEAST_LENGTH = 60.0  # on the paper
_LEAST_WIDTH = 18.0  # on the paper
_LEAST_OPENING = 2.5  # on the paper

# For the leader that gives the thickness.
_EDGES_TRIED = 6
_FROM_CORNER = 12.0

_SLENDER = 4.0  # a plate that is this much longer than wide may be broken


def plate_content(plate: Plate, cutting_file: str, mating: Mating) -> Content:
    left, bottom, right, top = plate.outline.bounds
    width = right - left
    height = top - bottom
    controls = controls_of(plate, mating)
    face = _face(plate, mating, controls)
    needs = [(max(width, height), _LEAST_LENGTH), (min(width, height), _LEAST_WIDTH)]
    needs += [(min(c - a, d - b), _LEAST_OPENING) for a, b, c, d in (each.bounds for each in plate.inner_contours)]
    notes = [f"Cut from {cutting_file}, which gives every size that is not here."]
    for cut, size, fit in sorted({(hole.as_cut.diameter, hole.diameter, hole.fit) for hole in plate.holes if hole.fit}):
        when = " after bending" if plate.bends else ""
        notes.append(f"That file has Ø{number(size)} {fit} as cut, at Ø{number(cut)}. Drill it out and ream it{when}.")
    if any(hole.thread for hole in plate.holes):
        notes.append("Run the tap drill through each hole that is to be tapped, to clear the cut's taper.")
    if plate.edge_radius:
        notes.append(f"Round the outer edge of one face to R{plate.edge_radius:g}, all round.")
    if plate.bends:
        notes.append("Legs are measured to the outside corner; past 90°, to the crown of the bend.")
        notes += ["Position tolerances hold on the formed part."] if controls else []
    return Content(
        partial(_figures, plate, face, mating),
        (min(width, _SLENDER * height), height),
        scales_for(*needs, most=2.0),
        [
            *bend_table(plate),
            *fits_table(((h.diameter, h.fit) for h in plate.holes), mating.fits),
            *position_table(face, "Holes"),
        ],
        [*notes, *control_notes(controls), "Remove dross and burrs."],
    )


def _face(plate: Plate, mating: Mating, controls: Sequence[Control]) -> Face:
    holes = [
        replace(_hole(hole, mating), control=control_at(controls, mouth.origin, hole.diameter))
        for hole, (_, mouth) in zip(plate.holes, round_holes(plate), strict=True)
    ]
    return Face(
        plate.outline,
        [*holes, *map(_cutout, plate.cutouts)],
        bend_levels(plate),
        overall=not as_circle(plate.outline),
        steps=not plate.bends,
    )


def _hole(hole: Hole, mating: Mating) -> Opening:
    if not hole.thread:
        return Opening(hole.contour, f"Ø<> {hole.fit}".strip() + mating.on_diameter(hole.diameter))
    tapped = thread(hole.thread)
    return Opening(hole.contour, f"Ø<>, tap {tapped.designation}-6H through", thread=tapped.diameter)


def _cutout(contour: Contour) -> Opening:
    if as_circle(contour):
        return Opening(contour, "Ø<>")
    if rectangle_radius(contour) is None:
        return Opening(contour, f"opening {opening_size(contour)}", ("shape as in the cutting file",))
    return Opening(contour, f"slot {opening_size(contour)}")


def _draw(view: View, plate: Plate) -> None:
    for contour in (plate.outline, *plate.inner_contours):
        view.contour(contour)
    view.close_breaks()
    view.occupy(plate.outline.polygon())


def _breaks(plate: Plate, scale: float, room: float) -> tuple[tuple[float, float], ...]:
    left, bottom, right, top = plate.outline.bounds
    if right - left < _SLENDER * (top - bottom):
        return ()
    features = [(x, x) for x, _, _ in plate.outline.vertices]
    curves = [shapely.LineString([*edge.points(), edge.end]) for edge in plate.outline.edges() if edge.bulge]
    curves += [shapely.LineString([bend.start, bend.end]).buffer(plate.allowance(bend)) for bend in plate.bends]
    features += [each.bounds[::2] for each in (*curves, *plate.inner_contours)]
    features += [(edge.centre[0], edge.centre[0]) for edge in seats(plate.outline)]
    return breaks_for(gaps_between(features), right - left, scale, room)


def _figures(plate: Plate, face: Face, mating: Mating, scale: float, room: float) -> list[Figure]:
    view = View(scale, breaks=_breaks(plate, scale, room))
    _draw(view, plate)
    draw_bends(view, plate)
    add_spans(view, list(face_spans(view, face)))
    call_out_openings(view, face.openings)
    label_bends(view, plate)
    details = []
    names = letters()
    if disc := as_circle(plate.outline):
        add_size(
            view,
            "diameter",
            2 * disc[1],
            "Ø<>" + mating.on_diameter(2 * disc[1]),
            round_circle(view, complex(*disc[0]), disc[1]),
        )
    for arcs in arcs_by_radius(plate.outline):
        if arcs[0].radius * max(scale, 1) < 2 * LEGIBLE and (letter := next(names, "")):
            detail = detail_of(view, letter, complex(*arcs[0].at(0.5)), arcs[0].radius)
            _draw(detail, plate)
            call_out_radius(detail, arcs)
            name_detail(detail, letter)
            details.append(Figure(detail))
        else:
            call_out_radius(view, arcs)
    if plate.bends:
        view.caption("Flat pattern")
        return [Figure(view), *formed_figures(plate, scale), *details]
    _thickness(view, plate)
    return [Figure(view), *details]


def _thickness(view: View, plate: Plate) -> None:
    """Said on a leader, which spares a second view."""
    edges = sorted(anticlockwise(plate.outline).edges(), key=lambda edge: -round(edge.length, 6))[:_EDGES_TRIED]
    aims = []
    for edge in edges:
        near_end = min(_FROM_CORNER / view.scale / edge.length, 0.5)
        for share in (0.5, 0.3, 0.7, near_end, 1 - near_end):
            point, onward = (complex(*edge.at(share + step)) for step in (0, 0.001))
            if view.keeps(point):
                aims.append(facing(view.paper(point), -1j * (onward - point)))
    add_leader(view, aims, callout(f"{number(plate.thickness)} thick"))
