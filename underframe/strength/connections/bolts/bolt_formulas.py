"""What one bolt and the metal round it can carry (EN 1993-1-8:2005, section 3, and VDI 2230-1:2015)."""

import math

import numpy as np

from underframe.model.findings.formula import PI, Number, Term, formula, given, greatest, least, sqrt, within
from underframe.model.geometry.placement import Array
from underframe.standards.bolts import TIGHTENING_SCATTER, Bolt, largest_clearance

GAMMA_M2 = given("γM2", 1.25)  # for bolts, welds and metal that tears
GAMMA_M3 = given("γM3", 1.25)  # for slip
TORSION_LEFT = 0.5  # kτ: the share of the tightening's torsion that is still there in service (R8)
LEAST_EDGE = 1.2  # in hole diameters (table 3.3), as are the next two
LEAST_PITCH = 2.2
LEAST_GAUGE = 2.4
VDI = "VDI 2230-1:2015"
_TABLE = "EN 1993-1-8:2005, table 3.4"
_THINNEST = 1.25  # mm; EN 1993-1-3 has the same bearing rule down to here


def _strength(bolt: Bolt) -> Term:
    return given("fub", bolt.tensile_strength, "MPa")


def _stress_area(bolt: Bolt) -> Term:
    return given("As", bolt.thread.stress_area, "mm²")


def _diameter(bolt: Bolt) -> Term:
    return given("d", bolt.thread.diameter, "mm")


def shared_shear(arms: Array, force: Array, moment: Array) -> Array:
    """[state, bolt, 2] on equal bolts at `arms` from their middle, of `force` [state, 2] and `moment` about it."""
    polar = (arms**2).sum()
    turned = arms[:, ::-1] * (-1, 1) / polar if polar else np.zeros_like(arms)
    return force[:, None] / len(arms) + moment[:, None, None] * turned


@formula("Fv,Rd N", _TABLE)
def shear_resistance(bolt: Bolt, in_thread: bool = True, reductions: tuple[Term, ...] = ()) -> Term:
    """Of one plane."""
    share = given("αv", 0.5 if in_thread and bolt.grade in ("10.9", "12.9") else 0.6)
    area = _stress_area(bolt) if in_thread else (PI * _diameter(bolt) ** 2 / 4).called("A", "mm²")
    resistance = share * _strength(bolt) * area / GAMMA_M2
    for reduction in reductions:
        resistance = reduction * resistance
    return resistance


@formula("βp", "EN 1993-1-8:2005, 3.6.1(12)", packing="tp mm")
def packing_factor(bolt: Bolt, packing: Term) -> Term:
    d = _diameter(bolt)
    return least(9 * d / (8 * d + 3 * packing), 1)


@formula("βLf", "EN 1993-1-8:2005, 3.8", length="Lj mm")
def long_joint_factor(bolt: Bolt, length: Term) -> Term:
    """`length` is between the end bolts, along the force."""
    d = _diameter(bolt)
    return least(greatest(1 - (length - 15 * d) / (200 * d), 0.75), 1)


@formula("Ft,Rd N", _TABLE)
def tension_resistance(bolt: Bolt) -> Term:
    return 0.9 * _strength(bolt) * _stress_area(bolt) / GAMMA_M2


@formula("η", _TABLE, shear="Fv N", in_shear="Fv,Rd N", tension="Ft N", in_tension="Ft,Rd N")
def shear_with_tension(shear: Term, in_shear: Term, tension: Term, in_tension: Term) -> Term:
    return shear / in_shear + tension / (1.4 * in_tension)


@formula("αb", _TABLE, hole="d0 mm", tensile="fu MPa", end="e1 mm", pitch="p1 mm")
def end_factor(bolt: Bolt, *, hole: Term, tensile: Term, end: Term | None, pitch: Term | None) -> Term:
    """`end` and `pitch` are to the edge and to the next bolt that the bolt pushes towards, if there is one."""
    limits: list[Number] = [_strength(bolt) / tensile, 1]
    if end is not None:
        within(end, LEAST_EDGE * hole)
        limits.append(end / (3 * hole))
    if pitch is not None:
        within(pitch, LEAST_PITCH * hole)
        limits.append(pitch / (3 * hole) - 0.25)
    return least(*limits)


@formula("k1", _TABLE, hole="d0 mm", edge="e2 mm", gauge="p2 mm")
def edge_factor(*, hole: Term, edge: Term | None, gauge: Term | None) -> Term:
    """`edge` and `gauge` are to the edge and to the next bolt beside the force, if there is one."""
    limits: list[Number] = [2.5]
    if edge is not None:
        within(edge, LEAST_EDGE * hole)
        limits.append(2.8 * edge / hole - 1.7)
    if gauge is not None:
        within(gauge, LEAST_GAUGE * hole)
        limits.append(1.4 * gauge / hole - 1.7)
    return least(*limits)


