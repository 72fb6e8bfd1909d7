"""Where the columns stand, what the chains pull with, and whether they clear the fan."""

import math
from collections.abc import Iterator

import underframe as uf
from underframe.assemblies.restraint_column.chains import BAJGAR
from underframe.assemblies.restraint_column.room import Room, plan
from underframe.provisional import Finding, Heading
from underframe.provisional.fittings import distance_between

_SOURCE = f"{BAJGAR}, 3.1"
_NEARLY_LEVEL = 5.0  # degrees, at which the slope adds about 2 % to the moment at the foot


def findings(room: Room, assembly: uf.Assembly, least_gap: float) -> Iterator[Finding]:
    yield Heading(
        "Chains",
        "Each chain is laid as steeply as the fan's corner lets it. The near one is on the towing eye's side, and "
        "pulls harder, so the column is checked for it.",
    )
    base = assembly.components["base"].part
    assert isinstance(base, uf.Milled)
    yield plan(room, base.outline)
    yield from _statics(room)
    yield from _rating(room)
    yield _clear_of_the_fan(room, assembly, least_gap)


def _statics(room: Room) -> Iterator[uf.Value]:
    load = room.load
    overhang = ("o", load.eye_overhang, "mm")
    offset = ("r", abs(load.eye_offset), "mm")
    alpha = ("α", math.degrees(room.near.angle), "deg")
    beta = ("β", math.degrees(room.far.angle), "deg")
    for name, chain, sign, own, other in (("near", room.near, "−", alpha, beta), ("far", room.far, "+", beta, alpha)):
        formula = f"tan {own[0]} = (a − o)/(m/2 {sign} r), up to collar.swing"
        method = uf.Method(formula, [("a", load.fan_gap, "mm"), overhang, ("m", load.fan_width, "mm"), offset], _SOURCE)
        yield uf.Value(f"chain.angle_{name}", f"Angle of the {name} chain", own[1], "deg", method=method)

        method = uf.Method(f"F = Ft·cos {other[0]}/sin(α + β)", [("Ft", load.traction, "N"), alpha, beta], _SOURCE)
        yield uf.Value(f"chain.force_{name}", f"Force in the {name} chain", chain.force, "N", method=method)

        formula = f"x = o + (l/2 {sign} r)·tan {own[0]}"
        method = uf.Method(formula, [overhang, ("l", load.rail_spacing, "mm"), offset, own], _SOURCE)
        yield uf.Value(f"column.setback_{name}", f"The {name} column from the car", chain.setback, "mm", method=method)
        yield uf.Value(
            f"chain.length_{name}", f"The {name} chain, from column's axis to towing eye", chain.length, "mm"
        )


def _rating(room: Room) -> Iterator[uf.Check]:
    slope = room.chain.slope
    tension = room.near.force / math.cos(math.radians(slope))
    given = [("F", room.near.force, "N"), ("γ", slope, "deg")]
    method = uf.Method("F/cos γ ≤ chain.capacity", given, "The rating on the chain's tag", "γ is chain.slope")
    yield uf.Check.at_most(
        "chain.capacity", "Force in a chain", tension, limit=room.chain.capacity, unit="N", method=method
    )
    if slope > _NEARLY_LEVEL:
        reason = (
            f"Stress, deflection and fatigue are checked for a level pull, which holds up to {_NEARLY_LEVEL:g}°, but "
            f"chain.slope is {slope:g}°. Set the collar level with the towing eye, and lower chain.slope"
        )
        yield uf.Check.not_run("chain.slope", "Strength under a sloping chain", reason)


def _clear_of_the_fan(room: Room, assembly: uf.Assembly, least: float) -> uf.Check:
    within = room.load.rail_spacing + room.load.fan_gap
    gap = min(distance_between(assembly[name], assembly["fan"], within=within) for name in ("near-chain", "far-chain"))
    method = uf.Method(
        "least distance from either chain to the fan ≥ clearance.minimum",
        [("chain.width", room.chain.width, "mm"), ("chain.fan_margin", room.chain.fan_margin, "mm")],
        "Measured on the solids",
        "A chain's centre line runs through the corner of the fan's room, so the fan itself must keep its margin",
    )
    return uf.Check.at_least(
        "chain.fan_clearance", "Chains clear of the fan", gap, limit=least, unit="mm", method=method
    )
