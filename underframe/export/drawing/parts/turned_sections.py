"""Removed sections across a turned part, where it is not round: at keyways and at rectangular steps."""

import math
from collections.abc import Iterable, Iterator
from string import ascii_uppercase

from underframe.export.drawing.annotations.dimensions import Span, add_spans
from underframe.export.drawing.sheet.lettering import NORMAL, number
from underframe.export.drawing.sheet.marks import Stroke, arrow, centred
from underframe.export.drawing.sheet.panels import Panel, table
from underframe.export.drawing.views.view import Sight, View
from underframe.model.geometry.contour import Contour, circle, rectangle
from underframe.model.geometry.placement import Y, Z
from underframe.model.parts.sculpted import Flanged
from underframe.model.parts.turned import Keyway, Step, Turned, stations
from underframe.standards.fits import limits
from underframe.standards.keys import DEPTH_TOLERANCE, floor_radius

_TOWARDS_THE_END = Sight(Z, Y)  # the eye looks along +x
_CLEAR = 1.5  # from the outline to a cutting plane's ends
_STROKE = 5.0  # their length
_STEM = 7.0  # their arrows' length
_ALONG_A_BLOCK = 0.6  # off its middle, where its diagonals cross


def _planes(part: Turned, taken: int) -> Iterator[tuple[str, float, Keyway | Step]]:
    """Lettered after the `taken` datums."""
    places: list[tuple[float, Keyway | Step]] = [(each.middle, each) for each in part.keyways]
    places += [(x + _ALONG_A_BLOCK * step.length, step) for x, step in stations(part.outside) if step.thickness]
    for letter, (x, feature) in zip(ascii_uppercase[taken:], sorted(places, key=lambda each: each[0]), strict=False):
        yield letter, x, feature


def mark_sections(view: View, part: Turned, taken: int) -> None:
    for letter, x, _ in _planes(part, taken):
        for side in (1j, -1j):
            foot = view.paper(x + side * part.diameter / 2) + side * _CLEAR
            tip = foot + side * (_STROKE - 1)
            tail = foot + side * (_STROKE - 1) - _STEM
            view.draw(Stroke((foot, foot + side * _STROKE), "frame"), Stroke((tail, tip)), arrow(tip, 1))
            view.draw(centred(letter, foot + side * (_STROKE + NORMAL), NORMAL))


def cross_sections(part: Turned, scale: float, taken: int) -> Iterator[View]:
    for letter, x, feature in _planes(part, taken):
        size, bore = part.diameters_at(x)
        view = View(scale, _TOWARDS_THE_END)
        outline, spans = _keyed(x, size, feature) if isinstance(feature, Keyway) else _block(x, size, feature)
        view.contour(outline)
        metal = outline.polygon()
        if bore:
            view.circle(0, bore / 2)
            metal = metal.difference(circle(bore).polygon())
        view.hatch(metal)
        view.occupy(outline.polygon())
        view.cross(0, -outline.bounds[0], size / 2)
        add_spans(view, spans)
        view.caption(f"{letter}–{letter}")
        yield view


def hole_views(part: Turned, scale: float) -> Iterator[View]:
    """Of a flange with a circle of holes."""
    if not isinstance(part, Flanged):
        return
    holes = part.circle
    outside = part.step(holes.step).diameter
    view = View(scale, _TOWARDS_THE_END)
    view.contour(circle(outside))
    view.occupy(circle(outside).polygon())
    view.cross(0, outside / 2, outside / 2)
    for y, z in holes.centres:
        view.circle(complex(z, y), holes.diameter / 2)
        view.cross(complex(z, y), holes.diameter / 2, holes.diameter / 2)
    size = f"{holes.thread} (drill Ø{number(holes.diameter)})" if holes.thread else f"Ø{number(holes.diameter)}"
    view.caption(f"{holes.count}× {size} through, equally spaced on Ø{number(holes.pitch_diameter)} ±0.1")
    yield view


def _keyed(x: float, diameter: float, keyway: Keyway) -> tuple[Contour, list[Span]]:
    radius = diameter / 2
    half = keyway.width / 2
    mouth = math.sqrt(radius**2 - half**2)
    floor = radius - keyway.depth
    bulge = math.tan((math.pi - math.asin(half / radius)) / 4)
    outline = Contour.of([(mouth, half, bulge), (-radius, 0, bulge), (mouth, -half), (floor, -half), (floor, half)])
    # The depth is gauged from the far side, as the cylinder is gone over the slot.
    return outline, [
        Span([(x, -half, mouth)], [(x, half, mouth)], Y, f"<> {keyway.fit}", 1),
        Span([(x, 0, -radius)], [(x, -half, floor)], Z, f"<> 0/−{DEPTH_TOLERANCE:g}", -1j),
    ]


def _block(x: float, width: float, step: Step) -> tuple[Contour, list[Span]]:
    assert step.thickness
    half = step.thickness / 2
    return rectangle(step.thickness, width), [Span([(x, -width / 2, -half)], [(x, -width / 2, half)], Z, side=-1j)]


def keyway_tables(part: Turned) -> list[Panel]:
    return keyway_table((keyway.width, keyway.fit) for keyway in part.keyways)


def keyway_table(widths: Iterable[tuple[float, str]]) -> list[Panel]:
    rows = []
    for width, fit in sorted(set(widths)):
        found = limits(width, fit)
        sizes = (f"{width + found.upper:.3f}", f"{width + found.lower:.3f}")
        rows.append((f"{number(width)} {fit}", *sizes, f"R{floor_radius(width):g} at most"))
    return table("Keyways, DIN 6885-1, central within 0.05", ("Width", "Largest", "Smallest", "Floor's corners"), rows)
