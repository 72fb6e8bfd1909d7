"""The forces that the load cases put on the components, state by state."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from underframe.model.connections.component import Component, Feature
from underframe.model.connections.loads import AT_REST, GRAVITY, LoadCase, Vector
from underframe.model.errors import require
from underframe.model.geometry.placement import Array, Placement, Point, as_point
from underframe.model.motion.sweep import Sweep
from underframe.strength.connections.forces.states import State
from underframe.strength.connections.forces.weights import lumps_of
from underframe.strength.connections.levers import lever_rule
from underframe.strength.connections.mechanics import Push

_CELLS = 12  # each way, over a face under pressure

Site = tuple[str, str, Point]
"""A component, what loads it, and where."""


@dataclass(frozen=True, eq=False)
class Overhang:
    """A carried mass's share on one face, which pulls from its centre of gravity, in that component's axes."""

    state: int
    feature: Feature
    arm: Array
    force: Array


def overhangs(components: Mapping[str, Component], states: Sequence[State], sweep: Sweep) -> Iterator[Overhang]:
    for row, state in enumerate(states):
        for carried in state.case.masses:
            arm = carried.centre - np.mean([each.middle for each in carried.on], axis=0)
            share = carried.mass * _pull(state) / len(carried.on)
            for feature in carried.on:
                pose = state.pose(sweep, components[feature.component].body)
                yield Overhang(row, feature, arm, share @ pose.matrix[:3, :3])


def _pull(state: State) -> Array:
    """N on each kg."""
    return GRAVITY * (AT_REST + state.factor * np.subtract(state.case.acceleration or AT_REST, AT_REST))


def applied_pushes(components: Mapping[str, Component], states: Sequence[State], sweep: Sweep) -> list[Push]:
    loading = _Loading(components, sweep)
    wrenches: dict[Site, Array] = defaultdict(lambda: np.zeros((len(states), 6)))
    for row, state in enumerate(states):
        for site, wrench in loading.in_state(state):
            pose = state.pose(sweep, components[site[0]].body)
            wrenches[site][row] += (wrench.reshape(2, 3) @ pose.matrix[:3, :3]).ravel()
    gathered: dict[tuple[str, str], list[Site]] = defaultdict(list)
    for site in wrenches:
        gathered[site[:2]].append(site)
    pushes = []
    for (component, by), sites in gathered.items():
        stacked = np.stack([wrenches[site] for site in sites], axis=1)
        pushes.append(Push(component, by, np.array([site[2] for site in sites]), stacked[..., :3], stacked[..., 3:]))
    return pushes


class _Loading:
    """Gives each force and moment in vehicle axes, at a site of the design position."""

    def __init__(self, components: Mapping[str, Component], sweep: Sweep) -> None:
        self._components = components
        self._sweep = sweep
        self._lumps = [
            ((each.name, "weight", each.placement.point(place)), mass)
            for each in components.values()
            if not each.given
            for place, mass in lumps_of(each.part)
        ]
        self._vectors: dict[Vector, Array] = {}
        self._patches: dict[Feature, list[tuple[Point, float]]] = {}

    def in_state(self, state: State) -> Iterator[tuple[Site, Array]]:
        for load in state.case.loads:
            factor = 1 if load.is_steady else state.factor
            force = factor * self._vector(load.force, state)
            moment = factor * self._vector(load.moment, state)
            if force.any() or moment.any():
                yield from self._shared(load.on, state, force, moment)
            for face in load.on if load.pressure else ():
                yield from self._pressed(face, state, factor * load.pressure)
        if state.case.acceleration is not None:
            pull = _pull(state)
            yield from ((site, np.r_[mass * pull, 0, 0, 0]) for site, mass in self._lumps)
            for carried in state.case.masses:
                centre = self._pose(carried.on[0], state).apply(carried.centre)
                arm = centre - self._places(carried.on, state).mean(axis=0)
                yield from self._shared(carried.on, state, carried.mass * pull, np.cross(arm, carried.mass * pull))

    def _pose(self, feature: Feature, state: State) -> Placement:
        return state.pose(self._sweep, self._components[feature.component].body)

    def _places(self, features: Sequence[Feature], state: State) -> Array:
        return np.array([self._pose(each, state).apply(each.middle) for each in features])

    def _shared(self, on: Sequence[Feature], state: State, force: Array, moment: Array) -> Iterator[tuple[Site, Array]]:
        shares = lever_rule(self._places(on, state), force, moment)
        for feature, share in zip(on, shares, strict=True):
            points = feature.spread
            along = lever_rule(self._pose(feature, state).apply(points), share[:3], share[3:])
            yield from (((feature.component, "load", point), each) for point, each in zip(points, along, strict=True))

    def _pressed(self, face: Feature, state: State, pressure: float) -> Iterator[tuple[Site, Array]]:
        if face not in self._patches:
            self._patches[face] = pressure_cells(face)
        inwards = np.negative(self._pose(face, state).direction(face.normal))
        for place, area in self._patches[face]:
            yield (face.component, "load", place), np.r_[pressure * area * inwards, 0, 0, 0]

    def _vector(self, vector: Vector, state: State) -> Array:
        if not callable(vector):
            return np.array(vector, dtype=float)
        if vector not in self._vectors:
            self._vectors[vector] = _rows(vector(self._sweep), len(self._sweep.positions), state.case)
        return self._vectors[vector][state.position or 0]


def _rows(given: ArrayLike, count: int, case: LoadCase) -> Array:
    rows = np.asarray(given, dtype=float)
    is_sound = rows.shape == (count, 3) and bool(np.isfinite(rows).all())
    require(is_sound, f'the load "{case.name}": its function must give {count} rows of three numbers, one a position.')
    return rows


def pressure_cells(face: Feature) -> list[tuple[Point, float]]:
    """The middle and the area of each cell of a grid over the face. Its holes count as covered."""
    import shapely

    assert face.frame.outline is not None
    left, bottom, right, top = face.frame.outline.bounds
    xs = np.linspace(left, right, _CELLS + 1)
    ys = np.linspace(bottom, top, _CELLS + 1)[:, None]
    cells = shapely.intersection(shapely.box(xs[:-1], ys[:-1], xs[1:], ys[1:]).ravel(), face.frame.outline.polygon())
    filled = (cell for cell in cells if cell.area)
    return [(as_point(face.frame.placement.apply((*cell.centroid.coords[0], 0))), cell.area) for cell in filled]
