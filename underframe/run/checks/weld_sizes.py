"""The least sizes of the fillet welds that a design describes itself. Those that it states as connections have more."""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from underframe.model.assembly import Assembly
from underframe.model.findings.records import Check, Method, figure
from underframe.model.geometry.placement import Point
from underframe.model.parts.part import Part
from underframe.model.parts.turned import Turned
from underframe.model.parts.weldment import Weld, Weldment
from underframe.model.shortening import first_of
from underframe.strength.connections.welds.weld_formulas import (
    LEAST_LENGTH,
    LEAST_THROAT,
    STEEL,
    THIN_PLATE,
    THROATS_IN_A_RUN,
)

_NAMED = 5  # welds listed in the remark
_ROUNDING = 0.05  # mm
_RULE = (
    f"fillets whose throat is under {LEAST_THROAT:g} mm, or that have no run of {LEAST_LENGTH:g} mm "
    f"and {THROATS_IN_A_RUN} throats. The rule holds for parts of {THIN_PLATE:g} mm and more"
)
Run = Sequence[Point]


def weld_sizes(assembly: Assembly) -> Iterator[Check]:
    """Left out where there is no such weld."""
    described = [each.part for each in assembly.components.values()] or list(assembly.quantities())
    weldments = dict.fromkeys(part for part in described if isinstance(part, Weldment))
    fillets = [(weldment, weld) for weldment in weldments for weld in _ruled_fillets(weldment)]
    if fillets:
        faults = [f"{each.name}/{weld.name} has {fault}" for each, weld in fillets if (fault := _fault(each, weld))]
        method = Method(_RULE, (), f"{STEEL}, 4.5.1 and 4.5.2", first_of(faults, _NAMED))
        yield Check.at_most(
            "assembly.weld_sizes", "Welds too small to carry load", value=len(faults), limit=0, unit="", method=method
        )


def _ruled_fillets(weldment: Weldment) -> Iterator[Weld]:
    thin = {member.name for member in weldment.members if 0 < _thickness(member.part) < THIN_PLATE}
    return (weld for weld in weldment.welds if weld.kind == "fillet" and thin.isdisjoint(weld.joins))


def _thickness(part: Part) -> float:
    """A turned sleeve's is its wall."""
    if isinstance(part, Turned) and part.bore:
        return (part.finished_size - min(step.diameter for step in part.bore)) / 2
    return part.finished_size


def _fault(weldment: Weldment, weld: Weld) -> str:
    faults = [f"a throat of {weld.throat:g} mm"] if weld.throat < LEAST_THROAT else []
    least = max(LEAST_LENGTH, THROATS_IN_A_RUN * weld.throat) - _ROUNDING
    if not any(_length(run) >= least for run in weld.runs):
        longest = weld.length if weld.all_round else max(_unbroken(run, weld, weldment) for run in weld.runs)
        faults += [f"runs of at most {figure(longest)} mm"] if longest < least else []
    return " and ".join(faults)


def _length(run: Run) -> float:
    return sum(math.dist(a, b) for a, b in pairwise(run))


def _unbroken(run: Run, weld: Weld, weldment: Weldment) -> float:
    """The length of the run with all that carry on from its ends, round a corner or as another weld."""
    waiting = [each for other in weldment.welds for each in other.runs if each is not run and each]
    chain = [run]
    for piece in chain:  # which grows
        for other in list(waiting):
            if any(math.dist(a, b) <= weld.throat / 2 for a in (piece[0], piece[-1]) for b in (other[0], other[-1])):
                waiting.remove(other)
                chain.append(other)
    return sum(map(_length, chain))
