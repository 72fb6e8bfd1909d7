"""A cluster that is too large for one model, as joints that are each cut free under the quick forces of the whole."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.connections.connection import Connection
from underframe.model.errors import ComputeError
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.strength.connections.elements.division.size import unknowns_of
from underframe.strength.connections.elements.division.spans import along, margin, span_of
from underframe.strength.connections.elements.joints import CUT, Joint, Span, in_states
from underframe.strength.connections.elements.shapes import Shapes
from underframe.strength.connections.forces.whole import Whole
from underframe.strength.connections.mechanics import Push
from underframe.strength.members.centre_line import centre_line

MOST_UNKNOWNS = 130_000  # of a first mesh
_HARDLY_LARGER = 1.25  # where one connection's parts alone are too large, its neighbours may add this much


def split(whole: Whole, cluster: Joint, shapes: Shapes) -> list[Joint]:
    """The nearest connections are put together first, for as long as they fit in one model."""
    try:
        if unknowns_of(cluster, shapes) <= MOST_UNKNOWNS:
            return [cluster]
    except ComputeError:  # a part has no solid, as its model will say
        return [cluster]
    cutting = _Cutting(whole, cluster)
    groups = {each: frozenset([each]) for each in cluster.connections}
    alone = {each: unknowns_of(cutting.piece(group), shapes) for each, group in groups.items()}
    for first, second in cutting.neighbours():
        if groups[first] is groups[second]:
            continue
        merged = groups[first] | groups[second]
        most = max(MOST_UNKNOWNS, _HARDLY_LARGER * max(alone[each] for each in merged))
        if unknowns_of(cutting.piece(merged), shapes) <= most:
            groups |= dict.fromkeys(merged, merged)
    return [cutting.loaded(cutting.piece(group)) for group in dict.fromkeys(groups.values())]


class _Cutting:
    def __init__(self, whole: Whole, cluster: Joint) -> None:
        self._cluster = cluster
        self._reactions = dict(zip(whole.holds, whole.equilibrium.held, strict=True))
        names = {each.name for each in cluster.connections}
        self._inner = [in_states(push, cluster.rows) for push in whole.pushes if push.by in names]
        points = defaultdict(list)
        for push in self._inner:
            points[push.by, push.component].append(push.points)
        # Where each connection lies on each of its parts: along a tube, and else in space.
        self._places = {
            (by, name): _placed(cluster.components[name], np.vstack(own)) for (by, name), own in points.items()
        }

    def neighbours(self) -> list[tuple[Connection, Connection]]:
        """The nearest first. On a tube, those between which there is no room for a cut; on another part, all."""
        gaps = []
        for name, component in self._cluster.components.items():
            own = [each for each in self._cluster.connections if (each.name, name) in self._places]
            for first, second in () if name in self._cluster.rigid else combinations(own, 2):
                gap = _gap(self._places[first.name, name], self._places[second.name, name])
                if not isinstance(component.part, Tube) or gap < margin(component.part):
                    gaps.append((round(gap), first, second))
        return [(first, second) for _, first, second in sorted(gaps, key=lambda each: each[0])]

    def piece(self, group: Collection[Connection]) -> Joint:
        """It has no loads yet."""
        cluster = self._cluster
        connections = tuple(each for each in cluster.connections if each in group)
        names = {name for each in connections for name in each.parts}
        components = {name: each for name, each in cluster.components.items() if name in names}
        spans = {name: self._span(each, connections) for name, each in components.items()}
        holds = [hold for hold in cluster.holds if hold.component in names]
        return replace(
            cluster,
            components=components,
            connections=connections,
            holds=tuple(
                hold for hold in holds if _is_kept(components[hold.component], spans[hold.component], hold.middle)
            ),
            pushes=(),
            spans={name: span for name, span in spans.items() if span.cuts},
            is_piece=len(connections) < len(cluster.connections) or any(span.cuts for span in spans.values()),
        )

    def _span(self, component: Component, connections: Sequence[Connection]) -> Span:
        name = component.name
        places = [self._places[each.name, name] for each in connections if (each.name, name) in self._places]
        if not isinstance(component.part, Tube) or name in self._cluster.rigid or not places:
            return Span()
        holds = [along(component, np.array([each.middle]))[0] for each in self._cluster.holds if each.component == name]
        return span_of(component.part, np.vstack(places), holds)

    def loaded(self, piece: Joint) -> Joint:
        cluster = self._cluster
        meshed = {each.name for each in piece.connections}
        outer = [*cluster.pushes, *(push for push in self._inner if push.by not in meshed)]
        pushes = [push for push in outer if push.component in piece.components and push.component not in piece.spans]
        for name, span in piece.spans.items():
            own = [push for push in outer if push.component == name]
            lost = [hold for hold in cluster.holds if hold.component == name and hold not in piece.holds]
            own += [in_states(self._reactions[hold], cluster.rows) for hold in lost]
            pushes += _on_what_is_kept(piece.components[name], span, own, states=len(cluster.rows))
        return replace(piece, pushes=tuple(pushes))


def _placed(component: Component, points: Array) -> Array:
    return along(component, points)[:, None] if isinstance(component.part, Tube) else points


def _gap(first: Array, second: Array) -> float:
    """Between the boxes round two sets of places."""
    apart = np.maximum(first.min(axis=0) - second.max(axis=0), second.min(axis=0) - first.max(axis=0))
    return float(np.linalg.norm(np.maximum(apart, 0)))


def _is_kept(component: Component, span: Span, point: Sequence[float]) -> bool:
    return not span.cuts or bool(span.start <= along(component, np.array([point]))[0] <= span.end)


def _on_what_is_kept(component: Component, span: Span, pushes: Sequence[Push], *, states: int) -> Iterator[Push]:
    """All that acts beyond a cut acts on its face instead."""
    assert isinstance(component.part, Tube)
    places = [along(component, push.points) for push in pushes]
    for push, own in zip(pushes, places, strict=True):
        is_kept = (span.start <= own) & (own <= span.end)
        if is_kept.any():
            yield Push(push.component, push.by, push.points[is_kept], push.forces[:, is_kept], push.moments[:, is_kept])
    for cut, outwards in span.cuts:
        centre = component.placement.apply(centre_line(component.part).frames(np.array([cut]))[0])
        force = np.zeros((states, 3))
        moment = np.zeros((states, 3))
        for push, own in zip(pushes, places, strict=True):
            is_beyond = outwards * (own - cut) > 0
            force += push.forces[:, is_beyond].sum(axis=1)
            moment += (np.cross(push.points - centre, push.forces) + push.moments)[:, is_beyond].sum(axis=1)
        yield Push(component.name, CUT, centre, force[:, None], moment[:, None])
