"""Drillings, pockets and slits as the openings of the face that they are cut from."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from underframe.export.drawing.annotations.faces import Opening, opening_size, rectangle_radius
from underframe.export.drawing.annotations.leaders import Aim, add_leader
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.panels import Panel, table
from underframe.export.drawing.views.turned import major_diameter
from underframe.export.drawing.views.view import Sight, View
from underframe.model.geometry.contour import Contour, Edge, circle
from underframe.model.geometry.edges import as_circle
from underframe.model.geometry.placement import Array, Placement, Point, unit
from underframe.model.parts.milled import Cut, Drilling, Pocket, Slit, Turning
from underframe.model.parts.part import Part
from underframe.model.places.metal import metal_of

_SAME = 1e-6
_TAP_LEAD = 0.6  # diameters: three threads
_THINNEST_WALL = 0.5  # mm
_JUST_PAST = 0.05  # mm
_NEAR_MOUTH = (0.97, 0.9, 0.8)  # shares of a slit's length


def faces(cut: Cut, sight: Sight) -> bool:
    if isinstance(cut, Turning):
        return False
    if isinstance(cut, Slit):
        run = sight.flat(cut.direction)
        return sight.looks_along(cut.heading) and min(abs(run.real), abs(run.imag)) < _SAME
    return sight.looks_along(cut.heading) and np.dot(cut.heading, sight.towards) < 0


def opening_of(cut: Drilling | Pocket | Turning, sight: Sight, box: Array) -> Opening:
    """Depths count from the side of `box` that faces the eye, which is where a tool is touched off."""
    if isinstance(cut, Turning):
        raise TypeError("a turning faces no view, and so is no opening.")
    near, far = sorted((box @ cut.heading).tolist())
    start = float(np.dot(cut.start, cut.heading)) - near
    through = cut.depth is None or start + cut.depth > far - near - _SAME
    depth = "through" if through or cut.depth is None else f"{number(start + cut.depth)} deep"
    if isinstance(cut, Drilling):
        centre = sight.flat(cut.start)
        contour = circle(cut.diameter, centre.real, centre.imag)
        size = f"Ø<> {cut.fit}".strip()
        tap = (f"tap {cut.thread} {'through' if through else 'with a bottoming tap'}",) if cut.thread else ()
        return Opening(contour, f"{size}, {depth}", tap, major_diameter(cut.thread, cut.diameter) if tap else 0.0)
    points = [(sight.flat(cut.face.point((x, y, 0))), bulge) for x, y, bulge in cut.contour.vertices]
    contour = Contour(tuple((point.real, point.imag, bulge) for point, bulge in points))
    floor = (f"floor R{number(cut.floor_radius)}",) if cut.floor_radius else ()
    if as_circle(contour):
        return Opening(contour, f"Ø<>, {depth}", floor or (() if through else ("flat bottom",)))
    free = ("shape as in its table",) if rectangle_radius(contour) is None else ()
    corners = np.array([sight.flat(corner) for corner in box]).view(float).reshape(2, 2)
    beyond = np.subtract(contour.bounds, [*corners.min(axis=0), *corners.max(axis=0)]) * (-1, -1, 1, 1)
    if free and beyond.max() > _SAME:
        return Opening(contour, "contour", (depth, *free, *floor), runs_out=True)
    return Opening(contour, f"pocket {opening_size(contour)}", (depth, *free, *floor))


def opening_in(part: Part, cut: Drilling | Pocket, sight: Sight, box: Array) -> Opening:
    """Where its metal is known: a hole that ends in the air goes through, and a blind one leaves room for its tap."""
    opening = opening_of(cut, sight, box)
    if not (isinstance(cut, Drilling) and cut.depth) or opening.form.endswith("through"):
        return opening
    lead = math.ceil(_TAP_LEAD * cut.diameter)
    beyond = np.add(cut.start, np.outer(cut.depth + np.array([_JUST_PAST, 2 * lead]), cut.heading))
    is_blind, has_room = metal_of(part).contains(beyond)
    if not is_blind and not _is_a_step(part, cut):
        more = (f"tap {cut.thread} through",) if cut.thread else ()
        onward = cut.depth + np.arange(_JUST_PAST, np.linalg.norm(np.ptp(box, axis=0)), _THINNEST_WALL)
        if metal_of(part).contains(np.add(cut.start, np.outer(onward, cut.heading))).any():
            return replace(opening, more=more)  # the drill must stop short of what lies beyond
        return replace(opening, form=f"Ø<> {cut.fit}".strip() + ", through", more=more)
    if cut.thread and has_room:
        return replace(opening, more=(f"tap {cut.thread} to that depth", f"drill {lead} deeper, for the tap's lead"))
    return opening


def _is_a_step(part: Part, hole: Drilling) -> bool:
    """Whether it ends on a shoulder, as a counterbore does."""
    end = Placement.at(np.add(hole.start, np.multiply(hole.heading, (hole.depth or 0) + _JUST_PAST)), hole.heading)
    rim = [(x, y, 0) for x, y in circle(hole.diameter - 2 * _JUST_PAST).points(_JUST_PAST)]
    return bool(metal_of(part).contains(end.apply(rim)).mean() > 0.5)


def step_edges(cut: Cut, sight: Sight, box: Array) -> list[Edge]:
    """Of a step or a slot that runs out of the part: its square walls and their fillets. Of any other cut, none."""
    if not isinstance(cut, Pocket) or as_circle(cut.contour):
        return []
    corners = np.array([sight.flat(corner) for corner in box]).view(float).reshape(2, 2)
    low = corners.min(axis=0)
    high = corners.max(axis=0)
    edges = list[Edge]()
    contour = opening_of(cut, sight, box).contour
    for edge in contour.edges():
        ends = np.array([edge.start, edge.end])
        inside = ends.clip(low, high)
        if (ends.max(axis=0) < low + _SAME).any() or (ends.min(axis=0) > high - _SAME).any():
            continue
        square = np.abs(np.diff(ends, axis=0)).min() < _SAME
        if not (abs(edge.sweep) < math.pi / 2 + _SAME and np.allclose(inside, ends) if edge.bulge else square):
            return []
        edges.append(Edge(tuple(inside[0].tolist()), tuple(inside[1].tolist()), edge.bulge))
    is_open = (contour.bounds[:2] < low - _SAME).any() or (contour.bounds[2:] > high + _SAME).any()
    return edges if is_open else []


def call_out_step(view: View, cut: Pocket, box: Array) -> None:
    """Its walls are located by dimensions. That leaves its depth and its fillets."""
    if edges := step_edges(cut, view.sight, box):
        radii = dict.fromkeys(f"R{number(edge.radius)}" for edge in edges if edge.bulge)
        aims = [Aim(view.paper(complex(*edge.at(0.5)))) for edge in edges if bool(edge.bulge) == bool(radii)]
        depth, *_ = opening_of(cut, view.sight, box).more
        floor = (f"floor R{number(cut.floor_radius)}",) if cut.floor_radius else ()
        ways = [complex(*np.subtract(edge.end, edge.start)) for edge in edges if not edge.bulge]
        kind = "slot" if len(ways) == 2 and (ways[0] / ways[1]).real < -_SAME else "step"
        add_leader(view, aims, callout(f"{', '.join(radii) or kind}, {depth}", *floor))


def call_out_slit(view: View, slit: Slit, box: Array, *more: str) -> None:
    direction = unit(slit.direction)
    length = float(((box - slit.start) @ direction).max())
    walls = [
        slit.start + direction * length * share + unit(slit.normal) * side * slit.width / 2
        for share in _NEAR_MOUTH
        for side in (1, -1)
    ]
    add_leader(view, [Aim(view.at(point)) for point in walls], callout(f"slit {number(slit.width)} wide", *more))


def contour_table(title: str, contour: Contour, corner: complex) -> list[Panel]:
    """A contour as a machine is programmed with it."""
    rows = []
    for index, edge in enumerate(contour.edges(), 1):
        at = complex(*edge.start) - corner
        centre = complex(*edge.centre) - corner if edge.bulge else 0j
        arc = f"R{number(edge.radius, 3)} {'anticlockwise' if edge.bulge > 0 else 'clockwise'}"
        onward = f"{arc} about {number(centre.real, 3)}, {number(centre.imag, 3)}" if edge.bulge else "line"
        rows.append((str(index), number(at.real, 3), number(at.imag, 3), onward))
    return table(f"{title}, from the view's left and bottom", ("Point", "X", "Y", "To the next"), rows)


def inclined_table(cuts: Sequence[Cut], corner: Array, title: str = "Inclined cuts") -> list[Panel]:
    """Cuts that no view shows square on, in the part's axes."""

    def written(vector: Array | Point, decimals: int = 2) -> str:
        return ", ".join(number(float(each), decimals) for each in vector)

    rows = []
    for index, cut in enumerate(cuts, 1):
        if isinstance(cut, Slit):
            size = f"slit {number(cut.width)} wide, across {written(unit(cut.normal), 4)}"
            way = unit(cut.direction)
        elif isinstance(cut, Turning):
            size = "turned: X along its axis, Y the radius"
            way = unit(cut.direction)
        else:
            depth = f"{number(cut.depth)} deep" if cut.depth else "through"
            way = np.array(cut.heading)
            if isinstance(cut, Drilling):
                size = " ".join(
                    filter(None, (f"Ø{number(cut.diameter)}", cut.fit, depth, cut.thread and f"tap {cut.thread}"))
                )
            else:
                size = f"pocket {depth}, its own X along {written(cut.face.direction((1, 0, 0)), 4)}"
                size += f", floor R{number(cut.floor_radius)}" if cut.floor_radius else ""
        rows.append((f"C{index}", size, written(cut.start - corner), written(way, 4)))
    panels = table(f"{title}, from the least X, Y and Z of the part", ("Cut", "Size", "Start", "Direction"), rows)
    for index, cut in enumerate(cuts, 1):
        if isinstance(cut, Pocket | Turning):
            panels += contour_table(f"C{index}", cut.contour if isinstance(cut, Pocket) else cut.section, 0)
    return panels
