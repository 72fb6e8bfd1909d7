"""The yield strength by which a pin, a lug or a stop is judged, with the partial factor of its kind of metal."""

from underframe.model.findings.formula import OutOfRange, Term, given
from underframe.model.parts.part import Part

_GAMMA = 1.1  # γM0 of EN 1993-1-4, and γM1 of EN 1999-1-1. Carbon steel's is 1


def design_yield(part: Part, is_welded: bool = False, symbol: str = "fy") -> Term:
    """In MPa. Welded aluminium counts as softened all over."""
    metal = part.material
    strength = metal.yield_strength(part.ruling_size)
    if metal.is_steel:
        return given(symbol, strength, "MPa")
    if not (metal.is_stainless or metal.is_aluminium):
        raise OutOfRange(f"{part.name} is of {metal.name}, but the rule is for steel and aluminium")
    if metal.is_aluminium and is_welded:
        if metal.softened is None:
            raise OutOfRange(f"{part.name} is welded, and the strength of {metal.name} beside a weld is not known")
        return (given("ρhaz", metal.softened.proof) * given("f0", strength, "MPa") / _GAMMA).called(symbol, "MPa")
    return (given("Rp0.2", strength, "MPa") / _GAMMA).called(symbol, "MPa")
