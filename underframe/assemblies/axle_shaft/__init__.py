"""The loads of a rigid axle and its final drive, and its splined half-shaft."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.axle_shaft import elements, final_drive, moments, strength
from underframe.assemblies.axle_shaft.assembly import assemble
from underframe.assemblies.axle_shaft.parameters import AxleShaft
from underframe.assemblies.axle_shaft.released import released
from underframe.assemblies.axle_shaft.sizing import axle_of
from underframe.assemblies.sources import krmela
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.design import Rebuilt
from underframe.model.findings.records import Finding, Heading, Note
from underframe.model.idle_keys import idle, keys_of
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.turned import Turned


def evaluate(p: AxleShaft, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    shaft = assembly.part("half-shaft", Turned)
    axle = axle_of(p.axle, p.load)
    yield from moments.findings(axle, p.load)

    yield Heading("Final drive", "Bevel gears at right angles, with an open differential, driving forwards.")
    yield from idle(p, *keys_of(p, "final_drive"), when="on any check: the bevel gears' forces are only worked out")
    yield from final_drive.findings(p.final_drive, axle.torque)

    yield from strength.findings(p.shaft, shaft, axle=axle, load=p.load)
    yield Note(
        "Stresses are nominal. Shocks, notches and fatigue are covered only by the allowed stress. The hubs are taken "
        "to be no softer than the shaft. The bevel teeth, the bearings and the housing are not checked."
    )
    yield from elements.findings(shaft, axle, outcomes[elements.ANALYSIS])
    yield Heading("")


DESIGN = Rebuilt(
    name="axle-shaft",
    title="Half-shaft of a rigid axle",
    parameters=AxleShaft,
    assemble=assemble,
    analyses=elements.analyses,
    evaluate=evaluate,
    released=released,
    source=krmela(5),
)
