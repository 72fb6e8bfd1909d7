"""A coupling's characteristic values, and a detachable ball pin."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.sources import krmela
from underframe.assemblies.tow_coupling import neck, values, wedge
from underframe.assemblies.tow_coupling.assembly import assemble
from underframe.assemblies.tow_coupling.parameters import TowCoupling
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.design import Design
from underframe.model.findings.records import Finding, Heading
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.turned import Turned


def evaluate(p: TowCoupling, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    pin = assembly.part("ball-pin", Turned)
    yield from values.findings(p)
    yield from wedge.findings(p, pin)
    yield from neck.findings(p, pin, outcomes)
    yield Heading("")


DESIGN = Design(
    name="tow-coupling",
    title="Detachable tow coupling",
    parameters=TowCoupling,
    assemble=assemble,
    analyses=neck.analyses,
    evaluate=evaluate,
    source=krmela(7),
)
