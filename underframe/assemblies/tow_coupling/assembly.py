"""The ball pin, upright, with its wedge's faces to the left and right. The origin is the ball's centre."""

from underframe.assemblies.tow_coupling.coupling_ball import coupling_ball
from underframe.assemblies.tow_coupling.parameters import TowCoupling
from underframe.model.assembly import Assembly, Placed
from underframe.model.errors import require
from underframe.model.geometry.placement import ORIGIN, Placement, Y, Z
from underframe.model.parts.part import Measure
from underframe.model.parts.turned import Step, Turned


def centre(pin: Turned) -> float:
    """Of the ball, from the spigot's tip."""
    return pin.span("ball")[0] + pin.step("ball").ball_centre


def assemble(p: TowCoupling) -> Assembly:
    s = p.spigot
    semi = p.semitrailer
    steel = p.material("ball.material")
    carried = p.trailer.nose_load < min(p.trailer.mass, p.vehicle.mass)
    require(carried, "trailer.nose_load must be less than trailer.mass and vehicle.mass, which both include it.")
    require(
        semi.imposed_load < min(semi.mass, semi.tractor_mass),
        "semitrailer.imposed_load must be less than semitrailer.mass and semitrailer.tractor_mass, which include it.",
    )
    wide = s.wedge_across + 2 * s.wedge_rise
    with p.blaming("spigot.diameter", "spigot.wedge_across", "spigot.wedge_width"):
        pin = coupling_ball(
            neck=(p.ball.neck_diameter, p.ball.neck_length),
            wedge=Step(s.wedge_length, s.wedge_across, wide, thickness=s.wedge_width, roughness=0.8, name="wedge"),
            spigot=(s.diameter, s.length),
            material=steel,
        )
    with p.blaming("ball.material", "spigot.wedge_across", "spigot.wedge_width", "spigot.wedge_rise"):
        steel.yield_strength(pin.diameter)
        steel.tensile_strength(pin.diameter)
    seat = (0.0, 0.0, pin.span("wedge")[1] - centre(pin))
    return Assembly(
        "tow-coupling",
        (Placed(pin.name, pin, Placement.along((0, 0, -centre(pin)), Z, Y)),),
        measures=(Measure("From the collar's underside to the ball's centre", seat, ORIGIN, Z),),
        notes=(
            f"The socket and its lock are not supplied. The lock must draw the pin in with {s.preload:g} N.",
            "The socket touches the wedge's slanting faces. Leave 0.2 at its other two faces, and a gap at the collar.",
        ),
    )
