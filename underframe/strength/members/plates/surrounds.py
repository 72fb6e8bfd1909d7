"""The plate round a welded member's footprint, as strips that run from its toe to the supports that surround it.

A strip that widens from r to R bears m·dθ/ln(R/r), and as much again if its support clamps it. All round, that is
the collapse load of a circular plate with a rigid boss under Tresca's rule.
"""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from underframe.model.geometry.placement import Array
from underframe.strength.members.plates.chords import Lines, crossings
from underframe.strength.members.plates.loaded_plate import LoadedPlate
from underframe.strength.members.plates.supports import Supports

_STRIPS = 120
_LEAST_TOE = 0.5  # thicknesses: of a butt weld, whose corners would have no width
_SHEARS = math.sqrt(3) / 2  # thicknesses: a shorter strip shears off before it bends
_WELL_INSIDE = 0.1  # share of its mean distance from the supports by which a footprint's middle lies among them
_TINY = 1e-9


@dataclass(frozen=True, eq=False)
class Surround:
    """Arrays are [strip], of those that reach a support."""

    middle: Array  # of the footprint
    roots: Array  # [strip, 2]
    toes: Array  # [strip, 2]
    ways: Array  # [strip, 2]
    gaps: Array  # from the toe to the support
    widths: Array  # at the toe
    hinged: Array  # N that it bears for each N·mm/mm at the toe, if its support is a hinge
    clamped: Array  # the same with what its support can hold

    @property
    def ends(self) -> Array:
        return self.toes + self.gaps[:, None] * self.ways

    @property
    def is_closed(self) -> bool:
        """The supports can balance the footprint's load without holding a moment."""
        hull = shapely.multipoints(self.ends).convex_hull
        if not hull.area:
            return False
        margin = _WELL_INSIDE * np.linalg.norm(self.ends - self.middle, axis=1).mean()
        return bool(hull.contains(shapely.Point(self.middle).buffer(margin)))

    def moments(self, loads: Array, bearing: Array) -> Array:
        """[state, strip] in N·mm/mm, as the footprint lifts and tilts. `bearing` is `hinged` or `clamped`.

        `loads` is [state, 3]: the force, and its sums times x and times y from the middle.
        """
        levers = np.minimum(self.widths / bearing, self.gaps)  # to where each strip's moment is nothing
        shapes = np.column_stack([np.ones(len(levers)), self.toes + levers[:, None] * self.ways - self.middle])
        return loads @ np.linalg.pinv(shapes.T * bearing @ shapes) @ shapes.T


def surround_of(plate: LoadedPlate, footprint: shapely.Geometry, toe: float, supports: Supports) -> Surround:
    """`footprint` is convex, and `toe` is how far beyond it the plate starts to bend."""
    thickness = plate.pattern.thickness
    toe = max(toe, _LEAST_TOE * thickness)
    rim = shapely.orient_polygons(footprint.buffer(toe)).exterior
    corners = shapely.get_coordinates(shapely.segmentize(rim, rim.length / _STRIPS))
    steps = np.diff(corners, axis=0)
    widths = np.linalg.norm(steps, axis=1)
    ways = steps[:, ::-1] * (1, -1) / widths[:, None]
    toes = corners[:-1] + steps / 2
    roots = toes - toe * ways

    # Each corner's turn goes to the shorter of the strips beside it, so that a straight side's do not widen.
    headings = steps @ (1, 1j)
    kinks = np.abs(np.angle(np.roll(headings, -1) / headings))
    kept = np.roll(widths, -1) / (widths + np.roll(widths, -1))
    turns = kinks * kept + np.roll(kinks * (1 - kept), 1) + _TINY

    rays = Lines(roots, ways, np.full(len(ways), np.inf))
    met = crossings(rays, supports.ends[:, 0], supports.ends[:, 1])
    apart = _distances(roots, supports.ends)
    is_direct = apart.min(axis=1) <= toe + thickness / 2  # wall bears on wall
    which = np.where(is_direct, apart.argmin(axis=1), met.argmin(axis=1))
    reaches = is_direct | (np.isfinite(met.min(axis=1)) & (met.min(axis=1) <= _free(plate, rays, toe) + toe))

    gaps = np.where(is_direct | ~reaches, 0, met.min(axis=1) - toe)
    bending = turns / np.log1p(np.maximum(gaps, _SHEARS * thickness) * turns / widths)
    hinged = np.where(is_direct, 4 * widths * supports.walls[which] / thickness**2, bending)
    return Surround(
        middle=shapely.get_coordinates(rim.centroid)[0],
        roots=roots[reaches],
        toes=toes[reaches],
        ways=ways[reaches],
        gaps=gaps[reaches],
        widths=widths[reaches],
        hinged=hinged[reaches],
        clamped=(hinged * (1 + supports.clamping[which] * ~is_direct))[reaches],
    )


def _distances(points: Array, stretches: Array) -> Array:
    """[point, stretch]"""
    spans = stretches[:, 1] - stretches[:, 0]
    arms = points[:, None] - stretches[:, 0]
    shares = np.clip((arms * spans).sum(axis=2) / ((spans**2).sum(axis=1) + _TINY), 0, 1)
    return np.linalg.norm(arms - shares[..., None] * spans, axis=2)


def _free(plate: LoadedPlate, rays: Lines, toe: float) -> Array:
    """[strip]: how far from the root the metal ends, at the outline or an opening. 0 if the toe is in air."""
    pattern = plate.pattern
    from_toes = Lines(rays.starts + toe * rays.ways, rays.ways, rays.lengths)
    rings = [pattern.ring, *pattern.openings]
    ends = np.min([crossings(from_toes, ring, np.roll(ring, -1, axis=0)).min(axis=1) for ring in rings], axis=0)
    return np.where(shapely.contains_xy(shapely.Polygon(rings[0], rings[1:]), *from_toes.starts.T), ends + toe, 0)
