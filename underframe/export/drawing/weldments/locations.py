"""The dimensions and angles that locate a weldment's members, each on a view that shows both of its ends."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from underframe.export.drawing.annotations.dimensions import Span, add_angle, add_spans
from underframe.export.drawing.annotations.limits import size_form
from underframe.export.drawing.projection import draw_paths, drawn_at, extent, lengths_of, view_of
from underframe.export.drawing.sheet.lettering import number, times
from underframe.export.drawing.views.hidden_lines import Body, Scene, chained
from underframe.export.drawing.views.view import Sight, View
from underframe.model.fabrication import Fabrication, Location, Slant, fitting_order
from underframe.model.geometry.placement import Array
from underframe.model.workshop.records import Size

AS_DRAWN = "Members that are drawn touching, flush or square are to be so. Tack and check them before welding."
AS_PROJECTED = "An angle is as its view shows it. A member that leans two ways has one in each of two views."
_FLUSH = 0.05  # mm, which would print as 0
_MOSTLY_HIDDEN = 0.5  # share of a member's lines that show
_EACH_LATER_VIEW = 1.5  # how much nearer to its ends a dimension must be, to go on a later view

_Alike = Sequence[Location]
"""Members that are in line share one dimension."""


@dataclass(frozen=True)
class PartView:
    """Of a few members alone, for dimensions whose ends the others would hide."""

    members: Sequence[str]
    scene: Scene
    groups: Sequence[_Alike]

    @staticmethod
    def of(groups: Sequence[_Alike], bodies: Mapping[str, Body], sight: Sight) -> "PartView":
        members = list(dict.fromkeys(name for group in groups for each in group for name in (each.datum, each.member)))
        return PartView(members, Scene([bodies[name] for name in members], sight), groups)

    @property
    def shows_all(self) -> bool:
        return all(_span(group, self.scene, self.members) for group in self.groups)

    def view(self, scale: float, numbers: Mapping[str, int]) -> View:
        view = view_of(self.scene, scale)
        if not self.shows_all:  # as where one member lies within the other
            draw_paths(view, self.scene.hidden, "hidden")
        add_spans(view, [_span(group, self.scene, self.members) or _as_stated(group) for group in self.groups])
        items = sorted({numbers[name] for name in self.members})
        view.caption(f"Item{'s' * (len(items) > 1)} {', '.join(map(str, items))} alone")
        return view


def location_spans(
    weldment: Fabrication, gaps: Sequence[Size], scenes: Sequence[Scene]
) -> tuple[list[tuple[int, Span]], list[PartView]]:
    """Each with the index of its scene, and the further views that the rest need."""
    names = [member.name for member in weldment.members]
    alike = defaultdict(list)
    for each in _locations(weldment, [gap for gap in gaps if _is_shown(gap, scenes)]):
        levels = np.round(np.array([each.start, each.end]) @ each.direction, 2)
        alike[type(each), each.direction, *levels.tolist()].append(each)
    spans = []
    part_views: list[PartView] = []
    for group in alike.values():
        offers = [(index, span) for index, scene in enumerate(scenes) if (span := _span(group, scene, names))]
        if offers:
            spans.append(min(offers, key=lambda o: _from_the_outline(o[1], scenes[o[0]]) * _EACH_LATER_VIEW ** o[0]))
        else:
            bodies = dict(zip(names, scenes[0].bodies, strict=True))
            _add_to(part_views, group, bodies, [scene.sight for scene in scenes])
    return spans, part_views


def gap_notes(gaps: Sequence[Size], scenes: Sequence[Scene], numbers: Mapping[str, int]) -> Iterator[str]:
    for gap in (each for each in gaps if not _is_shown(each, scenes)):
        items = f"items {numbers[gap.datum]} and {numbers[gap.member]}"
        yield f"The gap between {items}, along their holes, is {number(gap.value)} {gap.deviations}."
    for gap in gaps:
        if gap.kind == "spacing":
            yield (
                f"The size that is marked {gap.deviations} is made to measure, and rules over the others. Make it the "
                f"distance between the middles of the gaps of {gap.title}, as they sit on the vehicle."
            )
        elif gap.kind == "vehicle":
            yield (
                f"The size that is marked {gap.deviations} must fit the vehicle, and rules over the others: measure "
                "the vehicle first. Hold it with bars at the outermost holes until the welds are cold."
            )
        elif gap.kind == "gap":
            yield f"Keep a spacer in each gap that is marked {gap.deviations} until the welds are cold."


def _is_shown(gap: Size, scenes: Sequence[Scene]) -> bool:
    return any(scene.sight.shows(gap.direction) for scene in scenes)


def _locations(weldment: Fabrication, gaps: Sequence[Size]) -> list[Location]:
    """A gap takes the place of the dimension that would locate the later of its two cheeks."""
    order = [member.name for member in fitting_order(weldment.members, weldment.welds)]
    once = {(frozenset((gap.datum, gap.member)), gap.direction, round(gap.value, 2)): gap for gap in gaps}
    replaced = {(max(pair, key=order.index), direction) for pair, direction, _ in once}
    stated = (each for each in weldment.measures if isinstance(each, Location) and each.value >= _FLUSH)
    return [*(each for each in stated if (each.member, each.direction) not in replaced), *once.values()]


def _add_to(views: list[PartView], group: _Alike, bodies: Mapping[str, Body], sights: Sequence[Sight]) -> None:
    """To a view that is there already if that hides nothing, and else on the smallest new one."""
    for index, view in enumerate(views):
        if (shared := PartView.of([*view.groups, group], bodies, view.scene.sight)).shows_all:
            views[index] = shared
            return
    both_ways = (each for sight in sights for each in (sight, sight.from_behind))
    offers = [PartView.of([group], bodies, sight) for sight in both_ways if sight.shows(group[0].direction)]
    views.append(min(offers, key=lambda o: (not o.shows_all, round(np.prod(extent(o.scene.bodies, o.scene.sight))))))


def _as_stated(group: _Alike) -> Span:
    first = group[0]
    if isinstance(first, Size):
        return Span([first.start], [first.end], first.direction, times(len(group)) + size_form(first))
    return Span([first.start], [first.end], first.direction, f"{times(len(group))}<>", decimals=1)


def _span(group: _Alike, scene: Scene, names: Sequence[str]) -> Span | None:
    """Between lines that show, if there are any. `names` are those of the scene's bodies."""
    stated = _as_stated(group)
    if not scene.sight.shows(stated.direction):
        return None
    starts = drawn_at(scene, [names.index(each.datum) for each in group], stated.starts[0], stated.direction)
    ends = drawn_at(scene, [names.index(each.member) for each in group], stated.ends[0], stated.direction)
    return replace(stated, starts=starts, ends=ends) if starts and ends else None


def _from_the_outline(span: Span, scene: Scene) -> float:
    """The length of both extension lines within the view, on the better side, and never quite 0."""
    across = np.cross(scene.sight.towards, span.direction)
    every: Array = np.concatenate([body.vertices for body in scene.bodies]) @ across
    ends = [np.array(points) @ across for points in (span.starts, span.ends)]
    return 1 + min(sum(float((side * every).max() - (side * end).max()) for end in ends) for side in (-1, 1))


def draw_slant(view: View, slant: Slant, scene: Scene, body: int) -> None:
    """A member that the others hide is dashed in."""
    vertex = view.sight.flat(slant.start)
    line = view.sight.flat(slant.end) - vertex
    segments, owners = scene.visible
    lines = scene.bodies[body].lines(scene.sight)
    if lengths_of(segments[owners == body]).sum() < _MOSTLY_HIDDEN * lengths_of(lines).sum():
        draw_paths(view, chained(lines), "hidden")
    if not view.sight.shows(np.subtract(slant.end, slant.start)):  # no other centre line is drawn foreshortened
        view.axis(vertex, vertex + line)
    add_angle(view, vertex, (view.sight.flat(slant.reference), line), (0, abs(line)))
