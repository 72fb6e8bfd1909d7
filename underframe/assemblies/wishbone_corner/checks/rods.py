"""The pushrod, the tie rod and the wishbones' legs as struts."""

import math
from collections.abc import Iterator

from underframe.assemblies.wishbone_corner.assembly import ARMS, Corner
from underframe.assemblies.wishbone_corner.checks.clevises import STRIPPING
from underframe.assemblies.wishbone_corner.checks.pins import SHEAR_YIELD
from underframe.assemblies.wishbone_corner.checks.worst import worst
from underframe.assemblies.wishbone_corner.forces import Forces
from underframe.assemblies.wishbone_corner.links import SIDES
from underframe.assemblies.wishbone_corner.materials import own_yield, welded_yield
from underframe.assemblies.wishbone_corner.parameters import WishboneCorner
from underframe.assemblies.wishbone_corner.parts.rod import BondedRod
from underframe.model.findings.records import Check, Finding, Given, Method, Value
from underframe.model.parts.tube import Tube
from underframe.model.parts.weldment import Weldment
from underframe.parts.ball_joints import ENGAGED, RodEnd
from underframe.standards.materials import Material
from underframe.strength.beams import shafts
from underframe.strength.beams.struts import Length, buckling_load, with_yielding

_SLENDER = 90 * 235.0  # MPa: d/t times the yield strength, up to which a tube's wall yields before it buckles


def _round(length: float, material: Material, diameter: float, bore: float) -> Length:
    modulus = material.elastic_modulus
    return Length(length, modulus * shafts.area(diameter, bore), modulus * shafts.polar_moment(diameter, bore) / 2)


def of_tube(tube: Tube, length: float) -> Length:
    return _round(length, tube.material, tube.section.width, tube.section.width - 2 * tube.section.wall)


def of_shank(end: RodEnd, further: float = 0.0) -> Length:
    """From the ball's centre, at the thread's root."""
    return _round(end.reach + further, end.material, end.shank.root_diameter, end.hollow)


def lengths_of(rod: BondedRod, adjustment: float = 0.0) -> list[Length]:
    """Screwed out by half of `adjustment`. The inserts add nothing inside the tube, which is on the safe side."""
    head = rod.inserts[0].step("head")
    end = [
        of_shank(rod.ends[0], adjustment / 4),
        _round(head.length, rod.inserts[0].material, *rod.inserts[0].diameters_at(1)),
    ]
    return [*end, of_tube(rod.tube, rod.tube.cut_length), *end[::-1]]


def findings(p: WishboneCorner, corner: Corner, forces: Forces) -> Iterator[Finding]:
    for name, rod in corner.rods.items():
        yield from _rod(p, name, rod, forces)
    yield from worst(_leg(p, corner, arm, side, forces) for arm in ARMS for side in SIDES)
    yield from worst(_slenderness(p, corner, arm) for arm in ARMS)


def _factor(id: str, title: str, load: float, forces: Forces, link: str, least: float, method: Method) -> Check:
    thrust = -forces.tension(link)
    inputs = [("Fcr", load, "N"), ("F", max(thrust.max(), 0), "N"), *method.inputs]
    where = forces.describe(thrust.argmax()) if thrust.max() > 0 else "It is in tension in every case and position"
    method = Method(method.formula, inputs, method.source, where)
    return Check.at_least(
        id, title, value=load / thrust.max() if thrust.max() > 0 else math.inf, limit=least, unit="", method=method
    )


