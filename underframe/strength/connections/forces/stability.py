"""Whether the assembly as a whole sways, topples or buckles.

A member's own check knows only that member. This one sees a strut of several pieces, a mass high on a post,
and a link that stands on a pin.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from underframe.model.connections.component import Component, Feature
from underframe.model.findings.formula import Demand, Term, formula, given, greatest, least, worst_of
from underframe.model.findings.records import Check, figure
from underframe.model.geometry.placement import Array
from underframe.model.motion.sweep import Sweep
from underframe.strength.connections.forces.applied import Overhang, overhangs
from underframe.strength.connections.forces.bars import as_bars
from underframe.strength.connections.forces.matrices import least_buckling
from underframe.strength.connections.forces.plate_springs import Joint, with_plates
from underframe.strength.connections.forces.skeleton import Skeleton
from underframe.strength.connections.forces.solver import Equilibrium, Structure
from underframe.strength.connections.forces.states import State
from underframe.strength.connections.mechanics import Interface, Push, pushes_of

FAR_FROM_BUCKLING = 100.0  # no factor above this is worked out
_FIRST_ORDER = 10  # factor from which sway may be ignored (EN 1993-1-1, 5.2.1)
_GAMMA_M1 = 1.1
_IN_A_TEST = 1.5
# For each newton of the greatest force, against shifts and against turns. With it, rounding cannot topple a rod
# that is free to spin.
_SLACK = (1e-8, 0.05)


def tilting(arm: Array, force: Array) -> Array:
    """[..., 3, 3]: the stiffness against turning that a rigid body gains from a force at the end of an arm."""
    outer = arm[..., :, None] * force[..., None, :]
    return (arm * force).sum(axis=-1)[..., None, None] * np.eye(3) - (outer + outer.swapaxes(-1, -2)) / 2


@dataclass(frozen=True, eq=False)
class Swaying:
    """The assembly with every slender part as a beam, which the sharing of forces has no need of."""

    components: Mapping[str, Component]
    joints: Sequence[Joint]
    drives: Sequence[Interface]
    holds: Sequence[Feature]
    applied: Sequence[Push]

    def buckling_factors(self, states: Sequence[State], sweep: Sweep) -> list[tuple[float, str]]:
        """For each state, with the component that moves most."""
        sites = [
            *((name, each.point) for _, each in self.joints for name in (each.first, each.second)),
            *((each.component, each.middle) for each in self.holds),
            *((each.component, each.middle) for state in states for each in state.case.features),
        ]
        held_whole = {each.component for each in self.holds if not each.name}
        bars = as_bars(self.components, (site for site in sites if site[0] not in held_whole))
        components = {**self.components, **bars}
        joints = [(connection, _against_sway(interface)) for connection, interface in self.joints]
        interfaces = [*with_plates(joints, components), *self.drives]
        structure = Structure(components, interfaces, self.holds, self.applied)
        found = structure.solve(states, sweep)
        pushes = [*self.applied, *found.held, *(push for each in found.carried for push in pushes_of(each, by=""))]
        return _factors(structure.skeleton, found, pushes, list(overhangs(components, states, sweep)))


def _against_sway(interface: Interface) -> Interface:
    """Twins share the stiffness that either has alone, and faces that are pressed together resist rocking."""
    if interface.is_twinned:
        return replace(interface, stiffness=interface.stiffness / 2, pushes_along=None)
    if interface.rocking is not None:
        return replace(interface, stiffness=interface.stiffness + np.kron(np.diag([0, 1]), interface.rocking))
    return interface


def _factors(
    skeleton: Skeleton, found: Equilibrium, pushes: Sequence[Push], masses: Sequence[Overhang]
) -> list[tuple[float, str]]:
    """`pushes` are all that act on the components."""
    turning = np.zeros((len(found.stiffnesses), len(skeleton.places), 3, 3))
    for push in pushes:
        nodes = skeleton.nodes_at(push.component, push.points)
        arms = push.points - np.array(skeleton.places)[nodes]
        np.add.at(turning.swapaxes(0, 1), nodes, tilting(arms, push.forces).swapaxes(0, 1))
    for each in masses:
        (node,) = skeleton.nodes_at(each.feature.component, np.array([each.feature.middle]))
        turning[each.state, node] += tilting(each.arm, each.force)
    largest = np.max([np.linalg.norm(push.forces, axis=2).max(axis=1) for push in pushes], axis=0)
    factors = []
    for state, stiffness in enumerate(found.stiffnesses):
        geometric = skeleton.swaying(found.motion[:, state])
        for node, block in enumerate(turning[state]):
            geometric[6 * node + 3 : 6 * node + 6, 6 * node + 3 : 6 * node + 6] += block
        slack = np.tile(np.repeat(_SLACK, 3), len(skeleton.places)) * max(largest[state], 1.0)
        factor, shape = least_buckling(stiffness + np.diag(slack), geometric, FAR_FROM_BUCKLING)
        factors.append((factor, skeleton.owners[np.abs(shape).argmax() // 6]))
    return factors


@formula("αmin", "Merchant, The Failure Load of Rigid Jointed Frameworks, 1954; EN 1993-1-1:2005, 5.2.1", used="u")
def factor_needed(used: Term) -> Term:
    """So that the shares of the yield load and of the buckling load add up to no more than 1."""
    return least(given("γM1", _GAMMA_M1) / greatest(1 - used, 0), _FIRST_ORDER)


def stability_check(
    buckling: Sequence[tuple[float, str]], states: Sequence[State], labels: Sequence[str], members: Iterable[Check]
) -> Iterable[Check]:
    """`buckling` has each state's factor, and the component that moves most."""
    used = max((each.utilisation or 0.0 for each in members if each.id.endswith(".stress")), default=0.0)
    demands = []
    for (factor, moving), state, label in zip(buckling, states, labels, strict=True):
        where = f"Worst in {label}, where {moving} gives way. Brace it, or make it stiffer"
        if factor >= FAR_FROM_BUCKLING:
            where = f"It is {figure(FAR_FROM_BUCKLING)} or more"
        if state.case.test:
            needed = given("αmin", _IN_A_TEST)
            why = "The virtual test follows the sway. The margin that is asked for here is Underframe's own"
        else:
            needed = factor_needed(used)
            why = "u is the greatest share of its yield strength that a member uses"
        demands.append(Demand(needed, given("αcr", factor), f"{where}. {why}", is_least=True))
    return worst_of("assembly.stability", "Multiple of the loads that buckles or topples the whole", demands)
