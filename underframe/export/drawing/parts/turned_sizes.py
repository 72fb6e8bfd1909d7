"""Which lengths and diameters a turned part needs, each once."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from underframe.export.drawing.annotations.dimensions import Span
from underframe.export.drawing.views.turned import major_diameter, spline_span
from underframe.model.geometry.placement import Point, X, Y
from underframe.model.parts.turned import Step, Turned, stations

_SAME = 1e-6
_LONG_BORE = 4.0  # outside diameters
_DRILL_POINT = 118.0  # degrees
_POINT_PLAY = 0.5  # degrees


@dataclass(frozen=True)
class Surface:
    """A step where it lies on the part."""

    start: float
    step: Step
    inside: bool

    @property
    def end(self) -> float:
        return self.start + self.step.length

    @property
    def is_drill_point(self) -> bool:
        rise = abs(self.step.end_diameter - self.step.diameter) / 2
        angle = 2 * math.degrees(math.atan2(rise, self.step.length))
        return self.inside and not self.step.radius and abs(angle - _DRILL_POINT) < _POINT_PLAY

    def at(self, share: float, side: int) -> complex:
        """A point of its profile, clear of the chamfers and fillets."""
        first, last = self.step.corners
        along = first + (self.step.length - first - last) * share
        return complex(self.start + along, side * self.step.diameter_at(along) / 2)


def surfaces(part: Turned) -> list[Surface]:
    bore = (Surface(x, step, True) for x, step in stations(part.bore) if step.diameter or step.end_diameter)
    return [*(Surface(x, step, False) for x, step in stations(part.outside)), *bore]


def ends_alike(part: Turned) -> bool:
    def key(step: Step, way: int) -> tuple[object, ...]:
        sizes = (step.length, *(step.diameter, step.end_diameter)[::way], *step.chamfers[::way], *step.fillets[::way])
        form = (step.radius, step.ball, step.thickness, step.fit, step.thread, step.roughness, step.run_out)
        return (*(round(size, 6) for size in sizes), *form)

    splines = [{replace(s, end="start", name="") for s in part.splines if s.end == end} for end in ("start", "end")]
    pairs = [pair for steps in (part.outside, part.bore) for pair in zip(steps, reversed(steps), strict=True)]
    return not part.keyways and splines[0] == splines[1] and all(key(a, 1) == key(b, -1) for a, b in pairs)


def is_shown(part: Turned, x: float) -> bool:
    """Where the ends are alike, only the left one is dimensioned."""
    return x < part.length / 2 + _SAME or not ends_alike(part)


def _corners(part: Turned, x: float, inside: bool) -> list[Point]:
    """Where a length's extension line can start: on the widest edge of the outside or the bore at `x`."""
    radii = []
    for surface in (each for each in surfaces(part) if each.inside == inside):
        step = surface.step
        for at, diameter, chamfer in zip(
            (surface.start, surface.end), (step.diameter, step.end_diameter), step.chamfers, strict=True
        ):
            if abs(at - x) < _SAME:
                radii.append(diameter / 2 + (chamfer if inside else -chamfer))
    radius = max(radii, default=part.diameters_at(x)[inside] / 2)
    return [(x, radius, 0.0), (x, -radius, 0.0)]


