"""Fatigue from a member's own stress: in plain metal, at holes, and at the toes of whatever is welded to it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal

import numpy as np

from underframe.model.connections.welded import WeldedJoint
from underframe.model.findings.formula import Demand
from underframe.model.findings.records import Check
from underframe.model.geometry.placement import Array
from underframe.strength.connections.mechanics import Cycling
from underframe.strength.connections.welds.fatigue import LAP, PARENT_IN_SHEAR, Detail, damage_on_classes
from underframe.strength.fatigue.service_life import thickness_factor
from underframe.strength.members.cuts import BESIDE_OPENING, SHEAR_FLOW, TORQUE, Cuts
from underframe.strength.members.member import Member

_PLAIN = {
    "rolled": Detail("plain stock", 140, 71),
    "turned": Detail("a turned surface", 160, 71),
    "cut": Detail("a cut edge", 125, 40),
}
_HOLE = Detail("the net section at a hole", 90, 28)
_HOT_SPOT = Detail("the hot spot at a toe", 100, 40)
_ATTACHMENTS = (  # up to a length along the stress (EN 1993-1-9, table 8.4)
    (50.0, Detail("the toe of a short attachment", 80, 28)),
    (80.0, Detail("the toe of an attachment", 71, 25)),
    (100.0, Detail("the toe of an attachment", 63, 20)),
    (np.inf, Detail("the toe of a long attachment", 56, 18)),
)
_TOE_REACH = 2.0  # throats from the root
_SLOPES = (3, 5)  # of the curves, to rank places by


def fatigue_checks(
    member: Member, cuts: Cuts, plain: Literal["rolled", "turned", "cut"], notches: Array | None = None
) -> Iterator[Check]:
    """`notches` [cut] are stress concentrations in the plain metal."""
    if member.states.cycling:
        yield from member.checks("fatigue", "fatigue damage", _demands(member, cuts, _PLAIN[plain], notches))


def scalar_ranges(stresses: Array, cycling: Sequence[Cycling]) -> Array:
    """[case, ...] of `stresses` [state, ...]."""
    return np.array([case.share * np.ptp(stresses[list(case.states)], axis=0) for case in cycling])


def damage_at_hot_spot(member: Member, sizes: Array, is_bolted: bool) -> Demand:
    """`sizes` [case] are the ranges of the elastic stress beside a hole or at a toe."""
    fat = _class(member, _HOLE) if is_bolted else _class(member, _HOT_SPOT) * _thickness_factor(member)
    return _worked(member, sizes[:, None], np.zeros((len(sizes), 1)), fat)[1]


def _class(member: Member, detail: Detail) -> float:
    return detail.aluminium if member.part.material.is_aluminium else detail.steel


def _thickness_factor(member: Member) -> float:
    return thickness_factor(member.part.finished_size)


def _worked(member: Member, direct: Array, shear: Array, fat: float) -> tuple[int, Demand]:
    return damage_on_classes((direct, fat), (shear, _class(member, PARENT_IN_SHEAR)), member.states.cycling)


def _demands(member: Member, cuts: Cuts, plain: Detail, notches: Array | None) -> Iterator[Demand]:
    cycling = member.states.cycling
    factors = 1.0 if notches is None else notches[:, None]
    direct = scalar_ranges(cuts.normal, cycling) + scalar_ranges(cuts.stress_of(BESIDE_OPENING), cycling)
    shear = scalar_ranges(cuts.stress_from(SHEAR_FLOW), cycling) + scalar_ranges(cuts.stress_of(TORQUE), cycling)
    direct = (direct * factors).reshape(len(cycling), -1)
    shear = (shear * factors).reshape(len(cycling), -1)
    counts = np.array([case.count for case in cycling])
    ranks = [counts @ direct**slope for slope in _SLOPES] + [counts @ shear ** _SLOPES[1]]
    ranks.append(ranks[1] + ranks[2])
    for title, fat, where in _details(member, cuts, plain):
        among = np.flatnonzero(where)
        if len(among):
            likely = np.unique([among[rank[among].argmax()] for rank in ranks])
            index, demand = _worked(member, direct[:, likely], shear[:, likely], fat)
            cut, fibre = np.unravel_index(likely[index], where.shape)
            place = f"{member.where(cuts.points[cut, fibre])}, on {cuts.describe(int(cut))}"
            notch = f", with Kt = {notches[cut]:.2f}" if notches is not None and notches[cut] > 1 else ""
            yield replace(demand, remark=f"Worst {place}, as {title}{notch}. {demand.remark}")


def _details(member: Member, cuts: Cuts, plain: Detail) -> Iterator[tuple[str, float, Array]]:
    """Each with its class, and the fibres [cut, fibre] that have it."""
    for weld in member.welds:
        points = member.seam_points(weld)
        near = cuts.near(points, _TOE_REACH * weld.throat + member.part.finished_size / 2)
        lengths = np.ptp(cuts.normals @ points.T, axis=1)
        for detail, where in _toes(weld, lengths):
            fat = (weld.detail or _class(member, detail)) * _thickness_factor(member)
            yield f"{'the class stated' if weld.detail else detail.title} ({weld.name})", fat, near & where[:, None]
    yield _HOLE.title, _class(member, _HOLE), cuts.beside_hole
    yield plain.title, _class(member, plain), np.ones_like(cuts.beside_hole)


def _toes(weld: WeldedJoint, lengths: Array) -> Iterator[tuple[Detail, Array]]:
    """`lengths` [cut] are the weld's, along each cut's normal."""
    if any(seam.is_lap for seam in weld.seams):
        yield LAP, lengths >= 0
        return
    kinds = np.searchsorted([up_to for up_to, _ in _ATTACHMENTS], lengths)
    for index, (_, detail) in enumerate(_ATTACHMENTS):
        yield detail, kinds == index
