"""The fibres round a tube's section, and the stress that each force gives them."""

import math
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from underframe.model.geometry.contour import Contour
from underframe.model.geometry.placement import Array, unit
from underframe.model.parts.milled import Drilling
from underframe.model.parts.tube import Tube
from underframe.standards.sections import Section
from underframe.strength.members import cuts
from underframe.strength.members.midline import midline_of
from underframe.strength.members.sections import SectionProperties, properties_of

_FIBRES = 48  # round the outline, beside those at its corners
_CELLS_TO_A_STRIP = 8
_CELLS_ACROSS = 40  # of a solid section
_LEAST_LEFT = 1e-3  # of a cell, so that a hole which parts the section gives a huge stress, and no error


@dataclass(frozen=True, eq=False)
class Fibres:
    points: Array  # [fibre, 2]
    unit_stresses: Array  # [fibre, force]

    @property
    def spacing(self) -> float:
        return float(np.linalg.norm(np.diff(self.points, axis=0), axis=1).max())


def fibres_of(tube: Tube) -> Fibres:
    return _fibres(tube.section, tube.contour(), properties_of(tube))


@lru_cache(maxsize=64)
def _fibres(section: Section, outline: Contour, properties: SectionProperties) -> Fibres:
    points = _round(outline)
    units = np.zeros((len(points), cuts.FORCES))
    units[:, cuts.AXIAL] = 1 / properties.area
    units[:, [cuts.ABOUT_X, cuts.ABOUT_Y]] = cuts.bending_stresses(points - properties.centroid, properties.spread)
    if section.is_hollow or section.is_open:
        units += _in_thin_walls(section, properties, points)
    elif section.is_round:
        tangents = points[:, ::-1] * (-1, 1) / (section.width / 2)
        units[:, [cuts.ALONG_X, cuts.ALONG_Y]] = 4 / 3 * tangents / properties.area
    else:
        parabolas = 1 - (2 * points / (section.width, section.height)) ** 2
        units[:, [cuts.ALONG_X, cuts.ALONG_Y]] = 3 / 2 * parabolas / properties.area
        units[:, cuts.TORQUE] = 1 / cuts.rectangle_torsion_modulus(section.width, section.height)
    if section.is_round:
        units[:, cuts.TORQUE] = section.width / 2 / properties.torsion_constant
    return Fibres(points, units)


def _round(outline: Contour) -> Array:
    step = outline.length / _FIBRES
    counts = [(edge, 2 * math.ceil(edge.length / step / 2)) for edge in outline.edges()]  # even: one in each middle
    return np.array([edge.at(index / count) for edge, count in counts for index in range(count)])


def _in_thin_walls(section: Section, properties: SectionProperties, points: Array) -> Array:
    """Shear and warping, as at the nearest end of a strip."""
    midline = midline_of(section)
    distances = np.linalg.norm(points[:, None] - midline.middles, axis=2)
    strips = distances.argmin(axis=1)
    ends = (((points - midline.middles[strips]) * (midline.ends - midline.starts)[strips]).sum(axis=1) > 0).astype(int)
    units = np.zeros((len(points), cuts.FORCES))
    units[:, [cuts.ALONG_X, cuts.ALONG_Y]] = midline.shear_stresses()[ends, strips]
    lever = midline.thicknesses[strips]
    if midline.is_closed:  # Bredt's shear on top of the wall's own, as EN 10219-2 has it
        lever = lever + midline.swept.sum() / midline.lengths.sum()
    units[:, cuts.TORQUE] = lever / properties.torsion_constant
    if properties.warping_constant:
        normal = midline.sectorial / properties.warping_constant
        units[:, cuts.BIMOMENT] = normal[ends, strips, 0]
        units[:, cuts.WARPING_TORQUE] = midline.shear_that_balances(normal)[ends, strips, 0]
    return units


@dataclass(frozen=True, eq=False)
class Cells:
    """A section in small pieces, from which holes can be taken."""

    points: Array  # [cell, 2]
    areas: Array
    size: float

    def lost_to(self, holes: tuple[Drilling, ...], origin: Array, axes: Array) -> Array:
        """[cell]: the area that the holes take from the section that has this origin and these axes."""
        places = origin + self.points @ axes[:2]
        shares = [np.clip(0.5 - beyond_hole(hole, places) / self.size, 0, 1 - _LEAST_LEFT) for hole in holes]
        return self.areas * np.max(shares, axis=0)


def cells_of(section: Section) -> Cells:
    if section.is_hollow or section.is_open:
        midline = midline_of(section)
        size = midline.lengths.max() / _CELLS_TO_A_STRIP
        counts = np.ceil(midline.lengths / size - _LEAST_LEFT).astype(int)
        shares = np.concatenate([(np.arange(count) + 0.5) / count for count in counts])
        strips = np.repeat(np.arange(len(counts)), counts)
        points = midline.starts[strips] + shares[:, None] * (midline.ends - midline.starts)[strips]
        areas = (midline.areas / counts)[strips]
        return Cells(points, areas * min(section.area / areas.sum(), 1), float(size))
    steps = (np.arange(_CELLS_ACROSS) + 0.5) / _CELLS_ACROSS - 0.5
    grid = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    if section.is_round:
        grid = grid[np.linalg.norm(grid, axis=1) < 1 / 2]
    size = max(section.width, section.height) / _CELLS_ACROSS
    return Cells(grid * (section.width, section.height), np.full(len(grid), section.area / len(grid)), size)


def beyond_hole(hole: Drilling, points: Array) -> Array:
    """How far the points are outside the hole's wall. Those past its ends are infinitely far."""
    axis = unit(hole.direction)
    offsets = points - hole.start
    depth = offsets @ axis
    radial = np.linalg.norm(offsets - depth[..., None] * axis, axis=-1) - hole.diameter / 2
    if hole.depth is None:
        return radial
    slack = _LEAST_LEFT * hole.diameter
    return np.where((depth > -slack) & (depth < hole.depth + slack), radial, np.inf)
