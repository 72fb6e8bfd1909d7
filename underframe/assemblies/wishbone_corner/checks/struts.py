"""The pushrod, the tie rod and the wishbones' legs as stepped struts between their balls."""

import math
from collections.abc import Iterator
from dataclasses import replace

import underframe as uf
from underframe import formulas
from underframe.assemblies.race_axle.duty import LEGS, Duty
from underframe.assemblies.race_axle.parts import tubes
from underframe.assemblies.race_axle.parts.wishbone import Wishbone
from underframe.assemblies.wishbone_corner.assembly import Corner
from underframe.assemblies.wishbone_corner.keys import WishboneCorner
from underframe.assemblies.wishbone_corner.parts.rod import BondedRod
from underframe.provisional import Finding, beams, bearings

_SHANK_MODULUS = 210_000.0  # MPa


def _round(length: float, modulus: float, *, diameter: float, bore: float) -> beams.Length:
    area = math.pi / 4 * (diameter**2 - bore**2)
    return beams.Length(length, modulus * area, modulus * formulas.polar_moment(diameter, bore) / 2)


def of_tube(tube: uf.Tube, length: float) -> beams.Length:
    return _round(length, tube.material.elastic_modulus, diameter=tube.section.width, bore=tubes.bore_of(tube.section))


def of_shank(end: bearings.BallSize, length: float) -> beams.Length:
    """At the thread's root."""
    return _round(length, _SHANK_MODULUS, diameter=uf.thread(end.shank).root_diameter, bore=end.hollow)


def lengths_of(rod: BondedRod, adjustment: float = 0.0) -> list[beams.Length]:
    """Screwed out by half of `adjustment`. The inserts add nothing inside the tube, which is on the safe side."""
    insert = rod.insert
    diameter, bore = insert.diameters_at(1)
    end = [
        of_shank(rod.end, rod.reach + adjustment / 4),
        _round(insert.step("head").length, insert.material.elastic_modulus, diameter=diameter, bore=bore),
    ]
    return [*end, of_tube(rod.tube, rod.tube.cut_length), *end[::-1]]


def tube_of(corner: Corner, arm: str, leg: str) -> uf.Tube:
    tube = corner.components[f"{arm}-{leg}-leg"].part
    assert isinstance(tube, uf.Tube)
    return tube


def findings(p: WishboneCorner, corner: Corner) -> Iterator[Finding]:
    coarse = corner.layout.duty
    duty = replace(coarse, sweep=coarse.corner.sweep())  # at every step of the travel
    for rod in corner.rods:
        yield from _rod(p, duty, rod)
    legs = (
        _leg(p, duty, wishbone, leg, tube=tube_of(corner, wishbone.arm, leg))
        for wishbone in corner.layout.wishbones.values()
        for leg in LEGS
    )
    yield max(legs, key=lambda check: check.severity)


def _rod(p: WishboneCorner, duty: Duty, rod: BondedRod) -> Iterator[Finding]:
    words = rod.body.replace("_", " ")
    lengths = lengths_of(rod, p.value(f"{rod.body}.adjustment"))
    load = beams.buckling_load(lengths)
    yield uf.Value(f"{rod.body}.length", f"Length of the {words}", rod.length, "mm")
    yield uf.Value(f"{rod.body}.buckling_load", f"Buckling load of the {words}", load, "N")
    method = uf.Method(
        "Fcr/F ≥ pushrod.buckling",
        [("L", sum(each.length for each in lengths), "mm"), ("tube's E·I", lengths[2].bending / 1e6, "N·m²")],
        "Euler's load of shanks, inserts and tube between two pins, at the longest setting",
    )
    factor, method = _factor(duty, rod.body, load, method)
    title = f"Buckling factor of the {words}"
    yield uf.Check.at_least(f"{rod.body}.buckling", title, factor, p.pushrod.buckling, unit="", method=method)


def _leg(p: WishboneCorner, duty: Duty, wishbone: Wishbone, leg: str, *, tube: uf.Tube) -> uf.Check:
    link = f"{wishbone.arm}_{leg}"
    length = wishbone.length(leg)
    reach = tubes.reach_of(wishbone.end)
    euler = beams.buckling_load([of_tube(tube, length - reach), of_shank(wishbone.end, reach)])
    squash = tube.section.area * tube.material.yield_strength(tube.ruling_size)
    inputs = [("L", length, "mm"), ("Euler's load", euler, "N"), ("A·fy", squash, "N")]
    method = uf.Method("Fcr/F ≥ wishbones.buckling", inputs, "Pinned at both ball joints, with Johnson's parabola")
    factor, method = _factor(duty, link, beams.with_yielding(euler, squash), method)
    title = f"Buckling factor of a leg: {link}"
    return uf.Check.at_least("wishbones.buckling", title, factor, p.wishbones.buckling, unit="", method=method)


def _factor(duty: Duty, link: str, load: float, method: uf.Method) -> tuple[float, uf.Method]:
    """The buckling `load` over the link's greatest thrust, and the `method` with both in it."""
    thrusts = -duty.tension(link)
    thrust = max(float(thrusts.max()), 0)
    where = duty.describe(int(thrusts.argmax())) if thrust else "It is in tension in every case and position"
    method = replace(method, inputs=[("Fcr", load, "N"), ("F", thrust, "N"), *method.inputs], remark=where)
    return load / thrust if thrust else math.inf, method
