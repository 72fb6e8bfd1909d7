"""What the design itself asks. The welds, bolts, pin, bores and members get the general checks."""

from collections.abc import Iterator, Mapping

import underframe as uf
from underframe.assemblies.restraint_column.checks import bolt_forces, chains, collar, column
from underframe.assemblies.restraint_column.keys import RestraintColumn
from underframe.assemblies.restraint_column.layout import layout_of
from underframe.assemblies.restraint_column.released import Tilting
from underframe.assemblies.restraint_column.room import Room
from underframe.provisional import Caution, Finding, Outcome, floors, idle


def evaluate(
    p: RestraintColumn, assembly: uf.Assembly, sweep: uf.Sweep, outcomes: Mapping[str, Outcome]
) -> Iterator[Finding]:
    at = layout_of(p)
    outcome = outcomes["column"]
    yield from _idle_keys(p)
    yield from chains.findings(Room(p.load, p.chain, at.near, at.far), assembly, p.clearance.minimum)
    yield from column.findings(p.requirement, at, assembly, outcome)
    yield from collar.findings(at, assembly, p.chain.slope)
    if p.skids.fitted:
        yield collar.skids_check(assembly, p.skids.lift)
    yield from bolt_forces.findings(at, floors.clamping_of(assembly, "floor"), Tilting.of(p, at.base), outcome)


def _idle_keys(p: RestraintColumn) -> Iterator[Caution]:
    if p.column.variant == "plain":
        yield from idle(p, "column.plate", when='with column.variant = "plain"')
    else:
        yield from idle(p, "column.ring_diameter", "column.ring_height", when='without column.variant = "plain"')
    if p.column.variant == "split":
        yield from idle(p, "collar.pitch", when='with column.variant = "split", which has a lead screw')
    if not p.skids.fitted:
        yield from idle(p, "skids.lift", when="without skids.fitted")