@formula("Fb,Rd N", _TABLE, edge="k1", end="αb", tensile="fu MPa", thickness="t mm")
def bearing_resistance(
    bolt: Bolt,
    *,
    edge: Term,
    end: Term,
    tensile: Term,
    thickness: Term,
    can_tilt: bool = False,
    is_oversize: bool = False,
) -> Term:
    """A single lap with one row of bolts `can_tilt` (3.6.1(10))."""
    within(thickness, _THINNEST)
    factor = 0.8 * edge * end if is_oversize else edge * end
    if can_tilt:
        factor = least(factor, 1.5)
    return factor * tensile * _diameter(bolt) * thickness / GAMMA_M2


@formula("Bp,Rd N", _TABLE, head="dm mm", thickness="t mm", tensile="fu MPa")
def punching_resistance(head: Term, thickness: Term, tensile: Term) -> Term:
    """`head` is the mean of the head's or nut's sizes across flats and across corners."""
    return 0.6 * PI * head * thickness * tensile / GAMMA_M2


@formula("Nu,Rd N", "EN 1993-1-1:2005, 6.2.3", area="Anet mm²", tensile="fu MPa")
def net_section_resistance(area: Term, tensile: Term) -> Term:
    return 0.9 * area * tensile / GAMMA_M2


@formula("Veff,Rd N", "EN 1993-1-8:2005, 3.10.2", pulled="Ant mm²", sheared="Anv mm²", tensile="fu MPa", proof="fy MPa")
def block_resistance(*, pulled: Term, sheared: Term, tensile: Term, proof: Term, is_eccentric: bool) -> Term:
    in_tension = tensile * pulled / GAMMA_M2
    return (0.5 * in_tension if is_eccentric else in_tension) + proof * sheared / sqrt(3)


@formula("FK N", f"{VDI}, R4 to R6", preload="FM N", lost="FZ N")
def least_clamp(preload: Term, lost: Term, scatter: float = TIGHTENING_SCATTER) -> Term:
    """What is left of the greatest `preload` after the scatter of tightening, and what embedding has `lost`."""
    return greatest(preload / given("αA", scatter) - lost, 0)


@formula("Fs,Rd N", "EN 1993-1-8:2005, 3.9", clamp="FK N", friction="µ", pull="Ft N")
def slip_resistance(
    clamp: Term, friction: Term, pull: Term | None = None, safety: Number = GAMMA_M3, is_oversize: bool = False
) -> Term:
    """Of one bolt in one plane."""
    pressed = clamp if pull is None else greatest(clamp - 0.8 * pull, 0)
    return (0.85 * friction if is_oversize else friction) * pressed / safety


@formula("FS N", f"{VDI}, R8", preload="FM N", share="Φ", load="FA N")
def bolt_force(preload: Term, share: Term, load: Term) -> Term:
    """Once the joint has opened, the bolt has the whole load."""
    return greatest(preload + share * load, load)


@formula("σred MPa", f"{VDI}, R8", force="FS N", area="As mm²", torsion="τ MPa")
def working_stress(force: Term, area: Term, torsion: Term) -> Term:
    """`torsion` is the shear stress that tightening put into the thread."""
    return sqrt((force / area) ** 2 + 3 * (given("kτ", TORSION_LEFT) * torsion) ** 2)


@formula("p MPa", f"{VDI}, R10", force="FS N", outside="dW mm", hole="dh mm")
def ring_pressure(force: Term, outside: Term, hole: Term) -> Term:
    return force / (PI / 4 * greatest(outside**2 - hole**2, 0))


@formula("pG MPa", f"{VDI}, table A9, at its least", tensile="fu MPa")
def limiting_pressure(tensile: Term, is_steel: bool) -> Term:
    return (1.3 if is_steel else 1.0) * tensile


@formula("Fm,Rd N", f"{VDI}, R11, with γM2", engaged="m mm", tensile="fu MPa")
def stripping_resistance(bolt: Bolt, *, engaged: Term, tensile: Term, is_steel: bool) -> Term:
    """Of the hole's thread at the bolt's outside, or of the bolt's at the hole's inside. Two turns carry nothing."""
    d = _diameter(bolt)
    pitch = given("P", bolt.thread.pitch, "mm")
    in_hole = (0.875 * d * (0.6 if is_steel else 0.5) * tensile).called("qM", "N/mm")
    in_bolt = (0.75 * (d - 1.0825 * pitch) * 0.6 * _strength(bolt)).called("qS", "N/mm")
    return given("C3", 0.897) * PI * greatest(engaged - 2 * pitch, 0) * least(in_hole, in_bolt) / GAMMA_M2


@formula("σASV MPa", f"{VDI}, R9", diameter="d mm")
def endurance_amplitude(diameter: Term) -> Term:
    """What a thread rolled before hardening bears for two million cycles, whatever its grade."""
    return 0.85 * (150 / diameter + 45)


def is_oversize(bolt: Bolt, hole: float) -> bool:
    """Whether the hole has more than the usual clearance (EN 1090-2, table 11). Far more is out of range."""
    d = bolt.thread.diameter
    usual = 2 if d < 27 else 3
    within(given("the hole's clearance", hole - d, "mm"), -math.inf, largest_clearance(bolt.thread))
    return hole - d > usual
