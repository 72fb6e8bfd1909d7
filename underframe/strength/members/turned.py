"""The checks of a turned part as a bar."""

from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from underframe.model.findings.records import Check
from underframe.model.geometry.placement import Array
from underframe.model.parts.turned import Turned
from underframe.model.parts.turned import stations as steps_along
from underframe.strength.beams import shafts
from underframe.strength.members import cuts
from underframe.strength.members.buckling import LENGTH_RULE, Slenderness, buckling_checks, buckling_length
from underframe.strength.members.cuts import Cuts
from underframe.strength.members.fatigue import fatigue_checks
from underframe.strength.members.member import Member
from underframe.strength.members.tubes.tube_cuts import stations
from underframe.strength.members.yielding import least_strengths, yield_checks

_FIBRES = 32
_AXES = np.array([(0, 1, 0), (0, 0, 1), (1, 0, 0)], dtype=float)  # of a cut, in the part's
_BESIDE = 0.05  # mm from a shoulder to the cuts on each side of it
_THINNEST_DISC = 2.0  # a step that stands out by more than this many times its length bends as a plate
_TOOL_RADIUS = 0.4  # mm, in a shoulder that states no fillet
_THREAD_ROOT = 0.8  # of the nominal diameter: no more than that of any coarse thread from M6 up
_THREAD_NOTCH = 160 / 50  # the class of a plain bar over that of a thread (EN 1993-1-9, table 8.1)


def is_a_bar(part: Turned) -> bool:
    """Not so with splines, keyways or flats, nor with a flange that bends as a plate."""
    sizes = [part.diameters_at(start + step.length / 2) for start, step in steps_along(part.outside)]
    core = min(outside for outside, _ in sizes) if len(sizes) > 1 else sizes[0][1]
    is_stocky = all((step.largest - core) / 2 <= _THINNEST_DISC * step.length for step in part.outside)
    return part.is_round and is_stocky


def turned_checks(member: Member, part: Turned) -> Iterator[Check]:
    shoulders = np.array([start for steps in (part.outside, part.bore) for start, _ in steps_along(steps)])
    beside = np.concatenate([shoulders - _BESIDE, shoulders + _BESIDE])
    along, beyond = stations(member, member.points[:, 0], part.length, beside)
    outside, bore = np.array([_diameters(part, x) for x in along]).T
    found = _cuts(member, along, beyond, outside, bore)
    whole = np.ones(found.normal.shape)
    yield from yield_checks(member, found, whole)

    inertia = np.full(len(along), _each(shafts.polar_moment, outside, bore).min() / 2)
    slender = Slenderness(
        length=np.full(len(along), buckling_length(member, member.points[:, 0])),
        area=_each(shafts.area, outside, bore),
        least_inertia=inertia,
        torsion_constant=2 * inertia,
        stiff_modulus=np.zeros(len(along)),
        stiff_moment=np.zeros(found.forces.shape[:2]),
        remark=LENGTH_RULE,
    )
    yield from buckling_checks(member, found, slender, least_strengths(member, found, whole))
    yield from fatigue_checks(member, found, plain="turned", notches=_notches(part, along))


def _diameters(part: Turned, x: float) -> tuple[float, float]:
    outside, bore = part.diameters_at(x)
    is_threaded = any(step.thread and start <= x <= start + step.length for start, step in steps_along(part.outside))
    return max(outside * (_THREAD_ROOT if is_threaded else 1), bore + _BESIDE), bore


def _each(formula: Callable[[float, float], float], outside: Array, bore: Array) -> Array:
    return np.array(list(map(formula, outside, bore)))


def _cuts(member: Member, along: Array, beyond: Array, outside: Array, bore: Array) -> Cuts:
    origins = np.outer(along, _AXES[2])
    axes = np.tile(_AXES, (len(along), 1, 1))
    angles = np.linspace(0, 2 * np.pi, _FIBRES, endpoint=False)
    radial = np.column_stack([np.cos(angles), np.sin(angles)])
    tangents = radial[:, ::-1] * (-1, 1)
    areas = _each(shafts.area, outside, bore)[:, None]
    moduli = _each(shafts.bending_modulus, outside, bore)[:, None]
    shear_peak = 4 / 3 * (1 + outside * bore / (outside**2 + bore**2))  # times the mean: 4/3 solid, 2 with a thin wall
    units = np.zeros((len(along), _FIBRES, cuts.FORCES))
    units[..., cuts.AXIAL] = 1 / areas
    units[..., [cuts.ABOUT_X, cuts.ABOUT_Y]] = -tangents / moduli[..., None]
    units[..., [cuts.ALONG_X, cuts.ALONG_Y]] = tangents * (shear_peak[:, None] / areas)[..., None]
    units[..., cuts.TORQUE] = 1 / (2 * moduli)
    return Cuts(
        points=origins[:, None] + outside[:, None, None] / 2 * radial @ _AXES[:2],
        normals=axes[:, 2],
        forces=cuts.section_forces(*member.resultants(beyond, origins, axes)),
        unit_stresses=units,
        beside_hole=np.zeros(units.shape[:2], dtype=bool),
        spacing=np.pi * outside / _FIBRES,
        describe=lambda cut: f"the section {along[cut]:.0f} mm from its start",
    )


def _notches(part: Turned, along: Array) -> Array:
    """[cut]: the stress concentration of a shoulder, on its thinner side, or of a thread."""
    factors = np.ones(len(along))
    steps = steps_along(part.outside)
    for (_, before), (start, after) in pairwise(steps):
        small, large = sorted((before.end_diameter, after.diameter))
        if large > small > 0:
            rises = after.diameter > before.end_diameter
            radius = (before.fillets[1] if rises else after.fillets[0]) or _TOOL_RADIUS
            cut = np.abs(along - (start - _BESIDE if rises else start + _BESIDE)).argmin()
            factors[cut] = shafts.shoulder_kt_bending(small, large, radius)
    for start, step in steps:
        if step.thread:
            within = (along >= start) & (along <= start + step.length)
            factors[within] = np.maximum(factors[within], _THREAD_NOTCH)
    return factors
