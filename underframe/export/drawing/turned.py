"""The sheet of a turned part: one view along its axis, sectioned where it is bored."""

import math
from collections.abc import Iterator
from functools import partial
from string import ascii_uppercase

from underframe.export.drawing.details import LEGIBLE, detail_of, letters, name_detail
from underframe.export.drawing.dimensions import Span, add_across, add_spans
from underframe.export.drawing.layout import Content, Figure, scales_for
from underframe.export.drawing.leaders import SLANTS, Aim, add_leader, add_size, facing
from underframe.export.drawing.lettering import number
from underframe.export.drawing.panels import fits_table
from underframe.export.drawing.spline_table import designation, spline_tables
from underframe.export.drawing.symbols import callout, datum, roughness, run_out
from underframe.export.drawing.turned_sizes import (
    Surface,
    cone_ends,
    cylinders,
    diameter,
    ends_alike,
    is_shown,
    lengths,
    surfaces,
)
from underframe.export.drawing.turned_view import draw_turned, sectioned, spline_span
from underframe.export.drawing.view import View, breaks_for, gaps_between
from underframe.model.turned import Turned

MACHINED_NOTE = "Ra 3.2 unless marked. Remove burrs and break sharp edges. Inside corners R0.4 at most."
_SAME = 1e-6
_SHARES = (0.5, 0.35, 0.65, 0.2, 0.8, 0.1, 0.9)  # places along a step, the best first
_NEAR_END = 45.0  # mm of paper over which a diameter is still taken out to the end
_LEAST_DIAMETER = 36.0  # on the paper


def turned_content(part: Turned) -> Content:
    steps = [surface.step for surface in surfaces(part)]
    alike = ends_alike(part) and (len(steps) > 2 or any(any(step.chamfers) for step in steps))
    return Content(
        partial(_figures, part),
        (min(part.length, 3 * part.diameter), part.diameter),
        scales_for((part.diameter, _LEAST_DIAMETER), most=5.0 if part.length < 4 * part.diameter else 2.0),
        [*fits_table((step.diameter, step.fit) for step in steps), *spline_tables(part.splines)],
        [*(["Both ends are alike."] if alike else []), MACHINED_NOTE],
    )


def _figures(part: Turned, scale: float, room: float) -> list[Figure]:
    features = [(x, x) for surface in surfaces(part) for x in (surface.start, surface.end)]
    features += [(each.start, each.end) for each in surfaces(part) if each.step.to is not None]
    features += [(min(span), max(span)) for span in (spline_span(part, splined) for splined in part.splines)]
    features += [(x, x) for span in sectioned(part) for x in span]
    view = View(scale, breaks=breaks_for(gaps_between(features), part.length, scale, room))
    draw_turned(view, part)
    view.axis(0, part.length)
    _dimension(view, part)
    details = _chamfers(view, part)
    _callouts(view, part)
    return [Figure(view), *map(Figure, details)]


def _places(view: View, surface: Surface) -> list[float]:
    """Shares of the surface's length that no break has taken away."""
    shares = (*_SHARES, *(each for step in (0.05, 0.02, 0.01, 0.003) for each in (step, 1 - step)))
    return [share for share in shares if view.keeps(surface.at(share, 1))] or [0.0]


def _datum_letters(part: Turned) -> dict[Surface, str]:
    return dict(zip((each for each in surfaces(part) if each.step.datum), ascii_uppercase, strict=False))


def _dimension(view: View, part: Turned) -> None:
    spans, across = list(lengths(part)), list[tuple[list[Span], str]]()
    datums, found = _datum_letters(part), list(cylinders(part))
    for surface, size, form in found:
        if side := 0 if surface in datums else _open_end(view, part, surface):
            spans.append(diameter(surface.at(side > 0, 1).real, size, form, side))
        else:
            choices = [diameter(surface.at(share, 1).real, size, form) for share in _places(view, surface)]
            across.append((choices, datums.get(surface, "")))
    for x, size in cone_ends(part):
        if x < _SAME or x > part.length - _SAME:
            spans.append(diameter(x, size, "Ø<>", 1 if x > _SAME else -1))
        else:
            across.append(([diameter(x, size, "Ø<>")], ""))
    # A datum's symbol hangs under its diameter, and the lengths must stand off from that.
    for choices, letter in (each for each in across if each[1]):
        foot, _ = add_across(view, choices)
        view.draw(*datum(letter, foot, -1j))
    add_spans(view, spans)
    for choices, _ in (each for each in across if not each[1]):
        add_across(view, choices)


