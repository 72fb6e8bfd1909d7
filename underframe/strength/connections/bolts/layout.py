"""Distances in the plane of a bolted joint: to edges, to other bolts, and to the lines that hold a flange."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from underframe.model.connections.bolted import Layer
from underframe.model.geometry.placement import Array
from underframe.strength.connections.bolts.t_stub import Stub

_NOTHING = 1e-6
_FACING = 0.5  # cosine: a support within 60° of a direction lies that way
_IN_LINE = 0.9  # cosine


def left_of(direction: Array) -> Array:
    return np.array([-direction[1], direction[0]])


def outlines(shape: shapely.Geometry) -> list[Array]:
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(shape))]


def nearest_places(lines: Iterable[Array], point: Array) -> Array:
    """[place, 2]: from `point` to each place where one of the lines passes nearest to it."""
    found = [np.empty((0, 2))]
    for line in lines:
        steps = np.diff(line, axis=0)
        starts = line[:-1] - point
        along = -(starts * steps).sum(axis=1) / np.maximum((steps**2).sum(axis=1), _NOTHING**2)
        comes_nearer = np.append(True, along[:-1] >= 1)
        is_nearest = (along < 1) & ((along > 0) | comes_nearer)
        is_nearest[-1] |= along[-1] >= 1
        found.append((starts + np.clip(along, 0, 1)[:, None] * steps)[is_nearest])
    return np.vstack(found)


def reach(lines: Iterable[Array], point: Array, direction: Array) -> float:
    """How far a ray runs before it meets one of the lines. Unlimited if it meets none."""
    nearest = math.inf
    for line in lines:
        ahead = (line - point) @ direction
        aside = (line - point) @ left_of(direction)
        crosses = (aside[:-1] * aside[1:] <= 0) & (aside[:-1] != aside[1:])
        share = aside[:-1][crosses] / -np.diff(aside)[crosses]
        hits = ahead[:-1][crosses] + share * np.diff(ahead)[crosses]
        nearest = min(nearest, hits[hits > _NOTHING].min(initial=math.inf))
    return float(nearest)


@dataclass(frozen=True, eq=False)
class Hold:
    """How a layer is held, as one bolt sees it."""

    towards: Array  # unit vector to the nearest support
    distance: float  # to that support
    lever: float  # to the hinge beside it
    is_spanned: bool  # there is a support on the other side too


def hold_on(layer: Layer, place: Array) -> Hold:
    ways = [(way, each.hinge_offset) for each in layer.supports for way in nearest_places([each.line], place)]
    nearest, offset = min(ways, key=lambda each: float(np.linalg.norm(each[0])) - each[1])
    distance = float(np.linalg.norm(nearest))
    towards = nearest / max(distance, _NOTHING)
    is_spanned = any(way @ towards < -_FACING * np.linalg.norm(way) for way, _ in ways)
    return Hold(towards, distance, distance - offset, is_spanned)


@dataclass(frozen=True, eq=False)
class Flange:
    """A layer that bends between its supports and the bolts."""

    layer: Layer
    stubs: Sequence[Stub]  # one for each bolt
    shares: Array  # [stub, bolt]: how much of each bolt's pull bends each stub


def flange_of(layer: Layer, places: Array, *, contact: shapely.Geometry, washer: float, proof: float) -> Flange:
    """`contact` is where the layer lies on its neighbour."""
    holds = [hold_on(layer, place) for place in places]
    edges = outlines(layer.flat)
    stubs = []
    shares = np.eye(len(places))
    for index, (place, hold) in enumerate(zip(places, holds, strict=True)):
        others = places - place
        along = left_of(hold.towards)
        in_line = np.abs(others @ along) < layer.hole
        for other, its in enumerate(holds):
            is_behind = in_line[other] and its.lever > hold.lever > 0 and its.towards @ hold.towards > _IN_LINE
            if is_behind:  # it bends the same hinge, on a longer lever
                shares[index, other] = its.lever / hold.lever
        edge = reach(edges, place, -hold.towards)
        left, right = (min(reach(edges, place, way), _half_way(others, way)) for way in (along, -along))
        is_balanced = hold.is_spanned or bool((others @ hold.towards > hold.distance).any())
        stub = Stub(
            lever=hold.lever,
            edge=edge,
            contact=min(edge, reach(outlines(contact), place, -hold.towards)),
            room=(left, right),
            thickness=layer.thickness,
            proof=proof,
            washer=washer,
            is_one_sided=not is_balanced,
        )
        stubs.append(stub)
    return Flange(layer, stubs, shares)


def _half_way(others: Array, direction: Array) -> float:
    """How far one can go in that direction before another bolt is nearer."""
    ahead = others @ direction
    is_ahead = ahead > _NOTHING
    return float(((others[is_ahead] ** 2).sum(axis=1) / (2 * ahead[is_ahead])).min(initial=math.inf))
