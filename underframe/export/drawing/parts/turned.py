"""The sheet of a turned part: one view along its axis, sectioned where it is bored."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from string import ascii_uppercase

from underframe.export.drawing.annotations.details import LEGIBLE, detail_of, letters, name_detail, ring_round
from underframe.export.drawing.annotations.dimensions import Span, add_across, add_spans
from underframe.export.drawing.annotations.leaders import SLANTS, Aim, add_leader, facing
from underframe.export.drawing.annotations.limits import with_limits
from underframe.export.drawing.annotations.spline_table import designation, spline_tables
from underframe.export.drawing.annotations.symbols import callout, datum, roughness, run_out
from underframe.export.drawing.parts.turned_rounds import SHARES, add_fillets, add_rounds
from underframe.export.drawing.parts.turned_sections import cross_sections, hole_views, keyway_tables, mark_sections
from underframe.export.drawing.parts.turned_sizes import (
    Surface,
    cone_ends,
    cylinders,
    diameter,
    ends_alike,
    is_shown,
    lengths,
    surfaces,
)
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.panels import fits_table
from underframe.export.drawing.views.layout import Content, Figure, scales_for
from underframe.export.drawing.views.turned import draw_turned, major_diameter, sectioned, spline_span
from underframe.export.drawing.views.view import Break, View, breaks_for, gaps_between
from underframe.model.errors import ShapeError
from underframe.model.parts.turned import Step, Turned
from underframe.model.workshop.controls import with_run_outs
from underframe.model.workshop.records import Mating

MACHINED_NOTE = "Ra 3.2 unless marked. Remove burrs and break sharp edges. Inside corners R0.4 at most."
FILLETED_NOTE = MACHINED_NOTE.replace("Inside", "Other inside")
_SAME = 1e-6
_NEAR_END = 45.0  # mm of paper over which a diameter is still taken out to the end
_LEAST_DIAMETER = 36.0  # on the paper
_LEAST_SHAFT = 22.0  # of a slender part, whose ends are enlarged
_SLENDER = 4.0  # diameters
_END = 1.6  # diameters: the steps that an enlarged end takes in
_PAST_END = 0.15  # diameters by which it runs past them
_LARGEST_DOUBLED = 32.0  # diameter
_OFF_CORNER = 7.0  # on the paper
_OUT_OF_BORE = tuple(cmath.rect(1, math.radians(angle)) for angle in (17, 163))


def turned_content(part: Turned, mating: Mating) -> Content:
    part = with_run_outs(_with_whole_threads(part), mating)
    steps = [surface.step for surface in surfaces(part)]
    alike = ends_alike(part) and (len(steps) > 2 or any(any(step.corners) for step in steps))
    fits = [(step.ball_diameter if step.ball else step.diameter, step.fit) for step in steps]
    filleted = any(any(step.fillets) for step in steps)
    slender = part.length > _SLENDER * part.diameter
    return Content(
        partial(_figures, part, mating),
        (min(part.length, _SLENDER * part.diameter), part.diameter),
        scales_for((part.diameter, _LEAST_SHAFT if slender else _LEAST_DIAMETER), most=2.0 if slender else 5.0),
        [*fits_table(fits, mating.fits), *keyway_tables(part), *spline_tables(part.splines)],
        [*(["Both ends are alike."] if alike else []), FILLETED_NOTE if filleted else MACHINED_NOTE],
    )


def _with_whole_threads(part: Turned) -> Turned:
    """A solid may have an outside thread at its root, to clear its nut. It is turned to its crest."""
    crests = [
        major_diameter(step.thread, step.diameter) if step.thread and step.to is None else 0 for step in part.outside
    ]
    if all(crest <= step.diameter for crest, step in zip(crests, part.outside, strict=True)):
        return part
    steps = (
        replace(step, diameter=max(crest, step.diameter)) for crest, step in zip(crests, part.outside, strict=True)
    )
    with suppress(ShapeError):  # a fillet beside it may have no room then
        return replace(part, outside=tuple(steps))
    return part


@dataclass(frozen=True)
class _Views:
    """The main view, and the enlarged ends that take over what lies in them."""

    main: View
    ends: Mapping[Break, View]

    def at(self, *stations: float) -> View:
        zones = (view for (low, high), view in self.ends.items() if all(low <= x <= high for x in stations))
        return next(zones, self.main)


def _figures(part: Turned, mating: Mating, scale: float, room: float) -> list[Figure]:
    features = [(x, x) for surface in surfaces(part) for x in (surface.start, surface.end)]
    features += [(each.start, each.end) for each in surfaces(part) if each.step.to is not None]
    features += [(min(span), max(span)) for span in (spline_span(part, splined) for splined in part.splines)]
    features += [(keyway.start, keyway.start + keyway.length) for keyway in part.keyways]
    features += [(x, x) for span in sectioned(part) for x in span]
    main = View(scale, breaks=breaks_for(gaps_between(features), part.length, scale, room))
    draw_turned(main, part)
    main.axis(0, part.length)
    views = _Views(main, dict(_enlarged_ends(part, scale)))
    names = letters()
    taken = len(_datum_letters(part))
    mark_sections(main, part, taken)
    _dimension(views, part, mating)
    end_names = {zone: next(names) for zone in views.ends}
    for (low, high), letter in end_names.items():
        ring_round(
            main, letter, complex((max(low, 0) + min(high, part.length)) / 2), math.hypot(high - low, part.diameter) / 2
        )
    for surface in (each for each in surfaces(part) if is_shown(part, (each.start + each.end) / 2)):
        add_fillets(views.at(surface.start, surface.end), surface)
    details = _chamfers(views, part, names)
    _callouts(views, part)
    for zone, letter in end_names.items():
        name_detail(views.ends[zone], letter)
    across = (*cross_sections(part, scale, taken), *hole_views(part, scale))
    return [Figure(view) for view in (main, *views.ends.values(), *details, *across)]


def _enlarged_ends(part: Turned, scale: float) -> Iterator[tuple[Break, View]]:
    """Of a long part that is drawn reduced: each end that has a spline or a tapped hole."""
    larger = 2.0 if part.diameter <= _LARGEST_DOUBLED else 1.0
    for end, face in (("start", 0.0), ("end", part.length)):
        depths = [each.length + each.run_out for each in part.splines if each.end == end]
        near = [
            each for each in surfaces(part) if max(abs(each.start - face), abs(each.end - face)) < _END * part.diameter
        ]
        if (
            scale < 1
            and part.length > 2 * _SLENDER * part.diameter
            and is_shown(part, face)
            and (depths or any(each.step.thread for each in near))
        ):
            depth = max([*depths, *(abs(x - face) for each in near for x in (each.start, each.end))])
            depth += _PAST_END * part.diameter
            zone = (-_SAME, depth) if end == "start" else (face - depth, face + _SAME)
            view = View(larger, breaks=[(depth, 2 * part.length) if end == "start" else (-part.length, face - depth)])
            draw_turned(view, part)
            view.axis(*zone)
            yield zone, view


def _places(view: View, surface: Surface) -> list[float]:
    """Shares of the surface's length that no break has taken away, and not so near a corner as to leave a doubt."""
    step = _OFF_CORNER / view.scale / surface.step.length
    clear = [share for n in (1, 2, 3) if n * step < min(SHARES) for share in (n * step, 1 - n * step)]
    beside = (-_OFF_CORNER / 2 / view.scale, 0, _OFF_CORNER / 2 / view.scale)
    kept = (share for share in (*SHARES, *clear) if all(view.keeps(surface.at(share, 1) + x) for x in beside))
    return list(kept) or [0.0]


