"""Buckling of a whole member: as a strut, and sideways under bending."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from underframe.model.findings.formula import PI, Demand, Term, formula, given, greatest, least, sqrt
from underframe.model.findings.records import Check
from underframe.model.geometry.placement import Array
from underframe.strength.members.cuts import AXIAL, BENDING, Cuts
from underframe.strength.members.member import Member

LENGTH_RULE = "Lcr is the longest span between places that the vehicle holds, and twice what overhangs them"
_CURVES = "EN 1993-1-1:2005, 6.3"
_ELASTIC = "Timoshenko and Gere 1961"
_STRUT = (0.49, 0.2)  # α of curve c, and the slenderness up to which nothing is lost
_BEAM = (0.76, 0.4)  # the same of curve d
_LEAST_LEFT = 0.01  # of the stiffness in bending, once the strut's load has passed Euler's
_MINOR = 0.25  # share of the member's greatest stress, below which buckling is not reported
_WORTH_A_CHECK = 1.01  # times the utilisation without buckling


@dataclass(frozen=True, eq=False)
class Slenderness:
    """What resists buckling at each cut: arrays [cut], in mm."""

    length: Array  # between points of inflection; 0 where it cannot buckle
    area: Array
    least_inertia: Array
    torsion_constant: Array
    stiff_modulus: Array  # for bending about the stiff axis; 0 if it cannot tip
    stiff_moment: Array  # [state, cut] about that axis
    gradients: Array | None = None  # C1, where the moment is not the same all along
    warping_constant: float = 0.0
    polar_moment: float = 0.0  # about the shear centre, of an open section, which may twist as a strut
    load_height: float = 0.0  # C2·zg
    remark: str = ""


@formula("Ncr N", _ELASTIC, modulus="E MPa", inertia="Imin mm⁴", length="Lcr mm")
def euler_load(modulus: Term, inertia: Term, length: Term) -> Term:
    return PI**2 * modulus * inertia / length**2


@formula("Ct N·mm²", _ELASTIC, modulus="E MPa", shear="G MPa", torsion="It mm⁴", warping="Iw mm⁶", length="Lcr mm")
def twisting_stiffness(modulus: Term, shear: Term, torsion: Term, warping: Term, length: Term) -> Term:
    return shear * torsion + PI**2 * modulus * warping / length**2 if warping.value else shear * torsion


@formula("Ncr,TF N", "Dunkerley's sum", euler="Ncr N", twisting="Ct N·mm²", area="A mm²", polar="I0 mm⁴")
def twisting_strut_load(euler: Term, twisting: Term, area: Term, polar: Term) -> Term:
    """A lower bound for an open section that bends and twists together."""
    return 1 / (1 / euler + polar / (area * twisting))


@formula("Mcr N·mm", _ELASTIC, euler="Ncr N", twisting="Ct N·mm²", height="zg mm")
def tipping_moment(euler: Term, twisting: Term, height: Term) -> Term:
    """Under a moment that is the same all along, which is the worst."""
    return euler * (sqrt(twisting / euler + height**2) - height) if height.value else sqrt(euler * twisting)


def reduction(slenderness: Term, curve: tuple[float, float] = _STRUT, suffix: str = "") -> Term:
    """χ for a relative slenderness."""
    imperfection, plateau = curve
    phi = (0.5 * (1 + imperfection * (slenderness - plateau) + slenderness**2)).called(f"Φ{suffix}")
    return least(1, 1 / (phi + sqrt(phi**2 - slenderness**2))).called(f"χ{suffix}", "", _CURVES)


def buckling_length(member: Member, pushed: Array) -> float:
    """Of a bar whose points are `pushed` this far along it. One that only made parts hold may sway with them."""
    steadied = np.sort(pushed[member.steadied])
    if not len(steadied):
        return 2 * float(np.ptp(pushed))
    overhang = max(steadied[0] - pushed.min(), pushed.max() - steadied[-1])
    return float(np.diff(steadied).max(initial=0) + 2 * overhang)


def buckling_checks(member: Member, cuts: Cuts, slender: Slenderness, strength: Array) -> Iterator[Check]:
    """`strength` [state, cut] is the least of any fibre. There is no check where buckling takes nothing off."""
    squeeze = np.maximum(-cuts.stress_of(AXIAL).min(axis=2), 0)
    bending = np.abs(cuts.stress_from(BENDING)).max(axis=2)
    minor = _MINOR * cuts.equivalent.max()
    demands = []
    for cut in _likeliest(member, slender, squeeze, bending, strength):
        strut, chi, chi_tipping = _reductions(member, slender, cut)
        stiff = np.abs(slender.stiff_moment[:, cut]) / (slender.stiff_modulus[cut] or np.inf)
        state = int(np.argmax(squeeze[:, cut] / chi.value + bending[:, cut] + stiff / chi_tipping.value - stiff))
        stress = buckling_stress(
            squeeze=squeeze[state, cut],
            bending=bending[state, cut],
            stiff=stiff[state],
            chi=chi,
            chi_tipping=chi_tipping,
            critical=strut / given("A", slender.area[cut], "mm²"),
        )
        if stress.value > max(_WORTH_A_CHECK * (squeeze[state, cut] + bending[state, cut]), minor):
            remark = f"Worst in {member.states.labels[state]}, on {cuts.describe(cut)}"
            demands.append(Demand(stress, given("f", strength[state, cut], "MPa"), remark))
    yield from member.checks("buckling", "buckling", demands, slender.remark)


@formula("σb MPa", _CURVES, squeeze="σN MPa", bending="σM MPa", stiff="σM1 MPa", critical="σcr MPa")
def buckling_stress(*, squeeze: Term, bending: Term, stiff: Term, chi: Term, chi_tipping: Term, critical: Term) -> Term:
    """σM is from all bending, and σM1 from that about the stiff axis. Compression makes them grow."""
    if chi_tipping.value < 1:
        bending = bending + stiff * (1 / chi_tipping - 1)
    if not squeeze.value:
        return bending
    return squeeze / chi + bending / greatest(1 - chi * squeeze / critical, _LEAST_LEFT)


def _reductions(member: Member, slender: Slenderness, cut: int) -> tuple[Term, Term, Term]:
    """The strut's critical load, its χ, and χLT."""
    material = member.part.material
    strength = given("fy", member.yield_strength, "MPa")
    area = given("A", slender.area[cut], "mm²")
    euler = euler_load(material.elastic_modulus, slender.least_inertia[cut], slender.length[cut])
    twisting = twisting_stiffness(
        modulus=material.elastic_modulus,
        shear=material.shear_modulus,
        torsion=slender.torsion_constant[cut],
        warping=slender.warping_constant,
        length=slender.length[cut],
    )
    strut = twisting_strut_load(euler, twisting, area, polar=slender.polar_moment) if slender.polar_moment else euler
    modulus = given("W1", slender.stiff_modulus[cut], "mm³")
    critical = tipping_moment(euler, twisting, slender.load_height)
    if slender.gradients is not None:
        critical = given("C1", slender.gradients[cut]) * critical
    tipping = sqrt(modulus * strength / critical).called("λLT")
    return strut, reduction(sqrt(area * strength / strut).called("λ")), reduction(tipping, _BEAM, "LT")


def _likeliest(member: Member, slender: Slenderness, squeeze: Array, bending: Array, strength: Array) -> set[int]:
    """The cuts that are worst as a strut, worst in tipping, and worst in both, by a rough 1/χ of 1 + λ²."""
    material = member.part.material
    stiffness = material.elastic_modulus * slender.least_inertia
    as_strut = squeeze * slender.area * member.yield_strength * slender.length**2 / (np.pi**2 * stiffness)
    twisting = material.shear_modulus * slender.torsion_constant
    tipping = (
        np.abs(slender.stiff_moment) * member.yield_strength * slender.length / (np.pi * np.sqrt(stiffness * twisting))
    )
    found: set[int] = set()
    for added in (as_strut, tipping, as_strut + tipping):
        for rough in (added, added + squeeze + bending):
            ranks = (rough / strength).max(axis=0) * (slender.length > 0)
            found.update(np.flatnonzero(ranks == ranks.max())[:1].tolist() if ranks.max() > 0 else ())
    return found
