"""A countershaft: two gear seats on either side of a collar, and a journal at each end."""

import math
from dataclasses import replace

from underframe.assemblies.transfer_case.parameters import Countershaft
from underframe.model.parts.turned import Step, Turned
from underframe.standards.materials import Material

_BORE_SERIES = 5  # mm between the bores of rolling bearings
_ROUNDING = 1e-9
_COLLAR_RISE = 8.0  # on the diameter
_EDGE = 1.0  # of chamfers and fillets
_AT_ITS_START = (_EDGE, 0.0)
_AT_ITS_END = (0.0, _EDGE)
_GROUND = 0.8  # Ra, µm
_SEAT_RUN_OUT = 0.02  # mm, to the journals


def countershaft(keys: Countershaft, material: Material) -> Turned:
    """From bearing A. It has no keyways yet: the key seats cut them."""
    journal_diameter = _BORE_SERIES * math.floor(keys.diameter / _BORE_SERIES - 1 + _ROUNDING)

    def journal(name: str, to_the_gear: float) -> Step:
        length = keys.bearing_width / 2 + to_the_gear - keys.seat_length / 2
        return Step(length, journal_diameter, fit="k6", roughness=_GROUND, datum=True, name=name)

    def seat(name: str) -> Step:
        return Step(keys.seat_length, keys.diameter, fit="k6", roughness=_GROUND, run_out=_SEAT_RUN_OUT, name=name)

    # Each step has a lead-in towards the shaft's end, and a fillet towards the collar.
    rising = (journal("journal_a", keys.bearing_to_gear_2), seat("seat_2"))
    collar = Step(keys.between_gears - keys.seat_length, keys.diameter + _COLLAR_RISE, name="collar")
    falling = (seat("seat_3"), journal("journal_b", keys.gear_3_to_bearing))
    return Turned(
        name="countershaft",
        material=material,
        outside=(
            *(replace(step, chamfers=_AT_ITS_START, fillets=_AT_ITS_END) for step in rising),
            collar,
            *(replace(step, chamfers=_AT_ITS_END, fillets=_AT_ITS_START) for step in falling),
        ),
        notes=("Centres for turning and grinding may be cut in both ends.",),
    )
