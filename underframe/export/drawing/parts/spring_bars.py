"""The sheet of a U-shaped anti-roll bar: its plan, its eyes, its bends, and how it is forged and hardened."""

from functools import partial

import numpy as np

from underframe.export.drawing.annotations.dimensions import Span, add_spans
from underframe.export.drawing.annotations.leaders import add_size, round_circle
from underframe.export.drawing.parts.tube_sections import section_view
from underframe.export.drawing.parts.tubes import bend_table, draw_centre_line, name_bends
from underframe.export.drawing.projection import bodies_of, extent, view_of
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.panels import Panel, table
from underframe.export.drawing.views.axes import Cylinder, draw_axes, draw_bores
from underframe.export.drawing.views.hidden_lines import Scene
from underframe.export.drawing.views.layout import Content, Figure, scales_for
from underframe.export.drawing.views.view import Sight, View
from underframe.model.geometry.placement import X, Y, as_point
from underframe.model.parts.spring_bar import EYE_FIT, NECK_FILLET, SpringBar
from underframe.standards.fits import limits

_LEAST_DEPTH = 5.0  # on the paper
_OUT_OF_PLANE = 1.0  # mm between the eyes. More would preload the links


def spring_bar_content(bar: SpringBar) -> Content:
    bodies = bodies_of(bar)
    plan = Sight((0, -1, 0), as_point(np.sign(bar.path[0][0]) * np.negative(X)))
    scenes = (Scene(bodies, plan), Scene(bodies, plan.seen_from("right")))
    return Content(
        partial(_figures, bar, scenes),
        extent(bodies, plan),
        scales_for((bar.diameter, _LEAST_DEPTH), most=1.0),
        [
            *bend_table(bar, "Bends, from the centre of an eye", end="Other eye", is_clocked=False),
            *_lengths(bar),
            *_heat_treatment(bar),
        ],
        _notes(bar),
    )


def _lengths(bar: SpringBar) -> list[Panel]:
    rows = [
        ("Developed length, between the eyes' centres", number(bar.developed_length, 1)),
        ("Blank, with the eyes' volume; add your loss in forging", number(np.ceil(bar.cut_length))),
    ]
    return table("Lengths on the centre line", (), rows)


def _heat_treatment(bar: SpringBar) -> list[Panel]:
    steel = bar.material
    rows = [
        ("Wall" if bar.bore else "Diameter", f"{number(bar.ruling_size)} mm"),
        ("Tensile strength, at least", f"{number(steel.tensile_strength(bar.ruling_size))} MPa"),
        ("Yield strength, at least", f"{number(steel.yield_strength(bar.ruling_size))} MPa"),
    ]
    return table("After heat treatment" if steel.treatment else "After forging", (), rows)


def _notes(bar: SpringBar) -> list[str]:
    eyes = "Forge each eye on the bar's end"
    if bar.bore:
        eyes = "Upset each end of the tube until it is shut, and forge its eye. Vent the tube whenever it is hot"
    order = "Heat-treat the whole bar after that" if bar.material.treatment else "Let it cool in still air"
    return [
        f"{eyes}. Blend it into its arm with R{number(np.ceil(NECK_FILLET * bar.diameter))} or more.",
        f"Bend hot. {order}, and bore the eyes last.",
        f"The axes of both eyes and of the middle lie in one plane within {number(_OUT_OF_PLANE)}.",
        *(["Shot-peen all over after the heat treatment, and then paint."] if bar.is_peened else []),
        "Never weld, drill or stamp the bar between its eyes.",
    ]


def _figures(bar: SpringBar, scenes: tuple[Scene, Scene], scale: float, room: float) -> list[Figure]:
    plan, side = (view_of(scene, scale) for scene in scenes)
    bores = [Cylinder(at.origin, at.point((0, 0, bar.eye.width)), diameter=bar.eye.bore) for at in bar.eye_placements]
    draw_centre_line(plan, bar)
    draw_bores(plan, bores)
    for view in (plan, side):
        draw_axes(view, bores)
    _dimension_plan(plan, bar)
    name_bends(plan, bar)
    _dimension_eye(side, bar)
    return [Figure(plan, {"right": side}), Figure(section_view(bar, with_top_line=False))]


def _dimension_plan(view: View, bar: SpringBar) -> None:
    left_eye, left_corner, right_corner, right_eye = bar.path
    x, y, _ = left_eye
    tip = x + np.sign(x) * bar.eye.diameter / 2
    spans = [
        Span([left_eye], [right_eye], Y, side=-1j, decimals=1),
        Span([left_corner], [right_corner], Y, side=1j, decimals=1),
        Span([left_corner], [left_eye], X, side=-1, decimals=1),
        Span([(tip, y - bar.eye.width / 2, 0)], [(tip, y + bar.eye.width / 2, 0)], Y, "2× <>", side=-1j),
    ]
    add_spans(view, spans)


def _dimension_eye(view: View, bar: SpringBar) -> None:
    centre = view.sight.flat(bar.path[0])
    eye = bar.eye
    fit = f"2× Ø<> {EYE_FIT} (+{number(limits(eye.bore, EYE_FIT).upper, 3)}/0)"
    add_size(view, "diameter", eye.bore, fit, round_circle(view, centre, eye.bore / 2))
    add_size(view, "diameter", eye.diameter, "2× Ø<>", round_circle(view, centre, eye.diameter / 2))
