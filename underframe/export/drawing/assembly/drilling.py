"""Sheets for the holes that the fitter drills in the vehicle's own parts."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from underframe.export.drawing.annotations.dimensions import Span, add_spans
from underframe.export.drawing.annotations.faces import Opening, call_out_openings, draw_opening
from underframe.export.drawing.annotations.leaders import Aim, add_leader
from underframe.export.drawing.annotations.symbols import callout
from underframe.export.drawing.assembly.bolt_tables import bolt_groups, names_of
from underframe.export.drawing.assembly.rail_webs import rules_in_words, web_content
from underframe.export.drawing.projection import extent, plain_stretches, view_of
from underframe.export.drawing.sheet.frame import LARGE_PAPERS
from underframe.export.drawing.sheet.lettering import number
from underframe.export.drawing.views.hidden_lines import Body, Scene, seen
from underframe.export.drawing.views.layout import Content, Figure, scales_for
from underframe.export.drawing.views.view import Sight, breaks_for
from underframe.export.webs import webs_of
from underframe.model.assembly import Assembly, Placed
from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.component import Component
from underframe.model.geometry.contour import circle
from underframe.model.geometry.frame import Frame
from underframe.model.geometry.placement import Array, Point, X, Y, Z, as_point, cross, square_to
from underframe.model.parts.rail import Rail
from underframe.model.parts.tube import Tube
from underframe.model.places.landmarks import corners_of
from underframe.model.places.surfaces import round_holes
from underframe.model.workshop.hole_sets import bolt_zone
from underframe.model.workshop.records import each_way

_LEAST_HOLE = 2.0  # on the paper
_SLENDER = 3.0
_LEVEL = 0.005  # mm
_UPRIGHT = 0.9  # cosine
_WAYS = {
    "the front": X,
    "the rear": (-1, 0, 0),
    "the left": Y,
    "the right": (0, -1, 0),
    "above": Z,
    "below": (0, 0, -1),
}


@dataclass(frozen=True)
class _Pattern:
    """The holes in one part that are seen from one side. In vehicle axes."""

    component: Component
    groups: Sequence[BoltGroup]
    scene: Scene
    held_ends: Sequence[Point]  # of a length of stock, which goes on beyond them

    def centres(self, group: BoltGroup) -> Array:
        """On the face that is nearest to the eye."""
        own = [layer for layer in group.layers if layer.component == self.component.name]
        is_head_on = np.dot(group.placement.direction(Z), self.scene.sight.towards) < 0
        depth = own[0].start if is_head_on else own[-1].end
        return group.placement.apply(np.column_stack([group.places, np.full(len(group.places), depth)]))


def drilling_contents(assembly: Assembly, bodies: Mapping[Placed, list[Body]]) -> Iterator[Content]:
    webs = [web for web in webs_of(assembly) if web.is_from_end]
    yield from map(web_content, webs)
    for component in (each for each in assembly.components.values() if each.given):
        drawn = [group for web in webs if web.component is component for group in web.groups]
        drawn += [group for group in bolt_groups(assembly) if group.slot_nut]  # a floor has no holes
        by_side = defaultdict(list)
        for group in (each for each in bolt_groups(assembly) if component.name in each.parts and each not in drawn):
            by_side[as_point(np.round(_open_side(assembly, component, group), 6) + 0.0)].append(group)
        for groups in by_side.values():
            sight = _sight(component, _open_side(assembly, component, groups[0]))
            scene = Scene(bodies[assembly[component.name]], sight)
            pattern = _Pattern(component, groups, scene, _held_ends(assembly, component))
            width, height = extent(pattern.scene.bodies, sight)
            scales = scales_for((min(group.bolt.thread.diameter for group in groups), _LEAST_HOLE), most=1.0)
            size = (min(width, _SLENDER * height), height)
            yield Content(
                figures=partial(_figures, pattern),
                size=size,
                scales=scales,
                tables=(),
                notes=list(_notes(pattern)),
                papers=LARGE_PAPERS,
            )


def _held_ends(assembly: Assembly, component: Component) -> list[Point]:
    if not isinstance(component.part, Tube):
        return []
    held = [hold.origin for hold in assembly.holds if hold.component == component.name]
    ends = (component[name].origin for name in ("start", "end"))
    return [end for end in ends if not assembly.holds or any(math.dist(end, each) < _LEVEL for each in held)]


def _open_side(assembly: Assembly, component: Component, group: BoltGroup) -> Array:
    """Towards the made parts, which serve as a template there."""
    made = next((index for index, name in enumerate(group.parts) if not assembly.components[name].given), 0)
    return np.array(group.placement.direction(Z)) * (1 if made > group.parts.index(component.name) else -1)


def _sight(component: Component, towards: Array) -> Sight:
    """Square to the part, and as nearly upright as that allows."""
    part = component.part
    own = component.placement @ part.straights[0].frame if isinstance(part, Tube) else component.placement
    edge = square_to(towards, min(own.matrix[:3, :3].T[::-1], key=lambda axis: round(abs(axis @ towards), 6)))
    ups = [side * each for each in (edge, cross(towards, edge)) for side in (1, -1)]
    if abs(towards[2]) < _UPRIGHT:
        up = max(ups, key=lambda each: each[2])
    else:  # a length of stock lies along the sheet
        up = max(ups[2:] if isinstance(part, Tube) else ups, key=lambda each: (round(each[0], 6), each[1]))
    return Sight(as_point(cross(up, towards)), as_point(up))


def _figures(pattern: _Pattern, scale: float, room: float) -> list[Figure]:
    scene = pattern.scene
    width, height = extent(scene.bodies, scene.sight)
    plain = plain_stretches(scene.bodies, scene.sight) if width > _SLENDER * height else []
    view = view_of(scene, scale, breaks_for(plain, width, scale, room))
    openings = [list(_openings(pattern, group)) for group in pattern.groups]
    for opening in (each for own in openings for each in own):
        draw_opening(view, opening)
    for group, own in zip(pattern.groups, openings, strict=True):
        for opening, shows in zip(own, scene.shows(seen(pattern.centres(group), scene.sight)), strict=True):
            if not shows:  # as behind a flange
                view.contour(opening.contour, "hidden")
    add_spans(view, [*_spans(pattern, scene.sight.right), *_spans(pattern, scene.sight.up)])
    for own in openings:
        call_out_openings(view, own)
    holder = "cross-member" if isinstance(pattern.component.part, Rail) else "support"
    for end in pattern.held_ends:
        add_leader(view, [Aim(view.at(end))], callout(holder, f"that holds {pattern.component.name}"))
    seen_from, rightwards = (_in_words(way) for way in (scene.sight.towards, scene.sight.right))
    view.caption(f"Holes in {pattern.component.name}, seen from {seen_from}; {rightwards} is this way →")
    return [Figure(view)]


def _in_words(direction: Point) -> str:
    return max(_WAYS, key=lambda words: np.dot(_WAYS[words], direction))


def _openings(pattern: _Pattern, group: BoltGroup) -> Iterator[Opening]:
    own = [layer for layer in group.layers if layer.component == pattern.component.name]
    thread = group.bolt.thread
    is_tapped = group.engaged is not None and own[-1] is group.layers[-1]
    for centre in pattern.centres(group):
        at = pattern.scene.sight.flat(centre)
        hole = _hole_at(pattern.component, centre)
        is_blind = hole is not None and 0 < hole.depth < own[-1].thickness
        depth = f", {number(hole.depth)} deep" if hole and is_blind else f" through{' both walls' * (len(own) > 1)}"
        fit = f" {hole.fit}" if hole and hole.fit else ""
        more = [f"for {group.name}"]
        if is_tapped:
            tapped = f"at least {math.ceil(group.engaged or 0)} deep" if is_blind else "through"
            more.insert(0, f"tap {thread.designation}, {tapped}")
        contour = circle(own[0].hole, at.real, at.imag)
        yield Opening(contour, f"Ø<>{fit}{depth}", tuple(more), thread.diameter * is_tapped)


def _hole_at(component: Component, centre: Array) -> Frame | None:
    holes = (hole.carried(component.placement) for _, hole in round_holes(component.part))
    return next((hole for hole in holes if np.abs(hole.placement.local(centre)[:2]).max() < _LEVEL), None)


def _spans(pattern: _Pattern, direction: Point) -> Iterator[Span]:
    """Each group from its own first hole, the groups from the first group's, and that from an edge."""
    corners = pattern.component.placement.apply(corners_of(pattern.component.part))
    every = np.vstack([pattern.centres(group) for group in pattern.groups])
    ways = (np.array(direction), np.negative(direction))
    way = min(ways, key=lambda w: (_is_imagined(pattern, w), round((every @ w).min() - (corners @ w).min(), 2)))

    def level_with(points: Array, level: float) -> list[Point]:
        misses = points @ way - level
        return list(map(as_point, (points - misses[:, None] * way)[np.abs(misses) < _LEVEL]))

    levels = sorted(np.unique(np.round(pattern.centres(group) @ way, 3)).tolist() for group in pattern.groups)
    pairs = [(levels[0][0], own[0]) for own in levels] + [(own[0], other) for own in levels for other in own]
    edge = level_with(corners, (corners @ way).min())
    if not _is_imagined(pattern, way):
        yield Span(edge, level_with(every, levels[0][0]), direction, decimals=1)
    for start, end in dict.fromkeys(pairs):
        yield Span(level_with(every, start), level_with(every, end), direction)


