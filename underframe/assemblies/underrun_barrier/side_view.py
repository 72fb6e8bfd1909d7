"""The barrier and its vehicle in outline, from the side: enough to lay it out without making solids."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from underframe.assemblies.underrun_barrier.layout import Layout, Stance
from underframe.assemblies.underrun_barrier.mounting import Mounting
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.parts import bracket as barrier_bracket
from underframe.assemblies.underrun_barrier.parts.arm import foot
from underframe.assemblies.underrun_barrier.statics import raising_force
from underframe.model.geometry.placement import Array
from underframe.standards.r58 import GRAVITY
from underframe.underrun import ramps

_FAR = 1e4  # mm


def swung(at: Stance, points: Sequence[complex], swings: Array) -> np.ndarray:
    """Points from the pivot, as they lie on the vehicle: a row for each swing, in degrees."""
    return at.pivot + np.outer(np.exp(-1j * np.radians(swings)), points)


def _polygons(corners: np.ndarray) -> np.ndarray:
    return np.asarray(shapely.polygons(np.stack([corners.real, corners.imag], axis=-1)))


def rail(p: UnderrunBarrier) -> shapely.Geometry:
    return shapely.box(p.frame.setback, p.frame.height, _FAR, p.frame.height + p.frame.depth)


def floor(p: UnderrunBarrier) -> shapely.Geometry:
    return shapely.box(0, p.vehicle.floor_height, _FAR, _FAR)


def bracket(at: Layout, on: Mounting) -> shapely.Geometry:
    """Its inner cheek, which hides the rest."""
    circles = barrier_bracket.inner_cheek(at.hinge, on.spine, on.blocks, on.block_radius, on.rim)
    centres = at.pivot + np.array([centre for centre, _ in circles])
    turns = np.exp(1j * np.linspace(0, math.tau, 48, endpoint=False))
    rims = (centres[:, None] + np.outer([radius for _, radius in circles], turns)).ravel()
    return shapely.linestrings(np.column_stack([rims.real, rims.imag])).convex_hull


def cross_member_gaps(at: Stance, other: shapely.Geometry, swings: Array) -> Array:
    radius = at.section.corner_radius
    half = complex(at.section.width / 2 - radius, at.section.height / 2 - radius)
    core = [at.centre + corner for corner in (half, -half.conjugate(), -half, half.conjugate())]
    return shapely.distance(_polygons(swung(at, core, swings)), other) - radius


def arm_gaps(at: Stance, outline: Sequence[complex], other: shapely.Geometry, swings: Array) -> Array:
    return np.asarray(shapely.distance(_polygons(swung(at, outline, swings)), other))


def ramp(p: UnderrunBarrier, points: Sequence[complex] | np.ndarray) -> float:
    """The departure angle that these points on the vehicle leave it."""
    return min(ramps.departure_angle(p.vehicle, point.real, point.imag) for point in np.asarray(points).tolist())


def raised_ramp(p: UnderrunBarrier, at: Stance, swing: float) -> float:
    """The departure angle that the arms' feet leave."""
    corners = foot(at.centre, at.section, p.arms.thickness)
    return ramp(p, swung(at, corners, np.array([swing]))[0])


def handling_forces(p: UnderrunBarrier, at: Stance, arm: shapely.Geometry, swings: Array) -> Array:
    """With this outline for each arm. Gussets are left out."""
    box = at.section
    caps = 2 * p.cross_member.cap_thickness
    length = p.vehicle.width - 2 * p.cross_member.narrower - caps
    tube_volume = box.area * length + box.width * box.height * caps
    arms_volume = 2 * arm.area * p.arms.thickness
    volume = tube_volume + arms_volume
    centre = (tube_volume * at.centre + arms_volume * complex(arm.centroid.x, arm.centroid.y)) / volume
    weight = GRAVITY * p.material("cross_member.material").density * volume * 1e-9
    grip = at.centre - complex(box.width / 2 - box.corner_radius, box.height / 2)
    paths = swung(at, [centre, grip], swings) - at.pivot
    return raising_force(weight, paths[:, 0], paths[:, 1], p.pin.friction * p.pin.diameter / 2)
