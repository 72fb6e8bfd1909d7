"""What the teeth may bear, from their material and its treatment."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from underframe.assemblies.gear_pair.parameters import Strength
from underframe.assemblies.stated_limits import Allowable
from underframe.model.findings.records import Caution, Finding, Heading, figure
from underframe.model.findings.working import Quantity, worked
from underframe.model.parts.gear import Gear
from underframe.standards.gear_steels import CASE_HARDENED, ToothLimits, is_case_hardened, tooth_limits
from underframe.standards.materials import Material, tabulated
from underframe.strength.fatigue.endurance import reversed_strength
from underframe.strength.machine_elements.gears import STEEL_ON_STEEL, contact_modulus
from underframe.strength.suitability import suits

# For case-hardened 16MnCr5. They are under ISO 6336-5's, as the simplified method has no load factors.
_BOOK = ToothLimits(root=265, flank=1430)
_BOOKS_STEEL = "16MnCr5"
_FIRST_YIELD = 1.79  # Hertz's pressure along a line, over the yield strength (Johnson, Contact Mechanics, 1985)


@dataclass(frozen=True)
class Limits:
    root: Allowable
    flank: Allowable
    material_factor: float  # ZM, √MPa


def strength_size(gear: Gear) -> float:
    """A case is hardened after the teeth are cut. Any other gear has the strength of the bar that it is cut from."""
    return gear.ruling_size if is_case_hardened(gear.material) else gear.teeth.tip_diameter


def limits_of(stated: Strength, pinion: Gear, wheel: Gear) -> Limits:
    """The gears are of one material, so the larger is the weaker."""
    material = pinion.material
    usual, most = _usual_and_most(material, max(strength_size(pinion), strength_size(wheel)))
    root = Allowable(
        key="strength.root_limit",
        stated=stated.root_limit,
        material=material.name,
        usual=usual.root,
        most=most.root,
        book=_BOOK.root,
    )
    flank = Allowable(
        key="strength.flank_limit",
        stated=stated.flank_limit,
        material=material.name,
        usual=usual.flank,
        most=most.flank,
        book=_BOOK.flank,
    )
    return Limits(root, flank, material_factor=max(_stated_factor(stated), _own_factor(material)))


def _usual_and_most(material: Material, size: float) -> tuple[ToothLimits, ToothLimits]:
    endurance = reversed_strength(material, size)
    if not material.is_steel:
        bounds = ToothLimits(root=endurance, flank=_FIRST_YIELD * material.yield_strength(size))
        return bounds, bounds
    standard = tooth_limits(material, size)
    usual = ToothLimits(
        root=min(standard.root * _BOOK.root / CASE_HARDENED.root, endurance),
        flank=standard.flank * _BOOK.flank / CASE_HARDENED.flank,
    )
    if material.family == "other":  # the user's own, whose flanks may be hardened
        return usual, replace(CASE_HARDENED, root=min(CASE_HARDENED.root, endurance))
    return usual, standard


def _own_factor(material: Material) -> float:
    return STEEL_ON_STEEL * math.sqrt(contact_modulus(material) / contact_modulus(tabulated(_BOOKS_STEEL)))


def _stated_factor(stated: Strength) -> float:
    """0 if there is none. Format 1 wrote steel's into every file."""
    factor = stated.material_factor
    return factor if factor and factor != STEEL_ON_STEEL else 0.0


def limit_findings(stated: Strength, limits: Limits, material: Material) -> Iterator[Finding]:
    yield Heading(
        f"Limits of {material.name}",
        "Krmela's hold for case-hardened 16MnCr5. Another steel's are in the proportion that ISO 6336-5 gives it, "
        "which is our own use of that standard.",
    )
    fault = ""
    if not material.is_steel and not (limits.root.is_stated and limits.flank.is_stated):
        fault = (
            f"Teeth of {material.name} have no rating here, and the limits below are only what it cannot exceed. "
            "Use a steel such as 16MnCr5, or give strength.root_limit and strength.flank_limit"
        )
    yield suits("gear.material", "The gears are of steel, or their limits are given", fault)

    root = Quantity("σFlim", limits.root.value, "MPa")
    yield worked("gear.root_limit", "Limit of the roots", root, formula=f"σFlim: {limits.root.origin}")
    yield from limits.root.cautions()

    flank = Quantity("σHlim", limits.flank.value, "MPa")
    yield worked("gear.flank_limit", "Limit of the flanks", flank, formula=f"σHlim: {limits.flank.origin}")
    yield from limits.flank.cautions()

    yield worked(
        "gear.material_factor",
        "Elasticity factor",
        Quantity("ZM", limits.material_factor, "√MPa"),
        formula=f"ZM = {STEEL_ON_STEEL:g}·√(E′/E′ of steel), or strength.material_factor if that is more",
        given=[Quantity("E′ = E/(1 − ν²)", contact_modulus(material), "MPa")],
    )
    if 0 < _stated_factor(stated) < limits.material_factor:
        yield Caution(
            f"strength.material_factor has no effect under the {figure(limits.material_factor)} that the stiffness "
            f"of {material.name} gives. This ZM is √2 times ISO 6336's ZE."
        )
