"""A 50 mm coupling ball (ISO 1103) on a straight neck, with a wedge and a spigot for a socket."""

import math

from underframe.assemblies.tow_coupling.parameters import Ball, Spigot
from underframe.model.errors import ShapeError
from underframe.model.parts.turned import Step, Turned
from underframe.standards.materials import Material

_BALL = 50.0
_OVER_CENTRE = 23.3  # to the Ø18 flat on top
_UNDER_CENTRE = 15.0  # to the flat underside
_PLAIN_NECK = 32.0  # from the centre, which a coupling head needs in order to swing
_COLLAR_LENGTH = 10.0
_GROOVE_LENGTH = 8.0  # for the locking balls
_GROOVE_DEPTH = 3.0
_TIP_LENGTH = 8.0  # beyond the groove
_LEAD_IN = 2.0  # the tip's chamfer

_FILLET_UNDER_BALL = 5.0
_FILLET_OVER_COLLAR = 10.0
_FILLET_AT_WEDGE = 2.0
_FILLET_IN_GROOVE = 2.5

_FINE = 1.6  # Ra, µm
_GROUND = 0.8


def coupling_ball(ball: Ball, spigot: Spigot, material: Material) -> Turned:
    """From the spigot's tip."""
    least_neck = _PLAIN_NECK + _FILLET_OVER_COLLAR
    if ball.neck_length < least_neck:
        raise ShapeError(f"the neck must be {least_neck:g} mm long, or a coupling head cannot swing.")
    least_shoulder = 2 * _FILLET_AT_WEDGE + 1
    if spigot.diameter + least_shoulder > min(spigot.wedge_across, spigot.wedge_width):
        raise ShapeError(f"the wedge must be {least_shoulder:g} mm wider than the spigot both ways, for a fillet.")

    tip = Step(_TIP_LENGTH, spigot.diameter, chamfers=(_LEAD_IN, 0), fit="f8", name="tip")
    groove = Step(
        length=_GROOVE_LENGTH,
        diameter=spigot.diameter - 2 * _GROOVE_DEPTH,
        fillets=(_FILLET_IN_GROOVE, _FILLET_IN_GROOVE),
        name="groove",
    )
    shank = Step(
        length=spigot.length - _TIP_LENGTH - _GROOVE_LENGTH,
        diameter=spigot.diameter,
        fillets=(0, _FILLET_AT_WEDGE),
        fit="f8",
        roughness=_FINE,
        name="spigot",
    )
    wedge = Step(
        length=spigot.wedge_length,
        diameter=spigot.wedge_across,
        to=spigot.wedge_across + 2 * spigot.wedge_rise,
        thickness=spigot.wedge_width,
        roughness=_GROUND,
        name="wedge",
    )
    over_the_wedge = wedge.largest + 1
    under_the_neck = ball.neck_diameter + 2 * _FILLET_OVER_COLLAR + 2
    collar = Step(_COLLAR_LENGTH, math.ceil(max(over_the_wedge, under_the_neck)), name="collar")
    neck = Step(
        length=ball.neck_length - _UNDER_CENTRE,
        diameter=ball.neck_diameter,
        fillets=(_FILLET_OVER_COLLAR, _FILLET_UNDER_BALL),
        roughness=_FINE,
        name="neck",
    )
    sphere = Step(
        length=_UNDER_CENTRE + _OVER_CENTRE,
        diameter=_flat(_UNDER_CENTRE),
        to=_flat(_OVER_CENTRE),
        fit="h13",
        roughness=_FINE,
        ball=True,
        name="ball",
    )
    return Turned(
        name="ball-pin",
        material=material,
        outside=(tip, groove, shank, wedge, collar, neck, sphere),
        notes=(
            "The wedge's two slanting faces are symmetrical to the spigot within 0.05. Bed them to the socket.",
            "No tool marks in the fillets. Check for cracks.",
            "Not for use on the road without type approval to UN Regulation 55.",
        ),
    )


def _flat(height: float) -> float:
    """The diameter of a flat on the ball, that far from its centre."""
    return 2 * math.sqrt((_BALL / 2) ** 2 - height**2)
