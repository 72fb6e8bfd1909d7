"""The upright: its mass, the cutter's way to it, its room in the turning wheel, its bearings' loads and its stress."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

import underframe as uf
from underframe import fe
from underframe.assemblies.race_axle.duty import most
from underframe.assemblies.wishbone_corner.assembly import Corner
from underframe.assemblies.wishbone_corner.keys import WishboneCorner
from underframe.assemblies.wishbone_corner.parts.upright import Upright
from underframe.provisional import Caution, Finding, Heading, Outcome, fittings, machining

_TURNING = ("rim", "tyre", "brake-disc")
_WITH_THE_WHEEL = ("hub",)
_NEAR = 40.0  # mm: parts that are further from the wheel than this are not measured
_IN_THE_MODEL = "The ring gear's tightest fit is in it; its keys, the motor's holes and the bolts' preload are not"


def findings(p: WishboneCorner, corner: Corner, outcome: Outcome) -> Iterator[Finding]:
    part = corner.part("upright", Upright)
    sizes = part.sizes
    yield Heading("The upright")
    yield uf.Value("upright.mass", "Mass of the upright", fittings.mass_of(part), "kg")
    yield uf.Value(
        "upright.offset", "Its outer face, inboard of the wheel centre", sizes.wheel_centre - sizes.height, "mm"
    )
    yield _reach(part)
    yield _in_the_wheel(p, corner)
    yield from _on_the_bearings(corner, part)
    yield from _safety(p, corner, part, outcome)
    if not sizes.is_sealed:
        yield Caution("The gearbox's oil is sealed neither at the hub nor at the motor. Set upright.seals = true.")


def _reach(part: Upright) -> uf.Check:
    blocked = [cut.name or "a bore" for cut in machining.out_of_reach(part)]
    rule = "each pocket and hole, drawn straight out of the part, against the finished solid"
    method = uf.Method(rule, remark="; ".join(blocked))
    title = "Cuts in the upright that no tool can reach"
    return uf.Check.at_most("upright.reach", title, value=len(blocked), limit=0, unit="", method=method)


def _in_the_wheel(p: WishboneCorner, corner: Corner) -> uf.Check:
    """The wheel and the disc spin past parts that steer with them, which the sweep takes for one body."""
    steered = [each for each in corner.placed if each.body == "upright" and each.name not in _WITH_THE_WHEEL]
    turning = [each for each in steered if each.name in _TURNING]
    gap = fittings.least_gap(turning, [each for each in steered if each not in turning], within=_NEAR)
    method = uf.Method(
        "least distance from the rim, the tyre and the disc to anything on the upright",
        [("error of the meshes", gap.error, "mm")],
        "Measured on the solids",
    )
    title = f"Clearance in the wheel, between {' and '.join(gap.names)}"
    return uf.Check.at_least("clearance.wheel", title, gap.distance, p.clearance.minimum, unit="mm", method=method)


def _on_the_bearings(corner: Corner, part: Upright) -> Iterator[Finding]:
    duty = corner.layout.duty
    bores = part.sizes.bores
    turn = corner["upright"].placement.matrix[:3, :3]
    tyre = duty.felt("upright", lambda each: each.tyre) @ turn
    overhang = part.sizes.wheel_centre - (bores.inner_seat + bores.spacing / 2)
    moment = duty.felt("upright", lambda each: each.hub_moment) @ turn + np.cross((0, 0, overhang), tyre)
    tilt = most(np.hypot(*moment.T[:2])) / 1000
    yield uf.Value("bearings.moment", "Greatest tilting moment on the wheel bearings", tilt, "N·m")
    yield uf.Value("bearings.axial", "Greatest axial force on them", most(tyre[:, 2]), "N")
    yield uf.Note(
        "The wheel bearings' ratings, the hub and the gearbox are not checked. Give bearings.moment and bearings.axial "
        "to the bearings' maker: thin bearings this close together may need a wider contact angle or more spacing."
    )


def _safety(p: WishboneCorner, corner: Corner, part: Upright, outcome: Outcome) -> Iterator[Finding]:
    proof = part.material.yield_strength(part.ruling_size)
    reading = outcome.readings.get("stress")
    where = f"{corner.layout.duty.describe(reading.combination)}. " if reading else ""
    inputs = [("Rp0.2", proof, "MPa"), ("k", p.upright.safety, "")]
    method = uf.Method("Rp0.2/σ ≥ k·(1 + e)", inputs, "By von Mises", where + _IN_THE_MODEL)
    title = "Safety factor of the upright"
    for found in fe.judged(
        "fe.upright.safety", title, outcome, "stress", unit="MPa", limit=proof, method=method, covers=[part.name]
    ):
        if isinstance(found, uf.Value):
            yield uf.Value("fe.upright.stress", "Greatest stress in the upright", found.value, "MPa", error=found.error)
            yield uf.Value(found.id, title, proof / found.value, "", error=found.error)
        elif found.value is None or reading is None:
            yield found
        else:
            least = p.upright.safety * (1 + reading.error)
            check = uf.Check.at_least(found.id, title, proof / found.value, least, unit="", method=found.method)
            yield replace(check, covers=found.covers, analysis=found.analysis)
