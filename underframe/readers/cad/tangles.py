"""The contours of lines that branch: the way round the outside, and then round what lies within."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from underframe.model.errors import InputError
from underframe.model.geometry.chaining import chained, groups_of, nodes_of
from underframe.model.geometry.contour import Contour, Edge
from underframe.model.geometry.edges import backwards, contour_of
from underframe.readers.cad.junctions import ends_of

MOST_RINGS = 50  # of a tangle, one within another
_GLANCE = 0.05  # mm along an edge at which its direction is taken, so that an arc parts from its tangent


def untangled(edges: Sequence[Edge]) -> tuple[list[Contour], list[Edge]]:
    """The contours, and the edges that are part of none."""
    contours: list[Contour] = []
    loose: list[Edge] = []
    for _ in range(MOST_RINGS):
        if not edges:
            return contours, loose
        nodes = nodes_of(ends_of(edges))
        rings = [ring for walk in _outer_walks(edges, nodes) for ring in _rings(walk, nodes)]
        contours += [contour_of(_leaving(edges, end) for end in ring) for ring in rings]
        used = {end // 2 for ring in rings for end in ring}
        on_rings = {nodes[end] for ring in rings for end in ring}
        inner: list[Edge] = []
        for index, edge in enumerate(edges):
            if index not in used:
                # The four bend lines of a tray close on each other, and are no hole.
                is_chord = not rings or {nodes[2 * index], nodes[2 * index + 1]} <= on_rings
                (loose if is_chord else inner).append(edge)
        chains = chained(inner, 0.0)
        contours += chains.closed
        loose += [edge for chain in chains.open for edge in chain]
        edges = chains.tangled
    raise InputError(f"its lines form a web deeper than the limit of {MOST_RINGS} rings. Choose a --layer.")


def _leaving(edges: Sequence[Edge], end: int) -> Edge:
    return backwards(edges[end // 2]) if end % 2 else edges[end // 2]


def _outer_walks(edges: Sequence[Edge], nodes: list[int]) -> list[list[int]]:
    """For each group of edges that hang together, the ends by which the walk round it enters its edges."""
    fans = defaultdict(list)
    for end, node in enumerate(nodes):
        edge = _leaving(edges, end)
        ahead = edge.at(min(_GLANCE / edge.length, 1.0))
        fans[node].append((cmath.phase(complex(*ahead) - complex(*edge.start)), end))
    onward = {}
    for fan in fans.values():
        fan.sort()
        for (_, arrived), (_, leaves) in zip(fan, [*fan[1:], fan[0]], strict=True):
            onward[arrived ^ 1] = leaves  # the sharpest turn to the right
    group = groups_of(len(nodes), [nodes[end : end + 2] for end in range(0, len(nodes), 2)])
    largest: dict[int, tuple[float, list[int]]] = defaultdict(lambda: (-math.inf, []))
    while onward:
        end, following = onward.popitem()
        walk = [end]
        while following != end:
            walk.append(following)
            following = onward.pop(following)
        area = contour_of(_leaving(edges, each) for each in walk).signed_area  # only the outer one is anticlockwise
        largest[group[nodes[end]]] = max(largest[group[nodes[end]]], (area, walk))
    return [walk for _, walk in largest.values()]


def _rings(walk: list[int], nodes: list[int]) -> Iterator[list[int]]:
    """The walk, parted wherever it comes to a node again. A line that is walked there and back is no ring."""
    path: list[int] = []
    places = {nodes[walk[0]]: 0}
    for end in walk:
        path.append(end)
        reached = nodes[end ^ 1]
        if reached not in places:
            places[reached] = len(path)
            continue
        ring = path[places[reached] :]
        del path[places[reached] :]
        for each in ring[1:]:
            del places[nodes[each]]
        if len({each // 2 for each in ring}) == len(ring):
            yield ring
