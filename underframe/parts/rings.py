"""Small turned parts: tubes, spacers and plain bearings."""

import math

from underframe.model.parts.turned import Step, Turned
from underframe.standards.materials import Material

BUSH_WALL = 5.0
BUSH_FLANGE = 5.0
_FLANGE_RISE = 6.0
_EDGE = (0.5, 0.5)
RELIEF_ANGLE = math.radians(3)


def ring(
    name: str, diameter: float, bore: float, length: float, material: Material, fit: str = "", note: str = ""
) -> Turned:
    """A plain tube. With a `fit`, its bore is a seat and gets a lead-in."""
    seat = Step(length, bore, chamfers=(1, 1), fit=fit, roughness=1.6, name="bore")
    return Turned(
        name=name,
        material=material,
        outside=(Step(length, diameter, chamfers=_EDGE, name="outside"),),
        bore=(seat if fit else Step(length, bore, chamfers=_EDGE, name="bore"),),
        notes=(note,) if note else (),
    )


def flanged_bush(
    name: str, bore: float, length: float, material: Material, fit: str, land: float | None = None
) -> Turned:
    """A bush to press into an H7 seat, with its flange at x = 0 and `length` beyond the flange.

    With a `land`, the bore is relieved on both sides of it, so that the shaft can tilt.
    """
    outside = bore + 2 * BUSH_WALL
    steps: tuple[Step, ...] = (Step(BUSH_FLANGE + length, bore, chamfers=_EDGE, fit=fit, roughness=1.6, name="land"),)
    if land:
        far = (length - land) / 2
        mouth = round(bore + 2 * far * math.tan(RELIEF_ANGLE), 1)
        bearing = Step(land, bore, fit=fit, roughness=1.6, name="land")
        steps = (Step(BUSH_FLANGE + far, mouth, bore), bearing, Step(far, bore, mouth))
    return Turned(
        name=name,
        material=material,
        outside=(
            Step(BUSH_FLANGE, outside + 2 * _FLANGE_RISE, chamfers=(0.5, 0), name="flange"),
            Step(length, outside, chamfers=(0, 1), fit="r6", roughness=1.6, name="outside"),
        ),
        bore=steps,
        notes=("The bore's limits hold after pressing in.",),
    )
