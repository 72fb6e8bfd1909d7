"""The checks of a weld under its greatest loads: the throat, and the metal beside it."""

from collections.abc import Iterator, Sequence

import numpy as np

from underframe.model.connections.component import Component
from underframe.model.connections.welded import Seam
from underframe.model.findings.formula import Demand, OutOfRange, Term, given, sqrt, within
from underframe.model.findings.records import Finding, figure
from underframe.model.geometry.placement import Array
from underframe.model.parts.tube import Tube
from underframe.strength.connections.judging import Judge, acts, peak
from underframe.strength.connections.welds import weld_formulas as formulas
from underframe.strength.connections.welds.forces import WeldForces
from underframe.strength.connections.welds.lines import Weld, hole_area
from underframe.strength.connections.welds.parents import Beside

_IDLE_STRESS = 5.0  # MPa of bending in a throat: what a small part's own weight may cause
_PLUG_PULL = 0.1  # share of a plug's resistance in shear that we let a lap's own eccentricity pull with
_AS_THE_PARENT = "A butt weld of full penetration has the strength of the weaker part, or of its metal"
_METHOD = "The seams share the load by the elastic line method"


def where(point: Array) -> str:
    return f"at ({', '.join(figure(round(float(each), 1)) for each in point)})"


def require_rules(weld: Weld) -> None:
    materials = [each.part.material for each in weld.parts]
    if fault := materials[0].weld_fault(*materials[1:]):
        raise OutOfRange(f"The weld {fault}, for which there is no rule")
    for material in materials:
        if material.welds_as == "other" or (material.is_aluminium and not (material.softened and material.weld_metal)):
            raise OutOfRange(f"The strength of a weld in {material.name} is not known")


def is_aluminium(weld: Weld) -> bool:
    return weld.parts[0].part.material.is_aluminium


def _tensile(component: Component) -> float:
    return component.part.material.tensile_strength(component.part.ruling_size)


def _weld_metal(weld: Weld) -> float:
    return min(each.part.material.weld_metal or 0.0 for each in weld.parts)


def throat_limit(weld: Weld, seam: Seam) -> Term:
    require_rules(weld)
    if is_aluminium(weld):
        strength = formulas.weld_metal_strength(_weld_metal(weld), in_shear=True)
    else:
        steels = ((_tensile(each), each.part.material.weld_factor or formulas.UNKNOWN_STEEL) for each in weld.parts)
        strength = min((formulas.throat_strength(*steel) for steel in steels), key=float)
    if not seam.is_lap:
        return strength
    laps = np.vstack([each.points for each in weld.joint.seams if each.is_lap])
    factor = formulas.long_joint_factor(np.ptp(laps, axis=0).max(), weld.joint.throat)
    return (factor * strength).called("fvw,L", "MPa") if factor.value < 1 else strength


def _parent_limit(component: Component, thickness: float) -> Term:
    material = component.part.material
    if material.softened:
        return formulas.softened_strength(material.softened.tensile, _tensile(component), thickness)
    return given("fy", material.yield_strength(component.part.ruling_size), "MPa")


def strength_findings(weld: Weld, forces: WeldForces, beside: Sequence[Beside], judge: Judge) -> Iterator[Finding]:
    title = "Stress in the throat"
    if weld.is_full_penetration:
        remark = ". ".join(filter(None, [judge.sharing(_METHOD), _AS_THE_PARENT]))
        yield from judge.worst("throat", title, _full_throats(weld, beside, judge), remark)
    else:
        yield from judge.worst("throat", title, _throats(weld, forces, judge), judge.sharing(_METHOD))
        yield from _throat_needed(weld, forces, judge)
        remedy = "A single straight run is a hinge. Weld the other side too, or hold the part elsewhere"
        yield from judge.worst("hinging", "Moment about a straight run", _hinging(weld, forces, judge), remedy)
    if weld.joint.shape == "plug":
        yield from judge.worst("pull", "Pull on a plug weld", _plug_pulls(weld, forces, judge))
    if is_aluminium(weld):
        yield from judge.worst("softened_zone", "Stress in the softened zone", _softened(weld, forces, beside, judge))
    else:
        if not judge.is_by_elements:  # which judge steel by its plastic strain
            yield from judge.worst("parent", "Stress beside the weld", _parents(weld, beside, judge))
        yield from judge.worst("thin_wall", "Tearing of a thin wall at the weld", _thin_walls(weld, beside, judge))


def _worst_flows(weld: Weld, forces: WeldForces, judge: Judge) -> Iterator[tuple[Seam, float, Term, Term | None, str]]:
    """For each seam: its throat, and the force, the moment and the place where its stress is greatest."""
    for seam, own in weld.carrying:
        throat = float(weld.throats[own][0])
        sizes = np.linalg.norm(forces.flows[:, own], axis=3)
        moments = np.abs(forces.moments[:, own])
        state, line, end = peak(sizes + 6 * moments[..., None] / throat)
        moment = given("mw", moments[state, line], "N·mm/mm") if acts(moments[state, line]) else None
        place = judge.when(state, where(weld.stations[own][line, end]))
        yield seam, throat, given("Fw", sizes[state, line, end], "N/mm"), moment, place


def _throats(weld: Weld, forces: WeldForces, judge: Judge) -> Iterator[Demand]:
    plug = ". A plug's throat is its hole's area over its rim" if weld.joint.shape == "plug" else ""
    for seam, throat, flow, moment, place in _worst_flows(weld, forces, judge):
        yield Demand(formulas.throat_stress(flow, throat, moment), throat_limit(weld, seam), place + plug)


