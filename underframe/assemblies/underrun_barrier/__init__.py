"""A folding rear underrun barrier for trucks."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from underframe.assemblies.underrun_barrier.analyses import analyses
from underframe.assemblies.underrun_barrier.assembly import assemble
from underframe.assemblies.underrun_barrier.parameters import UnderrunBarrier
from underframe.assemblies.underrun_barrier.published import PublishedBarrier
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.design import Design
from underframe.model.findings.records import Finding
from underframe.model.motion.sweep import Sweep


def evaluate(
    p: UnderrunBarrier, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]
) -> Iterable[Finding]:
    from underframe.assemblies.underrun_barrier import checks  # they measure solids, and so load the kernel

    return checks.evaluate(p, assembly, sweep, outcomes)


def estimate(p: UnderrunBarrier, assembly: Assembly) -> Iterable[Finding]:
    from underframe.assemblies.underrun_barrier import estimates

    return estimates.estimate(p, assembly)


DESIGN: Design[Any] = Design(
    name="underrun-barrier",
    title="Folding rear underrun barrier",
    parameters=UnderrunBarrier,
    assemble=assemble,
    analyses=analyses,
    evaluate=evaluate,
    source="V. Januška, Konstrukční návrh zadní zábrany vojenského vozidla Tatra, CTU Prague, 2018",
    estimate=estimate,
)
PUBLISHED = replace(DESIGN, name="underrun-barrier-2018", title="Underrun barrier of 2018", parameters=PublishedBarrier)
