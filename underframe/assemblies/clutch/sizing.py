"""From the engine's torque to the spring."""

import math
from dataclasses import dataclass

from underframe.assemblies.clutch.parameters import Clutch
from underframe.model.errors import require
from underframe.model.parts.coiled import Coiled, solid_length
from underframe.strength.springs import helical as springs
from underframe.strength.springs.wire import shear_yield, wire_of
from underframe.vehicle import clutch

MOST_SHARE = 0.6  # of the tensile strength, in shear
_TIP = 0.2  # wires. A thicker one would take up the gap that the shortest length leaves between the coils
_KEYS = (
    *("engine.reserve", "lining.discs", "lining.outer_diameter", "lining.inner_diameter", "lining.friction"),
    *("levers.long_arm", "levers.short_arm", "levers.lift", "levers.play", "spring.force_ratio", "spring.index"),
    *("spring.allowable_stress", "spring.wire_diameter", "spring.active_coils", "spring.material"),
)


@dataclass(frozen=True)
class Sizes:
    torque: float  # N·mm
    radius: float
    faces: int
    clamp_force: float
    area: float
    leverage: float
    least_force: float  # of the spring, with the play worn away
    stroke: float
    wanted_rate: float
    fitted_force: float
    released_force: float  # at the wanted rate
    allowable_stress: float
    least_wire: float
    wire: float
    diameter: float
    least_active: float
    active: float
    rate: float
    shortest: float


def sized(p: Clutch) -> Sizes:
    lining = p.lining
    levers = p.levers
    s = p.spring
    material = wire_of(p, "spring.material")
    require(
        lining.inner_diameter < lining.outer_diameter,
        f"lining.inner_diameter must be under lining.outer_diameter, which is {lining.outer_diameter:g} mm.",
    )
    torque = 1000 * p.engine.torque * p.engine.reserve
    faces = 2 * lining.discs
    radius = clutch.mean_radius(lining.outer_diameter, lining.inner_diameter)
    clamp_force = clutch.clamp_force(torque, faces, lining.friction, radius)
    leverage = levers.long_arm / levers.short_arm
    least_force = clamp_force / leverage
    stroke = levers.lift * leverage
    wanted = clutch.spring_rate(least_force, s.force_ratio, stroke)
    fitted = least_force + wanted * levers.play
    released = fitted + wanted * stroke
    with p.blaming("engine.torque", *_KEYS):
        # The strength depends on the wire, and the wire on the strength.
        allowable = s.allowable_stress
        wire = 0.0
        while True:
            least_wire = springs.wire_for_index(released, s.index, allowable)
            if wire == (wire := s.wire_diameter or springs.standard_wire(least_wire)):
                break
            allowable = min(allowable, MOST_SHARE * material.tensile_strength(wire), shear_yield(material, wire))
    diameter = s.index * wire
    least_active = springs.active_coils(material.shear_modulus, wire, diameter, wanted)
    active = s.active_coils or max(math.ceil(least_active - 1e-9), 2)
    closed = solid_length(wire, active, 1, _TIP) + springs.LEAST_GAP * wire * active
    return Sizes(
        torque=torque,
        radius=radius,
        faces=faces,
        clamp_force=clamp_force,
        area=clutch.lining_area(lining.outer_diameter, lining.inner_diameter, lining.fullness),
        leverage=leverage,
        least_force=least_force,
        stroke=stroke,
        wanted_rate=wanted,
        fitted_force=fitted,
        released_force=released,
        allowable_stress=allowable,
        least_wire=least_wire,
        wire=wire,
        diameter=diameter,
        least_active=least_active,
        active=active,
        rate=springs.rate(material.shear_modulus, wire, diameter, active),
        shortest=max(springs.shortest_length(wire, active, active + 2), closed),
    )


def spring_of(p: Clutch) -> Coiled:
    s = sized(p)
    with p.blaming("engine.torque", *_KEYS):
        return Coiled(
            name="pressure-spring",
            material=wire_of(p, "spring.material"),
            wire=s.wire,
            diameter=s.diameter,
            small_diameter=s.diameter,
            active=s.active,
            free_length=math.ceil(10 * (s.shortest + s.fitted_force / s.rate + s.stroke)) / 10,
            tip=_TIP,
            hand="right" if p.spring.hand == "right" else "left",
            forces=(s.fitted_force, s.fitted_force + s.rate * s.stroke),
        )
