"""The spring that is made: as its sizes are given, or as its loads call for."""

from underframe.assemblies.coil_spring.layouts import LEVER_KEYS, WEIGHT_KEYS, forces_of
from underframe.assemblies.coil_spring.parameters import CoilSpring
from underframe.assemblies.coil_spring.sizing import sized, small_diameter
from underframe.model.parts.coiled import Coiled
from underframe.strength.springs.wire import wire_of

_SHAPE = ("spring.mean_diameter", "spring.shape", "spring.small_diameter", "spring.closed_coils", "spring.material")
_WANTED = ("sizing.stress", "sizing.deflection", "sizing.stroke", "sizing.closed_share", "load.fitted", "load.full")
_BEHIND_A_GIVEN_SPRING = ("spring.wire_diameter", *_SHAPE, "spring.active_coils", "spring.free_length")
_BEHIND_A_SIZED_SPRING = ("sizing.use", *_SHAPE, *_WANTED, *LEVER_KEYS, *WEIGHT_KEYS, "axle.wheel_rate")


def spring_of(p: CoilSpring) -> Coiled:
    forces = forces_of(p.load, p.axle)
    material = wire_of(p, "spring.material")
    if p.sizing.use:
        size = sized(p)
        wire = size.wire
        active_coils = size.active_coils
        free_length = size.free_length
    else:
        wire = p.spring.wire_diameter
        active_coils = p.spring.active_coils
        free_length = p.spring.free_length

    with p.blaming(*(_BEHIND_A_SIZED_SPRING if p.sizing.use else _BEHIND_A_GIVEN_SPRING)):
        material.tensile_strength(wire)  # refuses a wire that is beyond the material's table
        return Coiled(
            name="spring",
            material=material,
            wire=wire,
            diameter=p.spring.mean_diameter,
            small_diameter=small_diameter(p.spring),
            active=active_coils,
            free_length=free_length,
            closed=p.spring.closed_coils,
            hand="right" if p.spring.hand == "right" else "left",
            forces=forces,
        )
