"""Finds the toes of a fillet weld on the parts that it joins, given only the line of its root."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.model.geometry.placement import Array, square_to
from underframe.solids.meshing import Mesh
from underframe.strength.fe.job import Bead, Gauges

GAUGES = (0.4, 1.0)  # thicknesses from the toe (IIW)
_COARSE = 3.0  # legs to an element
_INSET = 0.5  # mm from each end of a run, where a section would graze the parts' edges
_SAME_SURFACE = math.cos(math.radians(25))
_NARROWEST = math.radians(40)  # a weld cannot be laid in a sharper corner


def fillet(
    run: Array,
    throat: float,
    solids: tuple[int, int],
    meshes: tuple[Mesh, Mesh],
    thicknesses: tuple[float, float],
    coarse: bool = False,
) -> tuple[list[Bead], list[Gauges]]:
    """A bead is finer than its gauges can see; or `coarse`, where only its force matters."""
    leg = throat * math.sqrt(2)
    roots, tangents = _stations(run, _COARSE * leg if coarse else min(leg, 0.8 * min(thicknesses)))
    near = [_triangles_near(mesh, run, leg + max(thicknesses)) for mesh in meshes]
    sections = np.full((len(roots), 3, 3), np.nan)
    gauges: tuple[list[Array], list[Array]] = ([], [])
    for index, (root, tangent) in enumerate(zip(roots, tangents, strict=True)):
        axes = np.array([across := square_to(tangent), np.cross(tangent, across)])
        slices = [_slice(triangles - root, tangent, axes) for triangles in near]
        if (toes := _toes(slices, leg)) is None:
            continue
        sections[index] = [root, *(root + np.array([toe.real, toe.imag]) @ axes for toe in toes)]
        for side in (0, 1):
            found = [_onward(slices[side], toes[side], leg + share * thicknesses[side]) for share in GAUGES]
            if None not in found:
                gauges[side].append(root + np.array([(p.real, p.imag) for p in found if p is not None]) @ axes)
    beads = [Bead(solids, throat, each) for each in _unbroken(sections)]
    return beads, [Gauges(solids[s], thicknesses[s], np.array(gauges[s])) for s in (0, 1) if gauges[s]]


def _stations(run: Array, spacing: float) -> tuple[Array, Array]:
    along = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(run, axis=0), axis=1))])
    places = np.linspace(_INSET, along[-1] - _INSET, 2 * math.ceil(along[-1] / spacing) + 1)
    roots = np.column_stack([np.interp(places, along, axis) for axis in run.T])
    tangents = np.gradient(roots, axis=0, edge_order=2)
    return roots, tangents / np.linalg.norm(tangents, axis=1, keepdims=True)


def _triangles_near(mesh: Mesh, run: Array, reach: float) -> Array:
    corners = mesh.vertices[mesh.triangles]
    near = (corners.min(axis=1) < run.max(axis=0) + 2 * reach) & (corners.max(axis=1) > run.min(axis=0) - 2 * reach)
    return corners[near.all(axis=1)]


def _slice(triangles: Array, normal: Array, axes: Array) -> Array:
    """[segment, 2] in the plane through the origin, as complex numbers. The metal is on each segment's left."""
    heights = triangles @ normal
    crossing = (heights > 0).any(axis=1) & (heights <= 0).any(axis=1)
    flat = triangles[crossing] @ axes.T @ (1, 1j)
    heights = heights[crossing]
    following = np.roll(flat, -1, axis=1)
    next_heights = np.roll(heights, -1, axis=1)
    ends = []
    for edge in ((heights > 0) & (next_heights <= 0), (heights <= 0) & (next_heights > 0)):
        share = heights[edge] / (heights[edge] - next_heights[edge])
        ends.append(flat[edge] + share * (following[edge] - flat[edge]))
    return np.column_stack(ends)


def _crossings(segments: Array, radius: float) -> list[tuple[complex, bool]]:
    """Where a circle about the root meets the outline, and whether, going anticlockwise, it leaves the metal there."""
    start = segments[:, 0]
    step = segments[:, 1] - segments[:, 0]
    a = np.abs(step) ** 2 + 1e-30
    b = (start.conj() * step).real
    c = np.abs(start) ** 2 - radius**2
    found = []
    for sign in (-1, 1):
        share = (-b + sign * np.sqrt(np.maximum(b * b - a * c, 0))) / a
        hit = (b * b > a * c) & (share >= 0) & (share < 1)
        found += [(complex(point), sign < 0) for point in (start + share * step)[hit]]
    return found


def _toes(slices: list[Array], leg: float) -> tuple[complex, complex] | None:
    """The ends of the widest open corner between the two parts."""
    ring = [(point, leaves, side) for side in (0, 1) for point, leaves in _crossings(slices[side], leg)]
    corners = []
    for point, _, side in (each for each in ring if each[1]):
        # Where the parts touch, rounding may put their surfaces in either order.
        ahead = [((np.angle(p / point) + 0.05) % math.tau - 0.05, p, s) for p, leaves, s in ring if not leaves]
        opening, other, other_side = min(ahead, key=lambda each: each[0], default=(0.0, point, side))
        if other_side != side and _NARROWEST < opening < math.pi - 0.2:
            corners.append((opening, (point, other) if side == 0 else (other, point)))
    return max(corners, key=lambda corner: corner[0])[1] if corners else None


def _onward(segments: Array, toe: complex, distance: float) -> complex | None:
    """The point further along the toe's own surface, if the surface goes that far."""
    heading = {point: (point * toe.conjugate()).real / abs(point * toe) for point, _ in _crossings(segments, distance)}
    best = max(heading, key=heading.__getitem__, default=None)
    if best is None or heading[best] < _SAME_SURFACE:
        return None
    # The chord to it must lie on the surface, not cut a corner off.
    middle = (toe + best) / 2 - segments[:, 0]
    step = segments[:, 1] - segments[:, 0]
    share = ((step.conj() * middle).real / (np.abs(step) ** 2 + 1e-30)).clip(0, 1)
    return best if np.abs(middle - share * step).min() < 0.06 * abs(best - toe) + 0.05 else None


def _unbroken(sections: Array) -> Iterator[Array]:
    """A slit or a hole interrupts the weld."""
    found = np.flatnonzero(~np.isnan(sections[:, 0, 0]))
    for run in np.split(found, np.flatnonzero(np.diff(found) > 1) + 1):
        if len(run) >= 3:
            yield sections[run[: len(run) - 1 + len(run) % 2]]
