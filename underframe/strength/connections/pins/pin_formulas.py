"""Pins and their lugs by EN 1993-1-8:2005, 3.13, with γM0 = γM6,ser = 1. Units: mm, N, MPa."""

from underframe.model.findings.formula import PI, Term, formula, given, sqrt, within
from underframe.strength.machine_elements.welds import GAMMA_M2

_LUGS = "EN 1993-1-8:2005, table 3.9"
_PINS = "EN 1993-1-8:2005, table 3.10"
_MOMENT = "EN 1993-1-8:2005, figure 3.11"
_CONTACT = "EN 1993-1-8:2005, 3.13.2"


@formula("A mm²", "", diameter="d mm")
def pin_area(diameter: Term) -> Term:
    return PI * diameter**2 / 4


@formula("Wel mm³", "", diameter="d mm")
def pin_modulus(diameter: Term) -> Term:
    return PI * diameter**3 / 32


@formula("Fv,Rd N", _PINS, diameter="d mm", tensile_strength="fup MPa")
def shear_resistance(diameter: Term, tensile_strength: Term) -> Term:
    """Of one plane."""
    return 0.6 * pin_area(diameter) * tensile_strength / given("γM2", GAMMA_M2)


@formula("MEd N·mm", _MOMENT, force="F N", cheek="a mm", eye="b mm", gap="c mm")
def pin_moment(force: Term, cheek: Term, eye: Term, gap: Term) -> Term:
    """In a pin through an `eye` that stands `gap` off each of two cheeks."""
    return force * (eye + 4 * gap + 2 * cheek) / 8


@formula("MRd N·mm", _PINS, diameter="d mm", yield_strength="fyp MPa")
def moment_resistance(diameter: Term, yield_strength: Term) -> Term:
    return 1.5 * pin_modulus(diameter) * yield_strength


@formula("u", _PINS, moment="MEd N·mm", moment_limit="MRd N·mm", shear="Fv,Ed N", shear_limit="Fv,Rd N")
def shear_with_bending(moment: Term, moment_limit: Term, shear: Term, shear_limit: Term) -> Term:
    """At most 1."""
    return (moment / moment_limit) ** 2 + (shear / shear_limit) ** 2


@formula("σb MPa", "", force="F N", diameter="d mm", thickness="t mm")
def bearing_stress(force: Term, diameter: Term, thickness: Term) -> Term:
    """The mean, on the pin's projected area."""
    return force / (thickness * diameter)


@formula("fb MPa", _PINS, yield_strength="fy MPa")
def bearing_strength(yield_strength: Term) -> Term:
    """`yield_strength` is the lesser of the pin's and the lug's."""
    return 1.5 * yield_strength


@formula("Fb,Rd N", _PINS, diameter="d mm", thickness="t mm", yield_strength="fy MPa")
def bearing_resistance(diameter: Term, thickness: Term, yield_strength: Term) -> Term:
    return thickness * diameter * bearing_strength(yield_strength)


@formula("a,min mm", _LUGS, force="F N", thickness="t mm", hole="d0 mm", yield_strength="fy MPa")
def metal_beyond(force: Term, thickness: Term, hole: Term, yield_strength: Term) -> Term:
    """What a lug needs between its hole and the edge that the pin pulls at."""
    return force / (2 * thickness * yield_strength) + 2 * hole / 3


@formula("c,min mm", _LUGS, force="F N", thickness="t mm", hole="d0 mm", yield_strength="fy MPa")
def metal_beside(force: Term, thickness: Term, hole: Term, yield_strength: Term) -> Term:
    """What a lug needs on each side of its hole, square to the force."""
    return force / (2 * thickness * yield_strength) + hole / 3


@formula("a,min mm", "Shear on two planes, by our own rule", force="F N", thickness="t mm", yield_strength="fy MPa")
def metal_to_a_hole(force: Term, thickness: Term, yield_strength: Term) -> Term:
    """A bridge to another hole or a tube's corner is held, so it does not bend open as a lug's end does."""
    return sqrt(3) * force / (2 * thickness * yield_strength)


@formula("FRd N", "ASME BTH-1, 3-3.3.1, without its design factor", thickness="t mm", tensile_strength="fu MPa")
def dishing_resistance(thickness: Term, tensile_strength: Term) -> Term:
    """A thin lug buckles out of its plane beyond the pin. Four thicknesses count on each side of the hole."""
    return 2 * 4 * thickness**2 * tensile_strength / given("γM2", GAMMA_M2)


@formula("Fb,Rd,ser N", _PINS, diameter="d mm", thickness="t mm", yield_strength="fy MPa")
def service_bearing_resistance(diameter: Term, thickness: Term, yield_strength: Term) -> Term:
    """Under which the hole stays round, so that the pin can be replaced."""
    return 0.6 * thickness * diameter * yield_strength


@formula("MRd,ser N·mm", _PINS, diameter="d mm", yield_strength="fyp MPa")
def service_moment_resistance(diameter: Term, yield_strength: Term) -> Term:
    """Under which the pin stays straight, so that it can be replaced."""
    return 0.8 * pin_modulus(diameter) * yield_strength


@formula("σh,Ed MPa", _CONTACT, force="F N", diameter="d mm", hole="d0 mm", thickness="t mm", modulus="E MPa")
def contact_pressure(force: Term, diameter: Term, hole: Term, thickness: Term, modulus: Term) -> Term:
    """Hertz's, of a pin in a hole that is a little larger."""
    within(hole, low=diameter)
    return 0.591 * sqrt(modulus * force * (hole - diameter) / (diameter**2 * thickness))


@formula("fh,Rd MPa", _CONTACT, yield_strength="fy MPa")
def contact_strength(yield_strength: Term) -> Term:
    return 2.5 * yield_strength


@formula("MEd N·mm", "", force="F N", lever="l mm")
def overhung_moment(force: Term, lever: Term) -> Term:
    """In a pin in single shear. `lever` runs from the middle of the eye to where the cheek first bears."""
    return force * lever


@formula("p MPa", "", force="Fa N", outside="Do mm", inside="Di mm")
def side_pressure(force: Term, outside: Term, inside: Term) -> Term:
    """Of a force along the pin, on the ring where the eye meets a cheek or a spacer."""
    return 4 * force / (PI * (outside**2 - inside**2))
