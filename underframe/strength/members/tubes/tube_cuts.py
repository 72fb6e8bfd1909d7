"""The cuts along a tube of any section, straight or bent."""

import math
from itertools import compress

import numpy as np

from underframe.model.geometry.placement import Array, unit
from underframe.model.parts.milled import Drilling
from underframe.model.parts.tube import Tube
from underframe.strength.beams.bent_tubes import bend_characteristic, bend_stress_factor
from underframe.strength.members import cuts
from underframe.strength.members.centre_line import CentreLine
from underframe.strength.members.cuts import Cuts
from underframe.strength.members.member import Member
from underframe.strength.members.sections import SectionProperties, properties_of
from underframe.strength.members.tubes.fibres import beyond_hole, cells_of, fibres_of
from underframe.strength.members.tubes.warping import warping_torsion

_GRID = 0.1  # mm: pushes that are closer along the member act at one station
_BESIDE = 0.02  # mm from a push to the cuts on each side of it
_EVEN_STATIONS = 25
_SQUARE = 1e-6  # cosine
_MOST_IN_A_PUSH = 9  # places along one weld or load that get cuts of their own


def stations(member: Member, pushed: Array, length: float, also: Array) -> tuple[Array, Array]:
    """Where to cut a bar whose points are `pushed` this far along it; and [cut, point], which lie beyond each cut."""
    snapped = np.round(np.clip(pushed, 0, length) / _GRID) * _GRID
    snapped[pushed > length - _GRID] = length
    places = [np.linspace(0, length, _EVEN_STATIONS), also]
    for index in range(len(member.pushes)):
        own = np.unique(snapped[member.sources == index])
        own = own[np.unique(np.linspace(0, len(own) - 1, _MOST_IN_A_PUSH).round().astype(int))]
        places += [own - _BESIDE, own + _BESIDE]
    along = np.unique(np.clip(np.concatenate(places), _BESIDE, length - _BESIDE).round(3))
    return along, snapped > along[:, None]


def tube_cuts(member: Member, tube: Tube, line: CentreLine) -> tuple[Cuts, Array]:
    """And how far along each is. An open section with welded ends has each cut twice, as they may warp or not."""
    properties = properties_of(tube)
    fibres = fibres_of(tube)
    drillings = tube.weakening_holes
    holes = _hole_stations(tube, line)
    also = np.concatenate([holes, _toe_stations(member, line), (line.starts + line.lengths / 2)[line.is_bent]])
    along, beyond = stations(member, line.along(member.points), line.length, also)
    origins, axes = line.frames(along)
    points = origins[:, None] + fibres.points @ axes[:, :2]

    units = np.tile(fibres.unit_stresses, (len(along), 1, 1))
    centroids = np.tile(properties.centroid, (len(along), 1))
    beside_hole = np.zeros(points.shape[:2], dtype=bool)
    cells = cells_of(tube.section) if drillings else None
    for cut in np.unique(np.abs(along - holes[:, None]).argmin(axis=1)):
        assert cells is not None
        near = _holes_near(drillings, origins[cut], axes[cut, 2], reach=max(cells.size, fibres.spacing))
        lost = cells.lost_to(near, origins[cut], axes[cut])
        centroids[cut] = _take_out(units[cut], fibres.points, properties, cells.points, lost)
        beside_hole[cut] = np.min([beyond_hole(hole, points[cut]) for hole in near], axis=0) < fibres.spacing / 2
    units[line.is_bent[line.piece_at(along)], :, cuts.BENDING] *= _flattening(tube)

    centres = origins + np.einsum("ci,cij->cj", centroids, axes[:, :2])
    forces = cuts.section_forces(*member.resultants(beyond, centres, axes))
    forces[..., cuts.TORQUE] = cuts.torque_about(properties.shear_centre - centroids, forces)
    span = braced_span(member, line, along)
    versions = [_warped(forces, along, tube, each, span=span) for each in _restraints(member, tube, line, along)]
    again = np.tile(np.arange(len(along)), len(versions) or 1)
    found = Cuts(
        points=points[again],
        normals=axes[again, 2],
        forces=np.concatenate(versions or [forces], axis=1),
        unit_stresses=units[again],
        beside_hole=beside_hole[again],
        spacing=np.full(len(again), fibres.spacing),
        describe=lambda cut: f"the section {along[again[cut]]:.0f} mm from its start",
    )
    return found, along[again]


