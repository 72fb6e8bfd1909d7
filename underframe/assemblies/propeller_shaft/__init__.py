"""The tube of a propeller shaft."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.propeller_shaft import speeds, torsion
from underframe.assemblies.propeller_shaft.assembly import assemble
from underframe.assemblies.propeller_shaft.parameters import PropellerShaft
from underframe.assemblies.sources import krmela
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.design import Design
from underframe.model.findings.records import Finding, Heading
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.tube import Tube


def evaluate(p: PropellerShaft, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    tube = assembly.part("propeller-tube", Tube)
    yield from speeds.joints(p)
    yield from speeds.critical(p, tube, outcomes)
    yield from torsion.findings(p, tube)
    yield Heading("")


DESIGN = Design(
    name="propeller-shaft",
    title="Propeller shaft",
    parameters=PropellerShaft,
    assemble=assemble,
    analyses=speeds.analyses,
    evaluate=evaluate,
    source=krmela(5),
)
