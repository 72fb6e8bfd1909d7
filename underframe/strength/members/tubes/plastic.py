"""What a tube's section carries beyond first yield, which counts in a proof test."""

import math
from functools import lru_cache

import numpy as np

from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.standards.sections import Section
from underframe.strength.members.cuts import Cuts
from underframe.strength.members.member import Member
from underframe.strength.members.midline import Wall, midline_of, walls_of
from underframe.strength.members.tubes.fibres import fibres_of

_ROUNDS = 30
_MATTERS = 0.4  # share of the member's greatest stress, below which a cut is left elastic
_LEAST_WEIGHT = 1e-4
# Slenderness over ε at the limits of classes 2 and 3 (EN 1993-1-1:2005, table 5.2).
_OUTSTAND = (10.0, 14.0)
_ROUND = (70.0, 90.0)  # over ε²
_REFERENCE_STRENGTH = 235.0  # MPa
_UPRIGHT = [0, 2]  # the shapes of the axial force, and of bending in the plane of the height
_TINY = 1e-9


def plastic_reserves(member: Member, tube: Tube, cuts: Cuts) -> Array:
    """[state, cut]: the multiple of first yield at which the section is spent. It is 1 outside a proof test.

    A semi-compact section has part of its plastic reserve, and a slender one none (EN 1993-1-1:2022, annex B).
    """
    reserves = np.ones(cuts.normal.shape[:2])
    section = tube.section
    if not (member.in_a_test.any() and (section.is_hollow or section.is_open) and member.part.material.is_steel):
        return reserves
    peaks = np.abs(cuts.normal).max(axis=2)
    chosen = member.in_a_test[:, None] & (peaks > _MATTERS * peaks.max())
    stresses = cuts.normal[chosen]
    points = fibres_of(tube).points
    shapes = _shapes(section)
    if member.pushed_by("brace").any() and member.pushed_by("hold").any():
        shapes = shapes[:, _UPRIGHT]  # the cross beams take whatever sideways bending and warping is left
    gains = _gains(stresses @ _to_strips(section, points.tobytes()).T, shapes, midline_of(section).areas)
    reserves[chosen] = 1 + (gains - 1) * _compactness(section, points, stresses, member.yield_strength)
    return reserves


def _shapes(section: Section) -> Array:
    """[strip, shape]: the stress that each force gives: 1, x, y, and an open section's warping."""
    midline = midline_of(section)
    shapes = np.insert(midline.middles, 0, 1.0, axis=1)
    if section.shape in ("U", "I"):
        shapes = np.column_stack([shapes, midline.sectorial.mean(axis=0)])
    return shapes / np.abs(shapes).max(axis=0)


@lru_cache(maxsize=64)
def _to_strips(section: Section, fibres: bytes) -> Array:
    """[strip, fibre]: from the elastic stress on the outline to that along the middle of the walls."""
    points = np.frombuffer(fibres).reshape(-1, 2)
    midline = midline_of(section)
    shapes = _shapes(section)
    nearest = np.linalg.norm(points[:, None] - midline.middles, axis=2).argmin(axis=1)
    at_fibres = shapes[nearest]
    at_fibres[:, 1:3] = points / np.abs(midline.middles).max(axis=0)
    return shapes @ np.linalg.pinv(at_fibres)


def _gains(stresses: Array, shapes: Array, areas: Array) -> Array:
    """For elastic `stresses` [case, strip]: their peak over the least peak of any with the same resultants.

    Every round of Lawson's method is in equilibrium, so stopping early is on the safe side.
    """
    products = (shapes[:, :, None] * shapes[:, None]).reshape(len(shapes), -1)
    resultants = (stresses * areas) @ shapes
    size = shapes.shape[1]
    weights = np.ones(stresses.shape)
    elastic = np.abs(stresses).max(axis=1)
    least = elastic
    for _ in range(_ROUNDS):
        matrices = ((areas / weights) @ products).reshape(-1, size, size)
        spread = np.abs(np.linalg.solve(matrices, resultants[..., None])[..., 0] @ shapes.T) / weights
        peaks = spread.max(axis=1)
        least = np.minimum(least, peaks)
        weights = weights * spread
        weights = np.maximum(weights / weights.max(axis=1, keepdims=True), _LEAST_WEIGHT)
    return elastic / least


def _compactness(section: Section, points: Array, stresses: Array, strength: float) -> Array:
    """[case]: 1 in classes 1 and 2, falling to 0 at the limit of class 3."""
    epsilon = math.sqrt(_REFERENCE_STRENGTH / strength)
    if section.is_round:
        return np.full(len(stresses), np.interp(section.width / section.wall / epsilon**2, _ROUND, (1, 0)))
    walls = walls_of(section)
    nearest = np.argmin([wall.distance_to(points) for wall in walls], axis=0)
    shares = np.ones(len(stresses))
    for index, wall in enumerate(walls):
        own = stresses[:, nearest == index]
        compact, semi_compact = _OUTSTAND if wall.is_outstand else _internal_limits(own)
        slenderness = _flat(section, wall) / wall.thickness / epsilon
        share = np.clip((semi_compact - slenderness) / (semi_compact - compact), 0, 1)
        shares = np.minimum(shares, np.where(own.min(axis=1) < 0, share, 1))
    return shares


def _flat(section: Section, wall: Wall) -> float:
    """c of table 5.2."""
    if section.is_hollow:
        return wall.width - 2 * section.wall
    if wall.is_outstand:
        return wall.width - section.wall / 2 - section.root_radius
    return wall.width - section.flange_thickness - 2 * section.root_radius


def _internal_limits(stresses: Array) -> tuple[Array, Array]:
    """Of table 5.2, for a wall that is held along both edges. No more is taken than for plain bending."""
    psi = np.maximum(stresses.max(axis=1) / np.minimum(stresses.min(axis=1), -_TINY), -1)
    squeezed = 1 / (1 - np.minimum(psi, 0))
    semi_compact = 42 / (0.67 + 0.33 * psi)
    return np.minimum(456 / (13 * squeezed - 1), 38 / 42 * semi_compact), semi_compact
