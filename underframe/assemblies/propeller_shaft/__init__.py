"""The tube of a propeller shaft."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.propeller_shaft import critical_speed, elements, joints, speed_margin, torque, torsion
from underframe.assemblies.propeller_shaft.assembly import assemble
from underframe.assemblies.propeller_shaft.parameters import PropellerShaft
from underframe.assemblies.propeller_shaft.stepped_shaft import stepped_shaft
from underframe.assemblies.sources import krmela
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.design import Design
from underframe.model.findings.records import Finding, Heading
from underframe.model.idle_keys import idle
from underframe.model.motion.sweep import Sweep


def evaluate(p: PropellerShaft, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    shaft = stepped_shaft(assembly, p.joints)
    yield from joints.findings(p.joints)

    yield Heading(
        "Critical speed", "A stepped shaft is reduced to one section, piece by piece, at equal critical speed."
    )
    yield critical_speed.sketch(shaft)
    if not p.joints.stub_length:
        yield from idle(p, "joints.stub_diameter", when="on any check without joints.stub_length")
    yield from critical_speed.reduced_lengths(shaft)
    yield from critical_speed.of_a_beam(shaft)
    yield from elements.findings(shaft, outcomes[elements.ANALYSIS])
    yield critical_speed.by_the_handbook(shaft)
    yield from speed_margin.findings(p, shaft)

    yield Heading("Torsion", "The shaft carries the lesser of what the engine gives and what the tyres hold.")
    yield from torque.findings(p)
    yield from torsion.findings(shaft, torque.peak_torque(p), p.tube.safety)
    yield Heading("")


DESIGN = Design(
    name="propeller-shaft",
    title="Propeller shaft",
    parameters=PropellerShaft,
    assemble=assemble,
    analyses=elements.analyses,
    evaluate=evaluate,
    source=krmela(5),
)
