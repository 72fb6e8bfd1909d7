"""Whether two bodies run into each other. The clearance check leaves out parts that touch at a stop or beside a pin."""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import product

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.connections.connection import Connection
from underframe.model.findings.records import Check, Method
from underframe.model.geometry.placement import Array
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.part import Part
from underframe.model.parts.weldment import Weldment
from underframe.model.places.metal import Metal
from underframe.model.places.rims import rims_of

_STEP = 3.0  # mm between the points of an edge
_DEEP = 0.1  # mm: less is touching
_PROBES = _DEEP * np.vstack([np.eye(3), -np.eye(3)])


def travel_check(connection: Connection, components: Mapping[str, Component], sweep: Sweep) -> Iterator[Check]:
    """Of all that is on the bodies of the connection's first two parts."""
    bodies = [components[name].body for name in connection.parts[:2]]
    if bodies[0] == bodies[1]:
        return
    id = connection.check_id("travel")
    title = f"Positions in which its two sides collide: {connection.name}"
    for unknown in (name for name in connection.parts if not components[name].metal.is_known):
        yield Check.not_run(id, title, f"{unknown} is a given solid, whose edges are not known")
        return
    first, second = ([each for each in components.values() if each.body == body] for body in bodies)
    count, remark = _collisions(tuple(first), tuple(second), sweep)
    formula = f"points every {_STEP:g} mm along each edge, in each position of the sweep, that lie in the other's metal"
    yield Check.at_most(id, title, value=count, limit=0, unit="", method=Method(formula, remark=remark))


@lru_cache(maxsize=1)  # each pin and stop between the same two bodies asks the same
def _collisions(first: tuple[Component, ...], second: tuple[Component, ...], sweep: Sweep) -> tuple[int, str]:
    """In how many positions, and the words for one."""
    edges = {each.name: each.placement.apply(_on_the_edges(each.part)) for each in (*first, *second)}
    collides = np.full(len(sweep.positions), False)
    remark = ""
    for own, other in (*product(first, second), *product(second, first)):
        shifts = np.linalg.inv(sweep.poses[other.body]) @ sweep.poses[own.body]
        found = _are_inside(edges[own.name] @ shifts[:, :3, :3].swapaxes(1, 2) + shifts[:, None, :3, 3], other.metal)
        if found.any() and not (own.given and other.given):
            collides |= found
            remark = f"{own.name} runs into {other.name} at {sweep.describe(int(found.argmax()))}"
    return int(collides.sum()), remark


def _are_inside(points: Array, metal: Metal) -> Array:
    """For each position: whether any of `points` [position, point, 3] is."""
    inside = metal.contains(points)
    inside[inside] = metal.contains(points[inside][:, None] + _PROBES).all(axis=1)
    return np.asarray(inside.any(axis=1))


def _on_the_edges(part: Part) -> Array:
    points = [np.zeros((0, 3))]
    if isinstance(part, Weldment):
        points += [member.placement.apply(_on_the_edges(member.part)) for member in part.members]
    for rim in rims_of(part):
        along = np.r_[0, np.cumsum(np.linalg.norm(np.diff(rim.points, axis=0), axis=1))]
        marks = np.linspace(0, along[-1], int(along[-1] / _STEP) + 2)
        points.append(np.column_stack([np.interp(marks, along, each) for each in rim.points.T]))
    return np.vstack(points)
