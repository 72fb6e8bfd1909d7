"""A half-shaft: a spline at each end, and a journal against a collar for the wheel's bearing."""

import math

from underframe.model.errors import ShapeError
from underframe.model.parts.turned import Splined, Step, Turned
from underframe.standards.materials import Material
from underframe.standards.splines import Spline

_BORE_SERIES = 5  # mm between the bores of rolling bearings
_ROUNDING = 1e-9
_COLLAR_RISE = 10.0  # on the diameter
_COLLAR_LENGTH = 12.0
_PAST_RUN_OUT = 4.0  # mm of an end step, beyond its spline and the cutter's run-out

_FILLET_AT_COLLAR = 5
_FILLET_AT_BEARING = 1
_FILLET_BEYOND_BEARING = 2

_FINE = 1.6  # Ra, µm
_GROUND = 0.8
_HUB_RUN_OUT = 0.05  # mm


def collar_diameter(diameter: float) -> float:
    """The largest on a half-shaft whose body has this `diameter`."""
    return _journal_diameter(diameter) + _COLLAR_RISE


def half_shaft(
    *,
    length: float,
    diameter: float,
    bearing_middle: float,
    bearing_width: float,
    spline: Spline,
    engaged: float,
    material: Material,
) -> Turned:
    """From the differential outwards, as `bearing_middle` is. Each hub is `engaged` over that length."""
    if spline.shaft_tip >= diameter:
        raise ShapeError(f"the spline's Ø{spline.shaft_tip:g} tips need a shaft thicker than Ø{diameter:g}.")
    inner_spline = Splined(spline, "start", engaged)
    outer_spline = Splined(spline, "end", engaged)
    end_length = engaged + math.ceil(inner_spline.run_out + _PAST_RUN_OUT)
    body_length = bearing_middle - bearing_width / 2 - _COLLAR_LENGTH - end_length
    overhang_length = length - bearing_middle - bearing_width / 2 - end_length
    if min(body_length, overhang_length) < diameter / 2:
        raise ShapeError(f"the bearing comes within half of the shaft's Ø{diameter:g} of a spline.")

    lead_in = spline.module / 2
    steps = (
        Step(end_length, spline.shaft_tip, chamfers=(lead_in, 0), fit="h11", datum=True, name="inner"),
        Step(body_length, diameter, fillets=(0, _FILLET_AT_COLLAR), roughness=_FINE, name="body"),
        Step(_COLLAR_LENGTH, collar_diameter(diameter), name="collar"),
        Step(
            bearing_width,
            _journal_diameter(diameter),
            fillets=(_FILLET_AT_BEARING, 0),
            fit="k6",
            roughness=_GROUND,
            datum=True,
            name="journal",
        ),
        Step(overhang_length, diameter, fillets=(_FILLET_BEYOND_BEARING, 0), roughness=_FINE, name="overhang"),
        Step(end_length, spline.shaft_tip, chamfers=(0, lead_in), fit="h11", run_out=_HUB_RUN_OUT, name="outer"),
    )
    return Turned(
        name="half-shaft",
        material=material,
        outside=steps,
        splines=(inner_spline, outer_spline),
        notes=("Centres for turning and grinding may be cut in both ends.",),
    )


def _journal_diameter(diameter: float) -> float:
    """A bearing's bore that is one size or more over the body."""
    return _BORE_SERIES * math.ceil(diameter / _BORE_SERIES + 1 - _ROUNDING)
