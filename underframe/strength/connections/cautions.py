"""What the checks of connections cannot see, where a design comes near it."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from underframe.model.assembly import Assembly
from underframe.model.connections.loads import LoadCase
from underframe.model.findings.records import Caution
from underframe.strength.connections.forces.weights import lumps_of
from underframe.strength.connections.mechanics import Push, States

_OPPOSED = -0.5  # cosine between two cases' loads


def about_the_parts(assembly: Assembly) -> Iterator[Caution]:
    parts = [each.part for each in assembly.components.values() if not each.given]
    for name in dict.fromkeys(part.material.name for part in parts if part.material.is_stainless):
        yield Caution(
            f"{name} is checked by the rules for carbon steel, and EN 1993-1-4 allows stainless less. "
            "Keep a margin, above all in bearing and buckling."
        )
    unweighed = ", ".join(dict.fromkeys(part.name for part in parts if not any(lumps_of(part))))
    if unweighed and any(case.acceleration for case in assembly.load_cases):
        yield Caution(f"The load cases leave out the own weight of {unweighed}. State it with `mass` if it matters.")


def about_the_masses(cases: Sequence[LoadCase]) -> Iterator[Caution]:
    for mass in dict.fromkeys(mass for case in cases for mass in case.masses):
        if without := [f'"{case.name}"' for case in cases if mass not in case.masses]:
            yield Caution(
                f"The mass {mass.name} is not on board in {', '.join(without)}. Add it there if it should be."
            )


def about_the_cycles(applied: Sequence[Push], states: States) -> Iterator[Caution]:
    """Each case is counted from rest, so two that pull opposite ways would hide the range between them."""
    if not applied:
        return
    loads = np.hstack(
        [np.concatenate([push.forces, push.moments / 1000], axis=1).reshape(len(push.forces), -1) for push in applied]
    )
    one_way = [each for each in states.cycling if states.labels[each.states[-1]].endswith("at rest")]
    swings = {each.name: loads[each.states[0]] - loads[each.states[-1]] for each in one_way}
    for (first, one), (second, other) in combinations(swings.items(), 2):
        if one @ other < _OPPOSED * np.linalg.norm(one) * np.linalg.norm(other):
            yield Caution(
                f'The loads "{first}" and "{second}" pull opposite ways, and each is counted from rest. '
                "If they alternate, fatigue is up to four times worse and a joint may slip to and fro: "
                "state the greater with reverses=True."
            )