def _open_end(view: View, part: Turned, surface: Surface) -> int:
    """The end, −1 or 1, to which the surface's extension lines can run without passing through metal; or 0."""
    ends = []
    for side, (low, high) in ((-1, (0.0, surface.start)), (1, (surface.end, part.length))):
        way = [o.step for o in surfaces(part) if o.inside == surface.inside and low - _SAME < o.start < high - _SAME]
        sizes = [size for step in way for size in (step.diameter, step.end_diameter)]
        clear = all((size - surface.step.diameter) * (1 if surface.inside else -1) > -_SAME for size in sizes)
        whole = math.isclose(sum(step.length for step in way), high - low, abs_tol=_SAME)
        if (
            clear
            and whole
            and (high - low) * view.scale < _NEAR_END
            and not (way and surface.step.fit and surface.inside)
        ):
            ends.append((round(high - low, 6), side if not surface.inside else -side, side))
    return min(ends)[2] if ends else 0


def _chamfer_points(part: Turned) -> Iterator[tuple[float, complex, complex]]:
    """Size, middle and outward normal, in the upper half."""
    for surface in surfaces(part):
        step, radial = surface.step, -1 if surface.inside else 1
        ends = ((surface.start, step.diameter, -1), (surface.end, step.end_diameter, 1))
        for size, (x, across, axial) in zip(step.chamfers, ends, strict=True):
            outwards = complex(axial, radial)
            if size and is_shown(part, x, surface.inside):
                yield size, complex(x, across / 2) - outwards * size / 2, outwards


def _chamfers(view: View, part: Turned) -> list[View]:
    details, names = [], letters()
    for size, middle, outwards in _chamfer_points(part):
        label, sides = callout(f"{number(size)}×45°"), [(middle, outwards), (middle.conjugate(), outwards.conjugate())]
        if size * view.scale < LEGIBLE and (letter := next(names, "")):
            detail = detail_of(view, letter, middle, size)
            draw_turned(detail, part)
            add_leader(detail, [facing(detail.paper(middle), outwards)], label)
            name_detail(detail, letter)
            details.append(detail)
        else:
            add_leader(view, [facing(view.paper(point), normal) for point, normal in sides], label)
    return details


def _aims(view: View, surface: Surface) -> list[Aim]:
    """At the surface from the air beside it."""
    shares, radial = _places(view, surface), -1 if surface.inside else 1
    flat = [complex(axial, 0.3) / abs(complex(axial, 0.3)) for axial in (1, -1)] if surface.inside else []
    slants = [*(slant for slant in SLANTS if slant.imag > 0), *flat]
    return [
        Aim(view.paper(surface.at(share, side)), [complex(s.real, s.imag * side * radial) for s in slants])
        for share in shares
        for side in (1, -1)
    ]


def _callouts(view: View, part: Turned) -> None:
    datums = "-".join(_datum_letters(part).values())
    for surface in (each for each in surfaces(part) if is_shown(part, (each.start + each.end) / 2, each.inside)):
        step = surface.step
        if step.run_out is not None:
            square = [Aim(aim.point, [math.copysign(1, aim.directions[0].imag) * 1j]) for aim in _aims(view, surface)]
            add_leader(view, square, run_out(step.run_out, datums))
        if step.radius:
            _radius(view, surface, step.radius)
        if surface.is_drill_point:
            points = [view.paper(surface.at(0.5, side)) for side in (1, -1)]
            add_leader(view, map(Aim, points), callout("118° point"))
        if step.roughness is not None:
            add_leader(view, _aims(view, surface), roughness(step.roughness))
    for splined in part.splines:
        face, full = spline_span(part, splined)
        if is_shown(part, full, splined.internal):
            tip = (-splined.spline.hub_tip if splined.internal else splined.spline.shaft_tip) / 2
            points = (
                (complex(face + (full - face) * share, side * abs(tip)), side * tip)
                for share in _SHARES
                for side in (1, -1)
            )
            aims = [facing(view.paper(point), 1j * math.copysign(1, outwards)) for point, outwards in points]
            add_leader(view, aims, callout("Spline", designation(splined)))


def _radius(view: View, surface: Surface, radius: float) -> None:
    step = surface.step
    small = surface.start if step.diameter < step.end_diameter else surface.end
    aims = []
    for share, side in ((share, side) for share in _SHARES for side in (1, -1)):
        centre = complex(small, side * (min(step.diameter, step.end_diameter) / 2 + radius))
        point = surface.at(share, side)
        aims.append(Aim(view.paper(point), [(centre - point) / radius]))
    add_size(view, "radius", -radius, "R<>", aims)
