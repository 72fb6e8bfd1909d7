"""A pair of involute spur or helical gears."""

from collections.abc import Iterator, Mapping

from underframe.assemblies.gear_pair import elements, gearbox, geometry, rating
from underframe.assemblies.gear_pair.assembly import assemble, pair_of
from underframe.assemblies.gear_pair.limits import limits_of
from underframe.assemblies.gear_pair.parameters import GearPair
from underframe.assemblies.idle_keys import idle, keys_of
from underframe.assemblies.sources import krmela
from underframe.model.analyses.outcome import Outcome
from underframe.model.assembly import Assembly
from underframe.model.design import Design
from underframe.model.findings.records import Finding, Heading
from underframe.model.motion.sweep import Sweep
from underframe.model.parts.gear import Gear


def evaluate(p: GearPair, assembly: Assembly, sweep: Sweep, outcomes: Mapping[str, Outcome]) -> Iterator[Finding]:
    pinion = assembly.part("pinion", Gear)
    wheel = assembly.part("wheel", Gear)
    limits = limits_of(p, pinion, wheel)
    if p.load.torque:
        yield from idle(p, *keys_of(p, "gearbox"), when="while load.torque is given")
    else:
        yield from gearbox.findings(p, pair_of(assembly), limits)
    yield from geometry.findings(p, pair_of(assembly))
    yield from rating.findings(p, limits, pinion=pinion, wheel=wheel)
    yield from elements.findings(p, assembly, outcomes)
    yield Heading("")


DESIGN = Design(
    name="gear-pair",
    title="Gear pair",
    parameters=GearPair,
    assemble=assemble,
    analyses=elements.analyses,
    evaluate=evaluate,
    source=krmela(3),
)
