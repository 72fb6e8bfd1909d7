"""A rail's web from outside: the holes to drill, the existing ones to use, and those that stay empty."""

from collections.abc import Iterator, Sequence
from functools import partial

from underframe.export.drawing.annotations.dimensions import Span, add_spans
from underframe.export.drawing.annotations.faces import Opening, call_out_openings
from underframe.export.drawing.annotations.leaders import Aim, add_leader
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.assembly.bolt_tables import names_of
from underframe.export.drawing.sheet.frame import LARGE_PAPERS
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.sheet.marks import Fill, Stroke
from underframe.export.drawing.views.layout import Content, Figure
from underframe.export.drawing.views.room import area
from underframe.export.drawing.views.view import Break, Sight, View, breaks_for, freehand
from underframe.export.webs import Web
from underframe.model.geometry.contour import circle
from underframe.model.geometry.placement import Point, X, Z
from underframe.model.parts.rail import Rail, WebHole
from underframe.model.workshop.hole_sets import bolt_zone
from underframe.model.workshop.records import each_way

_BEYOND = 75.0  # mm of rail that is drawn beyond the outermost bolts
_SCALES = (0.5, 0.2)


def web_content(web: Web) -> Content:
    rear, front = stretch_of(web)
    size = (front - rear, web.rail.section.height)
    return Content(
        figures=partial(_figures, web),
        size=size,
        scales=_SCALES,
        tables=(),
        notes=list(_notes(web)),
        papers=LARGE_PAPERS,
    )


def stretch_of(web: Web) -> tuple[float, float]:
    """That has the bolts, in mm from the rear end."""
    along = [hole.from_end for hole in web.holes]
    return max(min(along) - _BEYOND, 0.0), min(max(along) + _BEYOND, web.rail.length)


def web_view(web: Web, scale: float, *, rear: float = 0.0, breaks: Sequence[Break] = ()) -> View:
    """In the rail's own axes, from `rear` mm ahead of its end."""
    rail = web.rail
    view = View(scale, _sight(rail), breaks)
    front = stretch_of(web)[1]
    depth = rail.section.height

    def flat(from_end: float, from_underside: float) -> complex:
        return view.sight.flat(rail.point_at((from_end, from_underside)))

    for height in (0.0, depth):
        view.path([flat(rear, height), flat(front, height)])
    for end in (rear, front):
        if web.has_free_end and end == 0:
            view.path([flat(end, 0), flat(end, depth)])
        else:
            view.draw(Stroke(freehand(view.paper(flat(end, 0)), view.paper(flat(end, depth)))))
    view.close_breaks()
    view.occupy(area([flat(rear, 0), flat(front, 0), flat(front, depth), flat(rear, depth)]))
    for hole in rail.existing:
        if hole not in web.holes and rear < hole.from_end < front - hole.diameter / 2:
            view.circle(flat(*hole.place), hole.diameter / 2, "thin")
    for hole in web.holes:
        view.circle(flat(*hole.place), hole.diameter / 2)
    for hole in web.new:
        centre = view.paper(flat(*hole.place))
        radius = scale * hole.diameter / 2
        view.draw(*(Fill((centre, centre + way * radius, centre + way * radius * 1j)) for way in (1, -1)))
    return view


def web_caption(web: Web) -> str:
    is_right = _sight(web.rail).right == X
    front = "the front is this way →" if is_right else "← the front is this way"
    return f"Holes in {web.component.name}, seen from outside on the {'right' if is_right else 'left'}; {front}"


def legend(web: Web) -> str:
    if not web.new:
        return "Drill nothing. Bold holes take the bolts, and thin ones stay empty."
    reused = " Other bold ones are there already, and take bolts." * bool(web.reused)
    return f"Holes with black quarters are new.{reused} Thin ones stay empty."


def rules_in_words(rail: Rail) -> str:
    rules = rail.rules
    return (
        f"New holes may be up to Ø{rules.largest_hole:g}, with centres {rules.edge:g} or more from "
        f"the flanges' outer faces and {rules.spacing:g} or more from that of any other hole"
        f"{'' if rules.flange_holes else ', and none in a flange'} ({rules.source}). "
        "The vehicle's own bodybuilder guide overrides this."
    )


def _sight(rail: Rail) -> Sight:
    return Sight(X if rail.faces["web"].normal[1] < 0 else (-1.0, 0.0, 0.0), Z)


def _figures(web: Web, scale: float, room: float) -> list[Figure]:
    rail = web.rail
    rear, front = stretch_of(web)
    plain = sorted(_sight(rail).flat(rail.point_at((end, 0))).real for end in (0, rear))
    view = web_view(web, scale, breaks=breaks_for([(plain[0], plain[1])], front, scale, room))
    for hole in web.holes:
        view.cross(view.sight.flat(rail.point_at(hole.place)), hole.diameter / 2)
    add_spans(view, list(_spans(web)))
    for holes, words in ((web.new, "drill through"), (web.reused, "existing")):
        call_out_openings(view, [_opening(view, rail, hole, f"Ø<> {words}") for hole in holes])
    end = view.at(rail.point_at((0, rail.section.height)))
    add_leader(view, [Aim(end)], callout("middle of the cross-member" if web.is_rear_held else "rear end"))
    view.caption(web_caption(web))
    return [Figure(view)]


def _opening(view: View, rail: Rail, hole: WebHole, form: str) -> Opening:
    centre = view.sight.flat(rail.point_at(hole.place))
    return Opening(circle(hole.diameter, centre.real, centre.imag), form)


def _spans(web: Web) -> Iterator[Span]:
    """Each column from the rear end and each row from the underside, as a tape is read."""

    def points(places: Sequence[tuple[float, float]]) -> list[Point]:
        return [web.rail.point_at(place) for place in places]

    depth = web.rail.section.height
    for column in sorted({hole.from_end for hole in web.holes}):
        own = [hole.place for hole in web.holes if hole.from_end == column]
        yield Span(points([(0, 0), (0, depth)]), points(own), X, side=-1j, decimals=1)
    for row in sorted({hole.from_underside for hole in web.holes}):
        own = [hole.place for hole in web.holes if hole.from_underside == row]
        yield Span(points([(0, 0), (stretch_of(web)[1], 0)]), points(own), Z, decimals=1)


def _notes(web: Web) -> Iterator[str]:
    rail = web.rail
    yield f"For the bolts {names_of(web.groups)}. Measure from {web.datum}, and up from the underside."
    if rail.existing:
        yield legend(web)
    if rail.assumed_of_grid:
        yield f"THE GRID WAS NOT MEASURED. It is assumed that {rail.assumed_of_grid}. Check that before cutting."
    least_play = min(hole.diameter for hole in web.holes) - min(group.bolt.thread.diameter for group in web.groups)
    tolerance = each_way(min(least_play, *map(bolt_zone, web.groups)))
    if len(web.reused) > 1:
        yield (
            f"The bolts are sure to go in only if each existing hole is within ±{number(tolerance)} of its place from "
            "the first. A tape is not that exact: before the parts are cut, print the cutting file at 1:1 "
            "and try it on the rail."
        )
    if web.new:
        by_hand = f", or hold each within ±{number(tolerance)} of the first hole" if tolerance > 0 else ""
        yield f"Mark the new holes through the drilling template or through the part that is bolted on{by_hand}."
        yield "Move cables and pipes away from behind the web. Drill, never burn; deburr, and paint the bare metal."
        yield rules_in_words(rail)
