"""A coupling's characteristic values, and a detachable ball pin."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.sources import krmela
from underframe.assemblies.tow_coupling import elements, neck, values, wedge
from underframe.assemblies.tow_coupling.assembly import assemble
from underframe.assemblies.tow_coupling.loaded_pin import loaded_pin
from underframe.assemblies.tow_coupling.parameters import TowCoupling
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.design import Design
from underframe.model.findings.records import Finding, Heading, Note
from underframe.model.idle_keys import idle
from underframe.model.motion.sweep import Sweep


def evaluate(p: TowCoupling, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    pin = loaded_pin(p, assembly)
    yield from values.findings(p)
    yield from wedge.under_its_preload(pin, p.spigot.friction)
    if p.contact.peak_pressure:
        yield from wedge.from_a_contact_analysis(pin, p.contact)
    yield from idle(p, "contact.peak_pressure", "contact.share", when="on any check: that pressure is only averaged")
    yield from wedge.under_a_side_force(pin, p.ball.side_force * pin.d_value, p.spigot.friction)
    yield from neck.findings(pin)
    yield from elements.findings(pin, outcomes[elements.ANALYSIS])
    yield Note(
        "The neck is straight. A swan neck, the socket, its lock and the bracket on the vehicle are not checked."
    )
    yield Heading("")


DESIGN = Design(
    name="tow-coupling",
    title="Detachable tow coupling",
    parameters=TowCoupling,
    assemble=assemble,
    analyses=elements.analyses,
    evaluate=evaluate,
    source=krmela(7),
)
