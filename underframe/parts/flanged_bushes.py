"""A turned plain bearing with a flange, to press into an H7 seat."""

import math
from dataclasses import dataclass

from underframe.model.parts.turned import Step, Turned
from underframe.standards.fits import least_play
from underframe.standards.materials import Material

_FLANGE_RISE = 6.0  # mm
_RELIEF_ANGLE = math.radians(3)
_FINE = 1.6  # Ra, µm
_CHAMFER = 0.5  # mm


@dataclass(frozen=True, eq=False, kw_only=True)
class FlangedBush(Turned):
    """Its flange is at x = 0. Sizes are in mm."""

    @property
    def flange(self) -> Step:
        return self.step("flange")

    @property
    def body(self) -> Step:
        """What is pressed in."""
        return self.step("outside")

    @property
    def land(self) -> Step:
        """The length of its bore that has the fit."""
        return self.step("land")

    def play_on(self, shaft_fit: str) -> float:
        """The least, on the diameter."""
        return least_play(self.land.diameter, self.land.fit, shaft_fit)

    def most_tilt(self, shaft_fit: str) -> float:
        """In radians, before a shaft jams in its land or meets its relief."""
        return min(math.atan(self.play_on(shaft_fit) / self.land.length), _RELIEF_ANGLE)


def flanged_bush(
    name: str,
    material: Material,
    *,
    bore: float,
    fit: str,
    wall: float,
    length: float,
    flange: float,
    land: float | None = None,
) -> FlangedBush:
    """In mm: `length` is beyond the flange, and `flange` is that one's thickness.

    With a `land`, the bore is relieved on both sides of it, so that the shaft can tilt.
    """
    outside = bore + 2 * wall
    steps: tuple[Step, ...]
    if land:
        far = (length - land) / 2
        mouth = round(bore + 2 * far * math.tan(_RELIEF_ANGLE), 1)
        bearing = Step(land, bore, fit=fit, roughness=_FINE, name="land")
        steps = (Step(flange + far, mouth, to=bore), bearing, Step(far, bore, to=mouth))
    else:
        steps = (Step(flange + length, bore, chamfers=(_CHAMFER, _CHAMFER), fit=fit, roughness=_FINE, name="land"),)
    return FlangedBush(
        name=name,
        material=material,
        outside=(
            Step(flange, outside + 2 * _FLANGE_RISE, chamfers=(_CHAMFER, 0), name="flange"),
            Step(length, outside, chamfers=(0, 1), fit="r6", roughness=_FINE, name="outside"),
        ),
        bore=steps,
        notes=("The bore's limits hold after pressing in.",),
    )
