"""A vehicle's concept: the power that it needs, its gear ratios, and what it can then do."""

from collections.abc import Iterator

from underframe.assemblies.driveline import dynamic_factor, grip, power, ratios, rolling, traction, trailer
from underframe.assemblies.driveline.concept import concept_of
from underframe.assemblies.driveline.idle import idle_keys
from underframe.assemblies.driveline.parameters import Driveline
from underframe.assemblies.driveline.sketches import layout_sketch
from underframe.assemblies.sources import krmela
from underframe.model.design import Calculation
from underframe.model.findings.records import Finding


def evaluate(p: Driveline) -> Iterator[Finding]:
    concept = concept_of(p)
    yield from idle_keys(p)
    yield from power.findings(concept, vehicle=p.vehicle, road=p.road, engine=p.engine)
    yield from ratios.findings(concept, p.gearbox)
    yield layout_sketch(concept)
    yield from grip.findings(concept, p.climb.front_share)
    yield from traction.findings(concept)
    yield from dynamic_factor.findings(concept, p.vehicle)
    yield from trailer.findings(concept, p.trailer)
    yield from rolling.findings(concept, p.tyres)


DESIGN = Calculation(
    name="driveline",
    title="Engine power, gear ratios and traction",
    parameters=Driveline,
    evaluate=evaluate,
    source=f"{krmela(1)} and 10",
)
