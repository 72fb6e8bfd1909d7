"""The loads of a rigid axle and its final drive, and its splined half-shaft."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.axle_shaft import elements, final_drive, strength
from underframe.assemblies.axle_shaft.assembly import assemble
from underframe.assemblies.axle_shaft.parameters import AxleShaft
from underframe.assemblies.sources import krmela
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.design import Design
from underframe.model.findings.records import Finding, Heading
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.turned import Turned


def evaluate(p: AxleShaft, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    shaft = assembly.part("half-shaft", Turned)
    yield from strength.moments(p)
    yield from final_drive.findings(p)
    yield from strength.stresses(p, shaft)
    yield from elements.findings(p, shaft, outcomes)
    yield Heading("")


DESIGN = Design(
    name="axle-shaft",
    title="Half-shaft of a rigid axle",
    parameters=AxleShaft,
    assemble=assemble,
    analyses=elements.analyses,
    evaluate=evaluate,
    source=krmela(5),
)
