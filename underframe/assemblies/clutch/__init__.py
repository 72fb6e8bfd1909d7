"""A dry friction clutch with one central spring."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.clutch import heating, linings, pedal, spring
from underframe.assemblies.clutch.parameters import Clutch
from underframe.assemblies.clutch.sizing import duty_of, friction_of, spring_of
from underframe.assemblies.clutch.sketches import section_sketch
from underframe.assemblies.sources import krmela
from underframe.model.analyses.analysis import Analysis
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly, Placed
from underframe.model.design import Design
from underframe.model.findings.records import Finding, Heading
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.coiled import Coiled
from underframe.strength.springs.elements import ANALYSIS, spring_analysis, spring_findings


def assemble(p: Clutch) -> Assembly:
    return Assembly("clutch", (Placed("spring", spring_of(p)),))


def analyses(p: Clutch, assembly: Assembly, sweep: Sweep) -> list[Analysis]:
    return [spring_analysis(assembly.part("spring", Coiled))]


def evaluate(p: Clutch, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    part = assembly.part("spring", Coiled)
    friction = friction_of(p.engine, p.lining)
    duty = duty_of(friction.clamp_force, p.levers, p.spring.force_ratio)
    yield Heading("Torque and linings", f"A dry clutch with {friction.faces} friction faces and one central spring.")
    yield section_sketch(p.lining, p.levers, part)
    yield from linings.findings(p.engine, p.lining, friction=friction, duty=duty)
    yield from spring.findings(p, duty, part)
    yield from pedal.findings(p.pedal, duty, part)
    yield from heating.findings(p.vehicle, p.heat, friction)
    yield from spring_findings(part, outcomes[ANALYSIS])


DESIGN = Design(
    name="clutch",
    title="Friction clutch and its pressure spring",
    parameters=Clutch,
    assemble=assemble,
    analyses=analyses,
    evaluate=evaluate,
    source=krmela(2),
)
