"""What the connections' own checks do not know."""

from collections.abc import Iterator, Mapping

import underframe as uf
from underframe import fe
from underframe.assemblies.race_axle.assembly import Axle
from underframe.assemblies.race_axle.checks import blocks, clashes, elements, listings, rules, setting, wheel
from underframe.assemblies.race_axle.keys import Keys
from underframe.provisional import Finding, Outcome, suspension


def analyses(p: Keys, assembly: uf.Assembly, sweep: uf.Sweep) -> Iterator[fe.Analysis]:
    assert isinstance(assembly, Axle)
    return elements.analyses(p, assembly)


def evaluate(p: Keys, assembly: uf.Assembly, sweep: uf.Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    assert isinstance(assembly, Axle)
    at = assembly.layout
    yield from suspension.findings(p, at.bar.in_the_corner if at.bar else None)
    yield suspension.kinematics_table(p)
    yield from clashes.findings(p, at)
    yield from setting.findings(p, at)
    if at.wheel_end:
        yield from wheel.findings(p, assembly, at.wheel_end)
    else:
        yield uf.Note("Your own upright, hub and bearings are not checked. pick-up-forces.csv has the forces on it.")
    yield from elements.findings(p, assembly, outcomes)
    yield from blocks.findings(p, assembly)
    if p.rules.formula_student:
        yield from rules.findings(p, at)
    yield from listings.findings(at)
