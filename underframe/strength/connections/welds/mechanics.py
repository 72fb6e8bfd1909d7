"""How a weld carries force, and the list of its checks."""

from collections.abc import Iterator, Sequence
from functools import cached_property

import numpy as np

from underframe.model.connections.welded import WeldedJoint
from underframe.model.findings.records import Finding
from underframe.model.geometry.placement import as_point
from underframe.strength.connections.judging import Judge, acts
from underframe.strength.connections.mechanics import Carried, Interface, Mechanics, Push, States
from underframe.strength.connections.welds.detailing import detailing_findings
from underframe.strength.connections.welds.fatigue import fatigue_checks
from underframe.strength.connections.welds.forces import LineGroup, WeldForces
from underframe.strength.connections.welds.lines import Weld
from underframe.strength.connections.welds.parents import sections
from underframe.strength.connections.welds.strength import strength_findings


class WeldMechanics(Mechanics[WeldedJoint]):
    """Springs along the seams, alike in all directions and in proportion to the throat.

    Where a seam lands on a flat wall of a tube, that wall's bending is in series with them.
    """

    @cached_property
    def group(self) -> LineGroup:
        return LineGroup(Weld(self.connection, self.components))

    def interfaces(self) -> Sequence[Interface]:
        first, second = self.connection.parts
        return [Interface(first, second, as_point(self.group.throats.centre), self.group.stiffness())]

    def forces(self, carried: Sequence[Carried]) -> WeldForces:
        """At `group.weld.stations`."""
        return self.group.forces(carried[0].on_first)

    def judged(self, forces: WeldForces, states: States, prefix: str = "") -> Iterator[Finding]:
        """The checks on those forces, wherever they come from. `prefix` goes before each id."""
        if acts(forces.flows) or acts(forces.moments):
            judge = Judge(self.connection, states, prefix)
            beside = list(sections(self.group.weld, forces))
            yield from strength_findings(self.group.weld, forces, beside, judge)
            yield from fatigue_checks(self.group, forces, beside, judge)

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        return self.judged(self.forces(carried), states)

    def detailing(self) -> Iterator[Finding]:
        return detailing_findings(self.group.weld)

    def pushes(self, carried: Sequence[Carried]) -> Iterator[Push]:
        """At two points of each line, which is at most 10 mm long."""
        group = self.group
        wrench = carried[0].on_first
        points = group.throats.points
        shares = np.repeat(group.weld.lines.lengths / 2, 2)[:, None]
        forces = group.flows(wrench, points).reshape(len(wrench), -1, 3) * shares
        moments = group.unlevered(wrench)[:, None] * shares
        for component, sense in zip(self.connection.parts, (1, -1), strict=True):
            yield Push(component, self.connection.name, points.reshape(-1, 3), sense * forces, sense * moments)
