"""The restraint column's values and checks. Sections and lever arms are read from the assembly's own parts."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.idle_keys import idle
from underframe.assemblies.restraint_column.anchoring import anchoring_of
from underframe.assemblies.restraint_column.chains import chains
from underframe.assemblies.restraint_column.checks import bolts, collar, column, finite_elements, layout, traction
from underframe.assemblies.restraint_column.parameters import RestraintColumn
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.findings.records import Caution, Check, Finding, Heading, Value
from underframe.model.motion.sweep import Sweep


def evaluate(p: RestraintColumn, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> list[Finding]:
    near, far = chains(p)
    held = anchoring_of(p, assembly)
    outcome = outcomes["column"]
    found = [
        *_idle_keys(p),
        *layout.findings(p, assembly, near, far),
        *column.findings(p, assembly, near),
        *bolts.findings(p, held, near),
        *collar.findings(p, assembly, sweep, near),
    ]
    hand = {each.id: each.value or 0.0 for each in found if isinstance(each, Value | Check)}
    found += finite_elements.findings(p, assembly, held, chain=near, outcome=outcome, hand=hand)
    return [*found, *traction.findings(p, assembly, held, near, found), Heading("")]


def _idle_keys(p: RestraintColumn) -> Iterator[Caution]:
    if p.column.variant == "plain":
        yield from idle(p, "column.plate", when='with column.variant = "plain"')
    else:
        yield from idle(p, "column.ring_diameter", "column.ring_height", when='without column.variant = "plain"')
    if p.column.variant == "split":
        yield from idle(p, "collar.pitch", when='with column.variant = "split", which has a lead screw')
    if not p.skids.fitted:
        yield from idle(p, "skids.lift", when="without skids.fitted")
