"""Loose lines and arcs, joined end to end into contours."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from underframe.model.geometry.contour import Contour, Edge, Point2
from underframe.model.geometry.edges import backwards, contour_of
from underframe.model.geometry.placement import Array

TOUCHING = 1e-4  # mm between ends that count as one point


@dataclass(frozen=True)
class Chains:
    closed: tuple[Contour, ...]
    open: tuple[tuple[Edge, ...], ...]
    branches: tuple[Point2, ...]  # where three ways meet, even once the open chains are taken away
    gaps: tuple[tuple[Point2, float], ...]  # that were closed: where, and how wide
    tangled: tuple[Edge, ...] = ()  # all that hangs together with a branch


def groups_of(count: int, pairs: Sequence[Sequence[int]] | Array) -> list[int]:
    """A number for each of `count` things, the same for all that the `pairs` link."""
    linked = np.array(pairs, dtype=int).reshape(-1, 2)
    links = coo_array((np.ones(len(linked)), linked.T), shape=(count, count))
    return connected_components(links, directed=False)[1].tolist()


def nodes_of(points: Sequence[Point2], reach: float = TOUCHING) -> list[int]:
    """A number for each point, the same for those that touch."""
    return groups_of(len(points), KDTree(points).query_pairs(reach, output_type="ndarray"))


def chained(edges: Sequence[Edge], widest_gap: float) -> Chains:
    """An end is numbered twice its edge's index, plus one if it is the edge's end."""
    if not edges:
        return Chains((), (), (), ())
    points = [point for edge in edges for point in (edge.start, edge.end)]
    nodes = nodes_of(points)
    ends: dict[int, list[int]] = defaultdict(list)
    for end, node in enumerate(nodes):
        if nodes[end ^ 1] != node:
            ends[node].append(end)
    gaps = _close_gaps(edges, points, nodes, ends, widest_gap)

    def walk(end: int) -> list[Edge]:
        """Takes edges away, from this end on, for as long as there is just one way to go."""
        path = []
        while True:
            ends[nodes[end]].remove(end)
            ends[nodes[end ^ 1]].remove(end ^ 1)
            edge = Edge(points[end & ~1], points[end | 1], edges[end // 2].bulge)
            path.append(backwards(edge) if end & 1 else edge)
            if len(onward := ends[nodes[end ^ 1]]) != 1:
                return path
            end = onward[0]

    opened = [tuple(walk(at[0])) for at in ends.values() if len(at) == 1]
    forks = [at for at in ends.values() if len(at) > 2]
    branches = tuple(points[at[0]] for at in forks)
    tangled: list[Edge] = []
    for at in forks:
        while at:
            tangled += walk(at[0])
    closed = [contour_of(walk(at[0])) for at in ends.values() if at]
    return Chains(tuple(closed), tuple(opened), branches, gaps=tuple(gaps), tangled=tuple(tangled))


def _close_gaps(
    edges: Sequence[Edge], points: list[Point2], nodes: list[int], ends: dict[int, list[int]], widest: float
) -> list[tuple[Point2, float]]:
    """Joins free ends, the nearest first. A line gives way to an arc, whose radius would change."""
    free = [at[0] for at in ends.values() if len(at) == 1]
    near = KDTree([points[end] for end in free]).query_pairs(widest * (1 + TOUCHING)) if free else ()
    gaps = []
    for width, *pair in sorted((math.dist(points[free[a]], points[free[b]]), free[a], free[b]) for a, b in near):
        if all(len(ends[nodes[end]]) == 1 for end in pair) and pair[0] ^ 1 != pair[1]:
            moves, stays = sorted(pair, key=lambda end: (bool(edges[end // 2].bulge), edges[end // 2].length))
            ends[nodes[moves]].clear()
            ends[nodes[stays]].append(moves)
            points[moves] = points[stays]
            nodes[moves] = nodes[stays]
            gaps.append((points[stays], width))
    return gaps