def _throat_needed(weld: Weld, forces: WeldForces, judge: Judge) -> Iterator[Finding]:
    if weld.joint.shape == "plug":
        return
    try:
        worst = _worst_flows(weld, forces, judge)
        needed = [formulas.throat_needed(flow, throat_limit(weld, seam), moment) for seam, _, flow, moment, _ in worst]
    except OutOfRange:
        return  # the throat's check says why
    yield judge.value(
        "throat_needed", "Throat that the greatest load needs, apart from fatigue", max(needed, key=float)
    )


def _hinging(weld: Weld, forces: WeldForces, judge: Judge) -> Iterator[Demand]:
    """A force within the part's own thickness of the root is allowed for in the throat's stress (4.12)."""
    lengths = weld.lines.lengths
    moments = np.abs(forces.moments) @ lengths
    if not acts(forces.moments):
        return
    resultants = np.linalg.norm(np.einsum("slei,l->si", forces.flows, lengths / 2), axis=1)
    thickness = given("t", min(seam.thickness for seam, _ in weld.carrying), "mm")
    idle = given("M0", _IDLE_STRESS * lengths @ weld.throats**2 / 6, "N·mm")
    for state, (moment, force) in enumerate(zip(moments, resultants, strict=True)):
        allowed = (given("F", force, "N") * thickness + idle).called("Mmax", "N·mm", f"After {formulas.STEEL}, 4.12")
        yield Demand(given("M", moment, "N·mm"), allowed, judge.when(state))


def _plug_pulls(weld: Weld, forces: WeldForces, judge: Judge) -> Iterator[Demand]:
    for seam, own in weld.carrying:
        area = hole_area(seam)
        apart = np.sign(area @ seam.openings[0]) * area / np.linalg.norm(area)
        holding = -apart if seam.edge_of == weld.joint.parts[0] else apart
        pulls = forces.flows[:, own].mean(axis=2) @ holding @ weld.lines.lengths[own]
        (state,) = peak(pulls)
        if pulls[state] > 0 and acts(pulls):
            allowed = _PLUG_PULL * throat_limit(weld, seam) * given("Aw", float(np.linalg.norm(area)), "mm²")
            limit = allowed.called("Fmax", "N", f"After {formulas.STEEL}, 4.3.5, which allows plugs only in shear")
            yield Demand(given("F", pulls[state], "N"), limit, judge.when(state, where(seam.points[0])))


def _section_stress(each: Beside, judge: Judge) -> tuple[Term, str]:
    within(given("t", each.thickness, "mm"), low=0.1)
    direct = np.abs(each.direct)
    moment = np.abs(each.moment)
    at = peak((direct + 4 * moment / each.thickness) ** 2 + 3 * each.shear**2)
    stress = formulas.section_stress(
        direct=direct[at], shear=each.shear[at], moment=moment[at], thickness=each.thickness
    )
    return stress, judge.when(at[0], f"in {each.component.name} {where(each.points[at[1]])}")


def _parents(weld: Weld, beside: Sequence[Beside], judge: Judge) -> Iterator[Demand]:
    require_rules(weld)
    for each in beside:
        stress, place = _section_stress(each, judge)
        yield Demand(stress, _parent_limit(each.component, each.thickness), place)


def _full_throats(weld: Weld, beside: Sequence[Beside], judge: Judge) -> Iterator[Demand]:
    require_rules(weld)
    for each in beside:
        if each.is_own or weld.is_flush(each.seam):
            stress, place = _section_stress(each, judge)
            if is_aluminium(weld):
                yield Demand(stress, formulas.weld_metal_strength(_weld_metal(weld), in_shear=False), place)
            else:
                weaker = min((_parent_limit(part, each.thickness) for part in weld.parts), key=float)
                yield Demand(stress, weaker.called("fw,d", "MPa", f"{formulas.STEEL}, 4.7.1"), place)


def _softened(weld: Weld, forces: WeldForces, beside: Sequence[Beside], judge: Judge) -> Iterator[Demand]:
    """Through each part's thickness at the toe, and along the faces that the weld has fused."""
    yield from _parents(weld, beside, judge)
    for seam, throat, flow, moment, place in () if weld.is_full_penetration else _worst_flows(weld, forces, judge):
        fused = given("g", throat * (2**0.5 if weld.joint.shape == "fillet" else 1), "mm")
        stress = (sqrt(3) * formulas.throat_stress(flow, fused, moment)).called("σeq", "MPa")
        for part in weld.parts:
            limit = _parent_limit(part, weld.thickness(seam, part))
            yield Demand(stress, limit, f"{place}, where the weld meets {part.name}")


def _thin_walls(weld: Weld, beside: Sequence[Beside], judge: Judge) -> Iterator[Demand]:
    for each in beside if weld.joint.shape == "fillet" else ():
        part = each.component.part
        is_hollow = isinstance(part, Tube) and part.section.is_hollow
        if weld.thickness(each.seam, each.component) < (formulas.THIN_TUBE if is_hollow else formulas.THIN_PLATE):
            require_rules(weld)
            across = np.hypot(np.abs(each.direct) + 4 * np.abs(each.moment) / each.thickness, each.through)
            at = peak(np.hypot(across / formulas.END_FILLET, each.along / formulas.SIDE_FILLET))
            tensile = _tensile(each.component)
            along = abs(each.along[at])
            used = formulas.sheet_utilisation(across=across[at], along=along, thickness=each.thickness, tensile=tensile)
            yield Demand(used, 1.0, judge.when(at[0], f"in {each.component.name} {where(each.points[at[1]])}"))
