"""The ball pin, upright, with its wedge's faces to the left and right. The origin is the ball's centre."""

from underframe.assemblies.tow_coupling.coupling_ball import coupling_ball
from underframe.assemblies.tow_coupling.loaded_pin import ball_centre
from underframe.assemblies.tow_coupling.parameters import TowCoupling
from underframe.model.assembly import Assembly, Placed
from underframe.model.errors import require
from underframe.model.geometry.placement import ORIGIN, Placement, Y, Z
from underframe.model.parts.part import Measure


def assemble(p: TowCoupling) -> Assembly:
    steel = p.material("ball.material")
    _require_loads_within_masses(p)
    with p.blaming("spigot.diameter", "spigot.wedge_across", "spigot.wedge_width"):
        pin = coupling_ball(p.ball, p.spigot, steel)
    with p.blaming("ball.material", "spigot.wedge_across", "spigot.wedge_width", "spigot.wedge_rise"):
        # These refuse a bar that is beyond the material's table.
        steel.yield_strength(pin.diameter)
        steel.tensile_strength(pin.diameter)

    _, under_the_collar = pin.span("wedge")
    seat = (0.0, 0.0, under_the_collar - ball_centre(pin))
    return Assembly(
        "tow-coupling",
        (Placed(pin.name, pin, Placement.along((0, 0, -ball_centre(pin)), Z, Y)),),
        measures=(Measure("From the collar's underside to the ball's centre", seat, ORIGIN, direction=Z),),
        notes=(
            f"The socket and its lock are not supplied. The lock must draw the pin in with {p.spigot.preload:g} N.",
            "The socket touches the wedge's slanting faces. Leave 0.2 at its other two faces, and a gap at the collar.",
        ),
    )


def _require_loads_within_masses(p: TowCoupling) -> None:
    require(
        p.trailer.nose_load < min(p.trailer.mass, p.vehicle.mass),
        "trailer.nose_load must be less than trailer.mass and vehicle.mass, which both include it.",
    )
    require(
        p.semitrailer.imposed_load < min(p.semitrailer.mass, p.semitrailer.tractor_mass),
        "semitrailer.imposed_load must be less than semitrailer.mass and semitrailer.tractor_mass, which include it.",
    )
