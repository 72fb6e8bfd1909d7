"""A two-speed transfer case, and its countershaft."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.sources import krmela
from underframe.assemblies.transfer_case import elements, hubs, loads, ratios, shaft
from underframe.assemblies.transfer_case.assembly import assemble
from underframe.assemblies.transfer_case.parameters import TransferCase
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.design import Design
from underframe.model.findings.records import Finding, Heading
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.turned import Turned


def evaluate(p: TransferCase, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    countershaft = assembly.part("countershaft", Turned)
    yield from ratios.findings(p)
    yield from loads.findings(p, countershaft)
    yield from shaft.stress(p, countershaft)
    yield from hubs.findings(p, assembly)
    yield from shaft.deflection(p, countershaft)
    yield from elements.findings(p, countershaft, outcomes)
    yield Heading("")


DESIGN = Design(
    name="transfer-case",
    title="Transfer case",
    parameters=TransferCase,
    assemble=assemble,
    analyses=elements.analyses,
    evaluate=evaluate,
    source=krmela(4),
)
