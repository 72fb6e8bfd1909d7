"""What a weld and the metal beside it can carry (EN 1993-1-8:2005, EN 1993-1-3:2006 and EN 1999-1-1:2007)."""

from underframe.model.findings.formula import Term, formula, given, greatest, least, sqrt, within
from underframe.strength.connections.bolts.bolt_formulas import GAMMA_M2

GAMMA_MW = given("γMw", 1.25)  # for welds in aluminium
UNKNOWN_STEEL = 1.0  # the strictest βw
LEAST_THROAT = 3.0  # mm (4.5.2)
LEAST_LENGTH = 30.0  # mm (4.5.1)
THROATS_IN_A_RUN = 6
THIN_PLATE = 4.0  # mm: under this, or the next for a hollow section, a weld is EN 1993-1-3's (4.1)
THIN_TUBE = 2.5
END_FILLET = 0.7  # the least shares of a thin sheet's strength that a fillet across the force develops,
SIDE_FILLET = 0.45  # and one along it
STEEL = "EN 1993-1-8:2005"
SHEET = "EN 1993-1-3:2006, 8.5"
ALUMINIUM = "EN 1999-1-1:2007"
_THINNEST_SHEET = 0.45  # mm
_THICKEST_SOFTENED = 15.0  # mm, up to which the tabulated shares hold


@formula("σw MPa", f"{STEEL}, 4.5.3.3", flow="Fw N/mm", throat="a mm", moment="mw N·mm/mm")
def throat_stress(flow: Term, throat: Term, moment: Term | None = None) -> Term:
    """Of the resultant force on a unit of length, and of a `moment` about the weld's own line (4.12)."""
    return flow / throat if moment is None else flow / throat + 6 * moment / throat**2


@formula("a,req mm", f"{STEEL}, 4.5.3.3", flow="Fw N/mm", strength="fvw,d MPa", moment="mw N·mm/mm")
def throat_needed(flow: Term, strength: Term, moment: Term | None = None) -> Term:
    """The throat at which `throat_stress` is `strength`."""
    if moment is None:
        return flow / strength
    return (flow + sqrt(flow**2 + 24 * moment * strength)) / (2 * strength)


@formula("fvw,d MPa", f"{STEEL}, 4.5.3.3", tensile="fu MPa", correlation="βw")
def throat_strength(tensile: Term, correlation: Term) -> Term:
    """Whatever the stress's direction."""
    return tensile / (sqrt(3) * correlation * GAMMA_M2)


@formula("fw,d MPa", f"{ALUMINIUM}, 8.6.3", weld_metal="fw MPa")
def weld_metal_strength(weld_metal: Term, in_shear: bool) -> Term:
    """Of a weld in aluminium. Its strength in shear is safe whatever the stress's direction."""
    return weld_metal / (sqrt(3) * GAMMA_MW) if in_shear else weld_metal / GAMMA_MW


@formula("fhaz,d MPa", f"{ALUMINIUM}, 6.1.6 and 8.6.3.4", share="ρu,haz", tensile="fu MPa", thickness="t mm")
def softened_strength(share: Term, tensile: Term, thickness: Term) -> Term:
    if share.value < 1:
        within(thickness, high=_THICKEST_SOFTENED)
    return share * tensile / GAMMA_MW


@formula("βLw", f"{STEEL}, 4.11", length="Lj mm", throat="a mm")
def long_joint_factor(length: Term, throat: Term) -> Term:
    within(length, high=900 * throat)
    return least(1.2 - 0.2 * length / (150 * throat), 1)


@formula("σeq MPa", "Von Mises", direct="n N/mm", shear="v N/mm", moment="m N·mm/mm", thickness="t mm")
def section_stress(*, direct: Term, shear: Term, moment: Term, thickness: Term) -> Term:
    """In a section through a plate, along a weld. Bending takes the plastic modulus."""
    return sqrt((direct / thickness + 4 * moment / thickness**2) ** 2 + 3 * (shear / thickness) ** 2)


@formula("η", f"{SHEET}.2", across="F⊥ N/mm", along="F∥ N/mm", thickness="t mm", tensile="fu MPa")
def sheet_utilisation(*, across: Term, along: Term, thickness: Term, tensile: Term) -> Term:
    """Of a thin sheet beside a fillet, with the least that the clause gives an end fillet and a side fillet."""
    within(thickness, _THINNEST_SHEET)
    return sqrt((across / END_FILLET) ** 2 + (along / SIDE_FILLET) ** 2) / (thickness * tensile / GAMMA_M2)


@formula("amin mm", f"{STEEL}, 4.5.2; for thin walls {SHEET}.2", thickness="t mm")
def least_throat(thickness: Term) -> Term:
    """`thickness` is the thinner part's."""
    return least(LEAST_THROAT, thickness)


@formula("lmin mm", f"{STEEL}, 4.5.1; for thin walls {SHEET}.2", throat="a mm", thickness="t mm")
def least_length(throat: Term, thickness: Term) -> Term:
    """Of a run that is to carry load. `thickness` is the thinner part's."""
    return greatest(least(LEAST_LENGTH, 8 * thickness), THROATS_IN_A_RUN * throat)
