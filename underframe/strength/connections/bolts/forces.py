"""From what a plane of a bolted joint carries to the force on each bolt.

Shear is shared by the elastic method. For tension, one part tilts on the other as a rigid plate: the bolts only pull,
the bed only pushes, and each is as stiff as its area. The forces balance the load exactly.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from underframe.model.connections.bolted import Layer
from underframe.model.geometry.placement import Array
from underframe.strength.connections.bolts.bolt_formulas import shared_shear
from underframe.strength.connections.bolts.layout import outlines, reach
from underframe.strength.connections.bolts.stack import Plane, Stack, spacer_diameter, yield_strength
from underframe.strength.connections.one_way import one_way_forces

_CELLS = 16  # across the overlap, each way
_STEP = 10.0  # mm between the points of a support
_RING_POINTS = 12
_SPREAD = 2.0  # a flange bears on a strip along its support that is this many thicknesses wide
_SOFT_AREA = 0.01  # mm² at each point of a ring: so it bears only if nothing else can balance the load
_ON_THE_EDGE = 0.5  # mm by which a support may miss the overlap
_TINY = 1e-12


@dataclass(frozen=True, eq=False)
class BoltForces:
    """In one plane of a joint, in the joint's axes, as they act on the part nearer the head. In N and N·mm."""

    shear: Array  # [state, bolt, 2]
    tension: Array  # [state, bolt], from the load alone: without preload
    pull: Array  # [state]: the net force that parts the plane
    twist: Array  # [state]: what a single bolt must hold by friction
    has_prying: bool = False  # `tension` includes it already, as that from finite elements does


@dataclass(frozen=True, eq=False)
class Bed:
    """Where two parts can press on each other."""

    points: Array  # [point, 2]
    areas: Array  # mm²


def bed_of(stack: Stack, plane: Plane) -> Bed:
    """The spacers, if there are any. Otherwise the weaker flange's supports, or with no flange the whole overlap.

    A soft ring round each bolt lets any load be balanced. On a flange it is as far out as the bolt is from the hinge,
    so that prying there bends the flange no more than its T-stub allows for.
    """
    places = stack.group.places
    if plane.packing:
        spacer = min(plane.packing, key=spacer_diameter)
        points = _rings(places, [(spacer_diameter(spacer) + spacer.hole) / 4] * len(places), None)
        area = spacer.flat.area - math.pi / 4 * spacer.hole**2
        return Bed(points, np.full(len(points), area / _RING_POINTS))
    radii = np.full(len(places), stack.friction_radius)
    stiff = _grid(plane.overlap)
    if flanges := [each for each in stack.flanges if each.layer in plane.layers]:
        weaker = min(flanges, key=lambda each: each.layer.thickness**2 * yield_strength(each.layer))
        radii = np.maximum(radii, [stub.lever for stub in weaker.stubs])
        held = _along_supports(weaker.layer, plane.overlap)
        is_near = (np.linalg.norm(stiff.points[:, None] - places, axis=2) <= radii).any(axis=1)
        stiff = held if len(held.points) else Bed(stiff.points[is_near], stiff.areas[is_near])
    rings = _rings(places, radii, plane.overlap)
    return Bed(np.vstack([stiff.points, rings]), np.append(stiff.areas, np.full(len(rings), _SOFT_AREA)))


def _rings(places: Array, radii: Iterable[float], within: shapely.Geometry | None) -> Array:
    angles = np.linspace(0, math.tau, _RING_POINTS, endpoint=False)
    ways = np.column_stack([np.cos(angles), np.sin(angles)])
    edges = outlines(within) if within else []
    pairs = zip(places, radii, strict=True)
    return np.array([place + way * min(radius, reach(edges, place, way)) for place, radius in pairs for way in ways])


def _grid(overlap: shapely.Geometry) -> Bed:
    low, high = np.reshape(overlap.bounds, (2, 2))
    cell = (high - low) / _CELLS
    points = low + (np.indices((_CELLS, _CELLS)).reshape(2, -1).T + 0.5) * cell
    inside = points[shapely.contains_xy(overlap, *points.T)]
    return Bed(inside, np.full(len(inside), cell.prod()))


def _along_supports(layer: Layer, overlap: shapely.Geometry) -> Bed:
    points = []
    lengths = []
    for support in layer.supports:
        for start, end in pairwise(support.line):
            count = math.ceil(math.dist(start, end) / _STEP)
            points += [start + (end - start) * (index + 0.5) / count for index in range(count)]
            lengths += [math.dist(start, end) / count for _ in range(count)]
    bears = shapely.dwithin(overlap, shapely.points(points), _ON_THE_EDGE)
    return Bed(np.array(points)[bears], np.array(lengths)[bears] * _SPREAD * layer.thickness)


def tilted(places: Array, area: float, bed: Bed, loads: Array) -> tuple[Array, Array]:
    """The pull in each bolt of that `area`, and the push (negative) at each point of the bed, for each state.

    `loads` is [state, 3]: the sum of those forces, and their sums times x and times y.
    """
    points = np.vstack([places, bed.points])
    size = np.abs(points).max()
    shapes = np.column_stack([np.ones(len(points)), points / size])
    areas = np.append(np.full(len(places), area), bed.areas)
    senses = np.append(np.ones(len(places)), -np.ones(len(bed.points)))
    forces = np.array([one_way_forces(shapes, areas, senses, load / (1, size, size)) for load in loads])
    return forces[:, : len(places)], forces[:, len(places) :]


def forces_in(stack: Stack, bed: Bed, wrench: Array) -> tuple[BoltForces, Array]:
    """And the bed's forces, [state, point]. `wrench` is [state, 6], about the middle of the group in that plane."""
    arms = stack.arms
    centred = Bed(bed.points - stack.group.places.mean(axis=0), bed.areas)
    loads = np.column_stack([wrench[:, 2], -wrench[:, 4], wrench[:, 3]])
    tension, pressed = tilted(arms, stack.group.bolt.thread.stress_area, centred, loads)
    forces = BoltForces(
        shear=shared_shear(arms, wrench[:, :2], wrench[:, 5]),
        tension=np.maximum(tension, 0),
        pull=wrench[:, 2],
        twist=wrench[:, 5] * (len(arms) == 1),
    )
    return forces, pressed


def balanced_couple(first: Array, second: Array) -> Array:
    """[state, 3]: what the moments in the two planes of a double lap have in common. Each is on its first layer."""
    both = first + second
    way = both / np.maximum(np.linalg.norm(both, axis=1, keepdims=True), _TINY)
    return way * np.minimum((first * way).sum(axis=1), (second * way).sum(axis=1)).clip(min=0)[:, None]
