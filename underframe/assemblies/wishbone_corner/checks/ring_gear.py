"""The steel ring gear in its aluminium seat, cold and hot."""

import math
from collections.abc import Iterator

from underframe import Check, Drilling, Method, Note, Value
from underframe.assemblies.wishbone_corner.assembly import Corner
from underframe.assemblies.wishbone_corner.checks.ring_fit import diameters, interference_at, pressure_at
from underframe.assemblies.wishbone_corner.keys import RingGear, WishboneCorner
from underframe.assemblies.wishbone_corner.parts.upright import Upright
from underframe.provisional import Caution, Finding, Heading, Listing, bearings

_ROOM = 20.0  # °C
_LAME = "Thick-walled cylinders, as in DIN 7190-1"
_OURS = "k is upright.safety, and not the standard's"
_FRICTION = 0.1  # of oily steel on aluminium
_CARRYING = 0.75  # share of several round keys that bears at once


def findings(p: WishboneCorner, corner: Corner) -> Iterator[Finding]:
    keys = p.ring_gear
    upright = corner.part("upright", Upright)
    bore, seat, outside = diameters(corner)
    holes = [cut for cut in upright.cuts if isinstance(cut, Drilling)]
    hole = next(h for h in holes if h.name == "ring_seat")
    pins = [h for h in holes if h.name == "key"]
    spread = bearings.limits(seat, hole.fit).upper - bearings.limits(seat, hole.fit).lower + keys.tolerance
    width = hole.depth or 0.0
    torque = max(abs(case.torque) for case in corner.layout.duty.cases)
    yield Heading(
        "The ring gear's fit",
        f"Grind the ring to Ø{seat + keys.interference - keys.tolerance:.3f} to {seat + keys.interference:.3f} for the "
        f"Ø{seat:g} {hole.fit} seat. Interference is on the diameter; where it is negative, the ring is loose.",
    )
    rows = []
    tightest = {}
    held = {}
    for name, temperature in (("cold", keys.cold), ("room", _ROOM), ("hot", keys.hot)):
        most = interference_at(p, corner, temperature)
        tight = pressure_at(p, corner, most)
        loose = pressure_at(p, corner, most - spread)
        tightest[name] = (most, tight)
        held[name] = _FRICTION * loose * math.pi * seat**2 * width / 2
        rows.append((temperature, most, most - spread, tight, loose, held[name] / 1000))
    columns = ("°C", "most, mm", "least, mm", "pressure, most, MPa", "least, MPa", "friction holds, N·m")
    yield Listing("Interference", columns, rows)
    if min(held.values()) < torque:
        yield Note(f"Friction alone does not hold the ring gear against {torque / 1000:g} N·m, so its keys must.")
    yield Heading("")
    metal = upright.material
    if not (metal.is_steel or metal.is_aluminium) and keys.upright_expansion == RingGear().upright_expansion:
        yield Caution(f"ring_gear.upright_expansion is aluminium's. Give that of {metal.name}.")
    for name, words in (("room", f"{_ROOM:g} °C"), ("hot", f"{keys.hot:g} °C")):
        yield Value(f"ring.interference_{name}", f"Greatest interference at {words}", tightest[name][0], "mm")
        yield Value(f"ring.pressure_{name}", f"Greatest pressure on the seat at {words}", tightest[name][1], "MPa")

    pressure = max(each for _, each in tightest.values())
    ring = p.material("ring_gear.material")
    proof = upright.material.yield_strength(upright.ruling_size)
    safety = p.upright.safety
    given = [("p", pressure, "MPa"), ("d", seat, "mm"), ("k", safety, "")]
    formula = "p·√(q² + q + 1) ≤ Rp0.2/k, where q = (D² + d²)/(D² − d²)"
    method = Method(formula, [*given, ("D", outside, "mm")], _LAME, _OURS)
    stress = bearings.housing_stress(pressure, seat, outside).value
    yield Check.at_most(
        "ring.seat_stress",
        "Stress in the ring gear's seat",
        value=stress,
        limit=proof / safety,
        unit="MPa",
        method=method,
    )
    method = Method(
        "2·p·d²/(d² − di²) ≤ Rp0.2/k", [*given, ("di", bore, "mm")], _LAME, f"The teeth's loads are not in it. {_OURS}"
    )
    stress = bearings.ring_stress(pressure, bore, seat).value
    limit = ring.in_form("flat").yield_strength((seat - bore) / 2) / safety  # a gear is hardened once it is a ring
    yield Check.at_most(
        "ring.hoop_stress", "Hoop stress in the ring gear", value=stress, limit=limit, unit="MPa", method=method
    )
    if torque:
        yield _keys(p, corner, pins, torque)


def _keys(p: WishboneCorner, corner: Corner, holes: list[Drilling], torque: float) -> Check:
    """A round key's shear is half its pressure, so it never shears first."""
    seat = diameters(corner)[1]
    key = next(part for part, _ in corner.loose if part.name == "ring-gear-key")
    ring = p.material("ring_gear.material").in_form("flat").yield_strength((seat - diameters(corner)[0]) / 2)
    others = (part.material.yield_strength(part.ruling_size) for part in (corner["upright"].part, key))
    limit = min(ring, *others) / p.upright.safety
    area = sum(hole.diameter / 2 * (hole.depth or 0) for hole in holes) * (_CARRYING if len(holes) > 1 else 1)
    given = [("T", torque / 1000, "N·m"), ("d", seat, "mm"), ("A", area, "mm²"), ("k", p.upright.safety, "")]
    remark = "With no friction. A is half of each key that bears, and Rp0.2 the least of upright, key and ring"
    method = Method("2·T/(d·A) ≤ Rp0.2/k", given, remark=remark)
    pressure = 2 * torque / (seat * area)
    check = Check.at_most(
        "ring.key_pressure", "Pressure of the ring gear's keys", value=pressure, limit=limit, unit="MPa", method=method
    )
    return check.covering(key.name)
