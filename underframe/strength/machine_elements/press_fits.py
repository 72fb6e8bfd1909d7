"""A ring or a shaft pressed into a housing, both as thick-walled cylinders in plane stress. Units: mm, N, MPa."""

from underframe.model.findings.formula import PI, OutOfRange, Term, formula, given, greatest, sqrt
from underframe.standards.materials import Material

ROOM = 20.0  # °C, at which sizes are given
_EXPANSIONS = {"steel": 11.5, "stainless steel": 16.0, "aluminium": 23.4, "brass": 21.0}  # µm/(m·K), by family
_LAME = "Lamé; DIN 7190-1:2017"
_DIN = "DIN 7190-1:2017"
_BEDDED = "Kollmann, Welle-Nabe-Verbindungen, 1984"


def _wall(inside: Term, outside: Term) -> Term:
    return (outside**2 + inside**2) / (outside**2 - inside**2)


def _elastic(material: Material, index: str) -> tuple[Term, Term]:
    """Young's modulus and Poisson's ratio."""
    poisson = material.elastic_modulus / (2 * material.shear_modulus) - 1
    return given(f"E{index}", material.elastic_modulus, "MPa"), given(f"ν{index}", poisson)


@formula("p MPa", _LAME, interference="U mm", bore="di mm", seat="d mm", outside="D mm")
def fit_pressure(
    interference: Term, *, bore: Term, seat: Term, outside: Term, ring: Material, housing: Material
) -> Term:
    """`bore` is the ring's and `outside` the housing's. A loose fit has no pressure."""
    ring_modulus, ring_poisson = _elastic(ring, "i")
    housing_modulus, housing_poisson = _elastic(housing, "a")
    opening = (_wall(seat, outside) + housing_poisson) / housing_modulus
    closing = (_wall(bore, seat) - ring_poisson) / ring_modulus
    return greatest(interference, 0) / seat / (opening + closing)


@formula("σa MPa", _LAME, pressure="p MPa", seat="d mm", outside="D mm")
def housing_stress(pressure: Term, seat: Term, outside: Term) -> Term:
    """By von Mises, at the seat."""
    hoop = _wall(seat, outside).called("q")
    return pressure * sqrt(hoop**2 + hoop + 1)


@formula("σi MPa", _LAME, pressure="p MPa", bore="di mm", seat="d mm")
def ring_stress(pressure: Term, bore: Term, seat: Term) -> Term:
    """The hoop compression at its bore. A solid shaft has only half of this."""
    return pressure * (_wall(bore, seat) + 1)


@formula("Uθ mm", _DIN, temperature="θ °C", interference="U mm", seat="d mm", ring="αi µm/(m·K)", housing="αa µm/(m·K)")
def interference_at(temperature: Term, interference: Term, seat: Term, ring: Term, housing: Term) -> Term:
    """`ring` and `housing` are their expansions."""
    return interference - seat * (housing - ring) * 1e-6 * (temperature - ROOM)


@formula("Uw mm", _DIN, interference="U0 mm", roughness="Rz mm")
def smoothed(interference: Term, roughness: Term) -> Term:
    """What is left once the peaks of two faces of this roughness are flattened."""
    return interference - 0.4 * (roughness + roughness)


@formula("FR N", _DIN, pressure="p MPa", seat="d mm", length="l mm", friction="µ")
def holding_force(pressure: Term, seat: Term, length: Term, friction: Term) -> Term:
    """In any direction along the seat's face."""
    return friction * pressure * PI * seat * length


@formula("F N", _DIN, torque="T N·mm", thrust="Fa N", seat="d mm")
def slipping_force(torque: Term, thrust: Term, seat: Term) -> Term:
    return sqrt((2 * torque / seat) ** 2 + thrust**2)


@formula("Δp MPa", _BEDDED, force="Fr N", moment="M N·mm", seat="d mm", length="l mm")
def edge_relief(force: Term, moment: Term, seat: Term, length: Term) -> Term:
    """By how much a cross force and a bending moment lessen the pressure at one edge, on a stiff shaft."""
    return 2 * force / (PI * seat * length) + 12 * moment / (PI * seat * length**2)


@formula("pe MPa", _BEDDED, force="Fr N", moment="M N·mm", seat="d mm", length="l mm")
def edge_pressure(force: Term, moment: Term, seat: Term, length: Term) -> Term:
    """In a hub with play, where only one side bears."""
    return 2 * edge_relief(force, moment, seat, length)


def expansions(ring: Material, housing: Material) -> tuple[float, float]:
    """In µm/(m·K). Only their difference matters, so two parts of one unknown material have none."""
    found = [_EXPANSIONS.get(each.family, _EXPANSIONS["steel"] if each.is_steel else None) for each in (ring, housing)]
    if found[0] is not None and found[1] is not None:
        return found[0], found[1]
    if ring.name == housing.name:
        return 0.0, 0.0
    raise OutOfRange(f"the thermal expansion of {(ring if found[0] is None else housing).name} is not known")
