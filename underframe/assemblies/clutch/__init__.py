"""A dry friction clutch with one central spring."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.clutch.parameters import Clutch
from underframe.assemblies.clutch.sizing import sized, spring_of
from underframe.assemblies.clutch.spring import spring_working
from underframe.assemblies.clutch.working import heat_working, lining_working, pedal_working
from underframe.assemblies.sources import krmela
from underframe.model.analyses.analysis import Analysis
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly, Placed
from underframe.model.design import Design
from underframe.model.findings.records import Finding
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.coiled import Coiled
from underframe.strength.springs.elements import ANALYSIS, spring_analysis, spring_findings


def assemble(p: Clutch) -> Assembly:
    return Assembly("clutch", (Placed("spring", spring_of(p)),))


def analyses(p: Clutch, assembly: Assembly, sweep: Sweep) -> list[Analysis]:
    return [spring_analysis(assembly.part("spring", Coiled))]


def evaluate(p: Clutch, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    sizes = sized(p)
    spring = assembly.part("spring", Coiled)
    yield from lining_working(p, sizes, spring)
    yield from spring_working(p, sizes, spring)
    yield from pedal_working(p, sizes, spring)
    yield from heat_working(p, sizes)
    yield from spring_findings(spring, outcomes[ANALYSIS])


DESIGN = Design(
    name="clutch",
    title="Friction clutch and its pressure spring",
    parameters=Clutch,
    assemble=assemble,
    analyses=analyses,
    evaluate=evaluate,
    source=krmela(2),
)
