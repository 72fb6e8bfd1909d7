"""A vehicle's concept: the power that it needs, its gear ratios, and what it can then do."""

from collections.abc import Iterator

from underframe.assemblies.driveline.concept import concept_of
from underframe.assemblies.driveline.grip import grip_findings
from underframe.assemblies.driveline.idle import idle_keys
from underframe.assemblies.driveline.parameters import Driveline
from underframe.assemblies.driveline.performance import dynamic_findings, traction_findings
from underframe.assemblies.driveline.power import power_findings, rolling_findings
from underframe.assemblies.driveline.ratios import ratio_findings
from underframe.assemblies.driveline.trailer import trailer_findings
from underframe.assemblies.sources import krmela
from underframe.model.design import Calculation
from underframe.model.findings.records import Finding

_SECTIONS = (
    power_findings,
    ratio_findings,
    grip_findings,
    traction_findings,
    dynamic_findings,
    trailer_findings,
    rolling_findings,
)


def evaluate(p: Driveline) -> Iterator[Finding]:
    concept = concept_of(p)
    yield from idle_keys(p)
    for section in _SECTIONS:
        yield from section(p, concept)


DESIGN = Calculation("driveline", "Engine power, gear ratios and traction", Driveline, evaluate, f"{krmela(1)} and 10")
