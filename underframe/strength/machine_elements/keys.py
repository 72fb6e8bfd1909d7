"""Parallel keys, and what their keyways do to a shaft."""

from underframe.model.findings.formula import Term, formula, given, least
from underframe.standards.keys import Key

BEARING_SHARE = 0.9  # of the weakest part's yield strength, allowed on the flanks (DIN 6892, method C)
_MOST_CARRYING = 1.3  # shaft diameters of a key's length (DIN 6892)
_DIN = "DIN 6892, method C"


@formula("l mm", _DIN, length="l0 mm", diameter="d mm")
def carrying_length(length: Term, diameter: Term) -> Term:
    """Of a key's straight `length`."""
    return least(length, _MOST_CARRYING * diameter)


@formula("p MPa", _DIN, torque="T N·mm", diameter="d mm", length="l0 mm")
def key_pressure(key: Key, torque: Term, diameter: Term, length: Term) -> Term:
    """On the hub's flank, from a key whose sides are straight for `length`."""
    flank = given("h", key.height, "mm") - given("t1", key.shaft_depth, "mm")
    return 2 * torque / (diameter * flank * carrying_length(length, diameter))


@formula("pzul MPa", _DIN, yield_strength="Re MPa")
def allowed_key_pressure(yield_strength: Term) -> Term:
    """`yield_strength` is the least of shaft, hub and key."""
    return BEARING_SHARE * yield_strength


def keyway_notch_factors(tensile: float) -> tuple[float, float]:
    """In fatigue, for bending and for torsion, on the stresses of the full section (DIN 743-2)."""
    bending = 3.0 * (tensile / 1000) ** 0.38
    return bending, 0.56 * bending + 0.1
