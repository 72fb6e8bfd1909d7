"""A part's mass from its description, to search on. What is reported is always the solid's own."""

import math
from collections.abc import Hashable
from functools import partial

import numpy as np

from underframe.model.assembly import Assembly
from underframe.model.parts.coiled import Coiled
from underframe.model.parts.gear import Gear
from underframe.model.parts.milled import Milled
from underframe.model.parts.part import Bought, Part
from underframe.model.parts.plate import Plate
from underframe.model.parts.tube import Tube
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weldment

_CHORD_ERROR = 0.05  # mm, between an arc of a turned profile and its chords


class Scales:
    """Leaves out keyways, splines and what is machined after welding. A part that has only a shape needs its solid."""

    def __init__(self) -> None:
        self._bought: dict[Hashable, float] = {}

    def masses(self, assembly: Assembly) -> dict[str, float]:
        """Of one of each part, in kg, by its name."""
        parts = assembly.quantities()
        masses = {part.name: self._mass(part) for part in parts if not isinstance(part, Weldment)}
        for weldment in (part for part in parts if isinstance(part, Weldment)):
            masses[weldment.name] = sum(masses.get(member.part.name, 0) for member in weldment.members)
        return masses

    def _mass(self, part: Part) -> float:
        if isinstance(part, Bought):
            return self._bought_mass(part)
        volume = described_volume(part)
        return _solids_mass(part) if volume is None else part.material.mass(volume)

    def _bought_mass(self, part: Bought) -> float:
        """A stock item is weighed once. Any other shape may read keys, and so differ from one variant to the next."""
        if part.mass is not None:
            return part.mass
        if not isinstance(part.shape, partial):
            return _solids_mass(part)
        item = (part.shape.func, repr((part.shape.args, part.shape.keywords)), part.designation, part.material.density)
        if item not in self._bought:
            self._bought[item] = _solids_mass(part)
        return self._bought[item]


def described_volume(part: Part) -> float | None:
    """In mm³. None where only the solid can tell."""
    match part:
        case Plate():
            return part.area * part.thickness
        case Tube():
            return _tube_volume(part)
        case Turned() if not any(step.thickness for step in part.outside):
            return _revolved_volume(part)
        case Gear():
            # A tooth and its gap are about as wide as each other half-way up.
            diameter = (part.teeth.tip_diameter + part.teeth.root_diameter) / 2
            return (math.pi * diameter**2 / 4 - part.hole().area) * part.width
        case Coiled():
            ground_away = part.ground_turns / part.coils / 2
            return math.pi * part.wire**2 / 4 * part.wire_length * (1 - ground_away)
        case Milled() if not part.cuts:
            return part.outline.area * part.height
    return None


def _tube_volume(tube: Tube) -> float:
    straight = sum(each.length for each in tube.straights)
    bent = sum(math.radians(elbow.angle) for elbow in tube.elbows) * tube.bend_radius
    past_ends = sum(float(end.reach(tube.rim_at(end)).mean()) for end in tube.ends if end.cut)
    return tube.section.area * (straight + bent + past_ends)


def _revolved_volume(part: Turned) -> float:
    """The sum of the frustums under each chord of the half section."""
    x, radius = np.array(part.section().points(_CHORD_ERROR)).T
    length = np.roll(x, -1) - x
    next_radius = np.roll(radius, -1)
    return abs(float(length @ (radius**2 + radius * next_radius + next_radius**2))) * math.pi / 3


def _solids_mass(part: Part) -> float:
    from underframe.solids.solid import mass_of

    return mass_of(part)
