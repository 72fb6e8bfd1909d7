"""The nodes of the quick model: one for each rigid part, and a row of them along each tube."""

from collections.abc import Iterable, Mapping
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from underframe.model.connections.component import Component
from underframe.model.geometry.placement import Array
from underframe.model.parts.part import of_kind
from underframe.model.parts.tube import Tube
from underframe.strength.connections.forces.beams import tube_stiffness
from underframe.strength.connections.forces.weights import centroids
from underframe.strength.connections.mechanics import rigid_link
from underframe.strength.members.centre_line import CentreLine, centre_line

_BEAMS_IN_A_TUBE = 8  # at least, so that it can bow
_SHORTEST_BEAM = 2.0  # mm; what is attached closer together shares a node


class Skeleton:
    """Each node has six freedoms, in vehicle axes as its component sees them at the design position."""

    def __init__(self, components: Mapping[str, Component], attached: Iterable[tuple[str, ArrayLike]]) -> None:
        """`attached` has each component's name with a point at which something acts on it."""
        points: dict[str, list[ArrayLike]] = {}
        for name, point in attached:
            points.setdefault(name, []).append(point)
        self._components = components
        self._lines: dict[str, tuple[CentreLine, Array]] = {}  # with the nodes' stations
        self._first: dict[str, int] = {}
        self.places: list[Array] = []
        self.owners: list[str] = []
        for name, own in points.items():
            places = self._nodes(components[name], np.array(own, dtype=float))
            self._first[name] = len(self.places)
            self.places += places
            self.owners += [name] * len(places)

    @property
    def size(self) -> int:
        return 6 * len(self.places)

    def _nodes(self, component: Component, points: Array) -> list[Array]:
        if not isinstance(component.part, Tube):
            return [points.mean(axis=0)]
        line = centre_line(component.part)
        stations = [*line.starts, line.length]
        evenly = np.linspace(0, line.length, _BEAMS_IN_A_TUBE + 1)
        for station in (*line.along(component.placement.local(points)), *evenly):
            if np.abs(np.subtract(stations, station)).min() > _SHORTEST_BEAM:
                stations.append(station)
        self._lines[component.name] = (line, np.sort(stations))
        return list(component.placement.apply(centroids(component.part, line, np.sort(stations))))

    def nodes_at(self, component: str, points: Array) -> Array:
        """The node that carries each of these points of a component."""
        if component not in self._lines:
            return np.full(len(points), self._first[component])
        line, stations = self._lines[component]
        along = line.along(self._components[component].placement.local(points))
        return self._first[component] + np.abs(stations - along[:, None]).argmin(axis=1)

    def motion_of(self, component: str, point: ArrayLike) -> tuple[slice, Array]:
        """The freedoms that move a point of a component, and the [6, 6] from them to its shifts and turns."""
        node = int(self.nodes_at(component, np.array([point]))[0])
        return slice(6 * node, 6 * node + 6), rigid_link(point - self.places[node])

    def swaying(self, motion: Array) -> Array:
        """The stiffness across the tubes that their own pull adds, and their thrust takes away."""
        count = len(self.places)
        stiffness = np.zeros((count, 6, count, 6))
        shifts = motion.reshape(-1, 6)[:, :3]
        for name, (_, stations) in self._lines.items():
            tube = of_kind(self._components[name].part, Tube)
            first = self._first[name]
            starts = np.arange(first, first + len(stations) - 1)
            ends = starts + 1
            spans = np.diff(self.places[first : first + len(stations)], axis=0)
            lengths = np.linalg.norm(spans, axis=1)[:, None, None]
            ways = spans[:, :, None] / lengths
            strains = (shifts[ends] - shifts[starts])[:, None] @ ways / lengths
            pulls = tube.material.elastic_modulus * tube.section.area * strains
            across = pulls / lengths * (np.eye(3) - ways * ways.swapaxes(1, 2))
            for own, other in ((starts, ends), (ends, starts)):
                stiffness[own, :3, own, :3] += across
                stiffness[own, :3, other, :3] -= across
        return stiffness.reshape(self.size, self.size)

    def beams(self) -> Array:
        """The stiffness of all the tubes."""
        stiffness = np.zeros((self.size, self.size))
        for name, (line, stations) in self._lines.items():
            component = self._components[name]
            assert isinstance(component.part, Tube)
            for node, (start, end) in enumerate(pairwise(stations), self._first[name]):
                both = slice(6 * node, 6 * node + 12)
                stiffness[both, both] += tube_stiffness(
                    component.part,
                    start=self.places[node],
                    end=self.places[node + 1],
                    across=component.placement.direction(line.axes[line.piece_at((start + end) / 2), 0]),
                    whole_length=line.length,
                )
        return stiffness