def _is_imagined(pattern: _Pattern, way: Array) -> bool:
    """Whether a rail is merely cut off at the end from which `way` leads, with nothing there to measure from."""
    component = pattern.component
    if not isinstance(component.part, Rail):
        return False
    ends = (component[name] for name in ("start", "end"))
    return any(end.normal @ way < -_UPRIGHT and end.origin not in pattern.held_ends for end in ends)


def _notes(pattern: _Pattern) -> Iterator[str]:
    component = pattern.component
    yield f"Drill the holes that the vehicle's {component.name} lacks, deburr them, and paint the bare metal."
    tolerance = each_way(min(map(bolt_zone, pattern.groups)))
    marking = f"Mark the holes of {names_of(pattern.groups)} through the part that is bolted on"
    datum = "the first of its group"
    if len(pattern.groups) > 1:
        marking += ", all at one setting where one piece takes several groups"
        datum = "the first hole for the same piece, from group to group too"
    yield f"{marking}, or hold each within ±{tolerance:g} of {datum}." if tolerance > 0 else f"{marking}."
    if isinstance(component.part, Tube):
        ends = " A marked end is the middle of what holds it, which the checks count on: measure from there."
        yield f"Only the length of {component.name} that was checked is drawn.{ends * bool(pattern.held_ends)}"
    if isinstance(component.part, Rail):
        yield f"{rules_in_words(component.part)} Move cables and pipes away from behind the rail first."
