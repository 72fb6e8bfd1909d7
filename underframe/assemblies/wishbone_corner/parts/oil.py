"""What closes the gearbox in the upright: seals and plugs; and the keys of its ring gear."""

from dataclasses import replace

import underframe as uf
from underframe.assemblies.wishbone_corner.parts import wheel
from underframe.assemblies.wishbone_corner.parts.upright_sizes import CARRIER_SCREW, PLUG, UprightSizes

SEAL_WIDTH = 7.0
GASKET = 0.5  # thickness
SEALING_WASHER = 1.0  # likewise
_RUBBER_AND_AIR = 0.25  # a seal's mass, as a share of a steel ring's
_FIBRE = 0.2  # and a gasket's


def seal_carrier(s: UprightSizes) -> uf.Milled:
    """It stands on the upright's outer face, which the outer bearing is flush with."""

    def hole(name: str, place: tuple[float, float], diameter: float, fit: str = "") -> uf.Drilling:
        return uf.Drilling((*place, SEAL_WIDTH), (0, 0, -1), diameter, fit=fit, name=name)

    return uf.Milled(
        name="seal-carrier",
        material=s.material,
        outline=uf.circle(2 * s.bores.flange),
        height=SEAL_WIDTH,
        cuts=(
            hole("seal", (0, 0), s.bores.bearing, "H8"),
            *(hole(name, place, PLUG.clearance_hole) for name, place in s.plug_holes.items()),
            *(hole(name, place, CARRIER_SCREW.clearance_hole) for name, place in s.carrier_holes.items()),
        ),
        faces={"underside": uf.Frame(uf.Placement.at(z=(0, 0, -1), x=(-1, 0, 0)))},
        notes=("Both faces Ra 1.6, since they seal.",),
    )


def seal(bore: float, diameter: float) -> uf.Bought:
    designation = f"Radial shaft seal DIN 3760 AS {bore:g}×{diameter:g}×{SEAL_WIDTH:g}, FKM"
    ring = wheel.tube("wheel-seal", diameter=diameter, bore=bore, length=SEAL_WIDTH)
    return wheel.bought(ring, designation, of_steel=_RUBBER_AND_AIR)


def motor_gasket(s: UprightSizes) -> uf.Bought:
    ring = wheel.tube("motor-gasket", diameter=2 * s.bores.flange, bore=s.bores.ring, length=GASKET)
    sizes = f"{s.bores.ring:g}×{ring.diameter:g}×{GASKET:g}"
    return wheel.bought(ring, f"Gasket of oil-proof fibre {sizes}, punched to the motor's flange", of_steel=_FIBRE)


def sealing_washer() -> uf.Bought:
    ring = wheel.tube("sealing-washer", diameter=9, bore=PLUG.diameter, length=SEALING_WASHER)
    washer = wheel.bought(ring, f"Sealing washer DIN 7603 A {PLUG.diameter:g}×{ring.diameter:g}, copper", of_steel=1)
    return replace(washer, faces={**washer.faces, "end": uf.Frame.at((SEALING_WASHER, 0, 0), (1, 0, 0))})


def ring_keys(s: UprightSizes) -> tuple[uf.Turned, int]:
    """And how many. They are left out of the solids, since the ring gear's envelope has no grooves."""
    pin = uf.Step(s.bores.key_length, s.bores.key, chamfers=(0.3, 0.3), fit="m6")
    steel = uf.material("42CrMo4")
    return uf.Turned(
        name="ring-gear-key", material=steel, outside=(pin,), notes=("A dowel pin will do.",)
    ), s.bores.keys
