"""A countershaft: two keyed gear seats on either side of a collar, and a journal at each end."""

import math
from dataclasses import replace
from typing import TYPE_CHECKING

from underframe.model.parts.part import Bought
from underframe.model.parts.turned import Keyway, Step, Turned
from underframe.standards.keys import key_for, longest_key
from underframe.standards.materials import Material

if TYPE_CHECKING:
    from cadquery import Shape

_SEAT_FIT = "k6"
_BORE_SERIES = 5  # mm between the bores of rolling bearings
_COLLAR_RISE = 8.0  # on the diameter
_EDGE = 1.0  # of chamfers and fillets
_BESIDE_KEY = 3.0


def countershaft(
    diameter: float, lengths: tuple[float, float, float], seat: float, bearing: float, material: Material
) -> Turned:
    """`lengths` lie between the middles of bearing, gear, gear and bearing."""
    journal = _BORE_SERIES * math.floor(diameter / _BORE_SERIES - 1 + 1e-9)
    first, last = (length + (bearing - seat) / 2 for length in lengths[::2])
    key = key_for(diameter)
    length = longest_key(key, seat - 2 * _BESIDE_KEY)
    middles = (bearing / 2 + lengths[0], bearing / 2 + lengths[0] + lengths[1])

    def ground(name: str, length: float, size: float, way: int, datum: bool) -> Step:
        lead_in, corner = ((_EDGE, 0.0), (0.0, _EDGE))[::way]
        step = Step(length, size, chamfers=lead_in, fillets=corner, fit=_SEAT_FIT, roughness=0.8, name=name)
        return replace(step, datum=True) if datum else replace(step, run_out=0.02)

    return Turned(
        name="countershaft",
        material=material,
        outside=(
            ground("journal_a", first, journal, 1, datum=True),
            ground("seat_2", seat, diameter, 1, datum=False),
            Step(lengths[1] - seat, diameter + _COLLAR_RISE, name="collar"),
            ground("seat_3", seat, diameter, -1, datum=False),
            ground("journal_b", last, journal, -1, datum=True),
        ),
        keyways=tuple(Keyway(middle - length / 2, length, key.width, key.shaft_depth) for middle in middles),
        notes=("Centres for turning and grinding may be cut in both ends.",),
    )


def parallel_key(keyway: Keyway, height: float, material: Material) -> Bought:
    """It lies on z = 0, from x = 0."""

    def shape() -> "Shape":
        from underframe.solids.primitives import prism

        return prism(keyway.outline().moved(-keyway.start), height)

    designation = f"Parallel key DIN 6885-A {keyway.width:g}×{height:g}×{keyway.length:g}"
    return Bought(name="key", material=material, designation=designation, shape=shape)
