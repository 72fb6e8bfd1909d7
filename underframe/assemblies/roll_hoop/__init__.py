"""A roll hoop of one bent tube."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.roll_hoop import deflection, elements, frame, static_tests, tube
from underframe.assemblies.roll_hoop.assembly import assemble, tube_of
from underframe.assemblies.roll_hoop.centre_line import on_the_crown
from underframe.assemblies.roll_hoop.parameters import RollHoop
from underframe.assemblies.sources import krmela
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.design import Design
from underframe.model.findings.records import Finding, Heading
from underframe.model.motion.sweep import Sweep
from underframe.strength.beams.bent_tubes import Rod


def evaluate(p: RollHoop, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    rod = Rod(tube_of(assembly))
    top_load = on_the_crown(rod, p.load.top)
    tests = static_tests.tests_of(p.test, rod)
    yield from frame.findings(p.hoop, rod, p.load.top)
    yield from deflection.findings(rod, p.load.top)
    yield from elements.findings(rod, top_load, outcomes[elements.ANALYSIS])
    yield from static_tests.findings(p.test, rod, tests)
    yield static_tests.severity(p)
    yield from tube.findings(rod, [top_load, *(test.efforts for test in tests)])
    yield from static_tests.cautions(p.test, rod.tube)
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
