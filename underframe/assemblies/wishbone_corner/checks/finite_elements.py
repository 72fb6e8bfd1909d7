"""What the finite-element models show."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

import numpy as np

from underframe.assemblies.wishbone_corner.analyses import modelled_forces
from underframe.assemblies.wishbone_corner.assembly import ARMS, Corner
from underframe.assemblies.wishbone_corner.forces import Forces
from underframe.assemblies.wishbone_corner.links import SIDES
from underframe.assemblies.wishbone_corner.materials import welded_yield
from underframe.assemblies.wishbone_corner.parameters import WishboneCorner
from underframe.model.analyses.outcome import Outcome
from underframe.model.findings.records import Check, Finding, Given, Method, Value
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.tube import Tube
from underframe.model.parts.weldment import Weldment
from underframe.strength.beams import shafts
from underframe.strength.fe.findings import judged, trusted
from underframe.strength.machine_elements.welds import throat_strength, weakest_steel

_TOE = "Only the wall's bending may pass fy/k, as far as its plastic moment: a toe may yield in a limit case"
_MEMBRANE = "σm is the von Mises stress of the mean through the wall"
_WALL_BENDING = 1.5  # a wall's plastic moment over its elastic one


def findings(p: WishboneCorner, corner: Corner, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    forces = modelled_forces(p, corner, sweep)
    yield from _upright(p, corner, outcomes["upright"], forces)
    for arm in ARMS:
        name = f"{arm}-wishbone"
        part = corner.part(name, Weldment)
        hand = _by_hand(corner, arm, forces)
        yield from _stress(p, part, outcomes[name], forces, hand=hand)
        yield from _toes(p, part, outcomes[name], forces, hand=hand)
        yield from _throats(p, part, outcomes[name], forces)
    rocker = corner.part("rocker", Weldment)
    yield from _stress(p, rocker, outcomes["rocker"], forces)
    yield from _throats(p, rocker, outcomes["rocker"], forces)


def _remark(outcome: Outcome, name: str, forces: Forces, more: str = "") -> str:
    where = forces.describe(outcome.readings[name].combination) if name in outcome.readings else ""
    return ". ".join(filter(None, (where, more)))


def _upright(p: WishboneCorner, corner: Corner, outcome: Outcome, forces: Forces) -> Iterator[Finding]:
    part = corner["upright"].part
    proof = part.material.yield_strength(part.ruling_size)
    fit = "The ring gear's tightest fit is in it; its keys, the motor's holes and the bolts' preload are not"
    remark = _remark(outcome, "stress", forces, fit)
    method = Method(
        "Rp0.2/σ ≥ k·(1 + e)", [("Rp0.2", proof, "MPa"), ("k", p.upright.safety, "")], "By von Mises", remark
    )
    title = "Safety factor of the upright"
    for found in judged(
        "fe.upright.safety", title, outcome, "stress", unit="MPa", limit=proof, method=method, covers=[part.name]
    ):
        if isinstance(found, Value):
            yield Value("fe.upright.stress", "Greatest stress in the upright", found.value, "MPa", found.error)
            yield Value(found.id, title, proof / found.value, "", found.error)
        elif found.value is None:
            yield found
        else:
            least = p.upright.safety * (1 + outcome.readings["stress"].error)
            check = Check.at_least(
                found.id, title, value=proof / found.value, limit=least, unit="", method=found.method
            )
            yield replace(check, covers=found.covers, analysis=found.analysis)


def _by_hand(corner: Corner, arm: str, forces: Forces) -> float:
    """The greatest N/A + M/W in either tube, where it meets the cup."""
    placed = corner[f"{arm}-wishbone"]
    part = corner.part(f"{arm}-wishbone", Weldment)
    stresses = []
    for side in SIDES:
        tube = part.part(side, Tube).section
        at = part.member(side).placement
        force = forces.at(placed, f"{arm}_{side}") @ at.matrix[:3, :3]
        moment = np.hypot(*force.T[1:]) * at.inverse().point(part.points[side])[0]
        modulus = shafts.bending_modulus(tube.width, tube.width - 2 * tube.wall)
        stresses.append((np.abs(force[:, 0]) / tube.area + moment / modulus).max())
    return float(max(stresses))


def _toe_factor(membrane: float) -> float:
    """The surface stress, over yield, at which a wall becomes a hinge. `membrane` is its mean stress over yield."""
    share = min(max(membrane, 1 / _WALL_BENDING), 1.0)
    return share + _WALL_BENDING * (1 - share**2)


def _id(part: Weldment, key: str) -> str:
    return f"fe.{part.name.replace('-', '_')}.{key}"


def _words(part: Weldment) -> str:
    return part.name.replace("-", " ")


def _allowed(p: WishboneCorner, part: Weldment) -> tuple[float, list[Given]]:
    """By its weakest member."""
    proof = welded_yield(p, *(member.part for member in part.members))
    return proof / p.wishbones.safety, [("fy", proof, "MPa"), ("k", p.wishbones.safety, "")]


def _stress(
    p: WishboneCorner, part: Weldment, outcome: Outcome, forces: Forces, hand: float | None = None
) -> Iterator[Value | Check]:
    limit, given = _allowed(p, part)
    yield from judged(
        _id(part, "stress"),
        f"Stress in the {_words(part)}",
        outcome,
        "stress",
        unit="MPa",
        limit=limit,
        method=Method("σ·(1 + e) ≤ fy/k", given, "By von Mises", _remark(outcome, "stress", forces)),
        hand=hand,
        covers=[part.name],
    )


def _toes(p: WishboneCorner, part: Weldment, outcome: Outcome, forces: Forces, hand: float) -> Iterator[Value | Check]:
    limit, given = _allowed(p, part)
    remark = _remark(outcome, "membrane", forces, _MEMBRANE)
    yield from judged(
        _id(part, "weld_membrane_stress"),
        f"Membrane stress at the weld toes of the {_words(part)}",
        outcome,
        "membrane",
        unit="MPa",
        limit=limit,
        method=Method("(1.67·σm(0.4t) − 0.67·σm(t))·(1 + e) ≤ fy/k", given, remark=remark),
        hand=hand,
    )
    # Where the membrane stress is not known, all of the toe's may be.
    membrane = trusted(outcome, "membrane")
    factor = _toe_factor(membrane.value * (1 + membrane.error) / limit if membrane else 1.0)
    method = Method(
        "(1.67·σ(0.4t) − 0.67·σ(t))·(1 + e) ≤ c·fy/k, where c = m + 1.5·(1 − m²) and m = σm·k/fy, from ⅔ to 1",
        [*given, ("c", factor, "")],
        "The IIW's hot-spot stress, against our own limit",
        _remark(outcome, "toe", forces, _TOE),
    )
    yield from judged(
        _id(part, "weld_toe_stress"),
        f"Hot-spot stress at the weld toes of the {_words(part)}",
        outcome,
        "toe",
        unit="MPa",
        limit=factor * limit,
        method=method,
        hand=hand,
    )


def _throats(p: WishboneCorner, part: Weldment, outcome: Outcome, forces: Forces) -> Iterator[Value | Check]:
    stock, weld_factor = weakest_steel(part, part.welds)
    tensile = min(p.wishbones.welded_tensile, stock)
    given: list[Given] = [("fu", tensile, "MPa"), ("βw", weld_factor, "")]
    remark = _remark(outcome, "throat", forces)
    yield from judged(
        _id(part, "weld_throat_stress"),
        f"Throat stress in the welds of the {_words(part)}",
        outcome,
        "throat",
        unit="MPa",
        limit=throat_strength(tensile, weld_factor),
        method=Method("τ·(1 + e) ≤ fu/(√3·βw·1.25)", given, "EN 1993-1-8:2005, 4.5.3.3", remark),
        covers=[f"{part.name}/{weld.name}" for weld in part.welds],
    )