def _datum_letters(part: Turned) -> dict[Surface, str]:
    return dict(zip((each for each in surfaces(part) if each.step.datum), ascii_uppercase, strict=False))


def _dimension(views: _Views, part: Turned, mating: Mating) -> None:
    spans: dict[View, list[Span]] = defaultdict(list)
    across: list[tuple[View, list[Span], str]] = []
    for span in with_limits(list(lengths(part)), mating.sizes):
        spans[views.at(span.starts[0][0], span.ends[0][0])].append(span)
    datums = _datum_letters(part)
    for surface, size, form in cylinders(part):
        view = views.at(surface.start, surface.end)
        side = 0 if surface in datums else _open_end(view, part, surface)
        outside = diameter(surface.at(side > 0, 1).real, size, form, side)
        # Beside its twin, it could not be told which step each is for.
        if side and all((span.words, span.side) != (outside.words, side) for span in spans[view]):
            spans[view].append(outside)
        else:
            choices = [diameter(surface.at(share, 1).real, size, form) for share in _places(view, surface)]
            across.append((view, choices, datums.get(surface, "")))
    for x, size, form in cone_ends(part):
        if x < _SAME or x > part.length - _SAME:
            spans[views.at(x)].append(diameter(x, size, form, 1 if x > _SAME else -1))
        else:
            across.append((views.at(x), [diameter(x, size, form)], ""))
    # A datum's symbol hangs under its diameter, and the lengths must stand off from that.
    for view, choices, letter in (each for each in across if each[2]):
        foot, _ = add_across(view, choices)
        view.draw(*datum(letter, foot, -1j))
    for view, own in spans.items():
        add_spans(view, own)
    for view, choices, _ in (each for each in across if not each[2]):
        add_across(view, choices)


