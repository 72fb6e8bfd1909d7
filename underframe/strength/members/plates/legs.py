"""Buckling of a flat plate that is one leg of a portal: both its ends are kept from turning, and one of them sways.

Such a plate is often wider than it is long, and a beam's formulas then give a fraction of its strength.
"""

from collections.abc import Iterator

import numpy as np

from underframe.model.connections.connection import Connection
from underframe.model.findings.formula import Demand, Term, formula, given, sqrt
from underframe.model.geometry.placement import ORIGIN, Array
from underframe.model.parts.part import Part
from underframe.model.parts.tube import Tube
from underframe.strength.members.buckling import reduction
from underframe.strength.members.member import Member
from underframe.strength.members.plates.loaded_plate import LoadedPlate
from underframe.strength.members.plates.ritz import NO_BUCKLING, End, Leg

_CURVE = (0.49, 0.7)  # α and the plateau, for a cold-formed or welded plate in direct stress (EN 1993-1-5, table B.1)
# It is used in a strut's formula, which is the lower: a plate that sways gains nothing once it has buckled.
_SOURCE = "EN 1993-1-5:2006, 10 and B.1"
_SPREAD = 0.05  # an end's points reach at least this share as far across their main direction as along it
# Times the thinner wall's D. A washer alone on a wide wall has about 6, and a line across a tube's wall about 12.
_TILT_OF_A_BOLT = 3.0
_TILT_OF_A_WELD = 12.0


@formula("λp", _SOURCE, yielding="αult", buckling="αcr")
def plate_slenderness(yielding: Term, buckling: Term) -> Term:
    """From the multiples of the load at which it yields in its plane, and at which it buckles."""
    return sqrt(yielding / buckling)


def ends_of_a_leg(plate: LoadedPlate) -> list[End]:
    """Its two ends. Nothing unless each is welded or bolted to what stands without it.

    Nothing either unless every case is a proof test along its plane, so that the virtual test follows this up.
    """
    member = plate.member
    if not is_tested_in_its_plane(plate):
        return []
    joints = list(member.connections.values())
    others = {name for joint in joints for name in joint.parts} - {member.component.name}
    are_rigid = all(joint.kind in ("weld", "bolts") for joint in joints)
    if len(joints) != 2 or not are_rigid or not others <= member.anchored:
        return []
    ends = [_end(plate, joint) for joint in joints]
    return ends if all(is_spread(end.places) for end in ends) else []


def _end(plate: LoadedPlate, joint: Connection) -> End:
    """The wall that it is bolted or welded to resists its tilt, as far as that is stiff."""
    member = plate.member
    places = plate.places[fastened_by(member, joint)]
    parts = [member.components[name].part for name in joint.parts]
    rigidity = min(part.material.elastic_modulus * _wall_of(part) ** 3 / 12 for part in parts)
    share = _TILT_OF_A_WELD / max(len(places), 1) if joint.kind == "weld" else _TILT_OF_A_BOLT
    return End(places, tilting=rigidity * share)


def _wall_of(part: Part) -> float:
    return part.section.wall if isinstance(part, Tube) else part.ruling_size


def is_spread(places: Array) -> bool:
    """Whether they can keep a plate from turning either way."""
    if len(places) < 2:
        return False
    most, least = np.linalg.svd(places - places.mean(axis=0), compute_uv=False)
    return bool(least > _SPREAD * most)


def is_tested_in_its_plane(plate: LoadedPlate) -> bool:
    """It is flat, and every case is a proof test whose loads run along it."""
    member = plate.member
    if plate.pattern.regions or not member.in_a_test.all():
        return False
    loads = [load for case in member.load_cases for load in case.loads]
    if any(load.pressure or callable(load.force) or load.moment != ORIGIN for load in loads):
        return False
    vectors = [*(load.force for load in loads), *(case.acceleration or ORIGIN for case in member.load_cases)]
    return bool(np.allclose(member.turned(np.array(vectors, dtype=float))[:, 2], 0))


def fastened_by(member: Member, joint: Connection) -> Array:
    """[point]: whether it is on that weld, or on one of those bolts."""
    return member.pushed_by(joint.name) & (member.bolt_points | (joint.kind == "weld"))


def leg_demands(plate: LoadedPlate, ends: list[End], stresses: Array) -> Iterator[Demand]:
    """`stresses` [state] are its greatest in its own plane."""
    member = plate.member
    factors = Leg(plate, ends).buckling_factors()
    for state in range(len(factors)):
        stress = given("σv", stresses[state], "MPa")
        strength = given("fy", member.yield_strength, "MPa")
        if stress.value and factors[state] < NO_BUCKLING:
            slenderness = plate_slenderness((strength / stress).called("αult"), given("αcr", factors[state]))
            limit = (reduction(slenderness, _CURVE) * strength).called("f", "MPa")
            held = "both ends kept from turning and one free to sway" if len(ends) > 1 else "its fastened end held"
            remark = f"αcr is by Ritz's method, with {held}"
            yield Demand(stress, limit, f"Worst in {member.states.labels[state]}. {remark}")
