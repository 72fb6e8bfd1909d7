"""What a member that is welded onto a plate adds to that plate's section, for each piece of its seams."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from underframe.model.connections.component import Component
from underframe.model.connections.welded import Seam, WeldedJoint
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.strength.members.plates.chords import Lines, crossings
from underframe.strength.members.plates.loaded_plate import LoadedPlate

_STEP = 20.0  # mm of seam for each piece
_MOST_PIECES = 60  # of a weld
_ON_A_FACE = 0.2  # mm
_SIDEWAYS = 0.3  # share of a bead's opening that must lie along the plate, to tell on which side the member is
_OUTSTAND = 14.0  # thicknesses of a plate on edge that count, at 235 MPa (class 3 of EN 1993-1-1, table 5.2)
_TUBE_WALL = 42.0  # the same for a wall that is held at both sides
_CLASS_STRENGTH = 235.0  # MPa
_FLANGE = 5.0  # of its thicknesses: how much of the plate beyond a seam works with the member
_WIDEST = 15.0  # and how much under the member
_CORNER = 2.5  # walls: how far a rounded corner overhangs the root beside it
_COLUMNS = 4  # in each of three bands: the overhang, the wall, and the rest
_ROWS = 20
_TINY = 1e-9


@dataclass(frozen=True, eq=False)
class RibSections:
    """Arrays are [piece], and are scaled to the plate's strength."""

    starts: Array  # [piece, 2], on the flat pattern
    ends: Array
    moduli: Array  # mm³ that it adds
    inertias: Array  # mm⁴ that it adds
    webs: Array  # mm² that carry shear
    pulls: Array  # mm²: the force in the member when its modulus is used up, over the yield strength
    anchors: Array  # mm²: the force that the piece's weld can spare, over the yield strength
    is_a_post: Array  # the member is at least as deep there as it is long


def rib_sections(plate: LoadedPlate, weld: WeldedJoint) -> RibSections | None:
    """Each piece stands for the member's metal from there to half-way across the footprint."""
    member = plate.member
    other = next(member.components[name] for name in weld.parts if name != member.component.name)
    step = max(_STEP, weld.length / _MOST_PIECES)
    found = [_pieces(plate, seam, step) for seam in weld.seams if seam.edge_of == other.name]
    if not (other.metal.is_known and any(len(each[0]) for each in found)):
        return None
    starts, ends, lengths, walls, roots, inwards, ups = (np.concatenate(column) for column in zip(*found, strict=True))
    thickness = plate.pattern.thickness
    places, flats = plate.pattern.flattened(roots)
    ways = np.einsum("pi,pij->pj", inwards, plate.pattern.turns[flats])[:, :2]
    across = _across(plate, weld, Lines(places + _ON_A_FACE * ways, ways, np.full(len(ways), np.inf)))
    reaches = np.minimum(np.where(np.isfinite(across), across / 2, walls), _WIDEST * thickness)

    # A member is no deeper than it is long, nor than it can be without buckling.
    spans = np.ptp((ways[:, ::-1] * (1, -1)) @ np.vstack([starts, ends]).T, axis=1)
    is_hollow = isinstance(other.part, Tube) and other.part.section.is_hollow
    stocky = (_TUBE_WALL if is_hollow else _OUTSTAND) * math.sqrt(_CLASS_STRENGTH / member.steel_alike) * walls
    profile = _Profile(
        plate=plate,
        other=other,
        roots=roots,
        inwards=inwards,
        ups=ups,
        edges=_columns(walls, reaches, isinstance(other.part, Tube)),
    )
    heights = np.minimum(spans, stocky)
    counts = np.count_nonzero(profile.widths(heights), axis=1)
    is_a_post = np.count_nonzero(profile.widths(spans), axis=1) == _ROWS
    heights = heights * np.minimum(counts + 1, _ROWS) / _ROWS
    widths = profile.widths(heights)

    to_the_edge = shapely.distance(shapely.LinearRing(plate.pattern.ring), shapely.points(places))
    flanges = reaches + np.minimum(_FLANGE * thickness, to_the_edge)
    moduli, inertias, pulls, own = _composite(widths, heights, flanges, thickness)
    is_loaded = plate.is_loaded_by(weld.name)
    spare = np.maximum(moduli - own * (is_loaded & ~is_a_post), 0)  # a beam may need all of its own for its own load
    strength = min(_strength(other) / _strength(member.component), 1)
    stiffness = other.part.material.elastic_modulus / member.part.material.elastic_modulus
    return RibSections(
        starts=starts,
        ends=ends,
        moduli=strength * spare,
        inertias=min(stiffness, 1) * inertias,
        webs=strength * np.minimum(widths, walls[:, None]).mean(axis=1) * heights,
        pulls=strength * pulls * spare / (moduli + _TINY),
        anchors=strength * lengths * np.minimum(weld.throat, walls) / math.sqrt(3) / (1 + is_loaded),
        is_a_post=is_a_post,
    )