def _open_end(view: View, part: Turned, surface: Surface) -> int:
    """The end, −1 or 1, to which the surface's extension lines can run without passing through metal; or 0."""
    ends = []
    radial = -1 if surface.inside else 1
    for side, (low, high) in ((-1, (0.0, surface.start)), (1, (surface.end, part.length))):
        way = [o.step for o in surfaces(part) if o.inside == surface.inside and low - _SAME < o.start < high - _SAME]
        sizes = [size for step in way for size in (step.diameter, step.end_diameter)]
        clear = all((surface.step.diameter - size) * radial > -_SAME for size in sizes)
        whole = math.isclose(sum(step.length for step in way), high - low, abs_tol=_SAME)
        # Extension lines along a cone would be taken for the size of its mouth.
        plain = all(step.to is None for step in way)
        if clear and whole and plain and (high - low) * view.scale < _NEAR_END:
            ends.append((round(high - low, 6), side * radial, side))
    return min(ends)[2] if ends else 0


def _chamfer_points(part: Turned) -> Iterator[tuple[float, complex, complex]]:
    """Size, middle and outward normal, in the upper half."""
    for surface in surfaces(part):
        step = surface.step
        radial = -1 if surface.inside else 1
        ends = ((surface.start, step.diameter, -1), (surface.end, step.end_diameter, 1))
        for size, (x, across, axial) in zip(step.chamfers, ends, strict=True):
            outwards = complex(axial, radial)
            if size and is_shown(part, x):
                yield size, complex(x, across / 2) - outwards * size / 2, outwards


def _chamfers(views: _Views, part: Turned, names: Iterator[str]) -> list[View]:
    details = []
    for size, middle, outwards in _chamfer_points(part):
        view = views.at(middle.real)
        label = callout(f"{number(size)}×45°")
        if size * view.scale < LEGIBLE and (letter := next(names, "")):
            detail = detail_of(view, letter, middle, size)
            draw_turned(detail, part)
            add_leader(detail, [facing(detail.paper(middle), outwards)], label)
            name_detail(detail, letter)
            details.append(detail)
        else:
            sides = [(middle, outwards), (middle.conjugate(), outwards.conjugate())]
            aims = [facing(view.paper(point), normal) for point, normal in sides]
            if outwards.imag < 0:
                flat = complex(math.copysign(_OUT_OF_BORE[0].real, outwards.real), -_OUT_OF_BORE[0].imag)
                aims += [Aim(view.paper(middle), [flat]), Aim(view.paper(middle.conjugate()), [flat.conjugate()])]
            add_leader(view, aims, label)
    return details


def _aims(view: View, surface: Surface, slants: Sequence[complex]) -> list[Aim]:
    """At the surface from the air beside it. `slants` are those for the top of a shaft."""
    radial = -1 if surface.inside else 1
    return [
        Aim(view.paper(surface.at(share, side)), [complex(s.real, s.imag * side * radial) for s in slants])
        for share in _places(view, surface)
        for side in (1, -1)
    ]


def _callouts(views: _Views, part: Turned) -> None:
    datums = "-".join(_datum_letters(part).values())
    upwards = [slant for slant in SLANTS if slant.imag > 0]
    for surface in (each for each in surfaces(part) if is_shown(part, (each.start + each.end) / 2)):
        step = surface.step
        view = views.at(surface.start, surface.end)
        if step.run_out is not None:
            add_leader(view, _aims(view, surface, [1j]), run_out(step.run_out, datums))
        add_rounds(view, surface)
        if surface.is_drill_point:
            add_leader(view, [Aim(view.paper(surface.at(0.5, side))) for side in (1, -1)], callout("118° point"))
        if step.roughness is not None:
            slants = [*upwards, *(_OUT_OF_BORE if surface.inside else ())]
            add_leader(view, _aims(view, surface, slants), roughness(step.roughness))
    for splined in part.splines:
        face, full = spline_span(part, splined)
        if is_shown(part, full):
            tip = splined.spline.hub_tip if splined.internal else splined.spline.shaft_tip
            teeth = Surface(min(face, full), Step(splined.length, tip), splined.internal)
            view = views.at(face, full)
            add_leader(view, _aims(view, teeth, upwards), callout("Spline", designation(splined)))
