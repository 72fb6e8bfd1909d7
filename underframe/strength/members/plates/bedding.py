"""A plate that is bolted flat onto something solid, which bears right under whatever presses on the plate."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import replace

import numpy as np
import shapely

from underframe.model.connections.bolted import BoltGroup
from underframe.model.connections.component import Component
from underframe.model.connections.connection import Connection
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.strength.connections.bolts.forces import bed_of, tilted
from underframe.strength.connections.bolts.stack import Plane, Stack
from underframe.strength.connections.mechanics import Push

_ON_ITS_FACE = 0.1  # mm
_NOISE = 1e-6  # share of the greatest force


def borne_directly(
    pushes: Sequence[Push], connections: Sequence[Connection], components: Mapping[str, Component], solid: Set[str]
) -> list[Push]:
    """The pushes on one component, less the loads that go straight through it into one of the `solid` components.

    That is so in each state where the bolts then have no more to hold than they were checked for.
    """
    left = list(pushes)
    name = pushes[0].component if pushes else ""
    for group in connections:
        if not isinstance(group, BoltGroup) or name not in group.parts or isinstance(components[name].part, Tube):
            continue
        stack = Stack(group, components)
        planes = [plane for plane in stack.planes if name in (layer.component for layer in plane.layers)]
        if len(planes) == 1 and not planes[0].packing and any(each.component in solid for each in planes[0].layers):
            left = _through(left, stack, planes[0])
    return left


def _through(pushes: list[Push], stack: Stack, plane: Plane) -> list[Push]:
    group = stack.group
    (index,) = (index for index, push in enumerate(pushes) if push.by == group.name)
    bolted = pushes[index]
    is_first = plane.first.component == bolted.component
    into = group.placement.matrix[:3, 2] * (1 if is_first else -1)
    pressing = [_pressing(push, stack, plane, into) for push in pushes]
    pulls = bolted.forces @ into
    loads = pulls @ _shapes(stack, bolted.points)
    loads += sum(each @ _shapes(stack, push.points) for each, push in zip(pressing, pushes, strict=True))
    noise = _NOISE * np.abs(pulls).max()
    loads *= np.abs(loads) > noise

    bed = bed_of(stack, plane)
    count = len(group.places)
    tension, pressed = tilted(group.places, group.bolt.thread.stress_area, bed, loads)
    holds = (tension <= pulls[:, :count] + noise).all(axis=1) & np.any([each.any(axis=1) for each in pressing], axis=0)
    if not holds.any():
        return pushes
    left = [
        replace(push, forces=push.forces - (each * holds[:, None])[..., None] * into)
        for each, push in zip(pressing, pushes, strict=True)
    ]
    forces = bolted.forces - (pulls * holds[:, None])[..., None] * into
    forces[holds, :count] += tension[holds, :, None] * into
    bears = np.abs(pressed[holds]).max(axis=0) > noise
    beneath = (pressed[:, bears] * holds[:, None])[..., None] * into
    places = np.column_stack([bed.points[bears], np.full(bears.sum(), plane.level)])
    left[index] = replace(
        bolted,
        points=np.vstack([bolted.points, group.placement.apply(places)]),
        forces=np.concatenate([forces, beneath], axis=1),
        moments=np.concatenate([bolted.moments, np.zeros_like(beneath)], axis=1),
    )
    return left


def _shapes(stack: Stack, points: Array) -> Array:
    """[point, 3]: 1, and x and y in the joint's axes."""
    return np.column_stack([np.ones(len(points)), stack.group.placement.local(points)[:, :2]])


def _pressing(push: Push, stack: Stack, plane: Plane, into: Array) -> Array:
    """[state, point]: the force with which a load or a weld presses the layer onto what is right behind it."""
    layer = next(each for each in plane.layers if each.component == push.component)
    x, y, z = stack.group.placement.local(push.points).T
    is_backed = shapely.intersects_xy(plane.overlap, x, y) & (z > layer.start - _ON_ITS_FACE)
    is_backed &= z < layer.end + _ON_ITS_FACE
    return (push.forces @ into).clip(min=0) * is_backed * (push.by not in (stack.group.name, "hold"))
