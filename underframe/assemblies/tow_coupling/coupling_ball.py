"""A 50 mm coupling ball (ISO 1103) on a straight neck, with a wedge and a spigot for a socket."""

import math

from underframe.model.errors import ShapeError
from underframe.model.parts.turned import Step, Turned
from underframe.standards.materials import Material

BALL = 50.0
_OVER_CENTRE = 23.3  # to the Ø18 flat on top
_UNDER_CENTRE = 15.0  # to the flat underside
_UNDER_BALL = 5.0  # fillets
_OVER_COLLAR = 10.0  # fillets
_AT_WEDGE = 2.0  # fillets
_PLAIN_NECK = 32.0  # from the centre, which a coupling head needs in order to swing
_COLLAR = 10.0  # long
_GROOVE = 8.0  # for the locking balls
_GROOVE_DEPTH = 3.0
_TIP = 8.0  # the length beyond the groove


def coupling_ball(*, neck: tuple[float, float], wedge: Step, spigot: tuple[float, float], material: Material) -> Turned:
    """From the spigot's tip. `neck` and `spigot` are a diameter and a length; the neck's is to the ball's centre."""
    assert wedge.thickness
    if neck[1] < _PLAIN_NECK + _OVER_COLLAR:
        raise ShapeError(f"the neck must be {_PLAIN_NECK + _OVER_COLLAR:g} mm long, or a coupling head cannot swing.")
    if spigot[0] + 2 * _AT_WEDGE + 1 > min(wedge.diameter, wedge.thickness):
        raise ShapeError(f"the wedge must be {2 * _AT_WEDGE + 1:g} mm wider than the spigot both ways, for a fillet.")
    collar = max(math.ceil(wedge.largest + 1), math.ceil(neck[0] + 2 * _OVER_COLLAR + 2))
    under, top = (2 * math.sqrt(BALL**2 / 4 - height**2) for height in (_UNDER_CENTRE, _OVER_CENTRE))
    return Turned(
        name="ball-pin",
        material=material,
        outside=(
            Step(_TIP, spigot[0], chamfers=(2, 0), fit="f8", name="tip"),
            Step(_GROOVE, spigot[0] - 2 * _GROOVE_DEPTH, fillets=(2.5, 2.5), name="groove"),
            Step(spigot[1] - _TIP - _GROOVE, spigot[0], fillets=(0, _AT_WEDGE), fit="f8", roughness=1.6, name="spigot"),
            wedge,
            Step(_COLLAR, collar, name="collar"),
            Step(neck[1] - _UNDER_CENTRE, neck[0], fillets=(_OVER_COLLAR, _UNDER_BALL), roughness=1.6, name="neck"),
            Step(_UNDER_CENTRE + _OVER_CENTRE, under, top, fit="h13", roughness=1.6, ball=True, name="ball"),
        ),
        notes=(
            "The wedge's two slanting faces are symmetrical to the spigot within 0.05. Bed them to the socket.",
            "No tool marks in the fillets. Check for cracks.",
            "Not for use on the road without type approval to UN Regulation 55.",
        ),
    )
