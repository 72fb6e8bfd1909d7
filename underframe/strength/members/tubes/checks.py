"""The checks of a tube, an open section or a bar."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from underframe.model.findings.records import Check
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.strength.beams.hollow_sections import share_in_shear
from underframe.strength.members.buckling import LENGTH_RULE, Slenderness, buckling_checks, buckling_length
from underframe.strength.members.centre_line import centre_line
from underframe.strength.members.cuts import ABOUT_X, ABOUT_Y, Cuts
from underframe.strength.members.fatigue import fatigue_checks
from underframe.strength.members.member import Member
from underframe.strength.members.midline import walls_of
from underframe.strength.members.sections import properties_of
from underframe.strength.members.tubes.fibres import fibres_of
from underframe.strength.members.tubes.knees import knee_checks
from underframe.strength.members.tubes.plastic import plastic_reserves
from underframe.strength.members.tubes.shells import shell_demands
from underframe.strength.members.tubes.slender_walls import compression_shares
from underframe.strength.members.tubes.tube_cuts import braced_span, tube_cuts
from underframe.strength.members.tubes.walls import wall_checks
from underframe.strength.members.yielding import least_strengths, with_reserves, yield_checks

_ROUND_ALIKE = 1.01  # ratio of the principal moments up to which a section has no stiff axis
_PROPPED = 0.7  # of its length, between the points of inflection
_PROPPED_RULE = "It is held at one end and braced at the other"
_LOAD_HEIGHT = 0.25  # of the depth: C2·zg of a load on the top flange


def tube_checks(member: Member, tube: Tube) -> Iterator[Check]:
    line = centre_line(tube)
    cuts, along = tube_cuts(member, tube, line)
    shares = _shares(member, tube, cuts)
    reserves = plastic_reserves(member, tube, cuts)
    yield from yield_checks(member, cuts, with_reserves(cuts, shares, reserves))
    yield from member.checks("shell", "buckling of its round wall", shell_demands(member, tube, cuts))
    slender = _slenderness(member, tube, cuts, buckling_length(member, line.along(member.points)))
    if braced_span(member, line, along).all():
        slender = _propped(slender, along)
    strengths = least_strengths(member, cuts, shares) * reserves
    yield from buckling_checks(member, cuts, slender, strengths)
    yield from fatigue_checks(member, cuts, plain="rolled")
    yield from wall_checks(member, tube, line, cuts=cuts, along=along, strengths=strengths)
    yield from knee_checks(member, tube)


def _propped(slender: Slenderness, along: Array) -> Slenderness:
    gradient = _gradient(slender.stiff_moment, along)
    length = _PROPPED * slender.length
    return replace(slender, length=length, gradients=np.full(len(along), gradient), remark=_PROPPED_RULE)


def _gradient(moments: Array, along: Array) -> float:
    """C1 of a span from its moments at the quarters (Kirby and Nethercot 1979), in the state with the greatest."""
    worst = np.abs(moments[np.abs(moments).max(axis=1).argmax()])
    order = np.argsort(along)
    quarters = np.interp(np.linspace(along.min(), along.max(), 5)[1:-1], along[order], worst[order])
    return float(12.5 / (2.5 + quarters @ (3, 4, 3) / max(worst.max(), np.finfo(float).tiny)))


def _shares(member: Member, tube: Tube, cuts: Cuts) -> Array:
    """[state, cut, fibre]: what the buckling of its walls leaves of the yield strength."""
    shares = np.ones(cuts.normal.shape)
    walls = walls_of(tube.section)
    if not walls:
        return shares
    points = fibres_of(tube).points
    nearest = np.argmin([wall.distance_to(points) for wall in walls], axis=0)
    for index, wall in enumerate(walls):
        own = nearest == index
        ratio = wall.width / wall.thickness - (1 if wall.is_outstand else 2)  # its flat, as EN 1993-1-5 takes it
        left = compression_shares(cuts.normal[..., own], ratio, wall.is_outstand, member.steel_alike)
        in_shear = 1.0 if wall.is_outstand else share_in_shear(ratio, member.steel_alike)
        if in_shear < 1:
            sheared = 1 - (cuts.normal[..., own] / np.maximum(cuts.equivalent[..., own], np.finfo(float).tiny)) ** 2
            left = 1 / np.sqrt((1 - sheared) / left**2 + sheared / in_shear**2)
        shares[..., own] = left
    return shares


def _slenderness(member: Member, tube: Tube, cuts: Cuts, length: float) -> Slenderness:
    properties = properties_of(tube)
    (least, most), directions = np.linalg.eigh(properties.spread)
    deep = directions[:, 1]
    depths = (np.array(tube.contour().points()) - properties.centroid) @ deep
    can_tip = most > _ROUND_ALIKE * least
    eccentricity = np.subtract(properties.shear_centre, properties.centroid)
    polar = least + most + properties.area * eccentricity @ eccentricity
    each = np.ones(len(cuts.points))
    return Slenderness(
        length=each * length,
        area=each * properties.area,
        least_inertia=each * least,
        torsion_constant=each * properties.torsion_constant,
        stiff_modulus=each * can_tip * most / np.abs(depths).max(),
        stiff_moment=can_tip * (cuts.forces[..., ABOUT_X] * deep[1] - cuts.forces[..., ABOUT_Y] * deep[0]),
        warping_constant=properties.warping_constant,
        polar_moment=polar if tube.section.is_open else 0.0,
        load_height=_LOAD_HEIGHT * float(np.ptp(depths)),
        remark=LENGTH_RULE,
    )
