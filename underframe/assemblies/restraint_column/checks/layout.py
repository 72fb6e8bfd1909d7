"""Where the columns stand, what the chains pull with, and whether they clear the fan."""

import math
from collections.abc import Iterator

from underframe.assemblies.restraint_column import room
from underframe.assemblies.restraint_column.chains import Chain
from underframe.assemblies.restraint_column.parameters import RestraintColumn
from underframe.assemblies.restraint_column.parts.column import Column
from underframe.assemblies.restraint_column.published import BAJGAR
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Finding, Given, Heading, Method, Value
from underframe.model.parts.milled import Milled

_SOURCE = f"{BAJGAR}, 3.1"
_NEARLY_LEVEL = 5.0  # degrees, at which the slope adds about 2 % to the moment at the foot


def findings(p: RestraintColumn, assembly: Assembly, near: Chain, far: Chain) -> Iterator[Finding]:
    yield Heading(
        "Chains",
        "Each chain is laid as steeply as the fan's corner lets it. The near one is on the towing eye's side, and "
        "pulls harder, so the column is checked for it.",
    )
    yield room.plan(p, near, far, assembly.part("column", Column).part("base", Milled).outline)
    load = p.load
    a = ("a", load.fan_gap, "mm")
    o = ("o", load.eye_overhang, "mm")
    r = ("r", abs(load.eye_offset), "mm")
    angles: list[Given] = [("α", math.degrees(near.angle), "deg"), ("β", math.degrees(far.angle), "deg")]
    alpha, beta = angles
    for name, chain, sign, own, other in (("near", near, "−", alpha, beta), ("far", far, "+", beta, alpha)):
        formula = f"tan {own[0]} = (a − o)/(m/2 {sign} r), up to collar.swing"
        method = Method(formula, [a, o, ("m", load.fan_width, "mm"), r], _SOURCE)
        yield Value(f"chain.angle_{name}", f"Angle of the {name} chain", own[1], "deg", method=method)
        method = Method(f"F = Ft·cos {other[0]}/sin(α + β)", [("Ft", load.traction, "N"), *angles], _SOURCE)
        yield Value(f"chain.force_{name}", f"Force in the {name} chain", chain.force, "N", method=method)
        method = Method(f"x = o + (l/2 {sign} r)·tan {own[0]}", [o, ("l", load.rail_spacing, "mm"), r, own], _SOURCE)
        yield Value(f"column.setback_{name}", f"The {name} column from the car", chain.setback, "mm", method=method)
        yield Value(f"chain.length_{name}", f"The {name} chain, from column's axis to towing eye", chain.length, "mm")
    given: list[Given] = [("F", near.force, "N"), ("γ", p.chain.slope, "deg")]
    method = Method("F/cos γ ≤ chain.capacity", given, "The rating on the chain's tag", "γ is chain.slope")
    tension = near.force / math.cos(math.radians(p.chain.slope))
    yield Check.at_most(
        "chain.capacity", "Force in a chain", value=tension, limit=p.chain.capacity, unit="N", method=method
    )
    if p.chain.slope > _NEARLY_LEVEL:
        reason = (
            f"Column, welds, bolts and eye are checked for a level pull, which holds up to {_NEARLY_LEVEL:g}°, but "
            f"chain.slope is {p.chain.slope:g}°. Set the collar level with the towing eye, and lower chain.slope"
        )
        yield Check.not_run("chain.slope", "Strength under a sloping chain", reason)
    yield _clear_of_the_fan(p, assembly)


def _clear_of_the_fan(p: RestraintColumn, assembly: Assembly) -> Check:
    from underframe.solids.measuring import nearest_points
    from underframe.solids.primitives import moved
    from underframe.solids.solid import solid_of

    fan, *chains = (
        moved(solid_of(assembly[n].part), assembly[n].placement) for n in ("fan", "near-chain", "far-chain")
    )
    gap = min(nearest_points(chain, fan, p.load.rail_spacing + p.load.fan_gap)[0] for chain in chains)
    method = Method(
        "least distance from either chain to the fan ≥ clearance.minimum",
        [("chain.width", p.chain.width, "mm"), ("chain.fan_margin", p.chain.fan_margin, "mm")],
        "Measured on the solids",
        "A chain's centre line runs through the corner of the fan's room, so the fan itself must keep its margin",
    )
    return Check.at_least(
        "chain.fan_clearance", "Chains clear of the fan", value=gap, limit=p.clearance.minimum, unit="mm", method=method
    )
