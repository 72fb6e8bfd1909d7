"""A round wall that is so thin that it may buckle as a shell before it yields."""

import math
from collections.abc import Iterator

import numpy as np

from underframe.model.findings.formula import Demand, Term, formula, given, least, sqrt, within
from underframe.model.parts.tube import Tube
from underframe.strength.members.cuts import SHEAR_FLOW, TORQUE, Cuts
from underframe.strength.members.member import Member

_SOURCE = "EN 1993-1-6:2007, 8.5.2 and D.1.4"
_THINNEST = 90 * 235  # diameter over wall, times the yield strength: class 3 of EN 1993-1-1, table 5.2
_ONLY_TWISTED = 0.01  # share of the torque's stress that any other may add
# In shear, for a tube of the code's middle quality.
_IMPERFECTION = 0.65
_PLATEAU = 0.4
_PLASTIC_RANGE = 0.6
_ELASTIC_FROM = math.sqrt(_IMPERFECTION / (1 - _PLASTIC_RANGE))


@formula("τcr MPa", _SOURCE, modulus="E MPa", wall="t mm", radius="r mm")
def critical_shear(modulus: Term, wall: Term, radius: Term) -> Term:
    """Of a long tube. A shorter one has more."""
    return 0.25 * modulus * (wall / radius) ** 1.5


def shell_demands(member: Member, tube: Tube, cuts: Cuts) -> Iterator[Demand]:
    """Only torsion has a formula here. Under any other load the check is not run."""
    section = tube.section
    thinnest = _THINNEST / member.steel_alike
    if section.shape != "CHS" or section.width / section.wall <= thinnest:
        return
    shears = np.abs(cuts.stress_of(TORQUE)).max(axis=(1, 2))
    others = np.abs(cuts.normal) + np.abs(cuts.stress_from(SHEAR_FLOW))
    if others.max() > _ONLY_TWISTED * shears.max():
        within(given("d/t", section.width / section.wall), high=thinnest)
    strength = given("fy", member.yield_strength, "MPa") / sqrt(3)
    critical = critical_shear(tube.material.elastic_modulus, section.wall, (section.width - section.wall) / 2)
    limit = (_reduction(sqrt(strength / critical).called("λ")) * strength).called("τRd", "MPa")
    yield Demand(given("τ", shears.max(), "MPa"), limit, f"Worst in {member.states.labels[shears.argmax()]}")


def _reduction(slenderness: Term) -> Term:
    if slenderness.value >= _ELASTIC_FROM:
        return (_IMPERFECTION / slenderness**2).called("χ")
    return least(1, 1 - _PLASTIC_RANGE * (slenderness - _PLATEAU) / (_ELASTIC_FROM - _PLATEAU)).called("χ")
