"""A glued spigot: the mean shear in its adhesive, and the stress across that at its ends."""

from collections.abc import Iterator, Sequence

import numpy as np

from underframe.model.connections.bond import Bond
from underframe.model.findings.formula import PI, Demand, Term, formula, given
from underframe.model.findings.records import Finding
from underframe.model.geometry.placement import Placement
from underframe.strength.connections.judging import Judge, acts, peak
from underframe.strength.connections.mechanics import Carried, Interface, Mechanics, States
from underframe.strength.machine_elements import press_fits

_STIFFNESS = 1e6  # N/mm


@formula("τ MPa", "", force="F N", diameter="d mm", length="l mm")
def mean_shear(force: Term, diameter: Term, length: Term) -> Term:
    return force / (PI * diameter * length)


class BondMechanics(Mechanics[Bond]):
    def interfaces(self) -> Sequence[Interface]:
        bond = self.connection
        stiffness = _STIFFNESS * np.diag(np.repeat([1.0, bond.length**2], 3))
        return [Interface(bond.parts[0], bond.parts[1], bond.centre, stiffness)]

    def strength(self, carried: Sequence[Carried], states: States) -> Iterator[Finding]:
        bond = self.connection
        judge = Judge(bond, states)
        axes = Placement.at(z=bond.axis).matrix[:3, :3]
        force = carried[0].on_second[:, :3] @ axes
        moment = carried[0].on_second[:, 3:] @ axes
        limit = given("τ,Rd", bond.strength, "MPa")

        along = np.hypot(force[:, 2], 2 * moment[:, 2] / bond.diameter)
        (state,) = peak(along)
        demand = Demand(mean_shear(along[state], bond.diameter, bond.length), limit, judge.when(state))
        yield from judge.worst("shear", "Shear in the adhesive", [demand], "No shoulder is counted on")

        across = np.hypot(*force.T[:2])
        bending = np.hypot(*moment.T[:2])
        if acts(across) or acts(bending):
            (state,) = peak(across + 6 * bending / bond.length)
            stress = press_fits.edge_pressure(across[state], bending[state], bond.diameter, bond.length)
            yield from judge.worst("edge", "Stress across the adhesive", [Demand(stress, limit, judge.when(state))])
