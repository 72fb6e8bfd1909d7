"""Buckling of a flat plate that is one leg of a portal: both its ends are kept from turning, and one of them sways.

Such a plate is often wider than it is long, and a beam's formulas then give a fraction of its strength.
"""

from collections.abc import Iterator

import numpy as np

from underframe.model.findings.formula import Demand, Term, formula, given, sqrt
from underframe.model.geometry.placement import ORIGIN, Array
from underframe.strength.members.buckling import reduction
from underframe.strength.members.member import Member
from underframe.strength.members.plates.loaded_plate import LoadedPlate
from underframe.strength.members.plates.ritz import NO_BUCKLING, Leg

_CURVE = (0.49, 0.7)  # α and the plateau, for a cold-formed or welded plate in direct stress (EN 1993-1-5, table B.1)
# It is used in a strut's formula, which is the lower: a plate that sways gains nothing once it has buckled.
_SOURCE = "EN 1993-1-5:2006, 10 and B.1"
_SPREAD = 0.05  # an end's points reach at least this share as far across their main direction as along it


@formula("λp", _SOURCE, yielding="αult", buckling="αcr")
def plate_slenderness(yielding: Term, buckling: Term) -> Term:
    """From the multiples of the load at which it yields in its plane, and at which it buckles."""
    return sqrt(yielding / buckling)


def ends_of_a_leg(plate: LoadedPlate) -> list[Array]:
    """The places [point, 2] of its two ends. Nothing unless each is welded or bolted to what stands without it.

    Nothing either unless every case is a proof test along its plane, so that the virtual test follows this up.
    """
    member = plate.member
    if not (member.in_a_test.all() and _is_loaded_in_its_plane(member)):
        return []
    joints = list(member.connections.values())
    others = {name for joint in joints for name in joint.parts} - {member.component.name}
    are_rigid = all(joint.kind in ("weld", "bolts") for joint in joints)
    if plate.pattern.regions or len(joints) != 2 or not are_rigid or not others <= member.anchored:
        return []
    ends = [plate.places[_fastened(member, joint.name, joint.kind)] for joint in joints]
    spreads = [np.linalg.svd(each - each.mean(axis=0), compute_uv=False) for each in ends]
    return ends if all(len(each) > 1 and each[1] > _SPREAD * each[0] for each in spreads) else []


def _is_loaded_in_its_plane(member: Member) -> bool:
    loads = [load for case in member.load_cases for load in case.loads]
    if any(load.pressure or callable(load.force) or load.moment != ORIGIN for load in loads):
        return False
    vectors = [*(load.force for load in loads), *(case.acceleration or ORIGIN for case in member.load_cases)]
    return bool(np.allclose(member.turned(np.array(vectors, dtype=float))[:, 2], 0))


def _fastened(member: Member, name: str, kind: str) -> Array:
    return member.pushed_by(name) & (member.bolt_points | (kind == "weld"))


def leg_demands(plate: LoadedPlate, ends: list[Array], stresses: Array) -> Iterator[Demand]:
    """`stresses` [state] are its greatest in its own plane."""
    member = plate.member
    factors = Leg(plate, ends).buckling_factors()
    for state in range(len(factors)):
        stress = given("σv", stresses[state], "MPa")
        strength = given("fy", member.yield_strength, "MPa")
        if stress.value and factors[state] < NO_BUCKLING:
            slenderness = plate_slenderness((strength / stress).called("αult"), given("αcr", factors[state]))
            limit = (reduction(slenderness, _CURVE) * strength).called("f", "MPa")
            remark = "αcr is by Ritz's method, with both ends kept from turning and one free to sway"
            yield Demand(stress, limit, f"Worst in {member.states.labels[state]}. {remark}")
