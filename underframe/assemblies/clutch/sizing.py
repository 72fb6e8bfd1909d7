"""From the engine's torque to the clamp force, from that to the spring's forces, and from those to its size."""

import math
from dataclasses import dataclass

from underframe.assemblies.clutch.parameters import Clutch, Engine, Levers, Lining, Spring
from underframe.model.errors import require
from underframe.model.findings.working import MM_PER_M
from underframe.model.parts.coiled import Coiled, solid_length
from underframe.standards.materials import Material
from underframe.strength.springs import helical as springs
from underframe.strength.springs.wire import shear_yield, wire_of
from underframe.vehicle import clutch

MOST_SHARE = 0.6  # of the tensile strength, in shear
_FACES_A_DISC = 2
_CLOSED_COILS = 1  # at each end
_LEAST_ACTIVE_COILS = 2
_TIP = 0.2  # wires. A thicker one would take up the gap that the shortest length leaves between the coils
_ROUNDING = 1e-9
_BEHIND_THE_SPRING = (
    "engine.torque",
    "engine.reserve",
    "lining.discs",
    "lining.outer_diameter",
    "lining.inner_diameter",
    "lining.friction",
    "levers.long_arm",
    "levers.short_arm",
    "levers.lift",
    "levers.play",
    "spring.force_ratio",
    "spring.index",
    "spring.allowable_stress",
    "spring.wire_diameter",
    "spring.active_coils",
    "spring.material",
)


@dataclass(frozen=True, kw_only=True)
class Friction:
    """What the linings carry, and how hard they are clamped for it."""

    torque: float  # N·mm
    faces: int
    mean_radius: float
    area: float  # of one face
    clamp_force: float


@dataclass(frozen=True, kw_only=True)
class Duty:
    """What the spring must do."""

    clamp_force: float
    leverage: float
    play: float  # at the release bearing
    stroke: float
    rate: float
    least_force: float  # with the play worn away

    @property
    def fitted_force(self) -> float:
        return self.least_force + self.rate * self.play

    @property
    def released_force(self) -> float:
        return self.fitted_force + self.rate * self.stroke


@dataclass(frozen=True, kw_only=True)
class SpringSize:
    """The spring that does it, with a standard wire and whole coils."""

    allowable_stress: float
    wire_needed: float
    wire: float
    diameter: float
    coils_needed: float
    active_coils: float
    rate: float
    released_length: float


def friction_of(engine: Engine, lining: Lining) -> Friction:
    require(
        lining.inner_diameter < lining.outer_diameter,
        f"lining.inner_diameter must be under lining.outer_diameter, which is {lining.outer_diameter:g} mm.",
    )
    torque = MM_PER_M * engine.torque * engine.reserve
    faces = _FACES_A_DISC * lining.discs
    radius = clutch.mean_radius(lining.outer_diameter, lining.inner_diameter)
    return Friction(
        torque=torque,
        faces=faces,
        mean_radius=radius,
        area=clutch.lining_area(lining.outer_diameter, lining.inner_diameter, lining.fullness),
        clamp_force=clutch.clamp_force(torque, faces=faces, friction=lining.friction, radius=radius),
    )


def duty_of(clamp_force: float, levers: Levers, force_ratio: float) -> Duty:
    leverage = levers.long_arm / levers.short_arm
    least_force = clamp_force / leverage
    stroke = levers.lift * leverage
    return Duty(
        clamp_force=clamp_force,
        leverage=leverage,
        play=levers.play,
        stroke=stroke,
        rate=clutch.spring_rate(least_force, force_ratio, stroke),
        least_force=least_force,
    )


def size_of(spring: Spring, duty: Duty, material: Material) -> SpringSize:
    # The strength depends on the wire, and the wire on the strength.
    allowable = spring.allowable_stress
    last_wire = 0.0
    while True:
        wire_needed = springs.wire_for_index(duty.released_force, spring.index, allowable)
        wire = spring.wire_diameter or springs.standard_wire(wire_needed)
        if wire == last_wire:
            break
        last_wire = wire
        allowable = min(allowable, MOST_SHARE * material.tensile_strength(wire), shear_yield(material, wire))

    diameter = spring.index * wire
    coils_needed = springs.active_coils(material.shear_modulus, wire=wire, diameter=diameter, wanted_rate=duty.rate)
    active = spring.active_coils or max(math.ceil(coils_needed - _ROUNDING), _LEAST_ACTIVE_COILS)

    by_the_book = springs.shortest_length(wire, active, active + 2 * _CLOSED_COILS)
    as_ground = solid_length(wire, active, closed=_CLOSED_COILS, tip=_TIP) + springs.LEAST_GAP * wire * active
    return SpringSize(
        allowable_stress=allowable,
        wire_needed=wire_needed,
        wire=wire,
        diameter=diameter,
        coils_needed=coils_needed,
        active_coils=active,
        rate=springs.rate(material.shear_modulus, wire=wire, diameter=diameter, active=active),
        released_length=max(by_the_book, as_ground),
    )


def spring_of(p: Clutch) -> Coiled:
    material = wire_of(p, "spring.material")
    friction = friction_of(p.engine, p.lining)
    duty = duty_of(friction.clamp_force, p.levers, p.spring.force_ratio)
    with p.blaming(*_BEHIND_THE_SPRING):
        size = size_of(p.spring, duty, material)
        free_length = size.released_length + duty.fitted_force / size.rate + duty.stroke
        return Coiled(
            name="pressure-spring",
            material=material,
            wire=size.wire,
            diameter=size.diameter,
            small_diameter=size.diameter,
            active=size.active_coils,
            free_length=math.ceil(10 * free_length) / 10,  # up to a tenth
            tip=_TIP,
            hand="right" if p.spring.hand == "right" else "left",
            forces=(duty.fitted_force, duty.fitted_force + size.rate * duty.stroke),
        )
