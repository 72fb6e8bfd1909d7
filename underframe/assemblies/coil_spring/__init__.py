"""A cylindrical or conical suspension spring."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.coil_spring import axle, lengths, proportions, sizing, strength
from underframe.assemblies.coil_spring.idle import idle_keys
from underframe.assemblies.coil_spring.parameters import CoilSpring
from underframe.assemblies.coil_spring.spring import spring_of
from underframe.assemblies.sources import krmela
from underframe.model.analyses.analysis import Analysis
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly, Placed
from underframe.model.design import Design
from underframe.model.findings.records import Finding, Note
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.coiled import Coiled
from underframe.strength.springs.elements import ANALYSIS, spring_analysis, spring_findings


def assemble(p: CoilSpring) -> Assembly:
    return Assembly("coil-spring", (Placed("spring", spring_of(p)),))


def analyses(p: CoilSpring, assembly: Assembly, sweep: Sweep) -> list[Analysis]:
    return [spring_analysis(assembly.part("spring", Coiled))]


def evaluate(p: CoilSpring, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    spring = assembly.part("spring", Coiled)
    yield from idle_keys(p)
    yield from axle.findings(p.axle, spring)
    yield from lengths.findings(spring)
    yield from strength.findings(p.spring, spring, to_solid=p.load.to_solid)
    yield from proportions.findings(spring)
    yield Note("The loads are static. Fatigue, relaxation and side loads are not checked.")
    yield from sizing.findings(p)
    yield from spring_findings(spring, outcomes[ANALYSIS])


DESIGN = Design(
    name="coil-spring",
    title="Coil spring",
    parameters=CoilSpring,
    assemble=assemble,
    analyses=analyses,
    evaluate=evaluate,
    source=krmela(6),
)
