"""Bolts that meet the holes which a rail has already."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from underframe.model.connections.component import Component, Feature
from underframe.model.errors import ShapeError
from underframe.model.geometry.placement import Array, Placement
from underframe.model.parts.rail import Rail, WebHole
from underframe.standards.bolts import Thread, largest_clearance

LEAST_CLEARANCE = 0.5  # mm on the diameter, without which a group of bolts does not go into punched holes
_IN_LINE = 0.05  # mm
_LEAST_RIM = 0.3  # mm of metal between two holes
_PARALLEL = 1 - 1e-6  # cosine


def suits(thread: Thread, hole: float) -> bool:
    """Whether a bolt may go through an existing hole of that diameter, if need be as an oversize one."""
    return LEAST_CLEARANCE <= round(hole - thread.diameter, 6) <= largest_clearance(thread)


def with_holes_in_use(component: Component, bolts: Sequence[Feature], thread: Thread, *, is_tapped: bool) -> Rail:
    """Its rail, whose `holes` now include the existing ones that these bolts go through."""
    rail = component.part
    assert isinstance(rail, Rail)
    in_use = []
    for bolt in bolts:
        if abs(component.placement.inverse().direction(bolt.normal)[1]) < _PARALLEL:
            continue
        place = rail.place_of(component.placement.local(bolt.origin))
        nearest = min(rail.existing, key=lambda hole: math.dist(hole.place, place) - hole.diameter / 2)
        distance = math.dist(nearest.place, place)
        if distance < _IN_LINE:
            _require_suited(nearest, thread, component.name, is_tapped=is_tapped)
            in_use.append(rail.drilling_of(nearest))
        elif distance < (nearest.diameter + rail.new_hole_for(thread)) / 2 + _LEAST_RIM:
            raise ShapeError(
                f"a new hole would cut into {component.name}'s existing {nearest}, which is {distance:.3g} mm away. "
                f"Put the bolt through that hole, or {rail.rules.spacing:g} mm or more from it."
            )
    return replace(rail, holes=tuple(dict.fromkeys((*rail.holes, *in_use))))


def _require_suited(hole: WebHole, thread: Thread, rail: str, *, is_tapped: bool) -> None:
    if is_tapped:
        raise ShapeError(f"{rail}'s existing {hole} has no thread. Bolt `through` it, with nuts.")
    if not suits(thread, hole.diameter):
        least = thread.diameter + LEAST_CLEARANCE
        most = thread.diameter + largest_clearance(thread)
        raise ShapeError(
            f"{thread.name} does not suit {rail}'s existing {hole}: it needs Ø{least:g} to Ø{most:g}. "
            "Use the thread that suits the hole."
        )


def empty_holes(component: Component, joint: Placement, places: Array) -> Array:
    """[hole, 3]: x, y and diameter in the joint's axes, of a web's existing holes that these bolts leave empty."""
    rail = component.part
    to_joint = joint.inverse() @ component.placement
    if not isinstance(rail, Rail) or not rail.existing or abs(to_joint.matrix[2, 1]) < _PARALLEL:
        return np.zeros((0, 3))
    centres = to_joint.apply([rail.point_at(hole.place) for hole in rail.existing])[:, :2]
    is_empty = np.linalg.norm(centres[:, None] - places, axis=2).min(axis=1) > _IN_LINE
    return np.column_stack([centres, [hole.diameter for hole in rail.existing]])[is_empty]
