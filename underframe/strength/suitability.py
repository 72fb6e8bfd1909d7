"""Whether a material suits its part: for the rules that rate it, for hardening, and for welding."""

from underframe.model.findings.records import Check, Method
from underframe.model.parts.part import Part
from underframe.standards.materials import tabulated

_SHALLOW_HARDENING = {"54SiCr6": 40.0}  # mm. Our own limit: its strength is tabulated without a size
_NORMALISED = "AISI 4130"  # the one weldable alloy steel that is tabulated without quenching


def suits(id: str, rule: str, fault: str) -> Check:
    """It fails if there is a `fault`, which says what is wrong and what to do."""
    return Check.at_most(
        id, "Unsuitable material", value=bool(fault), limit=0, unit="", method=Method(rule, remark=fault)
    )


def steel_check(id: str, part: Part) -> Check:
    """For a part that is rated by fatigue and notch rules for steel."""
    steel = part.material
    deepest = _SHALLOW_HARDENING.get(steel.name)
    fault = ""
    if steel.is_stainless:
        fault = f"{steel.name} is stainless, for which these rules do not hold. Use a steel such as 42CrMo4"
    elif not steel.is_steel:
        fault = f"{steel.name} is no steel. Use one such as 42CrMo4"
    elif deepest and part.ruling_size > deepest and steel.tensiles == tabulated(steel.name).tensiles:
        fault = (
            f"{steel.name} is not taken to harden through beyond Ø{deepest:g}. "
            f"Use 42CrMo4, or give this bar's yield and tensile under [materials.{steel.name}]"
        )
    return suits(id, f"The {part.name} is of steel that has its strength at this size", fault)


def weldable_check(id: str, part: Part) -> Check:
    """For a part that its user must weld to others."""
    material = part.material
    cause = "is stainless, which this design's checks do not cover" if material.is_stainless else "is not"
    fault = "" if material.is_weldable else f"{material.name} {cause}. Use one such as S355 or 25CrMo4"
    return suits(id, f"The {part.name} is welded, so it is of a weldable steel", fault)


def yield_beside_weld(part: Part) -> float:
    """A weld's heat undoes a quench and temper. Our own assumption is that it leaves the steel as if normalised."""
    proof = part.material.yield_strength(part.ruling_size)
    if not part.material.treatment.startswith("Quenched"):
        return proof
    return min(proof, tabulated(_NORMALISED).yields[0][1])
