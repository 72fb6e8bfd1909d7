"""The checks of a plate, flat or bent, and of a milled block that is shaped like one."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from underframe.model.findings.records import Check
from underframe.model.geometry.placement import Array
from underframe.strength.beams.channels import internal_share, outstand_share
from underframe.strength.members.buckling import Slenderness, buckling_checks
from underframe.strength.members.cuts import ABOUT_X, ABOUT_Y, ALONG_X, ALONG_Y, Cuts
from underframe.strength.members.fatigue import fatigue_checks
from underframe.strength.members.member import Member
from underframe.strength.members.plates.legs import ends_of_a_leg, leg_demands
from underframe.strength.members.plates.loaded_plate import LoadedPlate
from underframe.strength.members.plates.lugs import ends_of_a_lug, lug_cuts
from underframe.strength.members.plates.panels import panel_checks
from underframe.strength.members.plates.pattern import Pattern
from underframe.strength.members.plates.plate_cuts import PlateCuts, in_plane_only
from underframe.strength.members.plates.ritz import End
from underframe.strength.members.yielding import least_strengths, yield_checks

_IN_A_CORNER = 0.2  # a gusset's welds spread at least this much across their main direction, as along it
_LONG_OUTSTAND = 0.43  # its buckling coefficient, to which a short one adds (width/length)²
_RATIOS = np.geomspace(1, 1000, 60)  # width over thickness, at which ρ is tabulated
_END_LOAD = 0.75  # what C1 gains if a cantilever's moment fades to its tip; Prandtl's gain is 1.56 with a central load
_TINY = 1e-9
_T_STUB = "Its bending round the bolts is judged with them, as a T-stub"
_IN_ITS_PLANE = "It is loaded in its plane. The virtual test judges the bending that its neighbours force on it"
_AS_A_LUG = f"{_IN_ITS_PLANE}. Wy is plastic, which counts in a proof test"
_LENGTH_RULE = (
    "Lcr is the distance between the middles of the forces on the cut's two sides; "
    "twice that unless it is a gusset, a link, or held by the vehicle on both"
)


def plate_checks(member: Member, pattern: Pattern) -> Iterator[Check]:
    plate = LoadedPlate(member, pattern)
    if not len(plate.chords.starts):
        return
    cut = PlateCuts(plate)
    if ends := ends_of_a_leg(plate):
        yield from _in_its_plane(plate, cut.static, ends, _IN_ITS_PLANE)
        return
    if ends := ends_of_a_lug(plate):
        yield from _in_its_plane(plate, lug_cuts(cut), ends, _AS_A_LUG)
        return
    levers, sways = _levers(cut)
    lengths = levers * np.where(sways, 2, 1)
    shares = np.where(cut.static.normal < 0, _left_by_local_buckling(cut, lengths), 1.0)
    yield from yield_checks(member, cut.static, shares, _T_STUB if cut.in_a_t_stub.any() else "")
    yield from panel_checks(cut)
    slender = _slenderness(cut, lengths, levers * sways)
    yield from buckling_checks(member, cut.static, slender, least_strengths(member, cut.static, shares))
    yield from fatigue_checks(member, cut.elastic, plain="cut")


def _in_its_plane(plate: LoadedPlate, cuts: Cuts, ends: list[End], remark: str) -> Iterator[Check]:
    member = plate.member
    flat = replace(cuts, unit_stresses=in_plane_only(cuts.unit_stresses, np.array([True])))
    yield from yield_checks(member, flat, np.ones(flat.normal.shape), remark)
    yield from member.checks("buckling", "buckling", leg_demands(plate, ends, flat.equivalent.max(axis=(1, 2))))


def _levers(cut: PlateCuts) -> tuple[Array, Array]:
    """[cut]: the distance between the middles of the forces on its two sides, and whether one side can sway."""
    plate = cut.plate
    member = plate.member
    aside = np.abs(plate.chords.aside(plate.places))
    sides = (plate.chords.beyond, ~plate.chords.beyond)
    between = sum((aside * side) @ plate.sizes / (side @ plate.sizes + _TINY) for side in sides)
    is_steadied = np.all([(side & member.steadied).any(axis=1) for side in sides], axis=0)
    return np.asarray(between), ~(is_steadied | _is_a_gusset(plate))


def _is_a_gusset(plate: LoadedPlate) -> bool:
    """It is welded along edges that are not parallel, so that neither can sway."""
    member = plate.member
    seams = [seam for weld in member.welds if plate.is_own_edge(weld.name) for seam in weld.seams if not seam.is_lap]
    if not seams or plate.pattern.regions:
        return False
    steps = np.concatenate([member.turned(np.diff(seam.points, axis=0))[:, :2] for seam in seams])
    weights = np.maximum(np.linalg.norm(steps, axis=1), _TINY)
    least, most = np.linalg.eigvalsh((steps.T / weights) @ steps)
    return bool(least > _IN_A_CORNER * most)


def _slenderness(cut: PlateCuts, lengths: Array, overhangs: Array) -> Slenderness:
    sections = cut.sections
    inertias, directions = np.linalg.eigh(sections.spreads)
    deep = directions[..., 1]
    depths = np.abs(sections.fibres @ deep[..., None]).max(axis=(1, 2))
    forces = cut.static.forces
    moments = forces[..., ABOUT_X] * deep[:, 1] - forces[..., ABOUT_Y] * deep[:, 0]
    shears = (forces[..., [ALONG_X, ALONG_Y]] * deep).sum(axis=2)
    fading = np.abs(shears).max(axis=0) * overhangs / (np.abs(moments).max(axis=0) + _TINY)
    return Slenderness(
        length=lengths * ~cut.meets_a_support,
        area=sections.areas.sum(axis=1),
        least_inertia=np.minimum(inertias[:, 0] + cut.ribs.inertias, inertias[:, 1]),
        torsion_constant=sections.torsion_constants,
        stiff_modulus=inertias[:, 1] / depths,
        stiff_moment=moments,
        gradients=1 + _END_LOAD * np.minimum(fading, 1),
        remark=_LENGTH_RULE,
    )


def _left_by_local_buckling(cut: PlateCuts, lengths: Array) -> Array:
    """[cut, fibre]: ρ of each flat of a cut that crosses bends, as if it were evenly compressed."""
    sections = cut.sections
    crosses = cut.plate.chords.crosses_bends[:, None]
    if not crosses.any():
        return np.ones(sections.fibres.shape[:2])
    flats = sections.flats
    is_real = sections.lengths > 0
    widths = ((flats[..., None] == flats[:, None]) * sections.lengths[:, None]).sum(axis=2)
    last = np.take_along_axis(flats, is_real.sum(axis=1, keepdims=True) - 1, axis=1)
    is_outstand = (flats == flats[:, :1]) | (flats == last)

    # A wall that is short for its width buckles later.
    aspect = widths / np.maximum(lengths, sections.thickness)[:, None]
    as_outstand = widths / sections.thickness / np.sqrt(1 + aspect**2 / _LONG_OUTSTAND)
    wide = np.maximum(aspect, 1)
    as_internal = widths / sections.thickness * 2 / (wide + 1 / wide)
    strength = cut.plate.member.steel_alike
    outstand = np.interp(as_outstand, _RATIOS, [outstand_share(ratio, strength) for ratio in _RATIOS])
    internal = np.interp(as_internal, _RATIOS, [internal_share(ratio, strength, psi=1.0) for ratio in _RATIOS])
    return sections.at_fibres(np.where(crosses & (flats >= 0), np.where(is_outstand, outstand, internal), 1.0))
