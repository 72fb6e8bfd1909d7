"""A half-shaft: a spline at each end, and a journal against a collar for the wheel's bearing."""

import math

from underframe.model.errors import ShapeError
from underframe.model.parts.turned import Splined, Step, Turned
from underframe.parts.torsion_bar import seat_length
from underframe.standards.materials import Material
from underframe.standards.splines import Spline

_BORE_SERIES = 5  # mm between the bores of rolling bearings
_COLLAR_RISE = 10.0  # on the diameter
_COLLAR = 12.0  # its length


def collar_diameter(diameter: float) -> float:
    """The largest on a half-shaft whose body has this `diameter`."""
    return _BORE_SERIES * math.ceil(diameter / _BORE_SERIES + 1 - 1e-9) + _COLLAR_RISE


def half_shaft(
    *, length: float, diameter: float, bearing: tuple[float, float], spline: Spline, engaged: float, material: Material
) -> Turned:
    """From the differential outwards. `bearing` is the x of the bearing's middle, and its width."""
    if spline.shaft_tip >= diameter:
        raise ShapeError(f"the spline's Ø{spline.shaft_tip:g} tips need a shaft thicker than Ø{diameter:g}.")
    middle, width = bearing
    seat = seat_length(spline, engaged)
    lead_in = spline.module / 2
    journal = collar_diameter(diameter) - _COLLAR_RISE
    body = middle - width / 2 - _COLLAR - seat
    overhang = length - middle - width / 2 - seat
    if min(body, overhang) < diameter / 2:
        raise ShapeError(f"the bearing comes within half of the shaft's Ø{diameter:g} of a spline.")
    return Turned(
        name="half-shaft",
        material=material,
        outside=(
            Step(seat, spline.shaft_tip, chamfers=(lead_in, 0), fit="h11", datum=True, name="inner"),
            Step(body, diameter, fillets=(0, 5), roughness=1.6, name="body"),
            Step(_COLLAR, journal + _COLLAR_RISE, name="collar"),
            Step(width, journal, fillets=(1, 0), fit="k6", roughness=0.8, datum=True, name="journal"),
            Step(overhang, diameter, fillets=(2, 0), roughness=1.6, name="overhang"),
            Step(seat, spline.shaft_tip, chamfers=(0, lead_in), fit="h11", run_out=0.05, name="outer"),
        ),
        splines=(Splined(spline, "start", engaged), Splined(spline, "end", engaged)),
        notes=("Centres for turning and grinding may be cut in both ends.",),
    )
