"""The stress on a member's cuts against its yield strength, and against what welding leaves of that."""

from collections.abc import Iterator

import numpy as np

from underframe.model.findings.formula import Demand, OutOfRange, given
from underframe.model.findings.records import Check
from underframe.model.geometry.placement import Array
from underframe.strength.members.cuts import Cuts, worst_place
from underframe.strength.members.member import Member

_SOFT_REACH = ((6.0, 20.0), (12.0, 30.0), (25.0, 35.0), (np.inf, 40.0))  # up to a thickness, bhaz of a MIG weld
_SOFTENING = "EN 1999-1-1:2007, 6.1.6"
_PLASTIC = "κ is the plastic reserve, which counts in a proof test: EN 1993-1-1:2022, 8.2 and annex B"
_SLENDER = "EN 1993-1-5:2006, 4.4 and 10"


def softened_share(member: Member) -> float:
    """Of the proof strength, beside a weld."""
    softened = member.part.material.softened
    return softened.proof if softened and member.welds else 1.0


def softened_fibres(member: Member, cuts: Cuts) -> Array:
    """[cut, fibre]"""
    if softened_share(member) == 1:
        return np.zeros(cuts.points.shape[:2], dtype=bool)
    reach = next(reach for up_to, reach in _SOFT_REACH if member.part.finished_size <= up_to)
    return np.any([cuts.near(member.seam_points(weld), reach) for weld in member.welds], axis=0)


def least_strengths(member: Member, cuts: Cuts, shares: Array) -> Array:
    """[state, cut]: of any fibre."""
    soft = np.where(softened_fibres(member, cuts), softened_share(member), 1.0)
    return member.yield_strength * np.minimum(shares, soft).min(axis=2)


def with_reserves(cuts: Cuts, shares: Array, reserves: Array) -> Array:
    """`reserves` [state, cut] raise what a fibre bears of its normal stress, and not of its shear."""
    normal = (cuts.normal / np.maximum(cuts.equivalent, np.finfo(float).tiny)) ** 2
    return shares / np.sqrt(1 - normal * (1 - 1 / reserves[..., None] ** 2))


def yield_checks(member: Member, cuts: Cuts, shares: Array, remark: str = "") -> Iterator[Check]:
    """`shares` [state, cut, fibre] are what local buckling leaves, or over 1 what yielding adds."""
    place = worst_place(cuts.equivalent / shares)
    limit = given("fy", member.yield_strength, "MPa")
    if shares[place] < 1:
        limit = (given("ρ", shares[place]) * limit).called("f", "MPa", _SLENDER)
    elif shares[place] > 1:
        limit = (given("κ", shares[place]) * limit).called("f", "MPa", _PLASTIC)
    demand = Demand(cuts.worked(place), limit, remark_on(member, cuts, place))
    yield from member.checks("stress", "stress", [demand], remark)
    yield from member.checks("softened", "stress in the softened zone", _softened(member, cuts))


def _softened(member: Member, cuts: Cuts) -> Iterator[Demand]:
    material = member.part.material
    if member.welds and material.is_aluminium and material.softened is None:
        raise OutOfRange(f"What welding leaves of {material.name} is not known. Start from a tabulated alloy")
    soft = softened_fibres(member, cuts)
    if soft.any():
        place = worst_place(cuts.equivalent * soft)
        limit = given("ρo,haz", softened_share(member)) * given("fo", member.yield_strength, "MPa")
        yield Demand(cuts.worked(place), limit.called("fo,haz", "MPa", _SOFTENING), remark_on(member, cuts, place))


def remark_on(member: Member, cuts: Cuts, place: tuple[int, int, int]) -> str:
    state, cut, fibre = place
    return f"Worst in {member.states.labels[state]}, {member.where(cuts.points[cut, fibre])}, on {cuts.describe(cut)}"
