"""The countershaft as a beam: plain, as the book takes it, and with its steps."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from underframe.model.assembly import Assembly
from underframe.model.parts.turned import Turned
from underframe.strength.beams.shaft_bending import Beam, Load, plain_beam, turned_beam


@dataclass(frozen=True, kw_only=True)
class ShaftInBearings:
    """On its beams, x runs from the middle of bearing A."""

    part: Turned
    bearing_width: float

    @property
    def span(self) -> float:
        return self.part.length - self.bearing_width

    @property
    def seat_diameter(self) -> float:
        return self.part.step("seat_2").diameter

    @cached_property
    def plain_beam(self) -> Beam:
        return plain_beam(self.seat_diameter, self.span, self.part.material)

    def deflection_as_made(self, loads: Sequence[Load], x: float) -> float:
        """The mean of the gear's seat at `x`: with the steps, with shear, and with each load along its hub."""
        overhang = self.bearing_width / 2
        hub = self.part.step("seat_2").length
        beam = turned_beam(self.part, bearings=(overhang, overhang + self.span))
        along_the_hubs = [replace(load, x=overhang + load.x, length=hub) for load in loads]
        return beam.deflection(along_the_hubs, overhang + x, length=hub)


def shaft_in_bearings(assembly: Assembly, bearing_width: float) -> ShaftInBearings:
    return ShaftInBearings(part=assembly.part("countershaft", Turned), bearing_width=bearing_width)