def _rod(p: WishboneCorner, name: str, rod: BondedRod, forces: Forces) -> Iterator[Finding]:
    words = name.replace("_", " ")
    lengths = lengths_of(rod, p.value(f"{name}.adjustment"))
    load = buckling_load(lengths)
    tension = abs(forces.tension(name))
    yield Value(f"{name}.length", f"Length of the {words}", rod.length, "mm")
    yield Value(f"{name}.buckling_load", f"Buckling load of the {words}", load, "N")
    method = Method(
        "Fcr/F ≥ pushrod.buckling",
        [("L", sum(each.length for each in lengths), "mm"), ("tube's E·I", lengths[2].bending / 1e6, "N·m²")],
        "Euler's load of shanks, inserts and tube between two pins, at the longest setting",
    )
    yield _factor(
        f"{name}.buckling",
        f"Buckling factor of the {words}",
        load=load,
        forces=forces,
        link=name,
        least=p.pushrod.buckling,
        method=method,
    )
    where = forces.describe(tension.argmax())
    area = rod.tube.section.area
    bond = rod.inserts[0].step("bond")
    force: Given = ("F", tension.max(), "N")
    method = Method("F/A ≤ carbon.strength", [force, ("A", area, "mm²")], remark=where)
    stress = Check.at_most(
        f"{name}.stress",
        f"Stress in the {words}",
        value=force[1] / area,
        limit=p.carbon.strength,
        unit="MPa",
        method=method,
    )
    yield stress.covering(rod.tube.name)
    given = [force, ("d", bond.diameter, "mm"), ("l", bond.length, "mm")]
    method = Method("F/(π·d·l) ≤ carbon.bond_strength", given, remark=f"The insert's shoulder is not counted. {where}")
    shear = force[1] / (math.pi * bond.diameter * bond.length)
    yield Check.at_most(
        f"{name}.bond",
        f"Shear in the {words}'s bonds",
        value=shear,
        limit=p.carbon.bond_strength,
        unit="MPa",
        method=method,
    )
    yield _inserts(p, name, rod, float(tension.max()))


def _inserts(p: WishboneCorner, name: str, rod: BondedRod, force: float) -> Check:
    insert = rod.inserts[0]
    d = rod.ends[0].shank.diameter
    area = shafts.area(insert.step("bond").diameter, d)
    engaged = min(ENGAGED * d, insert.length)
    proof = own_yield(insert)
    limit = proof * min(area, STRIPPING * math.pi * d * engaged * SHEAR_YIELD) / p.upright.safety
    given: list[Given] = [("A", area, "mm²"), ("d", d, "mm"), ("l", engaged, "mm")]
    given += [("Rp0.2", proof, "MPa"), ("k", p.upright.safety, "")]
    method = Method(
        f"F ≤ the lesser of A·Rp0.2 in its wall and {STRIPPING:g}·π·d·l·Rp0.2/√3 in its thread, over k", given
    )
    check = Check.at_most(
        f"{name}.insert",
        f"Force in the {name.replace('_', ' ')}'s inserts",
        value=force,
        limit=limit,
        unit="N",
        method=method,
    )
    return check.covering(*(each.name for each in rod.inserts))


def _leg(p: WishboneCorner, corner: Corner, arm: str, side: str, forces: Forces) -> Check:
    part = corner.part(f"{arm}-wishbone", Weldment)
    end = corner.part(f"{arm}-{side}-rod-end", RodEnd)
    tube = part.part(side, Tube)
    length = math.hypot(*part.points[side])
    euler = buckling_load([of_tube(tube, length - end.reach), of_shank(end)])
    squash = tube.section.area * welded_yield(p, tube)
    given = [("L", length, "mm"), ("Euler's load", euler, "N"), ("A·fy", squash, "N")]
    method = Method("Fcr/F ≥ wishbones.buckling", given, "Pinned at both ball joints, with Johnson's parabola")
    title = f"Buckling factor of a leg: {arm}_{side}"
    load = with_yielding(euler, squash)
    return _factor(
        "wishbones.buckling",
        title,
        load=load,
        forces=forces,
        link=f"{arm}_{side}",
        least=p.wishbones.buckling,
        method=method,
    )


def _slenderness(p: WishboneCorner, corner: Corner, arm: str) -> Check:
    """Neither the strut nor the elements would show a wall that buckles."""
    tube = corner.part(f"{arm}-wishbone", Weldment).part("front", Tube)
    proof = welded_yield(p, tube)
    ratio = tube.section.width / tube.section.wall
    method = Method("d/t ≤ 90·235/fy", [("fy", proof, "MPa")], "Class 3 of EN 1993-1-1:2005, table 5.2")
    title = f"Slenderness of the {arm} wishbone's wall"
    return Check.at_most("wishbones.slenderness", title, value=ratio, limit=_SLENDER / proof, unit="", method=method)
