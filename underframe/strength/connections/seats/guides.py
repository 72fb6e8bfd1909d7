"""A guide of the vehicle's: a stiff spring with no checks."""

from collections.abc import Iterator, Sequence

import numpy as np

from underframe.model.connections.guide import Guide
from underframe.model.findings.records import Finding
from underframe.strength.connections.mechanics import Carried, Interface, Mechanics, States

_STIFFNESS = 1e6  # N/mm: ten times a ball joint's
_REACH = 100.0  # mm: the lever at which it resists turning


class GuideMechanics(Mechanics[Guide]):
    def interfaces(self) -> Sequence[Interface]:
        guide = self.connection
        against_turning = _REACH**2 if guide.carries_moments else 0.0
        stiffness = _STIFFNESS * np.diag(np.repeat([1.0, against_turning], 3))
        if guide.only_along:
            stiffness[:3, :3] = _STIFFNESS * np.outer(guide.only_along, guide.only_along)
        return [Interface(guide.parts[0], guide.parts[1], guide.point, stiffness)]

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        return iter(())
