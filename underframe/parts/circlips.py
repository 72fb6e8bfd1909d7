"""Circlips and their grooves. A circlip lies along x, from x = 0, and is drawn as a whole ring as wide as its ears."""

from dataclasses import dataclass
from functools import cache, partial

from underframe.model.parts.part import Bought
from underframe.model.parts.turned import Step
from underframe.parts.fasteners import end_faces, fastener_steel, ring_shape
from underframe.standards.circlips import RATED_YIELD, CirclipSize, Seat, circlip_size

_STANDARDS = {"shaft": "DIN 471", "bore": "DIN 472"}
_FINE_GROOVES = ((10.0, 10), (22.0, 11))  # up to each diameter, a groove's tolerance grade. Above, it is 12
_COARSE_GRADE = 12


@dataclass(frozen=True, eq=False, kw_only=True)
class Circlip(Bought):
    """`size` has its thickness, its groove's sizes and the least `edge` beyond the groove."""

    size: CirclipSize

    def groove(self, name: str = "") -> Step:
        """The step to turn for it, in the outside of a shaft or in a bore."""
        grade = next((grade for up_to, grade in _FINE_GROOVES if self.size.diameter <= up_to), _COARSE_GRADE)
        letter = "h" if self.size.seat == "shaft" else "H"
        return Step(self.size.groove_width, self.size.groove_diameter, fit=f"{letter}{grade}", name=name)

    def thrust(self, yield_strength: float) -> float:
        """The axial force in N at which it or its groove gives way, in metal of this yield strength in MPa."""
        return min(self.size.ring_rating, self.size.groove_rating * yield_strength / RATED_YIELD)


def circlip(diameter: float, seat: Seat = "shaft") -> Circlip:
    """For a "shaft" (DIN 471) or a "bore" (DIN 472) of this diameter in mm."""
    return _circlip(circlip_size(diameter, seat))


@cache
def _circlip(size: CirclipSize) -> Circlip:
    if size.seat == "shaft":
        outside = size.diameter + 2 * size.lug
        bore = size.groove_diameter
    else:
        outside = size.groove_diameter
        bore = size.diameter - 2 * size.lug
    return Circlip(
        name=f"circlip-{size.seat}-{size.diameter:g}",
        material=fastener_steel("spring"),
        designation=f"Circlip {size.standard or _STANDARDS[size.seat]} {size.diameter:g}×{size.thickness:g}",
        shape=partial(ring_shape, outside, bore, 0, size.thickness),
        faces=end_faces(size.thickness),
        size=size,
    )