def _holes_near(holes: tuple[Drilling, ...], origin: Array, normal: Array, *, reach: float) -> tuple[Drilling, ...]:
    """Without those that run beside a section's plane and further than `reach` from it, as most of a grid's do."""
    gaps = np.abs((np.array([hole.start for hole in holes]) - origin) @ normal) - [hole.diameter / 2 for hole in holes]
    is_slanting = np.abs(np.array([hole.direction for hole in holes]) @ normal) > _SQUARE
    return tuple(compress(holes, is_slanting | (gaps < reach))) or holes


def _hole_stations(tube: Tube, line: CentreLine) -> Array:
    """A slanting hole is followed from its mouth to where it passes the centre line, and as far again."""
    places = []
    holes = tube.weakening_holes
    if not holes:
        return np.zeros(0)
    mouths = line.along(np.array([hole.start for hole in holes]))
    for hole, mouth, heading in zip(holes, mouths, line.frames(mouths)[1][:, 2], strict=True):
        size = math.hypot(tube.section.width, tube.section.height)
        drift = (hole.depth or size) * float(unit(hole.direction) @ heading)
        places.append(mouth + np.linspace(0, drift, 1 + round(abs(drift) / (hole.diameter / 4))))
    return np.concatenate(places)


def _toe_stations(member: Member, line: CentreLine) -> Array:
    places = []
    for weld in member.welds:
        along = line.along(member.seam_points(weld))
        places += [along.min() - weld.throat, along.max() + weld.throat]
    return np.array(places)


def _take_out(units: Array, fibres: Array, whole: SectionProperties, cells: Array, lost: Array) -> Array:
    """Raises `units` to those of the net section, and returns its centroid."""
    area = whole.area - lost.sum()
    offsets = cells - whole.centroid
    shift = -lost @ offsets / area
    spread = whole.spread - (offsets.T * lost) @ offsets - area * np.outer(shift, shift)
    units *= whole.area / area
    units[:, [cuts.ABOUT_X, cuts.ABOUT_Y]] = cuts.bending_stresses(fibres - whole.centroid - shift, spread)
    return whole.centroid + shift


def _flattening(tube: Tube) -> float:
    """A bend's walls give way inwards. Any thin-walled section is taken as a round tube of its greatest size."""
    section = tube.section
    if not tube.elbows or not (section.is_hollow or section.is_open):
        return 1.0
    size = max(section.width, section.height)
    return bend_stress_factor(bend_characteristic(size, section.wall, tube.bend_radius))


def _restraints(member: Member, tube: Tube, line: CentreLine, along: Array) -> list[Array]:
    """Each way in which it may be kept from warping, as [cut]. A hold does so; a plate welded on its end may."""
    if not properties_of(tube).warping_constant:
        return []
    held = np.zeros(len(along), dtype=bool)
    for index, push in enumerate(member.pushes):
        if push.by == "hold":
            held[np.abs(along - line.along(member.points[member.sources == index])[:, None]).argmin(axis=1)] = True
    welded = held.copy()
    for weld in member.welds:
        if any(seam.edge_of == member.component.name for seam in weld.seams):
            middle = line.along(member.seam_points(weld)).mean()
            welded[0 if middle < line.length / 2 else -1] = True
    return [held] if (welded == held).all() else [held, welded]


def braced_span(member: Member, line: CentreLine, along: Array) -> Array:
    """[cut]: whether it lies between a brace and a hold."""
    if not (member.pushed_by("brace").any() and member.pushed_by("hold").any()):
        return np.zeros(len(along), dtype=bool)
    supports = line.along(member.points[member.pushed_by("brace", "hold")])
    return (along >= supports.min()) & (along <= supports.max())


def _warped(forces: Array, along: Array, tube: Tube, restrained: Array, *, span: Array) -> Array:
    properties = properties_of(tube)
    bending = tube.material.elastic_modulus * properties.warping_constant
    decay = math.sqrt(bending / (tube.material.shear_modulus * properties.torsion_constant))
    torques = forces[..., cuts.TORQUE]
    shear, bimoments = warping_torsion(along, torques, decay, restrained)
    if span.any():
        # The forces of the whole take a bolt group as one point, so they miss the torque that the brace adds.
        unit_shear, unit_bimoments = warping_torsion(along, span[None] * 1.0, decay, restrained)
        twists = np.trapezoid(shear[:, span], along[span])
        answers = -twists[:, None] / np.trapezoid(unit_shear[0, span], along[span])
        torques = torques + answers * span
        shear = shear + answers * unit_shear
        bimoments = bimoments + answers * unit_bimoments
    shared = forces.copy()
    shared[..., cuts.TORQUE] = shear
    shared[..., cuts.WARPING_TORQUE] = torques - shear
    shared[..., cuts.BIMOMENT] = bimoments
    return shared
