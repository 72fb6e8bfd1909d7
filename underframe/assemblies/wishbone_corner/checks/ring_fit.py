"""The pressure of the ring gear on its seat, for the hand checks and the finite elements."""

import underframe as uf
from underframe.assemblies.wishbone_corner.assembly import Corner
from underframe.assemblies.wishbone_corner.keys import RingGear, WishboneCorner
from underframe.assemblies.wishbone_corner.parts.upright import Upright
from underframe.provisional import bearings

_STEEL_EXPANSION = 11.5  # µm/(m·K)


def diameters(corner: Corner) -> tuple[float, float, float]:
    ring = corner.part("ring-gear", uf.Turned)
    seat, bore = ring.diameters_at(ring.length / 2)
    return bore, seat, 2 * corner.part("upright", Upright).sizes.bores.flange


def pressure_at(p: WishboneCorner, corner: Corner, interference: float) -> float:
    bore, seat, outside = diameters(corner)
    ring = p.material("ring_gear.material")
    housing = corner["upright"].part.material
    return bearings.fit_pressure(interference, bore=bore, seat=seat, outside=outside, ring=ring, housing=housing).value


def upright_expansion(p: WishboneCorner) -> float:
    """The shipped value is aluminium's, so a steel upright does not take it."""
    is_shipped = p.ring_gear.upright_expansion == RingGear().upright_expansion
    return _STEEL_EXPANSION if is_shipped and p.material("upright.material").is_steel else p.ring_gear.upright_expansion


def interference_at(p: WishboneCorner, corner: Corner, temperature: float) -> float:
    """Of the tightest fit."""
    return bearings.interference_at(
        temperature=temperature,
        interference=p.ring_gear.interference,
        seat=diameters(corner)[1],
        ring=p.ring_gear.expansion,
        housing=upright_expansion(p),
    ).value


def greatest_pressure(p: WishboneCorner, corner: Corner) -> float:
    """Of the tightest fit, cold or hot."""
    return max(pressure_at(p, corner, interference_at(p, corner, each)) for each in (p.ring_gear.cold, p.ring_gear.hot))


def seat_pressure(p: WishboneCorner, corner: Corner) -> float:
    """Of the tightest fit, at room temperature."""
    return pressure_at(p, corner, p.ring_gear.interference)