def lengths(part: Turned) -> Iterator[Span]:
    """From the nearer end face. The longest step takes up the tolerances, so it has none of its own."""

    def between(a: float, b: float, inside: bool, form: str = "<>") -> Span:
        ends = (_corners(part, x, inside and _SAME < x < part.length - _SAME) for x in (a, b))
        return Span(next(ends), next(ends), X, form, 1j if inside else -1j)

    yield between(0, part.length, False)
    given = set()
    for splined in part.splines:
        face, full = spline_span(part, splined)
        given.add((round(full, 6), splined.internal))
        if is_shown(part, full):
            root = (splined.spline.hub_root if splined.internal else splined.spline.shaft_root) / 2
            yield replace(between(face, full, splined.internal), ends=[(full, root, 0.0), (full, -root, 0.0)])
    for ball in (each for each in surfaces(part) if each.step.ball):
        centre = ball.start + ball.step.ball_centre
        end = 0 if centre < part.length / 2 else part.length
        yield replace(between(end, centre, False), ends=[(centre, 0.0, 0.0)])
    for keyway in part.keyways:
        shoulder = max(x for x, _ in stations(part.outside) if x <= keyway.start)
        first, last = ([(x, 0.0, 0.0)] for x in (keyway.start, keyway.start + keyway.length))
        yield from (Span(_corners(part, shoulder, False), first, X, side=1j), Span(first, last, X, side=1j))
    for steps, inside in ((part.outside, False), (part.bore, True)):
        row = [Surface(x, step, inside) for x, step in stations(steps)]
        if not row:
            continue
        closing = (
            row[len(row) // 2]
            if ends_alike(part)
            else max(row, key=lambda each: (not each.step.thread, each.step.length))
        )
        for before, after in pairwise(row):
            x = after.start
            narrow_ends = [
                each
                for each, end in ((before, before.step.end_diameter), (after, after.step.diameter))
                if end == min(each.step.diameter, each.step.end_diameter)
            ]
            if (round(x, 6), inside) in given or not is_shown(part, x):
                continue
            if not any(each.is_drill_point for each in narrow_ends):
                # Where an arc leaves its cylinder follows from its radius.
                form = "(<>)" if any(each.step.radius for each in narrow_ends) else "<>"
                yield between(0 if x <= closing.start + _SAME else part.length, x, inside, form)
        middle = len(row) // 2
        if ends_alike(part) and len(row) > 2 and len(row) % 2 and row[middle - 1].step.radius:
            yield between(row[middle - 1].start, row[middle + 1].end, inside, "(<>)")


def diameter(x: float, size: float, form: str, side: complex = 0) -> Span:
    return Span([(x, -size / 2, 0.0)], [(x, size / 2, 0.0)], Y, form, side)


def size_form(step: Step) -> str:
    return f"{'' if step.thickness else 'Ø'}<> {step.fit}".strip()


def thread_form(surface: Surface) -> str | None:
    """For a metric thread, with ISO 965's medium class unless it names its own."""
    thread = surface.step.thread
    major = f"M{major_diameter(surface.step.thread, surface.step.diameter):g}"
    if not thread.startswith(major):
        return None
    return "M<>" + thread.removeprefix(major) + ("" if "-" in thread else "-6H" if surface.inside else "-6g")


def _through(part: Turned, surface: Surface) -> str:
    """Said of a long bore, since a break hides whether it goes on."""
    narrowest = all(min(step.diameter, step.end_diameter) >= surface.step.diameter for step in part.bore)
    return " through" if surface.inside and narrowest and surface.step.length > _LONG_BORE * part.diameter else ""


def cylinders(part: Turned) -> Iterator[tuple[Surface, float, str]]:
    """Each diameter to give, with the form of its text. A tapped hole has its thread, and then its drill."""
    row = [each for each in surfaces(part) if each.step.to is None]
    for surface in row:
        step = surface.step
        if not (is_shown(part, (surface.start + surface.end) / 2) or step.datum):
            continue
        form = thread_form(surface)
        if form:
            yield surface, major_diameter(step.thread, step.diameter), form
        runs_on = any(
            (other.inside, other.step.diameter, other.step.thread) == (True, step.diameter, "")
            and min(abs(other.start - surface.end), abs(other.end - surface.start)) < _SAME
            for other in row
        )
        if not form or (surface.inside and not runs_on):
            remark = f" for {step.thread}" if step.thread and not form else ""
            yield surface, step.diameter, size_form(step) + (remark or _through(part, surface))


def cone_ends(part: Turned) -> Iterator[tuple[float, float, str]]:
    """Where a cone or an arc ends on a diameter that no cylinder next to it gives, and the form of its text."""
    row = surfaces(part)
    found = {}
    for surface in (each for each in row if each.step.to is not None):
        for x, size in ((surface.start, surface.step.diameter), (surface.end, surface.step.end_diameter)):
            beside = (o for o in row if o.step.to is None and min(abs(o.start - x), abs(o.end - x)) < _SAME)
            inner_ball = surface.step.ball and _SAME < x < part.length - _SAME  # it follows from the ball's size
            if size and not inner_ball and is_shown(part, x) and all(other.step.diameter != size for other in beside):
                form = "<>" if surface.step.thickness else "(Ø<>)" if surface.step.ball else "Ø<>"
                found[round(x, 6), size] = (x, size, form)
    yield from found.values()
