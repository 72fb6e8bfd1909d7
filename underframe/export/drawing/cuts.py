"""Drillings, pockets and slits as the openings of the face that they are cut from."""

from collections.abc import Sequence

import numpy as np

from underframe.export.drawing.faces import Opening, opening_size, rectangle_radius
from underframe.export.drawing.leaders import Aim, add_leader
from underframe.export.drawing.lettering import number
from underframe.export.drawing.panels import Panel, table
from underframe.export.drawing.symbols import callout
from underframe.export.drawing.turned_view import major_diameter
from underframe.export.drawing.view import Sight, View
from underframe.model.contour import Contour, circle
from underframe.model.edges import as_circle
from underframe.model.milled import Cut, Drilling, Pocket, Slit
from underframe.model.placement import Array, Point, as_point, unit

_SAME = 1e-6
_NEAR_MOUTH = (0.97, 0.9, 0.8)  # shares of a slit's length


def heading(cut: Cut) -> Point:
    """The way that the tool points. A slit is seen along it from either side."""
    if isinstance(cut, Drilling):
        return as_point(unit(cut.direction))
    if isinstance(cut, Pocket):
        return cut.face.direction((0, 0, -1))
    return as_point(unit(np.cross(cut.direction, cut.normal)))


def faces(cut: Cut, sight: Sight) -> bool:
    if isinstance(cut, Slit):
        run = sight.flat(cut.direction)
        return sight.looks_along(heading(cut)) and min(abs(run.real), abs(run.imag)) < _SAME
    return sight.looks_along(heading(cut)) and np.dot(heading(cut), sight.towards) < 0


def origin(cut: Cut) -> Point:
    return cut.face.origin if isinstance(cut, Pocket) else cut.start


def opening_of(cut: Drilling | Pocket, sight: Sight, box: Array) -> Opening:
    """Depths count from the side of `box` that faces the eye, which is where a tool is touched off."""
    near, far = sorted((box @ heading(cut)).tolist())
    start = float(np.dot(origin(cut), heading(cut))) - near
    through = cut.depth is None or start + cut.depth > far - near - _SAME
    depth = "through" if through or cut.depth is None else f"{number(start + cut.depth)} deep"
    if isinstance(cut, Drilling):
        centre = sight.flat(cut.start)
        contour, size = circle(cut.diameter, centre.real, centre.imag), f"Ø<> {cut.fit}".strip()
        tap = (f"tap {cut.thread} {'through' if through else 'with a bottoming tap'}",) if cut.thread else ()
        return Opening(contour, f"{size}, {depth}", tap, major_diameter(cut.thread, cut.diameter) if tap else 0.0)
    points = [(sight.flat(cut.face.point((x, y, 0))), bulge) for x, y, bulge in cut.contour.vertices]
    contour = Contour(tuple((point.real, point.imag, bulge) for point, bulge in points))
    if as_circle(contour):
        return Opening(contour, f"Ø<>, {depth}", ("flat bottom",))
    free = ("shape as in its table",) if rectangle_radius(contour) is None else ()
    return Opening(contour, f"pocket {opening_size(contour)}", (depth, *free))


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
        at, centre = complex(*edge.start) - corner, complex(*edge.centre) - corner if edge.bulge else 0j
        arc = f"R{number(edge.radius, 3)} {'anticlockwise' if edge.bulge > 0 else 'clockwise'}"
        onward = f"{arc} about {number(centre.real, 3)}, {number(centre.imag, 3)}" if edge.bulge else "line"
        rows.append((str(index), number(at.real, 3), number(at.imag, 3), onward))
    return table(f"{title}, from the view's left and bottom", ("Point", "X", "Y", "To the next"), rows)


def inclined_table(cuts: Sequence[Cut], corner: Array) -> list[Panel]:
    """Cuts that no view shows square on, in the part's axes."""

    def written(vector: Array | Point, decimals: int = 2) -> str:
        return ", ".join(number(float(each), decimals) for each in vector)

    rows = []
    for index, cut in enumerate(cuts, 1):
        if isinstance(cut, Slit):
            size, way = f"slit {number(cut.width)} wide, across {written(unit(cut.normal), 4)}", unit(cut.direction)
        else:
            depth, way = f"{number(cut.depth)} deep" if cut.depth else "through", np.array(heading(cut))
            if isinstance(cut, Drilling):
                size = " ".join(
                    filter(None, (f"Ø{number(cut.diameter)}", cut.fit, depth, cut.thread and f"tap {cut.thread}"))
                )
            else:
                size = f"pocket {depth}, its own X along {written(cut.face.direction((1, 0, 0)), 4)}"
        rows.append((f"C{index}", size, written(origin(cut) - corner), written(way, 4)))
    panels = table("Inclined cuts, from the least X, Y and Z of the part", ("Cut", "Size", "Start", "Direction"), rows)
    pockets = ((index, cut) for index, cut in enumerate(cuts, 1) if isinstance(cut, Pocket))
    return panels + [panel for index, cut in pockets for panel in contour_table(f"C{index}", cut.contour, 0)]