def _strength(component: Component) -> float:
    """Beside a weld."""
    material = component.part.material
    return material.yield_strength(component.part.ruling_size) * (material.softened.proof if material.softened else 1)


def _pieces(plate: LoadedPlate, seam: Seam, step: float) -> tuple[Array, ...]:
    """Of those on a face: both ends, the length, the wall, and at the middle the root and the ways in and up."""
    member = plate.member
    pattern = plate.pattern
    count = math.ceil(seam.length / step)
    along = np.concatenate([[0], np.cumsum(seam.lengths)])
    marks = np.linspace(0, seam.length, 2 * count + 1)
    points = member.local(np.column_stack([np.interp(marks, along, axis) for axis in seam.points.T]))
    places, flats = pattern.flattened(points)
    if seam.row:  # the member goes on across the gaps of a stitch
        for end, inner in ((0, 1), (-1, -2)):
            places[end] += (places[end] - places[inner]) / marks[1] * seam.row[1] / 2
    roots = points[1::2]
    normals = pattern.turns[flats[1::2], :, 2]
    levels = ((roots - pattern.formed(places[1::2])) * normals).sum(axis=1)
    stretches = np.searchsorted(along, marks[1::2]) - 1
    openings = member.turned(seam.openings[stretches])
    outwards = openings - (openings * normals).sum(axis=1, keepdims=True) * normals
    sideways = np.linalg.norm(outwards, axis=1)
    keep = (np.abs(np.abs(levels) - pattern.thickness / 2) < _ON_A_FACE) & (sideways > _SIDEWAYS)
    columns = (
        places[:-1:2],
        places[2::2],
        np.full(count, seam.length / count),
        np.full(count, seam.thickness),
        roots,
        -outwards / np.maximum(sideways, _TINY)[:, None],
        np.sign(levels)[:, None] * normals,
    )
    return tuple(column[keep] for column in columns)


def _across(plate: LoadedPlate, weld: WeldedJoint, rays: Lines) -> Array:
    """[piece]: how far it is to the weld's seam on the member's other side."""
    lines = [plate.line_of(seam) for seam in weld.seams]
    return _ON_A_FACE + np.min([crossings(rays, line[:-1], line[1:]).min(axis=1) for line in lines], axis=0)


def _columns(walls: Array, reaches: Array, is_a_tube: bool) -> Array:
    """[piece, edge]: inwards from the root."""
    marks = [0 * walls, np.minimum(walls, reaches), reaches]
    marks = [-_CORNER * walls, *marks] if is_a_tube else marks
    bands = [np.linspace(low, high, _COLUMNS, endpoint=False) for low, high in pairwise(marks)]
    return np.vstack([*bands, reaches]).T


@dataclass(frozen=True, eq=False)
class _Profile:
    """The member's metal in a plane square to each piece. Vectors are in the plate's axes."""

    plate: LoadedPlate
    other: Component
    roots: Array
    inwards: Array
    ups: Array
    edges: Array

    def widths(self, heights: Array) -> Array:
        """[piece, row], up to the first gap."""
        levels = heights[:, None] * (np.arange(_ROWS) + 0.5) / _ROWS
        middles = (self.edges[:, 1:] + self.edges[:, :-1]) / 2
        rows = self.roots[:, None] + levels[..., None] * self.ups[:, None]
        points = rows[:, :, None] + (middles[..., None] * self.inwards[:, None])[:, None]
        is_metal = self.other.metal.contains(self.plate.member.component.placement.apply(points.reshape(-1, 3)))
        widths = (is_metal.reshape(points.shape[:3]) * np.diff(self.edges)[:, None]).sum(axis=2)
        return widths * np.logical_and.accumulate(widths > 0, axis=1)


def _composite(widths: Array, heights: Array, flanges: Array, thickness: float) -> tuple[Array, ...]:
    """The elastic modulus and the inertia that the member adds, its pull at first yield, and its modulus alone."""
    row = heights[:, None] / _ROWS
    levels = (np.arange(_ROWS) + 0.5) * row + thickness / 2
    areas = widths * row
    area = areas.sum(axis=1) + _TINY
    middle = (areas * levels).sum(axis=1) / area
    own = (areas * ((levels - middle[:, None]) ** 2 + row**2 / 12)).sum(axis=1)
    top = np.count_nonzero(widths, axis=1) * row[:, 0] + thickness / 2
    centroid = middle * area / (area + flanges * thickness)
    added = own + area * middle * (middle - centroid)
    furthest = np.maximum(top - centroid, centroid + thickness / 2)
    modulus = (added + flanges * thickness**3 / 12) / furthest - flanges * thickness**2 / 6
    alone = own / np.maximum(top - middle, middle - thickness / 2)
    return np.maximum(modulus, 0), added, area * (middle - centroid) / furthest, alone
