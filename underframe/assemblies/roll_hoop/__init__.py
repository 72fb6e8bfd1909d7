"""A roll hoop of one bent tube."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.roll_hoop import elements, frame, loads
from underframe.assemblies.roll_hoop.assembly import assemble
from underframe.assemblies.roll_hoop.parameters import RollHoop
from underframe.assemblies.sources import krmela
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.design import Design
from underframe.model.findings.records import Finding, Heading
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.tube import Tube
from underframe.strength.beams.bent_tubes import Rod


def evaluate(p: RollHoop, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    rod = Rod(assembly.part("hoop", Tube))
    yield from frame.findings(p, rod)
    yield from elements.findings(p, rod, outcomes)
    yield from loads.findings(p, rod)
    yield Heading("")


DESIGN = Design(
    name="roll-hoop",
    title="Roll hoop",
    parameters=RollHoop,
    assemble=assemble,
    analyses=elements.analyses,
    evaluate=evaluate,
    source=krmela(8),
)
